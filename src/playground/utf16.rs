//! From byte offsets to the UTF-16 units that JavaScript counts in.

use serde::Serialize;

use crate::source::Span;

/// A span in UTF-16 units.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Range {
    pub from: u32,
    pub to: u32,
}

/// Turns spans into ranges.
pub(super) struct Utf16Index {
    /// The end of each character outside ASCII, and by how much bytes outnumber units there.
    surpluses: Vec<(u32, u32)>,
}

impl Utf16Index {
    pub fn new(text: &str) -> Self {
        let wide = text.char_indices().filter(|(_, character)| !character.is_ascii());
        let surpluses = wide.scan(0, |surplus, (start, character)| {
            *surplus += character.len_utf8() - character.len_utf16();
            Some(((start + character.len_utf8()) as u32, *surplus as u32))
        });
        Self { surpluses: surpluses.collect() }
    }

    pub fn range(&self, span: Span) -> Range {
        let units = |offset| {
            let before = self.surpluses.partition_point(|&(end, _)| end <= offset);
            offset - self.surpluses[..before].last().map_or(0, |(_, surplus)| *surplus)
        };
        Range { from: units(span.start), to: units(span.end) }
    }
}
