//! `expr` and `fator`, with the precedence of the table in section 2.2.

use nom::Parser;
use nom::branch::alt;

use super::{mistakes, precedence};
use crate::ast::Logic;
use crate::diagnostic::catalog::DID_YOU_MEAN;
use crate::lang::doblock::messages::*;
use crate::lang::shared::lex::{TokenKind, quoted_text};
use crate::lang::shared::parse::{
    Binary, Expression, Grouping, Level, Operators, Parsed, Tokens, Unary, citing, literal,
};

pub(super) static OPERATORS: Operators = Operators {
    levels: &[
        Level(Grouping::Left, &[("||", Binary::Logic(Logic::Or))]),
        Level(Grouping::Left, &[("&&", Binary::Logic(Logic::And))]),
        Level(Grouping::Left, Binary::EQUALITIES),
        Level(Grouping::Left, Binary::ORDERINGS),
        Level(Grouping::Left, &[Binary::ADD, Binary::SUBTRACT]),
        Level(Grouping::Left, &[Binary::MULTIPLY, Binary::DIVIDE]),
    ],
    prefixes: &[("!", Unary::Not), ("+", Unary::Plus), ("-", Unary::Negate)],
    operand: factor,
};

/// A whole `expr`, with a warning if the grammar would not read it as the table does.
pub(super) fn expression<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let (rest, expression) =
        citing("2.1.fator", |input| OPERATORS.expression(input)).parse(input)?;
    precedence::compare_with_grammar(input.context, &expression, input.up_to(rest));
    Ok((rest, expression))
}

/// `id { [ expr ] }`, as the target of an assignment.
pub(super) fn target<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let (rest, target) = OPERATORS.place(input, false)?;
    precedence::compare_with_grammar(input.context, &target, input.up_to(rest));
    Ok((rest, target))
}

/// `fator`
fn factor<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let (found, next) = (input.peek(), input.ahead(1));
    // This name starts the next command, so the line before it ended too soon.
    let is_next_command = found.is_name() && found.starts_line && next.is("=");
    if is_next_command || !(found.is_name() || found.is_literal() || found.is("(")) {
        return mistakes::missing_factor(input);
    }
    if found.is_name() && next.is("(") {
        let fault = CALL_WITH_PARENTHESES.at(found.span.to(next.span)).clause("3.2.1.1");
        return input.advance().fail(fault.with("name", found.text).hint(&NO_RESULTS));
    }
    if found.kind == TokenKind::String {
        let fault = STRING_IN_EXPRESSION.at(found.span);
        return input.advance().fail(match quoted_text(found) {
            text if text.len() == 1 || text == r"\n" => {
                fault.fix(found.span, format!("'{text}'")).hint(&CHARACTER_IN_APOSTROPHES)
            }
            _ => fault.hint(&STRING_BY_ARRAY),
        });
    }
    let (rest, factor) = alt((
        |input| OPERATORS.place(input, false),
        literal.map(Expression::leaf),
        |input| OPERATORS.group(input),
    ))
    .parse(input)?;
    if let Some(fault) = mistakes::foreign_operator(rest) {
        return rest.fail(fault);
    }
    match rest.peek() {
        single if single.is("&") => rest
            .fail(MISPLACED_AMPERSAND.at(single.span).fix(single.span, "&&").hint(&DID_YOU_MEAN)),
        _ => Ok((rest, factor)),
    }
}
