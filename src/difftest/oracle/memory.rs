//! Variables, and what each cell remembers about how it is being used.

use std::ops::Range;

use super::{Evaluation, Oracle};
use crate::difftest::tree::*;

#[derive(Clone)]
pub(super) struct Cell {
    /// Always of the cell's own type.
    pub value: Value,
    /// Where it points, if it is a pointer and not null.
    target: Option<usize>,
    is_assigned: bool,
    /// A `varying` loop is running on it.
    pub is_counting: bool,
    /// Nothing has been stored since such a loop ended.
    pub is_left_by_loop: bool,
}

/// Cells that are passed by reference. Reaching them by any other name than the parameter's
/// would tell a true alias from a copy.
pub(super) struct Loan {
    pub cells: Range<usize>,
    pub borrower: VariableId,
}

/// Where a variable's cells start, and their dimensions, which for an open array are not
/// the declared ones.
#[derive(Clone, Copy)]
pub(super) struct Location<'tree> {
    pub start: usize,
    pub sizes: &'tree [i32],
}

pub(super) struct Memory<'tree> {
    pub cells: Vec<Cell>,
    /// Those of the calls under way, outermost first.
    pub loans: Vec<Loan>,
    /// Each variable's in the latest call of its procedure. With no procedures as values,
    /// that is the call whose variables a nested procedure means.
    pub locations: Vec<Option<Location<'tree>>>,
    /// One past the lowest address written since the current call in an expression began. Input
    /// and output make it 0.
    pub lowest_change: usize,
}

impl<'tree> Memory<'tree> {
    pub fn new(tree: &SourceTree) -> Self {
        let locations = vec![None; tree.variables.len()];
        Self { cells: Vec::new(), loans: Vec::new(), locations, lowest_change: usize::MAX }
    }

    pub fn point(&mut self, pointer: usize, target: Option<usize>) {
        self[pointer].target = target;
    }

    /// Gives a variable new cells, with its initial values.
    pub fn allocate(&mut self, tree: &SourceTree, variable: &'tree Variable) -> Location<'tree> {
        let start = self.cells.len();
        let is_assigned = variable.initial.is_given();
        let cell = |value| Cell {
            value,
            target: None,
            is_assigned,
            is_counting: false,
            is_left_by_loop: false,
        };
        if is_assigned || !variable.element.is_scalar() {
            self.cells.extend(initial_values(tree, variable).into_iter().map(cell));
        } else {
            self.cells
                .resize(start + tree.cells(variable.shape()), cell(Value::zero(variable.element)));
        }
        Location { start, sizes: &variable.sizes }
    }

    /// Whether the latest loan of any of these cells is to another variable.
    fn is_lent_to_another(&self, cells: &Range<usize>, variable: VariableId) -> bool {
        let mut loans = self.loans.iter().rev().filter(|loan| loan.overlaps(cells));
        loans.next().is_some_and(|loan| loan.borrower != variable)
    }
}

impl Loan {
    pub fn overlaps(&self, cells: &Range<usize>) -> bool {
        self.cells.start < cells.end && cells.start < self.cells.end
    }
}

impl<'tree> Oracle<'tree> {
    pub(super) fn declare(&mut self, variables: &[VariableId]) {
        for &id in variables {
            self.memory.locations[id] = Some(self.memory.allocate(self.tree, &self.tree[id]));
        }
    }

    pub(super) fn location(&self, variable: VariableId) -> Evaluation<Location<'tree>> {
        self.memory.locations[variable].ok_or_else(|| self.give_up())
    }

    /// What a pointer gets from this variable: its address, or if it is a pointer its value.
    pub(super) fn target(&self, source: &Place) -> Evaluation<Option<usize>> {
        let start = self.location(source.variable)?.start;
        let is_pointer = self.tree[source.variable].binding == Binding::Pointer;
        Ok(if is_pointer { self.memory[start].target } else { Some(start) })
    }

