//! Finding the instruction at which a compiler's stack code goes wrong.
//!
//! Right code may differ from ours in its addresses, its order and its idioms. So the two texts
//! are never compared, only the two runs:
//!
//! 1. Find the first thing that is certainly wrong: a wrong write, a fault, an early end, or no end.
//! 2. If the run has reached the wrong write, go back to the jump that decided it.
//! 3. If it has reached the right write with the wrong value, follow that value back, beside ours,
//!    to the first step at which the two differ.
//!
//! Which step is chosen is a judgement. What the finding says of that step is always a fact.

use std::ops::Range;

use crate::machine::Code;
use crate::machine::watch::{Action, End, Recording, Step, Value};

/// Stack code with its run.
pub(super) struct Run<'code> {
    pub code: &'code Code,
    pub recording: Recording,
}

/// Steps are indexes into the two recordings.
#[derive(Debug)]
pub(super) struct Divergence {
    pub step: usize,
    /// The step of ours that does what is missing or wrong.
    pub our_step: Option<usize>,
    pub finding: Finding,
}

/// `due` is the value that a right run has instead of the step's own.
#[derive(Debug)]
pub(super) enum Finding {
    /// The machine stops.
    Fault,
    /// The step writes the wrong text, or ends the run too soon.
    Mismatch(Mismatch),
    /// The step is the jump that leads to a mismatch. `route` has the steps since the last write.
    WrongTurn {
        then: Mismatch,
        route: Range<usize>,
    },
    /// The step closes a loop that never ends. `route` is its last pass.
    Endless {
        route: Range<usize>,
    },
    SwappedOperands {
        due: String,
    },
    WrongResult {
        due: String,
    },
    WrongOperand {
        found: String,
        due: String,
    },
    /// The step loads a cell in which nothing was stored.
    NeverStored {
        due: String,
    },
    /// The step loads one cell, but the step `placed_by` has put the value in another.
    WrongCell {
        due: String,
        placed_by: usize,
    },
    /// The step stores over the value.
    Overwritten {
        due: String,
    },
    /// The step pushes the value, and nothing takes it.
    Abandoned,
}

/// The first difference in the output. An empty `written` is the end of the run, and an empty
/// `due` is the end of the expected output.
#[derive(Debug)]
pub(super) struct Mismatch {
    pub written: Vec<u8>,
    pub due: Vec<u8>,
}

/// None if nothing that was recorded is wrong. `is_endless` tells that the run has timed out.
pub(super) fn find(
    theirs: &Run,
    ours: Option<&Run>,
    expected: &[u8],
    is_endless: bool,
) -> Option<Divergence> {
    let (steps, last) = (&theirs.recording.steps, theirs.recording.steps.len() - 1);
    let our_write_at = |offset| ours.and_then(|ours| ours.write_at(offset));
    let due_at = |offset| match ours.zip(our_write_at(offset)) {
        Some((ours, write)) => &ours[write].output,
        None => &expected[offset..],
    };
    // How much of the output is right, and the first step after that.
    let (mut agreed, mut since, mut wrong) = (0, 0, None);
    for (index, Step { output, .. }) in steps.iter().enumerate() {
        let is_whole = our_write_at(agreed).is_none() || output.len() >= due_at(agreed).len();
        if !output.is_empty() && is_whole && expected[agreed..].starts_with(output) {
            (agreed, since) = (agreed + output.len(), index + 1);
        } else if !output.is_empty() && !is_space_after_a_number(output, &expected[..agreed]) {
            wrong = Some(index);
            break;
        }
    }
    let step = match (wrong, theirs.recording.end) {
        (Some(step), _) => step,
        (None, End::Halted) if agreed < expected.len() => last,
        (None, End::Failed) => {
            return Some(Divergence { step: last, our_step: None, finding: Finding::Fault });
        }
        (None, End::CutShort) if is_endless => return theirs.endless_loop(),
        (None, _) => return None,
    };
    let mismatch = Mismatch { written: steps[step].output.clone(), due: due_at(agreed).to_vec() };
    let our_step = our_write_at(agreed);
    let Some(ours) = ours else {
        return Some(Divergence { step, our_step, finding: Finding::Mismatch(mismatch) });
    };
    Some(Runs { theirs, ours, since }.explain(step, our_step, mismatch))
}

