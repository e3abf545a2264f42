//! Compiles Do::Block to MP.
//!
//! There are no helper routines: a `CALL` is always one of the program's own, so the
//! limit on calls falls where it does on the other engines.

/// Writes one instruction.
macro_rules! emit {
    ($emitter:expr, $($text:tt)*) => { $emitter.line(format_args!($($text)*)) };
}

mod comparison;
mod expression;
pub(super) mod layout;
mod place;
mod statement;

use std::fmt::{self, Write};

use self::layout::{Layout, Slot, cells_of};
use crate::ast::{Constant, Fill, MAX_CELLS, Procedure, ProcedureId, Program, VariableId};
use crate::diagnostic::{clipped, printable};
use crate::source::{Source, Span};

/// Up to this many repetitions of an initial value are written out, and more are a loop.
const MAX_UNROLLED_FILL: u32 = 4;
const MAX_COMMENT_LENGTH: usize = 100;
// No block has these labels, since a block's starts with `block_`.
const INDEX_OUT_OF_RANGE: &str = "index_out_of_range";
const TOO_MUCH_DATA: &str = "too_much_data";

/// With a source, each of its lines comes as a comment before its code.
pub(in crate::machine) fn emit(program: &Program, source: Option<&Source>) -> String {
    Emitter::run(program, source, None).text
}

/// The code, and where each of its lines comes from.
pub(in crate::machine) fn emit_with_origins(program: &Program) -> (String, Vec<Origin>) {
    let emitter = Emitter::run(program, None, Some(Vec::new()));
    (emitter.text, emitter.origins.unwrap_or_default())
}

/// What a line of code was emitted for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    /// Absent for code that the whole program shares.
    pub span: Option<Span>,
    pub procedure: ProcedureId,
    /// How many cells above the locals hold the bounds of loops.
    pub held: usize,
}

struct Emitter<'program> {
    program: &'program Program,
    source: Option<&'program Source>,
    layout: Layout,
    /// The block being compiled.
    procedure: ProcedureId,
    /// What is being compiled.
    span: Option<Span>,
    text: String,
    /// One for each line of the text, if they are wanted.
    origins: Option<Vec<Origin>>,
    labels: u32,
    /// The cells above the locals in which the loops under way keep their bounds.
    held: i64,
    checks_indexes: bool,
    last_comment: usize,
}

/// Says what it is for, and has a number that makes it unique.
#[derive(Clone, Copy)]
struct Label(&'static str, u32);

impl fmt::Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}_{}", self.0, self.1)
    }
}

impl<'program> Emitter<'program> {
    fn run(
        program: &'program Program,
        source: Option<&'program Source>,
        origins: Option<Vec<Origin>>,
    ) -> Self {
        let mut emitter = Self {
            program,
            source,
            layout: Layout::new(program),
            procedure: program.main,
            span: Some(program[program.main].span),
            text: String::new(),
            origins,
            labels: 0,
            held: 0,
            checks_indexes: false,
            last_comment: 0,
        };
        emitter.main();
        let blocks = (0..program.procedures.len() as u32).map(ProcedureId);
        blocks.filter(|&id| id != program.main).for_each(|id| emitter.block_definition(id));
        emitter.failures();
        emitter
    }

