//! A Do::Block document seen token by token, which still works where it does not parse.

use std::collections::HashMap;

use super::document::{Document, Reading};
use crate::diagnostic::Reporter;
use crate::lang::doblock::syntax::File;
use crate::lang::shared::lex::Token;
use crate::lang::{Context, Symbol, doblock};
use crate::source::Span;

pub(super) struct View<'source> {
    pub reading: &'source Reading,
    pub tokens: &'source [Token<'source>],
    pub comments: &'source [Span],
    pub file: File<'source>,
    /// The front end gave up before the end.
    pub is_incomplete: bool,
    /// From each `block` to its `endblock`, or failing that up to the next `block`.
    blocks: Vec<Span>,
    /// By scope, which is a block's start or `None`, and by name.
    scopes: HashMap<(Option<u32>, &'source str), &'source Symbol>,
    /// By the start of each mention that the checker resolved.
    resolved: HashMap<u32, &'source Symbol>,
}

impl Document {
    /// Gives `None` for a document in another language.
    pub fn view<Output>(&self, work: impl FnOnce(&View) -> Option<Output>) -> Option<Output> {
        self.is_doblock().then(|| View::of(&self.reading, work)).flatten()
    }
}

impl<'source> View<'source> {
    pub fn of<Output>(reading: &Reading, work: impl FnOnce(&View) -> Output) -> Output {
        let reporter = Reporter::default();
        let lexed = doblock::LANGUAGE.lexicon.scan(reading.source.text(), &reporter);
        let context = Context::new(&reading.source, &lexed, reporter);
        let mut view = View {
            reading,
            tokens: &lexed.tokens,
            comments: &lexed.comments,
            file: doblock::parse(&context),
            is_incomplete: context.is_abandoned(),
            blocks: blocks(&lexed.tokens),
            scopes: HashMap::new(),
            resolved: HashMap::new(),
        };
        for symbol in &reading.analysis.symbols {
            view.scopes.entry((view.scope_of(symbol), &symbol.name)).or_insert(symbol);
            let mentions = symbol.uses.iter().chain([&symbol.span]);
            view.resolved.extend(mentions.map(|mention| (mention.start, symbol)));
        }
        work(&view)
    }

    /// The name that the cursor is in or just after, and what it stands for.
    pub fn symbol_at(&self, offset: u32) -> Option<(&'source Token<'source>, &'source Symbol)> {
        let first = self.tokens.partition_point(|token| token.span.end < offset);
        let mut touching =
            self.tokens[first..].iter().take_while(|token| token.span.start <= offset);
        touching.find_map(|token| Some((token, self.symbol_of(token)?)))
    }

    /// The checker never sees a command that did not parse, so there scope alone decides.
    pub fn symbol_of(&self, token: &Token) -> Option<&'source Symbol> {
        let start = token.is_name().then_some(token.span.start)?;
        self.resolved.get(&start).copied().or_else(|| self.look_up(token.text, start))
    }

    /// In source order, the declaration included.
    pub fn mentions(&self, symbol: &Symbol) -> Vec<Span> {
        let namesakes = self.tokens.iter().filter(|token| token.text == symbol.name);
        let is_it =
            |token: &&Token| self.symbol_of(token).is_some_and(|its| its.span == symbol.span);
        namesakes.filter(is_it).map(|token| token.span).collect()
    }

    /// What a name would stand for at `offset` (decision one-namespace).
    pub fn look_up(&self, name: &str, offset: u32) -> Option<&'source Symbol> {
        let declared = |scope| {
            self.scopes.get(&(scope, name)).copied().filter(|symbol| symbol.span.start <= offset)
        };
        declared(self.block_at(offset).map(|block| block.start)).or_else(|| declared(None))
    }

    pub fn block_at(&self, offset: u32) -> Option<Span> {
        let earlier = &self.blocks[..self.blocks.partition_point(|block| block.start <= offset)];
        earlier.last().copied().filter(|block| offset <= block.end)
    }

    /// The tokens that start before the cursor.
    pub fn before(&self, offset: u32) -> &'source [Token<'source>] {
        &self.tokens[..self.tokens.partition_point(|token| token.span.start < offset)]
    }

    pub fn is_in_comment(&self, offset: u32) -> bool {
        self.comments.iter().any(|comment| comment.start < offset && offset <= comment.end)
    }

    fn scope_of(&self, symbol: &Symbol) -> Option<u32> {
        symbol.owner.and(self.block_at(symbol.span.start)).map(|block| block.start)
    }
}

fn blocks(tokens: &[Token]) -> Vec<Span> {
    let marks: Vec<_> =
        tokens.iter().filter(|token| token.is_any(&["block", "endblock"])).collect();
    let openers = marks.iter().enumerate().filter(|(_, mark)| mark.is("block"));
    let extents = openers.map(|(index, opener)| {
        let end = match marks.get(index + 1) {
            Some(closer) if closer.is("endblock") => closer.span.end,
            Some(next) => next.span.start,
            None => u32::MAX,
        };
        Span { end, ..opener.span }
    });
    extents.collect()
}
