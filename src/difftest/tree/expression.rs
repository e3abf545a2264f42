//! Expressions, places, and their types.

use super::{ProcedureId, SourceTree, Type, Value, VariableId};

/// The type of the elements, and the dimensions that are not indexed.
pub(in crate::difftest) type Shape<'tree> = (Type, &'tree [i32]);

#[derive(Clone, Debug, PartialEq)]
pub(in crate::difftest) enum Expression {
    /// A value that has no literal is printed as an expression that gives it.
    Literal(Value),
    /// Of a scalar, or of a whole array or struct.
    Load(Place),
    Unary(Unary, Box<Self>),
    Binary(Operator, Box<[Self; 2]>),
    Call(Call),
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::difftest) struct Place {
    pub variable: VariableId,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::difftest) enum Step {
    /// Counted from 0 in every language.
    Index(Expression),
    Field(VariableId),
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::difftest) struct Call {
    pub procedure: ProcedureId,
    /// That of a reference or a pointer is a load of its place.
    pub arguments: Vec<Expression>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::difftest) enum Unary {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::difftest) enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Truncates ints. On reals a zero divisor gives an infinity.
    Divide,
    /// Always gives a real, and a zero divisor is an error.
    Ratio,
    Remainder,
    Power,
    Concatenate,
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
    pub const EQUALITY: [Self; 2] = [Self::Equal, Self::NotEqual];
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
        Self::Literal(Value::Int(value))
    }

    pub fn real(value: f64) -> Self {
        Self::Literal(Value::Real(value))
    }

    pub fn variable(variable: VariableId) -> Self {
        Self::Load(variable.into())
    }

    pub fn as_variable(&self) -> Option<VariableId> {
        match self {
            Self::Load(Place { variable, steps }) if steps.is_empty() => Some(*variable),
            _ => None,
        }
    }

    /// Whether it is an array or a struct.
    pub fn is_whole(&self, tree: &SourceTree) -> bool {
        !self.type_(tree).is_scalar()
            || matches!(self, Self::Load(place) if !place.shape(tree).1.is_empty())
    }

    /// Of an array, that of its elements.
    pub fn type_(&self, tree: &SourceTree) -> Type {
        let number = |operands: &[Self]| {
            let has_real = operands.iter().any(|operand| operand.type_(tree) == Type::Real);
            if has_real { Type::Real } else { Type::Int }
        };
        match self {
            Self::Literal(value) => value.type_(),
            Self::Load(place) => place.shape(tree).0,
            Self::Call(call) => tree.procedures[call.procedure].result.unwrap_or(Type::Int),
            Self::Unary(Unary::Not, _) => Type::Bool,
            Self::Unary(_, operand) => number(std::slice::from_ref(operand)),
            Self::Binary(operator, operands) => match operator {
                Operator::Ratio => Type::Real,
                Operator::Concatenate => Type::Text,
                Operator::Remainder | Operator::Power => number(&operands[..]),
                _ if Operator::ARITHMETIC.contains(operator) => number(&operands[..]),
                _ => Type::Bool,
            },
        }
    }
}

impl Place {
    pub fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }

    pub fn shape<'tree>(&self, tree: &'tree SourceTree) -> Shape<'tree> {
        self.steps.iter().fold(tree[self.variable].shape(), |(element, sizes), step| match step {
            Step::Index(_) => (element, sizes.get(1..).unwrap_or_default()),
            Step::Field(field) => tree[*field].shape(),
        })
    }
}

impl From<VariableId> for Place {
    fn from(variable: VariableId) -> Self {
        Self { variable, steps: Vec::new() }
    }
}
