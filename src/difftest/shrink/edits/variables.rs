//! Simpler declarations.

use super::edited;
use crate::difftest::generated_case::GeneratedCase;
use crate::difftest::tree::*;

pub(super) fn simplify(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let mut candidates = Vec::new();
    for id in tree.declared() {
        let old = &tree[id];
        let shorter = match &old.initial {
            Initial::Literals(literals) => [0, 1, literals.len() / 2]
                .map(|length| Initial::Literals(literals.iter().take(length).cloned().collect()))
                .to_vec(),
            Initial::Strings(strings) => {
                vec![Initial::Literals(Vec::new()), Initial::Strings(strings[..1].to_vec())]
            }
        };
        let plainer = [
            Variable { hides: None, ..old.clone() },
            Variable { size_name: None, ..old.clone() },
            Variable { binding: Binding::Value, ..old.clone() },
            Variable { constant: false, ..old.clone() },
            Variable { element: Type::Int, ..old.clone() },
        ];
        let simpler =
            shorter.into_iter().map(|initial| Variable { initial, ..old.clone() }).chain(plainer);
        candidates.extend(simpler.map(|new| edited(tree, |tree| tree.variables[id] = new)));
        candidates.extend(as_one_part(tree, id));
    }
    candidates
}

/// Makes an array or a struct just the first part of it that is named.
fn as_one_part(tree: &SourceTree, id: VariableId) -> Option<SourceTree> {
    let mut places = tree.statements().into_iter().flat_map(Statement::places);
    let (element, sizes) =
        places.find(|place| place.variable == id && !place.steps.is_empty())?.shape(tree);
    Some(edited(tree, |tree| {
        tree.variables[id] =
            Variable { sizes: sizes.to_vec(), binding: tree[id].binding, ..Variable::new(element) };
        tree.edit_places(|place| place.steps.retain(|_| place.variable != id));
    }))
}

pub(super) fn drop_fields(GeneratedCase { tree, .. }: &GeneratedCase) -> Vec<SourceTree> {
    let without = |removed: &VariableId| {
        edited(tree, |tree| {
            tree.structs.iter_mut().for_each(|fields| fields.retain(|id| id != removed))
        })
    };
    tree.structs.iter().flatten().map(without).collect()
}
