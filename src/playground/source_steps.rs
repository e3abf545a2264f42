//! Stepping through a program on the reference interpreter.

use std::ops::ControlFlow;

use serde::Serialize;

use super::document::{Content, Document};
use super::problem::EditorSpan;
use super::replay::{Measure, Point, Replay, Visitor};
use super::run::{EndingKind, Streams};
use super::variables::{CallFrame, VariablePainter, VariablePicture};
use crate::ast::Program;
use crate::interp::{self, Event, Observer, State};
use crate::runtime::{Fault, Trap};
use crate::source::Span;
use crate::stack;

/// Each move runs from the start, and must stay well under a second.
const MAX_STEPS: u32 = 500_000;
/// The interpreter recurses at each call inside an expression, and a browser's stack is small.
const MAX_DEPTH: usize = 300;

pub(super) struct SourceSteps<'document> {
    document: &'document Document,
    program: &'document Program,
}

#[derive(Serialize)]
pub(super) struct Picture {
    place: EditorSpan,
    happening: Happening,
    globals: Vec<VariablePicture>,
    frames: Vec<CallFrame>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Happening {
    /// The statement is about to run.
    Statement,
    Test {
        holds: bool,
    },
    Pass {
        pass: i32,
        passes: i32,
    },
    Counter,
    Entry,
    Exit,
}

impl<'document> SourceSteps<'document> {
    pub fn of(document: &'document Document) -> Option<Self> {
        match &document.content {
            Content::Program(program) => Some(Self { document, program }),
            _ => None,
        }
    }

    pub fn measure(&self, streams: Streams) -> Measure {
        let (mut steps, mut limit) = (0, None);
        let result = self.run(streams, &mut |point, _| {
            if steps == MAX_STEPS || point.depth > MAX_DEPTH {
                let is_deep = point.depth > MAX_DEPTH;
                limit = Some(if is_deep { EndingKind::TooDeep } else { EndingKind::TooManySteps });
                return ControlFlow::Break(());
            }
            steps += 1;
            ControlFlow::Continue(())
        });
        let ending = match limit {
            Some(limit) => self.document.ending(limit, None),
            None => self.document.ending_of(result, self.program),
        };
        Measure { steps, ending, listing: None }
    }

    fn run(&self, streams: Streams, visit: Visitor<Picture>) -> Result<(), Fault> {
        let mut stepper = Stepper { document: self.document, visit, last: None, assigned: None };
        streams.on_console(|console| {
            stack::with_room(|| interp::run_observed(self.program, console, Some(&mut stepper)))
        })
    }
}

impl Replay for SourceSteps<'_> {
    type Picture = Picture;

    fn replay(&self, streams: Streams, visit: Visitor<Picture>) {
        // How the run ends is known from its measure.
        let _ = self.run(streams, visit);
    }
}

/// Makes steps of the interpreter's events.
struct Stepper<'run> {
    document: &'run Document,
    visit: Visitor<'run, Picture>,
    last: Option<(Span, Happening)>,
    /// The address of the latest assignment.
    assigned: Option<usize>,
}

impl Observer for Stepper<'_> {
    fn observe(&mut self, event: Event, state: &State) -> Result<(), Trap> {
        let mut span = event.span();
        let happening = match event {
            Event::Assigned(_, location) => {
                self.assigned = Some(location.address);
                return Ok(());
            }
            // A front end may add a statement with no text, or make several of one.
            Event::Reached(_) if span.range().is_empty() => return Ok(()),
            Event::Reached(_) if self.last == Some((span, Happening::Statement)) => return Ok(()),
            Event::Reached(_) => Happening::Statement,
            Event::Tested(_, holds) => Happening::Test { holds },
            Event::Counted { made, passes, .. } if made >= passes => return Ok(()),
            Event::Counted { made, passes, .. } => Happening::Pass { pass: made + 1, passes },
            Event::Stepped(_) => Happening::Counter,
            Event::Entered(call) => {
                span = state.program[call.procedure].span;
                Happening::Entry
            }
            Event::Finished(_) => Happening::Exit,
        };
        self.last = Some((span, happening));

        let (document, depth) = (self.document, state.calls_under_way());
        let painter = VariablePainter { document, state, assigned: self.assigned };
        let draw = || Picture {
            place: document.place(span),
            happening,
            globals: painter.globals(),
            frames: painter.frames(),
        };
        match (self.visit)(Point { line: document.line_of(span), opens_line: true, depth }, &draw) {
            ControlFlow::Continue(()) => Ok(()),
            // As when nobody reads the output any more.
            ControlFlow::Break(()) => Err(Trap::OutputClosed),
        }
    }
}
