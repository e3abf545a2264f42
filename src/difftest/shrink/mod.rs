//! Cuts a program down for as long as it still shows its difference.
//!
//! A run of an outside compiler may be slow, so the cuts go from coarse to fine, and a
//! candidate is tried only if it is new, valid, smaller, and rests on no further decision.

mod edits;

use std::collections::HashSet;
use std::time::Instant;

use super::sketch::{Body, MAIN, Sketch, VariableId};
use super::{Finding, Judge, Specimen};
use crate::conformance::run::outcome::Ending;

/// Past `deadline` it settles for what it has. `None` if nothing smaller will do.
pub(super) fn shrink(
    original: &Finding,
    judge: &Judge,
    deadline: Option<Instant>,
) -> Option<Finding> {
    let mut shrinker = Shrinker { original, smaller: None, judge, deadline, tried: HashSet::new() };
    shrinker.drop_unexecuted();
    loop {
        let before = shrinker.best().specimen.size();
        shrinker.drop_commands();
        for edits in edits::ALL {
            shrinker.try_each(edits);
            shrinker.drop_declarations();
        }
        if shrinker.best().specimen.size() == before {
            return shrinker.smaller;
        }
    }
}

struct Shrinker<'judge> {
    original: &'judge Finding,
    smaller: Option<Finding>,
    judge: &'judge Judge<'judge>,
    deadline: Option<Instant>,
    tried: HashSet<String>,
}

impl Shrinker<'_> {
    fn best(&self) -> &Finding {
        self.smaller.as_ref().unwrap_or(self.original)
    }

    fn sketch(&self) -> &Sketch {
        &self.best().specimen.sketch
    }

    fn drop_unexecuted(&mut self) {
        let Specimen { sketch, audit, .. } = &self.best().specimen;
        let mut candidate = sketch.clone();
        candidate.remove(|command| !audit.executed.contains(&command.id));
        self.attempt(candidate);
    }

    /// Level by level, and main first, since what it drops takes whole blocks with it.
    fn drop_commands(&mut self) {
        let mut block = MAIN;
        while block < self.sketch().blocks.len() {
            for depth in 0.. {
                let body = self.sketch().blocks.get(block).map(|block| &block.body);
                let ids = body.map(|body| ids_at(body, depth)).unwrap_or_default();
                if ids.is_empty() {
                    break;
                }
                self.drop_among(ids, |sketch, ids| {
                    sketch.remove(|command| ids.contains(&command.id))
                });
            }
            self.drop_declarations();
            block += 1;
        }
    }

    fn drop_declarations(&mut self) {
        // Later blocks go first, so the numbers of those still to be tried stay right.
        self.drop_among_once(self.sketch().unreachable_blocks(), |sketch, blocks| {
            blocks.iter().rev().for_each(|&block| sketch.remove_block(block))
        });
        let sketch = self.sketch();
        let mentions = sketch.mentions();
        let sizes: Vec<_> = mentions.iter().filter_map(|&id| sketch[id].size_name).collect();
        let declared =
            sketch.globals.iter().chain(sketch.blocks.iter().flat_map(|block| &block.locals));
        let unused = declared.copied().filter(|id| !mentions.contains(id) && !sizes.contains(id));
        self.drop_among(unused.collect(), undeclare);
    }

    /// Tries dropping them all, then halves, then quarters, down to each alone.
    fn drop_among<Item: Copy>(
        &mut self,
        mut items: Vec<Item>,
        remove: impl Fn(&mut Sketch, &[Item]),
    ) {
        let mut length = items.len();
        while length > 0 && !items.is_empty() {
            let mut end = items.len();
            while end > 0 {
                let chunk = end.saturating_sub(length)..end;
                end = chunk.start;
                if self.attempt_with(|sketch| remove(sketch, &items[chunk.clone()])) {
                    items.drain(chunk);
                }
            }
            length = if length == 1 { 0 } else { length.min(items.len()).div_ceil(2) };
        }
    }

    /// All together, or else each alone, from the last.
    fn drop_among_once<Item: Copy>(
        &mut self,
        items: Vec<Item>,
        remove: impl Fn(&mut Sketch, &[Item]),
    ) {
        if !self.attempt_with(|sketch| remove(sketch, &items)) {
            for item in items.into_iter().rev() {
                self.attempt_with(|sketch| remove(sketch, &[item]));
            }
        }
    }

    /// After a success the list is made anew, and taken up at the same position.
    fn try_each(&mut self, edits: edits::Edits) {
        let mut position = 0;
        loop {
            let mut candidates = edits(&self.best().specimen).into_iter().skip(position);
            match candidates.position(|candidate| self.attempt(candidate)) {
                Some(failures) => position += failures,
                None => return,
            }
        }
    }

    fn attempt_with(&mut self, edit: impl FnOnce(&mut Sketch)) -> bool {
        let mut candidate = self.sketch().clone();
        edit(&mut candidate);
        self.attempt(candidate)
    }

    fn attempt(&mut self, candidate: Sketch) -> bool {
        if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            return false;
        }
        let text = candidate.text();
        if text.lines().count() > self.best().lines() || !self.tried.insert(text) {
            return false;
        }
        let (best, allowed) =
            (&self.best().specimen, &self.original.specimen.case.header.decisions);
        let specimen = Specimen::if_sound(candidate).filter(|specimen| {
            specimen.size() < best.size()
                && specimen.case.header.decisions.iter().all(|decision| allowed.contains(decision))
                && (specimen.audit.halt.is_none() || best.audit.halt.is_some())
        });
        let finding =
            specimen.and_then(|specimen| Finding::of(self.original.seed, specimen, self.judge));
        let Some(finding) = finding.filter(|finding| self.is_alike(finding)) else { return false };
        self.smaller = Some(finding);
        true
    }

    /// Another ending is likely another fault, but a hang is worth trading for anything quicker.
    fn is_alike(&self, finding: &Finding) -> bool {
        let (old, new) = (self.best().failure(), finding.failure());
        let was_endless = matches!(old.outcome.ending, Ending::TimedOut | Ending::Flooded);
        // If only the output is wrong, a run-time error on both sides is beside the point.
        let ends_rightly = |finding: &Finding| {
            finding.failure().outcome.ending
                == Ending::expected(&finding.specimen.case.header.expected)
        };
        old.runner.id() == new.runner.id()
            && (was_endless
                || old.outcome.ending == new.outcome.ending
                || (ends_rightly(self.best()) && ends_rightly(finding)))
    }
}

fn ids_at(body: &Body, depth: usize) -> Vec<u32> {
    match depth.checked_sub(1) {
        None => body.iter().map(|command| command.id).collect(),
        Some(depth) => body
            .iter()
            .flat_map(|command| command.bodies())
            .flat_map(|body| ids_at(body, depth))
            .collect(),
    }
}

fn undeclare(sketch: &mut Sketch, doomed: &[VariableId]) {
    let locals = sketch.blocks.iter_mut().map(|block| &mut block.locals);
    locals.chain([&mut sketch.globals]).for_each(|list| list.retain(|id| !doomed.contains(id)));
    for variable in &mut sketch.variables {
        variable.size_name = variable.size_name.filter(|name| !doomed.contains(name));
    }
}
