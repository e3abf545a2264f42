//! Reading what a compiler prints: its complaint, the signs of a crash, and its prompts.

use std::sync::LazyLock;

use regex::{Match, Regex};

use crate::diagnostic::{clipped, printable_lines};
use crate::source::decode_fragment;

const LINE_WIDTH: usize = 200;
/// More text than this before a complaint's first word is taken for tokens.
const MAX_PREFIX_LENGTH: usize = 60;

pub(crate) fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

static COLOUR: LazyLock<Regex> = LazyLock::new(|| regex("\x1b\\[[0-9;]*m|\0"));

// The words of a complaint, in Portuguese and English. `(?-u:\b)` keeps the search fast on accents.
pub(crate) const ERROR: &str = r"(?i:(?-u:\b)error?(?-u:\b))";
pub(crate) const OPENS_WITH_ERROR: &str = r"(?i:^[^a-z<\n]*error?(?-u:\b))";
pub(crate) const OTHER_COMPLAINTS: [&str; 8] = [
    r"(?i:(?-u:\b)inv.{1,2}lid)",
    r"(?i:esperad|esperava|expected)",
    r"(?i:n.{1,2}o (foi )?declarad|redeclar|j.{1,2} (foi )?declarad|undeclared|(not|already) declared|undefined)",
    r"(?i:incompat|mismatch)",
    r"(?i:(?-u:\b)(falt(a|ou|ando)|missing)(?-u:\b))",
    r"(?i:(?-u:\b)(falh(a|ou)|failed)(?-u:\b)|rejeitad|rejected)",
    r"(?i:desconhecid|n.{1,2}o reconhecid|unknown|unrecogni)",
    r"(?i:il+egal|incorret|incorrect|mal.?form|n.{1,2}o permitid|duplica)",
];

/// The surest first.
static COMPLAINTS: LazyLock<[Regex; 3]> =
    LazyLock::new(|| [OPENS_WITH_ERROR, ERROR, &OTHER_COMPLAINTS.join("|")].map(regex));

static NO_COMPLAINT: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"(?i)(sem|nenhum|no|without|(?-u:\b)0) +erro|erro(r|s|rs)? *[:=] *0(?-u:\b)")
});

/// What a shell says of `system("cls")` and the like, on a system without that command.
static SHELL_NOISE: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(?i)^sh: .*(cls|chcp|color|title|pause|mode): .*not found"));

/// Rust, Python, Java and JavaScript, Go, .NET.
static TRACEBACK: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"(?m)^thread '.*'.* panicked at|^Traceback \(most recent call last\)",
        r#"|^Exception in thread "|^[ \t]+at [^ ]+ ?\(.*:[0-9]+\)"#,
        r"|^goroutine [0-9]+ \[|^Unhandled [Ee]xception",
    ))
});

/// What a C library prints before it aborts. Those of Windows then exit with 3.
static ABORT: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"(?i)assertion failed|requested the runtime to terminate|abnormal program termination",
        r"|abort\(\) has been called|terminate called|double free|^(free|malloc|realloc)\(\): ",
    ))
});

static KEY_PROMPT: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"(?i)(press(ione)?|aperte|tecle|digite) .{0,12}(any key|a key|tecla|enter)",
        r"|pause: .*not found",
    ))
});

/// Text, whatever encoding each line is in, and without colours.
pub(crate) fn decoded(said: &[u8]) -> String {
    let by_line = || said.split_inclusive(|&byte| byte == b'\n').map(decode_fragment).collect();
    let text = str::from_utf8(said).map_or_else(|_| by_line(), str::to_owned);
    if text.contains(['\x1b', '\0']) { COLOUR.replace_all(&text, "").into_owned() } else { text }
}

/// With a line feed alone at the end of each line.
pub(crate) fn without_carriage_returns(text: &[u8]) -> Vec<u8> {
    let is_kept = |&index: &usize| !text[index..].starts_with(b"\r\n");
    (0..text.len()).filter(is_kept).map(|index| text[index]).collect()
}

