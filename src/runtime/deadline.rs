//! A time limit that is cheap to poll.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{Builder, JoinHandle};
use std::time::{Duration, Instant};

use super::Trap;
use crate::{memory, stack};

/// A flag that a sleeping thread raises when the time is up. If no thread can start, the flag
/// is up from the beginning, and each poll reads the clock.
#[derive(Clone, Debug)]
pub(crate) struct Deadline {
    may_have_passed: Arc<AtomicBool>,
    /// Present only if there is no thread.
    end: Option<Instant>,
    _timer: Arc<Timer>,
}

/// The sleeping thread, if it started, and the channel whose closing wakes it.
#[derive(Debug)]
struct Timer(Option<(JoinHandle<()>, Sender<()>)>);

impl Drop for Timer {
    /// On a busy machine the threads of many short runs would pile up, and fill a cap.
    fn drop(&mut self) {
        if let Some((thread, alive)) = self.0.take() {
            drop(alive);
            if memory::cap().is_some() {
                let _ = thread.join();
            }
        }
    }
}

impl Deadline {
    pub fn after(timeout: Duration) -> Self {
        Self::with_timer(timeout, stack::small_thread())
    }

    fn with_timer(timeout: Duration, thread: Option<Builder>) -> Self {
        let may_have_passed = Arc::new(AtomicBool::new(false));
        let (alive, sleeper) = mpsc::channel();
        let flag = Arc::clone(&may_have_passed);
        let timer = move || {
            if sleeper.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout) {
                flag.store(true, Ordering::Relaxed);
            }
        };
        let started = thread.and_then(|thread| thread.spawn(timer).ok());
        let end = Instant::now().checked_add(timeout).filter(|_| started.is_none());
        may_have_passed.fetch_or(end.is_some(), Ordering::Relaxed);
        let timer = Timer(started.map(|thread| (thread, alive)));
        Self { may_have_passed, end, _timer: Arc::new(timer) }
    }

    /// What machine code polls. It says that the time is up only if [`Self::has_timer`].
    #[cfg(feature = "native")]
    pub fn flag(&self) -> &AtomicBool {
        &self.may_have_passed
    }

    #[cfg(feature = "native")]
    pub fn has_timer(&self) -> bool {
        self.end.is_none()
    }

    #[inline]
    pub fn check(&self) -> Result<(), Trap> {
        let has_passed = self.may_have_passed.load(Ordering::Relaxed)
            && self.end.is_none_or(|end| Instant::now() >= end);
        if has_passed { Err(Trap::TimedOut) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_a_thread_the_clock_decides() {
        let check = |timeout| Deadline::with_timer(timeout, None).check();
        assert_eq!(check(Duration::from_secs(3_600)), Ok(()));
        assert_eq!(check(Duration::MAX), Ok(()));
        assert_eq!(check(Duration::ZERO), Err(Trap::TimedOut));
    }
}
