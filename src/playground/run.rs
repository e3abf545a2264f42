//! Running to the end, within limits that keep a page usable.

use std::io::{self, Write};
use std::time::Duration;

use serde::Serialize;

use super::document::Document;
use super::problem::EditorDiagnostic;
use crate::ast::Program;
use crate::diagnostic::Diagnostic;
use crate::engine::Engine;
use crate::machine::{Cause, Code, Options};
use crate::runtime::{Console, Fault, Trap};

const TIME_LIMIT: Duration = Duration::from_secs(10);
pub(super) const MAX_OUTPUT_BYTES: usize = 256 << 10;

#[derive(Serialize)]
pub(super) struct Ending {
    pub kind: EndingKind,
    pub problems: Vec<EditorDiagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum EndingKind {
    Finished,
    Rejected,
    Failed,
    TimedOut,
    Flooded,
    /// These two end only stepping.
    TooManySteps,
    TooDeep,
}

pub(super) struct Streams<'io> {
    pub input: &'io [u8],
    pub output: &'io mut dyn Write,
}

impl Streams<'_> {
    /// Gives `work` a console, whose output has a limit and is all written afterwards.
    pub fn on_console<Output>(mut self, work: impl FnOnce(&mut Console) -> Output) -> Output {
        let mut output = Limited { sink: self.output, room: MAX_OUTPUT_BYTES };
        let mut console = Console::new(&mut self.input, &mut output).with_timeout(Some(TIME_LIMIT));
        let result = work(&mut console);
        // Nothing is buffered in a browser, so there the run has met any failure itself.
        let _ = console.flush();
        result
    }
}

/// Fails once it is full: `write_all` takes a write of nothing as an error.
struct Limited<'io> {
    sink: &'io mut dyn Write,
    room: usize,
}

impl Write for Limited<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.sink.write(&bytes[..bytes.len().min(self.room)])?;
        self.room -= written;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

impl Document {
    pub fn run_on(&self, engine: Engine, program: &Program, streams: Streams) -> Ending {
        self.ending_of(streams.on_console(|console| engine.run(program, console)), program)
    }

    pub fn ending_of(&self, result: Result<(), Fault>, program: &Program) -> Ending {
        let Err(fault) = result else { return self.ending(EndingKind::Finished, None) };
        let error = fault.to_diagnostic(program);
        let cited = self.language.map(|language| language.cite(error));
        self.ending(kind_of(&fault.trap), cited)
    }

    pub fn ending(&self, kind: EndingKind, error: Option<Diagnostic>) -> Ending {
        // The page words these in its own way.
        let error =
            error.filter(|_| !matches!(kind, EndingKind::Flooded | EndingKind::TooManySteps));
        Ending { kind, problems: self.problems(error.as_ref()) }
    }
}

/// How stack code ends, and the error in it.
pub(super) fn run_code(
    code: &Code,
    options: Options,
    streams: Streams,
) -> (EndingKind, Option<Diagnostic>) {
    let Err(stop) = streams.on_console(|console| code.run(console, options)) else {
        return (EndingKind::Finished, None);
    };
    let kind = match &stop.cause {
        Cause::Trap(trap) => kind_of(trap),
        Cause::BadCode => EndingKind::Failed,
        Cause::StepLimit => EndingKind::TooManySteps,
    };
    (kind, Some(*stop.diagnostic))
}

fn kind_of(trap: &Trap) -> EndingKind {
    match trap {
        Trap::TimedOut => EndingKind::TimedOut,
        Trap::OutputFailed(_) => EndingKind::Flooded,
        _ => EndingKind::Failed,
    }
}
