//! What a compiler's sources hint at, in C or any other language.
//!
//! `file` tells code from comments and strings. From those, this module gathers the files that the
//! compiler may open (`paths`), the arguments and keys that it may expect (`modes`), and where it
//! starts other programs (`launches`). They are only candidates: `discover` tries them.

pub(super) mod file;
pub(super) mod launches;
pub(super) mod modes;
pub(super) mod paths;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::LazyLock;

use indexmap::IndexSet;
use regex::bytes::Regex;

use self::file::{SourceFile, regex};
use self::modes::MenuItem;
use self::paths::OPEN_MODE;
use crate::conformance::run::external::compiler_output::decoded;

/// What C, C++, Python, Java and C# call to read the keyboard.
const KEYBOARD_NAMES: [&str; 14] = [
    "scanf", "scanf_s", "getchar", "gets", "gets_s", "getch", "_getch", "getche", "stdin", "cin",
    "input", "Scanner", "readLine", "ReadLine",
];

static FILE_NAME: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r#"^(?:[^%*?<>|"\n]*[/\\][^%*?<>|"\n]*|(?:[^%*?<>|":, \n]+ ?){1,2})\.[A-Za-z][A-Za-z0-9]{0,6}$"#,
    )
});
static EXTENSION: LazyLock<Regex> =
    LazyLock::new(|| regex(r"^(?:%s)?(\.[A-Za-z][A-Za-z0-9]{0,6})$"));
/// As in `Uso: compilador <arquivo.cmm>`.
static DEMANDED_EXTENSION: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(?i)(?:extens|\buso\b|usage).*(\.[a-z]{1,7})\b"));
/// The code before a name that is opened without a mode. The group is there if it is written.
static OPENER: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"(?:(ofstream|Writer|OutputStream|PrintStream|writeFile\w*)|ifstream|Reader|InputStream|readFile\w*|\bopen)\s*\w*\s*[({]\s*$",
    )
});

#[derive(Default)]
pub(super) struct SourceHints {
    pub files: Vec<FileHint>,
    /// Such as `.dbk`, which it may demand of a name or add to one.
    pub extensions: IndexSet<String>,
    /// The text of every string.
    pub strings: Vec<String>,
    /// The words that it compares with its arguments, and others that it might.
    pub compared_words: IndexSet<String>,
    pub possible_words: IndexSet<String>,
    pub menu: Vec<MenuItem>,
    pub reads_keyboard: bool,
    /// The first place that has an absolute path, as in `main.c:12`.
    pub absolute_path: Option<String>,
    /// The first place in each file that starts another program.
    pub launches: Vec<String>,
}

pub(super) struct FileHint {
    /// Of an absolute path, only the file's name.
    pub name: PathBuf,
    pub access: Access,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Access {
    Read,
    Written,
    /// The name is in a macro or a variable.
    Unknown,
}

impl SourceHints {
    pub fn of<'file>(sources: impl IntoIterator<Item = &'file SourceFile>) -> Self {
        let mut hints = Self::default();
        sources.into_iter().for_each(|source| hints.add(source));
        hints
    }

    pub fn names(&self, access: Access) -> impl Iterator<Item = &PathBuf> {
        self.files.iter().filter(move |hint| hint.access == access).map(|hint| &hint.name)
    }

    /// For a shell script or a batch file that is run as the compiler.
    pub fn add_script(&mut self, script: &SourceFile) {
        self.launches.extend(launches::first_command(script).map(|offset| script.place(offset)));
    }

    fn add(&mut self, source: &SourceFile) {
        if modes::takes_arguments(source) {
            self.compared_words.extend(modes::compared_words(source));
            self.possible_words.extend(modes::possible_words(source));
        }
        let reads_keyboard = KEYBOARD_NAMES.iter().any(|name| source.mentions(name));
        self.reads_keyboard |= reads_keyboard;
        self.launches.extend(launches::first_launch(source).map(|offset| source.place(offset)));
        for (index, string) in source.strings.iter().enumerate() {
            let shortened = paths::without_folders(source.inside(string));
            if shortened.is_some() && self.absolute_path.is_none() {
                self.absolute_path = Some(source.place(string.start));
            }
            let text = unescaped(shortened.unwrap_or(source.inside(string)));
            let access = access(source, index);
            if let Some(extension) = EXTENSION.captures(&text) {
                self.extensions.insert(decoded(&extension[1]));
            } else if access != Access::Unknown || FILE_NAME.is_match(&text) {
                self.files.push(FileHint { name: paths::path_of(&text), access });
            }
            self.extensions
                .extend(DEMANDED_EXTENSION.captures(&text).map(|found| decoded(&found[1])));
            if reads_keyboard {
                self.menu.extend(modes::menu_items(&text));
            }
            self.strings.push(decoded(&text));
        }
    }
}

/// What is done with the file that a string names, as in `fopen("name", "r")` or `ifstream("name")`.
fn access(source: &SourceFile, index: usize) -> Access {
    const OPENER_LENGTH: usize = 60;
    let string = &source.strings[index];
    let mode = source.strings.get(index + 1).filter(|next| {
        source.code[string.end..next.start].trim_ascii() == b","
            && OPEN_MODE.is_match(source.inside(next))
    });
    let before = &source.code[string.start.saturating_sub(OPENER_LENGTH)..string.start];
    let is_written = match mode {
        Some(mode) => Some(source.inside(mode)[0] != b'r'),
        None => OPENER.captures(before).map(|opener| opener.get(1).is_some()),
    };
    is_written.map_or(
        Access::Unknown,
        |is_written| if is_written { Access::Written } else { Access::Read },
    )
}

fn unescaped(string: &[u8]) -> Vec<u8> {
    let mut bytes = string.iter().copied();
    std::iter::from_fn(|| match bytes.next()? {
        b'\\' => bytes.next().map(|escape| match escape {
            b'n' => b'\n',
            b't' => b'\t',
            _ => escape,
        }),
        byte => Some(byte),
    })
    .collect()
}
