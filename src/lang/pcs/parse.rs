//! Section 4: the grammar. Each function is named for its rule in the EBNF.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use super::lexicon::TYPES;
use super::messages::*;
use super::syntax::{
    Declaration, Declarator, Function, Item, Own, Parameter, Statement, StatementKind, Word,
};
use crate::ast::{Arithmetic, Logic};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::*;

pub(super) const ITEM_KEYWORDS: &[&str] = &["const", "typedef", "struct", "function", "program"];
const ASSIGNMENTS: &[&str] = &["=", "+=", "-=", "*=", "/="];

pub(super) static OPERATORS: Operators = Operators {
    levels: &[
        Level(Grouping::Left, &[("or", Binary::Logic(Logic::Or))]),
        Level(Grouping::Left, &[("and", Binary::Logic(Logic::And))]),
        Level(Grouping::Left, Binary::EQUALITIES),
        Level(Grouping::Left, Binary::ORDERINGS),
        Level(Grouping::Left, &[Binary::ADD, Binary::SUBTRACT]),
        Level(Grouping::Left, &[Binary::MULTIPLY, Binary::DIVIDE]),
        Level(Grouping::Right, &[("^", Binary::Arithmetic(Arithmetic::Power))]),
    ],
    // An operand takes one prefix at most, so `unary` reads it.
    prefixes: &[],
    operand: unary,
};

/// `programa`. The items are taken in any order, so that one out of place is a single error.
pub(super) fn program<'source>(mut input: Tokens<'source>) -> Vec<Item<'source>> {
    let mut items = Vec::new();
    let mut latest = (0, input.peek());
    while !input.peek().is_end() {
        let first = input.peek();
        let resumes = |next: Tokens| {
            next.previous().is(";")
                || (next.peek().is_any(ITEM_KEYWORDS) && !next.previous().is("end"))
        };
        let Ok((rest, item)) = recovering(or_report(item, outside), resumes).parse(input) else {
            break;
        };
        input = rest;
        let Some(item) = item else {
            input.context.set_unbalanced(true);
            continue;
        };
        if rank(&item) < latest.0 {
            input.context.report_unpaired(
                OUT_OF_ORDER.at(first.span).with("later", latest.1.text).hint(&THE_ORDER),
            );
        } else if rank(&item) > latest.0 {
            latest = (rank(&item), first);
        }
        items.push(item);
        if first.is("program") {
            expect_end(input);
            return items;
        }
    }
    input.context.report_unpaired(missing_word(input, "program").clause("1.order"));
    items
}

fn outside(input: Tokens) -> Diagnostic {
    let error = missing_word(input, "program").clause("1.order");
    // One `program` may be that of `end program`.
    match input.context.occurrences("program").len() {
        0 | 1 => wrapped_in_program(error, input, ["program begin", "end program"]),
        _ => error,
    }
}

/// 1.order
fn rank(item: &Item) -> usize {
    match item {
        Item::Constant { .. } => 0,
        Item::Typedef(..) => 1,
        Item::Struct { .. } => 2,
        Item::Variables(_) => 3,
        Item::Function(_) => 4,
    }
}

fn item<'source>(input: Tokens<'source>) -> Parsed<'source, Item<'source>> {
    let (first, rest) = (input.peek(), input.advance());
    match first.text {
        "const" => {
            let value =
                or_report(constant, |input| missing(input, (&A_LITERAL).into()).hint(&NO_SIGN));
            citing("1.1", (expect_name, expect("="), value, expect_or_assume(";")))
                .map(|(name, _, value, ())| Item::Constant { name, value })
                .parse(rest)
        }
        "typedef" => {
            (required(type_name, &A_TYPE), required(type_name, &A_NAME), expect_or_assume(";"))
                .map(|(one, other, ())| Item::Typedef(one, other))
                .parse(rest)
        }
        "struct" => {
            let (rest, (name, (), fields, _)) =
                (expect_name, expect_or_assume("begin"), many0(declaration), closer(first))
                    .parse(rest)?;
            if fields.is_empty() {
                rest.context.report(EMPTY_STRUCT.at(name.span).with("name", name.text));
            }
            Ok((rest, Item::Struct { name, fields }))
        }
        "function" | "program" => function.map(Item::Function).parse(input),
        _ => declaration.map(Item::Variables).parse(input),
    }
}

/// `declaracao_func`, or the main program.
fn function<'source>(input: Tokens<'source>) -> Parsed<'source, Function<'source>> {
    let opener = input.peek();
    let (rest, (result, name, parameters)) = if opener.is("program") {
        (input.advance(), (None, opener, Some(Vec::new())))
    } else {
        let list = parenthesised(optional_list(",", parameter));
        let parameters =
            recovering(list, |next| next.peek().is("begin") || next.peek().starts_line);
        (required(word("void").or(type_name), &A_TYPE).map(Some), expect_name, parameters)
            .parse(input.advance())?
    };
    let (rest, ((), body, end)) = (expect_or_assume("begin"), body, closer(opener)).parse(rest)?;
    let has_return = input.up_to(rest).iter().any(|token| token.is("return"));
    Ok((rest, Function { result, name, parameters, body, has_return, end }))
}

/// `declaracao_parametro`
fn parameter<'source>(input: Tokens<'source>) -> Parsed<'source, Parameter<'source>> {
    (required(type_name, &A_TYPE), opt(word("byref")), declarator)
        .map(|(type_, by_reference, declarator)| Parameter {
            type_,
            by_reference: by_reference.is_some(),
            declarator,
        })
        .parse(input)
}

