//! Grading one folder.

use std::path::Path;

use super::Course;
use super::clauses::{self, ClauseResult};
use super::discover::Discovery;
use super::fresh::{FreshPrograms, FreshResult};
use super::intake::Arrival;
use super::prepare::{Findings, prepare};
use super::review::Review;
use super::setup_error::{SetupError, Status};
use crate::conformance::cause::ladder::Ladder;
use crate::conformance::cause::{self, Cause};
use crate::conformance::report::baseline::{CaseResult, Changes, EarlierRun};
use crate::conformance::report::summary;
use crate::conformance::report::tally::{Marks, Tally};
use crate::conformance::run::external::scratch::Scratch;
use crate::conformance::run::external::{Implementation, TimeLimit};
use crate::conformance::run::subject::try_all_on;
use crate::conformance::run::trial::Tried;
use crate::conformance::tokens::Lexer;
use crate::diagnostic::{Phase, Phrase};
use crate::parallel;

/// A compiler that finds a smaller share of the semantic errors is still a parser.
const MIN_PERCENT_CHECKED: usize = 25;

catalog! {
    phrases {
        CAUSES_AT_LEX:
            "Since it does not parse yet, the causes are those of stage `lex`.",
            "Como o compilador ainda não faz a análise sintática, as causas são as da etapa `lex`.";
        CAUSES_AT_PARSE:
            "Since it finds few semantic errors yet, the causes are those of stage `parse`.",
            "Como o compilador ainda detecta poucos erros semânticos, as causas são as da etapa `parse`.";
        CAUSES_AT_CHECK:
            "Since it gives no results yet, the causes are those of stage `check`.",
            "Como o compilador ainda não produz resultados, as causas são as da etapa `check`.";
    }
}

/// All that is known of one folder. Its text is printable, and in the course's locale.
#[derive(Default)]
pub(crate) struct Student {
    pub name: String,
    /// The number in the name that Moodle gave the submission.
    pub moodle_id: Option<String>,
    /// How the compiler was built and run.
    pub findings: Vec<String>,
    pub review: Vec<Review>,
    /// Whether the folder looks like several students' folders.
    pub may_be_a_class: bool,
    pub setup_error: Option<SetupError>,
    /// For each of the course's stages, unless there is a set-up error.
    pub marks: Vec<Marks>,
    pub notes: Vec<String>,
    pub causes: Vec<Cause>,
    pub ladder: Option<Ladder>,
    /// Each as judged at the last stage at which it counts, and then the token checks.
    pub cases: Vec<CaseResult>,
    /// In the order of the course's clauses.
    pub clauses: Vec<ClauseResult>,
    pub changes: Option<Changes>,
    /// What generated programs have shown, if they were tried.
    pub difftest: Option<Difftest>,
    /// How it fared on fresh programs, if it scored high enough to be given them.
    pub fresh: Option<FreshResult>,
}

pub(crate) struct Difftest {
    pub programs: u64,
    /// The report on the first difference.
    pub difference: Option<String>,
}

/// How much to do beyond the grade.
pub(crate) struct GradingOptions<'run> {
    /// How many causes will be shown, and so are worth confirming.
    pub shrinks: usize,
    pub wants_page: bool,
    pub earlier: Option<&'run EarlierRun>,
    /// Hears of each case that is done.
    pub advance: &'run (dyn Fn() + Sync),
}

/// A student's compiler, which can be run for as long as its scratch folder lasts.
pub(crate) struct Compiler {
    pub implementation: Implementation,
    _scratch: Scratch,
}

