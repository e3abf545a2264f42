//! Measuring a process group through `/proc`.

#![allow(unsafe_code, reason = "rustix's `getpgid` cannot give the group 0 of kernel threads")]

use std::collections::HashMap;
use std::fs::{self, DirEntry};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::time::Duration;

use rustix::param::{clock_ticks_per_second, page_size};
use rustix::process::Pid;

use super::super::activity::Usage;
use crate::conformance::run::external::sandbox::{MAX_PROCESSES, MAX_THREADS};

/// The fields of a `stat` file that are of use here. proc_pid_stat(5) numbers them.
struct Stat {
    /// Waiting for the disk counts, since a busy machine causes that too.
    is_runnable: bool,
    /// With those of the children that it has waited for.
    ticks: u64,
    threads: usize,
    resident_pages: u64,
}

/// Every process is asked for its group, since an orphan is no longer among anyone's children.
pub(in super::super) fn usage(group: Pid) -> Usage {
    let is_member = |entry: &DirEntry| {
        let id = entry.file_name().to_str().and_then(|name| name.parse().ok());
        // SAFETY: the call takes no pointer.
        id.is_some_and(|id| unsafe { libc::getpgid(id) } == group.as_raw_pid())
    };
    let (mut usage, mut ticks, mut unlinked) = (Usage::default(), 0, HashMap::new());
    for entry in entries(Path::new("/proc")).filter(is_member).take(MAX_PROCESSES + 1) {
        let process = entry.path();
        let Some(stat) = Stat::read(&process) else { continue };
        let has_runnable_thread = || {
            let threads = entries(&process.join("task")).take(MAX_THREADS);
            threads.filter_map(|thread| Stat::read(&thread.path())).any(|stat| stat.is_runnable)
        };
        usage.is_runnable =
            usage.is_runnable || stat.is_runnable || (stat.threads > 1 && has_runnable_thread());
        usage.processes += 1;
        usage.threads += stat.threads;
        usage.resident_bytes += stat.resident_pages * page_size() as u64;
        ticks += stat.ticks;

        let open = entries(&process.join("fd")).filter_map(|link| fs::metadata(link.path()).ok());
        let open = open.filter(|file| file.is_file() && file.nlink() == 0);
        unlinked.extend(open.map(|file| ((file.dev(), file.ino()), file.blocks() * 512)));
    }
    usage.processor_time = Duration::from_millis(ticks * 1000 / clock_ticks_per_second());
    usage.unlinked_bytes = unlinked.values().sum();
    usage
}

impl Stat {
    fn read(task: &Path) -> Option<Self> {
        let bytes = fs::read(task.join("stat")).ok()?;
        // The second field is the program's name, in parentheses, and may hold anything.
        let after_name = bytes.rsplit(|&byte| byte == b')').next()?;
        let fields: Vec<_> = str::from_utf8(after_name).ok()?.split_ascii_whitespace().collect();
        let number = |field: usize| fields.get(field - 3)?.parse::<u64>().ok();
        Some(Self {
            is_runnable: ["R", "D"].contains(fields.first()?),
            ticks: (14..=17).filter_map(number).sum(),
            threads: number(20)? as usize,
            resident_pages: number(24)?,
        })
    }
}

fn entries(folder: &Path) -> impl Iterator<Item = DirEntry> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten()
}
