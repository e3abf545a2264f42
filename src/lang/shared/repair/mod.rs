//! Finds the fixes for a rejected program, by trying them.
//!
//! A **repair** is some edits for one error. The errors are taken one at a time:
//!
//! 1. Repairs are proposed: by the language's [`habits`], by the error's own suggestion, by the
//!    [`spellings`] of other names, and by [`guesses`] that change a token near the error.
//! 2. [`search`] makes each one and has the front end read the result, a [`draft`].
//!    [`fit`] says whether the error has gone.
//! 3. [`ranking`] picks the best. It is offered as a fix, unless a rival means something else.
//! 4. It is made wherever the mistake [`repeats`], and the next error is taken from that draft.
//!    So one mistake is one error.
//!
//! A repair that is not offered is a **placeholder**: it only lets the reading go on. At the end,
//! [`reports`] carries the errors back from the drafts to the source.
//!
//! Ranking edits by how far the parser then gets is from Diekmann and Tratt, "Don't Panic!
//! Better, Fewer, Syntax Errors for LR Parsers".

mod budget;
mod candidate;
mod draft;
mod fit;
mod front_end;
mod guesses;
mod habits;
mod holes;
mod layout;
mod meaning;
mod pattern;
mod ranking;
mod repeats;
mod reports;
mod search;
mod shift;
mod site;
mod spellings;
mod table;
#[cfg(test)]
mod tests;
mod translation;
mod wording;

use std::collections::HashSet;

pub(crate) use front_end::FrontEnd;
pub(crate) use table::{Habit, RepairTable};

use self::budget::Budget;
use self::draft::Draft;
use self::reports::{Report, Reports};
use self::search::Search;
use self::site::Site;
use super::check::Symbol;
use super::context::Findings;
use crate::diagnostic::{Diagnostic, MAX_KEPT, MAX_SHOWN};
use crate::source::Source;

/// The most drafts that are made of one source.
const MAX_DRAFTS: usize = 200;
/// After this many errors that no guess fixes, the text is too far from a program to guess at.
const MAX_FAILED_GUESSES: usize = 3;

/// The errors to show for `source`, in which the front end has found these `symbols` and `findings`.
pub(in crate::lang) fn errors(
    language: &FrontEnd,
    source: &Source,
    symbols: Vec<Symbol>,
    findings: Findings,
) -> Vec<Diagnostic> {
    repair(language, source, symbols, findings).finish()
}

fn repair<'source>(
    language: &FrontEnd,
    source: &'source Source,
    symbols: Vec<Symbol>,
    findings: Findings,
) -> Reports<'source> {
    let budget = Budget::new(findings.token_count);
    let mut draft = Draft::first(source, symbols, findings);
    let mut reports = Reports::new(source);
    // The errors that nothing fixes: by their place in the source, and by what their repeats share.
    let (mut failed_places, mut failed_keys) = (HashSet::new(), HashSet::new());
    let mut failed_guesses = 0;
    loop {
        reports.is_incomplete |= draft.is_flooded;
        if reports.is_incomplete && reports.occurrences() >= MAX_KEPT {
            return reports;
        }
        let lexed = draft.tokens(language);
        let site = |error| Site { language, draft: &draft, lexed: &lexed, error };
        let unrepaired =
            |error| habits::explanation(&site(error)).unwrap_or_else(|| Report::unrepaired(error));
        let (mut parse_from, mut repaired) = (0, None);
        for error in &draft.errors {
            let is_enough = reports.len() + failed_places.len() >= 2 * MAX_SHOWN;
            if is_enough || reports.drafts() >= MAX_DRAFTS || budget.is_spent() {
                break;
            }
            let place = (error.code.id, reports.original(error.span.unwrap_or_default()));
            let Report { key, habit, diagnostic } = unrepaired(error);
            let has_failed = key.as_ref().is_some_and(|key| failed_keys.contains(key));
            if !has_failed && !failed_places.contains(&place) {
                let search = Search {
                    site: site(error),
                    budget: &budget,
                    explanation: habit.map(|_| &diagnostic),
                    parse_from: (failed_guesses < MAX_FAILED_GUESSES).then_some(parse_from),
                };
                repaired =
                    search.best().and_then(|best| repeats::repair_all(&site(error), best, &budget));
                if repaired.is_some() {
                    break;
                }
                failed_guesses += usize::from(error.is_syntax_error());
                failed_places.insert(place);
                failed_keys.extend(key);
            }
            parse_from = error.found_at().start + 1;
        }
        let Some((fixed, trial)) = repaired else {
            reports.add_unrepaired(draft.errors.iter().map(unrepaired));
            return reports;
        };
        reports.add(fixed, trial.shift);
        draft = trial.draft;
    }
}
