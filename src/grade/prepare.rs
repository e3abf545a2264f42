//! From a student's folder to a compiler that is ready to be graded.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Course;
use super::build::{Builder, in_shell};
use super::c::project::Project;
use super::c::toolchain::{PROGRAM_NAME, Toolchain};
use super::config::{self, Config, Recipe};
use super::discover::{Discovery, discover};
use super::review::Review;
use super::setup_error::SetupError;
use super::source_hints::SourceHints;
use super::submission::{Submission, shown};
use crate::conformance::run::external::Settings;
use crate::conformance::run::external::sandbox::Jail;
use crate::conformance::run::external::scratch::Scratch;
use crate::diagnostic::Message;
use crate::suite::problem::Problem;

/// How many files with `main` are tried, if the likeliest does not work.
const MOST_MAINS: usize = 4;

catalog! {
    phrases {
        NO_SOURCES:
            "there is no C file here; for a compiler in another language, give its `run` command in doblock.toml",
            "não há nenhum arquivo C aqui; para um compilador em outra linguagem, informe o comando `run` em doblock.toml";
        NO_MAIN: "no C file here defines `main`", "nenhum arquivo C daqui define `main`";
        NOT_THAT_MAIN:
            "doblock.toml names `{name}`, which is not a C file that defines `main`",
            "doblock.toml indica `{name}`, que não é um arquivo C com `main`";
        NO_RUN_COMMAND:
            "it is not clear which program the build makes; give the `run` command in doblock.toml",
            "não está claro qual programa a compilação gera; informe o comando `run` em doblock.toml";
        BAD_CONFIG: "{problem}", "{problem}";
        IGNORED_KEYS:
            "Its doblock.toml sets `{keys}`, which is ignored: only the instructor sets what is graded.",
            "O doblock.toml define `{keys}`, o que é ignorado: só o professor escolhe o que é avaliado.";
        BUILT: "Built by {compiler} from {files}.", "Compilado pelo {compiler} a partir de {files}.";
        WITHOUT_CALLS:
            "Calls that only pause or set up the console were left out: `{calls}`.",
            "Foram omitidas as chamadas que só fazem pausa ou ajustam o console: `{calls}`.";
        OTHER_MAINS:
            "There is another `main` in {files}. To grade that one, set `main` in doblock.toml.",
            "Há outro `main` em {files}. Para avaliar esse, defina `main` em doblock.toml.";
        PASSED_OVER:
            "The largest program, in {file}, could not be graded, so this is a smaller one: {reason}",
            "O maior programa, em {file}, não pôde ser avaliado, e este é um menor: {reason}";
        BUILT_BY_COMMAND: "Built by `{command}`.", "Compilado com `{command}`.";
        RUN_BY_COMMAND: "Run by `{command}`.", "Executado com `{command}`.";
    }
}

#[derive(Default)]
pub(super) struct Findings {
    pub facts: Vec<Message>,
    pub review: Vec<Review>,
    pub may_be_a_class: bool,
}

/// What is found out goes into `findings`, even if it all comes to nothing. The compiler lasts as
/// long as the scratch folder.
pub(super) fn prepare(
    folder: &Path,
    course: &Course,
    findings: &mut Findings,
) -> Result<(Discovery, Scratch), SetupError> {
    let submission = Submission::read(folder);
    let own_file = submission.find(config::FILE_NAME);
    let own = own_file.map(|file| own_recipe(&submission, file, course, findings)).transpose()?;
    let scratch = Scratch::new()?;

    let recipe = own.unwrap_or_default().over(&course.recipe);
    let home = own_file.and_then(Path::parent).unwrap_or(Path::new(""));
    let jail = course.sandbox.jail(scratch.path(), folder);
    let job = Job { submission: &submission, home, recipe, course, scratch: scratch.path(), jail };
    let discovery = match (&job.recipe.build, &job.recipe.run) {
        (None, None) => job.with_c_files("", findings),
        (None, Some(run)) if job.must_be_built(run) => job
            .with_c_files(run.trim_start().split_once(' ').map_or("", |(_, rest)| rest), findings),
        _ => job.with_own_commands(findings),
    };
    Ok((discovery?, scratch))
}

fn own_recipe(
    submission: &Submission,
    file: &Path,
    course: &Course,
    findings: &mut Findings,
) -> Result<Recipe, SetupError> {
    let unsound = |problem: Problem| {
        SetupError::not_set_up(BAD_CONFIG.with("problem", problem.text(course.locale)))
    };
    let config = Config::read(&submission.path(file), &shown(file)).map_err(unsound)?;
    let ignored = config.scope_keys();
    if !ignored.is_empty() {
        findings
            .review
            .push(Review::new("ignored_keys", IGNORED_KEYS.with("keys", ignored.join("`, `"))));
    }
    config.part().map_err(unsound)
}

struct Job<'job> {
    submission: &'job Submission,
    /// The folder of the student's own doblock.toml, within the student's.
    home: &'job Path,
    recipe: Recipe,
    course: &'job Course,
    scratch: &'job Path,
    jail: Jail,
}