/// The lines that say something.
pub(super) fn lines(said: &str) -> impl DoubleEndedIterator<Item = &str> {
    let is_noise = |line: &str| line.starts_with("sh: ") && SHELL_NOISE.is_match(line);
    said.lines().map(str::trim_end).filter(move |line| !line.is_empty() && !is_noise(line))
}

/// Which of `lines` most looks like an error message.
pub(super) fn complaint(lines: &[&str]) -> Option<usize> {
    COMPLAINTS.iter().find_map(|words| {
        lines.iter().position(|line| words.is_match(line) && !NO_COMPLAINT.is_match(line))
    })
}

/// A complaint without the tokens that a compiler has printed before it on the same line.
pub(super) fn without_tokens(line: &str) -> &str {
    let is_a_token = |word: &Match| line[..word.start()].ends_with('<');
    let word = COMPLAINTS[1..]
        .iter()
        .find_map(|words| words.find_iter(line).find(|word| !is_a_token(word)));
    let before = &line[..word.map_or(0, |word| word.start())];
    match before.rfind('>').filter(|&end| before[..end].matches('<').count() > 1) {
        Some(end) => line[end + 1..].trim_start(),
        None if before.chars().count() > MAX_PREFIX_LENGTH => &line[before.len()..],
        None => line,
    }
}

pub(super) fn shown(line: &str) -> String {
    printable_lines(&clipped(line, LINE_WIDTH))
}

pub(super) fn has_traceback(said: &str) -> bool {
    TRACEBACK.is_match(said)
}

/// The line of a traceback that names the exception. Python alone puts it last.
pub(super) fn cause_in_traceback(lines: &[&str]) -> Option<usize> {
    let start = lines.iter().position(|line| TRACEBACK.is_match(line) || ABORT.is_match(line))?;
    Some(match lines[start] {
        line if line.starts_with("Traceback") => lines.len() - 1,
        line if line.starts_with([' ', '\t']) => start.saturating_sub(1),
        _ => start,
    })
}

pub(super) fn mentions_abort(said: &str) -> bool {
    ABORT.is_match(said)
}

pub(super) fn asks_for_a_key(said: &str) -> bool {
    KEY_PROMPT.is_match(said)
}

/// Output without the prompt that `system("pause")` leaves at its end on Windows.
pub(super) fn without_pause(output: &[u8]) -> &[u8] {
    let is_padding = |byte: &&u8| b". \r\n".contains(byte);
    let trimmed = &output[..output.len() - output.iter().rev().take_while(is_padding).count()];
    ["Press any key to continue", "Pressione qualquer tecla para continuar"]
        .iter()
        .find_map(|prompt| trimmed.strip_suffix(prompt.as_bytes()))
        .unwrap_or(output)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_complaint_is_found_among_tokens_and_tables() {
        let found = |said: &str| {
            let lines: Vec<_> = lines(said).collect();
            complaint(&lines).map(|index| shown(without_tokens(lines[index])))
        };
        let table = "\n| x | int |\n| y | int |";
        assert_eq!(
            found(&format!("<ERRO, 0>\nErro na linha 2{table}")).unwrap(),
            "Erro na linha 2"
        );
        assert_eq!(found(&format!("')' esperado{table}")).unwrap(), "')' esperado");
        assert_eq!(found("Nenhum erro\nErros: 0\n0 errors"), None);
        assert_eq!(found("<ERRO, 0> <SN, >> Linha 2: erro em <").unwrap(), "Linha 2: erro em <");
        assert_eq!(
            found(&format!("{}erro de sintaxe", "ID ação ".repeat(50))).unwrap(),
            "erro de sintaxe"
        );
        assert_eq!(found("<stdin>:1: error").unwrap(), "<stdin>:1: error");
    }

    #[test]
    fn a_pause_is_no_part_of_the_output() {
        assert_eq!(without_pause(b"7.Pressione qualquer tecla para continuar. . . \r\n"), b"7.");
        assert_eq!(without_pause(b"7.\n"), b"7.\n");
    }
}
