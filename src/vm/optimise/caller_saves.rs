//! Makes a recursive call save only the registers that are needed after it, and that it
//! could change.

use crate::vm::analysis::Liveness;
use crate::vm::bytecode::{Bank, Register};
use crate::vm::ir::{Function, Item, Saved};

/// Past this many, one copy of all the locals is smaller and about as quick.
const MAX_SAVED_SINGLY: usize = 32;

/// `budget` is how many more registers the whole program may save one by one.
pub(super) fn save_only_live(function: &mut Function, budget: &mut usize) {
    if !function.items.iter().any(Item::reenters) {
        return;
    }
    let invariant = function.invariant_parameters();
    let is_invariant = |register: Register| {
        register.bank() == Bank::Local && invariant.get(register.index() as usize) == Some(&true)
    };
    let mut liveness = Liveness::at_end(function);
    for item in function.items.iter_mut().rev() {
        if let Item::Call(call) = item
            && call.saved.is_some()
        {
            let needed: Vec<_> = (liveness.live_registers())
                .filter(|&register| !is_invariant(register) && !call.results.contains(&register))
                .take(MAX_SAVED_SINGLY + 1)
                .collect();
            if needed.len() <= MAX_SAVED_SINGLY.min(*budget) {
                *budget -= needed.len();
                call.saved = Some(Saved::Only(needed));
            } else {
                call.saved = Some(Saved::FirstLocals(function.locals));
            }
        }
        liveness.step_back(item);
    }
}
