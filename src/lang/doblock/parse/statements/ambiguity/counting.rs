//! The choices that follow from counting the open loops.

use crate::lang::doblock::parse::statements::fragment::{Fragment, FragmentKind};

/// An `endwhile`, or `while`s in a row. Once one of a row opens a loop the rest are inside
/// it and do too, so the loops are the last of the row.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub first_fragment: usize,
    pub fragments: usize,
    /// How many more loops may be open after it than before.
    pub change: Range,
}

/// The counts from `min` to `max`, both included.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Range {
    pub min: isize,
    pub max: isize,
}

pub(super) const NONE_OPEN: Range = Range::exactly(0);

/// Each `while` may be a clause only as long as some `do` has a body and no clause yet.
pub(super) fn steps(fragments: &[Fragment]) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut bodies = LoopsAsBodies::default();
    // The `do`s that await a body, and those that have one and could take a clause.
    let (mut awaiting_body, mut awaiting_clause) = (0, 0_usize);
    let mut index = 0;
    while let Some(fragment) = fragments.get(index) {
        let mut taken = 1;
        match fragment.kind {
            FragmentKind::Do => (awaiting_body, awaiting_clause) = (awaiting_body + 1, 0),
            FragmentKind::Statement(_) | FragmentKind::StrayEndIf => {
                (awaiting_body, awaiting_clause) = (0, awaiting_body)
            }
            FragmentKind::Clause(_) => awaiting_clause = awaiting_clause.saturating_sub(1),
            FragmentKind::EndWhile => {
                (awaiting_body, awaiting_clause) = (0, bodies.close());
                steps.push(Step {
                    first_fragment: index,
                    fragments: 1,
                    change: Range::exactly(-1),
                });
            }
            FragmentKind::While(_) => {
                let is_while =
                    |fragment: &&Fragment| matches!(fragment.kind, FragmentKind::While(_));
                taken = fragments[index..].iter().take_while(is_while).count();
                let min = taken.saturating_sub(awaiting_clause);
                // No loop's body starts with `varying` or `for`.
                let clause_follows = fragments
                    .get(index + taken)
                    .is_some_and(|next| matches!(next.kind, FragmentKind::Clause(_)));
                let max = if clause_follows { min } else { taken };
                bodies.open(awaiting_body, min, max - min);
                (awaiting_body, awaiting_clause) = (0, awaiting_clause.saturating_sub(taken));
                steps.push(Step {
                    first_fragment: index,
                    fragments: taken,
                    change: Range { min: min as isize, max: max as isize },
                });
            }
        }
        index += taken;
    }
    steps
}

/// Tracks the loops that are the bodies of `do`s, since a clause may follow their `endwhile`.
#[derive(Default)]
struct LoopsAsBodies {
    /// The loops that are surely open, outermost first.
    open: Vec<OpenLoop>,
    /// How many `while`s so far may or may not have opened a loop.
    undecided_whiles: usize,
    maybe_open: Option<MaybeOpen>,
}

struct OpenLoop {
    /// How many `do`s it is the body of.
    dos: usize,
    undecided_whiles_before: usize,
}

/// A loop whose `endwhile` seems to have come. If an undecided `while` inside it opened a loop,
/// that took the `endwhile`, and its own is still to come.
struct MaybeOpen {
    dos: usize,
    /// Its own is at most this many `endwhile`s on.
    endwhiles_left: usize,
}

impl LoopsAsBodies {
    /// A row of `while`s after so many `dos`, of which some are `sure` to open loops.
    fn open(&mut self, dos: usize, sure: usize, undecided: usize) {
        let undecided_whiles_before = self.undecided_whiles;
        let dos = |nth| if nth == 0 { dos } else { 0 };
        self.open.extend((0..sure).map(|nth| OpenLoop { dos: dos(nth), undecided_whiles_before }));
        self.undecided_whiles += undecided;
        if let Some(outer) = &mut self.maybe_open {
            outer.endwhiles_left += sure + undecided;
        }
    }

    /// The most `do`s that the loop now closed may be the body of.
    fn close(&mut self) -> usize {
        let (mut dos, mut endwhiles_left) = match self.open.pop() {
            Some(closed) if closed.dos > 0 => {
                (closed.dos, self.undecided_whiles - closed.undecided_whiles_before)
            }
            _ => (0, 0),
        };
        if let Some(earlier) = &self.maybe_open {
            dos = dos.max(earlier.dos);
            endwhiles_left = endwhiles_left.max(earlier.endwhiles_left - 1);
        }
        self.maybe_open = (endwhiles_left > 0).then_some(MaybeOpen { dos, endwhiles_left });
        dos
    }
}

/// Takes from each step the changes that no parse makes. Gives the counts that are
/// possible before each step and after the last, or `None`, changing nothing, if no
/// parse leads from `start` to `end`.
pub(super) fn narrow(steps: &mut [Step], start: Range, end: Range) -> Option<Vec<Range>> {
    let mut open = vec![start];
    for step in steps.iter() {
        let after = open.last()?.plus(step.change);
        open.push(after.within(Range { min: 0, max: isize::MAX })?);
    }
    open[steps.len()] = open[steps.len()].within(end)?;
    for (index, step) in steps.iter_mut().enumerate().rev() {
        open[index] = open[index].within(open[index + 1].minus(step.change))?;
        step.change = step.change.within(open[index + 1].minus(open[index]))?;
    }
    Some(open)
}

impl Step {
    pub fn is_undecided(&self) -> bool {
        self.change.min < self.change.max
    }
}

impl Range {
    pub const fn exactly(count: isize) -> Self {
        Self { min: count, max: count }
    }

    fn plus(self, other: Self) -> Self {
        Self { min: self.min + other.min, max: self.max + other.max }
    }

    /// Every difference between a number in this range and one in the other.
    fn minus(self, other: Self) -> Self {
        Self { min: self.min - other.max, max: self.max - other.min }
    }

    /// The smallest range that holds both.
    pub fn covering(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The counts that are in both, if any are.
    fn within(self, other: Self) -> Option<Self> {
        let common = Self { min: self.min.max(other.min), max: self.max.min(other.max) };
        (common.min <= common.max).then_some(common)
    }
}
