//! `doblock explain`

use std::path::PathBuf;

use super::suite::read_suite;
use super::{Exit, Session};
use crate::conformance::report::explain::explain;

/// Show the rule behind an error code, a clause or a decision, with an example
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  doblock explain E0301
  doblock explain 4.1.3.fill
  doblock explain varying
  doblock explain --lang l2021 \"#13\"")]
pub(super) struct Arguments {
    /// What to explain
    #[arg(value_name = "CODE|CLAUSE|DECISION")]
    topic: String,
    /// Look in the suite in this folder, instead of the built-in one
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let id = session.language_id.as_deref();
    let suite = read_suite(arguments.suite.as_deref(), id, session)?;
    let text = id.map(|id| suite.language_named(id)).transpose();
    let text = text.and_then(|chosen| explain(&arguments.topic, &suite, chosen, session.locale));
    session.print_styled(&text.map_err(|problem| session.usage_error(problem))?)
}
