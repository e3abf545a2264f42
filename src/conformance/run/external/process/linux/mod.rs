//! What Linux adds to Unix: a cheap way to start a confined process, and `/proc` to measure it.

mod spawn;
mod usage;

use std::fs::File;
use std::io;

use rustix::fs::{MemfdFlags, memfd_create};

pub(super) use self::spawn::spawn;
pub(super) use self::usage::usage;

/// It is in memory, and a confined process may open it again as `/dev/stdin`.
pub(super) fn unnamed_file() -> io::Result<File> {
    memfd_create(c"input", MemfdFlags::CLOEXEC).map(File::from).or_else(|_| tempfile::tempfile())
}
