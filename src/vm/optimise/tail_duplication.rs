//! Replaces a jump by a copy of the few instructions that it leads to.
//!
//! That puts a `while` loop's test at its bottom, and a loop's step or a return at the end
//! of each arm of an `if`.

use super::jumps::destinations;
use crate::vm::bytecode::{Instruction, Label};
use crate::vm::ir::{Function, Item};

const MAX_TAIL_LENGTH: usize = 10;

pub(super) fn duplicate(function: &mut Function) {
    let destinations = destinations(function);
    let items = std::mem::take(&mut function.items);
    let tail_for = |position: usize| {
        let Some(Instruction::Jump { target }) = items[position].instruction() else { return None };
        let start = destinations[target.index()];
        let next = (position + 1..items.len()).find(|&at| !matches!(items[at], Item::Label(_)));
        let leaves_loop =
            |label: Label| start < position && Some(destinations[label.index()]) == next;
        let length = tail_length(&items[start..], leaves_loop)?;
        (Some(start) != next && !(start..start + length).contains(&position))
            .then_some(start..start + length)
    };
    let tails: Vec<_> = (0..items.len()).map(tail_for).collect();

    let mut rejoin_labels = vec![None; items.len() + 1];
    for tail in tails.iter().flatten() {
        rejoin_labels[tail.end].get_or_insert_with(|| function.new_label());
    }
    for (position, (item, tail)) in items.iter().zip(tails).enumerate() {
        function.items.extend(rejoin_labels[position].map(Item::Label));
        let (Some(tail), &Item::Instruction(_, site)) = (tail, item) else {
            function.items.push(item.clone());
            continue;
        };
        let rejoin = rejoin_labels[tail.end].filter(|_| items[tail.end - 1].falls_through());
        function
            .items
            .extend(items[tail].iter().filter(|item| item.instruction().is_some()).cloned());
        function
            .items
            .extend(rejoin.map(|target| Item::Instruction(Instruction::Jump { target }, site)));
    }
}

/// A tail is a loop's whole test if that is short, or else runs to the first jump of any kind.
fn tail_length(items: &[Item], leaves_loop: impl Fn(Label) -> bool) -> Option<usize> {
    let (mut first_jump, mut last_exit) = (None, None);
    for (length, item) in (1..=MAX_TAIL_LENGTH).zip(items) {
        if matches!(item, Item::Call(_)) {
            break;
        }
        if item.target().is_some() || !item.falls_through() {
            first_jump.get_or_insert(length);
        }
        if !item.falls_through() {
            break;
        }
        if item.target().is_some_and(&leaves_loop) {
            last_exit = Some(length);
        }
    }
    last_exit.or(first_jump)
}
