//! Diagnostics for people to read: the message, the source line and a caret.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::catalog::{CALLED_FROM, CALLED_REPEATEDLY, ERROR, HELP, NOTE, SEE_CLAUSE, WARNING};
use super::{CallRun, Diagnostic, Locale, printable, printable_lines};
use crate::source::{Source, Span};

/// How many characters of a long line are kept before the caret, and in all.
const LEAD: usize = 70;
const WIDTH: usize = 130;

impl Diagnostic {
    /// Ends without a newline. `styled` adds ANSI colours.
    pub fn render(&self, source: &Source, locale: Locale, styled: bool) -> String {
        let renderer = if styled { Renderer::styled() } else { Renderer::plain() };
        let renderer = renderer.term_width(8 * WIDTH);
        let level = match self.is_error() {
            true => Level::ERROR.with_name(ERROR.text(locale)),
            false => Level::WARNING.with_name(WARNING.text(locale)),
        };
        let path = printable(source.name());
        let Some(span) = self.span else {
            let title = level.primary_title(format!("{path}: {}", self.message(locale)));
            return renderer.render(&[Group::with_title(title.id(self.code.id))]);
        };

        let at = source.position(span.start);
        let mut marks = vec![(span, None)];
        marks.extend(self.labels(locale).map(|(span, label)| (span, Some(label))));
        marks.sort_by_key(|(span, _)| source.line_of(span.start));
        let snippets = marks.into_iter().map(|(span, label)| snippet(source, span, label));

        let note = |text| Level::NOTE.with_name(NOTE.text(locale)).message(text);
        let help = |text| Level::HELP.with_name(HELP.text(locale)).message(text);
        let clause = self.clause.map(|clause| {
            SEE_CLAUSE.with("clause", clause).with("code", self.code.id).text(locale)
        });
        let group = level
            .primary_title(self.message(locale))
            .id(self.code.id)
            .element(Origin::path(path).line(at.line).char_column(at.column))
            .elements(snippets)
            .elements(self.calls.iter().map(|call| note(describe(call, source, locale))))
            .elements(self.hints(locale).map(help))
            .elements(clause.map(note));
        renderer.render(&[group])
    }
}

fn describe(call: &CallRun, source: &Source, locale: Locale) -> String {
    let phrase = if call.times == 1 { &CALLED_FROM } else { &CALLED_REPEATEDLY };
    let line = source.line_of(call.span.start);
    phrase.with("name", &call.procedure).with("line", line).with("times", call.times).text(locale)
}

/// The first line of a span, marked. The mark with no label is the fault itself.
fn snippet(source: &Source, span: Span, label: Option<String>) -> Snippet<'_, Annotation<'_>> {
    let line = source.line_of(span.start);
    let (text, marked) = excerpt(source, source.line_span(line), span);
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    Snippet::source(text).line_start(line).annotation(kind.span(marked).label(label))
}

/// A printable window on a line, and where the span falls in it.
fn excerpt(source: &Source, line: Span, span: Span) -> (String, Range<usize>) {
    let end = span.end.min(line.end);
    let before = source.slice(Span { start: line.start, end: span.start });
    let lead_start = before.char_indices().rev().take(LEAD).last().map_or(0, |(start, _)| start);
    let mut text = if lead_start > 0 { "…".to_owned() } else { String::new() };
    text += &printable_lines(&before[lead_start..]);

    let mut append = |start, end| {
        let room = WIDTH.saturating_sub(text.chars().count());
        let from = text.len();
        if room > 0 {
            text += &printable_lines(&super::clipped(source.slice(Span { start, end }), room));
        }
        from..text.len()
    };
    let marked = append(span.start, end);
    append(end, line.end);
    (text, marked)
}