    fn procedure(&self) -> &'program Procedure {
        &self.program[self.procedure]
    }

    fn main(&mut self) {
        let (program, main) = (self.program, self.procedure());
        emit!(self, "INIP");
        self.allocate(self.layout.bottom_cells);
        if let Some(live) = self.layout.live_cells {
            emit!(self, "PUSH {}", program.global_cells() + main.cells);
            emit!(self, "STOR {live}");
        }
        self.initialise(&program.globals);
        self.initialise(&main.locals);
        self.block(&main.body);
        self.paragraph(main.end);
        self.leave();
    }

    fn block_definition(&mut self, id: ProcedureId) {
        self.procedure = id;
        let procedure = self.procedure();
        self.paragraph(procedure.span);
        emit!(self, "LABEL block_{}", procedure.name);
        emit!(self, "INIPR 1");
        if let Some(live) = self.count_live_cells("ADD") {
            emit!(self, "LOAD {live}\nPUSH {MAX_CELLS}\nSUB\nGOTRUE {TOO_MUCH_DATA}");
        }
        self.allocate(cells_of(self.program, &procedure.locals));
        self.initialise(&procedure.locals);
        self.block(&procedure.body);
        self.paragraph(procedure.end);
        self.leave();
    }

    fn leave(&mut self) {
        let cells = self.next_slot().offset;
        if self.is_in_main() {
            return emit!(self, "DMEM {cells}\nHALT");
        }
        self.count_live_cells("SUB");
        if cells > 0 {
            emit!(self, "DMEM {cells}");
        }
        let arguments = cells_of(self.program, &self.procedure().parameters);
        emit!(self, "RET 1,{arguments}");
    }

    /// MP has no instruction to fail with, so these ask for something impossible.
    fn failures(&mut self) {
        self.span = None;
        if self.checks_indexes {
            emit!(self, "\nLABEL {INDEX_OUT_OF_RANGE}\nPUSH 0\nDIV\nHALT");
        }
        if self.layout.live_cells.is_some() {
            emit!(self, "\nLABEL {TOO_MUCH_DATA}\nAMEM {}\nHALT", i32::MAX);
        }
    }

    fn count_live_cells(&mut self, operator: &str) -> Option<Slot> {
        let live = self.layout.live_cells?;
        let cells = self.procedure().cells.min(MAX_CELLS + 1);
        emit!(self, "LOAD {live}\nPUSH {cells}\n{operator}\nSTOR {live}");
        Some(live)
    }

    fn allocate(&mut self, cells: i64) {
        if cells > 0 {
            emit!(self, "AMEM {cells}");
        }
    }

    /// Fresh cells are zero already.
    fn initialise(&mut self, variables: &[VariableId]) {
        for &id in variables {
            let (variable, mut slot) = (&self.program[id], self.layout[id]);
            if !variable.initial.is_empty() {
                self.attribute_to(variable.span);
            }
            for fill in &variable.initial {
                slot = self.fill(id, slot, fill);
            }
        }
    }

    /// Gives the slot after the last that it fills.
    fn fill(&mut self, variable: VariableId, start: Slot, fill: &Fill) -> Slot {
        let type_ = self.program[variable].type_.innermost();
        let stride = fill.values.len() as i64 + i64::from(fill.padding);
        let length = stride * i64::from(fill.times);
        let values = || (0..).zip(&fill.values).filter(|(_, value)| **value != Constant::Int(0));
        if fill.times <= MAX_UNROLLED_FILL {
            for time in 0..i64::from(fill.times) {
                for (offset, value) in values() {
                    self.constant(value, type_);
                    emit!(self, "STOR {}", start + (time * stride + offset));
                }
            }
        } else if values().next().is_some() {
            let (again, [rest, _]) = (self.label("fill"), self.layout.scratch);
            emit!(self, "PUSH {length}\nSTOR {rest}\nLABEL {again}");
            emit!(self, "LOAD {rest}\nPUSH {stride}\nSUB\nSTOR {rest}");
            for (offset, value) in values() {
                emit!(self, "LDDLC {}\nLOAD {rest}\nADD", start.offset + offset);
                self.constant(value, type_);
                emit!(self, "STSTK {}", start.level);
            }
            emit!(self, "LOAD {rest}\nGOTRUE {again}");
        }
        start + length
    }

    fn is_in_main(&self) -> bool {
        self.procedure == self.program.main
    }

    /// Where the next value pushed by a statement lands.
    fn next_slot(&self) -> Slot {
        let first = match self.is_in_main() {
            true => Slot { level: 0, offset: self.layout.bottom_cells },
            false => self.procedure().locals.last().map_or(Slot { level: 1, offset: 0 }, |&last| {
                self.layout[last] + self.program[last].cells() as i64
            }),
        };
        first + self.held
    }

    fn label(&mut self, purpose: &'static str) -> Label {
        self.labels += 1;
        Label(purpose, self.labels)
    }

    /// Sets what follows apart, as the code for `span`.
    fn paragraph(&mut self, span: Span) {
        emit!(self, "");
        self.attribute_to(span);
    }

    /// Makes what follows the code for `span`, with its line in a comment if there is a source.
    fn attribute_to(&mut self, span: Span) {
        self.span = Some(span);
        let Some(source) = self.source else { return };
        let line = source.line_of(span.start);
        if std::mem::replace(&mut self.last_comment, line) != line {
            let text = clipped(source.slice(source.line_span(line)).trim(), MAX_COMMENT_LENGTH);
            emit!(self, "// {line}: {}", printable(&text.replace('\t', " ")));
        }
    }

    fn line(&mut self, text: fmt::Arguments) {
        let start = self.text.len();
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.text, "{text}");
        if let Some(origins) = &mut self.origins {
            let held = self.held as usize;
            let origin = Origin { span: self.span, procedure: self.procedure, held };
            origins.extend(self.text[start..].matches('\n').map(|_| origin));
        }
    }
}
