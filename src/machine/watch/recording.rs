//! Recording a short run of stack code, so that a value can be followed back to where it was made.
//!
//! A second stack runs beside the machine's own. For each cell it holds the step that made the
//! value, and the step that put it there.

use std::cell::RefCell;
use std::io::{self, Write};

use super::Watched;
use crate::machine::drive::Flow;
use crate::machine::{Code, Instructions, listing, mp};
use crate::runtime::Console;

/// A recording ends if the stack grows higher.
const MAX_HEIGHT: usize = 1 << 16;

/// What an instruction does, in terms that both machines share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Allocate,
    Constant,
    Address,
    /// Pushes a copy of a cell.
    Load,
    Store,
    Compute,
    /// A conditional jump.
    Branch,
    Jump,
    Call,
    Return,
    Read,
    Write,
    Halt,
    Other,
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    /// As a trace shows it.
    pub text: String,
    /// The step that made it. A load or a store makes nothing.
    pub made_by: usize,
    /// The step that put it where it is.
    pub placed_by: usize,
}

/// One instruction, run once.
#[derive(Debug)]
pub(crate) struct Step {
    pub position: usize,
    pub action: Action,
    /// The values that it takes, the deepest first. A load takes what its cell holds.
    pub operands: Vec<Value>,
    /// The value that it pushes or stores, and the address where that now is.
    pub result: Option<(Value, usize)>,
    /// The address that it loads from or stores in.
    pub address: Option<usize>,
    pub output: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Halted,
    /// At the last step. [`Code::run`] tells why.
    Failed,
    /// The run goes on past what was recorded.
    CutShort,
}

/// There is at least one step.
#[derive(Debug)]
pub(crate) struct Recording {
    pub steps: Vec<Step>,
    pub end: End,
}

struct SharedOutput<'run>(&'run RefCell<Vec<u8>>);

impl Value {
    /// Whether it is the same number or text. A fresh cell is both `0` and `0.0`.
    pub fn equals(&self, other: &Self) -> bool {
        self.text.trim_end_matches(".0") == other.text.trim_end_matches(".0")
    }
}

impl Code {
    /// Runs at most `max_steps` instructions, and at least one.
    pub fn record(&self, input: &[u8], max_steps: usize) -> Recording {
        match &self.instructions {
            Instructions::Mp(code) => self.record_on(mp::Emulator::new(code), input, max_steps),
            Instructions::Listing(code) => {
                self.record_on(listing::Emulator::new(code), input, max_steps)
            }
        }
    }

    pub fn action(&self, position: usize) -> Action {
        self.action_and_arity(position).0
    }

    fn record_on(&self, mut machine: impl Watched, mut input: &[u8], limit: usize) -> Recording {
        let output = RefCell::default();
        let mut sink = SharedOutput(&output);
        let mut console = Console::new(&mut input, &mut sink);
        let (mut steps, mut sources) = (Vec::new(), Vec::new());
        let end = loop {
            let mut step = self.before_step(&machine, &sources);
            let flow = machine.step(&mut console);
            if step.action == Action::Write && console.flush().is_ok() {
                step.output = output.take();
            }
            let has_room = machine.stack_height() <= MAX_HEIGHT;
            if flow.is_ok() && has_room {
                self.after_step(&mut step, steps.len(), &machine, &mut sources);
            }
            steps.push(step);
            match flow {
                Ok(Flow::Halt) => break End::Halted,
                Err(_) => break End::Failed,
                Ok(_) if machine.position() >= self.spans.len() => break End::Failed,
                Ok(_) if steps.len() >= limit || !has_room => break End::CutShort,
                Ok(_) => {}
            }
        };
        Recording { steps, end }
    }

