//! The parts of a language that the search uses, and one pass of them over a source.

use super::RepairTable;
use crate::ast::Program;
use crate::diagnostic::Reporter;
use crate::lang::shared::context::Findings;
use crate::lang::shared::lex::{Lexed, Lexicon};
use crate::lang::{Context, Symbol};
use crate::source::Source;

pub(crate) struct FrontEnd {
    pub title: &'static str,
    pub lexicon: &'static Lexicon,
    pub repairs: &'static RepairTable,
    pub parser: for<'source> fn(&'source Context<'source>),
    pub checker: for<'source> fn(&'source Context<'source>) -> (Program, Vec<Symbol>),
}

impl FrontEnd {
    /// Lexes, parses and checks `source`. The tokens at the offsets `placeholders` are made up.
    pub fn read(
        &self,
        source: &Source,
        placeholders: &[u32],
        wants_decisions: bool,
    ) -> (Program, Vec<Symbol>, Findings) {
        let reporter = Reporter::default();
        let lexed = self.scan(source, placeholders, &reporter);
        let mut context = Context::new(source, &lexed, reporter);
        context.wants_decisions = wants_decisions;
        let (tree, symbols) = (self.checker)(&context);
        (tree, symbols, context.finish())
    }

    pub(super) fn scan<'source>(
        &self,
        source: &'source Source,
        placeholders: &[u32],
        reporter: &Reporter,
    ) -> Lexed<'source> {
        let mut lexed = self.lexicon.scan(source.text(), reporter);
        for &offset in placeholders {
            let position = lexed.index_at(offset);
            if let Some(token) = lexed.tokens.get_mut(position).filter(|it| it.span.start == offset)
            {
                token.make_placeholder();
            }
        }
        lexed
    }
}
