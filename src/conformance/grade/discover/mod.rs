//! Finding out how a compiler is used, from clues in its sources and from trial runs.

mod object;
mod reading;
pub(super) mod samples;
mod signals;
mod way;

use std::io;

use self::samples::Samples;
use super::clue::{Clues, Role};
use super::config::Recipe;
use super::hand_in::HandIn;
use super::setback::Setback;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::outside::observation::Observation;
use crate::conformance::run::outside::probe::{WrongSetUp, finds_no_file};
use crate::conformance::run::outside::{Files, Implementation, Settings};
use crate::conformance::run::parallel;
use crate::conformance::suite::case::Case;
use crate::diagnostic::{Message, Phase};

catalog! {
    phrases {
        ABSOLUTE_PATH:
            "{place} opens a file by an absolute path, which exists on one computer only; write just the file's name there",
            "{place} abre um arquivo por um caminho absoluto, que só existe em um computador; escreva ali apenas o nome do arquivo";
        WRITES_CODE: "Writes stack code to `{name}`.", "Grava o código de pilha em `{name}`.";
        INTERPRETS: "Runs the program itself.", "Executa o próprio programa.";
        NO_RESULTS:
            "Writes no stack code and does not run the program, as far as the trial runs show.",
            "Não gera código de pilha nem executa o programa, pelo que se viu nas execuções de teste.";
    }
}

/// A compiler that is ready to be graded.
pub(super) struct Discovery {
    pub implementation: Implementation,
    pub findings: Vec<Message>,
    /// Whether it writes code or runs programs, and so attempts the last stage.
    pub gives_results: bool,
}

impl Discovery {
    /// A compiler that gives no results is not said to fail the smallest program for want of one.
    pub fn probe(&mut self) -> Result<(), WrongSetUp> {
        let stage = self.implementation.settings.stage;
        if !self.gives_results {
            self.implementation.settings.stage = stage.min(Phase::Check);
        }
        let probed = self.implementation.probe();
        self.implementation.settings.stage = stage;
        probed
    }
}

/// One trial run.
struct Seen<'sample> {
    case: &'sample Case,
    observation: Observation,
    files: Files,
}

/// `settings` has the command, and all that `recipe` says. The rest is filled in.
pub(super) fn discover(
    settings: Settings,
    recipe: &Recipe,
    clues: &Clues,
    hand_in: &HandIn,
    samples: &Samples,
) -> Result<Discovery, Setback> {
    let absolute = |roles: &[Role]| {
        let clue =
            clues.files.iter().find(|clue| clue.is_absolute && roles.contains(&clue.role))?;
        let setback = Setback::not_set_up(ABSOLUTE_PATH.with("place", &clue.place));
        Some(setback.showing([format!("{}: {}", clue.place, clue.line)]))
    };
    if let Some(setback) = absolute(&[Role::Written]) {
        return Err(setback);
    }
    let reading = reading::find(&settings, clues, hand_in, samples);
    if !reading.as_ref().is_ok_and(|reading| reading.is_sure)
        && let Some(setback) = absolute(&[Role::Read, Role::Unknown])
    {
        return Err(setback);
    }
    let reading::Reading { mut implementation, mut findings, .. } = reading?;

    let seen = parallel::map(&samples.cases, parallel::cores(), |case| {
        implementation.observe(Some(case)).map(|(observation, files)| Seen {
            case,
            observation,
            files,
        })
    });
    let seen = seen.into_iter().collect::<io::Result<Vec<_>>>()?;
    let mut settings = implementation.settings.clone();
    settings.signals = recipe.signals().unwrap_or_else(|| signals::find(&seen, clues, samples));
    let first = &seen[0].observation;
    if first.ending(&settings.signals) != Ending::Accepted
        && finds_no_file(first)
        && let Some(setback) = absolute(&[Role::Read, Role::Unknown])
    {
        return Err(setback);
    }
    settings.object = recipe.object.clone().or_else(|| object::find(&seen, clues, &settings));

    let interprets = seen.iter().any(object::shows_a_result);
    let results = match &settings.object {
        Some(name) => WRITES_CODE.with("name", name.display()),
        None => Message::from(if interprets { &INTERPRETS } else { &NO_RESULTS }),
    };
    findings.extend(signals::described(&settings.signals).into_iter().chain([results]));
    let gives_results = interprets || settings.object.is_some();
    implementation.change(settings).map_err(Setback::not_set_up)?;
    Ok(Discovery { implementation, findings, gives_results })
}
