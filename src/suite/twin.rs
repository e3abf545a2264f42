//! An invalid case's twin: the same program with just its mistake fixed.
//!
//! A compiler that rejects everything rejects each invalid program too. Only if it also accepts
//! the twin has it shown that it saw the mistake.

use serde::de::Error;
use serde::{Deserialize, Deserializer};
use similar::{DiffTag, TextDiff};
use toml::Value;

use super::problem::{TWIN_EDITS_OVERLAP, TWIN_TEXT_NOT_UNIQUE};
use crate::diagnostic::{Edit, Fix, Message};
use crate::source::Span;

/// Enough to move a short block, which leaves one place and enters another.
pub(super) const MAX_CHANGED_LINES: usize = 6;

/// The edits that make the twin of a program.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Twin(pub(super) Vec<Replacement>);

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(super) struct Replacement {
    pub replace: String,
    pub with: String,
}

impl Twin {
    /// Each edit names its place by text that occurs once in `program`.
    pub(super) fn apply(&self, program: &str) -> Result<String, Message> {
        let edit = |Replacement { replace, with }: &Replacement| {
            let places: Vec<_> = program.match_indices(replace).collect();
            match places[..] {
                [(start, _)] => Ok(Edit::new(Span::new(start..start + replace.len()), with)),
                _ => Err(TWIN_TEXT_NOT_UNIQUE.with("text", replace).with("count", places.len())),
            }
        };
        let edits = self.0.iter().map(edit).collect::<Result<Vec<_>, _>>()?;
        let overlaps = |&last: &usize| Fix::new(edits[..=last].to_vec()).is_none();
        match (1..edits.len()).find(overlaps) {
            Some(index) => Err(TWIN_EDITS_OVERLAP.with("text", &self.0[index].replace)),
            None => Ok(Fix::new(edits).map_or(program.to_owned(), |fix| fix.apply(program))),
        }
    }
}

/// How many lines are added, removed or rewritten.
pub(super) fn changed_lines(program: &str, twin: &str) -> usize {
    let difference = TextDiff::from_lines(program, twin);
    let changes = difference.ops().iter().filter(|change| change.tag() != DiffTag::Equal);
    changes.map(|change| change.old_range().len().max(change.new_range().len())).sum()
}

/// One table, or a list of them.
impl<'text> Deserialize<'text> for Twin {
    fn deserialize<Format: Deserializer<'text>>(format: Format) -> Result<Self, Format::Error> {
        let tables = match Value::deserialize(format)? {
            Value::Array(tables) => tables,
            table => vec![table],
        };
        let edits = tables.into_iter().map(Value::try_into).collect::<Result<_, _>>();
        edits.map(Self).map_err(|error| Error::custom(error.message()))
    }
}
