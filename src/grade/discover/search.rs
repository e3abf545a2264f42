//! Searching for an invocation in which a compiler reads the program under test.
//!
//! For each invocation, the files that the compiler reads are learned from its trace, or else from
//! its sources. Then each choice of which of them is the program is tried. A choice is right if
//! what the compiler does depends on the program.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::inputs::{self, Input, Kind};
use super::invocation::{Channel, Invocation, Mode, is_configured};
use super::target::Target;
use super::trace::{self, Trace};
use super::trial_run::TrialRun;
use crate::conformance::run::external::folder::levels_up;
use crate::conformance::run::external::observation::Observation;
use crate::conformance::run::external::probe::finds_no_file;
use crate::conformance::run::external::process::Status;
use crate::conformance::run::external::settings::STANDARD_INPUT;
use crate::conformance::run::external::{Implementation, Settings, compiler_output};
use crate::grade::setup_error::SetupError;
use crate::grade::source_hints::Access;
use crate::suite::case::Case;

/// How many guessed modes are tried. Without a trace each costs several runs, and they may be slow.
const MAX_GUESSES_WITH_TRACE: usize = 40;
const MAX_GUESSES: usize = 10;
/// After this many programs on which it hangs, the rest are not tried.
const MAX_HANGS: usize = 3;
/// Ample for a compiler in C on a program of a few lines, where processor time is what is counted.
const SHORT_TIMEOUT: Duration = Duration::from_millis(200);
const MAX_OUTPUT_FOLDERS: usize = 8;
/// Where the program lies until a trace has shown which name the compiler opens.
const UNREAD_NAME: &str = "doblock-program";

/// What trial runs say for a candidate, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// It opens the program, and then never ends.
    Hangs,
    /// It depends on the program, but says that it lacks a file.
    LacksFile,
    /// It depends on the program, but fails on the smallest in a way that a key or a file may fix.
    Fails,
    Reads,
}

/// A way to run the compiler that gets the program to it.
#[derive(Clone)]
pub(super) struct Candidate {
    pub mode: Mode,
    pub invocation: Invocation,
    pub inputs: Vec<Input>,
    /// The inputs that get the program.
    pub programs: Vec<usize>,
    pub settings: Settings,
    pub evidence: Evidence,
}

impl Candidate {
    /// The inputs that do not get the program.
    pub fn other_inputs(&self) -> impl Iterator<Item = &Input> {
        let others =
            self.inputs.iter().enumerate().filter(|(index, _)| !self.programs.contains(index));
        others.map(|(_, input)| input)
    }
}

pub(super) struct Search<'job> {
    target: &'job Target<'job>,
    /// It is kept from one candidate to the next, so that it remembers how often it has hung.
    implementation: Implementation,
    timeout: Duration,
    has_waited_longer: bool,
    /// The first run of all, and the first in which it had a file to read.
    pub first_run: Option<Observation>,
    pub first_reading: Option<(Vec<Input>, Observation)>,
}

impl<'job> Search<'job> {
    pub fn new(target: &'job Target<'job>) -> Result<Self, SetupError> {
        let settings = Settings {
            source_name: Some(STANDARD_INPUT.into()),
            object: None,
            ..target.settings.clone()
        };
        let implementation = Implementation::new(settings).map_err(SetupError::not_set_up)?;
        let is_quick = target.has_runtime && cfg!(target_os = "linux");
        let timeout =
            target.settings.timeout.min(if is_quick { SHORT_TIMEOUT } else { Duration::MAX });
        Ok(Self {
            target,
            implementation,
            timeout,
            has_waited_longer: false,
            first_run: None,
            first_reading: None,
        })
    }

