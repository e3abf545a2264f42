//! Running a procedure's body: asking each statement in turn what comes next.
//!
//! What is left to do is kept in a list, and not on the native stack. 100,000 calls, each
//! from deep inside its body, are within the limits and would need many gigabytes there.

use super::statements::{Next, Progress};
use super::{At, Evaluation, Event, Interpreter, Value};
use crate::ast::Statement;
use crate::runtime::Trap;

/// The rest of a list of statements. With `Progress`, the first is a loop under way.
type Remainder<'tree> = (&'tree [Statement], Option<Progress>);

impl<'run> Interpreter<'run, '_> {
    /// Gives what the body returns, or `None` if it reaches its end.
    pub(super) fn run_body(&mut self, body: &'run [Statement]) -> Evaluation<Option<Value>> {
        let mut current: Remainder = (body, None);
        let mut enclosing: Vec<Remainder> = Vec::new();
        loop {
            let (statements, progress) = current;
            let Some((statement, following)) = statements.split_first() else {
                let Some(outer) = enclosing.pop() else { return Ok(None) };
                current = outer;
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
                Next::Branch(branch) => (branch, (following, None)),
                Next::Pass(body, progress) => {
                    self.check_deadline(statement.span)?;
                    (body, (statements, Some(progress)))
                }
                Next::Return(result) => return Ok(Some(result)),
            };
            enclosing.try_reserve(1).map_err(|_| Trap::OutOfMemory).at(statement.span)?;
            enclosing.push(afterwards);
            current = (inner, None);
        }
    }
}
