//! Running the program (4.5) and its procedures (4.4).

use super::state::Passed;
use super::{At, Evaluation, Event, Interpreter, Value, fault};
use crate::ast::{Argument, Block, Call, MAX_CELLS, Procedure, Type};
use crate::runtime::{Fault, MAX_CALLS, Trap};
use crate::{memory, stack};

impl<'run> Interpreter<'run, '_> {
    /// 4.5: the run starts at `main`.
    pub(super) fn main(&mut self) -> Evaluation<()> {
        self.state.start().map_err(Fault::from)?;
        self.run_body(&self.program[self.program.main].body).map(drop)
    }

    /// A call inside an expression.
    pub(super) fn call(&mut self, call: &'run Call) -> Evaluation<Value> {
        let body = self.enter(call)?;
        stack::with_room_for_call(|| self.run_body(body)).at(call.span)?
    }

    /// Starts a call, and gives the body to run.
    pub(super) fn enter(&mut self, call: &'run Call) -> Evaluation<&'run Block> {
        let procedure = &self.program[call.procedure];
        // 4.4.2: left to right.
        let mut arguments = Vec::new();
        memory::reserve(&mut arguments, call.arguments.len()).at(call.span)?;
        for argument in &call.arguments {
            arguments.push(self.pass(argument)?);
        }
        self.check_deadline(call.span)?;
        self.check_limits(procedure).at(call.span)?;
        // 3.2.1.4: its variables live for this call only.
        self.state.enter(call, arguments).at(call.span)?;
        self.observe(Event::Entered(call))?;
        Ok(&procedure.body)
    }

    /// Ends the innermost call, and gives its result.
    pub(super) fn leave(&mut self) -> Evaluation<Value> {
        let procedure = self.state.running();
        let result = match (self.result.take(), &procedure.result) {
            (Some(result), _) => result,
            // 4.4.4: reaching the end is an implicit `goback`, unless a result is due.
            (None, Type::Void) => Value::NOTHING,
            (None, _) => return Err(fault(Trap::MissingReturn, procedure.end)),
        };
        self.observe(Event::Finished(procedure.end))?;
        self.state.leave();
        Ok(result)
    }

    fn pass(&mut self, argument: &'run Argument) -> Evaluation<Passed<'run>> {
        match argument {
            // 4.4.3.value
            Argument::Value(expression) => self.evaluate(expression).map(Passed::Copy),
            // 4.4.3.reference, 4.4.3.arrays. The location keeps its own type, and so an
            // array keeps its own lengths (4.4.3.dimensions).
            Argument::Reference(place) => self.locate(place).map(Passed::Alias),
        }
    }

    /// Decision limits.
    fn check_limits(&self, procedure: &Procedure) -> Result<(), Trap> {
        if self.state.calls_under_way() == MAX_CALLS {
            return Err(Trap::TooManyCalls);
        }
        if self.state.live_cells() + procedure.cells > MAX_CELLS {
            return Err(Trap::TooMuchData);
        }
        Ok(())
    }
}
