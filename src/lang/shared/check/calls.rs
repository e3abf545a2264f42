//! Typing calls and their arguments.

use super::Checker;
use crate::ast::{
    Argument, Binding, Call, Expression, ExpressionKind, Place, ProcedureId, Type, VariableId,
};
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse;
use crate::source::Span;

impl<'source> Checker<'source> {
    /// A call of any procedure, with or without a result.
    pub fn call(
        &mut self,
        name: &Token,
        arguments: &[parse::Expression<'source>],
        span: Span,
    ) -> Option<Expression> {
        let procedure = self.resolve_procedure(name)?;
        self.call_with(procedure, name, arguments, span, Self::argument)
    }

    /// A call whose arguments `pass` matches with their parameters.
    pub fn call_with(
        &mut self,
        procedure: ProcedureId,
        name: &Token,
        arguments: &[parse::Expression<'source>],
        span: Span,
        mut pass: impl FnMut(&mut Self, &parse::Expression<'source>, VariableId) -> Option<Argument>,
    ) -> Option<Expression> {
        let (expected, found) = (self.program[procedure].parameters.len(), arguments.len());
        if expected != found {
            let error = ARGUMENT_COUNT.at(name.span).with("name", name.text);
            let error = error.with("expected", expected).with("found", found);
            return self.reject(error.label(self.program[procedure].span, &DECLARED_HERE));
        }
        // Every argument is checked before any error is passed on.
        let mut passed = Vec::with_capacity(found);
        for (position, argument) in arguments.iter().enumerate() {
            let parameter = self.program[procedure].parameters[position];
            passed.push(
                (self.program[parameter].type_ != Type::Void)
                    .then(|| pass(self, argument, parameter))
                    .flatten(),
            );
        }
        self.callers.extend(self.procedure);
        let call = Call {
            procedure,
            arguments: passed.into_iter().collect::<Option<_>>()?,
            span: name.span,
        };
        Some(Expression {
            kind: ExpressionKind::Call(call),
            type_: self.program[procedure].result.clone(),
            span,
        })
    }

    /// An argument for a parameter that takes a copy or a reference.
    pub fn argument(
        &mut self,
        syntax: &parse::Expression<'source>,
        parameter: VariableId,
    ) -> Option<Argument> {
        let wanted = self.program[parameter].type_.clone();
        if self.program[parameter].binding == Binding::Value {
            let value = self.expression(syntax)?;
            return self
                .citing(self.rules.argument_clause(), |checker| checker.coerce(value, &wanted))
                .map(Argument::Value);
        }
        let place = self.aliased(syntax)?;
        if place.type_ != wanted {
            let error = REFERENCE_TYPE.at(place.span).with("expected", self.type_name(&wanted));
            return self
                .reject(error.with("found", self.type_name(&place.type_)).hint(&COPY_TO_VARIABLE));
        }
        Some(Argument::Reference(place))
    }

    /// A place that a parameter may become another name for.
    pub fn aliased(&mut self, syntax: &parse::Expression<'source>) -> Option<Place> {
        if syntax.is_place() {
            let place = self.rules.place(self, syntax)?;
            if !self.program[place.variable].constant {
                return Some(place);
            }
        } else {
            self.expression(syntax)?;
        }
        let error = REFERENCE_TO_VALUE.at(syntax.span).with("name", self.text(syntax.span));
        self.reject(error.hint(&COPY_TO_VARIABLE))
    }
}
