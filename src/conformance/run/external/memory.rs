//! Capping the memory of a child and of all that it starts.

#![allow(unsafe_code, reason = "no crate in use wraps these system calls")]

use std::io;
use std::process::Command;

use process_wrap::std::{CommandWrap, CommandWrapper};

/// In bytes. Past it, allocations fail.
#[derive(Debug)]
pub(super) struct MemoryCap(pub u64);

#[cfg(unix)]
impl CommandWrapper for MemoryCap {
    /// Data is capped and address space is not, since Java and Go reserve far more than they use.
    fn pre_spawn(&mut self, command: &mut Command, _: &CommandWrap) -> io::Result<()> {
        use std::os::unix::process::CommandExt;

        use rustix::process::{Resource, Rlimit, setrlimit};

        let limits = [(Resource::Data, self.0), (Resource::Core, 0)];
        let cap = move || {
            for (resource, bytes) in limits {
                // Refused only where the limit is lower already.
                let _ = setrlimit(resource, Rlimit { current: Some(bytes), maximum: Some(bytes) });
            }
            Ok(())
        };
        // SAFETY: between fork and exec, `cap` only makes system calls. It takes no lock and
        // allocates nothing.
        unsafe { command.pre_exec(cap) };
        Ok(())
    }
}

#[cfg(windows)]
impl CommandWrapper for MemoryCap {
    /// The child is still suspended, for the job object that will end its family. That job nests
    /// in this one, which also keeps a crash from opening a dialog. Without it the run goes on.
    fn post_spawn(
        &mut self,
        _: &mut Command,
        child: &mut std::process::Child,
        _: &CommandWrap,
    ) -> io::Result<()> {
        use std::os::windows::io::AsRawHandle;
        use std::ptr;

        use windows_sys::Win32::Foundation::CloseHandle;
        use windows_sys::Win32::System::JobObjects::{
            AssignProcessToJobObject, CreateJobObjectW,
            JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION, JOB_OBJECT_LIMIT_JOB_MEMORY,
            JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectExtendedLimitInformation,
            SetInformationJobObject,
        };

        // SAFETY: zero is a valid value for every field of the limits, which outlive the call
        // that reads them. The child's handle is open, and the job's is closed once. The job
        // itself lasts as long as a process is in it.
        unsafe {
            let mut limits: JOBOBJECT_EXTENDED_LIMIT_INFORMATION = std::mem::zeroed();
            limits.BasicLimitInformation.LimitFlags =
                JOB_OBJECT_LIMIT_JOB_MEMORY | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
            limits.JobMemoryLimit = usize::try_from(self.0).unwrap_or(usize::MAX);
            let job = CreateJobObjectW(ptr::null(), ptr::null());
            if !job.is_null() {
                SetInformationJobObject(
                    job,
                    JobObjectExtendedLimitInformation,
                    ptr::from_ref(&limits).cast(),
                    size_of_val(&limits) as u32,
                );
                AssignProcessToJobObject(job, child.as_raw_handle());
                CloseHandle(job);
            }
        }
        Ok(())
    }
}
