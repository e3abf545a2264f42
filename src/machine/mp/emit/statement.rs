//! Statements.

use super::comparison::Operand;
use super::expression::integer_constant;
use super::place::Access;
use super::{Emitter, Label};
use crate::ast::{Arm, Count, Direction, Expression, OutputFormat, Statement, StatementKind, Type};

impl Emitter<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) {
        let outer = self.span;
        for statement in block {
            self.paragraph(statement.span);
            self.statement(statement);
        }
        self.span = outer;
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                let access = self.access(target);
                self.value(value);
                self.store(access);
            }
            StatementKind::Evaluate(call) => self.value(call),
            StatementKind::If { arms, otherwise } => self.conditional(arms, otherwise),
            StatementKind::While { condition, body } => {
                let (test, end) = (self.label("while"), self.label("endwhile"));
                emit!(self, "LABEL {test}");
                self.jump_if(condition, false, end);
                self.block(body);
                emit!(self, "\nGOTO {test}\nLABEL {end}");
            }
            StatementKind::Count(count) => self.varying(count),
            StatementKind::Times { count, body } => self.times(count, body),
            StatementKind::Return(_) => self.leave(),
            StatementKind::Write { value, format } => {
                self.value(value);
                match format {
                    OutputFormat::Byte => emit!(self, "PUT_C"),
                    OutputFormat::SixDecimals => emit!(self, "PUT_F"),
                    _ => emit!(self, "PUT_I"),
                }
            }
            StatementKind::Reset(_) | StatementKind::Repeat { .. } => {
                unreachable!("Do::Block has no inner declarations, and tests before each pass")
            }
        }
    }

    fn conditional(&mut self, arms: &[Arm], otherwise: &[Statement]) {
        let end = self.label("endif");
        for (position, arm) in arms.iter().enumerate() {
            let is_last = position + 1 == arms.len() && otherwise.is_empty();
            let next = if is_last { end } else { self.label("else") };
            self.attribute_to(arm.condition.span);
            self.jump_if(&arm.condition, false, next);
            self.block(&arm.body);
            if !is_last {
                emit!(self, "GOTO {end}\n\nLABEL {next}");
            }
        }
        self.block(otherwise);
        emit!(self, "LABEL {end}");
    }

    /// The passes left stay on top of the stack.
    fn times(&mut self, count: &Expression, body: &[Statement]) {
        let (pass, test) = (self.label("times"), self.label("endtimes"));
        self.value(count);
        emit!(self, "GOTO {test}\nLABEL {pass}");
        self.held += 1;
        self.block(body);
        self.held -= 1;
        emit!(self, "\nPUSH 1\nSUB\nLABEL {test}\nCOPY\nGOTRUE {pass}\nPOP");
    }

    /// The last bound stays on top of the stack, unless it is a literal.
    fn varying(&mut self, count: &Count) {
        let (pass, end) = (self.label("varying"), self.label("endvarying"));
        let (first, last) = self.bounds(count);
        let holds_last = matches!(last, Operand::Cell(_));
        match count.runs_on_equal_bounds {
            true => self.jump_if_before(count, last, first, true, end),
            false => self.jump_if_before(count, first, last, false, end),
        }
        let counter = self.scalar_access(count.counter);
        self.push(first);
        self.store(counter);
        emit!(self, "LABEL {pass}");

        self.held += i64::from(holds_last);
        self.block(&count.body);
        self.held -= i64::from(holds_last);

        emit!(self, "");
        self.jump_if_before(count, Operand::Cell(counter), last, false, end);
        let step = if count.direction == Direction::Up { "ADD" } else { "SUB" };
        self.apply(Operand::Cell(counter), step, Operand::Integer(1));
        self.store(counter);
        emit!(self, "GOTO {pass}\nLABEL {end}");
        if holds_last {
            emit!(self, "POP");
        }
    }

    fn bounds(&mut self, Count { first, last, .. }: &Count) -> (Operand, Operand) {
        let (ready, literal) = (self.ready(first), integer_constant(last));
        if ready.is_none() {
            self.value(first);
        }
        if let Some(last) = literal {
            return (ready.unwrap_or_else(|| self.pop_to_scratch(0)), Operand::Integer(last));
        }
        self.value(last);
        let first = ready.unwrap_or_else(|| {
            let (last, first) = (self.pop_to_scratch(1), self.pop_to_scratch(0));
            self.push(last);
            first
        });
        (first, Operand::Cell(Access::Direct(self.next_slot())))
    }

    /// Jumps if the truth of "`one` comes before `other`, in this loop's direction" is `wanted`.
    fn jump_if_before(
        &mut self,
        count: &Count,
        one: Operand,
        other: Operand,
        wanted: bool,
        target: Label,
    ) {
        let (high, low) =
            if count.direction == Direction::Up { (other, one) } else { (one, other) };
        self.jump_if_above(high, low, count.last.type_ == Type::Char, wanted, target);
    }
}
