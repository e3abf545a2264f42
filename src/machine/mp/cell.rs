//! A cell that knows what it holds, in eight bytes.

use std::fmt;

use crate::ast::OutputFormat;
use crate::diagnostic::Phrase;
use crate::machine::drive::{Execution, Stop};
use crate::machine::messages::*;
use crate::runtime::format_real;

/// A real is kept as the complement of its bits. That leaves the lowest values, which
/// would be NaNs that no arithmetic gives, for a tag over 32 bits of content. Zero is
/// a fresh cell, so untouched memory needs no filling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::machine) struct Cell(pub(super) u64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Content {
    /// Zero, of either type.
    Fresh,
    Integer(i32),
    Real(f64),
    ReturnAddress(u32),
    SavedBase(u32),
}

impl From<Content> for Cell {
    #[inline]
    fn from(content: Content) -> Self {
        Self(match content {
            Content::Fresh => 0,
            Content::Integer(value) => 1 << 32 | u64::from(value as u32),
            Content::ReturnAddress(position) => 2 << 32 | u64::from(position),
            Content::SavedBase(base) => 3 << 32 | u64::from(base),
            Content::Real(value) => !value.to_bits(),
        })
    }
}

impl Cell {
    #[inline]
    pub(super) fn content(self) -> Content {
        match self.0 >> 32 {
            0 => Content::Fresh,
            1 => Content::Integer(self.0 as i32),
            2 => Content::ReturnAddress(self.0 as u32),
            3 => Content::SavedBase(self.0 as u32),
            _ => Content::Real(f64::from_bits(!self.0)),
        }
    }

    #[inline]
    pub(super) fn integer(self) -> Execution<i32> {
        match self.content() {
            Content::Fresh | Content::Integer(_) => Ok(self.0 as i32),
            _ => Err(self.is_not(&AN_INTEGER)),
        }
    }

    #[inline]
    pub(super) fn real(self) -> Execution<f64> {
        match self.content() {
            Content::Real(value) => Ok(value),
            Content::Fresh => Ok(0.0),
            _ => Err(self.is_not(&A_REAL)),
        }
    }

    /// Jumps take either type, as there is no other way to compare reals.
    #[inline]
    pub(super) fn number(self) -> Execution<f64> {
        match self.content() {
            Content::Fresh | Content::Integer(_) => Ok((self.0 as i32).into()),
            Content::Real(value) => Ok(value),
            _ => Err(self.is_not(&A_NUMBER)),
        }
    }

    #[cold]
    fn is_not(self, expected: &'static Phrase) -> Box<Stop> {
        let kind = match self.content() {
            Content::Fresh | Content::Integer(_) => &AN_INTEGER,
            Content::Real(_) => &A_REAL,
            Content::ReturnAddress(_) => &A_RETURN_ADDRESS,
            Content::SavedBase(_) => &A_SAVED_BASE,
        };
        let error = WRONG_TYPE.whole_file().with("expected", expected);
        error.with("kind", kind).with("value", self).into()
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.content() {
            Content::Fresh => write!(formatter, "0"),
            Content::Integer(value) => write!(formatter, "{value}"),
            Content::Real(value) => {
                formatter.write_str(&format_real(value, OutputFormat::Shortest))
            }
            Content::ReturnAddress(_) => write!(formatter, "<ret>"),
            Content::SavedBase(base) => write!(formatter, "<D={base}>"),
        }
    }
}
