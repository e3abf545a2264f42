//! From a student's folder to a compiler that is ready to be graded.
//!
//! 1. The student's doblock.toml is laid over the class's.
//! 2. The compiler is built: by `from_c` from its C files, or by `from_commands` with the commands
//!    of doblock.toml or of `default_commands`. `windows_style` makes those work on this system.
//! 3. `discover` finds out how it is used.

mod default_commands;
mod from_c;
mod from_commands;
mod windows_style;

use std::path::{Path, PathBuf};

use super::Course;
use super::build::Builder;
use super::c::generate::is_specification;
use super::c::project::is_unit;
use super::config::{self, CompilerOptions, Config};
use super::discover::{Discovery, Target, discover};
use super::review::Review;
use super::setup_error::SetupError;
use super::source_hints::SourceHints;
use super::submission::{Submission, shown};
use crate::conformance::run::external::Settings;
use crate::conformance::run::external::sandbox::Jail;
use crate::conformance::run::external::scratch::Scratch;
use crate::diagnostic::Message;
use crate::suite::problem::Problem;

catalog! {
    phrases {
        NO_SOURCES:
            "there is no C file here; for a compiler in another language, give its `run` command in doblock.toml",
            "não há nenhum arquivo C aqui; para um compilador em outra linguagem, informe o comando `run` em doblock.toml";
        BAD_CONFIG: "{place}: {problem}", "{place}: {problem}";
        IGNORED_KEYS:
            "Its doblock.toml sets `{keys}`, which is ignored: only the instructor sets what is graded.",
            "O doblock.toml define `{keys}`, o que é ignorado: só o professor escolhe o que é avaliado.";
        OWN_COMMAND:
            "Its own doblock.toml sets `{key}` to `{command}`. Check that this is the student's compiler.",
            "O doblock.toml do aluno define `{key}` como `{command}`. Confira se esse é o compilador do aluno.";
        ABSOLUTE_PATHS:
            "{place} has an absolute path, which exists on one computer only. Only the file's name was kept.",
            "{place} tem um caminho absoluto, que só existe em um computador. Foi mantido apenas o nome do arquivo.";
        STARTS_PROGRAMS:
            "It starts another program, at {places}. Check that it does its own work.",
            "O compilador executa outro programa, em {places}. Confira se ele mesmo faz o trabalho.";
    }
}

#[derive(Default)]
pub(super) struct Findings {
    pub facts: Vec<Message>,
    pub review: Vec<Review>,
    pub may_be_a_class: bool,
}

/// One submission that is being set up.
struct Job<'job> {
    submission: &'job Submission,
    /// The folder of the student's own doblock.toml, within the student's.
    home: &'job Path,
    options: CompilerOptions,
    course: &'job Course,
    scratch: &'job Path,
    jail: Jail,
}

/// A compiler that has been built.
struct Built<'job> {
    command: String,
    /// The command as the user would write it in doblock.toml.
    shown_command: String,
    /// Where the command's relative paths start.
    home: PathBuf,
    jail: Jail,
    hints: &'job SourceHints,
    has_runtime: bool,
    is_fully_traced: bool,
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
    let own = own_file.map(|file| own_options(&submission, file, course, findings)).transpose()?;
    let scratch = Scratch::new()?;

    let job = Job {
        submission: &submission,
        home: own_file.and_then(Path::parent).unwrap_or(Path::new("")),
        options: own.unwrap_or_default().over(&course.compiler_options),
        course,
        scratch: scratch.path(),
        jail: course.sandbox.jail(scratch.path(), folder),
    };
    let mut discovery = job.set_up(findings)?;
    findings.review.append(&mut discovery.review);
    Ok((discovery, scratch))
}

