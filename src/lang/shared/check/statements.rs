//! Typing the statements that languages have in common.

use super::Checker;
use crate::ast::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, StatementKind as Syntax};
use crate::source::Span;

/// The statements that only one language has, and how that language reads and writes.
pub(crate) trait Dialect<'source>: Sized {
    const LINE_ENDS: LineEnds;
    const TRUTH: OutputFormat = OutputFormat::Truth;
    /// The clause that an erroneous target of a read breaks, if not the usual one for its error.
    const READ_TARGET_CLAUSE: Option<&'static str> = None;

    /// `None` if a variable of this scalar type cannot be read.
    fn input_unit(type_: &Type) -> Option<InputUnit>;

    /// Adds what this statement does to `block`.
    fn check(&self, checker: &mut Checker<'source>, span: Span, block: &mut Block) -> Option<()>;
}

/// When an output statement ends the line.
#[derive(PartialEq, Eq)]
pub(crate) enum LineEnds {
    Never,
    AfterStatement,
    AfterEachValue,
}

impl<'source> Checker<'source> {
    /// A list of statements, in the current scope.
    pub fn statements<Own: Dialect<'source>>(
        &mut self,
        statements: &[parse::Statement<'source, Own>],
    ) -> Block {
        let mut block = Vec::with_capacity(statements.len());
        for statement in statements {
            self.statement(statement, &mut block);
        }
        block
    }

    /// The same for a procedure's own list. Each statement is freed once it is checked, so the typed
    /// tree takes over its memory.
    pub fn outermost_statements<Own: Dialect<'source>>(
        &mut self,
        statements: Vec<parse::Statement<'source, Own>>,
    ) -> Block {
        let mut block = Vec::with_capacity(statements.len());
        for statement in statements {
            self.statement(&statement, &mut block);
        }
        block
    }

    /// A list of statements, in a scope of its own.
    pub fn body<Own: Dialect<'source>>(
        &mut self,
        statements: &[parse::Statement<'source, Own>],
    ) -> Block {
        self.scoped(|checker| checker.statements(statements))
    }

    pub fn statement<Own: Dialect<'source>>(
        &mut self,
        statement: &parse::Statement<'source, Own>,
        block: &mut Block,
    ) -> Option<()> {
        let span = statement.span;
        let kind = match &statement.kind {
            Syntax::Assign { target, value } => self.assignment(target, value)?,
            Syntax::Evaluate(value) => StatementKind::Evaluate(match &value.kind {
                parse::ExpressionKind::Call(call) => self.call(call.0, &call.1, value.span)?,
                _ => self.expression(value)?,
            }),
            Syntax::If { condition, then, otherwise } => {
                let (condition, body, otherwise) =
                    (self.condition(condition), self.body(then), self.body(otherwise));
                StatementKind::If { arms: vec![Arm { condition: condition?, body }], otherwise }
            }
            Syntax::While { condition, body } => {
                let (condition, body) = (self.condition(condition), self.body(body));
                StatementKind::While { condition: condition?, body }
            }
            Syntax::Repeat { body, condition } => StatementKind::Repeat {
                body: self.body(body),
                condition: self.condition(condition)?,
            },
            Syntax::Return(value) => self.return_statement(value.as_ref(), span)?,
            Syntax::Read { keyword, targets } => {
                block.extend(targets.iter().filter_map(|target| self.read::<Own>(keyword, target)));
                return Some(());
            }
            Syntax::Write { keyword, values } => {
                for (position, value) in values.iter().enumerate() {
                    block.extend(self.write::<Own>(keyword, value));
                    let is_last = position + 1 == values.len();
                    if Own::LINE_ENDS == LineEnds::AfterEachValue
                        || (is_last && Own::LINE_ENDS == LineEnds::AfterStatement)
                    {
                        block.push(line_end(value.span.after()));
                    }
                }
                return Some(());
            }
            Syntax::Group(statements) => {
                block.extend(self.body(statements));
                return Some(());
            }
            Syntax::Own(own) => return own.check(self, span, block),
        };
        block.push(Statement { kind, span });
        Some(())
    }

    pub fn assignment(
        &mut self,
        target: &parse::Expression<'source>,
        value: &parse::Expression<'source>,
    ) -> Option<StatementKind> {
        let Some(target) = self.target(target) else {
            // In `a = b` with two arrays, the second is not another error.
            match value.as_name() {
                Some(name) => drop(self.resolve(name)),
                None => drop(self.expression(value)),
            }
            return None;
        };
        Some(StatementKind::Assign { value: self.expression_as(value, &target.type_)?, target })
    }

    fn return_statement(
        &mut self,
        value: Option<&parse::Expression<'source>>,
        span: Span,
    ) -> Option<StatementKind> {
        let procedure = &self.program[self.procedure?];
        let result = procedure.result.clone();
        if value.is_some() == (result == Type::Void) {
            return self.reject(
                BAD_RETURN
                    .at(span)
                    .with("name", &procedure.name)
                    .with("expected", self.type_name(&result)),
            );
        }
        Some(StatementKind::Return(match value {
            Some(value) => Some(self.expression_as(value, &result)?),
            None => None,
        }))
    }

    fn read<Own: Dialect<'source>>(
        &mut self,
        keyword: &Token,
        target: &parse::Expression<'source>,
    ) -> Option<Statement> {
        let target = self.citing(Own::READ_TARGET_CLAUSE, |checker| checker.target(target))?;
        let (type_, span) = (target.type_.clone(), target.span);
        let Some(unit) = Own::input_unit(&type_).filter(|_| !type_.is_aggregate()) else {
            return self.bad_input_output(keyword, &type_, span);
        };
        let value = Expression { kind: ExpressionKind::Read(unit), type_, span };
        Some(Statement { kind: StatementKind::Assign { target, value }, span })
    }

    fn write<Own: Dialect<'source>>(
        &mut self,
        keyword: &Token,
        value: &parse::Expression<'source>,
    ) -> Option<Statement> {
        let (span, value) = (value.span, self.expression(value)?);
        let format = match value.type_ {
            Type::Int => OutputFormat::Decimal,
            Type::Real => OutputFormat::Shortest,
            Type::Char => OutputFormat::Byte,
            Type::Bool => Own::TRUTH,
            Type::Text => OutputFormat::Text,
            _ => return self.bad_input_output(keyword, &value.type_, span),
        };
        Some(Statement { kind: StatementKind::Write { value, format }, span })
    }

    fn bad_input_output(&self, keyword: &Token, type_: &Type, span: Span) -> Option<Statement> {
        let error = BAD_INPUT_OUTPUT.at(span).with("keyword", keyword.text);
        self.reject(self.citing_word(error, keyword).with("found", self.type_name(type_)))
    }
}

fn line_end(span: Span) -> Statement {
    let value = Expression::constant(Constant::Int(b'\n'.into()), Type::Char, span);
    Statement { kind: StatementKind::Write { value, format: OutputFormat::Byte }, span }
}
