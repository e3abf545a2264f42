//! The limit on the search's work.

use std::cell::Cell;

/// How many tokens may be parsed on trial for any source.
const BASE_BUDGET: usize = 8_000_000;
/// How many times a source may be read besides, however long it is.
const SPARE_READS: usize = 6;
/// Lexing, parsing and checking a token costs about as much as parsing this many.
pub(super) const READ_COST: usize = 6;

/// The work that is left, in tokens parsed. It keeps checking linear in the source's size,
/// and unlike a clock it gives the same result on every machine.
pub(super) struct Budget(Cell<usize>);

impl Budget {
    pub fn new(token_count: usize) -> Self {
        Self(Cell::new(BASE_BUDGET + SPARE_READS * READ_COST * token_count))
    }

    pub fn spend(&self, tokens: usize) {
        self.0.set(self.0.get().saturating_sub(tokens));
    }

    /// Spends, unless nothing is left.
    pub fn try_spend(&self, tokens: usize) -> Option<()> {
        (!self.is_spent()).then(|| self.spend(tokens))
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
