//! Cells that carry their type, and the operations on them.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use super::Literal;
use crate::ast::{Arithmetic, Comparison, OutputFormat};
use crate::diagnostic::Phrase;
use crate::machine::drive::{Execution, Stop};
use crate::machine::messages::*;
use crate::runtime::{Text, Trap, format_real, real_power};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Natural(i32),
    Real(f64),
    Text(Rc<Text>),
    Boolean(bool),
}

impl Value {
    /// This value as one of `cell`'s type. Only a natural changes, to a real.
    pub fn fitted_to(self, cell: &Self) -> Execution<Self> {
        let fitted = match cell {
            Self::Real(_) => self.number().map(Self::Real),
            _ if std::mem::discriminant(cell) == std::mem::discriminant(&self) => Ok(self),
            _ => Err(self.is_not(cell.kind())),
        };
        fitted.map_err(|stop| stop.diagnostic.hint(&CELLS_KEEP_THEIR_TYPE).into())
    }

    pub fn arithmetic(&self, operator: Arithmetic, right: &Self) -> Execution<Self> {
        let has_real = !matches!((self, right), (Self::Natural(_), Self::Natural(_)));
        let reals = || Execution::Ok((self.number()?, right.number()?));
        let real = |operation: fn(f64, f64) -> f64| {
            reals().map(|(left, right)| Self::Real(operation(left, right)))
        };
        let naturals = || Execution::Ok((self.natural()?, right.natural()?));
        let natural = |operation: fn(i32, i32) -> i32| {
            naturals().map(|(left, right)| Self::Natural(operation(left, right)))
        };
        match operator {
            Arithmetic::Add if has_real => real(|left, right| left + right),
            Arithmetic::Add => natural(i32::wrapping_add),
            Arithmetic::Subtract if has_real => real(|left, right| left - right),
            Arithmetic::Subtract => natural(i32::wrapping_sub),
            Arithmetic::Multiply if has_real => real(|left, right| left * right),
            Arithmetic::Multiply => natural(i32::wrapping_mul),
            Arithmetic::CheckedDivide if reals()?.1 == 0.0 => Err(Trap::DivisionByZero.into()),
            Arithmetic::CheckedDivide => real(|left, right| left / right),
            Arithmetic::Divide | Arithmetic::Remainder if naturals()?.1 == 0 => {
                Err(Trap::DivisionByZero.into())
            }
            Arithmetic::Divide => natural(i32::wrapping_div),
            Arithmetic::Remainder => natural(i32::wrapping_rem),
            Arithmetic::Power if has_real => real(real_power),
            Arithmetic::Power => match naturals()? {
                (_, exponent @ ..0) => Err(Trap::NegativeExponent(exponent).into()),
                (base, exponent) => Ok(Self::Natural(base.wrapping_pow(exponent as u32))),
            },
        }
    }

    pub fn compare(&self, comparison: Comparison, right: &Self) -> Execution<bool> {
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let order = match (self, right) {
            (Self::Text(left), Self::Text(right)) if is_equality => {
                (left == right).then_some(Ordering::Equal)
            }
            (Self::Text(_), _) if is_equality => return Err(right.is_not(&A_STRING)),
            (Self::Boolean(_), _) | (_, Self::Boolean(_)) if is_equality => {
                Some(self.boolean()?.cmp(&right.boolean()?))
            }
            // A double holds any natural exactly.
            _ => self.number()?.partial_cmp(&right.number()?),
        };
        Ok(match comparison {
            Comparison::Equal => order.is_some_and(Ordering::is_eq),
            Comparison::NotEqual => !order.is_some_and(Ordering::is_eq),
            Comparison::Less => order.is_some_and(Ordering::is_lt),
            Comparison::LessOrEqual => order.is_some_and(Ordering::is_le),
            Comparison::Greater => order.is_some_and(Ordering::is_gt),
            Comparison::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        })
    }

    pub fn boolean(&self) -> Execution<bool> {
        match self {
            Self::Boolean(value) => Ok(*value),
            _ => Err(self.is_not(&A_BOOLEAN)),
        }
    }

    fn natural(&self) -> Execution<i32> {
        match self {
            Self::Natural(value) => Ok(*value),
            _ => Err(self.is_not(&AN_INTEGER)),
        }
    }

    fn number(&self) -> Execution<f64> {
        match self {
            Self::Natural(value) => Ok((*value).into()),
            Self::Real(value) => Ok(*value),
            _ => Err(self.is_not(&A_NUMBER)),
        }
    }

    fn kind(&self) -> &'static Phrase {
        match self {
            Self::Natural(_) => &AN_INTEGER,
            Self::Real(_) => &A_REAL,
            Self::Text(_) => &A_STRING,
            Self::Boolean(_) => &A_BOOLEAN,
        }
    }

    #[cold]
    fn is_not(&self, expected: &'static Phrase) -> Box<Stop> {
        let error = WRONG_TYPE.whole_file().with("expected", expected);
        let error = error.with("kind", self.kind()).with("value", self);
        match self {
            Self::Natural(0 | 1) if std::ptr::eq(expected, &A_BOOLEAN) => error.hint(&LOAD_TRUTH),
            _ => error,
        }
        .into()
    }
}

impl From<&Literal> for Value {
    fn from(literal: &Literal) -> Self {
        match literal {
            Literal::Natural(value) => Self::Natural(*value),
            Literal::Real(value) => Self::Real(*value),
            Literal::Text(text) => Self::Text(Text::literal(text).into()),
            Literal::Boolean(value) => Self::Boolean(*value),
        }
    }
}

/// For traces and messages.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Natural(value) => write!(formatter, "{value}"),
            Self::Real(value) => formatter.write_str(&format_real(*value, OutputFormat::Shortest)),
            Self::Text(text) => write!(formatter, "\"{text:.200}\""),
            Self::Boolean(value) => write!(formatter, "{value}"),
        }
    }
}
