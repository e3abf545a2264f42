//! Finds the fixes for a rejected program, by trying them.
//!
//! The front end is the only judge. For each error in turn, [`search`] makes edits to the
//! text and reads it again. The edits come from three places:
//!
//! - the **suggestion** that the error was raised with, if it has one;
//! - the language's [`Habit`]s, which translate from C and its kin;
//! - [`guesses`]: insert, delete, replace, swap or respell a token near the error.
//!
//! The edit that leaves the fewest errors is kept, and the next error is taken from the
//! fixed text, called a [`Draft`]. So one mistake is one error. Where the edit had to invent
//! something, such as a missing value, it is a **stand-in**: it lets the reading go on, and
//! is not offered as a fix. An error that no edit fixes has no fix either.
//!
//! The idea of ranking edits by how far the parser then gets is from Diekmann and Tratt,
//! "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers".

mod draft;
mod effect;
mod front_end;
mod guesses;
mod habits;
mod layout;
mod pattern;
mod ranking;
mod remedy;
mod repeats;
mod reports;
mod search;
mod shift;
mod spellings;
#[cfg(test)]
mod tests;
mod wording;

use std::collections::HashSet;

pub(crate) use front_end::{FrontEnd, RepairTable};
pub(crate) use habits::Habit;

use self::draft::{Budget, Draft};
use self::reports::Reports;
use self::search::Search;
use super::context::Findings;
use crate::diagnostic::{Diagnostic, MAX_SHOWN, Reporter};
use crate::source::Source;

/// The most drafts that are made of one source.
const MAX_DRAFTS: usize = 200;
/// After this many errors that no guess fixes, the text is too far from a program to guess at.
const MAX_FAILED_GUESSES: usize = 3;

/// The errors to show for `source`, of which the front end has these `findings`.
pub(in crate::lang) fn errors(
    language: &FrontEnd,
    source: &Source,
    findings: Findings,
) -> Vec<Diagnostic> {
    let budget = Budget::new(findings.token_count);
    let mut draft = Draft::first(source, findings);
    let mut reports = Reports::new(source);
    // The errors, by their place in the source, and the mistakes that nothing fixes.
    let (mut given_up, mut hopeless_slips) = (HashSet::new(), HashSet::new());
    let mut failed_guesses = 0;
    loop {
        let lexed = language.lexicon.scan(draft.source.text(), &Reporter::default());
        let explain = |error| habits::explanation(language, &draft, &lexed, error);
        let mut parse_from = 0;
        let mut fixed = None;
        for error in &draft.errors {
            let is_enough = reports.len() + given_up.len() >= 2 * MAX_SHOWN;
            if is_enough || reports.drafts() >= MAX_DRAFTS || budget.is_spent() {
                break;
            }
            let identity = (error.code.id, reports.original(error.span.unwrap_or_default()));
            let mistake = reports::mistake(explain(error).as_ref().unwrap_or(error));
            let is_hopeless =
                mistake.as_ref().is_some_and(|mistake| hopeless_slips.contains(mistake));
            if !is_hopeless && !given_up.contains(&identity) {
                let may_guess = failed_guesses < MAX_FAILED_GUESSES;
                let search =
                    Search { language, draft: &draft, lexed: &lexed, error, budget: &budget };
                fixed = search.run(may_guess.then_some(parse_from), &reports);
                if fixed.is_some() {
                    break;
                }
                failed_guesses += usize::from(error.is_syntax_error());
                given_up.insert(identity);
                hopeless_slips.extend(mistake);
            }
            parse_from = error.found_at().start + 1;
        }
        let Some((remedies, trial)) = fixed else {
            let unmended = draft.errors.iter().map(|error| match explain(error) {
                Some(explained) => (true, explained),
                None => (false, error.clone().without_fix()),
            });
            return reports.finish(unmended);
        };
        reports.add(remedies, trial.shift);
        draft = trial.draft;
    }
}
