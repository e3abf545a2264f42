//! From the intermediate form to bytecode: registers get addresses, and labels positions.

mod call;

use super::bytecode::{
    Bank, Banks, Bytecode, CELL_BYTES, Cost, Instruction, Label, Register, Routine, SiteId,
};
use super::ir::{Function, Item, Module};
use crate::ast::{MAX_CELLS, ProcedureId, Program};

/// Static memory past this size could not be used, since `main` would be over the limit on data.
const MAX_STATIC_CELLS: u32 = 3 * MAX_CELLS as u32;

/// Gives the functions back, in the order of their routines.
pub(super) fn assemble(
    program: &Program,
    module: Module,
    allowance: Cost,
) -> (Bytecode, Vec<Function>) {
    let Module { functions, tables, static_bytes } = module;
    let constants = tables.constants.into_cells();
    let first_constant = (static_bytes / CELL_BYTES).min(MAX_STATIC_CELLS);
    let mut next = first_constant + constants.len() as u32;
    let mut take = |count| {
        next += count;
        next - count
    };
    let mut layouts = vec![None; program.procedures.len()];
    for function in &functions {
        let (locals, temporaries) = (take(function.locals), take(function.temporaries));
        let banks = Banks { constants: first_constant, locals, temporaries };
        layouts[function.procedure.index()] = Some(Layout { function, banks });
    }

    let mut assembler = Assembler { layouts, spare: next, ..Assembler::default() };
    let mut routines = Vec::new();
    let mut entries = vec![Entry::default(); program.procedures.len()];
    for function in &functions {
        routines.push(assembler.function(function));
        let start = Label(routines[routines.len() - 1].code.start as u32);
        entries[function.procedure.index()] = Entry { start, room: assembler.room };
    }
    for instruction in &mut assembler.code {
        if let Instruction::Call { target, room, .. } = instruction {
            Entry { start: *target, room: *room } = entries[target.index()];
        }
    }
    let bytecode = Bytecode {
        code: assembler.code,
        origins: assembler.origins,
        sites: tables.sites,
        routines,
        constants,
        first_constant: Register::new(Bank::Static, first_constant),
        literals: tables.literals.into_texts(),
        initialisers: tables.initialisers,
        fixed_cells: assembler.spare + assembler.spares_used,
        allowance,
    };
    (bytecode, functions)
}

#[derive(Default)]
struct Assembler<'module> {
    layouts: Vec<Option<Layout<'module>>>,
    code: Vec<Instruction>,
    origins: Vec<SiteId>,
    /// The most frame that the current function needs, with the registers that it saves.
    room: u32,
    /// The first of the registers that moves go through when they must happen at once.
    spare: u32,
    spares_used: u32,
}

#[derive(Clone, Copy)]
struct Layout<'module> {
    function: &'module Function,
    banks: Banks,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    start: Label,
    room: u32,
}

impl<'module> Assembler<'module> {
    fn function(&mut self, function: &Function) -> Routine {
        let layout = self.layout(function.procedure);
        let start = self.code.len();
        let mut labels = vec![Label(0); function.labels as usize];
        self.room = function.frame_bytes;
        let mut positions = Vec::with_capacity(function.items.len());
        for item in &function.items {
            let mut position = self.code.len();
            match *item {
                Item::Label(label) => labels[label.index()] = Label(self.code.len() as u32),
                Item::Instruction(mut instruction, site) => {
                    instruction.for_each_operand_mut(|input| *input = layout.place(*input));
                    if let Some(output) = instruction.output_mut() {
                        *output = layout.place(*output);
                    }
                    self.emit(instruction, site);
                }
                Item::Call(ref call) => position = self.call(layout, call),
            }
            positions.push(position as u32);
        }
        for instruction in &mut self.code[start..] {
            let is_call = matches!(instruction, Instruction::Call { .. });
            if let Some(target) = instruction.target_mut().filter(|_| !is_call) {
                *target = labels[target.index()];
            }
        }
        let names = function.names.iter().map(|&(register, name)| (layout.place(register), name));
        Routine {
            procedure: function.procedure,
            code: start..self.code.len(),
            names: names.collect(),
            banks: layout.banks,
            positions,
        }
    }

    fn layout(&self, procedure: ProcedureId) -> Layout<'module> {
        self.layouts[procedure.index()].expect("whatever is called has been lowered")
    }

    fn emit(&mut self, instruction: Instruction, site: SiteId) {
        self.code.push(instruction);
        self.origins.push(site);
    }
}

impl Layout<'_> {
    fn place(self, register: Register) -> Register {
        self.banks.place(register)
    }

    fn local(self, index: u32) -> Register {
        self.place(Register::new(Bank::Local, index))
    }
}
