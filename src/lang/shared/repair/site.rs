//! One error, with the text and the tokens around it.

use super::FrontEnd;
use super::draft::Draft;
use crate::diagnostic::Diagnostic;
use crate::lang::shared::lex::{Lexed, Token};
use crate::source::Source;

#[derive(Clone, Copy)]
pub(super) struct Site<'draft> {
    pub language: &'draft FrontEnd,
    pub draft: &'draft Draft<'draft>,
    /// The draft's tokens.
    pub lexed: &'draft Lexed<'draft>,
    pub error: &'draft Diagnostic,
}

impl<'draft> Site<'draft> {
    pub fn source(&self) -> &'draft Source {
        &self.draft.source
    }

    pub fn token(&self, position: usize) -> &'draft Token<'draft> {
        self.lexed.get(position)
    }

    /// The position of the token at which the error was found.
    pub fn unexpected(&self) -> usize {
        self.lexed.index_at(self.error.found_at().start)
    }

    /// The position of the token that the error points at.
    pub fn blamed(&self) -> usize {
        self.lexed.index_at(self.error.span.unwrap_or_default().start)
    }

    /// The position of the first token on the line of the one at `position`.
    pub fn line_start(&self, position: usize) -> usize {
        let line = self.token(position).line;
        self.lexed.tokens.partition_point(|token| token.line < line)
    }

    pub fn is_closer(&self, text: &str) -> bool {
        self.language.repairs.pairs.iter().any(|(_, closer)| *closer == text.trim_end_matches('.'))
    }
}
