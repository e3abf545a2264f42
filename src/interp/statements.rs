//! Commands (3.3.3, 4.3, 4.4.1).

use super::memory::Cell;
use super::{At, Interpreter, Outcome};
use crate::ast::{
    Arm, Count, Direction, Expression, ExpressionKind, OutputFormat, Place, Statement,
    StatementKind as Kind, Type,
};
use crate::source::Span;

/// What follows a command.
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use]
pub(super) enum Flow {
    Next,
    /// 4.4.4: the procedure ends.
    Leave,
}

impl Interpreter<'_, '_> {
    pub(super) fn block(&mut self, block: &[Statement]) -> Outcome<Flow> {
        for statement in block {
            if self.statement(statement)? == Flow::Leave {
                return Ok(Flow::Leave);
            }
        }
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn statement(&mut self, statement: &Statement) -> Outcome<Flow> {
        let span = statement.span;
        self.trace(|this| this.trace_command(statement));
        match &statement.kind {
            Kind::Assign { target, value } => self.assign(target, value, span)?,
            Kind::Evaluate(Expression { kind: ExpressionKind::Call(call), .. }) => {
                drop(self.call(call)?)
            }
            Kind::Evaluate(expression) => drop(self.value(expression)?),
            Kind::Reset(variables) => self.reset(variables),
            Kind::Write { value, format } => self.write(value, *format)?,
            Kind::If { arms, otherwise } => {
                let chosen = self.choose(arms)?;
                return self.block(chosen.unwrap_or(otherwise));
            }
            Kind::While { condition, body } => return self.while_loop(condition, body, span),
            Kind::Repeat { body, condition } => {
                return match self.pass(body, span)? {
                    Flow::Next => self.while_loop(condition, body, span),
                    Flow::Leave => Ok(Flow::Leave),
                };
            }
            Kind::Count(count) => return self.count_loop(count, span),
            Kind::Times { count, body } => return self.times_loop(count, body, span),
            Kind::Return(value) => return self.leave(value.as_ref()),
        }
        Ok(Flow::Next)
    }

    /// 4.3. Decision indexes: the target's come before the right side.
    #[inline(always)]
    fn assign(&mut self, target: &Place, value: &Expression, span: Span) -> Outcome<()> {
        let address = self.address(target)?;
        match value.type_ {
            Type::Text | Type::Array(_) | Type::Record(_) => self.store_value(address, value)?,
            _ => self.memory[address] = self.scalar(value)?,
        }
        self.trace(|this| this.trace_change(span, target, address));
        Ok(())
    }

    #[inline(never)]
    fn store_value(&mut self, address: usize, value: &Expression) -> Outcome<()> {
        self.value(value).map(|value| self.memory.store(address, value))
    }

    #[inline(never)]
    fn write(&mut self, value: &Expression, format: OutputFormat) -> Outcome<()> {
        match value.type_ {
            Type::Text => self.text(value).map(|text| self.console.write_text(text.as_str())),
            Type::Real => self.real(value).map(|real| self.console.write_real(real, format)),
            _ => self.int(value).map(|int| self.console.write_int(int, format)),
        }?
        // A trace and the output it causes are read together, and must stay in order.
        .and_then(|()| if self.tracer.is_some() { self.console.flush() } else { Ok(()) })
        .at(value.span)
    }

    #[inline(never)]
    fn leave(&mut self, result: Option<&Expression>) -> Outcome<Flow> {
        self.result = result.map(|result| self.value(result)).transpose()?;
        Ok(Flow::Leave)
    }

    /// 3.3.3.2: the first arm whose condition holds.
    #[inline(always)]
    fn choose<'tree>(&mut self, arms: &'tree [Arm]) -> Outcome<Option<&'tree [Statement]>> {
        for arm in arms {
            if self.test(&arm.condition)? {
                return Ok(Some(&arm.body));
            }
        }
        Ok(None)
    }

    #[inline(always)]
    fn test(&mut self, condition: &Expression) -> Outcome<bool> {
        let holds = self.holds(condition)?;
        self.trace(|this| this.trace_test(condition, holds));
        Ok(holds)
    }

    #[inline(always)]
    fn pass(&mut self, body: &[Statement], span: Span) -> Outcome<Flow> {
        self.check_deadline(span)?;
        self.block(body)
    }

    /// 3.3.3.2: a condition that is false at once runs nothing.
    #[inline(never)]
    fn while_loop(
        &mut self,
        condition: &Expression,
        body: &[Statement],
        span: Span,
    ) -> Outcome<Flow> {
        while self.test(condition)? {
            if self.pass(body, span)? == Flow::Leave {
                return Ok(Flow::Leave);
            }
        }
        Ok(Flow::Next)
    }

    /// 4.4.1.clauses: the count is evaluated once.
    #[inline(never)]
    fn times_loop(&mut self, count: &Expression, body: &[Statement], span: Span) -> Outcome<Flow> {
        let passes = self.int(count)?;
        for pass in 1..=passes {
            self.trace(|this| this.trace_pass(count, pass, passes));
            if self.pass(body, span)? == Flow::Leave {
                return Ok(Flow::Leave);
            }
        }
        Ok(Flow::Next)
    }

    /// 3.3.3.3, and decision varying.
    #[inline(never)]
    fn count_loop(&mut self, count: &Count, span: Span) -> Outcome<Flow> {
        // 4.4.1.clauses: the bounds are evaluated once.
        let (first, last) = (self.int(&count.first)?, self.int(&count.last)?);
        let (step, is_short_of_last): (i32, &dyn Fn(i32) -> bool) = match count.direction {
            Direction::Up => (1, &|value| value < last),
            Direction::Down => (-1, &|value| value > last),
        };
        if !(is_short_of_last(first) || (first == last && count.runs_on_equal_bounds)) {
            return Ok(Flow::Next);
        }
        let counter = self.address_of(count.counter);
        self.memory[counter] = Cell::from_int(first);
        loop {
            self.trace(|this| this.trace_counter(count, counter));
            if self.pass(&count.body, span)? == Flow::Leave {
                return Ok(Flow::Leave);
            }
            // The body may have changed the counter, and so steers the loop.
            let reached = self.memory[counter].int();
            if !is_short_of_last(reached) {
                return Ok(Flow::Next);
            }
            self.memory[counter] = Cell::from_int(reached + step);
        }
    }
}
