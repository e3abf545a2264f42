//! A token that is missing: where to try which, and how likely each is.

use std::cmp::Ordering;

use indexmap::IndexSet;

use super::guess::GuessKind::*;
use super::guess::*;
use crate::diagnostic::Phrase;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::Binary;
use crate::lang::shared::repair::draft::{ANY_NAME, ANY_VALUE};
use crate::lang::shared::repair::layout;
use crate::lang::shared::repair::ranking::Likelihood::{self, *};
use crate::lang::shared::repair::site::Site;

/// These fit almost anywhere, so that fitting is no sign that one was meant.
const NEVER_INSERTED: &[&str] = &["goback", "skip", "true", "false"];

/// One operator for each type of operand, in each language's spelling.
const SAMPLE_OPERATORS: &[&str] = &["+", "==", "&&", "&", "and", "++"];

/// The most other places, on its line and on earlier ones, that are tried for an insertion.
const MAX_OTHER_PLACES: usize = 200;

/// The closers and braces that the indentation shows to be missing.
pub(super) fn from_layout(site: &Site) -> Vec<Guess> {
    let (pairs, unexpected) = (site.language.repairs.pairs, site.unexpected());
    let mut unclosed = layout::unclosed(site.lexed, pairs);
    unclosed.retain(|it| it.ends_before <= unexpected);
    let mut guesses: Vec<_> =
        unclosed.into_iter().rev().take(MAX_FAR_PLACES).map(Guess::closing).collect();
    guesses.extend(guesses.iter().filter_map(|it| with_full_stop(site, it)).collect::<Vec<_>>());
    if pairs.contains(&("{", "}")) {
        let unopened = layout::unopened(&site.lexed.tokens, unexpected).into_iter().rev();
        guesses.extend(unopened.take(MAX_FAR_PLACES).map(|at| Guess::new(Insert, Typing, at, "{")));
    }
    guesses
}

/// A bracket that the error's line lacks, at each place on that line.
pub(super) fn brackets(site: &Site) -> Vec<Guess> {
    let (unexpected, blamed) = (site.unexpected(), site.blamed());
    let first =
        site.line_start(blamed.min(unexpected)).max(unexpected.saturating_sub(MAX_OTHER_PLACES));
    let end = (unexpected..unexpected + MAX_OTHER_PLACES)
        .find(|&at| at > blamed && site.token(at).starts_line);
    let line = first..end.unwrap_or(unexpected);
    let count = |text| line.clone().filter(|&at| site.token(at).is(text)).count();
    let lacking = BRACKETS.chunks(2).filter_map(|pair| match count(pair[0]).cmp(&count(pair[1])) {
        Ordering::Less => Some(pair[0]),
        Ordering::Equal => None,
        Ordering::Greater => Some(pair[1]),
    });
    let places = || (first..=unexpected).rev();
    lacking.flat_map(|text| places().map(move |at| insertion(site, at, text))).collect()
}

/// Punctuation, placeholders and keywords: at the error, beside it, and where nearby lines start.
pub(super) fn insertions(site: &Site, is_thorough: bool) -> Vec<Guess> {
    let unexpected = site.unexpected();
    // A declaration that lacks a word may read as a statement about an unknown name.
    let unknown_names = site.draft.unknown_names.iter().map(|name| site.lexed.index_at(name.start));
    let unknown_name = unknown_names
        .take(MAX_FAR_PLACES)
        .find(|&at| at < unexpected && unexpected - at < 4 * REACH);
    let beside = distinct([
        unexpected,
        unexpected.saturating_sub(1),
        unexpected + 1,
        unexpected.saturating_sub(2),
    ]);
    let starts = [unexpected, site.blamed(), site.line_start(unexpected).saturating_sub(1)];
    let next_line = (unexpected + 1..).find(|&at| site.token(at).starts_line);
    let starts =
        starts.map(|at| site.line_start(at)).into_iter().chain(next_line).chain(unknown_name);
    let places = distinct(beside.iter().copied().chain([site.blamed()]).chain(starts.clone()));
    let word_places = match is_thorough {
        true => places.clone(),
        false => distinct([unexpected, unexpected + 1].into_iter().chain(starts)),
    };

    let mut guesses = Vec::new();
    for at in places {
        let punctuation = site.language.repairs.punctuation.iter();
        guesses.extend(punctuation.map(|text| insertion(site, at, text)));
        guesses.extend(with_full_stop(site, &insertion(site, at, "}")));
        if beside.contains(&at) {
            guesses.extend(
                placeholders(site).map(|(text, what)| Guess::new(Invent(what), Omission, at, text)),
            );
        }
        if word_places.contains(&at) {
            guesses.extend(insertable_words(site).map(|text| insertion(site, at, text)));
        }
    }
    guesses
}

