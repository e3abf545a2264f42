//! Finding how a compiler takes its program. A way is right if what the compiler does then
//! depends on the program.

use std::path::Path;

use super::samples::Samples;
use super::way::{Way, is_given};
use crate::conformance::run::external::folder::is_same_name;
use crate::conformance::run::external::observation::Observation;
use crate::conformance::run::external::probe::{CANNOT_START, finds_no_file};
use crate::conformance::run::external::process::Status;
use crate::conformance::run::external::{Files, Implementation, Settings, compiler_output};
use crate::diagnostic::Message;
use crate::grade::setup_error::SetupError;
use crate::grade::source_hints::SourceHints;
use crate::grade::submission::Submission;

catalog! {
    phrases {
        NOT_FOUND:
            "no way was found to give it a program; make it open a file by a fixed name, such as `codigo.dat`, or set `source-name` or `answers` in doblock.toml",
            "não foi possível descobrir como entregar um programa ao compilador; faça-o abrir um arquivo de nome fixo, como `codigo.dat`, ou defina `source-name` ou `answers` em doblock.toml";
        WRONG_NAME:
            "it does not find the program where doblock.toml puts it; correct `source-name` or `run` there",
            "o compilador não encontra o programa onde doblock.toml o coloca; corrija ali `source-name` ou `run`";
    }
}

pub(super) struct Reading {
    pub implementation: Implementation,
    pub findings: Vec<Message>,
    /// False if the compiler treats all programs alike, so that only its sources tell.
    pub is_sure: bool,
}

/// What trial runs say for a way, from least to most.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Sign {
    FindsNoFile,
    Nothing,
    /// It reads the program, and then misses some other file.
    ReadsInPart,
    Opens,
    Reads,
}

pub(super) fn find(
    given: &Settings,
    hints: &SourceHints,
    submission: &Submission,
    samples: &Samples,
) -> Result<Reading, SetupError> {
    let ways = Way::all(given, hints, submission);
    let mut trying =
        Implementation::new(ways[0].settings.clone()).map_err(SetupError::not_set_up)?;
    let (mut best, mut last_words) = (None::<(Sign, Way)>, Vec::new());
    for way in ways {
        trying.change(way.settings.clone()).map_err(SetupError::not_set_up)?;
        let (sign, first) = try_way(&trying, samples).map_err(|error| {
            SetupError::not_set_up(
                CANNOT_START.with("command", &given.command).with("reason", error),
            )
        })?;
        if last_words.is_empty() {
            last_words = first.last_lines();
        }
        // One that shows no sign of reading may be waiting at a menu.
        if (sign > Sign::Nothing
            || (sign == Sign::Nothing && way.is_named && !hints.reads_keyboard))
            && best.as_ref().is_none_or(|(best, _)| sign > *best)
        {
            best = Some((sign, way));
        }
        if sign == Sign::Reads {
            break;
        }
    }
    let Some((sign, Way { settings, findings, .. })) = best else {
        return Err(SetupError::not_set_up(if is_given(given) { &WRONG_NAME } else { &NOT_FOUND })
            .showing(last_words));
    };
    // A hang on a wrong way says nothing of how long to wait on the right one.
    let is_sure = sign >= Sign::Opens;
    let implementation = match is_sure {
        true => Implementation::new(settings),
        false => trying.change(settings).map(|()| trying),
    };
    Ok(Reading {
        implementation: implementation.map_err(SetupError::not_set_up)?,
        findings,
        is_sure,
    })
}

/// Also gives the run on the smallest program.
fn try_way(
    implementation: &Implementation,
    samples: &Samples,
) -> std::io::Result<(Sign, Observation)> {
    let behaviour =
        |case| implementation.observe(case).map(|run| behaviour(&run, &implementation.settings));
    let run = implementation.observe(samples.cases.first())?;
    let (first, finds_no_file) =
        (self::behaviour(&run, &implementation.settings), finds_no_file(&run.0));
    let opens = behaviour(None)? != first;
    let mut reads = false;
    for case in samples.contrasting().filter(|_| opens || (!finds_no_file && first.is_some())) {
        reads = reads || behaviour(Some(case))? != first;
    }
    let sign = match (reads, opens, finds_no_file) {
        (true, _, false) => Sign::Reads,
        (true, _, true) => Sign::ReadsInPart,
        (false, _, true) => Sign::FindsNoFile,
        (false, true, false) => Sign::Opens,
        (false, false, false) => Sign::Nothing,
    };
    Ok((sign, run.0))
}

/// What a run did, less the numbers, which may be times or addresses. None if it never ended.
fn behaviour((observation, files): &(Observation, Files), settings: &Settings) -> Option<String> {
    let Settings { source_name, layout, .. } = settings;
    let is_source = |name: &Path| match source_name {
        Some(source) => {
            [source].into_iter().chain(&layout.copies).any(|own| is_same_name(own, name))
        }
        None => name.extension().is_some_and(|end| end == settings.language.extension),
    };
    let written = files
        .iter()
        .filter(|(name, _)| !is_source(name))
        .map(|(_, bytes)| compiler_output::decoded(bytes));
    let text: String = [observation.said()].into_iter().chain(written).collect();
    let words: String = text
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.contains(char::is_numeric))
        .collect();
    match &observation.status {
        Status::TimedOut | Status::Flooded => None,
        status => Some(format!("{status:?}{words}")),
    }
}
