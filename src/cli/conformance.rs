//! `doblock conformance`, and the options that describe an outside implementation.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};
use regex::bytes::{Regex, RegexBuilder};

use super::files::is_standard_stream;
use super::terminal::seconds;
use super::{Exit, Session};
use crate::conformance::report::{Baseline, Format, Report};
use crate::conformance::run::outside::{Implementation, Settings};
use crate::conformance::run::reference::Reference;
use crate::conformance::run::subject::Subject;
use crate::conformance::suite::Suite;
use crate::conformance::suite::expectation::phase_name;
use crate::conformance::suite::export;
use crate::conformance::suite::problem::Problem;
use crate::diagnostic::Phase;
use crate::diagnostic::catalog::ERROR;
use crate::lang::{LANGUAGES, Language};

const STAGES: [Phase; 4] = [Phase::Lex, Phase::Parse, Phase::Check, Phase::Run];

catalog! {
    phrases {
        EXPORTED: "Cases written to {folder}: {count}", "Casos gravados em {folder}: {count}";
        NO_CASES_IN: "the suite has no cases in {language}", "a suíte não tem casos de {language}";
        WOULD_REPLACE:
            "`{file}` exists, and is not from an earlier export; choose a new folder",
            "`{file}` já existe e não vem de uma exportação anterior; escolha uma pasta nova";
    }
}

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
    /// The form of the report [default: by the extension of --output, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the report to this file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// List what was fixed and what broke since this JSON report
    #[arg(long, value_name = "OLD.json")]
    baseline: Option<PathBuf>,
    /// Run nothing, and write the cases out as plain programs with input and output files
    #[arg(long, value_name = "DIR", conflicts_with_all = ["format", "output", "baseline", "command"])]
    export: Option<PathBuf>,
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

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let mut suite = choose_cases(&arguments, session)?;
    if let Some(folder) = &arguments.export {
        return write_export(&suite, folder, session);
    }
    let baseline =
        arguments.baseline.as_deref().map(|path| read_baseline(path, session)).transpose()?;
    let subject = choose_subject(&arguments.implementation, &mut suite, session)?;

    let progress = ProgressBar::new(suite.cases.len() as u64);
    if let Ok(style) = ProgressStyle::with_template("{wide_bar} {pos}/{len}") {
        progress.set_style(style);
    }
    let tried = subject.try_all(&suite.cases, || progress.inc(1));
    progress.finish_and_clear();

    let mut report = Report::new(&suite, &subject, tried, session.locale);
    if let Some(baseline) = &baseline {
        report.compare_with(baseline);
    }
    write_report(&report, &arguments, session)?;
    if report.is_success() { Ok(()) } else { Err(Exit::Failed) }
}

fn write_report(report: &Report, arguments: &Arguments, session: &Session) -> Result<(), Exit> {
    let file = arguments.output.as_deref().filter(|path| !is_standard_stream(path));
    let format = arguments.format.or_else(|| format_of(file?)).unwrap_or(Format::Text);
    let written = match file {
        None if format == Format::Text => {
            return session.print_styled(&report.render(format, true));
        }
        None => session.print(report.render(format, false)),
        Some(file) => session.write_file(file, report.render(format, false)),
    };
    report.problems.iter().for_each(|problem| show_error(problem, session));
    if file.is_some() {
        report.summary().iter().for_each(|line| session.say(line));
    }
    written
}

fn format_of(file: &Path) -> Option<Format> {
    match file.extension()?.to_ascii_lowercase().to_str()? {
        "json" => Some(Format::Json),
        "xml" => Some(Format::Junit),
        "md" => Some(Format::Markdown),
        "html" | "htm" => Some(Format::Html),
        _ => None,
    }
}

/// In any encoding, since PowerShell's `>` writes UTF-16.
fn read_baseline(path: &Path, session: &Session) -> Result<Baseline, Exit> {
    let source = session.read_source(path).map_err(|_| Exit::Usage)?;
    Baseline::parse(&source).map_err(|problem| refuse(&problem, session))
}

fn write_export(suite: &Suite, folder: &Path, session: &Session) -> Result<(), Exit> {
    let files = export::files(&suite.cases);
    // An exported program has its case's name, and must not replace the case itself.
    if !folder.join(export::INDEX_NAME).is_file()
        && let Some(taken) =
            files.iter().map(|(name, _)| folder.join(name)).find(|path| path.exists())
    {
        return Err(session.usage_error(WOULD_REPLACE.with("file", taken.display())));
    }
    for (name, contents) in &files {
        let path = folder.join(name);
        let parent = path.parent().unwrap_or(folder);
        std::fs::create_dir_all(parent).map_err(|error| session.cannot_write(parent, &error))?;
        session.write_file(&path, contents)?;
    }
    session.say(
        &EXPORTED
            .with("count", suite.cases.len())
            .with("folder", folder.display())
            .text(session.locale),
    );
    suite.problems.iter().for_each(|problem| show_error(&problem.text(session.locale), session));
    if suite.problems.is_empty() { Ok(()) } else { Err(Exit::Failed) }
}

fn choose_cases(arguments: &Arguments, session: &Session) -> Result<Suite, Exit> {
    let mut suite = match &arguments.suite {
        Some(path) => {
            Suite::read(path, session.language).map_err(|problem| refuse(&problem, session))?
        }
        None => Suite::built_in(),
    };
    if let Some(language) = session.language {
        if !suite.languages.contains(&language) && suite.problems.is_empty() {
            return Err(session.usage_error(NO_CASES_IN.with("language", language.title)));
        }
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
) -> Result<Subject, Exit> {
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
    show_error(&problem.text(session.locale), session);
    Exit::Usage
}

/// For a line that is already printable, and too long to be a message's argument.
fn show_error(line: &str, session: &Session) {
    let style = anstyle::AnsiColor::BrightRed.on_default().bold();
    session.say(&format!("{style}{}{style:#}: {line}", ERROR.text(session.locale)));
}

impl ImplementationArguments {
    /// The implementation, if there is one, once it has passed the smallest valid program.
    pub fn prepare(
        &self,
        language: &'static Language,
        session: &Session,
    ) -> Result<Option<Implementation>, Exit> {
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
