//! The programs for trial runs. They come from the built-in suite, whatever is being graded.

use std::collections::HashSet;

use crate::diagnostic::Phase;
use crate::lang::Language;
use crate::suite::Suite;
use crate::suite::case::Case;

/// How many invalid programs are taken from each phase. Each brings its twin.
const INVALID: [(Phase, usize); 3] = [(Phase::Lex, 4), (Phase::Parse, 5), (Phase::Check, 5)];
/// How many valid programs are taken for what they print.
const PRINTING: usize = 3;
const LEAST_OUTPUT: usize = 3;

pub(in super::super) struct Samples {
    /// The first is the smallest valid program.
    pub cases: Vec<Case>,
    /// The text of all valid programs, which a compiler may echo without complaining.
    pub valid_text: String,
}

impl Samples {
    pub fn new(language: &'static Language, graded: &Suite) -> Self {
        let mut required = Suite::built_in().cases;
        required.retain(|case| case.language == language && case.is_required());
        required.sort_by_key(Case::complexity);
        let (invalid, mut valid): (Vec<_>, Vec<_>) =
            required.into_iter().partition(|case| case.header.expected.error.is_some());

        let mut cases = vec![valid.remove(0)];
        cases.extend(valid.into_iter().filter(computes_its_output).take(PRINTING));
        let (mut codes, mut room) = (HashSet::new(), INVALID);
        for case in invalid {
            let (Some(error), Some(twin)) = (&case.header.expected.error, case.twin()) else {
                continue;
            };
            if let Some((_, left @ 1..)) = room.iter_mut().find(|(phase, _)| *phase == error.phase)
                && codes.insert(error.code.clone())
            {
                *left -= 1;
                cases.extend([case, twin]);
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
        self.cases.iter().skip(1).take(1).chain(of_phase(Phase::Lex)).chain(of_phase(Phase::Parse))
    }
}

/// Whether a program's output could not come from echoing its tokens.
pub(super) fn computes_its_output(case: &Case) -> bool {
    let output = String::from_utf8_lossy(case.header.expected.output.trim_ascii()).into_owned();
    output.len() >= LEAST_OUTPUT
        && case.header.input.is_empty()
        && !case.program().contains(&output)
}
