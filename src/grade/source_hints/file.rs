//! One source file of a compiler, scanned just enough to tell code from comments and strings.
//!
//! It is kept as bytes, so that a source in Latin-1 is compiled as it was written.

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::bytes::Regex;

use crate::grade::submission::shown;
use crate::source::Source;

/// Languages whose comments start with `#`.
const SCRIPT_EXTENSIONS: [&str; 4] = ["py", "sh", "rb", "pl"];

static INCLUDE: LazyLock<Regex> =
    LazyLock::new(|| regex(r#"(?m)^[ \t]*#[ \t]*include[ \t]*("[^"\n]*"|<[^>\n]*>)"#));
static NAME: LazyLock<Regex> = LazyLock::new(|| regex("[A-Za-z_][A-Za-z0-9_]*"));
static C_COMMENT_OR_LITERAL: LazyLock<Regex> = LazyLock::new(|| {
    regex(r#"//[^\n]*|(?s:/\*.*?(?:\*/|\z))|"(?:[^"\\\n]|\\\r?(?s:.))*"|'(?:[^'\\\n]|\\.)*'"#)
});
static SCRIPT_COMMENT_OR_LITERAL: LazyLock<Regex> = LazyLock::new(|| {
    regex(r#"#[^\n]*|(?s:""".*?"""|'''.*?''')|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"#)
});

/// Matches bytes, not characters.
pub(in crate::grade) fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?-u){pattern}")).expect("the pattern is valid")
}

/// Bytes to replace, and their replacement.
pub(in crate::grade) type Edit = (Range<usize>, Vec<u8>);

pub(in crate::grade) struct SourceFile {
    /// From the student's folder.
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// As `bytes`, with spaces for comments and for the insides of literals.
    pub code: Vec<u8>,
    /// Each with its quotes. The names of included files are not among them.
    pub strings: Vec<Range<usize>>,
    /// Each name with its quotes or angle brackets.
    pub includes: Vec<Range<usize>>,
    names: HashSet<String>,
    /// The names of the functions and macros that it seems to define, under any `#if`.
    definitions: HashSet<String>,
}

impl SourceFile {
    pub fn new(path: &Path, bytes: Vec<u8>) -> Self {
        let bytes = without_editor_marks(bytes);
        let (code, mut strings) = blank(&bytes, path);
        let included = INCLUDE.captures_iter(&code).filter_map(|found| found.get(1));
        let includes: Vec<_> = included.map(|name| name.range()).collect();
        strings.retain(|string| {
            includes.binary_search_by_key(&string.start, |name| name.start).is_err()
        });
        let (names, definitions) = Default::default();
        let mut file =
            Self { path: path.to_owned(), bytes, code, strings, includes, names, definitions };
        for name in NAME.find_iter(&file.code) {
            let text = String::from_utf8_lossy(name.as_bytes());
            let is_macro = file.code[..name.start()].trim_ascii_end().ends_with(b"define");
            if is_macro || file.body_after(name.end()).is_some() {
                file.definitions.insert(text.to_string());
            }
            if !file.names.contains(&*text) {
                file.names.insert(text.into_owned());
            }
        }
        file
    }

    pub fn has_extension(&self, extensions: &[&str]) -> bool {
        has_extension(&self.path, extensions)
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn defines(&self, name: &str) -> bool {
        self.definitions.contains(name)
    }

    /// How many bytes of code it has, less comments and spacing.
    pub fn size(&self) -> usize {
        self.code.iter().filter(|byte| !byte.is_ascii_whitespace()).count()
    }

    /// What is between a literal's quotes, or an include's brackets.
    pub fn inside(&self, range: &Range<usize>) -> &[u8] {
        &self.bytes[range.start + 1..range.end - 1]
    }

    /// The insides of the strings that start within `range`.
    pub fn strings_in(&self, range: Range<usize>) -> impl Iterator<Item = &[u8]> {
        let first = self.strings.partition_point(|string| string.start < range.start);
        let within =
            self.strings[first..].iter().take_while(move |string| string.start < range.end);
        within.map(|string| self.inside(string))
    }

    /// The line that holds an offset.
    pub fn line_around(&self, offset: usize) -> Range<usize> {
        let start = self.bytes[..offset].iter().rposition(|&byte| byte == b'\n');
        let length = self.bytes[offset..].iter().take_while(|&&byte| byte != b'\n').count();
        start.map_or(0, |before| before + 1)..offset + length
    }

    /// As in `src/main.c:12`.
    pub fn place(&self, offset: usize) -> String {
        let line = self.bytes[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1;
        format!("{}:{line}", shown(&self.path))
    }

    /// The parentheses that open after `offset`, and all between them.
    pub fn arguments_after(&self, offset: usize) -> Option<Range<usize>> {
        /// Keeps the scan linear in a file of unclosed parentheses.
        const MAX_LENGTH: usize = 2000;
        self.brackets_after(offset, *b"()", MAX_LENGTH)
    }

    /// Where the body opens, if parameters and a brace follow `offset`.
    pub fn body_after(&self, offset: usize) -> Option<usize> {
        let next = self.skip_space(self.arguments_after(offset)?.end);
        (self.code.get(next) == Some(&b'{')).then_some(next)
    }

    pub fn brackets_after(
        &self,
        offset: usize,
        [open, close]: [u8; 2],
        max_length: usize,
    ) -> Option<Range<usize>> {
        let start = self.skip_space(offset);
        let rest = self.code[start..].strip_prefix(&[open])?;
        let mut depth = 1;
        let length = rest.iter().take(max_length).position(|&byte| {
            depth += isize::from(byte == open) - isize::from(byte == close);
            depth == 0
        })?;
        Some(start..start + length + 2)
    }

    /// Line numbers stay as they were. An edit inside an earlier one is dropped.
    pub fn edited(&self, mut edits: Vec<Edit>) -> Vec<u8> {
        edits.sort_by_key(|(range, _)| range.start);
        let (mut copy, mut done) = (Vec::new(), 0);
        for (range, replacement) in edits {
            if range.start >= done {
                copy.extend(&self.bytes[done..range.start]);
                copy.extend(replacement);
                copy.extend(self.bytes[range.clone()].iter().filter(|&&byte| byte == b'\n'));
                done = range.end;
            }
        }
        copy.extend(&self.bytes[done..]);
        copy
    }

    fn skip_space(&self, offset: usize) -> usize {
        self.code.len() - self.code[offset..].trim_ascii_start().len()
    }
}

pub(in crate::grade) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|other| own.eq_ignore_ascii_case(other)))
}

/// Without what editors on Windows add and C compilers refuse: UTF-16, a byte-order mark, Ctrl-Z.
fn without_editor_marks(bytes: Vec<u8>) -> Vec<u8> {
    if bytes.contains(&0)
        && let Ok(source) = Source::decode("", &bytes)
    {
        return source.text().into();
    }
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes);
    bytes.strip_suffix(b"\x1a").unwrap_or(bytes).to_vec()
}

