//! The time limit in a browser, where no thread can sleep beside the run.

use std::cell::Cell;
use std::time::Duration;

use crate::playground::browser::milliseconds;
use crate::runtime::Trap;

/// Reading the clock means a call to JavaScript, which costs more than a pass of a loop.
const POLLS_PER_READING: u32 = 256;

#[derive(Clone, Debug)]
pub(crate) struct Deadline {
    end: f64,
    polls: Cell<u32>,
}

impl Deadline {
    pub fn after(timeout: Duration) -> Self {
        Self { end: milliseconds() + timeout.as_millis() as f64, polls: Cell::new(0) }
    }

    #[inline]
    pub fn check(&self) -> Result<(), Trap> {
        self.polls.set((self.polls.get() + 1) % POLLS_PER_READING);
        let has_passed = self.polls.get() == 0 && milliseconds() > self.end;
        if has_passed { Err(Trap::TimedOut) } else { Ok(()) }
    }
}
