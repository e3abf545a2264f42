//! The options that describe an external implementation.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use regex::bytes::Regex;

use super::exec::NotationArguments;
use super::terminal::seconds;
use super::{Exit, Session};
use crate::conformance::run::external::settings::{Signals, SuccessCode, pattern};
use crate::conformance::run::external::{Implementation, Settings};
use crate::conformance::run::trial::STAGES;
use crate::diagnostic::Phase;
use crate::lang::Language;
use crate::machine::Notation;
use crate::suite::Suite;
use crate::suite::expectation::phase_name;
use crate::suite::language::SuiteLanguage;

#[derive(clap::Args)]
#[command(next_help_heading = "Another implementation")]
pub(super) struct ImplementationArguments {
    /// The command to test, run without a shell; `{}` is the program's path
    #[arg(long = "impl", value_name = "CMD")]
    command: Option<String>,
    /// Save each program under this name, for a command that reads a fixed file; `-` is standard input
    #[arg(long, value_name = "NAME", requires = "command")]
    pub source_name: Option<PathBuf>,
    /// The stack code that the command writes, to be run on our emulator
    #[arg(long, value_name = "NAME", requires = "command")]
    object: Option<PathBuf>,
    /// Type this line at the command's prompt; may be repeated
    #[arg(long, value_name = "LINE", requires = "command")]
    answer: Vec<String>,
    /// Output that matches this is a rejection, even with exit code 0
    #[arg(long, value_name = "REGEX", requires = "command", value_parser = pattern)]
    reject_pattern: Option<Regex>,
    /// A run without output that matches this is a rejection
    #[arg(long, value_name = "REGEX", requires = "command", value_parser = pattern)]
    accept_pattern: Option<Regex>,
    /// The exit code with which the command accepts a program [default: 0]
    #[arg(long, value_name = "N|any", requires = "command", allow_negative_numbers = true)]
    success_code: Option<SuccessCode>,
    /// Judge only what this stage can know [default: run]
    #[arg(long, requires = "command", value_parser = stage_parser())]
    stage: Option<Phase>,
    /// The time limit for each program [default: 5 for a command, 10 for our engines]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The most memory that the command may take [default: 2048]
    #[arg(long, value_name = "MIB", requires = "command", value_parser = clap::value_parser!(u32).range(1..))]
    memory: Option<u32>,
    #[command(flatten)]
    notation: NotationArguments,
}

impl ImplementationArguments {
    pub fn is_given(&self) -> bool {
        self.command.is_some()
    }

    /// As [`Self::start`], for a command whose report has no place for the result of the probe.
    pub fn prepare(
        &self,
        language: &'static Language,
        session: &Session,
    ) -> Result<Option<Implementation>, Exit> {
        if !self.is_given() {
            return Ok(None);
        }
        let implementation =
            self.start(SuiteLanguage::of(language), &Suite::built_in(), session)?;
        if let Some(probed) = implementation.as_ref().map(|each| &each.probe_result) {
            probed.facts.iter().for_each(|fact| session.say(&fact.text(session.locale)));
            probed.advice.iter().for_each(|advice| session.say(advice.text(session.locale)));
        }
        Ok(implementation)
    }

    /// The implementation, if there is one, once it has been seen to start and to read.
    pub fn start(
        &self,
        language: &'static SuiteLanguage,
        suite: &Suite,
        session: &Session,
    ) -> Result<Option<Implementation>, Exit> {
        let Some(command) = self.command.clone() else { return Ok(None) };
        let usual = Settings::new(command, language, session.locale);
        let settings = Settings {
            source_name: self.source_name.clone(),
            object: self.object.clone(),
            notation: Notation {
                machine: language.stack_machine,
                ..self.notation.for_language(None)
            },
            answers: self.answer.clone(),
            signals: Signals {
                success_code: self.success_code.unwrap_or(usual.signals.success_code),
                reject_pattern: self.reject_pattern.clone(),
                accept_pattern: self.accept_pattern.clone(),
            },
            stage: self.stage.unwrap_or(usual.stage),
            timeout: self.timeout.unwrap_or(usual.timeout),
            memory_mebibytes: self.memory.map_or(usual.memory_mebibytes, u64::from),
            ..usual
        };
        let implementation =
            Implementation::new(settings).map_err(|problem| session.usage_error(problem))?;
        probe(implementation, suite, session).map(Some)
    }
}

/// Stops for a wrong set-up.
pub(super) fn probe(
    mut implementation: Implementation,
    suite: &Suite,
    session: &Session,
) -> Result<Implementation, Exit> {
    if let Some(case) = suite.smallest_valid_case(implementation.settings.language) {
        implementation.probe(&case).map_err(|wrong| {
            let exit = session.usage_error(wrong.summary);
            wrong.details.iter().for_each(|line| session.say(&format!("  {line}")));
            exit
        })?;
    }
    Ok(implementation)
}

pub(super) fn stage_parser() -> impl TypedValueParser<Value = Phase> {
    PossibleValuesParser::new(STAGES.map(phase_name)).map(|name| {
        STAGES.into_iter().find(|&stage| phase_name(stage) == name).unwrap_or(Phase::Run)
    })
}
