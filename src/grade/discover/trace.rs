//! What `c/runtime.c` records in a trial run: a line for each file that the compiler opens, and for
//! each that it closes twice.

use std::path::{Path, PathBuf};

use crate::conformance::run::external::Files;
use crate::conformance::run::external::compiler_output::decoded;
use crate::grade::source_hints::paths::path_of;

/// The runtime writes here only if the file exists.
pub(super) const FILE_NAME: &str = "doblock-trace";

#[derive(Default)]
pub(super) struct Trace {
    /// The files that it reads without having written them first.
    pub reads: Vec<OpenedFile>,
    pub writes: Vec<PathBuf>,
    /// Whether it opens a file with no name, for want of an argument or an answer.
    pub lacks_a_name: bool,
    /// Where it closes a file that is already closed, as in `main.c:12`.
    pub second_close: Option<String>,
}

pub(super) struct OpenedFile {
    /// In the working folder.
    pub name: PathBuf,
    pub as_written: String,
}

impl Trace {
    /// Takes the trace out of the files that a run has left. It is empty if there is none.
    pub fn take(files: &mut Files) -> Self {
        let mut trace = Self::default();
        let Some(index) = files.iter().position(|(name, _)| name == Path::new(FILE_NAME)) else {
            return trace;
        };
        for line in files.remove(index).1.split(|&byte| byte == b'\n') {
            let fields: Vec<_> = line.split(|&byte| byte == b'\t').collect();
            let [event, first, second] = fields[..] else { continue };
            let name = path_of(first);
            let file_name = first.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
            let is_name = file_name.first().is_some_and(|&start| start != b'.')
                && !first.iter().any(u8::is_ascii_control);
            match event {
                b"c" => drop(trace.second_close.get_or_insert(format!(
                    "{}:{}",
                    decoded(first),
                    decoded(second)
                ))),
                _ if !is_name => trace.lacks_a_name = true,
                b"r" if !trace.writes.contains(&name) => {
                    trace.reads.push(OpenedFile { name, as_written: decoded(second) });
                }
                b"w" => trace.writes.push(name),
                _ => {}
            }
        }
        trace
    }
}
