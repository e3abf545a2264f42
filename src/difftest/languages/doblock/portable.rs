//! Keeps each `do` to one line, and clear of a `while` that could be read as its clause.

use std::collections::BTreeSet;

use crate::difftest::tree::*;

pub(super) fn rewrite(tree: &mut SourceTree) {
    loop {
        tree.edit_bodies(separate_whiles);
        let long = tree.procedures.iter().enumerate().find_map(|(owner, procedure)| {
            Some((
                owner,
                all_in(&procedure.body).into_iter().find(|each| is_long_do(each))?.clone(),
            ))
        });
        let Some((owner, statement)) = long else { return };
        move_body_to_block(tree, owner, statement);
    }
}

fn separate_whiles(body: &mut Body) {
    for position in 1..body.len() {
        if matches!(body[position - 1].kind, Kind::Call(_) | Kind::Loop(Loop::Once, _))
            && let Kind::Loop(control, _) = &mut body[position].kind
            && let Loop::While(condition) = control
        {
            *control = Loop::DoWhile(condition.clone());
        }
    }
}

fn is_long_do(statement: &Statement) -> bool {
    let Kind::Loop(control, body) = &statement.kind else { return false };
    let is_one_line = match &body[..] {
        [] => true,
        [only] => !matches!(only.kind, Kind::If(..) | Kind::Loop(..) | Kind::Show(_)),
        _ => false,
    };
    !is_one_line && !matches!(control, Loop::While(_))
}

/// The new block takes by reference each of `owner`'s variables that the body names.
fn move_body_to_block(tree: &mut SourceTree, owner: ProcedureId, statement: Statement) {
    let Statement { id, kind: Kind::Loop(control, body) } = statement else { return };
    let places = all_in(&body).into_iter().flat_map(Statement::places);
    let named: BTreeSet<_> = places.map(|place| place.variable).collect();
    let shared: Vec<_> =
        tree.procedures[owner].variables().filter(|id| named.contains(id)).collect();

    let mut block = SourceTree::new(tree.profile);
    block.procedures.push(Procedure { body, ..Procedure::default() });
    for &variable in &shared {
        tree.variables[variable].constant = false;
        let Variable { element, sizes, .. } = tree[variable].clone();
        let parameter =
            tree.add(Variable { sizes, binding: Binding::Reference, ..Variable::new(element) });
        block.rename(variable, parameter);
        block.procedures[MAIN].parameters.push(parameter);
    }
    let arguments = shared.into_iter().map(Expression::variable).collect();
    let call = Statement {
        id: tree.unused_id(),
        kind: Kind::Call(Call { procedure: tree.procedures.len(), arguments }),
    };
    let short = Statement { id, kind: Kind::Loop(control, vec![call]) };
    tree.rewrite(|old| (old.id == id).then(|| vec![short.clone()]));
    tree.procedures.append(&mut block.procedures);
}
