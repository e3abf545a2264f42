//! Running one step of a build, and picking its errors out.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;

use indexmap::IndexSet;
use regex::Regex;

use super::setup_error::SetupError;
use crate::conformance::run::external::process::{self, Limits, Status};
use crate::conformance::run::external::{compiler_output, interrupt};
use crate::diagnostic::{clipped, printable};

const LIMITS: Limits =
    Limits { time: Duration::from_secs(180), memory_mebibytes: 4096, counts_files: false };
const MOST_ERRORS: usize = 6;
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
        BUILD_TIMED_OUT: "the build did not end in time", "a compilação não terminou a tempo";
    }
}

pub(super) fn run_build(command: Command, folder: &Path) -> Result<(), SetupError> {
    let finished = interrupt::guard(|| process::run(command, folder, &[], LIMITS))?;
    match finished.status {
        Status::Exited(0) => return Ok(()),
        Status::TimedOut => return Err(SetupError::does_not_build(&BUILD_TIMED_OUT)),
        _ => {}
    }
    let said =
        [finished.errors, finished.output].map(|said| compiler_output::decoded(&said)).join("\n");
    let lines = || said.lines().map(str::trim_end).filter(|line| !line.is_empty());
    let is_error = |line: &&str| {
        ERROR.is_match(line) && !line.contains("ld returned") && !line.starts_with(' ')
    };
    let mut errors: IndexSet<_> = lines().filter(is_error).map(shown).take(100).collect();
    if errors.is_empty() {
        errors = lines().map(shown).take(MOST_ERRORS).collect();
    }
    let reason =
        errors.first().map_or((&BUILD_FAILED).into(), |error| FIRST_ERROR.with("error", error));
    Err(SetupError::does_not_build(reason).showing(errors.into_iter().take(MOST_ERRORS)))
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
