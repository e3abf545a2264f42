//! Comparing a run with the JSON report of an earlier one.

use std::collections::HashMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::json::FORMAT;
use crate::conformance::run::trial::{Tried, Verdict};
use crate::source::Source;
use crate::suite::problem::{NEWER_FORMAT, Problem};

catalog! {
    phrases {
        NOT_A_REPORT:
            "this is not a report written by doblock with `--format json`: {reason}",
            "este arquivo não é um relatório gravado pelo doblock com `--format json`: {reason}";
    }
}

/// A report of `conformance`, which has one run, or of `grade`, which has one for each student.
#[derive(Debug)]
pub(crate) struct Baseline(Vec<EarlierRun>);

#[derive(Debug)]
pub(crate) struct EarlierRun {
    student: Option<String>,
    /// By the case's name.
    passed: HashMap<String, bool>,
    /// False for a report from before there were twins, where every rejection counted.
    knows_twins: bool,
}

/// Names of cases. One that only one of the runs has is in neither list.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Changes {
    pub fixed: Vec<String>,
    pub broke: Vec<String>,
}

#[derive(Deserialize)]
struct Document {
    name: Option<String>,
    cases: Option<Vec<CaseResult>>,
    students: Option<Vec<Document>>,
    summary: Option<HashMap<String, IgnoredAny>>,
}

#[derive(Deserialize)]
struct CaseResult {
    name: String,
    passed: bool,
}

impl Baseline {
    pub fn parse(source: &Source) -> Result<Self, Problem> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let refuse =
            |reason: String| Problem::new(source.name(), NOT_A_REPORT.with("reason", reason));
        let malformed = |error: serde_json::Error| refuse(error.to_string());
        let Version { format } = serde_json::from_str(source.text()).map_err(malformed)?;
        if format > FORMAT {
            return Err(Problem::new(
                source.name(),
                NEWER_FORMAT.with("found", format).with("known", FORMAT),
            ));
        }
        let documents = match serde_json::from_str(source.text()).map_err(malformed)? {
            Document { students: Some(students), .. } => students,
            Document { cases: None, .. } => return Err(refuse("missing field `cases`".to_owned())),
            document => vec![document],
        };
        let run = |Document { name, cases, summary, .. }| EarlierRun {
            student: name,
            passed: cases.into_iter().flatten().map(|case| (case.name, case.passed)).collect(),
            knows_twins: summary.is_none_or(|summary| summary.contains_key("grade")),
        };
        Ok(Self(documents.into_iter().map(run).collect()))
    }

    /// The run, if there is just one.
    pub fn only_run(&self) -> Option<&EarlierRun> {
        self.0.first().filter(|_| self.0.len() == 1)
    }

    /// A report of `conformance` names nobody, and so serves for anybody.
    pub fn run_of(&self, student: &str) -> Option<&EarlierRun> {
        self.0.iter().find(|run| run.student.as_ref().is_none_or(|name| name == student))
    }
}

impl EarlierRun {
    pub fn compare(&self, cases: &[Tried]) -> Changes {
        let mut changes = Changes::default();
        for tried in cases.iter().filter(|tried| !tried.trials.is_empty()) {
            let name = tried.case.name();
            let is_unearned = tried.trials[0].verdict == Verdict::Unearned;
            match (self.passed.get(name), tried.passed()) {
                (Some(false), true) => changes.fixed.push(name.to_owned()),
                // The compiler does as it did: only the judging has changed.
                (Some(true), false) if is_unearned && !self.knows_twins => {}
                (Some(true), false) => changes.broke.push(name.to_owned()),
                _ => {}
            }
        }
        changes
    }
}
