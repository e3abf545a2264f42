//! Mistakes in declarations, and in where a block stands.

use super::commands::foreign_command;
use super::upper_case_keyword;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::{LEXICON, TYPES};
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{Header, Word};
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::Tokens;
use crate::lang::{Context, nearest};

/// Other languages' types, and the nearest here.
const FOREIGN_TYPES: &[(&str, &str)] = &[
    ("float", "real"),
    ("double", "real"),
    ("integer", "int"),
    ("inteiro", "int"),
    ("long", "int"),
    ("short", "int"),
    ("boolean", "bool"),
];

/// What C may put before a type.
const QUALIFIERS: &[&str] = &["unsigned", "signed", "long", "short", "static"];

/// A word of C's before a type, as in `unsigned int`.
pub(crate) fn is_qualifier(input: Tokens) -> bool {
    let next = input.ahead(1);
    input.peek().is_any(QUALIFIERS)
        && next.is_any(TYPES)
        && !next.starts_line
        && !input.previous().is("do")
}

/// Reports `int main()`. The rest of such a file is likely C too, so the parse ends here.
pub(crate) fn c_main(input: Tokens) -> bool {
    let is_main = input.ahead(1).is("main") && input.ahead(2).is("(");
    if is_main {
        let close = input.skip_until(|next| next.peek().is(")") || next.ahead(1).starts_line);
        input.context.abandon(NO_MAIN.at(input.span_to(close.advance())).rewrite("block main"));
    }
    is_main
}

/// Two names in a row, of which the first is no misspelt command, as in `float x`.
pub(crate) fn is_foreign_declaration(input: Tokens) -> bool {
    let (first, second) = (input.peek(), input.ahead(1));
    first.is_name()
        && second.is_name()
        && !second.starts_line
        && !input.previous().is("do")
        && foreign_command(first).is_none()
        && nearest(first.text, LEXICON.keywords.iter().copied())
            .is_none_or(|meant| TYPES.contains(&meant))
}

pub(crate) fn type_meant(found: &Token) -> Option<&'static str> {
    let known = FOREIGN_TYPES.iter().find(|(foreign, _)| found.is(foreign)).map(|(_, own)| *own);
    known.or_else(|| nearest(found.text, TYPES.iter().copied()))
}

pub(crate) fn unknown_type(context: &Context, found: &Token) {
    if upper_case_keyword(context, found) {
        return;
    }
    let fault = UNKNOWN_TYPE.at(found.span).with("name", found.text);
    context.report(match type_meant(found) {
        Some(meant) => fault.rewrite(meant),
        None => fault.hint(&THE_TYPES),
    });
}

pub(crate) fn definition_before_main(input: Tokens, header: &Header) {
    let (context, name) = (input.context, header.name);
    let has_main =
        input.remaining().windows(2).any(|pair| pair[0].is("block") && pair[1].is("main"));
    if has_main {
        context.report(
            DEFINITION_BEFORE_MAIN.at(header.span).with("name", name.text).hint(&DEFINE_AFTER_MAIN),
        );
    } else if !(name.text.eq_ignore_ascii_case("main") && upper_case_keyword(context, name)) {
        let fault = NO_MAIN.at(header.span);
        context.abandon(match nearest(name.text, ["main"]) {
            Some(meant) => fault.fix(name.span, meant).hint(&DID_YOU_MEAN),
            None => fault.hint(&ADD_MAIN),
        });
    }
}

/// Reports and skips a `block` inside another. Gives `None` if it is rather the next
/// block, after one that lacks its `endblock`.
pub(crate) fn nested_block<'source>(
    input: Tokens<'source>,
    outer: Word,
) -> Option<Tokens<'source>> {
    let found = input.peek();
    if input.context.is_abandoned() {
        return None;
    }
    let count = |word| input.remaining().iter().filter(|token| token.is(word)).count();
    let has_own_end = count("endblock") > count("block");
    if !has_own_end && found.column <= outer.column {
        return None;
    }
    input.context.report(NESTED_BLOCK.at(found.span.to(input.ahead(1).span)).hint(&MOVE_BLOCK_OUT));
    let rest = input.advance().skip_until(|next| match has_own_end {
        true => next.previous().is("endblock"),
        false => next.peek().starts_line,
    });
    input.note_skipped(rest);
    Some(rest)
}
