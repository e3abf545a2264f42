//! Procedures: where each stands, what it takes and gives, and the outline of its body.

use super::budget::Budget;
use super::swarm::Bias;
use super::{Generator, Summary};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::*;

/// The steps that a hot program may spend in main, and in one call of a procedure. Most
/// procedures are cheap, so that the main loop can make many passes.
const MAIN_STEPS: u32 = 8_000;
const PROCEDURE_STEPS: &[u32] = &[60, 60, 60, 150, 600];
/// Making a frame takes about a step for so many cells.
const CELLS_PER_STEP: usize = 16;
/// A larger array starts with zeros.
const MAX_CELLS_FILLED: usize = 300;

impl Generator {
    pub(super) fn declare_procedure(&mut self, id: ProcedureId, must_recurse: bool) {
        let is_nested = id > 1 && !must_recurse && self.uses(NestedProcedures, 55);
        let parent = if is_nested { self.random.u32(1..id as u32) as usize } else { MAIN };
        let result = (id != MAIN && self.uses(Functions, 60)).then(|| {
            self.struct_type()
                .filter(|_| self.uses(WholeValues, 25))
                .unwrap_or_else(|| self.scalar())
        });
        self.procedure = id;
        self.tree.procedures.push(Procedure { parent, result, ..Procedure::default() });
        let takes_any = id != MAIN && self.has(Parameters);
        let percent = match self.swarm.is_hot {
            _ if must_recurse => 100,
            true if self.has_bias(Bias::FrequentRecursion) => 70,
            true => 8,
            false => 25,
        };
        let recurses = takes_any && self.uses(Recursion, percent);
        let depth = recurses.then(|| self.add_parameter(Variable::new(Type::Int)));
        let is_predicate =
            id != MAIN && self.leans_to(Bias::Predicates, if recurses { 25 } else { 80 });
        let flag = is_predicate.then(|| self.declare_flag());
        self.summaries.push(Summary { depth, max_depth: 4, flag, steps: 0 });
        let has_few_variables = self.has_bias(Bias::FewVariables);
        let counts: &[u32] = match self.leans_to(Bias::ManyParameters, 60) {
            true => &[7, 10],
            false if has_few_variables => &[0, 1, 1, 2],
            false => &[0, 1, 1, 2, 2, 2, 3, 4],
        };
        for _ in 0..if takes_any { self.pick(counts) } else { 0 } {
            self.parameter();
        }
        // Where procedures nest, main's variables and the globals share one scope.
        let may_hide = id != MAIN || !self.tree.profile.has(NestedProcedures);
        let locals = match (has_few_variables, id) {
            (true, _) => 0..=1,
            (false, MAIN) => 2..=4,
            (false, _) => 0..=2,
        };
        for _ in 0..self.random.u32(locals) {
            let hides = self.global_to_hide().filter(|_| may_hide && self.has(HidingLocals));
            let variable = Variable { hides, ..self.local() };
            self.add_local(variable);
        }
        if id != MAIN && self.has(Arrays) && self.leans_to(Bias::LargeFrames, 50) {
            let sizes = vec![if recurses && self.chance(30) { 3_000 } else { 260 }];
            let element = self.scalar();
            self.add_local(Variable { sizes, ..Variable::new(element) });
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

    pub(super) fn add_parameter(&mut self, variable: Variable) -> VariableId {
        let id = self.add(variable);
        self.tree.procedures[self.procedure].parameters.push(id);
        id
    }

    /// Points the pointers, and assigns first values in a language without initialisers.
    pub(super) fn first_assignments(&mut self) -> Body {
        let globals =
            self.scope.iter().filter(|id| self.procedure == MAIN && self.tree.globals.contains(id));
        let own: Vec<_> =
            globals.chain(&self.tree.procedures[self.procedure].locals).copied().collect();
        let mut body = Vec::new();
        for variable in own {
            if self.tree[variable].binding == Binding::Pointer {
                body.extend(self.point(variable, false).filter(|_| !self.uses(Errors, 10)));
            } else if self.swarm.is_hot {
                body.extend(self.first_values(variable));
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

    /// A hot program fills only main's variables, since a procedure would do so on every call.
    fn first_values(&mut self, id: VariableId) -> Body {
        let variable = &self.tree[id];
        let is_wanted = self.procedure == MAIN
            && !variable.initial.is_given()
            && self.tree.cells(variable.shape()) <= MAX_CELLS_FILLED;
        if is_wanted && self.chance(70) {
            self.for_each_cell(id.into(), Self::fill)
        } else {
            Vec::new()
        }
    }

    /// Gives a cell a literal, or in a loop a value that is scrambled from the counter.
    fn fill(&mut self, cell: Place) -> Statement {
        let (type_, int) = (cell.shape(&self.tree).0, Expression::int);
        let Some((counter, _)) = self.counters.last().filter(|_| self.budget.passes > 1) else {
            let value = Expression::Literal(self.literal(type_));
            return self.statement(Kind::Assign(cell, value));
        };
        let multiple =
            Operator::Multiply.of(Expression::variable(*counter), int(self.random.i32(5..100)));
        let modulus = self.pick(&[7, 23, 101]);
        let number = self.remainder(multiple, int(modulus));
        let value = match type_ {
            Type::Bool => Operator::Less.of(number, int(modulus / 2)),
            Type::Real if !self.has(Widening) => self.value_for(type_, 1),
            _ => number,
        };
        self.statement(Kind::Assign(cell, value))
    }

    pub(super) fn main_body(&mut self) -> Body {
        let mut body = Vec::new();
        for _ in 0..if self.has(Input) { self.random.u32(1..=3) } else { 0 } {
            body.extend(self.get());
        }
        body.extend(if self.swarm.is_hot { self.hot_work() } else { self.short_work() });
        let mut variables = self.scope.clone();
        variables.retain(|&id| !self.tree[id].constant);
        variables.into_iter().for_each(|variable| body.extend(self.show_all(variable)));
        body.extend(self.show_checksums());
        if self.uses(Errors, 40) {
            body.extend(self.failure());
        }
        body
    }

    /// What main does in a program that is not hot.
    fn short_work(&mut self) -> Body {
        let mut body = Vec::new();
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
        body
    }

    /// The seed is written first, so that there is output before any error.
    fn hot_work(&mut self) -> Body {
        self.budget = Budget::new(MAIN_STEPS);
        let state = self.random_state.expect("a hot program has one");
        let seed = Expression::int(self.random.i32(0..1_000_000));
        let mut body = vec![self.assign(state, seed), self.show(Expression::variable(state))];
        body.extend(self.main_loop());
        body.extend(self.statements(0..=1, 2));
        if self.uses(Extremes, 40) {
            body.extend(self.probe());
        }
        body
    }

    pub(super) fn procedure_body(&mut self) -> Body {
        let (id, is_hot) = (self.procedure, self.swarm.is_hot);
        let depth = self.summaries[id].depth;
        let limit = if is_hot { self.pick(PROCEDURE_STEPS) } else { u32::MAX };
        self.budget = Budget::new(limit);
        let locals = self.tree.procedures[id].locals.clone();
        let cells: usize =
            locals.iter().map(|&local| self.tree.cells(self.tree[local].shape())).sum();
        self.budget.spend((cells / CELLS_PER_STEP) as u32);

        // Short straight procedures are the ones that get inlined.
        let nesting = self.pick(if is_hot { &[1, 2] } else { &[0, 1, 2, 2] });
        let count = match (is_hot, depth) {
            (true, Some(_)) => 0..=1,
            (true, None) => 1..=3,
            (false, _) => 1..=4,
        };
        // Most predicates in real programs look for something.
        let mut body = match self.summaries[id].flag.is_some() && self.chance(70) {
            true => [self.search(nesting - 1), self.statements(0..=1, 0)].concat(),
            false => self.statements(count, nesting),
        };
        for child in Vec::from_iter(self.tree.children(id)) {
            body.extend(self.observed_call(child));
        }
        let mut branching = 0;
        if let Some(depth) = depth {
            branching =
                if is_hot { self.pick(&[1, 1, 2, 2, 3]) } else { 1 + u32::from(self.chance(20)) };
            body.extend(self.among_live_values(|this| this.recursion(depth, branching)));
            body.extend(self.statements(0..=2, 1));
        }
        if let Some(local) = self.pick_any(&locals).filter(|_| !self.hot_chance(50)) {
            let value = Expression::Load(self.scalar_in(local, 0));
            body.push(self.show(value));
        }
        body.extend(self.ending());
        if is_hot {
            let (max_depth, steps) = self.budget.recursion(branching);
            self.summaries[id] = Summary { max_depth, steps, ..self.summaries[id] };
        }
        body
    }
}
