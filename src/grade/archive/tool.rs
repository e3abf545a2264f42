//! Unpacking rar and 7z with an installed program, which runs in the sandbox as a build does.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use walkdir::WalkDir;

use super::{Budget, Error, MAX_PATH_DEPTH, Omissions};
use crate::conformance::run::external::interrupt;
use crate::conformance::run::external::process::{self, Conditions, Status};
use crate::conformance::run::external::sandbox::{Quota, Sandbox};
use crate::conformance::run::external::scratch::Scratch;
use crate::diagnostic::Locale;
use crate::grade::submission::Submission;

const TIME_LIMIT: Duration = Duration::from_secs(60);
const MEMORY_MEBIBYTES: u64 = 2048;

/// Each gives a wrong password, so that none is asked for. The archive's path comes next.
const SEVEN_ZIP: &[&str] = &["x", "-y", "-pnone"];
const UNRAR: &[&str] = &["x", "-y", "-p-"];
const BSDTAR: &[&str] = &["--passphrase", "none", "-xf"];
const TOOLS: [(&str, &[&str]); 6] = [
    ("7z", SEVEN_ZIP),
    ("7zz", SEVEN_ZIP),
    ("7za", SEVEN_ZIP),
    ("unrar", UNRAR),
    ("bsdtar", BSDTAR),
    ("unar", &["-quiet", "-no-directory", "-password", "none"]),
];
/// Installers leave these off the path. Windows's own `tar` is bsdtar.
const WINDOWS_TOOLS: [(&str, &str, &[&str]); 3] = [
    ("ProgramFiles", r"7-Zip\7z.exe", SEVEN_ZIP),
    ("ProgramFiles", r"WinRAR\UnRAR.exe", UNRAR),
    ("SystemRoot", r"System32\tar.exe", BSDTAR),
];

/// Each tool is tried, since `unrar` reads no 7z and Debian's `7z` reads no compressed rar.
pub(super) fn unpack(
    archive: &Path,
    folder: &Path,
    budget: &mut Budget,
    sandbox: &Sandbox,
) -> Result<Omissions, Error> {
    let mut error = Error::NoTool;
    for (program, arguments) in installed_tools() {
        let scratch = Scratch::new()?;
        let (copy, unpacked) =
            (scratch.path().join("archive.bin"), scratch.path().join("unpacked"));
        fs::copy(archive, &copy)?;
        fs::create_dir(&unpacked)?;
        let mut command = Command::new(&program);
        command.args(arguments).arg(&copy).env("LC_ALL", "C.UTF-8");
        let line = shell_words::quote(&program.to_string_lossy()).into_owned();
        let conditions = Conditions {
            working_folder: &unpacked,
            quota: &Quota::new(&unpacked, budget.bytes, budget.entries),
            jail: &sandbox.jail(scratch.path(), archive).with_programs_of(&line).read_only(),
            time: TIME_LIMIT,
            memory_mebibytes: MEMORY_MEBIBYTES,
            stops_at_flood: false,
            locale: Locale::English,
        };
        let (finished, _) = interrupt::guard(|| process::run(command, &[], conditions))?;
        charge(&unpacked, budget)?;
        let said = [finished.output, finished.errors].concat().to_ascii_lowercase();
        let says =
            |words: &[&str]| words.iter().any(|word| String::from_utf8_lossy(&said).contains(word));
        match finished.status {
            Status::Exited(0) => {
                // A copy, since that leaves any links behind.
                Submission::read(&unpacked).copy_to(folder)?;
                return Ok(Omissions::default());
            }
            Status::Flooded | Status::TimedOut => return Err(Error::TooLarge(budget.limits)),
            _ if says(&[
                "wrong password",
                "incorrect password",
                "encrypted file",
                "encryption",
            ]) =>
            {
                return Err(Error::Encrypted);
            }
            _ if says(&["unsupported method", "is not rar archive"]) => {}
            _ => error = Error::Damaged,
        }
    }
    Err(error)
}

fn installed_tools() -> impl Iterator<Item = (PathBuf, &'static [&'static str])> {
    let on_path = TOOLS.into_iter().map(|(name, arguments)| (PathBuf::from(name), arguments));
    let elsewhere = WINDOWS_TOOLS.into_iter().filter(|_| cfg!(windows)).filter_map(
        |(root, file, arguments)| Some((Path::new(&env::var_os(root)?).join(file), arguments)),
    );
    on_path
        .chain(elsewhere)
        .filter_map(|(name, arguments)| Some((which::which(name).ok()?, arguments)))
}

fn charge(unpacked: &Path, budget: &mut Budget) -> Result<(), Error> {
    WalkDir::new(unpacked).min_depth(1).into_iter().flatten().try_for_each(|entry| {
        if entry.depth() > MAX_PATH_DEPTH {
            return Err(Error::TooDeep(MAX_PATH_DEPTH));
        }
        budget.spend(entry.metadata().map_or(0, |file| file.len()), 1)
    })
}
