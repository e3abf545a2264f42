//! Types, and how many cells their values take.

use std::collections::HashMap;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    /// The result of a procedure that gives none.
    Void,
    /// 32 bits, two's complement, wrapping.
    Int,
    /// An IEEE 754 double.
    Real,
    /// A signed byte.
    Char,
    /// 0 or 1.
    Bool,
    /// An immutable string. Only scalar variables and global arrays hold these.
    Text,
    /// Null, or the address of a place.
    Pointer(Arc<Type>),
    Array(Arc<Array>),
    Record(Arc<Record>),
}

/// One dimension. A matrix is an array of rows, stored row after row.
#[derive(Debug, PartialEq)]
pub(crate) struct Array {
    pub element: Type,
    /// At least 1. Indexes go from 0.
    pub length: u32,
    /// The cells in one element.
    pub stride: u64,
    cells: u64,
    depth: usize,
}

#[derive(Debug)]
pub(crate) struct Record {
    pub name: String,
    pub fields: Vec<Field>,
    positions: HashMap<String, usize>,
    cells: u64,
    depth: usize,
}

#[derive(Debug)]
pub(crate) struct Field {
    pub name: String,
    pub type_: Type,
    /// In cells, from the start of the record.
    pub offset: u64,
}

impl Type {
    pub fn array(element: Self, length: u32) -> Self {
        let stride = element.cells();
        let cells = stride.saturating_mul(length.into());
        Self::Array(Arc::new(Array { depth: element.depth() + 1, element, length, stride, cells }))
    }

    pub fn record(name: &str, members: impl IntoIterator<Item = (String, Self)>) -> Self {
        let (mut fields, mut cells, mut depth) = (Vec::new(), 0_u64, 0);
        for (name, type_) in members {
            let offset = cells;
            cells = cells.saturating_add(type_.cells());
            depth = depth.max(type_.depth() + 1);
            fields.push(Field { name, type_, offset });
        }
        let positions = fields.iter().map(|field| field.name.clone()).zip(0..).collect();
        Self::Record(Arc::new(Record { name: name.to_owned(), fields, positions, cells, depth }))
    }

    pub fn pointer(target: Self) -> Self {
        Self::Pointer(Arc::new(target))
    }

    /// Every scalar takes one cell. Saturates, so that a check against a limit is safe.
    pub fn cells(&self) -> u64 {
        match self {
            Self::Void => 0,
            Self::Array(array) => array.cells,
            Self::Record(record) => record.cells,
            _ => 1,
        }
    }

    /// How many arrays and records deep the scalars lie.
    pub fn depth(&self) -> usize {
        match self {
            Self::Array(array) => array.depth,
            Self::Record(record) => record.depth,
            _ => 0,
        }
    }

    /// Whether a value is one cell, and owns nothing outside it.
    pub fn is_plain(&self) -> bool {
        !matches!(self, Self::Text | Self::Array(_) | Self::Record(_))
    }

    pub fn is_aggregate(&self) -> bool {
        matches!(self, Self::Array(_) | Self::Record(_))
    }

    /// The length of each dimension, outermost first. Empty if this is no array.
    pub fn dimensions(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(self.as_array(), |array| array.element.as_array())
            .map(|array| array.length)
    }

    /// What is left when every dimension is indexed.
    pub fn innermost(&self) -> &Self {
        let mut type_ = self;
        while let Self::Array(array) = type_ {
            type_ = &array.element;
        }
        type_
    }

    pub fn as_array(&self) -> Option<&Array> {
        match self {
            Self::Array(array) => Some(array),
            _ => None,
        }
    }
}

impl Record {
    pub fn position_of(&self, field: &str) -> Option<usize> {
        self.positions.get(field).copied()
    }
}

/// Records are told apart by name, which also keeps comparison quick.
impl PartialEq for Record {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
