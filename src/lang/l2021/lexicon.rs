//! The lexical rules.

use std::collections::HashSet;

use super::messages::{self, FORBIDDEN_NAME, LONG_INTEGER, LONG_REAL};
use crate::diagnostic::Diagnostic;
use crate::lang::Context;
use crate::lang::shared::lex::{self, Lexicon, Quote, Token, TokenKind};

pub(super) const TYPES: &[&str] = &["natural", "real", "char", "boolean"];

pub(super) static LEXICON: Lexicon = Lexicon {
    keywords: &[
        "program", "define", "not", "variable", "is", "natural", "real", "char", "boolean",
        "execute", "set", "to", "get", "put", "verify", "true", "false", "loop", "while", "do",
    ],
    keywords_ignore_case: true,
    symbols: &[
        ":-", "==", "!=", "<=", ">=", "**", "%%", ".", ",", "{", "}", "(", ")", "[", "]", "+", "-",
        "*", "/", "%", "&", "|", "!", "<", ">",
    ],
    line_comments: &["//", ":|", ":_"],
    block_comments: &[("/*", "*/"), (":*", "*:"), (":{", "}:")],
    quotes: &[
        Quote { mark: "\"", kind: TokenKind::String, escapes: true, clause: "tokens" },
        Quote { mark: "'", kind: TokenKind::String, escapes: true, clause: "tokens" },
    ],
    has_full_stop: true,
    check: check_token,
    foreign: |_| None,
};

/// Decision handout-limits: the course's limits on numbers are warnings.
fn check_token(token: &Token) -> Option<Diagnostic> {
    let (whole, decimals) = token.text.split_once('.').unwrap_or((token.text, ""));
    let (code, is_long) = match token.kind {
        TokenKind::Integer => (&LONG_INTEGER, whole.len() > 3),
        TokenKind::Real => (&LONG_REAL, whole.len() > 5 || decimals.len() > 2),
        _ => return None,
    };
    lex::check_number(token)
        .or_else(|| is_long.then(|| code.at(token.span).with("text", token.text)))
}

/// Decision handout-limits: so are its rules on names, once for each.
pub(super) fn warn_of_forbidden_names(context: &Context) {
    let mut seen = HashSet::new();
    for name in context.lexed.tokens.iter().filter(|token| token.is_name()) {
        let has_two_digits =
            name.text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit));
        let is_forbidden = has_two_digits
            || name.text.contains("__")
            || name.text.ends_with(|last: char| last.is_ascii_digit());
        if is_forbidden && seen.insert(name.text) {
            context.report(
                FORBIDDEN_NAME.at(name.span).with("name", name.text).hint(&messages::NAME_RULES),
            );
        }
    }
}
