//! The lexical rules.

use super::messages;
use crate::diagnostic::Diagnostic;
use crate::lang::shared::lex::{self, Lexicon, Quote, Text, Token, TokenKind};

pub(super) const TYPES: &[&str] = &["int", "float", "char", "bool"];

pub(super) static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "const", "typedef", "struct", "function", "program", "begin", "end", "void", "int",
        "float", "char", "bool", "byref", "if", "then", "else", "while", "do", "scan", "print",
        "return", "and", "or", "true", "false",
    ],
    keywords_ignore_case: false,
    symbols: &[
        "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "=", ";", "(", ")", "[", "]", ",", ".",
        "+", "-", "*", "/", "^", "<", ">", "!",
    ],
    line_comments: &[],
    block_comments: &[("%", "%")],
    quotes: &[Quote { mark: "'", kind: TokenKind::Character, escapes: true, clause: "4.char" }],
    has_full_stop: false,
    check: check_token,
    foreign: string,
};

/// Takes a whole string, so that it is one error.
fn string(input: Text) -> Option<(usize, Diagnostic)> {
    let inside = input.strip_prefix('"')?;
    let length = inside.find(['"', '\n']).map_or(input.len(), |end| end + 2);
    Some((length, lex::stray_character('"', lex::span_of(input, 1)).hint(&messages::NO_STRINGS)))
}

fn check_token(token: &Token) -> Option<Diagnostic> {
    match token.kind {
        // 4.numero: the digits before the point may be left out.
        TokenKind::Real if token.text[1..].bytes().all(|byte| byte.is_ascii_digit()) => None,
        TokenKind::Integer | TokenKind::Real => lex::check_number(token),
        TokenKind::Character => {
            lex::check_character(token, &[r"'\n'", r"'\t'", r"'\0'", r"'\\'", r"'\''"])
        }
        _ => None,
    }
}
