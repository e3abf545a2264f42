//! A time limit that is cheap to poll.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use super::Trap;

/// A flag that a sleeping thread raises when the time is up.
#[derive(Clone, Debug)]
pub(crate) struct Deadline {
    passed: Arc<AtomicBool>,
    /// Dropping the last clone wakes the thread, which then ends.
    _alive: Sender<()>,
}

impl Deadline {
    pub fn after(timeout: Duration) -> Self {
        let passed = Arc::new(AtomicBool::new(false));
        let (alive, sleeper) = mpsc::channel();
        let flag = Arc::clone(&passed);
        let timer = std::thread::Builder::new().spawn(move || {
            if sleeper.recv_timeout(timeout) == Err(RecvTimeoutError::Timeout) {
                flag.store(true, Ordering::Relaxed);
            }
        });
        // Stopping early is safer than a limit that nothing enforces.
        passed.fetch_or(timer.is_err(), Ordering::Relaxed);
        Self { passed, _alive: alive }
    }

    /// What is raised when the time is up, for machine code to poll.
    #[cfg(feature = "native")]
    pub fn flag(&self) -> &AtomicBool {
        &self.passed
    }

    #[inline]
    pub fn check(&self) -> Result<(), Trap> {
        if self.passed.load(Ordering::Relaxed) { Err(Trap::TimedOut) } else { Ok(()) }
    }
}