impl Student {
    /// Grades the copy, and then tries fresh programs on a compiler that scores high.
    pub fn receive(
        arrival: &Arrival,
        course: &Course,
        options: &GradingOptions,
    ) -> (Self, Option<Compiler>) {
        let (mut student, mut compiler) = match &arrival.copy {
            Ok(folder) => Self::grade(&arrival.name, folder, course, options),
            Err(reason) => {
                let setup_error = Some(SetupError::not_set_up(reason.clone()));
                (Self { name: arrival.name.clone(), setup_error, ..Self::default() }, None)
            }
        };
        student.moodle_id = arrival.moodle_id.clone();
        student.findings.splice(..0, arrival.facts.iter().map(|fact| fact.text(course.locale)));
        student.review.extend(arrival.review.iter().cloned());
        if let Some(compiler) = &mut compiler {
            student.try_fresh_programs(&mut compiler.implementation, course);
        }
        (student, compiler)
    }

    /// They change no grade, so their time-outs are not confirmed.
    fn try_fresh_programs(&mut self, implementation: &mut Implementation, course: &Course) {
        let high = FreshPrograms::stage_to_try(course.stages(), &self.marks);
        let Some((programs, (stage, marks))) = course.fresh_programs.as_ref().zip(high) else {
            return;
        };
        let own_stage = std::mem::replace(&mut implementation.settings.stage, stage);
        let result = programs.judge(stage, |cases| {
            let try_case =
                |case| implementation.try_case(case, TimeLimit::Adaptive).at_stage(stage);
            let tried = parallel::map(cases, parallel::cores(), try_case);
            match stage {
                Phase::Lex => {
                    Lexer::new(implementation, &course.token_checks, cases).without_parser(tried)
                }
                _ => tried,
            }
        });
        implementation.settings.stage = own_stage;
        self.review.extend(result.review(marks));
        self.fresh = Some(result);
    }

    fn grade(
        name: &str,
        folder: &Path,
        course: &Course,
        options: &GradingOptions,
    ) -> (Self, Option<Compiler>) {
        let mut findings = Findings::default();
        let prepared =
            prepare(folder, course, &mut findings).and_then(|(mut discovery, scratch)| {
                findings.facts.append(&mut discovery.findings);
                discovery.probe(&course.trial_programs).map_err(|wrong| {
                    SetupError::not_set_up(wrong.summary).showing(wrong.details)
                })?;
                Ok((discovery, scratch))
            });
        let mut student = Self {
            name: name.to_owned(),
            findings: findings.facts.iter().map(|fact| fact.text(course.locale)).collect(),
            review: findings.review,
            may_be_a_class: findings.may_be_a_class,
            ..Self::default()
        };
        let compiler = match prepared {
            Ok((discovery, scratch)) => {
                let implementation = student.examine(discovery, course, options);
                Some(Compiler { implementation, _scratch: scratch })
            }
            Err(setup_error) => {
                student.setup_error = Some(setup_error);
                None
            }
        };
        (student, compiler)
    }

    pub fn status(&self) -> Status {
        self.setup_error.as_ref().map_or(Status::Graded, |setup_error| setup_error.status)
    }

    /// Those of the last stage.
    pub fn final_marks(&self) -> Option<Marks> {
        self.marks.last().copied()
    }

    pub fn is_flawless(&self) -> bool {
        !self.marks.is_empty()
            && self.marks.iter().all(|marks| marks.is_full())
            && self.difftest.as_ref().is_none_or(|difftest| difftest.difference.is_none())
    }

