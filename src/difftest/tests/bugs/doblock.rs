//! Bugs of a compiler from Do::Block to MP. Some suit the other languages too.

use super::*;

pub fn varying_runs_on_equal_bounds() -> Bug {
    in_statements(|mut kind, _| {
        if let StatementKind::Count(count) = &mut kind {
            count.runs_on_equal_bounds = true;
        }
        vec![kind]
    })
}

pub fn no_short_circuit() -> Bug {
    in_expressions(|expression| {
        let ExpressionKind::Logic(logic, left, right) = &expression.kind else { return None };
        let operator = if *logic == Logic::And { Arithmetic::Multiply } else { Arithmetic::Add };
        Some(Convert(
            Conversion::ToBool,
            boxed(ExpressionKind::Arithmetic(operator, left.clone(), right.clone()), Type::Int),
        ))
    })
}

pub fn references_are_copied_in_and_out() -> Bug {
    in_statements(|kind, new_local| through_copies(kind, new_local, |_| true, true))
}

pub fn references_are_copied_in() -> Bug {
    in_statements(|kind, new_local| through_copies(kind, new_local, |_| true, false))
}

pub fn counter_ends_past_its_bound() -> Bug {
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

pub fn body_cannot_steer_its_loop() -> Bug {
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

pub fn do_while_tests_afterwards() -> Bug {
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

pub fn count_is_read_on_every_pass() -> Bug {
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

pub fn negative_counts_run_once() -> Bug {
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

pub fn goback_does_nothing() -> Bug {
    in_statements(|kind, _| if matches!(kind, Return(_)) { Vec::new() } else { vec![kind] })
}

pub fn locals_keep_their_values() -> Bug {
    in_tree(|program| {
        let locals = program.procedures.iter_mut().flat_map(|procedure| procedure.locals.drain(..));
        program.globals.extend(locals);
    })
}

pub fn last_value_does_not_fill() -> Bug {
    in_tree(|program| {
        program.variables.iter_mut().for_each(|variable| variable.initial.truncate(1))
    })
}

pub fn strings_fill_one_row_only() -> Bug {
    in_tree(|program| {
        let fills = program.variables.iter_mut().flat_map(|variable| &mut variable.initial);
        fills.filter(|fill| fill.padding > 0).for_each(|fill| fill.times = 1);
    })
}

pub fn subtraction_groups_to_the_right() -> Bug {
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

pub fn ints_are_compared_by_subtraction() -> Bug {
    in_expressions(|expression| by_subtraction(expression, Type::Int))
}

pub fn reals_are_compared_by_subtraction() -> Bug {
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

pub fn negation_loses_the_sign_of_zero() -> Bug {
    in_expressions(|expression| {
        let Negate(operand) = &expression.kind else { return None };
        Some(ExpressionKind::Arithmetic(
            Arithmetic::Subtract,
            zero(operand.type_.clone()),
            operand.clone(),
        ))
    })
}

pub fn negative_conditions_are_false() -> Bug {
    in_expressions(|expression| {
        let Convert(Conversion::ToBool, operand) = &expression.kind else { return None };
        Some(Compare(Comparison::Greater, operand.clone(), int(0)))
    })
}

pub fn bools_keep_any_int() -> Bug {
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

pub fn chars_are_not_narrowed() -> Bug {
    Bug { in_code: |code| code.replace("PUSH 16777216", "PUSH 1"), ..none() }
}

pub fn indexes_are_not_checked() -> Bug {
    let in_code = |code: String| {
        code.replace("GOTRUE index_out_of_range", "POP").replace("GOTO index_out_of_range", "")
    };
    Bug { in_code, ..none() }
}

pub fn real_division_multiplies() -> Bug {
    Bug { in_code: |code| code.replace("DIVF", "MULF"), ..none() }
}
