//! Explaining an external implementation's failures by a few causes.
//!
//! A *failure* is a program that it gets wrong, and its *symptom* is how. A *construct* is
//! something that a program has, such as a keyword or recursion. A *cause* is a group of failures
//! with one bug behind them, as far as can be told.
//!
//! 1. [`failure`] gives each failing case its symptom and its [`construct`]s.
//! 2. [`search`] puts the failures into groups. Wrong results go to the lowest failing step of the
//!    [`ladder`] that they need. The others are grouped by the compiler's message, and by the
//!    construct that the [`evidence`] points to.
//! 3. The [`reducer`] shrinks one program of each group that will be shown.
//! 4. Each group gets its [`title`], and if it has wrong stack code, a look at that [`code`].
//!
//! [`progress`] measures how far a failing case gets, for `--baseline`.

pub(crate) mod code;
mod construct;
mod evidence;
mod failure;
pub(crate) mod ladder;
pub(crate) mod progress;
mod reducer;
mod search;
mod shrink;
#[cfg(test)]
mod tests;
mod title;
mod tokens;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use self::code::Comparison;
pub(crate) use self::failure::{Example, Symptom};
use self::ladder::Step;
use self::search::{Group, Search};
use self::title::Link;
pub(crate) use self::tokens::{find_at_lex, of_token_checks};
use super::run::external::{Implementation, TimeLimit};
use super::run::trial::Tried;
use crate::diagnostic::Locale;
use crate::suite::case::Case;

/// How many causes a report shows in full, unless all are asked for.
pub(crate) const CAUSES_SHOWN: usize = 5;

#[derive(Debug)]
pub(crate) struct Cause {
    pub title: String,
    pub symptom: Symptom,
    pub construct: Option<String>,
    /// The compiler's complaint, with its numbers and names blanked.
    pub message: String,
    /// The clause that most of its cases are about, if there is one.
    pub clause: Option<String>,
    /// The names of its cases. One may have several causes.
    pub cases: Vec<String>,
    /// Of those that count towards the grade, how many have no other known cause, and how many do.
    pub wins_back: usize,
    pub shared: usize,
    /// Of those that count, how many fail on this before any other cause.
    pub first_failure_in: usize,
    /// The lowest step of the ladder that it makes fail, unless a lower one has another cause.
    pub step: Option<Step>,
    pub example: Example,
    /// Whether the example was shrunk, or is a step and so needs no shrinking.
    pub is_confirmed: bool,
    pub code: Option<Comparison>,
}

/// In the order in which to fix them. Only about the first `shown` are confirmed.
pub(crate) fn find(implementation: &Implementation, cases: &[Tried], shown: usize) -> Vec<Cause> {
    let try_program = |case: &Case| implementation.trial(case, TimeLimit::Shortened);
    causes(
        Search::run(&implementation.settings, &try_program, cases, shown),
        implementation.settings.locale,
    )
}

/// The cause of the lowest failing step comes first, and then the first failure in most cases.
fn causes(mut search: Search, locale: Locale) -> Vec<Cause> {
    let groups = std::mem::take(&mut search.groups);
    let mut causes_of = HashMap::<_, usize>::new();
    for (name, _) in groups.iter().flat_map(|group| cases_of(group, &search)) {
        *causes_of.entry(name).or_default() += 1;
    }
    let cause = |group| Cause::new(group, &search, &causes_of, locale);
    let mut causes: Vec<_> = groups.into_iter().map(cause).collect();
    let number = |cause: &Cause| cause.step.as_ref().map(|step| step.number);
    let lowest = causes.iter().filter_map(number).min();
    causes.sort_by_key(|cause| {
        let is_lowest = lowest.is_some() && number(cause) == lowest;
        Reverse((is_lowest, cause.first_failure_in, cause.shared, cause.cases.len()))
    });
    // A step may fail only because a lower one does, so the steps keep their order.
    let places: Vec<_> = (0..causes.len()).filter(|&place| causes[place].step.is_some()).collect();
    for (index, &place) in places.iter().enumerate() {
        let lowest = places[index..].iter().min_by_key(|&&other| number(&causes[other]));
        causes.swap(place, *lowest.unwrap_or(&place));
    }
    causes
}

/// Each case's name, and whether it counts.
fn cases_of<'run>(group: &Group, search: &Search<'run>) -> BTreeMap<&'run str, bool> {
    let members = group.members.iter().map(|&index| &search.failures[index]);
    members.map(|failure| (failure.case.name(), failure.counts)).collect()
}

impl Cause {
    fn new(
        group: Group,
        search: &Search,
        causes_of: &HashMap<&str, usize>,
        locale: Locale,
    ) -> Self {
        let cases = cases_of(&group, search);
        let counted = cases.iter().filter(|(_, counts)| **counts);
        let (alone, shared): (Vec<_>, Vec<_>) =
            counted.partition(|(name, _)| causes_of[*name] == 1);
        let mut votes = BTreeMap::<_, usize>::new();
        for &index in &group.members {
            *votes.entry(&search.failures[index].case.header.clauses[0]).or_default() += 1;
        }
        let commonest = votes.into_iter().find(|(_, votes)| votes * 2 > group.members.len());
        let seed = &search.failures[group.seed];
        let always_fails = search.always_fails(&group);
        let example = group.shrunk.unwrap_or_else(|| seed.example.clone());
        let code = matches!(group.symptom, Symptom::Misrun(_))
            .then(|| Comparison::of(&example.case, &example.trial.outcome, locale))
            .flatten();
        let facts = title::Facts {
            symptom: group.symptom,
            example: &example,
            code: code.as_ref(),
            always_fails,
        };
        Self {
            title: group.link.title(facts, locale),
            symptom: group.symptom,
            clause: match group.link {
                Link::Step(_) => seed.case.header.clauses.first().cloned(),
                _ => commonest.map(|(id, _)| id.clone()),
            },
            construct: match group.link {
                Link::Construct(names) => Some(names.join(", ")),
                _ => None,
            },
            message: seed.message.clone(),
            cases: cases.keys().map(|&name| name.to_owned()).collect(),
            wins_back: alone.len(),
            shared: shared.len(),
            first_failure_in: group.first_failure_in,
            step: group.step,
            example,
            is_confirmed: group.is_confirmed,
            code,
        }
    }
}