/// The suite forgives this, since no specification forbids it.
fn is_space_after_a_number(output: &[u8], before: &[u8]) -> bool {
    output.trim_ascii().is_empty() && before.last().is_some_and(u8::is_ascii_digit)
}

#[derive(Clone, Copy)]
struct Runs<'run> {
    theirs: &'run Run<'run>,
    ours: &'run Run<'run>,
    /// Their first step after the last right write.
    since: usize,
}

/// Where following a wrong value ends.
enum Origin {
    Step(Divergence),
    /// The value is right for the way that the run has taken, so this branch is to blame.
    Branch(usize),
}

impl<'run> Runs<'run> {
    fn explain(self, step: usize, our_step: Option<usize>, mismatch: Mismatch) -> Divergence {
        let Self { theirs, ours, since } = self;
        // Where their code has the write that is due. Both have their writes in the program's order.
        let (their_writes, our_writes) = (theirs.write_positions(), ours.write_positions());
        let has_every_write = their_writes.len() == our_writes.len();
        let rank = our_step.and_then(|due| our_writes.binary_search(&ours[due].position).ok());
        let target = rank.filter(|_| has_every_write).map(|rank| their_writes[rank]);
        let is_elsewhere = has_every_write && target != Some(theirs[step].position);

        let values =
            our_step.and_then(|due| theirs[step].operands.last().zip(ours[due].operands.last()));
        let origin = match values {
            _ if is_elsewhere => theirs.deciding_jump(since..step, target).map(Origin::Branch),
            Some((found, due)) if !found.equals(due) => Some(self.follow(found, due, step)),
            _ => None,
        };
        match origin {
            Some(Origin::Step(divergence)) => divergence,
            Some(Origin::Branch(jump)) => {
                if let Some(divergence) = self.wrong_assignment(jump) {
                    return divergence;
                }
                let route = since.min(jump)..step + 1;
                let finding = Finding::WrongTurn { then: mismatch, route };
                Divergence { step: jump, our_step, finding }
            }
            None => {
                let our_jump = our_step.filter(|_| is_elsewhere).and_then(|due| ours.jump_to(due));
                Divergence {
                    step,
                    our_step: our_jump.or(our_step),
                    finding: Finding::Mismatch(mismatch),
                }
            }
        }
    }

    /// Their step `user` has taken `found`, where ours takes `due`.
    fn follow(self, mut found: &'run Value, mut due: &'run Value, mut user: usize) -> Origin {
        loop {
            if let Some(origin) = self.other_way(found, due, user) {
                return origin;
            }
            if let Some(divergence) = self.misplaced(found, due, user) {
                return Origin::Step(divergence);
            }
            let (their_step, our_step) = (&self.theirs[found.made_by], &self.ours[due.made_by]);
            let next = match (&their_step.operands[..], &our_step.operands[..]) {
                ([a, b], [x, y]) if a.equals(x) && !b.equals(y) => (b, y),
                ([a, b], [x, y]) if b.equals(y) && !a.equals(x) => (a, x),
                ([a], [x]) if !a.equals(x) => (a, x),
                _ => return Origin::Step(self.miscomputed(found, due, user)),
            };
            (user, (found, due)) = (found.made_by, next);
        }
    }

    /// A loop that makes a pass too many or too few, or the wrong side of a branch, leaves a value
    /// that is not wrong in itself.
    fn other_way(self, found: &Value, due: &Value, user: usize) -> Option<Origin> {
        let Self { theirs, ours, since } = self;
        let branch_in = |steps: Range<usize>| {
            let steps = steps.start.max(since)..steps.end;
            theirs.deciding_jump(steps, None).map(Origin::Branch)
        };
        // A constant that is written at once has been chosen by nothing but the write itself.
        let is_chosen = theirs[found.made_by].action == Action::Constant
            && (found.placed_by != found.made_by || theirs[user].action != Action::Write);
        if ours.is_made_from(due, found) {
            branch_in(found.made_by..user)
        } else if is_chosen || theirs.is_made_from(found, due) {
            branch_in(0..found.made_by)
        } else {
            None
        }
    }

