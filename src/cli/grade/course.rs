//! What is graded, as the options and the class's file set it.

use std::path::Path;

use super::Arguments;
use crate::cli::conformance::read_baseline;
use crate::cli::suite::{CaseArguments, choose_cases, refuse, show_error};
use crate::cli::{Exit, Session};
use crate::grade::Course;
use crate::grade::config::{Config, Recipe, Scope};
use crate::suite::problem::{UNKNOWN_DECISION, with_suggestion};

catalog! {
    phrases {
        NOTHING_TO_GRADE:
            "no case counts towards the grade at this stage",
            "nenhum caso conta para a nota nesta etapa";
    }
}

/// An option outranks the class's file.
pub(super) fn read_course(arguments: &Arguments, session: &Session) -> Result<Course, Exit> {
    let read = |path: &Path| {
        let config = Config::read(path, &path.to_string_lossy())?;
        Ok((config.part::<Recipe>()?, config.part::<Scope>()?))
    };
    let config = arguments.config.as_deref();
    let parts = config.map(read).transpose().map_err(|problem| refuse(&problem, session))?;
    let (recipe, scope) = parts.unwrap_or_default();
    let language = session.language_id.as_deref().or(scope.lang.as_deref());
    let beside_config =
        scope.suite.map(|suite| config.and_then(Path::parent).unwrap_or(Path::new("")).join(suite));
    let CaseArguments { clause, suite } = &arguments.cases;
    let cases = CaseArguments {
        clause: if clause.is_empty() { scope.clauses } else { clause.clone() },
        suite: suite.clone().or(beside_config),
    };
    let suite = choose_cases(&cases, language, session)?;
    if cases.suite.is_some() {
        let problems = suite.all_problems();
        problems.iter().for_each(|problem| show_error(&problem.text(session.locale), session));
    }

    let language = suite.first_language();
    let known = || suite.manifest().decisions_of(language).map(|decision| decision.id.as_str());
    if let Some(id) = scope.decisions.iter().find(|id| !known().any(|known| known == *id)) {
        return Err(session.usage_error(with_suggestion(
            UNKNOWN_DECISION.with("name", id),
            id,
            known(),
        )));
    }
    let mut course = Course::new(language, suite, scope.decisions, session.locale);
    course.stage = arguments.stage.or(scope.stage);
    course.weights = scope.weights;
    course.hides_cases = scope.hide_cases;
    course.recipe = recipe;
    course.recipe.timeout = arguments.timeout.or(course.recipe.timeout);
    course.config_path = config.and_then(|path| path.canonicalize().ok());
    course.baseline = read_baseline(arguments.baseline.as_deref(), session)?;
    if course.has_cases() { Ok(course) } else { Err(session.usage_error(&NOTHING_TO_GRADE)) }
}
