//! Chapters 2 and 3: functions, steps and `for`, and the types of operators.

use super::lexicon::MAX_LENGTH;
use super::messages::A_FUNCTION;
use super::syntax::{Function, Own, Word};
use crate::ast::*;
use crate::diagnostic::Phrase;
use crate::diagnostic::catalog::BAD_OPERAND;
use crate::lang::shared::check::{
    Checker, Dialect, LineEnds, Rules, Scope, common_number, same_scalar,
};
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, Binary};
use crate::lang::{Context, Meaning, Symbol};
use crate::source::Span;

pub(super) fn program<'source>(
    context: &'source Context<'source>,
    main: Option<Function<'source>>,
) -> (Program, Vec<Symbol>) {
    let mut checker = Checker::new(context, &Blocky);
    let procedure = checker.add_procedure(
        "main",
        main.as_ref().map_or(Span::default(), |main| main.name.span),
        Type::Void,
    );
    if let Some(main) = main {
        define(&mut checker, main, procedure, Scope::default());
    }
    checker.finish(procedure)
}

fn signature<'source>(
    checker: &mut Checker<'source>,
    function: &Function<'source>,
) -> (ProcedureId, Scope<'source>) {
    let name = function.name;
    let procedure = checker.add_procedure(
        name.text,
        name.span,
        checker.scalar(function.result).unwrap_or(Type::Void),
    );
    checker.declare(name, Meaning::Procedure(procedure));
    let scope = checker.parameters(procedure, |checker| {
        for &(keyword, name) in &function.parameters {
            let type_ = checker.scalar(keyword);
            match name {
                Some(name) => checker.declare_parameter(name, type_, Binding::Value),
                None => drop(checker.add_parameter(
                    "",
                    keyword.span,
                    type_.unwrap_or(Type::Void),
                    Binding::Value,
                )),
            }
        }
    });
    (procedure, scope)
}

fn define<'source>(
    checker: &mut Checker<'source>,
    function: Function<'source>,
    procedure: ProcedureId,
    parameters: Scope<'source>,
) {
    checker.define(procedure, parameters, function.end, |checker| {
        for declaration in &function.variables {
            for name in &declaration.names {
                checker.declare_variable(name, checker.scalar(declaration.type_));
            }
        }
        // Decision nesting: the functions of one block all see each other.
        let signatures: Vec<_> =
            function.functions.iter().map(|inner| signature(checker, inner)).collect();
        for (inner, (procedure, parameters)) in function.functions.into_iter().zip(signatures) {
            define(checker, inner, procedure, parameters);
        }
        checker.outermost_statements(function.body)
    });
}

impl<'source> Dialect<'source> for Own<'source> {
    const LINE_ENDS: LineEnds = LineEnds::AfterStatement;

    fn input_unit(type_: &Type) -> Option<InputUnit> {
        Some(if *type_ == Type::Text {
            InputUnit::FilledLine { longest: MAX_LENGTH }
        } else {
            InputUnit::Item
        })
    }

    fn check(&self, checker: &mut Checker<'source>, span: Span, block: &mut Block) -> Option<()> {
        let kind = match self {
            Self::Step { name, operator, amount } => step(checker, name, operator, *amount, span)?,
            // 2.for
            Self::For { start, condition, step, body } => {
                checker.statement(start, block);
                let (condition, mut body) = (checker.condition(condition), checker.body(body));
                checker.statement(step, &mut body);
                StatementKind::While { condition: condition?, body }
            }
        };
        block.push(Statement { kind, span });
        Some(())
    }
}

/// 2.step
fn step<'source>(
    checker: &mut Checker<'source>,
    name: Word<'source>,
    operator: Word,
    amount: Option<Word>,
    span: Span,
) -> Option<StatementKind> {
    let target = checker.target(&parse::Expression::leaf(name))?;
    if target.type_ != Type::Int {
        return checker.reject(
            checker
                .about_operator(BAD_OPERAND.at(span), operator)
                .with("found", checker.type_name(&target.type_)),
        );
    }
    let one = Expression::constant(Constant::Int(1), Type::Int, span);
    let amount = amount.map_or(Some(one), |amount| checker.literal(amount))?;
    let (_, operation) = if operator.is("++") { Binary::ADD } else { Binary::SUBTRACT };
    let value = checker.binary(operation, operator, target.clone().load(), amount, span)?;
    Some(StatementKind::Assign { target, value })
}

struct Blocky;

impl Rules for Blocky {
    fn scalar_name(&self, scalar: &Type) -> &'static str {
        match scalar {
            Type::Int => "integer",
            Type::Real => "float",
            Type::Char => "char",
            Type::Text => "string",
            Type::Void => "void",
            _ => "?",
        }
    }

    /// Decision mixed-operands.
    fn operands(&self, operator: Binary, left: &Type, right: &Type) -> Option<Type> {
        match (operator, left, right) {
            (Binary::Compare(_), Type::Char, Type::Char) => Some(Type::Int),
            _ => common_number(left, right).or_else(|| same_scalar(operator, left, right)),
        }
    }

    fn procedure_kind(&self) -> &'static Phrase {
        &A_FUNCTION
    }

    fn argument_clause(&self) -> Option<&'static str> {
        Some("2.parameters")
    }

    fn clause_of_word(&self, word: &Token) -> Option<&'static str> {
        match word.text {
            "+" | "-" | "*" | "/" => Some("2.arithmetic"),
            "++" | "--" => Some("2.step"),
            _ => None,
        }
    }
}
