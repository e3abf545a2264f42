//! Runs a draft, and takes out each statement that would make it too long, stop it
//! unasked, or rest on a decision in a portable program.

use crate::difftest::languages;
use crate::difftest::oracle::{Halt, Prediction};
use crate::difftest::tree::*;

pub(super) fn prune(mut tree: SourceTree, portable: bool, may_fail: bool) -> SourceTree {
    remove_unwanted(&mut tree, portable, may_fail);
    if portable {
        pin_reals(&mut tree);
        remove_unwanted(&mut tree, portable, may_fail);
    }
    tree
}

/// Every round but the last removes a statement or makes one harmless, so this ends.
fn remove_unwanted(tree: &mut SourceTree, portable: bool, may_fail: bool) {
    loop {
        let mut decision_uses = Default::default();
        if portable {
            languages::make_portable(tree);
            decision_uses = languages::print(tree).decision_uses;
        }
        let prediction = Prediction::of(tree);
        let halt = prediction
            .halt
            .filter(|(halt, _)| *halt == Halt::GaveUp || !may_fail || prediction.output.is_empty());
        decision_uses.extend(prediction.decision_uses.iter().filter(|_| portable));
        let dependent = decision_uses.into_iter().filter_map(|(_, statement)| statement);
        let removed: Vec<_> = dependent.chain(halt.map(|(_, statement)| statement)).collect();
        if removed.is_empty() {
            return;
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
fn pin_reals(tree: &mut SourceTree) {
    let prediction = Prediction::of(tree);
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
