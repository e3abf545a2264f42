//! Promotion keeps a static register in a copy. That relies on three things, on every path:
//!
//! - A cell or a copy is read only if it holds the latest value.
//! - At a call or a return, every cell holds it. A call may change any cell.
//! - The same goes for a load or a store, and the registers that a pointer may reach.
//!
//! This follows Cranelift's own control flow, so it knows nothing of loops or of selections.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::flowgraph::ControlFlowGraph;
use cranelift_codegen::ir::{Block, Function};

use crate::vm::bytecode::Register;
use crate::vm::execute::native::record::{Access, Record};
use crate::vm::plan::Plan;

/// A bit for each register of a group, set if that place may lack the latest value.
#[derive(Clone, Copy, PartialEq)]
struct Stale {
    cells: u64,
    copies: u64,
}

/// As many registers as have a bit each.
struct Group<'all> {
    /// Sorted.
    registers: &'all [Register],
    addressed: u64,
}

pub(super) fn check(record: &Record, code: &Function, plan: &Plan) -> Result<(), String> {
    let copied = record.accesses.values().flatten().filter_map(|access| match *access {
        Access::ReadCopy(register) | Access::WriteCopy(register) => Some(register),
        _ => None,
    });
    let mut copied: Vec<_> = copied.collect();
    copied.sort_unstable();
    copied.dedup();
    copied.chunks(u64::BITS as usize).try_for_each(|registers| {
        let bits = registers.iter().map(|&register| u64::from(plan.has_address(register)));
        Group { registers, addressed: bits.rfold(0, |rest, bit| rest << 1 | bit) }
            .check(record, code)
    })
}

impl Group<'_> {
    fn check(&self, record: &Record, code: &Function) -> Result<(), String> {
        let graph = ControlFlowGraph::with_function(code);
        let mut at_starts = SecondaryMap::<Block, Option<Stale>>::new();
        let entry = code.layout.entry_block().map(|block| (block, Stale { cells: 0, copies: !0 }));
        let mut pending = Vec::from_iter(entry);
        while let Some((block, mut stale)) = pending.pop() {
            if let Some(Stale { cells, copies }) = at_starts[block] {
                stale = Stale { cells: stale.cells | cells, copies: stale.copies | copies };
            }
            if at_starts[block].replace(stale) == Some(stale) {
                continue;
            }
            for &access in record.accesses.get(&block).into_iter().flatten() {
                if self.apply(access, &mut stale) != 0 {
                    return Err(format!("{access:?} in {block} may miss the latest value"));
                }
            }
            let returns = graph.succ_iter(block).next().is_none();
            if returns && Some(block) != record.failure && stale.cells != 0 {
                let register = self.registers[stale.cells.trailing_zeros() as usize];
                return Err(format!("{block} returns and loses a write to {register:?}"));
            }
            pending.extend(graph.succ_iter(block).map(|next| (next, stale)));
        }
        Ok(())
    }

    /// Gives the registers that `access` needs and finds stale.
    fn apply(&self, access: Access, stale: &mut Stale) -> u64 {
        let bit = |register| self.registers.binary_search(&register).map_or(0, |index| 1 << index);
        let Stale { cells, copies } = *stale;
        let (missed, cells, copies) = match access {
            Access::ReadCell(own) => (cells & bit(own), cells, copies),
            Access::ReadCopy(own) => (copies & bit(own), cells, copies),
            Access::WriteCell(own) => (0, cells & !bit(own), copies | bit(own)),
            Access::WriteCopy(own) => (0, cells | bit(own), copies & !bit(own)),
            Access::Fill(own) => (cells & bit(own), cells, copies & !bit(own)),
            Access::Spill(own) => (copies & bit(own), cells & !bit(own), copies),
            Access::Load => (cells & self.addressed, cells, copies),
            Access::Store => (cells & self.addressed, cells, copies | self.addressed),
            Access::Call => (cells, cells, !0),
        };
        *stale = Stale { cells, copies };
        missed
    }
}
