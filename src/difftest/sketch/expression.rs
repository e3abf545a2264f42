//! Expressions, their types, and values.

use super::{Scalar, Sketch, VariableId};

#[derive(Clone, Debug, PartialEq)]
pub(in crate::difftest) enum Expression {
    /// Any value. One that has no literal is printed as an expression that gives it.
    Number(Value),
    Char(u8),
    Load(Place),
    Unary(Unary, Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::difftest) struct Place {
    pub variable: VariableId,
    pub indexes: Vec<Expression>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::difftest) enum Value {
    Int(i32),
    Real(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::difftest) enum Unary {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::difftest) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

impl Operator {
    pub const ARITHMETIC: [Self; 4] = [Self::Add, Self::Subtract, Self::Multiply, Self::Divide];
    pub const COMPARISONS: [Self; 6] = [
        Self::Less,
        Self::LessOrEqual,
        Self::Greater,
        Self::GreaterOrEqual,
        Self::Equal,
        Self::NotEqual,
    ];
    pub const LOGIC: [Self; 2] = [Self::And, Self::Or];

    pub fn of(self, left: Expression, right: Expression) -> Expression {
        Expression::Binary(self, Box::new([left, right]))
    }
}

impl Unary {
    pub fn of(self, operand: Expression) -> Expression {
        Expression::Unary(self, Box::new(operand))
    }
}

impl Expression {
    pub fn int(value: i32) -> Self {
        Self::Number(Value::Int(value))
    }

    pub fn real(value: f64) -> Self {
        Self::Number(Value::Real(value))
    }

    pub fn variable(variable: VariableId) -> Self {
        Self::Load(variable.into())
    }

    pub fn as_variable(&self) -> Option<VariableId> {
        match self {
            Self::Load(Place { variable, indexes }) if indexes.is_empty() => Some(*variable),
            _ => None,
        }
    }

    pub fn scalar(&self, sketch: &Sketch) -> Scalar {
        let promoted = |operand: &Self| match operand.scalar(sketch) {
            Scalar::Real => Scalar::Real,
            _ => Scalar::Int,
        };
        match self {
            Self::Number(Value::Int(_)) => Scalar::Int,
            Self::Number(Value::Real(_)) => Scalar::Real,
            Self::Char(_) => Scalar::Char,
            Self::Load(place) => sketch[place.variable].scalar,
            Self::Unary(Unary::Plus | Unary::Minus, operand) => promoted(operand),
            Self::Binary(operator, operands) if Operator::ARITHMETIC.contains(operator) => {
                promoted(&operands[0])
            }
            Self::Unary(..) | Self::Binary(..) => Scalar::Bool,
        }
    }
}

impl From<VariableId> for Place {
    fn from(variable: VariableId) -> Self {
        Self { variable, indexes: Vec::new() }
    }
}

impl Value {
    pub fn zero(scalar: Scalar) -> Self {
        if scalar == Scalar::Real { Self::Real(0.0) } else { Self::Int(0) }
    }

    /// A real, which the checker lets nowhere that needs an int, is truncated.
    pub fn int(self) -> i32 {
        match self {
            Self::Int(value) => value,
            Self::Real(value) => value as i32,
        }
    }

    pub fn real(self) -> f64 {
        match self {
            Self::Int(value) => value.into(),
            Self::Real(value) => value,
        }
    }
}
