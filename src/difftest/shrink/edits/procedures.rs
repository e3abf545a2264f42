//! Inlines procedures, and removes their results, nesting and parameters.

use super::edited;
use crate::difftest::generated_case::GeneratedCase;
use crate::difftest::tree::*;

/// Puts the body of a procedure in place of the only call of it from outside. With no such
/// call it goes at the end of main, as a compiler can fail on statements that never run.
pub(super) fn inline(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let inlined = |callee: ProcedureId| {
        let others = (0..tree.procedures.len()).filter(|&caller| caller != callee);
        let mut calls = others
            .flat_map(|caller| {
                all_in(&tree.procedures[caller].body).into_iter().map(move |each| (caller, each))
            })
            .filter(|(_, each)| each.calls().iter().any(|call| call.procedure == callee));
        match (calls.next(), calls.next()) {
            (None, _) => Some(edited(tree, |tree| {
                let body = take_body(tree, callee, MAIN);
                tree.procedures[MAIN].body.extend(body);
                tree.remove_procedure(callee);
            })),
            (Some((caller, Statement { id, kind: Kind::Call(call) })), None)
                if call.procedure == callee =>
            {
                Some(edited(tree, |tree| {
                    let mut body = pass_arguments(tree, call);
                    body.extend(take_body(tree, callee, caller));
                    tree.rewrite(|statement| (statement.id == *id).then(|| body.clone()));
                    tree.remove_procedure(callee);
                }))
            }
            _ => None,
        }
    };
    (1..tree.procedures.len()).filter_map(inlined).collect()
}

/// A parameter that is given a variable becomes that variable. Any other is assigned.
fn pass_arguments(tree: &mut SourceTree, call: &Call) -> Body {
    let (parameters, mut body) = (tree.procedures[call.procedure].parameters.clone(), Vec::new());
    for (parameter, argument) in parameters.into_iter().zip(&call.arguments) {
        match argument.as_variable() {
            Some(variable) => tree.rename(parameter, variable),
            None => {
                let id = tree.unused_id() + body.len() as StatementId;
                body.push(Statement { id, kind: Kind::Assign(parameter.into(), argument.clone()) });
            }
        }
    }
    body
}

/// Gives `heir` the variables of a procedure, and returns its body.
fn take_body(tree: &mut SourceTree, id: ProcedureId, new_owner: ProcedureId) -> Body {
    drop_result(tree, id);
    let mentions = tree.mentions();
    let procedure = std::mem::take(&mut tree.procedures[id]);
    tree.procedures[id].parent = procedure.parent;
    let variables =
        procedure.variables().filter(|id| procedure.locals.contains(id) || mentions.contains(id));
    variables.for_each(|variable| make_local(tree, variable, new_owner));
    procedure.body
}

fn make_local(tree: &mut SourceTree, id: VariableId, owner: ProcedureId) {
    let variable = &mut tree.variables[id];
    variable.hides = None;
    if variable.binding == Binding::Reference {
        variable.binding = Binding::Value;
    }
    tree.procedures[owner].locals.push(id);
}

fn drop_result(tree: &mut SourceTree, id: ProcedureId) {
    if tree.procedures[id].result.take().is_some() {
        let returns = all_in(&tree.procedures[id].body)
            .into_iter()
            .filter(|each| matches!(each.kind, Kind::Return(_)));
        let returns: Vec<_> = returns.map(|statement| statement.id).collect();
        tree.remove(|statement| returns.contains(&statement.id));
    }
}

/// Takes a function's result away, or moves a nested procedure one level out.
pub(super) fn flatten(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let simpler = |id: ProcedureId| {
        let outer = tree.procedures[tree.procedures[id].parent].parent;
        [
            edited(tree, |tree| drop_result(tree, id)),
            edited(tree, |tree| tree.procedures[id].parent = outer),
        ]
    };
    (1..tree.procedures.len()).flat_map(simpler).collect()
}

/// Makes a parameter a local, or has the procedure name the global that it is given.
pub(super) fn drop_parameters(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let (mut candidates, mentions) = (Vec::new(), tree.mentions());
    for (callee, procedure) in tree.procedures.iter().enumerate() {
        for (position, &parameter) in procedure.parameters.iter().enumerate() {
            let (mut without, mut given) = (tree.clone(), None);
            without.procedures[callee].parameters.remove(position);
            without.edit_calls(|call| {
                if call.procedure == callee {
                    given = given.or(call.arguments.remove(position).as_variable());
                }
            });
            if let Some(global) = given.filter(|given| tree.globals.contains(given)) {
                candidates.push(edited(&without, |tree| tree.rename(parameter, global)));
            }
            if mentions.contains(&parameter) {
                make_local(&mut without, parameter, callee);
            }
            candidates.push(without);
        }
    }
    candidates
}
