//! `doblock interp` and `doblock vm`

use std::path::PathBuf;

use super::session::Compiled;
use super::terminal::{RunOptions, TraceSink};
use super::{Exit, Session};
use crate::engine::{self, Engine};
use crate::preflight::Task;
use crate::runtime::{Console, Fault};
use crate::{interp, vm};

/// Run a program on the reference interpreter
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock interp --trace program.dbk --input input.txt")]
pub(super) struct InterpArguments {
    #[command(flatten)]
    program: ProgramArguments,
    /// Show each statement as it runs, and the values it changes, on standard error
    #[arg(long)]
    trace: bool,
}

/// Run a program on the bytecode machine, which is much faster
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock vm --timeout 10 program.dbk --input input.txt")]
pub(super) struct VmArguments {
    #[command(flatten)]
    program: ProgramArguments,
    /// Run the bytecode as first compiled
    #[arg(long, alias = "no-optimize")]
    no_optimise: bool,
    /// Keep to bytecode, and compile nothing to machine code
    #[arg(long)]
    no_native: bool,
}

#[derive(clap::Args)]
struct ProgramArguments {
    /// The program; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    run_options: RunOptions,
}

pub(super) fn interp(arguments: InterpArguments, session: &Session) -> Result<(), Exit> {
    run(&arguments.program, session, |compiled, console| match arguments.trace {
        true => {
            let mut sink = TraceSink::new();
            let mut tracer = interp::Tracer::new(&compiled.source, &mut sink);
            interp::run_observed(compiled.program(), console, Some(&mut tracer))
        }
        false => Engine::Interp.run(compiled.program(), console),
    })
}

pub(super) fn vm(arguments: VmArguments, session: &Session) -> Result<(), Exit> {
    let options = vm::Options::default()
        .with_optimiser(!arguments.no_optimise)
        .with_native(!arguments.no_native);
    run(&arguments.program, session, |compiled, console| {
        engine::run_vm(compiled.program(), options, console)
    })
}

fn run(
    arguments: &ProgramArguments,
    session: &Session,
    engine: impl FnOnce(&Compiled, &mut Console) -> Result<(), Fault>,
) -> Result<(), Exit> {
    let compiled = session.compile(&arguments.file, Task::Analyse)?;
    let outcome = arguments
        .run_options
        .run(session, &compiled.source, |console| engine(&compiled, console))?
        .map_err(|fault| {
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
