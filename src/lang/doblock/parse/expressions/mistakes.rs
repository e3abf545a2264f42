//! Mistakes in an expression.

use crate::diagnostic::Diagnostic;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::guards::starts_with_step;
use crate::lang::shared::lex::{Token, TokenKind, quoted_text};
use crate::lang::shared::parse::{Parsed, Tokens};

/// A `++i` that was meant as a statement, and is valid as more of the expression before it.
pub(super) fn signs_that_continue(expression: &[Token]) -> Option<Diagnostic> {
    let pair = expression.windows(2).skip(1).find(|pair| starts_with_step(&pair[0], &pair[1]))?;
    let warning = SIGNS_CONTINUE.at(pair[0].span.to(pair[1].span));
    Some(warning.with("operator", pair[0].text.repeat(2)).hint(&OWN_STATEMENT))
}

/// In the place of a `fator`: nothing, a call or a string.
pub(super) fn factor<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let (found, next) = (input.peek(), input.ahead(1));
    // This name starts the next statement, so the line before it ended too soon.
    let is_next_statement = found.is_name() && found.starts_line && next.is("=");
    if is_next_statement || !(found.is_name() || found.is_literal() || found.is("(")) {
        return missing_factor(input);
    }
    if found.is_name() && next.is("(") {
        let error = CALL_WITH_PARENTHESES.at(found.span.to(next.span)).clause("3.2.1.1");
        return input
            .advance()
            .fail(error.unexpected(next.span).with("name", found.text).hint(&NO_RESULTS));
    }
    if found.kind != TokenKind::String {
        return Ok((input, ()));
    }
    let error = STRING_IN_EXPRESSION.at(found.span);
    input.advance().fail(match quoted_text(found) {
        text if text.len() == 1 || text == r"\n" => {
            error.fix(found.span, format!("'{text}'")).hint(&CHARACTER_IN_APOSTROPHES)
        }
        _ => error.hint(&STRING_BY_ARRAY),
    })
}

/// After a `fator`, one `&`.
pub(super) fn operator<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let next = input.peek();
    input.unless(next.is("&").then(|| MISPLACED_AMPERSAND.at(next.span).hint(&JOIN_CONDITIONS)))
}

/// An operand is missing. After `i++` that is not the real trouble.
fn missing_factor<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    if input.peek().is("&") {
        return input.fail(MISPLACED_AMPERSAND.at(input.peek().span).hint(&NO_POINTERS));
    }
    let sign = input.previous().span;
    let before = &input.context.source.text()[..sign.end as usize];
    match ["++", "--"].into_iter().find(|operator| before.ends_with(operator)) {
        Some(operator) => input
            .fail(SHORTHAND_ASSIGNMENT.at(sign).with("operator", operator).hint(&OWN_STATEMENT)),
        None => input.no_match(),
    }
}
