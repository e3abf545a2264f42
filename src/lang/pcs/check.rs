//! Section 1: the meaning of each item of a program.

use std::collections::HashMap;

use super::messages::*;
use super::syntax::{Declaration, Declarator, Function, Item, Own, Word};
use crate::ast::*;
use crate::diagnostic::Phrase;
use crate::diagnostic::catalog::DATA_TOO_LARGE;
use crate::lang::shared::check::{
    Checker, Dialect, LineEnds, Rules, Scope, common_number, constant_value, redeclared,
    same_scalar,
};
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, Binary, Unary};
use crate::lang::{Context, Meaning, Symbol};
use crate::source::Span;

pub(super) fn program<'source>(
    context: &'source Context<'source>,
    items: Vec<Item<'source>>,
) -> (Program, Vec<Symbol>) {
    let mut checker = Checker::new(context, &Pcs);
    let mut functions = Vec::new();
    for item in items {
        match item {
            Item::Constant { name, value } => {
                checker.declare_constant(name, checker.literal(value))
            }
            Item::Typedef(one, other) => typedef(&mut checker, one, other),
            Item::Struct { name, fields } => {
                let record = record(&mut checker, name, &fields);
                checker.declare(name, record.map_or(Meaning::Erroneous, Meaning::Type));
            }
            Item::Variables(declaration) => drop(variables(&mut checker, &declaration)),
            Item::Function(function) => functions.push(function),
        }
    }
    // Decision call-order: every signature is known before any body is read.
    let signatures: Vec<_> =
        functions.iter().map(|function| signature(&mut checker, function)).collect();
    let mut main = ProcedureId(0);
    for (function, signature) in functions.into_iter().zip(signatures) {
        let Some((procedure, parameters)) = signature else { continue };
        checker.define(procedure, parameters, function.end, |checker| {
            checker.outermost_statements(function.body)
        });
        main = procedure;
    }
    checker.finish(main)
}

fn type_named(checker: &mut Checker, name: Word) -> Option<Type> {
    checker.scalar(name).or_else(|| match checker.resolve(name)? {
        Meaning::Type(type_) => Some(type_),
        other => checker.reject(checker.misused(NOT_A_TYPE.at(name.span), name, &other)),
    })
}

/// Decision typedef-order: whichever is a type already gives its meaning to the other.
fn typedef<'source>(checker: &mut Checker<'source>, one: Word<'source>, other: Word<'source>) {
    let is_type = |name: Word| {
        !name.is_name()
            || checker
                .find(name.text)
                .is_some_and(|symbol| matches!(symbol.meaning, Meaning::Type(_)))
    };
    let (old, new) = if is_type(other) && (!is_type(one) || !other.is_name()) {
        (other, one)
    } else {
        (one, other)
    };
    if !new.is_name() {
        return checker.report(redeclared(new, old.span));
    }
    let type_ = type_named(checker, old);
    if checker.find(old.text).is_none() && type_.is_none() && old.text != new.text {
        checker.declare(old, Meaning::Erroneous);
    }
    checker.declare(new, type_.map_or(Meaning::Erroneous, Meaning::Type));
}

fn record(checker: &mut Checker, name: Word, declarations: &[Declaration]) -> Option<Type> {
    let (mut fields, mut seen) = (Vec::new(), HashMap::new());
    for declaration in declarations {
        let element = type_named(checker, declaration.type_);
        for declarator in &declaration.variables {
            let field = declarator.name;
            if let Some(earlier) = seen.insert(field.text, field.span) {
                checker.report(redeclared(field, earlier).clause("1.3.fields"));
            }
            fields.push(
                sized(checker, element.clone(), declarator)
                    .map(|type_| (field.text.to_owned(), type_)),
            );
        }
    }
    let record = Type::record(name.text, fields.into_iter().collect::<Option<Vec<_>>>()?);
    within_size(checker, checker.within_depth(record, name.span)?, name)
}

fn sized(checker: &Checker, element: Option<Type>, declarator: &Declarator) -> Option<Type> {
    let length =
        |size: &Word| Some((constant_value(&checker.program, &checker.literal(size)?)?, size.span));
    let lengths = declarator.sizes.iter().map(length).collect::<Option<Vec<_>>>()?;
    within_size(checker, checker.array_type(element?, &lengths)?, declarator.name)
}

/// No variable could have a larger type, so it is stopped where it is made.
fn within_size(checker: &Checker, type_: Type, name: Word) -> Option<Type> {
    if type_.cells() > MAX_CELLS {
        checker.reject(DATA_TOO_LARGE.at(name.span).with("name", name.text))
    } else {
        Some(type_)
    }
}

fn variables<'source>(
    checker: &mut Checker<'source>,
    declaration: &Declaration<'source>,
) -> Vec<VariableId> {
    let element = type_named(checker, declaration.type_);
    let declare = |declarator: &Declarator<'source>| {
        checker.declare_variable(declarator.name, sized(checker, element.clone(), declarator))
    };
    declaration.variables.iter().filter_map(declare).collect()
}

