//! The commands for a compiler in Python or Java that comes without a doblock.toml.

use std::cmp::Reverse;
use std::path::Path;
use std::sync::LazyLock;

use regex::bytes::Regex;

use super::from_commands::own_sources;
use crate::grade::source_hints::file::{SourceFile, regex};
use crate::grade::source_hints::paths::{has_word, shared_ending};
use crate::grade::submission::{Submission, shown};

const MAIN_WORDS: [&str; 4] = ["main", "compilador", "compiler", "principal"];
const TEST_WORDS: [&str; 5] = ["test", "tests", "teste", "testes", "setup"];

static PACKAGE: LazyLock<Regex> = LazyLock::new(|| regex(r"\bpackage\s+([\w.]+)\s*;"));

pub(super) struct DefaultCommands {
    pub build: Option<String>,
    pub run: String,
    pub other_mains: Vec<String>,
}

/// None unless the folder has more code in one of those languages than in C.
pub(super) fn find(submission: &Submission, named_main: Option<&Path>) -> Option<DefaultCommands> {
    let read = |extensions: &[&str]| own_sources(submission, extensions).collect::<Vec<_>>();
    let (python, java) = (read(&["py"]), read(&["java"]));
    let size = |sources: &[SourceFile]| sources.iter().map(SourceFile::size).sum::<usize>();
    let (sources, is_java) =
        if size(&java) > size(&python) { (java, true) } else { (python, false) };
    if sources.is_empty() || size(&sources) <= size(&read(&["c", "h", "cpp", "l", "y"])) {
        return None;
    }
    let is_main = |file: &&SourceFile| match named_main {
        Some(named) => shared_ending(&file.path, named) > 0,
        None if is_java => file.mentions("main") && file.mentions("static"),
        None => {
            let stem = Path::new(file.path.file_stem().unwrap_or_default());
            file.mentions("__name__") || has_word(stem, &MAIN_WORDS) || sources.len() == 1
        }
    };
    let mut mains: Vec<_> = sources.iter().filter(is_main).collect();
    mains.sort_by_cached_key(|file| {
        let stem = Path::new(file.path.file_stem().unwrap_or_default());
        (has_word(&file.path, &TEST_WORDS), !has_word(stem, &MAIN_WORDS), Reverse(file.size()))
    });
    let (main, others) = mains.split_first()?;
    let other_mains = others.iter().map(|file| shown(&file.path)).collect();
    if !is_java {
        return Some(DefaultCommands {
            build: None,
            run: format!("python \"{}\"", shown(&main.path)),
            other_mains,
        });
    }
    let package =
        PACKAGE.captures(&main.code).map(|found| String::from_utf8_lossy(&found[1]).into_owned());
    let folders = package.iter().flat_map(|package| package.split('.')).count();
    let root = Path::new(".").join(main.path.ancestors().nth(folders + 1).unwrap_or(Path::new("")));
    let is_utf8 = sources.iter().all(|file| str::from_utf8(&file.bytes).is_ok());
    let encoding = if is_utf8 { "UTF-8" } else { "ISO-8859-1" };
    let build = format!(
        "javac -encoding {encoding} -d classes -sourcepath \"{}\" \"{}\"",
        shown(&root),
        shown(&main.path)
    );
    let class = main.path.file_stem().unwrap_or_default().to_string_lossy();
    let class = package.map_or(class.to_string(), |package| format!("{package}.{class}"));
    Some(DefaultCommands {
        build: Some(build),
        run: format!("java -cp ./classes {class}"),
        other_mains,
    })
}
