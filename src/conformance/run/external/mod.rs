//! Running somebody else's compiler or interpreter, unchanged, and judging what it does.
//!
//! For each run, `folder` makes a fresh folder with the program in it, `command` fills the command
//! line in, `process` runs it within its limits and its `sandbox`, and `observation` reads the
//! verdict from what it printed. Any stack code that it wrote is then run on our emulator.

mod adaptive_timeout;
pub(crate) mod command;
pub(crate) mod compiler_output;
mod confirmation;
pub(crate) mod folder;
pub(crate) mod interrupt;
pub(crate) mod observation;
pub(crate) mod probe;
pub(crate) mod process;
pub(crate) mod sandbox;
pub(crate) mod scratch;
pub(crate) mod settings;
mod spacing;

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub(crate) use self::adaptive_timeout::{AdaptiveTimeout, TimeLimit, Timing};
use self::command::CommandLine;
use self::folder::Folder;
use self::observation::Observation;
use self::process::{Conditions, Status};
pub(crate) use self::settings::Settings;
use super::outcome::{Ending, ObjectFile, Outcome};
use super::reference::Reference;
use super::trial::{Runner, Trial, Tried};
use crate::diagnostic::{Message, Phase, printable};
use crate::suite::case::Case;
use crate::suite::header::OutputRule;

/// The decision that fixes the output byte for byte. Every language has it.
const EXACT_OUTPUT: &str = "output";
/// With this variable, a compiler that doblock has built does not buffer its output.
const UNBUFFERED: &[(&str, &str)] = &[("DOBLOCK_UNBUFFERED", "1")];

/// An external implementation. It may be run from many threads at once.
#[derive(Debug)]
pub(crate) struct Implementation {
    pub settings: Settings,
    /// What its first runs have shown, for the report.
    pub probe_result: probe::ProbeResult,
    command_line: CommandLine,
    /// The lines that it prints even for a good program.
    usual_lines: HashSet<String>,
    adaptive_timeout: AdaptiveTimeout,
    has_accepted: AtomicBool,
    /// How many of the suite's time-outs were not confirmed, and the least limit that they had.
    unconfirmed: OnceLock<(usize, Duration)>,
}

/// The files that a run has left, each with its contents.
pub(crate) type Files = Vec<(PathBuf, Vec<u8>)>;

impl Implementation {
    /// From here on, Ctrl-C ends whatever has been started and then this process.
    pub fn new(settings: Settings) -> Result<Self, Message> {
        let command_line = CommandLine::new(&settings)?;
        interrupt::watch();
        let (probe_result, usual_lines, adaptive_timeout, has_accepted, unconfirmed) =
            Default::default();
        Ok(Self {
            settings,
            probe_result,
            command_line,
            usual_lines,
            adaptive_timeout,
            has_accepted,
            unconfirmed,
        })
    }

    /// Runs the same compiler in another way, and remembers how often it has hung.
    pub fn change(&mut self, settings: Settings) -> Result<(), Message> {
        self.command_line = CommandLine::new(&settings)?;
        self.settings = settings;
        Ok(())
    }

