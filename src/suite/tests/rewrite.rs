//! Changing a program in place, as text or as a tree.

use crate::ast::*;
use crate::lang::shared::lex::Token;
use crate::suite::case::Case;

/// The program with each token replaced, where `respell` gives a replacement.
pub(super) fn tokens(case: &Case, respell: fn(&Token) -> Option<String>) -> String {
    let mut text = case.program().to_owned();
    for token in case.language.lexicon.opening(case.program(), usize::MAX).iter().rev() {
        if let Some(replacement) = respell(token) {
            text.replace_range(token.span.range(), &replacement);
        }
    }
    text
}

/// Changes each list of statements, inner ones first.
pub(super) fn blocks(program: &mut Program, mut change: impl FnMut(&mut Block)) {
    program.procedures.iter_mut().for_each(|procedure| in_block(&mut procedure.body, &mut change));
}

pub(super) fn statements(program: &mut Program, mut change: impl FnMut(&mut StatementKind)) {
    blocks(program, |block| block.iter_mut().for_each(|statement| change(&mut statement.kind)));
}

/// Changes each expression, operands first.
pub(super) fn expressions(program: &mut Program, mut change: impl FnMut(&mut Expression)) {
    statements(program, |statement| in_statement(statement, &mut change, &mut |_| {}));
}

pub(super) fn places(program: &mut Program, mut change: impl FnMut(&mut Place)) {
    statements(program, |statement| in_statement(statement, &mut |_| {}, &mut change));
}

pub(super) fn in_block(block: &mut Block, change: &mut dyn FnMut(&mut Block)) {
    for statement in block.iter_mut() {
        match &mut statement.kind {
            StatementKind::If { arms, otherwise } => {
                arms.iter_mut().for_each(|arm| in_block(&mut arm.body, change));
                in_block(otherwise, change);
            }
            StatementKind::While { body, .. }
            | StatementKind::Repeat { body, .. }
            | StatementKind::Times { body, .. } => in_block(body, change),
            StatementKind::Count(count) => in_block(&mut count.body, change),
            _ => {}
        }
    }
    change(block);
}

type Change<'change, Part> = &'change mut dyn FnMut(&mut Part);

fn in_statement(statement: &mut StatementKind, value: Change<Expression>, place: Change<Place>) {
    let operands = match statement {
        StatementKind::Assign { target, value: operand } => {
            in_place(target, value, place);
            vec![operand]
        }
        StatementKind::Evaluate(operand)
        | StatementKind::Return(Some(operand))
        | StatementKind::Write { value: operand, .. }
        | StatementKind::While { condition: operand, .. }
        | StatementKind::Repeat { condition: operand, .. }
        | StatementKind::Times { count: operand, .. } => vec![operand],
        StatementKind::If { arms, .. } => arms.iter_mut().map(|arm| &mut arm.condition).collect(),
        StatementKind::Count(count) => vec![&mut count.first, &mut count.last],
        StatementKind::Reset(_) | StatementKind::Return(None) => Vec::new(),
    };
    operands.into_iter().for_each(|operand| in_expression(operand, value, place));
}

fn in_expression(expression: &mut Expression, value: Change<Expression>, place: Change<Place>) {
    match &mut expression.kind {
        ExpressionKind::Constant(_) | ExpressionKind::Read(_) => {}
        ExpressionKind::Load(inner) => in_place(inner, value, place),
        ExpressionKind::Address(inner) => in_place(inner, value, place),
        ExpressionKind::Convert(_, operand)
        | ExpressionKind::Negate(operand)
        | ExpressionKind::Not(operand) => in_expression(operand, value, place),
        ExpressionKind::Arithmetic(_, left, right)
        | ExpressionKind::Compare(_, left, right)
        | ExpressionKind::Logic(_, left, right)
        | ExpressionKind::Concatenate(left, right) => {
            [left, right].into_iter().for_each(|operand| in_expression(operand, value, place));
        }
        ExpressionKind::Call(call) => {
            for argument in &mut call.arguments {
                match argument {
                    Argument::Value(operand) => in_expression(operand, value, place),
                    Argument::Reference(inner) => in_place(inner, value, place),
                }
            }
        }
    }
    value(expression);
}

fn in_place(whole: &mut Place, value: Change<Expression>, place: Change<Place>) {
    for step in &mut whole.steps {
        if let Step::Index(index) = step {
            in_expression(index, value, place);
        }
    }
    place(whole);
}

pub(super) fn integer(value: i32) -> Expression {
    Expression::constant(Constant::Int(value), Type::Int, Default::default())
}

pub(super) fn arithmetic(left: Expression, operator: Arithmetic, right: Expression) -> Expression {
    let (type_, span) = (left.type_.clone(), left.span);
    Expression {
        kind: ExpressionKind::Arithmetic(operator, left.into(), right.into()),
        type_,
        span,
    }
}

pub(super) fn converted(value: Expression, conversion: Conversion, type_: Type) -> Expression {
    Expression { span: value.span, kind: ExpressionKind::Convert(conversion, value.into()), type_ }
}

/// An int that ends the run, by dividing by zero, unless the comparison holds.
pub(super) fn guarded(
    value: Expression,
    (left, comparison, right): (Expression, Comparison, Expression),
) -> Expression {
    let kind = ExpressionKind::Compare(comparison, left.into(), right.into());
    let holds = Expression { kind, type_: Type::Bool, span: value.span };
    arithmetic(value, Arithmetic::Divide, converted(holds, Conversion::Widen, Type::Int))
}

pub(super) fn whole(variables: &[Variable], variable: VariableId) -> Place {
    let Variable { type_, span, .. } = &variables[variable.index()];
    Place { variable, steps: Box::default(), type_: type_.clone(), span: *span }
}

pub(super) fn assignment(target: Place, value: Expression) -> Statement {
    Statement { span: target.span, kind: StatementKind::Assign { target, value } }
}

/// Adds a local like `model` to a procedure.
pub(super) fn local_like(
    variables: &mut Vec<Variable>,
    locals: &mut Vec<VariableId>,
    owner: ProcedureId,
    model: VariableId,
) -> VariableId {
    let (id, model) = (VariableId(variables.len() as u32), variables[model.index()].clone());
    variables.push(Variable { owner: Some(owner), binding: Binding::Value, ..model });
    locals.push(id);
    id
}
