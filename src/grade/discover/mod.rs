//! Finding out how a compiler is used, by trial runs.
//!
//! 1. `search` tries each `invocation`, and supplies the `inputs` that its `trace` or its sources
//!    show, until what the compiler does depends on the program. Otherwise `failure` says why.
//! 2. `evaluation` runs each candidate on the `trial_programs`. From those runs, `signals` finds how
//!    it rejects a program, and `object` finds what it produces.
//! 3. The candidate that goes furthest is taken, and `describe` puts it into sentences.

mod describe;
mod evaluation;
mod failure;
mod inputs;
mod invocation;
mod object;
mod search;
mod signals;
mod target;
mod trace;
pub(super) mod trial_programs;
mod trial_run;

use std::path::Path;

use self::search::Evidence;
pub(super) use self::target::Target;
use self::trial_programs::TrialPrograms;
use super::review::Review;
use super::setup_error::SetupError;
use crate::conformance::run::external::Implementation;
use crate::conformance::run::external::probe::WrongSetUp;
use crate::diagnostic::{Message, Phase};

/// A compiler that is ready to be graded.
pub(super) struct Discovery {
    pub implementation: Implementation,
    pub findings: Vec<Message>,
    pub review: Vec<Review>,
    /// Whether it writes code or runs programs, and so attempts the last stage.
    pub gives_results: bool,
}

pub(super) fn discover(target: &Target) -> Result<Discovery, SetupError> {
    let evaluations = evaluation::evaluate_all(target)?;
    let stage = target.settings.stage;
    let best = evaluations
        .iter()
        .reduce(|best, other| if other.rank(stage) > best.rank(stage) { other } else { best });
    let best = best.expect("there is some evaluation");

    if let Some(error) =
        best.runs.iter().find_map(|run| failure::missing_module(target, &run.observation))
    {
        return Err(error);
    }
    if let Some(table) = failure::missing_table(target, best.candidate.other_inputs())
        && best.candidate.evidence == Evidence::LacksFile
    {
        return Err(failure::lacks_table(table));
    }
    let mut settings = best.candidate.settings.clone();
    settings.signals = best.verdicts.signals.clone();
    settings.object = best.object.clone();
    settings.layout.log = best.verdicts.log.clone();
    // Stack code that was handed in must not pass for the compiler's.
    let is_input =
        |name: &Path| name != Path::new(trace::FILE_NAME) && Some(name) != best.object.as_deref();
    settings.layout.files.retain(|(name, _)| is_input(name));
    Ok(Discovery {
        implementation: Implementation::new(settings).map_err(SetupError::not_set_up)?,
        findings: describe::findings(best),
        review: describe::review(target, best, &evaluations),
        gives_results: best.interprets || best.object.is_some(),
    })
}

impl Discovery {
    /// A compiler that gives no results is not said to fail the smallest program for want of one.
    pub fn probe(&mut self, programs: &TrialPrograms) -> Result<(), WrongSetUp> {
        let stage = self.implementation.settings.stage;
        if !self.gives_results {
            self.implementation.settings.stage = stage.min(Phase::Check);
        }
        let probed = self.implementation.probe(programs.smallest());
        self.implementation.settings.stage = stage;
        probed
    }
}
