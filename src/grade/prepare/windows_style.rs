//! Making commands and scripts that were written on Windows work on this system.

use std::path::Path;
use std::sync::LazyLock;
use std::{fs, io};

use regex::{Captures, Regex};

use crate::conformance::run::external::compiler_output;
use crate::grade::source_hints::file::has_extension;
use crate::grade::source_hints::paths::folded_parts;
use crate::grade::submission::{Submission, shown};

/// Each program, with those to run in its place if it is not installed.
const OTHER_NAMES: [(&str, &[&str]); 4] = [
    ("python", &["python3", "py"]),
    ("python3", &["python", "py"]),
    ("py", &["python3", "python"]),
    ("mingw32-make", &["make"]),
];

/// A word in quotes, or any other.
static WORD: LazyLock<Regex> =
    LazyLock::new(|| compiler_output::regex(r#""([^"]*)"|'([^']*)'|((?:\\ |[^\s"'])+)"#));
static BACKSLASHED_PATH: LazyLock<Regex> =
    LazyLock::new(|| compiler_output::regex(r"^[\w.=/-]+(\\[\w.*{}/-]+)+$"));

/// With `/` in its paths, each file in the case that it has in `folder`, and programs by the names
/// that they have here.
pub(super) fn command(line: &str, folder: &Path) -> String {
    let files = Submission::read(folder).files;
    let respell = |found: &Captures| {
        let (whole, [word]) = found.extract();
        let is_first = line[..found.get_match().start()].trim_end().ends_with(['&', ';', '|'])
            || line.trim_start().starts_with(whole);
        let file = files.iter().find(|file| folded_parts(file) == folded_parts(Path::new(word)));
        let other_names =
            OTHER_NAMES.iter().find(|(name, _)| is_first && *name == word.trim_end_matches(".exe"));
        let respelled = match (file, other_names) {
            (_, Some((name, others))) => [name]
                .into_iter()
                .chain(*others)
                .find(|name| which::which(name).is_ok())
                .unwrap_or(name)
                .to_string(),
            _ if cfg!(windows) || folder.join(word).exists() => word.to_owned(),
            (Some(file), _) if word.contains(['.', '\\']) && !word.starts_with('/') => {
                format!("./{}", shown(file))
            }
            _ if whole == word && BACKSLASHED_PATH.is_match(word) => word.replace('\\', "/"),
            _ => word.to_owned(),
        };
        whole.replacen(word, &respelled, 1)
    };
    WORD.replace_all(line, respell).into_owned()
}

/// As [`command`], and without an `.exe` that the build has not made here.
pub(super) fn run_command(
    line: &str,
    working: &Path,
    submission: &Submission,
    home: &Path,
) -> String {
    let line = command(line, working);
    let Some((program, rest)) = split_program(&line) else { return line };
    let stem = without_exe(program).filter(|_| !cfg!(windows));
    let is_fresh = fs::read(working.join(program))
        .ok()
        .is_some_and(|now| Some(now) != submission.contents(&home.join(program)));
    match stem {
        Some(stem) if !is_fresh && (working.join(stem).is_file() || which::which(stem).is_ok()) => {
            format!("\"{stem}\"{rest}")
        }
        _ => line,
    }
}

/// The arguments of a command such as `compilador.exe -c {}` or `./compilador {}`, if its program
/// must be built from the C files: it was not handed in, or it is for another system.
pub(super) fn arguments_of_unbuilt_program(line: &str, home: &Path) -> Option<String> {
    let line = command(line, home);
    let (program, rest) = split_program(&line)?;
    let name = without_exe(program).unwrap_or(program);
    let is_installed = !program.contains(['/', '\\']) && which::which(name).is_ok();
    let handed_in = [program, &format!("{program}.exe")]
        .into_iter()
        .find_map(|name| fs::read(home.join(name)).ok());
    let can_run = handed_in.is_some_and(|bytes| match bytes.starts_with(b"MZ") {
        true => cfg!(windows),
        false => {
            without_exe(program).is_none() && !(cfg!(windows) && bytes.starts_with(b"\x7fELF"))
        }
    });
    let is_interpreter =
        ["python", "python3", "py", "java", "node", "ruby", "dotnet", "sh", "bash"].contains(&name);
    let is_elsewhere = Path::new(program).is_absolute() && which::which(program).is_ok();
    (!is_installed && !can_run && !is_interpreter && !is_elsewhere).then(|| rest.trim().to_owned())
}

/// Takes the carriage returns out of scripts and makefiles in `copy`, and lets scripts be run, since
/// an archive from Windows has no permissions.
pub(super) fn fix_scripts(submission: &Submission, copy: &Path) -> io::Result<()> {
    let may_be_script = |path: &&std::path::PathBuf| {
        path.extension().is_none() || has_extension(path, &["sh", "py", "js", "rb", "pl"])
    };
    for path in submission.files.iter().filter(may_be_script).filter(|_| cfg!(unix)) {
        let Some(bytes) = submission.contents(path) else { continue };
        let is_script = bytes.starts_with(b"#!") || has_extension(path, &["sh"]);
        if is_script || path.file_name().is_some_and(|name| name.eq_ignore_ascii_case("makefile")) {
            let path = copy.join(path);
            #[cfg(unix)]
            fs::set_permissions(
                &path,
                std::os::unix::fs::PermissionsExt::from_mode(if is_script { 0o755 } else { 0o644 }),
            )?;
            fs::write(&path, compiler_output::without_carriage_returns(&fs::read(&path)?))?;
        }
    }
    Ok(())
}

/// The first word, less its quotes, and all that follows it.
fn split_program(line: &str) -> Option<(&str, &str)> {
    let found = WORD.captures(line)?;
    Some((found.extract::<1>().1[0], &line[found.get_match().end()..]))
}

fn without_exe(program: &str) -> Option<&str> {
    program
        .rsplit_once('.')
        .filter(|(_, extension)| extension.eq_ignore_ascii_case("exe"))
        .map(|(stem, _)| stem)
}