    pub(super) fn address(&mut self, place: &Place) -> Evaluation<usize> {
        Ok(self.locate(place)?.start)
    }

    pub(super) fn locate(&mut self, place: &Place) -> Evaluation<Location<'tree>> {
        let tree = self.tree;
        let (mut element, mut sizes) =
            (tree[place.variable].element, self.location(place.variable)?.sizes);
        let mut start = self.target(place)?.ok_or_else(|| self.error(Question::NullPointer))?;
        for step in &place.steps {
            match step {
                Step::Index(index) => {
                    let (size, inner) = sizes.split_first().ok_or_else(|| self.give_up())?;
                    let index = self.value(index)?.int();
                    if !(0..*size).contains(&index) {
                        return Err(self.error(Question::BadIndex));
                    }
                    sizes = inner;
                    start += index as usize * tree.cells((element, sizes));
                }
                Step::Field(field) => {
                    let earlier = tree.fields(element).iter().take_while(|each| *each != field);
                    start += earlier.map(|&each| tree.cells(tree[each].shape())).sum::<usize>();
                    (element, sizes) = tree[*field].shape();
                }
            }
        }
        let cells = start..start + tree.cells((element, sizes));
        if cells.end > self.memory.cells.len() {
            return Err(self.give_up());
        }
        self.raise_if(self.memory.is_lent_to_another(&cells, place.variable), Question::Aliasing);
        Ok(Location { start, sizes })
    }

    pub(super) fn load(&mut self, address: usize) -> Value {
        self.raise_if(self.memory[address].is_left_by_loop, Question::CounterUse);
        self.raise_if(!self.memory[address].is_assigned, Question::UnassignedVariable);
        self.memory[address].value.clone()
    }

    pub(super) fn store(&mut self, address: usize, value: Value) {
        let Some(old) = self.memory.cells.get(address) else { return };
        let type_ = old.value.type_();
        self.raise_if(old.is_counting, Question::CounterUse);
        let value = self.convert(value, type_);
        let cell = &mut self.memory[address];
        (cell.value, cell.is_assigned, cell.is_left_by_loop) = (value, true, false);
        self.memory.lowest_change = self.memory.lowest_change.min(address + 1);
    }

    pub(super) fn convert(&mut self, value: Value, type_: Type) -> Value {
        let fits = i8::try_from(value.int()).is_ok();
        self.raise_if(type_ == Type::Char && !fits, Question::Narrowing);
        self.raise_if(type_ != Type::Bool && value == Value::Bool(true), Question::TruthAsNumber);
        value.converted(type_)
    }
}

/// Do::Block's 4.1.3: the last value, or the last string, fills the rest.
fn initial_values(tree: &SourceTree, variable: &Variable) -> Vec<Value> {
    let count = variable.sizes.iter().product::<i32>() as usize;
    if !variable.element.is_scalar() {
        let fields = (0..count).flat_map(|_| tree.fields(variable.element));
        return fields.flat_map(|&field| initial_values(tree, &tree[field])).collect();
    }
    let row = variable.sizes.last().map_or(1, |&size| size as usize);
    let value = |cell: usize| match &variable.initial {
        Initial::Literals(literals) => literals.get(cell).or(literals.last()).cloned(),
        Initial::Strings(strings) => {
            let string = strings.get(cell / row).or(strings.last())?;
            string.as_bytes().get(cell % row).copied().map(Value::Char)
        }
    };
    (0..count)
        .map(|cell| value(cell).unwrap_or(Value::Int(0)).converted(variable.element))
        .collect()
}

impl std::ops::Index<usize> for Memory<'_> {
    type Output = Cell;

    fn index(&self, address: usize) -> &Cell {
        &self.cells[address]
    }
}

impl std::ops::IndexMut<usize> for Memory<'_> {
    fn index_mut(&mut self, address: usize) -> &mut Cell {
        &mut self.cells[address]
    }
}
