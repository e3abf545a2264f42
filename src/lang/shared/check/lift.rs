//! Lifting nested procedures out: each outer variable that one reaches, itself or through
//! its calls, becomes a reference parameter. Engines then need no static links.

use indexmap::IndexMap;

use super::Checker;
use crate::ast::*;
use crate::diagnostic::catalog::{OUT_OF_MEMORY, TOO_MANY_CAPTURES};
use crate::memory;

/// The most arguments that lifting may add. Their number can be quadratic in the source.
const MAX_ADDED_ARGUMENTS: usize = 1_000_000;
/// What an added parameter takes, with its name and its places in the tables.
const PARAMETER_BYTES: usize = 400;

/// For one procedure: each outer variable that it needs, and the parameter that stands for it.
type Captures = IndexMap<VariableId, VariableId>;

impl Checker<'_> {
    pub(super) fn lift_captures(&mut self) -> Option<()> {
        if !self.has_captures {
            return Some(());
        }
        let (mut needs, callers) = outer_uses(&self.program);
        self.share_variables_of_main(&needs);

        let mut captures = vec![Captures::new(); self.program.procedures.len()];
        let mut added = 0;
        while let Some((procedure, outer)) = needs.pop() {
            let Variable { name, span, type_, owner, .. } = &self.program[outer];
            if owner.is_none_or(|owner| owner == procedure)
                || captures[procedure.index()].contains_key(&outer)
            {
                continue;
            }
            added += 1 + callers[procedure.index()].len();
            if added > MAX_ADDED_ARGUMENTS {
                return self.reject(TOO_MANY_CAPTURES.at(self.program[procedure].span));
            }
            if memory::claim(PARAMETER_BYTES).is_err() {
                return self.reject(OUT_OF_MEMORY.at(*span));
            }
            let (name, span, type_) = (name.clone(), *span, type_.clone());
            let parameter = self.inside(procedure, |checker| {
                checker.add_parameter(&name, span, type_, Binding::Reference)
            });
            captures[procedure.index()].insert(outer, parameter);
            needs.extend(callers[procedure.index()].iter().map(|&caller| (caller, outer)));
        }
        // The size of the source says nothing of how many arguments are added.
        if memory::claim(added * 2 * size_of::<Argument>()).is_err() {
            return self.reject(OUT_OF_MEMORY.at(self.program[self.program.main].span));
        }

        let Program { variables, procedures, .. } = &mut self.program;
        for (procedure, own) in procedures.iter_mut().zip(&captures) {
            Rewriter { variables, captures: &captures, own }.block(&mut procedure.body);
        }
        Some(())
    }

    /// `main` runs once, so the variables that it shares can simply be globals.
    fn share_variables_of_main(&mut self, needs: &[(ProcedureId, VariableId)]) {
        let Program { variables, globals, procedures, main } = &mut self.program;
        for (_, shared) in needs {
            variables[shared.index()].owner.take_if(|owner| owner == main);
        }
        let locals = &mut procedures[main.index()].locals;
        globals.extend(locals.extract_if(.., |local| variables[local.index()].owner.is_none()));
    }
}

/// Each mention of another procedure's variable, and each procedure's callers, one for each call.
fn outer_uses(program: &Program) -> (Vec<(ProcedureId, VariableId)>, Vec<Vec<ProcedureId>>) {
    let (mut needs, mut callers) = (Vec::new(), vec![Vec::new(); program.procedures.len()]);
    for (id, procedure) in (0..).map(ProcedureId).zip(&program.procedures) {
        let mut mention = |variable: VariableId| {
            if program[variable].owner.is_some_and(|owner| owner != id) {
                needs.push((id, variable));
            }
        };
        for statement in &procedure.body {
            Node::Statement(statement).walk(&mut |node| match node {
                Node::Place(place) => mention(place.variable),
                Node::Statement(Statement { kind: StatementKind::Count(count), .. }) => {
                    mention(count.counter)
                }
                Node::Expression(Expression { kind: ExpressionKind::Call(call), .. }) => {
                    callers[call.procedure.index()].push(id)
                }
                _ => {}
            });
        }
    }
    (needs, callers)
}

/// Makes one procedure use its new parameters, and pass on what its callees need.
struct Rewriter<'tree> {
    variables: &'tree [Variable],
    captures: &'tree [Captures],
    own: &'tree Captures,
}

impl Rewriter<'_> {
    fn own_name_for(&self, variable: VariableId) -> VariableId {
        self.own.get(&variable).copied().unwrap_or(variable)
    }

    fn block(&self, block: &mut Block) {
        for statement in block {
            match &mut statement.kind {
                StatementKind::Assign { target, value } => {
                    self.place(target);
                    self.expression(value);
                }
                StatementKind::Evaluate(value)
                | StatementKind::Return(Some(value))
                | StatementKind::Write { value, .. } => self.expression(value),
                StatementKind::Reset(_) | StatementKind::Return(None) => {}
                StatementKind::If { arms, otherwise } => {
                    for Arm { condition, body } in arms {
                        self.expression(condition);
                        self.block(body);
                    }
                    self.block(otherwise);
                }
                StatementKind::While { condition: control, body }
                | StatementKind::Repeat { body, condition: control }
                | StatementKind::Times { count: control, body } => {
                    self.expression(control);
                    self.block(body);
                }
                StatementKind::Count(count) => {
                    count.counter = self.own_name_for(count.counter);
                    self.expression(&mut count.first);
                    self.expression(&mut count.last);
                    self.block(&mut count.body);
                }
            }
        }
    }

    fn place(&self, place: &mut Place) {
        place.variable = self.own_name_for(place.variable);
        for step in &mut place.steps {
            if let Step::Index(index) = step {
                self.expression(index);
            }
        }
    }

    fn expression(&self, expression: &mut Expression) {
        match &mut expression.kind {
            ExpressionKind::Constant(_) | ExpressionKind::Read(_) => {}
            ExpressionKind::Load(place) => self.place(place),
            ExpressionKind::Address(place) => self.place(place),
            ExpressionKind::Convert(_, operand)
            | ExpressionKind::Negate(operand)
            | ExpressionKind::Not(operand) => self.expression(operand),
            ExpressionKind::Arithmetic(_, left, right)
            | ExpressionKind::Compare(_, left, right)
            | ExpressionKind::Logic(_, left, right)
            | ExpressionKind::Concatenate(left, right) => {
                self.expression(left);
                self.expression(right);
            }
            ExpressionKind::Call(call) => self.call(call),
        }
    }

    fn call(&self, call: &mut Call) {
        for argument in &mut call.arguments {
            match argument {
                Argument::Value(value) => self.expression(value),
                Argument::Reference(place) => self.place(place),
            }
        }
        for &outer in self.captures[call.procedure.index()].keys() {
            let type_ = self.variables[outer.index()].type_.clone();
            call.arguments.push(Argument::Reference(Place {
                variable: self.own_name_for(outer),
                steps: Box::default(),
                type_,
                span: call.span,
            }));
        }
    }
}
