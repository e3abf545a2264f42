//! Asking the system for memory in a way that lets it say no.
//!
//! Rust aborts when an ordinary allocation fails. So a program's data grows through [`reserve`]
//! and [`zeroed`], which can fail, and small allocations are announced with [`claim`]. All of
//! them leave some memory free, which is enough to write the output so far and the error.

use std::cell::Cell;

use bytemuck::Zeroable;

/// For reporting an error inside the longest chain of calls.
const HEADROOM_BYTES: usize = 4 << 20;
/// How much may be claimed before the system is asked again.
const CREDIT_BYTES: usize = 1 << 20;

thread_local! {
    static CREDIT: Cell<usize> = const { Cell::new(0) };
}

/// The system has less memory than the limits allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutOfMemory;

/// The process's limit on memory in bytes, as `ulimit -v` or `ulimit -d` sets it.
pub(crate) fn cap() -> Option<usize> {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit};
        let limits = [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current);
        limits.into_iter().flatten().min().and_then(|bytes| bytes.try_into().ok())
    }
    #[cfg(not(unix))]
    None
}

/// Fails unless `bytes` more could be had now, with headroom left over.
pub(crate) fn require(bytes: usize) -> Result<(), OutOfMemory> {
    CREDIT.set(0);
    is_available(bytes.saturating_add(HEADROOM_BYTES)).then_some(()).ok_or(OutOfMemory)
}

/// Announces an allocation of about `bytes`. It is cheap enough for a loop.
#[inline]
pub(crate) fn claim(bytes: usize) -> Result<(), OutOfMemory> {
    let left = match CREDIT.get().checked_sub(bytes) {
        Some(left) => left,
        None => renew_credit(bytes)?,
    };
    CREDIT.set(left);
    Ok(())
}

/// Makes room for `count` more items.
#[inline]
pub(crate) fn reserve<Item>(items: &mut Vec<Item>, count: usize) -> Result<(), OutOfMemory> {
    if items.capacity() - items.len() >= count { Ok(()) } else { enlarge(items, count) }
}

#[inline]
pub(crate) fn push<Item>(items: &mut Vec<Item>, item: Item) -> Result<(), OutOfMemory> {
    reserve(items, 1).map(|()| items.push(item))
}

/// Pages that come zeroed from the system cost only address space until they are written to.
pub(crate) fn zeroed<Item: Zeroable>(count: usize) -> Result<Vec<Item>, OutOfMemory> {
    claim(count.saturating_mul(size_of::<Item>()))?;
    bytemuck::try_zeroed_vec(count).map_err(|()| OutOfMemory)
}

/// The heap keeps much of what an earlier run has freed, so it may have room when the system
/// has none.
#[cold]
fn renew_credit(bytes: usize) -> Result<usize, OutOfMemory> {
    let bytes = bytes.saturating_add(CREDIT_BYTES);
    let fits = require(bytes).is_ok() || heap_can_give(bytes.saturating_add(HEADROOM_BYTES));
    fits.then_some(CREDIT_BYTES).ok_or(OutOfMemory)
}

fn heap_can_give(bytes: usize) -> bool {
    let mut trial = Vec::<u8>::new();
    let fits = trial.try_reserve_exact(bytes).is_ok();
    // An allocation that nothing uses could be optimised away.
    std::hint::black_box(&mut trial);
    fits
}

/// Doubles the capacity or, if that does not fit, adds less.
#[cold]
fn enlarge<Item>(items: &mut Vec<Item>, count: usize) -> Result<(), OutOfMemory> {
    let length = items.len();
    let fits = |more: usize| {
        claim(more.saturating_mul(size_of::<Item>())).is_ok()
            && items.try_reserve_exact(more).is_ok()
    };
    [length, length / 16]
        .map(|more| more.max(count))
        .into_iter()
        .any(fits)
        .then_some(())
        .ok_or(OutOfMemory)
}

/// A stack is mapped apart from the heap, so what `malloc` has free would be the wrong answer.
#[cfg(unix)]
fn is_available(bytes: usize) -> bool {
    memmap2::MmapMut::map_anon(bytes).is_ok()
}

/// A browser never takes memory back, so there it costs too much to ask.
#[cfg(not(unix))]
fn is_available(bytes: usize) -> bool {
    cfg!(target_family = "wasm") || heap_can_give(bytes)
}

/// Under a cap, has all threads share one heap. The GNU C library otherwise sets 64 MiB aside
/// for each. That is a choice for the whole process, so the library does not make it.
pub(crate) fn share_one_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if cap().is_some() {
        const M_ARENA_MAX: i32 = -8;
        // SAFETY: it has this signature, and takes any values.
        #[allow(unsafe_code)]
        unsafe extern "C" {
            safe fn mallopt(parameter: i32, value: i32) -> i32;
        }
        mallopt(M_ARENA_MAX, 1);
    }
}
