//! Between byte offsets and the protocol's lines and columns.

use lsp_types::Position;

use crate::source::Source;

/// What a column counts.
#[derive(Clone, Copy, Default)]
pub(super) enum Unit {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Unit {
    pub fn named(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|unit| unit.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    pub fn width(self, character: char) -> u32 {
        match self {
            Self::Utf8 => character.len_utf8() as u32,
            Self::Utf16 => character.len_utf16() as u32,
            Self::Utf32 => 1,
        }
    }

    /// The byte offset of a column. One inside a character means that character, and one
    /// past the end means the end.
    pub fn offset_in(self, line: &str, column: u32) -> usize {
        let mut passed = 0;
        let found = line.char_indices().find(|&(_, character)| {
            passed += self.width(character);
            passed > column
        });
        found.map_or(line.len(), |(offset, _)| offset)
    }
}

/// Measures one source. Its lines are the client's, as both end one at CR, LF or CRLF.
pub(super) struct LineIndex {
    unit: Unit,
    /// The width of a byte-order mark that the client has and the source has not.
    margin: u32,
    /// For each character beyond ASCII, its offset and how many more bytes than units the
    /// text has up to its end.
    surplus: Vec<(u32, u32)>,
}

impl LineIndex {
    pub fn new(source: &Source, unit: Unit, client_text: &str) -> Self {
        let mark = client_text.chars().next().filter(|&first| first == '\u{feff}');
        let wide = source.text().char_indices().filter(|(_, character)| !character.is_ascii());
        let surplus = wide.scan(0, |total, (offset, character)| {
            *total += character.len_utf8() as u32 - unit.width(character);
            Some((offset as u32, *total))
        });
        Self { unit, margin: mark.map_or(0, |mark| unit.width(mark)), surplus: surplus.collect() }
    }

    pub fn position(&self, source: &Source, offset: u32) -> Position {
        let line = source.line_of(offset);
        let column = self.units_before(offset) - self.units_before(source.line_span(line).start);
        Position::new(line as u32 - 1, column + self.margin(line))
    }

    pub fn offset(&self, source: &Source, position: Position) -> u32 {
        let line = (position.line as usize).saturating_add(1);
        let span = source.line_span(line);
        let column = position.character.saturating_sub(self.margin(line));
        span.start + self.unit.offset_in(source.slice(span), column) as u32
    }

    fn margin(&self, line: usize) -> u32 {
        if line == 1 { self.margin } else { 0 }
    }

    fn units_before(&self, offset: u32) -> u32 {
        let earlier = &self.surplus[..self.surplus.partition_point(|&(start, _)| start < offset)];
        offset - earlier.last().map_or(0, |&(_, total)| total)
    }
}
