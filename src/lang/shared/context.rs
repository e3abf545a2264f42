//! What the parser and the checker of one source share.
//!
//! Both report to a [`Context`]. It drops each error that is a likely consequence of an earlier
//! one, answers questions about the file's layout, and finally gives the [`Findings`].

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap, HashSet};

use super::lex::{Lexed, Token};
use crate::diagnostic::catalog::{EXPECTED, EXPECTED_VALUE, UNCLOSED_BRACKET};
use crate::diagnostic::{Code, Diagnostic, MAX_KEPT, Phase, Reporter};
use crate::source::{Source, Span};

pub(crate) struct Context<'source> {
    pub source: &'source Source,
    pub lexed: &'source Lexed<'source>,
    /// Whether it is worth a walk of the tree to find the decisions that it rests on.
    pub wants_decisions: bool,
    reporter: Reporter,
    /// A line with a lexical or syntax error gets no other: it would be a consequence.
    error_lines: RefCell<HashSet<usize>>,
    /// Lines whose lexical errors are consequences of a syntax error.
    superseded_lines: RefCell<HashSet<usize>>,
    syntax_errors: Cell<usize>,
    raised: RefCell<HashSet<&'static str>>,
    /// In a trial parse, the offset from which the first syntax error ends it.
    trial_from: Option<u32>,
    /// Where that error was found.
    trial_end: Cell<Option<u32>>,
    /// Every mention of a name that nothing declares.
    unknown_names: RefCell<Vec<Span>>,
    /// Names in text that recovery passed over. Any of them may have been declared there.
    skipped_names: RefCell<HashSet<String>>,
    /// Openers and closers no longer pair up as the author meant them to.
    unbalanced: Cell<bool>,
    abandoned: Cell<bool>,
    /// The grammar rule being parsed, which a missing token or value then breaks.
    pub(super) rule: Cell<Option<&'static str>>,
    pub(super) statement_depth: Cell<usize>,
    pub(super) bracket_depth: Cell<usize>,
    /// For each line, the nearest earlier one that is indented no deeper.
    outer_lines: OnceCell<Vec<u32>>,
    /// Where each keyword occurs. Only an erroneous program asks.
    keywords: OnceCell<HashMap<&'source str, Vec<&'source Token<'source>>>>,
    decisions: RefCell<BTreeSet<&'static str>>,
}

/// What a front end has to say of a text.
pub(crate) struct Findings {
    /// In source order, as the warnings are. No fix has been tried yet.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// There were too many errors to go on.
    pub is_flooded: bool,
    pub unknown_names: Vec<Span>,
    pub decisions: BTreeSet<&'static str>,
    pub token_count: usize,
}

impl<'source> Context<'source> {
    /// `reporter` holds what the lexer found.
    pub fn new(
        source: &'source Source,
        lexed: &'source Lexed<'source>,
        reporter: Reporter,
    ) -> Self {
        Self {
            source,
            lexed,
            error_lines: RefCell::new(lexed.error_lines.iter().copied().collect()),
            abandoned: Cell::new(reporter.is_flooded()),
            reporter,
            superseded_lines: RefCell::default(),
            raised: RefCell::default(),
            wants_decisions: false,
            trial_from: None,
            trial_end: Cell::new(None),
            unknown_names: RefCell::default(),
            keywords: OnceCell::new(),
            syntax_errors: Cell::new(0),
            skipped_names: RefCell::default(),
            unbalanced: Cell::new(lexed.is_truncated),
            rule: Cell::new(None),
            statement_depth: Cell::new(0),
            bracket_depth: Cell::new(0),
            outer_lines: OnceCell::new(),
            decisions: RefCell::default(),
        }
    }

    /// For a parse that only finds out how far it gets: see [`Self::trial_end`].
    pub(super) fn for_trial(source: &'source Source, lexed: &'source Lexed, from: u32) -> Self {
        Self { trial_from: Some(from), ..Self::new(source, lexed, Reporter::default()) }
    }

    /// Where a trial parse met a syntax error, if it did.
    pub(super) fn trial_end(&self) -> Option<u32> {
        self.trial_end.get()
    }

    /// Reports what is not a likely consequence of an earlier error.
    pub fn report(&self, mut diagnostic: Diagnostic) {
        if self.is_abandoned() {
            return;
        }
        if [&EXPECTED, &EXPECTED_VALUE, &UNCLOSED_BRACKET].contains(&diagnostic.code) {
            diagnostic.clause = diagnostic.clause.or(self.rule.get());
        }
        let line = self.source.line_of(diagnostic.span.unwrap_or_default().start);
        let is_first_on_line = if diagnostic.is_syntax_error() {
            self.raised.borrow_mut().insert(diagnostic.code.id);
            self.syntax_errors.set(self.syntax_errors.get() + 1);
            self.abandoned.set(self.syntax_errors.get() >= MAX_KEPT);
            self.error_lines.borrow_mut().insert(line)
        } else {
            !self.has_error_on_line(line)
        };
        let found_at = diagnostic.found_at().start;
        match self.trial_from {
            _ if !is_first_on_line => {}
            None => self.reporter.report(diagnostic),
            Some(from) if diagnostic.is_error() && found_at >= from => {
                self.trial_end.set(Some(found_at));
                self.abandoned.set(true);
            }
            Some(_) => {}
        }
    }

