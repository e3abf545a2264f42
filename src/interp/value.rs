//! What an expression gives.

use super::memory::Aggregate;
use crate::ast::Constant;
use crate::runtime::Text;

#[derive(Debug)]
pub(crate) enum Value {
    /// An `Int`, a `Char` with its sign extended (4.1.1.signed-char), or a `Bool` as 0 or 1.
    Int(i32),
    Real(f64),
    Text(Text),
    /// An address, or null.
    Pointer(Option<u32>),
    /// A copy of a whole array or record.
    Aggregate(Box<Aggregate>),
    /// From a procedure that has no result.
    Nothing,
}

impl Value {
    pub(super) fn int(self) -> i32 {
        let Self::Int(int) = self else { unreachable!("an integer is due here") };
        int
    }

    /// 3.2.c: zero is false, and any other integer is true.
    pub(super) fn is_true(self) -> bool {
        self.int() != 0
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Int(truth.into())
    }
}

impl From<&Constant> for Value {
    fn from(constant: &Constant) -> Self {
        match constant {
            Constant::Int(int) => Self::Int(*int),
            Constant::Real(real) => Self::Real(*real),
            Constant::Text(text) => Self::Text(Text::literal(text)),
        }
    }
}
