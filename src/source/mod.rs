//! Source text: decoding, spans, lines and columns.

mod encoding;
mod span;

pub(crate) use encoding::{MAX_SOURCE_BYTES, Storage, Unreadable, decode_fragment};
pub(crate) use span::Span;

/// A decoded file. Its lines end in `\n` whatever they ended in on disk.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    name: String,
    text: String,
    storage: Storage,
    line_starts: Vec<u32>,
}

/// A place in a source as an editor shows it: from 1, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Source {
    /// Reads a file's bytes in whichever encoding they were saved.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Unreadable> {
        let (text, storage) = encoding::decode(bytes)?;
        Ok(Self::new(name, text, storage))
    }

    /// A source with no text, to report on a file that could not be read.
    pub fn blank(name: &str) -> Self {
        Self::new(name, String::new(), Storage::default())
    }

    /// Text that doblock has made, which may be only white space.
    pub fn of_text(name: &str, text: &str) -> Self {
        Self::new(name, text.to_owned(), Storage::default())
    }

    fn new(name: &str, text: String, storage: Storage) -> Self {
        let later_lines = text.match_indices('\n').map(|(offset, _)| offset as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_lines).collect();
        Self { name: name.to_owned(), text, storage, line_starts }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// How the file was saved, so that it can be written back the same way.
    pub fn storage(&self) -> Storage {
        self.storage
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The line, from 1, that holds a byte offset.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The extent of a line, without its end. A line past the last is empty.
    pub fn line_span(&self, line: usize) -> Span {
        let end_of_text = self.text.len() as u32;
        let start = self.line_starts.get(line.saturating_sub(1)).copied();
        let next = self.line_starts.get(line.max(1));
        Span { start: start.unwrap_or(end_of_text), end: next.map_or(end_of_text, |next| next - 1) }
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_of(offset);
        let before = Span { start: self.line_span(line).start, end: offset };
        Position { line, column: self.slice(before).chars().count() + 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters_after_any_line_end() {
        let source = Source::decode("a", "a\r\nb\rç\tz".as_bytes()).unwrap();
        let offset = source.text().find('z').unwrap() as u32;
        assert_eq!(source.position(offset), Position { line: 3, column: 3 });
        assert_eq!(source.slice(source.line_span(2)), "b");
        assert_eq!(source.slice(source.line_span(9)), "");
    }
}
