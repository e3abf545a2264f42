//! Which operands need not go through memory.
//!
//! The latest result is always in one of the host's registers too. An instruction that
//! wants it takes it from there, and a result that is only ever taken so is not stored.

use crate::vm::bytecode::{Bytecode, Instruction, Register};

/// A kind of instruction that has handlers of its own. [`super::kinds`] lists them.
pub(super) trait Kind {
    const SOURCES: &[Source];
    const ROLE: Role;
    const TAKES_REALS: bool;

    fn includes(instruction: &Instruction) -> bool;
}

/// Where an operand may come from. It may always come from memory.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Memory,
    Latest,
    Immediate,
    Any,
}

pub(super) enum Role {
    /// It has a result, which it may skip storing.
    Gives,
    Jumps,
    Acts,
}

impl Source {
    pub const fn may_be_latest(self) -> bool {
        matches!(self, Self::Latest | Self::Any)
    }

    pub const fn may_be_immediate(self) -> bool {
        matches!(self, Self::Immediate | Self::Any)
    }
}

/// How an instruction gets its operands, which are counted from 1, and keeps its result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Form {
    /// The register that the latest result belongs to, if that is known.
    pub holder: Option<Register>,
    /// The operand that is the latest result, or 0.
    pub latest: u8,
    /// The operand that is the slot's immediate, or 0.
    pub immediate: u8,
    pub skips_store: bool,
    /// How many instructions away the target is, or 0 to read that from the slot.
    pub distance: i8,
}

/// `choices` has each instruction's sources. One without any is run by the general handler, in
/// the default form.
pub(super) fn choose(bytecode: &Bytecode, choices: &[Option<&[Source]>]) -> Vec<Form> {
    let code = &bytecode.code;
    let mut is_target = vec![false; code.len()];
    code.iter().filter_map(|each| each.target()).for_each(|to| is_target[to.index()] = true);

    let mut loads = Loads::new(bytecode);
    let mut latest = None;
    let mut forms = Vec::with_capacity(code.len());
    for (position, (&instruction, choice)) in code.iter().zip(choices).enumerate() {
        let sources = choice.unwrap_or_default();
        latest = latest.filter(|_| choice.is_some() && !is_target[position]);
        let mut form = Form { holder: latest, ..Form::default() };
        for (number, operand) in (1..).zip(instruction.operands()) {
            let source = sources.get(usize::from(number) - 1).unwrap_or(&Source::Memory);
            if form.immediate == 0
                && source.may_be_immediate()
                && bytecode.constant(operand).is_some()
            {
                form.immediate = number;
            } else if form.latest == 0 && source.may_be_latest() && latest == Some(operand) {
                form.latest = number;
            } else {
                loads.note(operand);
            }
        }
        if let Some(target) = instruction.target() {
            form.distance = i8::try_from(i64::from(target.0) - position as i64).unwrap_or(0);
        }
        forms.push(form);

        latest = match instruction {
            Instruction::Step { counter, .. } => {
                loads.note(counter);
                None
            }
            // The processor may stop before the next instruction, and forget.
            Instruction::Call { .. } => None,
            // These may write to any register.
            Instruction::Restore { .. } | Instruction::Pass { .. } => None,
            _ if choice.is_none() => None,
            // It may write to a static register.
            Instruction::Store { .. } => latest.filter(|&register| loads.index(register).is_some()),
            _ => instruction.output().or(latest),
        };
    }
    for (instruction, form) in code.iter().zip(&mut forms) {
        form.skips_store = instruction.output().is_some_and(|output| !loads.includes(output));
    }
    forms
}

/// The registers that are ever read from memory. Pointers may read any static one.
struct Loads {
    first: Register,
    is_loaded: Vec<bool>,
}

impl Loads {
    fn new(bytecode: &Bytecode) -> Self {
        let first = bytecode.first_constant;
        Self { first, is_loaded: vec![false; bytecode.fixed_cells as usize - first.cell()] }
    }

    fn index(&self, register: Register) -> Option<usize> {
        register.cell().checked_sub(self.first.cell())
    }

    fn note(&mut self, register: Register) {
        if let Some(index) = self.index(register) {
            self.is_loaded[index] = true;
        }
    }

    fn includes(&self, register: Register) -> bool {
        self.index(register).is_none_or(|index| self.is_loaded[index])
    }
}
