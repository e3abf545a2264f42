//! Turns a guess into a repair: an edit of the text, and what is said of it.

use indexmap::IndexSet;

use super::candidate::{Origin, Repair};
use super::guesses::{Guess, GuessKind};
use super::ranking::Likelihood;
use super::site::Site;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Edit, Message};
use crate::lang::shared::edits::{indentation, line_after, replacement};
use crate::source::Span;

/// The most alternatives that an error lists.
const MAX_LISTED: usize = 4;

/// Where an inserted token goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
    AfterPrevious,
    OwnLine,
    BeforeNext,
}

pub(super) fn repair<'draft>(site: &Site<'draft>, guess: Guess) -> Repair<'draft> {
    let edit = edit(site, &guess);
    let report = report(site, &guess, &edit);
    let Guess { likelihood, distance, .. } = guess;
    let report = if likelihood == Likelihood::LastResort { report.without_fix() } else { report };
    let (error, origin) = (site.error, Origin::Guess(guess));
    Repair { error, origin, likelihood, distance, edits: vec![edit], report }
}

/// One repair that inserts all of several `closers`, and is about the first.
pub(super) fn closing_all<'draft>(
    site: &Site<'draft>,
    closers: &[Guess],
) -> Option<Repair<'draft>> {
    let first = repair(site, closers.first().filter(|_| closers.len() > 1)?.clone());
    let edits: Vec<_> = closers.iter().map(|closer| edit(site, closer)).collect();
    let report = first.report.clone().without_fix().edits(edits.clone()).hint(&ADD_CLOSERS);
    Some(Repair { edits, report, ..first })
}

/// What to say where each of the `rivals` would do, and they mean different things.
pub(super) fn undecided(site: &Site, rivals: &[&Repair]) -> Diagnostic {
    let guesses = rivals.iter().filter_map(|repair| match &repair.origin {
        Origin::Guess(guess) => Some(guess),
        _ => None,
    });
    let Some(first) = guesses.clone().min_by_key(|guess| guess.removed) else {
        return did_you_mean(site, rivals);
    };
    let here = guesses.filter(|guess| (guess.at, guess.removed) == (first.at, first.removed));
    let mut choices: IndexSet<_> = here.map(expected).collect();
    if choices.contains(&Message::from(&A_VALUE)) {
        choices.shift_remove(&Message::from(&A_NAME));
    }
    let report = report(site, first, &edit(site, first)).without_fix();
    match first.kind {
        GuessKind::Respell => did_you_mean(site, rivals),
        GuessKind::Insert | GuessKind::Invent(_) if choices.len() > 1 => {
            missing(site, first, any_of(choices))
        }
        GuessKind::Insert | GuessKind::Close(_) => {
            report.with("fix", &first.text).hint(&SEVERAL_PLACES)
        }
        _ => report.with("expected", any_of(choices)),
    }
}

/// The error as it was raised, with the words that these `repairs` take a name for.
pub(super) fn did_you_mean(site: &Site, repairs: &[&Repair]) -> Diagnostic {
    let words = repairs.iter().filter_map(|repair| match &repair.origin {
        Origin::Spelling(name) => Some(name),
        Origin::Guess(Guess { kind: GuessKind::Respell, text, .. }) => Some(text),
        _ => None,
    });
    let words: IndexSet<_> = words.map(|word| QUOTED.with("text", word)).collect();
    let report = site.error.clone().without_fix();
    if words.is_empty() { report } else { report.with("words", any_of(words)).hint(&SIMILAR_WORDS) }
}

/// "a, b or c"
fn any_of(choices: IndexSet<Message>) -> Message {
    let from_last = choices.into_iter().take(MAX_LISTED).rev().enumerate();
    let list = from_last.reduce(|(_, other), (nth, one)| {
        let link = if nth == 1 { &EITHER } else { &LISTED };
        (nth, link.with("one", one).with("other", other))
    });
    list.map_or_else(|| (&A_VALUE).into(), |(_, list)| list)
}

fn expected(guess: &Guess) -> Message {
    match guess.kind {
        GuessKind::Invent(what) => what.into(),
        _ => QUOTED.with("text", &guess.text),
    }
}

pub(super) fn placement(site: &Site, guess: &Guess) -> Placement {
    let next = site.token(guess.at);
    let first_word = guess.text.split(' ').next().unwrap_or_default();
    // A keyword ends a line only if the parser missed something there.
    let ends_line = site.language.lexicon.keyword(first_word).is_none()
        || (site.error.code == &EXPECTED
            && guess.at == site.unexpected()
            && !site.language.repairs.pairs.iter().any(|(opener, _)| *opener == guess.text));
    match () {
        _ if guess.at == 0 || guess.removed > 0 => Placement::BeforeNext,
        _ if next.starts_line && site.is_closer(&guess.text) => Placement::OwnLine,
        _ if next.is_end() || (next.starts_line && ends_line) => Placement::AfterPrevious,
        _ if is_tight(&guess.text) || is_tight(next.text) => Placement::AfterPrevious,
        _ => Placement::BeforeNext,
    }
}

/// The tokens that a guess removes, or the empty place where it inserts.
pub(super) fn extent(site: &Site, guess: &Guess) -> Span {
    let first = site.token(guess.at).span;
    match placement(site, guess) {
        _ if guess.removed > 0 => first.to(site.token(guess.at + guess.removed - 1).span),
        Placement::BeforeNext => first.before(),
        _ => site.token(guess.at - 1).span.after(),
    }
}

