//! Strings, which are evaluated on a stack of their own.

use std::sync::Arc;

use super::Lowering;
use super::variable::Home;
use crate::ast::{Binding, Constant, Expression, ExpressionKind, Type, VariableId};
use crate::vm::bytecode::{Instruction, TextId, TextInstruction};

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
                this.push_text(right);
                this.emit_at(Instruction::Text(TextInstruction::Join), expression.span);
            }
            ExpressionKind::Read(unit) => {
                this.emit_at(Instruction::Text(TextInstruction::Read(*unit)), expression.span)
            }
            ExpressionKind::Call(call) => this.call(call, None),
            _ => unreachable!("no other expression gives a string"),
        });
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
