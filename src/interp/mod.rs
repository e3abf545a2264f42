//! The reference engine: it walks the tree, and does what the specification says.
//!
//! The rules are in [`expressions`], [`operators`], [`places`], [`statements`] and [`calls`].
//! Numbers in their comments are Do::Block's clauses, and `doblock explain` shows each.
//! Nothing here is tuned for speed, and nothing should be.
//!
//! A [`Fault`] is the program's doing; `unreachable!` marks what the checker rules out.

mod body;
mod calls;
mod expressions;
mod memory;
mod observer;
mod operators;
mod places;
mod state;
mod statements;
mod trace;
mod value;

pub(crate) use observer::{Event, Observer};
pub(crate) use state::{Location, State};
pub(crate) use trace::Tracer;
pub(crate) use value::Value;

use crate::ast::Program;
use crate::runtime::{Console, Fault, TextHeap, Trap};
use crate::source::Span;

/// A rule's result, or the run-time error that ends the run.
type Evaluation<Output> = Result<Output, Box<Fault>>;

struct Interpreter<'run, 'io> {
    program: &'run Program,
    state: State<'run>,
    heap: TextHeap,
    /// What is left to do in all the calls under way, innermost last.
    continuations: Vec<body::Continuation<'run>>,
    /// What the procedure that is ending gives back.
    result: Option<Value>,
    console: &'run mut Console<'io>,
    observer: Option<&'run mut dyn Observer>,
}

pub(crate) fn run(program: &Program, console: &mut Console) -> Result<(), Fault> {
    run_observed(program, console, None)
}

/// Runs, and tells `observer` of each step.
pub(crate) fn run_observed<'run>(
    program: &'run Program,
    console: &'run mut Console,
    observer: Option<&'run mut dyn Observer>,
) -> Result<(), Fault> {
    let (state, heap) = (State::new(program), TextHeap::default());
    let (continuations, result) = (Vec::new(), None);
    let mut interpreter =
        Interpreter { program, state, heap, continuations, result, console, observer };
    // An error ends no call, so those that led to it are still under way.
    interpreter.main().map_err(|fault| Fault { calls: interpreter.state.call_sites(), ..*fault })
}

impl Interpreter<'_, '_> {
    /// Every pass of a loop and every call comes here, so that an endless run can be ended.
    fn check_deadline(&self, span: Span) -> Evaluation<()> {
        self.console.deadline().map_or(Ok(()), |deadline| deadline.check().at(span))
    }
}

/// Gives a trap its position.
trait At<Output> {
    fn at(self, span: Span) -> Evaluation<Output>;
}

impl<Output, Error: Into<Trap>> At<Output> for Result<Output, Error> {
    fn at(self, span: Span) -> Evaluation<Output> {
        self.map_err(|error| fault(error, span))
    }
}

fn fault(error: impl Into<Trap>, span: Span) -> Box<Fault> {
    Box::new(error.into().at(span))
}
