//! Confinement on Linux, which needs no privilege.
//!
//! Landlock holds a process to its paths, and keeps it from tracing or signalling any other.
//! A seccomp filter (`system_calls`) closes what Landlock leaves open. Root loses its capabilities.

use std::os::fd::OwnedFd;
use std::path::Path;
use std::{fs, io};

use landlock::{
    ABI, Access, AccessFs, BitFlags, CompatLevel, Compatible, PathBeneath, Ruleset, RulesetAttr,
    RulesetCreated, RulesetCreatedAttr, RulesetError, Scope,
};
use rustix::fs::{Mode, OFlags};
use rustix::process::{Resource, Rlimit, setrlimit};
use rustix::thread::{CapabilitySet, CapabilitySets, set_capabilities};
use seccompiler::BpfProgram;

use super::system_calls;
use crate::stack;

/// The newest that has been tested. An older kernel enforces the part that it knows.
const VERSION: ABI = ABI::V6;
const WRITABLE_DEVICES: [&str; 3] = ["/dev/null", "/dev/zero", "/dev/full"];
/// How many more tasks than now the user may have. It bounds a burst between two polls, except
/// for root, whom the kernel exempts.
const SPARE_TASKS: u64 = 4096;

/// A kernel that has both Landlock and seccomp.
#[derive(Debug)]
pub(super) struct Kernel {
    pub confines_signals: bool,
    filter: BpfProgram,
    max_tasks: Option<u64>,
}

/// What one process is about to take upon itself.
pub(in super::super) struct Restrictions<'kernel> {
    kernel: &'kernel Kernel,
    ruleset: RulesetCreated,
}

impl Kernel {
    pub fn probe() -> Option<Self> {
        let strict = || Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
        strict().handle_access(AccessFs::from_all(ABI::V1)).ok()?.create().ok()?;
        let filter = system_calls::filter()?;
        // A filter binds only the thread that applies it.
        let trial = filter.clone();
        let trial = stack::small_thread()?.spawn(move || seccompiler::apply_filter(&trial));
        trial.ok()?.join().ok()?.ok()?;
        let max_tasks = running_tasks().map(|tasks| tasks + SPARE_TASKS);
        Some(Self { confines_signals: strict().scope(Scope::Signal).is_ok(), filter, max_tasks })
    }

    pub fn restrictions<'path>(
        &self,
        readable: impl Iterator<Item = &'path Path>,
        writable: impl Iterator<Item = &'path Path>,
    ) -> io::Result<Restrictions<'_>> {
        let (read, all) = (AccessFs::from_read(VERSION), AccessFs::from_all(VERSION));
        let writable = writable.chain(WRITABLE_DEVICES.map(Path::new)).map(|path| (path, all));
        let rules = readable.map(|path| (path, read)).chain(writable);
        let ruleset = || {
            let ruleset = Ruleset::default().handle_access(all)?.scope(Scope::from_all(VERSION))?;
            let rules = rules.filter_map(|(path, access)| rule(path, access));
            ruleset.create()?.add_rules(rules.map(Ok::<_, RulesetError>))
        };
        Ok(Restrictions { kernel: self, ruleset: ruleset().map_err(io::Error::other)? })
    }
}

impl Restrictions<'_> {
    /// For a child that is about to `exec`: it allocates nothing, and takes no lock.
    pub fn enforce(&self) -> io::Result<()> {
        if let Some(tasks) = self.kernel.max_tasks {
            // Refused only where the limit is lower already.
            let _ =
                setrlimit(Resource::Nproc, Rlimit { current: Some(tasks), maximum: Some(tasks) });
        }
        let none = CapabilitySet::empty();
        set_capabilities(
            None,
            CapabilitySets { effective: none, permitted: none, inheritable: none },
        )?;

        // Only the child itself can name its own entry in /proc, where runtimes find their stack.
        let mut ruleset = self.ruleset.try_clone()?;
        if let Some(rule) = rule(c"/proc/self", AccessFs::from_read(VERSION)) {
            ruleset = ruleset.add_rule(rule).map_err(|_| io::Error::last_os_error())?;
        }
        ruleset.restrict_self().map_err(|_| io::Error::last_os_error())?;
        seccompiler::apply_filter(&self.kernel.filter).map_err(|_| io::Error::last_os_error())
    }
}

/// None if there is no such path.
fn rule(path: impl rustix::path::Arg, access: BitFlags<AccessFs>) -> Option<PathBeneath<OwnedFd>> {
    let file = rustix::fs::open(path, OFlags::PATH | OFlags::CLOEXEC, Mode::empty()).ok()?;
    Some(PathBeneath::new(file, access))
}

/// The fourth field is as in `3/412`.
fn running_tasks() -> Option<u64> {
    let load = fs::read_to_string("/proc/loadavg").ok()?;
    load.split_once('/')?.1.split_whitespace().next()?.parse().ok()
}
