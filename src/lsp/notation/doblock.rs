//! Do::Block, where a line tells what may come next.

use super::Names::*;
use super::{Cursor, Expected, NOTHING, Notation, Parameters, Words};
use crate::ast::Type;
use crate::lang::shared::lex::{Token, TokenKind};

pub(super) static NOTATION: Notation = Notation {
    language: "doblock",
    scalars: &[
        (Type::Int, "int"),
        (Type::Real, "real"),
        (Type::Char, "char"),
        (Type::Bool, "bool"),
    ],
    variable: "{type} {name}{sizes}",
    reference: "&{type} {name}{sizes}",
    constant: "const {type} {name}{sizes} = {value}",
    // A prototype, or a block that lacks its `endblock`, goes up to the next `block`.
    scopes: &[("block", "endblock"), ("block", "block")],
    header_words: &["block"],
    call_word: Some("do"),
    parameters: Parameters::AfterWith,
    calls_ahead: false,
    expected,
};

const TYPES: Words = &["int", "real", "char", "bool"];
const INPUT_OUTPUT: Words = &["getint", "getreal", "getchar", "putint", "putreal", "putchar"];
const STATEMENTS: Words = &["do", "if", "while", "goback"];
const CLOSERS: Words = &["elseif", "else", "endif", "endwhile", "endblock"];
const CLAUSES: Words = &["varying", "for"];
/// The keywords that a variable or an expression follows.
const BEFORE_VALUE: Words = &["with", "varying", "from", "to", "downto", "for"];

fn expected(cursor: &Cursor) -> Expected {
    // Every `block` before main is a prototype.
    let is_in_body = cursor.is_in_scope && cursor.latest(&["main"]).is_some();
    match cursor.on_line {
        [] if !is_in_body => Expected(&[], &[&["block", "const"], TYPES]),
        [] if cursor.last() == "do" => in_statement(cursor.before),
        [] => {
            Expected(&[Variables], &[STATEMENTS, INPUT_OUTPUT, CLAUSES, CLOSERS, &["const"], TYPES])
        }
        [.., last] if last.is("block") => Expected(&[Prototypes], &[&["main"]]),
        line if is_declaring(line) => in_declaration(line),
        line => in_statement(line),
    }
}

/// Whether the line ends in a declaration or a header, rather than a statement.
fn is_declaring(line: &[Token]) -> bool {
    let is_telling = |token: &&Token| token.kind == TokenKind::Keyword && !token.is("with");
    let keyword = line.iter().rfind(is_telling);
    keyword.is_some_and(|word| word.is_any(TYPES) || word.is_any(&["const", "block", "main"]))
}

fn in_declaration(line: &[Token]) -> Expected {
    let is_header = line.iter().any(|token| token.is("with"));
    match line {
        [.., last] if last.is("[") => Expected(&[Sizes], &[]),
        [.., last] if last.is("const") => Expected(&[], &[TYPES]),
        [.., last] if is_header && last.is_any(&["with", ",", "&"]) => Expected(&[], &[TYPES]),
        [.., opener, name] if opener.is("block") && name.is_name() => Expected(&[], &[&["with"]]),
        _ => NOTHING,
    }
}

fn in_statement(line: &[Token]) -> Expected {
    let wants_value = |last: &Token| match last.kind {
        TokenKind::Symbol => !last.is_any(&[")", "]"]),
        _ => last.is_any(BEFORE_VALUE) || last.is_any(INPUT_OUTPUT),
    };
    let keyword = line.iter().rfind(|token| token.kind == TokenKind::Keyword);
    match (line, keyword.map(|keyword| keyword.text)) {
        ([.., last], _) if last.is("do") => {
            Expected(&[Variables, Procedures], &[STATEMENTS, INPUT_OUTPUT])
        }
        ([.., last], _) if wants_value(last) => Expected(&[Variables], &[]),
        ([.., opener, _], Some("do")) if opener.is("do") => {
            Expected(&[], &[&["with", "while"], CLAUSES])
        }
        (_, Some("varying")) => Expected(&[], &[&["from"]]),
        (_, Some("from")) => Expected(&[], &[&["to", "downto"]]),
        (_, Some("for")) => Expected(&[], &[&["times"]]),
        _ => Expected(&[Variables], &[CLAUSES, STATEMENTS, INPUT_OUTPUT, CLOSERS]),
    }
}
