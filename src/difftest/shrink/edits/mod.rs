//! The changes, other than removals, that may make a program simpler.
//!
//! None need keep its meaning, or even leave it valid: each candidate is checked and run.

mod expressions;
mod procedures;
mod statements;
mod variables;

use crate::difftest::generated_case::GeneratedCase;
use crate::difftest::tree::SourceTree;

pub(super) type Edits = fn(&GeneratedCase) -> Vec<SourceTree>;

/// Those that remove most come first.
pub(super) const ALL: [Edits; 9] = [
    layout,
    statements::simplify,
    procedures::inline,
    procedures::flatten,
    procedures::drop_parameters,
    expressions::freeze_variables,
    expressions::simplify,
    variables::simplify,
    variables::drop_fields,
];

fn edited(tree: &SourceTree, edit: impl FnOnce(&mut SourceTree)) -> SourceTree {
    let mut copy = tree.clone();
    edit(&mut copy);
    copy
}

fn layout(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    vec![edited(tree, |tree| tree.separates = false), edited(tree, |tree| tree.is_terse ^= true)]
}
