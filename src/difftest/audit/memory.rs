//! Variables, and what each cell remembers about how it is being used.

use super::{Auditor, Outcome};
use crate::difftest::sketch::*;

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub value: Value,
    /// A `varying` loop is running on it.
    pub is_counting: bool,
    /// Nothing has been stored since such a loop ended.
    pub is_left_by_loop: bool,
    /// In a variable's first cell: the parameter that it is lent to. Reaching it by any
    /// other name would tell a true alias from a copy.
    borrower: Option<VariableId>,
}

/// Where a variable's cells start, and the variable that was declared with them.
#[derive(Clone, Copy, Default)]
struct Home {
    start: usize,
    owner: VariableId,
}

pub(super) struct Memory {
    cells: Vec<Cell>,
    homes: Vec<Home>,
}

/// What the end of a call restores.
pub(super) struct Frame {
    height: usize,
    homes: Vec<Home>,
    loans: Vec<(usize, Option<VariableId>)>,
}

impl Memory {
    pub fn new(sketch: &Sketch) -> Self {
        Self { cells: Vec::new(), homes: vec![Home::default(); sketch.variables.len()] }
    }

    pub fn leave(&mut self, Frame { height, homes, loans }: Frame) {
        loans.into_iter().rev().for_each(|(start, borrower)| self[start].borrower = borrower);
        self.cells.truncate(height);
        self.homes = homes;
    }

    fn allocate(&mut self, owner: VariableId, values: impl IntoIterator<Item = Value>) -> Home {
        let start = self.cells.len();
        let cell =
            |value| Cell { value, is_counting: false, is_left_by_loop: false, borrower: None };
        self.cells.extend(values.into_iter().map(cell));
        Home { start, owner }
    }
}

impl Auditor<'_> {
    pub(super) fn enter(&mut self, block: &Block, arguments: &[VariableId]) -> Frame {
        let mut frame = Frame {
            height: self.memory.cells.len(),
            homes: self.memory.homes.clone(),
            loans: Vec::new(),
        };
        let mut homes = frame.homes.clone();
        for (&parameter, &argument) in block.parameters.iter().zip(arguments) {
            let variable = &self.sketch[parameter];
            homes[parameter] = if variable.is_alias() {
                let (start, home) = (self.start_of(argument), frame.homes[argument]);
                frame.loans.push((start, self.memory[start].borrower.replace(parameter)));
                self.rely_if(
                    self.sketch[home.owner].sizes.get(1..) != variable.sizes.get(1..),
                    "array-limits",
                );
                home
            } else {
                let value = self.load_scalar(argument);
                let value = self.convert(value, variable.scalar);
                self.memory.allocate(parameter, [value])
            };
        }
        self.memory.homes = homes;
        self.declare(&block.locals);
        frame
    }

    pub(super) fn declare(&mut self, variables: &[VariableId]) {
        for &id in variables {
            self.memory.homes[id] = self.memory.allocate(id, initial_values(&self.sketch[id]));
        }
    }

    pub(super) fn start_of(&mut self, variable: VariableId) -> usize {
        let start = self.memory.homes[variable].start;
        self.rely_if(
            self.memory[start].borrower.is_some_and(|borrower| borrower != variable),
            "references",
        );
        start
    }

    pub(super) fn address(&mut self, place: &Place) -> Outcome<usize> {
        let sizes = &self.sketch[self.memory.homes[place.variable].owner].sizes;
        let mut offset = 0;
        for (index, &size) in place.indexes.iter().zip(sizes) {
            let index = self.value(index)?.int();
            if !(0..size).contains(&index) {
                return Err(self.error("indexes"));
            }
            offset = offset * size + index;
        }
        Ok(self.start_of(place.variable) + offset as usize)
    }

    pub(super) fn load(&mut self, address: usize) -> Value {
        self.rely_if(self.memory[address].is_left_by_loop, "varying");
        self.memory[address].value
    }

    pub(super) fn load_scalar(&mut self, variable: VariableId) -> Value {
        let address = self.start_of(variable);
        self.load(address)
    }

    pub(super) fn store(&mut self, variable: VariableId, address: usize, value: Value) {
        self.rely_if(self.memory[address].is_counting, "varying");
        self.memory[address].value = self.convert(value, self.sketch[variable].scalar);
        self.memory[address].is_left_by_loop = false;
    }

    pub(super) fn convert(&mut self, value: Value, scalar: Scalar) -> Value {
        let converted = narrowed(value, scalar);
        self.rely_if(scalar == Scalar::Char && converted != value, "char");
        converted
    }
}

fn narrowed(value: Value, scalar: Scalar) -> Value {
    match scalar {
        Scalar::Char => Value::Int((value.int() as i8).into()),
        Scalar::Bool => Value::Int((value.int() != 0).into()),
        Scalar::Int | Scalar::Real => value,
    }
}

/// 4.1.3: the last value, or the last string, fills the rest.
fn initial_values(variable: &Variable) -> Vec<Value> {
    let row = variable.sizes.last().map_or(1, |&size| size as usize);
    let value = |cell: usize| match &variable.initial {
        Initial::Literals(literals) => match literals.get(cell).or(literals.last())? {
            Expression::Number(value) => Some(narrowed(*value, variable.scalar)),
            Expression::Char(byte) => Some(Value::Int((*byte).into())),
            _ => None,
        },
        Initial::Strings(strings) => {
            let byte = strings.get(cell / row).or(strings.last())?.as_bytes().get(cell % row)?;
            Some(Value::Int((*byte).into()))
        }
    };
    (0..variable.cells()).map(|cell| value(cell).unwrap_or(Value::zero(variable.scalar))).collect()
}

impl std::ops::Index<usize> for Memory {
    type Output = Cell;

    fn index(&self, address: usize) -> &Cell {
        &self.cells[address]
    }
}

impl std::ops::IndexMut<usize> for Memory {
    fn index_mut(&mut self, address: usize) -> &mut Cell {
        &mut self.cells[address]
    }
}
