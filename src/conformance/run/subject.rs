//! What is being tested, and trying every case on it.

use super::outside::Implementation;
use super::parallel;
use super::reference::Reference;
use super::trial::{Runner, Trial, Tried};
use crate::conformance::suite::case::Case;
use crate::lang::Language;

/// How much output a trial keeps beyond the length expected. A flood per case adds up.
const SURPLUS_KEPT: usize = 2048;

pub(crate) enum Subject {
    Reference(Reference),
    Outside(Implementation),
}

impl Subject {
    /// In the order of `cases`. `advance` is called as each is done.
    pub fn try_all<'suite>(
        &self,
        cases: &'suite [Case],
        advance: impl Fn() + Sync,
    ) -> Vec<Tried<'suite>> {
        parallel::map(cases, parallel::cores(), |case| {
            let tried = Tried { case, trials: self.try_case(case) };
            advance();
            tried
        })
    }

    /// The columns of a language's table.
    pub fn runners(&self, language: &Language) -> Vec<Runner> {
        match self {
            Self::Reference(_) => {
                let machine = language.stack_machine.map(Runner::Machine);
                [Runner::Interp, Runner::Vm].into_iter().chain(machine).collect()
            }
            Self::Outside(_) => vec![Runner::Outside],
        }
    }

    pub fn outside(&self) -> Option<&Implementation> {
        match self {
            Self::Reference(_) => None,
            Self::Outside(implementation) => Some(implementation),
        }
    }

    fn try_case(&self, case: &Case) -> Vec<Trial> {
        let mut trials = match self {
            Self::Reference(reference) => reference.try_case(case),
            Self::Outside(implementation) => {
                let (input, expected) = (&case.header.input, &case.header.expected);
                Vec::from_iter(implementation.trial(case.program(), input, expected))
            }
        };
        for Trial { outcome, .. } in &mut trials {
            outcome.output.truncate(case.header.expected.output.len() + SURPLUS_KEPT);
            outcome.output.shrink_to_fit();
        }
        trials
    }
}