impl Job<'_> {
    /// Whether a command such as `./compilador -c {}` names a program that was not handed in.
    fn must_be_built(&self, run: &str) -> bool {
        let program = run.split_whitespace().next().unwrap_or_default();
        let is_local = program.starts_with("./") || program.starts_with(".\\");
        let is_there = self.submission.path(self.home).join(program).is_file();
        is_local && !is_there && self.submission.with_extension(&["c", "cpp"]).next().is_some()
    }

    fn with_c_files(
        &self,
        arguments: &str,
        findings: &mut Findings,
    ) -> Result<Discovery, SetupError> {
        let project = Project::read(self.submission);
        if project.files.is_empty() {
            return Err(SetupError::not_set_up(&NO_SOURCES));
        }
        let name = |&file: &usize| shown(&project.files[file].path);
        let mut executables = project.executables();
        let paths = || executables.iter().map(|executable| &project.files[executable.main].path);
        let subfolders: Option<HashSet<_>> =
            paths().map(|path| path.parent()?.iter().next()).collect();
        findings.may_be_a_class = subfolders.is_some_and(|subfolders| subfolders.len() > 1);
        if let Some(main) = &self.recipe.main {
            let wanted = shown(&self.home.join(main)).replace('\\', "/").replace("./", "");
            executables.retain(|executable| name(&executable.main).eq_ignore_ascii_case(&wanted));
            executables
                .first()
                .ok_or_else(|| SetupError::not_set_up(NOT_THAT_MAIN.with("name", wanted)))?;
        }
        let (toolchain, builder) = (Toolchain::find()?, Builder::new(&self.jail, self.course));
        let mut first_failure = None;
        for executable in executables.iter().take(MOST_MAINS) {
            let mut found = Vec::new();
            let discovery =
                toolchain.build(&project, executable, self.scratch, &builder).and_then(|built| {
                    let files = built.units.iter().map(name).collect::<Vec<_>>().join(", ");
                    found.push(BUILT.with("compiler", toolchain.name()).with("files", files));
                    found.extend(
                        (!built.removed.is_empty())
                            .then(|| WITHOUT_CALLS.with("calls", built.removed.join("`, `"))),
                    );
                    let command = format!("./{PROGRAM_NAME} {arguments}").trim_end().to_owned();
                    self.discover(
                        command,
                        self.scratch.to_owned(),
                        self.jail.clone().read_only(),
                        &SourceHints::of(project.sources_of(&built.units)),
                    )
                });
            match (discovery, &first_failure) {
                (Err(setup_error), None) => first_failure = Some((setup_error, found)),
                (Err(_), Some(_)) => {}
                (Ok(discovery), _) => {
                    findings.facts.extend(found);
                    let others = executables.iter().filter(|other| other.main != executable.main);
                    let others: Vec<_> = others.map(|other| name(&other.main)).collect();
                    let remark = match first_failure {
                        Some((setup_error, _)) => Some(
                            PASSED_OVER.with("file", &others[0]).with("reason", setup_error.reason),
                        ),
                        None => (!others.is_empty())
                            .then(|| OTHER_MAINS.with("files", others.join(", "))),
                    };
                    findings
                        .review
                        .extend(remark.map(|remark| Review::new("several_mains", remark)));
                    return Ok(discovery);
                }
            }
        }
        let (setup_error, found) =
            first_failure.unwrap_or((SetupError::does_not_build(&NO_MAIN), Vec::new()));
        findings.facts.extend(found);
        Err(setup_error)
    }

    fn with_own_commands(&self, findings: &mut Findings) -> Result<Discovery, SetupError> {
        self.submission.copy_to(self.scratch)?;
        let home = self.scratch.join(self.home);
        if let Some(build) = &self.recipe.build {
            findings.facts.push(BUILT_BY_COMMAND.with("command", build));
            let jail = self.jail.clone().with_programs_of(build);
            Builder::new(&jail, self.course).run(in_shell(build), &home)?;
        }
        let command =
            self.recipe.run.clone().or_else(|| new_program(&home, self.submission, self.home));
        let command = command.ok_or_else(|| SetupError::not_set_up(&NO_RUN_COMMAND))?;
        let is_own = self.course.recipe.run != self.recipe.run;
        let said = RUN_BY_COMMAND.with("command", &command);
        match is_own {
            true => findings.review.push(Review::new("own_run_line", said)),
            false => findings.facts.push(said),
        }
        let jail = self.jail.clone().with_programs_of(&command);
        self.discover(command, home, jail, &SourceHints::of_any_language(self.submission))
    }

    fn discover(
        &self,
        command: String,
        home: PathBuf,
        jail: Jail,
        hints: &SourceHints,
    ) -> Result<Discovery, SetupError> {
        let (recipe, course) = (&self.recipe, self.course);
        let mut settings = Settings::new(command, course.language, course.locale);
        settings.home = home;
        settings.jail = jail;
        settings.source_name = recipe.source_name.clone();
        settings.object = recipe.object.clone();
        settings.answers = recipe.answers.clone().unwrap_or_default();
        settings.notation.renamings = recipe.instruction.clone().unwrap_or_default();
        settings.notation.jumps_from = recipe.jumps_from;
        settings.stage = course.last_stage();
        settings.covers_earlier_stages = course.stages().len() > 1;
        settings.adopted = course.adopted.clone();
        settings.timeout = recipe.timeout.unwrap_or(settings.timeout);
        settings.memory_mebibytes = recipe.memory.map_or(settings.memory_mebibytes, u64::from);
        discover(settings, recipe, hints, self.submission, &course.samples)
    }
}

/// The command for the one program that a build has made, or made afresh.
fn new_program(copy: &Path, submission: &Submission, home: &Path) -> Option<String> {
    let built = Submission::read(copy);
    let is_new = |file: &&PathBuf| {
        which::which(built.path(file)).is_ok()
            && built.contents(file) != submission.contents(&home.join(file))
    };
    match built.files.iter().filter(is_new).collect::<Vec<_>>()[..] {
        [program] => Some(format!("\"./{}\"", shown(program))),
        _ => None,
    }
}
