//! `doblock conformance`, and the options that describe an outside implementation.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};
use regex::bytes::{Regex, RegexBuilder};

use super::run::seconds;
use super::{Exit, Outcome, Session};
use crate::conformance::case::phase_name;
use crate::conformance::outside::{Implementation, Settings};
use crate::conformance::problem::Problem;
use crate::conformance::reference::Reference;
use crate::conformance::report::{self, Report};
use crate::conformance::suite::Suite;
use crate::conformance::trial::Subject;
use crate::diagnostic::Phase;
use crate::diagnostic::catalog::ERROR;
use crate::lang::{LANGUAGES, Language};

const STAGES: [Phase; 4] = [Phase::Lex, Phase::Parse, Phase::Check, Phase::Run];

/// Run the suite, clause by clause, on our engines or on another implementation
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  doblock conformance --clause 4.1.3
  doblock conformance --format html --output report.html
  doblock conformance --impl './compiler {}' --stage parse
  doblock conformance --impl ./compiler --source-name codigo.dat --object codigo.obj")]
pub(super) struct Arguments {
    /// Only this clause and those under it; may be repeated
    #[arg(long, value_name = "ID")]
    clause: Vec<String>,
    /// Run the cases in this folder, or this one case, instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    #[command(flatten)]
    implementation: ImplementationArguments,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Another implementation")]
pub(super) struct ImplementationArguments {
    /// The command to test, run without a shell; `{}` is the program's path
    #[arg(long = "impl", value_name = "CMD")]
    command: Option<String>,
    /// Save each program under this name, for a command that reads a fixed file
    #[arg(long, value_name = "NAME", requires = "command")]
    source_name: Option<PathBuf>,
    /// The stack code that the command writes, to be run on our emulator
    #[arg(long, value_name = "NAME", requires = "command")]
    object: Option<PathBuf>,
    /// Output that matches this is a rejection, even with exit code 0
    #[arg(long, value_name = "REGEX", requires = "command", value_parser = pattern)]
    reject_pattern: Option<Regex>,
    /// Judge only what this stage can know [default: run]
    #[arg(long, requires = "command", value_parser = stage_parser())]
    stage: Option<Phase>,
    /// The time limit for each program [default: 5 for a command, 10 for our engines]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Outcome {
    let mut suite = choose_cases(&arguments, session)?;
    let subject = choose_subject(&arguments.implementation, &mut suite, session)?;

    let progress = ProgressBar::new(suite.cases.len() as u64);
    if let Ok(style) = ProgressStyle::with_template("{wide_bar} {pos}/{len}") {
        progress.set_style(style);
    }
    let tried = subject.try_all(&suite.cases, || progress.inc(1));
    progress.finish_and_clear();

    let report = Report::new(&suite, &subject, tried, session.locale);
    session.print_styled(&report::text::render(&report))?;
    if report.is_success() { Ok(()) } else { Err(Exit::Failed) }
}

fn choose_cases(arguments: &Arguments, session: &Session) -> Outcome<Suite> {
    let mut suite = match &arguments.suite {
        Some(path) => {
            Suite::read(path, session.language).map_err(|problem| refuse(&problem, session))?
        }
        None => Suite::built_in(),
    };
    if let Some(language) = session.language {
        suite.keep_language(language);
    }
    if !arguments.clause.is_empty() {
        suite.keep_clauses(&arguments.clause).map_err(|fault| session.usage_error(fault))?;
    }
    Ok(suite)
}

/// An outside implementation is of one language: by default the first that has cases.
fn choose_subject(
    arguments: &ImplementationArguments,
    suite: &mut Suite,
    session: &Session,
) -> Outcome<Subject> {
    let extension = arguments.source_name.as_deref().and_then(|name| name.extension());
    let languages = || suite.languages.iter().copied();
    let named =
        languages().find(|language| extension.is_some_and(|found| found == language.extension));
    let language = named.or_else(|| languages().next()).unwrap_or(LANGUAGES[0]);
    Ok(match arguments.prepare(language, session)? {
        Some(implementation) => {
            suite.keep_language(language);
            Subject::Outside(implementation)
        }
        None => Subject::Reference(Reference {
            timeout: arguments.timeout.unwrap_or(Reference::DEFAULT_TIMEOUT),
            locale: session.locale,
        }),
    })
}

fn refuse(problem: &Problem, session: &Session) -> Exit {
    let style = anstyle::AnsiColor::BrightRed.on_default().bold();
    let locale = session.locale;
    session.say(&format!("{style}{}{style:#}: {}", ERROR.text(locale), problem.text(locale)));
    Exit::Usage
}

impl ImplementationArguments {
    /// The implementation, if there is one, once it has passed the smallest valid program.
    pub fn prepare(
        &self,
        language: &'static Language,
        session: &Session,
    ) -> Outcome<Option<Implementation>> {
        let Some(command) = self.command.clone() else { return Ok(None) };
        let settings = Settings {
            command,
            language,
            source_name: self.source_name.clone(),
            object: self.object.clone(),
            reject_pattern: self.reject_pattern.clone(),
            stage: self.stage.unwrap_or(Phase::Run),
            timeout: self.timeout.unwrap_or(Implementation::DEFAULT_TIMEOUT),
            locale: session.locale,
        };
        let implementation =
            Implementation::new(settings).map_err(|fault| session.usage_error(fault))?;
        implementation.probe().map_err(|wrong| {
            let exit = session.usage_error(wrong.summary);
            wrong.details.iter().for_each(|line| session.say(&format!("  {line}")));
            exit
        })?;
        Ok(Some(implementation))
    }
}

/// `^` and `$` match at each line, whichever way it ends.
fn pattern(text: &str) -> Result<Regex, regex::Error> {
    RegexBuilder::new(text).multi_line(true).crlf(true).build()
}

fn stage_parser() -> impl TypedValueParser<Value = Phase> {
    PossibleValuesParser::new(STAGES.map(phase_name)).map(|name| {
        STAGES.into_iter().find(|&stage| phase_name(stage) == name).unwrap_or(Phase::Run)
    })
}
