//! Stable diagnostic codes, and the macro that declares them.
//!
//! In `E0301` the letter is the severity, the first digit the owner (0 shared and
//! Do::Block, 1 PCS2056, 2 DTR², 3 Blocky, 4 Linguagem 2021.1, 5 the stack
//! machines), and the second the phase (0 the file, 1 lex, 2 parse, 3 check,
//! 4 run, 5 the surroundings of a run). A released code keeps its meaning.

use serde::{Deserialize, Serialize};

use super::Phrase;

/// Declares a module's diagnostic codes and phrases, each in English and then in
/// Portuguese, and a test that both say something and have the same `{holes}`.
///
/// `codes` also defines `CATALOG`, the list of them.
macro_rules! catalog {
    (
        $(codes { $($code:ident = $id:literal: $english:literal, $portuguese:literal;)* })?
        $(phrases { $($phrase:ident: $phrase_english:literal, $phrase_portuguese:literal;)* })?
    ) => {
        $(
            pub(crate) static CATALOG: $crate::diagnostic::Catalog = &[$(&$code),*];
            $(pub(crate) static $code: $crate::diagnostic::Code = $crate::diagnostic::Code {
                id: $id,
                phrase: $crate::diagnostic::Phrase { english: $english, portuguese: $portuguese },
            };)*
        )?
        $($(pub(crate) static $phrase: $crate::diagnostic::Phrase = $crate::diagnostic::Phrase {
            english: $phrase_english,
            portuguese: $phrase_portuguese,
        };)*)?

        #[test]
        fn both_locales_are_complete() {
            $($($code.phrase.assert_complete();)*)?
            $($($phrase.assert_complete();)*)?
        }
    };
}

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

/// The earliest stage of an implementation that can find an error.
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
