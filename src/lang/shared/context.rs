//! What the parser and the checker of one source share.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeSet, HashSet};

use super::lex::{Lexed, Token};
use super::parse::Tokens;
use crate::diagnostic::catalog::{EXPECTED, EXPECTED_VALUE, UNCLOSED_BRACKET};
use crate::diagnostic::{Diagnostic, Phase, Reporter};
use crate::source::Source;

/// After this many syntax errors, shown or not, the rest of a file is not worth reading.
const MAX_SYNTAX_ERRORS: usize = 100;

pub(crate) struct Context<'source> {
    pub source: &'source Source,
    pub lexed: &'source Lexed<'source>,
    reporter: Reporter,
    /// A line with a lexical or syntax error gets no other: it would be a consequence.
    faulty_lines: RefCell<HashSet<usize>>,
    syntax_errors: Cell<usize>,
    /// Names in text that recovery passed over. Any of them may have been declared there.
    skipped_names: RefCell<HashSet<String>>,
    /// Openers and closers no longer pair up as the author meant them to.
    derailed: Cell<bool>,
    abandoned: Cell<bool>,
    /// The grammar rule being parsed, which a missing token or value then breaks.
    pub(super) rule: Cell<Option<&'static str>>,
    pub(super) statement_depth: Cell<usize>,
    pub(super) bracket_depth: Cell<usize>,
    /// For each line, the nearest earlier one that is indented no deeper.
    outer_lines: OnceCell<Vec<u32>>,
    decisions: RefCell<BTreeSet<&'static str>>,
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
            faulty_lines: RefCell::new(lexed.faulty_lines.iter().copied().collect()),
            abandoned: Cell::new(reporter.is_full()),
            reporter,
            syntax_errors: Cell::new(0),
            skipped_names: RefCell::default(),
            derailed: Cell::new(lexed.is_cut_short),
            rule: Cell::new(None),
            statement_depth: Cell::new(0),
            bracket_depth: Cell::new(0),
            outer_lines: OnceCell::new(),
            decisions: RefCell::default(),
        }
    }

    pub fn tokens(&'source self) -> Tokens<'source> {
        Tokens::new(self)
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
        let is_first_on_line = if diagnostic.is_error() && diagnostic.code.phase() < Phase::Check {
            self.syntax_errors.set(self.syntax_errors.get() + 1);
            self.abandoned.set(self.syntax_errors.get() >= MAX_SYNTAX_ERRORS);
            self.faulty_lines.borrow_mut().insert(line)
        } else {
            !self.is_faulty_line(line)
        };
        if is_first_on_line {
            self.reporter.report(diagnostic);
        }
    }

    /// Reports the real cause of whatever else has been reported on its line.
    pub fn report_instead(&self, diagnostic: Diagnostic) {
        let line = self.source.line_of(diagnostic.span.unwrap_or_default().start);
        if !self.is_abandoned() && self.faulty_lines.borrow_mut().remove(&line) {
            self.reporter.withdraw(self.source.line_span(line));
        }
        self.report(diagnostic);
    }

    /// Reports an opener or closer without its partner, unless that was to be expected.
    pub fn report_unpaired(&self, diagnostic: Diagnostic) {
        if !self.derailed.replace(true) {
            self.report(diagnostic);
        }
    }

    /// Says whether unpaired openers and closers are now to be expected.
    pub fn set_derailed(&self, derailed: bool) {
        self.derailed.set(derailed || self.lexed.is_cut_short);
    }

    /// Whether a fault has swallowed text that may have held anything.
    pub fn is_cut_short(&self) -> bool {
        self.lexed.is_cut_short
    }

    pub fn is_derailed(&self) -> bool {
        self.derailed.get()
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

    pub fn has_syntax_errors(&self) -> bool {
        !self.faulty_lines.borrow().is_empty()
    }

    pub fn is_faulty_line(&self, line: usize) -> bool {
        self.faulty_lines.borrow().contains(&line)
    }

    /// Whether a hint that takes a search is still worth making.
    pub fn wants_hints(&self) -> bool {
        !self.reporter.is_full() && !self.is_abandoned()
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

    pub fn finish(&self) -> (Vec<Diagnostic>, BTreeSet<&'static str>) {
        (self.reporter.finish(), self.decisions.take())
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
