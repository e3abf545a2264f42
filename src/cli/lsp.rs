//! `doblock lsp`

use std::io;

use super::{Exit, Session};
use crate::diagnostic::Locale;
use crate::lsp;

/// Serve an editor over the Language Server Protocol, on standard input and output
#[derive(clap::Args)]
#[command(after_help = "Example, as the command that an editor starts:\n  doblock lsp")]
pub(super) struct Arguments {
    /// Accepted because some editors pass it; there is no other transport
    #[arg(long)]
    stdio: bool,
    /// Unlike the session's, this is absent unless the user gave it.
    #[arg(from_global)]
    locale: Option<Locale>,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let options = lsp::Options {
        language: session.language,
        locale: arguments.locale,
        system_locale: session.locale,
    };
    let was_shut_down = lsp::serve(options, &mut io::stdin().lock(), &mut io::stdout().lock());
    if was_shut_down { Ok(()) } else { Err(Exit::Failed) }
}
