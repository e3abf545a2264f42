//! What a language tells the search: its punctuation and closers, and a row for each habit that
//! students bring from C, Portugol, Pascal or Python.

use crate::diagnostic::catalog::{FOREIGN_COMMENT, NOT_IN_LANGUAGE};
use crate::diagnostic::{Code, Phrase};
use crate::lang::shared::parse::Operators;
use crate::lang::shared::spelling::is_same_word;

pub(crate) struct RepairTable {
    /// The symbols that a guess may insert, the likeliest first.
    pub punctuation: &'static [&'static str],
    /// The punctuation that ends a statement.
    pub terminator: Option<&'static str>,
    /// Each opener whose closer has a line of its own, and that closer.
    pub pairs: &'static [(&'static str, &'static str)],
    pub types: &'static [&'static str],
    pub operators: &'static Operators,
    /// The errors that say all there is to say, so that no guess may replace them.
    pub certain: &'static [&'static Code],
    /// The warnings that a program does not do what it seems to. No fix may cause one.
    pub misleading: &'static [&'static Code],
    /// Of two rows that fit equally, the first is taken.
    pub habits: &'static [Habit],
}

/// A row. Patterns and templates are in the notation of [`super::pattern`].
///
/// A row with a hint or a code explains an error even where its template does not fit.
pub(crate) struct Habit {
    pub(super) pattern: &'static str,
    pub(super) kind: HabitKind,
    /// The translation, which must keep the meaning.
    pub(super) template: Option<&'static str>,
    /// What lets the reading go on where there is no translation.
    pub(super) placeholder: Option<&'static str>,
    pub(super) headline: &'static Phrase,
    pub(super) hint: Option<&'static Phrase>,
    /// Replaces the error's code, unless the lexer found it.
    pub(super) code: Option<&'static Code>,
    pub(super) clause: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum HabitKind {
    /// The pattern is looked for only at an error, so it may be loose.
    Plain,
    /// It is wrong wherever it stands, and so is fixed everywhere at once.
    Comment,
    /// The whole expression around it is translated, since its precedence may differ here.
    Operator,
}

impl RepairTable {
    /// Whether some row has more to say of `word` than that it is misspelt.
    pub(super) fn explains_word(&self, word: &str) -> bool {
        let explained = self.habits.iter().filter(|row| row.hint.is_some());
        let mut first_words =
            explained.flat_map(|row| row.pattern.split(' ').take(1).flat_map(|it| it.split('|')));
        first_words.any(|first| is_same_word(word, first))
    }
}

impl Habit {
    const fn new(pattern: &'static str, headline: &'static Phrase) -> Self {
        let (template, placeholder, hint, code, clause) = (None, None, None, None, None);
        Self {
            pattern,
            kind: HabitKind::Plain,
            template,
            placeholder,
            headline,
            hint,
            code,
            clause,
        }
    }

    pub const fn rewritten(
        pattern: &'static str,
        template: &'static str,
        headline: &'static Phrase,
    ) -> Self {
        Self { template: Some(template), ..Self::new(pattern, headline) }
    }

    /// A word or a symbol that the language spells otherwise.
    pub const fn spelt(pattern: &'static str, template: &'static str) -> Self {
        Self::rewritten(pattern, template, &NOT_IN_LANGUAGE)
    }

    /// A template that starts with `//` repeats it on each line.
    pub const fn comment(pattern: &'static str, template: &'static str) -> Self {
        Self { kind: HabitKind::Comment, ..Self::rewritten(pattern, template, &FOREIGN_COMMENT) }
    }

    /// One that [`super::translation`] knows.
    pub const fn operator(spellings: &'static str) -> Self {
        Self { kind: HabitKind::Operator, ..Self::spelt(spellings, "$condition") }
    }

    /// Something that the language has no short way to say.
    pub const fn explained(
        pattern: &'static str,
        headline: &'static Phrase,
        hint: &'static Phrase,
    ) -> Self {
        Self::new(pattern, headline).hint(hint)
    }

    /// The same, where it is enough to say that the language lacks the word.
    pub const fn lacking(pattern: &'static str, hint: &'static Phrase) -> Self {
        Self::explained(pattern, &NOT_IN_LANGUAGE, hint)
    }

    pub const fn placeholder(self, template: &'static str) -> Self {
        Self { placeholder: Some(template), ..self }
    }

    pub const fn headline(self, headline: &'static Phrase) -> Self {
        Self { headline, ..self }
    }

    pub const fn hint(self, hint: &'static Phrase) -> Self {
        Self { hint: Some(hint), ..self }
    }

    pub const fn code(self, code: &'static Code) -> Self {
        Self { code: Some(code), ..self }
    }

    pub const fn clause(self, clause: &'static str) -> Self {
        Self { clause: Some(clause), ..self }
    }
}
