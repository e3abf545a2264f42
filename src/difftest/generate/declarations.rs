//! Globals, blocks, parameters and locals. There are few, so that they often meet.

use super::Generator;
use crate::difftest::sketch::*;

impl Generator {
    pub(super) fn declare_everything(&mut self) {
        let Self { features, .. } = *self;
        if self.chance(40) {
            let mut size = Variable { constant: true, ..Variable::new(Scalar::Int) };
            size.initial = Initial::Literals(vec![Expression::int(self.random.i32(2..=5))]);
            self.add_global(size);
        }
        let mut scalars = vec![Scalar::Int; self.random.u32(1..=3) as usize];
        scalars.extend(self.scalars().into_iter().filter(|&scalar| scalar != Scalar::Int));
        for scalar in scalars {
            let variable = self.initialised(Variable::new(scalar));
            self.add_global(variable);
        }
        for _ in 0..if features.arrays { self.random.u32(1..=2) } else { 0 } {
            let array = self.array();
            self.add_global(array);
        }
        for block in 0..=if features.blocks { self.random.u32(1..=4) as usize } else { MAIN } {
            self.declare_block(block);
        }
    }

    fn declare_block(&mut self, block: BlockId) {
        self.block = block;
        self.sketch.blocks.push(Block::default());
        let recurses = block != MAIN && self.dares(25);
        let depth = recurses.then(|| self.add_parameter(Variable::new(Scalar::Int)));
        self.depths.push(depth);
        for _ in 0..if block == MAIN { 0 } else { self.pick(&[0, 1, 1, 2, 2, 2, 3, 4]) } {
            self.parameter();
        }
        for _ in 0..self.random.u32(0..=2) + if block == MAIN { 2 } else { 0 } {
            let mut variable = match self.features.arrays && self.chance(25) {
                true => self.array(),
                false => {
                    let variable =
                        Variable { constant: self.chance(10), ..Variable::new(self.scalar()) };
                    self.initialised(variable)
                }
            };
            variable.hides = self.global_to_hide();
            self.add_local(variable);
        }
    }

    /// An array parameter is modelled on an array that exists, so that it can be given one.
    fn parameter(&mut self) {
        let visible = self.sketch.globals.iter().chain(&self.sketch.blocks[MAIN].locals).copied();
        let arrays: Vec<_> =
            visible.filter(|&id| self.sketch[id].is_array() && !self.sketch[id].constant).collect();
        let hides = self.global_to_hide();
        match self.pick_any(&arrays).filter(|_| self.chance(35)) {
            Some(model) => {
                let Variable { scalar, sizes, size_name, .. } = self.sketch[model].clone();
                let mut limits = sizes.clone();
                for (dimension, limit) in limits.iter_mut().enumerate() {
                    let is_looser = if dimension == 0 { self.chance(50) } else { self.dares(50) };
                    *limit += if is_looser { self.random.i32(1..=6) } else { 0 };
                }
                let size_name = size_name.filter(|_| limits[0] == sizes[0]);
                let array = Variable { sizes: limits, size_name, hides, ..Variable::new(scalar) };
                let parameter = self.add_parameter(array);
                self.models[parameter] = sizes;
            }
            None => {
                let by_reference = self.chance(60);
                let variable = Variable { by_reference, hides, ..Variable::new(self.scalar()) };
                self.add_parameter(variable);
            }
        }
    }

    fn global_to_hide(&mut self) -> Option<VariableId> {
        let Block { parameters, locals, .. } = &self.sketch.blocks[self.block];
        let is_hidden = |global| {
            parameters.iter().chain(locals).any(|&id| self.sketch[id].hides == Some(global))
        };
        let globals = self.sketch.globals.iter().copied();
        let free: Vec<_> =
            globals.filter(|&id| !self.sketch[id].constant && !is_hidden(id)).collect();
        self.pick_any(&free).filter(|_| self.chance(8))
    }

