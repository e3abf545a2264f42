//! Running somebody else's compiler or interpreter, unchanged, and judging what it does.

mod adaptive_timeout;
pub(crate) mod command;
pub(crate) mod compiler_output;
pub(crate) mod folder;
pub(crate) mod interrupt;
mod memory;
pub(crate) mod observation;
pub(crate) mod probe;
pub(crate) mod process;
pub(crate) mod settings;
mod spacing;

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub(crate) use self::adaptive_timeout::{AdaptiveTimeout, Pace};
use self::command::CommandLine;
use self::folder::Folder;
use self::observation::Observation;
use self::process::{Finished, Limits, Status};
pub(crate) use self::settings::Settings;
use super::outcome::{Ending, ObjectFile, Outcome};
use super::reference::Reference;
use super::trial::{Runner, Trial, Tried};
use crate::diagnostic::{Message, Phase, printable};
use crate::suite::case::Case;
use crate::suite::header::OutputRule;

/// The decision that fixes the output byte for byte. Every language has it.
const EXACT_OUTPUT: &str = "output";

/// An external implementation. It may be run from many threads at once.
#[derive(Debug)]
pub(crate) struct Implementation {
    pub settings: Settings,
    /// What its first runs have shown, for the report.
    pub first_impression: probe::Impression,
    command_line: CommandLine,
    /// The lines that it prints even for a good program.
    chatter: HashSet<String>,
    adaptive_timeout: AdaptiveTimeout,
}

/// The files that a run has left, each with its contents.
pub(crate) type Files = Vec<(PathBuf, Vec<u8>)>;

impl Implementation {
    /// From here on, Ctrl-C ends whatever has been started and then this process.
    pub fn new(settings: Settings) -> Result<Self, Message> {
        let command_line = CommandLine::new(&settings)?;
        interrupt::watch();
        let (first_impression, chatter, adaptive_timeout) = Default::default();
        Ok(Self { settings, first_impression, command_line, chatter, adaptive_timeout })
    }

    /// Runs the same compiler in another way, and remembers how often it has hung.
    pub fn change(&mut self, settings: Settings) -> Result<(), Message> {
        self.command_line = CommandLine::new(&settings)?;
        self.settings = settings;
        Ok(())
    }

    pub fn try_case<'suite>(&self, case: &'suite Case) -> Tried<'suite> {
        if !self.settings.runs(case) {
            return Tried::new(case, Vec::new());
        }
        Tried::with_twin(case, self.trial(case, Pace::Patient), |twin| {
            self.verdict(twin, Pace::Patient)
        })
    }

    /// Runs a case's program, and judges it by verdict and output alone.
    pub fn trial(&self, case: &Case, pace: Pace) -> Trial {
        let expected = &case.header.expected;
        let has_output =
            !expected.is_rejection() && case.header.output_rule != OutputRule::Unstated;
        match self.settings.stage == Phase::Run && has_output && case.counts_at(Phase::Run) {
            true => Trial::by_header(Runner::External, self.result(case, pace), &case.header),
            false => Trial::by_ending(Runner::External, self.verdict(case, pace), expected, false),
        }
    }

    /// Whether it accepts a program. There is no output, and any code that it writes is not run.
    fn verdict(&self, case: &Case, pace: Pace) -> Outcome {
        let seen = self.run(Some(case), pace, |_| ());
        seen.map_or_else(not_started, |(observation, ())| self.outcome(&observation))
    }

    /// One run that is not judged, with the files that it leaves. Without a case, it finds no program.
    pub fn observe(&self, case: Option<&Case>) -> io::Result<(Observation, Files)> {
        self.run(case, Pace::Patient, Folder::files)
    }

    /// The least time limit that has ended a run, if it was less than the whole.
    pub fn shortened_timeout(&self) -> Option<Duration> {
        self.adaptive_timeout.shortened()
    }

    /// Whether the runs that timed out deserve another try.
    pub fn was_hasty(&self) -> bool {
        self.adaptive_timeout.was_hasty()
    }

    /// What comes of running a valid program, or the code that is written for it.
    fn result(&self, case: &Case, pace: Pace) -> Outcome {
        let object = self.settings.object.as_deref();
        let (observation, code) = match self.run(Some(case), pace, |folder| folder.read(object?)) {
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
        pace: Pace,
        look: impl FnOnce(&Folder) -> Found,
    ) -> io::Result<(Observation, Found)> {
        let Settings { timeout, memory_mebibytes, .. } = self.settings;
        interrupt::guard(|| {
            let folder = Folder::new(&self.settings, case.map(Case::program))?;
            let (command, input) = (self.command_line.command(&folder.source), self.input(case));
            let finished = self.adaptive_timeout.time(timeout, pace, |time| {
                let limits = Limits { time, memory_mebibytes, counts_files: true };
                let finished = process::run(command, &folder.working, &input, limits);
                let is_orderly = matches!(finished, Ok(Finished { status: Status::Exited(_), .. }));
                (finished, is_orderly)
            })?;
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
        observation.outcome(&self.settings.signals, &self.chatter, self.settings.locale)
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
            false => without_carriage_returns(output),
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

fn without_carriage_returns(output: &[u8]) -> Vec<u8> {
    let is_kept = |&index: &usize| !output[index..].starts_with(b"\r\n");
    (0..output.len()).filter(is_kept).map(|index| output[index]).collect()
}
