//! Mistakes in an expression, or where only a name will do.

use nom::Parser;

use super::{is_loose_name, on_one_line};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::expressions::OPERATORS;
use crate::lang::doblock::syntax::Word;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::shared::parse::{Parsed, Tokens, expect_name};

/// Whether a line starts with `++` or `--`.
pub(crate) fn starts_with_step(first: &Token, second: &Token) -> bool {
    first.starts_line
        && first.is_any(&["+", "-"])
        && second.is(first.text)
        && first.span.end == second.span.start
}

/// A `++i` that was meant as a command, and is valid as more of the expression before it.
pub(crate) fn signs_that_continue(expression: &[Token]) -> Option<Diagnostic> {
    let pair = expression.windows(2).skip(1).find(|pair| starts_with_step(&pair[0], &pair[1]))?;
    let warning = SIGNS_CONTINUE.at(pair[0].span.to(pair[1].span));
    Some(warning.with("operator", pair[0].text.repeat(2)).hint(&OWN_STATEMENT))
}

/// An operator that other languages write as a word, just after an operand.
pub(crate) fn foreign_operator(input: Tokens) -> Option<Diagnostic> {
    let word = input.peek();
    if !is_loose_name(input) {
        return None;
    }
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
pub(crate) fn missing_factor<'source, Output>(input: Tokens<'source>) -> Parsed<'source, Output> {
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

/// The operand of a get or put `command`, or with none an argument. Only a name will do.
pub(crate) fn name_only<'source>(
    input: Tokens<'source>,
    command: Option<Word>,
) -> Parsed<'source, Word<'source>> {
    let (found, next) = (input.peek(), input.ahead(1));
    if found.is("&") {
        return input.fail(MISPLACED_AMPERSAND.at(found.span).fix(found.span, "").hint(&REMOVE_IT));
    }
    if input.previous().is(",")
        && (found.is_end()
            || (found.starts_line && (found.kind == TokenKind::Keyword || next.is("="))))
    {
        let comma = input.previous().span;
        return input
            .fail(TRAILING_COMMA.at(comma).clause("2.1.do").fix(comma, "").hint(&REMOVE_IT));
    }
    if command.is_none() && next.is("[") && input.ahead(2).is("]") {
        let span = found.span.to(input.ahead(2).span);
        let fault = ARGUMENT_NOT_NAME.at(span).with("text", input.context.source.slice(span));
        return input.fail(fault.clause("4.4.3.dimensions").rewrite(found.text));
    }
    let goes_on = next.is("[") || (OPERATORS.is_binary(next) && !next.starts_line);
    if !(found.is_literal() || found.is_any(&["(", "-", "+", "!"]) || (found.is_name() && goes_on))
    {
        return expect_name.parse(input);
    }
    let rest = if found.kind == TokenKind::String {
        input.advance()
    } else {
        OPERATORS.expression(input)?.0
    };
    let span = input.span_to(rest);
    let text = &on_one_line(input.context.source.slice(span));
    let reads = command.is_some_and(|command| command.text.starts_with("get"));
    let (fault, hint) = match command {
        Some(command) if reads => (
            OPERAND_NOT_NAME.at(span).clause("2.1.get").with("keyword", command.text),
            &GET_THEN_ASSIGN,
        ),
        Some(command) => {
            (OPERAND_NOT_NAME.at(span).with("keyword", command.text), &ASSIGN_THEN_PUT)
        }
        None => (ARGUMENT_NOT_NAME.at(span), &ASSIGN_THEN_PASS),
    };
    let fault = fault.with("text", text).with("variable", "aux");
    rest.fail(match text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) {
        Some(name) if next.is_name() && name.trim() == next.text => {
            fault.fix(span, format!(" {}", next.text)).hint(&NO_PARENTHESES)
        }
        _ if found.kind == TokenKind::String => fault.hint(&STRING_BY_ARRAY),
        _ if command.is_none() && next.is("[") => fault.hint(hint).hint(&ARRAY_BY_NAME),
        _ => fault.hint(hint),
    })
}
