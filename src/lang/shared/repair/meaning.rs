//! What a typed tree does, in enough detail to compare one repair with another.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem::discriminant;

use crate::ast::{
    Argument, Constant, Expression, ExpressionKind, Node, Program, Statement, StatementKind, Step,
    Type, VariableId,
};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Meaning {
    /// Equal for trees that differ only in names, places in the text and unused variables.
    pub fingerprint: u64,
    /// The statements that work a value out and then drop it.
    pub idle_statements: Vec<Span>,
    /// Where a translation would not suit the types: a variable that is read or written as another
    /// type than its own, or the formula for a remainder on reals.
    pub mistyped: Vec<Span>,
    /// The assignments to whole variables: where the name starts, and the variable.
    pub stores: Vec<(u32, VariableId)>,
    /// The variables that get a value in any other way.
    pub otherwise_set: HashSet<VariableId>,
}

struct Summary<'tree> {
    program: &'tree Program,
    meaning: Meaning,
    hasher: DefaultHasher,
    /// The variables, numbered in the order of their first use.
    numbers: HashMap<VariableId, usize>,
}

impl Meaning {
    pub fn of(program: &Program) -> Self {
        let (meaning, hasher, numbers) = Default::default();
        let mut summary = Summary { program, meaning, hasher, numbers };
        for procedure in &program.procedures {
            summary.add((procedure.parameters.len(), procedure.body.len()));
            summary.type_(&procedure.result);
            procedure.parameters.iter().for_each(|&parameter| summary.variable(parameter));
            summary.meaning.otherwise_set.extend(&procedure.parameters);
            for statement in &procedure.body {
                Node::Statement(statement).walk(&mut |node| summary.node(node));
            }
        }
        Self { fingerprint: summary.hasher.finish(), ..summary.meaning }
    }
}

impl Summary<'_> {
    fn add(&mut self, fact: impl Hash) {
        fact.hash(&mut self.hasher);
    }

    fn node(&mut self, node: Node) {
        match node {
            Node::Statement(statement) => self.statement(statement),
            Node::Expression(expression) => self.expression(expression),
            Node::Place(place) => {
                self.variable(place.variable);
                for step in &place.steps {
                    self.add(if let Step::Field(field) = step { Some(*field) } else { None });
                }
            }
        }
    }

    fn statement(&mut self, Statement { kind, span }: &Statement) {
        self.add(discriminant(kind));
        match kind {
            StatementKind::Assign { target, value } => {
                if target.steps.is_empty() {
                    self.meaning.stores.push((target.span.start, target.variable));
                }
                if matches!(&value.kind, ExpressionKind::Convert(_, read) if matches!(read.kind, ExpressionKind::Read(_)))
                {
                    self.meaning.mistyped.push(*span);
                }
            }
            StatementKind::Write { value, format } => {
                self.add(format);
                if matches!(value.kind, ExpressionKind::Convert(..)) {
                    self.meaning.mistyped.push(*span);
                }
            }
            StatementKind::Evaluate(value) if !matches!(value.kind, ExpressionKind::Call(_)) => {
                self.meaning.idle_statements.push(*span);
            }
            StatementKind::If { arms, otherwise } => {
                arms.iter().for_each(|arm| self.add(arm.body.len()));
                self.add(otherwise.len());
            }
            StatementKind::While { body, .. }
            | StatementKind::Repeat { body, .. }
            | StatementKind::Times { body, .. } => self.add(body.len()),
            StatementKind::Count(count) => {
                self.add((count.direction, count.body.len()));
                self.variable(count.counter);
                self.meaning.otherwise_set.insert(count.counter);
            }
            StatementKind::Evaluate(_) | StatementKind::Reset(_) | StatementKind::Return(_) => {}
        }
    }

    fn expression(&mut self, expression: &Expression) {
        self.add(discriminant(&expression.kind));
        self.type_(&expression.type_);
        if is_real_remainder(expression) {
            self.meaning.mistyped.push(expression.span);
        }
        match &expression.kind {
            ExpressionKind::Constant(constant) => self.constant(constant),
            ExpressionKind::Arithmetic(operator, ..) => self.add(operator),
            ExpressionKind::Compare(operator, ..) => self.add(operator),
            ExpressionKind::Logic(operator, ..) => self.add(discriminant(operator)),
            ExpressionKind::Address(place) => {
                self.meaning.otherwise_set.insert(place.variable);
            }
            ExpressionKind::Call(call) => {
                self.add(call.procedure);
                for argument in &call.arguments {
                    if let Argument::Reference(place) = argument {
                        self.meaning.otherwise_set.insert(place.variable);
                    }
                }
            }
            _ => {}
        }
    }

    fn variable(&mut self, id: VariableId) {
        let count = self.numbers.len();
        let number = *self.numbers.entry(id).or_insert(count);
        self.add(number);
        if number == count {
            let variable = &self.program[id];
            self.add((discriminant(&variable.binding), variable.owner));
            self.type_(&variable.type_);
            for fill in &variable.initial {
                fill.values.iter().for_each(|value| self.constant(value));
                self.meaning.otherwise_set.insert(id);
            }
        }
    }

    fn type_(&mut self, type_: &Type) {
        self.add((discriminant(type_), type_.cells()));
    }

    fn constant(&mut self, constant: &Constant) {
        match constant {
            Constant::Int(value) => self.add(value),
            Constant::Real(value) => self.add(value.to_bits()),
            Constant::Text(text) => self.add(text),
        }
    }
}

/// Whether it is `a - a / b * b`, or has that shape, on reals. That gives zero.
fn is_real_remainder(expression: &Expression) -> bool {
    use crate::ast::Arithmetic::{Divide, Multiply, Subtract};
    let ExpressionKind::Arithmetic(Subtract, _, multiple) = &expression.kind else { return false };
    let ExpressionKind::Arithmetic(Multiply, quotient, _) = &multiple.kind else { return false };
    quotient.type_ == Type::Real && matches!(quotient.kind, ExpressionKind::Arithmetic(Divide, ..))
}
