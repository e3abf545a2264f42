//! The Do::Block formatter. It changes white space only.
//!
//! [`arrangement`] reads from the syntax tree which tokens start a line, and [`print`] writes
//! the tokens and comments out. `docs/editor.md` describes the layout.

mod arrangement;
mod print;
#[cfg(test)]
mod tests;

use std::time::Duration;

use similar::TextDiff;

use self::arrangement::Arrangement;
use crate::diagnostic::{Diagnostic, Reporter};
use crate::lang::shared::lex::Lexed;
use crate::lang::{Context, doblock};
use crate::source::{Source, Span};
use crate::stack;

/// Past this a diff is still right, but may be longer than it need be.
const DIFF_TIMEOUT: Duration = Duration::from_millis(500);

/// Why a file is left as it is.
#[derive(Debug)]
pub(crate) enum Refusal {
    /// What the lexer and the parser found.
    Errors(Vec<Diagnostic>),
    /// The result would be too large to read back.
    TooLarge,
    /// The result would not read back as the same program, which is a bug here.
    WouldChange,
}

/// The source in the canonical layout, with lines that end in `\n`.
pub(crate) fn format(source: &Source) -> Result<String, Refusal> {
    with_arrangement(source, |lexed, arrangement| {
        let text = print::print(source.text(), lexed, arrangement);
        if text == source.text() {
            return Ok(text);
        }
        if source.storage().encode(&text).len() > crate::source::MAX_SOURCE_BYTES {
            return Err(Refusal::TooLarge);
        }
        let result =
            Source::decode(source.name(), text.as_bytes()).or(Err(Refusal::WouldChange))?;
        let is_same = with_arrangement(&result, |new_lexed, new_arrangement| {
            words(source, lexed).eq(words(&result, new_lexed))
                && arrangement.shape == new_arrangement.shape
        });
        if matches!(is_same, Ok(true)) { Ok(text) } else { Err(Refusal::WouldChange) }
    })
    .map_err(Refusal::Errors)?
}

/// The lines that formatting changes.
pub(crate) fn diff<'text>(old: &'text str, new: &'text str) -> TextDiff<'text, 'text, str> {
    TextDiff::configure().timeout(DIFF_TIMEOUT).diff_lines(old, new)
}

fn with_arrangement<Output>(
    source: &Source,
    work: impl FnOnce(&Lexed, &Arrangement) -> Output,
) -> Result<Output, Vec<Diagnostic>> {
    stack::with_room(|| {
        let reporter = Reporter::default();
        let lexed = doblock::LANGUAGE.lexicon.scan(source.text(), &reporter);
        let context = Context::new(source, &lexed, reporter);
        let file = doblock::parse(&context);
        if context.has_errors() {
            let mut errors = doblock::LANGUAGE.analyse(source).diagnostics;
            if errors.iter().any(Diagnostic::is_syntax_error) {
                errors.retain(Diagnostic::is_syntax_error);
            }
            return Err(errors);
        }
        Ok(work(&lexed, &Arrangement::new(&lexed.tokens, &file)))
    })
}

/// All that is not white space: the tokens, and then the comments.
fn words<'text>(source: &'text Source, lexed: &'text Lexed) -> impl Iterator<Item = &'text str> {
    let comments = lexed.comments.iter().map(|&span| comment_text(source.text(), span));
    lexed.tokens.iter().map(|token| token.text).chain(comments)
}

/// Trims ASCII only: what looks like a no-break space is a letter in a DOS code page.
fn comment_text(text: &str, span: Span) -> &str {
    text[span.range()].trim_ascii_end()
}
