//! The lexer: one set of nom scanners, driven by each language's table.

mod literal;
mod scanners;
mod token;

use nom::Input;
use nom_locate::LocatedSpan;

pub(crate) use literal::{
    character_value, check_character, check_number, check_number_form, check_printable,
    integer_value, quoted_text, stray_character,
};
pub(super) use scanners::is_word_character;
pub(crate) use token::{Token, TokenKind};

use crate::diagnostic::{Diagnostic, Reporter};
use crate::source::Span;

/// Source text that knows its offset and line.
pub(crate) type Text<'source> = LocatedSpan<&'source str>;

const TAB_WIDTH: u16 = 4;

/// The vocabulary of a language.
pub(crate) struct Lexicon {
    /// In lower case.
    pub keywords: &'static [&'static str],
    pub keywords_ignore_case: bool,
    /// Any that starts with another comes before it.
    pub symbols: &'static [&'static str],
    pub line_comments: &'static [&'static str],
    /// Openers and closers. These are tried before line comments.
    pub block_comments: &'static [(&'static str, &'static str)],
    pub quotes: &'static [Quote],
    /// Whether `5.` is a number and a full stop, and not a malformed real.
    pub has_full_stop: bool,
    /// The language's own rules on a name or a literal.
    pub check: fn(&Token) -> Option<Diagnostic>,
    /// Knows a habit from another language at the start of some text, and how many bytes it takes.
    pub foreign: fn(Text) -> Option<(usize, Diagnostic)>,
}

/// A mark that opens and closes a literal within one line.
pub(crate) struct Quote {
    pub mark: &'static str,
    pub kind: TokenKind,
    /// Whether a backslash keeps the next character from closing the literal.
    pub escapes: bool,
    /// The clause that defines this kind of literal.
    pub clause: &'static str,
}

/// A source as tokens. Text that makes no token is reported and left out.
#[derive(Clone)]
pub(crate) struct Lexed<'source> {
    pub tokens: Vec<Token<'source>>,
    pub comments: Vec<Span>,
    /// Stands just after the last token.
    pub end: Token<'source>,
    pub(super) faulty_lines: Vec<usize>,
    /// An unclosed comment, an unclosed string or a merge conflict has swallowed text that may have held closers.
    pub(super) is_cut_short: bool,
}

/// What a scanner made of some text.
struct Scanned<'source> {
    piece: Piece<'source>,
    /// Boxed, since every token is moved about with room for one.
    fault: Option<Box<Diagnostic>>,
}

enum Piece<'source> {
    Token(TokenKind, &'source str),
    Comment,
    Nothing,
}

impl<'source> Lexed<'source> {
    /// The token at a position in the list, or the end.
    pub fn get(&self, position: usize) -> &Token<'source> {
        self.tokens.get(position).unwrap_or(&self.end)
    }

    /// The position of the first token that does not start before `offset`.
    pub fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }
}

impl Lexicon {
    /// The keyword that `word` is, in lower case.
    pub fn keyword(&self, word: &str) -> Option<&'static str> {
        self.keywords.iter().copied().find(|keyword| match self.keywords_ignore_case {
            true => keyword.eq_ignore_ascii_case(word),
            false => *keyword == word,
        })
    }

    pub fn scan<'source>(&self, text: &'source str, reporter: &Reporter) -> Lexed<'source> {
        self.scan_up_to(text, usize::MAX, reporter)
    }

    /// The first `count` tokens. Faults go unreported.
    pub fn opening<'source>(&self, text: &'source str, count: usize) -> Vec<Token<'source>> {
        self.scan_up_to(text, count, &Reporter::default()).tokens
    }

    /// Whether nothing before the first token, such as another language's comment, is a fault.
    pub fn opens_cleanly(&self, text: &str) -> bool {
        self.scan_up_to(text, 1, &Reporter::default()).faulty_lines.is_empty()
    }

    fn scan_up_to<'source>(
        &self,
        text: &'source str,
        count: usize,
        reporter: &Reporter,
    ) -> Lexed<'source> {
        let end = Token::end(Span::default(), 1);
        let (tokens, comments, faulty_lines) = Default::default();
        let mut lexed = Lexed { tokens, comments, end, faulty_lines, is_cut_short: false };
        let mut input = scanners::skip_white_space(Text::new(text));
        let (mut column, mut measured) = (0, 0);
        while !input.is_empty() && lexed.tokens.len() < count && !reporter.is_flooded() {
            let start = input.location_offset();
            column = advance_column(column, &text[measured..start]);
            measured = start;

            let (length, Scanned { piece, mut fault }) = scanners::next(self, input, column == 0);
            let (span, line) = (Span::new(start..start + length), input.location_line());
            match piece {
                Piece::Token(kind, text) => {
                    let starts_line = lexed.tokens.last().is_none_or(|last| last.line < line);
                    let mut token = Token { kind, text, span, line, column, starts_line };
                    fault = fault.or_else(|| (self.check)(&token).map(Box::new));
                    if token.is_literal() && fault.as_deref().is_some_and(Diagnostic::is_error) {
                        token.kind = TokenKind::Invalid;
                    }
                    lexed.tokens.push(token);
                }
                Piece::Comment => lexed.comments.push(span),
                Piece::Nothing => {}
            }
            if let Some(fault) = fault {
                if fault.is_error() {
                    lexed.faulty_lines.push(line as usize);
                    let takes_the_rest = length == input.len() && input.trim_end().contains('\n');
                    lexed.is_cut_short |= takes_the_rest || scanners::swallows_text(&fault);
                }
                reporter.report(*fault);
            }
            input = scanners::skip_white_space(input.take_from(length));
        }
        if let Some(last) = lexed.tokens.last() {
            lexed.end = Token::end(last.span.after(), last.line);
        }
        lexed
    }
}

fn advance_column(column: u16, text: &str) -> u16 {
    text.chars().fold(column, |column, character| match character {
        '\n' => 0,
        '\t' => (column - column % TAB_WIDTH).saturating_add(TAB_WIDTH),
        _ => column.saturating_add(1),
    })
}

/// The span of the first `length` bytes of `input`.
pub(crate) fn span_of(input: Text, length: usize) -> Span {
    Span::new(input.location_offset()..input.location_offset() + length)
}
