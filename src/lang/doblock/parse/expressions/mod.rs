//! `expr` and `fator`, with the precedence of the table in section 2.2.

mod mistakes;
mod precedence;

use nom::Parser;
use nom::branch::alt;
use nom::sequence::delimited;

use crate::ast::Logic;
use crate::lang::shared::parse::{
    Binary, Expression, Grouping, Level, Operators, Parsed, Tokens, Unary, citing, literal,
};

pub(crate) static OPERATORS: Operators = Operators {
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

/// `fator`: `id {[ expr ]} | intcon | realcon | charcon | ( expr )`. Its `!` is a prefix.
fn factor<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let factor = alt((
        |input| OPERATORS.place(input, false),
        literal.map(Expression::leaf),
        |input| OPERATORS.group(input),
    ));
    delimited(mistakes::factor, factor, mistakes::operator).parse(input)
}
