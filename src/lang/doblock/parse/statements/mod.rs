//! `cmd`, `atrib` and the statements that they stand for.
//!
//! A `while` after the body of a `do` may be its clause or open a loop, which only the whole
//! list can tell. So a list is read as flat [`fragment`]s, [`ambiguity`] decides what each `while`
//! is, and [`nesting`] builds the tree.

mod ambiguity;
mod fragment;
mod mistakes;
mod nesting;
mod recovery;
#[cfg(test)]
mod tests;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, peek};
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use self::fragment::FragmentKind;
use self::recovery::Ends;
use super::expressions::{expression, target};
use crate::ast::Direction;
use crate::lang::doblock::messages::DIRECTION;
use crate::lang::doblock::syntax::{Branch, DoClauseKind, Statement, StatementKind};
use crate::lang::shared::parse::*;

const GETS: &[&str] = &["getint", "getreal", "getchar"];
const PUTS: &[&str] = &["putint", "putreal", "putchar"];

/// The `{cmd}` of a block
pub(super) fn body<'source>(input: Tokens<'source>) -> Parsed<'source, Vec<Statement<'source>>> {
    list(Ends::Block).parse(input)
}

/// `{cmd}`
fn list<'source>(ends: Ends) -> impl Rule<'source, Vec<Statement<'source>>> {
    move |input: Tokens<'source>| {
        let (rest, fragments) = recovery::fragments(fragment, ends).parse(input)?;
        Ok((rest, nesting::assemble(fragments, rest)))
    }
}

/// `cmd`, or a piece of a `do` or a `while`
fn fragment<'source>(input: Tokens<'source>) -> Parsed<'source, FragmentKind<'source>> {
    alt((
        alt((call, assignment, input_output, conditional, go_back)).map(FragmentKind::Statement),
        word("do").map(|_| FragmentKind::Do),
        citing("2.1.do", varying.or(times)).map(Box::new).map(FragmentKind::Clause),
        citing("2.1.while", preceded(word("while"), condition)).map(FragmentKind::While),
        word("endwhile").map(|_| FragmentKind::EndWhile),
    ))
    .parse(input)
}

/// `id [with id {, id}]`, after a `do`
fn call<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    if !input.previous().is("do") || input.ahead(1).is_any(&["=", "[", "(", "+", "-", "*", "/"]) {
        return input.no_match();
    }
    let argument = preceded(mistakes::argument, expect_name).map(Expression::leaf);
    let arguments = opt(preceded(word("with"), commas(argument))).map(Option::unwrap_or_default);
    citing("2.1.do", (terminated(name, mistakes::no_with), arguments))
        .map(|(name, arguments)| StatementKind::Call { name, arguments })
        .parse(input)
}

/// `atrib`: `id {[ expr ]} = expr`
fn assignment<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let equals = word("=").or(|rest| mistakes::not_an_assignment(input, rest));
    (target, equals, expression)
        .map(|(target, _, value)| StatementKind::Assign { target, value })
        .parse(input)
}

/// `getint id`, and its five kin
fn input_output<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let with = |keywords| preceded((any_word(keywords), mistakes::operand), expect_name);
    alt((citing("2.1.get", with(GETS)), citing("2.1.put", with(PUTS))))
        .map(|variable| StatementKind::InputOutput { variable })
        .parse(input)
}

/// `goback`
fn go_back<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    word("goback").map(|_| StatementKind::GoBack).parse(input)
}

/// `if ( expr ) {cmd} {elseif ( expr ) {cmd}} [else {cmd}] endif`
fn conditional<'source>(input: Tokens<'source>) -> Parsed<'source, StatementKind<'source>> {
    let misplaced = many0(recovery::branch_after_else(tested("elseif").or(otherwise)));
    let branches = (tested("if"), many0(tested("elseif")), opt(otherwise), misplaced);
    preceded(peek(word("if")), terminated(branches, recovery::endif(input)))
        .map(|(first, more, last, misplaced)| {
            StatementKind::If(
                [first].into_iter().chain(more).chain(last).chain(misplaced).collect(),
            )
        })
        .parse(input)
}

/// `keyword ( expr ) {cmd}`
fn tested<'source>(keyword: &'static str) -> impl Rule<'source, Branch<'source>> {
    (word(keyword), nested((citing("2.1.if", condition), list(Ends::Branch))))
        .map(|(keyword, (condition, body))| Branch { keyword, condition: Some(condition), body })
}

/// `else {cmd}`
fn otherwise<'source>(input: Tokens<'source>) -> Parsed<'source, Branch<'source>> {
    (word("else"), nested(list(Ends::Branch)))
        .map(|(keyword, body)| Branch { keyword, condition: None, body })
        .parse(input)
}

/// `( expr )`
fn condition<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    let inner = or_report(bracketed("(", expression, ")"), mistakes::no_condition);
    recovery::condition(terminated(inner.map(|(inner, _)| inner), mistakes::condition_goes_on))
        .parse(input)
}

/// `varying id from expr (to | downto) expr`
fn varying<'source>(input: Tokens<'source>) -> Parsed<'source, DoClauseKind<'source>> {
    let direction = word("to").map(|_| Direction::Up).or(word("downto").map(|_| Direction::Down));
    (
        preceded(word("varying"), expect_name),
        preceded(expect("from"), expression),
        required(direction, &DIRECTION),
        expression,
    )
        .map(|(counter, first, direction, last)| DoClauseKind::Varying {
            counter,
            first,
            direction,
            last,
        })
        .parse(input)
}

/// `for expr times`
fn times<'source>(input: Tokens<'source>) -> Parsed<'source, DoClauseKind<'source>> {
    preceded((word("for"), mistakes::c_for_loop), terminated(expression, expect("times")))
        .map(DoClauseKind::Times)
        .parse(input)
}
