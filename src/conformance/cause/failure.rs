//! One failing case, seen as a program that the compiler gets wrong in some way.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::construct::{Constructs, constructs};
use crate::conformance::run::external::{Settings, compiler_output};
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::trial::{Runner, Trial, Tried};
use crate::diagnostic::{Locale, Reporter};
use crate::explanation;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::{self, Analysis};
use crate::source::Source;
use crate::suite::case::Case;
use crate::suite::expectation::Expectation;

/// A quoted text, or a word.
static PIECE: LazyLock<Regex> =
    LazyLock::new(|| compiler_output::regex(r#"'[^' ]*'|"[^" ]*"|`[^` ]*`|[0-9A-Za-z_À-ÿ]+"#));

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symptom {
    /// A valid program is not accepted.
    Refused(Ending),
    /// A valid program is accepted, and then ends in this way. `Accepted` is wrong output.
    Misrun(Ending),
    /// A program's error goes unreported.
    Missed,
    /// An invalid program brings the compiler down.
    Mishandled(Ending),
}

/// A program as a case of its own, with what the compiler did with it.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    pub case: Case,
    pub trial: Trial,
}

pub(super) struct Failure<'run> {
    pub case: &'run Case,
    /// The case's own program, or its twin if that is what failed.
    pub example: Example,
    pub symptom: Symptom,
    /// The compiler's complaint, with its numbers and names blanked.
    pub message: String,
    pub constructs: Constructs,
    pub counts: bool,
}

impl Symptom {
    /// For a trial that has failed.
    pub(super) fn of(expected: &Expectation, outcome: &Outcome) -> Self {
        match (Ending::expected(expected), outcome.ending) {
            (Ending::Rejected | Ending::RunTimeError, Ending::Accepted) => Self::Missed,
            (Ending::Rejected, ending) => Self::Mishandled(ending),
            (Ending::RunTimeError, Ending::RunTimeError) => Self::Misrun(Ending::Accepted),
            (_, ending) if outcome.is_accepted() => Self::Misrun(ending),
            (_, ending) => Self::Refused(ending),
        }
    }
}

impl<'run> Failure<'run> {
    /// None if the case has passed.
    pub fn of(tried: &Tried<'run>, settings: &Settings) -> Option<Self> {
        let trial = tried.trials.iter().find(|trial| !trial.passed())?;
        let example = match (tried.case.twin(), &tried.twin) {
            (Some(case), Some(outcome)) => {
                let expected = &case.header.expected;
                Example {
                    trial: Trial::by_ending(Runner::External, outcome.clone(), expected, false),
                    case,
                }
            }
            _ => {
                let source = tried.case.program_source().unwrap_or_else(|| Source::blank(""));
                let mut expected = tried.case.header.expected.clone();
                for line in (expected.error.iter_mut().flat_map(|error| &mut error.line))
                    .chain(expected.warnings.iter_mut().map(|warning| &mut warning.line))
                {
                    *line = line.saturating_sub(tried.case.header_lines);
                }
                let case = like(tried.case, source, expected);
                Example { case, trial: trial.clone() }
            }
        };
        Some(Self::new(tried.case, example, settings))
    }

    pub fn new(case: &'run Case, example: Example, settings: &Settings) -> Self {
        Self {
            case,
            symptom: example.symptom(),
            message: example.message(),
            constructs: constructs_of(&example.case, settings.locale),
            counts: settings.counts(case),
            example,
        }
    }

    pub fn error_code(&self) -> Option<&str> {
        self.example.case.header.expected.error.as_ref().and_then(|error| error.code.as_deref())
    }
}

impl Example {
    pub(super) fn symptom(&self) -> Symptom {
        Symptom::of(&self.case.header.expected, &self.trial.outcome)
    }

    /// What our front end says of the program's error, or else what its case says.
    pub fn error_message(&self, locale: Locale) -> Option<String> {
        let Case { language, source, header, .. } = &self.case;
        let expected = header.expected.error.as_ref()?;
        let Some(front_end) = language.front_end() else {
            return Some(self.case.shows(locale).to_owned());
        };
        // A run-time error is not among the front end's, and needs no more than its outline.
        let outline = || {
            let code = lang::codes().find(|code| Some(code.id) == expected.code.as_deref())?;
            Some(explanation::outline(code, locale))
        };
        first_error(&front_end.analyse(source), locale).or_else(outline)
    }

    /// The complaint, less what differs from one program to the next.
    pub(super) fn message(&self) -> String {
        let lexed = self.case.language.lexicon.scan(self.case.program(), &Reporter::default());
        let is_own = |token: &&Token| !matches!(token.kind, TokenKind::Keyword | TokenKind::Symbol);
        let blank = |piece: &Captures| {
            let inside = piece[0].trim_matches(['\'', '"', '`']);
            let mut own = lexed.tokens.iter().filter(is_own);
            let is_code = inside.len() == 5 && inside.starts_with(['E', 'W']);
            // A word of one letter may be a name in one program and an article in the next.
            let varies = (inside.len() == 1 && inside.contains(char::is_alphabetic))
                || (inside.contains(char::is_numeric) && !is_code)
                || own.any(|token| token.text.trim_matches(['\'', '"']) == inside);
            if varies { "…".to_owned() } else { piece[0].to_owned() }
        };
        PIECE.replace_all(&self.trial.outcome.complaint, blank).trim().to_owned()
    }
}

pub(super) fn first_error(analysis: &Analysis, locale: Locale) -> Option<String> {
    analysis.diagnostics.iter().find(|each| each.is_error()).map(|error| error.message(locale))
}

/// Another program, with the input, clauses and decisions of `case`.
pub(super) fn like(case: &Case, source: Source, expected: Expectation) -> Case {
    let mut header = case.header.clone();
    (header.expected, header.twin) = (expected, None);
    Case { language: case.language, source, header, header_lines: 0 }
}

pub(super) fn constructs_of(case: &Case, locale: Locale) -> Constructs {
    let tree = case.language.front_end().and_then(|front_end| front_end.accept(&case.source));
    constructs(case.language, case.program(), tree.as_ref(), locale)
}
