//! Text that is no statement, and what it was meant to be.

use super::fragment::FragmentKind;
use crate::diagnostic::Diagnostic;
use crate::lang::doblock::lexicon::LEXICON;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::parse::expressions::OPERATORS;
use crate::lang::doblock::parse::guards::*;
use crate::lang::doblock::parse::resume::after_statement;
use crate::lang::doblock::syntax::Word;
use crate::lang::nearest;
use crate::lang::shared::edits::removal;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::shared::parse::{
    Parsed, Tokens, missing, missing_word, not_a_statement, reserved_word, stray_closer,
};

/// A symbol or keyword where a statement should start.
pub(super) fn not_a_statement_start<'source>(
    input: Tokens<'source>,
) -> Parsed<'source, FragmentKind<'source>> {
    let (found, context) = (input.peek(), input.context);
    match found.text {
        "endif" => return Ok((input.advance(), FragmentKind::StrayEndIf)),
        "{" | "}" if context.is_unbalanced() => {}
        "{" | "}" => context.report_unpaired(braces(input)),
        "elseif" | "else" => {
            let early = Some(input.previous()).filter(|previous| previous.is("endif"));
            let error = stray_closer(found, "if").clause("2.1.if");
            context.report_unpaired(early.into_iter().fold(error, |error, early| {
                error.edits([removal(context.source, early.span)]).hint(&ENDIF_TOO_EARLY)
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
pub(super) fn not_an_assignment<'source, Output>(
    input: Tokens<'source>,
    rest: Tokens<'source>,
) -> Parsed<'source, Output> {
    let (name, next, context) = (input.peek(), rest.peek(), input.context);
    let target = context.source.slice(input.span_to(rest));
    if next.is("==") {
        return rest.fail(missing_word(rest, "=").clause("2.1.atrib").rewrite("="));
    }
    if target != name.text {
        return rest.fail(missing_word(rest, "=").clause("2.1.atrib"));
    }
    if upper_case_keyword(context, name) {
        return rest.failure();
    }
    let lone = CALL_WITHOUT_DO.at(name.span).with("name", name.text);
    // A misspelt keyword, which may have opened or closed something.
    if nearest(name.text, LEXICON.keywords.iter().copied()).is_some() {
        context.set_unbalanced(true);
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

fn call_with_parentheses<'source, Output>(input: Tokens<'source>) -> Parsed<'source, Output> {
    let (name, open) = (input.peek(), input.advance());
    let Some(arguments) = with_for_parentheses(open) else {
        return open.fail(CALL_WITH_PARENTHESES.at(name.span.to(open.peek().span)));
    };
    let keyword = if input.previous().is("do") { "" } else { "do " };
    let error = CALL_WITH_PARENTHESES.at(name.span.to(arguments.span));
    let end = open.advance().skip_until(|next| next.previous().is(")"));
    let mut list = open.advance().up_to(end).split(|token| token.is_any(&[",", ")"]));
    let is_value =
        |argument: &&[Token]| !matches!(argument, [] | [Token { kind: TokenKind::Name, .. }]);
    if let Some(value) = list.find(is_value) {
        let text = input.context.source.slice(value[0].span.to(value[value.len() - 1].span));
        let error = error.with("name", name.text).hint(&RUN_WITH);
        return end.fail(error.with("text", text).hint(&ONLY_NAMES_PASSED));
    }
    end.fail(error.rewrite(format!("{keyword}{}{}", name.text, arguments.text)))
}

/// An argument just after the name of the block that a `do` runs.
pub(super) fn no_with<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    input.unless(is_stray_name(input).then(|| missing_word(input, "with")))
}

pub(super) fn no_condition(input: Tokens) -> Diagnostic {
    let error = missing(input, (&PARENTHESISED_CONDITION).into());
    if input.peek().is_keyword() && after_statement(input) {
        error
    } else {
        error.hint(&WHOLE_CONDITION)
    }
}

/// An operator after the parenthesis that ends a condition.
pub(super) fn condition_goes_on<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let goes_on = !input.peek().starts_line && OPERATORS.is_binary(input.peek());
    input.unless(goes_on.then(|| not_a_statement(input).hint(&WHOLE_CONDITION)))
}

/// Rejects `for (i = 0; …)`, just after its first word.
pub(super) fn c_for_loop<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    if !input
        .remaining()
        .iter()
        .take(4)
        .take_while(|token| !token.is("times") && !token.starts_line)
        .any(|token| token.is("="))
    {
        return Ok((input, ()));
    }
    input.context.set_unbalanced(true);
    let error = FOREIGN_STATEMENT.at(input.previous().span).with("name", "for (…)").hint(&DO_FORM);
    // The lexer has complained of the semicolons, which are not the trouble.
    input.context.report_instead(error);
    input.skip_until(|next| next.peek().starts_line).failure()
}

/// Reports and skips a `block` inside another. Gives `None` if it is rather the next
/// block, after one that lacks its `endblock`.
pub(super) fn nested_block(input: Tokens) -> Option<Tokens> {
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
pub(super) fn else_if<'source>(
    opener: Tokens<'source>,
    rest: Tokens<'source>,
) -> Option<Diagnostic> {
    let tokens = || [opener.previous()].into_iter().chain(opener.up_to(rest));
    let mut pairs = tokens().zip(tokens().skip(1));
    let (first, second) =
        pairs.find(|(first, second)| first.is("else") && second.is("if") && !second.starts_line)?;
    Some(ELSE_IF.at(first.span.to(second.span)).rewrite("elseif"))
}

/// An argument that is not just a name.
pub(super) fn argument<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    name_only(input, None)
}

