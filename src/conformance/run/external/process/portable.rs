//! Starting a process on macOS and the other Unix systems, which tell nothing of its usage.

#![allow(unsafe_code, reason = "no crate in use sets a child's resource limits")]

use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};

use rustix::process::{Pid, Resource, Rlimit, setrlimit};
pub(super) use tempfile::tempfile as unnamed_file;

use super::activity::Usage;
use crate::conformance::run::external::sandbox::Jail;

/// Gives the leader of a new process group.
pub(super) fn spawn(
    command: &mut Command,
    [input, output, errors]: [OwnedFd; 3],
    limits: Vec<(Resource, u64)>,
    _: &Jail,
    _: &Path,
) -> io::Result<(Pid, Option<OwnedFd>)> {
    let set_limits = move || {
        for &(resource, limit) in &limits {
            // Refused only where the limit is lower already, or is not supported.
            let _ = setrlimit(resource, Rlimit { current: Some(limit), maximum: Some(limit) });
        }
        Ok(())
    };
    // SAFETY: between fork and exec, `set_limits` only makes system calls. It takes no lock and
    // allocates nothing.
    unsafe { command.pre_exec(set_limits) };
    let child = command.process_group(0).stdin(input).stdout(output).stderr(errors).spawn();
    // The pipes end only when our copies of their writing ends are closed too.
    command.stdout(Stdio::null()).stderr(Stdio::null());
    Ok((Pid::from_child(&child?), None))
}

pub(super) fn usage(_: Pid) -> Usage {
    Usage::default()
}
