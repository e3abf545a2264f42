//! Expressions as written, before names and types are known.

use super::{Parsed, Tokens, too_deep};
use crate::ast::{Arithmetic, Comparison, Logic, MAX_NESTING};
use crate::lang::shared::lex::Token;
use crate::source::Span;

#[derive(Debug)]
pub(crate) struct Expression<'source> {
    pub kind: ExpressionKind<'source>,
    pub span: Span,
    /// The longest chain of operations inside. Parentheses are counted as they open.
    height: u32,
}

/// With a tag of one byte, each move of a parser's result would copy it in slow, odd pieces.
#[derive(Debug)]
#[repr(u32)]
pub(crate) enum ExpressionKind<'source> {
    Literal(&'source Token<'source>),
    Name(&'source Token<'source>),
    Index(Box<Expression<'source>>, Box<Expression<'source>>),
    Field(Box<Expression<'source>>, &'source Token<'source>),
    /// The callee and the arguments. Boxed, so that every other node is smaller.
    Call(Box<(&'source Token<'source>, Vec<Expression<'source>>)>),
    Unary(Unary, &'source Token<'source>, Box<Expression<'source>>),
    Binary(Binary, &'source Token<'source>, Box<[Expression<'source>; 2]>),
    Group(Box<Expression<'source>>),
    /// Stands for text whose error has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Plus,
    Negate,
    Not,
    /// `&x`
    Address,
    /// `*p`
    Dereference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    Logic(Logic),
    Concatenate,
}

/// Rows for operator tables, in the spellings that every language uses.
impl Binary {
    pub const ADD: (&str, Self) = ("+", Self::Arithmetic(Arithmetic::Add));
    pub const SUBTRACT: (&str, Self) = ("-", Self::Arithmetic(Arithmetic::Subtract));
    pub const MULTIPLY: (&str, Self) = ("*", Self::Arithmetic(Arithmetic::Multiply));
    pub const DIVIDE: (&str, Self) = ("/", Self::Arithmetic(Arithmetic::Divide));

    pub const COMPARISONS: &[(&str, Self)] = &[
        ("==", Self::Compare(Comparison::Equal)),
        ("!=", Self::Compare(Comparison::NotEqual)),
        ("<", Self::Compare(Comparison::Less)),
        ("<=", Self::Compare(Comparison::LessOrEqual)),
        (">", Self::Compare(Comparison::Greater)),
        (">=", Self::Compare(Comparison::GreaterOrEqual)),
    ];
    pub const EQUALITIES: &[(&str, Self)] = Self::COMPARISONS.split_at(2).0;
    pub const ORDERINGS: &[(&str, Self)] = Self::COMPARISONS.split_at(2).1;

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Compare(Comparison::Equal | Comparison::NotEqual))
    }
}

impl<'source> Expression<'source> {
    /// A name or a literal.
    pub fn leaf(token: &'source Token<'source>) -> Self {
        let kind = if token.is_name() {
            ExpressionKind::Name(token)
        } else {
            ExpressionKind::Literal(token)
        };
        Self { kind, span: token.span, height: 0 }
    }

    pub fn invalid(span: Span) -> Self {
        Self { kind: ExpressionKind::Invalid, span, height: 0 }
    }

    /// Builds a node that ends at `rest`, unless it would pass the nesting limit.
    pub fn node(
        rest: Tokens<'source>,
        kind: ExpressionKind<'source>,
        span: Span,
    ) -> Parsed<'source, Self> {
        let tallest = |parts: &[Self]| parts.iter().map(|part| part.height).max().unwrap_or(0);
        let height = match &kind {
            ExpressionKind::Literal(_) | ExpressionKind::Name(_) | ExpressionKind::Invalid => 0,
            ExpressionKind::Group(inner) => inner.height,
            ExpressionKind::Field(inner, _) | ExpressionKind::Unary(_, _, inner) => {
                inner.height + 1
            }
            ExpressionKind::Index(array, index) => array.height.max(index.height) + 1,
            ExpressionKind::Call(call) => tallest(&call.1) + 1,
            ExpressionKind::Binary(_, _, operands) => tallest(&operands[..]) + 1,
        };
        if height as usize > MAX_NESTING {
            return rest.abandon(too_deep(span));
        }
        Ok((rest, Self { kind, span, height }))
    }

    /// This without the parentheses around it.
    pub fn ungrouped(&self) -> &Self {
        match &self.kind {
            ExpressionKind::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }

    pub fn as_name(&self) -> Option<&'source Token<'source>> {
        match self.kind {
            ExpressionKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Whether this has the form of a variable, an element or a field.
    pub fn is_place(&self) -> bool {
        matches!(
            self.kind,
            ExpressionKind::Name(_) | ExpressionKind::Index(..) | ExpressionKind::Field(..)
        )
    }
}
