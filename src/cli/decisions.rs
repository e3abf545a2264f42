//! `doblock decisions`

use super::{Exit, Session};
use crate::conformance::report::explain::list_decisions;
use crate::lang::LANGUAGES;

/// List the decisions on what the specifications leave open
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock decisions --lang doblock --locale pt")]
pub(super) struct Arguments {}

pub(super) fn run(_: Arguments, session: &Session) -> Result<(), Exit> {
    let languages = session.language.as_ref().map_or(LANGUAGES, std::slice::from_ref);
    session.print_styled(&list_decisions(languages, session.locale))
}
