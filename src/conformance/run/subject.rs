//! What is being tested, and trying every case on it.

use super::external::{Implementation, TimeLimit};
use super::reference::Reference;
use super::trial::{Runner, Trial, Tried};
use crate::parallel;
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;

/// How much output a trial keeps beyond the length expected. A flood per case adds up.
const SURPLUS_KEPT: usize = 2048;

#[expect(clippy::large_enum_variant, reason = "a run has only one")]
pub(crate) enum Subject {
    Reference(Reference),
    External(Implementation),
}

impl Subject {
    /// In the order of `cases`. `advance` is called as each is done.
    pub fn try_all<'suite>(
        &self,
        cases: &'suite [Case],
        advance: impl Fn() + Sync,
    ) -> Vec<Tried<'suite>> {
        match self {
            Self::Reference(reference) => {
                try_each(cases, |case| Tried::new(case, reference.try_case(case)), advance)
            }
            Self::External(implementation) => try_all_on(implementation, cases, advance),
        }
    }

    /// The columns of a language's table.
    pub fn runners(&self, language: &SuiteLanguage) -> Vec<Runner> {
        match self {
            Self::Reference(_) if language.front_end().is_none() => Vec::new(),
            Self::Reference(_) => {
                let machine = language.stack_machine.map(Runner::Machine);
                [Runner::Interp, Runner::Vm].into_iter().chain(machine).collect()
            }
            Self::External(_) => vec![Runner::External],
        }
    }

    /// Whether a case counts towards the grade.
    pub fn counts(&self, case: &Case) -> bool {
        self.external().map_or(case.is_required(), |external| external.settings.counts(case))
    }

    pub fn external(&self) -> Option<&Implementation> {
        match self {
            Self::Reference(_) => None,
            Self::External(implementation) => Some(implementation),
        }
    }
}

/// [`Subject::try_all`], for a caller that keeps the implementation.
pub(crate) fn try_all_on<'suite>(
    implementation: &Implementation,
    cases: &'suite [Case],
    advance: impl Fn() + Sync,
) -> Vec<Tried<'suite>> {
    let try_case = |case| implementation.try_case(case, TimeLimit::Shortened);
    let mut tried = try_each(cases, try_case, advance);
    implementation.confirm_time_outs(&mut tried);
    tried
}

fn try_each<'suite>(
    cases: &'suite [Case],
    try_case: impl Fn(&'suite Case) -> Tried<'suite> + Sync,
    advance: impl Fn() + Sync,
) -> Vec<Tried<'suite>> {
    parallel::map(cases, parallel::cores(), |case| {
        let mut tried = try_case(case);
        for Trial { outcome, .. } in &mut tried.trials {
            outcome.output.truncate(case.header.expected.output.len() + SURPLUS_KEPT);
            outcome.output.shrink_to_fit();
        }
        advance();
        tried
    })
}
