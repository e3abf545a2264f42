//! Stepping through stack code: a student's own, or ours for a program.

use std::io;
use std::ops::ControlFlow;

use serde::Serialize;

use super::document::{Content, Document};
use super::replay::{Listing, Measure, Point, Replay, Visitor};
use super::run::{Ending, EndingKind, Streams, run_code};
use super::stack_picture::{StackFrame, StackPainter};
use crate::engine::Engine;
use crate::machine::watch::{Scene, TiedCode};
use crate::machine::{Code, Options};
use crate::source::Source;

/// Each move runs from the start, and must stay well under a second.
const MAX_STEPS: u32 = 10_000_000;

pub(super) struct MachineSteps<'document> {
    document: &'document Document,
    loaded: Loaded<'document>,
    /// For each instruction, its line in the editor. 0 for code that the whole program shares.
    lines: Vec<u32>,
}

enum Loaded<'document> {
    Written(&'document Code),
    Compiled(Box<(TiedCode<'document>, Source, Code)>),
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Picture {
    /// In the editor.
    line: u32,
    /// In the stack code.
    code_line: usize,
    instruction: String,
    operands: String,
    /// `S`. This and the next two are addresses.
    top: i64,
    /// `D[1]`
    frame_base: Option<usize>,
    accessed: Option<usize>,
    frames: Vec<StackFrame>,
}

impl<'document> MachineSteps<'document> {
    /// `None` for a text that is rejected, or whose language has no machine.
    pub fn of(document: &'document Document) -> Option<Self> {
        let loaded = match &document.content {
            Content::Rejected => return None,
            Content::Code(code) => Loaded::Written(code),
            Content::Program(program) => {
                let compiled = TiedCode::new(program, document.language?.stack_machine?);
                let source = Source::decode("", compiled.text.as_bytes()).ok()?;
                let code = Code::read(&source).0?;
                Loaded::Compiled(Box::new((compiled, source, code)))
            }
        };
        let mut steps = Self { document, loaded, lines: Vec::new() };
        let StackPainter { code, source, compiled } = steps.painter();
        let origins = compiled.map(|compiled| steps.origins(compiled));
        let lines = code.spans().iter().map(|span| {
            let line = source.line_of(span.start);
            origins.as_ref().map_or(line as u32, |origins| origins[line - 1])
        });
        steps.lines = lines.collect();
        Some(steps)
    }

    pub fn run(&self, options: Options, streams: Streams) -> Ending {
        let (document, input) = (self.document, streams.input);
        let (kind, error) = run_code(self.painter().code, options, streams);
        let Some(TiedCode { program, .. }) = self.painter().compiled else {
            return document.ending(kind, error);
        };
        // The engines stop where our code does, and can say why in the source's own terms.
        let streams = Streams { input, output: &mut io::sink() };
        let on_vm =
            (kind == EndingKind::Failed).then(|| document.run_on(Engine::Vm, program, streams));
        on_vm.filter(|ending| ending.kind == kind).unwrap_or_else(|| {
            let mut error = error;
            error.iter_mut().for_each(|error| error.span = None);
            document.ending(kind, error)
        })
    }

    pub fn measure(&self, streams: Streams) -> Measure {
        let mut steps = 0;
        self.replay(Streams { input: streams.input, output: &mut io::sink() }, &mut |_, _| {
            steps += 1;
            if steps < MAX_STEPS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        let ending = self.run(Options { max_steps: Some(MAX_STEPS.into()) }, streams);
        let listing = (self.painter().compiled).map(|compiled| Listing {
            text: compiled.text.clone(),
            origins: self.origins(compiled),
        });
        Measure { steps, ending, listing }
    }

    fn origins(&self, compiled: &TiedCode) -> Vec<u32> {
        let spans = compiled.origins.iter().map(|origin| origin.span);
        spans.map(|span| span.map_or(0, |span| self.document.line_of(span))).collect()
    }

    fn painter(&self) -> StackPainter<'_> {
        match &self.loaded {
            Loaded::Written(code) => {
                StackPainter { code, source: &self.document.source, compiled: None }
            }
            Loaded::Compiled(parts) => {
                let (compiled, source, code) = &**parts;
                StackPainter { code, source, compiled: Some(compiled) }
            }
        }
    }

    fn picture(&self, scene: &Scene, line: u32) -> Picture {
        let painter = self.painter();
        let (span, first) = (painter.code.spans()[scene.position], painter.code.first_address());
        let (instruction, operands) = painter.instruction(scene.position);
        Picture {
            line,
            code_line: painter.source.line_of(span.start),
            instruction: instruction.to_owned(),
            operands: operands.to_owned(),
            top: (first + scene.height()) as i64 - 1,
            frame_base: scene.frame_base(),
            accessed: scene.accessed.map(|cell| first + cell),
            frames: painter.frames(scene),
        }
    }
}

impl Replay for MachineSteps<'_> {
    type Picture = Picture;

    fn replay(&self, streams: Streams, visit: Visitor<Picture>) {
        let (is_written, mut last_line) = (matches!(self.loaded, Loaded::Written(_)), 0);
        streams.on_console(|console| {
            self.painter().code.watch(console, &mut |scene| {
                let line = Some(self.lines[scene.position]).filter(|&line| line != 0);
                let line = line.unwrap_or(last_line);
                let opens_line = std::mem::replace(&mut last_line, line) != line || is_written;
                let point = Point { line, opens_line, depth: scene.history.calls.len() };
                visit(point, &|| self.picture(scene, line))
            })
        })
    }
}
