//! Checks each translation before it can run, as the verifier checks bytecode.
//!
//! The translator leaves a [`Record`]. The three checks read that, the items and Cranelift's
//! function, and call none of the code that made the decisions. Each opens with what it checks.

mod promotion;
mod ranges;
mod selection;
#[cfg(test)]
mod tests;

use cranelift_codegen::ir::Function;

use super::record::Record;
use super::summary::{RegionId, Summaries};

/// The error says what is wrong. That is a bug in doblock, never a mistake in the program.
pub(super) fn translation(
    region: RegionId,
    summaries: &Summaries,
    record: &Record,
    code: &Function,
) -> Result<(), String> {
    promotion::check(record, code, summaries.compilation.plan)?;
    selection::check(region, summaries, record, code)?;
    ranges::check(region, summaries, record)
}
