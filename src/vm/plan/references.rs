//! Which parameters need a pointer or a copy, and so which variables need an address.

use super::call_graph::CallGraph;
use super::inlining::Inlining;
use super::survey::Survey;
use crate::ast::{Binding, Program, VariableId};
use crate::vm::bytecode::fits_a_register;
use crate::vm::options::Options;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::vm) enum Passing {
    /// The callee gets an address.
    Pointer,
    /// Nothing else can reach the argument during the call, so nothing can tell that the
    /// callee works on a copy and hands it back.
    Copy,
}

pub(super) struct References {
    pub passing: Vec<Passing>,
    pub addressed: Vec<bool>,
}

impl References {
    pub fn new(
        program: &Program,
        survey: &Survey,
        inlining: &[Inlining],
        options: Options,
    ) -> Self {
        let aliased = find_aliased(survey);
        let passing: Vec<_> = (program.variables.iter().zip(aliased))
            .map(|(variable, aliased)| {
                let is_copied = options.optimise && fits_a_register(&variable.type_) && !aliased;
                if is_copied { Passing::Copy } else { Passing::Pointer }
            })
            .collect();

        // An inlined parameter is its argument, so it passes a need for an address back.
        let mut addressed: Vec<_> = survey.variables.iter().map(|facts| facts.pointed_at).collect();
        let mut edges = Vec::new();
        for alias in &survey.aliases {
            let Some(argument) = alias.argument else { continue };
            if program[alias.parameter]
                .owner
                .is_some_and(|owner| inlining[owner.index()] == Inlining::Everywhere)
            {
                edges.push((alias.parameter, argument));
            } else if passing[alias.parameter.index()] == Passing::Pointer {
                addressed[argument.index()] = true;
            }
        }
        mark_reachable(&mut addressed, edges);
        Self { passing, addressed }
    }
}

/// Marks the array and record parameters that can use their argument where it is: the call
/// changes neither them nor any array or record outside it.
pub(super) fn find_lent(program: &Program, survey: &Survey, graph: &CallGraph) -> Vec<bool> {
    let mut writes_outside = vec![false; program.procedures.len()];
    let mut lent = vec![false; program.variables.len()];
    for &id in graph.order.iter().rev() {
        let facts = &survey.procedures[id.index()];
        writes_outside[id.index()] = facts.writes_outside
            || graph.is_mutually_recursive(id)
            || facts.callees.iter().any(|callee| writes_outside[callee.index()]);
        for &parameter in &program[id].parameters {
            let (variable, facts) = (&program[parameter], survey.variables[parameter.index()]);
            lent[parameter.index()] = variable.type_.is_aggregate()
                && variable.binding == Binding::Value
                && !facts.written
                && !facts.precedes_a_call
                && !writes_outside[id.index()];
        }
    }
    lent
}

/// Marks the variables that a callee might reach by some way other than the one
/// parameter that they are passed to.
fn find_aliased(survey: &Survey) -> Vec<bool> {
    let whole = survey.aliases.iter().filter_map(|alias| Some((alias.argument?, alias.parameter)));

    // A pointer made from a parameter points at its argument, and may outlive the call.
    let mut aliased: Vec<_> = survey.variables.iter().map(|facts| facts.pointed_at).collect();
    mark_reachable(
        &mut aliased,
        whole.clone().map(|(argument, parameter)| (parameter, argument)).collect(),
    );

    for (aliased, facts) in aliased.iter_mut().zip(&survey.variables) {
        *aliased |= facts.shared;
    }
    for alias in &survey.aliases {
        aliased[alias.parameter.index()] |= alias.repeated || alias.argument.is_none();
    }
    mark_reachable(&mut aliased, whole.collect());
    aliased
}

/// Marks every variable that the edges lead to from one that is marked.
fn mark_reachable(marked: &mut [bool], mut edges: Vec<(VariableId, VariableId)>) {
    edges.sort_unstable();
    let mut pending: Vec<_> = (0..)
        .map(VariableId)
        .zip(&*marked)
        .filter_map(|(id, marked)| marked.then_some(id))
        .collect();
    while let Some(variable) = pending.pop() {
        let first = edges.partition_point(|&(from, _)| from < variable);
        for &(_, to) in edges[first..].iter().take_while(|&&(from, _)| from == variable) {
            if !std::mem::replace(&mut marked[to.index()], true) {
                pending.push(to);
            }
        }
    }
}
