//! A compiler's stack code beside ours, with the instruction at which it goes wrong.
//!
//! Both are run and recorded, [`divergence`] picks the step, and [`wording`] says what it does.

mod divergence;
#[cfg(test)]
mod tests;
mod wording;

use std::ops::ControlFlow;

use serde::Serialize;

use self::divergence::{Divergence, Finding, Run};
use self::wording::Listed;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::stack_code::OurCode;
use crate::diagnostic::{Diagnostic, Locale, clipped, printable};
use crate::machine::{Code, Options};
use crate::runtime::Console;
use crate::source::Source;
use crate::suite::case::Case;

/// A program that is small enough to show goes wrong well before this.
const MAX_STEPS: usize = 20_000;
const MAX_CELLS_SHOWN: usize = 12;
const MAX_CELL_LENGTH: usize = 24;

/// All its text is printable. Lines count from 1.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Comparison {
    pub file: String,
    pub code: Vec<String>,
    /// Where it goes wrong, what it does there, and any advice.
    pub line: usize,
    pub finding: String,
    pub help: Vec<String>,
    /// Just before that instruction. None if the code cannot be read.
    pub stack: Option<Stack>,
    /// Empty if we cannot compile the language.
    pub reference_code: Vec<String>,
    /// For each line of ours, the line of the program that it belongs to.
    pub source_lines: Vec<Option<usize>>,
    pub reference_line: Option<usize>,
}

/// The cells at the top, from the address `first` up.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Stack {
    pub first: usize,
    pub cells: Vec<String>,
    #[serde(skip)]
    pub is_whole: bool,
}

impl Comparison {
    /// None if there is no code, or if it goes wrong too late to be followed.
    pub fn of(case: &Case, outcome: &Outcome, locale: Locale) -> Option<Self> {
        let (object, input) = (outcome.object.as_ref()?, &case.header.input);
        let source = Source::decode(&object.name, &object.bytes).ok()?;
        let our_code = OurCode::of(case);
        let lines = |source: &Source| {
            let shown = |line: &str| printable(line.replace('\t', " ").trim());
            source.text().lines().map(shown).collect::<Vec<_>>()
        };
        let mut comparison = Self {
            file: printable(&object.name),
            code: lines(&source),
            line: 1,
            finding: String::new(),
            help: Vec::new(),
            stack: None,
            reference_code: our_code.iter().flat_map(|ours| lines(&ours.text)).collect(),
            source_lines: our_code.iter().flat_map(|ours| ours.source_lines.clone()).collect(),
            reference_line: None,
        };
        let code = match Code::read_as(&source, &object.notation) {
            (Some(code), _) => code,
            (None, found) => {
                comparison.quote(found.iter().find(|each| each.is_error())?, &source, locale);
                return Some(comparison);
            }
        };
        let run = |code| Run { code, recording: Code::record(code, input, MAX_STEPS) };
        let (theirs, ours) = (run(&code), our_code.as_ref().map(|ours| run(&ours.code)));
        let is_endless = outcome.ending == Ending::TimedOut;
        let Divergence { step, our_step, finding } =
            divergence::find(&theirs, ours.as_ref(), &case.header.expected.output, is_endless)?;

        let listed = Listed { run: &theirs, text: &source };
        comparison.line = listed.line(step);
        comparison.stack = stack_before(&code, input, step);
        if let (Some(run), Some(OurCode { text, .. }), Some(step)) = (&ours, &our_code, our_step) {
            comparison.reference_line = Some(Listed { run, text }.line(step));
        }
        match wording::sentence(&finding, step, listed) {
            Some(sentence) => comparison.finding = sentence.text(locale),
            None => comparison.quote(&fault(&code, input)?, &source, locale),
        }
        if let Finding::WrongTurn { route, .. } | Finding::Endless { route } = finding {
            comparison.help.push(wording::route(route, listed).text(locale));
        }
        Some(comparison)
    }

    /// Takes the finding from the machine's own error.
    fn quote(&mut self, error: &Diagnostic, source: &Source, locale: Locale) {
        let span = error.span.unwrap_or_default();
        self.line = source.line_of(span.start);
        let message = error.message(locale);
        // A message that opens with a quotation names its instruction itself.
        let instruction = error.span.and(self.code.get(self.line - 1));
        self.finding = match instruction.filter(|_| !message.starts_with('`')) {
            Some(at) => {
                wording::ERROR.with("instruction", at).with("message", message).text(locale)
            }
            None => message,
        };
        self.help = error.hints(locale).collect();
    }
}

fn fault(code: &Code, mut input: &[u8]) -> Option<Diagnostic> {
    let options = Options { max_steps: Some(MAX_STEPS as u64) };
    let stop = code.run(&mut Console::new(&mut input, &mut std::io::sink()), options).err()?;
    Some(*stop.diagnostic)
}

fn stack_before(code: &Code, mut input: &[u8], step: usize) -> Option<Stack> {
    let (mut steps, mut stack) = (0.., None);
    code.watch(&mut Console::new(&mut input, &mut std::io::sink()), &mut |scene| {
        if steps.next() != Some(step) {
            return ControlFlow::Continue(());
        }
        let first = scene.height().saturating_sub(MAX_CELLS_SHOWN);
        let shown = |cell| printable(&clipped(&scene.cell(cell), MAX_CELL_LENGTH));
        let cells = (first..scene.height()).map(shown).collect();
        stack = Some(Stack { first: first + code.first_address(), cells, is_whole: first == 0 });
        ControlFlow::Break(())
    });
    stack
}
