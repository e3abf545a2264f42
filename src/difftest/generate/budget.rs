//! Estimates how many statements a procedure will run while it is being written, so that
//! loops, calls and recursion together stay short enough.

/// What one pass of a loop is expected to cost, before its body is known.
const STEPS_PER_PASS: u32 = 6;

const MAX_DEPTH: i32 = 24;
/// A recursion may go this deep whatever it costs.
const MIN_DEPTH: i32 = 2;

pub(super) struct Budget {
    limit: u32,
    /// The estimate for the statements written so far. Both arms of a branch count.
    spent: u32,
    /// How often the statement being written runs in one call of its procedure.
    pub passes: u32,
}

impl Budget {
    pub const UNLIMITED: Self = Self::new(u32::MAX);

    pub const fn new(limit: u32) -> Self {
        Self { limit, spent: 0, passes: 1 }
    }

    /// Counts something that takes `steps` each time that it runs.
    pub fn spend(&mut self, steps: u32) {
        self.spent = self.spent.saturating_add(self.passes.saturating_mul(steps));
    }

    /// How many times something that takes `steps` may run at this point.
    pub fn affordable(&self, steps: u32) -> u32 {
        self.limit.saturating_sub(self.spent) / self.passes.saturating_mul(steps).max(1)
    }

    /// For a finished procedure that calls itself `branching` times: the greatest depth to
    /// allow, and the steps of an average call.
    pub fn recursion(&self, branching: u32) -> (i32, u32) {
        let with_one_more_level =
            |steps: u32| steps.saturating_mul(branching).saturating_add(self.spent);
        let (mut depth, mut steps) = (0, self.spent);
        while depth < MIN_DEPTH
            || (depth < MAX_DEPTH && with_one_more_level(steps) / 4 <= self.limit)
        {
            (depth, steps) = (depth + 1, with_one_more_level(steps));
        }
        (depth, self.spent.max(steps / 2))
    }

    /// The passes that a loop may make, if it wants `wanted`. Two are always allowed.
    pub fn loop_length(&self, wanted: i32) -> i32 {
        wanted.min(self.affordable(STEPS_PER_PASS).clamp(2, i32::MAX as u32) as i32)
    }
}
