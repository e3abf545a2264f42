//! A simpler statement in the place of each.

use super::edited;
use crate::difftest::generated_case::GeneratedCase;
use crate::difftest::tree::*;

pub(super) fn simplify(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let mut candidates = Vec::new();
    for statement in tree.statements() {
        let id = statement.id;
        let replaced = |body: Body| {
            edited(tree, |tree| tree.rewrite(|old| (old.id == id).then(|| body.clone())))
        };
        // The bug may lie in one of its expressions, and then nothing else need be shown.
        for value in statement.expressions() {
            let shown = Statement { id: tree.unused_id(), kind: Kind::Show(value.clone()) };
            let ending = matches!(statement.kind, Kind::Return(_)).then(|| statement.clone());
            let mut candidate = replaced([shown.clone()].into_iter().chain(ending).collect());
            candidate.remove(|other| {
                other.id != shown.id && matches!(other.kind, Kind::Show(_) | Kind::Put(..))
            });
            candidates.push(candidate);
        }
        candidates.extend(simpler(statement, tree).into_iter().map(replaced));
        if let Kind::Assign(target, Expression::Literal(value)) = &statement.kind
            && tree.profile.has(Feature::Initialisers)
        {
            let mut candidate = replaced(Vec::new());
            candidate.variables[target.variable].initial = Initial::Literals(vec![value.clone()]);
            candidates.push(candidate);
        }
    }
    candidates
}

fn simpler(statement: &Statement, tree: &SourceTree) -> Vec<Body> {
    let only = |kind| vec![Statement { id: statement.id, kind }];
    let mut simpler: Vec<_> =
        statement.bodies().into_iter().filter(|body| !body.is_empty()).cloned().collect();
    simpler.extend(statement.calls().into_iter().map(|call| only(Kind::Call(call.clone()))));
    let one_pass = |counter: &Place, value: &Expression, body: &Body| {
        [only(Kind::Assign(counter.clone(), value.clone())), body.clone()].concat()
    };
    match &statement.kind {
        Kind::If(arms, otherwise) if arms.len() > 1 => {
            simpler.extend((0..arms.len()).map(|removed| {
                only(Kind::If([&arms[..removed], &arms[removed + 1..]].concat(), otherwise.clone()))
            }))
        }
        Kind::If(arms, otherwise) if !otherwise.is_empty() => {
            let opposite = Unary::Not.of(arms[0].0.clone());
            simpler.push(only(Kind::If(vec![(opposite, otherwise.clone())], Vec::new())));
        }
        Kind::Loop(Loop::Varying { counter, first, last, .. }, body) => {
            simpler.extend([first, last].map(|bound| one_pass(counter, bound, body)));
        }
        Kind::Loop(Loop::For { counter, first, .. }, body) => {
            simpler.push(one_pass(counter, first, body))
        }
        Kind::Loop(Loop::While(condition), body) if tree.profile.has(Feature::DoLoops) => {
            simpler.push(only(Kind::Loop(Loop::DoWhile(condition.clone()), body.clone())))
        }
        Kind::Get(_, target, Some(datum)) => {
            simpler.push(only(Kind::Assign(target.clone(), Expression::Literal(datum.clone()))))
        }
        Kind::Update(target, _, value) => {
            simpler.push(only(Kind::Assign(target.clone(), value.clone())))
        }
        Kind::AssignAll(targets, value) if targets.len() > 1 => {
            simpler.extend((0..targets.len()).map(|removed| {
                only(Kind::AssignAll(
                    [&targets[..removed], &targets[removed + 1..]].concat(),
                    value.clone(),
                ))
            }))
        }
        _ => {}
    }
    simpler
}
