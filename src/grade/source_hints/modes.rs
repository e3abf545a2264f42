//! The modes that a compiler offers: words that it compares with its arguments, and the keys of
//! its menu.

use std::sync::LazyLock;

use regex::bytes::Regex;

use super::file::{SourceFile, regex};
use super::paths::OPEN_MODE;
use crate::conformance::run::external::compiler_output::decoded;

/// What languages call the arguments, and their libraries for reading them.
const ARGUMENT_NAMES: [&str; 7] =
    ["argv", "args", "Args", "ARGV", "getopt", "getopt_long", "add_argument"];

static WORD: LazyLock<Regex> = LazyLock::new(|| regex(r"^[-/]{0,2}[A-Za-z0-9][\w-]{0,19}$"));
/// As in `char *mode = argv[1]`.
static ALIAS: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(\w+)\s*(?:=\s*(?:sys\.)?|[(,]\s*)(?:argv|args)\s*\["));
/// As in `case 'p'`, `argv[1][0] == 'p'` and `atoi(argv[1]) == 2`.
static CHARACTER: LazyLock<Regex> = LazyLock::new(|| regex(r"(?:case|==)\s*(?:'(\w)'|(\d)\b)"));
/// As in `1 - Lexer`, `[2] Parser`, `s) Sair` and `Digite 3 para compilar`.
static MENU_ITEM: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"(?m)(?:^|[\s\[(<|])(?:(\w) ?(?:[\])>:.]|-+>?)+ *|(\d) (?:para|to|for) )([A-Za-z][^\n\d|\[(]{2,60})",
    )
});

#[derive(Clone, Debug, PartialEq)]
pub(in crate::grade) struct MenuItem {
    pub key: String,
    pub label: String,
}

fn is_word(string: &&[u8]) -> bool {
    WORD.is_match(string) && !OPEN_MODE.is_match(string)
}

pub(super) fn takes_arguments(file: &SourceFile) -> bool {
    ARGUMENT_NAMES.iter().any(|name| file.mentions(name))
}

/// The words on the lines that name the arguments, or a variable that holds one.
pub(super) fn compared_words(file: &SourceFile) -> Vec<String> {
    let aliases = ALIAS.captures_iter(&file.code).map(|found| decoded(&found[1]));
    let names: Vec<_> = aliases.take(8).chain(ARGUMENT_NAMES.map(String::from)).collect();
    let mention = regex(&format!(r"\b(?:{})\b", names.join("|")));
    let lines = mention.find_iter(&file.code).map(|name| file.line_around(name.start()));
    lines.flat_map(|line| file.strings_in(line)).filter(is_word).map(decoded).collect()
}

/// Every other word or letter in the file that could be an argument.
pub(super) fn possible_words(file: &SourceFile) -> Vec<String> {
    let words = file.strings_in(0..file.bytes.len()).filter(is_word);
    let letters =
        CHARACTER.captures_iter(&file.bytes).map(|found| decoded(found.extract::<1>().1[0]));
    words.map(decoded).chain(letters.flat_map(|letter| [format!("-{letter}"), letter])).collect()
}

pub(super) fn menu_items(message: &[u8]) -> impl Iterator<Item = MenuItem> {
    MENU_ITEM.captures_iter(message).map(|found| {
        let (_, [key, label]) = found.extract();
        MenuItem { key: decoded(key), label: decoded(label).trim().to_owned() }
    })
}
