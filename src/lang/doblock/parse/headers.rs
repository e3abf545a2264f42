//! `decl_block_prot`, and the first line of a `block_def`.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::many0;

use super::declarations::{size, type_name};
use super::mistakes;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::TYPES;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{Header, Parameter, Word};
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::{
    Parsed, Tokens, bracketed, citing, commas, expect_name, missing, missing_word, recovering,
    required, token, word,
};

/// `block name [with parameter {, parameter}]`. `needs_parameters` says that its prototype has some.
pub(super) fn header<'source>(
    input: Tokens<'source>,
    is_prototype: bool,
    needs_parameters: bool,
) -> Parsed<'source, Header<'source>> {
    let (rest, (_, name)) = (word("block"), word("main").or(expect_name)).parse(input)?;
    let resumes = |next: Tokens| {
        next.peek().is("block") || (next.peek().starts_line && !next.previous().is(","))
    };
    let (rest, parameters) = recovering(
        citing(clause(is_prototype), |input| {
            parameters(input, name, is_prototype, needs_parameters)
        }),
        resumes,
    )
    .parse(rest)?;
    let is_faulty = parameters.is_none();
    Ok((
        rest,
        Header {
            name,
            parameters: parameters.unwrap_or_default(),
            is_faulty,
            span: input.span_to(rest),
        },
    ))
}

/// Whether the `block` at `input` has the form of a prototype, with another block or
/// nothing after it.
pub(super) fn is_bare(input: Tokens) -> bool {
    let in_prototype = |next: Tokens| {
        next.peek().is_any(&["with", ",", "&", "[", "]"]) || next.peek().is_any(TYPES)
    };
    let rest = input.advance().advance().skip_until(|next| !in_prototype(next));
    let is_defined_next = rest.ahead(1).text == input.ahead(1).text;
    (rest.peek().is("block") || rest.peek().is_end())
        && (input.ahead(2).is("with") || is_defined_next)
}

fn parameters<'source>(
    input: Tokens<'source>,
    name: Word<'source>,
    is_prototype: bool,
    needs_parameters: bool,
) -> Parsed<'source, Vec<Parameter<'source>>> {
    let next = input.peek();
    if name.is("main") && next.is_any(&["with", "("]) {
        return input.fail(MAIN_MISUSED.at(next.span).clause("2.1.block_main").hint(&REMOVE_IT));
    }
    if next.is("(") {
        let form = if is_prototype { &PROTOTYPE_FORM } else { &DEFINITION_FORM };
        return input
            .fail(CALL_WITH_PARENTHESES.at(next.span).clause(clause(is_prototype)).hint(form));
    }
    if !next.is("with") {
        let is_miscased = !next.starts_line && input.ahead(1).kind != TokenKind::Symbol;
        if is_miscased && mistakes::upper_case_keyword(input.context, next) {
            return input.failure();
        }
        let is_misspelt = next.is_name() && !next.starts_line && starts_parameter(input.advance());
        if is_misspelt || ((is_prototype || needs_parameters) && starts_parameter(input)) {
            return input.fail(missing_word(input, "with"));
        }
        return Ok((input, Vec::new()));
    }
    let (rest, parameters) =
        commas(|input| parameter(input, is_prototype)).parse(input.advance())?;
    // In a definition, a type here starts the local variables.
    if is_prototype && starts_parameter(rest) {
        return rest.fail(missing_word(rest, ","));
    }
    Ok((rest, parameters))
}

/// Whether the line goes on as a parameter would.
fn starts_parameter(input: Tokens) -> bool {
    let next = input.peek();
    !next.starts_line && (next.is("&") || next.is_any(TYPES))
}

fn clause(is_prototype: bool) -> &'static str {
    if is_prototype { "2.1.decl_block_prot" } else { "2.1.block_def" }
}

/// Takes either form, so as to say which was wanted.
fn parameter<'source>(
    input: Tokens<'source>,
    is_prototype: bool,
) -> Parsed<'source, Parameter<'source>> {
    let (comma, next) = (input.previous(), input.peek());
    if comma.is(",") && next.starts_line && !next.is("&") && !next.is_any(TYPES) {
        let fault = TRAILING_COMMA.at(comma.span).fix(comma.span, "").hint(&REMOVE_IT);
        return input.fail(fault.clause(clause(is_prototype)));
    }
    if comma.is(",")
        && !is_prototype
        && next.is_name()
        && (!input.ahead(1).is_name() || input.ahead(1).starts_line)
    {
        return input.fail(missing(input, (&A_TYPE).into()).hint(&TYPE_EACH_PARAMETER));
    }
    let limits = || many0(bracketed("[", limit, "]").map(|(limit, _)| limit));
    let name = token(|next| next.is_name() && !(is_prototype && next.starts_line));
    let (rest, (ampersand, type_, late_ampersand, early_limits, name, late_limits)) = (
        opt(word("&")),
        required(type_name, &A_TYPE),
        opt(word("&")),
        limits(),
        opt(name),
        limits(),
    )
        .parse(input)?;
    let span = input.span_to(rest);

    if let Some(ampersand) = late_ampersand.or(ampersand.filter(|_| !is_prototype)) {
        return rest.fail(MISPLACED_AMPERSAND.at(ampersand.span).hint(if is_prototype {
            &PROTOTYPE_FORM
        } else {
            &REMOVE_IT
        }));
    }
    if is_prototype && (name.is_some() || early_limits.iter().any(Option::is_some)) {
        return rest.fail(PROTOTYPE_DETAIL.at(span).hint(&PROTOTYPE_FORM));
    }
    if !is_prototype
        && name.is_none()
        && rest.peek().kind == TokenKind::Keyword
        && !rest.peek().starts_line
    {
        expect_name(rest)?;
    }
    if !is_prototype && (name.is_none() || !early_limits.is_empty() || late_limits.contains(&None))
    {
        return rest.fail(DEFINITION_DETAIL.at(span).hint(&DEFINITION_FORM));
    }
    let limits = if is_prototype { early_limits } else { late_limits };
    Ok((rest, Parameter { ampersand, type_, name, limits, span }))
}

fn limit<'source>(input: Tokens<'source>) -> Parsed<'source, Option<Word<'source>>> {
    if input.peek().is("]") { Ok((input, None)) } else { size.map(Some).parse(input) }
}
