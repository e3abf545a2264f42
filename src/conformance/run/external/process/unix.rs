//! A process tree on Unix: a process group, whose pipes are polled without any other thread.

use std::fs::File;
use std::io::{self, PipeReader, Read, Seek, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus};
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{Errno, retry_on_intr};
use rustix::process::{
    Pid, Resource, Signal, WaitOptions, kill_process, kill_process_group, waitpid,
};

use super::activity::{Output, Usage};
#[cfg(target_os = "linux")]
use super::linux as system;
#[cfg(not(target_os = "linux"))]
use super::portable as system;
use crate::conformance::run::external::sandbox::{Jail, Quota};

/// How often to ask after a process that has closed its pipes, if its exit cannot be polled.
const EXIT_POLL_INTERVAL: Duration = Duration::from_micros(100);
/// Enough to empty a pipe. A process that has left the group could keep it full for ever.
const MAX_FINAL_READS: usize = 64;

/// Ended on drop.
pub(super) struct ProcessTree {
    leader: Pid,
    is_reaped: bool,
    /// Readable once the leader has ended.
    exit: Option<OwnedFd>,
    /// None once closed.
    pipes: [Option<PipeReader>; 2],
}

impl ProcessTree {
    pub fn start(
        command: &mut Command,
        input: &[u8],
        memory_bytes: u64,
        jail: &Jail,
        quota: &Quota,
    ) -> io::Result<Self> {
        let ((output, output_writer), (errors, errors_writer)) = (io::pipe()?, io::pipe()?);
        let streams = [input_file(input)?.into(), output_writer.into(), errors_writer.into()];
        // Data is capped and address space is not, since Java and Go reserve far more than they use.
        let mut limits = vec![(Resource::Data, memory_bytes), (Resource::Core, 0)];
        limits.extend(jail.is_on().then_some((Resource::Fsize, quota.max_bytes())));
        let (leader, exit) = system::spawn(command, streams, limits, jail, quota.folder())?;
        Ok(Self { leader, is_reaped: false, exit, pipes: [Some(output), Some(errors)] })
    }

    /// Returns when there is output, when the leader has ended, or after `longest`.
    pub fn wait(
        &mut self,
        longest: Duration,
        output: &mut Output,
    ) -> io::Result<Option<ExitStatus>> {
        if self.exit.is_none() && self.pipes.iter().all(Option::is_none) {
            thread::sleep(EXIT_POLL_INTERVAL);
        } else {
            self.read(longest, output)?;
        }
        let ended = waitpid(Some(self.leader), WaitOptions::NOHANG)?;
        self.is_reaped = ended.is_some();
        Ok(ended.map(|(_, status)| ExitStatus::from_raw(status.as_raw())))
    }

    pub fn usage(&mut self) -> Usage {
        system::usage(self.leader)
    }

    /// Kills what is left, and takes the rest of the output.
    pub fn end(mut self, output: &mut Output) {
        // Fails only if nobody is left.
        let _ = kill_process_group(self.leader, Signal::KILL);
        for _ in 0..MAX_FINAL_READS {
            if !self.read(Duration::ZERO, output).unwrap_or(false) {
                break;
            }
        }
    }

    /// Whether there was any output.
    fn read(&mut self, longest: Duration, output: &mut Output) -> io::Result<bool> {
        let sources = self.pipes.iter().flatten().map(AsFd::as_fd);
        let sources = sources.chain(self.exit.as_ref().map(AsFd::as_fd));
        let mut events: Vec<_> =
            sources.map(|source| PollFd::from_borrowed_fd(source, PollFlags::IN)).collect();
        match poll(&mut events, Timespec::try_from(longest).ok().as_ref()) {
            Ok(_) | Err(Errno::INTR) => {}
            Err(error) => return Err(error.into()),
        }
        let ready: Vec<_> = events.iter().map(|event| !event.revents().is_empty()).collect();
        let open = self.pipes.iter_mut().enumerate().filter(|(_, pipe)| pipe.is_some());
        let (mut buffer, mut has_read) = ([0; 1 << 16], false);
        for ((stream, pipe), _) in open.zip(ready).filter(|&(_, is_ready)| is_ready) {
            match pipe.as_mut().map_or(Ok(0), |pipe| pipe.read(&mut buffer))? {
                0 => *pipe = None,
                count => {
                    output.push(stream, &buffer[..count]);
                    has_read = true;
                }
            }
        }
        Ok(has_read)
    }
}

impl Drop for ProcessTree {
    fn drop(&mut self) {
        if !self.is_reaped {
            let _ = kill_process_group(self.leader, Signal::KILL);
            let _ = kill_process(self.leader, Signal::KILL);
            let _ = retry_on_intr(|| waitpid(Some(self.leader), WaitOptions::empty()));
        }
    }
}

pub(super) fn has_written_too_large_a_file(status: ExitStatus) -> bool {
    status.signal() == Some(Signal::XFSZ.as_raw())
}

/// A file, unlike a pipe, needs nobody to feed it.
fn input_file(input: &[u8]) -> io::Result<File> {
    if input.is_empty() {
        return File::open("/dev/null");
    }
    let mut file = system::unnamed_file()?;
    file.write_all(input)?;
    file.rewind()?;
    Ok(file)
}
