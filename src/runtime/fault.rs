//! Run-time errors.

use std::io;

use crate::ast::{ProcedureId, Program, Type};
use crate::diagnostic::catalog::*;
use crate::diagnostic::{CallRun, Code, Diagnostic, Phrase};
use crate::memory::OutOfMemory;
use crate::source::Span;

/// How many runs of calls a diagnostic keeps from each end of a long chain.
const CALLS_KEPT: usize = 8;

/// Why a run cannot go on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Trap {
    // The program is wrong.
    DivisionByZero,
    IndexOutOfRange {
        index: i32,
        length: u32,
    },
    NegativeExponent(i32),
    NullPointer,
    MissingReturn,
    // Its input is wrong.
    BadInput {
        found: String,
        expected: Type,
    },
    EndOfInput {
        expected: Type,
    },
    InputOutOfRange {
        found: String,
    },
    InputTooLong {
        found: String,
        longest: usize,
    },
    // It has used up something that has a limit.
    TooManyCalls,
    TooMuchData,
    TooMuchText,
    TimedOut,
    // The system has failed it.
    OutOfMemory,
    /// Nobody reads the output any more, as after `| head`. Not worth a message.
    OutputClosed,
    OutputFailed(io::ErrorKind),
    InputFailed(io::ErrorKind),
}

/// A trap, with where it happened and how the run got there.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    pub trap: Trap,
    /// Absent when no statement is to blame, as when the last flush fails.
    pub span: Option<Span>,
    /// Every call under way, innermost first. A call refused by a limit is not one.
    pub calls: Vec<CallSite>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CallSite {
    pub procedure: ProcedureId,
    pub span: Span,
}

impl Trap {
    pub fn at(self, span: Span) -> Fault {
        Fault { trap: self, span: Some(span), calls: Vec::new() }
    }

    pub fn from_output_error(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::OutputClosed,
            kind => Self::OutputFailed(kind),
        }
    }

    pub fn to_diagnostic(&self, span: Option<Span>) -> Diagnostic {
        let raise =
            |code: &'static Code| span.map_or_else(|| code.whole_file(), |span| code.at(span));
        match self {
            Self::DivisionByZero => raise(&DIVISION_BY_ZERO),
            Self::IndexOutOfRange { index, length } => {
                raise(&INDEX_OUT_OF_RANGE).with("index", index).with("last", length - 1)
            }
            Self::NegativeExponent(exponent) => {
                raise(&NEGATIVE_EXPONENT).with("exponent", exponent)
            }
            Self::NullPointer => raise(&NULL_POINTER),
            Self::MissingReturn => raise(&MISSING_RETURN),
            Self::BadInput { found, expected } => {
                raise(&BAD_INPUT).with("found", found).with("expected", describe(expected))
            }
            Self::EndOfInput { expected } => {
                raise(&END_OF_INPUT).with("expected", describe(expected))
            }
            Self::InputOutOfRange { found } => raise(&INPUT_OUT_OF_RANGE).with("found", found),
            Self::InputTooLong { found, longest } => {
                raise(&INPUT_TOO_LONG).with("found", found).with("longest", longest)
            }
            Self::TooManyCalls => raise(&TOO_MANY_CALLS).hint(&CHECK_RECURSION),
            Self::TooMuchData => raise(&TOO_MUCH_DATA),
            Self::TooMuchText => raise(&TOO_MUCH_TEXT),
            Self::TimedOut => raise(&TIMED_OUT),
            Self::OutOfMemory => raise(&OUT_OF_MEMORY),
            Self::OutputClosed => {
                OUTPUT_FAILED.whole_file().with("reason", io::ErrorKind::BrokenPipe)
            }
            Self::OutputFailed(kind) => OUTPUT_FAILED.whole_file().with("reason", reason(*kind)),
            Self::InputFailed(kind) => raise(&INPUT_FAILED).with("reason", reason(*kind)),
        }
    }
}

fn describe(expected: &Type) -> &'static Phrase {
    match expected {
        Type::Int => &INPUT_INTEGER,
        Type::Real => &INPUT_REAL,
        Type::Char => &INPUT_CHARACTER,
        Type::Bool => &INPUT_TRUTH,
        _ => &INPUT_TEXT,
    }
}

impl From<OutOfMemory> for Trap {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl From<OutOfMemory> for Fault {
    fn from(error: OutOfMemory) -> Self {
        Trap::from(error).into()
    }
}

impl From<Trap> for Fault {
    fn from(trap: Trap) -> Self {
        Self { trap, span: None, calls: Vec::new() }
    }
}

impl Fault {
    pub fn to_diagnostic(&self, program: &Program) -> Diagnostic {
        let mut runs: Vec<_> = self.calls.chunk_by(|inner, outer| inner == outer).collect();
        let left_out = CALLS_KEPT..runs.len().saturating_sub(CALLS_KEPT);
        if !left_out.is_empty() {
            runs.drain(left_out);
        }
        let mut diagnostic = self.trap.to_diagnostic(self.span);
        diagnostic.calls.extend(runs.iter().map(|run| CallRun {
            procedure: program[run[0].procedure].name.clone(),
            span: run[0].span,
            times: run.len(),
        }));
        diagnostic
    }
}
