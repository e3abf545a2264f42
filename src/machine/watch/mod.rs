//! Running stack code for someone who watches the stack.
//!
//! A cell does not say what it is for. That follows from the instruction that pushed it,
//! so it can be told for any compiler's code.

mod history;
mod recording;
mod tied_code;

use std::ops::ControlFlow;

pub(crate) use history::{History, OpenCall, Role};
pub(crate) use recording::{Action, End, Recording, Step, Value};
pub(crate) use tied_code::TiedCode;

pub(crate) use super::mp::Origin;

use self::history::Effect;
use super::drive::{Flow, Processor};
use super::{Code, Instructions, listing, mp};
use crate::runtime::Console;
use crate::source::Span;

/// A machine just before an instruction. Cells count from 0, whatever its addresses do.
pub(crate) struct Scene<'run> {
    machine: &'run dyn Watched,
    pub history: &'run History,
    /// The index of the instruction.
    pub position: usize,
    /// The cell that it loads from or stores in.
    pub accessed: Option<usize>,
    /// The latest cell that an earlier instruction did.
    pub last_accessed: Option<usize>,
}

impl Scene<'_> {
    pub fn height(&self) -> usize {
        self.machine.stack_height()
    }

    /// As a trace shows it.
    pub fn cell(&self, index: usize) -> String {
        self.machine.show_cell(index)
    }

    /// `D[1]`, on the machine that has it.
    pub fn frame_base(&self) -> Option<usize> {
        self.machine.base()
    }
}

trait Watched: Processor {
    fn base(&self) -> Option<usize> {
        None
    }

    /// An address that takes the machine's state to work out.
    fn computed_address(&self) -> Option<i64> {
        None
    }
}

impl Watched for listing::Emulator<'_> {}

impl Watched for mp::Emulator<'_> {
    fn base(&self) -> Option<usize> {
        Some(self.frame_base())
    }

    fn computed_address(&self) -> Option<i64> {
        self.accessed()
    }
}

type Watcher<'run> = &'run mut dyn FnMut(&Scene) -> ControlFlow<()>;

impl Code {
    /// Runs until the code ends, fails or is stopped by `watcher`. [`Code::run`] tells which.
    pub fn watch(&self, console: &mut Console, watcher: Watcher) {
        match &self.instructions {
            Instructions::Mp(code) => self.watch_on(mp::Emulator::new(code), console, watcher),
            Instructions::Listing(code) => {
                self.watch_on(listing::Emulator::new(code), console, watcher)
            }
        }
    }

    /// Where each instruction is written.
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// Where an instruction's name is written, and what follows it.
    pub fn name_and_rest(&self, position: usize) -> (Span, Span) {
        let name = self.names[position];
        (name, Span { start: name.end, ..self.spans[position] })
    }

    /// The address of the cell at the bottom of the stack.
    pub fn first_address(&self) -> usize {
        usize::from(matches!(self.instructions, Instructions::Listing(_)))
    }

    /// How many arguments a call takes: as many as the first `RET` that it can reach drops.
    pub fn arguments_of(&self, call: OpenCall) -> usize {
        use mp::Instruction::*;
        let Instructions::Mp(code) = &self.instructions else { return 0 };
        let (mut waiting, mut seen) = (vec![call.target], vec![false; code.len()]);
        while let Some(position) = waiting.pop() {
            if position >= code.len() || std::mem::replace(&mut seen[position], true) {
                continue;
            }
            match code[position] {
                Return(_, arguments) => return arguments as usize,
                Halt => {}
                Jump(target) => waiting.push(target as usize),
                JumpIfZero(target) | JumpIfPositive(target) => {
                    waiting.extend([target as usize, position + 1])
                }
                _ => waiting.push(position + 1),
            }
        }
        0
    }

    fn watch_on(&self, mut machine: impl Watched, console: &mut Console, watcher: Watcher) {
        let (mut history, mut last_accessed) = (History::default(), None);
        while machine.position() < self.spans.len() {
            let position = machine.position();
            let address = machine.computed_address().or_else(|| self.fixed_address(position));
            let accessed = address
                .and_then(|address| usize::try_from(address).ok())
                .and_then(|address| address.checked_sub(self.first_address()));
            let scene =
                Scene { machine: &machine, history: &history, position, accessed, last_accessed };
            if watcher(&scene).is_break() || !matches!(machine.step(console), Ok(Flow::Continue)) {
                return;
            }
            history.record(self.effect(position), machine.stack_height());
            last_accessed = accessed.or(last_accessed);
        }
    }

    fn fixed_address(&self, position: usize) -> Option<i64> {
        use listing::Instruction::{Load, Store};
        let Instructions::Listing(code) = &self.instructions else { return None };
        match code[position] {
            Load(address) | Store(address) => Some(address.into()),
            _ => None,
        }
    }

    fn effect(&self, position: usize) -> Effect {
        match &self.instructions {
            Instructions::Mp(code) => match code[position] {
                mp::Instruction::Allocate(count) => Effect::Allocate(count as usize),
                mp::Instruction::Call(to) => Effect::Call { site: position, target: to as usize },
                mp::Instruction::Enter(_) => Effect::Enter,
                _ => Effect::Other,
            },
            Instructions::Listing(code) => match code[position] {
                listing::Instruction::Allocate(_, count) => Effect::Allocate(count as usize),
                _ => Effect::Other,
            },
        }
    }
}
