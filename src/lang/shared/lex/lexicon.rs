//! The table that describes a language's tokens.

use nom_locate::LocatedSpan;

use super::{Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// Source text that knows its offset and line.
pub(crate) type Text<'source> = LocatedSpan<&'source str>;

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

impl Lexicon {
    /// The keyword that `word` is, in lower case.
    pub fn keyword(&self, word: &str) -> Option<&'static str> {
        self.keywords.iter().copied().find(|keyword| self.spells(word, keyword))
    }

    pub(super) fn spells(&self, word: &str, keyword: &str) -> bool {
        if self.keywords_ignore_case { keyword.eq_ignore_ascii_case(word) } else { keyword == word }
    }
}

/// The span of the first `length` bytes of `input`.
pub(crate) fn span_of(input: Text, length: usize) -> Span {
    Span::new(input.location_offset()..input.location_offset() + length)
}
