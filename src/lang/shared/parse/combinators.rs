//! The combinators: single tokens, what must come next, brackets and nesting, recovery, lists.

use nom::Parser;

use super::errors::*;
use super::{Parsed, Tokens};
use crate::ast::MAX_NESTING;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Phrase};
use crate::lang::shared::lex::{Token, TokenKind};
use crate::source::Span;

/// A nom parser over [`Tokens`].
pub(crate) trait Rule<'source, Output>:
    Parser<Tokens<'source>, Output = Output, Error = Tokens<'source>>
{
}

impl<'source, Output, Any> Rule<'source, Output> for Any where
    Any: Parser<Tokens<'source>, Output = Output, Error = Tokens<'source>>
{
}

/// The next token, if it is `wanted`.
pub(crate) fn token<'source>(
    wanted: impl Fn(&Token) -> bool,
) -> impl Rule<'source, &'source Token<'source>> {
    move |input: Tokens<'source>| match input.peek() {
        next if wanted(next) && !next.is_end() => Ok((input.advance(), next)),
        _ => input.no_match(),
    }
}

/// A keyword or symbol.
pub(crate) fn word<'source>(text: &'static str) -> impl Rule<'source, &'source Token<'source>> {
    token(move |next| next.is(text))
}

pub(crate) fn any_word<'source>(
    texts: &'static [&'static str],
) -> impl Rule<'source, &'source Token<'source>> {
    token(move |next| next.is_any(texts))
}

pub(crate) fn name<'source>(input: Tokens<'source>) -> Parsed<'source, &'source Token<'source>> {
    token(|next| next.is_name()).parse(input)
}

pub(crate) fn literal<'source>(input: Tokens<'source>) -> Parsed<'source, &'source Token<'source>> {
    token(|next| next.is_literal()).parse(input)
}

/// What `parser` gives, and the span of the tokens that it took.
pub(crate) fn with_span<'source, Output>(
    mut parser: impl Rule<'source, Output>,
) -> impl Rule<'source, (Output, Span)> {
    move |input: Tokens<'source>| {
        parser.parse(input).map(|(rest, output)| (rest, (output, input.span_to(rest))))
    }
}

/// Makes "not mine" an error, which `describe` words from where the parser started.
pub(crate) fn or_report<'source, Output>(
    mut parser: impl Rule<'source, Output>,
    describe: impl Fn(Tokens<'source>) -> Diagnostic,
) -> impl Rule<'source, Output> {
    move |input: Tokens<'source>| match parser.parse(input) {
        // The lexer has said what is wrong with this token.
        Err(nom::Err::Error(_)) if input.peek().kind == TokenKind::Invalid => input.failure(),
        Err(nom::Err::Error(_)) => input.fail(describe(input)),
        outcome => outcome,
    }
}

/// Makes whatever is missing inside `parser` a breach of `clause`.
pub(crate) fn citing<'source, Output>(
    clause: &'static str,
    mut parser: impl Rule<'source, Output>,
) -> impl Rule<'source, Output> {
    move |input: Tokens<'source>| {
        let outer = input.context.rule.replace(Some(clause));
        let outcome = parser.parse(input);
        input.context.rule.set(outer);
        outcome
    }
}

/// Something that must come next, named in the error by `what`.
pub(crate) fn required<'source, Output>(
    parser: impl Rule<'source, Output>,
    what: &'static Phrase,
) -> impl Rule<'source, Output> {
    or_report(parser, move |input| missing(input, what.into()))
}

/// A keyword or symbol that must come next.
pub(crate) fn expect<'source>(text: &'static str) -> impl Rule<'source, &'source Token<'source>> {
    or_report(word(text), move |input| missing_word(input, text))
}

pub(crate) fn expect_name<'source>(
    input: Tokens<'source>,
) -> Parsed<'source, &'source Token<'source>> {
    let found = input.peek();
    if found.kind == TokenKind::Keyword && !found.starts_line {
        return input.advance().fail(reserved_word(found));
    }
    required(name, &A_NAME).parse(input)
}

/// Reports text after the end of a program.
pub(crate) fn expect_end(rest: Tokens) {
    let found = rest.peek();
    if !found.is_end() {
        rest.context
            .report_unpaired(OUTSIDE_PROGRAM.at(found.span).with("found", found.described()));
    }
}

