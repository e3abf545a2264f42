//! A guess, and what the kinds of guess share.

use indexmap::IndexSet;

use self::GuessKind::*;
use crate::diagnostic::Phrase;
use crate::diagnostic::catalog::QUOTED;
use crate::lang::shared::repair::layout::Unclosed;
use crate::lang::shared::repair::ranking::Likelihood::{self, Typing};
use crate::lang::shared::repair::site::Site;

pub(super) const BRACKETS: &[&str] = &["(", ")", "[", "]"];

/// How many tokens before an error are searched for a misspelling.
pub(super) const REACH: usize = 10;

/// The most places far from an error that are tried for each kind of guess.
pub(super) const MAX_FAR_PLACES: usize = 6;

/// Puts `text` in the place of so many `removed` tokens, from the one `at` a position on.
#[derive(Clone)]
pub(in crate::lang::shared::repair) struct Guess {
    pub kind: GuessKind,
    pub likelihood: Likelihood,
    /// How many letters a respelling changes.
    pub distance: usize,
    pub at: usize,
    pub removed: usize,
    pub text: String,
}

#[derive(Clone, Copy)]
pub(in crate::lang::shared::repair) enum GuessKind {
    Respell,
    /// Deletes the second of two equal tokens.
    Undouble,
    /// Inserts the closer of the opener at a position.
    Close(usize),
    Insert,
    /// Inserts a symbol into a name, which is then two tokens.
    Split(&'static str),
    /// Inserts a placeholder for what the phrase names.
    Invent(&'static Phrase),
    /// Puts a placeholder for a name in the place of a keyword.
    Rename,
    Replace,
    Swap,
    Delete,
}

impl Guess {
    pub(super) fn new(
        kind: GuessKind,
        likelihood: Likelihood,
        at: usize,
        text: impl Into<String>,
    ) -> Self {
        let removed = match kind {
            Close(_) | Insert | Invent(_) => 0,
            Swap => 2,
            _ => 1,
        };
        Self { kind, likelihood, distance: 0, at, removed, text: text.into() }
    }

    /// Whether it inserts, just where the parser asked for it, what ends a line or starts a body.
    pub fn is_asked_for(&self, site: &Site) -> bool {
        let ends_line =
            self.likelihood == Typing && Some(&*self.text) == site.language.repairs.terminator;
        matches!(self.kind, Insert)
            && self.at == site.unexpected()
            && site.error.expects(&QUOTED.with("text", &self.text))
            && (ends_line || ["then", "do"].contains(&&*self.text))
    }

    pub fn closing(unclosed: Unclosed) -> Self {
        Self::new(Close(unclosed.opener), Typing, unclosed.ends_before, unclosed.closer)
    }
}

/// Where a full stop ends each statement, a line that is missing held `}.`.
pub(super) fn with_full_stop(site: &Site, guess: &Guess) -> Option<Guess> {
    let applies = site.language.lexicon.has_full_stop && guess.text == "}";
    applies.then(|| Guess { text: "}.".to_owned(), ..*guess })
}

/// The keywords, and the closers that are several.
pub(super) fn words(site: &Site) -> impl Iterator<Item = &'static str> + use<> {
    let closers = site.language.repairs.pairs.iter().map(|(_, closer)| *closer);
    site.language.lexicon.keywords.iter().copied().chain(closers.filter(|it| it.contains(' ')))
}

pub(super) fn distinct(places: impl IntoIterator<Item = usize>) -> Vec<usize> {
    places.into_iter().collect::<IndexSet<_>>().into_iter().collect()
}
