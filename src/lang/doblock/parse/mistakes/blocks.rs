//! Mistakes in where a block starts and ends, and in what stands outside it.

use super::upper_case_keyword;
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Edit};
use crate::lang::Context;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::order::past_prototype;
use crate::lang::doblock::syntax::{Header, Word};
use crate::lang::shared::parse::{Parsed, Tokens, stray_closer};
use crate::lang::shared::repair::{line_after, line_before, removal};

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
pub(crate) fn c_main<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    if !(input.ahead(1).is("main") && input.ahead(2).is("(")) {
        return Ok((input, ()));
    }
    let close = input.skip_until(|next| next.peek().is(")") || next.ahead(1).starts_line);
    let header = Edit::new(input.span_to(close.advance()), "block main");
    let fault = NO_MAIN.at(header.span).with("fix", &header.text);
    input.abandon(
        fault.edits(without_braces(input.context).into_iter().chain([header])).hint(&WRITE_INSTEAD),
    )
}

/// Whether the `block` at `input`, which an `endblock` follows, is a prototype all the same,
/// and that `endblock` ends a `main` without its first line.
pub(crate) fn lacks_main_header(input: Tokens) -> bool {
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
pub(crate) fn no_main_header<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let (context, first) = (input.context, input.peek());
    if !first.is("block") && next_block_word(input).peek().is("endblock") && !has_main(context) {
        let end_of_prototype = input.previous().span;
        let fault = NO_MAIN.at(end_of_prototype.after()).worded(&MAIN_HEADER_MISSING);
        let header = line_after(context.source, end_of_prototype.end, "block main");
        context.abandon(fault.with("line", first.line).edits([header]));
    }
    Ok((input, ()))
}

pub(crate) fn definition_before_main(context: &Context, header: &Header) {
    let name = header.name;
    if has_main(context) {
        let fault = DEFINITION_BEFORE_MAIN.at(header.span).with("name", name.text);
        context.report(fault.hint(&DEFINE_AFTER_MAIN));
    } else if !(name.text.eq_ignore_ascii_case("main") && upper_case_keyword(context, name)) {
        context.abandon(NO_MAIN.at(header.span).hint(&ADD_MAIN));
    }
}

/// Reports and skips text that is in no block.
pub(crate) fn outside_blocks<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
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
    let fault = OUTSIDE_PROGRAM.at(found.span).with("found", found.described());
    if !found.is_name() && !found.is_keyword() {
        return fault;
    }
    if !has_main(context) {
        let header = line_before(source, found.span.start, "block main");
        let closer = (!is_closed).then(|| line_after(source, end.previous().span.end, "endblock"));
        return fault.hint(&STATEMENTS_IN_MAIN).edits([header].into_iter().chain(closer));
    }
    let fault = fault.hint(&STATEMENTS_IN_BLOCKS);
    match input.previous() {
        early if early.is("endblock") && is_closed => {
            let fault = fault.label(early.span, &BLOCK_ENDS_HERE);
            fault.edits([removal(source, early.span)]).hint(&ENDBLOCK_TOO_EARLY)
        }
        closer if closer.is("endblock") => fault.label(closer.span, &BLOCK_ENDS_HERE),
        _ => fault,
    }
}

/// Reports and skips a `block` inside another. Gives `None` if it is rather the next
/// block, after one that lacks its `endblock`.
pub(crate) fn nested_block(input: Tokens) -> Option<Tokens> {
    let (context, found) = (input.context, input.peek());
    let has_own_end = context.occurrences_from("endblock", found).len()
        > context.occurrences_from("block", found).len();
    let margin = context.occurrences("block").first()?.column;
    if !has_own_end && found.column <= margin {
        return None;
    }
    context.report(NESTED_BLOCK.at(found.span.to(input.ahead(1).span)).hint(&MOVE_BLOCK_OUT));
    let rest = input.advance().skip_until(|next| match has_own_end {
        true => next.previous().is("endblock"),
        false => next.peek().starts_line,
    });
    input.note_skipped(rest);
    Some(rest)
}

/// An `else if` in, or at the start of, an `if` that runs from `opener` to `rest` unclosed.
pub(crate) fn else_if<'source>(
    opener: Tokens<'source>,
    rest: Tokens<'source>,
) -> Option<Diagnostic> {
    let tokens = || [opener.previous()].into_iter().chain(opener.up_to(rest));
    let mut pairs = tokens().zip(tokens().skip(1));
    let (first, second) =
        pairs.find(|(first, second)| first.is("else") && second.is("if") && !second.starts_line)?;
    Some(ELSE_IF.at(first.span.to(second.span)).rewrite("elseif"))
}

/// The `{` or `}` at `input`. The fix of a file's first takes out all that group statements.
pub(crate) fn braces(input: Tokens) -> Diagnostic {
    let fault = BRACES.at(input.peek().span).hint(&USE_END_WORDS);
    if input.context.has_reported(&BRACES) {
        fault
    } else {
        fault.edits(without_braces(input.context))
    }
}

fn without_braces(context: &Context) -> Vec<Edit> {
    let mut edits = Vec::new();
    // The closing word that a brace would now stand for, and that of each open one.
    let (mut due, mut open) = (None, Vec::new());
    for (position, token) in context.lexed.tokens.iter().enumerate() {
        let next = context.lexed.get(position + 1);
        match token.text {
            "block" | "main" => due = Some("endblock"),
            "if" | "elseif" | "else" => due = Some("endif"),
            "while" => due = Some("endwhile"),
            // The braces of an initialiser stay.
            "=" => due = None,
            "{" => {
                open.push(due);
                edits.extend(due.map(|_| removal(context.source, token.span)));
            }
            "}" => edits.extend(open.pop().flatten().map(|closer| {
                match next.is_any(&["else", "elseif", closer]) {
                    true => removal(context.source, token.span),
                    false => Edit::new(token.span, closer),
                }
            })),
            _ => {}
        }
    }
    edits
}
