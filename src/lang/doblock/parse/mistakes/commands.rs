//! Text that is no command, and what it was meant to be.

use super::upper_case_keyword;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::LEXICON;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::expressions::OPERATORS;
use crate::lang::nearest;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::shared::parse::{Parsed, Tokens, missing_word, not_a_statement};

/// A symbol or keyword where a command should start.
pub(crate) fn not_a_command_start<'source, Output>(
    input: Tokens<'source>,
) -> Parsed<'source, Output> {
    let (found, context) = (input.peek(), input.context);
    match found.text {
        "{" | "}" => context.report_unpaired(BRACES.at(found.span).hint(&USE_END_WORDS)),
        "elseif" | "else" => {
            let fault = STRAY_CLOSER.at(found.span).with("closer", found.text).with("opener", "if");
            context.report_unpaired(fault.clause("2.1.if").hint(&EARLY_ENDIF));
        }
        "," if is_decimal_comma(input) => {
            let (whole, fraction) = (input.previous(), input.ahead(1));
            let real = format!("{}.{}", whole.text, fraction.text);
            context.report(
                not_a_statement(input).fix(whole.span.to(fraction.span), real).hint(&DECIMAL_POINT),
            )
        }
        "(" if input.previous().is("else") => context.report(
            not_a_statement(input).fix(input.previous().span, "elseif").hint(&ELSE_WITH_CONDITION),
        ),
        "," | "=" if !found.starts_line => {
            context.report(not_a_statement(input).hint(&ONE_AT_A_TIME))
        }
        ")" | "]" => {
            context.report(not_a_statement(input).fix(found.span, "").hint(&BRACKET_TOO_MANY))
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
        _ if found.kind == TokenKind::Keyword && input.ahead(1).is("=") => {
            context.report(
                RESERVED_WORD.at(found.span).with("word", found.text).hint(&CHOOSE_ANOTHER_NAME),
            );
        }
        _ => context.report(not_a_statement(input)),
    }
    input.failure()
}

fn is_decimal_comma(comma: Tokens) -> bool {
    let (whole, fraction) = (comma.previous(), comma.ahead(1));
    [whole.kind, fraction.kind] == [TokenKind::Integer; 2]
        && whole.span.end + 1 == fraction.span.start
}

/// A command that starts with a name at `input`, and has no `=` at `rest`.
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
    if let Some(fault) = foreign_command(name) {
        context.set_derailed(true);
        return rest.fail(fault);
    }
    let lone = CALL_WITHOUT_DO.at(name.span).with("name", name.text);
    if let Some(meant) = nearest(name.text, LEXICON.keywords.iter().copied()) {
        context.set_derailed(true);
        return rest.fail(lone.clause("2.1.cmd").fix(name.span, meant).hint(&DID_YOU_MEAN));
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
    let (name, inside) = (input.peek(), input.advance().advance());
    let close = inside.skip_until(|next| next.peek().is(")") || next.peek().starts_line);
    let end = if close.peek().is(")") { close.advance() } else { close };
    let mut call =
        if input.previous().is("do") { name.text.to_owned() } else { format!("do {}", name.text) };
    if close.len() < inside.len() {
        call = format!("{call} with {}", input.context.source.slice(inside.span_to(close)));
    }
    end.fail(CALL_WITH_PARENTHESES.at(input.span_to(end)).rewrite(call))
}

pub(super) fn foreign_command(name: &Token) -> Option<Diagnostic> {
    let fault = || FOREIGN_STATEMENT.at(name.span).with("name", name.text);
    Some(match name.text {
        "return" => fault().rewrite("goback"),
        "and" => fault().rewrite("&&").hint(&WHOLE_CONDITION),
        "or" => fault().rewrite("||").hint(&WHOLE_CONDITION),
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
