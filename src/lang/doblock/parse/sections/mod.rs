//! `prog`, `block_main` and `block_def`.

mod mistakes;
mod order;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::not;
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use self::order::{Outline, Section};
use super::declarations::declaration;
use super::{headers, resume, statements};
use crate::lang::Context;
use crate::lang::doblock::syntax::{Definition, File};
use crate::lang::shared::parse::{Parsed, Tokens};

/// `prog`: `{decl_list_var} {decl_block_prot} block_main {block_def}`
///
/// The sections are taken in any order, so that one out of place is a single error.
pub(crate) fn file<'source>(context: &'source Context<'source>) -> File<'source> {
    let (mut outline, mut input) = (Outline::default(), Tokens::new(context));
    while let Ok((rest, section)) = section(input, &outline) {
        outline.add(input, section);
        input = rest;
    }
    outline.finish(input)
}

/// `None` stands for text whose error has been reported.
fn section<'source>(
    input: Tokens<'source>,
    outline: &Outline,
) -> Parsed<'source, Option<Section<'source>>> {
    let block = |input| match outline.expects_prototype(input) {
        true => terminated(headers::prototype, mistakes::no_main_header)
            .map(Section::Prototype)
            .parse(input),
        false => definition(input, outline).map(|(rest, it)| (rest, Section::Definition(it))),
    };
    let sections = alt((
        resume::block(block),
        preceded(mistakes::c_main, declaration).map(|it| it.map(Section::Global)),
        mistakes::outside_blocks.map(|()| None),
    ));
    preceded(not(resume::end_of_input), sections).parse(input)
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
    (header, many0(declaration), statements::body, mistakes::endblock(input))
        .map(|(header, locals, mut statements, end)| {
            let mut locals: Vec<_> = locals.into_iter().flatten().collect();
            order::hoist_declarations(input.context, &mut statements, &mut locals);
            Definition { header, locals, statements, end }
        })
        .parse(input)
}
