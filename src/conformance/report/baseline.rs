//! Comparing a run with the JSON report of an earlier one.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::json::FORMAT;
use crate::conformance::run::trial::Tried;
use crate::conformance::suite::problem::{NEWER_FORMAT, Problem};
use crate::source::Source;

catalog! {
    phrases {
        NOT_A_REPORT:
            "this is not a report written by `doblock conformance --format json`: {reason}",
            "isto não é um relatório gravado por `doblock conformance --format json`: {reason}";
    }
}

/// Whether each case passed, by name.
#[derive(Debug)]
pub(crate) struct Baseline(HashMap<String, bool>);

/// Names of cases. One that only one of the runs has is in neither list.
#[derive(Debug, Default, Serialize)]
pub(super) struct Changes<'run> {
    pub fixed: Vec<&'run str>,
    pub broke: Vec<&'run str>,
}

impl Baseline {
    pub fn parse(source: &Source) -> Result<Self, Problem> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        #[derive(Deserialize)]
        struct Results {
            cases: Vec<CaseResult>,
        }
        #[derive(Deserialize)]
        struct CaseResult {
            name: String,
            passed: bool,
        }
        let malformed = |error| Problem::new(source.name(), NOT_A_REPORT.with("reason", error));
        let Version { format } = serde_json::from_str(source.text()).map_err(malformed)?;
        if format > FORMAT {
            return Err(Problem::new(
                source.name(),
                NEWER_FORMAT.with("found", format).with("known", FORMAT),
            ));
        }
        let Results { cases } = serde_json::from_str(source.text()).map_err(malformed)?;
        Ok(Self(cases.into_iter().map(|case| (case.name, case.passed)).collect()))
    }

    pub(super) fn compare<'run>(&self, cases: &[Tried<'run>]) -> Changes<'run> {
        let mut changes = Changes::default();
        for tried in cases {
            match (self.0.get(tried.case.name()), tried.passed()) {
                (Some(false), true) => changes.fixed.push(tried.case.name()),
                (Some(true), false) => changes.broke.push(tried.case.name()),
                _ => {}
            }
        }
        changes
    }
}
