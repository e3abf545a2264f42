//! Running each candidate on the trial programs, and ranking the results.

use std::io;
use std::path::PathBuf;

use super::invocation::{Channel, Mode};
use super::search::{Candidate, Evidence, Search};
use super::signals::Verdicts;
use super::target::Target;
use super::trial_programs::TrialPrograms;
use super::trial_run::TrialRun;
use super::{failure, object};
use crate::diagnostic::Phase;
use crate::grade::setup_error::SetupError;
use crate::parallel;

/// How often the trial runs start again because they have shown another file that is read.
const MAX_RESTARTS: usize = 3;

/// A candidate, and what its trial runs show.
pub(super) struct Evaluation<'job> {
    pub candidate: Candidate,
    pub runs: Vec<TrialRun<'job>>,
    pub verdicts: Verdicts,
    pub object: Option<PathBuf>,
    pub interprets: bool,
}

/// The greatest is taken. Each field decides only where those before it are equal.
#[derive(PartialEq, PartialOrd)]
pub(super) struct Rank {
    /// False for standard input, if that may only be feeding a prompt.
    is_credible: bool,
    /// A mode that only lists tokens suits stage `lex`, and no other.
    suits_stage: bool,
    has_its_files: bool,
    shows_results: bool,
    separation: f64,
    is_default: bool,
    named_stage: Option<Phase>,
}

impl Evaluation<'_> {
    pub fn rank(&self, stage: Phase) -> Rank {
        let Candidate { mode, invocation, evidence, .. } = &self.candidate;
        let mut written = self.runs.iter().flat_map(|run| &run.files);
        Rank {
            is_credible: invocation.channel != Channel::StandardInput
                || self.verdicts.separation > 0.0,
            suits_stage: (mode.stage() == Some(Phase::Lex)) == (stage == Phase::Lex),
            has_its_files: *evidence > Evidence::LacksFile,
            shows_results: self.interprets
                || written.any(|(name, _)| Some(name) == self.object.as_ref()),
            separation: self.verdicts.separation,
            is_default: *mode == Mode::Default,
            named_stage: mode.stage(),
        }
    }
}

/// One for each mode that works, and so at least one.
pub(super) fn evaluate_all<'job>(
    target: &'job Target<'job>,
) -> Result<Vec<Evaluation<'job>>, SetupError> {
    let mut search = Search::new(target)?;
    let mut candidates = search.candidates()?;
    let Some(best) = candidates.iter().map(|candidate| candidate.evidence).max() else {
        return Err(failure::explain(target, &search));
    };
    // A later stage that fails is still the student's compiler, so it is compared with the rest.
    candidates.retain(|candidate| candidate.evidence == best || candidate.mode.stage().is_some());
    candidates.into_iter().map(|candidate| evaluate(target, &mut search, candidate)).collect()
}

fn evaluate<'job>(
    target: &Target<'job>,
    search: &mut Search,
    mut candidate: Candidate,
) -> Result<Evaluation<'job>, SetupError> {
    let mut restarts = 0;
    let runs = loop {
        search.change(&candidate.settings)?;
        let runs = run_trials(target.programs, search)?;
        match search.with_later_reads(&candidate, &runs)? {
            Some(wider) if restarts < MAX_RESTARTS => (candidate, restarts) = (wider, restarts + 1),
            _ => break runs,
        }
    };
    let verdicts = match target.signals {
        Some(signals) => Verdicts::given(signals.clone(), &runs),
        None => Verdicts::find(&runs, &target.programs.valid_text),
    };
    let (object, interprets) =
        (object::find(target, &runs), runs.iter().any(object::shows_a_result));
    Ok(Evaluation { candidate, runs, verdicts, object, interprets })
}

/// Batch by batch, for as long as the compiler ends on most programs.
fn run_trials<'job>(
    programs: &'job TrialPrograms,
    search: &Search,
) -> io::Result<Vec<TrialRun<'job>>> {
    let mut runs = Vec::<TrialRun>::new();
    for batch in programs.batches() {
        if runs.iter().filter(|run| !run.observation.has_ended()).count() * 2 > runs.len() {
            break;
        }
        for run in parallel::map(batch, parallel::cores(), |case| search.run(case)) {
            runs.push(run?);
        }
    }
    Ok(runs)
}
