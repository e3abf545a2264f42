//! Decision while-after-do: which `while`s are clauses of a `do`, and which open loops.
//!
//! A **parse** is one such choice for every `while` of a list. Here there are two candidates
//! for one `endwhile`:
//!
//! ```text
//!                      opens     open after it,    and once the end
//!                                counting down     is known to be 0
//! do a = 1
//! while (x)       A    0 or 1    0 to 1            0 to 1
//!   do b = 2
//!   while (y)     B    0 or 1    0 to 2            1
//! endwhile             -1        0 to 1            0
//! ```
//!
//! There are exponentially many parses, so [`counting`] does not list them. It follows only how
//! many loops are open, which may never be below zero and must end at zero. One pass down and one
//! back up find every choice that is forced. With a second `endwhile`, that would make loops of
//! both A and B. As it is, the count says only that one of them is a loop.
//!
//! The [`tie_breakers`] then choose, in the decision's order. Neither `while` is on the line where
//! its `do` body ends, so the first says nothing. The second sees that the `endwhile` is in the
//! column of A, with deeper lines between. So A is the loop, and B is a clause. Without the
//! indentation, the program would be rejected as ambiguous.

mod counting;
mod tie_breakers;

use self::counting::{NONE_OPEN, Range, Step, narrow, steps};
use self::tie_breakers::{follow_layout, prefer_clauses_on_the_same_line};
use super::fragment::{Fragment, FragmentKind};
use crate::lang::Context;
use crate::lang::doblock::messages::*;

const MAX_PARSES_TRIED: usize = 256;

#[derive(Default)]
pub(super) struct Resolution {
    /// For each fragment, whether it is a `while` that is a clause.
    pub is_clause: Vec<bool>,
    /// There are too few `endwhile`s for any parse.
    pub lacks_endwhile: bool,
}

pub(super) fn resolve(context: &Context, fragments: &[Fragment]) -> Resolution {
    if !fragments.iter().any(|fragment| matches!(fragment.kind, FragmentKind::While(_))) {
        return Resolution::default();
    }
    let mut steps = steps(fragments);
    let Some(open) = narrow(&mut steps, NONE_OPEN, NONE_OPEN) else {
        // No parse pairs them all. Take the one that comes closest, for the error to be found in.
        let lacks_endwhile = steps.iter().map(|step| step.change.min).sum::<isize>() > 0;
        let loops = |step: &Step| if lacks_endwhile { step.change.min } else { step.change.max };
        return Resolution { is_clause: clauses(fragments, &steps, loops), lacks_endwhile };
    };
    if steps.iter().any(Step::is_undecided) {
        context.rests_on("while-after-do");
        try_every_parse(fragments, &mut steps);
    }
    if steps.iter().any(Step::is_undecided) {
        prefer_clauses_on_the_same_line(fragments, &mut steps, &open);
    }
    if steps.iter().any(Step::is_undecided) {
        follow_layout(context, fragments, &mut steps);
    }
    if steps.iter().any(Step::is_undecided) {
        report_ambiguity(context, fragments, &steps);
    }
    Resolution {
        is_clause: clauses(fragments, &steps, |step| step.change.min),
        lacks_endwhile: false,
    }
}

/// [`Resolution::is_clause`], if each step opens so many `loops`.
fn clauses(fragments: &[Fragment], steps: &[Step], loops: impl Fn(&Step) -> isize) -> Vec<bool> {
    let mut is_clause = vec![false; fragments.len()];
    for step in steps.iter().filter(|step| step.change.min >= 0) {
        is_clause[step.first_fragment..][..step.fragments - loops(step) as usize].fill(true);
    }
    is_clause
}

/// Counting cannot see that a clause may follow an `endwhile` only if the loop that it
/// closes is a `do`'s body. Where parses are few, trying them all does. Where they are
/// many, a false one may stay among them, for the tie-breakers or an error to deal with.
fn try_every_parse(fragments: &[Fragment], steps: &mut [Step]) {
    let choices = |step: &Step| (step.change.max - step.change.min + 1) as usize;
    let count = steps.iter().map(choices).fold(1, usize::saturating_mul);
    if count > MAX_PARSES_TRIED
        || !fragments.windows(2).any(|pair| {
            matches!((&pair[0].kind, &pair[1].kind), (FragmentKind::Do, FragmentKind::While(_)))
        })
    {
        return;
    }
    let parse = |mut number: usize| -> Vec<Step> {
        let choose = |step: &Step| {
            let choice = number % choices(step);
            number /= choices(step);
            Step { change: Range::exactly(step.change.min + choice as isize), ..*step }
        };
        steps.iter().map(choose).collect()
    };
    let grammatical = (0..count).map(parse).filter(|parse| {
        is_grammatical(fragments, &clauses(fragments, parse, |step| step.change.min))
    });
    let widest = grammatical.reduce(|mut all, one| {
        all.iter_mut().zip(one).for_each(|(all, one)| all.change = all.change.covering(one.change));
        all
    });
    if let Some(widest) = widest {
        steps.copy_from_slice(&widest);
    }
}

/// Whether every clause has a `do`, and every loop an `endwhile`.
fn is_grammatical(fragments: &[Fragment], is_clause: &[bool]) -> bool {
    let (mut awaiting_body, mut awaiting_clause, mut loops) = (0, 0_usize, Vec::new());
    let each_fits = fragments.iter().zip(is_clause).try_for_each(|(fragment, is_clause)| {
        (awaiting_body, awaiting_clause) = match (&fragment.kind, is_clause) {
            (FragmentKind::Do, _) => (awaiting_body + 1, 0),
            (FragmentKind::Statement(_) | FragmentKind::StrayEndIf, _) => (0, awaiting_body),
            (FragmentKind::Clause(_), _) | (FragmentKind::While(_), true) => {
                (0, awaiting_clause.checked_sub(1)?)
            }
            (FragmentKind::While(_), false) => {
                loops.push(awaiting_body);
                (0, 0)
            }
            (FragmentKind::EndWhile, _) => (0, loops.pop()?),
        };
        Some(())
    });
    each_fits.is_some() && loops.is_empty()
}

fn report_ambiguity(context: &Context, fragments: &[Fragment], steps: &[Step]) {
    let mut undecided = steps.iter().filter(|step| step.is_undecided());
    let mut next = || {
        undecided.next().map(|step| {
            fragments[step.first_fragment + step.fragments - step.change.min as usize - 1].first
        })
    };
    let Some((one, other)) = next().zip(next()) else { return };
    let error = AMBIGUOUS_WHILE.at(one.span).label(other.span, &THE_OTHER_WHILE);
    context.report_unpaired(error.hint(&FIRST_READING).hint(&SECOND_READING).hint(&SETTLE_WHILE));
}
