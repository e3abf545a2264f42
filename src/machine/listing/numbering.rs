//! Tells whether a listing's jumps count its instructions from 1 or from 0.
//!
//! A jump goes from between two statements to between two others, where the stack holds
//! only variables. Counted wrongly it lands inside a statement, or leaves code unreached.

use super::Instruction;

/// `usual`, unless only the other way of counting makes sense of the code.
pub(super) fn first_number(code: &[Instruction], usual: u32) -> u32 {
    let other = 1 - usual;
    if !makes_sense(code, usual) && makes_sense(code, other) { other } else { usual }
}

/// Whether every instruction is reached, and always with the stack at one height.
fn makes_sense(code: &[Instruction], first: u32) -> bool {
    let (mut heights, mut pending) = (vec![None; code.len()], vec![(0_usize, 0_i64)]);
    while let Some((position, height)) = pending.pop() {
        match heights.get_mut(position).map(|known| known.replace(height)) {
            Some(None) => {}
            Some(Some(known)) if known == height => continue,
            _ => return false,
        }
        let instruction = &code[position];
        let height = height + growth(instruction, code.get(position + 1));
        if let Instruction::Jump(target) | Instruction::JumpIf(_, target) = instruction {
            pending.push((target.wrapping_sub(first) as usize, height));
        }
        if !matches!(instruction, Instruction::Jump(_) | Instruction::Stop) {
            pending.push((position + 1, height));
        }
    }
    heights.iter().all(Option::is_some)
}

/// How many cells an instruction adds to the stack.
fn growth(instruction: &Instruction, next: Option<&Instruction>) -> i64 {
    use Instruction::*;
    match instruction {
        Allocate(_, count) => (*count).into(),
        Push(_) | Load(_) | Read(_) => 1,
        Store(_) if matches!(next, Some(Store(_))) => 0,
        Not | Jump(_) | Stop => 0,
        Store(_) | StoreLast(_) | Arithmetic(_) | Compare(_) | And | Or | JumpIf(..) | Write => -1,
    }
}
