//! A case: one program, what it shows, and what must come of it.

use serde::{Deserialize, Serialize};

use super::decode;
use super::header::{self, Header};
use super::problem::Problem;
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::Phase;
use crate::lang::Language;
use crate::source::Source;

const NO_BREAK_SPACE: char = '\u{a0}';

#[derive(Debug)]
pub(crate) struct Case {
    pub language: &'static Language,
    /// The whole file, named by its path within the suite.
    pub source: Source,
    pub header: Header,
    /// How many lines come before the program.
    pub header_lines: usize,
}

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
    pub code: String,
    pub line: usize,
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

impl Case {
    pub fn new(language: &'static Language, source: Source) -> Result<Self, Problem> {
        match header::read(language, &source) {
            Ok((header, header_lines)) => Ok(Self { language, source, header, header_lines }),
            // A case pasted from a page has no-break spaces throughout, which TOML refuses.
            Err(_) if source.text().contains(NO_BREAK_SPACE) => {
                let plain = source.text().replace(NO_BREAK_SPACE, " ");
                Self::new(language, decode(source.name(), plain.as_bytes())?)
            }
            Err(problem) => Err(problem),
        }
    }

    pub fn name(&self) -> &str {
        self.source.name()
    }

    /// The text without its header, as an outside implementation gets it.
    pub fn program(&self) -> &str {
        &self.source.text()[self.source.line_span(self.header_lines + 1).start as usize..]
    }

    /// The program as a file of its own, unless there is nothing in it.
    pub fn program_source(&self) -> Option<Source> {
        let file_name = self.name().rsplit('/').next().unwrap_or_default();
        Source::decode(file_name, self.program().as_bytes()).ok()
    }

    /// Whether the specification alone requires it, with no decision of ours.
    pub fn is_required(&self) -> bool {
        self.header.decisions.is_empty()
    }

    pub fn tests(&self, clause: &str) -> bool {
        self.header.clauses.iter().any(|id| id == clause)
    }

    pub fn rests_on(&self, decision: &str) -> bool {
        self.header.decisions.iter().any(|id| id == decision)
    }

    /// Least for the case to show first: the fewest decisions, then the shortest text.
    pub fn complexity(&self) -> (usize, usize) {
        (self.header.decisions.len(), self.program().len())
    }
}

impl Expectation {
    pub fn ending(&self) -> Ending {
        match self.error.as_ref().map(|error| error.phase) {
            None => Ending::Accepted,
            Some(Phase::Run) => Ending::RunTimeError,
            Some(_) => Ending::Rejected,
        }
    }

    /// In the order that a run reports them.
    pub fn findings(&self) -> Vec<Finding> {
        let error =
            self.error.clone().map(|ExpectedError { code, line, .. }| Finding { code, line });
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
