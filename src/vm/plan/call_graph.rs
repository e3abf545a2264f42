//! Which procedures can run, which are recursive, and how deep their calls can go.

use super::survey::Survey;
use crate::ast::{ProcedureId, Program};
use crate::vm::bytecode::Cost;

pub(in crate::vm) struct CallGraph {
    /// The procedures that `main` can reach. Callers come before callees, cycles aside.
    pub order: Vec<ProcedureId>,
    /// The root of each procedure's strongly connected component.
    components: Vec<Option<ProcedureId>>,
    recursive: Vec<bool>,
    mutually_recursive: Vec<bool>,
    max_cost: Vec<Cost>,
}

impl CallGraph {
    pub(super) fn new(program: &Program, survey: &Survey) -> Self {
        let count = program.procedures.len();
        let order = reverse_postorder(program.main, survey);
        let components = find_components(&order, survey);
        let mut recursive = vec![false; count];
        let mut mutually_recursive = vec![false; count];
        let mut max_cost = vec![Cost::default(); count];
        for &caller in &order {
            let callees = &survey.procedures[caller.index()].callees;
            if callees.iter().any(|callee| components[callee.index()] == components[caller.index()])
            {
                recursive[caller.index()] = true;
                max_cost[caller.index()] = Cost::UNBOUNDED;
            }
            for &callee in callees {
                mutually_recursive[callee.index()] |=
                    callee != caller && components[callee.index()] == components[caller.index()];
                let cost = max_cost[caller.index()].plus(Cost::new(1, program[callee].cells));
                max_cost[callee.index()] = max_cost[callee.index()].max(cost);
            }
        }
        Self { order, components, recursive, mutually_recursive, max_cost }
    }

    pub fn is_recursive(&self, procedure: ProcedureId) -> bool {
        self.recursive[procedure.index()]
    }

    /// Whether it can run itself by way of another procedure.
    pub fn is_mutually_recursive(&self, procedure: ProcedureId) -> bool {
        self.mutually_recursive[procedure.index()]
    }

    /// Whether `caller` can run again before its call of `callee` returns.
    pub fn reenters(&self, caller: ProcedureId, callee: ProcedureId) -> bool {
        self.components[caller.index()] == self.components[callee.index()]
    }

    /// The most that the calls under way can cost as `procedure` starts, its own included.
    pub(super) fn max_cost(&self, procedure: ProcedureId) -> Cost {
        self.max_cost[procedure.index()]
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
fn find_components(order: &[ProcedureId], survey: &Survey) -> Vec<Option<ProcedureId>> {
    let mut callers = vec![Vec::new(); survey.procedures.len()];
    for &caller in order {
        for callee in &survey.procedures[caller.index()].callees {
            callers[callee.index()].push(caller);
        }
    }
    let mut components = vec![None; survey.procedures.len()];
    let mut pending = Vec::new();
    for &root in order {
        pending.push(root);
        while let Some(procedure) = pending.pop() {
            if components[procedure.index()].is_none() {
                components[procedure.index()] = Some(root);
                pending.extend(&callers[procedure.index()]);
            }
        }
    }
    components
}
