//! Mistakes that a compiler might make, planted by rewriting the tree or the MP text.

use crate::ast::ExpressionKind::{Compare, Convert, Negate, Not};
use crate::ast::StatementKind::{Assign, Evaluate, If, Return, Times, While};
use crate::ast::*;

pub(super) struct Fault {
    pub in_tree: Box<dyn Fn(&mut Program) + Sync>,
    pub in_code: fn(String) -> String,
}

pub(super) fn none() -> Fault {
    in_tree(|_| {})
}

pub(super) fn varying_runs_on_equal_bounds() -> Fault {
    in_statements(|mut kind, _| {
        if let StatementKind::Count(count) = &mut kind {
            count.runs_on_equal_bounds = true;
        }
        vec![kind]
    })
}

pub(super) fn no_short_circuit() -> Fault {
    in_expressions(|expression| {
        let ExpressionKind::Logic(logic, left, right) = &expression.kind else { return None };
        let operator = if *logic == Logic::And { Arithmetic::Multiply } else { Arithmetic::Add };
        Some(Convert(
            Conversion::ToBool,
            boxed(ExpressionKind::Arithmetic(operator, left.clone(), right.clone()), Type::Int),
        ))
    })
}

pub(super) fn references_are_copied_in_and_out() -> Fault {
    in_statements(|kind, new_local| through_copies(kind, new_local, true))
}

pub(super) fn references_are_copied_in() -> Fault {
    in_statements(|kind, new_local| through_copies(kind, new_local, false))
}

fn through_copies(
    mut kind: StatementKind,
    new_local: NewLocal,
    copies_out: bool,
) -> Vec<StatementKind> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    if let Evaluate(Expression { kind: ExpressionKind::Call(call), .. }) = &mut kind {
        for argument in &mut call.arguments {
            if let Argument::Reference(place) = argument
                && !place.type_.is_aggregate()
            {
                let copy = new_local(&place.type_);
                let original = std::mem::replace(place, copy.clone());
                before.push(Assign { target: copy.clone(), value: original.clone().load() });
                after.extend(copies_out.then(|| Assign { target: original, value: copy.load() }));
            }
        }
    }
    [before, vec![kind], after].concat()
}

pub(super) fn counter_ends_past_its_bound() -> Fault {
    in_statements(|kind, _| match &kind {
        StatementKind::Count(count)
            if count.last.type_ == Type::Int && count.direction == Direction::Up =>
        {
            let target = place(count.counter, &Type::Int);
            let value = *boxed(
                ExpressionKind::Arithmetic(Arithmetic::Add, target.clone().load().into(), int(1)),
                Type::Int,
            );
            vec![kind, Assign { target, value }]
        }
        _ => vec![kind],
    })
}

pub(super) fn body_cannot_steer_its_loop() -> Fault {
    in_statements(|mut kind, new_local| {
        if let StatementKind::Count(count) = &mut kind {
            let (target, hidden) =
                (place(count.counter, &count.last.type_), new_local(&count.last.type_));
            count.counter = hidden.variable;
            count.body.insert(0, statement(Assign { target, value: hidden.load() }));
        }
        vec![kind]
    })
}

pub(super) fn do_while_tests_afterwards() -> Fault {
    in_statements(|kind, _| match &kind {
        // Only in a `do` does the body come before the condition.
        While { condition, body }
            if body.first().is_some_and(|first| first.span < condition.span) =>
        {
            body.iter().map(|statement| statement.kind.clone()).chain([kind.clone()]).collect()
        }
        _ => vec![kind],
    })
}

pub(super) fn count_is_read_on_every_pass() -> Fault {
    in_statements(|kind, new_local| {
        let Times { count, mut body } = kind else { return vec![kind] };
        let passes = new_local(&Type::Int);
        let load = || Box::new(passes.clone().load());
        let value = *boxed(ExpressionKind::Arithmetic(Arithmetic::Add, load(), int(1)), Type::Int);
        body.push(statement(Assign { target: passes.clone(), value }));
        let condition = *boxed(Compare(Comparison::Less, load(), count.into()), Type::Bool);
        vec![Assign { target: passes, value: *int(0) }, While { condition, body }]
    })
}

