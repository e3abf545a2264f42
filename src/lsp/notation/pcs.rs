//! PCS2056.

use super::Names::*;
use super::{Cursor, Expected, NOTHING, Notation, Parameters, Words};
use crate::ast::Type;

pub(super) static NOTATION: Notation = Notation {
    language: "pcs",
    scalars: &[
        (Type::Int, "int"),
        (Type::Real, "float"),
        (Type::Char, "char"),
        (Type::Bool, "bool"),
    ],
    variable: "{type} {name}{sizes}",
    reference: "{type} byref {name}{sizes}",
    constant: "const {name} = {value}",
    scopes: &[("begin", "end"), ("then", "else"), ("then", "end"), ("else", "end"), ("do", "end")],
    header_words: &["function", "struct"],
    call_word: None,
    parameters: Parameters::InParentheses(", "),
    calls_ahead: true,
    expected,
};

const TYPES: Words = &["int", "float", "char", "bool"];
const TOP_LEVEL: Words = &["const", "typedef", "struct", "function", "program"];
const STATEMENTS: Words = &["if", "while", "scan", "print", "return", "else", "end"];
/// What a declaration, a header or a statement follows.
const BOUNDARIES: Words = &[";", "begin", "then", "else", "do", "end"];

fn expected(cursor: &Cursor) -> Expected {
    let boundary = cursor.before.iter().rposition(|token| token.is_any(BOUNDARIES));
    // `end` goes with the word after it.
    let start = boundary.map_or(0, |index| index + 1 + usize::from(cursor.before[index].is("end")));
    let Some(written) = cursor.before.get(start..) else {
        return Expected(&[], &[&["if", "while", "function", "struct", "program"]]);
    };
    match (written, cursor.last()) {
        ([], _) if cursor.is_in_scope => {
            Expected(&[Variables, Procedures, Types], &[STATEMENTS, TYPES])
        }
        ([], _) => Expected(&[Types], &[TOP_LEVEL, TYPES]),
        (_, "function") => Expected(&[Types], &[TYPES, &["void"]]),
        // Decision typedef-order: either name may be the old one.
        ([first] | [first, _], _) if first.is("typedef") => Expected(&[Types], &[TYPES]),
        ([first, ..], "=") if first.is("const") => Expected(&[], &[&["true", "false"]]),
        ([first, ..], last) if first.is("function") => match (cursor.last_but_one(), last) {
            (_, "(" | ",") => Expected(&[Types], &[TYPES]),
            (_, ")") => Expected(&[], &[&["begin"]]),
            ("(" | ",", _) => Expected(&[], &[&["byref"]]),
            _ => NOTHING,
        },
        (_, "program") => Expected(&[], &[&["begin"]]),
        ([first, _], _) if first.is("struct") => Expected(&[], &[&["begin"]]),
        ([first, ..], _) if first.is_any(TOP_LEVEL) || first.is_any(TYPES) => NOTHING,
        // A type's name, and then what it declares.
        ([first], _) if first.is_name() => NOTHING,
        ([first, second, ..], _) if first.is_name() && second.is_name() => NOTHING,
        ([first, ..], "scan" | ",") if first.is("scan") => Expected(&[Variables], &[]),
        (_, last)
            if cursor.awaits_operand()
                || STATEMENTS.contains(&last)
                || ["and", "or"].contains(&last) =>
        {
            Expected(&[Variables, Procedures], &[&["true", "false"]])
        }
        ([first, ..], _) if first.is("if") => Expected(&[], &[&["and", "or", "then"]]),
        ([first, ..], _) if first.is("while") => Expected(&[], &[&["and", "or", "do"]]),
        _ => Expected(&[], &[&["and", "or"]]),
    }
}
