//! Statements.

use super::Lowering;
use super::expression::has_effects;
use super::place::Location;
use crate::ast::{
    Arm, Count, Direction, Expression, OutputFormat, Place, Statement, StatementKind, Type,
};
use crate::source::Span;
use crate::vm::bytecode::{Address, Instruction, Label, Operator, Register, Test, TextInstruction};

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) {
        let outer = self.site;
        for statement in block {
            self.site = self.new_site(statement.span, None);
            self.scoped(|this| this.statement(statement));
        }
        self.site = outer;
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Assign { target, value } => self.assign(target, value),
            StatementKind::Evaluate(expression) => self.discard(expression),
            StatementKind::Reset(variables) => variables.iter().for_each(|&id| self.reset(id)),
            StatementKind::If { arms, otherwise } => self.conditional(arms, otherwise),
            StatementKind::While { condition, body } => {
                let (start, end) = (self.start_loop(), self.function.new_label());
                self.branch(condition, false, end);
                self.block(body);
                self.jump(start);
                self.define(end);
            }
            StatementKind::Repeat { body, condition } => {
                let start = self.start_loop();
                self.block(body);
                self.branch(condition, true, start);
            }
            StatementKind::Count(count) => self.count(count),
            StatementKind::Times { count, body } => {
                let count = self.value(count);
                self.repeat_times(count, |this| this.block(body));
            }
            StatementKind::Return(value) => self.leave(value.as_ref()),
            StatementKind::Write { value, format } => self.write(value, *format, statement.span),
        }
    }

    fn assign(&mut self, target: &Place, value: &Expression) {
        if value.type_ == Type::Text {
            return self.assign_text(target, value);
        }
        if value.type_.is_aggregate() {
            let address = self.address_of(target);
            let address = if self.calls_in(value) { self.hold_address(address) } else { address };
            return self.assign_at(address, value);
        }
        let mut location = self.locate(target);
        if has_effects(value) {
            location = self.hold_location(location);
        } else {
            self.awaits_set = matches!(location, Location::Element(..));
        }
        let value = self.value_in(value, location.register());
        self.awaits_set = false;
        self.store(location, value);
    }

    /// Assigns an array or a record.
    fn assign_at(&mut self, address: Address, value: &Expression) {
        let source = self.aggregate(value);
        self.copy_aggregate(address, source, &value.type_);
    }

    fn conditional(&mut self, arms: &[Arm], otherwise: &[Statement]) {
        let end = self.function.new_label();
        for (number, arm) in arms.iter().enumerate() {
            let is_last = number + 1 == arms.len() && otherwise.is_empty();
            let next = if is_last { end } else { self.function.new_label() };
            self.site = self.new_site(arm.condition.span, None);
            self.branch(&arm.condition, false, next);
            self.block(&arm.body);
            if !is_last {
                self.jump(end);
                self.define(next);
            }
        }
        self.block(otherwise);
        self.define(end);
    }

    fn count(&mut self, count: &Count) {
        let direction = count.direction;
        let (first, last) = self.operands(&count.first, &count.last);
        let last = self.hold(last);
        let end = self.function.new_label();
        let test = if count.runs_on_equal_bounds { Test::Less } else { Test::LessOrEqual };
        self.branch_if_behind(test, direction, last, first, end);
        let counter = self.location_of(count.counter);
        self.store(counter, first);

        let target = self.start_loop();
        self.block(&count.body);
        if let Location::Register(counter) = counter {
            self.emit(Instruction::Step { direction, counter, last, target });
        } else {
            let left = self.load(counter, None);
            self.branch_if_behind(Test::LessOrEqual, direction, last, left, end);
            let right = self.constant(if direction == Direction::Up { 1 } else { -1 });
            let operator = Operator::Add;
            let next = self.produce(None, |to| Instruction::Binary { operator, to, left, right });
            self.store(counter, next);
            self.jump(target);
        }
        self.define(end);
    }

    /// Branches if `one test other`, with "less" meaning "earlier in `direction`".
    fn branch_if_behind(
        &mut self,
        test: Test,
        direction: Direction,
        one: Register,
        other: Register,
        target: Label,
    ) {
        let (left, right) = if direction == Direction::Up { (one, other) } else { (other, one) };
        self.emit(Instruction::Branch { test, left, right, target });
    }

    fn repeat_times(&mut self, count: Register, body: impl FnOnce(&mut Self)) {
        let (counter, last) = (self.new_local(), self.constant(1));
        let end = self.function.new_label();
        self.copy(counter, count);
        self.branch_if_behind(Test::Less, Direction::Up, counter, last, end);
        let target = self.start_loop();
        body(self);
        self.emit(Instruction::Step { direction: Direction::Down, counter, last, target });
        self.define(end);
    }

    fn start_loop(&mut self) -> Label {
        let start = self.function.new_label();
        self.define(start);
        start
    }

    fn leave(&mut self, value: Option<&Expression>) {
        match (value, self.activation.result) {
            (None, _) => {}
            (Some(value), None) => self.discard(value),
            (Some(value), Some(pointer)) if value.type_.is_aggregate() => {
                self.assign_at(Address::in_register(pointer), value)
            }
            (Some(value), Some(result)) => {
                let value = self.value_in(value, Some(result));
                self.copy(result, value);
            }
        }
        self.jump(self.activation.exit.expect("every body has an exit"));
    }

    fn write(&mut self, value: &Expression, format: OutputFormat, span: Span) {
        if format == OutputFormat::Text {
            self.using_text(value, |this, from| {
                this.emit_at(Instruction::Text(TextInstruction::Write { from }), span)
            });
        } else {
            let from = self.value(value);
            self.emit(Instruction::Write { format, from });
        }
    }
}
