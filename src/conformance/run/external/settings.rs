//! How an external implementation is run, and how it tells its verdict.

use std::path::PathBuf;
use std::time::Duration;

use regex::bytes::{Regex, RegexBuilder};

use super::compiler_output::decoded;
use super::sandbox::Jail;
use crate::conformance::run::trial::STAGES;
use crate::diagnostic::{Locale, Phase};
use crate::machine::Notation;
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;

/// As a source name, this stands for standard input.
pub(crate) const STANDARD_INPUT: &str = "-";

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub command: String,
    /// Where the command's relative paths start. Empty for the current folder.
    pub home: PathBuf,
    pub language: &'static SuiteLanguage,
    /// The name that it reads its program from.
    pub source_name: Option<PathBuf>,
    /// The name that it writes stack code to.
    pub object: Option<PathBuf>,
    pub notation: Notation,
    /// The lines to type at its prompts, before the program's own input.
    pub answers: Vec<String>,
    pub layout: Layout,
    pub signals: Signals,
    pub stage: Phase,
    /// Whether the cases that count only at earlier stages are run too.
    pub covers_earlier_stages: bool,
    /// The decisions whose cases count as if the specification required them.
    pub adopted: Vec<String>,
    pub timeout: Duration,
    pub memory_mebibytes: u64,
    pub jail: Jail,
    pub locale: Locale,
}

/// What it expects to find around its working folder, besides the program.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// How many folders it may go up with `..`.
    pub depth: usize,
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// Further names under which it reads the program.
    pub copies: Vec<PathBuf>,
    /// Files that it writes, whose folders must exist.
    pub outputs: Vec<PathBuf>,
    /// A file that it writes its messages to. It counts as a part of standard error.
    pub log: Option<PathBuf>,
}

/// How it tells that it accepts a program. Any other orderly exit is a rejection.
#[derive(Clone, Debug)]
pub(crate) struct Signals {
    pub success_code: SuccessCode,
    pub reject_pattern: Option<Regex>,
    pub accept_pattern: Option<Regex>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SuccessCode {
    Exactly(i32),
    /// The exit code means nothing.
    Any,
}

impl Settings {
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);
    /// Twice the data that a program may have.
    pub const DEFAULT_MEMORY_MEBIBYTES: u64 = 2048;

    pub fn new(command: String, language: &'static SuiteLanguage, locale: Locale) -> Self {
        Self {
            command,
            home: PathBuf::new(),
            language,
            source_name: None,
            object: None,
            notation: Notation { machine: language.stack_machine, ..Notation::default() },
            answers: Vec::new(),
            layout: Layout::default(),
            signals: Signals::default(),
            stage: Phase::Run,
            covers_earlier_stages: false,
            adopted: Vec::new(),
            timeout: Self::DEFAULT_TIMEOUT,
            memory_mebibytes: Self::DEFAULT_MEMORY_MEBIBYTES,
            jail: Jail::default(),
            locale,
        }
    }

    /// Whether a case counts towards the grade.
    pub fn counts(&self, case: &Case) -> bool {
        case.header.decisions.iter().all(|id| self.adopted.contains(id))
    }

    pub fn runs(&self, case: &Case) -> bool {
        let is_covered = |&stage: &Phase| stage < self.stage && self.covers_earlier_stages;
        STAGES.into_iter().filter(is_covered).chain([self.stage]).any(|stage| case.counts_at(stage))
    }

    pub fn reads_standard_input(&self) -> bool {
        self.source_name.as_ref().is_some_and(|name| name.as_os_str() == STANDARD_INPUT)
    }
}

impl Default for Signals {
    fn default() -> Self {
        Self { success_code: SuccessCode::Exactly(0), reject_pattern: None, accept_pattern: None }
    }
}

impl Signals {
    pub fn accept(&self, code: i32, streams: [&[u8]; 2]) -> bool {
        let is_said = |pattern| streams.iter().any(|said| is_match(pattern, said));
        [SuccessCode::Any, SuccessCode::Exactly(code)].contains(&self.success_code)
            && !self.reject_pattern.as_ref().is_some_and(is_said)
            && self.accept_pattern.as_ref().is_none_or(is_said)
    }

    pub fn is_complaint(&self, said: &[u8]) -> bool {
        self.reject_pattern.as_ref().is_some_and(|pattern| is_match(pattern, said))
    }
}

impl std::str::FromStr for SuccessCode {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "any" { Ok(Self::Any) } else { text.parse().map(Self::Exactly) }
    }
}

/// `^` and `$` match at each line, whichever way it ends.
pub(crate) fn pattern(text: &str) -> Result<Regex, regex::Error> {
    RegexBuilder::new(text).multi_line(true).crlf(true).build()
}

/// A pattern may also spell out the bytes of an encoding.
fn is_match(pattern: &Regex, said: &[u8]) -> bool {
    pattern.is_match(said) || pattern.is_match(decoded(said).as_bytes())
}

#[test]
fn a_pattern_matches_in_any_encoding_and_colour() {
    let matches = |text, said: &[u8]| is_match(&pattern(text).unwrap(), said);
    assert!(matches("Erro.*linha", b"Erro sint\xe1tico na linha 3"));
    assert!(matches("sintático", b"Erro sint\xe1tico"));
    assert!(matches(r"sint(?-u:\xE1)tico", b"Erro sint\xe1tico"));
    assert!(matches("^Erro$", b"<ID>\r\n\x1b[1;31mErro\x1b[0m\r\n"));
    assert!(matches("Erro", b"E\0r\0r\0o\0"));
    assert!(!matches("^Erro", b"Nenhum Erro"));
}
