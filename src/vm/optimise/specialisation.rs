//! Replaces a parameter by a constant when every caller passes that constant, as all do
//! when they pass the same array.

use rustc_hash::FxHashMap;

use crate::ast::ProcedureId;
use crate::vm::bytecode::{Bank, Register};
use crate::vm::ir::{Function, Item};

/// For each parameter of each procedure, the constant that all callers so far pass, if any.
#[derive(Default)]
pub(super) struct ConstantArguments(FxHashMap<ProcedureId, Vec<Option<Register>>>);

impl ConstantArguments {
    pub fn note_calls_in(&mut self, caller: &Function) {
        for call in caller.items.iter().filter_map(Item::call) {
            let agreed = self.0.entry(call.callee).or_insert_with(|| call.arguments.clone());
            for (agreed, argument) in agreed.iter_mut().zip(&call.arguments) {
                *agreed =
                    agreed.filter(|value| value.bank() == Bank::Constant && agreed == argument);
            }
        }
    }

    /// Every other caller must have been noted. Says whether anything changed.
    pub fn specialise(&self, function: &mut Function) -> bool {
        let Some(agreed) = self.0.get(&function.procedure) else { return false };
        let values: Vec<_> = (agreed.iter().zip(function.invariant_parameters()))
            .map(|(value, is_invariant)| value.filter(|_| is_invariant))
            .collect();
        let replace = |register: &mut Register| {
            if register.bank() == Bank::Local
                && let Some(&Some(value)) = values.get(register.index() as usize)
            {
                *register = value;
            }
        };
        function.items.iter_mut().for_each(|item| item.for_each_operand_mut(replace));
        values.iter().any(Option::is_some)
    }
}
