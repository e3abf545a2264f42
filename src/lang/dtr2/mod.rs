//! DTR²: strings, pointers and nested procedures, in one sequence of statements.

mod check;
mod clauses;
mod messages;
mod parse;
mod pointers;
mod repairs;
mod syntax;

use super::Language;
use super::shared::lex::{self, Lexicon, Quote, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::MALFORMED_NUMBER;

pub(crate) static LANGUAGE: Language = Language {
    id: "dtr2",
    title: "DTR²",
    extension: "dtr",
    lexicon: &LEXICON,
    header_comment: ("// ", ""),
    stack_machine: None,
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| {
        let is_doblock =
            tokens.iter().any(|token| token.is_any(&["endblock", "endif", "endwhile"]));
        tokens.first().is_some_and(|first| first.is_any(parse::STATEMENT_WORDS)) && !is_doblock
    },
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse::program(context.tokens())),
    front_end: |context| check::program(context, &parse::program(context.tokens())),
};

static LEXICON: Lexicon = Lexicon {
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
