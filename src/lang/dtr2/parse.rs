//! Section 3: the grammar, with what the document's examples add to it.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0_count;
use nom::sequence::preceded;

use super::lexicon::TYPES;
use super::messages::*;
use super::syntax::{Declaration, Own, Parameter, Statement, StatementKind, Word};
use crate::ast::Logic;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::*;

pub(super) const STATEMENT_WORDS: &[&str] = &[
    "{", "var", "pointer", "proc", "while", "for", "repeat", "if", "write", "read", "skip", "call",
];
const SEQUENCE_ENDS: &[&str] = &["}", "else", "until"];

pub(super) static OPERATORS: Operators = Operators {
    levels: &[
        Level(Grouping::Left, &[("||", Binary::Logic(Logic::Or))]),
        Level(Grouping::Left, &[("&&", Binary::Logic(Logic::And))]),
        Level(Grouping::Left, Binary::COMPARISONS),
        Level(Grouping::Left, &[Binary::ADD, Binary::SUBTRACT, ("++", Binary::Concatenate)]),
        Level(Grouping::Left, &[Binary::MULTIPLY, Binary::DIVIDE]),
    ],
    prefixes: &[("-", Unary::Negate), ("!", Unary::Not)],
    operand,
};

/// `Programa`
pub(super) fn program<'source>(mut input: Tokens<'source>) -> Vec<Statement<'source>> {
    let mut program = Vec::new();
    if input.peek().is_end() {
        input.context.report(missing(input, (&A_STATEMENT).into()));
    }
    while let Ok((rest, statements)) = statements(input) {
        match program.is_empty() {
            true => program = statements,
            false => program.extend(statements),
        }
        if rest.peek().is_end() {
            break;
        }
        report_stray(rest);
        input = rest.advance();
    }
    program
}

fn report_stray(input: Tokens) {
    let (opener, clause) = match input.peek().text {
        "else" => ("if", "3.4.6"),
        "until" => ("repeat", "3.4.5"),
        _ => ("{", "3.4.1.scope"),
    };
    input.context.report_unpaired(stray_closer(input.peek(), opener).clause(clause));
}

/// `Comando ";" Comando`, up to `else`, `until`, `}` or the end.
fn statements<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    let resumes = |next: Tokens| {
        next.previous().is(";")
            || next.peek().is("{")
            || (next.peek().starts_line
                && (next.peek().is_name() || next.peek().is_any(STATEMENT_WORDS)))
    };
    sequence(separated, |next| next.peek().is_any(SEQUENCE_ENDS), resumes).parse(input)
}

/// A statement and its `;`, which decision semicolons lets a line end or a brace stand for.
fn separated<'source>(input: Tokens<'source>) -> Parsed<'source, Statement<'source>> {
    let (rest, statement) = spanned(statement).parse(input)?;
    let next = rest.peek();
    if !(next.starts_line
        || next.is(";")
        || next.is_any(SEQUENCE_ENDS)
        || rest.previous().is_any(&["}", ";"]))
    {
        return rest.fail(missing_word(rest, ";").clause("3.4.10"));
    }
    many0_count(word(";")).parse(rest).map(|(rest, _)| (rest, statement))
}

/// Decision bodies: one group, or else all of the sequence that follows.
fn body<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    if !input.peek().is("{") {
        let (rest, statements) = nested(non_empty).parse(input)?;
        warn_if_outdented(input, &statements, rest);
        return Ok((rest, statements));
    }
    let (rest, statements) = group(input)?;
    let is_trailing = rest.peek().is(";") && rest.ahead(1).is_any(&["else", "until"]);
    Ok((if is_trailing { rest.advance() } else { rest }, statements))
}

/// Warns if indentation puts a statement outside the body that runs from `start` to `end`.
fn warn_if_outdented(start: Tokens, body: &[Statement], end: Tokens) {
    let (keyword, lexed) = (start.previous(), start.context.lexed);
    let firsts = body.iter().map(|statement| lexed.get(lexed.index_at(statement.span.start)));
    let mut lines = firsts.skip(1).filter(|first| first.starts_line).peekable();
    // An `else` shows that its `if` is meant to reach that far.
    if lines.peek().is_none() || (keyword.is("then") && end.peek().is("else")) {
        return;
    }
    let head = lexed.tokens[..=lexed.index_at(keyword.span.start)].iter().rev();
    let head = head.take_while(|token| token.line == keyword.line).filter(|token| !token.is("{"));
    let margin = head.last().unwrap_or(keyword).column;
    if let Some(outside) = lines.find(|first| first.column <= margin)
        && start.peek().column > margin
    {
        let warning = MISLEADING_INDENTATION.at(outside.span).with("keyword", keyword.text);
        start.context.report(warning.label(keyword.span, &BODY_STARTS_HERE).hint(&BRACES_END_BODY));
    }
}

fn non_empty<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    if input.peek().is_end() || input.peek().is_any(SEQUENCE_ENDS) {
        input.context.report(missing(input, (&A_STATEMENT).into()));
    }
    statements(input)
}

/// `"{" Comando "}"`
fn group<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    let inside = |input: Tokens<'source>| {
        let (mut rest, mut all) = non_empty(input)?;
        while rest.peek().is_any(&["else", "until"]) {
            report_stray(rest);
            let (after, more) = statements(rest.advance())?;
            all.extend(more);
            rest = after;
        }
        Ok((rest, all))
    };
    braced(inside).parse(input)
}

