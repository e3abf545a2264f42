//! Keeping to `--timeout` while a run waits on its streams.

use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SendError};
use std::time::{Duration, Instant};

use crate::cli::session::{Exit, Session};
use crate::runtime::Trap;
use crate::source::Source;
use crate::stack;

/// How long after its time limit a run may still wait for its output to be read.
const GRACE: Duration = Duration::from_secs(2);

/// Parses a positive number of seconds, for any `--timeout`.
pub(in crate::cli) fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.replace(',', ".").parse().ok().filter(|seconds| *seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a positive number of seconds".to_owned())
}

/// Input that stops waiting at `end`. Only a second thread can do that on every system, and it
/// reads only when asked, so that no input is taken early. If no thread can start, this is just
/// `input`.
pub(super) fn input_until(end: Instant, input: Box<dyn Read + Send>) -> Box<dyn Read + Send> {
    let ((requests, requested), (answer, answers)) = (mpsc::channel(), mpsc::channel());
    let (hand_over, handed_over) = mpsc::channel::<Box<dyn Read + Send>>();
    let reader = move || {
        let mut input = handed_over.recv().ok()?;
        requested.iter().try_for_each(|length| {
            let mut bytes = vec![0; length];
            answer.send(input.read(&mut bytes).map(|count| bytes[..count].to_vec())).ok()
        })
    };
    // A reader that does not start is dropped, and then `send` gives the input back.
    let _ = stack::small_thread().map(|thread| thread.spawn(reader));
    match hand_over.send(input) {
        Ok(()) => Box::new(InputUntil { end, requests, answers }),
        Err(SendError(input)) => input,
    }
}

struct InputUntil {
    end: Instant,
    requests: mpsc::Sender<usize>,
    answers: Receiver<io::Result<Vec<u8>>>,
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
pub(super) fn with_watchdog<Output>(
    timeout: Option<Duration>,
    session: &Session,
    source: &Source,
    run: impl FnOnce() -> Output,
) -> Output {
    let Some(timeout) = timeout else { return run() };
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let watchdog = move || {
            if ended.recv_timeout(timeout.saturating_add(GRACE)) == Err(RecvTimeoutError::Timeout) {
                session.report(source, &Trap::TimedOut.to_diagnostic(None));
                std::process::exit(Exit::RunTimeError as i32);
            }
        };
        // Without this thread the limit still holds for a run that is not blocked.
        let _ = stack::small_thread().map(|thread| thread.spawn_scoped(scope, watchdog));
        let _running = running;
        run()
    })
}
