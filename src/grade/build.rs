//! Running one step of a build, and picking its errors out.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;

use indexmap::IndexSet;
use regex::Regex;

use super::Course;
use super::setup_error::SetupError;
use crate::conformance::run::external::process::{self, Conditions, Finished, Status};
use crate::conformance::run::external::sandbox::{Jail, Quota};
use crate::conformance::run::external::{compiler_output, interrupt};
use crate::diagnostic::{clipped, printable};

pub(super) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(180);
const MEMORY_MEBIBYTES: u64 = 4096;
const MAX_ERRORS: usize = 6;
const LINE_WIDTH: usize = 200;

static ERROR: LazyLock<Regex> = LazyLock::new(|| {
    compiler_output::regex(
        r"(?i)\berror?\b[^:]{0,8}:|undefined (reference|symbol)|multiple definition|referenced from",
    )
});
/// What a linker puts before its message: its own path, a temporary file, an offset.
static LINKER_PREFIX: LazyLock<Regex> = LazyLock::new(|| {
    compiler_output::regex(
        r"^.*?(?:[0-9]+-)?([^ :/\\]+):\(\.[a-z.]+\+0x[0-9a-f]+\)|; .*first defined here",
    )
});

catalog! {
    phrases {
        FIRST_ERROR: "{error}", "{error}";
        BUILD_FAILED: "the build failed, and printed nothing", "a compilação falhou, sem nenhuma mensagem";
        BUILD_TIMED_OUT:
            "the build did not end in time: its limit, `build-timeout`, is {seconds} s",
            "a compilação não terminou a tempo: o limite, `build-timeout`, é de {seconds} s";
        BUILD_TOO_LARGE: "the build wrote too much to the disk", "a compilação gravou dados demais no disco";
    }
}

/// Runs the steps of one submission's build, in its jail and within the course's limit.
pub(super) struct Builder<'job> {
    jail: &'job Jail,
    course: &'job Course,
}

impl<'job> Builder<'job> {
    pub fn new(jail: &'job Jail, course: &'job Course) -> Self {
        Self { jail, course }
    }

    pub fn run(&self, command: Command, folder: &Path) -> Result<(), SetupError> {
        let finished = self.output(command, folder)?;
        if finished.status == Status::Exited(0) { Ok(()) } else { Err(failure(&finished)) }
    }

    /// Fails only if the step could not be started, or was stopped at a limit.
    pub fn output(&self, command: Command, folder: &Path) -> Result<Finished, SetupError> {
        let (time, own_quota) = (self.course.build_timeout, Quota::for_build(folder));
        let conditions = Conditions {
            working_folder: folder,
            quota: self.jail.scratch().unwrap_or(&own_quota),
            jail: self.jail,
            time,
            memory_mebibytes: MEMORY_MEBIBYTES,
            stops_at_flood: false,
            locale: self.course.locale,
        };
        let (finished, _) = interrupt::guard(|| process::run(command, &[], conditions))?;
        let reason = match finished.status {
            Status::TimedOut => BUILD_TIMED_OUT.with("seconds", time.as_secs_f64()),
            Status::Flooded => (&BUILD_TOO_LARGE).into(),
            _ => return Ok(finished),
        };
        Err(SetupError::does_not_build(reason))
    }
}

/// The first errors of a step that has failed.
pub(super) fn failure(finished: &Finished) -> SetupError {
    let said =
        [&finished.errors, &finished.output].map(|said| compiler_output::decoded(said)).join("\n");
    let lines = || said.lines().map(str::trim_end).filter(|line| !line.is_empty());
    let is_error = |line: &&str| {
        ERROR.is_match(line) && !line.contains("ld returned") && !line.starts_with(' ')
    };
    let mut errors: IndexSet<_> = lines().filter(is_error).map(shown).take(100).collect();
    if errors.is_empty() {
        errors = lines().map(shown).take(MAX_ERRORS).collect();
    }
    if let Status::Crashed(cause) = &finished.status {
        errors.insert(cause.clone());
    }
    let reason =
        errors.first().map_or((&BUILD_FAILED).into(), |error| FIRST_ERROR.with("error", error));
    SetupError::does_not_build(reason).showing(errors.into_iter().take(MAX_ERRORS))
}

/// A command of the user's, which may need what a shell does.
pub(super) fn in_shell(line: &str) -> Command {
    #[cfg(windows)]
    {
        use std::os::windows::process::CommandExt;
        let mut command = Command::new("cmd");
        command.args(["/D", "/S", "/C"]).raw_arg(format!("\"{line}\""));
        command
    }
    #[cfg(not(windows))]
    {
        let mut command = Command::new("sh");
        command.args(["-c", line]);
        command
    }
}

fn shown(line: &str) -> String {
    printable(&clipped(&LINKER_PREFIX.replace_all(line, "$1"), LINE_WIDTH))
}
