//! The lexer: one set of nom scanners, driven by each language's table.
//!
//! [`Lexicon::scan`] skips white space, lets [`scanners`] take the next lexeme, has the language
//! check it if it is a name or a [`literal`], and notes its line and column.

mod index;
mod lexicon;
mod literal;
mod scanners;
mod token;

use std::ops::Range;

use nom::Input;

pub(crate) use lexicon::{Lexicon, Quote, Text, span_of};
pub(crate) use literal::{
    character_value, check_character, check_number, check_number_form, check_printable,
    integer_value, quoted_text, stray_character,
};
pub(super) use scanners::is_word_character;
pub(crate) use token::{Token, TokenKind};

use self::index::Index;
use self::scanners::{Lexeme, Scanned};
use crate::diagnostic::{Diagnostic, Reporter};
use crate::source::Span;

const TAB_WIDTH: u16 = 4;

/// A source as tokens. Text that makes no token is reported and left out.
pub(crate) struct Lexed<'source> {
    pub tokens: Vec<Token<'source>>,
    pub comments: Vec<Span>,
    /// Stands just after the last token.
    pub end: Token<'source>,
    pub(super) error_lines: Vec<usize>,
    /// An unclosed comment, an unclosed string or a merge conflict has swallowed text that may have held closers.
    pub(super) is_truncated: bool,
}

impl<'source> Lexed<'source> {
    /// The token at a position in the list, or the end.
    pub fn get(&self, position: usize) -> &Token<'source> {
        self.tokens.get(position).unwrap_or(&self.end)
    }

    /// A copy for the parser alone, with `new` tokens in the place of some.
    pub(super) fn spliced(&self, old: Range<usize>, new: &[Token<'source>]) -> Self {
        let tokens = [&self.tokens[..old.start], new, &self.tokens[old.end..]].concat();
        Self { tokens, comments: Vec::new(), error_lines: self.error_lines.clone(), ..*self }
    }

    /// The position of the first token that does not start before `offset`.
    pub fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }
}

impl Lexicon {
    pub fn scan<'source>(&self, text: &'source str, reporter: &Reporter) -> Lexed<'source> {
        self.scan_up_to(text, usize::MAX, reporter)
    }

    /// The first `count` tokens. Errors go unreported.
    pub fn opening<'source>(&self, text: &'source str, count: usize) -> Vec<Token<'source>> {
        self.scan_up_to(text, count, &Reporter::default()).tokens
    }

    /// Whether nothing before the first token, such as another language's comment, is an error.
    pub fn starts_without_error(&self, text: &str) -> bool {
        self.scan_up_to(text, 1, &Reporter::default()).error_lines.is_empty()
    }

    fn scan_up_to<'source>(
        &self,
        text: &'source str,
        count: usize,
        reporter: &Reporter,
    ) -> Lexed<'source> {
        let end = Token::end(Span::default(), 1);
        let (tokens, comments, error_lines) = Default::default();
        let mut lexed = Lexed { tokens, comments, end, error_lines, is_truncated: false };
        let mut input = Text::new(text).take_from(scanners::white_space(text));
        let (index, mut column, mut measured) = (Index::of(self), 0, 0);
        while !input.is_empty() && lexed.tokens.len() < count && !reporter.is_flooded() {
            let start = input.location_offset();
            column = advance_column(column, &text[measured..start]);
            measured = start;

            let (length, Scanned { lexeme, mut error }) =
                scanners::next(self, &index, input, column == 0);
            let (span, line) = (Span::new(start..start + length), input.location_line());
            match lexeme {
                Lexeme::Token(kind, text) => {
                    let starts_line = lexed.tokens.last().is_none_or(|last| last.line < line);
                    let token = lexed.tokens.push_mut(Token {
                        kind,
                        text,
                        span,
                        line,
                        column,
                        starts_line,
                    });
                    if error.is_none() && !token.is_symbol() && !token.is_keyword() {
                        error = (self.check)(token).map(Box::new);
                    }
                    if token.is_literal() && error.as_deref().is_some_and(Diagnostic::is_error) {
                        token.kind = TokenKind::Invalid;
                    }
                }
                Lexeme::Comment => lexed.comments.push(span),
                Lexeme::Nothing => {}
            }
            if let Some(error) = error {
                if error.is_error() {
                    lexed.error_lines.push(line as usize);
                    let takes_the_rest = length == input.len() && input.trim_end().contains('\n');
                    lexed.is_truncated |= takes_the_rest || scanners::hides_text(&error);
                }
                reporter.report(*error);
            }
            input = input.take_from(length + scanners::white_space(&input[length..]));
        }
        if let Some(last) = lexed.tokens.last() {
            lexed.end = Token::end(last.span.after(), last.line);
        }
        lexed
    }
}

fn advance_column(column: u16, text: &str) -> u16 {
    text.bytes().fold(column, |column, byte| match byte {
        b'\n' => 0,
        b'\t' => (column - column % TAB_WIDTH).saturating_add(TAB_WIDTH),
        // The later bytes of a character.
        0x80..0xc0 => column,
        _ => column.saturating_add(1),
    })
}
