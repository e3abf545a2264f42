//! Section 2.1: the grammar, with one function for each production.
//!
//! This file has `prog`, `block_main` and `block_def`. The productions say only what is valid.
//! What is not lies apart: [`mistakes`] has the guards that name a fault, [`recovery`] says
//! where parsing goes on after one, and [`order`] judges the parts that are out of place.

mod declarations;
mod expressions;
mod headers;
pub(super) mod mistakes;
mod nesting;
mod order;
mod precedence;
mod readings;
mod recovery;
mod statements;
#[cfg(test)]
mod tests;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::not;
use nom::multi::many0;
use nom::sequence::preceded;

use self::declarations::declaration;
use self::order::{Outline, Section};
use self::recovery::Ends;
use super::syntax::{Definition, File};
use crate::lang::Context;
use crate::lang::shared::parse::{Parsed, Tokens};

/// `prog`: `{decl_list_var} {decl_block_prot} block_main {block_def}`
///
/// The sections are taken in any order, so that one out of place is a single error.
pub(crate) fn file<'source>(context: &'source Context<'source>) -> File<'source> {
    let (mut outline, mut input) = (Outline::default(), context.tokens());
    while let Ok((rest, section)) = section(input, &outline) {
        outline.add(input, section);
        input = rest;
    }
    outline.finish(input)
}

/// `None` stands for text whose fault has been reported.
fn section<'source>(
    input: Tokens<'source>,
    outline: &Outline,
) -> Parsed<'source, Option<Section<'source>>> {
    let block = |input| match outline.expects_prototype(input) {
        true => headers::prototype.map(Section::Prototype).parse(input),
        false => definition(input, outline).map(|(rest, it)| (rest, Section::Definition(it))),
    };
    let sections = alt((
        recovery::block(block),
        preceded(mistakes::c_main, declaration).map(|it| it.map(Section::Global)),
        mistakes::outside_blocks.map(|()| None),
    ));
    preceded(not(recovery::end_of_reading), sections).parse(input)
}

/// `block_main` or `block_def`: `header {decl_list_var} {cmd} endblock`
fn definition<'source>(
    input: Tokens<'source>,
    outline: &Outline,
) -> Parsed<'source, Definition<'source>> {
    let header = |input| {
        headers::definition(input, outline.has_parameters(input.ahead(1)))
            .inspect(|(_, header)| outline.check_place(input.context, header))
    };
    let statements = statements::list(Ends::Block);
    (header, many0(declaration), statements, recovery::endblock(input))
        .map(|(header, locals, mut statements, end)| {
            let mut locals: Vec<_> = locals.into_iter().flatten().collect();
            order::hoist_declarations(input.context, &mut statements, &mut locals);
            Definition { header, locals, statements, end }
        })
        .parse(input)
}
