//! Running a compiler on small programs, each once, and keeping all that it prints.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::check::{INTEGERS, NAMES, case_of};
use super::shape::{Lexemes, Numbers, Shape};
use crate::conformance::run::external::{Implementation, TimeLimit, compiler_output};
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::parallel;
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;

/// How much is kept of each stream and each file.
const MAX_BYTES: usize = 128 << 10;

pub(super) struct Recording {
    pub outcome: Outcome,
    /// Both streams, and then the files that it wrote.
    pub printed: String,
    pub is_cut: bool,
}

pub(super) struct Recorder<'run> {
    pub language: &'static SuiteLanguage,
    record: Box<dyn Fn(&Case) -> Recording + Sync + 'run>,
    recordings: Mutex<HashMap<String, Arc<Recording>>>,
    is_known_to_hang: AtomicBool,
}

impl Recording {
    pub fn of(implementation: &Implementation, case: &Case) -> Self {
        let Ok((outcome, observation, files)) = implementation.record(case, TimeLimit::Shortened)
        else {
            let outcome = Outcome::new(Ending::NotStarted, Vec::new(), String::new());
            return Self { outcome, printed: String::new(), is_cut: false };
        };
        let supplied = &implementation.settings.layout.files;
        let is_written = |contents: &&Vec<u8>| {
            *contents != case.program().as_bytes()
                && supplied.iter().all(|file| file.1 != **contents)
        };
        let streams = [&observation.output, &observation.errors];
        let written = files.iter().map(|(_, contents)| contents).filter(is_written);
        let start =
            |bytes: &Vec<u8>| compiler_output::decoded(&bytes[..bytes.len().min(MAX_BYTES)]);
        let is_long = |bytes: &Vec<u8>| bytes.len() > MAX_BYTES;
        let mut texts = match streams.into_iter().any(is_long) {
            true => streams.map(start).to_vec(),
            false => vec![observation.said()],
        };
        texts.extend(written.clone().map(start));
        let is_cut = streams.into_iter().chain(written).any(is_long);
        Self { outcome, printed: texts.join("\n"), is_cut }
    }

    pub fn shape(&self, lexemes: &Lexemes) -> Shape {
        Shape::new(&self.printed, self.is_cut, lexemes)
    }

    /// Whether it died with its output still in a buffer, or before it had any.
    pub fn is_lost(&self) -> bool {
        matches!(self.outcome.ending, Ending::Crashed | Ending::TimedOut)
            && self.printed.trim().is_empty()
    }
}

impl<'run> Recorder<'run> {
    pub fn new(
        language: &'static SuiteLanguage,
        record: impl Fn(&Case) -> Recording + Sync + 'run,
    ) -> Self {
        let (recordings, is_known_to_hang) = Default::default();
        Self { language, record: Box::new(record), recordings, is_known_to_hang }
    }

    /// The time limit is short, so a time-out is confirmed until the compiler has really hung.
    pub fn run_case(&self, case: &Case) -> Recording {
        let hangs = |recording: &Recording| recording.outcome.ending == Ending::TimedOut;
        let first = (self.record)(case);
        if !hangs(&first) || self.is_known_to_hang.load(Ordering::Relaxed) {
            return first;
        }
        let second = (self.record)(case);
        self.is_known_to_hang.fetch_or(hangs(&second), Ordering::Relaxed);
        second
    }

    pub fn run(&self, program: &str) -> Arc<Recording> {
        let recordings = || self.recordings.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recordings().get(program).cloned();
        known.unwrap_or_else(|| {
            let recording = self.run_case(&case_of(self.language, "tokens", program));
            recordings().entry(program.to_owned()).or_insert(Arc::new(recording)).clone()
        })
    }

    /// Runs programs on all cores, ahead of need.
    pub fn run_all<'text>(&self, programs: impl IntoIterator<Item = &'text str>) {
        let programs = Vec::from_iter(indexmap::IndexSet::<_>::from_iter(programs));
        parallel::map(&programs, parallel::cores(), |program| self.run(program));
    }

    /// Whether it prints alike for `program` and for `controls`, the lexemes of all aside.
    pub fn prints_alike(&self, program: &str, controls: &[String], numbers: Numbers) -> bool {
        let lexemes = Lexemes::of(controls.iter().map(String::as_str).chain([program]));
        let shape = |program: &str| self.run(program).shape(&lexemes);
        shape(program).is_like(&Vec::from_iter(controls.iter().map(|each| shape(each))), numbers)
    }

    /// Whether more tokens after `text` change what it prints. A number goes before the text, so
    /// that a parser stops at once.
    pub fn reads_past(&self, text: &str) -> bool {
        let ([name, other_name, _], [integer, _]) = (NAMES, INTEGERS);
        let tails = [name.to_owned(), format!("{name} {integer} {other_name}")];
        let lexemes = Lexemes::of(tails.iter().map(String::as_str));
        let [short, long] = tails.map(|tail| {
            self.run(&format!("{integer} {integer}\n{text}\n{tail}\n")).shape(&lexemes)
        });
        !long.is_like(&[short], Numbers::Ignored)
    }
}