/// The code without comments and the insides of literals, and where the strings are.
fn blank(bytes: &[u8], path: &Path) -> (Vec<u8>, Vec<Range<usize>>) {
    let is_script = has_extension(path, &SCRIPT_EXTENSIONS);
    let has_single_quoted_strings = is_script || has_extension(path, &["js", "ts", "php"]);
    let skipped = if is_script { &SCRIPT_COMMENT_OR_LITERAL } else { &C_COMMENT_OR_LITERAL };
    let (mut code, mut strings) = (bytes.to_vec(), Vec::new());
    for found in skipped.find_iter(bytes) {
        let (Range { start, end }, opener) = (found.range(), found.as_bytes()[0]);
        let inside = if b"/#".contains(&opener) { start..end } else { start + 1..end - 1 };
        code[inside].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        let is_string = opener == b'"' || (opener == b'\'' && has_single_quoted_strings);
        strings.extend(is_string.then_some(start..end));
    }
    (code, strings)
}

#[test]
fn comments_prototypes_and_literals_define_nothing() {
    let text = b"#include \"..\\Lex.h\"\n#define GO() start()\nint later(void);\n\
        // int old() { fopen(\"old.txt\"); }\nchar *words[] = { \"}\", \"a\\\"b\" };\n\
        static int helper(int (*f)(int)) { return '{'; }\nvoid main()\n{ later(); /* gone(); */ }";
    let file = SourceFile::new(Path::new("a.c"), text.to_vec());
    assert_eq!(file.definitions, ["GO", "helper", "main"].map(String::from).into());
    assert!(file.mentions("later") && file.mentions("start") && !file.mentions("gone"));
    assert_eq!(file.inside(&file.includes[0]), br"..\Lex.h");
    assert_eq!(Vec::from_iter(file.strings_in(0..text.len())), [b"}".as_slice(), br#"a\"b"#]);
}
