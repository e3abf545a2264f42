//! Reading a suite's files from disk.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::problem::Problem;
use crate::diagnostic::catalog::{CANNOT_READ, FILE_NOT_FOUND};
use crate::diagnostic::{Diagnostic, Message};
use crate::source::{MAX_SOURCE_BYTES, Source, Unreadable};

/// Whether a file ends as course files of any language do, and so need not be a case.
pub(super) fn may_be_any_language(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["dat", "txt"].iter().any(|general| extension.eq_ignore_ascii_case(general))
}

/// From the root, in order, without hidden ones. A link to a folder is not followed, as it may loop.
pub(super) fn files_in(root: &Path) -> Result<Vec<PathBuf>, Problem> {
    let (mut folders, mut files) = (vec![root.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        for entry in entries.map_err(|error| cannot_read(&folder, &error))? {
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(entry.path());
            } else if entry.path().is_file() {
                files.extend(entry.path().strip_prefix(root).map(Path::to_owned));
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Enough of a file for [`Source::decode`] to take it or to find it too large.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| cannot_read(path, &error))?;
    Ok(bytes)
}

pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Source, Problem> {
    let unreadable = |reason: Unreadable| Problem::new(name, &Diagnostic::from(reason).code.phrase);
    Source::decode(name, bytes).map_err(unreadable)
}

fn cannot_read(path: &Path, error: &io::Error) -> Problem {
    let message = match error.kind() {
        io::ErrorKind::NotFound => Message::from(&FILE_NOT_FOUND.phrase),
        _ => CANNOT_READ.phrase.with("reason", error),
    };
    Problem::new(&path.to_string_lossy(), message)
}
