//! What an expression gives.

use crate::ast::Constant;
use crate::runtime::Text;

#[derive(Debug)]
pub(crate) enum Value {
    Scalar(Cell),
    Text(Box<Text>),
    /// A copy of a whole array or record.
    Aggregate(Box<Cells>),
}

/// 4.1.1.scalars: every scalar takes one cell, and its type says how to read the bits.
/// All bits zero is 0, 0.0, '\0', false or null.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cell(pub(super) u64);

#[derive(Debug)]
pub(crate) struct Cells(pub(super) Vec<Cell>);

impl Value {
    /// What a procedure without a result gives.
    pub(super) const NOTHING: Self = Self::Scalar(Cell(0));

    /// An `Int`, a `Char` with its sign extended (4.1.1.signed-char), or a `Bool` as 0 or 1.
    pub fn int(self) -> i32 {
        self.bits() as i32
    }

    pub fn real(self) -> f64 {
        f64::from_bits(self.bits())
    }

    /// An address, or `None` for null.
    pub fn pointer(self) -> Option<usize> {
        (self.bits() as usize).checked_sub(1)
    }

    pub fn text(self) -> Text {
        let Self::Text(text) = self else { unreachable!("a string is due here") };
        *text
    }

    /// 3.2.c: zero is false, and any other integer is true.
    pub(super) fn truth(self) -> bool {
        self.int() != 0
    }

    pub(super) fn pointer_to(address: usize) -> Self {
        Self::Scalar(Cell(address as u64 + 1))
    }

    fn bits(self) -> u64 {
        let Self::Scalar(Cell(bits)) = self else { unreachable!("a scalar is due here") };
        bits
    }
}

impl From<i32> for Value {
    fn from(int: i32) -> Self {
        Self::Scalar(Cell(int as u64))
    }
}

impl From<f64> for Value {
    fn from(real: f64) -> Self {
        Self::Scalar(Cell(real.to_bits()))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        i32::from(truth).into()
    }
}

impl From<Text> for Value {
    fn from(text: Text) -> Self {
        Self::Text(Box::new(text))
    }
}

impl From<&Constant> for Value {
    fn from(constant: &Constant) -> Self {
        match constant {
            Constant::Int(int) => (*int).into(),
            Constant::Real(real) => (*real).into(),
            Constant::Text(text) => Text::literal(text).into(),
        }
    }
}
