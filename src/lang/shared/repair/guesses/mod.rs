//! Edits of a token or two near an error, which know nothing of the grammar.
//!
//! [`near`] lists them, each with its likelihood: first the mistakes of [`typing`], then
//! [`mod@insertions`], then [`mod@removals`]. [`elsewhere`] lists the other places for an insertion that has won.

mod guess;
mod insertions;
mod removals;
mod typing;

pub(super) use guess::{Guess, GuessKind};
pub(super) use insertions::{elsewhere, insertion};

use self::GuessKind::*;
use self::insertions::{brackets, from_layout, insertions};
use self::removals::removals;
use self::typing::{doubles, respellings, splits};
use super::draft::ANY_NAME;
use super::ranking::Likelihood::*;
use super::site::Site;
use crate::diagnostic::Phase;
use crate::diagnostic::catalog::*;

/// An error that `is_explained` says what is wrong, so no guess may take its text away.
pub(super) fn near(site: &Site, is_explained: bool) -> Vec<Guess> {
    let error = site.error;
    let is_certain = [&NESTED_TOO_DEEP, &MERGE_CONFLICT].contains(&error.code)
        || site.language.repairs.certain.contains(&error.code);
    let mut guesses = match error.code.phase() {
        _ if is_certain => return Vec::new(),
        Phase::Parse => [doubles(site), respellings(site), from_layout(site)].concat(),
        Phase::Check if site.draft.is_about_unknown_name(error) => {
            return [doubles(site), respellings(site)].concat();
        }
        _ => return Vec::new(),
    };
    if error.code == &RESERVED_WORD {
        guesses.push(Guess::new(Rename, Unlikely, site.unexpected(), ANY_NAME));
    }
    guesses.extend(insertions(site, !is_explained));
    guesses.extend(brackets(site));
    guesses.extend(splits(site));
    if !is_explained {
        guesses.extend(removals(site));
    }
    // Where the layout shows the place of a closer, no other place may be offered.
    let shown: Vec<_> =
        guesses.iter().filter(|it| matches!(it.kind, Close(_))).map(|it| it.at).collect();
    for guess in
        guesses.iter_mut().filter(|it| matches!(it.kind, Insert) && site.is_closer(&it.text))
    {
        if !shown.is_empty() && !shown.contains(&guess.at) && site.token(guess.at).starts_line {
            guess.likelihood = LastResort;
        }
    }
    guesses.retain(|guess| guess.at + guess.removed <= site.lexed.tokens.len());
    guesses
}
