//! The thread pool: runs numbered jobs on several threads, with results that do not depend on
//! how the threads are scheduled.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;

use crate::stack;

pub(crate) fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// The result of `work` on each item, in order.
pub(crate) fn map<'items, Item: Sync, Done: Send + Sync>(
    items: &'items [Item],
    threads: usize,
    work: impl Fn(&'items Item) -> Done + Sync,
) -> Vec<Done> {
    let done: Vec<_> = items.iter().map(|_| OnceLock::new()).collect();
    run_jobs(0..items.len() as u64, threads, |index| {
        done[index as usize].get_or_init(|| work(&items[index as usize]));
        ControlFlow::Continue(())
    });
    done.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// The result for the lowest index that has one. A few higher indexes may be tried too.
pub(crate) fn find_map_first<Found: Send>(
    indexes: Range<u64>,
    threads: usize,
    work: impl Fn(u64) -> Option<Found> + Sync,
) -> Option<Found> {
    let results = Mutex::new(Vec::new());
    run_jobs(indexes, threads, |index| {
        let Some(found) = work(index) else { return ControlFlow::Continue(()) };
        results.lock().unwrap_or_else(PoisonError::into_inner).push((index, found));
        ControlFlow::Break(())
    });
    let results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    results.into_iter().min_by_key(|(index, _)| *index).map(|(_, found)| found)
}

/// Starts the jobs in order until one breaks, and waits for all that have started. Each
/// thread has room to recurse.
fn run_jobs(indexes: Range<u64>, threads: usize, job: impl Fn(u64) -> ControlFlow<()> + Sync) {
    let (next, is_stopped) = (AtomicU64::new(indexes.start), AtomicBool::new(false));
    let worker = || {
        stack::with_room(|| {
            while !is_stopped.load(Ordering::Relaxed) {
                let index = next.fetch_add(1, Ordering::Relaxed);
                if index >= indexes.end || job(index).is_break() {
                    is_stopped.store(true, Ordering::Relaxed);
                }
            }
        })
    };
    thread::scope(|scope| {
        for _ in indexes.clone().take(threads).skip(1) {
            // A thread that cannot start leaves its share to the others.
            stack::spawn_with_room(scope, worker);
        }
        worker();
    });
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn results_keep_the_order_of_their_items() {
        assert_eq!(map(&[1, 2, 3, 4, 5], 3, |item| item * 10), [10, 20, 30, 40, 50]);
    }

    #[test]
    fn the_lowest_index_wins_when_several_are_found_at_once() {
        let both_started = Barrier::new(2);
        let work = |index| {
            both_started.wait();
            Some(index)
        };
        assert_eq!(find_map_first(7..9, 2, work), Some(7));
    }

    #[test]
    fn a_search_stops_at_its_result() {
        assert_eq!(find_map_first(0..u64::MAX, 2, |index| (index > 4).then_some(index)), Some(5));
        assert_eq!(find_map_first(0..5, 2, |index| (index > 4).then_some(index)), None);
    }
}
