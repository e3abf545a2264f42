//! Lists of commands, and the commands that have no body.

use super::control::Open;
use super::{At, Interpreter, Outcome};
use crate::ast::{
    Expression, ExpressionKind, OutputFormat, Place, Statement, StatementKind as Kind, Type,
};
use crate::source::Span;

/// How a procedure's body ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Reached,
    /// 4.4.4: by `goback`.
    Left,
}

impl<'run> Interpreter<'run, '_> {
    /// Runs a procedure's body.
    ///
    /// The commands whose bodies are running are kept in a list and not on the native
    /// stack, which 100,000 calls, each deep in its body, would need gigabytes of.
    pub(super) fn run_body(&mut self, mut commands: &'run [Statement]) -> Outcome<Ending> {
        let outside = self.open.len();
        loop {
            let Some((statement, rest)) = commands.split_first() else {
                if self.open.len() == outside {
                    return Ok(Ending::Reached);
                }
                commands = self.after_body()?;
                continue;
            };
            self.trace(|this| this.trace_command(statement));
            match &statement.kind {
                Kind::Assign { target, value } => self.assign(target, value, statement.span)?,
                Kind::Evaluate(Expression {
                    kind: ExpressionKind::Call(call),
                    type_: Type::Void,
                    ..
                }) => self.call(call)?,
                Kind::Evaluate(expression) => drop(self.value(expression)?),
                Kind::Reset(variables) => self.reset(variables),
                Kind::Write { value, format } => self.write(value, *format)?,
                Kind::Return(result) => {
                    self.result = result.as_ref().map(|result| self.value(result)).transpose()?;
                    self.open.truncate(outside);
                    return Ok(Ending::Left);
                }
                Kind::If { .. }
                | Kind::While { .. }
                | Kind::Repeat { .. }
                | Kind::Count(_)
                | Kind::Times { .. } => {
                    if let Some((body, last)) = self.start(statement)? {
                        self.enter(Open { commands, pass: 1, last }).at(statement.span)?;
                        commands = body;
                        continue;
                    }
                }
            }
            commands = rest;
        }
    }

    /// 4.3. Decision indexes: the target's come before the right side.
    #[inline(always)]
    fn assign(&mut self, target: &Place, value: &Expression, span: Span) -> Outcome<()> {
        let address = self.address(target)?;
        match value.type_.is_plain() {
            true => self.memory[address] = self.scalar(value)?,
            false => self.store_value(address, value)?,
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
            Type::Text => self.text(value).map(|text| self.console.write_text(&text.content())),
            Type::Real => self.real(value).map(|real| self.console.write_real(real, format)),
            _ => self.int(value).map(|int| self.console.write_int(int, format)),
        }?
        // A trace and the output it causes are read together, and must stay in order.
        .and_then(|()| if self.tracer.is_some() { self.console.flush() } else { Ok(()) })
        .at(value.span)
    }
}
