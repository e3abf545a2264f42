//! Procedures: where each stands, what it takes and gives, and the outline of its body.

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::*;

impl Generator {
    pub(super) fn declare_procedure(&mut self, id: ProcedureId) {
        let is_nested = id > 1 && self.uses(NestedProcedures, 55);
        let parent = if is_nested { self.random.u32(1..id as u32) as usize } else { MAIN };
        let result = (id != MAIN && self.uses(Functions, 60)).then(|| {
            self.struct_type()
                .filter(|_| self.uses(WholeValues, 25))
                .unwrap_or_else(|| self.scalar())
        });
        self.procedure = id;
        self.tree.procedures.push(Procedure { parent, result, ..Procedure::default() });
        let takes_any = id != MAIN && self.has(Parameters);
        let recurses = takes_any && self.uses(Recursion, 25);
        let depth = recurses.then(|| self.add_parameter(Variable::new(Type::Int)));
        self.depths.push(depth);
        for _ in 0..if takes_any { self.pick(&[0, 1, 1, 2, 2, 2, 3, 4]) } else { 0 } {
            self.parameter();
        }
        // Where procedures nest, main's variables and the globals share one scope.
        let may_hide = id != MAIN || !self.tree.profile.has(NestedProcedures);
        for _ in 0..self.random.u32(0..=2) + if id == MAIN { 2 } else { 0 } {
            let hides = self.global_to_hide().filter(|_| may_hide && self.has(HidingLocals));
            let variable = Variable { hides, ..self.local() };
            self.add_local(variable);
        }
    }

    /// An array or struct parameter is modelled on a variable, so that it can be given one.
    fn parameter(&mut self) {
        let visible = self.tree.globals.iter().chain(&self.tree.procedures[MAIN].locals).copied();
        let is_whole = |variable: &Variable| variable.is_array() || !variable.element.is_scalar();
        let wholes: Vec<_> =
            visible.filter(|&id| is_whole(&self.tree[id]) && !self.tree[id].constant).collect();
        let hides = self.global_to_hide().filter(|_| self.has(HidingParameters));
        let model =
            self.pick_any(&wholes).filter(|_| self.chance(35)).map(|id| self.tree[id].clone());
        let variable = match &model {
            Some(model) if self.has(OpenArrays) => self.open_array(model),
            Some(Variable { element, sizes, .. }) => {
                let sizes = sizes[usize::from(sizes.len() > 1 && self.chance(50))..].to_vec();
                let binding =
                    if self.uses(WholeValues, 50) { Binding::Value } else { Binding::Reference };
                Variable { sizes, binding, ..Variable::new(*element) }
            }
            None if self.uses(Pointers, 45) => self.pointer(),
            None => {
                let binding =
                    if self.uses(References, 60) { Binding::Reference } else { Binding::Value };
                Variable { binding, ..Variable::new(self.scalar()) }
            }
        };
        let parameter = self.add_parameter(Variable { hides, ..variable });
        if let Some(model) = model.filter(|_| self.has(OpenArrays)) {
            self.index_limits[parameter] = model.sizes;
        }
    }

    /// With limits that are now and then looser than the model's sizes.
    fn open_array(&mut self, model: &Variable) -> Variable {
        let mut sizes = model.sizes.clone();
        for (dimension, limit) in sizes.iter_mut().enumerate() {
            let is_looser =
                if dimension == 0 { self.chance(50) } else { self.non_portable_chance(50) };
            *limit += if is_looser { self.random.i32(1..=6) } else { 0 };
        }
        let size_name = model.size_name.filter(|_| sizes[0] == model.sizes[0]);
        Variable { sizes, size_name, binding: Binding::Reference, ..Variable::new(model.element) }
    }

    fn global_to_hide(&mut self) -> Option<VariableId> {
        let globals = self.tree.globals.iter().copied();
        let free: Vec<_> =
            globals.filter(|&id| !self.tree[id].constant && !self.is_hidden(id)).collect();
        self.pick_any(&free).filter(|_| self.chance(8))
    }

    fn add_parameter(&mut self, variable: Variable) -> VariableId {
        let id = self.add(variable);
        self.tree.procedures[self.procedure].parameters.push(id);
        id
    }

    /// Points the pointers, and stands in for initialisers in a language without them.
    pub(super) fn first_assignments(&mut self) -> Body {
        let globals =
            self.scope.iter().filter(|id| self.procedure == MAIN && self.tree.globals.contains(id));
        let own: Vec<_> =
            globals.chain(&self.tree.procedures[self.procedure].locals).copied().collect();
        let mut body = Vec::new();
        for variable in own {
            if self.tree[variable].binding == Binding::Pointer {
                body.extend(self.point(variable, false).filter(|_| !self.uses(Errors, 10)));
            } else if !self.has(Initialisers) && !self.tree[variable].constant {
                let percent = if self.may(Question::UnassignedVariable) { 55 } else { 100 };
                for place in self.cells_of(variable) {
                    let value = Expression::Literal(self.literal(place.shape(&self.tree).0));
                    body.extend(
                        self.chance(percent).then(|| self.statement(Kind::Assign(place, value))),
                    );
                }
            }
        }
        body
    }

    pub(super) fn main_body(&mut self) -> Body {
        let mut body = Vec::new();
        for _ in 0..if self.has(Input) { self.random.u32(1..=3) } else { 0 } {
            body.extend(self.get());
        }
        for child in Vec::from_iter(self.tree.children(MAIN)) {
            body.extend(self.statements(0..=2, 2));
            body.extend(self.observed_call(child));
        }
        // With no procedures to hold the rest, main is the whole program.
        body.extend(
            self.statements(if self.tree.procedures.len() > 1 { 2..=7 } else { 5..=12 }, 3),
        );
        for _ in 0..self.random.u32(0..=1) + u32::from(self.has(Extremes)) {
            body.extend(self.probe());
        }
        let mut variables = self.scope.clone();
        variables.retain(|&id| !self.tree[id].constant);
        variables.into_iter().for_each(|variable| body.extend(self.show_all(variable)));
        if self.uses(Errors, 40) {
            body.extend(self.failure());
        }
        body
    }

    pub(super) fn procedure_body(&mut self) -> Body {
        // Short straight procedures are the ones that get inlined.
        let nesting = self.pick(&[0, 1, 2, 2]);
        let mut body = self.statements(1..=4, nesting);
        for child in Vec::from_iter(self.tree.children(self.procedure)) {
            body.extend(self.observed_call(child));
        }
        if let Some(depth) = self.depths[self.procedure] {
            body.extend(self.recursion(depth));
            body.extend(self.statements(0..=2, 1));
        }
        if let Some(local) = self.pick_any(&self.tree.procedures[self.procedure].locals.clone()) {
            let value = Expression::Load(self.scalar_in(local, 0));
            body.push(self.show(value));
        }
        if self.tree.procedures[self.procedure].result.is_some() {
            body.push(self.return_statement());
        }
        body
    }

    pub(super) fn return_statement(&mut self) -> Statement {
        let value =
            self.tree.procedures[self.procedure].result.map(|result| self.value_for(result, 2));
        self.statement(Kind::Return(value))
    }
}
