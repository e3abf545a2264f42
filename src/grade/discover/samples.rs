//! The programs for trial runs. They come from the suite that is being graded, whichever of its
//! clauses are chosen.

use std::collections::HashSet;

use crate::diagnostic::Phase;
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;

/// How many invalid programs are taken from each phase. Each brings its twin.
const INVALID: [(Phase, usize); 3] = [(Phase::Lex, 4), (Phase::Parse, 5), (Phase::Check, 5)];
/// How many valid programs are taken for what they print.
const PRINTING: usize = 3;
const LEAST_OUTPUT: usize = 3;

pub(in super::super) struct Samples {
    /// The first is the smallest valid program, unless the suite has none. It has some case.
    pub cases: Vec<Case>,
    /// The text of all valid programs, which a compiler may echo without complaining.
    pub valid_text: String,
}

impl Samples {
    pub fn new(language: &'static SuiteLanguage, graded: &Suite) -> Self {
        let mut all: Vec<_> = graded.every_case().collect();
        all.sort_by_key(|case| (case.complexity(), case.name()));
        let (invalid, valid): (Vec<&Case>, Vec<&Case>) =
            all.iter().partition(|case| case.header.expected.error.is_some());

        let smallest = graded.smallest_valid_case(language);
        let mut cases = Vec::from_iter(smallest.or_else(|| all.first().copied().cloned()));
        cases.extend(
            valid
                .into_iter()
                .skip(1)
                .filter(|case| computes_its_output(case))
                .take(PRINTING)
                .cloned(),
        );
        let (mut codes, mut room) = (HashSet::new(), INVALID);
        for case in invalid {
            let Some(error) = &case.header.expected.error else { continue };
            if let Some((_, left @ 1..)) = room.iter_mut().find(|(phase, _)| *phase == error.phase)
                && error.code.as_ref().is_none_or(|code| codes.insert(code))
            {
                *left -= 1;
                cases.extend([case.clone()].into_iter().chain(case.twin()));
            }
        }
        let valid = graded.cases.iter().filter(|case| !case.header.expected.is_rejection());
        Self { cases, valid_text: valid.map(Case::program).collect() }
    }

    /// A few that no compiler could answer alike if it read them.
    pub fn contrasting(&self) -> impl Iterator<Item = &Case> {
        let of_phase = |phase| {
            let has_it = move |case: &&Case| {
                case.header.expected.error.as_ref().is_some_and(|error| error.phase == phase)
            };
            self.cases.iter().filter(has_it).take(2)
        };
        self.cases
            .iter()
            .skip(1)
            .take(1)
            .chain(of_phase(Phase::Lex))
            .chain(of_phase(Phase::Parse))
            .chain(of_phase(Phase::Check))
    }
}

/// Whether a program's output could not come from echoing its tokens.
pub(super) fn computes_its_output(case: &Case) -> bool {
    let output = String::from_utf8_lossy(case.header.expected.output.trim_ascii()).into_owned();
    output.len() >= LEAST_OUTPUT
        && case.header.input.is_empty()
        && !case.program().contains(&output)
}
