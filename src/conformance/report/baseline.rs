//! Comparing a run with the JSON report of an earlier one.

use std::collections::HashMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::json::FORMAT;
use crate::conformance::cause::progress::Progress;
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
    cases: HashMap<String, CaseResult>,
    /// False for a report from before there were twins, where every rejection counted.
    knows_twins: bool,
}

/// Names of cases. One that only one of the runs has is in no list.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Changes {
    pub fixed: Vec<String>,
    pub broke: Vec<String>,
    /// Those that still fail, but later. None if the baseline does not say how far they got.
    pub further: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct Document {
    name: Option<String>,
    cases: Option<Vec<CaseResult>>,
    students: Option<Vec<Document>>,
    summary: Option<HashMap<String, IgnoredAny>>,
}

/// What a later run needs to know of a case.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct CaseResult {
    pub name: String,
    pub passed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    progress: Option<Progress>,
}

impl CaseResult {
    pub fn of(tried: &Tried) -> Self {
        let name = tried.case.name().to_owned();
        Self { name, passed: tried.passed(), progress: Progress::of(tried) }
    }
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
            cases: cases.into_iter().flatten().map(|case| (case.name.clone(), case)).collect(),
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
        let knows_progress = self.cases.values().any(|case| case.progress.is_some());
        let (mut changes, mut further) = (Changes::default(), Vec::new());
        for tried in cases.iter().filter(|tried| !tried.trials.is_empty()) {
            let name = tried.case.name();
            let is_unearned = tried.trials[0].verdict == Verdict::Unearned;
            let Some(earlier) = self.cases.get(name) else { continue };
            let is_further = |before| Progress::of(tried).is_some_and(|now| now > before);
            match (earlier.passed, tried.passed()) {
                (false, true) => changes.fixed.push(name.to_owned()),
                // The compiler does as it did: only the judging has changed.
                (true, false) if is_unearned && !self.knows_twins => {}
                (true, false) => changes.broke.push(name.to_owned()),
                (false, false) if earlier.progress.is_some_and(is_further) => {
                    further.push(name.to_owned())
                }
                _ => {}
            }
        }
        Changes { further: knows_progress.then_some(further), ..changes }
    }
}
