//! Linguagem 2021.1, which has one scope and no procedures.

use super::Names::*;
use super::{Cursor, Expected, NOTHING, Notation, Parameters, Words};
use crate::ast::Type;

pub(super) static NOTATION: Notation = Notation {
    language: "l2021",
    scalars: &[
        (Type::Int, "natural"),
        (Type::Real, "real"),
        (Type::Text, "char"),
        (Type::Bool, "boolean"),
    ],
    variable: "{type} is {name}{sizes}",
    reference: "",
    constant: "{type} is {name} {value}",
    scopes: &[],
    header_words: &[],
    call_word: None,
    parameters: Parameters::InParentheses(", "),
    calls_ahead: false,
    expected,
};

const TYPES: Words = &["natural", "real", "char", "boolean"];
const STATEMENTS: Words = &["set", "get", "put", "verify", "loop", "while"];
const TRUTHS: Words = &["true", "false"];

fn expected(cursor: &Cursor) -> Expected {
    match cursor.latest(&["program", "define", "execute"]) {
        None => Expected(&[], &[&["program"]]),
        Some("program") => Expected(&[], &[&["define", "execute"]]),
        Some("define") => in_declarations(cursor.last()),
        Some(_) => in_statements(cursor),
    }
}

fn in_declarations(last: &str) -> Expected {
    match last {
        "{" => Expected(&[], &[&["variable", "not"]]),
        "not" => Expected(&[], &[&["variable"]]),
        "variable" => Expected(&[], &[TYPES]),
        "." => Expected(&[], &[TYPES, &["variable", "not"]]),
        "}" => Expected(&[], &[&["execute"]]),
        _ if TYPES.contains(&last) => Expected(&[], &[&["is"]]),
        _ => NOTHING,
    }
}

fn in_statements(cursor: &Cursor) -> Expected {
    match (cursor.last_but_one(), cursor.last()) {
        ("get" | "put", "{") | (_, "to" | ",") => Expected(&[Variables], &[]),
        (_, "{" | ".") => Expected(&[], &[STATEMENTS]),
        (_, "}") => Expected(&[], &[&["is", "while"]]),
        // An index is a literal.
        (_, "[") => NOTHING,
        (_, "is") => Expected(&[], &[TRUTHS]),
        ("is", "true") => Expected(&[], &[&["do"]]),
        (_, "set" | "verify" | "while") => Expected(&[Variables], &[TRUTHS]),
        _ if cursor.awaits_operand() => Expected(&[Variables], &[TRUTHS]),
        _ => match cursor.latest(&["set", "to", "verify", "while", "is", "{"]) {
            Some("set") => Expected(&[], &[&["to"]]),
            Some("verify" | "while") => Expected(&[], &[&["is"]]),
            _ => NOTHING,
        },
    }
}
