//! Mistakes in the first line of a block.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0;

use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::TYPES;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::declarations::{size, type_name};
use crate::lang::doblock::parse::guards::*;
use crate::lang::shared::parse::*;

/// The two places where a block's parameters are listed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Prototype,
    Definition,
}

impl Form {
    pub fn clause(self) -> &'static str {
        match self {
            Self::Prototype => "2.1.decl_block_prot",
            Self::Definition => "2.1.block_def",
        }
    }
}

/// Parameters that `main` may not have, that are in parentheses, or that lack their `with`.
pub(super) fn after_block_name<'source>(
    input: Tokens<'source>,
    form: Form,
    may_have_parameters: bool,
) -> Parsed<'source, ()> {
    let (name, next) = (input.previous(), input.peek());
    if name.is("main") && next.is_any(&["with", "("]) {
        let error = MAIN_MISUSED.at(next.span).clause("2.1.block_main");
        let parentheses =
            (next.is("(") && input.ahead(1).is(")")).then(|| next.span.to(input.ahead(1).span));
        return input.fail(
            parentheses.into_iter().fold(error, |error, span| error.fix(span, "").hint(&REMOVE_IT)),
        );
    }
    if next.is("(") {
        let example = if form == Form::Prototype { &PROTOTYPE_FORM } else { &DEFINITION_FORM };
        let error = CALL_WITH_PARENTHESES.at(next.span).clause(form.clause()).hint(example);
        return input.fail(error.edits(with_for_parentheses(input)));
    }
    if next.is("with") {
        return Ok((input, ()));
    }
    if !next.starts_line && !input.ahead(1).is_symbol() && upper_case_keyword(input.context, next) {
        return input.failure();
    }
    let is_misspelt = next.is_name() && !next.starts_line && starts_parameter(input.advance());
    let lacks_with = is_misspelt || (may_have_parameters && starts_parameter(input));
    input.unless(lacks_with.then(|| missing_word(input, "with")))
}

/// Only in a prototype, since in a definition a type here starts the local variables.
pub(super) fn no_comma_between_types<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    input.unless(starts_parameter(input).then(|| missing_word(input, ",")))
}

/// Whether the line goes on as a parameter would.
fn starts_parameter(input: Tokens) -> bool {
    let next = input.peek();
    !next.starts_line && (next.is("&") || next.is_any(TYPES))
}

/// Reads a parameter of either form, so as to say which was wanted.
pub(super) fn parameter<'source>(form: Form) -> impl Rule<'source, ()> {
    move |input: Tokens<'source>| {
        let (comma, next, is_prototype) = (input.previous(), input.peek(), form == Form::Prototype);
        if comma.is(",") && next.starts_line && !next.is("&") && !next.is_any(TYPES) {
            return input.fail(trailing_comma(comma).clause(form.clause()));
        }
        let is_lone_name =
            next.is_name() && (!input.ahead(1).is_name() || input.ahead(1).starts_line);
        if comma.is(",") && !is_prototype && is_lone_name {
            return input.fail(missing(input, (&A_TYPE).into()).hint(&TYPE_EACH_PARAMETER));
        }
        let limit = || alt((nom::combinator::peek(word("]")).map(|_| None), size.map(Some)));
        let limits = || many0(bracketed("[", limit(), "]").map(|(limit, _)| limit));
        let name = token(|next| next.is_name() && !(is_prototype && next.starts_line));
        let (rest, (ampersand, _, late_ampersand, early_limits, name, late_limits)) = (
            opt(word("&")),
            required(type_name, &A_TYPE),
            opt(word("&")),
            limits(),
            opt(name),
            limits(),
        )
            .parse(input)?;

        if let Some(ampersand) = late_ampersand.or(ampersand.filter(|_| !is_prototype)) {
            return rest.fail(match is_prototype {
                true => MISPLACED_AMPERSAND.at(ampersand.span).hint(&PROTOTYPE_FORM),
                false => misplaced_ampersand(input, ampersand),
            });
        }
        let span = input.span_to(rest);
        if is_prototype && (name.is_some() || early_limits.iter().any(Option::is_some)) {
            let brackets = "[]".repeat(early_limits.len() + late_limits.len());
            let bare = format!(
                "{}{}{brackets}",
                ampersand.map_or("", |it| it.text),
                input.ahead(ampersand.iter().len()).text
            );
            return rest.fail(PROTOTYPE_DETAIL.at(span).hint(&PROTOTYPE_FORM).rewrite(bare));
        }
        if !is_prototype && name.is_none() && rest.peek().is_keyword() && !rest.peek().starts_line {
            expect_name(rest)?;
        }
        if !is_prototype
            && (name.is_none() || !early_limits.is_empty() || late_limits.contains(&None))
        {
            let error = DEFINITION_DETAIL.at(span).unexpected(input.ahead(1).span);
            return rest.fail(error.hint(&DEFINITION_FORM));
        }
        Ok((input, ()))
    }
}
