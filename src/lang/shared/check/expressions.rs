//! Typing expressions.

use super::{Checker, convert};
use crate::ast::{Constant, Expression, ExpressionKind, Place, Type};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::shared::parse::{self, Binary, ExpressionKind as Syntax, Unary};
use crate::source::Span;

impl<'source> Checker<'source> {
    /// An expression that has a value.
    pub fn expression(&mut self, syntax: &parse::Expression<'source>) -> Option<Expression> {
        match &syntax.kind {
            Syntax::Invalid => None,
            Syntax::Literal(token) => self.literal(token),
            Syntax::Group(inner) => self.expression(inner),
            Syntax::Name(_)
            | Syntax::Index(..)
            | Syntax::Field(..)
            | Syntax::Unary(Unary::Dereference, ..) => self.value_place(syntax).map(Place::load),
            Syntax::Call(call) => {
                let (name, arguments) = &**call;
                let call = self.call(name, arguments, syntax.span)?;
                match call.type_ {
                    Type::Void => self.reject(NO_RESULT.at(name.span).with("name", name.text)),
                    _ => Some(call),
                }
            }
            Syntax::Unary(Unary::Address, _, operand) => {
                self.target(operand).map(|place| place.address(syntax.span))
            }
            // 2147483648 is too large by itself, so the lowest integer is read whole.
            Syntax::Unary(Unary::Negate, _, operand) if matches!(operand.kind, Syntax::Literal(digits) if digits.text.trim_start_matches('0') == "2147483648" && digits.kind == TokenKind::Integer) => {
                Some(Expression::constant(Constant::Int(i32::MIN), Type::Int, syntax.span))
            }
            Syntax::Unary(operator, token, operand) => {
                let operand = self.expression(operand)?;
                self.unary(*operator, token, operand, syntax.span)
            }
            Syntax::Binary(operator, token, operands) => {
                let (left, right) = (self.expression(&operands[0]), self.expression(&operands[1]));
                self.binary(*operator, token, left?, right?, syntax.span)
            }
        }
    }

    /// An expression that is assigned, passed or returned as a `wanted`.
    pub fn expression_as(
        &mut self,
        syntax: &parse::Expression<'source>,
        wanted: &Type,
    ) -> Option<Expression> {
        let value = self.expression(syntax)?;
        self.coerce(value, wanted)
    }

    pub fn condition(&mut self, syntax: &parse::Expression<'source>) -> Option<Expression> {
        let value = self.expression(syntax)?;
        if self.rules.operand(Unary::Not, &value.type_).is_none() {
            let error = BAD_CONDITION.at(value.span).with("found", self.type_name(&value.type_));
            return self.reject(error.hint(&COMPARE_IT));
        }
        Some(convert(value, &Type::Bool))
    }

    pub fn literal(&self, token: &Token) -> Option<Expression> {
        if token.kind == TokenKind::Invalid || token.is_placeholder() {
            return None;
        }
        match self.rules.literal(token) {
            Ok((constant, type_)) => Some(Expression::constant(constant, type_, token.span)),
            Err(error) => self.reject(*error),
        }
    }

    pub fn is_compatible(&self, from: &Type, to: &Type) -> bool {
        from == to || self.rules.converts(from, to)
    }

    pub fn coerce(&self, value: Expression, wanted: &Type) -> Option<Expression> {
        if self.is_compatible(&value.type_, wanted) {
            return Some(convert(value, wanted));
        }
        let error = TYPE_MISMATCH.at(value.span).with("found", self.type_name(&value.type_));
        self.reject(self.advise(error.with("expected", self.type_name(wanted)), &value, wanted))
    }

    fn unary(
        &self,
        operator: Unary,
        token: &Token,
        operand: Expression,
        span: Span,
    ) -> Option<Expression> {
        let Some(type_) = self.rules.operand(operator, &operand.type_) else {
            let error = self.about_operator(BAD_OPERAND.at(span), token);
            return self.reject(error.with("found", self.type_name(&operand.type_)));
        };
        let operand = convert(operand, &type_);
        let kind = match operator {
            Unary::Negate => ExpressionKind::Negate(Box::new(operand)),
            Unary::Not => ExpressionKind::Not(Box::new(operand)),
            _ => return Some(operand),
        };
        Some(Expression { kind, type_, span })
    }

    pub fn binary(
        &self,
        operator: Binary,
        token: &Token,
        left: Expression,
        right: Expression,
        span: Span,
    ) -> Option<Expression> {
        let Some(common) = self.rules.operands(operator, &left.type_, &right.type_) else {
            let error = self.about_operator(BAD_OPERANDS.at(token.span), token);
            let error = error
                .with("left", self.type_name(&left.type_))
                .with("right", self.type_name(&right.type_));
            let is_right_odd = left.type_ == Type::Real || matches!(right.type_, Type::Pointer(_));
            let (odd, other) = if is_right_odd { (&right, &left) } else { (&left, &right) };
            let suits = self.rules.operands(operator, &other.type_, &other.type_).is_some();
            return self.reject(if suits { self.advise(error, odd, &other.type_) } else { error });
        };
        let (left, right) = (Box::new(convert(left, &common)), Box::new(convert(right, &common)));
        let (kind, type_) = match operator {
            Binary::Arithmetic(operator) => {
                (ExpressionKind::Arithmetic(operator, left, right), common)
            }
            Binary::Compare(operator) => {
                (ExpressionKind::Compare(operator, left, right), Type::Bool)
            }
            Binary::Logic(operator) => (ExpressionKind::Logic(operator, left, right), Type::Bool),
            Binary::Concatenate => (ExpressionKind::Concatenate(left, right), Type::Text),
        };
        Some(Expression { kind, type_, span })
    }

    pub fn about_operator(&self, error: Diagnostic, operator: &Token) -> Diagnostic {
        self.citing_word(error.with("operator", operator.text), operator)
    }

    pub(super) fn citing_word(&self, error: Diagnostic, word: &Token) -> Diagnostic {
        self.rules.clause_of_word(word).into_iter().fold(error, Diagnostic::clause)
    }

    /// Adds the way to make `value` fit `wanted`, or the reason that there is none.
    fn advise(&self, error: Diagnostic, value: &Expression, wanted: &Type) -> Diagnostic {
        let (sign, literal) = match &value.kind {
            ExpressionKind::Negate(operand) => ("-", &**operand),
            _ => ("", value),
        };
        match (&literal.kind, &literal.type_, wanted) {
            (ExpressionKind::Constant(Constant::Int(whole)), Type::Int, Type::Real) => {
                let error = error.fix(literal.span, format!("{whole}.0"));
                error.with("fix", format!("{sign}{whole}.0")).hint(&REAL_LITERAL)
            }
            _ => self.rules.advise(self, error, value, wanted),
        }
    }
}
