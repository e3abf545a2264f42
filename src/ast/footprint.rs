//! What counts towards the limit on live data.
//!
//! The count belongs to the program, not to an engine, so that all engines stop at
//! the same call.

use super::{Binding, ExpressionKind, Node, Procedure, Program, Variable, VariableId};

/// A call made this deep inside commands and expressions costs nothing extra.
const FREE_LEVELS: u64 = 32;
/// What an engine may keep for each further level while the call runs.
const CELLS_PER_LEVEL: u64 = 16;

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
        let held = statements.filter_map(|node| self.held_during_calls(node, 1)).max();
        self.cells_of(&procedure.parameters)
            .saturating_add(self.cells_of(&procedure.locals))
            .saturating_add(held.unwrap_or(0))
    }

    fn cells_of(&self, variables: &[VariableId]) -> u64 {
        variables.iter().fold(0, |sum, &id| sum.saturating_add(self[id].cells()))
    }

    /// `None` if nothing in `node` calls.
    fn held_during_calls(&self, node: Node, level: u64) -> Option<u64> {
        let mut inner = None;
        node.for_each_child(&mut |child| {
            inner = inner.max(self.held_during_calls(child, level + 1))
        });
        let Node::Expression(expression) = node else { return inner };
        let ExpressionKind::Call(call) = &expression.kind else { return inner };

        // A call among the arguments runs while the earlier arguments wait.
        let waiting = || self.cells_of(&self[call.procedure].parameters);
        let inner = inner.map_or(0, |held| held.saturating_add(waiting()));
        let result = if expression.type_.is_aggregate() { expression.type_.cells() } else { 0 };
        let nesting = level.saturating_sub(FREE_LEVELS) * CELLS_PER_LEVEL;
        Some(inner.max(nesting).saturating_add(result))
    }
}
