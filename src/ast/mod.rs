//! The typed, name-resolved tree that every back end consumes.
//!
//! A [`Program`] has passed its language's checks, and says nothing of which
//! language that was: every conversion, loop kind and text format is explicit.
//! Back ends may rely on these invariants:
//!
//! - Operands, arguments, assigned values and results have exactly the type wanted.
//! - Evaluation goes left to right, and a call inside an expression may change any
//!   global or aliased variable.
//! - A procedure names only its own variables and globals.
//! - No pointer outlives what it points at.
//! - Statements, expressions and types each nest within a small multiple of [`MAX_NESTING`].

mod expression;
mod footprint;
mod statement;
mod types;
mod walk;

pub(crate) use expression::{
    Argument, Arithmetic, Call, Comparison, Constant, Conversion, Expression, ExpressionKind,
    InputUnit, Logic, Place, Step,
};
pub(crate) use statement::{Arm, Block, Count, Direction, OutputFormat, Statement, StatementKind};
pub(crate) use types::Type;
pub(crate) use walk::Node;

use crate::source::Span;

/// The deepest that statements, expressions or types may nest in a source.
pub(crate) const MAX_NESTING: usize = 1_000;
/// The most cells that the globals and all calls under way may take together.
pub(crate) const MAX_CELLS: u64 = 1 << 27;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Program {
    /// Every variable of the program, global or not.
    pub variables: Vec<Variable>,
    /// In declared order.
    pub globals: Vec<VariableId>,
    pub procedures: Vec<Procedure>,
    /// Where the run starts. It has no parameters and nothing calls it.
    pub main: ProcedureId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct VariableId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ProcedureId(pub u32);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variable {
    /// Empty for a temporary that a front end introduced.
    pub name: String,
    /// The name in its declaration.
    pub span: Span,
    pub type_: Type,
    /// `None` for a global.
    pub owner: Option<ProcedureId>,
    pub binding: Binding,
    /// Nothing writes to a constant after its initial value.
    pub constant: bool,
    /// The first cells' initial values, in order. The rest start as zero, empty or null.
    pub initial: Vec<Fill>,
}

/// How a variable stands for its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    /// It has cells of its own: a global, a local, or a parameter that takes a copy.
    Value,
    /// A parameter that is another name for a place of the same type.
    Reference,
    /// A parameter that is another name for a whole array of scalars with as many
    /// dimensions, none longer than its own type's. Indexing follows the actual array.
    OpenArray,
}

/// `values`, laid down `times` times in a row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fill {
    pub values: Vec<Constant>,
    /// Zero cells after the values, in each repetition.
    pub padding: u32,
    pub times: u32,
}

/// A block, procedure or function.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Procedure {
    pub name: String,
    /// The name in its definition.
    pub span: Span,
    pub parameters: Vec<VariableId>,
    /// Each takes its initial value at every call.
    pub locals: Vec<VariableId>,
    /// `Type::Void` if it gives none.
    pub result: Type,
    pub body: Block,
    /// Its closing word. Getting there is a run-time error if a result is due.
    pub end: Span,
    /// What a call counts towards [`MAX_CELLS`]. See [`Program::footprint`].
    pub cells: u64,
}

impl VariableId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl ProcedureId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Index<VariableId> for Program {
    type Output = Variable;

    fn index(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }
}

impl std::ops::Index<ProcedureId> for Program {
    type Output = Procedure;

    fn index(&self, id: ProcedureId) -> &Procedure {
        &self.procedures[id.index()]
    }
}

impl Variable {
    /// The initial values that are stated, each with its cell's offset.
    pub fn initial_cells(&self) -> impl Iterator<Item = (usize, &Constant)> {
        let mut next = 0;
        self.initial.iter().flat_map(move |fill| {
            let (start, stride) = (next, fill.values.len() + fill.padding as usize);
            next += stride * fill.times as usize;
            (0..fill.times as usize)
                .flat_map(move |time| (start + time * stride..).zip(&fill.values))
        })
    }
}
