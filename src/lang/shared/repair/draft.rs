//! A text with some repairs made, and what the front end says of it.
//!
//! A placeholder may make a value or a name up. Its edit then holds [`ANY_VALUE`] or [`ANY_NAME`],
//! and the draft remembers where, so that the checker passes over that one token.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::FrontEnd;
use super::budget::{Budget, READ_COST};
use super::meaning::Meaning;
use super::shift::Shift;
use crate::diagnostic::{Diagnostic, Edit, Fix, Reporter};
use crate::lang::shared::check::{self, Symbol};
use crate::lang::shared::context::Findings;
use crate::lang::shared::lex::Lexed;
use crate::source::{Source, Span};

pub(super) const ANY_VALUE: &str = "…";
pub(super) const ANY_NAME: &str = "⋯";
/// Each mark, and the text of the same length that the lexer gets for it.
pub(super) const MARKS: [(&str, &str); 2] = [(ANY_VALUE, " 0 "), (ANY_NAME, " x ")];

pub(super) struct Draft<'source> {
    pub source: Cow<'source, Source>,
    /// The syntax errors in the order that they were met, and then the others.
    pub errors: Vec<Diagnostic>,
    /// How many more lie on the line of a placeholder, which may have caused them.
    pub hidden_errors: usize,
    /// The front end stopped early, with too many errors.
    pub is_flooded: bool,
    pub unknown_names: Vec<Span>,
    pub declared_names: HashSet<String>,
    token_count: usize,
    /// The text that placeholders wrote.
    placeholders: Vec<Span>,
    /// Where each made-up token starts.
    made_up: Vec<u32>,
}

/// A draft made from another by some edits.
pub(super) struct Trial {
    pub draft: Draft<'static>,
    pub shift: Shift,
    pub meaning: Meaning,
    pub warnings: Vec<Diagnostic>,
    /// The positions in `draft.errors` of those that the other did not have.
    new_errors: Vec<usize>,
    /// The others, each by its code and its start in the other draft, and where it is found now.
    old_errors: HashMap<(&'static str, u32), u32>,
}

impl<'source> Draft<'source> {
    pub fn first(source: &'source Source, symbols: Vec<Symbol>, findings: Findings) -> Self {
        Self::new(Cow::Borrowed(source), symbols, findings, Vec::new(), Vec::new())
    }

    fn new(
        source: Cow<'source, Source>,
        symbols: Vec<Symbol>,
        findings: Findings,
        placeholders: Vec<Span>,
        made_up: Vec<u32>,
    ) -> Self {
        let Findings { mut errors, is_flooded, unknown_names, token_count, .. } = findings;
        let line = |offset| source.line_of(offset);
        let unchecked: HashSet<_> = placeholders.iter().map(|span| line(span.end)).collect();
        let count = errors.len();
        errors.retain(|error| {
            error.is_syntax_error() || !unchecked.contains(&line(error.found_at().start))
        });
        errors.sort_by_cached_key(|error| {
            // The end stands after the last token, and so perhaps before text that makes none.
            let is_at_end = error.unexpected.is_some_and(|token| token.range().is_empty());
            (!error.is_syntax_error(), is_at_end, error.found_at().start)
        });
        let declared = symbols.into_iter().filter(|it| it.meaning != check::Meaning::Erroneous);
        Self {
            hidden_errors: count - errors.len(),
            declared_names: declared.map(|symbol| symbol.name).collect(),
            source,
            errors,
            is_flooded,
            unknown_names,
            token_count,
            placeholders,
            made_up,
        }
    }

    pub fn tokens(&self, language: &FrontEnd) -> Lexed<'_> {
        language.scan(&self.source, &self.made_up, &Reporter::default())
    }

    /// Makes `edits`, of which those in the spans `placeholders` are not offered, and reads the result.
    pub fn with(
        &self,
        edits: impl Iterator<Item = Edit>,
        placeholders: &[Span],
        language: &FrontEnd,
        budget: &Budget,
    ) -> Option<Trial> {
        // Text that makes no tokens, such as a comment, must be read all the same.
        budget.spend(READ_COST * self.token_count.max(self.source.text().len() / 16));
        let fix = Fix::new(edits)?;
        let (mut text, shift) = (fix.apply(self.source.text()), Shift::of(&fix));
        let mut made_up: Vec<_> = self.made_up.iter().map(|&it| shift.forward_token(it)).collect();
        for (edit, written) in fix.edits().iter().zip(shift.written()) {
            for (mark, token) in MARKS.into_iter().filter(|_| !placeholders.is_empty()) {
                for (offset, _) in edit.text.match_indices(mark) {
                    let start = written.start as usize + offset;
                    text.replace_range(start..start + mark.len(), token);
                    made_up.push(start as u32 + 1);
                }
            }
        }
        let source = Source::of_text("", &text);
        let (tree, symbols, mut findings) = language.read(&source, &made_up, false);
        let (mut meaning, warnings) = (Meaning::of(&tree), std::mem::take(&mut findings.warnings));
        // The checker leaves out what uses a made-up token. To declare one changes nothing.
        let is_used = |&start: &u32| {
            text.as_bytes()[start as usize] == b'0'
                || findings.unknown_names.iter().any(|it| it.start == start)
        };
        meaning.fingerprint ^= u64::from(made_up.get(self.made_up.len()).is_some_and(is_used));
        let placeholders =
            self.placeholders.iter().chain(placeholders).map(|it| shift.forward(*it));
        let draft =
            Draft::new(Cow::Owned(source), symbols, findings, placeholders.collect(), made_up);

        let known: HashSet<_> = self.errors.iter().map(identity).collect();
        let (mut new_errors, mut old_errors) = (Vec::new(), HashMap::new());
        for (position, error) in draft.errors.iter().enumerate() {
            match (error.code.id, shift.back(error.span.unwrap_or_default()).start) {
                old if known.contains(&old) => drop(old_errors.insert(old, error.found_at().start)),
                _ => new_errors.push(position),
            }
        }
        Some(Trial { draft, shift, meaning, warnings, new_errors, old_errors })
    }

    /// Whether an error was found at a made-up token, which its message would quote.
    pub fn has_error_at_made_up_token(&self) -> bool {
        let made_up: HashSet<_> = self.made_up.iter().collect();
        self.errors.iter().any(|error| made_up.contains(&error.found_at().start))
    }

    /// Whether the error is about a name that nothing declares.
    pub fn is_about_unknown_name(&self, error: &Diagnostic) -> bool {
        error.span.is_some_and(|span| self.unknown_names.contains(&span))
    }
}

impl Trial {
    pub fn errors_left(&self) -> usize {
        self.draft.errors.len() + self.draft.hidden_errors
    }

    /// In the order of [`Draft::errors`].
    pub fn new_errors(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.new_errors.iter().map(|&position| &self.draft.errors[position])
    }

    /// Where an error of the earlier draft is found now, if it is still there.
    pub fn still_finds(&self, error: &Diagnostic) -> Option<u32> {
        self.old_errors.get(&identity(error)).copied()
    }
}

fn identity(error: &Diagnostic) -> (&'static str, u32) {
    (error.code.id, error.span.unwrap_or_default().start)
}
