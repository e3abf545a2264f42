//! What a register holds.

use crate::ast::Type;

pub(in crate::vm) const CELL_BYTES: u32 = 8;

/// Eight untagged bytes. The instruction that reads them knows what they are:
///
/// | Kind | Low half | High half |
/// |---|---|---|
/// | int, char, bool | the number | unused |
/// | pointer | an address, or 0 for null | unused |
/// | view of an array | its address | its length |
/// | view of a missing row | the bad index | minus the number of rows |
/// | shape of a row | its size in bytes | its length |
/// | string | a handle | unused |
///
/// A real takes both halves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(in crate::vm) struct Cell(pub u64);

/// How many bytes an array's element takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) enum Width {
    Byte = 1,
    Word = 4,
    Cell = 8,
}

pub(in crate::vm) fn fits_a_register(type_: &Type) -> bool {
    !type_.is_aggregate() && *type_ != Type::Void
}

impl Cell {
    pub const ZERO: Self = Self(0);

    #[inline]
    pub fn pair(low: u32, high: u32) -> Self {
        Self(u64::from(high) << 32 | u64::from(low))
    }

    #[inline]
    pub fn low(self) -> u32 {
        self.0 as u32
    }

    #[inline]
    pub fn high(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    pub fn int(self) -> i32 {
        self.0 as i32
    }

    #[inline]
    pub fn real(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// The int as a char: its low byte, signed.
    #[inline]
    pub fn to_char(self) -> Self {
        i32::from(self.0 as i8).into()
    }

    #[inline]
    pub fn to_real(self) -> Self {
        f64::from(self.int()).into()
    }

    /// Whether this view has an element at `index`. That of a missing row has none.
    #[inline]
    pub fn has_index(self, index: i32) -> bool {
        i64::from(index as u32) < i64::from(self.high() as i32)
    }
}

impl From<i32> for Cell {
    #[inline]
    fn from(value: i32) -> Self {
        (value as u32).into()
    }
}

impl From<u32> for Cell {
    #[inline]
    fn from(value: u32) -> Self {
        Self(value.into())
    }
}

impl From<bool> for Cell {
    #[inline]
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

impl From<f64> for Cell {
    #[inline]
    fn from(value: f64) -> Self {
        Self(value.to_bits())
    }
}
