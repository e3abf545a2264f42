//! Statements (3.3.3, 4.3, 4.4.1).
//!
//! A rule does not run the statements inside its own. It answers with what comes [`Next`],
//! and after each pass a loop is asked again.

use super::{At, Evaluation, Event, Interpreter};
use crate::ast::{
    Arm, Block, Count, Direction, Expression, ExpressionKind, OutputFormat, Place, Statement,
    StatementKind as Kind, Type,
};

pub(super) enum Next<'tree> {
    /// Go on to the following statement.
    Proceed,
    /// Run this branch, and then go on.
    Branch(&'tree Block),
    /// Run this body, and then come back to the loop.
    Pass(&'tree Block, Progress),
    /// Run the body of the procedure that has just been entered, and then go on.
    Call(&'tree Block),
    /// Leave the procedure.
    Return,
}

/// What a loop remembers from one pass to the next.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// Which pass of `for … times` this is, from 1.
    pass: i32,
    /// 4.4.1.clauses: the count or the final bound, which is evaluated only once.
    last: i32,
}

impl<'run> Interpreter<'run, '_> {
    /// `progress` is `None`, unless this is a loop that has just made a pass.
    pub(super) fn execute(
        &mut self,
        statement: &'run Statement,
        progress: Option<Progress>,
    ) -> Evaluation<Next<'run>> {
        match &statement.kind {
            Kind::Assign { target, value } => self.assign(target, value),
            // 4.4.1.once: a `do` with no clause runs its block once.
            Kind::Evaluate(Expression { kind: ExpressionKind::Call(call), .. }) => {
                self.enter(call).map(Next::Call)
            }
            Kind::Evaluate(expression) => self.evaluate(expression).map(|_| Next::Proceed),
            Kind::Reset(variables) => {
                self.state.reset(variables).at(statement.span).map(|()| Next::Proceed)
            }
            Kind::If { arms, otherwise } => self.conditional(arms, otherwise),
            Kind::While { condition, body } => self.while_loop(condition, body),
            Kind::Repeat { body, condition } => self.repeat_loop(body, condition, progress),
            Kind::Times { count, body } => self.times_loop(count, body, progress),
            Kind::Count(count) => self.varying_loop(count, progress),
            // 4.4.4
            Kind::Return(None) => Ok(Next::Return),
            Kind::Return(Some(result)) => {
                self.result = Some(self.evaluate(result)?);
                Ok(Next::Return)
            }
            Kind::Write { value, format } => self.write(value, *format),
        }
    }

    /// 3.3.3.1, 4.3. Decision indexes: the target's come before the right side.
    fn assign(&mut self, target: &'run Place, value: &'run Expression) -> Evaluation<Next<'run>> {
        let location = self.locate(target)?;
        let value = self.evaluate(value)?;
        self.state.memory.store(location.address, value).at(target.span)?;
        self.observe(Event::Assigned(target, location))?;
        Ok(Next::Proceed)
    }

    /// 3.3.3.2: the first arm whose condition holds.
    fn conditional(&mut self, arms: &'run [Arm], otherwise: &'run Block) -> Evaluation<Next<'run>> {
        for arm in arms {
            if self.test(&arm.condition)? {
                return Ok(Next::Branch(&arm.body));
            }
        }
        Ok(Next::Branch(otherwise))
    }

    /// 3.3.3.2: a condition that is false at once runs nothing, in `do … while` too.
    fn while_loop(
        &mut self,
        condition: &'run Expression,
        body: &'run Block,
    ) -> Evaluation<Next<'run>> {
        Ok(pass_if(self.test(condition)?, body))
    }

    /// The first pass is made without a test. Do::Block has no such loop.
    fn repeat_loop(
        &mut self,
        body: &'run Block,
        condition: &'run Expression,
        progress: Option<Progress>,
    ) -> Evaluation<Next<'run>> {
        Ok(pass_if(progress.is_none() || self.test(condition)?, body))
    }

    /// 4.4.1.clauses. Decision times: zero or less runs nothing.
    fn times_loop(
        &mut self,
        count: &'run Expression,
        body: &'run Block,
        progress: Option<Progress>,
    ) -> Evaluation<Next<'run>> {
        let Progress { pass, last } = match progress {
            None => Progress { pass: 0, last: self.evaluate(count)?.int() },
            Some(progress) => progress,
        };
        self.observe(Event::Counted { count, made: pass, passes: last })?;
        Ok(if pass < last {
            Next::Pass(body, Progress { pass: pass + 1, last })
        } else {
            Next::Proceed
        })
    }

    fn varying_loop(
        &mut self,
        count: &'run Count,
        progress: Option<Progress>,
    ) -> Evaluation<Next<'run>> {
        let (counter, span) = (self.state.locate(count.counter), count.first.span);
        let (value, last) = match progress {
            // 3.3.3.3: the first bound must be short of the last.
            None => {
                let first = self.evaluate(&count.first)?.int();
                let last = self.evaluate(&count.last)?.int();
                let starts = step(count.direction, first, last).is_some()
                    || (first == last && count.runs_on_equal_bounds);
                (starts.then_some(first), last)
            }
            // Decision varying: the body may have changed the counter, and so steers the loop.
            Some(Progress { last, .. }) => {
                let reached = self.state.memory.load(counter).at(span)?.int();
                (step(count.direction, reached, last), last)
            }
        };
        let Some(value) = value else { return Ok(Next::Proceed) };
        self.state.memory.store(counter.address, value.into()).at(span)?;
        self.observe(Event::Stepped(count))?;
        Ok(Next::Pass(&count.body, Progress { last, ..Progress::default() }))
    }

    /// 2.1.put. Decision output.
    fn write(&mut self, value: &'run Expression, format: OutputFormat) -> Evaluation<Next<'run>> {
        let written = self.evaluate(value)?;
        let outcome = match value.type_ {
            Type::Real => self.console.write_real(written.real(), format),
            Type::Text => self.console.write_string(&written.text()),
            _ => self.console.write_int(written.int(), format),
        };
        outcome.at(value.span).map(|()| Next::Proceed)
    }

    fn test(&mut self, condition: &'run Expression) -> Evaluation<bool> {
        let holds = self.evaluate(condition)?.truth();
        self.observe(Event::Tested(condition, holds))?;
        Ok(holds)
    }
}

fn pass_if(holds: bool, body: &Block) -> Next<'_> {
    if holds { Next::Pass(body, Progress::default()) } else { Next::Proceed }
}

/// The counter's next value, unless it has reached or passed `last`. So it never overflows.
fn step(direction: Direction, value: i32, last: i32) -> Option<i32> {
    match direction {
        Direction::Up => (value < last).then(|| value + 1),
        Direction::Down => (value > last).then(|| value - 1),
    }
}
