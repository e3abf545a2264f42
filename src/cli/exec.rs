//! `doblock exec`

use std::path::PathBuf;
use std::time::Duration;

use super::terminal::{TraceSink, on_terminal, seconds};
use super::{Exit, Session};
use crate::machine::{Cause, Code, Options};
use crate::runtime::Trap;

/// Run stack code: MP text, or a numbered listing of Linguagem 2021.1
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock exec --trace --max-steps 1000 codigo.obj")]
pub(super) struct Arguments {
    /// The code; `-` is standard input
    code: PathBuf,
    /// Show each instruction and the stack that it leaves, on standard error
    #[arg(long)]
    trace: bool,
    /// Stop after this many instructions, keeping the output so far
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop after this long, keeping the output so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let source = session.read_source(&arguments.code)?;
    let (code, diagnostics) = Code::read(&source);
    session.judge(&source, &diagnostics)?;
    let code = code.ok_or(Exit::Failed)?;

    let options = Options { max_steps: arguments.max_steps };
    let mut outcome = Ok(());
    let flushed = on_terminal(session, &source, arguments.timeout, |console| {
        outcome = match arguments.trace {
            true => code.trace(console, options, &source, &mut TraceSink::new()),
            false => code.run(console, options),
        };
        Ok(())
    });
    let diagnostic = match (outcome, flushed) {
        (Err(stop), _) if stop.cause != Cause::Trap(Trap::OutputClosed) => *stop.diagnostic,
        (_, Err(fault)) => fault.trap.to_diagnostic(None),
        _ => return Ok(()),
    };
    session.report(&source, &diagnostic);
    Err(Exit::RunTimeError)
}
