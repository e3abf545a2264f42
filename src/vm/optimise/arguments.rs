//! Stops passing what the callee never reads, as with a reference that only takes a result.

use rustc_hash::FxHashMap;

use crate::ast::ProcedureId;
use crate::vm::analysis::Liveness;
use crate::vm::bytecode::{Bank, Register};
use crate::vm::ir::{Function, Item};

/// Past this many rounds, a recursive procedure is taken to read all that it is passed.
const MAX_ROUNDS: usize = 4;

type Reads = FxHashMap<ProcedureId, Vec<bool>>;

pub(super) fn drop_unread(functions: &mut [&mut Function]) {
    let mut reads = Reads::default();
    // Callees first: a caller that only passes a parameter on may then not read it either.
    for function in functions.iter_mut().rev() {
        drop_from(function, &reads);
        if function.parameters > 0 {
            reads.insert(function.procedure, parameters_needed(function));
        }
    }
    functions.iter_mut().for_each(|function| drop_from(function, &reads));
}

/// Starts by supposing that its calls of itself need nothing, and adds what they do.
fn parameters_needed(function: &Function) -> Vec<bool> {
    if function.items.iter().any(Item::reenters) {
        let mut needed = vec![false; function.parameters as usize];
        for _ in 0..MAX_ROUNDS {
            let mut trial = function.clone();
            drop_from(&mut trial, &Reads::from_iter([(function.procedure, needed.clone())]));
            let read = parameters_read(&trial);
            if read == needed {
                return needed;
            }
            needed = read;
        }
    }
    parameters_read(function)
}

fn drop_from(function: &mut Function, reads: &Reads) {
    for item in &mut function.items {
        if let Item::Call(call) = item
            && let Some(reads) = reads.get(&call.callee)
        {
            for (argument, &is_read) in call.arguments.iter_mut().zip(reads) {
                *argument = argument.filter(|_| is_read);
            }
        }
    }
}

fn parameters_read(function: &Function) -> Vec<bool> {
    let mut liveness = Liveness::ignoring_dead_code(function);
    function.items.iter().rev().for_each(|item| liveness.step_back(item));
    let parameters = (0..function.parameters).map(|index| Register::new(Bank::Local, index));
    parameters.map(|parameter| liveness.is_live(parameter)).collect()
}
