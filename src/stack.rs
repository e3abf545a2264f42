//! Room to recurse, whatever thread the caller is on.
//!
//! Trees nest to a fixed limit, so a walk that starts with room cannot overflow. Work runs only
//! on stacks that are made here. A process's first stack grows as it is used, and when the
//! system refuses that, there is a signal and no error to report.
//!
//! A thread's stack costs only address space until it is used. A stack that is added later
//! does too, except on Windows, which sets memory aside for the whole of it. So our own threads
//! start with room. Under a cap on address space, each stack is no larger than it must be.

use std::cell::Cell;
use std::thread::{self, Builder, Scope};

use crate::memory::{self, OutOfMemory};

/// The most that any front end or back end takes to walk the deepest tree.
const TREE_BYTES: usize = if cfg!(optimised) { 16 << 20 } else { 80 << 20 };
/// A source with fewer tokens cannot nest so deeply, and needs less in proportion.
const DEEPEST_TREE_TOKENS: usize = 2_000;
/// The most that the interpreter takes to walk one procedure's body.
const CALL_BYTES: usize = if cfg!(optimised) { 2 << 20 } else { 8 << 20 };
/// For work that does not recurse on a tree.
const FLAT_BYTES: usize = 1 << 19;
/// About how much of a cap our own code and the system's libraries take.
const CODE_BYTES: usize = if cfg!(optimised) { 24 << 20 } else { 40 << 20 };
/// Enough to read the command line.
const MIN_MAIN_BYTES: usize = 4 << 20;
/// The size of a stack when there is no cap.
const AMPLE_BYTES: usize = 128 << 20;
/// A worker starts only if this much is left, since it competes with the other threads.
const WORKER_HEAP_BYTES: usize = 256 << 20;

thread_local! {
    /// Whether the current stack was made here.
    static IS_OURS: Cell<bool> = const { Cell::new(false) };
}

/// Runs the whole of a process's work. Under a tight cap there is room only for small sources,
/// so `work` calls [`require_for`] before it reads one.
pub(crate) fn for_main<Output: Send>(
    work: impl FnOnce() -> Output + Send,
) -> Result<Output, OutOfMemory> {
    let half_of_the_rest = |cap: usize| (cap.saturating_sub(CODE_BYTES) / 2).max(MIN_MAIN_BYTES);
    let bytes = full_size().min(memory::cap().map_or(usize::MAX, half_of_the_rest));
    if !cfg!(windows) {
        return grow(bytes, work);
    }
    thread::scope(|scope| {
        let main = Builder::new().stack_size(bytes).spawn_scoped(scope, || as_ours(work));
        let ending = main.map_err(|_| OutOfMemory)?.join();
        Ok(ending.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Fails unless the current stack has room for any source with so many tokens.
pub(crate) fn require_for(tokens: usize) -> Result<(), OutOfMemory> {
    let bytes = TREE_BYTES / DEEPEST_TREE_TOKENS * tokens.min(DEEPEST_TREE_TOKENS);
    if remaining() >= bytes + FLAT_BYTES / 2 { Ok(()) } else { Err(OutOfMemory) }
}

/// Runs `work` with room for any front end or back end to walk the deepest tree.
pub(crate) fn try_with_room<Output>(work: impl FnOnce() -> Output) -> Result<Output, OutOfMemory> {
    if IS_OURS.get() { Ok(work()) } else { grow(full_size(), work) }
}

/// As [`try_with_room`]. The command and the library have made room before they get here, so
/// this adds a stack only in tests.
pub(crate) fn with_room<Output>(work: impl FnOnce() -> Output) -> Output {
    try_with_room(work).expect("there is memory for a stack")
}

/// Runs `work` with room for the interpreter to walk one more procedure's body.
pub(crate) fn with_room_for_call<Output>(
    work: impl FnOnce() -> Output,
) -> Result<Output, OutOfMemory> {
    if remaining() >= CALL_BYTES {
        return Ok(work());
    }
    grow(CALL_BYTES + memory::cap().map_or(AMPLE_BYTES, |cap| AMPLE_BYTES.min(cap / 8)), work)
}

/// Runs `work` on a new stack of `bytes`.
pub(crate) fn grow<Output>(
    bytes: usize,
    work: impl FnOnce() -> Output,
) -> Result<Output, OutOfMemory> {
    memory::require(bytes)?;
    Ok(platform::grow(bytes, || as_ours(work)))
}

/// How many bytes of stack are sure to be there.
pub(crate) fn remaining() -> usize {
    if IS_OURS.get() { platform::remaining_stack().unwrap_or(0) } else { 0 }
}

/// Starts a worker that has room to recurse, or else does nothing.
pub(crate) fn spawn_with_room<'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() + Send + 'scope,
) {
    let bytes = full_size();
    if memory::cap().is_none() || memory::require(bytes + WORKER_HEAP_BYTES).is_ok() {
        let _ = Builder::new().stack_size(bytes).spawn_scoped(scope, || as_ours(work));
    }
}

/// For a thread that only waits or copies. A thread that runs out of memory as it starts aborts
/// the process, so this asks first.
pub(crate) fn small_thread() -> Option<Builder> {
    memory::claim(FLAT_BYTES).ok().map(|()| Builder::new().stack_size(FLAT_BYTES))
}

fn full_size() -> usize {
    if memory::cap().is_some() { TREE_BYTES + FLAT_BYTES } else { AMPLE_BYTES }
}

fn as_ours<Output>(work: impl FnOnce() -> Output) -> Output {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_OURS.set(self.0);
        }
    }
    let _restore = Restore(IS_OURS.replace(true));
    work()
}

#[cfg(not(target_family = "wasm"))]
use stacker as platform;

/// A browser's stack cannot grow. The playground reports an overflow of it.
#[cfg(target_family = "wasm")]
mod platform {
    pub fn grow<Output>(_: usize, work: impl FnOnce() -> Output) -> Output {
        work()
    }

    pub fn remaining_stack() -> Option<usize> {
        Some(usize::MAX)
    }
}
