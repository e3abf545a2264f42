//! Expressions, and the places that hold values.

use std::sync::Arc;

use super::{ProcedureId, Type, VariableId};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Expression {
    pub kind: ExpressionKind,
    pub type_: Type,
    /// Also the position of a run-time error that this very operation raises.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ExpressionKind {
    Constant(Constant),
    /// The value in a place. An array or record is copied at this moment.
    Load(Place),
    /// A pointer to a place. Boxed, so that every other expression is smaller.
    Address(Box<Place>),
    Convert(Conversion, Box<Expression>),
    /// Of an `Int`, wrapping, or of a `Real`.
    Negate(Box<Expression>),
    /// Of a `Bool`.
    Not(Box<Expression>),
    /// Both operands and the result are `Int`, or all are `Real`.
    Arithmetic(Arithmetic, Box<Expression>, Box<Expression>),
    /// Both operands are `Int`, `Real` or, for equality only, `Text`. Gives a `Bool`.
    Compare(Comparison, Box<Expression>, Box<Expression>),
    /// Both operands and the result are `Bool`.
    Logic(Logic, Box<Expression>, Box<Expression>),
    /// Joins two `Text`s.
    Concatenate(Box<Expression>, Box<Expression>),
    /// Takes a value of this expression's type from the input.
    Read(InputUnit),
    Call(Call),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Constant {
    /// An `Int`, `Char` or `Bool`, within that type's range.
    Int(i32),
    /// Infinite if the literal was too large for a double.
    Real(f64),
    Text(Arc<str>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conversion {
    /// `Char` or `Bool` to `Int`: the same number.
    Widen,
    /// `Int` to `Char`: the low byte, signed.
    ToChar,
    /// `Int` to `Bool`: 1 unless it is 0.
    ToBool,
    /// `Int` to `Real`.
    ToReal,
}

/// Integers wrap. Reals follow IEEE 754.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    /// Integers truncate toward zero, and a zero divisor is an error. Reals give inf or nan.
    Divide,
    /// Reals only: a zero divisor is an error.
    CheckedDivide,
    /// Integers only, with the dividend's sign. A zero divisor is an error.
    Remainder,
    /// For integers a negative exponent is an error. For reals it is not.
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Logic {
    /// Evaluates the right side only if the left is true.
    And,
    /// Evaluates the right side only if the left is false.
    Or,
    /// Evaluates both sides.
    EagerAnd,
    /// Evaluates both sides.
    EagerOr,
}

/// How much of the input one read takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum InputUnit {
    /// White space and then a number, stopping right after it, as `scanf` does.
    Number,
    /// One byte, or -1 at the end.
    Byte,
    /// White space and then all up to the next white space.
    Item,
    /// The rest of the line.
    Line,
    /// The next line that is not empty, which may have at most this many characters.
    FilledLine { longest: u16 },
}

/// A variable, or a part of one. Steps are taken, and checked, left to right.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place {
    pub variable: VariableId,
    pub steps: Box<[Step]>,
    /// The type after the last step.
    pub type_: Type,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    /// An array's element. An `Int` out of range is an error at the index's span.
    Index(Expression),
    /// A record's field, by its position in the record.
    Field(usize),
    /// What a pointer points at. Null is an error at the place's span.
    Follow,
}

/// Evaluates the arguments left to right, checks the limits on calls and then on
/// data (an error at `span`), and runs the procedure.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    pub procedure: ProcedureId,
    pub arguments: Vec<Argument>,
    /// The procedure's name where it is called.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Argument {
    /// For a `Binding::Value` parameter.
    Value(Expression),
    /// For a `Binding::Reference` parameter, or with no steps for a `Binding::OpenArray`.
    Reference(Place),
}

impl Expression {
    pub fn constant(constant: Constant, type_: Type, span: Span) -> Self {
        Self { kind: ExpressionKind::Constant(constant), type_, span }
    }
}

impl Place {
    /// The place one step further in, which has `type_` and is written at `span`.
    pub fn then(self, step: Step, type_: Type, span: Span) -> Self {
        let steps = self.steps.into_iter().chain([step]).collect();
        Self { variable: self.variable, steps, type_, span }
    }

    pub fn load(self) -> Expression {
        Expression { type_: self.type_.clone(), span: self.span, kind: ExpressionKind::Load(self) }
    }

    pub fn address(self, span: Span) -> Expression {
        Expression {
            type_: Type::pointer(self.type_.clone()),
            span,
            kind: ExpressionKind::Address(Box::new(self)),
        }
    }
}
