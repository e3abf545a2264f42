//! What both readers share: the lines that hold an instruction, and numbers.

use nom::branch::alt;
use nom::character::complete::{digit0, digit1, one_of};
use nom::combinator::{all_consuming, opt, value};
use nom::{IResult, Parser};

use super::messages::*;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

/// Neither machine has comments. These let a student leave notes in the code.
pub(super) const COMMENT_MARKS: [&str; 3] = ["//", ";", "#"];

/// A line without the white space round it.
#[derive(Clone, Copy)]
pub(super) struct Line<'source> {
    pub text: &'source str,
    pub span: Span,
}

/// Every line that is neither blank nor a comment.
pub(super) fn of(source: &Source) -> impl Iterator<Item = Line<'_>> {
    let mut next = 0;
    source.text().split('\n').filter_map(move |whole| {
        let start = next + whole.len() - whole.trim_start().len();
        next += whole.len() + 1;
        let text = whole.trim();
        let is_code = !text.is_empty() && !COMMENT_MARKS.iter().any(|mark| text.starts_with(mark));
        is_code.then(|| Line { text, span: Span::new(start..start + text.len()) })
    })
}

/// A decimal number, whole or not, with a point or a comma. Too large a one is infinite.
pub(super) fn real(text: &str) -> Option<f64> {
    let sign = || opt(one_of("+-"));
    let whole = value((), (digit1, opt((one_of(".,"), digit0))));
    let digits = alt((whole, value((), (one_of(".,"), digit1))));
    let number = (sign(), digits, opt((one_of("eE"), sign(), digit1)));
    let parsed: IResult<_, _, ()> = all_consuming(number).parse(text);
    parsed.ok().and_then(|_| text.replace(',', ".").parse().ok())
}

/// The error for a name that is none of `known`, with a guess at what was meant.
pub(super) fn unknown_instruction(name: &str, span: Span, known: &[&'static str]) -> Diagnostic {
    const LONGEST_GUESSED: usize = 16;
    let error = UNKNOWN_INSTRUCTION.at(span).with("name", name);
    if name.len() > LONGEST_GUESSED {
        return error;
    }
    let name = name.to_ascii_uppercase();
    let joined = known.iter().find_map(|first| {
        name.strip_prefix(first)
            .filter(|second| known.contains(second))
            .map(|second| (first, second))
    });
    if let Some((first, second)) = joined {
        return error.with("first", first).with("second", second).hint(&LINE_END_MISSING);
    }
    match known.iter().find(|known| strsim::damerau_levenshtein(known, &name) == 1) {
        Some(known) => error.with("known", known).hint(&NEAREST_INSTRUCTION),
        None => error,
    }
}
