//! One run of an untrusted command, within limits.
//!
//! [`run`] starts the command as a `ProcessTree`, which each system has its own way to do. It
//! collects the output, checks the limits at every `POLL_INTERVAL`, and ends the whole tree.

mod activity;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(all(unix, not(target_os = "linux")))]
mod portable;

mod stopwatch;
#[cfg(test)]
mod tests;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io;
use std::ops::RangeInclusive;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::thread;
use std::time::Duration;

use self::activity::{Output, Usage};
use self::stopwatch::Stopwatch;
#[cfg(unix)]
use self::unix::ProcessTree;
#[cfg(windows)]
use self::windows::ProcessTree;
use super::interrupt;
use super::sandbox::{Jail, MAX_PROCESSES, MAX_THREADS, Quota};
use crate::diagnostic::Locale;

const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// How long to wait before each further try at starting a command.
const RETRY_DELAYS: [Duration; 2] = [Duration::from_millis(20), Duration::from_millis(300)];
/// How a shell reports a command that it cannot run, and one that a signal has ended.
const CANNOT_RUN: [i32; 3] = [126, 127, 9009];
const SIGNALS_UNDER_A_SHELL: RangeInclusive<i32> = 132..=139;

catalog! {
    phrases {
        TOO_MANY_PROCESSES: "too many processes or threads", "processos ou threads em excesso";
        TOO_MUCH_MEMORY: "too much memory", "memória em excesso";
    }
}

/// Where a command runs, and how much it may use.
#[derive(Clone, Copy)]
pub(crate) struct Conditions<'run> {
    pub working_folder: &'run Path,
    /// The folder that it may write in, which holds the working folder.
    pub quota: &'run Quota,
    pub jail: &'run Jail,
    /// As a [`Stopwatch`] counts it.
    pub time: Duration,
    pub memory_mebibytes: u64,
    /// If not, only the start and the end of a flood are kept, and the command goes on.
    pub stops_at_flood: bool,
    pub locale: Locale,
}

pub(crate) struct Finished {
    pub status: Status,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Status {
    Exited(i32),
    Crashed(String),
    TimedOut,
    /// It has printed too much, or written too much to the disk.
    Flooded,
}

/// Also gives the time used. By the time this returns, all that was started has been ended.
pub(crate) fn run(
    mut command: Command,
    input: &[u8],
    conditions: Conditions,
) -> io::Result<(Finished, Duration)> {
    let Conditions { working_folder, quota, jail, .. } = conditions;
    if jail.is_full() {
        let finished = Finished { status: Status::Flooded, output: Vec::new(), errors: Vec::new() };
        return Ok((finished, Duration::ZERO));
    }
    command.current_dir(working_folder).env("PWD", working_folder);
    jail.set_environment(&mut command, quota.folder());

    let memory_bytes = conditions.memory_mebibytes.saturating_mul(1 << 20);
    let mut tree =
        with_retries(|| ProcessTree::start(&mut command, input, memory_bytes, jail, quota))?;
    let (mut output, mut stopwatch) = (Output::default(), Stopwatch::start());
    let is_flooded = |output: &Output| conditions.stops_at_flood && output.is_flooded;
    let status = loop {
        // Only the first process is waited for, not what it leaves running.
        if let Some(status) = tree.wait(POLL_INTERVAL, &mut output)? {
            break Status::from(status);
        }
        if is_flooded(&output) {
            break Status::Flooded;
        }
        if stopwatch.since_last_sample() >= POLL_INTERVAL {
            let usage = tree.usage();
            stopwatch.sample(&usage);
            if let Some(status) = conditions.broken_limit(&usage, &stopwatch) {
                break status;
            }
        }
    };
    let used = stopwatch.used() + stopwatch.since_last_sample().min(POLL_INTERVAL);
    tree.end(&mut output);

    let has_filled_folder = used >= POLL_INTERVAL && quota.is_exceeded_now();
    let status = if is_flooded(&output) || has_filled_folder { Status::Flooded } else { status };
    let [output, errors] = output.streams;
    Ok((Finished { status, output, errors }, used))
}

impl Conditions<'_> {
    fn broken_limit(&self, usage: &Usage, stopwatch: &Stopwatch) -> Option<Status> {
        let crashed = |reason: &str| Some(Status::Crashed(reason.to_owned()));
        if self.jail.is_on() {
            if usage.processes > MAX_PROCESSES || usage.threads > MAX_THREADS {
                return crashed(TOO_MANY_PROCESSES.text(self.locale));
            }
            if usage.resident_bytes >> 20 > self.memory_mebibytes {
                return crashed(TOO_MUCH_MEMORY.text(self.locale));
            }
        }
        let has_hidden_files = usage.unlinked_bytes > self.quota.max_bytes();
        if has_hidden_files || self.quota.is_exceeded() || self.jail.is_full() {
            return Some(Status::Flooded);
        }
        (stopwatch.has_reached(self.time) || interrupt::is_requested()).then_some(Status::TimedOut)
    }
}

/// A good program may fail to start once, as while a virus scanner or another process holds its
/// file. That must not cost its author a case, or the whole grade.
fn with_retries<Child>(mut start: impl FnMut() -> io::Result<Child>) -> io::Result<Child> {
    for delay in RETRY_DELAYS {
        match start() {
            Err(error) if error.kind() != io::ErrorKind::NotFound => thread::sleep(delay),
            outcome => return outcome,
        }
    }
    start()
}

impl From<ExitStatus> for Status {
    fn from(status: ExitStatus) -> Self {
        #[cfg(unix)]
        if unix::has_written_too_large_a_file(status) {
            return Self::Flooded;
        }
        match status.code() {
            Some(code) if !is_crash(code) => Self::Exited(code),
            _ => Self::Crashed(status.to_string()),
        }
    }
}

/// Windows has no signals: an exception's own code becomes the exit code.
fn is_crash(code: i32) -> bool {
    let is_exception = matches!(code as u32, 0x8000_0001..=0x8000_0004 | 0xC000_0000..=0xCFFF_FFFF);
    is_exception
        || CANNOT_RUN.contains(&code)
        || (cfg!(unix) && SIGNALS_UNDER_A_SHELL.contains(&code))
}
