//! What a running command has printed, and what it is using.

use std::time::Duration;

use crate::conformance::run::outcome::MAX_OUTPUT_BYTES;

/// Standard output and standard error.
#[derive(Default)]
pub(super) struct Output {
    pub streams: [Vec<u8>; 2],
    /// Whether the middle of a stream has been dropped.
    pub is_flooded: bool,
}

/// A sample of a whole process tree. What the system does not tell is zero.
#[derive(Default)]
pub(super) struct Usage {
    pub processor_time: Duration,
    /// If not, it is asleep or blocked. A busy machine can keep it runnable without running it.
    pub is_runnable: bool,
    pub processes: usize,
    pub threads: usize,
    pub resident_bytes: u64,
    /// In open files that have no name, which no walk of a folder finds.
    pub unlinked_bytes: u64,
}

impl Output {
    pub fn push(&mut self, stream: usize, chunk: &[u8]) {
        let bytes = &mut self.streams[stream];
        bytes.extend_from_slice(chunk);
        if bytes.len() > MAX_OUTPUT_BYTES {
            bytes.drain(MAX_OUTPUT_BYTES / 2..bytes.len() - MAX_OUTPUT_BYTES / 4);
            self.is_flooded = true;
        }
    }
}
