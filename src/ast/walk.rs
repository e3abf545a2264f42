//! Visiting a tree without matching on every kind of node.

use super::{Argument, Expression, ExpressionKind, Place, Statement, StatementKind, Step};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node<'tree> {
    Statement(&'tree Statement),
    Expression(&'tree Expression),
    Place(&'tree Place),
}

impl<'tree> Node<'tree> {
    /// Visits this node and then everything inside it, in source order.
    pub fn walk(self, visit: &mut impl FnMut(Self)) {
        visit(self);
        self.for_each_child(&mut |child| child.walk(visit));
    }

    /// Visits the nodes directly inside this one, in source order.
    pub fn for_each_child(self, visit: &mut dyn FnMut(Self)) {
        match self {
            Self::Statement(statement) => statement_children(statement, visit),
            Self::Expression(expression) => expression_children(expression, visit),
            Self::Place(place) => {
                for step in &place.steps {
                    if let Step::Index(index) = step {
                        visit(Self::Expression(index));
                    }
                }
            }
        }
    }
}

fn statement_children<'tree>(statement: &'tree Statement, visit: &mut dyn FnMut(Node<'tree>)) {
    let block = |block: &'tree [Statement]| block.iter().map(Node::Statement);
    match &statement.kind {
        StatementKind::Assign { target, value } => {
            visit(Node::Place(target));
            visit(Node::Expression(value));
        }
        StatementKind::Evaluate(value)
        | StatementKind::Return(Some(value))
        | StatementKind::Write { value, .. } => visit(Node::Expression(value)),
        StatementKind::Reset(_) | StatementKind::Return(None) => {}
        StatementKind::If { arms, otherwise } => {
            for arm in arms {
                visit(Node::Expression(&arm.condition));
                block(&arm.body).for_each(&mut *visit);
            }
            block(otherwise).for_each(visit);
        }
        StatementKind::While { condition: control, body }
        | StatementKind::Times { count: control, body } => {
            visit(Node::Expression(control));
            block(body).for_each(visit);
        }
        StatementKind::Repeat { body, condition } => {
            block(body).for_each(&mut *visit);
            visit(Node::Expression(condition));
        }
        StatementKind::Count(count) => {
            visit(Node::Expression(&count.first));
            visit(Node::Expression(&count.last));
            block(&count.body).for_each(visit);
        }
    }
}

fn expression_children<'tree>(expression: &'tree Expression, visit: &mut dyn FnMut(Node<'tree>)) {
    match &expression.kind {
        ExpressionKind::Constant(_) | ExpressionKind::Read(_) => {}
        ExpressionKind::Load(place) => visit(Node::Place(place)),
        ExpressionKind::Address(place) => visit(Node::Place(place)),
        ExpressionKind::Convert(_, operand)
        | ExpressionKind::Negate(operand)
        | ExpressionKind::Not(operand) => visit(Node::Expression(operand)),
        ExpressionKind::Arithmetic(_, left, right)
        | ExpressionKind::Compare(_, left, right)
        | ExpressionKind::Logic(_, left, right)
        | ExpressionKind::Concatenate(left, right) => {
            visit(Node::Expression(left));
            visit(Node::Expression(right));
        }
        ExpressionKind::Call(call) => {
            for argument in &call.arguments {
                visit(match argument {
                    Argument::Value(value) => Node::Expression(value),
                    Argument::Reference(place) => Node::Place(place),
                });
            }
        }
    }
}
