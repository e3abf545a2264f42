//! The grammar of decision grammar: the manual's examples joined with the course's rules.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::{preceded, terminated};

use super::lexicon::TYPES;
use super::syntax::{Declaration, Function, Own, Statement, StatementKind, Word};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::*;

const STEPS: &[&str] = &["++", "--"];
const STATEMENT_WORDS: &[&str] = &["if", "while", "do", "for", "cin", "cout"];

pub(super) static OPERATORS: Operators = Operators {
    levels: &[
        Level(Grouping::Left, &[Binary::ADD, Binary::SUBTRACT]),
        Level(Grouping::Left, &[Binary::MULTIPLY, Binary::DIVIDE]),
    ],
    prefixes: &[("-", Unary::Negate)],
    operand,
};

/// `"void" "main" "{" vars funcs body "}"`
pub(super) fn program<'source>(input: Tokens<'source>) -> Option<Function<'source>> {
    let (rest, (result, name)) =
        (or_report(word("void"), no_main), expect("main")).parse(input).ok()?;
    let (rest, main) = contents(rest, result, name, Vec::new()).ok()?;
    expect_end(rest);
    Some(main)
}

fn no_main(input: Tokens) -> Diagnostic {
    let (error, lacks) =
        (missing_word(input, "void"), |word| input.context.occurrences(word).is_empty());
    match (lacks("main"), lacks("inicio")) {
        (true, true) => wrapped_in_program(error, input, ["void main { inicio", "fim }"]),
        (true, false) => wrapped_in_program(error, input, ["void main {", "}"]),
        _ => error,
    }
}

/// `(type | "void") id [ "(" [ param { ";" param } ] ")" ] "{" … "}"`
fn function<'source>(input: Tokens<'source>) -> Parsed<'source, Function<'source>> {
    let parameter = (required(any_word(TYPES), &A_TYPE), opt(name));
    let parameter = terminated(parameter, no_comma);
    let parameters = opt(bracketed("(", optional_list(";", parameter), ")").map(|(list, _)| list));
    let (rest, (result, name, parameters)) =
        (word("void").or(any_word(TYPES)), expect_name, parameters).parse(input)?;
    contents(rest, result, name, parameters.unwrap_or_default())
}

/// 2.parameters: a call has commas, and a definition has not.
fn no_comma<'source>(input: Tokens<'source>) -> Parsed<'source, ()> {
    let error = || missing_word(input, ";").clause("2.parameters").rewrite(";");
    input.unless(input.peek().is(",").then(error))
}

/// `"{" vars funcs body [ "return" "(" [ expr ] ")" ] "}"`
fn contents<'source>(
    input: Tokens<'source>,
    result: Word<'source>,
    name: Word<'source>,
    parameters: Vec<(Word<'source>, Option<Word<'source>>)>,
) -> Parsed<'source, Function<'source>> {
    let resumes = |next: Tokens| next.previous().is(";") || next.peek().starts_line;
    let variables =
        many0(recovering(declaration, resumes)).map(|list| list.into_iter().flatten().collect());
    let ending = |input: Tokens<'source>| {
        if name.is("main") {
            Ok((input, None))
        } else {
            spanned(return_statement).map(Some).parse(input)
        }
    };
    let (rest, (variables, functions, mut body, ending)) =
        braced((variables, many0(function), body, ending)).parse(input)?;
    body.extend(ending);
    Ok((
        rest,
        Function {
            result,
            name,
            parameters,
            variables,
            functions,
            body,
            end: rest.previous().span,
        },
    ))
}

/// `id { "," id } ":" type ";"`
fn declaration<'source>(input: Tokens<'source>) -> Parsed<'source, Declaration<'source>> {
    if !is_declaration(input) {
        return input.no_match();
    }
    if input.peek().kind == TokenKind::Keyword {
        return input.fail(reserved_word(input.peek()));
    }
    (commas(expect_name), expect(":"), required(any_word(TYPES), &A_TYPE), expect_or_assume(";"))
        .map(|(names, _, type_, ())| Declaration { names, type_ })
        .parse(input)
}

fn is_declaration(input: Tokens) -> bool {
    matches!(input.peek().kind, TokenKind::Name | TokenKind::Keyword)
        && input.ahead(1).is_any(&[",", ":"])
}

/// `"inicio" cmds "fim"`
fn body<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    if is_declaration(input) {
        return input.fail(
            DECLARATION_AFTER_STATEMENT
                .at(input.peek().span)
                .hint(&super::messages::VARIABLES_FIRST),
        );
    }
    let (rest, (opener, statements)) = (expect("inicio"), statements).parse(input)?;
    if rest.peek().is("fim") {
        return Ok((rest.advance(), statements));
    }
    rest.context.report_unpaired(unclosed(opener, "fim", rest.peek()));
    Ok((rest, statements))
}

/// `"return" "(" [ expr ] ")"`
fn return_statement<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    if input.context.is_unbalanced() && !input.peek().is("return") {
        return input.failure();
    }
    let value = |input: Tokens<'source>| {
        if input.peek().is(")") { Ok((input, None)) } else { expression.map(Some).parse(input) }
    };
    terminated(preceded(expect("return"), parenthesised(value)), many0_count(word(";")))
        .map(StatementKind::Return)
        .parse(input)
}

