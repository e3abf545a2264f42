//! Finding loops, while they still nest as they do in the source.

use std::ops::Range;

use crate::vm::ir::{Function, Item};

/// For each label, the items from it to the last jump back to it. Empty if there is none.
pub(in crate::vm) fn by_label(function: &Function) -> Vec<Range<usize>> {
    let mut starts = vec![None; function.labels as usize];
    let mut loops = vec![0..0; function.labels as usize];
    for (position, item) in function.items.iter().enumerate() {
        if let Item::Label(label) = item {
            starts[label.index()] = Some(position);
        } else if let Some(target) = item.target()
            && let Some(start) = starts[target.index()]
        {
            loops[target.index()] = start..position + 1;
        }
    }
    loops
}

/// Each loop comes after those inside it.
pub(in crate::vm) fn inner_first(function: &Function) -> Vec<Range<usize>> {
    let mut loops = by_label(function);
    loops.retain(|range| !range.is_empty());
    loops.sort_unstable_by_key(|range| range.end);
    loops
}

/// The loops with no other inside them, in order.
pub(in crate::vm) fn innermost(function: &Function) -> Vec<Range<usize>> {
    let mut loops = inner_first(function);
    let mut previous_end = 0;
    loops.retain(|range| std::mem::replace(&mut previous_end, range.end) <= range.start);
    loops
}

pub(super) fn depth(function: &Function) -> usize {
    let mut open_starts = Vec::new();
    let depths = inner_first(function).into_iter().rev().map(|range| {
        while open_starts.pop_if(|start| *start > range.start).is_some() {}
        open_starts.push(range.start);
        open_starts.len()
    });
    depths.max().unwrap_or(0)
}
