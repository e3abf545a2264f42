//! Edits of a token or two near an error, which know nothing of the grammar.
//!
//! [`near`] lists them, each with its likelihood: first the typing mistakes, then insertions, then
//! removals. [`elsewhere`] lists the other places for an insertion that has won.

use std::cmp::Ordering;
use std::collections::HashSet;

use indexmap::IndexSet;

use self::GuessKind::*;
use super::draft::{ANY_NAME, ANY_VALUE};
use super::layout::{self, Unclosed};
use super::ranking::Likelihood::{self, *};
use super::site::Site;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Phase, Phrase};
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::Binary;
use crate::lang::shared::spelling::keyword_distance;

/// These fit almost anywhere, so that fitting is no sign that one was meant.
const NEVER_INSERTED: &[&str] = &["goback", "skip", "true", "false"];
/// One operator for each type of operand, in each language's spelling.
const SAMPLE_OPERATORS: &[&str] = &["+", "==", "&&", "&", "and", "++"];
const BRACKETS: &[&str] = &["(", ")", "[", "]"];

/// How many tokens before an error are searched for a misspelling.
const REACH: usize = 10;
/// The longest name that a symbol is tried after.
const MAX_NAME: usize = 32;
/// The most places far from an error that are tried for each kind of guess.
const MAX_FAR_PLACES: usize = 6;
/// The most other places, on its line and on earlier ones, that are tried for an insertion.
const MAX_OTHER_PLACES: usize = 200;

/// Puts `text` in the place of so many `removed` tokens, from the one `at` a position on.
#[derive(Clone)]
pub(super) struct Guess {
    pub kind: GuessKind,
    pub likelihood: Likelihood,
    /// How many letters a respelling changes.
    pub distance: usize,
    pub at: usize,
    pub removed: usize,
    pub text: String,
}

#[derive(Clone, Copy)]
pub(super) enum GuessKind {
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
    fn new(kind: GuessKind, likelihood: Likelihood, at: usize, text: impl Into<String>) -> Self {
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

fn doubles(site: &Site) -> Vec<Guess> {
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

fn respellings(site: &Site) -> Vec<Guess> {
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
        let is_declared = site.draft.declared_names.contains(token.text) && token.text.len() < 3;
        let likelihood = if is_declared { Omission } else { Typing };
        guesses.extend(words(site).filter_map(|word| {
            let distance = keyword_distance(token.text, word)?;
            let distance = if is_declared { 0 } else { distance };
            Some(Guess { distance, ..Guess::new(Respell, likelihood, at, word) })
        }));
    }
    guesses
}

/// The closers and braces that the indentation shows to be missing.
fn from_layout(site: &Site) -> Vec<Guess> {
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

/// Where a full stop ends each statement, a line that is missing held `}.`.
fn with_full_stop(site: &Site, guess: &Guess) -> Option<Guess> {
    let applies = site.language.lexicon.has_full_stop && guess.text == "}";
    applies.then(|| Guess { text: "}.".to_owned(), ..*guess })
}

/// A bracket that the error's line lacks, at each place on that line.
fn brackets(site: &Site) -> Vec<Guess> {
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
fn insertions(site: &Site, is_thorough: bool) -> Vec<Guess> {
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

pub(super) fn insertion(site: &Site, at: usize, text: &str) -> Guess {
    let next = site.token(at);
    // The token so many before the insertion.
    let earlier = |count| at.checked_sub(count).map_or(&site.lexed.end, |at| site.token(at));
    let holds_one_operand = |before: &Token, inside: &Token| {
        (inside.is_name() || inside.is_literal()) && (before.is_symbol() || before.is_end())
    };
    let likelihood = match text {
        _ if Some(text) == site.language.repairs.terminator => {
            // A line that is indented deeper may go on with the statement before it.
            let line = site.token(site.line_start(at.saturating_sub(1)));
            // While a brace is open, the `}` before it may not be this statement's own.
            let is_open = || site.draft.errors.iter().any(|error| error.code == &UNCLOSED_BRACKET);
            match next.starts_line {
                true if next.column <= line.column && !(earlier(1).is("}") && is_open()) => Typing,
                true => Omission,
                false => Unlikely,
            }
        }
        "," if next.starts_line
            && next.column <= site.token(site.line_start(at.saturating_sub(1))).column =>
        {
            Unlikely
        }
        // Nobody means to put parentheses around a lone name, or to leave a body empty.
        ")" if earlier(2).is("(") && holds_one_operand(earlier(3), earlier(1)) => Unlikely,
        "(" if site.token(at + 1).is(")") && holds_one_operand(earlier(1), next) => Unlikely,
        _ if site.is_closer(text)
            && at <= site.lexed.tokens.len()
            && layout::starts_body(site.lexed, at) =>
        {
            Unlikely
        }
        _ => Omission,
    };
    Guess::new(Insert, likelihood, at, text)
}

/// The same insertion at each other place where it might have been meant, the nearest first.
pub(super) fn elsewhere(site: &Site, guess: &Guess) -> Vec<Guess> {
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

/// `v2]` for `v[2]`: a name just before the error that starts with another name.
fn splits(site: &Site) -> Vec<Guess> {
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

fn removals(site: &Site) -> Vec<Guess> {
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

fn placeholders(site: &Site) -> impl Iterator<Item = (&'static str, &'static Phrase)> + use<> {
    let rows = site.language.repairs.operators.levels.iter().flat_map(|level| level.1);
    let own = rows.chain(Binary::EQUALITIES).map(|(text, _)| *text);
    let operators: IndexSet<_> = own.filter(|text| SAMPLE_OPERATORS.contains(text)).collect();
    let operators = operators.into_iter().map(|text| (text, &AN_OPERATOR));
    [(ANY_VALUE, &A_VALUE), (ANY_NAME, &A_NAME)].into_iter().chain(operators)
}

/// The keywords, and the closers that are several.
fn words(site: &Site) -> impl Iterator<Item = &'static str> + use<> {
    let closers = site.language.repairs.pairs.iter().map(|(_, closer)| *closer);
    site.language.lexicon.keywords.iter().copied().chain(closers.filter(|it| it.contains(' ')))
}

/// An operator that is a word is left to the placeholders. A truth value may follow `is`.
fn insertable_words(site: &Site) -> impl Iterator<Item = &'static str> + use<> {
    let has_is = site.language.lexicon.keywords.contains(&"is");
    words(site).filter(move |word| {
        !["and", "or"].contains(word) && (has_is || !NEVER_INSERTED.contains(word))
    })
}

fn distinct(places: impl IntoIterator<Item = usize>) -> Vec<usize> {
    places.into_iter().collect::<IndexSet<_>>().into_iter().collect()
}
