//! Removes what computes a value that nothing uses, such as the zeroing of a local that
//! is written before it is read.

use crate::vm::analysis::Liveness;
use crate::vm::ir::Function;

pub(super) fn remove(function: &mut Function) {
    let mut liveness = Liveness::ignoring_dead_code(function);
    function.items.reverse();
    function.items.retain(|item| {
        let is_dead = liveness.is_dead(item);
        liveness.step_back(item);
        !is_dead
    });
    function.items.reverse();
}
