//! Starting a process as `posix_spawn` does, with limits and confinement set before `exec`.
//!
//! `Command::pre_exec` could set them, but it makes the standard library `fork`. That copies our
//! page tables and stalls every thread, and costs more than a small compiler's whole run. Here
//! the child borrows our memory until it calls `exec`, while the calling thread is suspended.

#![allow(unsafe_code, reason = "no crate wraps `clone` with CLONE_VFORK")]

use std::collections::BTreeMap;
use std::ffi::{CString, OsStr, c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::Command;
use std::{env, io, iter, ptr};

use rustix::io::retry_on_intr;
use rustix::process::{self, Pid, PidfdFlags, Resource, Rlimit, Signal, WaitOptions};
use rustix::stdio;

use crate::conformance::run::external::sandbox::{Jail, Restrictions};

const CHILD_STACK_BYTES: usize = 256 << 10;

/// All that the child needs, made beforehand so that it allocates nothing and takes no lock.
struct Launch<'jail> {
    arguments: StringArray,
    environment: StringArray,
    folder: CString,
    streams: [OwnedFd; 3],
    limits: Vec<(Resource, u64)>,
    restrictions: Option<Restrictions<'jail>>,
    /// Set by the child if it cannot start the program.
    error: Option<io::Error>,
}

/// As `exec` takes it.
struct StringArray {
    strings: Vec<CString>,
    /// To each of `strings`, and then null.
    pointers: Vec<*const c_char>,
}

/// Gives the leader of a new process group, and a descriptor that tells when it has ended.
pub(in super::super) fn spawn(
    command: &Command,
    streams: [OwnedFd; 3],
    limits: Vec<(Resource, u64)>,
    jail: &Jail,
    writable: &Path,
) -> io::Result<(Pid, Option<OwnedFd>)> {
    let words = iter::once(command.get_program()).chain(command.get_args());
    let folder = command.get_current_dir().unwrap_or(Path::new("."));
    let mut launch = Launch {
        arguments: StringArray::new(words.map(|word| word.as_bytes().to_vec()))?,
        environment: environment(command, !jail.is_on())?,
        folder: CString::new(folder.as_os_str().as_bytes())?,
        streams,
        limits,
        restrictions: jail.restrictions(writable)?,
        error: None,
    };
    // Of 16-byte units, which is how a stack must be aligned.
    let mut stack: Box<[MaybeUninit<u128>]> = Box::new_uninit_slice(CHILD_STACK_BYTES / 16);
    let flags = libc::CLONE_VM | libc::CLONE_VFORK | libc::SIGCHLD;
    // SAFETY: this thread is suspended until the child has called `exec` or has ended, so `stack`
    // and `launch` outlive the child's use of them and nobody else touches them. The only signal
    // handler that the child could run meanwhile is that of Ctrl-C, which just wakes a thread.
    let child = unsafe {
        libc::clone(
            child_main,
            stack.as_mut_ptr_range().end.cast(),
            flags,
            (&raw mut launch).cast(),
        )
    };
    let child = Pid::from_raw(child.max(0)).ok_or_else(io::Error::last_os_error)?;
    if let Some(error) = launch.error {
        retry_on_intr(|| process::waitpid(Some(child), WaitOptions::empty()))?;
        return Err(error);
    }
    Ok((child, process::pidfd_open(child, PidfdFlags::empty()).ok()))
}

extern "C" fn child_main(launch: *mut c_void) -> c_int {
    // SAFETY: `spawn` passes its `Launch`, and is suspended while this runs.
    let launch = unsafe { &mut *launch.cast::<Launch>() };
    launch.error = Some(launch.set_up().err().unwrap_or_else(|| launch.exec()));
    // SAFETY: unlike `exit`, this runs none of the parent's clean-up.
    unsafe { libc::_exit(127) }
}

impl Launch<'_> {
    /// In the child, whose descriptors, folder and signal actions are copies of its own.
    fn set_up(&self) -> io::Result<()> {
        let [input, output, errors] = &self.streams;
        stdio::dup2_stdin(input)?;
        stdio::dup2_stdout(output)?;
        stdio::dup2_stderr(errors)?;
        process::chdir(self.folder.as_c_str())?;
        process::setpgid(None, None)?;
        process::set_parent_process_death_signal(Some(Signal::KILL))?;
        // SAFETY: it restores the default action, which Rust's runtime has changed.
        unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
        for &(resource, limit) in &self.limits {
            // Refused only where the limit is lower already.
            let _ =
                process::setrlimit(resource, Rlimit { current: Some(limit), maximum: Some(limit) });
        }
        let Some(restrictions) = &self.restrictions else { return Ok(()) };
        // Descriptors that doblock was started with are not passed on. Linux has this from 5.11,
        // and so wherever it has Landlock.
        // SAFETY: the call takes no pointer, and closes nothing before `exec`.
        unsafe { libc::syscall(libc::SYS_close_range, 3, u32::MAX, libc::CLOSE_RANGE_CLOEXEC) };
        restrictions.enforce()
    }

    /// Returns only if it fails.
    fn exec(&self) -> io::Error {
        let Self { arguments, environment, .. } = self;
        let program = arguments.strings[0].as_ptr();
        // SAFETY: each array has pointers to live C strings, and ends in null.
        unsafe {
            libc::execvpe(program, arguments.pointers.as_ptr(), environment.pointers.as_ptr())
        };
        io::Error::last_os_error()
    }
}

impl StringArray {
    fn new(strings: impl Iterator<Item = Vec<u8>>) -> io::Result<Self> {
        let strings = strings.map(CString::new).collect::<Result<Vec<_>, _>>()?;
        let pointers = strings.iter().map(|string| string.as_ptr()).chain([ptr::null()]).collect();
        Ok(Self { strings, pointers })
    }
}

fn environment(command: &Command, inherits: bool) -> io::Result<StringArray> {
    let inherited: Vec<_> = if inherits { env::vars_os().collect() } else { Vec::new() };
    let inherited = inherited.iter().map(|(name, value)| (&**name, Some(&**value)));
    let variables: BTreeMap<&OsStr, _> = inherited.chain(command.get_envs()).collect();
    StringArray::new(
        variables
            .into_iter()
            .filter_map(|(name, value)| Some([name.as_bytes(), value?.as_bytes()].join(&b'='))),
    )
}