fn edit(site: &Site, guess: &Guess) -> Edit {
    let (source, span, text) = (site.source(), extent(site, guess), &*guess.text);
    match placement(site, guess) {
        _ if guess.removed > 0 => replacement(source, span, text),
        Placement::OwnLine => {
            let opener = match guess.kind {
                GuessKind::Close(opener) => opener,
                _ => site.blamed(),
            };
            let indentation = indentation(source, site.token(opener).span.start);
            line_after(source, span.end, &format!("{indentation}{text}"))
        }
        Placement::AfterPrevious if is_tight(text) => Edit::new(span, text),
        Placement::AfterPrevious => Edit::new(span, format!(" {text}")),
        Placement::BeforeNext if ["(", "["].contains(&text) => Edit::new(span, text),
        Placement::BeforeNext => replacement(source, span, &format!("{text} ")),
    }
}

fn report(site: &Site, guess: &Guess, edit: &Edit) -> Diagnostic {
    let (error, extent) = (site.error, extent(site, guess));
    let offering =
        |report: Diagnostic, hint| report.edits([edit.clone()]).with("fix", &guess.text).hint(hint);
    let about_word = |headline| {
        let report = error.restated(extent).with("word", site.source().slice(extent));
        let is_said =
            error.span == Some(extent) && [&UNDECLARED, &STRAY_CLOSER].contains(&error.code);
        if is_said { report } else { report.headline(headline) }
    };
    // Only a typing mistake is sure enough to move an error to another line.
    let on_its_line = |report: Diagnostic| {
        let line = |span: Span| site.source().line_of(span.start);
        let blamed = error.span.unwrap_or_default();
        match line(blamed) == line(extent) {
            true => report,
            false => report.restated(blamed).label(extent, &HERE),
        }
    };
    match guess.kind {
        GuessKind::Respell => offering(about_word(&MISSPELT), &DID_YOU_MEAN),
        GuessKind::Undouble => offering(about_word(&WRITTEN_TWICE), &REMOVE_IT),
        GuessKind::Delete => offering(on_its_line(about_word(&NOT_WANTED)), &REMOVE_IT),
        GuessKind::Replace => {
            let report = about_word(&WRONG_WORD).with("expected", expected(guess));
            offering(on_its_line(report), &WRITE_INSTEAD)
        }
        GuessKind::Swap => {
            let [word, next] = [0, 1].map(|later| site.token(guess.at + later).text);
            offering(about_word(&WRONG_ORDER).with("word", word).with("next", next), &WRITE_INSTEAD)
        }
        GuessKind::Split(symbol) => {
            let report = about_word(&MISSING_INSIDE).with("symbol", symbol);
            offering(on_its_line(report), &WRITE_INSTEAD)
        }
        GuessKind::Rename => error.clone().hint(&CHOOSE_ANOTHER_NAME),
        GuessKind::Close(opener) => offering(unclosed(site, opener, guess), &ADD_IT),
        GuessKind::Insert => offering(missing(site, guess, expected(guess)), &ADD_IT),
        GuessKind::Invent(what) => {
            let is_said =
                [&EXPECTED, &EXPECTED_VALUE].contains(&error.code) && *what != AN_OPERATOR;
            match is_said || says_what_is_wrong(error) {
                true => error.clone().without_fix(),
                false => missing(site, guess, what.into()),
            }
        }
    }
}

/// Whether an error says more than what the parser expected.
pub(super) fn says_what_is_wrong(error: &Diagnostic) -> bool {
    let plain = [
        &EXPECTED,
        &EXPECTED_VALUE,
        &UNCLOSED_BRACKET,
        &NOT_A_STATEMENT,
        &UNCLOSED_CONSTRUCT,
        &STRAY_CLOSER,
        &RESERVED_WORD,
        &OUTSIDE_PROGRAM,
    ];
    !plain.contains(&error.code) || error.clone().without_fix().has_hints()
}

/// Blames the opener that the layout shows to lack its closer.
fn unclosed(site: &Site, opener: usize, guess: &Guess) -> Diagnostic {
    let opener = site.token(opener);
    let code = if opener.is_symbol() { &UNCLOSED_BRACKET } else { &UNCLOSED_CONSTRUCT };
    if ![&UNCLOSED_BRACKET, &UNCLOSED_CONSTRUCT].contains(&site.error.code) {
        return missing(site, guess, expected(guess));
    }
    let report = site.error.restated(opener.span).headline(&code.phrase);
    let report = report.with("opener", opener.text).with("closer", &guess.text);
    report.with("found", site.token(guess.at).described())
}

/// An error stays on its line. What is missing on another is shown by a label.
fn missing(site: &Site, guess: &Guess, expected: Message) -> Diagnostic {
    let (error, source) = (site.error, site.source());
    let (blamed, next) = (error.span.unwrap_or_default(), site.token(guess.at));
    let place = if next.starts_line { extent(site, guess) } else { next.span };
    let is_closer = [&UNCLOSED_BRACKET, &UNCLOSED_CONSTRUCT].contains(&error.code)
        && guess.at == site.unexpected()
        && error.argument("closer").is_some_and(|closer| QUOTED.with("text", closer) == expected);
    let report = match source.line_of(place.start) == source.line_of(blamed.start) {
        _ if is_closer => return error.restated(blamed),
        true => error.restated(if place.start == blamed.start { blamed } else { place }),
        false => error.restated(blamed).label(place, &MISSING_HERE),
    };
    report.headline(&EXPECTED.phrase).with("expected", expected).with("found", next.described())
}

/// Whether a symbol is written with no space before it.
fn is_tight(text: &str) -> bool {
    [",", ";", ".", ":", ")", "]"].contains(&text)
}
