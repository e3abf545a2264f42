//! From instructions to slots: a handler for each, and targets as distances.

use rustc_hash::FxHashMap;

use super::Slot;
use super::forms::{self, Form};
use super::handlers::{self, Handler};
use super::kinds::{self, Choice};
use crate::vm::bytecode::{Bytecode, Cell, Instruction, Register};

/// Straight code stops this often, which bounds the stack that it may take between jumps.
const MAX_STRAIGHT_RUN: usize = 1 << 10;

/// Instructions this close are likely to be in one loop.
const NEIGHBOURHOOD: usize = 48;

/// Also gives each instruction's [`Form::holder`].
pub(super) fn link(bytecode: &Bytecode) -> (Box<[Slot]>, Box<[Option<Register>]>) {
    let choices: Vec<_> = (1..)
        .zip(&bytecode.code)
        .map(|(count, instruction)| {
            kinds::choice(instruction).filter(|_| count % MAX_STRAIGHT_RUN != 0)
        })
        .collect();
    let sources: Vec<_> = choices.iter().map(|choice| choice.map(|each| each.sources)).collect();
    let forms = forms::choose(bytecode, &sources);
    let mut rotation = Rotation::default();
    let (slots, holders): (Vec<_>, Vec<_>) =
        (bytecode.code.iter().zip(choices).zip(forms).enumerate())
            .map(|(position, ((&instruction, choice), form))| {
                let handler = match choice {
                    Some(choice) => rotation.choose(choice, form, position),
                    None => handlers::for_any(&instruction),
                };
                let immediate = immediate(bytecode, position, form);
                let slot =
                    Slot { handler, instruction: made_relative(instruction, position), immediate };
                (slot, form.holder)
            })
            .unzip();
    (slots.into(), holders.into())
}

fn immediate(bytecode: &Bytecode, position: usize, form: Form) -> Cell {
    let instruction = bytecode.code[position];
    if let Instruction::Call { .. } = instruction {
        return (position as u32 + 1).into();
    }
    let operand = (1..).zip(instruction.operands()).find(|&(number, _)| number == form.immediate);
    operand.and_then(|(_, register)| bytecode.constant(register)).unwrap_or_default()
}

fn made_relative(mut instruction: Instruction, position: usize) -> Instruction {
    if let Some(target) = instruction.target_mut() {
        let distance = (i64::from(target.0) - position as i64) * size_of::<Slot>() as i64;
        target.0 = i32::try_from(distance).expect("the limit on source bounds the code") as u32;
    }
    instruction
}

/// Shares the handlers out, so that instructions that may be in one loop get different ones.
#[derive(Default)]
struct Rotation(FxHashMap<*const Handler, Turn>);

#[derive(Default)]
struct Turn {
    count: usize,
    /// The position from which the last one to be taken is out of the way.
    free_from: usize,
}

impl Rotation {
    fn choose(&mut self, choice: &Choice, form: Form, position: usize) -> Handler {
        let copies = (choice.handlers)(form);
        let turn = self.0.entry(copies.as_ptr()).or_default();
        // A handler with its distance built in has no copies.
        if copies.len() == 1 && form.distance > 0 && position < turn.free_from {
            return self.choose(choice, Form { distance: 0, ..form }, position);
        }
        *turn = Turn { count: turn.count + 1, free_from: position + NEIGHBOURHOOD };
        copies[turn.count % copies.len()]
    }
}
