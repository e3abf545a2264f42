//! `decl_list_var`, `decl_var` and `tipo`.

mod mistakes;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use super::resume;
use crate::lang::doblock::lexicon::TYPES;
use crate::lang::doblock::syntax::{Declaration, Declarator, Initialiser, Word};
use crate::lang::shared::parse::*;

/// `decl_list_var`: `[const] tipo decl_var {, decl_var}`, or `None` for one too broken to keep
pub(super) fn declaration<'source>(
    input: Tokens<'source>,
) -> Parsed<'source, Option<Declaration<'source>>> {
    let constant = preceded(word("const"), or_report(type_name, mistakes::no_type));
    let variable = preceded(mistakes::unless_a_statement, type_name);
    let head = constant.map(|type_| (true, type_)).or(variable.map(|type_| (false, type_)));
    let variables = terminated(commas(declarator), mistakes::no_comma_between_names);
    let whole = with_span((head, variables)).map(|(((constant, type_), variables), span)| {
        Declaration { constant, type_, variables, span }
    });
    recovering(citing("2.1.decl_list_var", whole), resume::after_declaration).parse(input)
}

/// `tipo`
pub(super) fn type_name<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    any_word(TYPES).or(mistakes::foreign_type).parse(input)
}

/// `decl_var`: `id {[ intcon | idconst ]} [= initialiser]`
fn declarator<'source>(input: Tokens<'source>) -> Parsed<'source, Declarator<'source>> {
    let details = (sizes, opt(preceded(word("="), initialiser(input.peek()))));
    let details = recovering(citing("2.1.decl_var", details), resume::after_declaration);
    (preceded(mistakes::declarator, expect_name), details)
        .map(|(name, details)| {
            let has_error = details.is_none();
            let (sizes, initialiser) = details.unwrap_or_default();
            Declarator { name, sizes, initialiser, has_error }
        })
        .parse(input)
}

/// `{[ intcon | idconst ]}`
pub(super) fn sizes<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Word<'source>>> {
    many0(bracketed("[", size, "]").map(|(size, _)| size)).parse(input)
}

/// `intcon | idconst`
pub(super) fn size<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    preceded(mistakes::size, literal.or(name)).parse(input)
}

/// `value | { value {, value} }`, where a value is a literal, for the variable `name`
fn initialiser<'source>(name: Word<'source>) -> impl Rule<'source, Initialiser<'source>> {
    let value = move || preceded(move |input| mistakes::initial_value(input, name), literal);
    let list = bracketed("{", commas(value()), "}").map(|(literals, span)| Initialiser {
        has_braces: true,
        literals,
        span,
    });
    let single = terminated(value(), move |input| mistakes::list_without_braces(input, name))
        .map(|only| Initialiser { has_braces: false, literals: vec![only], span: only.span });
    list.or(single)
}
