//! The fresh folder that each run gets.

use std::path::{Component, Path, PathBuf};
use std::{fs, io, iter};

use walkdir::WalkDir;

use super::sandbox::{Quota, resolved};
use super::scratch::Scratch;
use super::settings::Settings;
use crate::suite::files::read_bytes;

/// How many of the files that a run has written are looked at.
const MAX_FILES: usize = 16;

/// Removed on drop, with all that the run has written.
pub(super) struct Folder {
    root: Scratch,
    pub quota: Quota,
    pub working: PathBuf,
    pub source: PathBuf,
}

impl Folder {
    pub fn new(settings: &Settings, program: Option<&str>) -> io::Result<Self> {
        let Settings { language, source_name, object, layout, .. } = settings;
        let root = Scratch::new()?;
        let mut working = root.path().to_owned();
        working.extend(iter::repeat_n("in", layout.depth));
        let default_name = || Path::new("program").with_extension(language.extension);
        let source = working.join(source_name.clone().unwrap_or_else(default_name));

        let make = |folder: &Path| match folder == root.path() {
            true => Ok(()),
            false => fs::create_dir_all(folder),
        };
        let make_parent = |file: &Path| file.parent().map_or(Ok(()), make);
        let write = |file: &Path, bytes| make_parent(file).and_then(|()| fs::write(file, bytes));
        make(&working)?;
        for name in object.iter().chain(&layout.outputs) {
            make_parent(&working.join(name))?;
        }
        for (name, contents) in &layout.files {
            write(&working.join(name), contents.as_slice())?;
        }
        if let Some(program) = program {
            write(&source, program.as_bytes())?;
            for name in &layout.copies {
                write(&working.join(name), program.as_bytes())?;
            }
        }
        Ok(Self { quota: Quota::for_run(root.path()), root, working, source })
    }

    /// A link out of the folder is not followed: we may read what the run may not.
    pub fn read(&self, name: &Path) -> Option<Vec<u8>> {
        let path = self.working.join(name);
        let is_inside = || resolved(&path).starts_with(resolved(self.root.path()));
        (path.is_file() && is_inside()).then(|| read_bytes(&path).ok())?
    }

    /// Every file, named as from the working folder.
    pub fn files(&self) -> Vec<(PathBuf, Vec<u8>)> {
        let entries = WalkDir::new(self.root.path()).sort_by_file_name().into_iter().flatten();
        let file = |path: &Path| {
            let mut above = self.working.ancestors().enumerate();
            let name = above.find_map(|(levels, folder)| {
                let rest = path.strip_prefix(folder).ok()?;
                Some(PathBuf::from_iter(iter::repeat_n("..", levels)).join(rest))
            })?;
            self.read(&name).map(|contents| (name, contents))
        };
        entries.filter_map(|entry| file(entry.path())).take(MAX_FILES).collect()
    }
}

pub(crate) fn is_same_name(one: &Path, other: &Path) -> bool {
    parts(one).eq(parts(other))
}

/// The parts of a path, less any `.`.
fn parts(path: &Path) -> impl Iterator<Item = Component<'_>> {
    path.components().filter(|part| *part != Component::CurDir)
}

/// How many folders a relative name goes up before it goes down. None for any other name.
pub(crate) fn levels_up(name: &Path) -> Option<usize> {
    let levels = parts(name).take_while(|part| *part == Component::ParentDir).count();
    let goes_down = parts(name).skip(levels).all(|part| matches!(part, Component::Normal(_)));
    (goes_down && name.file_name().is_some()).then_some(levels)
}