    /// Each case is run once, at the last stage, and that tells how it fares at the others.
    fn examine(
        &mut self,
        discovery: Discovery,
        course: &Course,
        options: &GradingOptions,
    ) -> Implementation {
        let (suite, locale) = (&course.suite, course.locale);
        let mut implementation = discovery.implementation;
        let mut tried = try_all_on(&implementation, &suite.cases, options.advance);

        let mut by_stage: Vec<_> = course.stages().iter().map(|&stage| at(&tried, stage)).collect();
        let lexer = (course.stages()[0] == Phase::Lex)
            .then(|| Lexer::new(&implementation, &course.token_checks, &suite.cases));
        if let Some(lexer) = &lexer {
            by_stage[0] = lexer.judge(std::mem::take(&mut by_stage[0]));
        }
        self.marks = by_stage.iter().map(|tried| Marks::of(tried.iter())).collect();
        self.clauses = clauses::results(course, &by_stage, options.wants_page);

        if course.stage == Some(Phase::Lex) {
            tried.clone_from(&by_stage[0]);
        } else {
            tried.extend(by_stage[0].iter().filter(|tried| tried.topic.is_some()).cloned());
        }
        let judged = tried.iter().filter(|tried| !tried.trials.is_empty());
        self.cases = judged.map(CaseResult::of).collect();
        self.changes = options.earlier.map(|earlier| earlier.compare(&tried));
        tried.retain(|tried| tried.topic.is_none());

        let lexer_only = lexer.as_ref().filter(|lexer| !lexer.parses() && !discovery.gives_results);
        self.review.extend(Review::of_accepted(accepted_programs(&tried)));
        self.review
            .extend(lexer_only.filter(|lexer| !lexer.prints_tokens()).map(|_| Review::no_tokens()));

        let mut stage = course.last_stage();
        let mut notes = Vec::from_iter(lexer.as_ref().and_then(Lexer::note));
        let is_unfinished_lexer = lexer_only.is_some() && !self.marks[0].is_full();
        if course.stage.is_none()
            && !discovery.gives_results
            && let Some((earlier, note)) = stage_to_fix(&tried, is_unfinished_lexer)
        {
            stage = earlier;
            tried = if stage == Phase::Lex { by_stage[0].clone() } else { at(&tried, stage) };
            notes.push(note.into());
        }
        notes.splice(..0, summary::facts(&implementation, &tried));
        self.notes = notes.iter().map(|note| note.text(locale)).collect();
        self.ladder = Ladder::of(&tried, locale);

        let at_lex = lexer.filter(|_| stage == Phase::Lex).map(|lexer| {
            cause::find_at_lex(&lexer, &implementation.settings, &by_stage[0], options.shrinks)
        });
        self.causes = at_lex.unwrap_or_else(|| {
            implementation.settings.stage = stage;
            let mut causes = cause::find(&implementation, &tried, options.shrinks);
            causes.extend(cause::of_token_checks(&by_stage[0], locale));
            causes
        });
        implementation
    }
}

/// The stage whose causes are shown for a compiler that gives no results, with the note that says
/// so. The failures of a stage that is not written yet would bury what can be fixed now.
fn stage_to_fix(tried: &[Tried], is_unfinished_lexer: bool) -> Option<(Phase, &'static Phrase)> {
    let at_check = at(tried, Phase::Check);
    if is_unfinished_lexer {
        Some((Phase::Lex, &CAUSES_AT_LEX))
    } else if lacks_a_checker(&at_check) && !Marks::of(at(tried, Phase::Parse).iter()).is_full() {
        Some((Phase::Parse, &CAUSES_AT_PARSE))
    } else {
        (!Marks::of(at_check.iter()).is_full()).then_some((Phase::Check, &CAUSES_AT_CHECK))
    }
}

fn at<'suite>(tried: &[Tried<'suite>], stage: Phase) -> Vec<Tried<'suite>> {
    tried.iter().map(|tried| tried.at_stage(stage)).collect()
}

fn lacks_a_checker(at_check: &[Tried]) -> bool {
    let is_semantic = |tried: &&Tried| {
        let error = tried.case.header.expected.error.as_ref();
        !tried.trials.is_empty() && error.is_some_and(|error| error.phase == Phase::Check)
    };
    let found: Tally = at_check.iter().filter(is_semantic).map(Tried::passed).collect();
    found.percent().is_some_and(|percent| percent < MIN_PERCENT_CHECKED)
}

/// How many of the valid programs it accepts.
fn accepted_programs(tried: &[Tried]) -> Tally {
    let valid = tried.iter().filter(|tried| !tried.case.header.expected.is_rejection());
    valid.flat_map(|tried| &tried.trials).map(|trial| trial.outcome.is_accepted()).collect()
}
