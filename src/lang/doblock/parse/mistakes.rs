//! Errors that name the cause: what a student who knows C is likely to have meant.

use nom::Parser;

use super::expressions::OPERATORS;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::lexicon::{LEXICON, TYPES};
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{Header, Word};
use crate::lang::lex::{Token, TokenKind};
use crate::lang::parse::{Parsed, Tokens, expect_name, missing_word, not_a_command};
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

/// Reports a keyword in the wrong case. The rest of such a file is likely the same, so
/// the parse ends here.
pub(super) fn upper_case_keyword(context: &Context, found: &Token) -> bool {
    let keyword = LEXICON
        .keywords
        .iter()
        .find(|keyword| found.is_name() && keyword.eq_ignore_ascii_case(found.text));
    if let Some(keyword) = keyword {
        context
            .abandon(UPPER_CASE_KEYWORD.at(found.span).with("name", found.text).rewrite(*keyword));
    }
    keyword.is_some()
}

pub(in super::super) fn truth_value(name: &str) -> Option<&'static str> {
    [("true", "1"), ("false", "0")]
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(name))
        .map(|(_, number)| *number)
}

/// A word of C's before a type, as in `unsigned int`.
pub(super) fn is_qualifier(input: Tokens) -> bool {
    let next = input.ahead(1);
    input.peek().is_any(QUALIFIERS)
        && next.is_any(TYPES)
        && !next.starts_line
        && !input.previous().is("do")
}

/// A name that goes on the line before it, and that no command could start with.
pub(super) fn is_loose_name(input: Tokens) -> bool {
    let name = input.peek();
    name.is_name() && !name.starts_line && !input.ahead(1).is_any(&["=", "[", "+", "-", "*", "/"])
}

/// Source text as a message quotes it: without its line ends, and so without its comments.
pub(super) fn on_one_line(text: &str) -> String {
    let mut lines = text.lines().map(str::trim);
    let last = lines.next_back();
    let code = lines.map(|line| line.split_once("//").map_or(line, |(code, _)| code.trim_end()));
    code.chain(last).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Whether a line starts with `++` or `--`.
pub(super) fn starts_with_step(first: &Token, second: &Token) -> bool {
    first.starts_line
        && first.is_any(&["+", "-"])
        && second.is(first.text)
        && first.span.end == second.span.start
}

/// A `++i` that was meant as a command, and is valid as more of the expression before it.
pub(super) fn signs_that_continue(expression: &[Token]) -> Option<Diagnostic> {
    let pair = expression.windows(2).skip(1).find(|pair| starts_with_step(&pair[0], &pair[1]))?;
    let warning = SIGNS_CONTINUE.at(pair[0].span.to(pair[1].span));
    Some(warning.with("operator", pair[0].text.repeat(2)).hint(&OWN_COMMAND))
}

/// Reports `int main()`. The rest of such a file is likely C too, so the parse ends here.
pub(super) fn c_main(input: Tokens) -> bool {
    let is_main = input.ahead(1).is("main") && input.ahead(2).is("(");
    if is_main {
        let close = input.skip_until(|next| next.peek().is(")") || next.ahead(1).starts_line);
        input.context.abandon(NO_MAIN.at(input.span_to(close.advance())).rewrite("block main"));
    }
    is_main
}

/// Two names in a row, of which the first is no misspelt command, as in `float x`.
pub(super) fn is_foreign_declaration(input: Tokens) -> bool {
    let (first, second) = (input.peek(), input.ahead(1));
    first.is_name()
        && second.is_name()
        && !second.starts_line
        && !input.previous().is("do")
        && foreign_command(first).is_none()
        && nearest(first.text, LEXICON.keywords.iter().copied())
            .is_none_or(|meant| TYPES.contains(&meant))
}

pub(super) fn type_meant(found: &Token) -> Option<&'static str> {
    let known = FOREIGN_TYPES.iter().find(|(foreign, _)| found.is(foreign)).map(|(_, own)| *own);
    known.or_else(|| nearest(found.text, TYPES.iter().copied()))
}

pub(super) fn unknown_type(context: &Context, found: &Token) {
    if upper_case_keyword(context, found) {
        return;
    }
    let fault = UNKNOWN_TYPE.at(found.span).with("name", found.text);
    context.report(match type_meant(found) {
        Some(meant) => fault.rewrite(meant),
        None => fault.hint(&THE_TYPES),
    });
}

pub(super) fn definition_before_main(input: Tokens, header: &Header) {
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
pub(super) fn nested_block<'source>(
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

/// A symbol or keyword where a command should start.
pub(super) fn not_a_command_start<'source, Output>(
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
                not_a_command(input).fix(whole.span.to(fraction.span), real).hint(&DECIMAL_POINT),
            )
        }
        "(" if input.previous().is("else") => context.report(
            not_a_command(input).fix(input.previous().span, "elseif").hint(&ELSE_WITH_CONDITION),
        ),
        "," | "=" if !found.starts_line => {
            context.report(not_a_command(input).hint(&ONE_AT_A_TIME))
        }
        ")" | "]" => {
            context.report(not_a_command(input).fix(found.span, "").hint(&BRACKET_TOO_MANY))
        }
        _ if found.is_literal() && input.previous().is("goback") => {
            context.report(not_a_command(input).hint(&NO_RESULT_VALUE))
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
        _ => context.report(not_a_command(input)),
    }
    input.failure()
}

