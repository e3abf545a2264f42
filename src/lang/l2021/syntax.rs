//! A Linguagem 2021.1 program as written.

use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, Expression};
use crate::source::Span;

pub(super) type Word<'source> = &'source Token<'source>;
pub(super) type Statement<'source> = parse::Statement<'source, Set<'source>>;
pub(super) type StatementKind<'source> = parse::StatementKind<'source, Set<'source>>;

#[derive(Default)]
pub(super) struct Program<'source> {
    pub declarations: Vec<Declaration<'source>>,
    pub statements: Vec<Statement<'source>>,
}

pub(super) struct Declaration<'source> {
    pub type_: Word<'source>,
    /// Each a name and, for an indexed variable, its size.
    pub names: Vec<(Word<'source>, Option<Word<'source>>)>,
    /// Constants have one, and variables none.
    pub value: Option<Word<'source>>,
    pub span: Span,
}

pub(super) struct Set<'source> {
    pub value: Expression<'source>,
    pub targets: Vec<Expression<'source>>,
}
