//! Writes the tokens as planned, with the comments between them.

use super::arrangement::{Arrangement, Gap, Line, Role};
use super::comment_text;
use crate::lang::shared::lex::Lexed;
use crate::source::Span;

const INDENT: &str = "  ";
/// Deeper lines are indented no further, which keeps the output linear in the input.
pub(super) const MAX_LEVEL: usize = 40;
/// How many levels in a line goes on after a comment has broken it.
const CONTINUATION: usize = 2;

pub(super) fn print(text: &str, lexed: &Lexed, arrangement: &Arrangement) -> String {
    let mut printer = Printer { text, output: String::new(), waiting: Vec::new(), read: 0 };
    let mut comments = lexed.comments.iter().copied().peekable();
    let mut level = 0;
    for (token, &gap) in lexed.tokens.iter().zip(&arrangement.gaps) {
        let mut has_comment = false;
        while let Some(comment) = comments.next_if(|comment| comment.start < token.span.start) {
            printer.hold(comment);
            has_comment = true;
        }
        let distance = printer.pass(token.span);
        match gap {
            Gap::Line(line) => {
                level = line.level;
                printer.start_line(line, distance);
            }
            Gap::BeforeClause => printer.pass_over_comments(),
            _ if has_comment => {
                let line = Line { level: level + CONTINUATION, role: Role::First };
                printer.start_line(line, Distance::NextLine);
            }
            Gap::Space => printer.output.push(' '),
            Gap::Nothing => {}
        }
        printer.output.push_str(token.text);
    }
    comments.for_each(|comment| printer.hold(comment));
    printer.start_line(Line { level: 0, role: Role::Next }, Distance::NextLine);
    printer.output
}

struct Printer<'text> {
    text: &'text str,
    output: String,
    /// Comments that go out at the next line break.
    waiting: Vec<(Distance, &'text str)>,
    /// The end of the last token or comment passed.
    read: usize,
}

/// How far a token or comment was from the one before it.
#[derive(Clone, Copy, PartialEq)]
enum Distance {
    SameLine,
    NextLine,
    AfterBlank,
}

impl Printer<'_> {
    fn pass(&mut self, span: Span) -> Distance {
        let between = &self.text[self.read..span.start as usize];
        self.read = span.end as usize;
        match between.matches('\n').count() {
            0 => Distance::SameLine,
            1 => Distance::NextLine,
            _ => Distance::AfterBlank,
        }
    }

    fn hold(&mut self, comment: Span) {
        let distance = self.pass(comment);
        self.waiting.push((distance, comment_text(self.text, comment)));
    }

    /// Keeps the line going. The first comment that waits will end it.
    fn pass_over_comments(&mut self) {
        if let Some((distance, _)) = self.waiting.first_mut() {
            *distance = Distance::SameLine;
        }
        self.output.push(' ');
    }

    /// Ends the line, writes the comments that wait, and indents for a token.
    fn start_line(&mut self, Line { level, role }: Line, distance: Distance) {
        let mut comments = std::mem::take(&mut self.waiting).into_iter().peekable();
        let trails = |&(distance, _): &_| distance == Distance::SameLine && !self.output.is_empty();
        if let Some((_, comment)) = comments.next_if(trails) {
            self.output.extend(["  ", comment]);
        }
        let mut forced = match role {
            Role::First => Some(false),
            Role::Section => Some(true),
            Role::Next | Role::Closer => None,
        };
        let mut is_blank = |distance| forced.take().unwrap_or(distance == Distance::AfterBlank);
        let is_closer = role == Role::Closer;
        for (distance, comment) in comments {
            self.break_line(is_blank(distance), level + usize::from(is_closer));
            self.output.push_str(comment);
        }
        self.break_line(is_blank(distance) && !is_closer, level);
    }

    fn break_line(&mut self, is_blank: bool, level: usize) {
        if !self.output.is_empty() {
            self.output.push_str(if is_blank { "\n\n" } else { "\n" });
        }
        self.output.extend(std::iter::repeat_n(INDENT, level.min(MAX_LEVEL)));
    }
}