    /// The best candidate in each mode that has one.
    pub fn candidates(&mut self) -> Result<Vec<Candidate>, SetupError> {
        let Target { settings, hints, is_fully_traced, .. } = self.target;
        let offered = Mode::offered(settings, hints);
        let mut found = Vec::new();
        for mode in &offered {
            found.extend(self.best_in(mode)?);
        }
        let is_settled = |candidate: &Candidate| {
            candidate.evidence == Evidence::Reads
                && candidate.invocation.channel != Channel::StandardInput
        };
        let is_waiting = hints.reads_keyboard && !found.iter().any(is_settled);
        if found.is_empty() || is_waiting {
            let usage = self.first_run.as_ref().map(Observation::said).unwrap_or_default();
            let guessed = Mode::guessed(settings, hints, &usage).into_iter();
            let wants_words = found.is_empty();
            let guessed = guessed.filter(|mode| {
                !offered.contains(mode) && (wants_words || !matches!(mode, Mode::Argument(_)))
            });
            for mode in
                guessed.take(if *is_fully_traced { MAX_GUESSES_WITH_TRACE } else { MAX_GUESSES })
            {
                found.extend(self.best_in(&mode)?);
            }
        }
        Ok(found)
    }

    /// Tries a candidate again if its trial runs read files that the smallest program did not.
    pub fn with_later_reads(
        &mut self,
        candidate: &Candidate,
        runs: &[TrialRun],
    ) -> Result<Option<Candidate>, SetupError> {
        let (Candidate { mode, invocation, .. }, mut inputs) =
            (candidate, candidate.inputs.clone());
        let added =
            runs.iter().filter(|run| self.add_reads(&run.trace, invocation, &mut inputs)).count();
        if added == 0 { Ok(None) } else { self.fit(mode, invocation, inputs) }
    }

