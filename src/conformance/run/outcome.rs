//! What comes of giving a program to an implementation.

use std::io::{self, Write};
use std::sync::Arc;

use crate::diagnostic::{Phase, Phrase};
use crate::machine::Notation;
use crate::suite::expectation::{Expectation, Finding};

/// More output than this, from one program, is a flood.
pub(crate) const MAX_OUTPUT_BYTES: usize = 8 << 20;

catalog! {
    phrases {
        ACCEPTED: "accepted", "aceito";
        REJECTED: "rejected", "rejeitado";
        RUN_TIME_ERROR: "run-time error", "erro de execução";
        TIMED_OUT: "timed out", "tempo esgotado";
        CRASHED: "crashed", "término anormal";
        FLOODED: "flood of output", "saída excessiva";
        NO_OBJECT: "no object file", "sem arquivo objeto";
        BAD_OBJECT: "invalid stack code", "código de pilha inválido";
        NOT_STARTED: "could not be started", "não pôde ser iniciado";
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Outcome {
    pub ending: Ending,
    pub output: Vec<u8>,
    /// Warnings and then errors. Only our own engines give them.
    pub findings: Vec<Finding>,
    /// Whatever else it said, already made printable. Never judged.
    pub remarks: String,
    /// The one line of an external implementation's remarks that says what went wrong.
    pub complaint: String,
    /// An external compiler accepted the program, so the ending is that of the code it wrote.
    pub is_compiled: bool,
    /// That code, unless it is too long to keep.
    pub object: Option<Arc<ObjectFile>>,
}

/// Stack code as a compiler wrote it.
#[derive(Debug, PartialEq)]
pub(crate) struct ObjectFile {
    pub name: String,
    pub bytes: Vec<u8>,
    pub notation: Notation,
}

/// Only the first three can ever be right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Ending {
    /// And run to its end, where it was run at all.
    Accepted,
    Rejected,
    RunTimeError,
    #[serde(rename = "timeout")]
    TimedOut,
    #[serde(rename = "crash")]
    Crashed,
    #[serde(rename = "flood")]
    Flooded,
    /// A compiler accepted the program and wrote no code.
    NoObject,
    /// The code cannot be read, or breaks a rule of the machine.
    BadObject,
    NotStarted,
}

impl Outcome {
    pub fn new(ending: Ending, output: Vec<u8>, remarks: String) -> Self {
        Self {
            ending,
            output,
            findings: Vec::new(),
            remarks,
            complaint: String::new(),
            is_compiled: false,
            object: None,
        }
    }

    /// Whether the program was found valid, whatever came of running it.
    pub fn is_accepted(&self) -> bool {
        self.is_compiled || matches!(self.ending, Ending::Accepted | Ending::RunTimeError)
    }
}

impl Ending {
    pub fn expected(expectation: &Expectation) -> Self {
        match expectation.error.as_ref().map(|error| error.phase) {
            None => Self::Accepted,
            Some(Phase::Run) => Self::RunTimeError,
            Some(_) => Self::Rejected,
        }
    }

    pub fn phrase(self) -> &'static Phrase {
        match self {
            Self::Accepted => &ACCEPTED,
            Self::Rejected => &REJECTED,
            Self::RunTimeError => &RUN_TIME_ERROR,
            Self::TimedOut => &TIMED_OUT,
            Self::Crashed => &CRASHED,
            Self::Flooded => &FLOODED,
            Self::NoObject => &NO_OBJECT,
            Self::BadObject => &BAD_OBJECT,
            Self::NotStarted => &NOT_STARTED,
        }
    }
}

/// Collects output, and fails rather than take a flood.
#[derive(Default)]
pub(crate) struct CappedOutput(pub Vec<u8>);

impl Write for CappedOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_OUTPUT_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
