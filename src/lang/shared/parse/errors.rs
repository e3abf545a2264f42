//! The syntax errors that every language has: something missing, unpaired or out of place.

use super::Tokens;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Message};
use crate::lang::shared::edits::{line_after, line_before, moving};
use crate::lang::shared::lex::Token;
use crate::source::Span;

/// The most pairs of tokens that are compared to see whether a declaration may be moved.
const MAX_COMPARED: usize = 20_000;

/// What is missing at the end of a line is reported there, not on the next line.
pub(crate) fn missing(input: Tokens, expected: Message) -> Diagnostic {
    let found = input.peek();
    let span = if found.starts_line { input.previous().span.after() } else { found.span };
    EXPECTED
        .at(span)
        .unexpected(found.span)
        .with("expected", expected)
        .with("found", found.described())
}

pub(crate) fn missing_word(input: Tokens, text: &'static str) -> Diagnostic {
    missing(input, QUOTED.with("text", text))
}

pub(crate) fn missing_value(input: Tokens) -> Diagnostic {
    let (previous, found) = (input.previous(), input.peek());
    let span = if found.starts_line { previous.span } else { found.span };
    let error = EXPECTED_VALUE.at(span).unexpected(found.span).with("previous", previous.text);
    match (previous.text, found.text) {
        ("<", ">") => error.fix(previous.span.to(found.span), "!=").hint(&WRITE_INSTEAD),
        _ => error,
    }
}

pub(crate) fn reserved_word(found: &Token) -> Diagnostic {
    RESERVED_WORD.at(found.span).with("word", found.text)
}

/// `closer` was due before `next`.
pub(crate) fn unclosed(opener: &Token, closer: &str, next: &Token) -> Diagnostic {
    let error = UNCLOSED_CONSTRUCT.at(opener.span).unexpected(next.span);
    error.with("opener", opener.text).with("closer", closer)
}

pub(crate) fn unclosed_bracket(opener: &Token, closer: &str, found: &Token) -> Diagnostic {
    UNCLOSED_BRACKET
        .at(opener.span)
        .unexpected(found.span)
        .with("opener", opener.text)
        .with("closer", closer)
        .with("found", found.described())
}

pub(crate) fn stray_closer(closer: &Token, opener: &str) -> Diagnostic {
    STRAY_CLOSER.at(closer.span).with("closer", closer.text).with("opener", opener)
}

/// The declaration from `start` to `end` should come before the statement that starts with `first`.
pub(crate) fn declared_too_late<'source>(
    start: Tokens<'source>,
    end: Tokens<'source>,
    first: Option<&Token>,
) -> Diagnostic {
    let (context, span) = (start.context, start.span_to(end));
    let error = DECLARATION_AFTER_STATEMENT.at(span).hint(&MOVE_DECLARATION_UP);
    // Moved up, it would take over the earlier uses of an outer name.
    let keeps_meaning = |first: &&Token| {
        let [from, to] = [first.span, span].map(|it| context.lexed.index_at(it.start));
        let names = || start.up_to(end).iter().filter(|token| token.is_name());
        let earlier = &context.lexed.tokens[from..to];
        earlier.len() * start.up_to(end).len() < MAX_COMPARED
            && !names().any(|name| earlier.iter().any(|token| token.is(name.text)))
    };
    error.edits(
        first.filter(keeps_meaning).into_iter().flat_map(|it| moving(context.source, span, it)),
    )
}

pub(crate) fn not_a_statement(input: Tokens) -> Diagnostic {
    NOT_A_STATEMENT.at(input.peek().span).with("found", input.peek().described())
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

/// Suggests putting all from `input` on between the lines that open and close a program.
pub(crate) fn wrapped_in_program(
    error: Diagnostic,
    input: Tokens,
    [opener, closer]: [&str; 2],
) -> Diagnostic {
    let (source, end) = (input.context.source, input.context.lexed.end.span.end);
    let mut edits = vec![line_before(source, input.peek().span.start, opener)];
    // A final brace may close anything, but final words say what they close.
    if closer.ends_with('}') || !source.text()[..end as usize].ends_with(closer) {
        edits.push(line_after(source, end, closer));
    }
    error.edits(edits).with("opener", opener).with("closer", closer).hint(&STATEMENTS_INSIDE)
}

pub(crate) fn too_deep(span: Span) -> Diagnostic {
    NESTED_TOO_DEEP.at(span).hint(&SPLIT_NESTING)
}
