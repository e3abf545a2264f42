//! What the search needs of a language.

use super::Habit;
use crate::ast::Program;
use crate::diagnostic::{Code, Reporter};
use crate::lang::shared::context::Findings;
use crate::lang::shared::lex::Lexicon;
use crate::lang::{Context, Symbol};
use crate::source::Source;

pub(crate) struct FrontEnd {
    pub title: &'static str,
    pub lexicon: &'static Lexicon,
    pub repairs: &'static RepairTable,
    pub parser: for<'source> fn(&'source Context<'source>),
    pub checker: for<'source> fn(&'source Context<'source>) -> (Program, Vec<Symbol>),
}

/// What the search must know of a language, beyond its lexicon.
pub(crate) struct RepairTable {
    /// What may be inserted without guessing at the meaning, the likeliest first.
    pub punctuation: &'static [&'static str],
    /// The punctuation that ends a statement.
    pub terminator: Option<&'static str>,
    /// Each opener whose closer has a line of its own, and that closer.
    pub pairs: &'static [(&'static str, &'static str)],
    pub types: &'static [&'static str],
    /// The errors of its own that say all there is to say, so that no guess may replace them.
    pub certain: &'static [&'static Code],
    /// Tried in order.
    pub habits: &'static [Habit],
}

impl FrontEnd {
    /// Lexes, parses and checks `source`.
    pub fn read(&self, source: &Source, wants_decisions: bool) -> (Program, Vec<Symbol>, Findings) {
        let reporter = Reporter::default();
        let lexed = self.lexicon.scan(source.text(), &reporter);
        let mut context = Context::new(source, &lexed, reporter);
        context.wants_decisions = wants_decisions;
        let (tree, symbols) = (self.checker)(&context);
        (tree, symbols, context.finish())
    }
}
