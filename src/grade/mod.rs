//! Grading students' folders as they are handed in.
//!
//! ```text
//! intake -> prepare (c or build, then discover) -> run the cases -> Student -> report
//! ```
//!
//! `docs/grade.md` describes it for users.

mod archive;
mod build;
mod c;
mod clauses;
pub(crate) mod config;
mod discover;
pub(crate) mod file_names;
pub(crate) mod fresh;
pub(crate) mod intake;
mod prepare;
pub(crate) mod report;
pub(crate) mod review;
pub(crate) mod setup_error;
mod source_hints;
pub(crate) mod student;
mod submission;
mod weights;

use std::path::PathBuf;
use std::time::Duration;

use self::config::CompilerOptions;
use self::discover::trial_programs::TrialPrograms;
use self::fresh::FreshPrograms;
use self::weights::Weights;
use crate::conformance::report::baseline::Baseline;
use crate::conformance::report::tally::Marks;
use crate::conformance::run::external::sandbox::Sandbox;
use crate::conformance::run::trial::STAGES;
use crate::conformance::tokens::Checks;
use crate::diagnostic::{Locale, Phase};
use crate::suite::Suite;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::Clause;

/// What every student is graded on. Only the instructor sets it.
pub(crate) struct Course {
    pub language: &'static SuiteLanguage,
    /// It has only the cases that count towards the grade.
    pub suite: Suite,
    /// None for a grade at every stage.
    pub stage: Option<Phase>,
    pub weights: Weights,
    pub adopted: Vec<String>,
    /// Whether the pages that are sent back leave out the text of the cases.
    pub hides_cases: bool,
    pub compiler_options: CompilerOptions,
    pub sandbox: Sandbox,
    /// For each step of a build.
    pub build_timeout: Duration,
    /// None for a declared language, which has no generator.
    pub fresh_programs: Option<FreshPrograms>,
    /// The class's own doblock.toml, in its canonical form.
    pub config_path: Option<PathBuf>,
    pub baseline: Option<Baseline>,
    pub locale: Locale,
    trial_programs: TrialPrograms,
    token_checks: Checks,
    /// The stages that the suite can tell apart, and the one that each clause belongs to.
    all_stages: Vec<Phase>,
    clause_stages: Vec<Phase>,
}

impl Course {
    pub fn new(
        language: &'static SuiteLanguage,
        mut suite: Suite,
        adopted: Vec<String>,
        locale: Locale,
    ) -> Self {
        suite.keep_language(language);
        suite.keep_cases(|case| case.header.decisions.iter().all(|id| adopted.contains(id)));
        let (stage, weights, hides_cases, compiler_options, config_path, baseline) =
            Default::default();
        let trial_programs = TrialPrograms::new(language, &suite);
        let clause_stages =
            suite.clauses_of(language).map(|clause| suite.stage_of(clause)).collect();
        let token_checks = Checks::new(&suite, language);
        let all_stages = stages_of(&suite);
        Self {
            language,
            suite,
            stage,
            weights,
            adopted,
            hides_cases,
            compiler_options,
            sandbox: Sandbox::default(),
            build_timeout: build::DEFAULT_TIMEOUT,
            fresh_programs: None,
            config_path,
            baseline,
            locale,
            trial_programs,
            token_checks,
            all_stages,
            clause_stages,
        }
    }

    pub fn has_cases(&self) -> bool {
        self.suite.cases.iter().any(|case| self.stages().iter().any(|&stage| case.counts_at(stage)))
    }

    pub fn stages(&self) -> &[Phase] {
        if self.stage.is_some() { self.stage.as_slice() } else { &self.all_stages }
    }

    /// Each with the index in [`Self::stages`] of the stage that it belongs to, or else the nearest.
    pub fn clauses(&self) -> impl Iterator<Item = (&Clause, usize)> {
        let index = |own: &Phase| {
            self.stages().iter().position(|stage| stage >= own).unwrap_or(self.stages().len() - 1)
        };
        self.suite.clauses_of(self.language).zip(self.clause_stages.iter().map(index))
    }

    /// The weighted mean of the grades in `marks`, which has one entry for each stage.
    pub fn overall(&self, marks: &[Marks]) -> Option<f64> {
        let grades = self.stages().iter().zip(marks);
        self.weights.mean(&Vec::from_iter(
            grades.filter_map(|(&stage, marks)| Some((stage, marks.grade()?))),
        ))
    }

    /// The stage whose grade is `grade` in JSON.
    pub fn last_stage(&self) -> Phase {
        self.stage.unwrap_or(Phase::Run)
    }
}

/// Folders of programs may not say which are invalid at an early stage. Accepting everything would
/// then get that stage's full grade, so it is not graded.
fn stages_of(suite: &Suite) -> Vec<Phase> {
    let errors = suite.cases.iter().filter_map(|case| case.header.expected.error.as_ref());
    let first = errors.map(|error| error.phase).min().filter(|_| suite.has_plain_cases);
    STAGES.into_iter().filter(|&stage| first.is_none_or(|first| stage >= first)).collect()
}