pub(super) fn negative_counts_run_once() -> Fault {
    in_statements(|kind, _| match &kind {
        Times { count, body } => {
            let condition =
                *boxed(Compare(Comparison::Less, count.clone().into(), int(0)), Type::Bool);
            vec![If {
                arms: vec![Arm { condition, body: body.clone() }],
                otherwise: vec![statement(kind)],
            }]
        }
        _ => vec![kind],
    })
}

pub(super) fn goback_does_nothing() -> Fault {
    in_statements(|kind, _| if matches!(kind, Return(_)) { Vec::new() } else { vec![kind] })
}

pub(super) fn locals_keep_their_values() -> Fault {
    in_tree(|program| {
        let locals = program.procedures.iter_mut().flat_map(|procedure| procedure.locals.drain(..));
        program.globals.extend(locals);
    })
}

pub(super) fn last_value_does_not_fill() -> Fault {
    in_tree(|program| {
        program.variables.iter_mut().for_each(|variable| variable.initial.truncate(1))
    })
}

pub(super) fn strings_fill_one_row_only() -> Fault {
    in_tree(|program| {
        let fills = program.variables.iter_mut().flat_map(|variable| &mut variable.initial);
        fills.filter(|fill| fill.padding > 0).for_each(|fill| fill.times = 1);
    })
}

pub(super) fn subtraction_groups_to_the_right() -> Fault {
    in_expressions(|expression| {
        let ExpressionKind::Arithmetic(Arithmetic::Subtract, left, third) = &expression.kind else {
            return None;
        };
        let ExpressionKind::Arithmetic(Arithmetic::Subtract, first, second) = &left.kind else {
            return None;
        };
        let rest = boxed(
            ExpressionKind::Arithmetic(Arithmetic::Subtract, second.clone(), third.clone()),
            third.type_.clone(),
        );
        Some(ExpressionKind::Arithmetic(Arithmetic::Subtract, first.clone(), rest))
    })
}

pub(super) fn ints_are_compared_by_subtraction() -> Fault {
    in_expressions(|expression| by_subtraction(expression, Type::Int))
}

pub(super) fn reals_are_compared_by_subtraction() -> Fault {
    in_expressions(|expression| by_subtraction(expression, Type::Real))
}

fn by_subtraction(expression: &Expression, type_: Type) -> Option<ExpressionKind> {
    let Compare(comparison, left, right) = &expression.kind else { return None };
    let difference = boxed(
        ExpressionKind::Arithmetic(Arithmetic::Subtract, left.clone(), right.clone()),
        type_.clone(),
    );
    (left.type_ == type_).then(|| Compare(*comparison, difference, zero(type_)))
}

pub(super) fn negation_loses_the_sign_of_zero() -> Fault {
    in_expressions(|expression| {
        let Negate(operand) = &expression.kind else { return None };
        Some(ExpressionKind::Arithmetic(
            Arithmetic::Subtract,
            zero(operand.type_.clone()),
            operand.clone(),
        ))
    })
}

pub(super) fn negative_conditions_are_false() -> Fault {
    in_expressions(|expression| {
        let Convert(Conversion::ToBool, operand) = &expression.kind else { return None };
        Some(Compare(Comparison::Greater, operand.clone(), int(0)))
    })
}

pub(super) fn bools_keep_any_int() -> Fault {
    in_statements(|mut kind, _| {
        if let Assign {
            value: Expression { kind: Convert(conversion @ Conversion::ToBool, _), .. },
            ..
        } = &mut kind
        {
            *conversion = Conversion::Widen;
        }
        vec![kind]
    })
}

pub(super) fn chars_are_not_narrowed() -> Fault {
    Fault { in_code: |code| code.replace("PUSH 16777216", "PUSH 1"), ..none() }
}

