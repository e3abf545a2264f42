//! `doblock decisions`

use std::path::PathBuf;

use super::suite::{CaseArguments, choose_cases};
use super::{Exit, Session};
use crate::conformance::report::explain::list_decisions;

/// List the decisions on what the specifications leave open
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock decisions --lang doblock --locale pt")]
pub(super) struct Arguments {
    /// Look in the suite in this folder, instead of the built-in one
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
}

pub(super) fn run(Arguments { suite }: Arguments, session: &Session) -> Result<(), Exit> {
    let cases = CaseArguments { clause: Vec::new(), suite };
    let suite = choose_cases(&cases, session.language_id.as_deref(), session)?;
    session.print_styled(&list_decisions(suite.manifest(), &suite.languages, session.locale))
}
