//! The arguments of `doblock grade`.

use std::path::PathBuf;
use std::time::Duration;

use crate::cli::implementation::stage_parser;
use crate::cli::suite::CaseArguments;
use crate::cli::terminal::seconds;
use crate::diagnostic::Phase;
use crate::grade::report::Format;

/// Build, run and grade students' compilers, from their folders or archives as handed in
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  doblock grade
  doblock grade entregas.zip --stage parse --output notas.csv
  doblock grade turma/* --output turma.html --reports relatorios

On Linux, students' code runs in a sandbox. On other systems it runs with your rights.")]
pub(in crate::cli) struct Arguments {
    /// A folder or an archive for each student, or the download of a class [default: the current folder]
    #[arg(value_name = "FOLDER")]
    pub(super) folders: Vec<PathBuf>,
    /// Grade only what this stage can know [default: a grade for each stage]
    #[arg(long, value_parser = stage_parser())]
    pub(super) stage: Option<Phase>,
    /// The class's doblock.toml
    #[arg(long, value_name = "FILE")]
    pub(super) config: Option<PathBuf>,
    #[command(flatten)]
    pub(super) cases: CaseArguments,
    /// The form of the report [default: by the extension of --output, or else text]
    #[arg(long, value_enum)]
    pub(super) format: Option<Format>,
    /// Write the report to this file
    #[arg(long, short, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    /// Also write a page for each student into this folder, to send back
    #[arg(long, value_name = "DIR")]
    pub(super) reports: Option<PathBuf>,
    /// Keep the text of the cases out of the pages that are sent back
    #[arg(long)]
    pub(super) hide_cases: bool,
    /// For one folder, list every cause
    #[arg(long)]
    pub(super) all: bool,
    /// List what was fixed and what broke since this JSON report
    #[arg(long, value_name = "OLD.json")]
    pub(super) baseline: Option<PathBuf>,
    /// The time limit for each program [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,
    /// The time limit for each step of a build [default: 180]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) build_timeout: Option<Duration>,
    /// Repeat the fresh programs of an earlier report [default: a random seed]
    #[arg(long, value_name = "N")]
    pub(super) seed: Option<u64>,
    /// Run students' code with your rights and your environment
    #[arg(long)]
    pub(super) no_sandbox: bool,
}
