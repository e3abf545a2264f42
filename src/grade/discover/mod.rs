//! Finding out how a compiler is used, from hints in its sources and from trial runs.

mod object;
mod reading;
pub(super) mod samples;
mod signals;
mod way;

use std::io;

use self::samples::Samples;
use super::config::Recipe;
use super::setup_error::SetupError;
use super::source_hints::{Role, SourceHints};
use super::submission::Submission;
use crate::conformance::run::external::observation::Observation;
use crate::conformance::run::external::probe::{WrongSetUp, finds_no_file};
use crate::conformance::run::external::{Files, Implementation, Settings};
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::{Message, Phase};
use crate::parallel;
use crate::suite::case::Case;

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
    pub fn probe(&mut self, samples: &Samples) -> Result<(), WrongSetUp> {
        let stage = self.implementation.settings.stage;
        if !self.gives_results {
            self.implementation.settings.stage = stage.min(Phase::Check);
        }
        let probed = self.implementation.probe(&samples.cases[0]);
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
    hints: &SourceHints,
    submission: &Submission,
    samples: &Samples,
) -> Result<Discovery, SetupError> {
    let absolute = |roles: &[Role]| {
        let hint =
            hints.files.iter().find(|hint| hint.is_absolute && roles.contains(&hint.role))?;
        let setup_error = SetupError::not_set_up(ABSOLUTE_PATH.with("place", &hint.place));
        Some(setup_error.showing([format!("{}: {}", hint.place, hint.line)]))
    };
    if let Some(setup_error) = absolute(&[Role::Written]) {
        return Err(setup_error);
    }
    let reading = reading::find(&settings, hints, submission, samples);
    if !reading.as_ref().is_ok_and(|reading| reading.is_sure)
        && let Some(setup_error) = absolute(&[Role::Read, Role::Unknown])
    {
        return Err(setup_error);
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
    settings.signals = recipe.signals().unwrap_or_else(|| signals::find(&seen, hints, samples));
    let first = &seen[0].observation;
    if first.ending(&settings.signals) != Ending::Accepted
        && finds_no_file(first)
        && let Some(setup_error) = absolute(&[Role::Read, Role::Unknown])
    {
        return Err(setup_error);
    }
    settings.object = recipe.object.clone().or_else(|| object::find(&seen, hints, &settings));

    let interprets = seen.iter().any(object::shows_a_result);
    let results = match &settings.object {
        Some(name) => WRITES_CODE.with("name", name.display()),
        None => Message::from(if interprets { &INTERPRETS } else { &NO_RESULTS }),
    };
    findings.extend(signals::described(&settings.signals).into_iter().chain([results]));
    let gives_results = interprets || settings.object.is_some();
    implementation.change(settings).map_err(SetupError::not_set_up)?;
    Ok(Discovery { implementation, findings, gives_results })
}
