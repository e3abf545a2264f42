//! `doblock check`

use std::path::PathBuf;

use super::{Exit, Session};
use crate::preflight::Task;

/// Report the errors and warnings of programs, without running them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock check --locale pt first.dbk second.dbk")]
pub(super) struct Arguments {
    /// The programs; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let worst =
        arguments.files.iter().filter_map(|file| session.compile(file, Task::Analyse).err()).max();
    worst.map_or(Ok(()), Err)
}