/// An operand of `getint` or its kin that is not just a name.
pub(super) fn operand<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    name_only(input, Some(input.previous()))
}

fn name_only<'source>(input: Tokens<'source>, keyword: Option<Word>) -> Parsed<'source, ()> {
    let (found, next) = (input.peek(), input.ahead(1));
    if found.is("&") {
        return input.fail(misplaced_ampersand(input, found));
    }
    if input.previous().is(",")
        && (found.is_end()
            || (found.starts_line && (found.kind == TokenKind::Keyword || next.is("="))))
    {
        return input.fail(trailing_comma(input.previous()).clause("2.1.do"));
    }
    if keyword.is_none() && next.is("[") && input.ahead(2).is("]") {
        let span = found.span.to(input.ahead(2).span);
        let error = ARGUMENT_NOT_NAME.at(span).with("text", input.context.source.slice(span));
        return input.fail(error.clause("4.4.3.dimensions").rewrite(found.text));
    }
    let goes_on = next.is("[") || (OPERATORS.is_binary(next) && !next.starts_line);
    if !(found.is_literal() || found.is_any(&["(", "-", "+", "!"]) || (found.is_name() && goes_on))
    {
        return Ok((input, ()));
    }
    let rest = if found.kind == TokenKind::String {
        input.advance()
    } else {
        OPERATORS.expression(input)?.0
    };
    let span = input.span_to(rest);
    let text = &on_one_line(input.context.source.slice(span));
    let reads = keyword.is_some_and(|keyword| keyword.text.starts_with("get"));
    let (error, hint) = match keyword {
        Some(keyword) if reads => (
            OPERAND_NOT_NAME.at(span).clause("2.1.get").with("keyword", keyword.text),
            &GET_THEN_ASSIGN,
        ),
        Some(keyword) => {
            (OPERAND_NOT_NAME.at(span).with("keyword", keyword.text), &ASSIGN_THEN_PUT)
        }
        None => (ARGUMENT_NOT_NAME.at(span), &ASSIGN_THEN_PASS),
    };
    let error = error.with("text", text).with("variable", "aux");
    rest.fail(match text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) {
        Some(name) if next.is_name() && name.trim() == next.text => error
            .fix(input.previous().span.after().to(span), format!(" {}", next.text))
            .hint(&NO_PARENTHESES),
        _ if found.kind == TokenKind::String => error.hint(&STRING_BY_ARRAY),
        _ if keyword.is_none() && next.is("[") => error.hint(hint).hint(&ARRAY_BY_NAME),
        _ => error.hint(hint),
    })
}