    /// Reports the real cause of what the lexer has reported on its line.
    pub fn report_instead(&self, diagnostic: Diagnostic) {
        let line = self.source.line_of(diagnostic.span.unwrap_or_default().start);
        if !self.is_abandoned() && self.superseded_lines.borrow_mut().insert(line) {
            self.error_lines.borrow_mut().remove(&line);
        }
        self.report(diagnostic);
    }

    /// Reports an opener or closer without its partner, unless that was to be expected.
    pub fn report_unpaired(&self, diagnostic: Diagnostic) {
        if !self.unbalanced.replace(true) {
            self.report(diagnostic);
        }
    }

    /// While the parse is unbalanced, an unpaired opener or closer is not reported.
    pub fn set_unbalanced(&self, unbalanced: bool) {
        self.unbalanced.set(unbalanced || self.lexed.is_truncated);
    }

    /// Whether an error has swallowed text that may have held anything.
    pub fn is_truncated(&self) -> bool {
        self.lexed.is_truncated
    }

    pub fn is_unbalanced(&self) -> bool {
        self.unbalanced.get()
    }

    /// Reports an error after which nothing more can be said with confidence.
    pub fn abandon(&self, diagnostic: Diagnostic) {
        self.report(diagnostic);
        self.abandoned.set(true);
    }

    pub fn is_abandoned(&self) -> bool {
        self.abandoned.get()
    }

    /// Whether the parser is in the body of some statement.
    pub fn is_inside_statement(&self) -> bool {
        self.statement_depth.get() > 0
    }

    pub fn has_errors(&self) -> bool {
        self.reporter.error_count() > 0
    }

    /// Whether the parser has raised this code before, shown or not.
    pub fn has_reported(&self, code: &Code) -> bool {
        self.raised.borrow().contains(code.id)
    }

    pub fn has_syntax_errors(&self) -> bool {
        !self.error_lines.borrow().is_empty()
    }

    pub fn has_error_on_line(&self, line: usize) -> bool {
        self.error_lines.borrow().contains(&line)
    }

    /// Records a mention of a name that nothing declares, which may be a misspelling.
    pub fn note_unknown(&self, name: &Token) {
        self.unknown_names.borrow_mut().push(name.span);
    }

    pub(super) fn note_skipped(&self, name: &str) {
        self.skipped_names.borrow_mut().insert(name.to_owned());
    }

    pub fn was_skipped(&self, name: &str) -> bool {
        self.skipped_names.borrow().contains(name)
    }

    /// Records that the text has its meaning only through a decision.
    pub fn rests_on(&self, decision: &'static str) {
        self.decisions.borrow_mut().insert(decision);
    }

    /// The nearest earlier line with tokens that is indented no deeper than `token`'s.
    pub fn outer_line(&self, token: &Token) -> u32 {
        self.outer_lines.get_or_init(|| outer_lines(self.lexed))[token.line as usize]
    }

    /// Every occurrence of a keyword, in source order.
    pub fn occurrences(&self, keyword: &str) -> &[&'source Token<'source>] {
        let keywords = self.keywords.get_or_init(|| {
            let mut keywords: HashMap<_, Vec<_>> = HashMap::new();
            for token in self.lexed.tokens.iter().filter(|token| token.is_keyword()) {
                keywords.entry(token.text).or_default().push(token);
            }
            keywords
        });
        keywords.get(keyword).map_or(&[], Vec::as_slice)
    }

    /// The occurrences of a keyword from the token `first` on.
    pub fn occurrences_from(&self, keyword: &str, first: &Token) -> &[&'source Token<'source>] {
        let all = self.occurrences(keyword);
        &all[all.partition_point(|token| token.span.start < first.span.start)..]
    }

    pub fn finish(&self) -> Findings {
        let superseded = self.superseded_lines.take();
        let is_flooded = self.reporter.is_flooded() || self.syntax_errors.get() >= MAX_KEPT;
        let (mut errors, warnings) = self.reporter.take_all();
        errors.retain(|found| {
            found.code.phase() != Phase::Lex
                || !superseded.contains(&self.source.line_of(found.found_at().start))
        });
        Findings {
            errors,
            warnings,
            is_flooded,
            unknown_names: self.unknown_names.take(),
            decisions: self.decisions.take(),
            token_count: self.lexed.tokens.len(),
        }
    }
}

fn outer_lines(lexed: &Lexed) -> Vec<u32> {
    let mut outer = vec![0; lexed.end.line as usize + 1];
    let mut open: Vec<&Token> = Vec::new();
    for token in lexed.tokens.iter().filter(|token| token.starts_line) {
        open.truncate(open.partition_point(|earlier| earlier.column <= token.column));
        outer[token.line as usize] = open.last().map_or(0, |earlier| earlier.line);
        open.push(token);
    }
    outer
}
