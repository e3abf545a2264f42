//! Watching a run from outside, as the trace does.

use super::{At, Evaluation, Interpreter, Location, State};
use crate::ast::{Call, Count, Expression, Place, Statement};
use crate::runtime::Trap;
use crate::source::Span;

pub(crate) trait Observer {
    /// All earlier output has been flushed. An error ends the run.
    fn observe(&mut self, event: Event, state: &State) -> Result<(), Trap>;
}

#[derive(Clone, Copy)]
pub(crate) enum Event<'tree> {
    /// This statement is about to run. A loop is reached once, however many passes it makes.
    Reached(&'tree Statement),
    /// The target of an assignment, found at this location, has its new value.
    Assigned(&'tree Place, Location<'tree>),
    Tested(&'tree Expression, bool),
    /// `for … times` has made so many of its passes, and makes another if any is left.
    Counted {
        count: &'tree Expression,
        made: i32,
        passes: i32,
    },
    /// A loop's counter has its value for the next pass.
    Stepped(&'tree Count),
    /// The call's frame is in place, and its parameters have their values.
    Entered(&'tree Call),
    /// A procedure has ended at this closing word, and its variables are still there.
    Finished(Span),
}

impl Event<'_> {
    pub fn span(self) -> Span {
        match self {
            Self::Reached(statement) => statement.span,
            Self::Assigned(target, _) => target.span,
            Self::Tested(expression, _) | Self::Counted { count: expression, .. } => {
                expression.span
            }
            Self::Stepped(count) => count.first.span.to(count.last.span),
            Self::Entered(call) => call.span,
            Self::Finished(end) => end,
        }
    }
}

impl Interpreter<'_, '_> {
    pub(super) fn observe(&mut self, event: Event) -> Evaluation<()> {
        let Some(observer) = &mut self.observer else { return Ok(()) };
        self.console.flush().and_then(|()| observer.observe(event, &self.state)).at(event.span())
    }
}
