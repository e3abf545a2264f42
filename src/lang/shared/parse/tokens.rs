//! The input of every parser: a position in a list of tokens.

use std::iter::Enumerate;
use std::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{Input, Needed};

use crate::diagnostic::Diagnostic;
use crate::lang::Context;
use crate::lang::shared::lex::Token;
use crate::source::Span;

/// An error is only where the parser stopped. What was wrong there has been reported.
pub(crate) type Parsed<'source, Output> = nom::IResult<Tokens<'source>, Output, Tokens<'source>>;

#[derive(Clone, Copy)]
pub(crate) struct Tokens<'source> {
    rest: &'source [Token<'source>],
    pub context: &'source Context<'source>,
}

impl<'source> Tokens<'source> {
    pub(in crate::lang) fn new(context: &'source Context<'source>) -> Self {
        Self { rest: &context.lexed.tokens, context }
    }

    pub fn peek(self) -> &'source Token<'source> {
        self.ahead(0)
    }

    /// The token `count` after the next one, or the end.
    pub fn ahead(self, count: usize) -> &'source Token<'source> {
        self.rest.get(count).unwrap_or(&self.context.lexed.end)
    }

    /// The token just taken, or the next if there is none.
    pub fn previous(self) -> &'source Token<'source> {
        let all = &self.context.lexed.tokens;
        all[..all.len() - self.rest.len()].last().unwrap_or(self.peek())
    }

    pub fn advance(self) -> Self {
        self.take_from(self.rest.len().min(1))
    }

    pub fn len(self) -> usize {
        self.rest.len()
    }

    pub fn remaining(self) -> &'source [Token<'source>] {
        self.rest
    }

    /// The tokens from here up to a later position.
    pub fn up_to(self, later: Self) -> &'source [Token<'source>] {
        &self.rest[..self.len() - later.len()]
    }

    pub fn span_to(self, later: Self) -> Span {
        self.peek().span.to(later.previous().span)
    }

    /// Goes on to where `stops` holds, or to the end if the parse is abandoned.
    pub fn skip_until(mut self, stops: impl Fn(Self) -> bool) -> Self {
        if self.context.is_abandoned() {
            return self.take_from(self.len());
        }
        while !self.rest.is_empty() && !stops(self) {
            self = self.advance();
        }
        self
    }

    /// Records that the tokens from here to `later` will not be checked.
    pub fn note_skipped(self, later: Self) {
        if !self.context.is_abandoned() {
            let names = self.up_to(later).iter().filter(|token| token.is_name());
            names.for_each(|name| self.context.note_skipped(name.text));
        }
    }

    /// Reports a syntax error. Recovery starts from here.
    pub fn fail<Output>(self, diagnostic: Diagnostic) -> Parsed<'source, Output> {
        self.context.report(diagnostic);
        self.failure()
    }

    /// Fails if there is a `mistake`, and otherwise takes nothing.
    pub fn unless(self, mistake: Option<Diagnostic>) -> Parsed<'source, ()> {
        mistake.map_or(Ok((self, ())), |mistake| self.fail(mistake))
    }

    /// Reports an error that ends the parse.
    pub fn abandon<Output>(self, diagnostic: Diagnostic) -> Parsed<'source, Output> {
        self.context.abandon(diagnostic);
        self.failure()
    }

    /// Fails for a reason that has been reported.
    pub fn failure<Output>(self) -> Parsed<'source, Output> {
        Err(nom::Err::Failure(self))
    }

    /// Declines, so that another parser may try.
    pub fn no_match<Output>(self) -> Parsed<'source, Output> {
        Err(nom::Err::Error(self))
    }
}

impl ParseError<Self> for Tokens<'_> {
    fn from_error_kind(input: Self, _: ErrorKind) -> Self {
        input
    }

    fn append(_: Self, _: ErrorKind, inner: Self) -> Self {
        inner
    }
}

impl<'source> Input for Tokens<'source> {
    type Item = &'source Token<'source>;
    type Iter = Iter<'source, Token<'source>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.rest.len()
    }

    fn take(&self, count: usize) -> Self {
        Self { rest: &self.rest[..count], ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        Self { rest: &self.rest[count..], ..*self }
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<Predicate: Fn(Self::Item) -> bool>(&self, predicate: Predicate) -> Option<usize> {
        self.rest.iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.rest.iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.rest.iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.len() { Ok(count) } else { Err(Needed::new(count - self.len())) }
    }
}
