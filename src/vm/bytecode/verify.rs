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

/// A bug in the compiler, never a mistake in the program.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::vm) enum VerifyError {
    Register(Instruction),
    Target(Instruction),
    NoFrameRegister,
    NoEnd,
}

impl<'code> Verified<'code> {
    pub fn new(bytecode: &'code Bytecode) -> Result<Self, VerifyError> {
        let exists = |register: Register| {
            register.is_assembled() && register.cell() < bytecode.fixed_cells as usize
        };
        for &instruction in &bytecode.code {
            let mut all_exist = instruction.output().is_none_or(exists);
            instruction.for_each_input(|input| all_exist &= exists(input));
            if !all_exist {
                return Err(VerifyError::Register(instruction));
            }
            if instruction.target().is_some_and(|target| target.index() >= bytecode.code.len()) {
                return Err(VerifyError::Target(instruction));
            }
        }
        if !exists(Register::FRAME) {
            return Err(VerifyError::NoFrameRegister);
        }
        if bytecode.code.last().is_none_or(|last| last.falls_through()) {
            return Err(VerifyError::NoEnd);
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

    fn error_in(code: &[Instruction]) -> Option<VerifyError> {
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
        assert_eq!(
            error_in(&[Instruction::Move { to: last, from: last }, Instruction::Halt]),
            None
        );
        for (to, from) in [(past, last), (last, past), (last, Register::new(Bank::Local, 0))] {
            let bad = Instruction::Move { to, from };
            assert_eq!(error_in(&[bad, Instruction::Halt]), Some(VerifyError::Register(bad)));
        }
    }

    #[test]
    fn control_must_stay_inside_the_code() {
        let jump = |position| Instruction::Jump { target: Label(position) };
        assert_eq!(error_in(&[jump(0)]), None);
        assert_eq!(error_in(&[jump(1)]), Some(VerifyError::Target(jump(1))));
        assert_eq!(error_in(&[]), Some(VerifyError::NoEnd));
        assert_eq!(
            error_in(&[Instruction::CheckLimits { cost: Cost::default() }]),
            Some(VerifyError::NoEnd)
        );
    }
}
