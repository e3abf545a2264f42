//! A DTR² program as written.

use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, Expression};

pub(super) type Word<'source> = &'source Token<'source>;
pub(super) type Statement<'source> = parse::Statement<'source, Own<'source>>;
pub(super) type StatementKind<'source> = parse::StatementKind<'source, Own<'source>>;

pub(super) enum Own<'source> {
    /// In scope to the end of the sequence that they stand in.
    Declare(Vec<Declaration<'source>>),
    /// Not the common one, since the target may be a pointer.
    Assign {
        name: Word<'source>,
        value: Expression<'source>,
    },
    Call {
        name: Word<'source>,
        arguments: Vec<Expression<'source>>,
    },
    For {
        counter: Word<'source>,
        first: Expression<'source>,
        last: Expression<'source>,
        body: Vec<Statement<'source>>,
    },
}

pub(super) enum Declaration<'source> {
    Variable {
        name: Word<'source>,
        value: Expression<'source>,
    },
    Pointer {
        name: Word<'source>,
        target: Word<'source>,
    },
    Procedure {
        name: Word<'source>,
        parameters: Vec<Parameter<'source>>,
        body: Vec<Statement<'source>>,
    },
}

pub(super) struct Parameter<'source> {
    pub name: Word<'source>,
    pub is_pointer: bool,
    pub type_: Word<'source>,
}
