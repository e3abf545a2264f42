//! nom combinators over tokens, with error reporting and recovery.
//!
//! A parser has three outcomes. It matches; or it gives `Err::Error`, which says "not
//! mine" and reports nothing; or it gives `Err::Failure`, having reported why.
//! [`recovering`] turns a failure into skipped tokens, so parsing always gives a tree.

mod combinators;
mod errors;
mod expression;
mod operators;
mod statement;
mod tokens;

pub(crate) use combinators::*;
pub(crate) use errors::*;
pub(crate) use expression::{Binary, Expression, ExpressionKind, Unary};
pub(crate) use operators::{Grouping, Level, Operators};
pub(crate) use statement::{Statement, StatementKind, expect_or_assume, sequence, spanned};
pub(crate) use tokens::{Parsed, Tokens};
