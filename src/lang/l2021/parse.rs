//! The grammar, down to statements. Each function names its rule.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use super::expressions::{OPERATORS, expression, index, item, variable};
use super::lexicon::TYPES;
use super::messages::*;
use super::syntax::{Declaration, Program, Set, Statement, StatementKind, Word};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::*;

/// `<programa>`
pub(super) fn program<'source>(input: Tokens<'source>) -> Program<'source> {
    let text = token(|next| matches!(next.kind, TokenKind::String | TokenKind::Invalid));
    let comment = opt((word(":-"), required(text, &A_LITERAL)));
    let declarations =
        opt(preceded(word("define"), braced(sections))).map(Option::unwrap_or_default);
    let contents = braced((declarations, preceded(expect("execute"), list)));
    let Ok((rest, (_, (declarations, statements), _))) = (
        citing("programa", (comment, or_report(word("program"), no_program))),
        contents,
        opt(name),
    )
        .parse(input)
    else {
        return Program::default();
    };
    expect_end(rest);
    Program { declarations, statements }
}

fn no_program(input: Tokens) -> Diagnostic {
    let (error, lacks) =
        (missing_word(input, "program"), |word| input.context.occurrences(word).is_empty());
    match (lacks("program") && input.peek().is_keyword(), lacks("execute")) {
        (true, true) => wrapped_in_program(error, input, ["program { execute {", "} }"]),
        (true, false) => wrapped_in_program(error, input, ["program {", "}"]),
        _ => error,
    }
}

/// `<constantes e variáveis>`: one section, or one of each kind in either order.
fn sections<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Declaration<'source>>> {
    let constants_first = input.peek().is("not");
    let (rest, (mut first, second)) = citing(
        "declaracoes",
        (required(section(constants_first), &SECTION), opt(section(!constants_first))),
    )
    .parse(input)?;
    first.extend(second.into_iter().flatten());
    if rest.peek().is_any(&["not", "variable"]) {
        return rest.fail(missing_word(rest, "}").clause("declaracoes").hint(&ONE_SECTION_EACH));
    }
    Ok((rest, first))
}

/// `<declaração de constantes>` or `<declaração de variáveis>`
fn section<'source>(are_constants: bool) -> impl Rule<'source, Vec<Declaration<'source>>> {
    move |input: Tokens<'source>| {
        let (rest, _) = if are_constants {
            preceded(word("not"), expect("variable")).parse(input)?
        } else {
            word("variable").parse(input)?
        };
        if !rest.peek().is_any(TYPES) {
            return rest.fail(missing(rest, (&A_TYPE).into()).clause("declaracoes"));
        }
        let resumes = |next: Tokens| next.previous().is(".") || next.peek().is("}");
        let declarations = many0(recovering(|input| declaration(input, are_constants), resumes));
        declarations.map(|list| list.into_iter().flatten().collect()).parse(rest)
    }
}

/// One line of `<constantes>` or `<variáveis>`.
fn declaration<'source>(
    input: Tokens<'source>,
    is_constant: bool,
) -> Parsed<'source, Declaration<'source>> {
    let size = |input| if is_constant { Ok((input, None)) } else { index(input) };
    let (rest, (type_, _, names)) =
        (any_word(TYPES), expect("is"), commas((expect_name, size))).parse(input)?;
    // A truth value is taken after `boolean`, so that action #10 gives the only error.
    let value = required(
        token(|next| next.is_literal() || (type_.is("boolean") && next.is_any(&["true", "false"]))),
        &A_LITERAL,
    );
    let (rest, value) =
        terminated(nom::combinator::cond(is_constant, value), expect_or_assume(".")).parse(rest)?;
    Ok((rest, Declaration { type_, names, value, span: input.span_to(rest) }))
}

/// `{ <lista de comandos> }`
fn list<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    let statements = |input: Tokens<'source>| {
        if input.peek().is("}") {
            input.context.report(missing(input, (&A_STATEMENT).into()));
        }
        sequence(terminated_statement, |next| next.peek().is("}"), |_| true).parse(input)
    };
    braced(statements).parse(input)
}

/// `<comando> .` An erroneous one is skipped whole, with the braces inside it.
fn terminated_statement<'source>(input: Tokens<'source>) -> Parsed<'source, Statement<'source>> {
    let statement = or_report(spanned(statement), not_a_statement);
    terminated(statement, expect_or_assume(".")).parse(input).or_else(|_| {
        let open = std::cell::Cell::new(0_usize);
        let rest = input.advance().skip_until(|next| {
            let (previous, next) = (next.previous(), next.peek());
            open.set(
                (open.get() + usize::from(previous.is("{")))
                    .saturating_sub(previous.is("}").into()),
            );
            open.get() == 0
                && (previous.is(".") || next.is_any(&["}", "set", "get", "put", "verify", "loop"]))
        });
        rest.failure()
    })
}

/// `<comando>`
fn statement<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let (keyword, rest) = (input.peek(), input.advance());
    let is_true = || (expect("is"), expect("true"));
    match keyword.text {
        "set" => (expression, expect("to"), commas(variable))
            .map(|(value, _, targets)| StatementKind::Own(Set { value, targets }))
            .parse(rest),
        "get" => {
            operands(variable).map(|targets| StatementKind::Read { keyword, targets }).parse(rest)
        }
        "put" => operands(terminated(required(item, &AN_ITEM), no_operator(rest.peek())))
            .map(|values| StatementKind::Write { keyword, values })
            .parse(rest),
        "verify" => selection(rest),
        "loop" => (list, expect("while"), expression, is_true())
            .map(|(body, _, condition, _)| StatementKind::Repeat { body, condition })
            .parse(rest),
        "while" => (expression, is_true(), expect("do"), list)
            .map(|(condition, _, _, body)| StatementKind::While { condition, body })
            .parse(rest),
        _ => input.no_match(),
    }
}

fn operands<'source>(
    operand: impl Rule<'source, Expression<'source>>,
) -> impl Rule<'source, Vec<Expression<'source>>> {
    or_report(bracketed("{", commas(operand), "}").map(|(operands, _)| operands), |input| {
        missing_word(input, "{")
    })
}

/// An item of the `put` whose braces start at `opener` is no expression.
fn no_operator<'source>(opener: Word<'source>) -> impl Rule<'source, ()> {
    move |input: Tokens<'source>| {
        let found = input.peek();
        let is_operator = OPERATORS.is_binary(found);
        let error = || unclosed_bracket(opener, "}", found).headline(&PUT_TAKES_NO_EXPRESSION);
        input.unless(is_operator.then(|| error().clause("saida").hint(&SET_THEN_PUT)))
    }
}

/// `<seleção>`, after its first word.
fn selection<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let (rest, (condition, _, truth, first)) =
        (expression, expect("is"), required(any_word(&["true", "false"]), &TRUE_OR_FALSE), list)
            .parse(input)?;
    let other = if truth.is("true") { "false" } else { "true" };
    let (rest, second) = opt(preceded((word("is"), expect(other)), list))
        .map(Option::unwrap_or_default)
        .parse(rest)?;
    let (then, otherwise) = if truth.is("true") { (first, second) } else { (second, first) };
    Ok((rest, StatementKind::If { condition, then, otherwise }))
}
