//! Running a procedure's body: asking each statement in turn what comes next.
//!
//! What is left to do is kept in a list, and not on the native stack. 100,000 calls, each
//! from deep inside its body, are within the limits and would need many gigabytes there.

use super::statements::{Next, Progress};
use super::{At, Evaluation, Event, Interpreter, Value};
use crate::ast::Statement;
use crate::memory;

/// The rest of a list of statements. With `Progress`, the first is a loop under way.
type Remainder<'tree> = (&'tree [Statement], Option<Progress>);

/// Where to go on, once a list of statements has ended.
pub(super) enum Continuation<'tree> {
    /// After a branch or a pass.
    Enclosing(Remainder<'tree>),
    /// After a call that is a statement.
    Caller(&'tree [Statement]),
    /// After `main`, or a call inside an expression.
    Result,
}

impl<'run> Interpreter<'run, '_> {
    /// Runs the body of the procedure that has just been entered, and gives its result.
    pub(super) fn run_body(&mut self, body: &'run [Statement]) -> Evaluation<Value> {
        let procedure = self.state.running();
        memory::push(&mut self.continuations, Continuation::Result).at(procedure.span)?;
        let mut current: Remainder = (body, None);
        loop {
            let (statements, progress) = current;
            let Some((statement, following)) = statements.split_first() else {
                match self.continuations.pop() {
                    Some(Continuation::Enclosing(remainder)) => current = remainder,
                    Some(Continuation::Caller(following)) => {
                        self.leave()?;
                        current = (following, None);
                    }
                    Some(Continuation::Result) | None => return self.leave(),
                }
                continue;
            };
            if progress.is_none() {
                self.observe(Event::Reached(statement))?;
            }
            let (inner, afterwards) = match self.execute(statement, progress)? {
                Next::Proceed => {
                    current = (following, None);
                    continue;
                }
                Next::Branch(branch) => (branch, Continuation::Enclosing((following, None))),
                Next::Pass(body, progress) => {
                    self.check_deadline(statement.span)?;
                    (body, Continuation::Enclosing((statements, Some(progress))))
                }
                Next::Call(body) => (body, Continuation::Caller(following)),
                Next::Return => {
                    while self
                        .continuations
                        .pop_if(|next| matches!(next, Continuation::Enclosing(_)))
                        .is_some()
                    {}
                    current = (&[], None);
                    continue;
                }
            };
            memory::push(&mut self.continuations, afterwards).at(statement.span)?;
            current = (inner, None);
        }
    }
}
