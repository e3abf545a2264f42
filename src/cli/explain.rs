//! `doblock explain`

use super::{Exit, Outcome, Session};

#[derive(clap::Args)]
#[command(hide = true, after_help = "doblock explain")]
pub(super) struct Arguments {}

pub(super) fn run(_: Arguments, session: &Session) -> Outcome {
    session.say("not built yet");
    Err(Exit::Usage)
}
