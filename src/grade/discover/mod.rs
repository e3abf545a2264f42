//! Finding out how a compiler is used, by trial runs.
//!
//! 1. `search` tries each `invocation`, and supplies the `inputs` that its `trace` or its sources
//!    show, until what the compiler does depends on the program. If it never does, `failure` says why.
//! 2. Each candidate that is left is run on the `trial_programs`. From those runs, `signals` finds how
//!    it rejects a program, and `object` finds what it produces.
//! 3. The candidate that goes furthest is taken, and `describe` puts it into sentences.

mod describe;
mod failure;
mod inputs;
mod invocation;
mod object;
mod search;
mod signals;
mod trace;
pub(super) mod trial_programs;

use std::io;
use std::path::{Path, PathBuf};

use self::invocation::Mode;
use self::search::{Candidate, Evidence, Search};
use self::signals::Verdicts;
use self::trace::Trace;
use self::trial_programs::TrialPrograms;
use super::review::Review;
use super::setup_error::SetupError;
use super::source_hints::SourceHints;
use super::source_hints::paths::path_of;
use super::submission::Submission;
use crate::conformance::run::external::observation::Observation;
use crate::conformance::run::external::probe::{CANNOT_START, WrongSetUp};
use crate::conformance::run::external::settings::Signals;
use crate::conformance::run::external::{Files, Implementation, Settings};
use crate::diagnostic::{Message, Phase};
use crate::parallel;
use crate::suite::case::Case;

/// How often the trial runs start again because they have shown another file that is read.
const MAX_RESTARTS: usize = 3;

/// A compiler to find out about.
#[derive(Clone, Copy)]
pub(super) struct Target<'job> {
    /// The command, and all that doblock.toml says.
    pub settings: &'job Settings,
    pub signals: Option<&'job Signals>,
    /// The command as the user would write it in doblock.toml.
    pub shown_command: &'job str,
    pub hints: &'job SourceHints,
    pub submission: &'job Submission,
    pub programs: &'job TrialPrograms,
    /// Whether `c/runtime.c` is linked in, and whether it opens files in no other way.
    pub has_runtime: bool,
    pub is_fully_traced: bool,
}

/// A compiler that is ready to be graded.
pub(super) struct Discovery {
    pub implementation: Implementation,
    pub findings: Vec<Message>,
    pub review: Vec<Review>,
    /// Whether it writes code or runs programs, and so attempts the last stage.
    pub gives_results: bool,
}

struct TrialRun<'case> {
    case: &'case Case,
    observation: Observation,
    /// Those that the compiler has written.
    files: Files,
    trace: Trace,
}

/// A candidate, and what its trial runs show.
struct Evaluation<'job> {
    candidate: Candidate,
    runs: Vec<TrialRun<'job>>,
    verdicts: Verdicts,
    object: Option<PathBuf>,
    interprets: bool,
}

pub(super) fn discover(target: &Target) -> Result<Discovery, SetupError> {
    let evaluations = evaluate_all(target)?;
    let stage = target.settings.stage;
    let best = evaluations.iter().rev().max_by(|one, other| {
        one.rank(stage).partial_cmp(&other.rank(stage)).unwrap_or(std::cmp::Ordering::Equal)
    });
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
    settings.layout.files.retain(|(name, _)| name != Path::new(trace::FILE_NAME));
    Ok(Discovery {
        implementation: Implementation::new(settings).map_err(SetupError::not_set_up)?,
        findings: describe::findings(best),
        review: describe::review(target, best, &evaluations),
        gives_results: best.gives_results(),
    })
}

/// At least one.
fn evaluate_all<'job>(target: &'job Target<'job>) -> Result<Vec<Evaluation<'job>>, SetupError> {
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
        if runs.iter().filter(|run| !run.has_ended()).count() * 2 > runs.len() {
            break;
        }
        for run in parallel::map(batch, parallel::cores(), |case| search.run(case)) {
            runs.push(run?);
        }
    }
    Ok(runs)
}

impl Evaluation<'_> {
    fn gives_results(&self) -> bool {
        self.interprets || self.object.is_some()
    }

    /// The greatest is taken. A mode that only lists tokens is first at stage `lex`, and last otherwise.
    fn rank(&self, stage: Phase) -> impl PartialOrd {
        let Candidate { mode, invocation, evidence, .. } = &self.candidate;
        (
            invocation.channel != invocation::Channel::StandardInput
                || self.verdicts.separation > 0.0,
            (mode.stage() == Some(Phase::Lex)) == (stage == Phase::Lex),
            *evidence > Evidence::LacksFile,
            self.interprets
                || self.runs.iter().any(|run| {
                    run.files.iter().any(|(name, _)| Some(name) == self.object.as_ref())
                }),
            self.verdicts.separation,
            *mode == Mode::Default,
            mode.stage(),
        )
    }
}

impl Target<'_> {
    /// The file in the working folder that a name in the sources stands for.
    fn opened_as(&self, name: &Path) -> PathBuf {
        if !self.is_fully_traced {
            return name.to_owned();
        }
        let bytes = name.as_os_str().as_encoded_bytes();
        let parts: Vec<_> = bytes.split(|byte| b"/\\".contains(byte)).collect();
        let start = parts.iter().rposition(|part| *part == b"..").map_or(0, |last| last + 1);
        path_of(&parts[start..].join(&b'/'))
    }

    fn cannot_start(&self, error: &io::Error) -> SetupError {
        SetupError::not_set_up(
            CANNOT_START.with("command", self.shown_command).with("reason", error),
        )
    }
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
