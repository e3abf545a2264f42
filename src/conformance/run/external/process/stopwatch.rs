//! Timing a command so that a busy machine does not count against it.
//!
//! The time used is processor time, plus the time spent asleep or blocked. Waiting for a free
//! processor is not counted. Where the system tells nothing, all of the elapsed time is.

use std::time::{Duration, Instant};

use super::activity::Usage;

/// Whatever the samples say, the elapsed time is held to the lesser of these bounds.
const MAX_SLOWDOWN: u32 = 20;
const MAX_DELAY: Duration = Duration::from_secs(120);

pub(super) struct Stopwatch {
    started: Instant,
    /// As of the last sample.
    elapsed: Duration,
    processor_time: Duration,
    blocked_time: Duration,
}

impl Stopwatch {
    pub fn start() -> Self {
        let (elapsed, processor_time, blocked_time) = Default::default();
        Self { started: Instant::now(), elapsed, processor_time, blocked_time }
    }

    pub fn since_last_sample(&self) -> Duration {
        self.started.elapsed().saturating_sub(self.elapsed)
    }

    pub fn sample(&mut self, usage: &Usage) {
        self.advance(self.since_last_sample(), usage);
    }

    pub fn advance(&mut self, interval: Duration, usage: &Usage) {
        let worked = usage.processor_time.saturating_sub(self.processor_time);
        self.elapsed += interval;
        self.processor_time += worked;
        if !usage.is_runnable {
            self.blocked_time += interval.saturating_sub(worked);
        }
    }

    /// Never more than has elapsed, so that a JVM is not charged twice for using two cores.
    pub fn used(&self) -> Duration {
        (self.processor_time + self.blocked_time).min(self.elapsed)
    }

    pub fn has_reached(&self, limit: Duration) -> bool {
        let bound = limit.saturating_mul(MAX_SLOWDOWN).min(limit.saturating_add(MAX_DELAY));
        self.used() >= limit || self.elapsed >= bound
    }
}