/// `{ cmd | ";" }`
fn statements<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    let resumes = |next: Tokens| {
        next.peek().is_any(STATEMENT_WORDS)
            || next.peek().is("{")
            || (next.peek().starts_line && !next.peek().is("else"))
    };
    sequence(spanned(statement), |next| next.peek().is_any(&["fim", "}", "return"]), resumes)
        .parse(input)
}

/// `cmd`
fn statement<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let (keyword, rest) = (input.peek(), input.advance());
    let block = || braced(statements);
    match keyword.text {
        _ if is_declaration(input) => input.fail(
            DECLARATION_AFTER_STATEMENT.at(keyword.span).hint(&super::messages::VARIABLES_FIRST),
        ),
        ";" => Ok((rest, StatementKind::Group(Vec::new()))),
        // The block of a statement whose first line was erroneous.
        "{" if input.context.has_syntax_errors() => block().map(StatementKind::Group).parse(input),
        "else" => {
            input.context.report_unpaired(stray_closer(keyword, "if"));
            block().map(StatementKind::Group).parse(rest)
        }
        "if" => {
            (test, block(), opt(preceded(word("else"), block())).map(Option::unwrap_or_default))
                .map(|(condition, then, otherwise)| StatementKind::If {
                    condition,
                    then,
                    otherwise,
                })
                .parse(rest)
        }
        "while" => (test, block())
            .map(|(condition, body)| StatementKind::While { condition, body })
            .parse(rest),
        "do" => (block(), expect("while"), test)
            .map(|(body, _, condition)| StatementKind::Repeat { body, condition })
            .parse(rest),
        "for" => for_loop(rest),
        "cin" => {
            preceded(expect(">>"), separated_list1(word(">>"), expect_name.map(Expression::leaf)))
                .map(|targets| StatementKind::Read { keyword, targets })
                .parse(rest)
        }
        "cout" => {
            let item =
                token(|next| next.text.starts_with('@')).map(Expression::leaf).or(expression);
            preceded(expect("<<"), separated_list1(any_word(&["<<", ","]), item))
                .map(|values| StatementKind::Write { keyword, values })
                .parse(rest)
        }
        "callfuncao" => {
            OPERATORS.call(rest).map(|(rest, call)| (rest, StatementKind::Evaluate(call)))
        }
        _ => change(input),
    }
}

/// `id "=" expr`, or `step`
fn change<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let step = |(name, operator)| StatementKind::Own(Own::Step { name, operator, amount: None });
    let target = or_report(name, |input| {
        missing(input, (&A_NAME).into()).hint(&super::messages::STEP_IS_A_STATEMENT)
    });
    let prefix = (any_word(STEPS), target).map(|(operator, name)| (name, operator));
    alt((prefix.map(step), (name, any_word(STEPS)).map(step), assignment)).parse(input)
}

fn assignment<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    (name.map(Expression::leaf), expect("="), expression)
        .map(|(target, _, value)| StatementKind::Assign { target, value })
        .parse(input)
}

/// `"(" id "=" expr ";" cond ";" (step | id "=" expr | ("++" | "--") integer) ")" block`
fn for_loop<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let counter = input.ahead(1);
    let jump = (any_word(STEPS), token(|next| next.kind == TokenKind::Integer)).map(
        |(operator, amount)| {
            StatementKind::Own(Own::Step { name: counter, operator, amount: Some(amount) })
        },
    );
    let start = spanned(required(assignment, &A_NAME)).map(Box::new);
    let step = spanned(required(jump.or(change), &A_STATEMENT)).map(Box::new);
    (parenthesised((start, expect(";"), condition, expect(";"), step)), braced(statements))
        .map(|((start, _, condition, _, step), body)| {
            StatementKind::Own(Own::For { start, condition, step, body })
        })
        .parse(input)
}

/// `"(" cond ")"`. An erroneous one is skipped here, so that the blocks after it keep their place.
fn test<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    recovering(parenthesised(condition), |next| next.peek().is("{") || next.peek().starts_line)
        .map(|condition| condition.unwrap_or_else(|| Expression::invalid(input.peek().span)))
        .parse(input)
}

/// `cond`: exactly one comparison.
fn condition<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let (rest, left) = expression(input)?;
    let sign = rest.peek();
    let Some(&(_, operator)) = Binary::COMPARISONS.iter().find(|(text, _)| sign.is(text)) else {
        return rest.fail(match sign.is("=") {
            true => not_a_comparison(rest),
            false => missing(rest, (&A_COMPARISON).into()).clause("2.comparison"),
        });
    };
    let (rest, right) = expression(rest.advance())?;
    Expression::node(
        rest,
        ExpressionKind::Binary(operator, sign, Box::new([left, right])),
        input.span_to(rest),
    )
}

fn expression<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    OPERATORS.expression(input)
}

fn operand<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    // 2.cout: `@text@` is an item of `cout`, and no value.
    let value = token(|next| next.is_name() || (next.is_literal() && !next.text.starts_with('@')));
    alt((
        value.map(Expression::leaf),
        preceded(word("callfuncao"), |input| OPERATORS.call(input)),
        |input| OPERATORS.group(input),
    ))
    .parse(input)
}
