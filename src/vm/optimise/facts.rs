//! Available expressions: which registers hold which computations, at one point of a function.

use crate::vm::bytecode::{Bank, Instruction, Register};
use crate::vm::ir::Item;
use crate::vm::plan::Plan;

/// Forgetting the oldest keeps every step quick.
const MAX_FACTS: usize = 40;

#[derive(Clone, Default)]
pub(super) struct Facts(Vec<Fact>);

/// `holder` has what `computation` would give if it ran now.
#[derive(Clone, Copy, PartialEq)]
struct Fact {
    holder: Register,
    inputs: [Register; 3],
    /// With its output left out, so that equal computations compare equal.
    computation: Instruction,
}

impl Facts {
    /// Who already holds the result of `instruction`.
    pub fn holder(&self, instruction: Instruction) -> Option<Register> {
        let computation = without_output(instruction);
        self.0.iter().find(|fact| fact.computation == computation).map(|fact| fact.holder)
    }

    /// A computation that `register` holds.
    pub fn definition(&self, register: Register) -> Option<Instruction> {
        self.0.iter().find(|fact| fact.holder == register).map(|fact| fact.computation)
    }

    /// The register that `register` is a copy of, or else itself.
    pub fn original(&self, register: Register) -> Register {
        match self.definition(register) {
            Some(Instruction::Move { from, .. }) => from,
            _ => register,
        }
    }

    /// Notes what is true just after `instruction`.
    pub fn learn(&mut self, instruction: Instruction) {
        let (holder, computation) = match instruction {
            Instruction::Store { address, from: to } => (to, Instruction::Load { to, address }),
            Instruction::Set { width, element, from: to } => {
                (to, Instruction::Get { width, to, element })
            }
            Instruction::CheckLimits { .. } => (Register::ZERO, instruction),
            _ => match instruction.output() {
                Some(to) if instruction.is_repeatable() && !instruction.reads(to) => {
                    (to, instruction)
                }
                _ => return,
            },
        };
        let mut operands = computation.operands();
        let inputs = std::array::from_fn(|_| operands.next().unwrap_or(Register::ZERO));
        if self.0.len() == MAX_FACTS {
            // Keep copies if possible: an inlined procedure's parameters are needed for long.
            let is_copy = |fact: &Fact| matches!(fact.computation, Instruction::Move { .. });
            self.0.remove(
                self.0[..MAX_FACTS / 2].iter().position(|fact| !is_copy(fact)).unwrap_or(0),
            );
        }
        self.0.push(Fact { holder, inputs, computation: without_output(computation) });
    }

    /// Forgets whatever `item` may make untrue.
    pub fn forget_changed_by(&mut self, item: &Item, plan: &Plan) {
        let has_address = |register| plan.has_address(register);
        item.for_each_output(|register| {
            let is_aliased = has_address(register);
            self.forget(|fact| {
                fact.mentions(|each| each == register) || (is_aliased && fact.is_load())
            });
        });
        // No pointer to a scalar leads into a packed array.
        let is_packed = plan.packs_arrays();
        match *item {
            Item::Label(_) => {}
            // Computing a value again is cheaper than saving it.
            Item::Call(_) if item.reenters() => self.forget(|fact| {
                !matches!(
                    fact.computation,
                    Instruction::Move { .. } | Instruction::CheckLimits { .. }
                ) || fact.mentions(|each| matches!(each.bank(), Bank::Static | Bank::Temporary))
            }),
            Item::Call(_) => {
                self.forget(|fact| fact.reads_memory() || fact.mentions(Register::is_shared))
            }
            Item::Instruction(Instruction::Store { address, .. }, _) => self.forget(|fact| {
                fact.mentions(has_address)
                    || match fact.computation {
                        Instruction::Load { address: other, .. } => {
                            other.base != address.base || other == address
                        }
                        _ => fact.reads_memory() && !is_packed,
                    }
            }),
            Item::Instruction(Instruction::Set { width, element, .. }, _) => {
                self.forget(|fact| match fact.computation {
                    Instruction::Get { width: other_width, element: other, .. } => {
                        let is_neighbour = (element.view, element.index)
                            == (other.view, other.index)
                            && element.offset != other.offset;
                        width == other_width && !is_neighbour
                    }
                    _ => fact.is_load() && !is_packed,
                })
            }
            Item::Instruction(instruction, _) if instruction.writes_in_bulk() => {
                self.forget(Fact::reads_memory)
            }
            Item::Instruction(..) => {}
        }
    }

    /// Keeps what is also true on another path to the same point.
    pub fn meet(&mut self, other: &Self) {
        self.0.retain(|fact| other.0.contains(fact));
    }

    fn forget(&mut self, is_stale: impl Fn(&Fact) -> bool) {
        self.0.retain(|fact| !is_stale(fact));
    }
}

impl Fact {
    fn mentions(&self, wanted: impl Fn(Register) -> bool) -> bool {
        wanted(self.holder) || self.inputs.into_iter().any(wanted)
    }

    fn is_load(&self) -> bool {
        matches!(self.computation, Instruction::Load { .. })
    }

    fn reads_memory(&self) -> bool {
        matches!(self.computation, Instruction::Load { .. } | Instruction::Get { .. })
    }
}

fn without_output(mut instruction: Instruction) -> Instruction {
    if let Some(output) = instruction.output_mut() {
        *output = Register::ZERO;
    }
    instruction
}
