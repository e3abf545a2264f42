//! The desk check: each command as it runs, and the values that it changes.

use std::io::Write;

use super::Interpreter;
use super::environment::Home;
use crate::ast::{
    Binding, Call, Count, Expression, ExpressionKind, OutputFormat, Place, Statement,
    StatementKind, Step, Type,
};
use crate::diagnostic::{clipped, printable};
use crate::runtime::{Trap, format_real};
use crate::source::{Source, Span};

/// Deeper calls are indented no further.
const MAX_INDENT: usize = 30;
const LONGEST_TEXT: usize = 100;

pub(super) struct Tracer<'run> {
    source: &'run Source,
    sink: &'run mut dyn Write,
    /// Why a row could not be written. The run ends at its next loop or call.
    pub failure: Option<Trap>,
}

impl<'run> Tracer<'run> {
    pub fn new(source: &'run Source, sink: &'run mut dyn Write) -> Self {
        Self { source, sink, failure: None }
    }
}

impl Interpreter<'_, '_> {
    /// Runs `step` if this run is traced.
    #[inline(always)]
    pub(super) fn trace(&mut self, step: impl FnOnce(&mut Self)) {
        if self.tracer.is_some() {
            step(self);
        }
    }

    /// Assignments, tests and loops are shown with their values, once they have them.
    #[cold]
    pub(super) fn trace_command(&mut self, statement: &Statement) {
        let is_shown = match &statement.kind {
            StatementKind::Evaluate(value) => !matches!(value.kind, ExpressionKind::Call(_)),
            // A line end that a front end added has no text of its own.
            StatementKind::Write { .. } | StatementKind::Return(_) => {
                !statement.span.range().is_empty()
            }
            _ => false,
        };
        if is_shown {
            self.emit(statement.span, "");
        }
    }

    #[cold]
    pub(super) fn trace_change(&mut self, span: Span, target: &Place, address: usize) {
        let name = self.name_of(target, address);
        if !name.is_empty() {
            self.emit(span, &format!("{name} = {}", self.shown(&target.type_, address)));
        }
    }

    #[cold]
    pub(super) fn trace_test(&mut self, condition: &Expression, holds: bool) {
        self.emit(condition.span, if holds { "true" } else { "false" });
    }

    #[cold]
    pub(super) fn trace_pass(&mut self, count: &Expression, pass: i32, passes: i32) {
        self.emit(count.span, &format!("{pass}/{passes}"));
    }

    #[cold]
    pub(super) fn trace_counter(&mut self, count: &Count, address: usize) {
        let counter = &self.program[count.counter];
        let change = format!("{} = {}", counter.name, self.shown(&counter.type_, address));
        self.emit(count.first.span.to(count.last.span), &change);
    }

    /// Runs in the new frame, where the parameters have their values.
    #[cold]
    pub(super) fn trace_entry(&mut self, call: &Call) {
        let parameters =
            self.program[call.procedure].parameters.iter().take(LONGEST_TEXT).map(|&id| {
                let parameter = &self.program[id];
                let mark = if parameter.binding == Binding::Value { "" } else { "&" };
                format!(
                    "{mark}{} = {}",
                    parameter.name,
                    self.shown(&parameter.type_, self.environment[id].address)
                )
            });
        self.emit(call.span, &parameters.collect::<Vec<_>>().join(", "));
    }

    /// The target with the values of its indexes, worked back from where it was found.
    fn name_of(&self, target: &Place, address: usize) -> String {
        let Home { address: start, lengths, mut type_ } = self.environment[target.variable];
        let mut name = self.program[target.variable].name.clone();
        let mut offset = address.wrapping_sub(start);
        for (position, step) in target.steps.iter().enumerate() {
            match (step, type_) {
                (Step::Index(_), Type::Array(array)) => {
                    let stride = lengths.map_or(array.stride as usize, |at| {
                        let later = at + position + 1..at + target.steps.len();
                        later.map(|length| self.memory[length].size()).product()
                    });
                    name += &format!("[{}]", offset / stride);
                    (offset, type_) = (offset % stride, &array.element);
                }
                (Step::Field(position), Type::Record(record)) => {
                    let field = &record.fields[*position];
                    name += &format!(".{}", field.name);
                    (offset, type_) = (offset - field.offset as usize, &field.type_);
                }
                _ => return format!("*{name}"),
            }
        }
        name
    }

    fn shown(&self, type_: &Type, address: usize) -> String {
        let cell = self.memory[address];
        match type_ {
            Type::Int | Type::Bool => cell.int().to_string(),
            Type::Char if cell.int() == 0 => r"'\0'".to_owned(),
            Type::Char => format!("'{}'", (cell.int() as u8).escape_ascii()),
            Type::Real => format_real(cell.real(), OutputFormat::Shortest),
            Type::Text => {
                format!("\"{}\"", clipped(&self.memory.text(address).content(), LONGEST_TEXT))
            }
            Type::Array(_) => "[…]".to_owned(),
            Type::Record(_) => "{…}".to_owned(),
            Type::Pointer(_) | Type::Void => "^…".to_owned(),
        }
    }

    fn emit(&mut self, span: Span, effect: &str) {
        let Some(Tracer { source, sink, failure }) = &mut self.tracer else { return };
        let line = source.line_of(span.start);
        let whole = source.slice(source.line_span(line)).trim();
        // A line with room for little else is shown whole, since that is how it is read.
        let text = if whole.len() <= LONGEST_TEXT { whole } else { source.slice(span) };
        let indent = 2 * self.calls_under_way.min(MAX_INDENT);
        let command = format!(
            "{:indent$}{}",
            "",
            printable(&clipped(&text.replace(['\t', '\n'], " "), LONGEST_TEXT))
        );
        let row = match effect {
            "" => format!("{line:>4} | {command}\n"),
            _ => format!("{line:>4} | {command:<44} | {}\n", printable(effect)),
        };
        if let Err(error) = sink.write_all(row.as_bytes()) {
            *failure = Some(Trap::from_output_error(&error));
        }
    }
}
