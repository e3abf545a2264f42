//! Remembers the latest expressions, so that statements can use them and their variables again.
//!
//! An optimiser reuses a value until something changes it. It is tested only by a program
//! that computes a value, changes what it came from, and computes it again.

use super::Generator;
use super::swarm::Bias;
use crate::difftest::tree::*;

const MAX_REMEMBERED: usize = 5;
/// In nodes. Reuse would otherwise make expressions grow without limit.
const MAX_EXPRESSION_SIZE: usize = 7;

impl Generator {
    /// Gives the expression back. One with a call is not remembered, as it has a cost.
    pub(super) fn remember(&mut self, expression: Expression) -> Expression {
        if self.has_bias(Bias::Locality) {
            let parts = expression.all();

            let has_load = parts.iter().any(|part| matches!(part, Expression::Load(_)));
            if parts.len() <= MAX_EXPRESSION_SIZE && has_load && !expression.has_call() {
                self.recent.retain(|each| *each != expression);
                self.recent.insert(0, expression.clone());
                self.recent.truncate(MAX_REMEMBERED);
            }
        }
        expression
    }

    /// Remembers the scalars in scope that a procedure names, as a call of it uses them.
    pub(super) fn remember_variables_of(&mut self, procedure: ProcedureId) {
        let statements = all_in(&self.tree.procedures[procedure].body).into_iter();
        let named = statements.flat_map(Statement::places).map(|place| place.variable);
        let shared = Vec::from_iter(named.filter(|id| self.scope.contains(id)));
        for load in shared.into_iter().map(Expression::variable) {
            if !load.is_whole(&self.tree) {
                self.remember(load);
            }
        }
    }

    /// For a variable whose range is no longer known.
    pub(super) fn forget(&mut self, variable: VariableId) {
        self.recent.retain(|expression| !names(expression, variable));
    }

    pub(super) fn recent_expression(&mut self, type_: Type) -> Option<Expression> {
        if !self.leans_to(Bias::Locality, 20) {
            return None;
        }
        let positions =
            (0..self.recent.len()).filter(|&at| self.recent[at].type_(&self.tree) == type_);
        let position = self.pick_any(&Vec::from_iter(positions))?;
        Some(self.recent[position].clone())
    }

    /// Any of them, but with locality most often one that was named lately.
    pub(super) fn pick_variable(&mut self, variables: &[VariableId]) -> Option<VariableId> {
        let mut recent = Vec::new();
        if self.leans_to(Bias::Locality, 80) {
            let is_recent = |&&id: &&VariableId| self.recent.iter().any(|each| names(each, id));
            recent.extend(variables.iter().filter(is_recent));
        }
        self.pick_any(if recent.is_empty() { variables } else { &recent })
    }
}

fn names(expression: &Expression, variable: VariableId) -> bool {
    matches!(expression, Expression::Load(place) if place.variable == variable)
        || expression.operands().into_iter().any(|operand| names(operand, variable))
}
