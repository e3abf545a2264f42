//! Stepping, forward and back.
//!
//! The same input always gives the same run. So nothing is recorded: to be at a step is to
//! run from the start and stop there.

use std::io;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::run::{Ending, Streams};

/// Where a run is, just before a step.
#[derive(Clone, Copy)]
pub(super) struct Point {
    /// In the editor.
    pub line: u32,
    /// False for an instruction that goes on with the line of the one before.
    pub opens_line: bool,
    /// How many calls are under way.
    pub depth: usize,
}

/// Gets each point, and a way to draw it.
pub(super) type Visitor<'run, Picture> =
    &'run mut dyn FnMut(Point, &dyn Fn() -> Picture) -> ControlFlow<()>;

pub(super) trait Replay {
    type Picture;

    fn replay(&self, streams: Streams, visit: Visitor<Self::Picture>);
}

/// A whole run.
#[derive(Serialize)]
pub(super) struct Measure {
    pub steps: u32,
    pub ending: Ending,
    /// The code that the machine runs, unless that is the editor's text.
    pub listing: Option<Listing>,
}

#[derive(Serialize)]
pub(super) struct Listing {
    pub text: String,
    /// For each line of the text, its line in the source, or 0.
    pub origins: Vec<u32>,
}

#[derive(Deserialize)]
pub(super) struct Goal {
    /// The step to go to, if nothing on the way stops the run.
    to: u32,
    /// The step to start from.
    from: u32,
    /// Stop at any of these lines.
    lines: Vec<u32>,
    /// Stop at any line with at most this many calls under way.
    depth: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct Moment<Picture> {
    step: u32,
    depth: usize,
    now: Picture,
    /// To tell what has changed: the start of a move forward, or else the step before.
    before: Option<Picture>,
}

impl Goal {
    pub fn seek<Steps: Replay>(
        &self,
        steps: &Steps,
        streams: Streams,
    ) -> Option<Moment<Steps::Picture>> {
        let target = self.stop_on_the_way(steps, streams.input).unwrap_or(self.to);
        let earlier = if self.from < target { Some(self.from) } else { target.checked_sub(1) };
        let (mut step, mut before, mut moment) = (0, None, None);
        steps.replay(streams, &mut |point, draw| {
            if Some(step) == earlier {
                before = Some(draw());
            }
            if step == target {
                moment =
                    Some(Moment { step, depth: point.depth, now: draw(), before: before.take() });
                return ControlFlow::Break(());
            }
            step += 1;
            ControlFlow::Continue(())
        });
        moment
    }

    fn stop_on_the_way(&self, steps: &impl Replay, input: &[u8]) -> Option<u32> {
        if self.lines.is_empty() && self.depth.is_none() {
            return None;
        }
        let is_forward = self.from < self.to;
        let way = if is_forward { self.from + 1..self.to } else { self.to..self.from };
        let (mut step, mut stop) = (0, None);
        steps.replay(Streams { input, output: &mut io::sink() }, &mut |point, _| {
            if way.contains(&step) && self.stops_at(point) {
                stop = Some(step);
            }
            step += 1;
            // Going back, the nearest stop is the last.
            match step >= way.end || (is_forward && stop.is_some()) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        stop
    }

    fn stops_at(&self, point: Point) -> bool {
        let is_shallow = self.depth.is_some_and(|depth| point.depth <= depth);
        point.opens_line && (is_shallow || self.lines.contains(&point.line))
    }
}

/// The indexes of those frames, out of `count`, that a picture has room for.
pub(super) fn frames_shown(count: usize) -> impl Iterator<Item = usize> {
    const OUTERMOST: usize = 2;
    const INNERMOST: usize = 10;
    let outermost = OUTERMOST.min(count);
    (0..outermost).chain(count.saturating_sub(INNERMOST).max(outermost)..count)
}
