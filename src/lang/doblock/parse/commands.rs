//! `cmd`, read as a flat list of parts that [`super::nesting`] then puts together.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::expressions::{expression, target};
use super::nesting::{self, Part, PartKind};
use super::{declarations, mistakes};
use crate::ast::Direction;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{Branch, ClauseKind, Command, CommandKind, Declaration, Word};
use crate::lang::shared::lex::TokenKind;
use crate::lang::shared::parse::*;

const TRANSFERS: &[&str] = &["getint", "getreal", "getchar", "putint", "putreal", "putchar"];
const BRANCH_ENDS: &[&str] = &["elseif", "else", "endif"];

/// The state of parsing one block's commands.
pub(super) struct Block<'source, 'locals> {
    opener: Word<'source>,
    /// Takes the declarations that come too late, so that their names are known.
    locals: &'locals mut Vec<Declaration<'source>>,
    /// One has been read without fault. Until then a faulty line may have been a declaration.
    has_commands: bool,
    /// The block has more `if`s than `endif`s.
    lacks_endif: bool,
    /// The first `if` that looks as if it took another's `endif`, and the `else` just before it.
    suspect: Option<(Word<'source>, Option<Word<'source>>)>,
}

impl<'source, 'locals> Block<'source, 'locals> {
    pub fn new(opener: Tokens<'source>, locals: &'locals mut Vec<Declaration<'source>>) -> Self {
        let body = opener
            .advance()
            .remaining()
            .iter()
            .take_while(|token| !token.is_any(&["block", "endblock"]));
        let open: isize =
            body.map(|token| isize::from(token.is("if")) - isize::from(token.is("endif"))).sum();
        Self {
            opener: opener.peek(),
            locals,
            has_commands: false,
            lacks_endif: open > 0,
            suspect: None,
        }
    }

    /// `{ cmd }`, up to the word that ends the block or, `in_branch`, the branch.
    pub fn commands(
        &mut self,
        mut input: Tokens<'source>,
        in_branch: bool,
    ) -> (Tokens<'source>, Vec<Command<'source>>) {
        let mut parts = Vec::new();
        let mut open_whiles = 0_usize;
        loop {
            let first = input.peek();
            let closes_outer_loop = first.is("endwhile") && open_whiles == 0 && self.lacks_endif;
            if first.is_end()
                || first.is("endblock")
                || (in_branch && (first.is_any(BRANCH_ENDS) || closes_outer_loop))
            {
                break;
            }
            if first.is("block") {
                let Some(rest) = mistakes::nested_block(input, self.opener) else { break };
                input = rest;
                continue;
            }
            let (rest, kind) = match recovering(|input| self.part(input), resumes).parse(input) {
                Ok((rest, Some(kind))) => (rest, kind),
                Ok((rest, None)) if first.is_any(&["varying", "for"]) => {
                    (rest, PartKind::Clause(ClauseKind::Invalid))
                }
                Ok((rest, None)) => (rest, PartKind::Command(CommandKind::Invalid)),
                Err(_) => (input.advance(), PartKind::Command(CommandKind::Invalid)),
            };
            self.has_commands |= !matches!(kind, PartKind::Command(CommandKind::Invalid));
            open_whiles = (open_whiles + usize::from(first.is("while")))
                .saturating_sub(first.is("endwhile").into());
            parts.push(Part { kind, first, last: rest.previous() });
            input = rest;
        }
        (input, nesting::assemble(input.context, parts))
    }

    fn part(&mut self, input: Tokens<'source>) -> Parsed<'source, PartKind<'source>> {
        let (first, rest) = (input.peek(), input.advance());
        if input.context.is_abandoned() {
            return input.failure();
        }
        if let Ok((rest, declaration)) = declarations::declaration(input) {
            if self.has_commands && !input.context.is_derailed() {
                input.context.report(
                    DECLARATION_AFTER_STATEMENT.at(input.span_to(rest)).hint(&MOVE_DECLARATION_UP),
                );
            }
            self.locals.extend(declaration);
            return Ok((rest, PartKind::Command(CommandKind::Invalid)));
        }
        match first.text {
            "do" => Ok((rest, PartKind::Do)),
            "while" => citing("2.1.while", condition).map(PartKind::While).parse(rest),
            "endwhile" => Ok((rest, PartKind::EndWhile)),
            "endif" => Ok((rest, PartKind::StrayEndIf)),
            "varying" => citing("2.1.do", varying).map(PartKind::Clause).parse(rest),
            "for" => citing("2.1.do", times).map(PartKind::Clause).parse(rest),
            "if" => nested(|_| self.conditional(input)).map(PartKind::Command).parse(rest),
            "goback" => Ok((rest, PartKind::Command(CommandKind::GoBack))),
            _ if first.is_any(TRANSFERS) => transfer.map(PartKind::Command).parse(input),
            _ if first.is_name() => call_or_assignment.map(PartKind::Command).parse(input),
            _ => mistakes::not_a_command_start(input),
        }
    }

