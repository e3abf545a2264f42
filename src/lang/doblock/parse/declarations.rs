//! `decl_list_var`, `decl_var` and `tipo`.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::preceded;

use super::expressions::OPERATORS;
use super::mistakes;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::TYPES;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{Declaration, Declarator, Initialiser, Word};
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::{
    Parsed, Tokens, any_word, bracketed, citing, commas, expect_name, missing, missing_word,
    or_report, recovering, word,
};

/// `decl_list_var`, or `None` for one too broken to keep.
pub(super) fn declaration<'source>(
    input: Tokens<'source>,
) -> Parsed<'source, Option<Declaration<'source>>> {
    let first = input.peek();
    let is_foreign = || mistakes::is_foreign_declaration(input) || mistakes::is_qualifier(input);
    if !first.is("const") && !first.is_any(TYPES) && !is_foreign() {
        return input.no_match();
    }
    let whole = |input: Tokens<'source>| {
        let (rest, (constant, type_)) =
            (opt(word("const")), or_report(type_name, missing_type)).parse(input)?;
        let (rest, variables) = commas(declarator).parse(rest)?;
        if mistakes::is_loose_name(rest)
            && !rest.ahead(1).is("(")
            && !mistakes::is_foreign_declaration(rest)
        {
            return rest.fail(missing_word(rest, ",").hint(&COMMAS_BETWEEN_NAMES));
        }
        Ok((
            rest,
            Declaration {
                constant: constant.is_some(),
                type_,
                variables,
                span: input.span_to(rest),
            },
        ))
    };
    recovering(citing("2.1.decl_list_var", whole), ends_declaration).parse(input)
}

fn missing_type(input: Tokens) -> Diagnostic {
    missing(input, (&A_TYPE).into()).hint(&THE_TYPES)
}

fn ends_declaration(next: Tokens) -> bool {
    let token = next.peek();
    let starts_something = token.is_name() || token.kind == TokenKind::Keyword;
    (token.starts_line && starts_something) || token.is_any(&["block", "endblock"])
}

/// `tipo`. Another language's type is reported, and then taken for one.
pub(super) fn type_name<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    let (found, next) = (input.peek(), input.ahead(1));
    if mistakes::is_qualifier(input) {
        let fault = UNKNOWN_TYPE.at(found.span).with("name", found.text);
        input.context.report(fault.fix(found.span.to(next.span), next.text).hint(&WRITE_INSTEAD));
        return Ok((input.advance().advance(), next));
    }
    if found.is_name()
        && ((next.is_name() && !next.starts_line) || mistakes::type_meant(found).is_some())
    {
        mistakes::unknown_type(input.context, found);
        return Ok((input.advance(), found));
    }
    any_word(TYPES).parse(input)
}

/// `decl_var`
fn declarator<'source>(input: Tokens<'source>) -> Parsed<'source, Declarator<'source>> {
    let (comma, next) = (input.previous(), input.peek());
    if comma.is(",") && next.starts_line && !next.is_name() {
        let fault = TRAILING_COMMA.at(comma.span).fix(comma.span, "").hint(&REMOVE_IT);
        return input.fail(fault.clause("2.1.decl_list_var"));
    }
    if (next.is("const") || next.is_any(TYPES))
        && input.ahead(1).is_name()
        && !input.ahead(1).starts_line
        && !next.starts_line
    {
        return input.fail(
            RESERVED_WORD
                .at(next.span)
                .with("word", next.text)
                .clause("2.1.decl_list_var")
                .hint(&ONE_TYPE_A_LINE),
        );
    }
    if next.is_any(&["*", "&"]) {
        return input.fail(missing(input, (&A_NAME).into()).clause("3.1.9").hint(&NO_POINTERS));
    }
    let (rest, name) = expect_name(input)?;
    let sizes = many0(bracketed("[", size, "]").map(|(size, _)| size));
    let initialiser = opt(preceded(word("="), |input| initialiser(input, name)));
    let (rest, details) =
        recovering(citing("2.1.decl_var", (sizes, initialiser)), ends_declaration).parse(rest)?;
    let is_faulty = details.is_none();
    let (sizes, initialiser) = details.unwrap_or_default();
    Ok((rest, Declarator { name, sizes, initialiser, is_faulty }))
}

/// `intcon | idconst`
pub(super) fn size<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    let (found, next) = (input.peek(), input.ahead(1));
    let is_size = matches!(found.kind, TokenKind::Integer | TokenKind::Name | TokenKind::Invalid);
    if is_size && !next.is_any(&["+", "-", "*", "/", "[", "("]) {
        return Ok((input.advance(), found));
    }
    let fault = BAD_SIZE.at(if is_size { found.span.to(next.span) } else { found.span });
    input.fail(if found.is("]") { fault.hint(&GIVE_SIZE) } else { fault })
}

fn initialiser<'source>(
    input: Tokens<'source>,
    name: Word<'source>,
) -> Parsed<'source, Initialiser<'source>> {
    let value = |input| initial_value(input, name);
    if input.peek().is("{") {
        let (rest, (literals, span)) = bracketed("{", commas(value), "}").parse(input)?;
        return Ok((rest, Initialiser { has_braces: true, literals, span }));
    }
    let (rest, literal) = value(input)?;
    if rest.peek().is(",") && rest.ahead(1).is_literal() {
        let fault = LIST_WITHOUT_BRACES.at(literal.span.to(rest.ahead(1).span));
        return rest.fail(fault.with("name", name.text).hint(&ONE_VALUE_OR_ARRAY));
    }
    Ok((rest, Initialiser { has_braces: false, literals: vec![literal], span: literal.span }))
}

/// `intcon | realcon | charcon | stringcon`
fn initial_value<'source>(
    input: Tokens<'source>,
    name: Word<'source>,
) -> Parsed<'source, Word<'source>> {
    let (previous, found) = (input.previous(), input.peek());
    let goes_on = OPERATORS.is_binary(input.ahead(1))
        && !mistakes::starts_with_step(input.ahead(1), input.ahead(2));
    if found.is_literal() && !goes_on {
        return Ok((input.advance(), found));
    }
    if found.is("{") {
        return input.fail(NESTED_BRACES.at(found.span).hint(&ROW_AFTER_ROW));
    }
    if found.is("}") && previous.is(",") {
        let fault = TRAILING_COMMA.at(previous.span).fix(previous.span, "").hint(&REMOVE_IT);
        return input.fail(fault.clause("2.1.decl_var"));
    }
    let (rest, value) = OPERATORS.expression(input)?;
    let text = &mistakes::on_one_line(input.context.source.slice(value.span));
    let fault = INITIALISER_NOT_LITERAL.at(value.span).with("text", text);
    rest.fail(match mistakes::truth_value(text) {
        Some(number) => fault.rewrite(number),
        None if previous.is("=") => fault.with("name", name.text).hint(&ASSIGN_INSTEAD),
        None => fault.with("name", format!("{}[…]", name.text)).hint(&ASSIGN_INSTEAD),
    })
}
