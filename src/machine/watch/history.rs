//! Which instruction pushed each cell that is still on the stack.

use std::ops::Range;

use serde::Serialize;

/// What a cell is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Role {
    Global,
    Parameter,
    ReturnAddress,
    SavedBase,
    Local,
    /// Only the compiler knows these two.
    Scratch,
    LoopBound,
    Operand,
}

/// A call under way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenCall {
    /// The positions of the `CALL`, and of the instruction that it jumped to.
    pub site: usize,
    pub target: usize,
    /// The cell with the return address.
    pub link: usize,
}

pub(super) enum Effect {
    Allocate(usize),
    Call { site: usize, target: usize },
    Enter,
    Other,
}

#[derive(Default)]
pub(crate) struct History {
    /// The cells that are not operands, from the bottom up.
    regions: Vec<(Range<usize>, Role)>,
    /// Outermost first.
    pub calls: Vec<OpenCall>,
}

impl History {
    /// An argument is an operand as far as this can tell: see [`super::Code::arguments_of`].
    pub fn role_of(&self, cell: usize) -> Role {
        let region = self.regions_from(cell).first().filter(|(cells, _)| cells.contains(&cell));
        region.map_or(Role::Operand, |(_, role)| *role)
    }

    /// The cells from `first` up at which one region gives way to another.
    pub fn boundaries_from(&self, first: usize) -> impl Iterator<Item = usize> {
        self.regions_from(first).iter().flat_map(|(cells, _)| [cells.start, cells.end])
    }

    fn regions_from(&self, cell: usize) -> &[(Range<usize>, Role)] {
        &self.regions[self.regions.partition_point(|(cells, _)| cells.end <= cell)..]
    }

    /// Takes note of an instruction that has left `height` cells.
    pub(super) fn record(&mut self, effect: Effect, height: usize) {
        while self.calls.pop_if(|call| call.link >= height).is_some() {}
        while self.regions.pop_if(|(cells, _)| cells.start >= height).is_some() {}
        if let Some((cells, _)) = self.regions.last_mut() {
            cells.end = cells.end.min(height);
        }
        let is_outermost = self.regions.last().is_none_or(|(_, role)| *role == Role::Global);
        let (count, role) = match effect {
            Effect::Allocate(0) | Effect::Other => return,
            Effect::Allocate(count) if is_outermost => (count, Role::Global),
            Effect::Allocate(count) => (count, Role::Local),
            Effect::Enter => (1, Role::SavedBase),
            Effect::Call { site, target } => {
                self.calls.push(OpenCall { site, target, link: height - 1 });
                (1, Role::ReturnAddress)
            }
        };
        self.regions.push((height - count..height, role));
    }
}
