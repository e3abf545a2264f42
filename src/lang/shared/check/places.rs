//! Typing variables, elements and fields.

use super::{Checker, convert};
use crate::ast::{Place, Step, Type, VariableId};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, ExpressionKind as Syntax};
use crate::source::Span;

impl<'source> Checker<'source> {
    /// A place that is read as a whole.
    pub fn value_place(&mut self, syntax: &parse::Expression<'source>) -> Option<Place> {
        let place = self.rules.place(self, syntax)?;
        if place.type_.as_array().is_some() && !self.rules.has_array_values() {
            let error = MISSING_INDEX.at(place.span).with("name", self.text(place.span));
            return self.reject(error.hint(&INDEX_EACH_DIMENSION));
        }
        Some(place)
    }

    /// A place that is written as a whole.
    pub fn target(&mut self, syntax: &parse::Expression<'source>) -> Option<Place> {
        let place = self.value_place(syntax)?;
        if self.program[place.variable].constant {
            return self.reject(self.about(CONSTANT_CHANGED.at(place.span), place.variable));
        }
        Some(place)
    }

    /// Names a variable in an error, and points at its declaration.
    pub fn about(&self, error: Diagnostic, variable: VariableId) -> Diagnostic {
        let variable = &self.program[variable];
        error.with("name", &variable.name).label(variable.span, &DECLARED_HERE)
    }

    pub fn variable_place(&self, variable: VariableId, span: Span) -> Place {
        Place { variable, steps: Box::default(), type_: self.program[variable].type_.clone(), span }
    }

    /// What [`super::Rules::place`] does unless a language says otherwise.
    pub fn plain_place(&mut self, syntax: &parse::Expression<'source>) -> Option<Place> {
        match &syntax.kind {
            Syntax::Name(name) => {
                self.resolve_variable(name).map(|variable| self.variable_place(variable, name.span))
            }
            Syntax::Index(array, index) => self.element(array, index, syntax.span),
            Syntax::Field(record, field) => {
                let record = self.plain_place(record)?;
                self.field(record, field)
            }
            _ => None,
        }
    }

    fn element(
        &mut self,
        array: &parse::Expression<'source>,
        index: &parse::Expression<'source>,
        span: Span,
    ) -> Option<Place> {
        let (array, index) = (self.plain_place(array), self.expression(index));
        let (array, index) = (array?, index?);
        let Some(element) = array.type_.as_array().map(|array| array.element.clone()) else {
            let error = TOO_MANY_INDEXES.at(span).with("name", self.text(array.span));
            return self.reject(error.with("found", self.type_name(&array.type_)));
        };
        if !self.rules.is_index(&index.type_) {
            return self
                .reject(BAD_INDEX.at(index.span).with("found", self.type_name(&index.type_)));
        }
        Some(array.then(Step::Index(convert(index, &Type::Int)), element, span))
    }

    fn field(&self, place: Place, name: &Token) -> Option<Place> {
        let error = || {
            NO_SUCH_FIELD
                .at(name.span)
                .with("name", name.text)
                .with("found", self.type_name(&place.type_))
        };
        let Type::Record(record) = &place.type_ else { return self.reject(error()) };
        let Some(position) = record.position_of(name.text) else {
            if name.is_placeholder() {
                return None;
            }
            self.context.note_unknown(name);
            return self.reject(error());
        };
        let (type_, span) = (record.fields[position].type_.clone(), place.span.to(name.span));
        Some(place.then(Step::Field(position), type_, span))
    }
}