fn own_options(
    submission: &Submission,
    file: &Path,
    course: &Course,
    findings: &mut Findings,
) -> Result<CompilerOptions, SetupError> {
    let unsound = |problem: Problem| {
        let line = problem.line.map(|line| format!(":{line}")).unwrap_or_default();
        SetupError::not_set_up(
            BAD_CONFIG.with("place", problem.file + &line).with("problem", problem.message),
        )
    };
    let config = Config::read(&submission.path(file), &shown(file)).map_err(unsound)?;
    let ignored = config.scope_keys();
    if !ignored.is_empty() {
        findings
            .review
            .push(Review::new("ignored_keys", IGNORED_KEYS.with("keys", ignored.join("`, `"))));
    }
    let (own, class): (CompilerOptions, _) =
        (config.part().map_err(unsound)?, &course.compiler_options);
    for (key, command, of_class) in
        [("build", &own.build, &class.build), ("run", &own.run, &class.run)]
    {
        if let Some(command) = command.as_ref().filter(|_| command != of_class) {
            findings.review.push(Review::new(
                "own_run_line",
                OWN_COMMAND.with("key", key).with("command", command),
            ));
        }
    }
    Ok(own)
}

impl Job<'_> {
    fn set_up(&self, findings: &mut Findings) -> Result<Discovery, SetupError> {
        let has_c =
            self.submission.files.iter().any(|file| is_unit(file) || is_specification(file));
        match (&self.options.build, &self.options.run) {
            (None, None) => {
                match default_commands::find(self.submission, self.options.main.as_deref()) {
                    Some(default) => {
                        findings.review.extend(from_c::several_mains(&default.other_mains));
                        self.with_commands(
                            default.build.as_deref(),
                            Some(&default.run),
                            Path::new(""),
                            findings,
                        )
                    }
                    None if has_c => self.with_c_files("", findings),
                    None => Err(SetupError::not_set_up(&NO_SOURCES)),
                }
            }
            (None, Some(run)) if has_c => match windows_style::arguments_of_unbuilt_program(
                run,
                &self.submission.path(self.home),
            ) {
                Some(arguments) => self.with_c_files(&arguments, findings),
                None => self.with_commands(None, Some(run), self.home, findings),
            },
            (build, run) => {
                self.with_commands(build.as_deref(), run.as_deref(), self.home, findings)
            }
        }
    }

    fn builder(&self) -> Builder<'_> {
        Builder::new(&self.jail, self.course)
    }

    fn discover(&self, built: Built, findings: &mut Findings) -> Result<Discovery, SetupError> {
        let (options, course, hints) = (&self.options, self.course, built.hints);
        findings
            .facts
            .extend(hints.absolute_path.as_ref().map(|place| ABSOLUTE_PATHS.with("place", place)));
        if !hints.launches.is_empty() {
            let message = STARTS_PROGRAMS.with("places", hints.launches.join(", "));
            findings.review.push(Review::new("starts_programs", message));
        }
        let mut settings = Settings::new(built.command, course.language, course.locale);
        (settings.home, settings.jail) = (built.home, built.jail);
        settings.source_name = options.source_name.clone();
        settings.object = options.object.clone();
        settings.answers = options.answers.clone().unwrap_or_default();
        settings.notation.renamings = options.instruction.clone().unwrap_or_default();
        settings.notation.jumps_from = options.jumps_from;
        settings.stage = course.last_stage();
        settings.covers_earlier_stages = course.stages().len() > 1;
        settings.adopted = course.adopted.clone();
        settings.timeout = options.timeout.unwrap_or(settings.timeout);
        settings.memory_mebibytes = options.memory.map_or(settings.memory_mebibytes, u64::from);
        discover(&Target {
            settings: &settings,
            signals: options.signals().as_ref(),
            shown_command: &built.shown_command,
            hints,
            submission: self.submission,
            programs: &course.trial_programs,
            has_runtime: built.has_runtime,
            is_fully_traced: built.is_fully_traced,
        })
    }
}

impl Findings {
    fn append(&mut self, other: Self) {
        self.facts.extend(other.facts);
        self.review.extend(other.review);
    }
}
