//! The reference engine: it walks the tree, and does what the specification says.
//!
//! Clarity comes before speed here. Numbers in comments are Do::Block's clauses.
//! A [`Fault`] is the program's doing; `unreachable!` marks what the checker rules out.

mod calls;
mod control;
mod environment;
mod expressions;
mod memory;
mod places;
mod statements;
mod trace;

use std::io::Write;

use self::environment::Environment;
use self::memory::Memory;
use self::trace::Tracer;
use crate::ast::Program;
use crate::runtime::{Console, Deadline, Fault, TextHeap, Trap};
use crate::source::{Source, Span};

/// Boxed, so that the usual outcome fits in registers.
type Outcome<Output> = Result<Output, Box<Fault>>;

struct Interpreter<'run, 'io> {
    program: &'run Program,
    console: &'run mut Console<'io>,
    deadline: Option<Deadline>,
    tracer: Option<Tracer<'run>>,
    memory: Memory,
    heap: TextHeap,
    environment: Environment<'run>,
    /// The conditionals and loops under way in all calls, innermost last.
    open: Vec<control::Open<'run>>,
    calls_under_way: usize,
    live_cells: u64,
    /// What the procedure that is ending gives back.
    result: Option<memory::Value>,
}

pub(crate) fn run(program: &Program, console: &mut Console) -> Result<(), Fault> {
    Interpreter::new(program, console, None).run()
}

/// Runs, and writes each command and what it changes to `sink`.
pub(crate) fn trace(
    program: &Program,
    console: &mut Console,
    source: &Source,
    sink: &mut dyn Write,
) -> Result<(), Fault> {
    Interpreter::new(program, console, Some(Tracer::new(source, sink))).run()
}

impl<'run, 'io> Interpreter<'run, 'io> {
    fn new(
        program: &'run Program,
        console: &'run mut Console<'io>,
        tracer: Option<Tracer<'run>>,
    ) -> Self {
        Self {
            program,
            deadline: console.deadline().cloned(),
            console,
            tracer,
            memory: Memory::default(),
            heap: TextHeap::default(),
            environment: Environment::new(program),
            open: Vec::new(),
            calls_under_way: 0,
            live_cells: program.global_cells() + program[program.main].cells,
            result: None,
        }
    }

    /// 4.5: the run starts at `main`.
    fn run(mut self) -> Result<(), Fault> {
        let program = self.program;
        self.memory.grow(program.global_cells() as usize)?;
        program.globals.iter().for_each(|&global| self.initialise(global));
        self.open_frame(program.main, self.memory.top())?;
        self.run_body(&program[program.main].body).map(drop).map_err(|fault| *fault)
    }

    /// Every loop and every call passes through here, so that an endless run can be ended.
    #[inline]
    fn may_go_on(&self, span: Span) -> Outcome<()> {
        if let Some(Tracer { failure: Some(trap), .. }) = &self.tracer {
            return Err(fault(trap.clone(), span));
        }
        self.deadline.as_ref().map_or(Ok(()), |deadline| deadline.check().at(span))
    }
}

/// Gives a trap its position.
trait At<Output> {
    fn at(self, span: Span) -> Outcome<Output>;
}

impl<Output> At<Output> for Result<Output, Trap> {
    #[inline]
    fn at(self, span: Span) -> Outcome<Output> {
        self.map_err(|trap| fault(trap, span))
    }
}

#[cold]
fn fault(trap: Trap, span: Span) -> Box<Fault> {
    Box::new(trap.at(span))
}
