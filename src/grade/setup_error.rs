//! Why a folder gets no grade.

use std::io;

use crate::diagnostic::Message;

catalog! {
    phrases {
        SYSTEM_ERROR: "the system reports an error: {reason}", "o sistema informou um erro: {reason}";
    }
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Status {
    Graded,
    DoesNotBuild,
    CouldNotBeSetUp,
}

#[derive(Clone, Debug)]
pub(crate) struct SetupError {
    pub status: Status,
    /// What is wrong, and what to change.
    pub reason: Message,
    /// Printable lines that show it.
    pub details: Vec<String>,
}

impl SetupError {
    pub fn not_set_up(reason: impl Into<Message>) -> Self {
        Self { status: Status::CouldNotBeSetUp, reason: reason.into(), details: Vec::new() }
    }

    pub fn does_not_build(reason: impl Into<Message>) -> Self {
        Self { status: Status::DoesNotBuild, ..Self::not_set_up(reason) }
    }

    pub fn showing(self, details: impl IntoIterator<Item = String>) -> Self {
        Self { details: details.into_iter().collect(), ..self }
    }
}

impl From<io::Error> for SetupError {
    fn from(error: io::Error) -> Self {
        Self::not_set_up(SYSTEM_ERROR.with("reason", error))
    }
}
