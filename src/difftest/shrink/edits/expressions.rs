//! Simpler expressions. Once an expression is replaced by its value, the statements that
//! computed that value can be removed.

use super::edited;
use crate::difftest::generated_case::GeneratedCase;
use crate::difftest::oracle::Prediction;
use crate::difftest::tree::*;

/// Fixes the variables of an expression at the values that they had on its last evaluation,
/// which is the one that matters when a run fails.
pub(super) fn freeze_variables(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let prediction = Prediction::with_values(tree);
    let (mut candidates, mut start) = (Vec::new(), 0);
    for root in tree.statements().into_iter().flat_map(Statement::expressions) {
        let (parts, mut positions) = (root.all(), 0..);
        let value_of = |variable| {
            let mention = parts.iter().find(|part| part.as_variable() == Some(variable))?;
            prediction.values(mention).map(|[_, last]| literal(last.clone()))
        };
        let within = start..start + parts.len();
        candidates.push(edited(tree, |tree| {
            tree.edit_expressions(|part| {
                if positions.next().is_some_and(|position| within.contains(&position))
                    && let Some(value) = part.as_variable().and_then(value_of)
                {
                    *part = value;
                }
            })
        }));
        start = within.end;
    }
    candidates
}

/// Puts a literal, or one of its operands, in the place of each expression.
pub(super) fn simplify(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let prediction = Prediction::with_values(tree);
    let mut candidates = Vec::new();
    for (position, expression) in tree.expressions().into_iter().enumerate() {
        let plainest = match expression.type_(tree) {
            Type::Text => Value::Text("a".into()),
            Type::Char => Value::Char(b'a'),
            type_ => Value::Int(1).converted(type_),
        };
        let seen = prediction.values(expression).into_iter().flatten().cloned();
        let literals = seen.chain([plainest]).filter(|_| !expression.is_whole(tree)).map(literal);
        for simpler in literals.chain(expression.operands().into_iter().cloned()) {
            let mut positions = 0..;
            candidates.push(edited(tree, |tree| {
                tree.edit_expressions(|old| {
                    if positions.next() == Some(position) {
                        *old = simpler.clone();
                    }
                })
            }));
        }
    }
    candidates
}

/// A char that cannot stand between apostrophes is given as its number.
fn literal(value: Value) -> Expression {
    Expression::Literal(match value {
        Value::Char(byte) if !byte.is_ascii_alphanumeric() => value.converted(Type::Int),
        _ => value,
    })
}
