//! The programs for trial runs. They come from the suite that is being graded, whichever of its
//! clauses are chosen.

use std::collections::HashSet;

use crate::diagnostic::Phase;
use crate::source::Source;
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::suite::header::Header;
use crate::suite::language::SuiteLanguage;

/// How many invalid programs of each phase come with their twins, and how many follow alone.
const MAX_WITH_TWINS: usize = 5;
const MAX_WITHOUT_TWINS: usize = 64;
/// How many valid programs are taken for what they print.
const MAX_PRINTING: usize = 3;
const MIN_OUTPUT_LENGTH: usize = 3;
/// No program in any language, for a compiler that stops at the first word of each real one.
const NON_PROGRAMS: [&str; 3] = ["\n\n\n@ $ ` ?\n", "", "int x;\n"];

pub(in crate::grade) struct TrialPrograms {
    /// The smallest valid program, then valid ones that print something.
    valid: Vec<Case>,
    /// The smallest invalid programs, of different kinds and phases, with their twins.
    pairs: Vec<Case>,
    /// One of each other kind, since each check may report its errors in its own way.
    invalid: Vec<Case>,
    non_programs: Vec<Case>,
    /// The text of all valid programs, which a compiler may echo without complaining.
    pub valid_text: String,
}

impl TrialPrograms {
    pub fn new(language: &'static SuiteLanguage, graded: &Suite) -> Self {
        let mut all: Vec<_> = graded.every_case().collect();
        all.sort_by_cached_key(|case| (case.complexity(), case.name()));
        let of_text = |text: &str| {
            let source = Source::decode("", text.as_bytes()).unwrap_or_else(|_| Source::blank(""));
            Case { language, source, header: Header::default(), header_lines: 0 }
        };
        let smallest =
            graded.smallest_valid_case(language).or_else(|| all.first().copied().cloned());
        let printing = all.iter().filter(|case| case.header.expected.error.is_none()).skip(1);
        let printing = printing.filter(|case| computes_its_output(case)).take(MAX_PRINTING);
        let valid =
            [smallest.unwrap_or_else(|| of_text(""))].into_iter().chain(printing.copied().cloned());

        let (mut pairs, mut invalid, mut codes) = (Vec::new(), Vec::new(), HashSet::new());
        for phase in [Phase::Lex, Phase::Parse, Phase::Check] {
            let mut cases = all.iter().copied().filter(|case| {
                let error =
                    case.header.expected.error.as_ref().filter(|error| error.phase == phase);
                error.is_some_and(|error| {
                    // A lexer may refuse one stray character and skip another.
                    phase == Phase::Lex
                        || error.code.as_ref().is_none_or(|code| codes.insert(code.clone()))
                })
            });
            let first = cases.by_ref().take(MAX_WITH_TWINS);
            pairs.extend(first.flat_map(|case| [Some(case.clone()), case.twin()]).flatten());
            invalid.extend(cases.take(MAX_WITHOUT_TWINS).cloned());
        }
        let valid_cases = graded.cases.iter().filter(|case| !case.header.expected.is_rejection());
        Self {
            valid: valid.collect(),
            pairs,
            invalid,
            non_programs: NON_PROGRAMS.map(of_text).into(),
            valid_text: valid_cases.map(Case::program).collect(),
        }
    }

    /// The smallest valid program, unless the suite has none.
    pub fn smallest(&self) -> &Case {
        &self.valid[0]
    }

    pub(super) fn batches(&self) -> [&[Case]; 3] {
        [&self.valid, &self.pairs, &self.invalid]
    }

    /// A few that no compiler could answer alike if it read them.
    pub(super) fn contrasting(&self) -> impl Iterator<Item = &Case> {
        let invalid = self.pairs.iter().filter(|case| case.header.expected.is_rejection());
        self.non_programs.iter().chain(self.valid.get(1)).chain(invalid)
    }
}

/// Whether a program's output could not come from echoing its tokens.
pub(super) fn computes_its_output(case: &Case) -> bool {
    let output = String::from_utf8_lossy(case.header.expected.output.trim_ascii()).into_owned();
    output.len() >= MIN_OUTPUT_LENGTH
        && case.header.input.is_empty()
        && !case.program().contains(&output)
}
