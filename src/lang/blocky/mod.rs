//! Blocky, from a compilers course at UFSC: nested functions, and streams for input and output.

mod check;
mod clauses;
mod messages;
mod parse;
mod repairs;
mod syntax;

use super::Language;
use super::shared::lex::{self, Lexicon, Quote, Token, TokenKind};
use super::shared::percent::warn_of_remainders;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::{MALFORMED_CHARACTER, MALFORMED_NAME, NAME_STARTS_WITH_LETTER};

/// 4.length: the most characters in a name, a number, a string or a literal.
const LONGEST: u16 = 32;

pub(crate) static LANGUAGE: Language = Language {
    id: "blocky",
    title: "Blocky",
    extension: "blocky",
    lexicon: &LEXICON,
    header_comment: ("% ", ""),
    stack_machine: None,
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| matches!(tokens, [first, second, ..] if first.is("void") && second.is("main")),
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse::program(context.tokens())),
    front_end: |context| {
        warn_of_remainders(context, &LEXICON);
        check::program(context, parse::program(context.tokens()).as_ref())
    },
};

static LEXICON: Lexicon = Lexicon {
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
        _ if length > LONGEST.into() => {
            Some(messages::TOO_LONG.at(token.span).with("length", length))
        }
        TokenKind::Name if token.text.contains('_') => Some(
            MALFORMED_NAME.at(token.span).with("text", token.text).hint(&NAME_STARTS_WITH_LETTER),
        ),
        TokenKind::Integer => lex::check_number_form(token),
        TokenKind::Real => lex::check_number_form(token).map(|fault| fault.clause("3.float")),
        _ => None,
    }
}
