//! DTR².

use super::Names::*;
use super::{Cursor, Expected, NOTHING, Notation, Parameters, Words};
use crate::ast::Type;

pub(super) static NOTATION: Notation = Notation {
    language: "dtr2",
    scalars: &[(Type::Int, "int"), (Type::Bool, "boolean"), (Type::Text, "string")],
    // Only a parameter's declaration shows a type.
    variable: "{name} {type}",
    reference: "",
    constant: "",
    scopes: &[("{", "}"), ("then", "else"), ("repeat", "until")],
    header_words: &["proc"],
    call_word: Some("call"),
    parameters: Parameters::InParentheses(", "),
    calls_ahead: false,
    expected,
};

const TYPES: Words = &["int", "boolean", "string"];
const DECLARATIONS: Words = &["var", "pointer", "proc"];
const STATEMENTS: Words = &["while", "for", "repeat", "if", "write", "read", "skip", "call"];
const CLOSERS: Words = &["else", "until"];
const STATEMENT: Expected = Expected(&[Variables], &[DECLARATIONS, STATEMENTS, CLOSERS]);
const VALUE: Expected = Expected(&[Variables], &[&["True", "False"]]);

fn expected(cursor: &Cursor) -> Expected {
    let is_in_header = cursor.latest(&["proc", "{"]) == Some("proc");
    match cursor.last() {
        "^" => Expected(&[], &[TYPES]),
        "var" | "pointer" | "proc" | "to" => NOTHING,
        _ if is_in_header => match cursor.last_but_one() {
            "(" | "," => Expected(&[], &[TYPES]),
            _ => NOTHING,
        },
        "call" => Expected(&[Procedures], &[]),
        "" | ";" | "{" | "}" | "then" | "else" | "do" | "repeat" => STATEMENT,
        // A comma separates declarations, except in a call.
        "," if cursor.latest(&["call", "var", "pointer", "}"]) != Some("call") => {
            Expected(&[], &[DECLARATIONS])
        }
        "for" => Expected(&[Variables], &[&["int"]]),
        "&" => Expected(&[Variables], &[]),
        "int" if cursor.last_but_one() == "for" => Expected(&[Variables], &[]),
        "if" | "while" | "until" => VALUE,
        _ if cursor.awaits_operand() => VALUE,
        _ => match cursor.latest(&["if", "then", "while", "for", "to", "do"]) {
            Some("if") => Expected(&[], &[&["then"]]),
            Some("while" | "to") => Expected(&[], &[&["do"]]),
            Some("for") => Expected(&[], &[&["to"]]),
            // The end of a line may stand for a semicolon.
            _ if cursor.on_line.is_empty() => STATEMENT,
            _ => Expected(&[], &[CLOSERS]),
        },
    }
}
