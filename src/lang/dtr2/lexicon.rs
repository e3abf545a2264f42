//! The lexical rules.

use super::messages;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::MALFORMED_NUMBER;
use crate::lang::shared::lex::{self, Lexicon, Quote, Token, TokenKind};

pub(super) const TYPES: &[&str] = &["int", "string", "boolean"];

pub(super) static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "var", "pointer", "proc", "int", "string", "boolean", "true", "false", "while", "do",
        "for", "to", "repeat", "until", "if", "then", "else", "write", "read", "skip", "call",
    ],
    keywords_ignore_case: true,
    symbols: &[
        ":=", "==", "!=", "<=", ">=", "&&", "||", "++", "=", ";", "(", ")", "{", "}", ",", "+",
        "-", "*", "/", "<", ">", "!", "&", "^",
    ],
    line_comments: &["//"],
    block_comments: &[],
    quotes: &[Quote { mark: "\"", kind: TokenKind::String, escapes: false, clause: "3.1.values" }],
    has_full_stop: false,
    check: check_token,
    foreign: |_| None,
};

fn check_token(token: &Token) -> Option<Diagnostic> {
    match token.kind {
        TokenKind::Integer => lex::check_number_form(token),
        TokenKind::Real => {
            Some(MALFORMED_NUMBER.at(token.span).with("text", token.text).hint(&messages::NO_REALS))
        }
        _ => None,
    }
}
