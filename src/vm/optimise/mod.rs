//! Passes that make the intermediate form run in fewer instructions.
//!
//! No pass removes, adds or reorders anything that can fail or that has an effect.

mod arguments;
mod dead_code;
mod effects;
mod facts;
mod fusion;
mod hoisting;
mod jumps;
mod liveness;
mod loops;
mod propagation;
mod saving;
mod simplification;
mod tails;
#[cfg(test)]
mod tests;

use super::ir::{Function, Module};
use super::plan::Plan;

/// Some passes take more than linear time, so they leave a function past these sizes alone.
const LARGEST_FUNCTION: usize = 20_000;
const DEEPEST_LOOPS: usize = 32;

pub(super) fn optimise(module: &mut Module, plan: &Plan) {
    let constants = &mut module.tables.constants;
    let mut functions: Vec<_> =
        module.functions.iter_mut().filter(|function| is_manageable(function)).collect();
    for function in &mut functions {
        propagation::propagate(function, constants, plan);
        dead_code::remove(function);
        if hoisting::hoist(function) {
            propagation::propagate(function, constants, plan);
        }
    }
    arguments::drop_unread(&mut functions);
    for function in functions {
        dead_code::remove(function);
        jumps::tidy(function);
        fusion::fuse(function, constants);
        saving::save_only_live(function);
        tails::duplicate(function);
        jumps::tidy(function);
    }
}

fn is_manageable(function: &Function) -> bool {
    function.items.len().max(function.private_registers()) <= LARGEST_FUNCTION
        && loops::depth(function) <= DEEPEST_LOOPS
}
