//! Conditionals and loops (3.3.3, 4.4.1): when each runs its body, and when again.

use super::memory::Cell;
use super::{Interpreter, Outcome};
use crate::ast::{Count, Direction, Expression, Statement, StatementKind as Kind};
use crate::runtime::Trap;

/// A conditional or a loop whose body is running.
#[derive(Clone, Copy)]
pub(super) struct Open<'tree> {
    /// That command, and those that follow it in its list.
    pub commands: &'tree [Statement],
    /// Which pass of a `Times` this is, from 1.
    pub pass: i32,
    /// 4.4.1.clauses: the count or the final bound, which is evaluated only once.
    pub last: i32,
}

impl<'run> Interpreter<'run, '_> {
    /// The body to run, if any, and the value for [`Open::last`].
    #[inline(always)]
    pub(super) fn start(
        &mut self,
        statement: &'run Statement,
    ) -> Outcome<Option<(&'run [Statement], i32)>> {
        let (runs, body, last) = match &statement.kind {
            // 3.3.3.2: the first arm whose condition holds.
            Kind::If { arms, otherwise } => {
                for arm in arms {
                    if self.test(&arm.condition)? {
                        return Ok(Some((&arm.body, 0)));
                    }
                }
                (!otherwise.is_empty(), otherwise, 0)
            }
            // 3.3.3.2: a condition that is false at once runs nothing.
            Kind::While { condition, body } => (self.test(condition)?, body, 0),
            Kind::Repeat { body, .. } => (true, body, 0),
            // Decision times: zero or less runs nothing.
            Kind::Times { count, body } => {
                let passes = self.int(count)?;
                self.trace(|this| this.trace_pass(count, passes.min(1), passes));
                (passes > 0, body, passes)
            }
            // 3.3.3.3: the first bound must be short of the last.
            Kind::Count(count) => {
                let (first, last) = (self.int(&count.first)?, self.int(&count.last)?);
                let runs = step_toward(count, first, last).is_some()
                    || (first == last && count.runs_on_equal_bounds);
                if runs {
                    self.set_counter(count, first);
                }
                (runs, &count.body, last)
            }
            _ => unreachable!("no other command has a body"),
        };
        Ok(runs.then_some((body, last)))
    }

    #[inline(always)]
    pub(super) fn enter(&mut self, open: Open<'run>) -> Result<(), Trap> {
        self.open.try_reserve(1).map_err(|_| Trap::OutOfMemory)?;
        self.open.push(open);
        Ok(())
    }

    /// What runs when the innermost body has ended: that body again, or what follows its command.
    #[inline(always)]
    pub(super) fn after_body(&mut self) -> Outcome<&'run [Statement]> {
        let innermost = self.open.len() - 1;
        let Open { commands, pass, last } = self.open[innermost];
        let again = match &commands[0].kind {
            Kind::While { condition, body } | Kind::Repeat { body, condition } => {
                self.test(condition)?.then_some(body)
            }
            Kind::Times { count, body } if pass < last => {
                self.open[innermost].pass += 1;
                self.trace(|this| this.trace_pass(count, pass + 1, last));
                Some(body)
            }
            // Decision varying: the body may have changed the counter, and so steers the loop.
            Kind::Count(count) => {
                let reached = self.memory[self.environment[count.counter].address].int();
                step_toward(count, reached, last)
                    .map(|next| self.set_counter(count, next))
                    .map(|()| &count.body)
            }
            _ => None,
        };
        match again {
            Some(body) => self.may_go_on(commands[0].span).map(|()| &body[..]),
            None => {
                self.open.pop();
                Ok(&commands[1..])
            }
        }
    }

    #[inline(always)]
    fn test(&mut self, condition: &Expression) -> Outcome<bool> {
        let holds = self.holds(condition)?;
        self.trace(|this| this.trace_test(condition, holds));
        Ok(holds)
    }

    #[inline(always)]
    fn set_counter(&mut self, count: &Count, value: i32) {
        let address = self.environment[count.counter].address;
        self.memory[address] = Cell::from_int(value);
        self.trace(|this| this.trace_counter(count, address));
    }
}

/// The counter's next value, unless it has reached or passed `last`. So it never overflows.
#[inline(always)]
fn step_toward(count: &Count, value: i32, last: i32) -> Option<i32> {
    match count.direction {
        Direction::Up => (value < last).then(|| value + 1),
        Direction::Down => (value > last).then(|| value - 1),
    }
}
