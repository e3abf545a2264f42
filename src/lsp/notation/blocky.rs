//! Blocky.

use super::Names::*;
use super::{Cursor, Expected, NOTHING, Notation, Parameters, Words};
use crate::ast::Type;

pub(super) static NOTATION: Notation = Notation {
    language: "blocky",
    scalars: &[
        (Type::Int, "integer"),
        (Type::Real, "float"),
        (Type::Char, "char"),
        (Type::Text, "string"),
    ],
    variable: "{name}: {type}",
    reference: "",
    constant: "",
    scopes: &[("{", "}")],
    header_words: &["void", "integer", "float", "char", "string"],
    call_word: Some("callfuncao"),
    parameters: Parameters::InParentheses("; "),
    calls_ahead: true,
    expected,
};

const TYPES: Words = &["integer", "float", "char", "string"];
const STATEMENTS: Words = &["if", "while", "do", "for", "cin", "cout", "callfuncao"];

fn expected(cursor: &Cursor) -> Expected {
    // What follows `return` is code up to the function's closing brace.
    let is_returning = cursor.latest(&["return", "}"]) == Some("return");
    let is_in_code = cursor.latest(&["inicio", "fim"]) == Some("inicio") || is_returning;
    match cursor.last() {
        "" => Expected(&[], &[&["void"]]),
        "void" if cursor.before.len() == 1 => Expected(&[], &[&["main"]]),
        "fim" => Expected(&[], &[&["return"]]),
        ":" | "(" if !is_in_code => Expected(&[], &[TYPES]),
        "{" | "}" | ";" if !is_in_code => Expected(&[], &[&["void", "inicio"], TYPES]),
        _ if !is_in_code => NOTHING,
        "callfuncao" => Expected(&[Procedures], &[]),
        ">>" => Expected(&[Variables], &[]),
        "}" => Expected(&[Variables], &[STATEMENTS, &["else", "fim"]]),
        last if cursor.awaits_operand() && !["{", ";", "++", "--"].contains(&last) => {
            Expected(&[Variables], &[&["callfuncao"]])
        }
        _ => Expected(&[Variables], &[STATEMENTS, &["fim"]]),
    }
}
