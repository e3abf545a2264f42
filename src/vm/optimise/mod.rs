//! Passes that make the intermediate form run in fewer instructions.
//!
//! No pass removes, adds or reorders anything that can fail or that has an effect.

mod aliasing;
mod arguments;
mod dead_code;
mod divisibility;
mod facts;
mod fusion;
mod hoisting;
mod jumps;
mod peeling;
mod propagation;
mod saving;
mod simplification;
mod specialisation;
mod tails;
#[cfg(test)]
mod tests;
mod triangles;

use super::analysis::is_manageable;
use super::ir::Module;
use super::plan::Plan;
use specialisation::Agreements;
use triangles::Triangles;

/// Bounds the code that saving registers one by one may add.
const MOST_SAVES: usize = 1 << 20;

pub(super) fn optimise(module: &mut Module, plan: &Plan) {
    let constants = &mut module.tables.constants;
    let mut agreements = Agreements::default();
    let mut functions = Vec::new();
    // Callers come first.
    for function in &mut module.functions {
        let is_manageable = is_manageable(function);
        if is_manageable {
            propagation::propagate(function, constants, plan, &[], Triangles::default());
            let is_specialised =
                !plan.graph.is_in_a_ring(function.procedure) && agreements.specialise(function);
            dead_code::remove(function);
            let is_hoisted = hoisting::hoist(function);
            let triangles = triangles::find(function, constants);
            let peeled = peeling::peel(function);
            if is_specialised || is_hoisted || !peeled.is_empty() {
                propagation::propagate(function, constants, plan, &peeled, triangles);
            }
        }
        agreements.note_calls_in(function);
        functions.extend(is_manageable.then_some(function));
    }
    arguments::drop_unread(&mut functions);
    let mut saves_left = MOST_SAVES;
    for function in functions {
        divisibility::rewrite(function);
        dead_code::remove(function);
        jumps::tidy(function);
        fusion::fuse(function, constants);
        saving::save_only_live(function, &mut saves_left);
        tails::duplicate(function);
        jumps::tidy(function);
    }
}
