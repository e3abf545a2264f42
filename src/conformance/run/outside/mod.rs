//! Running somebody else's compiler or interpreter, unchanged, and judging what it does.

mod command;
mod interrupt;
mod probe;
mod process;

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use regex::bytes::Regex;

use self::command::CommandLine;
use self::process::{Finished, Status};
use super::outcome::{Ending, Outcome};
use super::reference::Reference;
use super::trial::{Runner, Trial};
use crate::conformance::suite::expectation::Expectation;
use crate::conformance::suite::files::read_bytes;
use crate::diagnostic::{Locale, Message, Phase, clipped, printable, printable_lines};
use crate::lang::Language;

/// How much of each stream is shown. The cause is usually the last thing said.
const REMARK_LINES: usize = 6;
const REMARK_WIDTH: usize = 200;

catalog! {
    phrases {
        EXIT_CODE: "[exit code {code}]", "[código de saída {code}]";
    }
}

/// How an implementation is to be run, as its user describes it.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub command: String,
    pub language: &'static Language,
    /// The name that it reads its program from.
    pub source_name: Option<PathBuf>,
    /// The name that it writes stack code to.
    pub object: Option<PathBuf>,
    pub reject_pattern: Option<Regex>,
    pub stage: Phase,
    pub timeout: Duration,
    pub locale: Locale,
}

/// An outside implementation. It may be run from many threads at once.
#[derive(Debug)]
pub(crate) struct Implementation {
    pub settings: Settings,
    command_line: CommandLine,
}

impl Implementation {
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);

    /// From here on, Ctrl-C ends whatever has been started and then this process.
    pub fn new(settings: Settings) -> Result<Self, Message> {
        let command_line = CommandLine::new(&settings)?;
        interrupt::watch();
        Ok(Self { settings, command_line })
    }

    /// Runs a program and judges it by verdict and output alone. None if the program's
    /// fault belongs to a later stage.
    pub fn trial(&self, program: &str, input: &[u8], expected: &Expectation) -> Option<Trial> {
        if expected.error.as_ref().is_some_and(|error| error.phase > self.settings.stage) {
            return None;
        }
        let mut outcome = self.run(program, input);
        let is_run = self.settings.stage == Phase::Run && !expected.is_rejection();
        if is_run {
            self.make_allowances(&mut outcome, expected);
        }
        Some(Trial::by_ending(Runner::Outside, outcome, expected, is_run))
    }

    /// Runs one program in a fresh folder. Before stage `run` there is no output.
    pub fn run(&self, program: &str, input: &[u8]) -> Outcome {
        interrupt::guard(|| self.run_in_fresh_folder(program, input)).unwrap_or_else(|error| {
            Outcome::new(Ending::NotStarted, Vec::new(), printable(&error.to_string()))
        })
    }

    fn run_in_fresh_folder(&self, program: &str, input: &[u8]) -> io::Result<Outcome> {
        let Settings { language, source_name, object, stage, timeout, .. } = &self.settings;
        let folder = tempfile::Builder::new().prefix("doblock").tempdir()?;
        let folder = folder.path();
        let default_name = || Path::new("program").with_extension(language.extension);
        let source = folder.join(source_name.clone().unwrap_or_else(default_name));
        for file in object.iter().map(|name| folder.join(name)).chain([source.clone()]) {
            fs::create_dir_all(file.parent().unwrap_or(folder))?;
        }
        fs::write(&source, program)?;

        let runs_it = *stage == Phase::Run && object.is_none();
        let command = self.command_line.command(&source);
        let finished = process::run(command, folder, if runs_it { input } else { &[] }, *timeout)?;
        let ending = self.ending(&finished);
        let remarks = self.remarks(&finished, folder, runs_it && ending == Ending::Accepted);
        let emulator = Reference { timeout: *timeout, locale: self.settings.locale };
        Ok(match object {
            Some(object) if *stage == Phase::Run && ending == Ending::Accepted => {
                let path = folder.join(object);
                match path.is_file().then(|| read_bytes(&path)) {
                    Some(Ok(code)) => {
                        emulator.run_stack_code(&object.to_string_lossy(), &code, input)
                    }
                    _ => Outcome::new(Ending::NoObject, Vec::new(), remarks),
                }
            }
            _ => Outcome::new(ending, if runs_it { finished.output } else { Vec::new() }, remarks),
        })
    }

    fn ending(&self, finished: &Finished) -> Ending {
        match finished.status {
            Status::Exited(0)
                if !self.complains(&finished.output) && !self.complains(&finished.errors) =>
            {
                Ending::Accepted
            }
            Status::Exited(_) => Ending::Rejected,
            Status::Crashed(_) => Ending::Crashed,
            Status::TimedOut => Ending::TimedOut,
            Status::Flooded => Ending::Flooded,
        }
    }

    fn complains(&self, said: &[u8]) -> bool {
        self.settings.reject_pattern.as_ref().is_some_and(|pattern| pattern.is_match(said))
    }

    /// Forgives what a process of its own cannot help.
    fn make_allowances(&self, outcome: &mut Outcome, expected: &Expectation) {
        if self.settings.object.is_some() {
            return;
        }
        // C's text mode on Windows puts a carriage return before each line feed.
        if !outcome.output.starts_with(&expected.output) {
            outcome.output = without_carriage_returns(&outcome.output);
        }
        // An exit code does not tell a rejection from a run-time error.
        if (outcome.ending, Ending::expected(expected)) == (Ending::Rejected, Ending::RunTimeError)
        {
            outcome.ending = Ending::RunTimeError;
            let rest = outcome.output.strip_prefix(expected.output.as_slice());
            if rest.is_some_and(|rest| self.complains(rest)) {
                outcome.output.truncate(expected.output.len());
            }
        }
    }

    fn remarks(&self, finished: &Finished, folder: &Path, without_output: bool) -> String {
        let output = if without_output { &[][..] } else { &finished.output };
        let status = match &finished.status {
            Status::Exited(0) | Status::TimedOut | Status::Flooded => None,
            Status::Exited(code) => Some(EXIT_CODE.with("code", code).text(self.settings.locale)),
            Status::Crashed(cause) => Some(format!("[{cause}]")),
        };
        let said = [output, &finished.errors].into_iter().flat_map(|said| last_lines(said, folder));
        said.chain(status).collect::<Vec<_>>().join("\n")
    }
}

/// Printable, and without the folder's random name, so that two reports compare.
fn last_lines(said: &[u8], folder: &Path) -> Vec<String> {
    let folder = format!("{}{}", folder.display(), std::path::MAIN_SEPARATOR);
    let lines = said.rsplit(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
    let mut last: Vec<_> = lines
        .filter(|line| !line.is_empty())
        .take(REMARK_LINES)
        .map(|line| {
            // What is not UTF-8 most likely comes from a source file saved on Windows.
            let legacy = |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(line).0;
            let line = str::from_utf8(line).map_or_else(legacy, Into::into);
            printable_lines(&clipped(&line.replace(&folder, ""), REMARK_WIDTH))
        })
        .collect();
    last.reverse();
    last
}

fn without_carriage_returns(output: &[u8]) -> Vec<u8> {
    let is_kept = |&index: &usize| !output[index..].starts_with(b"\r\n");
    (0..output.len()).filter(is_kept).map(|index| output[index]).collect()
}
