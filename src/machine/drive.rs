//! What both emulators share: the loop, its limits, the trace, and how a run stops.

use std::io::Write;

use super::messages::*;
use crate::diagnostic::{Diagnostic, clipped, printable};
use crate::memory::OutOfMemory;
use crate::runtime::{Console, Trap};
use crate::source::{Source, Span};

/// How many cells, from the top, a line of the trace shows.
const MAX_TRACED_CELLS: usize = 16;
const MAX_TRACED_LENGTH: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    /// The most instructions that may run.
    pub max_steps: Option<u64>,
}

/// Why a run ended before its code said so.
#[derive(Clone, Debug)]
pub(crate) struct Stop {
    pub cause: Cause,
    /// Points into the stack code.
    pub diagnostic: Box<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cause {
    /// What could stop any engine: a division by zero, bad input, a limit.
    Trap(Trap),
    /// The code broke a rule of the machine, so the compiler that wrote it is wrong.
    BadCode,
    /// [`Options::max_steps`] ran out.
    StepLimit,
}

/// Boxed, so that the usual outcome fits in registers.
pub(super) type Execution<Output = ()> = Result<Output, Box<Stop>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    Continue,
    Halt,
}

pub(super) trait Processor {
    /// The index of the instruction that runs next.
    fn position(&self) -> usize;
    fn step(&mut self, console: &mut Console) -> Execution<Flow>;
    fn stack_height(&self) -> usize;
    fn show_cell(&self, index: usize) -> String;
    /// What a trace shows beside the stack.
    fn show_registers(&self) -> String;
}

pub(super) struct Tracer<'run> {
    pub source: &'run Source,
    pub sink: &'run mut dyn Write,
}

pub(super) fn run(
    mut processor: impl Processor,
    spans: &[Span],
    console: &mut Console,
    options: Options,
    mut tracer: Option<Tracer>,
) -> Result<(), Stop> {
    let deadline = console.deadline().cloned();
    let is_watched = deadline.is_some() || options.max_steps.is_some() || tracer.is_some();
    let (mut steps, mut last) = (0, 0);
    let mut run = || -> Execution {
        while processor.position() < spans.len() {
            last = processor.position();
            if is_watched {
                if options.max_steps == Some(steps) {
                    let diagnostic = Box::new(STEP_LIMIT.whole_file().with("limit", steps));
                    return Err(Box::new(Stop { cause: Cause::StepLimit, diagnostic }));
                }
                steps += 1;
                deadline.as_ref().map_or(Ok(()), |deadline| deadline.check())?;
            }
            let flow = processor.step(console)?;
            if let Some(tracer) = &mut tracer {
                console.flush()?;
                tracer.show(spans[last], &processor)?;
            }
            if flow == Flow::Halt {
                return Ok(());
            }
        }
        Err(RAN_OFF_THE_END.whole_file().hint(&END_WITH_STOP).into())
    };
    run().map_err(|mut stop| {
        if !matches!(stop.cause, Cause::Trap(Trap::OutputClosed | Trap::OutputFailed(_))) {
            stop.diagnostic.span = Some(spans[last]);
        }
        *stop
    })
}

impl Tracer<'_> {
    #[cold]
    fn show(&mut self, instruction: Span, processor: &impl Processor) -> Result<(), Trap> {
        let shown = |text: &str| printable(&clipped(text, MAX_TRACED_LENGTH));
        let height = processor.stack_height();
        let first = height.saturating_sub(MAX_TRACED_CELLS);
        let cells: Vec<_> =
            (first..height).map(|index| shown(&processor.show_cell(index))).collect();
        let line = format!(
            "{:>5}  {:<24} {:<14} [{}{}]\n",
            self.source.line_of(instruction.start),
            shown(self.source.slice(instruction)),
            processor.show_registers(),
            if first > 0 { "…, " } else { "" },
            cells.join(", "),
        );
        self.sink.write_all(line.as_bytes()).map_err(|error| Trap::from_output_error(&error))
    }
}

impl From<Trap> for Box<Stop> {
    #[cold]
    fn from(trap: Trap) -> Self {
        let diagnostic = Box::new(trap.to_diagnostic(None));
        Self::new(Stop { cause: Cause::Trap(trap), diagnostic })
    }
}

impl From<OutOfMemory> for Box<Stop> {
    #[cold]
    fn from(error: OutOfMemory) -> Self {
        Trap::from(error).into()
    }
}

impl From<Diagnostic> for Box<Stop> {
    #[cold]
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(Stop { cause: Cause::BadCode, diagnostic: Box::new(diagnostic) })
    }
}