    fn array(&mut self) -> Variable {
        let mut sizes = match self.random.u32(0..20) {
            0..9 => vec![self.random.i32(1..=8)],
            9 if self.dares(100) => vec![self.random.i32(17..=40)],
            10 if self.dares(100) => vec![2, self.random.i32(1..=3), 2],
            _ => vec![self.random.i32(1..=3), self.random.i32(2..=4)],
        };
        let named = self.sketch.globals.first().copied().filter(|&id| self.sketch[id].constant);
        let size_name = named.filter(|_| self.chance(50));
        if let Some(Initial::Literals(literals)) = size_name.map(|id| &self.sketch[id].initial)
            && let [Expression::Number(size)] = literals[..]
        {
            sizes[0] = size.int();
        }
        let scalar =
            if self.features.chars && self.chance(20) { Scalar::Char } else { self.scalar() };
        let array =
            Variable { sizes, size_name, constant: self.chance(8), ..Variable::new(scalar) };
        self.initialised(array)
    }

    fn initialised(&mut self, variable: Variable) -> Variable {
        if !variable.constant && self.chance(30) {
            return variable;
        }
        let (cells, row) = (variable.cells() as i32, variable.sizes.last().copied().unwrap_or(1));
        let initial = if variable.is_array() && variable.scalar == Scalar::Char && self.dares(60) {
            let rows = 0..self.random.i32(1..=(cells / row).min(2));
            let mut string = |_| {
                (0..self.random.i32(0..=row.min(8)).min(row - 1))
                    .map(|_| self.random.lowercase())
                    .collect()
            };
            Initial::Strings(rows.map(&mut string).collect())
        } else {
            let most =
                if self.features.portable && variable.sizes.len() > 1 { 1 } else { cells.min(9) };
            let count = self.random.i32(1..=most).max(self.random.i32(1..=most));
            Initial::Literals((0..count).map(|_| self.initial_literal(variable.scalar)).collect())
        };
        Variable { initial, ..variable }
    }

    /// An initialiser has no sign and no operator.
    fn initial_literal(&mut self, scalar: Scalar) -> Expression {
        let mixes = self.features.mixing && self.chance(15);
        match (scalar, mixes) {
            (Scalar::Bool, false) => Expression::int(self.random.i32(0..=1)),
            (Scalar::Char, false) | (Scalar::Int, true) => self.character(),
            (Scalar::Real, _) => Expression::real(
                Some(self.real_literal().abs()).filter(|value| value.is_finite()).unwrap_or(0.5),
            ),
            _ => Expression::int(self.int_literal().saturating_abs()),
        }
    }

    /// The types that this program has.
    fn scalars(&self) -> Vec<Scalar> {
        let features = self.features;
        let all = [
            (true, Scalar::Int),
            (features.reals, Scalar::Real),
            (features.chars, Scalar::Char),
            (features.bools, Scalar::Bool),
        ];
        all.into_iter().filter_map(|(has, scalar)| has.then_some(scalar)).collect()
    }

    pub(super) fn scalar(&mut self) -> Scalar {
        if self.chance(40) { Scalar::Int } else { self.pick(&self.scalars()) }
    }

    fn add_global(&mut self, variable: Variable) {
        let id = self.add(variable);
        self.sketch.globals.push(id);
    }

    fn add_parameter(&mut self, variable: Variable) -> VariableId {
        let id = self.add(variable);
        self.sketch.blocks[self.block].parameters.push(id);
        id
    }

    /// Other commands do not name it unless it is also put in scope.
    pub(super) fn add_local(&mut self, variable: Variable) -> VariableId {
        let id = self.add(variable);
        self.sketch.blocks[self.block].locals.push(id);
        id
    }

    fn add(&mut self, variable: Variable) -> VariableId {
        self.models.push(variable.sizes.clone());
        self.sketch.variables.push(variable);
        self.sketch.variables.len() - 1
    }
}
