//! Our own code for a program, with what ties it to the source.

use std::ops::Range;

use crate::ast::{ProcedureId, Program, VariableId};
use crate::lang::StackMachine;
use crate::machine::mp::Origin;
use crate::machine::{Layout, listing, mp};
use crate::stack;

pub(crate) struct TiedCode<'program> {
    pub program: &'program Program,
    pub text: String,
    /// One for each line of the text.
    pub origins: Vec<Origin>,
    /// A listing has only globals, which it lays out as MP does.
    layout: Layout,
    machine: StackMachine,
}

impl<'program> TiedCode<'program> {
    pub fn new(program: &'program Program, machine: StackMachine) -> Self {
        let (text, origins) = stack::with_room(|| match machine {
            StackMachine::Mp => mp::emit_with_origins(program),
            StackMachine::Listing => {
                let (text, spans) = listing::emit_with_origins(program);
                let origin = |span| Origin { span, procedure: program.main, held: 0 };
                (text, spans.into_iter().map(origin).collect())
            }
        });
        Self { program, text, origins, layout: Layout::new(program), machine }
    }

    /// The variables in the frame of `procedure`, whose base is `base`, each with its cells.
    /// The globals are in main's.
    pub fn variables(
        &self,
        procedure: ProcedureId,
        base: usize,
    ) -> impl Iterator<Item = (VariableId, Range<usize>)> {
        let (program, own) = (self.program, &self.program[procedure]);
        let globals = if procedure == program.main { &program.globals[..] } else { &[] };
        let locals = if self.machine == StackMachine::Mp { &own.locals[..] } else { &[] };
        globals.iter().chain(&own.parameters).chain(locals).map(move |&id| {
            let first = (base as i64 + self.layout[id].offset) as usize;
            (id, first..first + program[id].cells() as usize)
        })
    }
}
