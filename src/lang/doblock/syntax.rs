//! A Do::Block file as written. Every part keeps its tokens, so tools can find it again.

use crate::ast::Direction;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::Expression;
use crate::source::Span;

pub(crate) type Word<'source> = &'source Token<'source>;

/// Each list is in source order. Parts that were out of place are kept all the same.
#[derive(Debug, Default)]
pub(crate) struct File<'source> {
    pub globals: Vec<Declaration<'source>>,
    pub prototypes: Vec<Header<'source>>,
    /// `main` is one of them.
    pub definitions: Vec<Definition<'source>>,
}

/// `decl_list_var`
#[derive(Debug)]
pub(crate) struct Declaration<'source> {
    pub constant: bool,
    /// A name, if it is not a type of the language.
    pub type_: Word<'source>,
    pub variables: Vec<Declarator<'source>>,
    pub span: Span,
}

/// `decl_var`
#[derive(Debug)]
pub(crate) struct Declarator<'source> {
    pub name: Word<'source>,
    /// Each an integer or a name.
    pub sizes: Vec<Word<'source>>,
    pub initialiser: Option<Initialiser<'source>>,
    /// All after the name had a syntax error, and is left out.
    pub has_error: bool,
}

#[derive(Debug)]
pub(crate) struct Initialiser<'source> {
    pub has_braces: bool,
    /// At least one.
    pub literals: Vec<Word<'source>>,
    pub span: Span,
}

/// A prototype, or the first line of a definition.
#[derive(Debug)]
pub(crate) struct Header<'source> {
    pub name: Word<'source>,
    pub parameters: Vec<Parameter<'source>>,
    /// The parameters had a syntax error, and are left out.
    pub has_error: bool,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Parameter<'source> {
    pub ampersand: Option<Word<'source>>,
    pub type_: Word<'source>,
    /// Only in a definition.
    pub name: Option<Word<'source>>,
    /// One for each dimension. They have values only in a definition.
    pub limits: Vec<Option<Word<'source>>>,
}

/// `block_main` or `block_def`
#[derive(Debug)]
pub(crate) struct Definition<'source> {
    pub header: Header<'source>,
    pub locals: Vec<Declaration<'source>>,
    pub statements: Vec<Statement<'source>>,
    /// Its `endblock`.
    pub end: Span,
}

/// `cmd`
#[derive(Debug)]
pub(crate) struct Statement<'source> {
    pub kind: StatementKind<'source>,
    pub first: Word<'source>,
    pub last: Word<'source>,
    /// How many statements deep it goes.
    pub height: usize,
}

#[derive(Debug)]
pub(crate) enum StatementKind<'source> {
    Do {
        body: Box<Statement<'source>>,
        clause: Option<Box<DoClause<'source>>>,
    },
    /// Only ever the body of a `do`. The arguments are names.
    Call {
        name: Word<'source>,
        arguments: Vec<Expression<'source>>,
    },
    /// The `if`, each `elseif`, and the `else`, which has no condition.
    If(Vec<Branch<'source>>),
    While {
        condition: Expression<'source>,
        body: Vec<Statement<'source>>,
    },
    Assign {
        target: Expression<'source>,
        value: Expression<'source>,
    },
    GoBack,
    /// The statement's first token says which of the six it is.
    InputOutput {
        variable: Word<'source>,
    },
    /// Stands for text whose error has been reported, such as a declaration that comes too late.
    Invalid(Option<Declaration<'source>>),
}

#[derive(Debug)]
pub(crate) struct Branch<'source> {
    pub keyword: Word<'source>,
    pub condition: Option<Expression<'source>>,
    pub body: Vec<Statement<'source>>,
}

/// What makes a `do` repeat.
#[derive(Debug)]
pub(crate) struct DoClause<'source> {
    pub keyword: Word<'source>,
    pub kind: DoClauseKind<'source>,
}

#[derive(Debug)]
pub(crate) enum DoClauseKind<'source> {
    Varying {
        counter: Word<'source>,
        first: Expression<'source>,
        direction: Direction,
        last: Expression<'source>,
    },
    While(Expression<'source>),
    Times(Expression<'source>),
    /// Stands for text whose error has been reported.
    Invalid,
}

impl<'source> File<'source> {
    /// The statements of each block.
    pub fn bodies(&self) -> impl Iterator<Item = &[Statement<'source>]> {
        self.definitions.iter().map(|definition| &definition.statements[..])
    }
}

impl<'source> Statement<'source> {
    pub fn new(kind: StatementKind<'source>, first: Word<'source>, last: Word<'source>) -> Self {
        let around =
            |body: &[Self]| 1 + body.iter().map(|statement| statement.height).max().unwrap_or(0);
        let height = match &kind {
            StatementKind::Do { body, .. } => 1 + body.height,
            StatementKind::If(branches) => {
                branches.iter().map(|branch| around(&branch.body)).max().unwrap_or(0)
            }
            StatementKind::While { body, .. } => around(body),
            _ => 0,
        };
        Self { kind, first, last, height }
    }

    pub fn span(&self) -> Span {
        self.first.span.to(self.last.span)
    }
}
