//! `doblock conformance`

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::files::is_standard_stream;
use super::implementation::{ImplementationArguments, probe};
use super::suite::{CaseArguments, choose_cases, refuse, show_error};
use super::{Exit, Session};
use crate::conformance::cause;
use crate::conformance::report::baseline::Baseline;
use crate::conformance::report::{Format, Report};
use crate::conformance::run::instructor::reference_of;
use crate::conformance::run::reference::Reference;
use crate::conformance::run::subject::Subject;
use crate::conformance::tokens::{Checks, Lexer};
use crate::diagnostic::Phase;
use crate::suite::{Suite, export};

catalog! {
    phrases {
        EXPORTED: "Cases written to {folder}: {count}", "Casos gravados em {folder}: {count}";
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

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let mut suite = choose_cases(&arguments.cases, session.language_id.as_deref(), session)?;
    if let Some(folder) = &arguments.export {
        return write_export(&suite, folder, session);
    }
    let baseline = read_baseline(arguments.baseline.as_deref(), session)?;
    let earlier = baseline
        .as_ref()
        .map(|baseline| baseline.only_run().ok_or_else(|| session.usage_error(&BASELINE_OF_CLASS)));
    let earlier = earlier.transpose()?;
    let subject = choose_subject(&arguments.implementation, &mut suite, session)?;
    let validates_suite = subject.external().is_some() && !arguments.implementation.is_given();

    let progress = progress_bar(suite.cases.len());
    let external = subject.external().filter(|_| !validates_suite);
    let at_lex = external.filter(|external| external.settings.stage == Phase::Lex);
    let checks = at_lex.map(|external| Checks::new(&suite, external.settings.language));
    let mut tried = subject.try_all(&suite.cases, || progress.inc(1));
    let lexer = at_lex
        .zip(checks.as_ref())
        .map(|(external, checks)| Lexer::new(external, checks, &suite.cases));
    if let Some(lexer) = &lexer {
        tried = lexer.judge(tried);
    }
    let shown = if arguments.all { usize::MAX } else { cause::CAUSES_SHOWN };
    let causes = external.map(|external| match &lexer {
        Some(lexer) => cause::find_at_lex(lexer, &external.settings, &tried, shown),
        None => cause::find(external, &tried, shown),
    });
    progress.finish_and_clear();

    let mut report = Report::new(&suite, &subject, tried, session.locale);
    report.validates_suite = validates_suite;
    report.note_on_lexer = lexer.as_ref().and_then(Lexer::note);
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

/// An external implementation is of one language: by default the first that has cases. Without
/// one, a declared language's cases go to the instructor's reference.
fn choose_subject(
    arguments: &ImplementationArguments,
    suite: &mut Suite,
    session: &Session,
) -> Result<Subject, Exit> {
    let extension = arguments.source_name.as_deref().and_then(|name| name.extension());
    let mut languages = suite.languages.iter().copied();
    let named =
        languages.find(|language| extension.is_some_and(|found| found == language.extension));
    let language = named.unwrap_or_else(|| suite.first_language());
    let mut implementation = arguments.start(language, suite, session)?;
    if let (None, [only]) = (&implementation, &suite.languages[..])
        && let Some(reference) = reference_of(only, session.locale)
    {
        let mut reference = reference.map_err(|problem| session.usage_error(problem))?;
        reference.settings.timeout = arguments.timeout.unwrap_or(reference.settings.timeout);
        implementation = Some(probe(reference, suite, session)?);
    }
    Ok(match implementation {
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
