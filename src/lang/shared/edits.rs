//! Edits that leave the white space as a person would.

use crate::diagnostic::Edit;
use crate::lang::shared::lex::{Token, is_word_character};
use crate::source::{Source, Span};

/// Puts `text` in the place of `span`, apart from the words on either side.
pub(crate) fn replacement(source: &Source, span: Span, text: &str) -> Edit {
    let (before, after) = around(source, span);
    let space = |one: &str, next: &str| {
        if one.ends_with(is_word_character) && next.starts_with(is_word_character) {
            " "
        } else {
            ""
        }
    };
    match text {
        "" if space(before, after).is_empty() => removal(source, span),
        "" => Edit::new(span, " "),
        _ => Edit::new(span, format!("{}{text}{}", space(before, text), space(text, after))),
    }
}

/// Takes out `span` and the space that it leaves, or its lines if nothing else is on them.
pub(crate) fn removal(source: &Source, span: Span) -> Edit {
    let (before, after) = around(source, span);
    let (lead, trail) = (before.trim_end_matches(is_blank), after.trim_start_matches(is_blank));
    let (start, end) = (lead.len(), source.text().len() - trail.len());
    let starts_line = lead.is_empty() || lead.ends_with('\n');
    let range = match (starts_line, trail.starts_with('\n')) {
        (true, true) => start..end + 1,
        (true, false) => span.start as usize..end,
        _ if after.starts_with(is_word_character) => span.range(),
        _ => start..span.end as usize,
    };
    Edit::new(Span::new(range), "")
}

/// Moves the text of `span` to just before `next`, on a line of its own if that has one.
pub(crate) fn moving(source: &Source, span: Span, next: &Token) -> [Edit; 2] {
    let gap = match next.starts_line {
        true => format!("\n{}", indentation(source, next.span.start)),
        false => " ".to_owned(),
    };
    [Edit::new(next.span.before(), format!("{}{gap}", source.slice(span))), removal(source, span)]
}

/// Adds a line of `text` before the one that holds `offset`, indented like it.
pub(crate) fn line_before(source: &Source, offset: u32, text: &str) -> Edit {
    let line = source.line_span(source.line_of(offset));
    Edit::new(line.before(), format!("{}{text}\n", indentation(source, offset)))
}

/// Adds a line of `text` after the one that holds `offset`.
pub(crate) fn line_after(source: &Source, offset: u32, text: &str) -> Edit {
    Edit::new(source.line_span(source.line_of(offset)).after(), format!("\n{text}"))
}

/// The white space that starts the line which holds `offset`.
pub(crate) fn indentation(source: &Source, offset: u32) -> &str {
    let line = source.slice(source.line_span(source.line_of(offset)));
    &line[..line.len() - line.trim_start_matches(is_blank).len()]
}

pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() && character != '\n'
}

fn around(source: &Source, span: Span) -> (&str, &str) {
    (&source.text()[..span.start as usize], &source.text()[span.end as usize..])
}
