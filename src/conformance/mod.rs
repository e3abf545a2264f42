//! The conformance suite: programs that show each clause of a specification.
//!
//! ```no_run
//! let cases = doblock::conformance::run_suite()?;
//! println!("all {cases} cases pass");
//! # Ok::<(), doblock::conformance::Failure>(())
//! ```

pub(crate) mod cause;
pub(crate) mod report;
pub(crate) mod run;
pub(crate) mod tokens;

use std::fmt;
use std::path::Path;
use std::time::Duration;

use self::report::{Report, page};
use self::run::reference::Reference;
use self::run::subject::Subject;
use crate::diagnostic::Locale;
use crate::suite::Suite;
use crate::suite::problem::Problem;

/// Generous, since tests run unoptimised and on busy machines.
const TIMEOUT: Duration = Duration::from_secs(60);

/// Runs the built-in suite on every engine, and gives the number of cases if all pass.
pub fn run_suite() -> Result<usize, Failure> {
    run(Suite::built_in())
}

/// Runs one case file on every engine. Its clauses are those of the built-in manifest.
pub fn run_case(path: &Path) -> Result<(), Failure> {
    run(Suite::read(path, None)?).map(drop)
}

/// Why the suite or a case does not pass. `Display` says so in English, with diffs.
#[derive(Clone, thiserror::Error)]
#[error("{explanation}")]
pub struct Failure {
    explanation: String,
}

fn run(suite: Suite) -> Result<usize, Failure> {
    let subject = Subject::Reference(Reference { timeout: TIMEOUT, locale: Locale::English });
    let mut report =
        Report::new(&suite, &subject, subject.try_all(&suite.cases, || ()), Locale::English);
    report.check_suite(&suite);
    if report.is_success() {
        return Ok(report.total.all().cases);
    }
    Err(Failure { explanation: page::without_styles(&report::text::failures(&report)) })
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self { explanation: problem.text(Locale::English) }
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
