//! Expressions, as values and as jumps.

use super::{Emitter, Label};
use crate::ast::*;
use crate::runtime::format_real;

/// Multiplying by this leaves only the low byte, and dividing back extends its sign.
const BYTE_TO_TOP: i32 = 1 << 24;

impl Emitter<'_> {
    /// Pushes the value.
    pub(super) fn value(&mut self, expression: &Expression) {
        let is_real = expression.type_ == Type::Real;
        match &expression.kind {
            ExpressionKind::Constant(constant) => self.constant(constant, &expression.type_),
            ExpressionKind::Load(place) => {
                let access = self.access(place);
                self.load(access);
            }
            ExpressionKind::Convert(Conversion::Widen, operand) => self.value(operand),
            ExpressionKind::Convert(Conversion::ToChar, operand) => {
                self.value(operand);
                emit!(self, "PUSH {BYTE_TO_TOP}\nMUL\nPUSH {BYTE_TO_TOP}\nDIV");
            }
            // `0.0 - x` would lose the sign of a zero.
            ExpressionKind::Negate(operand) if is_real => {
                self.value(operand);
                emit!(self, "PUSH -1.0\nMULF");
            }
            ExpressionKind::Negate(operand) => match integer_constant(expression) {
                Some(value) => emit!(self, "PUSH {value}"),
                None => {
                    emit!(self, "PUSH 0");
                    self.value(operand);
                    emit!(self, "SUB");
                }
            },
            ExpressionKind::Arithmetic(operator, left, right) => {
                self.value(left);
                self.value(right);
                emit!(self, "{}{}", mnemonic(*operator), if is_real { "F" } else { "" });
            }
            ExpressionKind::Convert(Conversion::ToBool, _)
            | ExpressionKind::Not(_)
            | ExpressionKind::Compare(..)
            | ExpressionKind::Logic(..) => {
                let (holds, end) = (self.label("true"), self.label("endbool"));
                self.jump_if(expression, true, holds);
                emit!(self, "PUSH 0\nGOTO {end}\nLABEL {holds}\nPUSH 1\nLABEL {end}");
            }
            ExpressionKind::Read(InputUnit::Byte) => emit!(self, "GET_C"),
            ExpressionKind::Read(_) => emit!(self, "GET_{}", if is_real { "F" } else { "I" }),
            ExpressionKind::Call(call) => self.call(call),
            ExpressionKind::Address(_)
            | ExpressionKind::Concatenate(..)
            | ExpressionKind::Convert(Conversion::ToReal, _) => {
                unreachable!("Do::Block has no pointers, strings or conversion to real")
            }
        }
    }

    /// Jumps if the condition's truth is `wanted`, and otherwise goes on.
    pub(super) fn jump_if(&mut self, condition: &Expression, wanted: bool, target: Label) {
        match &condition.kind {
            ExpressionKind::Not(operand) => self.jump_if(operand, !wanted, target),
            ExpressionKind::Compare(comparison, left, right) => {
                self.compare(*comparison, left, right, wanted, target)
            }
            ExpressionKind::Logic(logic, left, right) => {
                let deciding = match logic {
                    Logic::And => false,
                    Logic::Or => true,
                    _ => unreachable!("Do::Block's logic short-circuits"),
                };
                if deciding == wanted {
                    self.jump_if(left, wanted, target);
                    self.jump_if(right, wanted, target);
                } else {
                    let decided = self.label(if deciding { "or" } else { "and" });
                    self.jump_if(left, deciding, decided);
                    self.jump_if(right, wanted, target);
                    emit!(self, "LABEL {decided}");
                }
            }
            // `GOTRUE` would miss a negative int.
            ExpressionKind::Convert(Conversion::ToBool, operand) => {
                self.value(operand);
                self.branch("GOFALSE", !wanted, target);
            }
            _ => {
                self.value(condition);
                emit!(self, "{} {target}", if wanted { "GOTRUE" } else { "GOFALSE" });
            }
        }
    }

    /// Pops, and jumps if `instruction` would, or with `wanted` false if it would not.
    pub(super) fn branch(&mut self, instruction: &str, wanted: bool, target: Label) {
        self.decide(wanted, target, |this, holds, _| emit!(this, "{instruction} {holds}"));
    }

    /// `test` jumps to its first label if something holds. If not, it jumps to its
    /// second or goes on. This makes that into one jump, taken if the truth is `wanted`.
    pub(super) fn decide(
        &mut self,
        wanted: bool,
        target: Label,
        test: impl FnOnce(&mut Self, Label, Label),
    ) {
        let (start, next) = (self.text.len(), self.label("next"));
        if wanted {
            test(self, target, next);
        } else {
            test(self, next, target);
            emit!(self, "GOTO {target}");
        }
        if self.text[start..].contains(&format!(" {next}\n")) {
            emit!(self, "LABEL {next}");
        }
    }

    pub(super) fn constant(&mut self, constant: &Constant, type_: &Type) {
        match *constant {
            Constant::Int(value) => match u8::try_from(value).map(char::from) {
                Ok(letter) if *type_ == Type::Char && is_plain(letter) => {
                    emit!(self, "PUSH '{letter}'")
                }
                _ => emit!(self, "PUSH {value}"),
            },
            Constant::Real(value) if value.is_finite() => {
                emit!(self, "PUSH {}", format_real(value, OutputFormat::Shortest))
            }
            Constant::Real(value) => emit!(self, "PUSH {:.1}\nPUSH 0.0\nDIVF", value.signum()),
            Constant::Text(_) => unreachable!("Do::Block has no string values"),
        }
    }

    fn call(&mut self, call: &Call) {
        for argument in &call.arguments {
            match argument {
                Argument::Value(value) => self.value(value),
                Argument::Reference(place) => self.reference(place.variable),
            }
        }
        let name = &self.program[call.procedure].name;
        emit!(self, "CALL block_{name}");
    }
}

/// The value of an integer literal, with its sign.
pub(super) fn integer_constant(expression: &Expression) -> Option<i32> {
    let literal = |expression: &Expression| match expression.kind {
        ExpressionKind::Constant(Constant::Int(value)) => Some(value),
        _ => None,
    };
    match &expression.kind {
        ExpressionKind::Negate(operand) => literal(operand).map(i32::wrapping_neg),
        _ => literal(expression),
    }
}

/// Whether any reader of MP would take this character between quotes.
fn is_plain(character: char) -> bool {
    character.is_ascii_graphic() && !matches!(character, '\'' | '\\')
}

fn mnemonic(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Add => "ADD",
        Arithmetic::Subtract => "SUB",
        Arithmetic::Multiply => "MUL",
        Arithmetic::Divide => "DIV",
        _ => unreachable!("Do::Block has four arithmetic operators"),
    }
}
