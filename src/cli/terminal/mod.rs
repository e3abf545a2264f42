//! The streams that any engine runs on.

mod timeout;

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub(super) use timeout::seconds;

use self::timeout::{input_until, with_watchdog};
use super::files::is_standard_stream;
use super::windows_console::{standard_input, standard_output};
use super::{Exit, Session};
use crate::runtime::{Console, Fault, Trap};
use crate::source::Source;

/// The program's output so far does not end in a line end.
static IS_MID_LINE: AtomicBool = AtomicBool::new(false);

/// What a run reads, and for how long it may go on.
#[derive(clap::Args)]
pub(super) struct RunOptions {
    /// Read the program's input from this file, and not from standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Stop the program after this long, keeping its output so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl RunOptions {
    /// Runs an engine, unless its input cannot be opened. A closed pipe ends the run quietly.
    pub fn run(
        &self,
        session: &Session,
        source: &Source,
        engine: impl FnOnce(&mut Console) -> Result<(), Fault>,
    ) -> Result<Result<(), Fault>, Exit> {
        let mut input: Box<dyn Read + Send> = match &self.input {
            Some(path) if !is_standard_stream(path) => Box::new(session.open(path)?),
            _ => standard_input(),
        };
        if let Some(end) = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
            input = input_until(end, input);
        }
        let mut output = Output(standard_output());
        let mut console = Console::new(&mut input, &mut output).with_timeout(self.timeout);
        let outcome = with_watchdog(self.timeout, session, source, || {
            let outcome = engine(&mut console);
            console.finish(outcome)
        });
        Ok(outcome
            .or_else(|fault| if fault.trap == Trap::OutputClosed { Ok(()) } else { Err(fault) }))
    }
}

/// Standard output, noting where it leaves the cursor.
struct Output(Box<dyn Write>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.0.write(bytes)?;
        if let Some(&last) = bytes[..count].last() {
            IS_MID_LINE.store(last != b'\n', Ordering::Relaxed);
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Standard error. Where it shares a screen with the output, each row starts a line.
pub(super) struct TraceSink {
    shares_screen: bool,
}

impl TraceSink {
    pub fn new() -> Self {
        Self { shares_screen: io::stdout().is_terminal() && io::stderr().is_terminal() }
    }
}

impl Write for TraceSink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.shares_screen && IS_MID_LINE.swap(false, Ordering::Relaxed) {
            io::stderr().write_all(b"\n")?;
        }
        io::stderr().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stderr().flush()
    }
}
