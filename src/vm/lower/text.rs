//! Strings. A literal or a variable is used where it is, and any other goes through a stack.

use std::sync::Arc;

use super::Lowering;
use super::expression::has_effects;
use super::place::Location;
use super::variable::Home;
use crate::ast::{Binding, Constant, Expression, ExpressionKind, Type, VariableId};
use crate::source::Span;
use crate::vm::bytecode::{Address, Handle, Instruction, Register, TextInstruction};

impl Lowering<'_> {
    /// Gives a register with the string's handle, which holds until a string is next stored.
    pub(super) fn text(&mut self, expression: &Expression) -> Register {
        self.scoped(|this| {
            match &expression.kind {
                ExpressionKind::Constant(Constant::Text(text)) => {
                    let literal = this.literal(text);
                    return this.constant(literal.0);
                }
                ExpressionKind::Load(place) => {
                    let location = this.locate_fully(place);
                    return this.load(location, None);
                }
                ExpressionKind::Concatenate(left, right) => {
                    this.push_text(left);
                    this.join(right, expression.span);
                }
                ExpressionKind::Read(unit) => {
                    this.emit_at(Instruction::Text(TextInstruction::Read(*unit)), expression.span)
                }
                ExpressionKind::Call(call) => this.call(call, None),
                _ => unreachable!("no other expression gives a string"),
            }
            this.top_text()
        })
    }

    pub(super) fn push_text(&mut self, expression: &Expression) {
        let from = self.text(expression);
        if from != self.top_text() {
            self.emit_text(TextInstruction::Push { from });
        }
    }

    /// The operand that pops the stack of strings.
    pub(super) fn top_text(&mut self) -> Register {
        self.constant(Handle::POP.0)
    }

    /// `s := s ++ more` appends to `s` where it is, unless a call in `more` might change it.
    pub(super) fn assign_text(&mut self, address: Address, value: &Expression) {
        let from = if let ExpressionKind::Concatenate(left, right) = &value.kind
            && let ExpressionKind::Load(place) = &left.kind
            && !has_effects(right)
        {
            let source = self.address_of(place);
            if source == address {
                let append = TextInstruction::Append { address, from: self.text(right) };
                return self.emit_at(Instruction::Text(append), value.span);
            }
            let from = self.load(Location::Memory(source), None);
            self.emit_text(TextInstruction::Push { from });
            self.join(right, value.span);
            self.top_text()
        } else {
            self.text(value)
        };
        self.emit_text(TextInstruction::Store { address, from });
    }

    /// Gives a register that says whether two strings are equal.
    pub(super) fn equal_texts(&mut self, left: &Expression, right: &Expression) -> Register {
        let left = if has_effects(right) {
            self.push_text(left);
            self.top_text()
        } else {
            self.text(left)
        };
        let right = self.text(right);
        self.produce(None, |to| Instruction::Text(TextInstruction::Equal { to, left, right }))
    }

    /// Joins `right` to the string on top of the stack.
    fn join(&mut self, right: &Expression, span: Span) {
        let from = self.text(right);
        self.emit_at(Instruction::Text(TextInstruction::Join { from }), span);
    }

    pub(super) fn literal(&mut self, text: &Arc<str>) -> Handle {
        self.tables.literals.handle(text)
    }

    /// Frees the string that a variable owns, if it is of that type.
    pub(super) fn release(&mut self, id: VariableId) {
        let variable = &self.program[id];
        if let (Type::Text, Binding::Value, &Home::Memory(address)) =
            (&variable.type_, variable.binding, &self.homes[id.index()])
        {
            self.emit_text(TextInstruction::Store { address, from: Register::ZERO });
        }
    }

    pub(super) fn emit_text(&mut self, instruction: TextInstruction) {
        self.emit(Instruction::Text(instruction));
    }
}
