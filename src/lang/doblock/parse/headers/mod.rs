//! `decl_block_prot`, and the first line of a `block_main` or a `block_def`.

mod mistakes;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use self::mistakes::Form;
use super::declarations::{sizes, type_name};
use super::resume;
use crate::lang::doblock::syntax::{Header, Parameter};
use crate::lang::shared::parse::*;

/// `decl_block_prot`: `block id [with parameter_type {, parameter_type}]`
pub(super) fn prototype<'source>(input: Tokens<'source>) -> Parsed<'source, Header<'source>> {
    let parameters = terminated(commas(parameter_type), mistakes::no_comma_between_types);
    header(Form::Prototype, true, parameters).parse(input)
}

/// `block (main | id) [with parameter {, parameter}]`
pub(super) fn definition<'source>(
    input: Tokens<'source>,
    is_declared_with_parameters: bool,
) -> Parsed<'source, Header<'source>> {
    header(Form::Definition, is_declared_with_parameters, commas(parameter)).parse(input)
}

/// Unless the block `may_have_parameters`, a type after its name starts its variables.
fn header<'source>(
    form: Form,
    may_have_parameters: bool,
    parameters: impl Rule<'source, Vec<Parameter<'source>>>,
) -> impl Rule<'source, Header<'source>> {
    let guard = move |input| mistakes::after_block_name(input, form, may_have_parameters);
    let parameters = preceded(guard, opt(preceded(word("with"), parameters)));
    let parameters = recovering(citing(form.clause(), parameters), resume::after_parameters);
    with_span((preceded(word("block"), word("main").or(expect_name)), parameters)).map(
        |((name, parameters), span)| {
            let has_error = parameters.is_none();
            Header { name, parameters: parameters.flatten().unwrap_or_default(), has_error, span }
        },
    )
}

/// `[&] tipo {[ ]}`
fn parameter_type<'source>(input: Tokens<'source>) -> Parsed<'source, Parameter<'source>> {
    let limits = many0((word("["), word("]")).map(|_| None));
    preceded(mistakes::parameter(Form::Prototype), (opt(word("&")), type_name, limits))
        .map(|(ampersand, type_, limits)| Parameter { ampersand, type_, name: None, limits })
        .parse(input)
}

/// `tipo id {[ intcon | idconst ]}`
fn parameter<'source>(input: Tokens<'source>) -> Parsed<'source, Parameter<'source>> {
    let limits = sizes.map(|sizes| sizes.into_iter().map(Some).collect());
    preceded(mistakes::parameter(Form::Definition), (type_name, name.map(Some), limits))
        .map(|(type_, name, limits)| Parameter { ampersand: None, type_, name, limits })
        .parse(input)
}