/// `inner` between brackets, and the span of the whole. Counts towards the nesting limit.
pub(crate) fn bracketed<'source, Output>(
    opener: &'static str,
    mut inner: impl Rule<'source, Output>,
    closer: &'static str,
) -> impl Rule<'source, (Output, Span)> {
    move |input: Tokens<'source>| {
        let (inside, first) = word(opener).parse(input)?;
        let (rest, output) = deeper(inside, &input.context.bracket_depth, &mut inner)?;
        let describe = |rest: Tokens| match rest.peek() {
            found if found.is("=") && opener == "(" => not_a_comparison(rest),
            found if found.is(",") && opener == "[" => {
                unclosed_bracket(first, closer, found).fix(found.span, "][").hint(&ONE_BRACKET_EACH)
            }
            found => unclosed_bracket(first, closer, found),
        };
        let (rest, last) = or_report(word(closer), describe).parse(rest)?;
        Ok((rest, (output, first.span.to(last.span))))
    }
}

/// `inner` between parentheses that must come next.
pub(crate) fn parenthesised<'source, Output>(
    inner: impl Rule<'source, Output>,
) -> impl Rule<'source, Output> {
    or_report(bracketed("(", inner, ")").map(|(output, _)| output), |input| {
        missing_word(input, "(")
    })
}

/// Statements or declarations between braces that must come next. They are kept even if
/// the closing brace is missing.
pub(crate) fn braced<'source, Output>(
    inner: impl Rule<'source, Output>,
) -> impl Rule<'source, Output> {
    let mut inner = nested(inner);
    move |input: Tokens<'source>| {
        let (inside, opener) =
            expect("{").parse(input).inspect_err(|_| input.context.set_unbalanced(true))?;
        let (rest, output) = inner.parse(inside)?;
        if rest.peek().is("}") {
            return Ok((rest.advance(), output));
        }
        rest.context.report_unpaired(unclosed_bracket(opener, "}", rest.peek()));
        Ok((rest, output))
    }
}

/// The statements inside a statement. Counts towards the nesting limit.
pub(crate) fn nested<'source, Output>(
    mut inner: impl Rule<'source, Output>,
) -> impl Rule<'source, Output> {
    move |input: Tokens<'source>| deeper(input, &input.context.statement_depth, &mut inner)
}

fn deeper<'source, Output>(
    input: Tokens<'source>,
    depth: &std::cell::Cell<usize>,
    inner: &mut impl Rule<'source, Output>,
) -> Parsed<'source, Output> {
    if depth.get() >= MAX_NESTING {
        return input.abandon(too_deep(input.previous().span));
    }
    depth.set(depth.get() + 1);
    let outcome = inner.parse(input);
    depth.set(depth.get() - 1);
    outcome
}

/// On a failure, skips to where `resumes` holds, at least one token on, and gives `None`.
pub(crate) fn recovering<'source, Output>(
    mut parser: impl Rule<'source, Output>,
    resumes: impl Fn(Tokens<'source>) -> bool,
) -> impl Rule<'source, Option<Output>> {
    move |input: Tokens<'source>| match parser.parse(input) {
        Ok((rest, output)) => Ok((rest, Some(output))),
        Err(nom::Err::Failure(failed)) => {
            let from = if failed.len() == input.len() { failed.advance() } else { failed };
            let rest = from.skip_until(&resumes);
            input.note_skipped(rest);
            Ok((rest, None))
        }
        Err(other) => Err(other),
    }
}

/// One or more of `item`, with commas between. `item` must report its own absence.
pub(crate) fn commas<'source, Output>(
    item: impl Rule<'source, Output>,
) -> impl Rule<'source, Vec<Output>> {
    nom::multi::separated_list1(word(","), item).map(|mut items| {
        items.shrink_to_fit();
        items
    })
}

/// What stands between parentheses: nothing, or items with `separator` between.
pub(crate) fn optional_list<'source, Output>(
    separator: &'static str,
    item: impl Rule<'source, Output>,
) -> impl Rule<'source, Vec<Output>> {
    let mut items = nom::multi::separated_list1(word(separator), item);
    move |input: Tokens<'source>| {
        if input.peek().is(")") { Ok((input, Vec::new())) } else { items.parse(input) }
    }
}
