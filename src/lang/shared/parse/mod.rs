//! nom combinators over tokens, with error reporting and recovery.
//!
//! A parser has three outcomes. It matches; or it gives `Err::Error`, which says "not
//! mine" and reports nothing; or it gives `Err::Failure`, having reported why.
//! [`recovering`] turns a failure into skipped tokens, so parsing always gives a tree.

mod expression;
mod operators;
mod statement;
mod tokens;

use nom::Parser;
use nom::error::{Error, ErrorKind};

pub(crate) use expression::{Binary, Expression, ExpressionKind, Unary};
pub(crate) use operators::{Grouping, Level, Operators, missing_value};
pub(crate) use statement::{Statement, StatementKind, insist, sequence, spanned};
pub(crate) use tokens::Tokens;

use super::lex::{Token, TokenKind};
use super::repair::{line_after, line_before, moving};
use crate::ast::MAX_NESTING;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Message, Phrase};
use crate::source::{Source, Span};

pub(crate) type Parsed<'source, Output> = nom::IResult<Tokens<'source>, Output>;

/// A nom parser over [`Tokens`].
pub(crate) trait Rule<'source, Output>:
    Parser<Tokens<'source>, Output = Output, Error = Error<Tokens<'source>>>
{
}

impl<'source, Output, Any> Rule<'source, Output> for Any where
    Any: Parser<Tokens<'source>, Output = Output, Error = Error<Tokens<'source>>>
{
}

/// The next token, if it is `wanted`.
pub(crate) fn token<'source>(
    wanted: impl Fn(&Token) -> bool,
) -> impl Rule<'source, &'source Token<'source>> {
    move |input: Tokens<'source>| match input.peek() {
        next if wanted(next) && !next.is_end() => Ok((input.advance(), next)),
        _ => Err(nom::Err::Error(Error::new(input, ErrorKind::Tag))),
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

/// Makes "not mine" an error, which `complain` words from where the parser started.
pub(crate) fn or_report<'source, Output>(
    mut parser: impl Rule<'source, Output>,
    complain: impl Fn(Tokens<'source>) -> Diagnostic,
) -> impl Rule<'source, Output> {
    move |input: Tokens<'source>| match parser.parse(input) {
        // The lexer has said what is wrong with this token.
        Err(nom::Err::Error(_)) if input.peek().kind == TokenKind::Invalid => input.failure(),
        Err(nom::Err::Error(_)) => input.fail(complain(input)),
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

pub(crate) fn reserved_word(found: &Token) -> Diagnostic {
    RESERVED_WORD.at(found.span).with("word", found.text)
}

/// What is missing at the end of a line is reported there, not on the next line.
pub(crate) fn missing(input: Tokens, expected: Message) -> Diagnostic {
    let found = input.peek();
    let span = if found.starts_line { input.previous().span.after() } else { found.span };
    EXPECTED
        .at(span)
        .stuck_at(found.span)
        .with("expected", expected)
        .with("found", found.described())
}

pub(crate) fn missing_word(input: Tokens, text: &'static str) -> Diagnostic {
    missing(input, QUOTED.with("text", text))
}

/// `closer` was due before `next`.
pub(crate) fn unclosed(opener: &Token, closer: &str, next: &Token) -> Diagnostic {
    let fault = UNCLOSED_CONSTRUCT.at(opener.span).stuck_at(next.span);
    fault.with("opener", opener.text).with("closer", closer)
}

pub(crate) fn stray_closer(closer: &Token, opener: &str) -> Diagnostic {
    STRAY_CLOSER.at(closer.span).with("closer", closer.text).with("opener", opener)
}

/// A declaration that should come before the statement that starts with `first`.
pub(crate) fn declared_too_late(source: &Source, span: Span, first: Option<&Token>) -> Diagnostic {
    let fault = DECLARATION_AFTER_STATEMENT.at(span).hint(&MOVE_DECLARATION_UP);
    fault.edits(first.into_iter().flat_map(|first| moving(source, span, first)))
}

pub(crate) fn not_a_statement(input: Tokens) -> Diagnostic {
    NOT_A_STATEMENT.at(input.peek().span).with("found", input.peek().described())
}

/// Suggests putting all from `input` on between the lines that open and close a program.
pub(crate) fn framed(fault: Diagnostic, input: Tokens, [opener, closer]: [&str; 2]) -> Diagnostic {
    let (source, end) = (input.context.source, input.context.lexed.end.span.end);
    let mut edits = vec![line_before(source, input.peek().span.start, opener)];
    // A final brace may close anything, but final words say what they close.
    if closer.ends_with('}') || !source.text()[..end as usize].ends_with(closer) {
        edits.push(line_after(source, end, closer));
    }
    fault.edits(edits).with("opener", opener).with("closer", closer).hint(&STATEMENTS_INSIDE)
}

/// Reports text after the end of a program.
pub(crate) fn expect_end(rest: Tokens) {
    let found = rest.peek();
    if !found.is_end() {
        rest.context
            .report_unpaired(OUTSIDE_PROGRAM.at(found.span).with("found", found.described()));
    }
}

pub(crate) fn too_deep(span: Span) -> Diagnostic {
    NESTED_TOO_DEEP.at(span).hint(&SPLIT_NESTING)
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
        let complain = |rest: Tokens| match rest.peek() {
            found if found.is("=") && opener == "(" => not_a_comparison(rest),
            found if found.is(",") && opener == "[" => {
                unclosed_bracket(first, closer, found).fix(found.span, "][").hint(&ONE_BRACKET_EACH)
            }
            found => unclosed_bracket(first, closer, found),
        };
        let (rest, last) = or_report(word(closer), complain).parse(rest)?;
        Ok((rest, (output, first.span.to(last.span))))
    }
}

/// An `=` where a comparison should be.
pub(crate) fn not_a_comparison(input: Tokens) -> Diagnostic {
    let (sign, next) = (input.peek(), input.ahead(1));
    match next.is_any(&["<", ">", "!"]) && next.span.start == sign.span.end {
        true => {
            ASSIGNMENT_IN_CONDITION.at(sign.span.to(next.span)).rewrite(format!("{}=", next.text))
        }
        false => ASSIGNMENT_IN_CONDITION.at(sign.span).rewrite("=="),
    }
}

pub(crate) fn unclosed_bracket(opener: &Token, closer: &str, found: &Token) -> Diagnostic {
    UNCLOSED_BRACKET
        .at(opener.span)
        .stuck_at(found.span)
        .with("opener", opener.text)
        .with("closer", closer)
        .with("found", found.described())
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
            expect("{").parse(input).inspect_err(|_| input.context.set_derailed(true))?;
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
        Err(nom::Err::Failure(Error { input: failed, .. })) => {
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
    nom::multi::separated_list1(word(","), item)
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
