//! What a compiler's sources hint at: the files that it opens, and the messages that it prints.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::bytes::Regex;

use super::c::file::CFile;
use super::submission::{Submission, shown};
use crate::conformance::run::external::compiler_output::decoded;
use crate::diagnostic::{clipped, printable};

/// Sources in other languages, whose strings look enough like C's.
const OTHER_EXTENSIONS: [&str; 13] =
    ["c", "h", "cpp", "l", "y", "java", "py", "js", "ts", "rs", "go", "cs", "sh"];
const MOST_OTHER_FILES: usize = 200;

fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?-u)^(?:{pattern})$")).expect("the pattern is valid")
}

static FILE_NAME: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r#"(?:[^%*?<>|"\n]*[/\\][^%*?<>|"\n]*|(?:[^%*?<>|":, \n]+ ?){1,2})\.[A-Za-z][A-Za-z0-9]{0,6}"#,
    )
});
static EXTENSION: LazyLock<Regex> = LazyLock::new(|| regex(r"(?:%s)?(\.[A-Za-z][A-Za-z0-9]{0,6})"));
static MODE: LazyLock<Regex> = LazyLock::new(|| regex("[rwa][bt+]{0,2}"));
static ABSOLUTE: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(?:[A-Za-z]:[/\\]|/(?:home|Users|mnt|media|root|workspaces?)/).*"));

#[derive(Default)]
pub(super) struct SourceHints {
    pub files: Vec<FileHint>,
    /// Such as `.dbk`, which it may demand of a name or add to one.
    pub extensions: Vec<String>,
    /// The text of every string.
    pub messages: Vec<String>,
    pub takes_arguments: bool,
    pub reads_keyboard: bool,
}

pub(super) struct FileHint {
    pub name: PathBuf,
    pub role: Role,
    pub is_absolute: bool,
    /// The source file and line, as in `main.c:12`, and the text there.
    pub place: String,
    pub line: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Read,
    Written,
    /// It is in a macro or a variable.
    Unknown,
}

pub(super) fn is_absolute(string: &[u8]) -> bool {
    ABSOLUTE.is_match(string)
}

impl SourceHints {
    pub fn of<'file>(sources: impl IntoIterator<Item = &'file CFile>) -> Self {
        let mut hints = Self::default();
        sources.into_iter().for_each(|source| hints.add(source));
        hints
    }

    /// For a compiler that is built or run by a command of its own.
    pub fn of_any_language(submission: &Submission) -> Self {
        let read = |path: &Path| {
            let mut bytes = submission.contents(path)?;
            if path
                .extension()
                .is_some_and(|end| ["py", "js", "ts", "sh"].iter().any(|script| end == *script))
            {
                bytes.iter_mut().filter(|byte| **byte == b'\'').for_each(|byte| *byte = b'"');
            }
            Some(CFile::new(path, bytes))
        };
        let paths = submission.with_extension(&OTHER_EXTENSIONS).take(MOST_OTHER_FILES);
        Self { takes_arguments: true, ..Self::of(&paths.filter_map(read).collect::<Vec<_>>()) }
    }

    pub fn relative(&self, role: Role) -> impl Iterator<Item = &FileHint> {
        self.files.iter().filter(move |hint| hint.role == role && !hint.is_absolute)
    }

    fn add(&mut self, source: &CFile) {
        let mentions = |names: &[&str]| names.iter().any(|&name| source.mentions.contains(name));
        self.takes_arguments |= mentions(&["argv", "args", "argc"]);
        self.reads_keyboard |= mentions(&["scanf", "getchar", "gets", "cin"]);
        for (index, string) in source.strings.iter().enumerate() {
            let text = unescaped(source.inside(string));
            // As in `fopen("name", "r")`.
            let mode = source.strings.get(index + 1).filter(|next| {
                source.code[string.end..next.start].trim_ascii() == b","
                    && MODE.is_match(source.inside(next))
            });
            let role = mode.map_or(Role::Unknown, |mode| match source.inside(mode)[0] {
                b'r' => Role::Read,
                _ => Role::Written,
            });
            let is_absolute = is_absolute(source.inside(string));
            if let Some(extension) = EXTENSION.captures(&text) {
                self.extensions.push(decoded(&extension[1]));
            } else if mode.is_some() || is_absolute || FILE_NAME.is_match(&text) {
                let (number, line) = source.line_at(string.start);
                self.files.push(FileHint {
                    name: path_of(&text),
                    role,
                    is_absolute,
                    place: format!("{}:{number}", shown(&source.path)),
                    line: printable(&clipped(&decoded(line), 200)),
                });
            }
            self.messages.push(decoded(&text));
        }
    }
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

/// The file that `fopen` opens when it is given these bytes.
fn path_of(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned().into();
}

#[test]
fn file_names_are_told_from_messages() {
    let text = br#"#define ENTRADA "testes\\um.dbk"
        int main() { fopen("fonte", "r"); fopen("saida.obj", "w+"); fopen("C:/Users/Ana Lu/a.txt", "r");
        // fopen("velho.txt", "r");
        puts("Erro ao abrir fonte.txt"); puts("Compilando..."); strcat(name, ".dbk"); }"#;
    let hints = SourceHints::of([&CFile::new(Path::new("a.c"), text.to_vec())]);
    let found =
        hints.files.iter().map(|hint| (hint.name.to_str().unwrap(), hint.role, hint.is_absolute));
    let expected = [
        (r"testes\um.dbk", Role::Unknown, false),
        ("fonte", Role::Read, false),
        ("saida.obj", Role::Written, false),
        ("C:/Users/Ana Lu/a.txt", Role::Read, true),
    ];
    assert_eq!(Vec::from_iter(found), expected);
    assert_eq!(hints.extensions, [".dbk"]);
}