    /// `sources` has [`Value::made_by`] and [`Value::placed_by`] for each cell.
    fn before_step(&self, machine: &impl Watched, sources: &[(usize, usize)]) -> Step {
        let position = machine.position();
        let (action, arity) = self.action_and_arity(position);
        let address = machine.computed_address().or_else(|| self.fixed_address(position));
        let address = address.and_then(|address| usize::try_from(address).ok());
        let cells = match address.and_then(|address| address.checked_sub(self.first_address())) {
            Some(cell) if action == Action::Load => cell..cell + 1,
            _ => sources.len().saturating_sub(arity)..sources.len(),
        };
        let value = |cell| {
            let &(made_by, placed_by) = sources.get(cell)?;
            Some(Value { text: machine.show_cell(cell), made_by, placed_by })
        };
        let operands = cells.filter_map(value).collect();
        Step { position, action, operands, result: None, address, output: Vec::new() }
    }

    fn after_step(
        &self,
        step: &mut Step,
        index: usize,
        machine: &impl Watched,
        sources: &mut Vec<(usize, usize)>,
    ) {
        use Action::*;
        sources.resize(machine.stack_height(), (index, index));
        let Some(top) = sources.len().checked_sub(1) else { return };
        let made_by = match (step.action, step.operands.last()) {
            (Load | Store, Some(copied)) => copied.made_by,
            (Constant | Address | Compute | Read, _) => index,
            _ => return,
        };
        let stored_in = step.address.filter(|_| step.action == Store);
        let cell = stored_in.map_or(top, |address| address - self.first_address());
        let count = self.cells_filled(step.position).min(cell + 1);
        if let Some(filled) = sources.get_mut(cell + 1 - count..=cell) {
            filled.fill((made_by, index));
            let value = Value { text: machine.show_cell(cell), made_by, placed_by: index };
            step.result = Some((value, cell + self.first_address()));
        }
    }

    /// Only `STC` stores in several cells at once.
    fn cells_filled(&self, position: usize) -> usize {
        match &self.instructions {
            Instructions::Listing(code) => match code[position] {
                listing::Instruction::StoreLast(count) => count as usize,
                _ => 1,
            },
            Instructions::Mp(_) => 1,
        }
    }

    /// The arity counts the values on top of the stack, but not an offset under or among them.
    fn action_and_arity(&self, position: usize) -> (Action, usize) {
        match &self.instructions {
            Instructions::Mp(code) => {
                use mp::Instruction::*;
                match code[position] {
                    Allocate(_) => (Action::Allocate, 0),
                    Push(_) => (Action::Constant, 0),
                    LoadAddress(_) => (Action::Address, 0),
                    Copy => (Action::Load, 1),
                    Load(_) | LoadThrough(_) | LoadElement(_) => (Action::Load, 0),
                    Store(_) | StoreThrough(_) | StoreElement(_) => (Action::Store, 1),
                    Integer(_) | Real(_) => (Action::Compute, 2),
                    JumpIfZero(_) | JumpIfPositive(_) => (Action::Branch, 1),
                    Jump(_) => (Action::Jump, 0),
                    Call(_) => (Action::Call, 0),
                    Return(..) => (Action::Return, 0),
                    Get(_) => (Action::Read, 0),
                    Put(_) => (Action::Write, 1),
                    Halt => (Action::Halt, 0),
                    Start | Drop(_) | Enter(_) => (Action::Other, 0),
                }
            }
            Instructions::Listing(code) => {
                use listing::Instruction::*;
                match code[position] {
                    Allocate(..) => (Action::Allocate, 0),
                    Push(_) => (Action::Constant, 0),
                    Load(_) => (Action::Load, 0),
                    Store(_) | StoreLast(_) => (Action::Store, 1),
                    Arithmetic(_) | Compare(_) | And | Or => (Action::Compute, 2),
                    Not => (Action::Compute, 1),
                    JumpIf(..) => (Action::Branch, 1),
                    Jump(_) => (Action::Jump, 0),
                    Read(_) => (Action::Read, 0),
                    Write => (Action::Write, 1),
                    Stop => (Action::Halt, 0),
                }
            }
        }
    }
}

impl Write for SharedOutput<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
