//! An open document: the client's text, and what the front end makes of it.

use lsp_types::{
    Location, Position, Range, TextDocumentContentChangeEvent, TextDocumentItem, TextEdit,
};

use super::client::Client;
use super::line_index::{LineIndex, Unit};
use super::uri;
use crate::diagnostic::Diagnostic;
use crate::lang::{Analysis, Extras, Language, doblock};
use crate::preflight::{self, Task};
use crate::runtime::Trap;
use crate::source::{Source, Span, Unreadable};

pub(super) struct Document {
    /// Its URI up to any query, which is enough to tell its extension.
    name: String,
    pub version: i32,
    pub client: Client,
    pub snapshot: Snapshot,
    /// `None` if each version of the text is to decide.
    stated_language: Option<&'static Language>,
    /// Exactly as the client has them, each with its end. The last has none.
    lines: Vec<String>,
}

/// One version of the text, analysed.
pub(super) struct Snapshot {
    pub source: Source,
    pub language: &'static Language,
    pub analysis: Analysis,
    line_index: LineIndex,
}

impl Document {
    pub fn open(
        uri: &str,
        TextDocumentItem { version, text, .. }: TextDocumentItem,
        stated_language: Option<&'static Language>,
        client: Client,
    ) -> Self {
        let name = uri.split('?').next().unwrap_or_default().to_owned();
        let snapshot = Snapshot::new(&name, &text, stated_language, client.unit);
        Self { name, version, client, snapshot, stated_language, lines: split_lines(&text) }
    }

    pub fn change(&mut self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        for change in changes {
            match change.range {
                Some(range) => self.replace(range, &change.text),
                None => self.lines = split_lines(&change.text),
            }
        }
        let text = self.lines.concat();
        self.snapshot = Snapshot::new(&self.name, &text, self.stated_language, self.client.unit);
        self.version = version;
    }

    fn replace(&mut self, Range { start, end }: Range, text: &str) {
        let (first, from) = self.locate(start.min(end));
        let (last, to) = self.locate(start.max(end));
        // The line before is split again too, since its CR may now meet an LF.
        let before = first.saturating_sub(1);
        let kept = self.lines[before..first].concat();
        let joined = [&kept, &self.lines[first][..from], text, &self.lines[last][to..]].concat();
        let mut lines = split_lines(&joined);
        if last + 1 < self.lines.len() {
            lines.pop();
        }
        self.lines.splice(before..=last, lines);
    }

    /// A line, and a byte offset in it.
    fn locate(&self, position: Position) -> (usize, usize) {
        let index = (position.line as usize).min(self.lines.len() - 1);
        let column = if index == position.line as usize { position.character } else { u32::MAX };
        let content = self.lines[index].trim_end_matches(['\r', '\n']);
        (index, self.client.unit.offset_in(content, column))
    }

    pub fn is_doblock(&self) -> bool {
        *self.snapshot.language == doblock::LANGUAGE
    }

    pub fn offset(&self, position: Position) -> u32 {
        self.snapshot.line_index.offset(&self.snapshot.source, position)
    }

    pub fn range(&self, span: Span) -> Range {
        let position = |offset| self.snapshot.line_index.position(&self.snapshot.source, offset);
        Range::new(position(span.start), position(span.end))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(uri::placeholder(), self.range(span))
    }

    /// The new text gets the document's line ends.
    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        let first = &self.lines[0];
        let text = match &first[first.trim_end_matches(['\r', '\n']).len()..] {
            "" => text.to_owned(),
            line_end => text.replace('\n', line_end),
        };
        TextEdit::new(self.range(span), text)
    }

    pub fn workspace_edit(&self, edits: Vec<TextEdit>) -> lsp_types::WorkspaceEdit {
        lsp_types::WorkspaceEdit::new([(uri::placeholder(), edits)].into())
    }
}

impl Snapshot {
    pub fn new(name: &str, text: &str, language: Option<&'static Language>, unit: Unit) -> Self {
        let fits = preflight::decoding(text.as_bytes())
            .and_then(|()| preflight::source(text, Task::Translate));
        let (source, diagnostics) = match fits.map(|()| Source::decode(name, text.as_bytes())) {
            Ok(Ok(source)) => (source, None),
            // Every new file starts empty, and that needs no error.
            Ok(Err(Unreadable::Empty)) => (Source::blank(name), Some(Vec::new())),
            Ok(Err(reason)) => (Source::blank(name), Some(vec![Diagnostic::from(reason)])),
            Err(error) => (Source::blank(name), Some(vec![Trap::from(error).to_diagnostic(None)])),
        };
        let language = language.unwrap_or_else(|| Language::detect(&source));
        let mut analysis = language.analyse_with(&source, Extras::FIXES);
        if let Some(diagnostics) = diagnostics {
            analysis.diagnostics = diagnostics;
        }
        Self { line_index: LineIndex::new(&source, unit, text), source, language, analysis }
    }
}

fn split_lines(text: &str) -> Vec<String> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for (offset, end) in text.match_indices(['\r', '\n']) {
        if end == "\n" || !text[offset + 1..].starts_with('\n') {
            lines.push(text[start..=offset].to_owned());
            start = offset + 1;
        }
    }
    lines.push(text[start..].to_owned());
    lines
}
