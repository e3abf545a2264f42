//! Explaining an external implementation's failures by a few causes.
//!
//! A *failure* is a program that it gets wrong, and its *symptom* is how. A *construct* is a
//! part of a program, such as a keyword or recursion. A *cause* is a group of failures with one
//! symptom and one *link*: mostly a construct that passing programs lack. Each cause is confirmed
//! by shrinking one of its programs.

mod construct;
mod evidence;
mod failure;
mod reducer;
mod search;
mod shrink;
#[cfg(test)]
mod tests;
mod title;

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

pub(crate) use self::failure::{Example, Symptom};
use self::search::{Group, Search};
use self::title::Link;
use super::run::external::{Implementation, Pace};
use super::run::trial::Tried;
use crate::diagnostic::Locale;
use crate::suite::case::Case;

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
    /// Of those that count towards the grade, how many have no other cause, and how many do.
    pub wins_back: usize,
    pub shared: usize,
    pub example: Example,
    /// False if there was no time to shrink the example.
    pub is_confirmed: bool,
}

/// The cause that would win back the most cases comes first. At most `shrinks` are confirmed.
pub(crate) fn find(implementation: &Implementation, cases: &[Tried], shrinks: usize) -> Vec<Cause> {
    let try_program = |case: &Case| implementation.trial(case, Pace::Hurried);
    causes(
        Search::run(&implementation.settings, &try_program, cases, shrinks),
        implementation.settings.locale,
    )
}

fn causes(mut search: Search, locale: Locale) -> Vec<Cause> {
    let groups = std::mem::take(&mut search.groups);
    let mut causes_of = HashMap::<_, usize>::new();
    for (name, _) in groups.iter().flat_map(|group| cases_of(group, &search)) {
        *causes_of.entry(name).or_default() += 1;
    }
    let cause = |group| Cause::new(group, &search, &causes_of, locale);
    let mut causes: Vec<_> = groups.into_iter().map(cause).collect();
    causes.sort_by_key(|cause| Reverse((cause.wins_back, cause.shared, cause.cases.len())));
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
        let seed = &search.failures[group.seed];
        let example = group.shrunk.unwrap_or_else(|| seed.example.clone());
        Self {
            title: group.link.title(group.symptom, &example, locale),
            symptom: group.symptom,
            construct: match group.link {
                Link::Construct(names) => Some(names.join(", ")),
                _ => None,
            },
            message: seed.message.clone(),
            clause: votes
                .into_iter()
                .find(|(_, votes)| votes * 2 > group.members.len())
                .map(|(id, _)| id.clone()),
            cases: cases.keys().map(|&name| name.to_owned()).collect(),
            wins_back: alone.len(),
            shared: shared.len(),
            example,
            is_confirmed: group.is_confirmed,
        }
    }
}
