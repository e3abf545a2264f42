//! What instructions do besides writing their output.

use crate::vm::bytecode::Instruction;

impl Instruction {
    /// It cannot fail and does nothing else, so it may be dropped or run early.
    pub fn is_pure(self) -> bool {
        match self {
            Self::Binary { operator, .. } => !operator.can_fail(),
            Self::Move { .. }
            | Self::Accumulate { .. }
            | Self::Quotient { .. }
            | Self::Residue { .. }
            | Self::Compare { .. }
            | Self::ToChar { .. }
            | Self::ToReal { .. }
            | Self::Load { .. }
            | Self::View { .. }
            | Self::LazyRow { .. } => true,
            _ => false,
        }
    }

    /// Once it has run, running it again on the same inputs would change nothing.
    pub fn is_repeatable(self) -> bool {
        self.is_pure() || matches!(self, Self::Binary { .. } | Self::Get { .. } | Self::Row { .. })
    }

    /// It may write to arrays and records in ways that no pass follows.
    pub fn writes_in_bulk(self) -> bool {
        matches!(self, Self::Clear { .. } | Self::Copy { .. } | Self::Initialise { .. })
    }
}
