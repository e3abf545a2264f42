//! Which procedures are replaced by their bodies.

use super::call_graph::CallGraph;
use super::survey::Survey;
use crate::ast::{Binding, Program, VariableId};
use crate::vm::bytecode::fits_a_register;

/// In nodes, with whatever is inlined into it. This also bounds how deep lowering recurses.
const MAX_INLINED_SIZE: usize = 1_000;
/// How many nodes the copies of one procedure may add, and those of all procedures.
const MAX_GROWTH_EACH: usize = 2_000;
const MAX_TOTAL_GROWTH: usize = 20_000;
/// Inlined arrays lie in the caller's frame, where the limit on data does not count them.
const MAX_INLINED_CELLS: u64 = 256;

/// How many nodes a procedure may gain by being inlined once into itself.
const MAX_UNROLLING_GROWTH: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::vm) enum Inlining {
    Never,
    Everywhere,
    /// Its calls of itself are inlined, one level deep, which halves the real ones.
    IntoItself,
}

pub(super) fn choose(program: &Program, survey: &Survey, graph: &CallGraph) -> Vec<Inlining> {
    let count = program.procedures.len();
    let mut calls = vec![0_usize; count];
    for caller in &graph.order {
        for callee in &survey.procedures[caller.index()].callees {
            calls[callee.index()] += 1;
        }
    }

    let mut choices = vec![Inlining::Never; count];
    let mut inlined_sizes = vec![0; count];
    let mut runs_loops = vec![false; count];
    let mut growth_left = MAX_TOTAL_GROWTH;
    for &id in graph.order.iter().rev().filter(|&&id| id != program.main) {
        let facts = &survey.procedures[id.index()];
        let nested: usize = facts.callees.iter().map(|callee| inlined_sizes[callee.index()]).sum();
        let size = facts.size + nested;
        runs_loops[id.index()] =
            facts.has_loops || facts.callees.iter().any(|callee| runs_loops[callee.index()]);
        // Compared with a loop the calls cost little, and copies of the loop would be predicted worse.
        if graph.is_recursive(id) && runs_loops[id.index()] {
            continue;
        }
        let (choice, copies, max_growth) = if graph.is_recursive(id) {
            let own_calls = facts.callees.iter().filter(|&&callee| callee == id).count();
            (Inlining::IntoItself, own_calls, MAX_UNROLLING_GROWTH)
        } else {
            (Inlining::Everywhere, calls[id.index()] - 1, MAX_GROWTH_EACH)
        };
        let growth = size.saturating_mul(copies);
        if program[id].cells <= MAX_INLINED_CELLS
            && size <= MAX_INLINED_SIZE
            && growth <= max_growth.min(growth_left)
        {
            choices[id.index()] = choice;
            inlined_sizes[id.index()] = if choice == Inlining::Everywhere { size } else { 0 };
            growth_left -= growth;
        }
    }
    choices
}

/// Two levels of a recursion may share a function only if all that they own is in registers.
pub(super) fn unroll_only_registers(
    program: &Program,
    addressed: &[bool],
    choices: &mut [Inlining],
) {
    for (procedure, choice) in program.procedures.iter().zip(choices) {
        let is_in_memory = |&id: &VariableId| {
            let owns_memory =
                program[id].binding == Binding::Value && !fits_a_register(&program[id].type_);
            owns_memory || addressed[id.index()]
        };
        let mut variables = procedure.parameters.iter().chain(&procedure.locals);
        if *choice == Inlining::IntoItself
            && (procedure.result.is_aggregate() || variables.any(is_in_memory))
        {
            *choice = Inlining::Never;
        }
    }
}
