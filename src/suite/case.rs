//! A case: one program, what it shows, and what must come of it.

use super::expectation::Expectation;
use super::files::decode;
use super::header::{self, Header};
use super::language::SuiteLanguage;
use super::problem::Problem;
use crate::diagnostic::{Locale, Phase};
use crate::source::Source;

const NO_BREAK_SPACE: char = '\u{a0}';

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub language: &'static SuiteLanguage,
    /// The whole file, named by its path within the suite.
    pub source: Source,
    pub header: Header,
    /// How many lines come before the program.
    pub header_lines: usize,
}

impl Case {
    pub fn new(language: &'static SuiteLanguage, source: Source) -> Result<Self, Problem> {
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

    /// Its one sentence on what it shows.
    pub fn shows(&self, locale: Locale) -> &str {
        let translation = self.header.shows_in_portuguese.as_ref();
        translation.filter(|_| locale == Locale::Portuguese).unwrap_or(&self.header.shows)
    }

    /// The same program with its mistake fixed, as a case that must be accepted. What it
    /// writes is not stated.
    pub fn twin(&self) -> Option<Self> {
        let program = self.header.twin.as_ref()?.apply(self.program()).ok()?;
        let source = decode(self.name(), program.as_bytes()).ok()?;
        let header = Header { expected: Expectation::default(), twin: None, ..self.header.clone() };
        Some(Self { language: self.language, source, header, header_lines: 0 })
    }

    /// The text without its header, as an external implementation gets it.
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

    /// Whether an external implementation is judged on it at this stage. It is not if its error
    /// belongs to a later stage, or if its `stages` leave this one out.
    pub fn counts_at(&self, stage: Phase) -> bool {
        self.header.counts_at(stage)
    }

    pub fn tests(&self, clause: &str) -> bool {
        self.header.clauses.iter().any(|id| id == clause)
    }

    pub fn rests_on(&self, decision: &str) -> bool {
        self.header.decisions.iter().any(|id| id == decision)
    }

    /// What tells one sort of invalid program from another: our code, or else the main clause.
    pub fn error_kind(&self) -> Option<&str> {
        let error = self.header.expected.error.as_ref()?;
        Some(error.code.as_ref().unwrap_or(&self.header.clauses[0]))
    }

    /// Our front end, for a test that knows its cases to be of built-in languages.
    #[cfg(test)]
    pub fn front_end(&self) -> &'static crate::lang::Language {
        self.language.front_end().expect("the language is a built-in one")
    }

    /// Least for the case to show first: the fewest decisions, then the shortest text.
    pub fn complexity(&self) -> (usize, usize) {
        (self.header.decisions.len(), self.program().len())
    }
}

#[cfg(test)]
mod tests {
    use super::super::expectation::{ExpectedError, Finding};
    use super::*;

    #[test]
    fn a_written_case_reads_back_with_its_lines_moved_down() {
        let header = |line| Header {
            shows: "100% \"odd\" \\ ação \u{1b} 🙂".to_owned(),
            shows_in_portuguese: Some("Um caso.".to_owned()),
            clauses: vec!["1".to_owned(), "#2".to_owned()],
            decisions: vec!["int".to_owned()],
            stages: Some(vec![Phase::Check, Phase::Run]),
            step: Some(30),
            input: b"3\r\n".to_vec(),
            expected: Expectation {
                output: vec![200, b'\n'],
                error: Some(ExpectedError {
                    phase: Phase::Run,
                    code: Some("E0401".to_owned()),
                    line: Some(line),
                    mentions: Vec::new(),
                }),
                warnings: vec![Finding { code: "W0301".to_owned(), line }],
            },
            ..Header::default()
        };
        for language in SuiteLanguage::all_built_in() {
            let file = header(2).to_case_file(language, "first\nsecond\n");
            let case =
                Case::new(language, Source::decode("case", file.as_bytes()).unwrap()).unwrap();
            assert_eq!(case.header, header(13));
            assert_eq!(case.source.slice(case.source.line_span(13)), "second");
            assert_eq!(case.program(), "first\nsecond\n");
        }
    }
}
