//! Room to recurse, whatever thread the caller is on.
//!
//! Trees nest to a fixed limit, so a walk that starts with room cannot overflow.
//!
//! A thread's own stack costs only address space until it is used. A stack that is added
//! later does too, except on Windows, which sets memory aside for the whole of it. So our own
//! threads start with room, and only a library user's thread needs a stack added.

use std::thread::{self, Builder};

#[cfg(not(target_family = "wasm"))]
use stacker::maybe_grow;

/// A browser's stack cannot grow. The playground reports an overflow of it.
#[cfg(target_family = "wasm")]
fn maybe_grow<Output>(_: usize, _: usize, work: impl FnOnce() -> Output) -> Output {
    work()
}

const SEGMENT_BYTES: usize = 128 << 20;

/// Runs `work` with room for any front end or back end to walk the deepest tree.
pub(crate) fn with_room<Output>(work: impl FnOnce() -> Output) -> Output {
    maybe_grow(SEGMENT_BYTES / 2, SEGMENT_BYTES, work)
}

/// Runs `work` with room for the interpreter to walk one more procedure's body.
pub(crate) fn with_room_for_call<Output>(work: impl FnOnce() -> Output) -> Output {
    maybe_grow(SEGMENT_BYTES / 8, SEGMENT_BYTES, work)
}

/// For a thread on which [`with_room`] has nothing to add.
pub(crate) fn roomy_thread() -> Builder {
    Builder::new().stack_size(SEGMENT_BYTES)
}

/// As [`with_room`], for the whole of a process's work.
pub(crate) fn main_with_room<Output: Send>(work: impl FnOnce() -> Output + Send) -> Output {
    if !cfg!(windows) {
        return with_room(work);
    }
    thread::scope(|scope| {
        let main = roomy_thread().spawn_scoped(scope, work).expect("the system starts a thread");
        main.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
