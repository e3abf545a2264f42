//! How one student fares in each clause, at each stage.

use super::Course;
use crate::conformance::report::case_view::CaseView;
use crate::conformance::report::tally::Tally;
use crate::conformance::run::trial::Tried;
use crate::suite::manifest::Clause;

/// The most failing cases of a clause that a page shows whole. The simplest are taken.
const MAX_SHOWN_FAILURES: usize = 5;

#[derive(Default)]
pub(crate) struct ClauseResult {
    /// For each of the course's stages.
    pub tallies: Vec<Tally>,
    /// Some of the cases that fail at the clause's own stage, if a page was asked for.
    pub failures: Vec<CaseView>,
}

/// In the order of the course's clauses. `by_stage` has the cases as judged at each of its stages.
pub(super) fn results(
    course: &Course,
    by_stage: &[Vec<Tried>],
    wants_page: bool,
) -> Vec<ClauseResult> {
    let result = |(clause, own_stage): (&Clause, usize)| {
        let at = |stage: usize| {
            let judged = by_stage[stage].iter().filter(|tried| !tried.trials.is_empty());
            judged.filter(|tried| tried.case.tests(&clause.id))
        };
        let is_shown = |tried: &&Tried| wants_page && !course.hides_cases && !tried.passed();
        let mut failing: Vec<_> = at(own_stage).filter(is_shown).collect();
        failing.sort_by_key(|tried| tried.case.complexity());
        let view = |tried| CaseView::of(tried, course.locale);
        ClauseResult {
            tallies: (0..by_stage.len())
                .map(|stage| at(stage).map(Tried::passed).collect())
                .collect(),
            failures: failing.into_iter().take(MAX_SHOWN_FAILURES).map(view).collect(),
        }
    };
    course.clauses().map(result).collect()
}
