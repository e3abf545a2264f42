//! Stable diagnostic codes.
//!
//! In `E0301` the letter is the severity, the first digit the owner (0 shared and
//! Do::Block, 1 PCS2056, 2 DTR², 3 Blocky, 4 Linguagem 2021.1, 5 the stack
//! machines), and the second the phase (0 the file, 1 lex, 2 parse, 3 check,
//! 4 run, 5 the surroundings of a run). A released code keeps its meaning.

use serde::{Deserialize, Serialize};

use super::{Diagnostic, Phrase};
use crate::source::Span;

/// The codes that one module defines.
pub(crate) type Catalog = &'static [&'static Code];

#[derive(Debug)]
pub(crate) struct Code {
    pub id: &'static str,
    pub phrase: Phrase,
}

/// Whether a diagnostic stops the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The program is rejected, or its run ends.
    Error,
    /// The program is valid but probably surprises its author.
    Warning,
}

/// The earliest stage of an implementation that can find a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    /// Splitting text into tokens.
    Lex,
    /// Matching tokens to the grammar.
    Parse,
    /// Resolving names and types.
    Check,
    /// Running the program.
    Run,
}

impl Code {
    pub fn at(&'static self, span: Span) -> Diagnostic {
        Diagnostic::new(self, Some(span))
    }

    pub fn whole_file(&'static self) -> Diagnostic {
        Diagnostic::new(self, None)
    }

    pub fn severity(&self) -> Severity {
        if self.id.starts_with('W') { Severity::Warning } else { Severity::Error }
    }

    pub fn phase(&self) -> Phase {
        match self.phase_digit() {
            b'0' | b'1' => Phase::Lex,
            b'2' => Phase::Parse,
            b'3' => Phase::Check,
            _ => Phase::Run,
        }
    }

    /// False when the cause is the file or the surroundings, which no suite case can stage.
    pub fn is_about_the_program(&self) -> bool {
        !matches!(self.phase_digit(), b'0' | b'5')
    }

    fn phase_digit(&self) -> u8 {
        self.id.as_bytes()[2]
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