/// `end` and the word that opened the construct.
fn closer<'source>(opener: Word<'source>) -> impl Rule<'source, crate::source::Span> {
    move |input: Tokens<'source>| {
        if input.peek().is("end") && input.ahead(1).is(opener.text) {
            let rest = input.advance().advance();
            return Ok((rest, input.span_to(rest)));
        }
        input.context.report_unpaired(unclosed(
            opener,
            &format!("end {}", opener.text),
            input.peek(),
        ));
        Ok((input, input.peek().span))
    }
}

/// `tipo`
fn type_name<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    any_word(TYPES).or(name).parse(input)
}

/// `constante`
fn constant<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    literal.or(any_word(&["true", "false"])).parse(input)
}

/// `declaracao_var`
fn declaration<'source>(input: Tokens<'source>) -> Parsed<'source, Declaration<'source>> {
    let (first, second) = (input.peek(), input.ahead(1));
    if !(first.is_any(TYPES) || (first.is_name() && second.is_name())) {
        return input.no_match();
    }
    let end = |input: Tokens<'source>| match input.peek().is("=") {
        true => input.fail(missing_word(input, ";").hint(&NO_INITIAL_VALUE)),
        false => expect_or_assume(";").parse(input),
    };
    citing("1.4.variables", (type_name, commas(declarator), end))
        .map(|(type_, variables, ())| Declaration { type_, variables })
        .parse(input)
}

/// `declaracao_array`
fn declarator<'source>(input: Tokens<'source>) -> Parsed<'source, Declarator<'source>> {
    let size = or_report(
        token(|next| matches!(next.kind, TokenKind::Integer | TokenKind::Invalid)),
        |input| missing(input, (&AN_INTEGER).into()).clause("1.4.arrays").hint(&LITERAL_SIZE),
    );
    (expect_name, many0(bracketed("[", size, "]").map(|(size, _)| size)))
        .map(|(name, sizes)| Declarator { name, sizes })
        .parse(input)
}

/// `{declaracao_var} {comando}`
fn body<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    let mut first_statement = None;
    let item = |input: Tokens<'source>| match declaration(input) {
        Ok((rest, declaration)) => {
            if first_statement.is_some() {
                input.context.report(declared_too_late(input, rest, first_statement));
            }
            Ok((rest, StatementKind::Own(Own::Declare(declaration))))
        }
        Err(nom::Err::Error(_)) => {
            statement(input).inspect(|_| first_statement = first_statement.or(Some(input.peek())))
        }
        Err(failure) => Err(failure),
    };
    let ends = |next: Tokens| {
        next.peek().is_any(&["end", "function", "program"])
            || (next.peek().is("else") && next.context.is_inside_statement())
    };
    let resumes = |next: Tokens| next.previous().is(";") || next.peek().is_any(&["if", "while"]);
    sequence(spanned(item), ends, resumes).parse(input)
}

/// `comando`
fn statement<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let (keyword, rest) = (input.peek(), input.advance());
    let condition = |input| {
        OPERATORS
            .condition(input, |next| next.peek().is_any(&["then", "do"]) || next.peek().starts_line)
    };
    let (rest, kind) = match keyword.text {
        "if" => {
            let otherwise =
                opt(preceded(word("else"), nested(body))).map(Option::unwrap_or_default);
            return terminated(
                (condition, expect_or_assume("then"), nested(body), otherwise),
                closer(keyword),
            )
            .map(|(condition, (), then, otherwise)| StatementKind::If {
                condition,
                then,
                otherwise,
            })
            .parse(rest);
        }
        "while" => {
            return terminated((condition, expect_or_assume("do"), nested(body)), closer(keyword))
                .map(|(condition, (), body)| StatementKind::While { condition, body })
                .parse(rest);
        }
        "else" => return input.fail(stray_closer(keyword, "if")),
        "scan" => commas(required(variable, &A_NAME))
            .map(|targets| StatementKind::Read { keyword, targets })
            .parse(rest)?,
        "print" => {
            commas(expression).map(|values| StatementKind::Write { keyword, values }).parse(rest)?
        }
        "return" if rest.peek().is_any(&[";", "end"]) => (rest, StatementKind::Return(None)),
        "return" => expression.map(|value| StatementKind::Return(Some(value))).parse(rest)?,
        ";" => (input, StatementKind::Group(Vec::new())),
        _ => assignment(input)?,
    };
    expect_or_assume(";").parse(rest).map(|(rest, ())| (rest, kind))
}

/// `comando_atribuicao`, without its `;`.
fn assignment<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let first = input.peek();
    if !(first.is_name() || first.is_literal() || first.is_any(&["(", "-", "!", "true", "false"])) {
        return input.no_match();
    }
    let (rest, target) = expression(input)?;
    let operator = rest.peek();
    if !(target.is_place() && operator.is_any(ASSIGNMENTS)) {
        return Ok((rest, StatementKind::Evaluate(target)));
    }
    let (rest, value) = expression(rest.advance())?;
    Ok((
        rest,
        if operator.is("=") {
            StatementKind::Assign { target, value }
        } else {
            StatementKind::Own(Own::Update { target, operator, value })
        },
    ))
}

fn expression<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    OPERATORS.expression(input)
}

/// `var`
fn variable<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    OPERATORS.place(input, true)
}

/// `operacao_unitaria`
fn unary<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let sign = input.peek();
    let operator = match sign.text {
        "-" => Unary::Negate,
        "!" => Unary::Not,
        _ => return particle(input),
    };
    let (rest, operand) = or_report(particle, missing_value).parse(input.advance())?;
    Expression::node(
        rest,
        ExpressionKind::Unary(operator, sign, Box::new(operand)),
        input.span_to(rest),
    )
}

/// `particula`
fn particle<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    if input.peek().is_name() && input.ahead(1).is("(") {
        return OPERATORS.call(input);
    }
    alt((variable, constant.map(Expression::leaf), |input| OPERATORS.group(input))).parse(input)
}
