//! Reads a list of statements past its errors: a bad condition or statement, a declaration that
//! comes too late, a branch after `else`, and a missing `endif`.

use nom::Parser;

use super::fragment::{Fragment, FragmentKind};
use super::mistakes;
use crate::lang::Context;
use crate::lang::doblock::messages::AFTER_ELSE;
use crate::lang::doblock::parse::declarations;
use crate::lang::doblock::parse::resume::{after_statement, end_of_input};
use crate::lang::doblock::syntax::{Branch, DoClauseKind, StatementKind, Word};
use crate::lang::shared::parse::*;

/// What a list of statements runs up to.
#[derive(Clone, Copy)]
pub(super) enum Ends {
    /// `endblock`.
    Block,
    /// The next word of an `if`.
    Branch,
}

/// An erroneous condition is skipped alone, so that the statements after it keep their place.
pub(super) fn condition<'source>(
    condition: impl Rule<'source, Expression<'source>>,
) -> impl Rule<'source, Expression<'source>> {
    let mut condition = recovering(condition, after_statement);
    move |input: Tokens<'source>| {
        if input.peek().is_keyword() && after_statement(input) {
            input.context.report(mistakes::no_condition(input));
            return Ok((input, Expression::invalid(input.previous().span)));
        }
        let (rest, condition) = condition.parse(input)?;
        Ok((rest, condition.unwrap_or_else(|| Expression::invalid(input.span_to(rest)))))
    }
}

/// Each `fragment` up to where the list `ends`. What is none is reported, and kept as invalid.
pub(super) fn fragments<'source>(
    mut fragment: impl Rule<'source, FragmentKind<'source>>,
    ends: Ends,
) -> impl Rule<'source, Vec<Fragment<'source>>> {
    move |mut input: Tokens<'source>| {
        let (mut fragments, mut open_whiles) = (Vec::new(), 0_usize);
        // Until a statement is read without error, an erroneous line may have been a declaration.
        let mut first_statement = None;
        while !is_at_end(input, ends, open_whiles) {
            let first = input.peek();
            if first.is("block") {
                let Some(rest) = mistakes::nested_block(input) else { break };
                input = rest;
                continue;
            }
            let late = |input| late_declaration(input, ends, first_statement, open_whiles > 0);
            let any = late.or(|input| fragment.parse(input)).or(mistakes::not_a_statement_start);
            let (rest, kind) = recovering(any, after_statement).parse(input)?;
            let kind = kind.unwrap_or_else(|| match first.is_any(&["varying", "for"]) {
                true => FragmentKind::Clause(DoClauseKind::Invalid.into()),
                false => FragmentKind::Statement(StatementKind::Invalid(None)),
            });
            match kind {
                FragmentKind::Statement(StatementKind::Invalid(_)) => {}
                _ => first_statement = first_statement.or(Some(first)),
            }
            open_whiles += usize::from(first.is("while"));
            open_whiles = open_whiles.saturating_sub(first.is("endwhile").into());
            fragments.push(Fragment { kind, first, last: rest.previous() });
            input = rest;
        }
        Ok((input, fragments))
    }
}

fn is_at_end(input: Tokens, ends: Ends, open_whiles: usize) -> bool {
    let next = input.peek();
    let closes_outer_loop =
        || next.is("endwhile") && open_whiles == 0 && lacks_endif(input.context);
    let ends_branch = || next.is_any(&["elseif", "else", "endif"]) || closes_outer_loop();
    end_of_input(input).is_ok()
        || next.is("endblock")
        || (matches!(ends, Ends::Branch) && ends_branch())
}

fn lacks_endif(context: &Context) -> bool {
    context.occurrences("if").len() > context.occurrences("endif").len()
}

fn late_declaration<'source>(
    input: Tokens<'source>,
    ends: Ends,
    first_statement: Option<Word>,
    is_in_loop: bool,
) -> Parsed<'source, FragmentKind<'source>> {
    let (rest, declaration) = declarations::declaration(input)?;
    let (context, is_in_branch) = (input.context, matches!(ends, Ends::Branch));
    if (is_in_branch || first_statement.is_some()) && !context.is_unbalanced() {
        // Moved out of a loop, an initial value would be given only once.
        let is_repeated = is_in_loop && input.up_to(rest).iter().any(|token| token.is("="));
        let first_of_block = first_statement.filter(|_| !is_in_branch && !is_repeated);
        context.report(declared_too_late(input, rest, first_of_block));
    }
    Ok((rest, FragmentKind::Statement(StatementKind::Invalid(declaration))))
}

/// A `branch` after the `else`, unless it rather belongs to an outer `if`.
pub(super) fn branch_after_else<'source>(
    mut branch: impl Rule<'source, Branch<'source>>,
) -> impl Rule<'source, Branch<'source>> {
    move |input: Tokens<'source>| {
        let keyword = input.peek();
        if !keyword.is_any(&["elseif", "else"]) || lacks_endif(input.context) {
            return input.no_match();
        }
        input.context.report(AFTER_ELSE.at(keyword.span).with("keyword", keyword.text));
        branch.parse(input)
    }
}

/// The `endif` of the `if` at `opener`. Parsing goes on without it.
pub(super) fn endif<'source>(opener: Tokens<'source>) -> impl Rule<'source, ()> {
    word("endif").map(drop).or(move |rest: Tokens<'source>| {
        if !rest.context.is_unbalanced() {
            let error = mistakes::else_if(opener, rest);
            let unclosed = || unclosed(opener.peek(), "endif", rest.peek()).clause("2.1.if");
            rest.context.report_unpaired(error.unwrap_or_else(unclosed));
        }
        Ok((rest, ()))
    })
}
