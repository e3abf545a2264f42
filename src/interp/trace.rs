//! The desk check: each statement as it runs, and the values that it changes.

use std::io::Write;

use super::{Event, Location, Observer, State};
use crate::ast::{
    Binding, Call, ExpressionKind, OutputFormat, Place, Statement, StatementKind, Step, Type,
};
use crate::diagnostic::{clipped, printable};
use crate::runtime::{Trap, format_real};
use crate::source::{Source, Span};

/// Deeper calls are indented no further.
const MAX_INDENT: usize = 30;
const MAX_TEXT_LENGTH: usize = 100;

pub(crate) struct Tracer<'run> {
    source: &'run Source,
    sink: &'run mut dyn Write,
    /// By depth of call, the statement that was reached last.
    statements: Vec<Span>,
}

impl<'run> Tracer<'run> {
    pub fn new(source: &'run Source, sink: &'run mut dyn Write) -> Self {
        Self { source, sink, statements: Vec::new() }
    }

    fn write_row(&mut self, span: Span, depth: usize, effect: &str) -> Result<(), Trap> {
        let line = self.source.line_of(span.start);
        let whole = self.source.slice(self.source.line_span(line)).trim();
        // A line with room for little else is shown whole, since that is how it is read.
        let text = if whole.len() <= MAX_TEXT_LENGTH { whole } else { self.source.slice(span) };
        let text =
            printable(&clipped(&text.replace(['\t', '\n'], " "), MAX_TEXT_LENGTH)).to_string();
        let text = " ".repeat(2 * depth.min(MAX_INDENT)) + &text;
        let row = match effect {
            "" => format!("{line:>4} | {text}\n"),
            _ => format!("{line:>4} | {text:<44} | {}\n", printable(effect)),
        };
        self.sink.write_all(row.as_bytes()).map_err(|error| Trap::from_output_error(&error))
    }
}

impl Observer for Tracer<'_> {
    fn observe(&mut self, event: Event, state: &State) -> Result<(), Trap> {
        let (mut span, mut depth) = (event.span(), state.calls_under_way());
        let effect = match event {
            Event::Reached(statement) => {
                self.statements.truncate(depth);
                self.statements.push(span);
                has_no_other_row(statement).then(String::new)
            }
            Event::Assigned(target, location) => {
                span = self.statements[depth];
                let name = name_of(target, location, state);
                // A temporary that a front end added has no name.
                (!name.is_empty()).then(|| format!("{name} = {}", state.show(location)))
            }
            Event::Tested(_, holds) => Some(holds.to_string()),
            Event::Counted { made, passes, .. } => {
                (made == 0 || made < passes).then(|| format!("{}/{passes}", passes.min(made + 1)))
            }
            Event::Stepped(count) => {
                let value = state.show(state.locate(count.counter));
                Some(format!("{} = {value}", state.program[count.counter].name))
            }
            Event::Entered(call) => {
                depth -= 1;
                Some(parameters(call, state))
            }
            Event::Finished(_) => None,
        };
        effect.map_or(Ok(()), |effect| self.write_row(span, depth, &effect))
    }
}

/// Assignments, calls, tests and loops are shown later, with their values.
fn has_no_other_row(statement: &Statement) -> bool {
    match &statement.kind {
        StatementKind::Evaluate(value) => !matches!(value.kind, ExpressionKind::Call(_)),
        // A line end that a front end added has no text of its own.
        StatementKind::Write { .. } | StatementKind::Return(_) => {
            !statement.span.range().is_empty()
        }
        _ => false,
    }
}

fn parameters(call: &Call, state: &State) -> String {
    let shown = state.program[call.procedure].parameters.iter().take(MAX_TEXT_LENGTH).map(|&id| {
        let parameter = &state.program[id];
        let mark = if parameter.binding == Binding::Value { "" } else { "&" };
        format!("{mark}{} = {}", parameter.name, state.show(state.locate(id)))
    });
    shown.collect::<Vec<_>>().join(", ")
}

/// The target with the values of its indexes, worked back from where it was found.
fn name_of(target: &Place, found: Location, state: &State) -> String {
    let Location { address: start, mut type_ } = state.locate(target.variable);
    let mut name = state.program[target.variable].name.clone();
    let mut offset = found.address.wrapping_sub(start) as u64;
    for step in &target.steps {
        match (step, type_) {
            (Step::Index(_), Type::Array(array)) => {
                name += &format!("[{}]", offset / array.stride);
                (offset, type_) = (offset % array.stride, &array.element);
            }
            (Step::Field(position), Type::Record(record)) => {
                let field = &record.fields[*position];
                name += &format!(".{}", field.name);
                (offset, type_) = (offset - field.offset, &field.type_);
            }
            _ => return format!("*{name}"),
        }
    }
    name
}

impl State<'_> {
    /// A value, short enough for one row.
    pub fn show(&self, location: Location) -> String {
        let value = || self.memory.load(location).expect("only a whole array needs memory");
        match location.type_ {
            Type::Int | Type::Bool => value().int().to_string(),
            Type::Char => match value().int() as u8 {
                0 => r"'\0'".to_owned(),
                byte => format!("'{}'", byte.escape_ascii()),
            },
            Type::Real => format_real(value().real(), OutputFormat::Shortest),
            Type::Text => format!("\"{}\"", clipped(&value().text().to_string(), MAX_TEXT_LENGTH)),
            Type::Array(_) => "[…]".to_owned(),
            Type::Record(_) => "{…}".to_owned(),
            Type::Pointer(_) | Type::Void => "^…".to_owned(),
        }
    }
}
