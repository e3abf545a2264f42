//! The warning for languages whose comments start with C's remainder operator.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::lex::{Lexicon, Token, TokenKind};
use crate::diagnostic::catalog::{PERCENT_STARTS_COMMENT, REMAINDER_FORMULA};
use crate::lang::Context;
use crate::source::Span;

/// How many tokens of a comment are read to tell code from prose.
const MAX_TOKENS_READ: usize = 8;

/// Warns of each comment that follows an operand and reads as the rest of its expression.
pub(in crate::lang) fn warn_of_remainders(context: &Context, lexicon: &Lexicon) {
    let (source, lexed) = (context.source, context.lexed);
    let names: LazyCell<HashSet<_>, _> = LazyCell::new(|| {
        lexed.tokens.iter().filter(|token| token.is_name()).map(|name| name.text).collect()
    });
    for comment in &lexed.comments {
        let Some(previous) = lexed.tokens[..lexed.index_at(comment.start)].last() else { continue };
        let gap = source.slice(Span { start: previous.span.end, end: comment.start });
        if !ends_operand(previous) || !gap.chars().all(|blank| blank == ' ' || blank == '\t') {
            continue;
        }
        let first_line = source.slice(*comment)[1..].split(['\n', '%']).next().unwrap_or_default();
        let words = lexicon.opening(first_line, MAX_TOKENS_READ);
        let starts_operand = words.first().is_some_and(|first| {
            first.is("(")
                || first.is("callfuncao")
                || first.is_name()
                || first.kind == TokenKind::Integer
        });
        let is_prose = words.iter().any(|word| word.is_name() && !names.contains(word.text))
            || words.windows(2).any(|pair| {
                ends_operand(&pair[0]) && ends_operand(&pair[1]) && !pair[1].is_symbol()
            });
        if starts_operand && !is_prose {
            let sign = Span { end: comment.start + 1, ..*comment };
            context.report(PERCENT_STARTS_COMMENT.at(sign).hint(&REMAINDER_FORMULA));
        }
    }
}

fn ends_operand(token: &Token) -> bool {
    token.is_name() || token.kind == TokenKind::Integer || token.is_any(&[")", "]"])
}
