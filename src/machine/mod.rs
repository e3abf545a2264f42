//! The course stack machines: for each an emitter, a reader and an emulator.
//!
//! `docs/machines.md` describes both.

mod advice;
mod drive;
mod lines;
mod listing;
mod messages;
mod mp;
mod notation;
#[cfg(test)]
mod tests;
pub(crate) mod watch;

use std::io::Write;

pub(crate) use drive::{Cause, Options, Stop};
pub(crate) use messages::CATALOG;
pub(crate) use mp::{Layout, Slot};
pub(crate) use notation::{Notation, Renaming};

use self::drive::Tracer;
use self::lines::Written;
use self::mp::{Adviser, Blocks};
use crate::ast::{MAX_CELLS, Program};
use crate::diagnostic::{Diagnostic, Reporter};
use crate::lang::StackMachine;
use crate::runtime::Console;
use crate::source::{Source, Span};
use crate::stack;

/// Links, loop bounds and operands share the stack with the data, so it has more room than the data.
const MAX_STACK_CELLS: usize = MAX_CELLS as usize + (1 << 23);

/// The code for a program, which must be in the language that `machine` was made for.
pub(crate) fn emit(program: &Program, machine: StackMachine) -> String {
    stack::with_room(|| match machine {
        StackMachine::Mp => mp::emit(program, None),
        StackMachine::Listing => listing::emit(program),
    })
}

/// MP with each source line in a comment, which the course's machine does not have.
pub(crate) fn emit_annotated(program: &Program, source: &Source) -> String {
    stack::with_room(|| mp::emit(program, Some(source)))
}

/// Stack code that is ready to run.
#[derive(Debug)]
pub(crate) struct Code {
    instructions: Instructions,
    /// Where each instruction is written. There is at least one.
    spans: Vec<Span>,
    /// Where its name is.
    names: Vec<Span>,
}

#[derive(Debug)]
enum Instructions {
    Mp(Vec<mp::Instruction>),
    Listing(Vec<listing::Instruction>),
}

impl Code {
    /// Works the notation out from the code itself.
    pub fn read(source: &Source) -> (Option<Self>, Vec<Diagnostic>) {
        Self::read_as(source, &Notation::default())
    }

    /// There is code unless there are errors.
    pub fn read_as(source: &Source, notation: &Notation) -> (Option<Self>, Vec<Diagnostic>) {
        let reporter = Reporter::default();
        let (instructions, spans, names) = match notation.machine_of(source) {
            StackMachine::Listing => {
                let Written { instructions, spans, names } =
                    listing::read(source, notation, &reporter);
                (Instructions::Listing(instructions), spans, names)
            }
            StackMachine::Mp => {
                let Written { instructions, spans, names } = mp::read(source, &reporter);
                if reporter.error_count() == 0 {
                    Blocks::of(&instructions).warn(&spans, &reporter);
                }
                (Instructions::Mp(instructions), spans, names)
            }
        };
        if spans.is_empty() && reporter.error_count() == 0 {
            reporter.report(messages::NO_INSTRUCTIONS.whole_file());
        }
        let code = (reporter.error_count() == 0).then_some(Self { instructions, spans, names });
        (code, reporter.finish())
    }

    /// The caller flushes the console afterwards.
    pub fn run(&self, console: &mut Console, options: Options) -> Result<(), Stop> {
        self.start(console, options, None)
    }

    /// Runs, and writes each instruction to `sink` with the stack that it leaves.
    pub fn trace(
        &self,
        console: &mut Console,
        options: Options,
        source: &Source,
        sink: &mut dyn Write,
    ) -> Result<(), Stop> {
        self.start(console, options, Some(Tracer { source, sink }))
    }

    fn start(
        &self,
        console: &mut Console,
        options: Options,
        tracer: Option<Tracer>,
    ) -> Result<(), Stop> {
        match &self.instructions {
            Instructions::Mp(code) => {
                drive::run(Adviser::new(code, &self.names), &self.spans, console, options, tracer)
            }
            Instructions::Listing(code) => {
                drive::run(listing::Emulator::new(code), &self.spans, console, options, tracer)
            }
        }
    }
}
