//! Visiting and rewriting a tree without matching on every kind of statement.

use std::collections::BTreeSet;

use super::*;

/// The parts of a node, shared or exclusive as the node is.
macro_rules! parts {
    (bodies of $kind:expr) => {
        match $kind {
            Kind::If(arms, otherwise) => {
                IntoIterator::into_iter(arms).map(|(_, body)| body).chain([otherwise]).collect()
            }
            Kind::Loop(_, body) => vec![body],
            _ => Vec::new(),
        }
    };
    (places and values of $kind:expr) => {
        match $kind {
            Kind::Assign(place, value)
            | Kind::Update(place, _, value)
            | Kind::Loop(Loop::For { counter: place, first: value, .. }, _) => {
                (vec![place], vec![value])
            }
            Kind::AssignAll(places, value) => (Vec::from_iter(places), vec![value]),
            Kind::Point(pointer, source) => (vec![pointer, source], Vec::new()),
            Kind::Get(_, place, _) | Kind::Put(_, place) => (vec![place], Vec::new()),
            Kind::If(arms, _) => {
                (Vec::new(), IntoIterator::into_iter(arms).map(|(test, _)| test).collect())
            }
            Kind::Loop(Loop::Varying { counter, first, last, .. }, _) => {
                (vec![counter], vec![first, last])
            }
            Kind::Loop(
                Loop::While(value) | Loop::Repeat(value) | Loop::DoWhile(value) | Loop::Times(value),
                _,
            )
            | Kind::Return(Some(value))
            | Kind::Show(value) => (Vec::new(), vec![value]),
            Kind::Call(Call { arguments, .. }) => (Vec::new(), Vec::from_iter(arguments)),
            Kind::Loop(Loop::Once, _) | Kind::Return(None) => (Vec::new(), Vec::new()),
        }
    };
    (indexes of $place:expr) => {{
        let Place { steps, .. } = $place;
        IntoIterator::into_iter(steps).filter_map(|step| match step {
            Step::Index(index) => Some(index),
            Step::Field(_) => None,
        })
    }};
    (expressions of $kind:expr) => {{
        let (places, values) = parts!(places and values of $kind);
        places.into_iter().flat_map(|place| parts!(indexes of place)).chain(values).collect()
    }};
}

impl SourceTree {
    /// Every statement, outer ones first.
    pub fn statements(&self) -> Vec<&Statement> {
        self.procedures.iter().flat_map(|procedure| all_in(&procedure.body)).collect()
    }

    /// Every expression, outer ones first, in the order of [`Self::edit_expressions`].
    pub fn expressions(&self) -> Vec<&Expression> {
        let roots = self.statements().into_iter().flat_map(Statement::expressions);
        roots.flat_map(Expression::all).collect()
    }

    /// Replaces each statement for which `replacement` has some.
    pub fn rewrite(&mut self, mut replacement: impl FnMut(&Statement) -> Option<Body>) {
        self.edit_bodies(|body| {
            let statements = std::mem::take(body).into_iter();
            body.extend(statements.flat_map(|old| replacement(&old).unwrap_or_else(|| vec![old])));
        });
    }

    pub fn remove(&mut self, is_removed: impl Fn(&Statement) -> bool) {
        self.edit_bodies(|body| body.retain(|statement| !is_removed(statement)));
    }

    pub fn edit_bodies(&mut self, mut edit: impl FnMut(&mut Body)) {
        self.procedures.iter_mut().for_each(|each| edit_bodies(&mut each.body, &mut edit));
    }

    pub fn edit_statements(&mut self, mut edit: impl FnMut(&mut Statement)) {
        self.procedures.iter_mut().for_each(|each| edit_statements(&mut each.body, &mut edit));
    }

    pub fn edit_expressions(&mut self, mut edit: impl FnMut(&mut Expression)) {
        self.edit_statements(|statement| {
            let roots: Vec<_> = parts!(expressions of &mut statement.kind);
            roots.into_iter().for_each(|root| root.edit(&mut edit))
        });
    }

    pub fn edit_places(&mut self, mut edit: impl FnMut(&mut Place)) {
        self.edit_statements(|statement| {
            let (places, _) = parts!(places and values of &mut statement.kind);
            places.into_iter().for_each(&mut edit)
        });
        self.edit_expressions(|expression| {
            if let Expression::Load(place) = expression {
                edit(place);
            }
        });
    }

    pub fn edit_calls(&mut self, mut edit: impl FnMut(&mut Call)) {
        self.edit_statements(|statement| {
            if let Kind::Call(call) = &mut statement.kind {
                edit(call);
            }
        });
        self.edit_expressions(|expression| {
            if let Expression::Call(call) = expression {
                edit(call);
            }
        });
    }

    /// Makes every statement that names `old` name `new`.
    pub fn rename(&mut self, old: VariableId, new: VariableId) {
        self.edit_places(|place| {
            if place.variable == old {
                place.variable = new;
            }
        });
    }

