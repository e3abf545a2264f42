//! Strings, which are scalars whose owners are counted.
//!
//! A literal's handle needs no counting, and the code here tests for one before it calls the
//! machine. [`Lowering::value`] gives a handle that the caller owns, so a string is passed and
//! returned as an int is.

use super::Lowering;
use super::expression::has_effects;
use super::place::Location;
use crate::ast::{Binding, Expression, ExpressionKind, Place, Step, Type, VariableId};
use crate::source::Span;
use crate::vm::bytecode::{Bank, Instruction, Register, Test, TextInstruction};

impl Lowering<'_> {
    /// Becomes an owner of the string in `place`.
    pub(super) fn retained_text(&mut self, place: &Place) -> Register {
        let from = self.lent_text(place);
        if from.bank() == Bank::Constant {
            return from;
        }
        self.unless_literal(from, TextInstruction::Retain { from });
        self.produce(None, |to| Instruction::Move { to, from })
    }

    pub(super) fn concatenate(
        &mut self,
        left: &Expression,
        right: &Expression,
        span: Span,
    ) -> Register {
        let left = self.value(left);
        let left = if self.calls_in(right) { self.hold(left) } else { left };
        self.join(left, right, span)
    }

    pub(super) fn assign_text(&mut self, target: &Place, value: &Expression) {
        let location = self.locate(target);
        // `s := s ++ more` lengthens `s` itself, unless a call in `more` might look at it.
        if let ExpressionKind::Concatenate(left, right) = &value.kind
            && matches!(&left.kind, ExpressionKind::Load(source) if is_same(source, target))
            && !has_effects(right)
        {
            let left = self.load(location, None);
            let joined = self.join(left, right, value.span);
            return self.store(location, joined);
        }
        let location = self.hold_location(location);
        let value = self.value(value);
        self.replace_text(location, value);
    }

    /// Gives a register that says whether two strings are equal.
    pub(super) fn equal_texts(&mut self, left: &Expression, right: &Expression) -> Register {
        let compare = |this: &mut Self, left| {
            let left = if this.calls_in(right) { this.hold(left) } else { left };
            (left, this.using_text(right, |this, right| this.equal_handles(left, right)))
        };
        if !has_effects(right) {
            return self.using_text(left, compare).1;
        }
        let left = self.value(left);
        let (left, equal) = compare(self, left);
        self.release_text(left);
        equal
    }

    /// Lowers `work` with a handle that it must not keep.
    pub(super) fn using_text<Output>(
        &mut self,
        expression: &Expression,
        work: impl FnOnce(&mut Self, Register) -> Output,
    ) -> Output {
        if let ExpressionKind::Load(place) = &expression.kind {
            let handle = self.lent_text(place);
            return work(self, handle);
        }
        let handle = self.value(expression);
        let output = work(self, handle);
        self.release_text(handle);
        output
    }

    /// Gives up the string that a variable owns, if it is of that type.
    pub(super) fn release(&mut self, id: VariableId) {
        let variable = &self.program[id];
        if (&variable.type_, variable.binding) == (&Type::Text, Binding::Value)
            && self.location_of(id).register().is_none_or(|home| home.bank() != Bank::Constant)
        {
            self.replace_text(self.location_of(id), Register::ZERO);
        }
    }

    fn lent_text(&mut self, place: &Place) -> Register {
        let location = self.locate(place);
        self.load(location, None)
    }

    /// `left` is given up.
    fn join(&mut self, left: Register, right: &Expression, span: Span) -> Register {
        self.using_text(right, |this, right| {
            let to = this.function.new_temporary();
            this.emit_at(Instruction::Text(TextInstruction::Join { to, left, right }), span);
            to
        })
    }

    /// Equal literals have the same handle.
    fn equal_handles(&mut self, left: Register, right: Register) -> Register {
        let (by_content, end) = (self.function.new_label(), self.function.new_label());
        for handle in [left, right] {
            let (test, target) = (Test::Less, by_content);
            self.emit(Instruction::Branch { test, left: handle, right: Register::ZERO, target });
        }
        let to =
            self.produce(None, |to| Instruction::Compare { test: Test::Equal, to, left, right });
        self.jump(end);
        self.define(by_content);
        self.emit(Instruction::Text(TextInstruction::Equal { to, left, right }));
        self.define(end);
        to
    }

    fn replace_text(&mut self, location: Location, handle: Register) {
        let old = self.load(location, None);
        self.release_text(old);
        self.store(location, handle);
    }

    fn release_text(&mut self, from: Register) {
        if from.bank() != Bank::Constant {
            self.unless_literal(from, TextInstruction::Release { from });
        }
    }

    fn unless_literal(&mut self, handle: Register, instruction: TextInstruction) {
        let (test, target) = (Test::LessOrEqual, self.function.new_label());
        self.emit(Instruction::Branch { test, left: Register::ZERO, right: handle, target });
        self.emit(Instruction::Text(instruction));
        self.define(target);
    }
}

/// Whether two places are sure to be one: the same variable, or what it points at.
fn is_same(one: &Place, other: &Place) -> bool {
    one.variable == other.variable
        && matches!((&one.steps[..], &other.steps[..]), ([], []) | ([Step::Follow], [Step::Follow]))
}
