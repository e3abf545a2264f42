//! Room to recurse, whatever thread the caller is on.
//!
//! Trees nest to a fixed limit, so a walk that starts with room cannot overflow.
//! Untouched stack costs address space only.

const SEGMENT_BYTES: usize = 128 << 20;

/// Runs `work` with room for any front end or back end to walk the deepest tree.
pub(crate) fn with_room<Output>(work: impl FnOnce() -> Output) -> Output {
    stacker::maybe_grow(SEGMENT_BYTES / 2, SEGMENT_BYTES, work)
}

/// Runs `work` with room for the interpreter to walk one more procedure's body.
#[inline]
pub(crate) fn with_room_for_call<Output>(work: impl FnOnce() -> Output) -> Output {
    stacker::maybe_grow(SEGMENT_BYTES / 8, SEGMENT_BYTES, work)
}
