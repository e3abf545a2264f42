//! Rewrites that make a program behave, on `interp`, as it would under another reading.

use super::rewrite::{self, arithmetic, assignment, converted, guarded, integer, whole};
use crate::ast::Arithmetic::*;
use crate::ast::*;
use crate::lang::shared::lex::{Token, TokenKind};

pub(super) fn any_case(token: &Token) -> Option<String> {
    token.is_name().then(|| token.text.to_lowercase())
}

pub(super) fn octal(token: &Token) -> Option<String> {
    let is_octal = token.kind == TokenKind::Integer && token.text.starts_with('0');
    let value = is_octal.then(|| i32::from_str_radix(token.text, 8))?;
    Some(value.map_or("$".to_owned(), |value| value.to_string()))
}

/// Changes each operation on ints whose operands call nothing, and so can be evaluated twice.
fn int_operations(
    program: &mut Program,
    change: impl Fn(Expression, Arithmetic, Expression) -> Option<Expression>,
) {
    rewrite::expressions(program, |expression| {
        let mut calls = false;
        Node::Expression(expression).walk(&mut |node| {
            calls |=
                matches!(node, Node::Expression(Expression { kind: ExpressionKind::Call(_), .. }));
        });
        if let ExpressionKind::Arithmetic(operator, left, right) = &expression.kind
            && expression.type_ == Type::Int
            && !calls
            && let Some(changed) = change(*left.clone(), *operator, *right.clone())
        {
            *expression = changed;
        }
    });
}

pub(super) fn rounds_down(program: &mut Program) {
    int_operations(program, |left, operator, right| {
        let remainder = arithmetic(left.clone(), Remainder, right.clone());
        let modulus =
            arithmetic(arithmetic(remainder, Add, right.clone()), Remainder, right.clone());
        (operator == Divide).then(|| arithmetic(arithmetic(left, Subtract, modulus), Divide, right))
    });
}

/// An operation has overflowed if it gives another result on reals.
pub(super) fn overflow_fails(program: &mut Program) {
    let real = |value| converted(value, Conversion::ToReal, Type::Real);
    int_operations(program, |left, operator, right| {
        let exact = arithmetic(real(left.clone()), operator, real(right.clone()));
        let wrapped = arithmetic(left, operator, right);
        matches!(operator, Add | Subtract | Multiply)
            .then(|| guarded(wrapped.clone(), (real(wrapped), Comparison::Equal, exact)))
    });
}

pub(super) fn percent_is_remainder(program: &mut Program) {
    int_operations(program, |left, operator, right| {
        (operator == Divide).then(|| arithmetic(left, Remainder, right))
    });
}

/// Of the literals only.
pub(super) fn single_precision(program: &mut Program) {
    let round = |constant: &mut Constant| {
        if let Constant::Real(value) = constant {
            *value = (*value as f32).into();
        }
    };
    let fills = program.variables.iter_mut().flat_map(|variable| &mut variable.initial);
    fills.flat_map(|fill| &mut fill.values).for_each(round);
    rewrite::expressions(program, |expression| {
        if let ExpressionKind::Constant(constant) = &mut expression.kind {
            round(constant);
        }
    });
}

fn exchange<Value: Copy + PartialEq>(value: &mut Value, one: Value, other: Value) {
    if *value == one || *value == other {
        *value = if *value == one { other } else { one };
    }
}

pub(super) fn other_real_format(program: &mut Program) {
    rewrite::statements(program, |statement| {
        if let StatementKind::Write { format, .. } = statement {
            exchange(format, OutputFormat::Shortest, OutputFormat::SixDecimals);
        }
    });
}

pub(super) fn other_division_by_zero(program: &mut Program) {
    rewrite::expressions(program, |expression| {
        if let Expression {
            kind: ExpressionKind::Arithmetic(operator, ..),
            type_: Type::Real,
            ..
        } = expression
        {
            exchange(operator, Divide, CheckedDivide);
        }
    });
}

pub(super) fn other_logic(program: &mut Program) {
    rewrite::expressions(program, |expression| {
        if let ExpressionKind::Logic(operator, ..) = &mut expression.kind {
            exchange(operator, Logic::And, Logic::EagerAnd);
            exchange(operator, Logic::Or, Logic::EagerOr);
        }
    });
}

pub(super) fn char_holds_any_int(program: &mut Program) {
    rewrite::expressions(program, |expression| {
        if let ExpressionKind::Convert(conversion @ Conversion::ToChar, _) = &mut expression.kind {
            *conversion = Conversion::Widen;
        }
    });
}

fn step_of(count: &Count) -> Expression {
    integer(if count.direction == Direction::Up { 1 } else { -1 })
}

