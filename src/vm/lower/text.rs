//! Strings, which are evaluated on a stack of their own.

use std::sync::Arc;

use super::Lowering;
use super::expression::has_effects;
use super::variable::Home;
use crate::ast::{Binding, Constant, Expression, ExpressionKind, Type, VariableId};
use crate::source::Span;
use crate::vm::bytecode::{Address, Instruction, TextId, TextInstruction};

impl Lowering<'_> {
    pub(super) fn push_text(&mut self, expression: &Expression) {
        self.scoped(|this| match &expression.kind {
            ExpressionKind::Constant(Constant::Text(text)) => {
                let literal = this.literal(text);
                this.emit_text(TextInstruction::Literal(literal));
            }
            ExpressionKind::Load(place) => {
                let address = this.address_of(place);
                this.emit_text(TextInstruction::Load(address));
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
        });
    }

    /// `s := s ++ more` appends to `s` where it is, unless a call in `more` might change it.
    pub(super) fn assign_text(&mut self, target: Address, value: &Expression) {
        if let ExpressionKind::Concatenate(left, right) = &value.kind
            && let ExpressionKind::Load(place) = &left.kind
            && !has_effects(right)
        {
            let source = self.address_of(place);
            if source == target {
                self.push_text(right);
                return self
                    .emit_at(Instruction::Text(TextInstruction::Append(target)), value.span);
            }
            self.emit_text(TextInstruction::Load(source));
            self.join(right, value.span);
        } else {
            self.push_text(value);
        }
        self.emit_text(TextInstruction::Store(target));
    }

    /// Joins `right` to the string on top of the stack.
    fn join(&mut self, right: &Expression, span: Span) {
        self.push_text(right);
        self.emit_at(Instruction::Text(TextInstruction::Join), span);
    }

    pub(super) fn literal(&mut self, text: &Arc<str>) -> TextId {
        self.tables.texts.push(Arc::clone(text));
        TextId(self.tables.texts.len() as u32 - 1)
    }

    /// Frees the string that a variable owns, if it is of that type.
    pub(super) fn release(&mut self, id: VariableId) {
        let variable = &self.program[id];
        if let (Type::Text, Binding::Value, &Home::Memory(address)) =
            (&variable.type_, variable.binding, &self.homes[id.index()])
        {
            self.emit_text(TextInstruction::Release(address));
        }
    }

    pub(super) fn emit_text(&mut self, instruction: TextInstruction) {
        self.emit(Instruction::Text(instruction));
    }
}
