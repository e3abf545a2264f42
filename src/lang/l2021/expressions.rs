//! `<expressão>`, whose operators group to the right as the semantic actions make them.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;

use super::messages::*;
use super::syntax::Word;
use crate::ast::{Arithmetic, Logic};
use crate::diagnostic::catalog::AN_INTEGER;
use crate::diagnostic::clipped;
use crate::lang::Context;
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::*;

/// The most characters of one operand that a warning quotes.
const MAX_QUOTED_LENGTH: usize = 40;

pub(super) static OPERATORS: Operators = Operators {
    levels: &[
        Level(Grouping::Never, Binary::COMPARISONS),
        Level(
            Grouping::Right,
            &[Binary::ADD, Binary::SUBTRACT, ("|", Binary::Logic(Logic::EagerOr))],
        ),
        Level(
            Grouping::Right,
            &[
                Binary::MULTIPLY,
                ("/", Binary::Arithmetic(Arithmetic::CheckedDivide)),
                ("%", Binary::Arithmetic(Arithmetic::Divide)),
                ("%%", Binary::Arithmetic(Arithmetic::Remainder)),
                ("&", Binary::Logic(Logic::EagerAnd)),
            ],
        ),
        Level(Grouping::Right, &[("**", Binary::Arithmetic(Arithmetic::Power))]),
    ],
    prefixes: &[],
    operand: element,
};

/// `<expressão>`
pub(super) fn expression<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let (rest, expression) = OPERATORS.expression(input)?;
    if OPERATORS.is_binary(rest.peek()) {
        return rest.fail(CHAINED_COMPARISON.at(rest.peek().span));
    }
    warn_of_grouping(input.context, &expression);
    Ok((rest, expression))
}

/// `<elemento>`
fn element<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let first = input.peek();
    let (rest, kind) = match first.text {
        "(" => parenthesised(expression)
            .map(|inner| ExpressionKind::Group(Box::new(inner)))
            .parse(input)?,
        "!" => parenthesised(expression)
            .map(|inner| ExpressionKind::Unary(Unary::Not, first, Box::new(inner)))
            .parse(input.advance())?,
        "-" => return input.fail(missing_value(input).hint(&NO_SIGN)),
        _ => return alt((item, any_word(&["true", "false"]).map(Expression::leaf))).parse(input),
    };
    Expression::node(rest, kind, input.span_to(rest))
}

/// `<item>`
pub(super) fn item<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    if input.peek().is_name() {
        variable(input)
    } else {
        literal.map(Expression::leaf).parse(input)
    }
}

/// `identificador <índice>`
pub(super) fn variable<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let (rest, (name, index)) = (expect_name.map(Expression::leaf), index).parse(input)?;
    let Some(index) = index.map(Expression::leaf) else { return Ok((rest, name)) };
    Expression::node(
        rest,
        ExpressionKind::Index(Box::new(name), Box::new(index)),
        input.span_to(rest),
    )
}

/// `<índice>`
pub(super) fn index<'source>(input: Tokens<'source>) -> Parsed<'source, Option<Word<'source>>> {
    let integer = token(|next| matches!(next.kind, TokenKind::Integer | TokenKind::Invalid));
    let integer = or_report(integer, |input| {
        let error = missing(input, (&AN_INTEGER).into()).clause("indice");
        match input.peek().is_name() {
            true => error.headline(&INDEX_IS_LITERAL).hint(&NAME_EACH_ELEMENT),
            false => error,
        }
    });
    opt(bracketed("[", integer, "]").map(|(index, _)| index)).parse(input)
}

/// Decision right-grouping: warns of each chain that left grouping could give another
/// value. What is in parentheses was looked at when it was parsed.
fn warn_of_grouping(context: &Context, expression: &Expression) {
    let (mut chain, mut last) = (Vec::<(&Expression, Word)>::new(), expression);
    while let ExpressionKind::Binary(_, operator, operands) = &last.kind {
        if chain
            .first()
            .is_some_and(|(_, first)| OPERATORS.level(first) != OPERATORS.level(operator))
        {
            break;
        }
        chain.push((&operands[0], *operator));
        last = &operands[1];
    }
    let Some(((_, final_operator), earlier)) = chain.split_last() else { return };
    let regroups =
        earlier.iter().any(|(_, operator)| operator.is_any(&["-", "/", "%", "%%", "**"]));
    if regroups || (!earlier.is_empty() && final_operator.is_any(&["%", "%%"])) {
        let text = |part: &Expression| clipped(context.source.slice(part.span), MAX_QUOTED_LENGTH);
        let links: Vec<_> = chain
            .iter()
            .map(|(left, operator)| format!("{} {} ", text(left), operator.text))
            .collect();
        let meaning = links.join("(") + &text(last) + &")".repeat(earlier.len());
        context.report(
            GROUPS_TO_THE_RIGHT.at(expression.span).with("meaning", meaning).hint(&SAY_WHICH),
        );
    }
    chain
        .iter()
        .map(|(left, _)| *left)
        .chain([last])
        .for_each(|part| warn_of_grouping(context, part));
}
