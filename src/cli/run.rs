//! `doblock interp` and `doblock vm`, and the terminal that any engine runs on.

use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::session::Compiled;
use super::{Exit, Outcome, Session};
use crate::engine::Engine;
use crate::runtime::{Console, Fault, Trap};
use crate::{interp, vm};

/// Run a program on the reference interpreter
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock interp --trace program.dbk < input.txt")]
pub(super) struct InterpArguments {
    #[command(flatten)]
    program: ProgramArguments,
    /// Show each command as it runs, and the values it changes, on standard error
    #[arg(long)]
    trace: bool,
}

/// Run a program on the bytecode machine, which is much faster
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock vm --timeout 10 program.dbk < input.txt")]
pub(super) struct VmArguments {
    #[command(flatten)]
    program: ProgramArguments,
    /// Run the bytecode as first compiled
    #[arg(long, alias = "no-optimize")]
    no_optimise: bool,
}

#[derive(clap::Args)]
struct ProgramArguments {
    /// The program; `-` is standard input
    file: PathBuf,
    /// Stop the program after this long, keeping its output so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

pub(super) fn interp(arguments: InterpArguments, session: &Session) -> Outcome {
    run(&arguments.program, session, |compiled, console| match arguments.trace {
        true => interp::trace(compiled.program(), console, &compiled.source, &mut io::stderr()),
        false => Engine::Interp.run(compiled.program(), console),
    })
}

pub(super) fn vm(arguments: VmArguments, session: &Session) -> Outcome {
    let options = vm::Options { optimise: !arguments.no_optimise };
    run(&arguments.program, session, |compiled, console| {
        vm::run(compiled.program(), options, console)
    })
}

fn run(
    arguments: &ProgramArguments,
    session: &Session,
    engine: impl FnOnce(&Compiled, &mut Console) -> Result<(), Fault>,
) -> Outcome {
    let compiled = session.compile(&arguments.file)?;
    let outcome =
        on_terminal(arguments.timeout, |console| engine(&compiled, console)).map_err(|fault| {
            session.report(
                &compiled.source,
                &compiled.language.cite(fault.to_diagnostic(compiled.program())),
            );
            Exit::RunTimeError
        });
    // The process is about to end, and freeing a large tree takes a while.
    std::mem::forget(compiled);
    outcome
}

/// Runs an engine on standard input and output. A closed pipe ends the run quietly.
pub(super) fn on_terminal(
    timeout: Option<Duration>,
    engine: impl FnOnce(&mut Console) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut input: Box<dyn Read> =
        match timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
            Some(end) => Box::new(InputUntil::new(end)),
            None => Box::new(io::stdin().lock()),
        };
    let mut output = io::stdout().lock();
    let mut console = Console::new(&mut input, &mut output).with_timeout(timeout);
    let outcome = engine(&mut console);
    console
        .finish(outcome)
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
