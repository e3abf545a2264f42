//! Puts the flat fragments of a list of statements together into `do`s and `while`s.
//!
//! A `do` has no closing word, and a `while` after its body may be its clause or open a
//! loop. [`super::ambiguity`] settles that first, so one pass with a stack is enough here.

use super::ambiguity::{self, Resolution};
use super::fragment::{Fragment, FragmentKind};
use crate::ast::MAX_NESTING;
use crate::lang::Context;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{DoClause, DoClauseKind, Statement, StatementKind, Word};
use crate::lang::shared::parse::{Expression, Tokens, stray_closer, too_deep, unclosed};

/// A list of statements being filled.
#[derive(Default)]
struct List<'source> {
    statements: Vec<Statement<'source>>,
    /// The `do`s that are still open, outermost first.
    dos: Vec<Word<'source>>,
    /// The latest statement, which is the body of the innermost of `dos` if there is one.
    latest: Option<Statement<'source>>,
}

struct Assembler<'source> {
    context: &'source Context<'source>,
    list: List<'source>,
    /// Each open `while`, its condition, and the list that it is in.
    loops: Vec<(Word<'source>, Expression<'source>, List<'source>)>,
}

/// The list ends at `end`.
pub(super) fn assemble<'source>(
    fragments: Vec<Fragment<'source>>,
    end: Tokens<'source>,
) -> Vec<Statement<'source>> {
    let context = end.context;
    let resolution = ambiguity::resolve(context, &fragments);
    let mut assembler = Assembler { context, list: List::default(), loops: Vec::new() };
    let mut fragments = fragments.into_iter().enumerate().peekable();
    while let Some((index, fragment)) = fragments.next().filter(|_| !context.is_abandoned()) {
        assembler.take(fragment, index, fragments.peek().map(|(_, next)| next), &resolution);
    }
    while !assembler.loops.is_empty() {
        assembler.close_unfinished_loop(end.peek());
    }
    assembler.finish_list()
}

impl<'source> Assembler<'source> {
    fn take(
        &mut self,
        fragment: Fragment<'source>,
        index: usize,
        next: Option<&Fragment>,
        resolution: &Resolution,
    ) {
        let Fragment { kind, first, last } = fragment;
        let awaits_clause = self.list.latest.is_some() && !self.list.dos.is_empty();
        match kind {
            FragmentKind::Do => {
                self.finish_statement();
                self.list.dos.push(first);
            }
            FragmentKind::Statement(kind) => {
                self.finish_statement();
                self.list.latest = Some(self.statement(kind, first, last));
            }
            FragmentKind::Clause(kind) if awaits_clause => {
                self.close_do(Some((DoClause { keyword: first, kind: *kind }, last)))
            }
            FragmentKind::Clause(_) if self.list.latest.is_none() && !self.list.dos.is_empty() => {
                self.drop_empty_dos()
            }
            FragmentKind::Clause(_) => {
                self.context.report_unpaired(
                    CLAUSE_WITHOUT_DO.at(first.span).with("keyword", first.text).hint(&DO_FORM),
                );
            }
            FragmentKind::While(condition) if awaits_clause && resolution.is_clause[index] => {
                self.warn_if_indented_like_loop(first, next);
                self.close_do(Some((
                    DoClause { keyword: first, kind: DoClauseKind::While(condition) },
                    last,
                )));
            }
            FragmentKind::While(condition) => {
                if awaits_clause {
                    self.context.rests_on("while-after-do");
                }
                self.finish_statement();
                self.loops.push((first, condition, std::mem::take(&mut self.list)));
            }
            FragmentKind::StrayEndIf if resolution.lacks_endwhile && !self.loops.is_empty() => {
                self.close_unfinished_loop(first)
            }
            FragmentKind::StrayEndIf => {
                self.context.report_unpaired(stray_closer(first, "if").clause("2.1.if"))
            }
            FragmentKind::EndWhile => {
                // With one missing, the layout says whose this is.
                let is_outer = |(opener, ..): &(Word, _, _)| {
                    opener.starts_line && opener.column > first.column
                };
                if resolution.lacks_endwhile
                    && first.starts_line
                    && self.loops.len() > 1
                    && self.loops.last().is_some_and(is_outer)
                {
                    self.close_unfinished_loop(first);
                }
                if !self.close_loop(first) {
                    self.context.report_unpaired(stray_closer(first, "while").clause("2.1.while"));
                }
            }
        }
    }

    /// Keeps the tree within the nesting limit, so that no later walk can go deeper.
    fn statement(
        &self,
        kind: StatementKind<'source>,
        first: Word<'source>,
        last: Word<'source>,
    ) -> Statement<'source> {
        let statement = Statement::new(kind, first, last);
        if statement.height <= MAX_NESTING {
            return statement;
        }
        self.context.abandon(too_deep(first.span));
        Statement::new(StatementKind::Invalid(None), first, last)
    }

    /// A clause goes to the nearest `do` that has none (decision nearest-do).
    fn close_do(&mut self, clause: Option<(DoClause<'source>, Word<'source>)>) {
        let (Some(first), Some(body)) = (self.list.dos.pop(), self.list.latest.take()) else {
            return;
        };
        let last = clause.as_ref().map_or(body.last, |(_, last)| last);
        let kind = StatementKind::Do {
            body: Box::new(body),
            clause: clause.map(|(clause, _)| Box::new(clause)),
        };
        self.list.latest = Some(self.statement(kind, first, last));
    }

    /// The latest statement can take no more clauses. With none, the open `do`s still await a body.
    fn finish_statement(&mut self) {
        while self.list.latest.is_some() && !self.list.dos.is_empty() {
            self.close_do(None);
        }
        // Most bodies have one statement, and a `Vec` would start with room for four.
        if self.list.statements.is_empty() && self.list.latest.is_some() {
            self.list.statements.reserve_exact(1);
        }
        self.list.statements.extend(self.list.latest.take());
    }

    fn finish_list(&mut self) -> Vec<Statement<'source>> {
        self.finish_statement();
        self.drop_empty_dos();
        std::mem::take(&mut self.list.statements)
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
        self.list.latest =
            Some(self.statement(StatementKind::While { condition, body }, first, last));
        true
    }

    /// Its `endwhile` was due before `next`.
    fn close_unfinished_loop(&mut self, next: Word) {
        if let Some(&(opener, ..)) = self.loops.last() {
            self.context.report_unpaired(unclosed(opener, "endwhile", next).clause("2.1.while"));
            self.close_loop(opener);
        }
    }

    fn warn_if_indented_like_loop(&self, keyword: Word, next: Option<&Fragment>) {
        let Some((next, owner)) = next.zip(self.list.dos.last()) else { return };
        let is_deeper =
            next.first.starts_line && next.first.column > keyword.column.max(owner.column);
        let is_statement = !matches!(next.kind, FragmentKind::Clause(_) | FragmentKind::EndWhile);
        if keyword.starts_line && is_deeper && is_statement {
            self.context.report(FORGOTTEN_ENDWHILE.at(keyword.span).hint(&ADD_ENDWHILE));
        }
    }
}
