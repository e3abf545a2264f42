//! The flat pieces that a list of statements is first read as.

use crate::lang::doblock::syntax::{DoClauseKind, StatementKind, Word};
use crate::lang::shared::parse::Expression;

pub(super) struct Fragment<'source> {
    pub kind: FragmentKind<'source>,
    pub first: Word<'source>,
    pub last: Word<'source>,
}

pub(super) enum FragmentKind<'source> {
    Do,
    /// Any statement that is neither a `do` nor a `while`.
    Statement(StatementKind<'source>),
    /// `varying …` or `for … times`. Boxed, so that every other fragment is smaller.
    Clause(Box<DoClauseKind<'source>>),
    While(Expression<'source>),
    EndWhile,
    /// An `endif` outside every `if`, perhaps meant for an `endwhile`.
    StrayEndIf,
}
