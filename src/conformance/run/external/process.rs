//! One run of an untrusted command, bounded in time, memory and output.

use std::io::{self, Read, Seek, Write};
use std::ops::RangeInclusive;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};
use std::{fs, thread};

use process_wrap::std::{ChildWrapper, CommandWrap};

use super::interrupt;
use super::memory::MemoryCap;
use crate::conformance::run::outcome::MAX_OUTPUT_BYTES;

/// How often a silent child is looked at, and one that has closed its streams.
const GLANCE: Duration = Duration::from_millis(10);
const LAST_MOMENTS: Duration = Duration::from_micros(100);
/// How long the streams may stay open once the family has been ended.
const DRAIN_TIME: Duration = Duration::from_secs(2);
/// How long to wait before each further try at starting a command.
const PAUSES_BEFORE_RESTART: [Duration; 2] =
    [Duration::from_millis(20), Duration::from_millis(300)];
/// More than this in the working folder is a flood too.
const MAX_FILE_BYTES: u64 = 64 << 20;
/// How a shell reports a command that it cannot run, and one that a signal has ended.
const CANNOT_RUN: [i32; 3] = [126, 127, 9009];
const SIGNALS_UNDER_A_SHELL: RangeInclusive<i32> = 132..=139;

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub time: Duration,
    pub memory_mebibytes: u64,
    /// Whether the files in its folder count towards a flood.
    pub counts_files: bool,
}

pub(crate) struct Finished {
    pub status: Status,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Status {
    Exited(i32),
    Crashed(String),
    TimedOut,
    Flooded,
}

/// By the time this returns, the child and all that it started have been ended.
pub(crate) fn run(
    mut command: Command,
    folder: &Path,
    input: &[u8],
    limits: Limits,
) -> io::Result<Finished> {
    command.current_dir(folder).env("PWD", folder);
    command.stdin(feed(input)?).stdout(Stdio::piped()).stderr(Stdio::piped());

    let mut family = Family::start(command, MemoryCap(limits.memory_mebibytes << 20))?;
    let mut streams = Streams::read(family.0.as_mut())?;
    let started = Instant::now();
    let status = loop {
        // The child alone: what it has left running is not waited for.
        if let Some(status) = family.0.inner_mut().try_wait()? {
            break Status::from(status);
        }
        let may_fill_the_disk = limits.counts_files && started.elapsed() > GLANCE;
        if streams.is_flooded() || (may_fill_the_disk && bytes_in(folder) > MAX_FILE_BYTES) {
            break Status::Flooded;
        }
        if started.elapsed() >= limits.time || interrupt::is_requested() {
            break Status::TimedOut;
        }
        if !streams.receive(GLANCE) {
            thread::sleep(LAST_MOMENTS);
        }
    };
    drop(family);

    let ended = Instant::now();
    while !streams.is_flooded() && streams.receive(GLANCE) && ended.elapsed() < DRAIN_TIME {}
    let status = if streams.is_flooded() { Status::Flooded } else { status };
    let [output, errors] = streams.collected;
    Ok(Finished { status, output, errors })
}

/// A file, unlike a pipe, needs nobody to feed it.
fn feed(input: &[u8]) -> io::Result<Stdio> {
    if input.is_empty() {
        return Ok(Stdio::null());
    }
    let mut file = tempfile::tempfile()?;
    file.write_all(input)?;
    file.rewind()?;
    Ok(file.into())
}

/// A child with its descendants, all ended on drop.
struct Family(Box<dyn ChildWrapper>);

impl Family {
    fn start(command: Command, memory: MemoryCap) -> io::Result<Self> {
        let mut command = CommandWrap::from(command);
        command.wrap(memory);
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        persistently(|| command.spawn()).map(Self)
    }
}

/// A good program may fail to start once, as while a virus scanner or another process holds its
/// file. That must not cost its author a case, or the whole grade.
fn persistently<Child>(mut start: impl FnMut() -> io::Result<Child>) -> io::Result<Child> {
    for pause in PAUSES_BEFORE_RESTART {
        match start() {
            Err(error) if error.kind() != io::ErrorKind::NotFound => thread::sleep(pause),
            outcome => return outcome,
        }
    }
    start()
}

impl Drop for Family {
    fn drop(&mut self) {
        // Fails only if nobody is left to end.
        let _ = self.0.kill();
    }
}

/// Standard output and standard error. Their readers are never joined, since a process
/// that has left the family could hold a pipe open for ever.
struct Streams {
    chunks: Receiver<(usize, Vec<u8>)>,
    collected: [Vec<u8>; 2],
}

impl Streams {
    fn read(child: &mut dyn ChildWrapper) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(16);
        forward(0, child.stdout().take(), sender.clone())?;
        forward(1, child.stderr().take(), sender)?;
        Ok(Self { chunks, collected: Default::default() })
    }

    /// Waits for more, and gives false once both streams are closed.
    fn receive(&mut self, longest: Duration) -> bool {
        match self.chunks.recv_timeout(longest) {
            Ok((stream, chunk)) => self.collected[stream].extend(chunk),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return false,
        }
        true
    }

    fn is_flooded(&self) -> bool {
        self.collected.iter().any(|bytes| bytes.len() > MAX_OUTPUT_BYTES)
    }
}

fn forward(
    stream: usize,
    pipe: Option<impl Read + Send + 'static>,
    sender: SyncSender<(usize, Vec<u8>)>,
) -> io::Result<()> {
    let mut pipe = pipe.ok_or(io::ErrorKind::BrokenPipe)?;
    let reader = thread::Builder::new().spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(count @ 1..) = pipe.read(&mut buffer)
            && sender.send((stream, buffer[..count].to_vec())).is_ok()
        {}
    });
    reader.map(drop)
}

fn bytes_in(folder: &Path) -> u64 {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.metadata().ok()).map(|file| file.len()).sum()
}

impl From<ExitStatus> for Status {
    fn from(status: ExitStatus) -> Self {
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

#[test]
fn a_failed_start_is_tried_twice_more_unless_the_program_is_missing() {
    use io::ErrorKind::{ExecutableFileBusy, NotFound, PermissionDenied};

    let after = |failures: &[io::ErrorKind]| {
        let mut failures = failures.iter();
        let start = || failures.next().map_or(Ok(()), |&kind| Err(kind.into()));
        persistently(start).map_err(|error| error.kind())
    };
    assert_eq!(after(&[ExecutableFileBusy, PermissionDenied]), Ok(()));
    assert_eq!(after(&[PermissionDenied; 3]), Err(PermissionDenied));
    assert_eq!(after(&[NotFound]), Err(NotFound));
}

#[test]
fn a_windows_exception_is_a_crash_and_exit_minus_one_is_not() {
    let (access_violation, stack_overflow) = (0xC000_0005_u32, 0xC000_00FD_u32);
    assert!(is_crash(access_violation as i32) && is_crash(stack_overflow as i32));
    assert!(is_crash(126) && is_crash(127));
    assert!(!is_crash(-1) && !is_crash(1) && !is_crash(255));
}
