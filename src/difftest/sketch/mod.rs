//! A Do::Block program in the form that is generated and shrunk.
//!
//! It is no `ast`: it has the source's own constructs, and no names until it is printed.

mod expression;
mod print;
mod walk;

pub(super) use expression::{Expression, Operator, Place, Unary, Value};

use crate::ast::Direction;

pub(super) const MAIN: BlockId = 0;

pub(super) type VariableId = usize;
pub(super) type BlockId = usize;
pub(super) type Body = Vec<Command>;

#[derive(Clone, Debug, Default)]
pub(super) struct Sketch {
    /// Only those that a list of globals, parameters or locals holds are in the program.
    pub variables: Vec<Variable>,
    pub globals: Vec<VariableId>,
    /// [`MAIN`] is first.
    pub blocks: Vec<Block>,
    /// Whether expressions have only the parentheses that the table of precedence needs.
    pub trusts_table: bool,
    /// Whether a space follows each value shown.
    pub separates: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Scalar {
    Int,
    Real,
    Char,
    Bool,
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub scalar: Scalar,
    /// A parameter's are its limits.
    pub sizes: Vec<i32>,
    /// The constant that the first size is written as.
    pub size_name: Option<VariableId>,
    pub constant: bool,
    pub by_reference: bool,
    pub initial: Initial,
    /// The global whose name it takes.
    pub hides: Option<VariableId>,
}

#[derive(Clone, Debug)]
pub(super) enum Initial {
    /// Empty for no initialiser.
    Literals(Vec<Expression>),
    Strings(Vec<String>),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Block {
    pub parameters: Vec<VariableId>,
    pub locals: Vec<VariableId>,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub(super) struct Command {
    /// Unique within a sketch, and the same in its copies.
    pub id: u32,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Assign(Place, Expression),
    If(Vec<(Expression, Body)>, Body),
    While(Expression, Body),
    Do(Body, Clause),
    Call(BlockId, Vec<VariableId>),
    GoBack,
    /// Carries what it is to read, so the input follows the program as that shrinks.
    /// `None` ends the input.
    Get(Scalar, VariableId, Option<Value>),
    Put(Scalar, VariableId),
    /// Writes any value as a number, in as many commands as that takes.
    Show(Expression),
}

#[derive(Clone, Debug)]
pub(super) enum Clause {
    Once,
    While(Expression),
    Times(Expression),
    Varying { counter: VariableId, first: Expression, direction: Direction, last: Expression },
}

impl Variable {
    pub fn new(scalar: Scalar) -> Self {
        Self {
            scalar,
            sizes: Vec::new(),
            size_name: None,
            constant: false,
            by_reference: false,
            initial: Initial::Literals(Vec::new()),
            hides: None,
        }
    }

    pub fn is_array(&self) -> bool {
        !self.sizes.is_empty()
    }

    /// For a parameter: whether it is another name for its argument.
    pub fn is_alias(&self) -> bool {
        self.by_reference || self.is_array()
    }

    pub fn cells(&self) -> usize {
        self.sizes.iter().product::<i32>() as usize
    }
}

impl std::ops::Index<VariableId> for Sketch {
    type Output = Variable;

    fn index(&self, id: VariableId) -> &Variable {
        &self.variables[id]
    }
}
