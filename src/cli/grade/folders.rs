//! Which folders are graded, and under what names.

use std::path::PathBuf;

use super::Arguments;
use crate::cli::{Exit, Session};
use crate::grade::{config, is_archive};

catalog! {
    phrases {
        NOT_A_FOLDER: "`{name}` is not a folder", "`{name}` não é uma pasta";
        SKIPPED: "`{name}` is not a folder, and is left out", "`{name}` não é uma pasta e foi ignorado";
    }
}

/// Each with its student's name. `turma/*` also brings in files: the class's own, and strays.
pub(super) fn choose_folders(
    arguments: &mut Arguments,
    session: &Session,
) -> Result<Vec<(String, PathBuf)>, Exit> {
    let mut folders = Vec::new();
    for path in &arguments.folders {
        if path.is_file() && path.ends_with(config::FILE_NAME) {
            arguments.config.get_or_insert(path.clone());
        } else if !path.is_dir() && arguments.folders.len() == 1 {
            return Err(session.usage_error(NOT_A_FOLDER.with("name", path.display())));
        } else if path.is_file() && (!is_archive(path) || path.with_extension("").is_dir()) {
            session.say(&SKIPPED.with("name", path.display()).text(session.locale));
        } else {
            folders.push(path.clone());
        }
    }
    match &arguments.folders[..] {
        [] => folders.push(".".into()),
        [first, ..] if folders.is_empty() => {
            return Err(session.usage_error(NOT_A_FOLDER.with("name", first.display())));
        }
        _ => {}
    }
    let last_part = |folder: &PathBuf| {
        let whole = if folder.file_name().is_some() {
            folder.clone()
        } else {
            folder.canonicalize().unwrap_or_default()
        };
        whole.file_name().unwrap_or(folder.as_os_str()).to_string_lossy().into_owned()
    };
    let names: Vec<_> = folders.iter().map(last_part).collect();
    let named = |(name, folder): (&String, PathBuf)| match names
        .iter()
        .filter(|other| *other == name)
        .count()
    {
        1 => (name.clone(), folder),
        _ => (folder.to_string_lossy().into_owned(), folder),
    };
    Ok(names.iter().zip(folders).map(named).collect())
}
