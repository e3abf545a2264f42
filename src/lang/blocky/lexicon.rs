//! The lexical rules.

use super::messages;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::{MALFORMED_CHARACTER, MALFORMED_NAME, NAME_STARTS_WITH_LETTER};
use crate::lang::shared::lex::{self, Lexicon, Quote, Token, TokenKind};

pub(super) const TYPES: &[&str] = &["integer", "float", "char", "string"];

/// 4.length: the most characters in a name, a number, a string or a literal.
pub(super) const MAX_LENGTH: u16 = 32;

pub(super) static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "void",
        "main",
        "inicio",
        "fim",
        "integer",
        "float",
        "char",
        "string",
        "return",
        "if",
        "else",
        "while",
        "do",
        "for",
        "cin",
        "cout",
        "callfuncao",
    ],
    keywords_ignore_case: false,
    symbols: &[
        "==", "!=", "<=", ">=", "<<", ">>", "++", "--", "=", ";", ":", "(", ")", "{", "}", ",",
        "+", "-", "*", "/", "<", ">",
    ],
    line_comments: &["%"],
    block_comments: &[("%*", "*%")],
    quotes: &[
        Quote { mark: "'", kind: TokenKind::Character, escapes: false, clause: "3.char" },
        Quote { mark: "\"", kind: TokenKind::String, escapes: false, clause: "3.string" },
        Quote { mark: "@", kind: TokenKind::String, escapes: false, clause: "2.cout" },
    ],
    has_full_stop: false,
    check: check_token,
    foreign: |_| None,
};

fn check_token(token: &Token) -> Option<Diagnostic> {
    let content =
        if token.kind == TokenKind::String { lex::quoted_text(token) } else { token.text };
    let length = content.chars().count();
    match token.kind {
        TokenKind::Character => {
            let is_valid = matches!(lex::quoted_text(token).as_bytes(), [_]);
            (!is_valid).then(|| {
                MALFORMED_CHARACTER
                    .at(token.span)
                    .with("text", token.text)
                    .hint(&messages::ONE_CHARACTER)
            })
        }
        _ if length > MAX_LENGTH.into() => {
            Some(messages::TOO_LONG.at(token.span).with("length", length))
        }
        TokenKind::Name if token.text.contains('_') => Some(
            MALFORMED_NAME.at(token.span).with("text", token.text).hint(&NAME_STARTS_WITH_LETTER),
        ),
        TokenKind::Integer => lex::check_number_form(token),
        TokenKind::Real => lex::check_number_form(token).map(|error| error.clause("3.float")),
        _ => None,
    }
}
