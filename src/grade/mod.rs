//! Grading students' folders as they are handed in.
//!
//! ```text
//! folder -> prepare (c or build, then discover) -> run the cases -> Student -> report
//! ```
//!
//! `docs/grade.md` describes it for users.

mod build;
mod c;
pub(crate) mod config;
mod discover;
mod prepare;
pub(crate) mod report;
pub(crate) mod setup_error;
mod source_hints;
pub(crate) mod student;
mod submission;

use std::path::PathBuf;

use self::config::Recipe;
use self::discover::samples::Samples;
pub(crate) use self::prepare::is_archive;
use crate::conformance::report::baseline::Baseline;
use crate::conformance::run::trial::{STAGES, is_within_stage};
use crate::diagnostic::{Locale, Phase};
use crate::lang::Language;
use crate::suite::Suite;

/// What every student is graded on. Only the instructor sets it.
pub(crate) struct Course {
    pub language: &'static Language,
    /// It has only the cases that count towards the grade.
    pub suite: Suite,
    /// None for a grade at every stage.
    pub stage: Option<Phase>,
    pub adopted: Vec<String>,
    pub recipe: Recipe,
    /// The class's own doblock.toml, in its canonical form.
    pub config_path: Option<PathBuf>,
    pub baseline: Option<Baseline>,
    pub locale: Locale,
    samples: Samples,
}

impl Course {
    pub fn new(
        language: &'static Language,
        mut suite: Suite,
        adopted: Vec<String>,
        locale: Locale,
    ) -> Self {
        suite.keep_language(language);
        suite.cases.retain(|case| case.header.decisions.iter().all(|id| adopted.contains(id)));
        let (stage, recipe, config_path, baseline) = Default::default();
        let samples = Samples::new(language, &suite);
        Self { language, suite, stage, adopted, recipe, config_path, baseline, locale, samples }
    }

    pub fn has_cases(&self) -> bool {
        self.suite
            .cases
            .iter()
            .any(|case| is_within_stage(&case.header.expected, self.last_stage()))
    }

    pub fn stages(&self) -> &[Phase] {
        if self.stage.is_some() { self.stage.as_slice() } else { &STAGES }
    }

    /// The stage whose grade is the student's.
    pub fn last_stage(&self) -> Phase {
        self.stage.unwrap_or(Phase::Run)
    }
}
