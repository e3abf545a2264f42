//! Sorting the paths on the command line. `turma/*` also brings in the class's file, and strays.

use std::path::PathBuf;

use super::arguments::Arguments;
use crate::cli::{Exit, Session};
use crate::grade::config;
use crate::grade::intake::is_submission_file;

catalog! {
    phrases {
        NOT_A_FOLDER:
            "`{name}` is not a folder, an archive or a C program",
            "`{name}` não é uma pasta, um arquivo compactado nem um programa em C";
        SKIPPED: "`{name}` is not a folder, and is left out", "`{name}` não é uma pasta e foi ignorado";
    }
}

/// Those that hold students' work. One of several that does not exist is kept, to get a row.
pub(super) fn choose_paths(
    arguments: &mut Arguments,
    session: &Session,
) -> Result<Vec<PathBuf>, Exit> {
    let Some(first) = arguments.folders.first() else { return Ok(vec![".".into()]) };
    let is_alone = arguments.folders.len() == 1;
    let mut paths = Vec::new();
    for path in &arguments.folders {
        if path.is_file() && path.ends_with(config::FILE_NAME) {
            arguments.config.get_or_insert(path.clone());
        } else if path.is_dir()
            || is_submission_file(path, is_alone)
            || !(is_alone || path.exists())
        {
            paths.push(path.clone());
        } else if !is_alone {
            session.say(&SKIPPED.with("name", path.display()).text(session.locale));
        }
    }
    match paths.is_empty() {
        true => Err(session.usage_error(NOT_A_FOLDER.with("name", first.display()))),
        false => Ok(paths),
    }
}
