//! The forms in which machine code holds a cell.

use cranelift_codegen::ir::Value;

/// A cell, in the form that made it. Each use converts it to what that use wants.
#[derive(Clone, Copy)]
pub(super) enum Contents {
    /// An `I32`, an `F64`, or an `I64` with all the bits.
    Scalar(Value),
    View(View),
}

/// The two halves of a cell, each an `I64`.
#[derive(Clone, Copy)]
pub(super) struct View {
    /// With `offset`, its address. This is a pointer of the host's, unless memory may move.
    pub start: Value,
    pub offset: i64,
    pub length: Value,
    /// If present, the other parts hold only if the row exists.
    pub lazy: Option<LazyRow>,
}

#[derive(Clone, Copy)]
pub(super) struct LazyRow {
    pub exists: Value,
    pub index: Value,
    pub rows: Value,
}
