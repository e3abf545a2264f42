//! What counts towards the limit on live data.
//!
//! The count belongs to the program, not to an engine, so that all engines stop at
//! the same call.

use super::{Binding, Expression, ExpressionKind, Node, Procedure, Program, Variable, VariableId};

/// What an engine may keep, while a call runs, for each statement, operation and other
/// call that it lies inside. The first cells are free, so that ordinary nesting costs nothing.
const CELLS_PER_STATEMENT: u64 = 3;
const CELLS_PER_OPERATION: u64 = 16;
const CELLS_PER_CALL: u64 = 64;
const FREE_CELLS: u64 = 256;

impl Variable {
    /// An alias takes a cell for its address, and an open array one more for each dimension.
    pub fn cells(&self) -> u64 {
        match self.binding {
            Binding::Value => self.type_.cells(),
            Binding::Reference => 1,
            Binding::OpenArray => 1 + self.type_.depth() as u64,
        }
    }
}

impl Program {
    pub fn global_cells(&self) -> u64 {
        self.cells_of(&self.globals)
    }

    /// The cells that a call of `procedure` counts: its variables, and the most that
    /// it holds on to while a call of its own runs.
    pub fn footprint(&self, procedure: &Procedure) -> u64 {
        let statements = procedure.body.iter().map(Node::Statement);
        let held = statements.filter_map(|node| self.held_during_calls(node, 0)).max();
        self.cells_of(&procedure.parameters)
            .saturating_add(self.cells_of(&procedure.locals))
            .saturating_add(held.unwrap_or(0))
    }

    pub fn cells_of(&self, variables: &[VariableId]) -> u64 {
        variables.iter().fold(0, |sum, &id| sum.saturating_add(self[id].cells()))
    }

    /// `None` if nothing in `node` calls. `nesting` is the cost of all that lies around it.
    fn held_during_calls(&self, node: Node, nesting: u64) -> Option<u64> {
        let (own, call) = match node {
            Node::Statement(_) => (CELLS_PER_STATEMENT, None),
            Node::Expression(Expression { kind: ExpressionKind::Call(call), type_, .. }) => {
                (CELLS_PER_CALL, Some((call, type_)))
            }
            _ => (CELLS_PER_OPERATION, None),
        };
        let mut inner = None;
        node.for_each_child(&mut |child| {
            inner = inner.max(self.held_during_calls(child, nesting + own))
        });
        let Some((call, result)) = call else { return inner };

        // A call among the arguments runs while the earlier arguments wait.
        let waiting = || self.cells_of(&self[call.procedure].parameters);
        let inner = inner.map_or(0, |held| held.saturating_add(waiting()));
        let result = if result.is_aggregate() { result.cells() } else { 0 };
        Some(inner.max(nesting.saturating_sub(FREE_CELLS)).saturating_add(result))
    }
}
