//! `doblock explain`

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
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let text = explain(&arguments.topic, session.language, session.locale);
    session.print_styled(&text.map_err(|fault| session.usage_error(fault))?)
}
