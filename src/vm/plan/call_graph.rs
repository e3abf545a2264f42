//! Which procedures can run, which are recursive, and how deep their calls can go.

use super::survey::Survey;
use crate::ast::{ProcedureId, Program};
use crate::vm::bytecode::Cost;

pub(in crate::vm) struct CallGraph {
    /// The procedures that `main` can reach. Callers come before callees, cycles aside.
    pub order: Vec<ProcedureId>,
    /// Procedures that can run each other have the same leader.
    leaders: Vec<Option<ProcedureId>>,
    recursive: Vec<bool>,
    in_a_ring: Vec<bool>,
    deepest: Vec<Cost>,
}

impl CallGraph {
    pub(super) fn new(program: &Program, survey: &Survey) -> Self {
        let count = program.procedures.len();
        let order = reverse_postorder(program.main, survey);
        let leaders = find_leaders(&order, survey);
        let mut recursive = vec![false; count];
        let mut in_a_ring = vec![false; count];
        let mut deepest = vec![Cost::default(); count];
        for &caller in &order {
            let callees = &survey.procedures[caller.index()].callees;
            if callees.iter().any(|callee| leaders[callee.index()] == leaders[caller.index()]) {
                recursive[caller.index()] = true;
                deepest[caller.index()] = Cost::UNBOUNDED;
            }
            for &callee in callees {
                in_a_ring[callee.index()] |=
                    callee != caller && leaders[callee.index()] == leaders[caller.index()];
                let cost = deepest[caller.index()].plus(Cost::new(1, program[callee].cells));
                deepest[callee.index()] = deepest[callee.index()].max(cost);
            }
        }
        Self { order, leaders, recursive, in_a_ring, deepest }
    }

    pub fn is_recursive(&self, procedure: ProcedureId) -> bool {
        self.recursive[procedure.index()]
    }

    /// Whether it can run itself by way of another procedure.
    pub fn is_in_a_ring(&self, procedure: ProcedureId) -> bool {
        self.in_a_ring[procedure.index()]
    }

    /// Whether `caller` can run again before its call of `callee` returns.
    pub fn reenters(&self, caller: ProcedureId, callee: ProcedureId) -> bool {
        self.leaders[caller.index()] == self.leaders[callee.index()]
    }

    /// The most that the calls under way can cost as `procedure` starts, its own included.
    pub(super) fn deepest(&self, procedure: ProcedureId) -> Cost {
        self.deepest[procedure.index()]
    }
}

fn reverse_postorder(main: ProcedureId, survey: &Survey) -> Vec<ProcedureId> {
    let mut seen = vec![false; survey.procedures.len()];
    let mut order = Vec::new();
    let mut path = vec![(main, survey.procedures[main.index()].callees.iter())];
    while let Some((procedure, callees)) = path.last_mut() {
        match callees.find(|callee| !std::mem::replace(&mut seen[callee.index()], true)) {
            Some(&callee) => path.push((callee, survey.procedures[callee.index()].callees.iter())),
            None => {
                order.push(*procedure);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// The second half of Kosaraju's algorithm for strongly connected components.
fn find_leaders(order: &[ProcedureId], survey: &Survey) -> Vec<Option<ProcedureId>> {
    let mut callers = vec![Vec::new(); survey.procedures.len()];
    for &caller in order {
        for callee in &survey.procedures[caller.index()].callees {
            callers[callee.index()].push(caller);
        }
    }
    let mut leaders = vec![None; survey.procedures.len()];
    let mut pending = Vec::new();
    for &leader in order {
        pending.push(leader);
        while let Some(procedure) = pending.pop() {
            if leaders[procedure.index()].is_none() {
                leaders[procedure.index()] = Some(leader);
                pending.extend(&callers[procedure.index()]);
            }
        }
    }
    leaders
}
