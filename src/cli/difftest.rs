//! `doblock difftest`

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{PoisonError, RwLock, RwLockReadGuard};
use std::time::{Duration, Instant};

use super::conformance::progress_bar;
use super::implementation::ImplementationArguments;
use super::{Exit, Session};
use crate::conformance::run::external::Implementation;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::conformance::run::subject::Subject;
use crate::conformance::run::trial::Trial;
use crate::difftest::{Campaign, Finding};
use crate::lang::{LANGUAGES, Language};
use crate::suite::case::Case;

/// How long shrinking may go on.
const PATIENCE: Duration = Duration::from_secs(240);
/// While shrinking, a run counts as endless once it takes this many times the slowest so far.
const SLOWDOWN_ALLOWED: u32 = 8;
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(300);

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
    let bench = Bench::new(&arguments.implementation, language, session)?;

    let progress = progress_bar(usize::try_from(count).unwrap_or(usize::MAX));
    let mut deadline = None;
    let shrink = |finding: Finding| {
        let news = SHRINKING.with("seed", finding.seed).with("lines", finding.lines());
        progress.suspend(|| session.say(&news.text(locale)));
        let deadline = *deadline.get_or_insert_with(|| Instant::now() + PATIENCE);
        bench.shrunk(&finding, deadline).unwrap_or(finding)
    };
    let found = campaign.hunt(&|case| bench.judge(case), || progress.inc(1), shrink);
    progress.finish_and_clear();
    let Some(finding) = found else {
        let summary =
            NO_DIFFERENCE.with("runners", bench.runners(language)).with("count", campaign.count);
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

/// The first difference among `count` portable programs, shrunk. It prints nothing.
pub(super) fn portable_finding(implementation: Implementation, count: u64) -> Option<Finding> {
    let language = implementation.settings.language;
    let campaign = Campaign { language, first_seed: 1, count, portable: true };
    let bench =
        Bench { subject: Subject::External(implementation).into(), slowest_milliseconds: 0.into() };
    let deadline = Instant::now() + PATIENCE;
    let shrink = |finding| bench.shrunk(&finding, deadline).unwrap_or(finding);
    campaign.hunt(&|case| bench.judge(case), || {}, shrink)
}

/// What is under test, and how long it has been seen to need.
struct Bench {
    /// Locked for writing only to change its time limit, while nothing runs.
    subject: RwLock<Subject>,
    slowest_milliseconds: AtomicU64,
}

impl Bench {
    fn new(
        arguments: &ImplementationArguments,
        language: &'static Language,
        session: &Session,
    ) -> Result<Self, Exit> {
        let start = Instant::now();
        let subject = match arguments.prepare(language, session)? {
            Some(implementation) => Subject::External(implementation),
            None => Subject::Reference(Reference {
                timeout: arguments.timeout.unwrap_or(Reference::DEFAULT_TIMEOUT),
                locale: session.locale,
            }),
        };
        Ok(Self { subject: subject.into(), slowest_milliseconds: milliseconds_since(start).into() })
    }

    fn judge(&self, case: &Case) -> Vec<Trial> {
        let start = Instant::now();
        let tried = self.subject().try_all(std::slice::from_ref(case), || {});
        let trials: Vec<_> = tried.into_iter().flat_map(|tried| tried.trials).collect();
        if trials.iter().all(|trial| trial.outcome.ending != Ending::TimedOut) {
            self.slowest_milliseconds.fetch_max(milliseconds_since(start), Ordering::Relaxed);
        }
        trials
    }

    /// Waiting out each hang in full would take minutes, so only the last program gets that.
    fn shrunk(&self, finding: &Finding, deadline: Instant) -> Option<Finding> {
        let slowest = Duration::from_millis(self.slowest_milliseconds.load(Ordering::Relaxed));
        let enough = SHORTEST_TIMEOUT.max(slowest * SLOWDOWN_ALLOWED);
        let full = self.change_timeout(|full| full.min(enough));
        let shrunk = finding.shrunk(&|case| self.judge(case), Some(deadline));
        self.change_timeout(|_| full);
        shrunk?.confirmed(&|case| self.judge(case))
    }

    /// Gives the old limit.
    fn change_timeout(&self, change: impl FnOnce(Duration) -> Duration) -> Duration {
        let mut subject = self.subject.write().unwrap_or_else(PoisonError::into_inner);
        let timeout = match &mut *subject {
            Subject::Reference(reference) => &mut reference.timeout,
            Subject::External(implementation) => &mut implementation.settings.timeout,
        };
        std::mem::replace(timeout, change(*timeout))
    }

    fn subject(&self) -> RwLockReadGuard<'_, Subject> {
        self.subject.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn runners(&self, language: &Language) -> String {
        let runners = self.subject().runners(language).into_iter().map(|runner| runner.name());
        let reference = self.subject().external().map(|_| "interp");
        reference.into_iter().chain(runners).collect::<Vec<_>>().join(", ")
    }
}

fn milliseconds_since(start: Instant) -> u64 {
    start.elapsed().as_millis() as u64
}

/// Under a name that no other case has: one seed can show several faults in turn.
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
