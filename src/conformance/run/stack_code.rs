//! Running stack code, ours or a student's, on our emulators.
//!
//! A student's code is stopped by a count of steps, never by the clock. So it gets the same
//! verdict on any machine, and an endless loop costs little.

use std::io;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::outcome::{CappedOutput, Ending, ObjectFile, Outcome};
use super::reference::{Reference, ending_of};
use crate::diagnostic::{Diagnostic, Locale};
use crate::machine::watch::TiedCode;
use crate::machine::{Cause, Code, Notation, Options};
use crate::runtime::Console;
use crate::source::Source;
use crate::suite::case::Case;

/// The first errors of unreadable code are enough to go on.
const MAX_ERRORS: usize = 3;
const MAX_KEPT_BYTES: usize = 64 << 10;
/// Any code may run this many steps.
const FREE_STEPS: u64 = 100_000;
/// Beyond those, it gets this many for each step that ours runs, and for each cell of data.
const STEPS_PER_STEP_OF_OURS: u64 = 50;
/// If ours runs longer than this, or there is none, each second of the time limit is worth
/// [`STEPS_PER_SECOND`].
const MAX_STEPS_COUNTED: u64 = 1_000_000;
const STEPS_PER_SECOND: f64 = 5e7;

/// What `doblock compile` makes of a case's program.
pub(crate) struct OurCode {
    pub text: Source,
    pub code: Code,
    /// For each line of the text, the line of the program that it belongs to.
    pub source_lines: Vec<Option<usize>>,
    /// How many its variables take, with one call of each procedure.
    cells: u64,
}

impl OurCode {
    /// None if the program is invalid, or if we have no compiler for its language.
    pub fn of(case: &Case) -> Option<Self> {
        let (machine, source) = (case.language.stack_machine?, case.program_source()?);
        let program = case.language.front_end()?.accept(&source)?;
        let TiedCode { text, origins, .. } = TiedCode::new(&program, machine);
        let text = Source::decode("", text.as_bytes()).ok()?;
        let spans = origins.iter().map(|origin| origin.span);
        let frames = program.procedures.iter().map(|procedure| procedure.cells);
        Some(Self {
            code: Code::read(&text).0?,
            text,
            source_lines: spans.map(|span| Some(source.line_of(span?.start))).collect(),
            cells: frames.fold(program.global_cells(), u64::saturating_add),
        })
    }

    /// The most steps that right code for the same program could need.
    fn step_limit(&self, mut input: &[u8]) -> Option<u64> {
        let mut steps = 0;
        self.code.watch(&mut Console::new(&mut input, &mut io::sink()), &mut |_| {
            steps += 1;
            if steps < MAX_STEPS_COUNTED {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        let work = steps.saturating_add(self.cells);
        (work < MAX_STEPS_COUNTED).then(|| FREE_STEPS + STEPS_PER_STEP_OF_OURS * work)
    }
}

impl Reference {
    /// What `doblock exec` makes of a file's bytes.
    pub(crate) fn run_stack_code(
        self,
        name: &str,
        bytes: &[u8],
        notation: &Notation,
        input: &[u8],
    ) -> Outcome {
        match read(name, bytes, notation, self.locale) {
            Ok((code, source)) => {
                let (ending, output) = self.on_console(input, |console| {
                    run(&code, &source, console, Options::default(), self.locale)
                });
                Outcome { output, ..ending }
            }
            Err(errors) => Outcome::new(Ending::BadObject, Vec::new(), errors),
        }
    }

    /// Runs the code that a compiler wrote for a case.
    pub(crate) fn run_object(self, object: ObjectFile, case: &Case) -> Outcome {
        let outcome = match read(&object.name, &object.bytes, &object.notation, self.locale) {
            Ok((code, source)) => self.run_counted(&code, &source, case),
            Err(errors) => Outcome::new(Ending::BadObject, Vec::new(), errors),
        };
        Outcome {
            object: (object.bytes.len() <= MAX_KEPT_BYTES).then(|| Arc::new(object)),
            ..outcome
        }
    }

    /// Most code ends within its free steps, and so needs no limit to be worked out.
    fn run_counted(self, code: &Code, source: &Source, case: &Case) -> Outcome {
        let (input, expected) = (&case.header.input, &case.header.expected.output);
        let run_for = |steps| {
            let (mut input, mut output) = (input.as_slice(), CappedOutput::default());
            let (console, max_steps) = (Console::new(&mut input, &mut output), Some(steps));
            let ending = run(code, source, console, Options { max_steps }, self.locale);
            Outcome { output: output.0, ..ending }
        };
        let first = run_for(FREE_STEPS);
        if first.ending != Ending::TimedOut {
            return first;
        }
        let visible =
            |text: &[u8]| Vec::from_iter(text.iter().copied().filter(u8::is_ascii_graphic));
        let may_be_right = visible(expected).starts_with(&visible(&first.output));
        match OurCode::of(case).and_then(|ours| ours.step_limit(input)) {
            Some(steps) => run_for(steps),
            None if may_be_right => run_for((self.timeout.as_secs_f64() * STEPS_PER_SECOND) as u64),
            None => run_for(STEPS_PER_STEP_OF_OURS * FREE_STEPS),
        }
    }
}

/// The error is the text that `doblock exec` would show.
fn read(
    name: &str,
    bytes: &[u8],
    notation: &Notation,
    locale: Locale,
) -> Result<(Code, Source), String> {
    let source = Source::decode(name, bytes)
        .map_err(|reason| Diagnostic::from(reason).render(&Source::blank(name), locale, false))?;
    match Code::read_as(&source, notation) {
        (Some(code), _) => Ok((code, source)),
        (None, errors) => {
            let render = |error: &Diagnostic| error.render(&source, locale, false);
            Err(errors.iter().take(MAX_ERRORS).map(render).collect::<Vec<_>>().join("\n"))
        }
    }
}

/// The outcome, as yet without its output.
fn run(
    code: &Code,
    source: &Source,
    mut console: Console,
    options: Options,
    locale: Locale,
) -> Outcome {
    let (finished, flushed) = (code.run(&mut console, options), console.flush());
    let ending = match (finished.as_ref().map_err(|stop| &stop.cause), &flushed) {
        (Err(Cause::Trap(trap)), _) | (Ok(()), Err(trap)) => ending_of(trap),
        (Err(Cause::BadCode), _) => Ending::BadObject,
        (Err(Cause::StepLimit), _) => Ending::TimedOut,
        (Ok(()), Ok(())) => Ending::Accepted,
    };
    let remarks = finished.err().map(|stop| stop.diagnostic.render(source, locale, false));
    Outcome::new(ending, Vec::new(), remarks.unwrap_or_default())
}