/// `None` if the function is too erroneous for its body or its calls to be judged.
fn signature<'source>(
    checker: &mut Checker<'source>,
    function: &Function<'source>,
) -> Option<(ProcedureId, Scope<'source>)> {
    let name = function.name;
    let result = function.result.map_or(Some(Type::Void), |result| type_named(checker, result));
    let Some((result, parameters)) = result.zip(function.parameters.as_ref()) else {
        checker.declare(name, Meaning::Erroneous);
        return None;
    };
    if result != Type::Void && !function.has_return && !checker.context.is_unbalanced() {
        checker.report(
            NO_RETURN
                .at(name.span)
                .with("name", name.text)
                .with("expected", checker.type_name(&result)),
        );
    }
    let procedure = checker.add_procedure(name.text, name.span, result);
    if name.is_name() {
        checker.declare(name, Meaning::Procedure(procedure));
    }
    let scope = checker.parameters(procedure, |checker| {
        for parameter in parameters {
            let element = type_named(checker, parameter.type_);
            let binding = if parameter.by_reference { Binding::Reference } else { Binding::Value };
            checker.declare_parameter(
                parameter.declarator.name,
                sized(checker, element, &parameter.declarator),
                binding,
            );
        }
    });
    Some((procedure, scope))
}

impl<'source> Dialect<'source> for Own<'source> {
    const LINE_ENDS: LineEnds = LineEnds::Never;

    fn input_unit(_: &Type) -> Option<InputUnit> {
        Some(InputUnit::Item)
    }

    fn check(&self, checker: &mut Checker<'source>, span: Span, block: &mut Block) -> Option<()> {
        match self {
            Self::Declare(declaration) => {
                let declared = variables(checker, declaration);
                // Decision fresh-locals. The call itself sees to a function's own.
                if checker.scope_depth() > 1 {
                    block.push(Statement { kind: StatementKind::Reset(declared), span });
                }
                Some(())
            }
            Self::Update { target, operator, value } => {
                update(checker, target, operator, value, span, block)
            }
        }
    }
}

/// Decision compound-once: `t += v` is `t = t + v`, with `t` found only once.
fn update<'source>(
    checker: &mut Checker<'source>,
    target: &parse::Expression<'source>,
    operator: Word,
    value: &parse::Expression<'source>,
    span: Span,
    block: &mut Block,
) -> Option<()> {
    let (target, value) = (checker.target(target), checker.expression(value));
    let (mut target, value) = (target?, value?);
    let mut has_call = false;
    Node::Place(&target).walk(&mut |node| {
        has_call |=
            matches!(node, Node::Expression(Expression { kind: ExpressionKind::Call(_), .. }))
    });
    if has_call {
        let (type_, place_span) = (target.type_.clone(), target.span);
        let pointer = checker.store_in_temporary(target.address(span), block);
        target = pointer.then(Step::Follow, type_, place_span);
    }
    let rows = [Binary::ADD, Binary::SUBTRACT, Binary::MULTIPLY, Binary::DIVIDE];
    let (_, operation) = rows.into_iter().find(|(text, _)| operator.text.starts_with(text))?;
    let result = checker.binary(operation, operator, target.clone().load(), value, span)?;
    let value = checker.coerce(result, &target.type_)?;
    block.push(Statement { kind: StatementKind::Assign { target, value }, span });
    Some(())
}

struct Pcs;

/// Decision conversions: a char operand is an int.
fn promoted(type_: &Type) -> &Type {
    if *type_ == Type::Char { &Type::Int } else { type_ }
}

impl Rules for Pcs {
    fn scalar_name(&self, scalar: &Type) -> &'static str {
        match scalar {
            Type::Int => "int",
            Type::Real => "float",
            Type::Char => "char",
            Type::Bool => "bool",
            Type::Void => "void",
            _ => "?",
        }
    }

    fn operands(&self, operator: Binary, left: &Type, right: &Type) -> Option<Type> {
        match operator {
            Binary::Logic(_) => (*left == Type::Bool && *right == Type::Bool).then_some(Type::Bool),
            _ => common_number(promoted(left), promoted(right))
                .or_else(|| same_scalar(operator, left, right)),
        }
    }

    fn operand(&self, operator: Unary, operand: &Type) -> Option<Type> {
        match operator {
            Unary::Not => (*operand == Type::Bool).then_some(Type::Bool),
            _ => common_number(promoted(operand), &Type::Int),
        }
    }

    fn converts(&self, from: &Type, to: &Type) -> bool {
        *promoted(from) == Type::Int && matches!(to, Type::Int | Type::Char | Type::Real)
    }

    fn has_array_values(&self) -> bool {
        true
    }

    fn procedure_kind(&self) -> &'static Phrase {
        &A_FUNCTION
    }

    fn argument_clause(&self) -> Option<&'static str> {
        Some("1.6.2")
    }

    fn clause_of_word(&self, word: &Token) -> Option<&'static str> {
        match word.text {
            "and" | "or" | "!" => Some("1.6.1.logic"),
            "==" | "!=" | "<" | "<=" | ">" | ">=" => Some("1.6.3.comparison"),
            "scan" => Some("1.6.5.scan"),
            _ => None,
        }
    }
}
