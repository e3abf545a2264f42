//! Variables and constants: their sizes (1.idconst) and initial values (4.1.2, 4.1.3).

use crate::ast::{Constant, ExpressionKind, Fill, Type};
use crate::diagnostic::Diagnostic;
use crate::lang::Meaning;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{Declaration, Initialiser, Word};
use crate::lang::shared::check::{Checker, constant_value};
use crate::lang::shared::lex::{TokenKind, quoted_text};

pub(super) fn declaration<'source>(
    checker: &mut Checker<'source>,
    declaration: &Declaration<'source>,
) {
    for declarator in &declaration.variables {
        let name = declarator.name;
        let scalar = checker.scalar(declaration.type_).filter(|_| !declarator.has_error);
        let type_ = sized(checker, scalar, &declarator.sizes);
        let initial = type_.as_ref().and_then(|type_| match &declarator.initialiser {
            Some(initialiser) => initial_value(checker, name, type_, initialiser),
            None if declaration.constant => checker.reject(
                CONSTANT_WITHOUT_VALUE.at(name.span).with("name", name.text).hint(&GIVE_VALUE),
            ),
            None => Some(Vec::new()),
        });
        // A constant without a value could give no size.
        let type_ = type_.filter(|_| initial.is_some() || !declaration.constant);
        if let Some(variable) = checker.declare_variable(name, type_) {
            let variable = checker.variable_mut(variable);
            (variable.constant, variable.initial) =
                (declaration.constant, initial.unwrap_or_default());
        }
    }
}

/// An array of `scalar` with these sizes, or with none the scalar itself.
pub(super) fn sized(checker: &mut Checker, scalar: Option<Type>, sizes: &[Word]) -> Option<Type> {
    let lengths: Vec<_> =
        sizes.iter().map(|size| Some((length(checker, size)?, size.span))).collect();
    checker.array_type(scalar?, &lengths.into_iter().collect::<Option<Vec<_>>>()?)
}

fn length(checker: &mut Checker, size: Word) -> Option<i32> {
    if !size.is_name() {
        return constant_value(&checker.program, &checker.literal(size)?);
    }
    let value = match checker.resolve(size)? {
        Meaning::Variable(variable) => Some(checker.variable_place(variable, size.span).load()),
        _ => None,
    };
    let length = value
        .filter(|value| value.type_ == Type::Int)
        .and_then(|value| constant_value(&checker.program, &value));
    length.or_else(|| {
        checker
            .reject(SIZE_NOT_CONSTANT.at(size.span).with("name", size.text).hint(&DECLARE_CONSTANT))
    })
}

fn initial_value(
    checker: &mut Checker,
    name: Word,
    type_: &Type,
    initialiser: &Initialiser,
) -> Option<Vec<Fill>> {
    let Initialiser { has_braces, literals, span } = initialiser;
    let reject = |error: Diagnostic| checker.reject(error.with("name", name.text));
    let is_array = type_.is_aggregate();
    let is_string = |literal: &&Word| literal.kind == TokenKind::String;
    if literals.iter().any(|literal| literal.kind == TokenKind::Invalid) {
        return None;
    }
    if let Some(string) = literals.iter().find(is_string) {
        if !is_array || *type_.innermost() != Type::Char {
            let error =
                STRING_NEEDS_CHAR_ARRAY.at(string.span).with("found", checker.type_name(type_));
            return reject(match quoted_text(string) {
                text if text.len() == 1 && *type_ == Type::Char => {
                    error.fix(string.span, format!("'{text}'")).hint(&CHARACTER_IN_APOSTROPHES)
                }
                _ => error,
            });
        }
        if let Some(odd) =
            literals.iter().find(|literal| is_string(literal) != is_string(&&literals[0]))
        {
            return reject(MIXED_INITIALISER.at(odd.span));
        }
        return strings(type_, literals).map_or_else(|error| reject(*error), Some);
    }
    match (is_array, has_braces) {
        (false, true) if literals.len() > 1 => return reject(BRACES_ON_SCALAR.at(*span)),
        (false, true) => return reject(BRACES_ON_SCALAR.at(*span).rewrite(literals[0].text)),
        (true, false) => {
            return reject(
                ARRAY_NEEDS_BRACES.at(*span).rewrite(format!("{{{}}}", literals[0].text)),
            );
        }
        _ => {}
    }
    let left_over = match left_over(type_.cells(), literals) {
        Ok(left_over) => left_over,
        Err(error) => return reject(*error),
    };
    let values = literals.iter().map(|literal| constant(checker, literal, type_.innermost()));
    let values: Vec<Constant> = values.collect::<Option<_>>()?;
    // 4.1.3.fill: the last value goes on to the end. Zero is there already.
    let last = values
        .last()
        .filter(|last| !matches!(last, Constant::Int(0) | Constant::Real(0.0)) && left_over > 0);
    let rest = last.map(|last| Fill { values: vec![last.clone()], padding: 0, times: left_over });
    Some([Fill { values, padding: 0, times: 1 }].into_iter().chain(rest).collect())
}

fn constant(checker: &mut Checker, literal: Word, type_: &Type) -> Option<Constant> {
    let value = checker.literal(literal)?;
    match checker.citing("3.2.d", |checker| checker.coerce(value, type_))?.kind {
        ExpressionKind::Constant(constant) => Some(constant),
        _ => None,
    }
}

/// Each string takes a row, and the last takes all that are left.
fn strings(type_: &Type, literals: &[Word]) -> Result<Vec<Fill>, Box<Diagnostic>> {
    let room = type_.dimensions().last().unwrap_or(1);
    let left_over = left_over(type_.cells() / u64::from(room), literals)?;
    let rows = literals.iter().enumerate().map(|(position, literal)| {
        let values: Vec<_> =
            quoted_text(literal).bytes().map(|byte| Constant::Int(byte.into())).collect();
        // 4.1.2: the string ends in a '\0'.
        let needed = values.len() as u32 + 1;
        if needed > room {
            return Err(STRING_TOO_LONG
                .at(literal.span)
                .with("needed", needed)
                .with("room", room)
                .hint(&LARGER_ROW)
                .into());
        }
        let times = if position + 1 == literals.len() { left_over.saturating_add(1) } else { 1 };
        Ok(Fill { padding: room - values.len() as u32, values, times })
    });
    rows.collect()
}

/// How many of `room` places the literals leave. 4.1.3.excess: they may not overrun.
fn left_over(room: u64, literals: &[Word]) -> Result<u32, Box<Diagnostic>> {
    match literals.get(usize::try_from(room).unwrap_or(usize::MAX)) {
        Some(excess) => Err(TOO_MANY_VALUES
            .at(excess.span)
            .with("room", room)
            .with("found", literals.len())
            .into()),
        None => Ok(u32::try_from(room - literals.len() as u64).unwrap_or(u32::MAX)),
    }
}
