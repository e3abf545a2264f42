//! Mistakes in declarations.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::{LEXICON, TYPES, truth_value};
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::expressions::OPERATORS;
use crate::lang::doblock::parse::guards::*;
use crate::lang::doblock::syntax::Word;
use crate::lang::nearest;
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::{Parsed, Tokens, missing, missing_word, reserved_word};

/// What C may put before a type.
const QUALIFIERS: &[&str] = &["unsigned", "signed", "long", "short", "static"];

/// A word of C's before a type, as in `unsigned int`.
fn is_qualifier(input: Tokens) -> bool {
    let next = input.ahead(1);
    input.peek().is_any(QUALIFIERS)
        && next.is_any(TYPES)
        && !next.starts_line
        && !input.previous().is("do")
}

/// Two names in a row, of which the first is no misspelt statement, as in `float x`.
fn is_foreign_declaration(input: Tokens) -> bool {
    let (first, second) = (input.peek(), input.ahead(1));
    first.is_name()
        && second.is_name()
        && !second.starts_line
        && !input.previous().is("do")
        && nearest(first.text, LEXICON.keywords.iter().copied())
            .is_none_or(|meant| TYPES.contains(&meant))
}

/// Declines a name that starts a statement, so that it is not taken for a [`foreign_type`].
pub(super) fn unless_a_statement<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    match !input.peek().is_name() || is_foreign_declaration(input) || is_qualifier(input) {
        true => Ok((input, ())),
        false => input.no_match(),
    }
}

/// Another language's type. It is reported, and then taken for one.
pub(super) fn foreign_type<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    let (context, found, next) = (input.context, input.peek(), input.ahead(1));
    if !found.is_name() {
        return input.no_match();
    }
    let error = UNKNOWN_TYPE.at(found.span).with("name", found.text);
    if is_qualifier(input) {
        context.report(error.fix(found.span.to(next.span), next.text).hint(&WRITE_INSTEAD));
        return Ok((input.advance().advance(), next));
    }
    match nearest(found.text, TYPES.iter().copied()) {
        None if !next.is_name() || next.starts_line => return input.no_match(),
        _ if upper_case_keyword(context, found) => {}
        Some(meant) => context.report(error.rewrite(meant)),
        None => context.report(error.hint(&THE_TYPES)),
    }
    Ok((input.advance(), found))
}

pub(super) fn no_type(input: Tokens) -> Diagnostic {
    missing(input, (&A_TYPE).into()).hint(&THE_TYPES)
}

pub(super) fn no_comma_between_names<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let is_name = is_stray_name(input) && !input.ahead(1).is("(") && !is_foreign_declaration(input);
    input.unless(is_name.then(|| missing_word(input, ",")))
}

/// In the place of a variable's name: nothing, a second type, or the mark of a pointer.
pub(super) fn declarator<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let (comma, found, next) = (input.previous(), input.peek(), input.ahead(1));
    let is_type = found.is_keyword() && (found.is("const") || found.is_any(TYPES));
    input.unless(
        if comma.is(",") && found.starts_line && !found.is_name() {
            Some(trailing_comma(comma))
        } else if is_type && next.is_name() && !found.starts_line && !next.starts_line {
            Some(reserved_word(found).hint(&ONE_TYPE_A_LINE))
        } else if found.is_any(&["*", "&"]) {
            return input.fail(missing(input, (&A_NAME).into()).clause("3.1.9").hint(&NO_POINTERS));
        } else {
            None
        }
        .map(|error| error.clause("2.1.decl_list_var")),
    )
}

/// A size that is left out, or is not one integer or name.
pub(super) fn size<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let (found, next) = (input.peek(), input.ahead(1));
    input.unless(match found.kind {
        TokenKind::Integer | TokenKind::Name | TokenKind::Invalid => next
            .is_any(&["+", "-", "*", "/", "[", "("])
            .then(|| BAD_SIZE.at(found.span.to(next.span))),
        _ if found.is("]") => Some(BAD_SIZE.at(found.span).hint(&GIVE_SIZE)),
        _ => Some(BAD_SIZE.at(found.span)),
    })
}

/// A second value for the variable `name`, after one with no braces.
pub(super) fn list_without_braces<'source>(
    input: Tokens<'source>,
    name: Word,
) -> Parsed<'source, ()> {
    let (first, second) = (input.previous(), input.ahead(1));
    input.unless((input.peek().is(",") && second.is_literal()).then(|| {
        let error = LIST_WITHOUT_BRACES.at(first.span.to(second.span));
        error.with("name", name.text).hint(&ONE_VALUE_OR_ARRAY)
    }))
}

/// An initial value of the variable `name` that is not one literal.
pub(super) fn initial_value<'source>(input: Tokens<'source>, name: Word) -> Parsed<'source, ()> {
    let (previous, found, next) = (input.previous(), input.peek(), input.ahead(1));
    let goes_on = OPERATORS.is_binary(next) && !starts_with_step(next, input.ahead(2));
    if found.is_literal() && !goes_on {
        return Ok((input, ()));
    }
    if found.is("{") {
        return input.fail(NESTED_BRACES.at(found.span).hint(&ROW_AFTER_ROW));
    }
    if found.is("}") && previous.is(",") {
        return input.fail(trailing_comma(previous).clause("2.1.decl_var"));
    }
    let (rest, value) = OPERATORS.expression(input)?;
    let text = &on_one_line(input.context.source.slice(value.span));
    let error = INITIALISER_NOT_LITERAL.at(value.span).with("text", text);
    rest.fail(match truth_value(text) {
        Some(number) => error.rewrite(number),
        None if previous.is("=") => error.with("name", name.text).hint(&ASSIGN_INSTEAD),
        None => error.with("name", format!("{}[…]", name.text)).hint(&ASSIGN_INSTEAD),
    })
}
