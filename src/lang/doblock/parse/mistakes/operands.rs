//! Mistakes in an expression, or where only a name will do.

use super::{is_loose_name, on_one_line, trailing_comma};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::expressions::OPERATORS;
use crate::lang::doblock::syntax::Word;
use crate::lang::shared::lex::{Token, TokenKind, quoted_text};
use crate::lang::shared::parse::{Parsed, Tokens};

/// Whether a line starts with `++` or `--`.
pub(super) fn starts_with_step(first: &Token, second: &Token) -> bool {
    first.starts_line
        && first.is_any(&["+", "-"])
        && second.is(first.text)
        && first.span.end == second.span.start
}

/// A `++i` that was meant as a statement, and is valid as more of the expression before it.
pub(crate) fn signs_that_continue(expression: &[Token]) -> Option<Diagnostic> {
    let pair = expression.windows(2).skip(1).find(|pair| starts_with_step(&pair[0], &pair[1]))?;
    let warning = SIGNS_CONTINUE.at(pair[0].span.to(pair[1].span));
    Some(warning.with("operator", pair[0].text.repeat(2)).hint(&OWN_STATEMENT))
}

/// In the place of a `fator`: nothing, a call or a string.
pub(crate) fn factor<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let (found, next) = (input.peek(), input.ahead(1));
    // This name starts the next statement, so the line before it ended too soon.
    let is_next_statement = found.is_name() && found.starts_line && next.is("=");
    if is_next_statement || !(found.is_name() || found.is_literal() || found.is("(")) {
        return missing_factor(input);
    }
    if found.is_name() && next.is("(") {
        let fault = CALL_WITH_PARENTHESES.at(found.span.to(next.span)).clause("3.2.1.1");
        return input
            .advance()
            .fail(fault.stuck_at(next.span).with("name", found.text).hint(&NO_RESULTS));
    }
    if found.kind != TokenKind::String {
        return Ok((input, ()));
    }
    let fault = STRING_IN_EXPRESSION.at(found.span);
    input.advance().fail(match quoted_text(found) {
        text if text.len() == 1 || text == r"\n" => {
            fault.fix(found.span, format!("'{text}'")).hint(&CHARACTER_IN_APOSTROPHES)
        }
        _ => fault.hint(&STRING_BY_ARRAY),
    })
}

/// After a `fator`, an operator that other languages write as a word or as one `&`.
pub(crate) fn operator<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    input.unless(match input.peek() {
        single if single.is("&") => {
            Some(MISPLACED_AMPERSAND.at(single.span).fix(single.span, "&&").hint(&DID_YOU_MEAN))
        }
        word if is_loose_name(input) => foreign_operator(word),
        _ => None,
    })
}

fn foreign_operator(word: &Token) -> Option<Diagnostic> {
    let fault = || FOREIGN_STATEMENT.at(word.span).with("name", word.text).clause("2.1.expr");
    Some(match word.text {
        "and" => fault().rewrite("&&"),
        "or" => fault().rewrite("||"),
        "div" => fault().rewrite("/"),
        "mod" => fault().hint(&REMAINDER_FORMULA),
        _ => return None,
    })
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

/// An argument that is not just a name.
pub(crate) fn argument<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    name_only(input, None)
}

/// An operand of `getint` or its kin that is not just a name.
pub(crate) fn operand<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    name_only(input, Some(input.previous()))
}

fn name_only<'source>(input: Tokens<'source>, keyword: Option<Word>) -> Parsed<'source, ()> {
    let (found, next) = (input.peek(), input.ahead(1));
    if found.is("&") {
        return input.fail(MISPLACED_AMPERSAND.at(found.span).fix(found.span, "").hint(&REMOVE_IT));
    }
    if input.previous().is(",")
        && (found.is_end()
            || (found.starts_line && (found.kind == TokenKind::Keyword || next.is("="))))
    {
        return input.fail(trailing_comma(input.previous()).clause("2.1.do"));
    }
    if keyword.is_none() && next.is("[") && input.ahead(2).is("]") {
        let span = found.span.to(input.ahead(2).span);
        let fault = ARGUMENT_NOT_NAME.at(span).with("text", input.context.source.slice(span));
        return input.fail(fault.clause("4.4.3.dimensions").rewrite(found.text));
    }
    let goes_on = next.is("[") || (OPERATORS.is_binary(next) && !next.starts_line);
    if !(found.is_literal() || found.is_any(&["(", "-", "+", "!"]) || (found.is_name() && goes_on))
    {
        return Ok((input, ()));
    }
    let rest = if found.kind == TokenKind::String {
        input.advance()
    } else {
        OPERATORS.expression(input)?.0
    };
    let span = input.span_to(rest);
    let text = &on_one_line(input.context.source.slice(span));
    let reads = keyword.is_some_and(|keyword| keyword.text.starts_with("get"));
    let (fault, hint) = match keyword {
        Some(keyword) if reads => (
            OPERAND_NOT_NAME.at(span).clause("2.1.get").with("keyword", keyword.text),
            &GET_THEN_ASSIGN,
        ),
        Some(keyword) => {
            (OPERAND_NOT_NAME.at(span).with("keyword", keyword.text), &ASSIGN_THEN_PUT)
        }
        None => (ARGUMENT_NOT_NAME.at(span), &ASSIGN_THEN_PASS),
    };
    let fault = fault.with("text", text).with("variable", "aux");
    rest.fail(match text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) {
        Some(name) if next.is_name() && name.trim() == next.text => {
            fault.fix(span, format!(" {}", next.text)).hint(&NO_PARENTHESES)
        }
        _ if found.kind == TokenKind::String => fault.hint(&STRING_BY_ARRAY),
        _ if keyword.is_none() && next.is("[") => fault.hint(hint).hint(&ARRAY_BY_NAME),
        _ => fault.hint(hint),
    })
}
