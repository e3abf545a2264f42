//! Choosing a suite and its cases, for the subcommands that read one.

use std::path::{Path, PathBuf};

use super::session::{Exit, Session, error_line};
use crate::lang::Language;
use crate::suite::Suite;
use crate::suite::problem::Problem;

#[derive(clap::Args)]
pub(super) struct CaseArguments {
    /// Only this clause and those under it; may be repeated
    #[arg(long, value_name = "ID")]
    pub clause: Vec<String>,
    /// Run the cases in this folder, or this one case, instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub suite: Option<PathBuf>,
}

/// The suite at `path`, or else the built-in one. `language` is the id of files that do not tell.
pub(super) fn read_suite(
    path: Option<&Path>,
    language: Option<&str>,
    session: &Session,
) -> Result<Suite, Exit> {
    let Some(path) = path else { return Ok(Suite::built_in()) };
    Suite::read(path, language.and_then(Language::named))
        .map_err(|problem| refuse(&problem, session))
}

pub(super) fn choose_cases(
    CaseArguments { clause: clauses, suite: path }: &CaseArguments,
    language: Option<&str>,
    session: &Session,
) -> Result<Suite, Exit> {
    let mut suite = read_suite(path.as_deref(), language, session)?;
    if let Some(id) = language {
        suite.keep_language_named(id).map_err(|problem| session.usage_error(problem))?;
    }
    if !clauses.is_empty() {
        suite.keep_clauses(clauses).map_err(|problem| session.usage_error(problem))?;
    }
    Ok(suite)
}

pub(super) fn refuse(problem: &Problem, session: &Session) -> Exit {
    show_error(&problem.text(session.locale), session);
    Exit::Usage
}

/// For a line that is already printable, and too long to be a message's argument.
pub(super) fn show_error(line: &str, session: &Session) {
    session.say(&error_line(line, session.locale));
}
