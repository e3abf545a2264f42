//! Stops passing what the callee never reads, as with a reference that only takes a result.

use rustc_hash::FxHashMap;

use super::liveness::Liveness;
use crate::vm::bytecode::{Bank, Register};
use crate::vm::ir::{Function, Item};

pub(super) fn drop_unread(functions: &mut [&mut Function]) {
    let reads: FxHashMap<_, _> = (functions.iter())
        .filter(|function| function.parameters > 0)
        .map(|function| (function.procedure, parameters_read(function)))
        .collect();
    for item in functions.iter_mut().flat_map(|function| &mut function.items) {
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
    let mut liveness = Liveness::at_end(function);
    function.items.iter().rev().for_each(|item| liveness.step_back(item));
    let parameters = (0..function.parameters).map(|index| Register::new(Bank::Local, index));
    parameters.map(|parameter| liveness.is_live(parameter)).collect()
}
