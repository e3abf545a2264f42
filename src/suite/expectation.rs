//! What must come of a case's program.

use serde::{Deserialize, Serialize};

use crate::diagnostic::Phase;

/// What a correct implementation does with a program.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Expectation {
    /// With a run-time error, what comes before it.
    pub output: Vec<u8>,
    pub error: Option<ExpectedError>,
    pub warnings: Vec<Finding>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct ExpectedError {
    pub phase: Phase,
    /// Our own code for it, and its line. A declared language has no codes.
    pub code: Option<String>,
    pub line: Option<usize>,
    /// The clause that our own error must cite, and the names, types and fixes that it must quote.
    #[serde(default, skip_serializing)]
    pub mentions: Vec<String>,
}

/// An error or a warning, as far as a case pins it down.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Finding {
    pub code: String,
    pub line: usize,
}

impl ExpectedError {
    pub fn in_phase(phase: Phase) -> Self {
        Self { phase, code: None, line: None, mentions: Vec::new() }
    }

    pub fn finding(&self) -> Option<Finding> {
        Some(Finding { code: self.code.clone()?, line: self.line? })
    }
}

impl Expectation {
    /// Whether the program must be refused before it runs.
    pub fn is_rejection(&self) -> bool {
        self.error.as_ref().is_some_and(|error| error.phase != Phase::Run)
    }

    /// In the order that a run reports them.
    pub fn findings(&self) -> Vec<Finding> {
        let error = self.error.as_ref().and_then(ExpectedError::finding);
        self.warnings.iter().cloned().chain(error).collect()
    }
}

/// As headers and `--stage` spell it.
pub(crate) fn phase_name(phase: Phase) -> &'static str {
    match phase {
        Phase::Lex => "lex",
        Phase::Parse => "parse",
        Phase::Check => "check",
        Phase::Run => "run",
    }
}
