//! Runs a draft, and removes each statement that would make it too long, stop it with an
//! unwanted error, or rest on a decision in a portable program.

use crate::difftest::languages;
use crate::difftest::oracle::{Options, Prediction};
use crate::difftest::tree::*;

/// An earlier error would end a hot program before anything in it was hot.
const MIN_HOT_STEPS: u32 = 300;

pub(super) fn prune(
    mut tree: SourceTree,
    portable: bool,
    may_fail: bool,
) -> (SourceTree, Prediction) {
    let skips_errors_until = match (may_fail, tree.is_hot) {
        (false, _) => u32::MAX,
        (true, true) => MIN_HOT_STEPS,
        (true, false) => 0,
    };
    let options =
        Options { skips_errors_until: Some(skips_errors_until), records_values: portable };
    let mut prediction = remove_unwanted(&mut tree, portable, options);
    if portable {
        pin_reals(&mut tree, &prediction);
        prediction = remove_unwanted(&mut tree, portable, options);
    }
    (tree, prediction)
}

/// Every round but the last removes a statement or makes one harmless, so this ends.
fn remove_unwanted(tree: &mut SourceTree, portable: bool, options: Options) -> Prediction {
    loop {
        let mut decision_uses = Default::default();
        if portable {
            languages::make_portable(tree);
            decision_uses = languages::print(tree).decision_uses;
        }
        let prediction = Prediction::with(tree, options);
        decision_uses.extend(prediction.decision_uses.iter().filter(|_| portable));
        let dependent = decision_uses.into_iter().filter_map(|(_, statement)| statement);
        let removed: Vec<_> = dependent.chain(prediction.unwanted.iter().copied()).collect();
        if removed.is_empty() {
            return prediction;
        }
        remove(tree, &removed);
    }
}

/// A function must still end in a `return`, which gets a value that cannot go wrong.
fn remove(tree: &mut SourceTree, removed: &[StatementId]) {
    tree.remove(|statement| removed.contains(&statement.id));
    for id in 0..tree.procedures.len() {
        let Procedure { result: Some(result), body, .. } = &tree.procedures[id] else { continue };
        if matches!(body.last(), Some(Statement { kind: Kind::Return(_), .. })) {
            continue;
        }
        let value = if result.is_scalar() {
            let value =
                if *result == Type::Char { Value::Char(b'a') } else { Value::zero(*result) };
            Expression::Literal(value)
        } else {
            let local = tree.add(Variable::new(*result));
            tree.procedures[id].locals.push(local);
            Expression::variable(local)
        };
        let ending = Statement { id: tree.unused_id(), kind: Kind::Return(Some(value)) };
        tree.procedures[id].body.push(ending);
    }
}

/// A portable program cannot write a real, and tests `x == x` instead. This puts on one
/// side the value that `x` turns out to have.
fn pin_reals(tree: &mut SourceTree, prediction: &Prediction) {
    tree.edit_expressions(|expression| {
        if let Expression::Binary(Operator::Equal, sides) = expression
            && sides[0] == sides[1]
            && let Some([Value::Real(value), _]) = prediction.values(&sides[1])
        {
            // Adding zero takes the sign off -0.0, which not every language can write.
            sides[1] = Expression::real(value + 0.0);
        }
    });
}
