//! A student's folder, which is only ever read.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::file_names::is_hidden;
use crate::suite::files::read_bytes;

/// Far more than any compiler has, and few enough for a folder given by mistake.
const MAX_FILES: usize = 20_000;
const MAX_BYTES_COPIED: u64 = 1 << 30;
/// A larger file is a video or the like, and no part of a compiler.
const MAX_FILE_BYTES: u64 = 256 << 20;

pub(super) struct Submission {
    root: PathBuf,
    /// From the root, with the shallowest first. Hidden files and links are left out.
    pub files: Vec<PathBuf>,
}

impl Submission {
    pub fn read(root: &Path) -> Self {
        let is_shown = |entry: &DirEntry| entry.depth() == 0 || !is_hidden(entry.file_name());
        let entries = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_shown);
        let files = entries.flatten().filter(|entry| entry.file_type().is_file()).take(MAX_FILES);
        let mut files: Vec<_> = files
            .filter_map(|entry| Some(entry.path().strip_prefix(root).ok()?.to_owned()))
            .collect();
        files.sort_by_key(|file| file.components().count());
        Self { root: root.to_owned(), files }
    }

    pub fn path(&self, file: &Path) -> PathBuf {
        self.root.join(file)
    }

    pub fn contents(&self, file: &Path) -> Option<Vec<u8>> {
        read_bytes(&self.path(file)).ok()
    }

    /// The shallowest file whose name is `name`, in any case.
    pub fn find(&self, name: &str) -> Option<&Path> {
        let is_named =
            |file: &&PathBuf| file.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name));
        self.files.iter().find(is_named).map(PathBuf::as_path)
    }

    pub fn with_extension(&self, extensions: &[&str]) -> impl Iterator<Item = &Path> {
        let is_wanted = |file: &&Path| {
            let extension = file.extension().unwrap_or_default();
            extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
        };
        self.files.iter().map(PathBuf::as_path).filter(is_wanted)
    }

    /// A file that cannot be read, or is huge, is left out.
    pub fn copy_to(&self, scratch: &Path) -> io::Result<()> {
        let mut copied = 0;
        for file in &self.files {
            let size =
                File::open(self.path(file)).and_then(|file| file.metadata()).map(|it| it.len());
            let Ok(size @ ..=MAX_FILE_BYTES) = size else { continue };
            copied += size;
            if copied > MAX_BYTES_COPIED {
                return Err(io::ErrorKind::FileTooLarge.into());
            }
            let copy = scratch.join(file);
            fs::create_dir_all(copy.parent().unwrap_or(scratch))?;
            fs::copy(self.path(file), copy)?;
        }
        Ok(())
    }
}

/// With `/` on every system, so that reports compare.
pub(super) fn shown(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