pub(super) fn counter_ends_past_the_bound(program: &mut Program) {
    let variables = program.variables.clone();
    rewrite::blocks(program, |block| {
        for index in (0..block.len()).rev() {
            if let StatementKind::Count(count) = &block[index].kind {
                let counter = whole(&variables, count.counter);
                let next = arithmetic(counter.clone().load(), Add, step_of(count));
                block.insert(index + 1, assignment(counter, next));
            }
        }
    });
}

pub(super) fn bound_left_out(program: &mut Program) {
    rewrite::statements(program, |statement| {
        if let StatementKind::Count(count) = statement {
            count.last = arithmetic(count.last.clone(), Subtract, step_of(count));
        }
    });
}

pub(super) fn hidden_counter(Program { variables, procedures, .. }: &mut Program) {
    for (owner, Procedure { body, locals, .. }) in (0..).map(ProcedureId).zip(procedures) {
        rewrite::in_block(body, &mut |block| {
            for statement in block {
                if let StatementKind::Count(count) = &mut statement.kind {
                    let shown = whole(variables, count.counter);
                    count.counter = rewrite::local_like(variables, locals, owner, count.counter);
                    count.body.insert(0, assignment(shown, whole(variables, count.counter).load()));
                }
            }
        });
    }
}

pub(super) fn negative_count_fails(program: &mut Program) {
    rewrite::statements(program, |statement| {
        if let StatementKind::Times { count, .. } = statement {
            *count =
                guarded(count.clone(), (count.clone(), Comparison::GreaterOrEqual, integer(0)));
        }
    });
}

pub(super) fn copy_in_and_out(program: &mut Program) {
    let mut copies = Vec::new();
    let Program { variables, procedures, .. } = program;
    for (owner, procedure) in (0..).map(ProcedureId).zip(procedures) {
        for &parameter in &procedure.parameters {
            if variables[parameter.index()].binding == Binding::Reference {
                let copy = rewrite::local_like(variables, &mut procedure.locals, owner, parameter);
                copies.push((owner, parameter, copy));
            }
        }
    }
    for (owner, parameter, copy) in copies {
        rewrite::places(program, |place| exchange(&mut place.variable, parameter, copy));
        let [parameter, copy] = [parameter, copy].map(|id| whole(&program.variables, id));
        let copy_out = assignment(parameter.clone(), copy.clone().load());
        let body = &mut program.procedures[owner.index()].body;
        rewrite::in_block(body, &mut |block| {
            let leaves = |statement: &Statement| matches!(statement.kind, StatementKind::Return(_));
            if let Some(index) = block.iter().position(leaves) {
                block.insert(index, copy_out.clone());
            }
        });
        body.insert(0, assignment(copy, parameter.load()));
        body.push(copy_out);
    }
}

pub(super) fn dirty_memory(program: &mut Program) {
    let holds_ints = |variable: &&mut Variable| *variable.type_.innermost() == Type::Int;
    for variable in program.variables.iter_mut().filter(holds_ints) {
        let (values, times) = (vec![Constant::Int(77)], variable.type_.cells() as u32);
        if variable.initial.is_empty() {
            variable.initial = vec![Fill { values, padding: 0, times }];
        }
    }
}

pub(super) fn locals_keep_their_values(program: &mut Program) {
    rewrite::blocks(program, |block| {
        block.retain(|statement| !matches!(statement.kind, StatementKind::Reset(_)));
    });
}

fn read_as(program: &mut Program, units: &[InputUnit], instead: InputUnit) {
    rewrite::expressions(program, |expression| {
        if let ExpressionKind::Read(unit) = &mut expression.kind
            && units.contains(unit)
        {
            *unit = instead;
        }
    });
}

pub(super) fn reads_take_lines(program: &mut Program) {
    read_as(program, &[InputUnit::Number, InputUnit::Item], InputUnit::Line);
}

pub(super) fn getchar_skips_white_space(program: &mut Program) {
    read_as(program, &[InputUnit::Byte], InputUnit::Item);
}

pub(super) fn indexes_from_one(program: &mut Program) {
    rewrite::places(program, |place| {
        for step in &mut place.steps {
            if let Step::Index(index) = step {
                *index = arithmetic(index.clone(), Subtract, integer(1));
            }
        }
    });
}

pub(super) fn line_end_after_each_value(program: &mut Program) {
    rewrite::blocks(program, |block| {
        for index in (0..block.len()).rev() {
            if let Statement { kind: StatementKind::Write { .. }, span } = block[index] {
                let value = Expression::constant(Constant::Int(b'\n'.into()), Type::Char, span);
                let kind = StatementKind::Write { value, format: OutputFormat::Byte };
                block.insert(index + 1, Statement { kind, span });
            }
        }
    });
}
