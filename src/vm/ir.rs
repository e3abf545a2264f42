//! The form between lowering and assembly, on which the optimiser works.
//!
//! It has the executor's own instructions, but labels are names, registers are numbered
//! by bank, and a call is one item that says what goes in and what comes out.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::bytecode::{
    Bank, Cell, Cost, Handle, Initialiser, Instruction, Label, Register, SiteId, Sites,
};
use crate::ast::{ProcedureId, VariableId};

/// A whole program.
#[derive(Debug)]
pub(super) struct Module {
    /// `main` is the first.
    pub functions: Vec<Function>,
    pub tables: Tables,
    /// The size of the static registers, arrays and records.
    pub static_bytes: u32,
}

/// What all functions share.
#[derive(Debug, Default)]
pub(super) struct Tables {
    pub constants: Constants,
    pub literals: Literals,
    pub initialisers: Vec<Initialiser>,
    pub sites: Sites,
}

/// A procedure, with whatever was inlined into it.
#[derive(Clone, Debug)]
pub(super) struct Function {
    pub procedure: ProcedureId,
    pub items: Vec<Item>,
    pub locals: u32,
    /// How many of the first locals take arguments.
    pub parameters: u32,
    pub temporaries: u32,
    pub labels: u32,
    /// The locals that its caller reads when it returns.
    pub outputs: Vec<Register>,
    pub frame_bytes: u32,
    pub names: Vec<(Register, VariableId)>,
}

#[derive(Clone, Debug)]
pub(super) enum Item {
    Label(Label),
    Instruction(Instruction, SiteId),
    Call(Box<Call>),
}

#[derive(Clone, Debug)]
pub(super) struct Call {
    pub callee: ProcedureId,
    pub site: SiteId,
    pub cost: Cost,
    /// What goes into each of the callee's first locals. `None` leaves one as it is.
    pub arguments: Vec<Option<Register>>,
    /// Where each of the callee's outputs goes. All differ.
    pub results: Vec<Register>,
    /// How much of the caller's frame is in use.
    pub frame_bytes: u32,
    /// Absent unless the callee can run the caller again, and so overwrite its registers.
    pub saved: Option<Saved>,
}

/// The caller's registers that wait in its frame during a recursive call.
#[derive(Clone, Debug)]
pub(super) enum Saved {
    FirstLocals(u32),
    Only(Vec<Register>),
}

impl Function {
    pub fn new(procedure: ProcedureId) -> Self {
        Self {
            procedure,
            items: Vec::new(),
            locals: 0,
            parameters: 0,
            temporaries: 0,
            labels: 0,
            outputs: Vec::new(),
            frame_bytes: 0,
            names: Vec::new(),
        }
    }

    pub fn new_temporary(&mut self) -> Register {
        self.temporaries += 1;
        Register::new(Bank::Temporary, self.temporaries - 1)
    }

    pub fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    /// Whether it keeps anything of its own in its frame.
    #[cfg(feature = "native")]
    pub fn has_frame(&self) -> bool {
        self.frame_bytes > super::bytecode::FrameHeader::BYTES
    }

    pub fn private_registers(&self) -> usize {
        self.locals as usize + self.temporaries as usize
    }

    /// Which parameters keep their value, at every level of any recursion.
    pub fn invariant_parameters(&self) -> Vec<bool> {
        let mut invariant = vec![true; self.parameters as usize];
        for item in &self.items {
            item.for_each_output(|register| {
                if register.bank() == Bank::Local && register.index() < self.parameters {
                    invariant[register.index() as usize] = false;
                }
            });
            match item {
                Item::Call(call) if call.callee == self.procedure => {
                    for ((index, argument), invariant) in
                        (0..).zip(&call.arguments).zip(&mut invariant)
                    {
                        *invariant &=
                            argument.is_none_or(|from| from == Register::new(Bank::Local, index));
                    }
                }
                _ if item.reenters() => return Vec::new(),
                _ => {}
            }
        }
        invariant
    }
}

impl Item {
    pub fn instruction(&self) -> Option<Instruction> {
        match *self {
            Self::Instruction(instruction, _) => Some(instruction),
            _ => None,
        }
    }

    pub fn call(&self) -> Option<&Call> {
        match self {
            Self::Call(call) => Some(call),
            _ => None,
        }
    }

    pub fn label(&self) -> Option<Label> {
        match *self {
            Self::Label(label) => Some(label),
            _ => None,
        }
    }

    /// The label that it defines or jumps to.
    pub fn label_mut(&mut self) -> Option<&mut Label> {
        match self {
            Self::Label(label) => Some(label),
            Self::Instruction(instruction, _) => instruction.target_mut(),
            Self::Call(_) => None,
        }
    }

    pub fn target(&self) -> Option<Label> {
        self.instruction()?.target()
    }

    pub fn falls_through(&self) -> bool {
        self.instruction().is_none_or(Instruction::falls_through)
    }

    /// Whether it is a call that may run this function again.
    pub fn reenters(&self) -> bool {
        matches!(self, Self::Call(call) if call.saved.is_some())
    }

    pub fn for_each_operand_mut(&mut self, visit: impl FnMut(&mut Register)) {
        match self {
            Self::Label(_) => {}
            Self::Instruction(instruction, _) => instruction.for_each_operand_mut(visit),
            Self::Call(call) => call.arguments.iter_mut().flatten().for_each(visit),
        }
    }

    pub fn for_each_input(&self, visit: impl FnMut(Register)) {
        match self {
            Self::Label(_) => {}
            Self::Instruction(instruction, _) => instruction.for_each_input(visit),
            Self::Call(call) => call.arguments.iter().flatten().copied().for_each(visit),
        }
    }

    pub fn for_each_output(&self, visit: impl FnMut(Register)) {
        match self {
            Self::Label(_) => {}
            Self::Instruction(instruction, _) => instruction.output().into_iter().for_each(visit),
            Self::Call(call) => call.results.iter().copied().for_each(visit),
        }
    }
}

/// Gives each distinct constant a register.
#[derive(Debug)]
pub(super) struct Constants(IndexSet<Cell, FxBuildHasher>);

impl Default for Constants {
    /// Starts with [`Register::ZERO`].
    fn default() -> Self {
        Self(IndexSet::from_iter([Cell::ZERO]))
    }
}

impl Constants {
    pub fn register(&mut self, value: impl Into<Cell>) -> Register {
        Register::new(Bank::Constant, self.0.insert_full(value.into()).0 as u32)
    }

    pub fn value(&self, register: Register) -> Option<Cell> {
        (register.bank() == Bank::Constant).then(|| self.0[register.index() as usize])
    }

    pub fn into_cells(self) -> Vec<Cell> {
        self.0.into_iter().collect()
    }
}

/// Gives each distinct string literal a handle.
#[derive(Debug)]
pub(super) struct Literals(IndexSet<Arc<str>>);

impl Default for Literals {
    /// Starts with the empty string.
    fn default() -> Self {
        Self(IndexSet::from_iter([Arc::default()]))
    }
}

impl Literals {
    pub fn handle(&mut self, text: &Arc<str>) -> Handle {
        Handle(self.0.insert_full(Arc::clone(text)).0 as u32)
    }

    pub fn into_texts(self) -> Vec<Arc<str>> {
        self.0.into_iter().collect()
    }
}
