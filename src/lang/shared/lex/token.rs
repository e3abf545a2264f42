//! Tokens.

use crate::diagnostic::Message;
use crate::diagnostic::catalog::{END_OF_FILE, QUOTED};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<'source> {
    pub kind: TokenKind,
    /// As written, quotes included, except that a keyword is in lower case.
    pub text: &'source str,
    pub span: Span,
    /// From 1.
    pub line: u32,
    /// From 0, as the eye sees it: a tab goes to the next multiple of four.
    pub column: u16,
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Name,
    Keyword,
    Symbol,
    Integer,
    Real,
    Character,
    String,
    /// A literal whose error has been reported. It parses as a value of no type.
    Invalid,
    End,
}

/// The text of a token that the search for fixes has made up. No scanner gives it.
const PLACEHOLDER: &str = "…";

impl Token<'_> {
    pub(super) fn end(span: Span, line: u32) -> Self {
        Self { kind: TokenKind::End, text: "", span, line, column: 0, starts_line: true }
    }

    /// Whether this is the keyword or symbol `text`.
    pub fn is(&self, text: &str) -> bool {
        // Tokens are short, so this is quicker than the call that `==` makes.
        match (self.text.as_bytes(), text.as_bytes()) {
            ([own], [other]) => own == other,
            (own, other) => own.len() == other.len() && own.iter().zip(other).all(|(a, b)| a == b),
        }
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    pub fn is_name(&self) -> bool {
        self.kind == TokenKind::Name
    }

    pub fn is_keyword(&self) -> bool {
        self.kind == TokenKind::Keyword
    }

    pub fn is_symbol(&self) -> bool {
        self.kind == TokenKind::Symbol
    }

    pub fn is_end(&self) -> bool {
        self.kind == TokenKind::End
    }

    pub fn is_literal(&self) -> bool {
        use TokenKind::*;
        matches!(self.kind, Integer | Real | Character | String | Invalid)
    }

    /// Turns a name or a literal into one that the checker passes over.
    pub fn make_placeholder(&mut self) {
        self.text = PLACEHOLDER;
    }

    pub fn is_placeholder(&self) -> bool {
        self.is(PLACEHOLDER)
    }

    /// How a message refers to this token.
    pub fn described(&self) -> Message {
        if self.is_end() { (&END_OF_FILE).into() } else { QUOTED.with("text", self.text) }
    }
}
