//! Makes a recursive call save only the registers that are needed after it, and that it
//! could change.

use super::liveness::Liveness;
use crate::vm::bytecode::{Bank, Register};
use crate::vm::ir::{Function, Item, Saved};

/// Past this many, one copy of all the locals is smaller and about as quick.
const MOST_SAVED_SINGLY: usize = 32;

pub(super) fn save_only_live(function: &mut Function) {
    if !function.items.iter().any(Item::reenters) {
        return;
    }
    let steady = steady_parameters(function);
    let is_steady = |register: Register| {
        register.bank() == Bank::Local && steady.get(register.index() as usize) == Some(&true)
    };
    let mut liveness = Liveness::at_end(function);
    for item in function.items.iter_mut().rev() {
        if let Item::Call(call) = item
            && call.saved.is_some()
        {
            let needed: Vec<_> = (liveness.live_registers())
                .filter(|&register| !is_steady(register) && !call.results.contains(&register))
                .take(MOST_SAVED_SINGLY + 1)
                .collect();
            if needed.len() <= MOST_SAVED_SINGLY {
                call.saved = Some(Saved::Only(needed));
            }
        }
        liveness.step_back(item);
    }
}

/// Which parameters are the same at every level of the recursion.
fn steady_parameters(function: &Function) -> Vec<bool> {
    let mut steady = vec![true; function.parameters as usize];
    for item in &function.items {
        item.for_each_output(|register| {
            if register.bank() == Bank::Local && register.index() < function.parameters {
                steady[register.index() as usize] = false;
            }
        });
        match item {
            Item::Call(call) if call.callee == function.procedure => {
                for ((index, argument), steady) in (0..).zip(&call.arguments).zip(&mut steady) {
                    *steady &=
                        argument.is_none_or(|from| from == Register::new(Bank::Local, index));
                }
            }
            _ if item.reenters() => return Vec::new(),
            _ => {}
        }
    }
    steady
}
