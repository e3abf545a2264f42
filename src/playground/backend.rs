//! Choosing what runs or steps a document: an engine, or a stack machine.

use serde::{Deserialize, Serialize};

use super::document::{Content, Document};
use super::machine_steps::{self, MachineSteps};
use super::replay::{Goal, Measure, Moment};
use super::run::{Ending, EndingKind, Streams};
use super::source_steps::{self, SourceSteps};
use crate::engine::Engine;
use crate::machine::Options;

/// What runs a program: the VM, but the page's tests try all. Stack code runs on its machine.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Backend {
    Vm,
    Interp,
    Machine,
}

/// Whether a step is a statement or an instruction.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum View {
    Source,
    Machine,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum AnyMoment {
    Source(Moment<source_steps::Picture>),
    Machine(Moment<machine_steps::Picture>),
}

impl Document {
    pub fn run(&self, backend: Backend, streams: Streams) -> Ending {
        match (&self.content, backend) {
            (Content::Program(program), Backend::Vm) => self.run_on(Engine::Vm, program, streams),
            (Content::Program(program), Backend::Interp) => {
                self.run_on(Engine::Interp, program, streams)
            }
            _ => match MachineSteps::of(self) {
                Some(machine) => machine.run(Options::default(), streams),
                None => self.ending(EndingKind::Rejected, None),
            },
        }
    }

    pub fn measure(&self, view: View, streams: Streams) -> Measure {
        let measure = match view {
            View::Source => SourceSteps::of(self).map(|steps| steps.measure(streams)),
            View::Machine => MachineSteps::of(self).map(|steps| steps.measure(streams)),
        };
        measure.unwrap_or_else(|| Measure {
            steps: 0,
            ending: self.ending(EndingKind::Rejected, None),
            listing: None,
        })
    }

    /// Writes the output up to the step that it gives. `None` if the run has no such step.
    pub fn seek(&self, view: View, goal: &Goal, streams: Streams) -> Option<AnyMoment> {
        match view {
            View::Source => goal.seek(&SourceSteps::of(self)?, streams).map(AnyMoment::Source),
            View::Machine => goal.seek(&MachineSteps::of(self)?, streams).map(AnyMoment::Machine),
        }
    }
}
