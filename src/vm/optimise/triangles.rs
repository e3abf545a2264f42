//! Finds the loops that visit pairs: `j` starts past `i` and only rises.
//!
//! There, setting `v[j]` cannot change `v[i]`, nor the other way round.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::Direction;
use crate::vm::analysis::loops;
use crate::vm::bytecode::{Element, Instruction, Operator, Register, SiteId, Test};
use crate::vm::ir::{Constants, Function, Item};

/// How far before a loop its counter's first value is looked for.
const MAX_SEARCH_STEPS: usize = 32;
/// With offsets this small, a sum that wraps is out of any array's range.
const SMALL: Range<i32> = -(1 << 16)..1 << 16;

/// `high` exceeds `low` by `gap` or more.
#[derive(Clone, Copy)]
pub(super) struct Triangle {
    low: Register,
    high: Register,
    gap: i32,
}

/// What holds at each `Set`, by its site.
pub(super) type Triangles = FxHashMap<SiteId, Triangle>;

pub(super) fn find(function: &Function, constants: &Constants) -> Triangles {
    let mut triangles = Triangles::default();
    for range in loops::innermost(function) {
        let (before, body) = (&function.items[..range.start], &function.items[range]);
        let Some(triangle) = triangle(before, body, constants) else { continue };
        triangles.extend(body.iter().filter_map(|item| match *item {
            Item::Instruction(Instruction::Set { .. }, site) => Some((site, triangle)),
            _ => None,
        }));
    }
    triangles
}

impl Triangle {
    pub fn separates(self, one: Element, other: Element) -> bool {
        [(one, other), (other, one)].into_iter().any(|(low, high)| {
            (low.view, low.index, high.index) == (high.view, self.low, self.high)
                && SMALL.contains(&low.offset)
                && SMALL.contains(&high.offset)
                && self.gap + high.offset > low.offset
        })
    }
}

fn triangle(before: &[Item], body: &[Item], constants: &Constants) -> Option<Triangle> {
    let high = rising_counter(body, constants)?;
    let mut written = FxHashSet::default();
    body.iter().for_each(|item| item.for_each_output(|register| _ = written.insert(register)));
    let mut wanted = high;
    for instruction in before.iter().rev().take(MAX_SEARCH_STEPS).map_while(Item::instruction) {
        written.extend(instruction.output());
        match instruction {
            _ if wanted.is_shared() => return None,
            _ if instruction.output() != Some(wanted) => {}
            Instruction::Move { from, .. } => wanted = from,
            Instruction::Binary { operator: Operator::Add, left: low, right, .. } => {
                let gap = constants.value(right)?.int();
                let holds = SMALL.contains(&gap) && !low.is_shared() && !written.contains(&low);
                return holds.then_some(Triangle { low, high, gap });
            }
            _ => return None,
        }
    }
    None
}

/// A register that the loop changes only by adding one, where that cannot wrap.
fn rising_counter(body: &[Item], constants: &Constants) -> Option<Register> {
    let number = |register| constants.value(register).map(|cell| cell.int());
    let counter = match (body.get(1)?.instruction(), body.last()?.instruction()?) {
        (_, Instruction::Step { direction: Direction::Up, counter, .. }) => counter,
        // The loop ends before the counter reaches the largest int.
        (Some(Instruction::Branch { test, left, right, target }), _)
            if body.iter().all(|item| item.label() != Some(target))
                && (test == Test::LessOrEqual
                    || (test == Test::Less
                        && number(left).is_some_and(|last| last < i32::MAX))) =>
        {
            right
        }
        _ => return None,
    };
    let mut writes = body.iter().filter(|item| {
        let mut writes = false;
        item.for_each_output(|register| writes |= register == counter);
        writes
    });
    let adds_one = match writes.next()?.instruction()? {
        Instruction::Step { direction, .. } => direction == Direction::Up,
        Instruction::Binary { operator: Operator::Add, left, right, .. } => {
            left == counter && number(right) == Some(1)
        }
        _ => false,
    };
    (adds_one && writes.next().is_none()).then_some(counter)
}
