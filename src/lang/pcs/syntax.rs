//! A PCS2056 program as written.

use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, Expression};
use crate::source::Span;

pub(super) type Word<'source> = &'source Token<'source>;
pub(super) type Statement<'source> = parse::Statement<'source, Own<'source>>;
pub(super) type StatementKind<'source> = parse::StatementKind<'source, Own<'source>>;

pub(super) enum Item<'source> {
    Constant {
        name: Word<'source>,
        value: Word<'source>,
    },
    /// One is a type and the other its new name, in either order.
    Typedef(Word<'source>, Word<'source>),
    Struct {
        name: Word<'source>,
        fields: Vec<Declaration<'source>>,
    },
    Variables(Declaration<'source>),
    /// The main program is one, with the keyword `program` for a name and no result.
    Function(Function<'source>),
}

pub(super) struct Declaration<'source> {
    pub type_: Word<'source>,
    pub variables: Vec<Declarator<'source>>,
}

pub(super) struct Declarator<'source> {
    pub name: Word<'source>,
    pub sizes: Vec<Word<'source>>,
}

pub(super) struct Function<'source> {
    pub result: Option<Word<'source>>,
    pub name: Word<'source>,
    /// `None` if they had a syntax error.
    pub parameters: Option<Vec<Parameter<'source>>>,
    pub body: Vec<Statement<'source>>,
    pub has_return: bool,
    pub end: Span,
}

pub(super) struct Parameter<'source> {
    pub type_: Word<'source>,
    pub by_reference: bool,
    pub declarator: Declarator<'source>,
}

pub(super) enum Own<'source> {
    Declare(Declaration<'source>),
    /// `+=` and its kin.
    Update {
        target: Expression<'source>,
        operator: Word<'source>,
        value: Expression<'source>,
    },
}
