//! Statements (3.3.3) and the arguments of blocks (4.4.3).

use std::borrow::Borrow;

use super::blocks::Blocks;
use super::prototypes::undeclared_block;
use super::rules::is_integral;
use crate::ast::*;
use crate::diagnostic::catalog::*;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{self, Branch, DoClauseKind, StatementKind as Syntax, Word};
use crate::lang::shared::check::{Checker, constant_value, convert};
use crate::lang::shared::lex::Token;
use crate::lang::{Meaning, shared::parse};

pub(super) struct Statements<'run, 'source> {
    pub checker: &'run mut Checker<'source>,
    pub blocks: &'run Blocks,
}

impl<'source> Statements<'_, 'source> {
    /// A statement that it owns is freed once it is checked, and the typed tree takes its memory.
    pub fn list(
        &mut self,
        statements: impl ExactSizeIterator<Item: Borrow<syntax::Statement<'source>>>,
    ) -> Block {
        let mut block = Vec::with_capacity(statements.len());
        block.extend(statements.filter_map(|statement| self.statement(statement.borrow())));
        block
    }

    fn statement(&mut self, statement: &syntax::Statement<'source>) -> Option<Statement> {
        let kind = match &statement.kind {
            // 4.4.1.once
            Syntax::Do { body, clause: None } => return self.statement(body),
            Syntax::Do { body, clause: Some(clause) } => {
                let body = self.statement(body).into_iter().collect();
                self.repeated(body, &clause.kind)?
            }
            Syntax::Call { name, arguments } => self.call(name, arguments, statement)?,
            Syntax::If(branches) => self.conditional(branches),
            Syntax::While { condition, body } => {
                let (condition, body) = (self.checker.condition(condition), self.list(body.iter()));
                StatementKind::While { condition: condition?, body }
            }
            Syntax::Assign { target, value } => self.checker.assignment(target, value)?,
            Syntax::GoBack => StatementKind::Return(None),
            Syntax::InputOutput { variable } => self.input_output(statement, variable)?,
            Syntax::Invalid(_) => return None,
        };
        Some(Statement { kind, span: statement.span() })
    }

    fn conditional(&mut self, branches: &[Branch<'source>]) -> StatementKind {
        let tested = branches.iter().filter(|branch| branch.condition.is_some());
        let (mut arms, mut otherwise) = (Vec::with_capacity(tested.count()), Vec::new());
        for branch in branches {
            let condition =
                branch.condition.as_ref().map(|condition| self.checker.condition(condition));
            match (condition, self.list(branch.body.iter())) {
                (Some(condition), body) => {
                    arms.extend(condition.map(|condition| Arm { condition, body }))
                }
                (None, body) => otherwise = body,
            }
        }
        StatementKind::If { arms, otherwise }
    }

    fn repeated(&mut self, body: Block, clause: &DoClauseKind<'source>) -> Option<StatementKind> {
        let checker = &mut *self.checker;
        match clause {
            // 3.3.3.2: the test comes first.
            DoClauseKind::While(condition) => {
                Some(StatementKind::While { condition: checker.condition(condition)?, body })
            }
            DoClauseKind::Times(count) => match checker.expression(count)? {
                count if is_integral(&count.type_) => {
                    Some(StatementKind::Times { count: convert(count, &Type::Int), body })
                }
                count => checker.reject(BAD_COUNT.at(count.span)),
            },
            DoClauseKind::Varying { counter, first, direction, last } => {
                let counter = checker.target(&parse::Expression::leaf(counter));
                let (first, last) = (checker.expression(first), checker.expression(last));
                let counter = counter?;
                if !matches!(counter.type_, Type::Int | Type::Char) {
                    return checker.reject(
                        BAD_COUNTER
                            .at(counter.span)
                            .with("found", checker.type_name(&counter.type_))
                            .hint(&COUNTER_TYPES),
                    );
                }
                let mut bound = |bound| {
                    checker.citing("3.3.3.3", |checker| checker.coerce(bound, &counter.type_))
                };
                let (first, last) = (first.and_then(&mut bound), last.and_then(bound));
                let (first, last) = (first?, last?);
                warn_of_equal_bounds(checker, &first, &last);
                let count = Count {
                    counter: counter.variable,
                    first,
                    last,
                    direction: *direction,
                    runs_on_equal_bounds: false,
                    body,
                };
                Some(StatementKind::Count(Box::new(count)))
            }
            DoClauseKind::Invalid => None,
        }
    }

    fn call(
        &mut self,
        name: Word,
        arguments: &[parse::Expression<'source>],
        statement: &syntax::Statement,
    ) -> Option<StatementKind> {
        let is_known = self.checker.find(name.text).is_some();
        let procedure = match is_known {
            true => self.checker.resolve_procedure(name),
            false => {
                self.checker.resolve_or(name, |it| undeclared_block(it, name, arguments)).and(None)
            }
        };
        let procedure = procedure.filter(|&procedure| self.blocks.is_sound(procedure));
        let Some(procedure) = procedure else {
            for name in arguments.iter().filter_map(parse::Expression::as_name) {
                self.checker.resolve(name);
            }
            return None;
        };
        self.checker
            .call_with(procedure, name, arguments, statement.span(), argument)
            .map(StatementKind::Evaluate)
    }

    /// The six get and put statements take a variable that is compatible with their type.
    fn input_output(
        &mut self,
        statement: &syntax::Statement,
        name: Word<'source>,
    ) -> Option<StatementKind> {
        let (checker, keyword) = (&mut *self.checker, statement.first);
        let (direction, type_name) = keyword.text.split_at("get".len());
        let type_ = checker.scalar(&Token { text: type_name, ..*keyword })?;
        let (reads, variable) = (direction == "get", parse::Expression::leaf(name));
        let clause = if reads { "2.1.get" } else { "2.1.put" };
        if let Some(Meaning::Variable(array)) =
            checker.find(name.text).map(|symbol| &symbol.meaning)
            && checker.program[*array].type_.is_aggregate()
        {
            let error = MISSING_INDEX.at(name.span).clause(clause).with("name", name.text);
            return checker.reject(error.hint(&ELEMENT_BY_ELEMENT));
        }
        let place = if reads { checker.target(&variable) } else { checker.value_place(&variable) }?;
        if !checker.is_compatible(&place.type_, &type_) {
            let error = BAD_INPUT_OUTPUT.at(place.span).clause(clause);
            let suited = if place.type_ == Type::Bool {
                "int".to_owned()
            } else {
                checker.type_name(&place.type_)
            };
            let error =
                error.with("keyword", keyword.text).with("found", checker.type_name(&place.type_));
            return checker.reject(
                error.fix(keyword.span, format!("{direction}{suited}")).hint(&DID_YOU_MEAN),
            );
        }
        let (unit, format) = match type_ {
            Type::Int => (InputUnit::Number, OutputFormat::Decimal),
            Type::Real => (InputUnit::Number, OutputFormat::SixDecimals),
            _ => (InputUnit::Byte, OutputFormat::Byte),
        };
        Some(if reads {
            let value =
                Expression { kind: ExpressionKind::Read(unit), type_, span: statement.span() };
            StatementKind::Assign { value: convert(value, &place.type_), target: place }
        } else {
            StatementKind::Write { value: convert(place.load(), &type_), format }
        })
    }
}

/// 3.3.3.3 starts the loop only if the bounds differ, which surprises.
fn warn_of_equal_bounds(checker: &Checker, first: &Expression, last: &Expression) {
    let value = |bound| constant_value(&checker.program, bound);
    if let Some(value) = value(first).filter(|&first| Some(first) == value(last)) {
        checker.report(
            EQUAL_BOUNDS
                .at(first.span.to(last.span))
                .with("value", value)
                .hint(&BOUNDS_MUST_DIFFER),
        );
    }
}

/// 4.4.3.arrays, 4.4.3.dimensions: an array goes by reference, and must be within the limits.
fn argument<'source>(
    checker: &mut Checker<'source>,
    syntax: &parse::Expression<'source>,
    parameter: VariableId,
) -> Option<Argument> {
    let wanted = checker.program[parameter].type_.clone();
    let name = syntax.as_name()?;
    let found = match checker.find(name.text).map(|symbol| &symbol.meaning) {
        Some(Meaning::Variable(variable)) => checker.program[*variable].type_.clone(),
        _ => return checker.resolve_variable(name).and(None),
    };
    if !wanted.is_aggregate() && !found.is_aggregate() {
        return checker.argument(syntax, parameter);
    }
    let error = if found.depth() != wanted.depth() || found.innermost() != wanted.innermost() {
        ARRAY_ARGUMENT.at(name.span)
    } else if found.dimensions().zip(wanted.dimensions()).any(|(length, limit)| length > limit) {
        ARRAY_OVER_LIMIT.at(name.span).hint(&RAISE_LIMIT)
    } else {
        return checker.aliased(syntax).map(Argument::Reference);
    };
    checker.resolve(name);
    let error =
        error.with("name", name.text).label(checker.program[parameter].span, &THE_PARAMETER);
    checker.reject(
        error.with("found", checker.type_name(&found)).with("expected", checker.type_name(&wanted)),
    )
}
