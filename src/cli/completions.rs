//! `doblock completions`

use clap::CommandFactory;

use super::{CommandLine, Exit, Session};

/// Print a script that completes these commands in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(doblock completions bash)")]
pub(super) struct Arguments {
    shell: clap_complete::Shell,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut CommandLine::command(), "doblock", &mut script);
    session.print(script)
}
