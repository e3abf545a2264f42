//! Which registers and elements a write may reach.

use rustc_hash::FxHashMap;

use crate::vm::bytecode::{Bank, Element, Instruction, Register};
use crate::vm::ir::{Function, Item};
use crate::vm::plan::Plan;

pub(super) struct Aliasing<'plan> {
    plan: &'plan Plan<'plan>,
    /// The constant view of the matrix that a temporary is always a row of, if there is one.
    matrices: FxHashMap<Register, Option<Register>>,
}

impl<'plan> Aliasing<'plan> {
    pub fn of(function: &Function, plan: &'plan Plan) -> Self {
        let mut aliasing = Self { plan, matrices: FxHashMap::default() };
        for instruction in function.items.iter().filter_map(Item::instruction) {
            if let Instruction::Row { to, element, .. } | Instruction::LazyRow { to, element, .. } =
                instruction
                && to.bank() == Bank::Temporary
            {
                let matrix = aliasing.whole_array(element.view);
                let known = aliasing.matrices.entry(to).or_insert(matrix);
                *known = known.filter(|_| *known == matrix);
            }
        }
        aliasing
    }

    /// Whether a pointer may lead to `register`.
    pub fn has_address(&self, register: Register) -> bool {
        self.plan.has_address(register)
    }

    /// Whether a pointer to a scalar may lead to an element.
    pub fn elements_have_addresses(&self) -> bool {
        !self.plan.packs_arrays()
    }

    /// Whether a `Set` of `one` may change `other`.
    pub fn may_be_the_same(&self, one: Element, other: Element) -> bool {
        if (one.view, one.index) == (other.view, other.index) {
            return one.offset == other.offset;
        }
        // Among records, one constant view may lie inside another.
        self.elements_have_addresses()
            || (self.whole_array(one.view).zip(self.whole_array(other.view)))
                .is_none_or(|(one, other)| one == other)
    }

    fn whole_array(&self, view: Register) -> Option<Register> {
        match view.bank() {
            Bank::Constant => Some(view),
            _ => *self.matrices.get(&view)?,
        }
    }
}
