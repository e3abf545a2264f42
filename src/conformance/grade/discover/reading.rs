//! Finding how a compiler takes its program: by a fixed name, as an argument, at a prompt or on
//! standard input. A way is right if what the compiler does then depends on the program.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::samples::Samples;
use crate::conformance::grade::clue::{Clues, Role};
use crate::conformance::grade::hand_in::HandIn;
use crate::conformance::grade::setback::Setback;
use crate::conformance::run::outside::command::PLACEHOLDER;
use crate::conformance::run::outside::folder::{is_same_name, levels_up};
use crate::conformance::run::outside::observation::Observation;
use crate::conformance::run::outside::probe::{CANNOT_START, finds_no_file};
use crate::conformance::run::outside::process::Status;
use crate::conformance::run::outside::settings::STANDARD_INPUT;
use crate::conformance::run::outside::{Files, Implementation, Settings, speech};
use crate::diagnostic::Message;

/// Short, since the buffer for a name often is.
const STEM: &str = "prog";
const MOST_NAMES: usize = 8;
const MOST_EXTENSIONS: usize = 3;

catalog! {
    phrases {
        READS_FILE: "reads its program from `{name}`", "lê o programa de `{name}`";
        TAKES_ARGUMENT:
            "takes the name of its program as an argument",
            "recebe o nome do programa como argumento";
        ASKS_FOR_NAME: "asks for the name of its program", "pergunta o nome do programa";
        READS_INPUT: "reads its program from standard input", "lê o programa da entrada padrão";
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
    pub finding: Message,
    /// False if the compiler treats all programs alike, so that only its sources tell.
    pub is_sure: bool,
}

#[derive(Clone)]
struct Way {
    settings: Settings,
    finding: Message,
    /// Whether the sources or the user name this way, so that it is more than a guess.
    is_named: bool,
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
    clues: &Clues,
    hand_in: &HandIn,
    samples: &Samples,
) -> Result<Reading, Setback> {
    let is_given = given.source_name.is_some() || given.command.contains(PLACEHOLDER);
    let plain = if is_given { vec![given_way(given)] } else { ways(given, clues) };
    let plain: Vec<_> = plain.into_iter().map(|way| way.with_room_for(clues)).collect();
    let with_own_files = plain.iter().filter_map(|way| way.with_own_files(clues, hand_in));
    let with_copies = plain.iter().filter_map(|way| way.with_copies(clues));

    let mut trying = Implementation::new(plain[0].settings.clone()).map_err(Setback::not_set_up)?;
    let (mut best, mut last_words) = (None::<(Sign, Way)>, Vec::new());
    for way in plain.iter().cloned().chain(with_own_files).chain(with_copies) {
        trying.change(way.settings.clone()).map_err(Setback::not_set_up)?;
        let (sign, first) = try_way(&trying, samples).map_err(|error| {
            Setback::not_set_up(CANNOT_START.with("command", &given.command).with("reason", error))
        })?;
        if last_words.is_empty() {
            last_words = first.last_lines();
        }
        if (sign > Sign::Nothing || (sign == Sign::Nothing && way.is_named))
            && best.as_ref().is_none_or(|(best, _)| sign > *best)
        {
            best = Some((sign, way));
        }
        if sign == Sign::Reads {
            break;
        }
    }
    let Some((sign, Way { settings, finding, .. })) = best else {
        return Err(Setback::not_set_up(if is_given { &WRONG_NAME } else { &NOT_FOUND })
            .showing(last_words));
    };
    // A hang on a wrong way says nothing of how long to wait on the right one.
    let is_sure = sign >= Sign::Opens;
    let implementation = match is_sure {
        true => Implementation::new(settings),
        false => trying.change(settings).map(|()| trying),
    };
    Ok(Reading { implementation: implementation.map_err(Setback::not_set_up)?, finding, is_sure })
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
    let Settings { source_name, surroundings, .. } = settings;
    let is_source = |name: &Path| match source_name {
        Some(source) => {
            [source].into_iter().chain(&surroundings.copies).any(|own| is_same_name(own, name))
        }
        None => name.extension().is_some_and(|end| end == settings.language.extension),
    };
    let written =
        files.iter().filter(|(name, _)| !is_source(name)).map(|(_, bytes)| speech::decoded(bytes));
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

fn given_way(settings: &Settings) -> Way {
    let finding = match &settings.source_name {
        _ if settings.reads_standard_input() => (&READS_INPUT).into(),
        Some(name) => READS_FILE.with("name", name.display()),
        None => (&TAKES_ARGUMENT).into(),
    };
    Way { settings: settings.clone(), finding, is_named: true }
}

/// The likeliest first. There is always one.
fn ways(given: &Settings, clues: &Clues) -> Vec<Way> {
    let reading = |name: &Path| Settings { source_name: Some(name.to_owned()), ..given.clone() };
    let fixed = |role| {
        let names =
            clues.relative(role).map(|clue| &clue.name).filter(|name| levels_up(name).is_some());
        let names = names.collect::<IndexSet<_>>().into_iter().take(MOST_NAMES);
        names.map(move |name| Way { is_named: role == Role::Read, ..given_way(&reading(name)) })
    };
    // What it is told, and the file that it then opens.
    let usual = format!(".{}", given.language.extension);
    let demanded =
        clues.extensions.iter().collect::<IndexSet<_>>().into_iter().take(MOST_EXTENSIONS);
    let mut names = IndexSet::from([(format!("{STEM}{usual}"), format!("{STEM}{usual}"))]);
    for file in demanded.map(|extension| format!("{STEM}{extension}")) {
        names.extend([(file.clone(), file.clone()), (STEM.to_owned(), file)]);
    }
    let by_argument = |told: String, file: &str| {
        let settings =
            Settings { command: format!("{} {told}", given.command), ..reading(Path::new(file)) };
        Way { settings, finding: (&TAKES_ARGUMENT).into(), is_named: clues.takes_arguments }
    };
    let at_prompt = |(told, file): &(String, String)| {
        let answers = [given.answers.as_slice(), std::slice::from_ref(told)].concat();
        let settings = Settings { answers, ..reading(Path::new(file)) };
        Way { settings, finding: (&ASKS_FOR_NAME).into(), is_named: false }
    };

    let mut ways: Vec<_> = fixed(Role::Read).chain(fixed(Role::Unknown)).collect();
    ways.extend(names.iter().map(|(told, file)| by_argument(told.clone(), file)));
    ways.push(by_argument(format!("{} {STEM}.obj", names[0].0), &names[0].1));
    ways.extend(names.iter().map(at_prompt));
    ways.push(Way { is_named: false, ..given_way(&reading(Path::new(STANDARD_INPUT))) });
    ways
}

impl Way {
    /// With the folders that the sources name, above the working one and below it.
    fn with_room_for(mut self, clues: &Clues) -> Self {
        let Settings { source_name, object, surroundings, .. } = &mut self.settings;
        let outputs = clues.relative(Role::Written).chain(clues.relative(Role::Unknown));
        let outputs =
            outputs.map(|clue| clue.name.clone()).filter(|name| levels_up(name).is_some());
        surroundings.outputs = outputs.take(MOST_NAMES).collect();
        let names = clues.files.iter().map(|clue| &clue.name).chain(&*source_name).chain(&*object);
        surroundings.depth = names.filter_map(|name| levels_up(name)).max().unwrap_or(0);
        self
    }

    /// With the other files that it reads, such as a table of keywords.
    fn with_own_files(&self, clues: &Clues, hand_in: &HandIn) -> Option<Self> {
        let handed_in = |name: PathBuf| {
            let text = name.to_string_lossy();
            let contents = hand_in.contents(hand_in.find(text.rsplit(['/', '\\']).next()?)?)?;
            Some((name, contents))
        };
        let mut way = self.clone();
        way.settings.surroundings.files = self.other_inputs(clues).filter_map(handed_in).collect();
        (!way.settings.surroundings.files.is_empty()).then_some(way)
    }

    /// With the program under every name that it reads, as when each stage has its own.
    fn with_copies(&self, clues: &Clues) -> Option<Self> {
        let mut way = self.clone();
        way.settings.surroundings.copies = self.other_inputs(clues).collect();
        (!way.settings.surroundings.copies.is_empty()).then_some(way)
    }

    fn other_inputs(&self, clues: &Clues) -> impl Iterator<Item = PathBuf> {
        let names = clues.relative(Role::Read).chain(clues.relative(Role::Unknown));
        let is_other = |name: &PathBuf| {
            levels_up(name).is_some() && self.settings.source_name.as_ref() != Some(name)
        };
        names.map(|clue| clue.name.clone()).filter(is_other).take(MOST_NAMES)
    }
}
