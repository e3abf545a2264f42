//! The checks that let the executor read registers and follow jumps unchecked.

use super::{Bytecode, Instruction, Register};

/// Bytecode in which:
///
/// - every register, and [`Register::FRAME`], is one of the `fixed_cells`;
/// - every target is an instruction;
/// - there is a last instruction, and it does not fall through.
///
/// Nothing is assumed of the values in registers: addresses are checked as they are used.
#[derive(Clone, Copy)]
pub(in crate::vm) struct Verified<'code>(&'code Bytecode);

/// A fault of the compiler's, never of the program's.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::vm) enum Flaw {
    Register(Instruction),
    Target(Instruction),
    NoFrameRegister,
    NoEnd,
}

impl<'code> Verified<'code> {
    pub fn new(bytecode: &'code Bytecode) -> Result<Self, Flaw> {
        let exists = |register: Register| {
            register.is_assembled() && register.cell() < bytecode.fixed_cells as usize
        };
        for &instruction in &bytecode.code {
            let mut all_exist = instruction.output().is_none_or(exists);
            instruction.for_each_input(|input| all_exist &= exists(input));
            if !all_exist {
                return Err(Flaw::Register(instruction));
            }
            if instruction.target().is_some_and(|target| target.index() >= bytecode.code.len()) {
                return Err(Flaw::Target(instruction));
            }
        }
        if !exists(Register::FRAME) {
            return Err(Flaw::NoFrameRegister);
        }
        if bytecode.code.last().is_none_or(|last| last.falls_through()) {
            return Err(Flaw::NoEnd);
        }
        Ok(Self(bytecode))
    }

    pub fn bytecode(self) -> &'code Bytecode {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Bank, Cost, Label, Sites};
    use super::*;

    fn flaw(code: &[Instruction]) -> Option<Flaw> {
        let bytecode = Bytecode {
            code: code.to_vec(),
            origins: Vec::new(),
            sites: Sites::default(),
            routines: Vec::new(),
            constants: Vec::new(),
            first_constant: Register::FRAME,
            literals: Vec::new(),
            initialisers: Vec::new(),
            fixed_cells: 4,
            allowance: Cost::default(),
        };
        Verified::new(&bytecode).err()
    }

    #[test]
    fn registers_must_exist() {
        let (last, past) = (Register::new(Bank::Static, 3), Register::new(Bank::Static, 4));
        assert_eq!(flaw(&[Instruction::Move { to: last, from: last }, Instruction::Halt]), None);
        for (to, from) in [(past, last), (last, past), (last, Register::new(Bank::Local, 0))] {
            let bad = Instruction::Move { to, from };
            assert_eq!(flaw(&[bad, Instruction::Halt]), Some(Flaw::Register(bad)));
        }
    }

    #[test]
    fn control_must_stay_inside_the_code() {
        let jump = |position| Instruction::Jump { target: Label(position) };
        assert_eq!(flaw(&[jump(0)]), None);
        assert_eq!(flaw(&[jump(1)]), Some(Flaw::Target(jump(1))));
        assert_eq!(flaw(&[]), Some(Flaw::NoEnd));
        assert_eq!(flaw(&[Instruction::CheckLimits { cost: Cost::default() }]), Some(Flaw::NoEnd));
    }
}
