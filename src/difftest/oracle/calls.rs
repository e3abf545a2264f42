//! Calls, and the three ways to pass an argument.

use super::memory::{Loan, Location};
use super::{Evaluation, Exit, Oracle};
use crate::difftest::tree::*;

enum Argument<'tree> {
    Copy(Vec<Value>),
    Alias(Location<'tree>),
    Pointer(Option<usize>),
}

impl<'tree> Oracle<'tree> {
    /// Gives the cells of the result.
    pub(super) fn call(
        &mut self,
        id: ProcedureId,
        arguments: &[Expression],
    ) -> Evaluation<Vec<Value>> {
        if self.calls.len() > self.limits.calls {
            return Err(self.give_up());
        }
        self.raise_if(self.calls.contains(&id), Question::Recursion);
        let procedure = &self.tree.procedures[id];
        let (height, locations) = (self.memory.cells.len(), self.memory.locations.clone());
        let (mut passed, outer_loans) = (Vec::new(), self.memory.loans.len());
        for (&parameter, argument) in procedure.parameters.iter().zip(arguments) {
            passed.push((parameter, self.argument(parameter, argument)?));
        }
        for (parameter, argument) in passed {
            self.bind(parameter, argument, outer_loans);
        }
        self.declare(&procedure.locals);

        self.calls.push(id);
        let finished = self.body(&procedure.body);
        self.calls.pop();
        self.memory.loans.truncate(outer_loans);
        self.memory.cells.truncate(height);
        self.memory.locations = locations;
        match (finished, procedure.result) {
            (Err(Exit::Return(cells)), Some(result)) => {
                Ok(cells.into_iter().map(|value| self.convert(value, result)).collect())
            }
            (Ok(()) | Err(Exit::Return(_)), _) => Ok(Vec::new()),
            (Err(halt), _) => Err(halt),
        }
    }

    /// As an operand, where the order of evaluation decides what its effects lead to.
    pub(super) fn call_within_expression(&mut self, call: &Call) -> Evaluation<Value> {
        let earlier = std::mem::replace(&mut self.memory.lowest_change, usize::MAX);
        let mut cells = self.call(call.procedure, &call.arguments)?;
        let has_effect = self.memory.lowest_change <= self.memory.cells.len();
        self.raise_if(has_effect, Question::EffectInOperand);
        self.memory.lowest_change = self.memory.lowest_change.min(earlier);
        cells.pop().ok_or_else(|| self.give_up())
    }

    fn argument(
        &mut self,
        parameter: VariableId,
        given: &Expression,
    ) -> Evaluation<Argument<'tree>> {
        Ok(match (self.tree[parameter].binding, given) {
            (Binding::Value, _) if given.is_whole(self.tree) => Argument::Copy(self.cells(given)?),
            (Binding::Value, _) => Argument::Copy(vec![self.value(given)?]),
            (Binding::Reference, Expression::Load(place)) => Argument::Alias(self.locate(place)?),
            (Binding::Pointer, Expression::Load(place)) => Argument::Pointer(self.target(place)?),
            _ => return Err(self.give_up()),
        })
    }

    /// `outer_loans` is how many loans there were before this call.
    fn bind(&mut self, parameter: VariableId, argument: Argument<'tree>, outer_loans: usize) {
        let variable = &self.tree[parameter];
        let location = match argument {
            Argument::Alias(location) => {
                self.raise_if(
                    location.sizes.get(1..) != variable.sizes.get(1..),
                    Question::ShorterRows,
                );
                let length = self.tree.cells((variable.element, location.sizes));
                let cells = location.start..location.start + length;
                let is_lent_twice =
                    self.memory.loans[outer_loans..].iter().any(|loan| loan.overlaps(&cells));
                self.raise_if(is_lent_twice, Question::Aliasing);
                self.memory.loans.push(Loan { cells, borrower: parameter });
                location
            }
            Argument::Copy(cells) => {
                let location = self.memory.allocate(self.tree, variable);
                (location.start..)
                    .zip(cells)
                    .for_each(|(address, value)| self.store(address, value));
                location
            }
            Argument::Pointer(target) => {
                let location = self.memory.allocate(self.tree, variable);
                self.memory.point(location.start, target);
                location
            }
        };
        self.memory.locations[parameter] = Some(location);
    }
}
