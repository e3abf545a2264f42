//! Text that is no statement, and what it was meant to be.

use super::{braces, is_loose_name, upper_case_keyword, with_for_parentheses};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::LEXICON;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::expressions::OPERATORS;
use crate::lang::doblock::parse::nesting::PartKind;
use crate::lang::doblock::parse::recovery::after_statement;
use crate::lang::nearest;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::shared::parse::{
    Parsed, Tokens, missing, missing_word, not_a_statement, reserved_word, stray_closer,
};
use crate::lang::shared::repair::removal;

/// A symbol or keyword where a statement should start.
pub(in super::super) fn not_a_statement_start<'source>(
    input: Tokens<'source>,
) -> Parsed<'source, PartKind<'source>> {
    let (found, context) = (input.peek(), input.context);
    match found.text {
        "endif" => return Ok((input.advance(), PartKind::StrayEndIf)),
        "{" | "}" if context.is_derailed() => {}
        "{" | "}" => context.report_unpaired(braces(input)),
        "elseif" | "else" => {
            let early = Some(input.previous()).filter(|previous| previous.is("endif"));
            let fault = stray_closer(found, "if").clause("2.1.if");
            context.report_unpaired(early.into_iter().fold(fault, |fault, early| {
                fault.edits([removal(context.source, early.span)]).hint(&ENDIF_TOO_EARLY)
            }));
        }
        "," if is_decimal_comma(input) => {
            let (whole, fraction) = (input.previous(), input.ahead(1));
            let real = format!("{}.{}", whole.text, fraction.text);
            context.report(
                not_a_statement(input).fix(whole.span.to(fraction.span), real).hint(&DECIMAL_POINT),
            )
        }
        "(" if input.previous().is("else") && !found.starts_line => context.report(
            not_a_statement(input).fix(input.previous().span, "elseif").hint(&ELSE_WITH_CONDITION),
        ),
        "," | "=" if !found.starts_line => {
            context.report(not_a_statement(input).hint(&ONE_AT_A_TIME))
        }
        _ if found.is_literal() && input.previous().is("goback") => {
            context.report(not_a_statement(input).hint(&NO_RESULT_VALUE))
        }
        "main" if input.previous().is("do") => context.report(MAIN_MISUSED.at(found.span)),
        "+" | "-" if input.ahead(1).is(found.text) => {
            let whole = input.advance().advance().advance();
            context.report(shorthand(
                input.span_to(whole),
                &found.text.repeat(2),
                input.ahead(2).text,
                "1",
            ));
        }
        _ if found.is_keyword() && input.ahead(1).is("=") => context.report(reserved_word(found)),
        _ => context.report(not_a_statement(input)),
    }
    input.failure()
}

fn is_decimal_comma(comma: Tokens) -> bool {
    let (whole, fraction) = (comma.previous(), comma.ahead(1));
    [whole.kind, fraction.kind] == [TokenKind::Integer; 2]
        && whole.span.end + 1 == fraction.span.start
}

/// A statement that starts with a name at `input`, and has no `=` at `rest`.
pub(crate) fn not_an_assignment<'source, Output>(
    input: Tokens<'source>,
    rest: Tokens<'source>,
) -> Parsed<'source, Output> {
    let (name, next, context) = (input.peek(), rest.peek(), input.context);
    let target = context.source.slice(input.span_to(rest));
    let operator = format!("{}{}", next.text, rest.ahead(1).text);
    if ["++", "--"].contains(&&*operator) {
        let end = rest.advance().advance();
        return end.fail(shorthand(input.span_to(end), &operator, target, "1"));
    }
    if ["+=", "-=", "*=", "/="].contains(&&*operator) {
        let (end, value) = OPERATORS.expression(rest.advance().advance())?;
        let text = context.source.slice(value.span);
        let is_single = value.is_place() || end.len() + 3 == rest.len();
        let value = if is_single { text.to_owned() } else { format!("({text})") };
        return end.fail(shorthand(input.span_to(end), &operator, target, &value));
    }
    if next.is("==") {
        return rest.fail(missing_word(rest, "=").clause("2.1.atrib").rewrite("="));
    }
    if target != name.text {
        return rest.fail(missing_word(rest, "=").clause("2.1.atrib"));
    }
    if upper_case_keyword(context, name) {
        return rest.failure();
    }
    if let Some(fault) = foreign_statement(name) {
        context.set_derailed(true);
        return rest.fail(fault);
    }
    let lone = CALL_WITHOUT_DO.at(name.span).with("name", name.text);
    // A misspelt keyword, which may have opened or closed something.
    if nearest(name.text, LEXICON.keywords.iter().copied()).is_some() {
        context.set_derailed(true);
        return rest.fail(lone.clause("2.1.cmd"));
    }
    if next.is("(") {
        return call_with_parentheses(input);
    }
    if next.is("with") {
        return rest.fail(lone.rewrite(format!("do {}", name.text)));
    }
    if input.previous().is("goback") && !name.starts_line {
        return rest.fail(lone.hint(&NO_RESULT_VALUE));
    }
    rest.fail(lone.hint(&RUN_OR_ASSIGN))
}

