//! What goes before each token: nothing, a space or a new line.

use crate::lang::doblock::syntax::{Declaration, Definition, File, Statement, StatementKind};
use crate::lang::shared::lex::Token;
use crate::source::Span;

pub(super) struct Arrangement<'source> {
    tokens: &'source [Token<'source>],
    /// By token.
    pub gaps: Vec<Gap>,
    /// The first and last token of every statement. With the tokens, this fixes the tree.
    pub shape: Vec<(usize, usize)>,
}

#[derive(Clone, Copy)]
pub(super) enum Gap {
    Nothing,
    Space,
    /// A space that not even a comment may turn into a new line. A clause stays on the
    /// line where its body ends, which gives it one reading (decision while-after-do).
    BeforeClause,
    Line(Line),
}

#[derive(Clone, Copy)]
pub(super) struct Line {
    pub level: usize,
    pub role: Role,
}

/// Decides the blank lines before a line, and how deep its comments go.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Starts a body, so no blank line comes before it.
    First,
    /// Keeps a blank line if it had any.
    Next,
    /// Always has a blank line before it.
    Section,
    /// Ends a body. Comments before it belong to that body.
    Closer,
}

impl<'source> Arrangement<'source> {
    /// `file` must have parsed without errors.
    pub fn new(tokens: &'source [Token<'source>], file: &File) -> Self {
        let gaps = (0..tokens.len()).map(|index| spacing(&tokens[..index], &tokens[index]));
        let mut arrangement = Self { tokens, gaps: gaps.collect(), shape: Vec::new() };
        arrangement.declarations(&file.globals, 0);
        for (header, role) in file.prototypes.iter().zip(roles(Role::Section)) {
            arrangement.start_line(header.span, 0, role);
        }
        file.definitions.iter().for_each(|definition| arrangement.definition(definition));
        arrangement
    }

    fn definition(&mut self, definition: &Definition) {
        self.start_line(definition.header.span, 0, Role::Section);
        self.declarations(&definition.locals, 1);
        let role = if definition.locals.is_empty() { Role::First } else { Role::Section };
        self.statements(&definition.statements, 1, role);
        self.start_line(definition.end, 0, Role::Closer);
    }

    fn declarations(&mut self, declarations: &[Declaration], level: usize) {
        for (declaration, role) in declarations.iter().zip(roles(Role::First)) {
            self.start_line(declaration.span, level, role);
            let lists = declaration.variables.iter().flat_map(|variable| &variable.initialiser);
            // Nothing but the author's line breaks shows a matrix's rows.
            for list in lists.filter(|list| list.has_braces) {
                if list.literals.iter().any(|literal| literal.starts_line) {
                    let rows = list.literals[1..].iter().filter(|literal| literal.starts_line);
                    self.start_line(list.literals[0].span, level + 1, Role::First);
                    rows.for_each(|row| self.start_line(row.span, level + 1, Role::Next));
                    let brace = Span { start: list.span.end - 1, ..list.span };
                    self.start_line(brace, level, Role::Closer);
                }
            }
        }
    }

    fn statements(&mut self, statements: &[Statement], level: usize, first: Role) {
        for (statement, role) in statements.iter().zip(roles(first)) {
            self.start_line(statement.first.span, level, role);
            self.statement(statement, level);
        }
    }

    /// Arranges what follows a statement's first token.
    fn statement(&mut self, statement: &Statement, level: usize) {
        self.shape.push((self.index(statement.first.span), self.index(statement.last.span)));
        match &statement.kind {
            StatementKind::Do { body, clause } => {
                // A `while` that does not start its line would look like a clause.
                if matches!(body.kind, StatementKind::While { .. }) {
                    self.statements(std::slice::from_ref(body), level + 1, Role::First);
                } else {
                    self.statement(body, level);
                }
                if let Some(clause) = clause {
                    self.set(clause.keyword.span, Gap::BeforeClause);
                }
            }
            StatementKind::If(branches) => {
                for (position, branch) in branches.iter().enumerate() {
                    if position > 0 {
                        self.start_line(branch.keyword.span, level, Role::Closer);
                    }
                    self.statements(&branch.body, level + 1, Role::First);
                }
                self.start_line(statement.last.span, level, Role::Closer);
            }
            StatementKind::While { body, .. } => {
                self.statements(body, level + 1, Role::First);
                self.start_line(statement.last.span, level, Role::Closer);
            }
            _ => {}
        }
    }

    fn start_line(&mut self, span: Span, level: usize, role: Role) {
        self.set(span, Gap::Line(Line { level, role }));
    }

    fn set(&mut self, span: Span, gap: Gap) {
        let index = self.index(span);
        self.gaps[index] = gap;
    }

    /// The token that `span` starts with.
    fn index(&self, span: Span) -> usize {
        self.tokens.partition_point(|token| token.span.start < span.start)
    }
}

fn roles(first: Role) -> impl Iterator<Item = Role> {
    std::iter::once(first).chain(std::iter::repeat(Role::Next))
}

/// The gap before a token that does not start a line.
fn spacing(before: &[Token], token: &Token) -> Gap {
    const SIGNS: &[&str] = &["+", "-"];
    let ends_operand =
        |token: &Token| token.is_name() || token.is_literal() || token.is_any(&[")", "]"]);
    let is_joined = match before {
        _ if token.is_any(&[",", ")", "[", "]", "}"]) => true,
        [.., last] if last.is_any(&["(", "[", "{", "!", "&"]) => true,
        // Two signs stay apart, or they would look like C's `--`.
        [.., operand, last] if last.is_any(SIGNS) => !ends_operand(operand) && !token.is_any(SIGNS),
        _ => false,
    };
    if is_joined { Gap::Nothing } else { Gap::Space }
}
