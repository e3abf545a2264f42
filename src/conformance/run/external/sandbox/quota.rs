//! A cap on what a folder holds, at any depth.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use walkdir::WalkDir;

/// After a walk, the next waits this many times as long as it took.
const REST_FACTOR: u32 = 10;

#[derive(Debug)]
pub(crate) struct Quota {
    folder: PathBuf,
    max_bytes: u64,
    max_entries: usize,
    /// The last answer, and until when it stands.
    cached: Mutex<Option<(bool, Instant)>>,
}

impl Quota {
    pub fn new(folder: &Path, max_bytes: u64, max_entries: usize) -> Self {
        Self { folder: folder.to_owned(), max_bytes, max_entries, cached: Mutex::default() }
    }

    pub fn for_run(folder: &Path) -> Self {
        Self::new(folder, 64 << 20, 10_000)
    }

    pub fn for_build(folder: &Path) -> Self {
        Self::new(folder, 2 << 30, 100_000)
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn max_bytes(&self) -> u64 {
        self.max_bytes
    }

    /// Cheap enough to ask at any rate, since the answer may be a little old.
    pub fn is_exceeded(&self) -> bool {
        let mut cached = self.cached.lock().unwrap_or_else(PoisonError::into_inner);
        let started = Instant::now();
        if cached.is_none_or(|(_, expiry)| expiry <= started) {
            let is_exceeded = self.is_exceeded_now();
            *cached = Some((is_exceeded, Instant::now() + started.elapsed() * REST_FACTOR));
        }
        cached.is_some_and(|(is_exceeded, _)| is_exceeded)
    }

    /// A folder that cannot be looked into could hold anything, and so counts as too much.
    pub fn is_exceeded_now(&self) -> bool {
        let mut bytes = 0_u64;
        WalkDir::new(&self.folder).min_depth(1).into_iter().enumerate().any(|(index, entry)| {
            match entry.and_then(|entry| entry.metadata()) {
                Ok(metadata) if metadata.is_file() => bytes = bytes.saturating_add(metadata.len()),
                Err(error) if error.io_error().is_some_and(hides_contents) => return true,
                _ => {}
            }
            bytes > self.max_bytes || index >= self.max_entries
        })
    }
}

/// Windows also denies access to a file that is being deleted.
fn hides_contents(error: &io::Error) -> bool {
    use io::ErrorKind::{InvalidFilename, PermissionDenied};
    cfg!(unix) && matches!(error.kind(), PermissionDenied | InvalidFilename)
}
