//! Which cells each variable stands for (3.2).
//!
//! A procedure names only its own variables and globals, so it is enough to keep the
//! addresses of its latest call, and to put the earlier ones back after a recursive one.

use super::memory::Memory;
use crate::ast::{Binding, ProcedureId, Program, Type, VariableId};

pub(super) struct Environment<'tree> {
    homes: Vec<Home<'tree>>,
    frames: Vec<Frame>,
}

#[derive(Clone, Copy)]
pub(super) struct Home<'tree> {
    /// 4.4.3.reference: for an alias, the address of what it stands for.
    pub address: usize,
    /// 4.4.3.dimensions: for an open array, where the actual array's lengths are.
    pub lengths: Option<usize>,
    pub type_: &'tree Type,
}

/// A procedure's parameters and then its locals, in declared order.
pub(super) struct Frame {
    slots: Vec<Slot>,
    pub local_cells: usize,
    /// The locals that start as anything but zero.
    pub initialised: Vec<VariableId>,
    /// Where it starts in the latest call under way.
    start: Option<usize>,
}

struct Slot {
    variable: VariableId,
    offset: usize,
    binding: Binding,
}

impl<'tree> Environment<'tree> {
    /// The globals start at address zero.
    pub fn new(program: &'tree Program) -> Self {
        let mut homes: Vec<_> = (program.variables.iter())
            .map(|variable| Home { address: 0, lengths: None, type_: &variable.type_ })
            .collect();
        for slot in Frame::new(program, &[], &program.globals).slots {
            homes[slot.variable.index()].address = slot.offset;
        }
        let frames = (program.procedures.iter())
            .map(|procedure| Frame::new(program, &procedure.parameters, &procedure.locals));
        Self { homes, frames: frames.collect() }
    }

    #[inline]
    pub fn frame(&self, procedure: ProcedureId) -> &Frame {
        &self.frames[procedure.index()]
    }

    /// Makes the frame at `start` the procedure's current one, and gives the one before.
    #[inline]
    pub fn bind(
        &mut self,
        procedure: ProcedureId,
        start: Option<usize>,
        memory: &Memory,
    ) -> Option<usize> {
        let frame = &mut self.frames[procedure.index()];
        if let Some(start) = start {
            for slot in &frame.slots {
                let (home, own) = (&mut self.homes[slot.variable.index()], start + slot.offset);
                if slot.binding == Binding::Value {
                    home.address = own;
                } else {
                    home.address = memory[own].size();
                    home.lengths = (slot.binding == Binding::OpenArray).then_some(own + 1);
                }
            }
        }
        std::mem::replace(&mut frame.start, start)
    }
}

impl Frame {
    fn new(program: &Program, parameters: &[VariableId], locals: &[VariableId]) -> Self {
        let cells = |&variable: &VariableId| program[variable].cells() as usize;
        let slots = parameters.iter().chain(locals).scan(0, |next, variable| {
            let offset = std::mem::replace(next, *next + cells(variable));
            Some(Slot { variable: *variable, offset, binding: program[*variable].binding })
        });
        let has_value = |&variable: &VariableId| !program[variable].initial.is_empty();
        Self {
            slots: slots.collect(),
            local_cells: locals.iter().map(cells).sum(),
            initialised: locals.iter().copied().filter(has_value).collect(),
            start: None,
        }
    }
}

impl<'tree> std::ops::Index<VariableId> for Environment<'tree> {
    type Output = Home<'tree>;

    #[inline]
    fn index(&self, variable: VariableId) -> &Self::Output {
        &self.homes[variable.index()]
    }
}
