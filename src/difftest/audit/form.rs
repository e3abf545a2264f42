//! The decisions that a sketch rests on just to be accepted, whichever commands run.

use std::collections::BTreeSet;

use super::expression::is_plain_real;
use crate::difftest::sketch::*;

pub(super) fn reliances(sketch: &Sketch) -> BTreeSet<(&'static str, Option<u32>)> {
    let mut found = BTreeSet::new();
    for id in sketch.declared() {
        found.extend(of_variable(&sketch[id]).map(|decision| (decision, None)));
    }
    let commands = sketch.commands();
    for command in &commands {
        let expressions = command.expressions().into_iter().flat_map(Expression::all);
        let of_expressions = expressions.filter_map(|expression| of_expression(sketch, expression));
        let decisions = of_command(sketch, &command.kind).into_iter().chain(of_expressions);
        found.extend(decisions.map(|decision| (decision, Some(command.id))));
    }
    let inner = commands.iter().flat_map(|command| command.bodies());
    for pair in
        sketch.blocks.iter().map(|block| &block.body).chain(inner).flat_map(|body| body.windows(2))
    {
        if let (Kind::Call(..) | Kind::Do(_, Clause::Once), Kind::While(..)) =
            (&pair[0].kind, &pair[1].kind)
        {
            found.insert(("while-after-do", Some(pair[1].id)));
        }
    }
    found
}

fn of_variable(variable: &Variable) -> Option<&'static str> {
    let of_literal = |literal: &Expression| match (literal, variable.scalar) {
        (Expression::Number(Value::Int(value)), Scalar::Int) => {
            (*value > i16::MAX.into()).then_some("int")
        }
        (Expression::Number(Value::Real(value)), _) => (!is_plain_real(*value)).then_some("real"),
        (Expression::Char(_), Scalar::Char)
        | (Expression::Number(Value::Int(0 | 1)), Scalar::Bool) => None,
        _ => Some("initialiser-types"),
    };
    match &variable.initial {
        _ if variable.sizes.len() > 2 => Some("sizes"),
        Initial::Strings(_) => Some("string-initialisers"),
        Initial::Literals(literals) if variable.sizes.len() > 1 && literals.len() > 1 => {
            Some("initialisers")
        }
        Initial::Literals(literals) => literals.iter().find_map(of_literal),
    }
}

fn of_command(sketch: &Sketch, kind: &Kind) -> Option<&'static str> {
    let as_condition = |condition| as_condition(sketch, condition);
    let as_number = |number| as_number(sketch, number);
    match kind {
        Kind::Assign(target, value) => as_indexes(sketch, target).or_else(|| {
            as_number(value).filter(|_| sketch[target.variable].scalar != Scalar::Bool)
        }),
        Kind::If(arms, _) => arms.iter().find_map(|(condition, _)| as_condition(condition)),
        Kind::While(condition, _) | Kind::Do(_, Clause::While(condition)) => {
            as_condition(condition)
        }
        Kind::Do(_, Clause::Times(count)) => {
            (count.scalar(sketch) != Scalar::Int).then_some("times")
        }
        Kind::Do(_, Clause::Varying { counter, first, last, .. }) => {
            let scalars = [sketch[*counter].scalar, first.scalar(sketch), last.scalar(sketch)];
            (scalars != [Scalar::Int; 3]).then_some("varying")
        }
        Kind::Call(block, arguments) => {
            let mut pairs = sketch.blocks[*block].parameters.iter().zip(arguments);
            let widens_bool = |(&parameter, &argument): (&VariableId, &VariableId)| {
                (sketch[parameter].scalar, sketch[argument].scalar) == (Scalar::Int, Scalar::Bool)
            };
            pairs.any(widens_bool).then_some("bool")
        }
        Kind::Get(scalar, variable, _) | Kind::Put(scalar, variable)
            if *scalar != sketch[*variable].scalar =>
        {
            Some("io-operands")
        }
        Kind::Show(value) if value.scalar(sketch) == Scalar::Real => Some("output"),
        Kind::Show(value) => as_number(value),
        _ => None,
    }
}

fn of_expression(sketch: &Sketch, expression: &Expression) -> Option<&'static str> {
    let mut operands = expression.operands().iter();
    match expression {
        Expression::Load(place) => as_indexes(sketch, place),
        Expression::Unary(Unary::Not, _) | Expression::Binary(Operator::And | Operator::Or, _) => {
            operands.find_map(|operand| as_condition(sketch, operand))
        }
        _ => operands.find_map(|operand| as_number(sketch, operand)),
    }
}

fn as_condition(sketch: &Sketch, condition: &Expression) -> Option<&'static str> {
    match condition.scalar(sketch) {
        Scalar::Bool => None,
        Scalar::Char => Some("char"),
        _ => Some("bool"),
    }
}

fn as_number(sketch: &Sketch, number: &Expression) -> Option<&'static str> {
    (number.scalar(sketch) == Scalar::Bool).then_some("bool")
}

fn as_indexes(sketch: &Sketch, place: &Place) -> Option<&'static str> {
    place.indexes.iter().any(|index| index.scalar(sketch) == Scalar::Char).then_some("char")
}