    pub fn run<'case>(&self, case: &'case Case) -> io::Result<TrialRun<'case>> {
        TrialRun::new(&self.implementation, case)
    }

    pub fn change(&mut self, settings: &Settings) -> Result<(), SetupError> {
        let settings = Settings { timeout: self.timeout, ..settings.clone() };
        self.implementation.change(settings).map_err(SetupError::not_set_up)
    }

    fn best_in(&mut self, mode: &Mode) -> Result<Option<Candidate>, SetupError> {
        let Target { settings, hints, is_fully_traced, .. } = self.target;
        let mut best = None::<Candidate>;
        for invocation in mode.invocations(settings, hints) {
            // A menu or a prompt also answers each text on standard input differently.
            if invocation.channel == Channel::StandardInput
                && best.is_some()
                && !is_configured(settings)
            {
                continue;
            }
            let inputs = self.known_inputs(&invocation);
            let Some(candidate) = self.fit(mode, &invocation, inputs)? else { continue };
            let is_its_own_bug = *is_fully_traced
                && !hints.reads_keyboard
                && candidate.evidence != Evidence::LacksFile;
            if candidate.evidence == Evidence::Reads || is_its_own_bug {
                return Ok(Some(candidate));
            }
            if best.as_ref().is_none_or(|best| candidate.evidence > best.evidence) {
                best = Some(candidate);
            }
        }
        Ok(best)
    }

    /// Those that are known before any run: none, if a trace will show them all.
    fn known_inputs(&self, invocation: &Invocation) -> Vec<Input> {
        let (hints, mut inputs) = (self.target.hints, Vec::new());
        if !self.target.is_fully_traced {
            let names = invocation.channel.file().into_iter().chain(hints.names(Access::Read));
            let is_written =
                |name: &&PathBuf| hints.names(Access::Written).any(|written| written == *name);
            let names = names.chain(hints.names(Access::Unknown).filter(|name| !is_written(name)));
            for name in names.filter(|name| levels_up(name).is_some()) {
                let as_written = compiler_output::decoded(name.as_os_str().as_encoded_bytes());
                inputs::add(&mut inputs, self.input(name, as_written, invocation));
            }
        }
        inputs
    }

    fn input(&self, name: &Path, as_written: String, invocation: &Invocation) -> Input {
        let Target { settings, submission, .. } = self.target;
        Input::new(name, as_written, invocation.channel.file(), settings.language, submission)
    }

    /// Says whether the trace had any that were not known.
    fn add_reads(&self, trace: &Trace, invocation: &Invocation, inputs: &mut Vec<Input>) -> bool {
        let mut has_grown = false;
        for read in trace.reads.iter().filter(|read| levels_up(&read.name) == Some(0)) {
            let mut input = self.input(&read.name, read.as_written.clone(), invocation);
            if trace.writes.contains(&read.name) && input.kind != Kind::Told {
                (input.kind, input.contents, input.is_output) = (Kind::Table, None, true);
            } else if input.kind == Kind::Unknown && input.contents.is_none() {
                input.kind = Kind::Program;
            }
            has_grown |= inputs::add(inputs, input);
        }
        has_grown
    }

    /// The best choice of which inputs get the program. A run that opens more files starts it again.
    fn fit(
        &mut self,
        mode: &Mode,
        invocation: &Invocation,
        mut inputs: Vec<Input>,
    ) -> Result<Option<Candidate>, SetupError> {
        let is_fully_traced = self.target.is_fully_traced;
        let is_on_stdin = invocation.channel == Channel::StandardInput;
        'inputs: loop {
            // It may open its program only after a table that it must get as handed in.
            let may_open_more = self.target.has_runtime || self.first_run.is_none();
            if may_open_more
                && !is_on_stdin
                && inputs.iter().all(|input| input.kind > Kind::Program)
            {
                let first = self.run_smallest(&self.settings_for(invocation, &inputs, &[]))?;
                if self.add_reads(&first.trace, invocation, &mut inputs) {
                    continue;
                }
            }
            let mut choices = inputs::assignments(&inputs, is_fully_traced);
            match invocation.channel {
                Channel::Configured(_) => {
                    choices.retain(|programs| inputs[programs[0]].kind == Kind::Told)
                }
                Channel::StandardInput => choices = [Vec::new()].into(),
                _ => {}
            }
            let mut best = None::<Candidate>;
            for programs in choices {
                let settings = self.settings_for(invocation, &inputs, &programs);
                let first = self.run_smallest(&settings)?;
                if self.add_reads(&first.trace, invocation, &mut inputs) {
                    continue 'inputs;
                }
                if !is_on_stdin {
                    self.first_reading
                        .get_or_insert_with(|| (inputs.clone(), first.observation.clone()));
                }
                let Some(evidence) = self.evidence(&first, &inputs, &programs)? else { continue };
                if best.as_ref().is_none_or(|best| evidence > best.evidence) {
                    let (mode, invocation, inputs) =
                        (mode.clone(), invocation.clone(), inputs.clone());
                    best =
                        Some(Candidate { mode, invocation, inputs, programs, settings, evidence });
                }
                // A stage that fails on the program must not be given the student's own file instead.
                if evidence == Evidence::Reads
                    || (is_fully_traced && evidence != Evidence::LacksFile)
                {
                    break;
                }
            }
            return Ok(best);
        }
    }

    /// The first time that the short limit ends a run, a longer one shows whether it is only slow.
    fn run_smallest(&mut self, settings: &Settings) -> Result<TrialRun<'job>, SetupError> {
        let (target, short) = (self.target, self.timeout);
        let run = |search: &mut Self, timeout| {
            search.timeout = timeout;
            search.change(settings)?;
            search.run(target.programs.smallest()).map_err(|error| target.cannot_start(&error))
        };
        let first = run(self, short)?;
        self.first_run.get_or_insert_with(|| first.observation.clone());
        let longer = settings.timeout / 4;
        if first.observation.status != Status::TimedOut || self.has_waited_longer || longer <= short
        {
            return Ok(first);
        }
        self.has_waited_longer = true;
        let second = run(self, longer)?;
        self.timeout = if second.observation.has_ended() { settings.timeout } else { short };
        self.change(settings).map(|()| second)
    }

    fn settings_for(
        &self,
        invocation: &Invocation,
        inputs: &[Input],
        programs: &[usize],
    ) -> Settings {
        let Target { settings: given, hints, has_runtime, .. } = *self.target;
        let mut settings = given.clone();
        settings.command =
            [std::slice::from_ref(&given.command), &invocation.arguments].concat().join(" ");
        settings.answers.extend_from_slice(&invocation.answers);

        let told = invocation.channel.file().filter(|name| levels_up(name).is_some());
        let chosen = programs.iter().map(|&index| &inputs[index].name);
        let mut names: indexmap::IndexSet<_> = told.into_iter().chain(chosen).cloned().collect();
        let is_on_stdin = invocation.channel == Channel::StandardInput;
        settings.source_name =
            names.shift_remove_index(0).filter(|_| !is_on_stdin).or(Some(STANDARD_INPUT.into()));
        if !is_on_stdin && programs.is_empty() && told.is_none() {
            settings.source_name = Some(UNREAD_NAME.into());
        }
        let layout = &mut settings.layout;
        layout.copies = names.into_iter().collect();
        let others = inputs.iter().enumerate().filter(|(index, _)| !programs.contains(index));
        layout.files = others
            .filter_map(|(_, input)| Some((input.name.clone(), input.contents.clone()?)))
            .collect();
        layout.files.extend(has_runtime.then(|| (trace::FILE_NAME.into(), Vec::new())));
        if !self.target.is_fully_traced {
            let outputs = hints.names(Access::Written).chain(hints.names(Access::Unknown));
            layout.outputs = outputs
                .filter(|name| levels_up(name).is_some())
                .take(MAX_OUTPUT_FOLDERS)
                .cloned()
                .collect();
        }
        let names = inputs
            .iter()
            .map(|input| &input.name)
            .chain(&layout.outputs)
            .chain(told)
            .chain(&given.object);
        layout.depth = names.filter_map(|name| levels_up(name)).max().unwrap_or(0);
        settings
    }

    /// None if nothing shows that it reads the program. `first` is the run on the smallest one.
    fn evidence(
        &self,
        first: &TrialRun,
        inputs: &[Input],
        programs: &[usize],
    ) -> Result<Option<Evidence>, SetupError> {
        let is_fully_traced = self.target.is_fully_traced;
        let is_absent = |(index, input): (usize, &Input)| {
            input.contents.is_none() && !input.is_output && !programs.contains(&index)
        };
        let may_lack_file = !is_fully_traced || inputs.iter().enumerate().any(is_absent);
        let lacks_file =
            first.trace.lacks_a_name || (may_lack_file && finds_no_file(&first.observation));
        let opens = match is_fully_traced {
            true => !first.trace.reads.is_empty(),
            false => {
                let (without, _) = self.implementation.observe(None)?;
                without.status != first.observation.status
                    || words(&without.said()) != words(&first.observation.said())
            }
        };
        // It has taken the first word of the program for the name of a file.
        let is_prompt = programs.is_empty()
            && !is_configured(self.target.settings)
            && (lacks_file || (is_fully_traced && may_lack_file));
        if is_prompt || (!opens && (lacks_file || !first.observation.has_ended())) {
            return Ok(None);
        }
        let has_crashed = matches!(first.observation.status, Status::Crashed(_));
        Ok(match self.depends_on_program(first)? {
            true if lacks_file || (has_crashed && is_fully_traced && may_lack_file) => {
                Some(Evidence::LacksFile)
            }
            true if (has_crashed && !is_fully_traced) || !first.observation.has_ended() => {
                Some(Evidence::Fails)
            }
            true => Some(Evidence::Reads),
            false => (!first.observation.has_ended()).then_some(Evidence::Hangs),
        })
    }

    fn depends_on_program(&self, first: &TrialRun) -> io::Result<bool> {
        let (baseline, mut hangs) = (first.behaviour(), 0);
        for case in self.target.programs.contrasting() {
            let behaviour = self.run(case)?.behaviour();
            hangs += usize::from(behaviour.is_none());
            if behaviour
                .as_ref()
                .zip(baseline.as_ref())
                .is_some_and(|(one, other)| words(one) != words(other))
            {
                return Ok(true);
            }
            // A number may be a time or an address, and a time-out may be chance. They must repeat.
            let repeats =
                |case, seen: &Option<String>| self.run(case).map(|run| run.behaviour() == *seen);
            if behaviour != baseline
                && repeats(case, &behaviour)?
                && repeats(first.case, &baseline)?
            {
                return Ok(true);
            }
            if hangs == MAX_HANGS {
                break;
            }
        }
        Ok(false)
    }
}

/// The text less its numbers, and any name with a digit in it.
fn words(text: &str) -> String {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.contains(char::is_numeric))
        .collect()
}