    /// A branch may only show an earlier mistake: a stored result that differs from the one that we
    /// store for the same operands.
    fn wrong_assignment(self, branch: usize) -> Option<Divergence> {
        let Self { theirs, ours, .. } = self;
        theirs.stored_results(branch).find_map(|(found, store)| {
            let has_same_operands = |(due, _): &(&Value, usize)| match (
                &theirs[found.made_by].operands[..],
                &ours[due.made_by].operands[..],
            ) {
                ([a, b], [x, y]) => (a.equals(x) && b.equals(y)) || (a.equals(y) && b.equals(x)),
                _ => false,
            };
            let (due, _) = ours.stored_results(usize::MAX).find(has_same_operands)?;
            (!ours.has(found)).then(|| self.miscomputed(found, due, store))
        })
    }

    /// The right value was there, and was lost on its way through the cells.
    fn misplaced(self, found: &Value, due: &Value, user: usize) -> Option<Divergence> {
        let Self { theirs, ours, .. } = self;
        let is_like_ours = |value: &Value| {
            value.equals(due) && theirs[value.made_by].action == ours[due.made_by].action
        };
        let mut results = (0..user).rev().filter_map(|index| theirs[index].result.as_ref());
        let (seen, address) = results.find(|(value, _)| is_like_ours(value))?;
        let (their_moves, our_moves) = (theirs.moves(found), ours.moves(due));
        // Count back from the use, to the move of ours that comes after the last one of theirs.
        let distance = our_moves.len().saturating_sub(theirs.moves(seen).len() + 1);
        let our_step = our_moves.get(distance).copied();
        let is_taken = (seen.placed_by..user).any(|index| {
            theirs[index].operands.iter().any(|operand| operand.placed_by == seen.placed_by)
        });
        if theirs[seen.placed_by].action != Action::Store {
            if is_taken {
                return None;
            }
            if our_step.is_none_or(|step| ours[step].action == Action::Store) {
                return Some(Divergence {
                    step: seen.placed_by,
                    our_step,
                    finding: Finding::Abandoned,
                });
            }
        }
        let is_load = |step: &&usize| theirs[**step].action == Action::Load;
        let &load =
            their_moves.get(distance).filter(is_load).or(their_moves.iter().find(is_load))?;
        let (due, placed_by) = (due.text.clone(), seen.placed_by);
        let stored_by = theirs[load].operands.first()?.placed_by;
        let (step, finding) = match theirs[load].address? == *address {
            _ if load < placed_by => return None,
            true if stored_by > placed_by => (stored_by, Finding::Overwritten { due }),
            true => return None,
            false => (load, Finding::WrongCell { due, placed_by }),
        };
        Some(Divergence { step, our_step, finding })
    }

    fn miscomputed(self, found: &Value, due: &Value, user: usize) -> Divergence {
        let Self { theirs, ours, .. } = self;
        let (their_step, our_step) = (&theirs[found.made_by], &ours[due.made_by]);
        let moves = theirs.moves(found);
        let first_user = moves.last().copied().unwrap_or(user);
        // Counted back from the use, their move that matches our first one.
        let same_move = moves[..ours.moves(due).len().min(moves.len())].last();
        let is_swapped = match (&their_step.operands[..], &our_step.operands[..]) {
            ([a, b], [x, y]) => a.equals(y) && b.equals(x) && !a.equals(b),
            _ => false,
        };
        let is_also_ours = ours.has(found);
        let (made_by, our_maker) = (found.made_by, due.made_by);
        let (found, due) = (found.text.clone(), due.text.clone());
        let (step, finding) = match their_step.action {
            _ if is_swapped => (made_by, Finding::SwappedOperands { due }),
            Action::Allocate if theirs[first_user].action == Action::Load => {
                (first_user, Finding::NeverStored { due })
            }
            Action::Compute if our_step.action == Action::Compute => {
                (made_by, Finding::WrongResult { due })
            }
            Action::Constant | Action::Compute | Action::Read | Action::Address
                if !is_also_ours =>
            {
                (made_by, Finding::WrongResult { due })
            }
            // The value has its place in the program, so an operation on it is missing.
            _ if our_step.action == Action::Compute => {
                (same_move.copied().unwrap_or(user), Finding::WrongOperand { found, due })
            }
            _ => (user, Finding::WrongOperand { found, due }),
        };
        Divergence { step, our_step: Some(our_maker), finding }
    }
}

