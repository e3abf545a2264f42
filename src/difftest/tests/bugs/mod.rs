//! Mistakes that a compiler might make, planted by rewriting the tree or the stack code.

mod doblock;
mod others;

pub(super) use self::doblock::*;
pub(super) use self::others::*;
use crate::ast::ExpressionKind::{Compare, Concatenate, Convert, Negate, Not};
use crate::ast::StatementKind::{Assign, Evaluate, If, Repeat, Return, Times, While, Write};
use crate::ast::*;

pub(super) struct Bug {
    pub in_tree: Box<dyn Fn(&mut Program) + Sync>,
    pub in_code: fn(String) -> String,
}

pub(super) fn none() -> Bug {
    in_tree(|_| {})
}

/// Passes a copy in the place of each reference to a scalar that `is_copied`.
fn through_copies(
    mut kind: StatementKind,
    new_local: NewLocal,
    is_copied: fn(&Place) -> bool,
    copies_out: bool,
) -> Vec<StatementKind> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    if let Evaluate(Expression { kind: ExpressionKind::Call(call), .. }) = &mut kind {
        for argument in &mut call.arguments {
            if let Argument::Reference(place) = argument
                && !place.type_.is_aggregate()
                && is_copied(place)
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

/// Gives the procedure being rewritten one more variable.
type NewLocal<'call> = &'call mut dyn FnMut(&Type) -> Place;
type Rewrite<'call> = &'call mut dyn FnMut(StatementKind) -> Vec<StatementKind>;

fn in_tree(plant: impl Fn(&mut Program) + Sync + 'static) -> Bug {
    Bug { in_tree: Box::new(plant), in_code: |code| code }
}

fn in_statements(
    plant: impl Fn(StatementKind, NewLocal) -> Vec<StatementKind> + Sync + 'static,
) -> Bug {
    in_tree(move |Program { variables, procedures, .. }| {
        for (Procedure { locals, body, .. }, owner) in procedures.iter_mut().zip(0..) {
            let mut new_local = |type_: &Type| {
                let id = VariableId(variables.len() as u32);
                let (name, span, constant, initial) = Default::default();
                variables.push(Variable {
                    name,
                    span,
                    type_: type_.clone(),
                    owner: Some(ProcedureId(owner)),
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
            While { body, .. } | Repeat { body, .. } | Times { body, .. } => {
                rewrite_block(body, rewrite)
            }
            StatementKind::Count(count) => rewrite_block(&mut count.body, rewrite),
            _ => {}
        }
        block.extend(rewrite(kind).into_iter().map(|kind| Statement { kind, span }));
    }
}

type Plant = fn(&Expression) -> Option<ExpressionKind>;

fn in_expressions(plant: Plant) -> Bug {
    in_statements(move |mut kind, _| {
        match &mut kind {
            If { arms, .. } => {
                arms.iter_mut().for_each(|arm| rewrite_expression(&mut arm.condition, plant))
            }
            Assign { value, .. }
            | While { condition: value, .. }
            | Write { value, .. }
            | Return(Some(value)) => rewrite_expression(value, plant),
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
        | Concatenate(left, right)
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
    Place { variable, steps: Box::default(), type_: type_.clone(), span: Default::default() }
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
