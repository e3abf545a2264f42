//! Decisions followed-pointers and no-dangling: when a pointer is itself, and when it
//! is what it points at.

use super::messages::*;
use super::syntax::Word;
use crate::ast::{Argument, Expression, Place, StatementKind, Step, Type, VariableId};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;
use crate::lang::Meaning;
use crate::lang::shared::check::Checker;
use crate::lang::shared::parse::{self, ExpressionKind as Syntax, Unary};

/// A name or `*name` where a plain value is wanted: a pointer is followed.
pub(super) fn place<'source>(
    checker: &mut Checker<'source>,
    syntax: &parse::Expression<'source>,
) -> Option<Place> {
    let (name, star) = match &syntax.kind {
        Syntax::Unary(Unary::Dereference, star, name) => (&**name, Some(star)),
        _ => (syntax, None),
    };
    let place = checker.plain_place(name)?;
    match (place.type_.clone(), star) {
        (Type::Pointer(target), _) => {
            Some(place.then(Step::Follow, (*target).clone(), syntax.span))
        }
        (other, Some(star)) => checker.reject(
            checker
                .about_operator(BAD_OPERAND.at(syntax.span), star)
                .clause("3.3.5")
                .with("found", checker.type_name(&other)),
        ),
        (_, None) => Some(place),
    }
}

/// Explains an `&x` that stands where the value of `x` would do.
pub(super) fn advise(
    checker: &Checker,
    error: Diagnostic,
    value: &Expression,
    wanted: &Type,
) -> Diagnostic {
    match (&value.type_, checker.text(value.span).strip_prefix('&')) {
        (Type::Pointer(target), Some(name)) if **target == *wanted => {
            // No fix: whoever wrote `&` wanted the variable itself, and not its value.
            error.hint(&POINTER_IS_FOLLOWED).with("fix", name.trim_start()).hint(&USE_THE_VALUE)
        }
        _ => error,
    }
}

/// The name in `&x`, or in a bare `q` that is a pointer: the two ways to write an address.
pub(super) fn addressed<'source>(
    checker: &Checker,
    syntax: &parse::Expression<'source>,
) -> Option<Word<'source>> {
    match &syntax.ungrouped().kind {
        Syntax::Unary(Unary::Address, _, name) => name.as_name(),
        Syntax::Name(name) => is_pointer(checker, name).then_some(name),
        _ => None,
    }
}

pub(super) fn is_pointer(checker: &Checker, name: Word) -> bool {
    let meaning = checker.find(name.text).map(|symbol| &symbol.meaning);
    matches!(meaning, Some(Meaning::Variable(variable)) if matches!(checker.program[*variable].type_, Type::Pointer(_)))
}

/// The address that `&x`, a pointer or a plain variable stands for.
pub(super) fn address<'source>(
    checker: &mut Checker<'source>,
    syntax: &parse::Expression<'source>,
) -> Option<Expression> {
    let syntax = syntax.ungrouped();
    let (name, ampersand) = match &syntax.kind {
        Syntax::Unary(Unary::Address, ampersand, name) => (&**name, Some(ampersand)),
        _ => (syntax, None),
    };
    let place = checker.plain_place(name)?;
    match (&place.type_, ampersand) {
        (Type::Pointer(_), None) => Some(place.load()),
        (Type::Pointer(_), Some(ampersand)) => {
            let error = checker.about_operator(BAD_OPERAND.at(syntax.span), ampersand);
            checker.reject(error.with("found", checker.type_name(&place.type_)))
        }
        _ => Some(place.address(syntax.span)),
    }
}

/// `pointer := value`, where `value` is an address that comes from `source`.
pub(super) fn repoint<'source>(
    checker: &mut Checker<'source>,
    pointer: Word<'source>,
    source: Word,
    value: &parse::Expression<'source>,
) -> Option<StatementKind> {
    let target = checker.plain_place(&parse::Expression::leaf(pointer))?;
    let address = address(checker, value)?;
    let address = checker.coerce(address, &target.type_)?;
    let (outer, inner) = (checker.find(pointer.text)?, checker.find(source.text)?);
    if inner.depth > outer.depth {
        let error =
            DANGLING_POINTER.at(value.span).with("pointer", pointer.text).with("name", source.text);
        return checker.reject(error.label(inner.span, &DECLARED_HERE).hint(&DECLARE_FURTHER_OUT));
    }
    Some(StatementKind::Assign { target, value: address })
}

/// 3.4.9: a `^` parameter takes a pointer, an address, or a variable's address.
pub(super) fn argument<'source>(
    checker: &mut Checker<'source>,
    syntax: &parse::Expression<'source>,
    parameter: VariableId,
) -> Option<Argument> {
    let wanted = checker.program[parameter].type_.clone();
    let Type::Pointer(target) = &wanted else { return checker.argument(syntax, parameter) };
    if syntax.as_name().is_none() && addressed(checker, syntax).is_none() {
        checker.expression(syntax)?;
        let error = REFERENCE_TO_VALUE.at(syntax.span).with("name", checker.text(syntax.span));
        return checker.reject(error.hint(&COPY_TO_VARIABLE));
    }
    let address = address(checker, syntax)?;
    match &address.type_ {
        Type::Pointer(found) if found != target => {
            let error = REFERENCE_TYPE.at(syntax.span).with("expected", checker.type_name(target));
            checker.reject(error.with("found", checker.type_name(found)))
        }
        _ => Some(Argument::Value(address)),
    }
}
