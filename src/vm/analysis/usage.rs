//! How a function uses its registers, which decides where machine code keeps them.
//!
//! Any register may hold anything, so a wrong guess at a type costs only time.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::OutputFormat;
use crate::vm::bytecode::{Bank, Instruction, Register, Scalar, Width};
use crate::vm::ir::{Function, Item};

/// A register with no votes takes those of a copy, at most this many copies away.
const SPREADING_ROUNDS: usize = 3;

/// The private registers whose values may pass a label or the end of a loop.
pub(in crate::vm) fn cross_block(function: &Function, labels: &[usize]) -> FxHashSet<Register> {
    let mut cross_block: FxHashSet<_> = function.outputs.iter().copied().collect();
    let (mut written_at, mut boundary) = (FxHashMap::default(), 0);
    for (index, item) in function.items.iter().enumerate() {
        item.for_each_input(|register| {
            if is_private(register) && written_at.get(&register).is_none_or(|&at| at < boundary) {
                cross_block.insert(register);
            }
        });
        item.for_each_output(|register| _ = written_at.insert(register, index));
        let jumps_back = item.target().is_some_and(|target| labels[target.index()] < index);
        if item.label().is_some() || jumps_back {
            boundary = index + 1;
        }
    }
    cross_block
}

pub(in crate::vm) fn is_private(register: Register) -> bool {
    matches!(register.bank(), Bank::Local | Bank::Temporary)
}

/// Those that mostly hold reals. Cells have no tags, so each use of a register casts a vote.
pub(in crate::vm) fn reals(function: &Function) -> FxHashSet<Register> {
    let mut votes: FxHashMap<Register, i32> = FxHashMap::default();
    let mut copies = Vec::new();
    for instruction in function.items.iter().filter_map(Item::instruction) {
        let vote = |is_real| if is_real { 1 } else { -1 };
        let (on_operands, on_output) = match instruction {
            Instruction::Move { to, from } => {
                copies.extend([(to, from), (from, to)]);
                continue;
            }
            Instruction::Store { .. } | Instruction::Set { width: Width::Cell, .. } => continue,
            Instruction::Load { .. } | Instruction::Get { width: Width::Cell, .. } => (-1, 0),
            Instruction::Binary { operator, .. } | Instruction::Accumulate { operator, .. } => {
                (vote(operator.is_real()), vote(operator.is_real()))
            }
            Instruction::Compare { test, .. } | Instruction::Branch { test, .. } => {
                (vote(test.is_real()), -1)
            }
            Instruction::ToReal { .. } | Instruction::Read { scalar: Scalar::Real, .. } => (-1, 1),
            Instruction::Write { format, .. } => {
                (vote(matches!(format, OutputFormat::SixDecimals | OutputFormat::Shortest)), 0)
            }
            _ => (-1, -1),
        };
        instruction.operands().for_each(|each| *votes.entry(each).or_default() += on_operands);
        instruction.output().into_iter().for_each(|to| *votes.entry(to).or_default() += on_output);
    }
    votes.retain(|register, vote| *vote != 0 && register.bank() != Bank::Constant);
    for &(one, other) in copies.iter().cycle().take(SPREADING_ROUNDS * copies.len()) {
        if let Some(&vote) = votes.get(&other).filter(|_| one.bank() != Bank::Constant) {
            votes.entry(one).or_insert(vote);
        }
    }
    votes.into_iter().filter_map(|(register, vote)| (vote > 0).then_some(register)).collect()
}

/// Those that are used as views or pointers, and are not among `reals`.
pub(in crate::vm) fn views(
    function: &Function,
    reals: &FxHashSet<Register>,
) -> FxHashSet<Register> {
    let view = |instruction: Instruction| match instruction {
        Instruction::Load { address, .. }
        | Instruction::Store { address, .. }
        | Instruction::View { address, .. } => Some(address.base),
        _ => instruction.element().map(|element| element.view),
    };
    let used = function.items.iter().filter_map(Item::instruction).filter_map(view);
    used.filter(|register| !reals.contains(register)).collect()
}
