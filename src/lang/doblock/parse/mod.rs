//! Section 2.1: the grammar. This file has `prog`, `block_main` and `block_def`.

mod commands;
mod declarations;
mod expressions;
mod headers;
pub(super) mod mistakes;
mod nesting;
mod precedence;
mod readings;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use nom::Parser;

use super::messages::*;
use super::syntax::{Declaration, Definition, File, Header};
use crate::diagnostic::catalog::*;
use crate::lang::Context;
use crate::lang::shared::parse::{Parsed, Tokens, stray_closer, unclosed};
use crate::source::Span;

/// What the blocks so far say about those to come.
#[derive(Default)]
struct Seen<'source> {
    main: Option<Span>,
    with_parameters: HashSet<&'source str>,
}

/// `prog`. The parts are taken in any order, so that one out of place is a single error.
pub(crate) fn file<'source>(context: &'source Context<'source>) -> File<'source> {
    let mut file = File::default();
    let mut seen = Seen::default();
    let mut input = context.tokens();
    while !input.peek().is_end() && !context.is_abandoned() {
        input = if input.peek().is("block") {
            context.set_derailed(false);
            block(input, &mut file, &mut seen)
        } else if mistakes::c_main(input) {
            break;
        } else if let Ok((rest, declaration)) = declarations::declaration(input) {
            global(context, &mut file, declaration);
            rest
        } else {
            outside(input, &file)
        };
    }
    if seen.main.is_none() && !context.has_syntax_errors() {
        context.report(NO_MAIN.at(input.previous().span).hint(&ADD_MAIN));
    }
    file
}

fn global<'source>(
    context: &Context,
    file: &mut File<'source>,
    declaration: Option<Declaration<'source>>,
) {
    let Some(declaration) = declaration else { return };
    let follows_a_block = !file.prototypes.is_empty() || !file.definitions.is_empty();
    if follows_a_block && !context.is_derailed() {
        context.report(LATE_GLOBAL.at(declaration.span).hint(&GLOBALS_FIRST));
    }
    file.globals.push(declaration);
}

/// A prototype or a definition.
fn block<'source>(
    input: Tokens<'source>,
    file: &mut File<'source>,
    Seen { main, with_parameters }: &mut Seen<'source>,
) -> Tokens<'source> {
    let context = input.context;
    let name = input.ahead(1);
    let next = input.advance().skip_until(|next| next.peek().is_any(&["block", "endblock"]));
    let is_closed = next.peek().is("endblock");
    let is_prototype =
        !name.is("main") && !is_closed && (main.is_none() || headers::is_bare(input));
    let Ok((rest, header)) =
        headers::header(input, is_prototype, with_parameters.contains(name.text))
    else {
        input.note_skipped(next);
        return if is_closed { next.advance() } else { next };
    };

    if is_prototype {
        if main.is_some() {
            context.report(
                LATE_PROTOTYPE.at(header.span).with("name", name.text).hint(&PROTOTYPES_FIRST),
            );
        }
        with_parameters.extend((!header.parameters.is_empty()).then_some(name.text));
        file.prototypes.push(header);
        return rest;
    }
    match *main {
        Some(first) if name.is("main") => {
            context.report(SECOND_MAIN.at(header.span).label(first, &DECLARED_HERE))
        }
        None if name.is("main") => *main = Some(header.span),
        None => mistakes::definition_before_main(input, &header),
        Some(_) => {}
    }
    let Ok((rest, definition)) = definition(rest, header, input) else { return next };
    file.definitions.push(definition);
    rest
}

/// `{decl_list_var} {cmd} endblock`
fn definition<'source>(
    input: Tokens<'source>,
    header: Header<'source>,
    opener: Tokens<'source>,
) -> Parsed<'source, Definition<'source>> {
    let (rest, locals) = nom::multi::many0(declarations::declaration).parse(input)?;
    let mut locals: Vec<_> = locals.into_iter().flatten().collect();
    let mut block = commands::Block::new(opener, &mut locals);
    let (rest, commands) = block.commands(rest, false);
    let end = rest.peek().span;
    if !rest.peek().is("endblock") {
        let fault = unclosed(opener.peek(), "endblock");
        let clause = if header.name.is("main") { "2.1.block_main" } else { "2.1.block_def" };
        rest.context.report_unpaired(fault.clause(clause));
        return Ok((rest, Definition { header, locals, commands, end }));
    }
    Ok((rest.advance(), Definition { header, locals, commands, end }))
}

/// Reports and skips text that is in no block.
fn outside<'source>(input: Tokens<'source>, file: &File) -> Tokens<'source> {
    let found = input.peek();
    if mistakes::upper_case_keyword(input.context, found) {
        return input;
    }
    let fault = if found.is("endblock") {
        stray_closer(found, "block").clause("2.1.prog")
    } else if let Some(meant) = crate::lang::nearest(found.text, ["block", "const"]) {
        OUTSIDE_PROGRAM
            .at(found.span)
            .with("found", found.described())
            .fix(found.span, meant)
            .hint(&DID_YOU_MEAN)
    } else {
        let fault = OUTSIDE_PROGRAM
            .at(found.span)
            .with("found", found.described())
            .hint(&STATEMENTS_IN_BLOCKS);
        file.definitions
            .last()
            .into_iter()
            .fold(fault, |fault, last| fault.label(last.end, &BLOCK_ENDS_HERE))
    };
    input.context.report_unpaired(fault);
    let rest = input.advance().skip_until(|next| next.peek().is("block"));
    input.note_skipped(rest);
    rest
}
