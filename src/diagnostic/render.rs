//! Diagnostics for people to read: the message, the source line and a caret.

use std::collections::BTreeMap;

use annotate_snippets::renderer::DEFAULT_LINE_NUM_STYLE;
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::catalog::*;
use super::{CallRun, Diagnostic, Fix, Locale, clipped, fix, printable, printable_lines};
use crate::source::{Source, Span};

/// How many characters of a long line are kept before the caret, and from it on.
const LEAD: usize = 70;
const TAIL: usize = 70;
/// A label more lines than this from its error is left out: each line between costs time.
const MAX_LABEL_DISTANCE: usize = 100_000;
/// The most lines that are shown of a fix.
const MAX_FIXED_LINES: usize = 6;

/// A span to underline. The one with no label is the error itself.
type Mark = (Span, Option<String>);

impl Diagnostic {
    /// Ends without a newline. `styled` adds ANSI colours.
    pub fn render(&self, source: &Source, locale: Locale, styled: bool) -> String {
        let renderer = if styled { Renderer::styled() } else { Renderer::plain() };
        let renderer = renderer.term_width(8 * (LEAD + TAIL));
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
        let mut marks: BTreeMap<usize, Vec<Mark>> = BTreeMap::from([(at.line, vec![(span, None)])]);
        for (span, label) in self.labels(locale) {
            let line = source.line_of(span.start);
            if line.abs_diff(at.line) <= MAX_LABEL_DISTANCE {
                marks.entry(line).or_default().push((span, Some(label)));
            }
        }
        let gutter = marks.keys().last().map_or(0, |line| line.to_string().len());

        let note = |text| Level::NOTE.with_name(NOTE.text(locale)).message(text);
        let help = |text| Level::HELP.with_name(HELP.text(locale)).message(text);
        let clause = self.clause.map(|clause| {
            SEE_CLAUSE.with("clause", clause).with("code", self.code.id).text(locale)
        });
        let fixed = self.fix.as_ref().and_then(|fix| fixed_lines(fix, source));
        let group = level
            .primary_title(self.message(locale))
            .id(self.code.id)
            .element(snippet(source, marks))
            .elements(self.calls.iter().map(|call| note(describe(call, source, locale))))
            .elements(self.hints(locale).map(help))
            .elements(fixed.map(|lines| Level::HELP.with_name(FIX.text(locale)).message(lines)))
            .elements(clause.map(note));

        // The renderer would count the column in the clipped line, so the position is added here.
        let arrow = if styled { DEFAULT_LINE_NUM_STYLE } else { anstyle::Style::new() };
        let position =
            format!("\n{:gutter$}{arrow}-->{arrow:#} {path}:{}:{}\n", "", at.line, at.column);
        renderer.render(&[group]).replacen('\n', &position, 1)
    }
}

fn describe(call: &CallRun, source: &Source, locale: Locale) -> String {
    let phrase = if call.times == 1 { &CALLED_FROM } else { &CALLED_REPEATEDLY };
    let line = source.line_of(call.span.start);
    phrase.with("name", &call.procedure).with("line", line).with("times", call.times).text(locale)
}

/// The lines that a fix changes, as it leaves and numbers them. `None` if it leaves them blank.
fn fixed_lines(fix: &Fix, source: &Source) -> Option<String> {
    let (mut lines, mut lines_added) = (Vec::new(), 0);
    let runs = fix
        .edits()
        .chunk_by(|one, next| source.line_of(one.span.end) == source.line_of(next.span.start));
    for edits in runs.take(MAX_FIXED_LINES) {
        let span = edits[0].span.to(edits[edits.len() - 1].span);
        let (first, last) = (source.line_of(span.start), source.line_of(span.end));
        let whole = source.line_span(first).to(source.line_span(last));
        let lead = source.slice(Span { end: span.start, ..whole });
        let kept: usize = lead.chars().rev().take(LEAD).map(char::len_utf8).sum();
        let shown = Span { start: span.start - kept as u32, ..whole };
        let ellipsis = if kept < lead.len() { "…" } else { "" };
        let text = ellipsis.to_owned() + &fix::apply(edits, source.text(), shown);
        let numbered = text.split('\n').zip(first.saturating_add_signed(lines_added)..);
        lines.extend(numbered.filter(|(line, _)| !line.trim().is_empty()).map(|(line, number)| {
            (number, printable(&clipped(line.trim_end(), LEAD + TAIL).replace('\t', "    ")))
        }));
        lines_added += text.matches('\n').count() as isize - (last - first) as isize;
    }
    lines.truncate(MAX_FIXED_LINES);
    let gutter = lines.last()?.0.to_string().len();
    let lines = lines.iter().map(|(number, line)| format!("{number:gutter$} | {line}"));
    Some(lines.collect::<Vec<_>>().join("\n"))
}

/// The marked lines, each clipped around its first mark. A span shows on its first line only.
fn snippet(source: &Source, marks: BTreeMap<usize, Vec<Mark>>) -> Snippet<'_, Annotation<'_>> {
    let first_line = marks.keys().next().copied().unwrap_or(1);
    let (mut text, mut annotations, mut next_line) = (String::new(), Vec::new(), first_line);
    for (line, marks) in marks {
        // The renderer folds a longer gap away, so its lines need no text.
        if line == next_line + 1 {
            let between = source.line_span(next_line);
            append(&mut text, source, between, between.start);
        } else {
            text += &"\n".repeat(line - next_line);
        }
        let (window, start) = append(&mut text, source, source.line_span(line), marks[0].0.start);
        let offset = |end: u32| {
            start + printable_lines(source.slice(Span { end: end.min(window.end), ..window })).len()
        };
        for (span, label) in
            marks.into_iter().filter(|(span, _)| (window.start..=window.end).contains(&span.start))
        {
            let kind =
                if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
            annotations.push(kind.span(offset(span.start)..offset(span.end)).label(label));
        }
        next_line = line + 1;
    }
    Snippet::source(text).line_start(first_line).annotations(annotations)
}

/// Appends the part of a line around `focus`. Gives that part, and where it starts in `text`.
fn append(text: &mut String, source: &Source, line: Span, focus: u32) -> (Span, usize) {
    let (before, after) = source.slice(line).split_at((focus - line.start) as usize);
    let lead: usize = before.chars().rev().take(LEAD).map(char::len_utf8).sum();
    let tail: usize = after.chars().take(TAIL).map(char::len_utf8).sum();
    let window = Span { start: focus - lead as u32, end: focus + tail as u32 };
    *text += if lead < before.len() { "…" } else { "" };
    let start = text.len();
    *text += &printable_lines(source.slice(window));
    *text += if tail < after.len() { "…\n" } else { "\n" };
    (window, start)
}
