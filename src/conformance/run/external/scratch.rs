//! A temporary folder that only the user can enter, and that is removed whatever is left in it.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Those that have not been removed yet.
static LIVE: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// Removed on drop, and on Ctrl-C.
#[derive(Debug)]
pub(crate) struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix("doblock").tempdir()?.keep();
        live().insert(folder.clone());
        Ok(Self(folder))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Leaves it on the disk.
    pub fn keep(&self) -> &Path {
        live().remove(&self.0);
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if live().contains(&self.0) {
            remove(&self.0);
            live().remove(&self.0);
        }
    }
}

/// For when the process is about to end.
pub(super) fn remove_all() {
    let mut live = live();
    std::mem::take(&mut *live).iter().for_each(|folder| remove(folder));
}

fn live() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn remove(folder: &Path) {
    if std::fs::remove_dir_all(folder).is_err() {
        #[cfg(unix)]
        unlock(folder);
        // Nothing more can be done about it.
        let _ = std::fs::remove_dir_all(folder);
    }
}

/// A program may have made a folder that its owner cannot enter.
#[cfg(unix)]
fn unlock(root: &Path) {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::PermissionsExt;

    let mut folders = vec![root.to_owned()];
    while let Some(folder) = folders.pop() {
        let _ = fs::set_permissions(&folder, Permissions::from_mode(0o700));
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let inner = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        folders.extend(inner.map(|entry| entry.path()));
    }
}
