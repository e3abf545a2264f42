//! A process tree on Windows: a job object, and a thread to read each pipe.

#![allow(unsafe_code, reason = "no crate wraps a job's limits and its accounting")]

use std::io::{self, Read, Seek, Write};
use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::ptr;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_ACTIVE_PROCESS,
    JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION, JOB_OBJECT_LIMIT_JOB_MEMORY,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOBOBJECT_BASIC_ACCOUNTING_INFORMATION,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectBasicAccountingInformation,
    JobObjectExtendedLimitInformation, QueryInformationJobObject, SetInformationJobObject,
    TerminateJobObject,
};
use windows_sys::Win32::System::Threading::{CREATE_SUSPENDED, WaitForSingleObject};

use super::activity::{Output, Usage};
use crate::conformance::run::external::sandbox::{Jail, MAX_PROCESSES, Quota};
use crate::stack;

/// How long the pipes may stay open once the job has been ended.
const DRAIN_TIME: Duration = Duration::from_secs(2);
/// A job does not tell whether it is runnable. After this long without running, it is blocked.
const MAX_STALL: Duration = Duration::from_millis(100);

#[link(name = "ntdll")]
unsafe extern "system" {
    /// `ResumeThread` needs a handle that the standard library keeps to itself.
    fn NtResumeProcess(process: HANDLE) -> i32;
}

/// Windows ends the tree when the job's handle is closed: on drop, or if doblock is killed.
pub(super) struct ProcessTree {
    job: OwnedHandle,
    leader: Child,
    /// Its senders are never joined, since a process outside the job could hold a pipe open.
    chunks: Receiver<(usize, Vec<u8>)>,
    /// The processor time, and when it was last seen to grow.
    progress: (Duration, Instant),
}

impl ProcessTree {
    pub fn start(
        command: &mut Command,
        input: &[u8],
        memory_bytes: u64,
        jail: &Jail,
        _: &Quota,
    ) -> io::Result<Self> {
        let job = new_job(memory_bytes, jail.is_on())?;
        command.stdin(input_file(input)?).stdout(Stdio::piped()).stderr(Stdio::piped());
        // Suspended, so that it starts nothing before it is in the job.
        let mut leader = command.creation_flags(CREATE_SUSPENDED).spawn()?;
        // SAFETY: both handles are open.
        let is_started = unsafe {
            AssignProcessToJobObject(job.as_raw_handle(), leader.as_raw_handle()) != 0
                && NtResumeProcess(leader.as_raw_handle()) >= 0
        };
        if !is_started {
            let error = io::Error::last_os_error();
            return leader.kill().and(Err(error));
        }
        let (sender, chunks) = mpsc::sync_channel(16);
        forward(0, leader.stdout.take(), sender.clone())?;
        forward(1, leader.stderr.take(), sender)?;
        Ok(Self { job, leader, chunks, progress: (Duration::ZERO, Instant::now()) })
    }

    /// Returns when there is output, when the leader has ended, or after `longest`.
    pub fn wait(
        &mut self,
        longest: Duration,
        output: &mut Output,
    ) -> io::Result<Option<ExitStatus>> {
        match self.chunks.recv_timeout(longest) {
            Ok((stream, chunk)) => output.push(stream, &chunk),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => self.wait_for_leader(longest),
        }
        self.leader.try_wait()
    }

    pub fn usage(&mut self) -> Usage {
        let mut totals = JOBOBJECT_BASIC_ACCOUNTING_INFORMATION::default();
        // SAFETY: the handle is open, and the size is that of `totals`. A failure leaves zeros.
        unsafe {
            QueryInformationJobObject(
                self.job.as_raw_handle(),
                JobObjectBasicAccountingInformation,
                (&raw mut totals).cast(),
                size_of_val(&totals) as u32,
                ptr::null_mut(),
            )
        };
        let tenths_of_microseconds = totals.TotalUserTime + totals.TotalKernelTime;
        let processor_time = Duration::from_micros(tenths_of_microseconds as u64 / 10);
        if processor_time > self.progress.0 {
            self.progress = (processor_time, Instant::now());
        }
        let is_runnable = self.progress.1.elapsed() < MAX_STALL;
        Usage { processor_time, is_runnable, ..Usage::default() }
    }

    /// Kills what is left, and takes the rest of the output.
    pub fn end(self, output: &mut Output) {
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.job.as_raw_handle(), 1) };
        let ended = Instant::now();
        while let Some(left) = DRAIN_TIME.checked_sub(ended.elapsed())
            && let Ok((stream, chunk)) = self.chunks.recv_timeout(left)
        {
            output.push(stream, &chunk);
        }
        // Its working folder cannot be removed until it is gone.
        self.wait_for_leader(DRAIN_TIME);
    }

    fn wait_for_leader(&self, longest: Duration) {
        // SAFETY: the handle is open.
        unsafe { WaitForSingleObject(self.leader.as_raw_handle(), longest.as_millis() as u32) };
    }
}

/// In this job a crash opens no dialog, and allocations past `memory_bytes` fail.
fn new_job(memory_bytes: u64, limits_processes: bool) -> io::Result<OwnedHandle> {
    // SAFETY: both arguments may be null. The result is null, or a handle that nobody else owns.
    let job = unsafe { HandleOrNull::from_raw_handle(CreateJobObjectW(ptr::null(), ptr::null())) };
    let job = OwnedHandle::try_from(job).map_err(|_| io::Error::last_os_error())?;
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION {
        JobMemoryLimit: usize::try_from(memory_bytes).unwrap_or(usize::MAX),
        ..Default::default()
    };
    let basic = &mut limits.BasicLimitInformation;
    basic.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION
        | JOB_OBJECT_LIMIT_JOB_MEMORY;
    if limits_processes {
        basic.LimitFlags |= JOB_OBJECT_LIMIT_ACTIVE_PROCESS;
        basic.ActiveProcessLimit = MAX_PROCESSES as u32;
    }
    // SAFETY: the handle is open, and the size is that of `limits`.
    let is_set = unsafe {
        SetInformationJobObject(
            job.as_raw_handle(),
            JobObjectExtendedLimitInformation,
            (&raw const limits).cast(),
            size_of_val(&limits) as u32,
        ) != 0
    };
    if is_set { Ok(job) } else { Err(io::Error::last_os_error()) }
}

/// A file, unlike a pipe, needs nobody to feed it.
fn input_file(input: &[u8]) -> io::Result<Stdio> {
    if input.is_empty() {
        return Ok(Stdio::null());
    }
    let mut file = tempfile::tempfile()?;
    file.write_all(input)?;
    file.rewind()?;
    Ok(file.into())
}

fn forward(
    stream: usize,
    pipe: Option<impl Read + Send + 'static>,
    sender: SyncSender<(usize, Vec<u8>)>,
) -> io::Result<()> {
    let mut pipe = pipe.ok_or(io::ErrorKind::BrokenPipe)?;
    let reader = stack::small_thread().ok_or(io::ErrorKind::OutOfMemory)?.spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(count @ 1..) = pipe.read(&mut buffer)
            && sender.send((stream, buffer[..count].to_vec())).is_ok()
        {}
    });
    reader.map(drop)
}
