//! `doblock difftest`: reads the arguments, runs a campaign, and prints or saves what it finds.

use std::fs;
use std::path::{Path, PathBuf};

use super::conformance::progress_bar;
use super::implementation::ImplementationArguments;
use super::{Exit, Session};
use crate::conformance::run::reference::Reference;
use crate::conformance::run::subject::Subject;
use crate::difftest::{Campaign, Finding};
use crate::lang::{LANGUAGES, Language};
use crate::suite::language::SuiteLanguage;

catalog! {
    phrases {
        NO_DIFFERENCE:
            "no difference between {runners} in {count} programs (seeds {first} to {last})",
            "nenhuma diferença entre {runners} em {count} programas (sementes {first} a {last})";
        SHRINKING:
            "the program of seed {seed} shows a difference; shrinking its {lines} lines",
            "o programa da semente {seed} revelou uma diferença; tentando reduzir as suas {lines} linhas";
        SAVED: "saved as {file}", "caso gravado em {file}";
    }
}

/// Hunt for differences on generated programs, and shrink the first that shows one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  doblock difftest --seed 1 --count 1000
  doblock difftest --lang pcs
  doblock difftest --portable --impl \"./interpreter {}\" --save found
  doblock difftest --impl ./compiler --source-name codigo.dat --object codigo.obj")]
pub(super) struct Arguments {
    /// The first program's seed; each next one has the next number
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 300, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// Keep to programs that rest on no decision
    #[arg(long)]
    portable: bool,
    /// Keep the shrunk program in this folder, as a case for `conformance --suite`
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Only write the program of `--seed`, with its input and output in a header
    #[arg(long, conflicts_with_all = ["count", "save", "command"])]
    print: bool,
    #[command(flatten)]
    implementation: ImplementationArguments,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let extension = arguments.implementation.source_name.as_deref().and_then(Path::extension);
    let named = LANGUAGES.iter().copied().find(|each| extension == Some(each.extension.as_ref()));
    let (language, locale) = (session.language.or(named).unwrap_or(LANGUAGES[0]), session.locale);
    let Arguments { seed: first_seed, count, portable, .. } = arguments;
    let campaign = Campaign { language, first_seed, count, portable };
    if arguments.print {
        return session.print(campaign.case_file(0, locale));
    }
    let subject = match arguments.implementation.prepare(language, session)? {
        Some(implementation) => Subject::External(implementation),
        None => {
            let timeout = arguments.implementation.timeout.unwrap_or(Reference::DEFAULT_TIMEOUT);
            Subject::Reference(Reference { timeout, locale })
        }
    };

    let progress = progress_bar(usize::try_from(count).unwrap_or(usize::MAX));
    let announce = |finding: &Finding| {
        let message = SHRINKING.with("seed", finding.seed).with("lines", finding.lines());
        progress.suspend(|| session.say(&message.text(locale)));
    };
    let found = campaign.run(&subject, || progress.inc(1), announce);
    progress.finish_and_clear();
    let Some(finding) = found else {
        let summary = NO_DIFFERENCE
            .with("runners", runner_names(&subject, language))
            .with("count", campaign.count);
        let summary =
            summary.with("first", campaign.seed(0)).with("last", campaign.seed(campaign.count - 1));
        return session.print(summary.text(locale) + "\n");
    };

    session.print(finding.report(locale))?;
    if let Some(folder) = &arguments.save {
        save(folder, finding.seed, language, &finding.case_file(locale), session)?;
    }
    Err(Exit::Failed)
}

fn runner_names(subject: &Subject, language: &Language) -> String {
    let runners =
        subject.runners(SuiteLanguage::of(language)).into_iter().map(|runner| runner.name());
    let reference = subject.external().map(|_| "interp");
    reference.into_iter().chain(runners).collect::<Vec<_>>().join(", ")
}

/// Saves under a name that no other case has, since one seed can show several bugs in turn.
fn save(
    folder: &Path,
    seed: u64,
    language: &Language,
    case: &str,
    session: &Session,
) -> Result<(), Exit> {
    fs::create_dir_all(folder).map_err(|error| session.cannot_write(folder, &error))?;
    let is_taken = |path: &Path| fs::read(path).is_ok_and(|existing| existing != case.as_bytes());
    let (mut path, mut copy) = (folder.join(format!("seed-{seed}.{}", language.extension)), 1);
    while is_taken(&path) {
        copy += 1;
        path = folder.join(format!("seed-{seed}-{copy}.{}", language.extension));
    }
    session.write_file(&path, case)?;
    session.say(&SAVED.with("file", path.display()).text(session.locale));
    Ok(())
}
