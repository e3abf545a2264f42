//! `doblock conformance`

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::files::is_standard_stream;
use super::implementation::ImplementationArguments;
use super::session::error_line;
use super::{Exit, Session};
use crate::conformance::cause;
use crate::conformance::report::baseline::Baseline;
use crate::conformance::report::{Format, Report};
use crate::conformance::run::reference::Reference;
use crate::conformance::run::subject::Subject;
use crate::lang::{LANGUAGES, Language};
use crate::suite::problem::Problem;
use crate::suite::{Suite, export};

catalog! {
    phrases {
        EXPORTED: "Cases written to {folder}: {count}", "Casos gravados em {folder}: {count}";
        NO_CASES_IN: "the suite has no cases in {language}", "a suíte não tem casos de {language}";
        BASELINE_OF_CLASS:
            "the baseline is the report of a class; give it to `doblock grade`",
            "o relatório anterior é de uma turma; use-o com `doblock grade`";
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
  doblock conformance --impl \"./compiler {}\" --stage parse
  doblock conformance --impl ./compiler --source-name codigo.dat --object codigo.obj")]
pub(super) struct Arguments {
    #[command(flatten)]
    cases: CaseArguments,
    /// The form of the report [default: by the extension of --output, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the report to this file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// With --impl, list every clause and every cause in the text report
    #[arg(long)]
    all: bool,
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
pub(super) struct CaseArguments {
    /// Only this clause and those under it; may be repeated
    #[arg(long, value_name = "ID")]
    pub clause: Vec<String>,
    /// Run the cases in this folder, or this one case, instead of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub suite: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let mut suite = choose_cases(&arguments.cases, session.language, session)?;
    if let Some(folder) = &arguments.export {
        return write_export(&suite, folder, session);
    }
    let baseline = read_baseline(arguments.baseline.as_deref(), session)?;
    let earlier = baseline
        .as_ref()
        .map(|baseline| baseline.only_run().ok_or_else(|| session.usage_error(&BASELINE_OF_CLASS)));
    let earlier = earlier.transpose()?;
    let subject = choose_subject(&arguments.implementation, &mut suite, session)?;

    let progress = progress_bar(suite.cases.len());
    let tried = subject.try_all(&suite.cases, || progress.inc(1));
    let causes = subject.external().map(|external| cause::find(external, &tried, usize::MAX));
    progress.finish_and_clear();

    let mut report = Report::new(&suite, &subject, tried, session.locale);
    report.check_suite(&suite);
    (report.causes, report.shows_all) = (causes.as_deref().unwrap_or_default(), arguments.all);
    if let Some(earlier) = earlier {
        report.compare_with(earlier);
    }
    write_report(&report, &arguments, session)?;
    if report.is_success() { Ok(()) } else { Err(Exit::Failed) }
}

/// It is drawn only on a terminal.
pub(super) fn progress_bar(steps: usize) -> ProgressBar {
    let progress = ProgressBar::new(steps as u64);
    if let Ok(style) = ProgressStyle::with_template("{wide_bar} {pos}/{len}") {
        progress.set_style(style);
    }
    progress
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
pub(super) fn read_baseline(
    path: Option<&Path>,
    session: &Session,
) -> Result<Option<Baseline>, Exit> {
    let Some(path) = path else { return Ok(None) };
    let source = session.read_source(path).map_err(|_| Exit::Usage)?;
    Baseline::parse(&source).map(Some).map_err(|problem| refuse(&problem, session))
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

pub(super) fn choose_cases(
    CaseArguments { clause: clauses, suite: path }: &CaseArguments,
    language: Option<&'static Language>,
    session: &Session,
) -> Result<Suite, Exit> {
    let mut suite = match path {
        Some(path) => Suite::read(path, language).map_err(|problem| refuse(&problem, session))?,
        None => Suite::built_in(),
    };
    if let Some(language) = language {
        if !suite.languages.contains(&language) && suite.problems.is_empty() {
            return Err(session.usage_error(NO_CASES_IN.with("language", language.title)));
        }
        suite.keep_language(language);
    }
    if !clauses.is_empty() {
        suite.keep_clauses(clauses).map_err(|fault| session.usage_error(fault))?;
    }
    Ok(suite)
}

/// An external implementation is of one language: by default the first that has cases.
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
    Ok(match arguments.start(language, session)? {
        Some(implementation) => {
            suite.keep_language(language);
            Subject::External(implementation)
        }
        None => Subject::Reference(Reference {
            timeout: arguments.timeout.unwrap_or(Reference::DEFAULT_TIMEOUT),
            locale: session.locale,
        }),
    })
}

pub(super) fn refuse(problem: &Problem, session: &Session) -> Exit {
    show_error(&problem.text(session.locale), session);
    Exit::Usage
}

/// For a line that is already printable, and too long to be a message's argument.
pub(super) fn show_error(line: &str, session: &Session) {
    session.say(&error_line(line, session.locale));
}
