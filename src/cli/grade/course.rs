//! What is graded, and what students' code may read, as the options and the class's file set it.

use std::path::{Path, PathBuf};

use super::arguments::Arguments;
use crate::cli::conformance::read_baseline;
use crate::cli::suite::{CaseArguments, choose_cases, refuse, show_error};
use crate::cli::{Exit, Session};
use crate::conformance::run::external::sandbox::Policy;
use crate::grade::Course;
use crate::grade::config::{CompilerOptions, Config, Scope};
use crate::grade::fresh::FreshPrograms;
use crate::suite::problem::{UNKNOWN_DECISION, with_suggestion};

catalog! {
    phrases {
        NOTHING_TO_ALLOW:
            "`allow` names `{name}`, which does not exist",
            "`allow` indica `{name}`, que não existe";
        NOTHING_TO_GRADE:
            "no case counts towards the grade at this stage",
            "nenhum caso conta para a nota nesta etapa";
    }
}

/// An option outranks the class's file.
pub(super) fn read_course(
    arguments: &Arguments,
    session: &Session,
) -> Result<(Course, Policy), Exit> {
    let read = |path: &Path| {
        let config = Config::read(path, &path.to_string_lossy())?;
        Ok((config.part::<CompilerOptions>()?, config.part::<Scope>()?))
    };
    let config = arguments.config.as_deref();
    let parts = config.map(read).transpose().map_err(|problem| refuse(&problem, session))?;
    let (compiler_options, scope) = parts.unwrap_or_default();
    let language = session.language_id.as_deref().or(scope.lang.as_deref());
    let config_folder = config.and_then(Path::parent).unwrap_or(Path::new(""));
    let beside_config = scope.suite.map(|suite| config_folder.join(suite));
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
    course.hides_cases = arguments.hide_cases || scope.hide_cases;
    course.compiler_options = compiler_options;
    course.compiler_options.timeout = arguments.timeout.or(course.compiler_options.timeout);
    course.build_timeout =
        arguments.build_timeout.or(scope.build_timeout).unwrap_or(course.build_timeout);
    course.fresh_programs =
        language.front_end().map(|language| FreshPrograms::new(language, arguments.seed));
    course.config_path = config.and_then(|path| path.canonicalize().ok());
    course.baseline = read_baseline(arguments.baseline.as_deref(), session)?;
    if !course.has_cases() {
        return Err(session.usage_error(&NOTHING_TO_GRADE));
    }

    let allowed: Vec<_> =
        scope.allow.iter().map(|path| config_folder.join(with_home(path))).collect();
    for path in allowed.iter().filter(|path| !path.exists()) {
        session.say(&NOTHING_TO_ALLOW.with("name", path.display()).text(session.locale));
    }
    let secret = cases.suite.into_iter().chain(arguments.baseline.clone()).collect();
    let commands =
        course.compiler_options.build.iter().chain(&course.compiler_options.run).cloned().collect();
    Ok((course, Policy { allowed, secret, commands, private: Vec::new() }))
}

/// No shell expands `~` in a file.
fn with_home(path: &Path) -> PathBuf {
    let in_home = || Some(std::env::home_dir()?.join(path.strip_prefix("~").ok()?));
    in_home().unwrap_or_else(|| path.to_owned())
}
