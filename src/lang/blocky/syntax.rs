//! A Blocky program as written.

use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, Expression};
use crate::source::Span;

pub(super) type Word<'source> = &'source Token<'source>;
pub(super) type Statement<'source> = parse::Statement<'source, Own<'source>>;
pub(super) type StatementKind<'source> = parse::StatementKind<'source, Own<'source>>;

/// `main` is one too, and the only one without a `return`.
pub(super) struct Function<'source> {
    pub result: Word<'source>,
    pub name: Word<'source>,
    /// Each a type and perhaps a name.
    pub parameters: Vec<(Word<'source>, Option<Word<'source>>)>,
    pub variables: Vec<Declaration<'source>>,
    pub functions: Vec<Function<'source>>,
    /// Ends with the `return`.
    pub body: Vec<Statement<'source>>,
    pub end: Span,
}

pub(super) struct Declaration<'source> {
    pub names: Vec<Word<'source>>,
    pub type_: Word<'source>,
}

pub(super) enum Own<'source> {
    /// `++` or `--`, by `amount` or else by one.
    Step { name: Word<'source>, operator: Word<'source>, amount: Option<Word<'source>> },
    For {
        start: Box<Statement<'source>>,
        condition: Expression<'source>,
        step: Box<Statement<'source>>,
        body: Vec<Statement<'source>>,
    },
}
