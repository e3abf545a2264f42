//! Makes a repair at all the repeats of its mistake, so that a thousand cost as much as one.

use super::budget::Budget;
use super::candidate::{Candidate, Origin, Repair};
use super::draft::Trial;
use super::fit::Judge;
use super::guesses::{self, Guess, GuessKind};
use super::ranking::{Fit, Likelihood};
use super::reports::Report;
use super::site::Site;
use super::{habits, wording};

/// The reports of all the errors that `best` and its repeats fix, and the draft that they make.
/// It may overdraw the budget, since the search ends when that is spent.
pub(super) fn repair_all<'draft>(
    site: &Site<'draft>,
    best: Candidate<'draft>,
    budget: &Budget,
) -> Option<(Vec<Report>, Trial)> {
    let mut all = with_repeats(site, &best.repair);
    // A second attempt leaves out the repeats that did not fit in the first.
    for _ in 0..2 {
        let unchecked: Vec<_> = all.iter().filter_map(Repair::unchecked).collect();
        let edits = all.iter().flat_map(|repair| repair.edits.iter().cloned());
        let trial =
            (all.len() > 1).then(|| site.draft.with(edits, &unchecked, site.language, budget));
        let Some(trial) = trial.flatten() else { break };
        let (count, judge) = (all.len(), Judge::of(site, &trial));
        // A repeat on its line may have hidden that the first one does not fit.
        if all[0].extent() == best.repair.extent() && judge.is_misfit(&all[0]) {
            return None;
        }
        all.retain(|repair| {
            judge.fit(repair).is_some_and(|fit| fit == Fit::Clean || !repair.is_offered())
        });
        if all.len() == count {
            return Some((all.into_iter().map(Repair::into_report).collect(), trial));
        }
    }
    Some((vec![best.repair.into_report()], best.trial))
}

/// `first`, and the like repairs for other errors, as far as they keep clear of each other.
fn with_repeats<'draft>(site: &Site<'draft>, first: &Repair<'draft>) -> Vec<Repair<'draft>> {
    let alike = site.draft.errors.iter().filter(|error| error.code == site.error.code);
    let mut others: Vec<_> = match &first.origin {
        Origin::Habit { row, .. } => habits::repeats(site, row, first),
        // What is less likely may have a rival at one place and none at another.
        Origin::Suggestion if first.likelihood == Likelihood::Habit && first.is_offered() => {
            let key = site.error.key();
            alike.filter(|error| error.key() == key).filter_map(Repair::suggested).collect()
        }
        Origin::Guess(guess) if first.is_offered() && first.edits.len() == 1 => {
            alike.filter_map(|error| same_guess(site, guess, &Site { error, ..*site })).collect()
        }
        _ => Vec::new(),
    };
    others.sort_by_key(Repair::extent);
    let mut all = vec![first.clone()];
    for other in others {
        let last = all[all.len() - 1].edits[0].span;
        if other.edits[0].span.start >= last.end && other.edits[0].span != last {
            all.push(other);
        }
    }
    all
}

/// The `guess` that was made at one site, if the tokens at `other` are like those and leave no
/// room for a rival: a word that is misspelt or doubled, or one that the parser asked for.
fn same_guess<'draft>(site: &Site, guess: &Guess, other: &Site<'draft>) -> Option<Repair<'draft>> {
    let at = (other.unexpected() + guess.at).checked_sub(site.unexpected())?;
    let (here, there) = (|later| site.token(at + later), |later| site.token(guess.at + later));
    let is_alike = at + guess.removed <= site.lexed.tokens.len()
        && here(0).starts_line == there(0).starts_line
        && (0..guess.removed).all(|later| here(later).text == there(later).text);
    let has_no_rival = is_alike
        && match guess.kind {
            GuessKind::Respell | GuessKind::Undouble => guess.likelihood == Likelihood::Typing,
            GuessKind::Insert => guesses::insertion(other, at, &guess.text).is_asked_for(other),
            _ => false,
        };
    has_no_rival.then(|| wording::repair(other, Guess { at, ..guess.clone() }))
}