    /// `if ( expr ) {cmd} {elseif ( expr ) {cmd}} [else {cmd}] endif`
    fn conditional(&mut self, input: Tokens<'source>) -> Parsed<'source, CommandKind<'source>> {
        let (opener, context) = (input.peek(), input.context);
        self.has_commands = true;
        let mut branches: Vec<Branch> = Vec::new();
        let mut rest = input;
        while branches.is_empty() || rest.peek().is_any(&["elseif", "else"]) {
            let keyword = rest.peek();
            if branches.last().is_some_and(|last| last.keyword.is("else")) {
                if self.lacks_endif {
                    break;
                }
                context.report(AFTER_ELSE.at(keyword.span).with("keyword", keyword.text));
            }
            let (inside, condition) = match keyword.is("else") {
                true => (rest.advance(), None),
                false => citing("2.1.if", condition).map(Some).parse(rest.advance())?,
            };
            let (after, body) = self.commands(inside, true);
            branches.push(Branch { keyword, condition, body });
            rest = after;
        }

        let glued_else =
            Some(input.previous()).filter(|previous| previous.is("else") && !opener.starts_line);
        let closer = rest.peek();
        if closer.is("endif") {
            let is_outdented =
                closer.starts_line && opener.starts_line && closer.column < opener.column;
            if self.lacks_endif && (glued_else.is_some() || is_outdented) {
                self.suspect.get_or_insert((opener, glued_else));
            }
            return Ok((rest.advance(), CommandKind::If(branches)));
        }
        let inner = self.suspect.filter(|(suspect, _)| suspect.span > opener.span);
        context.report_unpaired(match inner.unwrap_or((opener, glued_else)) {
            (culprit, Some(word)) => ELSE_IF.at(word.span.to(culprit.span)).rewrite("elseif"),
            (culprit, None) => unclosed(culprit, "endif").clause("2.1.if"),
        });
        Ok((rest, CommandKind::If(branches)))
    }
}

/// Where parsing goes on after a faulty command.
fn resumes(next: Tokens) -> bool {
    const INSIDE_STATEMENTS: &[&str] = &["with", "from", "to", "downto", "times", "main"];
    let token = next.peek();
    match token.kind {
        TokenKind::Keyword if token.is_any(super::super::lexicon::TYPES) => token.starts_line,
        TokenKind::Keyword => !token.is_any(INSIDE_STATEMENTS),
        kind => kind == TokenKind::Name && token.starts_line,
    }
}

/// `( expr )`. A faulty one is skipped here, so that the commands after it keep their place.
fn condition<'source>(input: Tokens<'source>) -> Parsed<'source, Expression<'source>> {
    if resumes(input) && !input.peek().is_name() {
        input.context.report(missing(input, (&PARENTHESISED_CONDITION).into()));
        return Ok((input, Expression::invalid(input.previous().span)));
    }
    let parenthesised = |input: Tokens<'source>| {
        let (rest, (condition, _)) = or_report(bracketed("(", expression, ")"), |input| {
            missing(input, (&PARENTHESISED_CONDITION).into()).hint(&WHOLE_CONDITION)
        })
        .parse(input)?;
        if super::expressions::OPERATORS.is_binary(rest.peek()) && !rest.peek().starts_line {
            return rest.fail(not_a_statement(rest).hint(&WHOLE_CONDITION));
        }
        Ok((rest, condition))
    };
    let (rest, condition) = recovering(parenthesised, resumes).parse(input)?;
    Ok((rest, condition.unwrap_or_else(|| Expression::invalid(input.span_to(rest)))))
}

/// `varying id from expr (to | downto) expr`, after its first word.
fn varying<'source>(input: Tokens<'source>) -> Parsed<'source, ClauseKind<'source>> {
    let direction = word("to").map(|_| Direction::Up).or(word("downto").map(|_| Direction::Down));
    (
        expect_name,
        or_report(word("from"), |input| missing_word(input, "from").hint(&DO_FORM)),
        expression,
        required(direction, &DIRECTION),
        expression,
    )
        .map(|(counter, _, first, direction, last)| ClauseKind::Varying {
            counter,
            first,
            direction,
            last,
        })
        .parse(input)
}

/// `for expr times`, after its first word.
fn times<'source>(input: Tokens<'source>) -> Parsed<'source, ClauseKind<'source>> {
    mistakes::c_for_loop(input)?;
    (expression, expect("times")).map(|(count, _)| ClauseKind::Times(count)).parse(input)
}

/// `getint id` and its five kin.
fn transfer<'source>(input: Tokens<'source>) -> Parsed<'source, CommandKind<'source>> {
    let (command, rest) = (input.peek(), input.advance());
    let clause = if command.text.starts_with("get") { "2.1.get" } else { "2.1.put" };
    citing(clause, |input| mistakes::name_only(input, Some(command)))
        .map(|variable| CommandKind::Transfer { variable })
        .parse(rest)
}

/// `atrib`, or after a `do` also `id [with id {, id}]`.
fn call_or_assignment<'source>(input: Tokens<'source>) -> Parsed<'source, CommandKind<'source>> {
    let (name, next) = (input.peek(), input.ahead(1));
    let is_call = input.previous().is("do") && !next.is_any(&["=", "[", "(", "+", "-", "*", "/"]);
    if is_call {
        if mistakes::is_loose_name(input.advance()) {
            return input.advance().fail(missing_word(input.advance(), "with").clause("2.1.do"));
        }
        let argument = |input| {
            mistakes::name_only(input, None).map(|(rest, name)| (rest, Expression::leaf(name)))
        };
        let (rest, arguments) = citing("2.1.do", opt(preceded(word("with"), commas(argument))))
            .parse(input.advance())?;
        return Ok((rest, CommandKind::Call { name, arguments: arguments.unwrap_or_default() }));
    }
    let (rest, target) = target(input)?;
    if !rest.peek().is("=") {
        return mistakes::not_an_assignment(input, rest);
    }
    expression(rest.advance()).map(|(rest, value)| (rest, CommandKind::Assign { target, value }))
}
