//! `doblock difftest`

use super::{Exit, Outcome, Session};

#[derive(clap::Args)]
#[command(hide = true, after_help = "doblock difftest")]
pub(super) struct Arguments {}

pub(super) fn run(_: Arguments, session: &Session) -> Outcome {
    session.say("not built yet");
    Err(Exit::Usage)
}
