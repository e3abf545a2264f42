//! Makes a program smaller for as long as it still shows its difference.
//!
//! It removes the statements that never run. Then, until nothing helps, it removes statements
//! and declarations in ever smaller groups, and tries each of the `edits`. A run of an external
//! compiler may be slow, so a candidate is tried only if it is new, valid, smaller, and rests on
//! no further decision.

mod edits;

use std::collections::HashSet;
use std::time::Instant;

use super::finding::{Finding, Judge};
use super::generated_case::GeneratedCase;
use super::languages;
use super::tree::{Body, MAIN, SourceTree, StatementId, VariableId};
use crate::conformance::run::outcome::Ending;
use crate::stack;

/// The smallest program found by `deadline`. `None` if no smaller one shows the difference.
pub(super) fn shrink(
    original: &Finding,
    judge: &Judge,
    deadline: Option<Instant>,
) -> Option<Finding> {
    let shrinker = Shrinker { original, smaller: None, judge, deadline, tried: HashSet::new() };
    stack::with_room(|| shrinker.run())
}

struct Shrinker<'judge> {
    original: &'judge Finding,
    smaller: Option<Finding>,
    judge: &'judge Judge<'judge>,
    deadline: Option<Instant>,
    tried: HashSet<String>,
}

impl Shrinker<'_> {
    fn run(mut self) -> Option<Finding> {
        self.drop_unexecuted();
        loop {
            let before = self.best().generated.size();
            self.drop_statements();
            for edits in edits::ALL {
                self.try_each(edits);
                self.drop_declarations();
            }
            if self.best().generated.size() == before {
                return self.smaller;
            }
        }
    }

    fn best(&self) -> &Finding {
        self.smaller.as_ref().unwrap_or(self.original)
    }

    fn tree(&self) -> &SourceTree {
        &self.best().generated.tree
    }

    fn drop_unexecuted(&mut self) {
        let GeneratedCase { tree, prediction, .. } = &self.best().generated;
        let mut candidate = tree.clone();
        candidate.remove(|statement| !prediction.executed.contains_key(&statement.id));
        self.attempt(candidate);
    }

    /// Level by level, and main first, since what it drops takes whole procedures with it.
    fn drop_statements(&mut self) {
        let mut procedure = MAIN;
        while procedure < self.tree().procedures.len() {
            for depth in 0.. {
                let body = self.tree().procedures.get(procedure).map(|procedure| &procedure.body);
                let ids = body.map(|body| ids_at(body, depth)).unwrap_or_default();
                if ids.is_empty() {
                    break;
                }
                self.drop_among(ids, |tree, ids| {
                    tree.remove(|statement| ids.contains(&statement.id))
                });
            }
            self.drop_declarations();
            procedure += 1;
        }
    }

    fn drop_declarations(&mut self) {
        // Later procedures go first, so the numbers of those still to be tried stay right.
        self.drop_among_once(self.tree().unreachable_procedures(), |tree, procedures| {
            procedures.iter().rev().for_each(|&procedure| tree.remove_procedure(procedure))
        });
        let tree = self.tree();
        let mentions = tree.mentions();
        let sizes: Vec<_> = mentions.iter().filter_map(|&id| tree[id].size_name).collect();
        let declared = tree
            .globals
            .iter()
            .chain(tree.procedures.iter().flat_map(|procedure| &procedure.locals));
        let unused = declared.copied().filter(|id| !mentions.contains(id) && !sizes.contains(id));
        self.drop_among(unused.collect(), undeclare);
    }

    /// Tries dropping them all, then halves, then quarters, down to each alone.
    fn drop_among<Item: Copy>(
        &mut self,
        mut items: Vec<Item>,
        remove: impl Fn(&mut SourceTree, &[Item]),
    ) {
        let mut length = items.len();
        while length > 0 && !items.is_empty() {
            let mut end = items.len();
            while end > 0 {
                let chunk = end.saturating_sub(length)..end;
                end = chunk.start;
                if self.attempt_with(|tree| remove(tree, &items[chunk.clone()])) {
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
        remove: impl Fn(&mut SourceTree, &[Item]),
    ) {
        if !self.attempt_with(|tree| remove(tree, &items)) {
            for item in items.into_iter().rev() {
                self.attempt_with(|tree| remove(tree, &[item]));
            }
        }
    }

    /// After a success the list is made anew, and taken up at the same position.
    fn try_each(&mut self, edits: edits::Edits) {
        let mut position = 0;
        loop {
            let mut candidates = edits(&self.best().generated).into_iter().skip(position);
            match candidates.position(|candidate| self.attempt(candidate)) {
                Some(failures) => position += failures,
                None => return,
            }
        }
    }

    fn attempt_with(&mut self, edit: impl FnOnce(&mut SourceTree)) -> bool {
        let mut candidate = self.tree().clone();
        edit(&mut candidate);
        self.attempt(candidate)
    }

    fn attempt(&mut self, candidate: SourceTree) -> bool {
        if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            return false;
        }
        let printed = languages::print(&candidate);
        let is_longer = printed.text.lines().count() > self.best().lines();
        if is_longer || !self.tried.insert(printed.text.clone()) {
            return false;
        }
        let (best, allowed) =
            (&self.best().generated, &self.original.generated.case.header.decisions);
        let generated =
            GeneratedCase::if_accepted(best.language, candidate, printed).filter(|generated| {
                // If the bug is in the reference, only the oracle can validate a candidate.
                (generated.matches_oracle
                    || (!best.matches_oracle && generated.prediction.halt.is_none()))
                    && generated.size() < best.size()
                    && generated
                        .case
                        .header
                        .decisions
                        .iter()
                        .all(|decision| allowed.contains(decision))
                    && (generated.prediction.halt.is_none() || best.prediction.halt.is_some())
            });
        let finding =
            generated.and_then(|generated| Finding::of(self.original.seed, generated, self.judge));
        let Some(finding) = finding.filter(|finding| self.is_same_failure(finding)) else {
            return false;
        };
        self.smaller = Some(finding);
        true
    }

    /// Another ending is probably another bug. But any failure may replace a hang, which is slow.
    fn is_same_failure(&self, finding: &Finding) -> bool {
        let (old, new) = (self.best().first_failure(), finding.first_failure());
        let was_endless = matches!(old.outcome.ending, Ending::TimedOut | Ending::Flooded);
        // If only the output is wrong, a run-time error on both sides is beside the point.
        let ends_rightly = |finding: &Finding| {
            finding.first_failure().outcome.ending
                == Ending::expected(&finding.generated.case.header.expected)
        };
        old.runner.id() == new.runner.id()
            && (was_endless
                || old.outcome.ending == new.outcome.ending
                || (ends_rightly(self.best()) && ends_rightly(finding)))
    }
}

fn ids_at(body: &Body, depth: usize) -> Vec<StatementId> {
    match depth.checked_sub(1) {
        None => body.iter().map(|statement| statement.id).collect(),
        Some(depth) => body
            .iter()
            .flat_map(|statement| statement.bodies())
            .flat_map(|body| ids_at(body, depth))
            .collect(),
    }
}

fn undeclare(tree: &mut SourceTree, removed: &[VariableId]) {
    let locals = tree.procedures.iter_mut().map(|procedure| &mut procedure.locals);
    locals.chain([&mut tree.globals]).for_each(|list| list.retain(|id| !removed.contains(id)));
    for variable in &mut tree.variables {
        variable.size_name = variable.size_name.filter(|name| !removed.contains(name));
    }
}
