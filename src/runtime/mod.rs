//! What every engine needs around its evaluation: input, output, strings, limits and errors.

// A browser has no threads.
#[cfg_attr(target_family = "wasm", path = "../playground/deadline.rs")]
mod deadline;
mod fault;
mod input;
mod output;
mod power;
mod read;
pub(crate) mod sparse;
mod text;

use std::io::{Read, Write};
use std::time::Duration;

pub(crate) use deadline::Deadline;
pub(crate) use fault::{CallSite, Fault, Trap};
pub(crate) use output::format_real;
pub(crate) use power::real_power;
pub(crate) use text::{Text, TextHeap};

/// The most calls that may be under way at once. `main` is not one of them.
pub(crate) const MAX_CALLS: usize = 100_000;

/// A run's buffered input and output, and its time limit.
///
/// Output is flushed before any read that could wait. Whoever starts an engine calls
/// [`Console::finish`] with its outcome, so output also comes before any error.
pub(crate) struct Console<'io> {
    input: input::Input<'io>,
    output: output::Output<'io>,
    deadline: Option<Deadline>,
}

impl<'io> Console<'io> {
    pub fn new(input: &'io mut dyn Read, output: &'io mut dyn Write) -> Self {
        Self {
            input: input::Input::new(input),
            output: output::Output::new(output),
            deadline: None,
        }
    }

    /// Starts the clock, if there is a limit.
    pub fn with_timeout(mut self, timeout: Option<Duration>) -> Self {
        self.deadline = timeout.map(Deadline::after);
        self
    }

    /// If there is one, an engine polls it in every loop and call.
    pub fn deadline(&self) -> Option<&Deadline> {
        self.deadline.as_ref()
    }

    pub fn flush(&mut self) -> Result<(), Trap> {
        self.output.flush()
    }

    /// Writes what is still buffered. If that fails too, the program's own fault is reported.
    pub fn finish(mut self, outcome: Result<(), Fault>) -> Result<(), Fault> {
        let flushed = self.flush();
        outcome.and(flushed.map_err(Fault::from))
    }
}
