//! Section 1: the lexical rules.

use super::messages::*;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::{
    self, Lexicon, Quote, Text, Token, TokenKind, span_of, stray_character,
};

pub(super) const TYPES: &[&str] = &["int", "real", "char", "bool"];

pub(super) static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "block", "main", "endblock", "with", "const", "int", "real", "char", "bool", "do",
        "varying", "from", "to", "downto", "for", "times", "while", "endwhile", "if", "elseif",
        "else", "endif", "goback", "getint", "getreal", "getchar", "putint", "putreal", "putchar",
    ],
    keywords_ignore_case: false,
    symbols: &[
        "==", "!=", "<=", ">=", "&&", "||", "=", "(", ")", "[", "]", ",", "+", "-", "*", "/", "<",
        ">", "!", "&", "{", "}",
    ],
    line_comments: &["//"],
    block_comments: &[],
    quotes: &[
        Quote { mark: "'", kind: TokenKind::Character, escapes: false, clause: "1.charcon" },
        Quote { mark: "\"", kind: TokenKind::String, escapes: false, clause: "1.stringcon" },
    ],
    has_full_stop: false,
    check,
    foreign,
};

/// The number for `true` or `false`, which Do::Block lacks.
pub(super) fn truth_value(name: &str) -> Option<&'static str> {
    [("true", "1"), ("false", "0")]
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(name))
        .map(|(_, number)| *number)
}

fn check(token: &Token) -> Option<Diagnostic> {
    match token.kind {
        TokenKind::Name => {
            let has_letter = token.text.trim_start_matches('_').starts_with(char::is_alphabetic);
            (!has_letter).then(|| {
                MALFORMED_NAME.at(token.span).with("text", token.text).hint(&NAME_NEEDS_LETTER)
            })
        }
        TokenKind::Integer => lex::check_number(token).map(|error| match token.text {
            "2147483648" => error.hint(&LOWEST_INTEGER),
            _ => error,
        }),
        TokenKind::Real => lex::check_number(token).map(|error| error.clause("1.realcon")),
        TokenKind::Character => {
            lex::check_character(token, &[r"'\n'", r"'\0'"]).map(|error| error.clause("1.charcon"))
        }
        TokenKind::String => {
            lex::check_printable(token).map(|error| error.clause("1.stringcon")).or_else(|| {
                let warn = || BACKSLASH_IN_STRING.at(token.span).hint(&NEWLINE_BY_CHARACTER);
                token.text.contains('\\').then(warn)
            })
        }
        _ => None,
    }
}

/// The text from other languages that has a lexical code of its own, or must be skipped whole.
/// Its fixes are rows of [`super::repairs`].
fn foreign(input: Text) -> Option<(usize, Diagnostic)> {
    let first = span_of(input, 1);
    match input.as_bytes() {
        [b';', ..] => Some((1, SEMICOLON.at(first))),
        [b'%', ..] => Some((1, NO_REMAINDER.at(first))),
        [b'#', ..] => Some((input.find('\n').unwrap_or(input.len()), stray_character('#', first))),
        [b'/', b'*', ..] => {
            let length = input[2..].find("*/").map_or(input.len(), |inside| inside + 4);
            Some((length, BLOCK_COMMENT.at(span_of(input, 2)).hint(&LINE_COMMENTS)))
        }
        _ => None,
    }
}
