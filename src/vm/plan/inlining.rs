//! Which procedures are replaced by their bodies.

use super::call_graph::CallGraph;
use super::survey::Survey;
use crate::ast::Program;

/// In nodes, with whatever is inlined into it. This also bounds how deep lowering recurses.
const LARGEST_BODY: usize = 1_000;
/// How many nodes the copies of one procedure may add, and those of all procedures.
const GROWTH_EACH: usize = 2_000;
const GROWTH_IN_ALL: usize = 20_000;
/// Inlined arrays lie in the caller's frame, where the limit on data does not count them.
const MOST_CELLS: u64 = 256;

pub(super) fn choose(program: &Program, survey: &Survey, graph: &CallGraph) -> Vec<bool> {
    let count = program.procedures.len();
    let mut calls = vec![0_usize; count];
    for caller in &graph.order {
        for callee in &survey.procedures[caller.index()].callees {
            calls[callee.index()] += 1;
        }
    }

    let mut inlined = vec![false; count];
    let mut sizes = vec![0; count];
    let mut growth_left = GROWTH_IN_ALL;
    for &id in graph.order.iter().rev().filter(|&&id| id != program.main) {
        let facts = &survey.procedures[id.index()];
        let nested = facts.callees.iter().filter(|callee| inlined[callee.index()]);
        let size = facts.size + nested.map(|callee| sizes[callee.index()]).sum::<usize>();
        let growth = size.saturating_mul(calls[id.index()] - 1);
        if !graph.is_recursive(id)
            && program[id].cells <= MOST_CELLS
            && size <= LARGEST_BODY
            && growth <= GROWTH_EACH.min(growth_left)
        {
            (inlined[id.index()], sizes[id.index()]) = (true, size);
            growth_left -= growth;
        }
    }
    inlined
}
