//! Formatting, as edits to only the lines that change, so the cursor keeps its place.

use lsp_server::ErrorCode;
use lsp_types::{DocumentFormattingParams, TextEdit};
use similar::DiffTag;

use super::document::Document;
use super::messages::CANNOT_FORMAT;
use super::{Answer, Failure};
use crate::format::{self, Refusal};
use crate::source::Span;

/// The layout is canonical, so the client's tab size and the like are not consulted.
pub(super) fn format(
    document: &Document,
    _: DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
    let source = &document.snapshot.source;
    let text = match document.is_doblock().then(|| format::format(source)) {
        Some(Ok(text)) => text,
        // The errors are on show already, and format-on-save should not repeat them.
        None | Some(Err(Refusal::Errors(_))) => return Ok(None),
        Some(Err(_)) => return Err(Failure(ErrorCode::RequestFailed, (&CANNOT_FORMAT).into())),
    };
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let start_of = |index: usize| source.line_span(index + 1).start;
    let diff = format::diff(source.text(), &text);
    let edits = diff.ops().iter().filter(|change| change.tag() != DiffTag::Equal).map(|change| {
        let old = change.old_range();
        let span = Span { start: start_of(old.start), end: start_of(old.end) };
        document.edit(span, &lines[change.new_range()].concat())
    });
    Ok(Some(edits.collect()))
}
