//! Reading and writing files, with one-line errors.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::session::{Exit, Session};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::{self, *};
use crate::preflight::{self, Task};
use crate::source::{MAX_SOURCE_BYTES, Source};

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Session {
    /// As [`Self::read_source`], and fails unless there is memory for `task` too.
    pub fn read_for(&self, path: &Path, task: Task) -> Result<Source, Exit> {
        let source = self.read_source(path)?;
        preflight::source(source.text(), task).map_err(|_| self.out_of_memory(source.name()))?;
        Ok(source)
    }

    /// Reads and decodes a program or stack code. `-` is standard input.
    pub fn read_source(&self, path: &Path) -> Result<Source, Exit> {
        let name = if is_standard_stream(path) { "<stdin>".into() } else { path.to_string_lossy() };
        let bytes = self.read_bytes(path, MAX_SOURCE_BYTES + 1)?;
        preflight::decoding(&bytes).map_err(|_| self.out_of_memory(&name))?;
        Source::decode(&name, &bytes).map_err(|reason| {
            self.report(&Source::blank(&name), &reason.into());
            Exit::Failed
        })
    }

    /// At most `limit` bytes, so that a file without an end does no harm.
    pub fn read_bytes(&self, path: &Path, limit: usize) -> Result<Vec<u8>, Exit> {
        let read = |source: &mut dyn Read| {
            let mut bytes = Vec::new();
            source.take(limit as u64).read_to_end(&mut bytes).map(|_| bytes)
        };
        let bytes = match is_standard_stream(path) {
            true => read(&mut io::stdin()),
            false => read(&mut self.open(path)?),
        };
        bytes.map_err(|error| match error.kind() {
            io::ErrorKind::OutOfMemory => self.out_of_memory(&path.to_string_lossy()),
            _ => self.cannot_read(path, &error),
        })
    }

    pub fn open(&self, path: &Path) -> Result<File, Exit> {
        if path.is_dir() {
            return Err(self.file_error(path, FILE_IS_FOLDER.whole_file()));
        }
        File::open(path).map_err(|error| self.cannot_read(path, &error))
    }

    fn cannot_read(&self, path: &Path, error: &io::Error) -> Exit {
        self.file_error(
            path,
            match error.kind() {
                // On Windows, a wildcard that matches nothing is an invalid name.
                io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => {
                    FILE_NOT_FOUND.whole_file()
                }
                kind => CANNOT_READ.whole_file().with("reason", catalog::reason(kind)),
            },
        )
    }

    /// Replaces a file whole, or leaves it as it was. `-` is standard output.
    pub fn write_file(&self, path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Exit> {
        if is_standard_stream(path) {
            return self.print(bytes);
        }
        replace(path, bytes.as_ref()).map_err(|error| match path.is_dir() {
            true => self.file_error(path, FILE_IS_FOLDER.whole_file()),
            false => self.cannot_write(path, &error),
        })
    }

    pub fn cannot_write(&self, path: &Path, error: &io::Error) -> Exit {
        self.file_error(
            path,
            CANNOT_WRITE.whole_file().with("reason", catalog::reason(error.kind())),
        )
    }

    pub fn file_error(&self, path: &Path, diagnostic: Diagnostic) -> Exit {
        self.report(&Source::blank(&path.to_string_lossy()), &diagnostic);
        Exit::Usage
    }
}

/// Writes beside the file and renames, through any link and keeping its permissions.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe has no contents to lose, and must not be renamed over.
        return fs::write(path, bytes);
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    // Made as any new file is, since a temporary one would be private to its owner.
    let mut temporary = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    temporary.write_all(bytes)?;
    if let Some(existing) = existing {
        temporary.as_file().set_permissions(existing.permissions())?;
        temporary.as_file().sync_all()?;
    }
    temporary.persist(&path).map(drop).map_err(|error| error.error)
}
