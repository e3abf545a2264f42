//! Backslashes in doblock.toml, as people type them on Windows.
//!
//! In double quotes TOML reads `\t` in `"bin\teste.obj"` as a tab, and refuses `\m` in
//! `"src\main.c"`. The first is undone. For the second, the line that works is shown.

use std::path::PathBuf;
use std::sync::LazyLock;

use regex::{Captures, Regex};
use serde::{Deserialize, Deserializer};

use crate::conformance::run::external::compiler_output::regex;

/// Each control character, and the letter of its escape.
const ESCAPES: [(char, char); 6] =
    [('\t', 't'), ('\n', 'n'), ('\r', 'r'), ('\x08', 'b'), ('\x0c', 'f'), ('\x1b', 'e')];

/// A control character inside a word. A command may have several lines, so a line feed counts only
/// where the rest of a file's name follows it.
static ESCAPE_IN_A_PATH: LazyLock<Regex> =
    LazyLock::new(|| regex(r"[\x08\x0c\x1b]|[\w.][\t\r][\w.]|[\w.]\n\w[\w\\\t\x08\x0c]*\.\w"));

/// The text as it was typed.
fn with_backslashes(text: &str) -> String {
    let spell = |character: char| match ESCAPES.iter().find(|(control, _)| *control == character) {
        Some((_, letter)) => format!("\\{letter}"),
        None => character.to_string(),
    };
    text.chars().map(spell).collect()
}

/// With `/` between its parts, which every system takes.
pub(super) fn path<'de, Input: Deserializer<'de>>(
    input: Input,
) -> Result<Option<PathBuf>, Input::Error> {
    Ok(Some(with_backslashes(&String::deserialize(input)?).replace('\\', "/").into()))
}

pub(super) fn command<'de, Input: Deserializer<'de>>(
    input: Input,
) -> Result<Option<String>, Input::Error> {
    let text = String::deserialize(input)?;
    Ok(Some(
        ESCAPE_IN_A_PATH
            .replace_all(&text, |found: &Captures| with_backslashes(&found[0]))
            .into_owned(),
    ))
}

/// `"\berro"` means the edge of a word, and not a backspace.
pub(super) fn pattern(text: &str) -> String {
    text.replace('\x08', r"\b")
}

/// The same line in a form that TOML reads, if only its backslashes are in the way.
pub(super) fn corrected_line(line: &str) -> Option<String> {
    let line = line.trim();
    let in_single_quotes = line.replace('"', "'").replace(r"\\", r"\");
    let doubled = line.replace(r"\\", r"\").replace('\\', r"\\").replace(r#"\\""#, r#"\""#);
    let has_quotes_inside =
        line.contains('\'') || (line.contains(r#"\""#) && !line.ends_with(r#"\""#));
    let forms =
        if has_quotes_inside { [doubled, in_single_quotes] } else { [in_single_quotes, doubled] };
    let is_toml = |text: &str| text.parse::<toml::Table>().is_ok();
    forms.into_iter().find(|form| line.contains('\\') && !is_toml(line) && is_toml(form))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_escape_inside_a_path_is_a_backslash_and_a_letter() {
        let read = |text: &str| command(text.parse::<toml::Value>().unwrap()).unwrap().unwrap();
        assert_eq!(
            read(r#""gcc src\teste.c src\novo.c -o .\bin\run""#),
            r"gcc src\teste.c src\novo.c -o .\bin\run"
        );
        assert_eq!(read(r#""make clean\nmake all""#), "make clean\nmake all");
    }

    #[test]
    fn a_line_that_toml_refuses_is_corrected() {
        assert_eq!(corrected_line(r#"main = "src\main.c""#).unwrap(), r"main = 'src\main.c'");
        assert_eq!(corrected_line(r#"suite = "casos\""#).unwrap(), r"suite = 'casos\'");
        assert_eq!(
            corrected_line(r#"run = "C:\D'Avila\c.exe""#).unwrap(),
            r#"run = "C:\\D'Avila\\c.exe""#
        );
        assert_eq!(corrected_line(r#"main = "main.c"#), None);
    }
}
