//! Statements.

use super::{Expression, Place, VariableId};
use crate::source::Span;

pub(crate) type Block = Vec<Statement>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

/// Every condition is a `Bool`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum StatementKind {
    /// Finds the place, then evaluates the value, then stores it.
    Assign {
        target: Place,
        value: Expression,
    },
    /// Evaluates for the effect alone. A call as a statement is one of these.
    Evaluate(Expression),
    /// Gives variables their initial values again, where a declaration is reached.
    /// A local array or record that it names is not used before it, so an engine need not
    /// initialise that at the call.
    Reset(Vec<VariableId>),
    /// Runs the first arm whose condition holds, or else `otherwise`.
    If {
        arms: Vec<Arm>,
        otherwise: Block,
    },
    /// Tests before each pass.
    While {
        condition: Expression,
        body: Block,
    },
    /// Tests after each pass, and repeats if the condition holds.
    Repeat {
        body: Block,
        condition: Expression,
    },
    Count(Box<Count>),
    /// Evaluates an `Int` once, and makes that many passes: none if it is not positive.
    Times {
        count: Expression,
        body: Block,
    },
    /// Leaves the procedure. In `main` it ends the program.
    Return(Option<Expression>),
    Write {
        value: Expression,
        format: OutputFormat,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arm {
    pub condition: Expression,
    pub body: Block,
}

/// A loop whose variable is its counter.
///
/// `first` and then `last` are evaluated once. If `first` lies past `last`, or equals
/// it without `runs_on_equal_bounds`, nothing happens and the counter is unchanged.
/// Otherwise the counter takes `first`. After each pass the loop ends if the counter
/// has reached or passed `last`, and otherwise steps it by one. The body may change it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Count {
    /// A scalar `Int` or `Char`, of the same type as both bounds. It may be a reference.
    pub counter: VariableId,
    pub first: Expression,
    pub last: Expression,
    pub direction: Direction,
    pub runs_on_equal_bounds: bool,
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Up,
    Down,
}

/// How a value is written. Nothing is added before or after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum OutputFormat {
    /// An `Int` in decimal.
    Decimal,
    /// A `Char` as one byte.
    Byte,
    /// A `Bool` as `true` or `false`.
    Truth,
    /// A `Bool` as `True` or `False`.
    CapitalisedTruth,
    /// A `Real` as C's `%f` writes it.
    SixDecimals,
    /// A `Real` in the shortest form that reads back, with at least one decimal.
    Shortest,
    /// A `Text` as UTF-8.
    Text,
}

impl StatementKind {
    pub fn is_loop(&self) -> bool {
        matches!(
            self,
            Self::While { .. } | Self::Repeat { .. } | Self::Count(_) | Self::Times { .. }
        )
    }
}
