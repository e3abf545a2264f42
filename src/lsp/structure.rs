//! How tokens nest. It is found without the parser, so it holds for text that does not parse.

use std::collections::HashMap;

use super::notation::{Notation, Parameters};
use crate::lang::shared::lex::Token;
use crate::source::Span;

/// Everything here is by the index of a token.
pub(super) struct Structure {
    /// The other half of each parenthesis and square bracket that has one.
    pub partners: HashMap<usize, usize>,
    /// In the order of their openers. One that is never closed goes on for ever.
    scopes: Vec<Span>,
    /// For each token, the innermost scope that is open just after it.
    innermost: Vec<Option<usize>>,
    /// The scope that each name opens, if that name turns out to be a procedure's or a struct's.
    headed: HashMap<usize, usize>,
}

impl Structure {
    pub fn new(tokens: &[Token], notation: &Notation) -> Self {
        let (scopes, innermost, headed) = Default::default();
        let mut structure = Self { partners: partners(tokens), scopes, innermost, headed };
        let mut open = OpenScopes::default();
        // An opener whose scope began at the parameters before it.
        let mut anticipated = None;
        for (index, token) in tokens.iter().enumerate() {
            structure.close(&mut open, &tokens[index..], notation);
            let opens = |token: &Token| notation.scopes.iter().any(|(word, _)| token.is(word));
            let is_parameter_list = notation.parameters != Parameters::AfterWith
                && token.is("(")
                && tokens[..index].last().is_some_and(Token::is_name);
            let closer = structure.partners.get(&index).filter(|_| is_parameter_list);
            let opener = closer.map_or(index, |closer| closer + 1);
            if anticipated != Some(index) && tokens.get(opener).is_some_and(opens) {
                anticipated = Some(opener);
                let head = match notation.parameters {
                    Parameters::AfterWith => Some(index + 1),
                    Parameters::InParentheses(_) => index.checked_sub(1),
                };
                structure.headed.extend(head.map(|head| (head, structure.scopes.len())));
                open.push(tokens[opener].text, structure.scopes.len());
                structure.scopes.push(Span { end: u32::MAX, ..token.span });
            }
            structure.innermost.push(open.stack.last().map(|&(_, scope)| scope));
        }
        structure
    }

    /// The innermost scope that is open just after a token.
    pub fn scope_after(&self, index: usize) -> Option<Span> {
        Some(self.scopes[(*self.innermost.get(index)?)?])
    }

    pub fn scope_headed_by(&self, index: usize) -> Option<Span> {
        Some(self.scopes[*self.headed.get(&index)?])
    }

    /// Ends the nearest scope that the first of `rest` can close, and all left open inside it.
    fn close(&mut self, open: &mut OpenScopes, rest: &[Token], notation: &Notation) {
        let closer = &rest[0];
        let openers = || notation.scopes.iter().filter(|(_, word)| closer.is(word));
        if !openers().any(|(opener, _)| open.has(opener)) {
            return;
        }
        let end = match rest {
            _ if notation.scopes.iter().any(|(word, _)| closer.is(word)) => closer.span.start,
            [_, word, ..] if closer.is("end") => word.span.end,
            _ => closer.span.end,
        };
        while let Some((word, scope)) = open.pop() {
            self.scopes[scope].end = end;
            if openers().any(|(opener, _)| *opener == word) {
                break;
            }
        }
    }
}

#[derive(Default)]
struct OpenScopes<'source> {
    stack: Vec<(&'source str, usize)>,
    /// Spares a search of the whole stack for each stray closer.
    counts: HashMap<&'source str, usize>,
}

impl<'source> OpenScopes<'source> {
    fn has(&self, opener: &str) -> bool {
        self.counts.get(opener).is_some_and(|&count| count > 0)
    }

    fn push(&mut self, opener: &'source str, scope: usize) {
        *self.counts.entry(opener).or_default() += 1;
        self.stack.push((opener, scope));
    }

    fn pop(&mut self) -> Option<(&'source str, usize)> {
        let (opener, scope) = self.stack.pop()?;
        self.counts.entry(opener).and_modify(|count| *count -= 1);
        Some((opener, scope))
    }
}

fn partners(tokens: &[Token]) -> HashMap<usize, usize> {
    let mut partners = HashMap::new();
    for (opener, closer) in [("(", ")"), ("[", "]")] {
        let mut open = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            if token.is(opener) {
                open.push(index);
            } else if let Some(first) = token.is(closer).then(|| open.pop()).flatten() {
                partners.extend([(first, index), (index, first)]);
            }
        }
    }
    partners
}
