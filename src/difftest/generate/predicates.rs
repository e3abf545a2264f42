//! Returns from procedures, and predicates: procedures that answer yes or no.
//!
//! A predicate sets its flag wherever it returns, and its caller branches on the flag. Once
//! it is inlined, each return can jump straight to one of the caller's arms.

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

/// Where a predicate puts its answer.
#[derive(Clone, Copy)]
pub(super) enum Flag {
    Result,
    /// A reference parameter or a global.
    Variable(VariableId),
}

impl Generator {
    pub(super) fn flag_type(&self) -> Type {
        if self.has(Bools) { Type::Bool } else { Type::Int }
    }

    /// Makes a predicate of the procedure being declared.
    pub(super) fn declare_flag(&mut self) -> Flag {
        let (variable, procedure) = (Variable::new(self.flag_type()), self.procedure);
        if let Some(result) = &mut self.tree.procedures[procedure].result {
            *result = variable.element;
            return Flag::Result;
        }
        Flag::Variable(match self.uses(References, 80) {
            true => self.add_parameter(Variable { binding: Binding::Reference, ..variable }),
            false => self.add_private_global(variable),
        })
    }

    /// Calls a predicate, and branches on its answer.
    pub(super) fn tested_call(&mut self, mut call: Call, flag: Flag) -> Body {
        let Flag::Variable(mut variable) = flag else {
            return vec![self.branch_on(Expression::Call(call))];
        };
        let parameters = &self.tree.procedures[call.procedure].parameters;
        if let Some(position) = parameters.iter().position(|&each| each == variable) {
            variable = self.private_variable(self.flag_type());
            call.arguments[position] = Expression::variable(variable);
        }
        vec![self.statement(Kind::Call(call)), self.branch_on(Expression::variable(variable))]
    }

    pub(super) fn branch_on(&mut self, flag: Expression) -> Statement {
        let (condition, taken) = (self.is_set(flag), self.arm(0));
        let otherwise = if self.chance(25) { self.arm(0) } else { Vec::new() };
        self.statement(Kind::If(vec![(condition, taken)], otherwise))
    }

    pub(super) fn is_set(&self, flag: Expression) -> Expression {
        match flag.type_(&self.tree) {
            Type::Bool => flag,
            _ => NotEqual.of(flag, Expression::int(0)),
        }
    }

    pub(super) fn set_flag(&mut self, flag: VariableId, truth: bool) -> Statement {
        let value = Value::Bool(truth).converted(self.flag_type());
        self.assign(flag, Expression::Literal(value))
    }

    pub(super) fn may_return(&self) -> bool {
        self.has(EarlyReturns) && self.procedure != MAIN
    }

    pub(super) fn conditional_return(&mut self, nesting: u32) -> Statement {
        let answer = self.answer();
        self.conditional_return_of(answer, nesting)
    }

    /// Statements that end in a return. In a hot program others may come before it.
    pub(super) fn early_return(&mut self, nesting: u32) -> Body {
        let answer = self.answer();
        self.early_return_of(answer, nesting)
    }

    /// What a procedure does last: a function returns, and a predicate gives its answer.
    pub(super) fn ending(&mut self) -> Option<Statement> {
        let answer = self.answer();
        self.ending_with(answer)
    }

    /// A predicate's constant answer. `None` if it is to be computed, or this is no predicate.
    fn answer(&mut self) -> Option<bool> {
        (self.summaries[self.procedure].flag.is_some() && self.chance(85)).then(|| self.chance(50))
    }

    fn conditional_return_of(&mut self, answer: Option<bool>, nesting: u32) -> Statement {
        let (condition, ending) = (self.condition(1), self.early_return_of(answer, nesting));
        self.statement(Kind::If(vec![(condition, ending)], Vec::new()))
    }

    fn early_return_of(&mut self, answer: Option<bool>, nesting: u32) -> Body {
        let mut body = match self.swarm.is_hot.then(|| self.random.u32(0..100)) {
            // A further test would be pointless if it led to the same answer.
            Some(0..50) if nesting > 0 => {
                vec![self.conditional_return_of(answer.map(|truth| !truth), nesting - 1)]
            }
            Some(50..70) => self.arm(0),
            _ => Vec::new(),
        };
        body.extend(self.ending_with(answer));
        if self.tree.procedures[self.procedure].result.is_none() {
            body.push(self.statement(Kind::Return(None)));
        }
        body
    }

    fn ending_with(&mut self, answer: Option<bool>) -> Option<Statement> {
        let flag = self.summaries[self.procedure].flag;
        let type_ =
            flag.map(|_| self.flag_type()).or(self.tree.procedures[self.procedure].result)?;
        let value = match answer {
            Some(truth) => Expression::Literal(Value::Bool(truth).converted(type_)),
            None => self.value_for(type_, 2),
        };
        Some(match flag {
            Some(Flag::Variable(variable)) => self.assign(variable, value),
            _ => self.statement(Kind::Return(Some(value))),
        })
    }
}
