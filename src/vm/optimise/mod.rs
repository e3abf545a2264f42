//! Passes that make the intermediate form run in fewer instructions.
//!
//! First, callers before callees: propagate, specialise, hoist, peel, and propagate again. Then
//! drop the arguments that are never read. Last, for each function: remove dead code, simplify
//! jumps, fuse instructions, choose what recursive calls save, and duplicate tails.
//!
//! No pass removes, adds or reorders anything that can fail or that has an effect.

mod arguments;
mod caller_saves;
mod dead_code;
mod facts;
mod fusion;
mod hoisting;
mod jumps;
mod peeling;
mod propagation;
mod simplification;
mod specialisation;
mod tail_duplication;
#[cfg(test)]
mod tests;

use super::analysis::is_analysable;
use super::ir::Module;
use super::plan::Plan;
use specialisation::ConstantArguments;

/// Bounds the code that saving registers one by one may add.
const MAX_SAVES: usize = 1 << 20;

pub(super) fn optimise(module: &mut Module, plan: &Plan) {
    let constants = &mut module.tables.constants;
    let mut constant_arguments = ConstantArguments::default();
    let mut functions = Vec::new();
    // Callers come first.
    for function in &mut module.functions {
        let is_analysable = is_analysable(function);
        if is_analysable {
            propagation::propagate(function, constants, plan, &[]);
            let is_specialised = !plan.graph.is_mutually_recursive(function.procedure)
                && constant_arguments.specialise(function);
            dead_code::remove(function);
            let is_hoisted = hoisting::hoist(function);
            let peeled = peeling::peel(function);
            if is_specialised || is_hoisted || !peeled.is_empty() {
                propagation::propagate(function, constants, plan, &peeled);
            }
        }
        constant_arguments.note_calls_in(function);
        functions.extend(is_analysable.then_some(function));
    }
    arguments::drop_unread(&mut functions);
    let mut saves_left = MAX_SAVES;
    for function in functions {
        dead_code::remove(function);
        jumps::simplify(function);
        fusion::fuse(function, constants);
        caller_saves::save_only_live(function, &mut saves_left);
        tail_duplication::duplicate(function);
        jumps::simplify(function);
    }
}
