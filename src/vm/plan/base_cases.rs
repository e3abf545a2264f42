//! The base cases that a recursive procedure opens with.
//!
//! When a recursion branches, most of its calls end in one of these. So the caller tests
//! for them itself, and makes the call only if none applies.

use super::call_graph::CallGraph;
use super::survey::Survey;
use crate::ast::{
    Binding, Expression, ExpressionKind, Node, Procedure, ProcedureId, Program, Statement,
    StatementKind, Type, VariableId,
};

/// In nodes: what is copied to one call, and to all calls.
const MAX_COPIED_SIZE: usize = 80;
const MAX_TOTAL_GROWTH: usize = 20_000;

#[derive(Clone, Default)]
pub(in crate::vm) struct BaseCases<'tree> {
    /// In the order that they are tried. The last has a body.
    pub arms: Vec<Arm<'tree>>,
    /// The procedure's own variables that they name.
    pub variables: Vec<VariableId>,
    size: usize,
}

#[derive(Clone, Copy)]
pub(in crate::vm) struct Arm<'tree> {
    /// It has no effects, so a real call can test it again. `None` always holds.
    pub condition: Option<&'tree Expression>,
    /// The rest of the call, or `None` if this case needs a real call.
    pub body: Option<&'tree [Statement]>,
}

pub(super) fn find<'tree>(
    program: &'tree Program,
    survey: &Survey,
    graph: &CallGraph,
) -> Vec<BaseCases<'tree>> {
    let mut calls = vec![0; program.procedures.len()];
    let mut branches = vec![false; program.procedures.len()];
    for &caller in &graph.order {
        let facts = &survey.procedures[caller.index()];
        let recursive = || facts.callees.iter().filter(|&&callee| graph.reenters(caller, callee));
        let is_branching = facts.has_loops || recursive().count() > 1;
        for callee in recursive() {
            calls[callee.index()] += 1;
            branches[callee.index()] |= is_branching;
        }
    }

    let mut found = vec![BaseCases::default(); program.procedures.len()];
    let mut growth_left = MAX_TOTAL_GROWTH;
    for &id in graph.order.iter().filter(|id| branches[id.index()]) {
        let cases = BaseCases::of(program, id);
        if let Some(left) = growth_left.checked_sub(cases.size * calls[id.index()]) {
            (found[id.index()], growth_left) = (cases, left);
        }
    }
    found
}

impl<'tree> BaseCases<'tree> {
    fn of(program: &'tree Program, id: ProcedureId) -> Self {
        let procedure = &program[id];
        let takes_text = procedure.parameters.iter().any(|&each| program[each].type_ == Type::Text);
        let mut cases = Self::default();
        if takes_text || !procedure.result.is_plain() {
            return cases;
        }
        for (condition, body, is_last) in openings(procedure) {
            let tested = condition.map(Node::Expression);
            if !cases.admit(program, tested.into_iter(), false) {
                break;
            }
            let returns =
                matches!(body.last().map(|last| &last.kind), Some(StatementKind::Return(_)));
            let ends = returns || (is_last && procedure.result == Type::Void);
            let is_base = ends && cases.admit(program, body.iter().map(Node::Statement), true);
            cases.arms.push(Arm { condition, body: is_base.then_some(body) });
        }
        while cases.arms.pop_if(|arm| arm.body.is_none()).is_some() {}
        cases
    }

    /// Adds `nodes` to the size and the variables, if they are few and need no frame.
    fn admit(
        &mut self,
        program: &Program,
        nodes: impl Iterator<Item = Node<'tree>>,
        may_read: bool,
    ) -> bool {
        let (mut size, mut variables, mut is_simple) = (self.size, self.variables.clone(), true);
        let mut note = |node| {
            size += 1;
            is_simple &= size <= MAX_COPIED_SIZE
                && match node {
                    Node::Statement(statement) => {
                        !matches!(statement.kind, StatementKind::Count(_) | StatementKind::Reset(_))
                    }
                    Node::Expression(expression) => match expression.kind {
                        ExpressionKind::Call(_) | ExpressionKind::Address(_) => false,
                        ExpressionKind::Read(_) => may_read,
                        _ => true,
                    },
                    Node::Place(place) => {
                        let variable = &program[place.variable];
                        let is_own = variable.owner.is_some();
                        if is_own && !variables.contains(&place.variable) {
                            variables.push(place.variable);
                        }
                        !is_own || variable.binding != Binding::Value || variable.type_.is_plain()
                    }
                };
        };
        nodes.for_each(|node| node.walk(&mut note));
        if is_simple {
            (self.size, self.variables) = (size, variables);
        }
        is_simple
    }
}

/// The arms of the `if`s that a body starts with, and then whatever else it may start
/// with. Each has its condition, its statements, and whether nothing follows those.
fn openings(procedure: &Procedure) -> Vec<(Option<&Expression>, &[Statement], bool)> {
    let mut openings = Vec::new();
    let mut rest = &procedure.body[..];
    while let [Statement { kind: StatementKind::If { arms, otherwise }, .. }, after @ ..] = rest {
        let is_last = after.is_empty();
        openings.extend(arms.iter().map(|arm| (Some(&arm.condition), &arm.body[..], is_last)));
        if !otherwise.is_empty() {
            openings.push((None, otherwise, is_last));
            return openings;
        }
        rest = after;
    }
    openings.push((None, rest, true));
    openings
}
