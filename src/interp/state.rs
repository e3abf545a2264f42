//! The calls under way, and where each variable is (3.2.scope).
//!
//! Memory holds the globals, and then a frame for each call: its parameters and locals.
//! The environment lists, in the same order, the location that each of them stands for.

use super::Value;
use super::memory::Memory;
use crate::ast::{Call, Procedure, ProcedureId, Program, Type, VariableId};
use crate::memory::{self, OutOfMemory};
use crate::runtime::CallSite;
use crate::source::Span;

pub(crate) struct State<'tree> {
    pub program: &'tree Program,
    pub memory: Memory,
    /// `main` first, and the running procedure last.
    pub frames: Vec<Frame>,
    environment: Vec<Location<'tree>>,
    /// By variable.
    slots: Vec<Slot>,
    /// Where the running procedure's variables start in the environment.
    base: usize,
    /// The first address that no variable has.
    top: usize,
    /// What the globals and the frames count towards the limit on data.
    live_cells: u64,
}

pub(crate) struct Frame {
    pub procedure: ProcedureId,
    /// Where it was called. Nothing calls `main`.
    pub call: Option<Span>,
    /// Where its variables start in the environment, and in memory.
    base: usize,
    address: usize,
}

/// A variable's position among the globals, or among its procedure's variables.
#[derive(Clone, Copy)]
enum Slot {
    Global(usize),
    Local(usize),
}

/// Where a value is, and its type.
#[derive(Clone, Copy)]
pub(crate) struct Location<'tree> {
    pub address: usize,
    pub type_: &'tree Type,
}

/// An argument, once it is evaluated.
pub(super) enum Passed<'tree> {
    Copy(Value),
    Alias(Location<'tree>),
}

impl<'tree> Location<'tree> {
    /// The element or field that starts `offset` cells in.
    pub fn part(self, offset: u64, type_: &'tree Type) -> Self {
        Self { address: self.address + offset as usize, type_ }
    }
}

impl<'tree> State<'tree> {
    pub(super) fn new(program: &'tree Program) -> Self {
        let mut slots = vec![Slot::Global(0); program.variables.len()];
        for (position, global) in program.globals.iter().enumerate() {
            slots[global.index()] = Slot::Global(position);
        }
        for procedure in &program.procedures {
            for (position, own) in procedure.parameters.iter().chain(&procedure.locals).enumerate()
            {
                slots[own.index()] = Slot::Local(position);
            }
        }
        let (memory, frames, environment) = Default::default();
        let live_cells = program.global_cells();
        Self { program, memory, frames, environment, slots, base: 0, top: 0, live_cells }
    }

    /// A variable as the running procedure sees it.
    pub fn locate(&self, variable: VariableId) -> Location<'tree> {
        self.locate_from(self.base, variable)
    }

    /// A global, or a variable of that frame.
    pub fn locate_in(&self, frame: &Frame, variable: VariableId) -> Location<'tree> {
        self.locate_from(frame.base, variable)
    }

    fn locate_from(&self, base: usize, variable: VariableId) -> Location<'tree> {
        self.environment[match self.slots[variable.index()] {
            Slot::Global(position) => position,
            Slot::Local(position) => base + position,
        }]
    }

    pub(super) fn running(&self) -> &'tree Procedure {
        &self.program[self.frames[self.calls_under_way()].procedure]
    }

    pub fn calls_under_way(&self) -> usize {
        self.frames.len() - 1
    }

    pub(super) fn live_cells(&self) -> u64 {
        self.live_cells
    }

    /// Innermost first.
    pub(super) fn call_sites(&self) -> Vec<CallSite> {
        let site = |frame: &Frame| Some(CallSite { procedure: frame.procedure, span: frame.call? });
        self.frames.iter().rev().filter_map(site).collect()
    }

    /// Makes the globals, and the frame of `main`.
    pub(super) fn start(&mut self) -> Result<(), OutOfMemory> {
        let program = self.program;
        self.declare(&program.globals)?;
        self.push_frame(program.main, None)?;
        self.declare(&program[program.main].locals)
    }

    pub(super) fn enter(
        &mut self,
        call: &Call,
        arguments: Vec<Passed<'tree>>,
    ) -> Result<(), OutOfMemory> {
        let procedure = &self.program[call.procedure];
        self.push_frame(call.procedure, Some(call.span))?;
        for (&parameter, argument) in procedure.parameters.iter().zip(arguments) {
            match argument {
                Passed::Copy(value) => {
                    let address = self.allocate(parameter)?;
                    self.memory.store(address, value)?;
                }
                Passed::Alias(location) => self.bind(location)?,
            }
        }
        self.declare(&procedure.locals)
    }

    pub(super) fn leave(&mut self) {
        let frame = self.frames.pop().expect("a call is under way");
        self.memory.clear(frame.address..self.top);
        self.environment.truncate(frame.base);
        self.base = self.frames.last().map_or(0, |caller| caller.base);
        self.top = frame.address;
        self.live_cells -= self.program[frame.procedure].cells;
    }

    /// Gives variables their initial values again.
    pub(super) fn reset(&mut self, variables: &[VariableId]) -> Result<(), OutOfMemory> {
        variables.iter().try_for_each(|&variable| {
            let Location { address, type_ } = self.locate(variable);
            self.memory.clear(address..address + type_.cells() as usize);
            self.initialise(variable, address)
        })
    }

    fn push_frame(
        &mut self,
        procedure: ProcedureId,
        call: Option<Span>,
    ) -> Result<(), OutOfMemory> {
        self.base = self.environment.len();
        self.live_cells += self.program[procedure].cells;
        memory::push(
            &mut self.frames,
            Frame { procedure, call, base: self.base, address: self.top },
        )
    }

    fn declare(&mut self, variables: &[VariableId]) -> Result<(), OutOfMemory> {
        variables.iter().try_for_each(|&variable| {
            let address = self.allocate(variable)?;
            self.initialise(variable, address)
        })
    }

    /// Gives the next variable cells of its own, and answers with their address.
    fn allocate(&mut self, variable: VariableId) -> Result<usize, OutOfMemory> {
        let (address, type_) = (self.top, &self.program[variable].type_);
        self.top += type_.cells() as usize;
        self.bind(Location { address, type_ }).map(|()| address)
    }

    /// Makes the next variable stand for `location`.
    fn bind(&mut self, location: Location<'tree>) -> Result<(), OutOfMemory> {
        memory::push(&mut self.environment, location)
    }

    /// 4.1.3.default: a cell that is given no value stays at zero.
    fn initialise(&mut self, variable: VariableId, address: usize) -> Result<(), OutOfMemory> {
        let mut stated = self.program[variable].initial_cells();
        stated.try_for_each(|(offset, value)| self.memory.store(address + offset, value.into()))
    }
}
