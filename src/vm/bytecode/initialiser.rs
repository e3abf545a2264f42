//! The initial values of an array, kept as data so that their number adds no code.

use super::{Cell, Width};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) struct InitialiserId(pub u32);

#[derive(Debug)]
pub(in crate::vm) struct Initialiser {
    pub width: Width,
    pub patterns: Vec<Pattern>,
}

/// `values`, laid down every `period` bytes in a range of the array.
#[derive(Debug)]
pub(in crate::vm) struct Pattern {
    pub values: Vec<Cell>,
    pub start: u32,
    pub period: u32,
    pub times: u32,
}
