//! The calls under way, and which cells each variable stands for (3.2.scope).
//!
//! Memory holds the globals, and then a frame for each call: its parameters and locals.

use super::Value;
use super::memory::Memory;
use crate::ast::{Binding, Call, ProcedureId, Program, Type, VariableId};
use crate::runtime::{CallSite, Trap};
use crate::source::Span;

pub(crate) struct State<'tree> {
    pub program: &'tree Program,
    pub memory: Memory,
    /// `main` first, and the running procedure last.
    pub frames: Vec<Frame<'tree>>,
    /// By variable: where it is among the globals, or in a frame's cells or aliases.
    offsets: Vec<u32>,
    /// What the globals and the frames count towards the limit on data.
    live_cells: u64,
}

pub(crate) struct Frame<'tree> {
    pub procedure: ProcedureId,
    /// Where it was called. Nothing calls `main`.
    pub call: Option<Span>,
    start: u32,
    /// What each parameter that is passed by reference stands for.
    aliases: Vec<Location<'tree>>,
}

/// Where a value is, and its type.
#[derive(Clone, Copy)]
pub(crate) struct Location<'tree> {
    pub address: u32,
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
        Self { address: self.address + offset as u32, type_ }
    }
}

impl<'tree> State<'tree> {
    pub(super) fn new(program: &'tree Program) -> Self {
        let mut offsets = vec![0; program.variables.len()];
        let frames = program.procedures.iter().map(|own| [&own.parameters[..], &own.locals]);
        for group in frames.chain([[&program.globals[..], &[]]]) {
            let (mut cells, mut aliases) = (0, 0);
            for &variable in group.into_iter().flatten() {
                let (next, size) = match program[variable].binding {
                    Binding::Value => (&mut cells, program[variable].cells()),
                    Binding::Reference | Binding::OpenArray => (&mut aliases, 1),
                };
                offsets[variable.index()] = *next as u32;
                *next += size;
            }
        }
        let live_cells = program.global_cells();
        Self { program, memory: Memory::default(), frames: Vec::new(), offsets, live_cells }
    }

    /// A variable as the running procedure sees it.
    pub fn locate(&self, variable: VariableId) -> Location<'tree> {
        self.locate_in(&self.frames[self.calls_under_way()], variable)
    }

    /// A global, or a variable of that frame.
    pub fn locate_in(&self, frame: &Frame<'tree>, variable: VariableId) -> Location<'tree> {
        let (declared, offset) = (&self.program[variable], self.offsets[variable.index()]);
        match (declared.binding, declared.owner) {
            (Binding::Value, None) => Location { address: offset, type_: &declared.type_ },
            (Binding::Value, Some(_)) => {
                Location { address: frame.start + offset, type_: &declared.type_ }
            }
            (Binding::Reference | Binding::OpenArray, _) => frame.aliases[offset as usize],
        }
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
    pub(super) fn start(&mut self) -> Result<(), Trap> {
        let program = self.program;
        self.push_frame(program.main, None);
        self.initialise(&program.globals)?;
        self.initialise(&program[program.main].locals)
    }

    pub(super) fn enter(&mut self, call: &Call, arguments: Vec<Passed<'tree>>) -> Result<(), Trap> {
        let procedure = &self.program[call.procedure];
        self.push_frame(call.procedure, Some(call.span));
        let innermost = self.calls_under_way();
        for (&parameter, argument) in procedure.parameters.iter().zip(arguments) {
            match argument {
                Passed::Copy(value) => self.memory.store(self.locate(parameter).address, value)?,
                Passed::Alias(location) => self.frames[innermost].aliases.push(location),
            }
        }
        self.initialise(&procedure.locals)
    }

    pub(super) fn leave(&mut self) {
        let frame = self.frames.pop().expect("a call is under way");
        self.memory.clear(frame.start..self.live_cells as u32);
        self.live_cells -= self.program[frame.procedure].cells;
    }

    /// Gives variables their initial values again.
    pub(super) fn reset(&mut self, variables: &[VariableId]) -> Result<(), Trap> {
        for &variable in variables {
            let Location { address, type_ } = self.locate(variable);
            self.memory.clear(address..address + type_.cells() as u32);
        }
        self.initialise(variables)
    }

    /// A frame takes as many cells as it counts, which is at least what its variables need.
    fn push_frame(&mut self, procedure: ProcedureId, call: Option<Span>) {
        let start = self.live_cells as u32;
        self.frames.push(Frame { procedure, call, start, aliases: Vec::new() });
        self.live_cells += self.program[procedure].cells;
    }

    /// 4.1.3.default: a cell that is given no value stays at zero.
    fn initialise(&mut self, variables: &[VariableId]) -> Result<(), Trap> {
        let program = self.program;
        for &variable in variables {
            for (offset, constant) in program[variable].initial_cells() {
                self.memory
                    .store(self.locate(variable).address + offset as u32, constant.into())?;
            }
        }
        Ok(())
    }
}