pub(super) fn indexes_are_not_checked() -> Fault {
    let in_code = |code: String| {
        code.replace("GOTRUE index_out_of_range", "POP").replace("GOTO index_out_of_range", "")
    };
    Fault { in_code, ..none() }
}

pub(super) fn real_division_multiplies() -> Fault {
    Fault { in_code: |code| code.replace("DIVF", "MULF"), ..none() }
}

/// Gives the procedure being rewritten one more variable.
type NewLocal<'call> = &'call mut dyn FnMut(&Type) -> Place;
type Rewrite<'call> = &'call mut dyn FnMut(StatementKind) -> Vec<StatementKind>;

fn in_tree(plant: impl Fn(&mut Program) + Sync + 'static) -> Fault {
    Fault { in_tree: Box::new(plant), in_code: |code| code }
}

fn in_statements(
    plant: impl Fn(StatementKind, NewLocal) -> Vec<StatementKind> + Sync + 'static,
) -> Fault {
    in_tree(move |Program { variables, procedures, .. }| {
        for Procedure { locals, body, .. } in procedures {
            let mut new_local = |type_: &Type| {
                let id = VariableId(variables.len() as u32);
                let (name, span, owner, constant, initial) = Default::default();
                variables.push(Variable {
                    name,
                    span,
                    type_: type_.clone(),
                    owner,
                    binding: Binding::Value,
                    constant,
                    initial,
                });
                locals.push(id);
                place(id, type_)
            };
            rewrite_block(body, &mut |kind| plant(kind, &mut new_local));
        }
    })
}

fn rewrite_block(block: &mut Block, rewrite: Rewrite) {
    for Statement { mut kind, span } in std::mem::take(block) {
        match &mut kind {
            If { arms, otherwise } => {
                let bodies = arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]);
                bodies.for_each(|body| rewrite_block(body, rewrite));
            }
            While { body, .. } | Times { body, .. } => rewrite_block(body, rewrite),
            StatementKind::Count(count) => rewrite_block(&mut count.body, rewrite),
            _ => {}
        }
        block.extend(rewrite(kind).into_iter().map(|kind| Statement { kind, span }));
    }
}

type Plant = fn(&Expression) -> Option<ExpressionKind>;

fn in_expressions(plant: Plant) -> Fault {
    in_statements(move |mut kind, _| {
        match &mut kind {
            If { arms, .. } => {
                arms.iter_mut().for_each(|arm| rewrite_expression(&mut arm.condition, plant))
            }
            Assign { value, .. } | While { condition: value, .. } => {
                rewrite_expression(value, plant)
            }
            _ => {}
        }
        vec![kind]
    })
}

fn rewrite_expression(expression: &mut Expression, plant: Plant) {
    match &mut expression.kind {
        Convert(_, operand) | Negate(operand) | Not(operand) => rewrite_expression(operand, plant),
        ExpressionKind::Arithmetic(_, left, right)
        | Compare(_, left, right)
        | ExpressionKind::Logic(_, left, right) => {
            rewrite_expression(left, plant);
            rewrite_expression(right, plant);
        }
        _ => {}
    }
    if let Some(kind) = plant(expression) {
        expression.kind = kind;
    }
}

fn statement(kind: StatementKind) -> Statement {
    Statement { kind, span: Default::default() }
}

fn place(variable: VariableId, type_: &Type) -> Place {
    Place { variable, steps: Vec::new(), type_: type_.clone(), span: Default::default() }
}

fn boxed(kind: ExpressionKind, type_: Type) -> Box<Expression> {
    Box::new(Expression { kind, type_, span: Default::default() })
}

fn int(value: i32) -> Box<Expression> {
    boxed(ExpressionKind::Constant(Constant::Int(value)), Type::Int)
}

fn zero(type_: Type) -> Box<Expression> {
    if type_ == Type::Real {
        boxed(ExpressionKind::Constant(Constant::Real(0.0)), type_)
    } else {
        int(0)
    }
}
