//! The command line: the terminal, files and exit codes. One file for each subcommand.

mod arguments;
mod check;
mod compile;
mod completions;
mod conformance;
mod decisions;
mod difftest;
mod dump;
mod exec;
mod explain;
mod files;
mod fmt;
mod grade;
mod implementation;
mod lsp;
mod run;
mod session;
mod suite;
mod terminal;
mod windows_console;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::session::{Exit, Session};

/// The reference implementation of Do::Block and four other compiler-course languages
#[derive(Parser)]
#[command(name = "doblock", version, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: session::Options,
}

const EXAMPLES: &str = "\
Examples:
  doblock vm program.dbk         Run a program
  doblock explain E0301          Show the rule behind an error
  doblock grade                  Grade the compiler in this folder
  doblock conformance            Run the suite, clause by clause

Exit codes: 0 success; 1 a rejected program, or failures found; 2 bad usage, or a file that \
cannot be opened; 3 a run-time error.";

#[derive(Subcommand)]
enum Command {
    Interp(run::InterpArguments),
    Vm(run::VmArguments),
    Check(check::Arguments),
    Fmt(fmt::Arguments),
    Compile(compile::Arguments),
    Exec(exec::Arguments),
    Grade(Box<grade::Arguments>),
    Conformance(Box<conformance::Arguments>),
    Decisions(decisions::Arguments),
    Explain(explain::Arguments),
    Difftest(Box<difftest::Arguments>),
    Dump(dump::Arguments),
    Lsp(lsp::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    fn reads_a_suite(&self) -> bool {
        matches!(
            self,
            Self::Grade(_) | Self::Conformance(_) | Self::Decisions(_) | Self::Explain(_)
        )
    }
}

/// Does what the process's arguments ask. Not a part of the library's stable API.
pub fn main() -> ExitCode {
    crate::memory::share_one_heap();
    let outcome = crate::stack::for_main(run_command)
        .unwrap_or_else(|_| Err(Session::new(Default::default()).out_of_memory("doblock")));
    outcome.map_or_else(|exit| ExitCode::from(exit as u8), |()| ExitCode::SUCCESS)
}

fn run_command() -> Result<(), Exit> {
    let CommandLine { command, options } = arguments::parse();
    let session = &Session::new(options);
    match command {
        Command::Grade(_) | Command::Conformance(_) | Command::Difftest(_)
            if crate::preflight::any_source().is_err() =>
        {
            Err(session.out_of_memory("doblock"))
        }
        _ if !command.reads_a_suite() && session.require_built_in_language().is_err() => {
            Err(Exit::Usage)
        }
        Command::Interp(arguments) => run::interp(arguments, session),
        Command::Vm(arguments) => run::vm(arguments, session),
        Command::Check(arguments) => check::run(arguments, session),
        Command::Fmt(arguments) => fmt::run(arguments, session),
        Command::Compile(arguments) => compile::run(arguments, session),
        Command::Exec(arguments) => exec::run(arguments, session),
        Command::Grade(arguments) => grade::run(*arguments, session),
        Command::Conformance(arguments) => conformance::run(*arguments, session),
        Command::Decisions(arguments) => decisions::run(arguments, session),
        Command::Explain(arguments) => explain::run(arguments, session),
        Command::Difftest(arguments) => difftest::run(*arguments, session),
        Command::Dump(arguments) => dump::run(arguments, session),
        Command::Lsp(arguments) => lsp::run(arguments, session),
        Command::Completions(arguments) => completions::run(arguments, session),
    }
}

#[test]
fn every_subcommand_has_an_example() {
    let command_line = <CommandLine as clap::CommandFactory>::command();
    command_line.clone().debug_assert();
    for command in command_line.get_subcommands() {
        let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        assert!(
            help.contains(&format!("doblock {}", command.get_name())),
            "{}",
            command.get_name()
        );
    }
}
