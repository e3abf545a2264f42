//! What can be known of a function, for the optimiser and the native tier. Nothing here changes it.

mod effects;
#[cfg(feature = "native")]
pub(super) mod interval;
mod liveness;
pub(super) mod loops;
#[cfg(feature = "native")]
pub(super) mod ranges;
#[cfg(feature = "native")]
pub(super) mod recurrence;
#[cfg(feature = "native")]
pub(super) mod usage;

pub(super) use liveness::Liveness;

use super::ir::Function;

/// Some analyses and passes take more than linear time, so they skip a function past these sizes.
const MAX_FUNCTION_SIZE: usize = 20_000;
const MAX_LOOP_DEPTH: usize = 32;

pub(super) fn is_analysable(function: &Function) -> bool {
    function.items.len().max(function.private_registers()) <= MAX_FUNCTION_SIZE
        && loops::depth(function) <= MAX_LOOP_DEPTH
}
