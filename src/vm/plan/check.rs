//! Checks the choice of lent parameters, in a walk of its own that does not use the survey.
//!
//! An array or record that is passed by value may be lent instead of copied. That relies on this:
//!
//! - The parameter is never written, passed by reference or pointed at.
//! - At each call, no later argument makes a call, which could change what is lent.
//! - The procedure, and each that it may call, writes only to its own variables and to
//!   global scalars.

use crate::ast::{
    Argument, Binding, Call, ExpressionKind, Node, ProcedureId, Program, StatementKind, Step,
    VariableId,
};

#[derive(Clone, Default)]
struct Effects {
    callees: Vec<ProcedureId>,
    /// A variable through which it may write to an array or record of a caller's.
    foreign_write: Option<VariableId>,
}

/// The error says what is wrong. That is a bug in doblock, never a mistake in the program.
pub(super) fn loans(program: &Program, lent: &[bool]) -> Result<(), String> {
    let borrowers = program.variables.iter().zip(lent).filter(|&(_, &is_lent)| is_lent);
    let mut pending: Vec<_> = borrowers.filter_map(|(parameter, _)| parameter.owner).collect();
    if pending.is_empty() {
        return Ok(());
    }
    let mut effects = vec![Effects::default(); program.procedures.len()];
    let mut exposed = Vec::new();
    for (id, procedure) in (0..).map(ProcedureId).zip(&program.procedures) {
        let mut visit = |node| note(program, id, node, &mut effects[id.index()], &mut exposed);
        procedure.body.iter().for_each(|statement| Node::Statement(statement).walk(&mut visit));
    }
    if let Some(&parameter) = exposed.iter().find(|variable| lent[variable.index()]) {
        return Err(format!("`{}` is lent, and may change", program[parameter].name));
    }
    while let Some(id) = pending.pop() {
        let Effects { callees, foreign_write } = std::mem::take(&mut effects[id.index()]);
        if let Some(variable) = foreign_write {
            return Err(format!("`{}` may be written during a loan", program[variable].name));
        }
        pending.extend(callees);
    }
    Ok(())
}

/// `exposed` takes the variables that `node` keeps from being lent.
fn note(
    program: &Program,
    within: ProcedureId,
    node: Node,
    effects: &mut Effects,
    exposed: &mut Vec<VariableId>,
) {
    let mut write = |id: VariableId, steps: &[Step]| {
        let variable = &program[id];
        let is_direct = variable.binding == Binding::Value && !steps.contains(&Step::Follow);
        if !(is_direct && (variable.owner == Some(within) || !variable.type_.is_aggregate())) {
            effects.foreign_write = Some(id);
        }
        exposed.push(id);
    };
    match node {
        Node::Statement(statement) => match &statement.kind {
            StatementKind::Assign { target, .. } => write(target.variable, &target.steps),
            StatementKind::Count(count) => write(count.counter, &[]),
            StatementKind::Reset(variables) => variables.iter().for_each(|&id| write(id, &[])),
            _ => {}
        },
        Node::Expression(expression) => match &expression.kind {
            ExpressionKind::Address(place) => exposed.push(place.variable),
            ExpressionKind::Call(call) => {
                effects.callees.push(call.procedure);
                note_arguments(program, call, exposed);
            }
            _ => {}
        },
        Node::Place(_) => {}
    }
}

fn note_arguments(program: &Program, call: &Call, exposed: &mut Vec<VariableId>) {
    let mut earlier = Vec::new();
    for (&parameter, argument) in program[call.procedure].parameters.iter().zip(&call.arguments) {
        let node = match argument {
            Argument::Value(value) => Node::Expression(value),
            Argument::Reference(place) => {
                exposed.push(place.variable);
                Node::Place(place)
            }
        };
        if !earlier.is_empty() {
            node.walk(&mut |inner| {
                if matches!(inner, Node::Expression(each) if matches!(each.kind, ExpressionKind::Call(_))) {
                    exposed.append(&mut earlier);
                }
            });
        }
        earlier.extend(program[parameter].type_.is_aggregate().then_some(parameter));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vm::testing::with_program;

    /// What the check says of lending `own`, whatever the plan would choose.
    fn lending_in(name: &str, text: &str) -> Result<(), String> {
        with_program(name, text, |program, _| {
            let lent: Vec<_> = program.variables.iter().map(|each| each.name == "own").collect();
            loans(program, &lent)
        })
    }

    fn lending(statement: &str, argument: &str) -> Result<(), String> {
        let text = format!(
            "int v[9], calls; \
             function int change() begin v[0] = 1; return 0; end function \
             function int relay() begin return change(); end function \
             function void fill(int byref target[9]) begin target[0] = 1; end function \
             function int get(int own[9], int i, int byref out) begin int local[9]; \
               {statement} return own[i]; end function \
             program begin print get(v, {argument}, v[0]); end program"
        );
        lending_in("p.pcs", &text)
    }

    #[test]
    fn a_loan_is_refused_if_the_argument_may_change() {
        assert_eq!(
            lending("calls += 1; i = 2; if i > 0 then int w[2]; local[i] = 1; end if", "0"),
            Ok(())
        );
        let changes = Err("`own` is lent, and may change".to_owned());
        for (statement, argument) in
            [("own[1] = 1;", "0"), ("fill(own);", "0"), ("", "1 + relay()")]
        {
            assert_eq!(lending(statement, argument), changes, "{statement}{argument}");
        }
        for (statement, name) in [("v[1] = 1;", "v"), ("out = 1;", "out"), ("i = relay();", "v")] {
            assert_eq!(
                lending(statement, "0"),
                Err(format!("`{name}` may be written during a loan"))
            );
        }
    }

    #[test]
    fn a_counter_and_what_is_pointed_at_may_change_too() {
        let counter = "block F with int block main int n do F with n endblock \
                       block F with int own do putint own varying own from 1 to 2 endblock";
        let pointer = "proc f(own int) { var p = &own; write(p) }; call f(1)";
        for (name, text) in [("p.dbk", counter), ("p.dtr", pointer)] {
            assert_eq!(lending_in(name, text), Err("`own` is lent, and may change".to_owned()));
        }
    }
}
