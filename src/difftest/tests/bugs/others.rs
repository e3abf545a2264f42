//! Bugs in what only the other four languages have.

use super::*;

pub fn whole_assignment_drops_the_last_field() -> Bug {
    in_statements(|kind, new_local| {
        let Assign { target, .. } = &kind else { return vec![kind] };
        let Type::Record(record) = &target.type_ else { return vec![kind] };
        let (last, type_) =
            (record.fields.len() - 1, &record.fields[record.fields.len() - 1].type_);
        let field = target.clone().then(Step::Field(last), type_.clone(), target.span);
        let old = new_local(type_);
        let keep = Assign { target: old.clone(), value: field.clone().load() };
        vec![keep, kind, Assign { target: field, value: old.load() }]
    })
}

pub fn references_to_fields_are_copied_in() -> Bug {
    let is_field = |place: &Place| matches!(place.steps.last(), Some(Step::Field(_)));
    in_statements(move |kind, new_local| through_copies(kind, new_local, is_field, false))
}

pub fn references_to_elements_are_copied_in() -> Bug {
    let is_element = |place: &Place| matches!(place.steps.last(), Some(Step::Index(_)));
    in_statements(move |kind, new_local| through_copies(kind, new_local, is_element, false))
}

/// Only a call with an effect can tell.
pub fn sums_are_evaluated_from_the_right() -> Bug {
    in_expressions(|expression| match &expression.kind {
        ExpressionKind::Arithmetic(Arithmetic::Add, left, right) if left.type_ == Type::Int => {
            Some(ExpressionKind::Arithmetic(Arithmetic::Add, right.clone(), left.clone()))
        }
        _ => None,
    })
}

pub fn early_returns_do_nothing() -> Bug {
    in_statements(|mut kind, _| {
        if let If { arms, .. } = &mut kind {
            arms[0].body.retain(|statement| !matches!(statement.kind, Return(_)));
        }
        vec![kind]
    })
}

/// The front ends pass what a nested procedure captures by reference, and nothing else.
pub fn captured_variables_are_copied() -> Bug {
    references_are_copied_in()
}

pub fn strings_are_joined_backwards() -> Bug {
    in_expressions(|expression| {
        let Concatenate(left, right) = &expression.kind else { return None };
        Some(Concatenate(right.clone(), left.clone()))
    })
}

pub fn strings_are_never_equal() -> Bug {
    in_expressions(|expression| match &expression.kind {
        Compare(comparison, left, _) if left.type_ == Type::Text => {
            Some(Compare(*comparison, int(0), int(1)))
        }
        _ => None,
    })
}

pub fn pointers_are_not_copied() -> Bug {
    in_statements(|kind, _| match &kind {
        Assign {
            value: Expression { kind: ExpressionKind::Load(_), type_: Type::Pointer(_), .. },
            ..
        } => Vec::new(),
        _ => vec![kind],
    })
}

pub fn pointers_point_at_copies() -> Bug {
    in_statements(|mut kind, new_local| {
        let Assign { value: Expression { kind: ExpressionKind::Address(place), .. }, .. } =
            &mut kind
        else {
            return vec![kind];
        };
        let copy = new_local(&place.type_);
        let original = std::mem::replace(&mut **place, copy.clone());
        vec![Assign { target: copy, value: original.load() }, kind]
    })
}

pub fn for_skips_equal_bounds() -> Bug {
    in_statements(|mut kind, _| {
        if let StatementKind::Count(count) = &mut kind {
            count.runs_on_equal_bounds = false;
        }
        vec![kind]
    })
}

pub fn repeat_tests_beforehand() -> Bug {
    in_statements(|kind, _| match kind {
        Repeat { body, condition } => vec![While { condition, body }],
        _ => vec![kind],
    })
}

pub fn else_never_runs() -> Bug {
    in_statements(|mut kind, _| {
        if let If { otherwise, .. } = &mut kind {
            otherwise.clear();
        }
        vec![kind]
    })
}

/// `LDI 0` for `false` beside `==`, where action #49 prescribes `LDB`.
pub fn compared_truths_are_loaded_as_numbers() -> Bug {
    in_expressions(|expression| match &expression.kind {
        Convert(Conversion::Widen, operand)
            if matches!(operand.kind, ExpressionKind::Constant(_)) =>
        {
            Some(operand.kind.clone())
        }
        _ => None,
    })
}

pub fn only_the_first_target_is_set() -> Bug {
    let in_code = |code: String| {
        let mut is_store = false;
        let lines = code.lines().map(|line| {
            let follows_store = std::mem::replace(&mut is_store, line.contains("STR"));
            let number: usize = line[1..line.find(',').unwrap()].parse().unwrap();
            match is_store && follows_store {
                true => format!("({number}, JMP, {})\n", number + 1),
                false => format!("{line}\n"),
            }
        });
        lines.collect()
    };
    Bug { in_code, ..none() }
}

pub fn remainder_divides() -> Bug {
    Bug { in_code: |code| code.replace("MOD", "DVI"), ..none() }
}

pub fn at_least_means_more() -> Bug {
    Bug { in_code: |code| code.replace("BGE", "BGR"), ..none() }
}