    pub fn try_case<'suite>(&self, case: &'suite Case, limit: TimeLimit) -> Tried<'suite> {
        if !self.settings.runs(case) {
            return Tried::new(case, Vec::new());
        }
        Tried::with_twin(case, self.trial(case, limit), |twin| self.verdict(twin, limit))
    }

    /// Runs a case's program, and judges it by verdict and output alone.
    pub fn trial(&self, case: &Case, limit: TimeLimit) -> Trial {
        let expected = &case.header.expected;
        let has_output =
            !expected.is_rejection() && case.header.output_rule != OutputRule::Unstated;
        let is_run = self.settings.stage == Phase::Run && has_output && case.counts_at(Phase::Run);
        let trial = match is_run {
            true => Trial::by_header(Runner::External, self.result(case, limit), &case.header),
            false => Trial::by_ending(Runner::External, self.verdict(case, limit), expected, false),
        };
        self.has_accepted.fetch_or(trial.outcome.is_accepted(), Ordering::Relaxed);
        trial
    }

    /// Whether it accepts a program. There is no output, and any code that it writes is not run.
    fn verdict(&self, case: &Case, limit: TimeLimit) -> Outcome {
        let seen = self.run(Some(case), limit, &[], |_| ());
        seen.map_or_else(not_started, |(observation, ())| self.outcome(&observation))
    }

    /// One run that is not judged, with the files that it leaves. Without a case, it finds no program.
    pub fn observe(&self, case: Option<&Case>) -> io::Result<(Observation, Files)> {
        self.run(case, TimeLimit::Adaptive, &[], Folder::files)
    }

    /// One run with its outcome, all that it printed even if it hangs, and the files that it leaves.
    pub fn record(
        &self,
        case: &Case,
        limit: TimeLimit,
    ) -> io::Result<(Outcome, Observation, Files)> {
        let (observation, files) = self.run(Some(case), limit, UNBUFFERED, Folder::files)?;
        Ok((self.outcome(&observation), observation, files))
    }

    /// How many cases timed out without getting the full limit, and the least that one got.
    pub fn unconfirmed_time_outs(&self) -> Option<(usize, Duration)> {
        self.unconfirmed.get().copied()
    }

    fn has_accepted(&self) -> bool {
        self.has_accepted.load(Ordering::Relaxed)
    }

    /// What comes of running a valid program, or the code that is written for it.
    fn result(&self, case: &Case, limit: TimeLimit) -> Outcome {
        let object = self.settings.object.as_deref();
        let (observation, code) =
            match self.run(Some(case), limit, &[], |folder| folder.read(object?)) {
                Ok(seen) => seen,
                Err(error) => return not_started(error),
            };
        let mut outcome = self.outcome(&observation);
        match (object, code) {
            (None, _) => return self.with_own_output(outcome, &observation, case),
            _ if outcome.ending != Ending::Accepted => return outcome,
            (Some(name), Some(code)) => outcome = self.run_code(name, code, case),
            (Some(_), None) => outcome.ending = Ending::NoObject,
        }
        Outcome { is_compiled: true, ..outcome }
    }

    fn run<Found>(
        &self,
        case: Option<&Case>,
        limit: TimeLimit,
        variables: &[(&str, &str)],
        look: impl FnOnce(&Folder) -> Found,
    ) -> io::Result<(Observation, Found)> {
        let Settings { timeout, memory_mebibytes, locale, ref jail, .. } = self.settings;
        interrupt::guard(|| {
            let folder = Folder::new(&self.settings, case.map(Case::program))?;
            let (mut command, input) =
                (self.command_line.command(&folder.source), self.input(case));
            command.envs(variables.iter().copied());
            let mut finished = self.adaptive_timeout.run(timeout, limit, |time| {
                let (working_folder, quota, stops_at_flood) =
                    (&folder.working, &folder.quota, true);
                let conditions = Conditions {
                    working_folder,
                    quota,
                    jail,
                    time,
                    memory_mebibytes,
                    stops_at_flood,
                    locale,
                };
                match process::run(command, &input, conditions) {
                    Ok((finished, used)) => {
                        let is_finished = matches!(finished.status, Status::Exited(_));
                        (Ok(finished), Timing { used, is_finished })
                    }
                    Err(error) => (Err(error), Timing { used: Duration::ZERO, is_finished: false }),
                }
            })?;
            let log = self.settings.layout.log.as_ref().and_then(|log| folder.read(log));
            finished.errors.extend(log.into_iter().flatten());
            let prefix = format!("{}{}", folder.working.display(), std::path::MAIN_SEPARATOR);
            Ok((Observation::new(finished, &prefix), look(&folder)))
        })
    }

    /// Even before stage `run` an interpreter runs the program, and so needs its input.
    fn input(&self, case: Option<&Case>) -> Vec<u8> {
        let answers = self.settings.answers.iter().flat_map(|line| [line.as_bytes(), b"\n"]);
        let rest = case.map(|case| match self.settings.object {
            _ if self.settings.reads_standard_input() => case.program().as_bytes(),
            None => &case.header.input,
            Some(_) => &[],
        });
        answers.chain(rest).flatten().copied().collect()
    }

    fn outcome(&self, observation: &Observation) -> Outcome {
        observation.outcome(&self.settings.signals, &self.usual_lines, self.settings.locale)
    }

    fn run_code(&self, name: &Path, bytes: Vec<u8>, case: &Case) -> Outcome {
        let Settings { timeout, locale, ref notation, .. } = self.settings;
        let name = name.to_string_lossy().into_owned();
        let object = ObjectFile { name, bytes, notation: notation.clone() };
        let mut outcome = Reference { timeout, locale }.run_object(object, case);
        outcome.complaint = outcome.remarks.lines().next().unwrap_or_default().to_owned();
        outcome.output = self.forgiving_space(outcome.output, case);
        outcome
    }

    /// Adds an interpreter's output, and forgives what a process of its own cannot help.
    fn with_own_output(&self, mut outcome: Outcome, seen: &Observation, case: &Case) -> Outcome {
        let expected = &case.header.expected;
        if outcome.ending == Ending::Accepted {
            outcome.remarks = seen.remarks_beside_output();
        }
        let output = compiler_output::without_pause(&seen.output);
        // C's text mode on Windows puts a carriage return before each line feed.
        let output = match output.starts_with(&expected.output) {
            true => output.to_vec(),
            false => compiler_output::without_carriage_returns(output),
        };
        outcome.output = self.forgiving_space(output, case);
        // An exit code does not tell a rejection from a run-time error.
        if (outcome.ending, Ending::expected(expected)) == (Ending::Rejected, Ending::RunTimeError)
        {
            outcome.ending = Ending::RunTimeError;
            let rest = outcome.output.strip_prefix(expected.output.as_slice());
            if rest.is_some_and(|rest| self.settings.signals.is_complaint(rest)) {
                outcome.output.truncate(expected.output.len());
            }
        }
        outcome
    }

    fn forgiving_space(&self, output: Vec<u8>, case: &Case) -> Vec<u8> {
        if self.settings.counts(case) && !case.rests_on(EXACT_OUTPUT) {
            return spacing::forgive(&output, case, Reference::new(self.settings.locale));
        }
        output
    }
}

fn not_started(error: io::Error) -> Outcome {
    Outcome::new(Ending::NotStarted, Vec::new(), printable(&error.to_string()))
}
