//! Operator precedence from a table, and the operands that languages have in common.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::{Binary, Expression, ExpressionKind, Parsed, Tokens, Unary, missing_value};
use super::{bracketed, expect_name, name, optional_list, or_report, recovering, too_deep, word};
use crate::ast::MAX_NESTING;
use crate::lang::shared::lex::Token;

/// A language's expression grammar.
pub(crate) struct Operators {
    /// Loosest first.
    pub levels: &'static [Level],
    /// These bind tighter than any level.
    pub prefixes: &'static [(&'static str, Unary)],
    pub operand: for<'source> fn(Tokens<'source>) -> Parsed<'source, Expression<'source>>,
}

pub(crate) struct Level(pub Grouping, pub &'static [(&'static str, Binary)]);

/// How operators of one level group when they meet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
    /// They may not meet: the expression ends before the second.
    Never,
}

/// An operator that waits for its right operand.
struct PendingOperator<'source> {
    left: Expression<'source>,
    token: &'source Token<'source>,
    operator: Binary,
    level: usize,
}

impl Operators {
    /// An expression that must come next.
    ///
    /// Pending operators are kept in a list, so only brackets make this recurse.
    pub fn expression<'source>(
        &self,
        input: Tokens<'source>,
    ) -> Parsed<'source, Expression<'source>> {
        let mut waiting: Vec<PendingOperator> = Vec::new();
        let (mut rest, mut right) = self.prefixed(input)?;
        loop {
            let next = self.binary(rest.peek()).filter(|&(level, _)| {
                self.levels[level].0 != Grouping::Never
                    || waiting.iter().all(|earlier| earlier.level != level)
            });
            let binds_first = |earlier: &mut PendingOperator| match next {
                Some((level, _)) if level == earlier.level => {
                    self.levels[level].0 == Grouping::Left
                }
                Some((level, _)) => level < earlier.level,
                None => true,
            };
            while let Some(PendingOperator { left, token, operator, .. }) =
                waiting.pop_if(binds_first)
            {
                let span = left.span.to(right.span);
                let kind = ExpressionKind::Binary(operator, token, Box::new([left, right]));
                right = Expression::node(rest, kind, span)?.1;
            }
            let Some((level, operator)) = next else { return Ok((rest, right)) };
            if waiting.len() >= MAX_NESTING {
                return rest.abandon(too_deep(rest.peek().span));
            }
            waiting.push(PendingOperator { left: right, token: rest.peek(), operator, level });
            (rest, right) = self.prefixed(rest.advance())?;
        }
    }

    pub fn is_binary(&self, token: &Token) -> bool {
        self.binary(token).is_some()
    }

    pub fn level(&self, operator: &Token) -> Option<usize> {
        self.binary(operator).map(|(level, _)| level)
    }

    fn binary(&self, token: &Token) -> Option<(usize, Binary)> {
        if !token.is_symbol() && !token.is_keyword() {
            return None;
        }
        self.levels.iter().enumerate().find_map(|(level, Level(_, operators))| {
            operators
                .iter()
                .find(|(text, _)| token.is(text))
                .map(|(_, operator)| (level, *operator))
        })
    }

    fn prefix(&self, token: &Token) -> Option<Unary> {
        self.prefixes.iter().find(|(text, _)| token.is(text)).map(|(_, operator)| *operator)
    }

    fn prefixed<'source>(&self, input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
        let mut operand = or_report(self.operand, missing_value);
        let start = input.skip_until(|next| self.prefix(next.peek()).is_none());
        if start.len() == input.len() {
            return operand.parse(input);
        }
        let (rest, mut operand) = operand.parse(start)?;
        for token in input.up_to(start).iter().rev() {
            let (operator, span) =
                (self.prefix(token).unwrap_or(Unary::Plus), token.span.to(operand.span));
            operand = Expression::node(
                rest,
                ExpressionKind::Unary(operator, token, Box::new(operand)),
                span,
            )?
            .1;
        }
        Ok((rest, operand))
    }

    /// A condition. An erroneous one is skipped up to where `resumes` holds, so that the
    /// statements after it keep their place.
    pub fn condition<'source>(
        &self,
        input: Tokens<'source>,
        resumes: fn(Tokens) -> bool,
    ) -> Parsed<'source, Expression<'source>> {
        let whole = |input: Tokens<'source>| match self.expression(input)? {
            (rest, _) if rest.peek().is("=") => rest.fail(super::not_a_comparison(rest)),
            parsed => Ok(parsed),
        };
        let (rest, condition) = recovering(whole, resumes).parse(input)?;
        Ok((rest, condition.unwrap_or_else(|| Expression::invalid(input.peek().span))))
    }

    /// `( expression )`
    pub fn group<'source>(&self, input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
        let (rest, (inner, span)) =
            bracketed("(", |input| self.expression(input), ")").parse(input)?;
        Expression::node(rest, ExpressionKind::Group(Box::new(inner)), span)
    }

    /// `name { [ expression ] | . name }`, the fields only if the language `has_fields`.
    pub fn place<'source>(
        &self,
        input: Tokens<'source>,
        has_fields: bool,
    ) -> Parsed<'source, Expression<'source>> {
        let (mut rest, mut place) = name.map(Expression::leaf).parse(input)?;
        loop {
            let (after, kind) = if rest.peek().is("[") {
                let (after, (index, _)) =
                    bracketed("[", |input| self.expression(input), "]").parse(rest)?;
                (after, ExpressionKind::Index(Box::new(place), Box::new(index)))
            } else if has_fields && rest.peek().is(".") {
                let (after, field) = preceded(word("."), expect_name).parse(rest)?;
                (after, ExpressionKind::Field(Box::new(place), field))
            } else {
                return Ok((rest, place));
            };
            (rest, place) = Expression::node(after, kind, input.span_to(after))?;
        }
    }

    /// `name [ ( [ expression { , expression } ] ) ]`
    pub fn callee_and_arguments<'source>(
        &self,
        input: Tokens<'source>,
    ) -> Parsed<'source, (&'source Token<'source>, Vec<Expression<'source>>)> {
        let arguments = bracketed("(", optional_list(",", |input| self.expression(input)), ")");
        (expect_name, opt(arguments.map(|(arguments, _)| arguments)).map(Option::unwrap_or_default))
            .parse(input)
    }

    pub fn call<'source>(&self, input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
        let (rest, call) = self.callee_and_arguments(input)?;
        Expression::node(rest, ExpressionKind::Call(call.into()), input.span_to(rest))
    }
}
