//! Advice on an operand that its instruction does not take.

use crate::diagnostic::Diagnostic;
use crate::machine::messages::*;
use crate::source::Span;

/// An instruction as it is written, with its name in capitals.
pub(in crate::machine) struct Misuse<'text> {
    pub name: &'text str,
    pub operand: &'text str,
    /// From the start of the name to the end of the operand.
    pub span: Span,
}

/// `is_first` tells the start of the program from the start of a block.
pub(in crate::machine) fn of_mp(
    error: Diagnostic,
    Misuse { name, operand, span }: Misuse,
    is_first: bool,
    takes: impl Fn(&str, &str) -> bool,
) -> Diagnostic {
    let numbers: Vec<_> = operand.split([' ', '\t', ',']).filter(|part| !part.is_empty()).collect();
    if let Some(pair) = with_comma(name, operand, &takes) {
        return match name == "LOAD" && operand.contains('.') && takes("PUSH", operand) {
            true => error.with("real", operand).with("pair", pair).hint(&REAL_OR_CELL),
            false => offer(error, span, &format!("{name} {pair}")),
        };
    }
    let (other_name, other_operand) = match (name, operand) {
        ("INIP" | "INIPR", _) if is_first => ("INIP", String::new()),
        ("INIP", _) => ("INIPR", operand.to_owned()),
        ("INIPR", "") => (name, "1".to_owned()),
        ("RET", _) if numbers.len() < 2 => return error.hint(&HOW_TO_RETURN),
        ("PUSH" | "PUSHF" | "LOAD" | "STOR" | "LDI" | "LOADI" | "STORI", _) if is_name(operand) => {
            return error.hint(&USE_AN_ADDRESS);
        }
        ("PUSH", _) if operand.starts_with('"') => (name, operand.replace('"', "'")),
        ("PUSH", _) if numbers.len() == 2 && operand.contains(", ") => ("LOAD", operand.to_owned()),
        ("LOAD", _) if operand.contains(['.', '\'']) => ("PUSH", operand.to_owned()),
        ("POP", _) if numbers.len() == 2 => ("STOR", operand.to_owned()),
        (_, "0") if takes(name, "") => (name, String::new()),
        _ => (name, numbers.join(",")),
    };
    match takes(other_name, &other_operand) {
        true => offer(error, span, format!("{other_name} {other_operand}").trim_end()),
        false => error,
    }
}

/// The two numbers in `operand` with a comma between them, if the instruction takes such a pair.
/// Whatever signs separate or enclose them are dropped, as in `1.-5` and `(1:-5)`.
pub(in crate::machine) fn with_comma(
    name: &str,
    operand: &str,
    takes: impl Fn(&str, &str) -> bool,
) -> Option<String> {
    // A minus is kept, so that one which stands apart from its digits spoils the pair.
    let is_separator = |each: char| !each.is_alphanumeric() && !"-'\"".contains(each);
    let spaced = operand.replace('-', " -");
    let numbers: Vec<_> = spaced.split(is_separator).filter(|each| !each.is_empty()).collect();
    let pair = numbers.join(",");
    // A `PUSH` would take the pair as a real with a decimal comma, and a label may be any text.
    let takes_pairs = !takes(name, "0.5");
    (numbers.len() == 2 && takes_pairs && takes(name, &pair)).then_some(pair)
}

/// `separator` is what stands between the name and the operand.
pub(in crate::machine) fn of_listing(
    error: Diagnostic,
    Misuse { name, operand, span }: Misuse,
    separator: &str,
    takes: impl Fn(&str, &str) -> bool,
) -> Diagnostic {
    let is_load = matches!(name, "LDI" | "LDR" | "LDB");
    let (other_name, other_operand) = match (name, operand) {
        ("JMP" | "JMF" | "JMT", "?" | "" | "null" | "-1") => return error.hint(&JUMP_LEFT_OPEN),
        ("LDB", "0") => (name, "FALSE"),
        ("LDB", "1") => (name, "TRUE"),
        _ if is_load && takes("LDB", operand) => ("LDB", operand),
        _ if is_load && operand.starts_with(['"', '\'']) => ("LDS", operand),
        ("LDI", _) if operand.contains(['.', ',']) => ("LDR", operand),
        ("LDV" | "STR" | "LDI" | "LDR", _) if is_name(operand) => {
            return error.hint(&USE_AN_ADDRESS);
        }
        _ if takes(name, "") => (name, "0"),
        _ => return error,
    };
    match takes(other_name, other_operand) {
        true => offer(error, span, &format!("{other_name}{separator}{other_operand}")),
        false => error,
    }
}

fn offer(error: Diagnostic, span: Span, instruction: &str) -> Diagnostic {
    error.fix(span, instruction).hint(&crate::diagnostic::catalog::WRITE_INSTEAD)
}

fn is_name(operand: &str) -> bool {
    operand.starts_with(|first: char| first.is_alphabetic() || first == '_')
}