/// `Comando`
fn statement<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let (keyword, rest) = (input.peek(), input.advance());
    let condition = |input| {
        OPERATORS
            .condition(input, |next| next.peek().is_any(&["then", "do"]) || next.peek().starts_line)
    };
    match keyword.text {
        "{" => group.map(StatementKind::Group).parse(input),
        "var" | "pointer" | "proc" => {
            commas(declaration).map(|list| StatementKind::Own(Own::Declare(list))).parse(input)
        }
        "while" => (condition, expect_or_assume("do"), body)
            .map(|(condition, (), body)| StatementKind::While { condition, body })
            .parse(rest),
        "for" => for_loop.map(StatementKind::Own).parse(rest),
        "repeat" => {
            let (rest, body) = nested(non_empty).parse(rest)?;
            if !rest.peek().is("until") {
                rest.context.report_unpaired(unclosed(keyword, "until", rest.peek()));
                return Ok((rest, StatementKind::Group(body)));
            }
            rest.context.report(REPEATS_WHILE_TRUE.at(rest.peek().span));
            condition(rest.advance())
                .map(|(rest, condition)| (rest, StatementKind::Repeat { body, condition }))
        }
        "if" => (
            condition,
            expect_or_assume("then"),
            body,
            opt(preceded(word("else"), body)).map(Option::unwrap_or_default),
        )
            .map(|(condition, (), then, otherwise)| StatementKind::If {
                condition,
                then,
                otherwise,
            })
            .parse(rest),
        "write" => parenthesised(expression)
            .map(|value| StatementKind::Write { keyword, values: vec![value] })
            .parse(rest),
        "read" => parenthesised(expect_name)
            .map(|name| StatementKind::Read { keyword, targets: vec![Expression::leaf(name)] })
            .parse(rest),
        "skip" => Ok((rest, StatementKind::Group(Vec::new()))),
        "call" => OPERATORS.callee_and_arguments(rest).map(|(rest, (name, arguments))| {
            (rest, StatementKind::Own(Own::Call { name, arguments }))
        }),
        "*" => input.fail(not_a_statement(input).fix(keyword.span, "").hint(&ASSIGN_THROUGH)),
        _ if keyword.is_name() && rest.peek().is("(") => {
            rest.fail(missing_word(rest, ":=").clause("3.4.9"))
        }
        _ if keyword.is_name() => assignment
            .map(|(name, value)| StatementKind::Own(Own::Assign { name, value }))
            .parse(input),
        _ => input.no_match(),
    }
}

/// `Atribuicao`
fn assignment<'source>(
    input: Tokens<'source>,
) -> Parsed<'source, (Word<'source>, Expression<'source>)> {
    (expect_name, preceded(assignment_sign, expression)).parse(input)
}

/// Decision equals-sign.
fn assignment_sign<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    word("=").or(expect(":=")).parse(input)
}

/// `For`, after its first word.
fn for_loop<'source>(input: Tokens<'source>) -> Parsed<'source, Own<'source>> {
    let (rest, (_, (counter, first), _, last)) =
        (opt(word("int")), assignment, expect("to"), expression).parse(input)?;
    let magnitude = match &last.kind {
        ExpressionKind::Unary(Unary::Negate, _, operand) => operand,
        _ => &last,
    };
    if !matches!(magnitude.kind, ExpressionKind::Literal(digits) if digits.kind == TokenKind::Integer)
    {
        rest.context.report(BOUND_NOT_LITERAL.at(last.span).hint(&USE_WHILE));
    }
    preceded(expect_or_assume("do"), body)
        .parse(rest)
        .map(|(rest, body)| (rest, Own::For { counter, first, last, body }))
}

/// `DeclaracaoVariavel` or `DeclaracaoProcedimento`
fn declaration<'source>(input: Tokens<'source>) -> Parsed<'source, Declaration<'source>> {
    let parameter = (expect_name, opt(word("^")), type_name)
        .map(|(name, caret, type_)| Parameter { name, is_pointer: caret.is_some(), type_ });
    let rest = input.advance();
    match input.peek().text {
        "pointer" => (expect_name, assignment_sign, expect("^"), type_name)
            .map(|(name, _, _, target)| Declaration::Pointer { name, target })
            .parse(rest),
        "proc" => (expect_name, parenthesised(optional_list(",", parameter)), group)
            .map(|(name, parameters, body)| Declaration::Procedure { name, parameters, body })
            .parse(rest),
        _ => preceded(expect("var"), assignment)
            .map(|(name, value)| Declaration::Variable { name, value })
            .parse(input),
    }
}

/// `Tipo`
fn type_name<'source>(input: Tokens<'source>) -> Parsed<'source, Word<'source>> {
    or_report(any_word(TYPES), |input| missing(input, (&A_TYPE).into()).clause("3.1.types"))
        .parse(input)
}

fn expression<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    OPERATORS.expression(input)
}

/// `Valor | Id | "&" Id | "*" Id`, or an expression in parentheses.
fn operand<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let mark = input.peek();
    let operator = match mark.text {
        "&" => Unary::Address,
        "*" => Unary::Dereference,
        _ => {
            let leaf = alt((name, literal, any_word(&["true", "false"]))).map(Expression::leaf);
            return leaf.or(|input| OPERATORS.group(input)).parse(input);
        }
    };
    let (rest, name) = expect_name.map(Expression::leaf).parse(input.advance())?;
    Expression::node(
        rest,
        ExpressionKind::Unary(operator, mark, Box::new(name)),
        input.span_to(rest),
    )
}
