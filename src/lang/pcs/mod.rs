//! The language of PCS2056, a compilers course at USP: functions, structs and arrays as values.

mod check;
mod clauses;
mod messages;
mod parse;
mod repairs;
mod syntax;

use super::Language;
use super::shared::lex::{self, Lexicon, Quote, Text, Token, TokenKind};
use super::shared::percent::warn_of_remainders;
use crate::diagnostic::Diagnostic;

pub(crate) static LANGUAGE: Language = Language {
    id: "pcs",
    title: "PCS2056",
    extension: "pcs",
    lexicon: &LEXICON,
    header_comment: ("% ", " %"),
    stack_machine: None,
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| {
        let count = |text| tokens.iter().filter(|token| token.is(text)).count();
        let declares = tokens
            .first()
            .is_some_and(|first| first.is_any(parse::PARTS) || first.is_any(parse::TYPES));
        // A long list of globals may hide every `begin` from view.
        declares && (count("begin") > 0 || count(";") > 100)
    },
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse::program(context.tokens())),
    front_end: |context| {
        warn_of_remainders(context, &LEXICON);
        check::program(context, &parse::program(context.tokens()))
    },
};

static LEXICON: Lexicon = Lexicon {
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

/// Takes a whole string, so that it is one fault.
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
