//! Makes up the input as it is read, and gathers the output.

use super::{Evaluation, Oracle};
use crate::ast::OutputFormat;
use crate::difftest::tree::{Feature, Question};
use crate::difftest::tree::{Type, Value};
use crate::runtime::format_real;

impl Oracle<'_> {
    /// Adds the datum to the input, on a line of its own unless it is read as a byte. No
    /// such byte could go on the number before it.
    pub(super) fn read(&mut self, type_: Type, datum: Option<&Value>) -> Evaluation<Value> {
        let is_byte = type_ == Type::Char && self.transfers_bytes();
        self.memory.lowest_change = 0;
        self.input_has_ended |= datum.is_none();
        let Some(datum) = datum.filter(|_| !self.input_has_ended) else {
            let error = self.error(Question::Input);
            return if is_byte { Ok(Value::Int(-1)) } else { Err(error) };
        };
        let is_first = self.prediction.input.is_empty();
        self.raise_if(type_ != Type::Int && !(is_first && is_byte), Question::Input);
        let text = self.spelt(datum, OutputFormat::Shortest);
        self.prediction.input.extend((!is_first && !is_byte).then_some(b'\n'));
        self.prediction.input.extend(text);
        Ok(self.note(datum.clone()))
    }

    pub(super) fn show(&mut self, value: Value) {
        let is_number = self.transfers_bytes() && value.type_() != Type::Real;
        let value = if is_number { self.convert(value, Type::Int) } else { value };
        self.write(&value);
        if self.tree.separates || self.tree.profile.ends_lines {
            self.prediction.output.push(if self.transfers_bytes() { b' ' } else { b'\n' });
        }
    }

    pub(super) fn write(&mut self, value: &Value) {
        self.memory.lowest_change = 0;
        self.raise_if(value.type_() == Type::Real, Question::RealOutput);
        let is_control = matches!(value, Value::Char(byte) if !matches!(byte, b'\n' | b' '..=b'~'));
        self.raise_if(is_control, Question::ControlOutput);
        let text = self.spelt(value, self.tree.profile.real_format);
        self.prediction.output.extend(text);
    }

    fn spelt(&self, value: &Value, real_format: OutputFormat) -> Vec<u8> {
        match value {
            Value::Int(value) => value.to_string().into(),
            Value::Real(value) => format_real(*value, real_format).into(),
            Value::Char(byte) => vec![*byte],
            Value::Bool(truth) => {
                self.tree.profile.truths.unwrap_or(["0", "1"])[usize::from(*truth)].into()
            }
            Value::Text(text) => text.as_bytes().into(),
        }
    }

    fn transfers_bytes(&self) -> bool {
        self.tree.profile.has(Feature::ByteTransfers)
    }
}