fn is_decimal_comma(comma: Tokens) -> bool {
    let (whole, fraction) = (comma.previous(), comma.ahead(1));
    [whole.kind, fraction.kind] == [TokenKind::Integer; 2]
        && whole.span.end + 1 == fraction.span.start
}

/// A command that starts with a name at `input`, and has no `=` at `rest`.
pub(super) fn not_an_assignment<'source, Output>(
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

/// An operator that other languages write as a word, just after an operand.
pub(super) fn foreign_operator(input: Tokens) -> Option<Diagnostic> {
    let word = input.peek();
    if !is_loose_name(input) {
        return None;
    }
    let fault = || FOREIGN_COMMAND.at(word.span).with("name", word.text).clause("2.1.expr");
    Some(match word.text {
        "and" => fault().rewrite("&&"),
        "or" => fault().rewrite("||"),
        "div" => fault().rewrite("/"),
        "mod" => fault().hint(&REMAINDER_FORMULA),
        _ => return None,
    })
}

fn foreign_command(name: &Token) -> Option<Diagnostic> {
    let fault = || FOREIGN_COMMAND.at(name.span).with("name", name.text);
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
    input.context.set_derailed(true);
    let fault = FOREIGN_COMMAND.at(input.previous().span).with("name", "for (…)").hint(&DO_FORM);
    // The lexer has complained of the semicolons, which are not the trouble.
    input.context.report_instead(fault);
    input.skip_until(|next| next.peek().starts_line).failure()
}

/// An operand is missing. After `i++` that is not the real trouble.
pub(super) fn missing_factor<'source, Output>(input: Tokens<'source>) -> Parsed<'source, Output> {
    if input.peek().is("&") {
        return input.fail(MISPLACED_AMPERSAND.at(input.peek().span).hint(&NO_POINTERS));
    }
    let sign = input.previous().span;
    let before = &input.context.source.text()[..sign.end as usize];
    match ["++", "--"].into_iter().find(|operator| before.ends_with(operator)) {
        Some(operator) => {
            input.fail(SHORTHAND_ASSIGNMENT.at(sign).with("operator", operator).hint(&OWN_COMMAND))
        }
        None => input.no_match(),
    }
}

/// The operand of a get or put `command`, or with none an argument. Only a name will do.
pub(super) fn name_only<'source>(
    input: Tokens<'source>,
    command: Option<Word>,
) -> Parsed<'source, Word<'source>> {
    let (found, next) = (input.peek(), input.ahead(1));
    if found.is("&") {
        return input.fail(MISPLACED_AMPERSAND.at(found.span).fix(found.span, "").hint(&REMOVE_IT));
    }
    if input.previous().is(",")
        && (found.is_end()
            || (found.starts_line && (found.kind == TokenKind::Keyword || next.is("="))))
    {
        let comma = input.previous().span;
        return input
            .fail(TRAILING_COMMA.at(comma).clause("2.1.do").fix(comma, "").hint(&REMOVE_IT));
    }
    if command.is_none() && next.is("[") && input.ahead(2).is("]") {
        let span = found.span.to(input.ahead(2).span);
        let fault = ARGUMENT_NOT_NAME.at(span).with("text", input.context.source.slice(span));
        return input.fail(fault.clause("4.4.3.dimensions").rewrite(found.text));
    }
    let goes_on = next.is("[") || (OPERATORS.is_binary(next) && !next.starts_line);
    if !(found.is_literal() || found.is_any(&["(", "-", "+", "!"]) || (found.is_name() && goes_on))
    {
        return expect_name.parse(input);
    }
    let rest = if found.kind == TokenKind::String {
        input.advance()
    } else {
        OPERATORS.expression(input)?.0
    };
    let span = input.span_to(rest);
    let text = &on_one_line(input.context.source.slice(span));
    let reads = command.is_some_and(|command| command.text.starts_with("get"));
    let (fault, hint) = match command {
        Some(command) if reads => (
            OPERAND_NOT_NAME.at(span).clause("2.1.get").with("command", command.text),
            &GET_THEN_ASSIGN,
        ),
        Some(command) => {
            (OPERAND_NOT_NAME.at(span).with("command", command.text), &ASSIGN_THEN_PUT)
        }
        None => (ARGUMENT_NOT_NAME.at(span), &ASSIGN_THEN_PASS),
    };
    let fault = fault.with("text", text).with("variable", "aux");
    rest.fail(match text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) {
        Some(name) if next.is_name() && name.trim() == next.text => {
            fault.fix(span, format!(" {}", next.text)).hint(&NO_PARENTHESES)
        }
        _ if found.kind == TokenKind::String => fault.hint(&STRING_BY_ARRAY),
        _ if command.is_none() && next.is("[") => fault.hint(hint).hint(&ARRAY_BY_NAME),
        _ => fault.hint(hint),
    })
}
