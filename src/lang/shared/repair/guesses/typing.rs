//! Mistakes of typing: a token written twice, a misspelt keyword, a bracket left out of a name.

use std::collections::HashSet;

use super::guess::GuessKind::*;
use super::guess::*;
use crate::lang::shared::repair::ranking::Likelihood::{self, *};
use crate::lang::shared::repair::site::Site;
use crate::lang::shared::spelling::keyword_distance;

/// The longest name that a symbol is tried after.
const MAX_NAME: usize = 32;

pub(super) fn doubles(site: &Site) -> Vec<Guess> {
    let positions = (1..site.lexed.tokens.len().min(site.unexpected() + 3)).rev();
    let doubles = positions.filter_map(|at| Some(Guess::new(Undouble, double(site, at)?, at, "")));
    doubles.take(MAX_FAR_PLACES).collect()
}

/// How likely it is that the token `at` a position repeats the one before by accident.
fn double(site: &Site, at: usize) -> Option<Likelihood> {
    let (first, second) = (site.token(at - 1), site.token(at));
    if first.text != second.text || first.is_any(&["-", "!"]) {
        None
    } else if second.starts_line {
        let is_indented = at > 1 && site.token(site.line_start(at - 2)).column > first.column;
        let is_aligned = first.starts_line && first.column == second.column;
        (is_aligned && is_indented && site.is_closer(first.text)).then_some(Typing)
    } else if first.span.end == second.span.start {
        // Brackets do come in runs, and `**` is one operator of another language.
        first.is_any(&[",", ";", ".", "="]).then_some(Typing)
    } else {
        // Between two equal operands or operators, something may just as well be missing.
        let is_word = first.is_keyword() || (first.is_name() && first.starts_line);
        Some(if is_word || first.is_any(&["{", "}", ";", "."]) { Typing } else { Omission })
    }
}

pub(super) fn respellings(site: &Site) -> Vec<Guess> {
    let (lexicon, unexpected, blamed) = (site.language.lexicon, site.unexpected(), site.blamed());
    let mut near =
        distinct((unexpected.saturating_sub(REACH)..unexpected + 3).chain(blamed..blamed + 3));
    near.sort_by_key(|&at| at.abs_diff(unexpected));
    let mut guesses = Vec::new();
    for at in near {
        let (token, next) = (site.token(at), site.token(at + 1));
        let joined = format!("{}{}", token.text, next.text);
        if !next.starts_line
            && [lexicon.keywords, lexicon.symbols].iter().any(|all| all.contains(&&*joined))
        {
            // `+ =` is a name too few as often as it is a space too many.
            let likelihood = if token.is_symbol() { Omission } else { Typing };
            guesses.push(Guess { removed: 2, ..Guess::new(Respell, likelihood, at, joined) });
        }
        if !token.is_name() || site.language.repairs.explains_word(token.text) {
            continue;
        }
        // A declared name is more likely meant as that name.
        let is_declared = site.draft.declared_names.contains(token.text);
        let likelihood = if is_declared { Omission } else { Typing };
        guesses.extend(words(site).filter_map(|word| {
            let distance = keyword_distance(token.text, word)?;
            let distance = if is_declared { 0 } else { distance };
            Some(Guess { distance, ..Guess::new(Respell, likelihood, at, word) })
        }));
    }
    guesses
}

/// `v2]` for `v[2]`: a name just before the error that starts with another name.
pub(super) fn splits(site: &Site) -> Vec<Guess> {
    let unexpected = site.unexpected();
    if !site.token(unexpected).is_any(&["]", ")", ","])
        && !site.token(site.blamed()).is_any(BRACKETS)
    {
        return Vec::new();
    }
    let names: HashSet<_> =
        site.lexed.tokens.iter().filter(|it| it.is_name()).map(|it| it.text).collect();
    let mut guesses = Vec::new();
    for at in (unexpected.saturating_sub(2 * REACH)..=unexpected)
        .rev()
        .filter(|&at| site.token(at).is_name())
    {
        let whole = site.token(at).text;
        for (start, rest) in
            (1..whole.len().min(MAX_NAME)).filter_map(|it| whole.split_at_checked(it))
        {
            if names.contains(start) {
                let split = |it| Guess::new(Split(it), Omission, at, format!("{start}{it}{rest}"));
                guesses.extend(["[", "("].map(split));
            }
        }
    }
    guesses
}
