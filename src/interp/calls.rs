//! Running a procedure (4.4), and the life of its variables (3.2.1.4).

use super::memory::{Cell, Value};
use super::statements::Ending;
use super::{At, Interpreter, Outcome, fault};
use crate::ast::{Argument, Binding, Call, MAX_CELLS, Procedure, ProcedureId, Type, VariableId};
use crate::runtime::{CallSite, MAX_CALLS, Trap};
use crate::stack;

impl<'run> Interpreter<'run, '_> {
    /// Gives the procedure's result, if it has one.
    pub(super) fn result_of(&mut self, call: &Call) -> Outcome<Option<Value>> {
        self.call(call).map(|()| self.result.take())
    }

    /// Runs a procedure, and leaves its result to be taken.
    #[inline(never)]
    pub(super) fn call(&mut self, call: &Call) -> Outcome<()> {
        let procedure = &self.program[call.procedure];
        let frame = self.memory.top();
        // 4.4.2: left to right. The arguments become the start of the new frame.
        for (argument, parameter) in call.arguments.iter().zip(&procedure.parameters) {
            self.push_argument(argument, *parameter)?;
        }
        self.may_go_on(call.span)?;
        if self.calls_under_way == MAX_CALLS {
            return Err(fault(Trap::TooManyCalls, call.span));
        }
        if self.live_cells + procedure.cells > MAX_CELLS {
            return Err(fault(Trap::TooMuchData, call.span));
        }

        let hidden = self.open_frame(call.procedure, frame).at(call.span)?;
        self.trace(|this| this.trace_entry(call));
        self.calls_under_way += 1;
        self.live_cells += procedure.cells;
        stack::with_room_for_call(|| self.run_procedure(procedure)).map_err(|mut fault| {
            fault.calls.push(CallSite { procedure: call.procedure, span: call.span });
            fault
        })?;
        self.live_cells -= procedure.cells;
        self.calls_under_way -= 1;
        self.environment.bind(call.procedure, hidden, &self.memory);
        self.memory.shrink(frame);
        Ok(())
    }

    /// 4.4.4: reaching the end is an implicit `goback`, unless a result is due.
    fn run_procedure(&mut self, procedure: &'run Procedure) -> Outcome<()> {
        match self.run_body(&procedure.body)? {
            Ending::Reached if !matches!(procedure.result, Type::Void) => {
                Err(fault(Trap::MissingReturn, procedure.end))
            }
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn push_argument(&mut self, argument: &Argument, parameter: VariableId) -> Outcome<()> {
        match argument {
            // 4.4.3.value
            Argument::Value(expression) if expression.type_.is_plain() => {
                let cell = self.scalar(expression)?;
                self.memory.push(cell).at(expression.span)?;
            }
            Argument::Value(expression) => {
                let (value, address) = (self.value(expression)?, self.memory.top());
                self.memory.grow(expression.type_.cells() as usize).at(expression.span)?;
                self.memory.store(address, value);
            }
            // 4.4.3.reference, 4.4.3.arrays
            Argument::Reference(place) => {
                let address = self.address(place)?;
                self.memory.push(Cell::from_size(address)).at(place.span)?;
                if self.program[parameter].binding == Binding::OpenArray {
                    self.push_lengths(place.variable).at(place.span)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the locals to the arguments at `start`, and gives the frame that this one hides.
    #[inline(always)]
    pub(super) fn open_frame(
        &mut self,
        procedure: ProcedureId,
        start: usize,
    ) -> Result<Option<usize>, Trap> {
        // 4.1.3.default: a variable starts at zero unless it is given a value.
        self.memory.grow(self.environment.frame(procedure).local_cells)?;
        let hidden = self.environment.bind(procedure, Some(start), &self.memory);
        for position in 0..self.environment.frame(procedure).initialised.len() {
            self.initialise(self.environment.frame(procedure).initialised[position]);
        }
        Ok(hidden)
    }

    #[inline(never)]
    pub(super) fn reset(&mut self, variables: &[VariableId]) {
        for &variable in variables {
            let address = self.environment[variable].address;
            self.memory.clear(address..address + self.program[variable].type_.cells() as usize);
            self.initialise(variable);
        }
    }

    pub(super) fn initialise(&mut self, variable: VariableId) {
        let address = self.environment[variable].address;
        for (offset, constant) in self.program[variable].initial_cells() {
            self.memory.store(address + offset, constant.into());
        }
    }
}