    /// Each variable as often as statements name it.
    pub fn mentions(&self) -> Vec<VariableId> {
        let places = self.statements().into_iter().flat_map(Statement::places);
        places.map(|place| place.variable).collect()
    }

    pub fn unused_id(&self) -> StatementId {
        self.statements().iter().map(|statement| statement.id + 1).max().unwrap_or_default()
    }

    /// Every declared variable. Fields are not included.
    pub fn declared(&self) -> impl Iterator<Item = VariableId> {
        self.globals.iter().copied().chain(self.procedures.iter().flat_map(Procedure::variables))
    }

    /// Those that no chain of calls from main leads to.
    pub fn unreachable_procedures(&self) -> Vec<ProcedureId> {
        let (mut reached, mut pending) = (BTreeSet::from([MAIN]), vec![MAIN]);
        while let Some(id) = pending.pop() {
            let calls = all_in(&self.procedures[id].body).into_iter().flat_map(Statement::calls);
            pending.extend(calls.map(|call| call.procedure).filter(|&id| reached.insert(id)));
        }
        (0..self.procedures.len()).filter(|id| !reached.contains(id)).collect()
    }

    /// Also removes the statements that call it. Its nested procedures move one level out, and
    /// later procedures are renumbered.
    pub fn remove_procedure(&mut self, removed: ProcedureId) {
        let Procedure { parent: outer, .. } = self.procedures.remove(removed);
        self.remove(|statement| statement.calls().iter().any(|call| call.procedure == removed));
        let moved = |id| if id == removed { outer } else { id - usize::from(id > removed) };
        self.edit_calls(|call| call.procedure = moved(call.procedure));
        self.procedures.iter_mut().for_each(|procedure| procedure.parent = moved(procedure.parent));
    }
}

impl Statement {
    pub fn bodies(&self) -> Vec<&Body> {
        parts!(bodies of &self.kind)
    }

    fn bodies_mut(&mut self) -> Vec<&mut Body> {
        parts!(bodies of &mut self.kind)
    }

    /// Like `places` and `calls`, this leaves out the statements nested in it.
    pub fn expressions(&self) -> Vec<&Expression> {
        parts!(expressions of &self.kind)
    }

    pub fn places(&self) -> Vec<&Place> {
        let (mut places, _) = parts!(places and values of &self.kind);
        places.extend(self.subexpressions().filter_map(|expression| match expression {
            Expression::Load(place) => Some(place),
            _ => None,
        }));
        places
    }

    pub fn calls(&self) -> Vec<&Call> {
        let own = if let Kind::Call(call) = &self.kind { Some(call) } else { None };
        let inner = self.subexpressions().filter_map(|expression| match expression {
            Expression::Call(call) => Some(call),
            _ => None,
        });
        own.into_iter().chain(inner).collect()
    }

    fn subexpressions(&self) -> impl Iterator<Item = &Expression> {
        self.expressions().into_iter().flat_map(Expression::all)
    }
}

impl Expression {
    /// Itself, and then all inside it.
    pub fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.operands().into_iter().flat_map(Self::all)).collect()
    }

    pub fn has_call(&self) -> bool {
        match self {
            Self::Literal(_) => false,
            Self::Load(place) => parts!(indexes of place).any(Self::has_call),
            Self::Unary(_, operand) => operand.has_call(),
            Self::Binary(_, operands) => operands.iter().any(Self::has_call),
            Self::Call(_) => true,
        }
    }

    pub fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Literal(_) => Vec::new(),
            Self::Load(place) => parts!(indexes of place).collect(),
            Self::Unary(_, operand) => vec![operand],
            Self::Binary(_, operands) => operands.iter().collect(),
            Self::Call(call) => call.arguments.iter().collect(),
        }
    }

    fn edit(&mut self, edit: &mut dyn FnMut(&mut Self)) {
        edit(self);
        match self {
            Self::Literal(_) => {}
            Self::Load(place) => parts!(indexes of place).for_each(|index| index.edit(edit)),
            Self::Unary(_, operand) => operand.edit(edit),
            Self::Binary(_, operands) => operands.iter_mut().for_each(|each| each.edit(edit)),
            Self::Call(call) => call.arguments.iter_mut().for_each(|each| each.edit(edit)),
        }
    }
}

/// Every statement of a body, outer ones first.
pub(in crate::difftest) fn all_in(body: &Body) -> Vec<&Statement> {
    let with_inner = |statement| {
        std::iter::once(statement).chain(Statement::bodies(statement).into_iter().flat_map(all_in))
    };
    body.iter().flat_map(with_inner).collect()
}

/// Inner ones first, so that what an edit adds is not edited.
fn edit_bodies(body: &mut Body, edit: &mut dyn FnMut(&mut Body)) {
    body.iter_mut().flat_map(Statement::bodies_mut).for_each(|inner| edit_bodies(inner, edit));
    edit(body);
}

fn edit_statements(body: &mut Body, edit: &mut dyn FnMut(&mut Statement)) {
    for statement in body {
        edit(statement);
        statement.bodies_mut().into_iter().for_each(|inner| edit_statements(inner, edit));
    }
}
