//! Setting up a compiler that has commands to build and run it, in a copy of its folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{Built, Findings, Job, windows_style};
use crate::grade::build::{Builder, in_shell};
use crate::grade::discover::Discovery;
use crate::grade::setup_error::SetupError;
use crate::grade::source_hints::SourceHints;
use crate::grade::source_hints::file::{SourceFile, has_extension};
use crate::grade::source_hints::paths::{folded_parts, has_word, path_of, shorten_absolute_paths};
use crate::grade::submission::{Submission, shown};

/// Languages whose strings look enough like C's.
const SOURCE_EXTENSIONS: [&str; 18] = [
    "c", "h", "cpp", "cc", "hpp", "l", "y", "java", "kt", "py", "js", "ts", "rs", "go", "cs", "rb",
    "php", "sh",
];
const SHELL_EXTENSIONS: [&str; 4] = ["sh", "bat", "cmd", "ps1"];
/// Words in the path of a library that the student did not write.
const LIBRARY_WORDS: [&str; 4] = ["venv", "packages", "modules", "cmakefiles"];
const MAX_SOURCES: usize = 200;

catalog! {
    phrases {
        NO_RUN_COMMAND:
            "it is not clear which program the build makes; give the `run` command in doblock.toml",
            "não está claro qual programa a compilação gera; informe o comando `run` em doblock.toml";
        BUILT_BY_COMMAND: "Built by `{command}`.", "Compilado com `{command}`.";
        RUN_BY_COMMAND: "Run by `{command}`.", "Executado com `{command}`.";
    }
}

impl Job<'_> {
    /// `home` is the folder, within the student's, where the commands start.
    pub(super) fn with_commands(
        &self,
        build: Option<&str>,
        run: Option<&str>,
        home: &Path,
        findings: &mut Findings,
    ) -> Result<Discovery, SetupError> {
        let copy = self.scratch.join("folder");
        fs::create_dir_all(&copy)?;
        self.submission.copy_to(&copy)?;
        let sources: Vec<_> = own_sources(self.submission, &SOURCE_EXTENSIONS).collect();
        let mut hints = SourceHints::of(&sources);
        shorten_paths(&sources, &copy)?;
        windows_style::fix_scripts(self.submission, &copy)?;

        let working = copy.join(home);
        if let Some(build) = build {
            findings.facts.push(BUILT_BY_COMMAND.with("command", build));
            let build = windows_style::command(build, &working);
            let jail = self.jail.clone().with_programs_of(&build);
            Builder::new(&jail, self.course).run(in_shell(&build), &working)?;
        }
        let shown_command =
            run.map(str::to_owned).or_else(|| new_program(&working, self.submission, home));
        let shown_command = shown_command.ok_or_else(|| SetupError::not_set_up(&NO_RUN_COMMAND))?;
        findings.facts.push(RUN_BY_COMMAND.with("command", &shown_command));
        let command = windows_style::run_command(&shown_command, &working, self.submission, home);

        for path in &self.submission.files {
            let name = folded_parts(path).pop().unwrap_or_default();
            let is_run =
                command.to_lowercase().split(['/', '\\', ' ', '"', '\'']).any(|word| word == name);
            let Some(bytes) = is_run.then(|| self.submission.contents(path)).flatten() else {
                continue;
            };
            let first_line =
                bytes.split(|&byte| byte == b'\n').next().unwrap_or_default().trim_ascii();
            if has_extension(path, &SHELL_EXTENSIONS)
                || (first_line.starts_with(b"#!") && first_line.ends_with(b"sh"))
            {
                hints.add_script(&SourceFile::new(path, bytes));
            }
        }
        let jail = self.jail.clone().with_programs_of(&command);
        let built = Built {
            command,
            shown_command,
            home: working,
            jail,
            hints: &hints,
            has_runtime: false,
            is_fully_traced: false,
        };
        self.discover(built, findings)
    }
}

/// The files with these extensions, less libraries.
pub(super) fn own_sources(
    submission: &Submission,
    extensions: &[&str],
) -> impl Iterator<Item = SourceFile> {
    let is_own = |path: &&Path| !has_word(path.parent().unwrap_or(path), &LIBRARY_WORDS);
    let paths = submission.with_extension(extensions).filter(is_own).take(MAX_SOURCES);
    paths.filter_map(|path| Some(SourceFile::new(path, submission.contents(path)?)))
}

/// An absolute path is left if it names a folder or a program of this computer, such as a library.
fn shorten_paths(sources: &[SourceFile], copy: &Path) -> io::Result<()> {
    for source in sources {
        let mut edits = shorten_absolute_paths(source);
        edits.retain(|(range, _)| {
            let path = path_of(&source.bytes[range.clone()]);
            !path.is_dir() && which::which(&path).is_err() && !has_extension(&path, &["jar"])
        });
        if !edits.is_empty() {
            fs::write(copy.join(&source.path), source.edited(edits))?;
        }
    }
    Ok(())
}

/// The command for the one program that a build has made, or made afresh.
fn new_program(working: &Path, submission: &Submission, home: &Path) -> Option<String> {
    let built = Submission::read(working);
    let is_new = |file: &&PathBuf| {
        let (now, before) = (built.contents(file), submission.contents(&home.join(file)));
        // A script that was handed in may have been changed in the copy.
        let is_script = has_extension(file, &["sh"])
            || before.as_ref().is_some_and(|bytes| bytes.starts_with(b"#!"));
        which::which(built.path(file)).is_ok() && now != before && !(is_script && before.is_some())
    };
    match built.files.iter().filter(is_new).collect::<Vec<_>>()[..] {
        [program] => Some(format!("\"./{}\"", shown(program))),
        _ => None,
    }
}
