//! The statements that most languages have, as written, and the lists that they come in.

use nom::Parser;

use super::{
    Expression, Rule, Tokens, missing_word, not_a_statement, or_report, recovering, with_span,
};
use crate::lang::shared::lex::Token;
use crate::source::Span;

/// `Own` is whatever else the language has.
#[derive(Debug)]
pub(crate) struct Statement<'source, Own> {
    pub kind: StatementKind<'source, Own>,
    pub span: Span,
}

/// Each body is a scope.
#[derive(Debug)]
pub(crate) enum StatementKind<'source, Own> {
    Assign {
        target: Expression<'source>,
        value: Expression<'source>,
    },
    /// A call, whose result if any is dropped, or another expression.
    Evaluate(Expression<'source>),
    If {
        condition: Expression<'source>,
        then: Vec<Statement<'source, Own>>,
        otherwise: Vec<Statement<'source, Own>>,
    },
    While {
        condition: Expression<'source>,
        body: Vec<Statement<'source, Own>>,
    },
    /// Tests after each pass, and repeats if the condition holds.
    Repeat {
        body: Vec<Statement<'source, Own>>,
        condition: Expression<'source>,
    },
    Read {
        keyword: &'source Token<'source>,
        targets: Vec<Expression<'source>>,
    },
    Write {
        keyword: &'source Token<'source>,
        values: Vec<Expression<'source>>,
    },
    Return(Option<Expression<'source>>),
    Group(Vec<Statement<'source, Own>>),
    Own(Own),
}

pub(crate) fn spanned<'source, Own>(
    kind: impl Rule<'source, StatementKind<'source, Own>>,
) -> impl Rule<'source, Statement<'source, Own>> {
    with_span(kind).map(|(kind, span)| Statement { kind, span })
}

/// Items up to where `ends` holds. After an erroneous one, goes on where `resumes` does.
pub(crate) fn sequence<'source, Output>(
    item: impl Rule<'source, Output>,
    ends: fn(Tokens) -> bool,
    resumes: fn(Tokens) -> bool,
) -> impl Rule<'source, Vec<Output>> {
    let mut item =
        recovering(or_report(item, not_a_statement), move |next| ends(next) || resumes(next));
    move |mut input: Tokens<'source>| {
        let mut items = Vec::new();
        while !input.peek().is_end() && !ends(input) {
            let (rest, parsed) = item.parse(input)?;
            items.extend(parsed);
            input = rest;
        }
        items.shrink_to_fit();
        Ok((input, items))
    }
}

/// A keyword or symbol that must come next. If it does not, parsing goes on as if it had.
pub(crate) fn expect_or_assume<'source>(text: &'static str) -> impl Rule<'source, ()> {
    move |input: Tokens<'source>| {
        if input.peek().is(text) {
            return Ok((input.advance(), ()));
        }
        if !input.context.is_unbalanced() {
            input.context.report(missing_word(input, text));
        }
        if !input.peek().starts_line {
            input.context.set_unbalanced(true);
        }
        Ok((input, ()))
    }
}
