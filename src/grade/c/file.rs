//! What a C file defines, mentions and includes. This reads just enough C to tell, and keeps
//! to bytes, so that a source in Latin-1 is compiled as it was written.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::bytes::Regex;

use crate::source::Source;

static INCLUDE: LazyLock<Regex> =
    LazyLock::new(|| regex(r#"(?m)^[ \t]*#[ \t]*include[ \t]*("[^"\n]*"|<[^>\n]*>)"#));
/// A directive, a name or a mark that shapes a declaration.
static PIECE: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(?m)^[ \t]*#(?:\\\r?\n|[^\n])*|[A-Za-z_][A-Za-z0-9_]*|[(){};=]"));
static NAME: LazyLock<Regex> = LazyLock::new(|| regex("[A-Za-z_][A-Za-z0-9_]*"));

pub(super) fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?-u){pattern}")).expect("the pattern is valid")
}

pub(in super::super) struct CFile {
    /// From the student's folder.
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// As `bytes`, with spaces for comments and for the insides of literals.
    pub code: Vec<u8>,
    /// Each with its quotes. The names of included files are not among them.
    pub strings: Vec<Range<usize>>,
    /// Each name with its quotes or angle brackets.
    pub includes: Vec<Range<usize>>,
    /// The functions that it defines for other files, and the `static` ones.
    pub exports: BTreeSet<String>,
    pub statics: BTreeSet<String>,
    /// The names in its bodies and macros.
    pub mentions: BTreeSet<String>,
}

impl CFile {
    pub fn new(path: &Path, bytes: Vec<u8>) -> Self {
        let bytes = plain(bytes);
        let (code, mut strings) = blank(&bytes);
        let names = INCLUDE.captures_iter(&code).filter_map(|found| found.get(1));
        let includes: Vec<_> = names.map(|name| name.range()).collect();
        strings.retain(|string| !includes.contains(string));
        let (exports, statics, mentions) = Default::default();
        let mut file = Self {
            path: path.to_owned(),
            bytes,
            code,
            strings,
            includes,
            exports,
            statics,
            mentions,
        };
        file.find_functions();
        file
    }

    pub fn is_header(&self) -> bool {
        self.path
            .extension()
            .is_some_and(|end| end.as_encoded_bytes().starts_with(b"h") || end == "H")
    }

    pub fn is_cpp(&self) -> bool {
        self.path.extension().is_some_and(|end| end.len() > 1)
    }

    pub fn defines(&self, name: &str) -> bool {
        self.exports.contains(name) || self.statics.contains(name)
    }

    /// What is between a literal's quotes, or an include's brackets.
    pub fn inside(&self, range: &Range<usize>) -> &[u8] {
        &self.bytes[range.start + 1..range.end - 1]
    }

    /// The number and the text of the line that holds an offset.
    pub fn line_at(&self, offset: usize) -> (usize, &[u8]) {
        let index = self.bytes[..offset].iter().filter(|&&byte| byte == b'\n').count();
        let text = self.bytes.split(|&byte| byte == b'\n').nth(index).unwrap_or_default();
        (index + 1, text.trim_ascii())
    }

    /// A definition is a name, parentheses and a brace, outside all braces.
    fn find_functions(&mut self) {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let (mut depth, mut declaration) = (0_usize, Vec::<&[u8]>::new());
        for piece in PIECE.find_iter(&self.code).map(|found| found.as_bytes()) {
            match piece {
                b"{" if depth == 0 => {
                    let parenthesis = declaration.iter().position(|&piece| piece == b"(");
                    let name = parenthesis.and_then(|at| declaration.get(at.checked_sub(1)?));
                    if let Some(name) = name.filter(|_| declaration.ends_with(&[b")"])) {
                        let is_static = declaration.contains(&b"static".as_slice());
                        if is_static { &mut self.statics } else { &mut self.exports }
                            .insert(text(name));
                    }
                    declaration.clear();
                    depth = 1;
                }
                b"{" => depth += 1,
                b"}" => depth = depth.saturating_sub(1),
                b";" => declaration.clear(),
                _ if depth > 0 || piece.contains(&b'#') => {
                    self.mentions.extend(NAME.find_iter(piece).map(|name| text(name.as_bytes())));
                }
                _ => declaration.push(piece),
            }
        }
    }
}

/// Without what editors on Windows add and C compilers refuse.
fn plain(bytes: Vec<u8>) -> Vec<u8> {
    if bytes.contains(&0)
        && let Ok(source) = Source::decode("", &bytes)
    {
        return source.text().into();
    }
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes);
    bytes.strip_suffix(b"\x1a").unwrap_or(bytes).to_vec()
}

/// The code without comments and the insides of literals, and where the strings are.
fn blank(bytes: &[u8]) -> (Vec<u8>, Vec<Range<usize>>) {
    static SKIPPED: LazyLock<Regex> = LazyLock::new(|| {
        regex(r#"//[^\n]*|(?s:/\*.*?(?:\*/|\z))|"(?:[^"\\\n]|\\\r?(?s:.))*"|'(?:[^'\\\n]|\\.)*'"#)
    });
    let (mut code, mut strings) = (bytes.to_vec(), Vec::new());
    for found in SKIPPED.find_iter(bytes) {
        let (Range { start, end }, opener) = (found.range(), found.as_bytes()[0]);
        let inside = if opener == b'/' { start..end } else { start + 1..end - 1 };
        code[inside].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        strings.extend((opener == b'"').then_some(start..end));
    }
    (code, strings)
}

#[test]
fn comments_prototypes_and_literals_define_nothing() {
    let text = b"#include \"..\\Lex.h\"\n#define GO() start()\nint later(void);\n\
        // int old() { fopen(\"old.txt\"); }\nchar *words[] = { \"}\", \"a\\\"b\" };\n\
        static int helper(int (*f)(int)) { return '{'; }\nvoid main()\n{ later(); /* gone(); */ }";
    let file = CFile::new(Path::new("a.c"), text.to_vec());
    assert_eq!(Vec::from_iter(&file.exports), ["main"]);
    assert_eq!(Vec::from_iter(&file.statics), ["helper"]);
    assert!(["later", "start"].iter().all(|name| file.mentions.contains(*name)));
    assert!(!file.mentions.contains("gone"));
    assert_eq!(file.inside(&file.includes[0]), br"..\Lex.h");
    let strings: Vec<_> = file.strings.iter().map(|string| file.inside(string)).collect();
    assert_eq!(strings, [b"}".as_slice(), br#"a\"b"#]);
}
