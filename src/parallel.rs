//! Sharing a list of jobs among threads.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::stack;

pub(crate) fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// The result of `work` on each item, in order. Each thread has room to recurse.
pub(crate) fn map<'items, Item: Sync, Done: Send + Sync>(
    items: &'items [Item],
    threads: usize,
    work: impl Fn(&'items Item) -> Done + Sync,
) -> Vec<Done> {
    let done: Vec<_> = items.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let take_turns = || {
        stack::with_room(|| {
            let indexes = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            for index in indexes.take_while(|&index| index < items.len()) {
                done[index].get_or_init(|| work(&items[index]));
            }
        })
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(items.len()) {
            // A thread that cannot start leaves its share to the others.
            let _ = stack::roomy_thread().spawn_scoped(scope, take_turns);
        }
        take_turns();
    });
    done.into_iter().filter_map(OnceLock::into_inner).collect()
}
