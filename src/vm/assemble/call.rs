//! Expands a call into instructions: save, pass, call, take the results, restore.

use rustc_hash::FxHashSet;

use super::{Assembler, Layout};
use crate::vm::bytecode::{Address, Bank, CELL_BYTES, Group, Instruction, Label, Register, SiteId};
use crate::vm::ir::{Call, Saved};

#[derive(Clone, Copy)]
struct Move {
    to: Register,
    from: Register,
}

impl Assembler<'_> {
    /// Gives the position of the `Call` itself.
    pub(super) fn call(&mut self, caller: Layout, call: &Call) -> usize {
        let (callee, site) = (self.layout(call.callee), call.site);
        let (saves, restores, bytes) = saving(caller, call);
        let advance = call.frame_bytes.saturating_add(bytes);
        self.room = self.room.max(advance);

        let arguments = (0..).zip(&call.arguments).filter_map(|(index, argument)| {
            Some(Move { to: callee.local(index), from: caller.place((*argument)?) })
        });
        let mut results: Vec<_> = (call.results.iter().zip(&callee.function.outputs))
            .map(|(&to, &from)| Move { to: caller.place(to), from: callee.place(from) })
            .collect();

        saves.into_iter().for_each(|save| self.emit(save, site));
        self.pass(arguments.collect(), site);
        // The target names the procedure until every function has a position.
        let (target, position) = (Label(call.callee.0), self.code.len());
        self.emit(Instruction::Call { target, cost: call.cost, advance, room: 0 }, site);
        if let Some(Saved::FirstLocals(_)) = call.saved {
            // Restoring them all would overwrite the results.
            self.set_aside(&mut results, |_| true, site);
        } else {
            self.move_at_once(std::mem::take(&mut results), site);
        }
        restores.into_iter().for_each(|restore| self.emit(restore, site));
        self.move_in_order(&results, site);
        position
    }

    /// The parameters are neighbours, so one instruction can fill a few of them.
    fn pass(&mut self, mut moves: Vec<Move>, site: SiteId) {
        moves.retain(|each| each.to != each.from);
        let [first, .., last] = moves[..] else { return self.move_in_order(&moves, site) };
        let count = last.to.index() - first.to.index() + 1;
        if count as usize > Group::MAX {
            return self.move_at_once(moves, site);
        }
        // A parameter in between that takes no argument is copied to itself.
        let sources: Vec<_> = (first.to.index()..=last.to.index())
            .map(|index| Register::new(Bank::Static, index))
            .map(|to| moves.iter().find(|each| each.to == to).map_or(to, |each| each.from))
            .collect();
        let (address, group) = (first.to.address().offset, Group::of(&sources));
        self.emit(Instruction::Pass { count: count as u8, address, group }, site);
    }

    /// Makes each move read its source as it was before any of them.
    fn move_at_once(&mut self, mut moves: Vec<Move>, site: SiteId) {
        moves.retain(|each| each.to != each.from);
        let mut written = FxHashSet::default();
        let is_too_late = |each: Move| {
            written.insert(each.to);
            written.contains(&each.from)
        };
        self.set_aside(&mut moves, is_too_late, site);
        self.move_in_order(&moves, site);
    }

    /// Copies the sources of the `chosen` moves to spare registers, and makes them read those.
    fn set_aside(
        &mut self,
        moves: &mut [Move],
        mut chosen: impl FnMut(Move) -> bool,
        site: SiteId,
    ) {
        for (count, each) in (1..).zip(moves.iter_mut().filter(|each| chosen(**each))) {
            self.spares_used = self.spares_used.max(count);
            let spare = Register::new(Bank::Static, self.spare + count - 1);
            self.emit(Instruction::Move { to: spare, from: each.from }, site);
            each.from = spare;
        }
    }

    fn move_in_order(&mut self, moves: &[Move], site: SiteId) {
        for &Move { to, from } in moves {
            self.emit(Instruction::Move { to, from }, site);
        }
    }
}

/// The instructions that save and that restore the caller's registers, and the bytes they take.
fn saving(caller: Layout, call: &Call) -> (Vec<Instruction>, Vec<Instruction>, u32) {
    let frame = Address::in_register(Register::FRAME).plus(call.frame_bytes);
    match &call.saved {
        None => (Vec::new(), Vec::new(), 0),
        Some(Saved::FirstLocals(count)) => {
            let locals =
                Address { base: caller.place(Register::ZERO), ..caller.local(0).address() };
            let bytes = count * CELL_BYTES;
            let copy = |destination, source| vec![Instruction::Copy { destination, source, bytes }];
            (copy(frame, locals), copy(locals, frame), bytes)
        }
        Some(Saved::Only(registers)) => {
            let registers: Vec<_> = registers.iter().map(|&each| caller.place(each)).collect();
            let (saves, restores) = ((0..).step_by(Group::MAX).zip(registers.chunks(Group::MAX)))
                .map(|(slot, few)| saving_few(frame.plus(slot * CELL_BYTES), few))
                .unzip();
            (saves, restores, registers.len() as u32 * CELL_BYTES)
        }
    }
}

fn saving_few(address: Address, registers: &[Register]) -> (Instruction, Instruction) {
    if let [only] = *registers {
        return (
            Instruction::Store { address, from: only },
            Instruction::Load { to: only, address },
        );
    }
    let (count, offset, group) = (registers.len() as u8, address.offset, Group::of(registers));
    (Instruction::Save { count, offset, group }, Instruction::Restore { count, offset, group })
}