fn shorthand(span: crate::source::Span, operator: &str, target: &str, value: &str) -> Diagnostic {
    let spelt_out = format!("{target} = {target} {} {value}", &operator[..1]);
    SHORTHAND_ASSIGNMENT.at(span).with("operator", operator).rewrite(spelt_out)
}

fn call_with_parentheses<'source, Output>(input: Tokens<'source>) -> Parsed<'source, Output> {
    let (name, open) = (input.peek(), input.advance());
    let Some(arguments) = with_for_parentheses(open) else {
        return open.fail(CALL_WITH_PARENTHESES.at(name.span.to(open.peek().span)));
    };
    let keyword = if input.previous().is("do") { "" } else { "do " };
    let fault = CALL_WITH_PARENTHESES.at(name.span.to(arguments.span));
    let end = open.skip_until(|next| next.previous().is(")"));
    end.fail(fault.rewrite(format!("{keyword}{}{}", name.text, arguments.text)))
}

/// An argument just after the name of the block that a `do` runs.
pub(crate) fn no_with<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    input.unless(is_loose_name(input).then(|| missing_word(input, "with")))
}

pub(crate) fn no_condition(input: Tokens) -> Diagnostic {
    let fault = missing(input, (&PARENTHESISED_CONDITION).into());
    if input.peek().is_keyword() && after_statement(input) {
        fault
    } else {
        fault.hint(&WHOLE_CONDITION)
    }
}

/// An operator after the parenthesis that ends a condition.
pub(crate) fn condition_goes_on<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let goes_on = !input.peek().starts_line && OPERATORS.is_binary(input.peek());
    input.unless(goes_on.then(|| not_a_statement(input).hint(&WHOLE_CONDITION)))
}

pub(super) fn foreign_statement(name: &Token) -> Option<Diagnostic> {
    let fault = || FOREIGN_STATEMENT.at(name.span).with("name", name.text);
    Some(match name.text {
        "return" => fault().hint(&LEAVE_BY_GOBACK).rewrite("goback"),
        "and" => fault().with("fix", "&&").hint(&WRITE_INSTEAD).hint(&WHOLE_CONDITION),
        "or" => fault().with("fix", "||").hint(&WRITE_INSTEAD).hint(&WHOLE_CONDITION),
        "elif" | "elsif" => fault().rewrite("elseif"),
        "then" | "begin" => fault().fix(name.span, "").hint(&REMOVE_IT),
        "end" | "enddo" | "endfor" => fault().hint(&THE_CLOSERS),
        "break" | "continue" => fault().hint(&LEAVE_BY_CONDITION),
        "printf" | "print" | "puts" | "write" | "scanf" | "read" => fault().hint(&USE_PUT_AND_GET),
        _ => return None,
    })
}

/// Rejects `for (i = 0; …)`, just after its first word.
pub(crate) fn c_for_loop<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    if !input
        .remaining()
        .iter()
        .take(4)
        .take_while(|token| !token.is("times") && !token.starts_line)
        .any(|token| token.is("="))
    {
        return Ok((input, ()));
    }
    input.context.set_derailed(true);
    let fault = FOREIGN_STATEMENT.at(input.previous().span).with("name", "for (…)").hint(&DO_FORM);
    // The lexer has complained of the semicolons, which are not the trouble.
    input.context.report_instead(fault);
    input.skip_until(|next| next.peek().starts_line).failure()
}
