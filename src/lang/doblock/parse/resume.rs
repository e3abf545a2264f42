//! Where parsing resumes after an error, so that the rest of a file is still checked.

use nom::Parser;

use crate::lang::doblock::lexicon::TYPES;
use crate::lang::shared::parse::*;

/// Matches where there is no more to read.
pub(super) fn end_of_input<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    if input.peek().is_end() || input.context.is_abandoned() {
        Ok((input, ()))
    } else {
        input.no_match()
    }
}

/// Each block is a fresh start. One without a name is skipped whole.
pub(super) fn block<'source, Output>(
    block: impl Rule<'source, Output>,
) -> impl Rule<'source, Option<Output>> {
    let mut block =
        recovering(block, |next| next.peek().is("block") || next.previous().is("endblock"));
    move |input: Tokens<'source>| {
        word("block").parse(input)?;
        input.context.set_unbalanced(false);
        block.parse(input)
    }
}

pub(super) fn after_parameters(next: Tokens) -> bool {
    next.peek().is("block") || (next.peek().starts_line && !next.previous().is(","))
}

pub(super) fn after_declaration(next: Tokens) -> bool {
    let token = next.peek();
    let starts_something = token.is_name() || token.is_keyword();
    (token.starts_line && starts_something) || token.is_any(&["block", "endblock"])
}

pub(super) fn after_statement(next: Tokens) -> bool {
    const INSIDE_STATEMENTS: &[&str] = &["with", "from", "to", "downto", "times", "main"];
    match next.peek() {
        token if token.is_name() || token.is_any(TYPES) => token.starts_line,
        token => token.is_keyword() && !token.is_any(INSIDE_STATEMENTS),
    }
}
