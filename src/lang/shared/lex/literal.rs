//! The form and the value of literals.

use super::{Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::source::Span;

/// A well-formed number, which if an integer fits in 32 bits.
pub(crate) fn check_number(token: &Token) -> Option<Diagnostic> {
    check_number_form(token).or_else(|| {
        (token.kind == TokenKind::Integer)
            .then(|| integer_value(token).err())
            .flatten()
            .map(|error| *error)
    })
}

pub(crate) fn integer_value(token: &Token) -> Result<i32, Box<Diagnostic>> {
    token.text.parse().map_err(|_| INTEGER_TOO_LARGE.at(token.span).with("text", token.text).into())
}

/// Digits, or digits on both sides of a point. A language that checks no more than this
/// leaves the range to the checker, which can see a minus sign.
pub(crate) fn check_number_form(token: &Token) -> Option<Diagnostic> {
    let text = token.text;
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if is_digits(text) {
        return None;
    }
    let malformed = || MALFORMED_NUMBER.at(token.span).with("text", text);
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    if !is_digits(whole) || !is_digits(fraction) {
        Some(malformed().hint(&NUMBER_THEN_LETTERS))
    } else if whole.is_empty() || fraction.is_empty() {
        let padded = if whole.is_empty() { format!("0{text}") } else { format!("{text}0") };
        Some(malformed().fix(token.span, padded).hint(&DIGITS_AROUND_POINT))
    } else {
        None
    }
}

/// One printable character other than a backslash or an apostrophe, or one of `escapes`.
pub(crate) fn check_character(token: &Token, escapes: &[&str]) -> Option<Diagnostic> {
    let is_plain =
        matches!(quoted_text(token).as_bytes(), [byte @ b' '..=b'~'] if !b"\\'".contains(byte));
    if is_plain || escapes.contains(&token.text) {
        return None;
    }
    check_ascii(token.text, token.span).or_else(|| {
        let error = MALFORMED_CHARACTER.at(token.span).with("text", token.text);
        Some(error.with("escapes", escapes.join(" ")).hint(&CHARACTER_FORM))
    })
}

/// Only what C's `isprint` accepts.
pub(crate) fn check_printable(token: &Token) -> Option<Diagnostic> {
    check_ascii(token.text, token.span).or_else(|| {
        let (character, span) =
            find(token.text, token.span, |character| character.is_ascii_control())?;
        Some(removable_character(character, span))
    })
}

pub(super) fn check_ascii(text: &str, span: Span) -> Option<Diagnostic> {
    if text.is_ascii() {
        return None;
    }
    let (character, span) = find(text, span, |character| !character.is_ascii())?;
    Some(about_character(NOT_ASCII.at(span), character).hint(&DROP_ACCENTS))
}

pub(crate) fn stray_character(character: char, span: Span) -> Diagnostic {
    about_character(STRAY_CHARACTER.at(span), character)
}

/// Suggests removing it, unless it is an operator elsewhere: `~a` is not `a`.
pub(super) fn removable_character(character: char, span: Span) -> Diagnostic {
    let error = stray_character(character, span);
    if "~!^&|%?\\=".contains(character) { error } else { error.fix(span, "").hint(&REMOVE_IT) }
}

/// Gives its number too, since it may be invisible.
fn about_character(error: Diagnostic, character: char) -> Diagnostic {
    error.with("character", character).with("point", format!("U+{:04X}", character as u32))
}

fn find(text: &str, span: Span, wanted: fn(char) -> bool) -> Option<(char, Span)> {
    let (offset, character) = text.char_indices().find(|(_, character)| wanted(*character))?;
    let start = span.start as usize + offset;
    Some((character, Span::new(start..start + character.len_utf8())))
}

/// What stands between the marks of a character or string literal.
pub(crate) fn quoted_text<'source>(token: &Token<'source>) -> &'source str {
    &token.text[1..token.text.len() - 1]
}

/// The code of a character literal that has passed its check.
pub(crate) fn character_value(token: &Token) -> i32 {
    match quoted_text(token).as_bytes() {
        b"\\n" => b'\n'.into(),
        b"\\t" => b'\t'.into(),
        b"\\0" | b"" => 0,
        [.., last] => (*last).into(),
    }
}
