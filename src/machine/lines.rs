//! What both readers share: the lines that hold an instruction, and numbers.

use nom::branch::alt;
use nom::character::complete::{digit0, digit1, one_of};
use nom::combinator::{all_consuming, opt, value};
use nom::{IResult, Parser};

use crate::source::{Source, Span};

/// Neither machine has comments. These let a student leave notes in the code.
pub(super) const COMMENT_MARKS: [&str; 3] = ["//", ";", "#"];

/// A line without the white space around it.
#[derive(Clone, Copy)]
pub(super) struct Line<'source> {
    pub text: &'source str,
    pub span: Span,
}

impl Line<'_> {
    /// Where a slice of this line's text is written.
    pub fn span_of(self, part: &str) -> Span {
        let start = self.span.start as usize + (part.as_ptr().addr() - self.text.as_ptr().addr());
        Span::new(start..start + part.len())
    }
}

/// Code that has been read.
pub(super) struct Written<Instruction> {
    pub instructions: Vec<Instruction>,
    /// Where each instruction is written.
    pub spans: Vec<Span>,
    /// Where its name is.
    pub names: Vec<Span>,
}

impl<Instruction> FromIterator<(Instruction, Span, Span)> for Written<Instruction> {
    fn from_iter<Items: IntoIterator<Item = (Instruction, Span, Span)>>(items: Items) -> Self {
        let (instructions, spans, names) = items.into_iter().collect();
        Self { instructions, spans, names }
    }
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