pub(in crate::lang::shared::repair) fn insertion(site: &Site, at: usize, text: &str) -> Guess {
    Guess::new(Insert, likelihood(site, at, text), at, text)
}

fn likelihood(site: &Site, at: usize, text: &str) -> Likelihood {
    let (repairs, next) = (site.language.repairs, site.token(at));
    let earlier = |count| at.checked_sub(count).map_or(&site.lexed.end, |at| site.token(at));
    // A line that is indented deeper may go on with the statement before it.
    let starts_statement =
        next.starts_line && next.column <= site.token(site.line_start(at.saturating_sub(1))).column;
    if Some(text) == repairs.terminator {
        // While a brace is open, the `}` before it may not be this statement's own.
        let is_open = || site.draft.errors.iter().any(|error| error.code == &UNCLOSED_BRACKET);
        return match next.starts_line {
            true if starts_statement && !(earlier(1).is("}") && is_open()) => Typing,
            true => Omission,
            false => Unlikely,
        };
    }
    if site.is_closer(text) {
        let is_body_empty = at <= site.lexed.tokens.len() && layout::starts_body(site.lexed, at);
        return if is_body_empty || follows_open_body(site) { LastResort } else { Omission };
    }
    let is_operand = |token: &Token| token.is_name() || token.is_literal();
    let is_unlikely = match text {
        "," => starts_statement,
        // Nobody means to put parentheses around a lone name.
        ")" => earlier(3).is_symbol() && earlier(2).is("(") && is_operand(earlier(1)),
        "(" => earlier(1).is_symbol() && is_operand(next) && site.token(at + 1).is(")"),
        // A declaration, an input or an output seldom starts after another statement on its line.
        _ if repairs.types.contains(&text)
            || text.starts_with("get")
            || text.starts_with("put") =>
        {
            !next.starts_line && (is_operand(earlier(1)) || earlier(1).is_any(&[")", "]"]))
        }
        _ => false,
    };
    if is_unlikely { Unlikely } else { Omission }
}

/// Whether the error blames a `while` that ends some indented lines, as that of C's `do` does.
fn follows_open_body(site: &Site) -> bool {
    let (blamed, opener) = (site.blamed(), site.token(site.blamed()));
    opener.is("while")
        && opener.starts_line
        && site.token(site.line_start(blamed.saturating_sub(1))).column > opener.column
}

/// The same insertion at each other place where it might have been meant, the nearest first.
pub(in crate::lang::shared::repair) fn elsewhere(site: &Site, guess: &Guess) -> Vec<Guess> {
    if !matches!(guess.kind, Insert) || guess.likelihood == Typing {
        return Vec::new();
    }
    let first = site.line_start(guess.at.saturating_sub(1).min(site.unexpected()));
    let line = (first..guess.at).rev().chain(guess.at + 1..=site.unexpected());
    let spans_lines =
        guess.text.starts_with(|first: char| first.is_alphabetic() || "{}".contains(first));
    let earlier_lines = (0..first).rev().filter(|&at| spans_lines && site.token(at).starts_line);
    let others = line.chain(earlier_lines).take(MAX_OTHER_PLACES);
    let others = others.map(|at| insertion(site, at, &guess.text));
    let others = others.filter(|other| other.likelihood == guess.likelihood);
    others.flat_map(|other| with_full_stop(site, &other).into_iter().chain([other])).collect()
}

fn placeholders(site: &Site) -> impl Iterator<Item = (&'static str, &'static Phrase)> + use<> {
    let rows = site.language.repairs.operators.levels.iter().flat_map(|level| level.1);
    let own = rows.chain(Binary::EQUALITIES).map(|(text, _)| *text);
    let operators: IndexSet<_> = own.filter(|text| SAMPLE_OPERATORS.contains(text)).collect();
    let operators = operators.into_iter().map(|text| (text, &AN_OPERATOR));
    [(ANY_VALUE, &A_VALUE), (ANY_NAME, &A_NAME)].into_iter().chain(operators)
}

/// An operator that is a word is left to the placeholders. A truth value may follow `is`.
pub(super) fn insertable_words(site: &Site) -> impl Iterator<Item = &'static str> + use<> {
    let has_is = site.language.lexicon.keywords.contains(&"is");
    words(site).filter(move |word| {
        !["and", "or"].contains(word) && (has_is || !NEVER_INSERTED.contains(word))
    })
}
