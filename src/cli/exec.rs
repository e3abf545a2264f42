//! `doblock exec`

use std::path::PathBuf;

use super::terminal::{RunOptions, TraceSink};
use super::{Exit, Session};
use crate::lang::Language;
use crate::machine::{Cause, Code, Notation, Options, Renaming};
use crate::preflight::Task;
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
    #[command(flatten)]
    run_options: RunOptions,
    #[command(flatten)]
    notation: NotationArguments,
}

#[derive(Clone, Default, clap::Args)]
pub(super) struct NotationArguments {
    /// Read your name for a listing's instruction as ours, as in "IDV=DVI,PWR=POW"; may be repeated
    #[arg(long, value_name = "YOURS=OURS", value_delimiter = ',', value_parser = renaming)]
    instruction: Vec<Renaming>,
    /// The number by which a listing's jumps name its first instruction [default: what fits]
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u32).range(0..=1))]
    jumps_from: Option<u32>,
}

impl NotationArguments {
    pub fn for_language(&self, language: Option<&Language>) -> Notation {
        Notation {
            machine: language.and_then(|language| language.stack_machine),
            renamings: self.instruction.clone(),
            jumps_from: self.jumps_from,
        }
    }
}

fn renaming(text: &str) -> Result<Renaming, &'static str> {
    text.parse().map_err(|()| "expected your name, `=` and an instruction of ours, as in IDV=DVI")
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let source = session.read_for(&arguments.code, Task::Scan)?;
    let notation = arguments.notation.for_language(session.language);
    let (code, diagnostics) = Code::read_as(&source, &notation);
    session.judge(&source, &diagnostics)?;
    let code = code.ok_or(Exit::Failed)?;

    let options = Options { max_steps: arguments.max_steps };
    let mut outcome = Ok(());
    let flushed = arguments.run_options.run(session, &source, |console| {
        outcome = match arguments.trace {
            true => code.trace(console, options, &source, &mut TraceSink::new()),
            false => code.run(console, options),
        };
        Ok(())
    })?;
    let diagnostic = match (outcome, flushed) {
        (Err(stop), _) if stop.cause != Cause::Trap(Trap::OutputClosed) => *stop.diagnostic,
        (_, Err(fault)) => fault.trap.to_diagnostic(None),
        _ => return Ok(()),
    };
    session.report(&source, &diagnostic);
    Err(Exit::RunTimeError)
}
