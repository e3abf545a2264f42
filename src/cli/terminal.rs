//! The standard streams that any engine runs on.

use std::io::{self, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::{Exit, Session};
use crate::runtime::{Console, Fault, Trap};
use crate::source::Source;

/// How long after its time limit a run may still wait for its output to be read.
const GRACE: Duration = Duration::from_secs(2);

/// The program's output so far does not end in a line end.
static IS_MID_LINE: AtomicBool = AtomicBool::new(false);

/// Runs an engine on standard input and output. A closed pipe ends the run quietly.
pub(super) fn on_terminal(
    session: &Session,
    source: &Source,
    timeout: Option<Duration>,
    engine: impl FnOnce(&mut Console) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut input: Box<dyn Read> =
        match timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
            Some(end) => Box::new(InputUntil::new(end)),
            None => Box::new(io::stdin().lock()),
        };
    let mut output = Output(io::stdout().lock());
    let mut console = Console::new(&mut input, &mut output).with_timeout(timeout);
    watched(timeout, session, source, || {
        let outcome = engine(&mut console);
        console.finish(outcome)
    })
    .or_else(|fault| if fault.trap == Trap::OutputClosed { Ok(()) } else { Err(fault) })
}

/// Parses a positive number of seconds, for any `--timeout`.
pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.replace(',', ".").parse().ok().filter(|seconds| *seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a positive number of seconds".to_owned())
}

/// Standard input that stops waiting at a set time. Only a second thread can do that
/// on every system, and it reads only when asked, so that no input is taken early.
struct InputUntil {
    end: Instant,
    requests: mpsc::Sender<usize>,
    answers: Receiver<io::Result<Vec<u8>>>,
}

impl InputUntil {
    fn new(end: Instant) -> Self {
        let ((requests, requested), (answer, answers)) = (mpsc::channel(), mpsc::channel());
        // If the thread cannot start, its channels close and the first read says so.
        let _ = std::thread::Builder::new().spawn(move || {
            requested.iter().try_for_each(|length| {
                let mut bytes = vec![0; length];
                answer.send(io::stdin().read(&mut bytes).map(|count| bytes[..count].to_vec()))
            })
        });
        Self { end, requests, answers }
    }
}

impl Read for InputUntil {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.requests.send(buffer.len()).map_err(io::Error::other)?;
        let answer = self.answers.recv_timeout(self.end.saturating_duration_since(Instant::now()));
        let bytes = answer.map_err(|_| io::ErrorKind::TimedOut)??;
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Ok(bytes.len())
    }
}

/// Ends the process if `run` is still going well after `timeout`, as it is when nobody
/// reads its output. No portable write can be interrupted.
fn watched<Output>(
    timeout: Option<Duration>,
    session: &Session,
    source: &Source,
    run: impl FnOnce() -> Output,
) -> Output {
    let Some(timeout) = timeout else { return run() };
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        // Without this thread the limit still holds for a run that is not blocked.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            if ended.recv_timeout(timeout.saturating_add(GRACE)) == Err(RecvTimeoutError::Timeout) {
                session.report(source, &Trap::TimedOut.to_diagnostic(None));
                std::process::exit(Exit::RunTimeError as i32);
            }
        });
        let _running = running;
        run()
    })
}

/// Standard output, noting where it leaves the cursor.
struct Output(io::StdoutLock<'static>);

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
