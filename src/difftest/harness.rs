//! Runs cases on the implementations under test, within an adaptive time limit.

use std::time::Instant;

use super::finding::Finding;
use super::shrink::shrink;
use crate::conformance::run::external::{AdaptiveTimeout, TimeLimit, Timing};
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::conformance::run::subject::Subject;
use crate::conformance::run::trial::Trial;
use crate::suite::case::Case;

pub(super) struct Harness<'subject> {
    subject: &'subject Subject,
    /// For our own engines. An external implementation has its own.
    timeout: AdaptiveTimeout,
}

impl<'subject> Harness<'subject> {
    pub fn new(subject: &'subject Subject) -> Self {
        Self { subject, timeout: AdaptiveTimeout::default() }
    }

    pub fn judge(&self, case: &Case, limit: TimeLimit) -> Vec<Trial> {
        match self.subject {
            Subject::External(implementation) => vec![implementation.trial(case, limit)],
            Subject::Reference(reference) => {
                self.timeout.run(reference.timeout, limit, |timeout| {
                    let started = Instant::now();
                    let trials = Reference { timeout, ..*reference }.try_case(case);
                    let is_finished =
                        trials.iter().all(|trial| trial.outcome.ending != Ending::TimedOut);
                    (trials, Timing { used: started.elapsed(), is_finished })
                })
            }
        }
    }

    /// Shrinks with the shortest time limit, since many candidates may hang, and then confirms
    /// the result with the normal one. If that fails, the finding stays as it is.
    pub fn shrink(&self, finding: Finding, deadline: Instant) -> Finding {
        let shrunk =
            shrink(&finding, &|case| self.judge(case, TimeLimit::Shortened), Some(deadline));
        let confirm = |Finding { seed, generated, .. }| {
            Finding::of(seed, generated, &|case| self.judge(case, TimeLimit::Full))
        };
        shrunk.and_then(confirm).unwrap_or(finding)
    }
}
