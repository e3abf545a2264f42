//! Puts the flat parts of a list of commands together into `do`s and `while`s.
//!
//! A `do` has no closing word, and a `while` after its body may be its clause or open a
//! loop. [`super::readings`] settles that first, so one pass with a stack is enough here.

use super::readings::{self, Reading};
use crate::ast::MAX_NESTING;
use crate::lang::Context;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{Clause, ClauseKind, Command, CommandKind, Word};
use crate::lang::shared::parse::{Expression, stray_closer, too_deep, unclosed};

pub(super) struct Part<'source> {
    pub kind: PartKind<'source>,
    pub first: Word<'source>,
    pub last: Word<'source>,
}

pub(super) enum PartKind<'source> {
    Do,
    /// Any command that is neither a `do` nor a `while`.
    Command(CommandKind<'source>),
    /// `varying …` or `for … times`.
    Clause(ClauseKind<'source>),
    While(Expression<'source>),
    EndWhile,
    /// An `endif` outside every `if`, perhaps meant for an `endwhile`.
    StrayEndIf,
}

/// A list of commands being filled.
#[derive(Default)]
struct List<'source> {
    commands: Vec<Command<'source>>,
    /// The `do`s that are still open, outermost first.
    dos: Vec<Word<'source>>,
    /// The latest command, which is the body of the innermost of `dos` if there is one.
    latest: Option<Command<'source>>,
}

struct Assembler<'source> {
    context: &'source Context<'source>,
    list: List<'source>,
    /// Each open `while`, its condition, and the list that it is in.
    loops: Vec<(Word<'source>, Expression<'source>, List<'source>)>,
}

pub(super) fn assemble<'source>(
    context: &'source Context<'source>,
    parts: Vec<Part<'source>>,
) -> Vec<Command<'source>> {
    let reading = readings::settle(context, &parts);
    let mut assembler = Assembler { context, list: List::default(), loops: Vec::new() };
    let mut parts = parts.into_iter().enumerate().peekable();
    while let Some((index, part)) = parts.next().filter(|_| !context.is_abandoned()) {
        assembler.take(part, index, parts.peek().map(|(_, next)| next), &reading);
    }
    while !assembler.loops.is_empty() {
        assembler.close_unfinished_loop();
    }
    assembler.finish_list()
}

impl<'source> Assembler<'source> {
    fn take(&mut self, part: Part<'source>, index: usize, next: Option<&Part>, reading: &Reading) {
        let Part { kind, first, last } = part;
        let awaits_clause = self.list.latest.is_some() && !self.list.dos.is_empty();
        match kind {
            PartKind::Do => {
                self.finish_command();
                self.list.dos.push(first);
            }
            PartKind::Command(kind) => {
                self.finish_command();
                self.list.latest = Some(self.command(kind, first, last));
            }
            PartKind::Clause(kind) if awaits_clause => {
                self.close_do(Some((Clause { keyword: first, kind }, last)))
            }
            PartKind::Clause(_) if self.list.latest.is_none() && !self.list.dos.is_empty() => {
                self.drop_empty_dos()
            }
            PartKind::Clause(_) => {
                self.context.report_unpaired(
                    CLAUSE_WITHOUT_DO.at(first.span).with("keyword", first.text).hint(&DO_FORM),
                );
            }
            PartKind::While(condition) if awaits_clause && reading.is_clause[index] => {
                self.warn_if_indented_like_loop(first, next);
                self.close_do(Some((
                    Clause { keyword: first, kind: ClauseKind::While(condition) },
                    last,
                )));
            }
            PartKind::While(condition) => {
                if awaits_clause {
                    self.context.rests_on("while-after-do");
                }
                self.finish_command();
                self.loops.push((first, condition, std::mem::take(&mut self.list)));
            }
            PartKind::StrayEndIf if reading.lacks_endwhile && !self.loops.is_empty() => {
                self.close_unfinished_loop()
            }
            PartKind::StrayEndIf => {
                self.context.report_unpaired(stray_closer(first, "if").clause("2.1.if"))
            }
            PartKind::EndWhile => {
                // With one missing, the layout says whose this is.
                let is_outer = |(opener, ..): &(Word, _, _)| {
                    opener.starts_line && opener.column > first.column
                };
                if reading.lacks_endwhile
                    && first.starts_line
                    && self.loops.len() > 1
                    && self.loops.last().is_some_and(is_outer)
                {
                    self.close_unfinished_loop();
                }
                if !self.close_loop(first) {
                    self.context.report_unpaired(stray_closer(first, "while").clause("2.1.while"));
                }
            }
        }
    }

    /// Keeps the tree within the nesting limit, so that no later walk can go deeper.
    fn command(
        &self,
        kind: CommandKind<'source>,
        first: Word<'source>,
        last: Word<'source>,
    ) -> Command<'source> {
        let command = Command::new(kind, first, last);
        if command.height <= MAX_NESTING {
            return command;
        }
        self.context.abandon(too_deep(first.span));
        Command::new(CommandKind::Invalid, first, last)
    }

    /// A clause goes to the nearest `do` that has none (decision nearest-do).
    fn close_do(&mut self, clause: Option<(Clause<'source>, Word<'source>)>) {
        let (Some(first), Some(body)) = (self.list.dos.pop(), self.list.latest.take()) else {
            return;
        };
        let last = clause.as_ref().map_or(body.last, |(_, last)| last);
        let kind = CommandKind::Do {
            body: Box::new(body),
            clause: clause.map(|(clause, _)| Box::new(clause)),
        };
        self.list.latest = Some(self.command(kind, first, last));
    }

    /// The latest command can take no more clauses. With none, the open `do`s still await a body.
    fn finish_command(&mut self) {
        while self.list.latest.is_some() && !self.list.dos.is_empty() {
            self.close_do(None);
        }
        self.list.commands.extend(self.list.latest.take());
    }

    fn finish_list(&mut self) -> Vec<Command<'source>> {
        self.finish_command();
        self.drop_empty_dos();
        std::mem::take(&mut self.list.commands)
    }

    fn drop_empty_dos(&mut self) {
        if let Some(empty) = std::mem::take(&mut self.list.dos).last() {
            self.context.report(DO_WITHOUT_BODY.at(empty.span).hint(&DO_FORM));
        }
    }

    /// False if no loop is open.
    fn close_loop(&mut self, last: Word<'source>) -> bool {
        let Some((first, condition, outer)) = self.loops.pop() else { return false };
        let body = self.finish_list();
        self.list = outer;
        self.list.latest = Some(self.command(CommandKind::While { condition, body }, first, last));
        true
    }

    fn close_unfinished_loop(&mut self) {
        if let Some(&(opener, ..)) = self.loops.last() {
            self.context.report_unpaired(unclosed(opener, "endwhile").clause("2.1.while"));
            self.close_loop(opener);
        }
    }

    fn warn_if_indented_like_loop(&self, keyword: Word, next: Option<&Part>) {
        let Some((next, owner)) = next.zip(self.list.dos.last()) else { return };
        let is_deeper =
            next.first.starts_line && next.first.column > keyword.column.max(owner.column);
        let is_command = !matches!(next.kind, PartKind::Clause(_) | PartKind::EndWhile);
        if keyword.starts_line && is_deeper && is_command {
            self.context.report(FORGOTTEN_ENDWHILE.at(keyword.span).hint(&ADD_ENDWHILE));
        }
    }
}
