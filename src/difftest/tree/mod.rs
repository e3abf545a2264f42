//! A program in the form that is generated and shrunk, in any of the five languages.
//!
//! Unlike `ast`, it keeps each language's own constructs, and has no names until it is printed.

mod expression;
mod profile;
mod value;
mod walk;

pub(super) use expression::{Call, Expression, Operator, Place, Shape, Step, Unary};
pub(super) use profile::{DecisionUses, Feature, Grouping, Level, Profile, Question};
pub(super) use value::Value;
pub(super) use walk::all_in;

use crate::ast::Direction;

pub(super) const MAIN: ProcedureId = 0;

pub(super) type VariableId = usize;
pub(super) type ProcedureId = usize;
pub(super) type StatementId = u32;
pub(super) type Body = Vec<Statement>;

#[derive(Clone)]
pub(super) struct SourceTree {
    pub profile: &'static Profile,
    /// Only those that a struct or a list of globals, parameters or locals holds are declared.
    pub variables: Vec<Variable>,
    /// The fields of each, whose types are scalars or earlier structs.
    pub structs: Vec<Vec<VariableId>>,
    pub globals: Vec<VariableId>,
    /// [`MAIN`] is first, and each comes after the one that it is nested in.
    pub procedures: Vec<Procedure>,
    /// Whether to leave out the parentheses and braces that only a decision makes needless.
    pub is_terse: bool,
    /// Whether white space follows each value shown, in a language that does not add it.
    pub separates: bool,
    /// Whether it has loops of many passes, and so may run for longer.
    pub is_hot: bool,
}

/// That of a variable with no dimensions, or of an array's elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Type {
    Int,
    Real,
    Char,
    Bool,
    Text,
    Struct(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub element: Type,
    /// A Do::Block parameter's are its limits.
    pub sizes: Vec<i32>,
    /// The constant that the first size is written as.
    pub size_name: Option<VariableId>,
    pub constant: bool,
    pub binding: Binding,
    pub initial: Initial,
    /// The global whose name it takes.
    pub hides: Option<VariableId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binding {
    Value,
    /// A parameter that is another name for its argument.
    Reference,
    /// Followed wherever it is named, but in [`Kind::Point`] and as a pointer's argument.
    Pointer,
}

#[derive(Clone, Debug)]
pub(super) enum Initial {
    /// Empty for no initialiser.
    Literals(Vec<Value>),
    /// One for each row of an array of chars.
    Strings(Vec<String>),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Procedure {
    /// Whose variables it may name as well as the globals. Nothing of [`MAIN`]'s is shared.
    pub parent: ProcedureId,
    pub parameters: Vec<VariableId>,
    pub locals: Vec<VariableId>,
    /// If it has one, its body ends in a [`Kind::Return`].
    pub result: Option<Type>,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub(super) struct Statement {
    /// The same in every copy of the tree.
    pub id: StatementId,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Assign(Place, Expression),
    /// Evaluates once, and stores in each.
    AssignAll(Vec<Place>, Expression),
    /// `+=`, `++` and their like.
    Update(Place, Operator, Expression),
    /// Points a pointer at a variable, or where another pointer points.
    Point(Place, Place),
    If(Vec<(Expression, Body)>, Body),
    Loop(Loop, Body),
    Call(Call),
    Return(Option<Expression>),
    /// Carries what it is to read, so the input follows the program as that shrinks.
    /// `None` ends the input.
    Get(Type, Place, Option<Value>),
    /// Do::Block's `putint` and its like, with nothing after the value.
    Put(Type, Place),
    /// Writes any scalar, in as many statements as that takes.
    Show(Expression),
}

#[derive(Clone, Debug)]
pub(super) enum Loop {
    While(Expression),
    /// Tests after each pass, and repeats if the condition holds.
    Repeat(Expression),
    /// DTR²'s: upwards, and equal bounds make one pass.
    For {
        counter: Place,
        first: Expression,
        last: i32,
    },
    // Do::Block's `do`, with each of its clauses and with none.
    DoWhile(Expression),
    Times(Expression),
    Varying {
        counter: Place,
        first: Expression,
        direction: Direction,
        last: Expression,
    },
    Once,
}

impl SourceTree {
    pub fn new(profile: &'static Profile) -> Self {
        let (variables, structs, globals, procedures) = Default::default();
        Self {
            profile,
            variables,
            structs,
            globals,
            procedures,
            is_terse: false,
            separates: true,
            is_hot: false,
        }
    }

    pub fn add(&mut self, variable: Variable) -> VariableId {
        self.variables.push(variable);
        self.variables.len() - 1
    }

    /// Empty for a scalar.
    pub fn fields(&self, type_: Type) -> &[VariableId] {
        match type_ {
            Type::Struct(index) => &self.structs[index],
            _ => &[],
        }
    }

    /// How many scalars a value of this shape holds.
    pub fn cells(&self, (element, sizes): Shape) -> usize {
        let fields = self.fields(element).iter().map(|&field| self.cells(self[field].shape()));
        fields.sum::<usize>().max(1) * sizes.iter().product::<i32>() as usize
    }

    /// The procedures that are declared directly inside this one.
    pub fn children(&self, parent: ProcedureId) -> impl DoubleEndedIterator<Item = ProcedureId> {
        (1..self.procedures.len()).filter(move |&id| self.procedures[id].parent == parent)
    }
}

impl Type {
    pub fn is_scalar(self) -> bool {
        !matches!(self, Self::Struct(_))
    }
}

impl Variable {
    pub fn new(element: Type) -> Self {
        Self {
            element,
            sizes: Vec::new(),
            size_name: None,
            constant: false,
            binding: Binding::Value,
            initial: Initial::Literals(Vec::new()),
            hides: None,
        }
    }

    pub fn shape(&self) -> Shape<'_> {
        (self.element, &self.sizes)
    }

    pub fn is_array(&self) -> bool {
        !self.sizes.is_empty()
    }

    /// Whether it is one scalar of this type, and no pointer to one.
    pub fn is_plain(&self, type_: Type) -> bool {
        self.shape() == (type_, &[]) && self.binding != Binding::Pointer
    }

    /// What a scalar starts with.
    pub fn first_value(&self) -> Value {
        match &self.initial {
            Initial::Literals(literals) if !literals.is_empty() => literals[0].clone(),
            _ => Value::zero(self.element),
        }
    }
}

impl Initial {
    pub fn is_given(&self) -> bool {
        !matches!(self, Self::Literals(none) if none.is_empty())
    }
}

impl Procedure {
    pub fn variables(&self) -> impl Iterator<Item = VariableId> {
        self.parameters.iter().chain(&self.locals).copied()
    }
}

impl std::ops::Index<VariableId> for SourceTree {
    type Output = Variable;

    fn index(&self, id: VariableId) -> &Variable {
        &self.variables[id]
    }
}
