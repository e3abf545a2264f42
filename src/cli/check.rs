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
    let (mut worst, mut latest) = (None, None);
    for file in &arguments.files {
        drop(latest.take());
        match session.compile(file, Task::Analyse) {
            Ok(compiled) => latest = Some(compiled),
            Err(exit) => worst = worst.max(Some(exit)),
        }
    }
    // The process is about to end, and freeing a large tree takes a while.
    std::mem::forget(latest);
    worst.map_or(Ok(()), Err)
}
