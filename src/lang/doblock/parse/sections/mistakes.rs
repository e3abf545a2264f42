//! Mistakes in where a block starts and ends, and in what stands outside it.

use nom::Parser;

use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Edit};
use crate::lang::Context;
use crate::lang::doblock::lexicon::TYPES;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::guards::{upper_case_keyword, without_braces};
use crate::lang::doblock::syntax::{Header, Word};
use crate::lang::shared::edits::{line_after, line_before, removal};
use crate::lang::shared::parse::{Parsed, Rule, Tokens, stray_closer, unclosed, word};
use crate::source::Span;

fn has_main(context: &Context) -> bool {
    let (mains, lexed) = (context.occurrences("main"), context.lexed);
    let follows_block = |main: &Word| {
        lexed.tokens[..lexed.index_at(main.span.start)]
            .last()
            .is_some_and(|previous| previous.is("block"))
    };
    mains.first().into_iter().chain(mains.last()).any(follows_block)
}

fn next_block_word(input: Tokens) -> Tokens {
    input.skip_until(|next| next.peek().is_any(&["block", "endblock"]))
}

/// `int main()`. The rest of such a file is likely C too, so the parse ends here.
pub(super) fn c_main<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    if !(input.ahead(1).is("main") && input.ahead(2).is("(")) {
        return Ok((input, ()));
    }
    let close = input.skip_until(|next| next.peek().is(")") || next.ahead(1).starts_line);
    let header = Edit::new(input.span_to(close.advance()), "block main");
    let error = NO_MAIN.at(header.span).with("fix", &header.text);
    input.abandon(
        error.edits(without_braces(input.context).into_iter().chain([header])).hint(&WRITE_INSTEAD),
    )
}

/// Whether the `block` at `input`, which an `endblock` follows, is a prototype all the same,
/// and that `endblock` ends a `main` without its first line.
pub(super) fn lacks_main_header(input: Tokens) -> bool {
    let name = input.ahead(1);
    let is_defined_later = || {
        let mut pairs = input.advance().remaining().windows(2);
        pairs.any(|pair| pair[0].is("block") && pair[1].text == name.text)
    };
    !has_main(input.context)
        && name.is_name()
        && past_prototype(input).peek().starts_line
        && (input.ahead(2).is("with") || is_defined_later())
}

/// The body of `main`, just after a prototype.
pub(super) fn no_main_header<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let (context, first) = (input.context, input.peek());
    if !first.is("block") && next_block_word(input).peek().is("endblock") && !has_main(context) {
        let end_of_prototype = input.previous().span;
        let error = NO_MAIN.at(end_of_prototype.after()).headline(&MAIN_HEADER_MISSING);
        let header = line_after(context.source, end_of_prototype.end, "block main");
        context.abandon(error.with("line", first.line).edits([header]));
    }
    Ok((input, ()))
}

pub(super) fn definition_before_main(context: &Context, header: &Header) {
    let name = header.name;
    if has_main(context) {
        let error = DEFINITION_BEFORE_MAIN.at(header.span).with("name", name.text);
        context.report(error.hint(&DEFINE_AFTER_MAIN));
    } else if !(name.text.eq_ignore_ascii_case("main") && upper_case_keyword(context, name)) {
        context.abandon(NO_MAIN.at(header.span).hint(&ADD_MAIN));
    }
}

/// Reports and skips text that is in no block.
pub(super) fn outside_blocks<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let (context, found) = (input.context, input.peek());
    if found.is("endblock") {
        context.report_unpaired(stray_closer(found, "block").clause("2.1.prog"));
    } else if !upper_case_keyword(context, found) {
        context.report_unpaired(outside(input));
    }
    let rest = input.advance().skip_until(|next| next.peek().is("block"));
    input.note_skipped(rest);
    Ok((rest, ()))
}

fn outside(input: Tokens) -> Diagnostic {
    let (context, found, end) = (input.context, input.peek(), next_block_word(input));
    let (source, is_closed) = (context.source, end.peek().is("endblock"));
    let error = OUTSIDE_PROGRAM.at(found.span).with("found", found.described());
    if !found.is_name() && !found.is_keyword() {
        return error;
    }
    if !has_main(context) {
        let header = line_before(source, found.span.start, "block main");
        let closer = (!is_closed).then(|| line_after(source, end.previous().span.end, "endblock"));
        return error.hint(&STATEMENTS_IN_MAIN).edits([header].into_iter().chain(closer));
    }
    let error = error.hint(&STATEMENTS_IN_BLOCKS);
    match input.previous() {
        early if early.is("endblock") && is_closed => {
            let error = error.label(early.span, &BLOCK_ENDS_HERE);
            error.edits([removal(source, early.span)]).hint(&ENDBLOCK_TOO_EARLY)
        }
        closer if closer.is("endblock") => error.label(closer.span, &BLOCK_ENDS_HERE),
        _ => error,
    }
}

/// The text after the `block` at `input`, as far as it has the form of a prototype.
pub(super) fn past_prototype(input: Tokens) -> Tokens {
    let in_prototype = |next: Tokens| {
        let token = next.peek();
        let goes_on = !token.starts_line || next.previous().is_any(&["with", ",", "&"]);
        token.is_any(&["with", ",", "&", "[", "]"]) || (token.is_any(TYPES) && goes_on)
    };
    input.advance().advance().skip_until(|next| !in_prototype(next))
}

/// Where the `endblock` of the `block` at `opener` is, or should be.
pub(super) fn endblock<'source>(opener: Tokens<'source>) -> impl Rule<'source, Span> {
    word("endblock").map(|closer| closer.span).or(move |rest: Tokens<'source>| {
        let clause = if opener.ahead(1).is("main") { "2.1.block_main" } else { "2.1.block_def" };
        rest.context
            .report_unpaired(unclosed(opener.peek(), "endblock", rest.peek()).clause(clause));
        Ok((rest, rest.peek().span))
    })
}
