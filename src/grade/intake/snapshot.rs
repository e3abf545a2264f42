//! Telling whether a submission's files have changed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, Permissions};
use std::hash::Hasher;
use std::io::Read;
use std::path::{Path, PathBuf};

use rustc_hash::FxHasher;

use crate::grade::submission::Submission;

/// Of a larger file, such as a video, the size and this much of the start are enough.
const MAX_BYTES_HASHED: u64 = 4 << 20;

pub(super) struct Snapshot {
    root: PathBuf,
    files: BTreeMap<PathBuf, Fingerprint>,
}

#[derive(PartialEq)]
struct Fingerprint {
    size: u64,
    permissions: Permissions,
    hash: u64,
}

impl Snapshot {
    /// Of a folder or of one file.
    pub fn of(root: &Path) -> Self {
        let submission = Submission::read(root);
        let paths = match root.is_dir() {
            true => submission.files.iter().map(|file| submission.path(file)).collect(),
            false => vec![root.to_owned()],
        };
        let files =
            paths.into_iter().filter_map(|path| Some((path.clone(), Fingerprint::of(&path)?)));
        Self { root: root.to_owned(), files: files.collect() }
    }

    /// Those that have been changed, removed or added since.
    pub fn changed_files(&self) -> Vec<PathBuf> {
        let now = Self::of(&self.root).files;
        let paths: BTreeSet<_> = self.files.keys().chain(now.keys()).collect();
        let has_changed = |path: &&PathBuf| match (self.files.get(*path), now.get(*path)) {
            // doblock's own output may have been sent there.
            (Some(before), Some(_)) if before.size == 0 => false,
            (before, after) => before != after,
        };
        paths.into_iter().filter(has_changed).cloned().collect()
    }
}

impl Fingerprint {
    fn of(file: &Path) -> Option<Self> {
        let metadata = fs::metadata(file).ok().filter(fs::Metadata::is_file)?;
        let (mut bytes, mut hasher) = (Vec::new(), FxHasher::default());
        File::open(file).ok()?.take(MAX_BYTES_HASHED).read_to_end(&mut bytes).ok()?;
        hasher.write(&bytes);
        Some(Self {
            size: metadata.len(),
            permissions: metadata.permissions(),
            hash: hasher.finish(),
        })
    }
}