impl Run<'_> {
    /// The step whose output starts at this offset.
    fn write_at(&self, offset: usize) -> Option<usize> {
        let mut written = 0;
        self.recording.steps.iter().position(|step| {
            written += step.output.len();
            !step.output.is_empty() && written - step.output.len() == offset
        })
    }

    fn has(&self, value: &Value) -> bool {
        let mut results = self.recording.steps.iter().filter_map(|step| step.result.as_ref());
        results.any(|(result, _)| result.equals(value))
    }

    /// The computed values that the first `count` steps store, each with the step that does.
    fn stored_results(&self, count: usize) -> impl Iterator<Item = (&Value, usize)> {
        let steps = self.recording.steps.iter().zip(0..count);
        let stored = steps.filter(|(step, _)| step.action == Action::Store);
        let stored = stored.filter_map(|(step, index)| Some((step.operands.last()?, index)));
        stored.filter(|(value, _)| self[value.made_by].action == Action::Compute)
    }

    fn write_positions(&self) -> Vec<usize> {
        let positions = 0..self.code.spans().len();
        positions.filter(|&position| self.code.action(position) == Action::Write).collect()
    }

    /// The loads and stores that have brought a value to where it is, the latest first.
    fn moves(&self, value: &Value) -> Vec<usize> {
        let earlier = |&step: &usize| Some(self[step].operands.last()?.placed_by);
        let steps = std::iter::successors(Some(value.placed_by), earlier);
        steps.take_while(|&step| step != value.made_by).collect()
    }

    /// Whether `value` was computed from `other` by repeating one instruction, as a loop does.
    fn is_made_from(&self, value: &Value, other: &Value) -> bool {
        let position = self[value.made_by].position;
        let earlier = |value: &&Value| {
            let step = &self[value.made_by];
            step.operands.first().filter(|_| step.position == position)
        };
        std::iter::successors(Some(value), earlier).any(|value| value.equals(other))
    }

    /// The last branch among `steps`, but none after a jump over the instruction at `target`.
    fn deciding_jump(&self, steps: Range<usize>, target: Option<usize>) -> Option<usize> {
        let skips = |&step: &usize| {
            let skipped = self[step].position + 1..self[step + 1].position;
            matches!(self[step].action, Action::Jump | Action::Branch)
                && target.is_some_and(|target| skipped.contains(&target))
        };
        let skip = steps.clone().find(skips);
        let last_branch =
            |end| (steps.start..end).rfind(|&step| self[step].action == Action::Branch);
        let Some(mut branch) = last_branch(skip.map_or(steps.end, |step| step + 1)) else {
            return skip;
        };
        // MP has no comparisons, so a branch often tests a 0 or 1 that an earlier one has chosen.
        while let Some(chooser) = (self[branch].operands.first())
            .filter(|tested| self[tested.made_by].action == Action::Constant)
            .and_then(|tested| last_branch(tested.made_by))
        {
            branch = chooser;
        }
        Some(branch)
    }

    /// The last jump or call that was taken on the way from the previous write to this one.
    fn jump_to(&self, write: usize) -> Option<usize> {
        let mut since_last_write =
            (0..write).rev().take_while(|&step| self[step].output.is_empty());
        since_last_write.find(|&step| self[step + 1].position != self[step].position + 1)
    }

    fn endless_loop(&self) -> Option<Divergence> {
        let steps = &self.recording.steps;
        let goes_back = |&step: &usize| steps[step + 1].position <= steps[step].position;
        let is_jump = |&step: &usize| steps[step].action != Action::Return;
        let step = (0..steps.len() - 1).rev().filter(is_jump).find(goes_back)?;
        let before = (0..step).rfind(|&other| steps[other].position == steps[step].position)?;
        let finding = Finding::Endless { route: before + 1..step + 1 };
        Some(Divergence { step, our_step: None, finding })
    }
}

impl std::ops::Index<usize> for Run<'_> {
    type Output = Step;

    fn index(&self, step: usize) -> &Step {
        &self.recording.steps[step]
    }
}
