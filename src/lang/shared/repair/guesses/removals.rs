//! A token that is not wanted: it is deleted, swapped with the next, or replaced.

use super::guess::GuessKind::*;
use super::guess::*;
use super::insertions::insertable_words;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::ranking::Likelihood::*;
use crate::lang::shared::repair::site::Site;

pub(super) fn removals(site: &Site) -> Vec<Guess> {
    let (repairs, unexpected) = (site.language.repairs, site.unexpected());
    // The token before counts if the error may be about it, but not if it is all of its line.
    let previous = unexpected.checked_sub(1).filter(|&at| {
        let is_blamed = [&EXPECTED, &EXPECTED_VALUE].contains(&site.error.code);
        !site.token(unexpected).starts_line || (is_blamed && !site.token(at).starts_line)
    });
    let mut guesses = Vec::new();
    for at in [unexpected].into_iter().chain(previous) {
        let (token, next) = (site.token(at), site.token(at + 1));
        let replace = |likelihood| move |text| Guess::new(Replace, likelihood, at, text);
        // A word that starts a line is the point of its statement, whatever else would fit there.
        let is_inner_word = !token.starts_line && (token.is_keyword() || token.is_name());
        let deletion = match token.text {
            "," | ";" | "." | ":" => Some(Omission),
            ")" | "]" if at > 0 && site.token(at - 1).is(token.text) => Some(Omission),
            _ if token.is_any(BRACKETS) => Some(Unlikely),
            // Such a keyword is the next statement, after one that ends too soon.
            _ if token.starts_line && site.error.code == &EXPECTED_VALUE => None,
            _ if token.is_any(repairs.punctuation) || token.is_keyword() => Some(LastResort),
            _ => is_inner_word.then_some(LastResort),
        };
        guesses.extend(deletion.map(|likelihood| Guess::new(Delete, likelihood, at, "")));
        let are_words = [token, next].iter().all(|it| it.is_keyword() || it.is_name());
        if are_words && (token.is_keyword() || next.is_keyword()) && !next.starts_line {
            let words = [next, token].map(|it| site.source().slice(it.span));
            guesses.push(Guess::new(Swap, Unlikely, at, words.join(" ")));
        }
        if token.is_any(repairs.punctuation) || token.is("==") {
            let symbols = repairs.punctuation.iter().copied();
            guesses.extend(symbols.filter(|it| !it.contains(' ')).map(replace(Unlikely)));
        }
        if token.is_any(&["=", ","]) {
            guesses.extend(insertable_words(site).map(replace(Unlikely)));
        }
        if site.is_closer(token.text) {
            guesses.extend(repairs.pairs.iter().map(|(_, closer)| *closer).map(replace(Unlikely)));
        }
        if is_inner_word {
            guesses.extend(insertable_words(site).map(replace(LastResort)));
        }
    }
    guesses
}
