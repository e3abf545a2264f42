//! Structs and variables. There are few, so that they often meet.

use super::Generator;
use super::swarm::Bias;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::*;

impl Generator {
    pub(super) fn declare_everything(&mut self) {
        if self.has(Constants) {
            self.declare_constants();
        }
        let ints = if self.has_bias(Bias::FewVariables) { 1..=2 } else { 1..=3 };
        let mut types = vec![Type::Int; self.random.u32(ints) as usize];
        types.extend(self.scalars().into_iter().filter(|&scalar| scalar != Type::Int));
        for _ in 0..if self.has(Structs) { self.random.u32(1..=2) } else { 0 } {
            let type_ = self.declare_struct();
            types.extend(vec![type_; self.random.u32(1..=2) as usize]);
        }
        for type_ in types {
            let variable = self.initialised(Variable::new(type_));
            self.add_global(variable);
        }
        for _ in 0..if self.has(Arrays) { self.random.u32(1..=2) } else { 0 } {
            let array = self.array();
            self.add_global(array);
        }
        for _ in 0..if self.has(Pointers) { self.random.u32(1..=2) } else { 0 } {
            let pointer = self.pointer();
            self.add_global(pointer);
        }
        let most = if self.swarm.is_hot { self.pick(&[2, 3]) } else { 4 };
        for id in 0..=if self.has(Procedures) { self.random.u32(1..=most) as usize } else { MAIN } {
            self.declare_procedure(id, false);
        }
        if self.has(Procedures) && self.has_bias(Bias::RealCalls) {
            self.declare_procedure(self.tree.procedures.len(), true);
        }
    }

    /// The first is an int that can size an array.
    fn declare_constants(&mut self) {
        let (size, other) = (Value::Int(self.random.i32(2..=5)), self.scalar());
        let mut values = vec![size];
        if other != Type::Bool && self.chance(60) {
            values.push(self.unsigned_literal(other));
        }
        for value in values {
            let (element, initial) = (value.type_(), Initial::Literals(vec![value]));
            self.add_global(Variable { constant: true, initial, ..Variable::new(element) });
        }
    }

    fn declare_struct(&mut self) -> Type {
        let earlier = self.struct_type().filter(|_| self.chance(60));
        let mut fields = Vec::from_iter(earlier.map(Variable::new));
        for _ in 0..self.random.u32(2..=3) - fields.len() as u32 {
            let sizes = match self.uses(Arrays, 25) {
                true if self.leans_to(Bias::LargeArrays, 70) => vec![self.pick(&[10, 13, 46, 50])],
                true => vec![self.random.i32(2..=3)],
                false => Vec::new(),
            };
            fields.push(Variable { sizes, ..Variable::new(self.scalar()) });
        }
        // A declaration groups its names by type, and the fields' order must be the text's.
        fields.sort_by_key(|field| field.element);
        let fields = fields.into_iter().map(|field| self.add(field)).collect();
        self.tree.structs.push(fields);
        Type::Struct(self.tree.structs.len() - 1)
    }

    pub(super) fn struct_type(&mut self) -> Option<Type> {
        self.pick_any(&Vec::from_iter((0..self.tree.structs.len()).map(Type::Struct)))
    }

    pub(super) fn local(&mut self) -> Variable {
        if self.uses(Arrays, 25) {
            return self.array();
        }
        if self.uses(Pointers, 25) {
            return self.pointer();
        }
        let element =
            self.struct_type().filter(|_| self.chance(20)).unwrap_or_else(|| self.scalar());
        let constant = self.uses(RichDeclarations, 10);
        self.initialised(Variable { constant, ..Variable::new(element) })
    }

    pub(super) fn pointer(&mut self) -> Variable {
        Variable { binding: Binding::Pointer, ..Variable::new(self.scalar()) }
    }

    fn array(&mut self) -> Variable {
        if let Some(element) = self.struct_type().filter(|_| self.chance(30)) {
            return Variable { sizes: vec![2], ..Variable::new(element) };
        }
        if self.has(ComputedIndexes) && self.leans_to(Bias::LargeArrays, 50) {
            return self.large_array();
        }
        let mut sizes = match self.random.u32(0..20) {
            9 if self.has(DoLoops) && self.non_portable_chance(100) => {
                vec![self.random.i32(17..=40)]
            }
            10 if self.has(Matrices) && self.non_portable_chance(100) => {
                vec![2, self.random.i32(1..=3), 2]
            }
            11.. if self.has(Matrices) => vec![self.random.i32(1..=3), self.random.i32(2..=4)],
            _ if self.has(ComputedIndexes) && self.hot_chance(70) => vec![self.random.i32(5..=16)],
            _ => vec![self.random.i32(1..=8)],
        };
        let named = self.tree.globals.first().copied().filter(|&id| self.tree[id].constant);
        let size_name = named.filter(|_| self.uses(RichDeclarations, 50));
        if let Some(constant) = size_name {
            sizes[0] = self.tree[constant].first_value().int();
        }
        let element = if self.uses(Chars, 20) { Type::Char } else { self.scalar() };
        let constant = self.uses(RichDeclarations, 8);
        self.initialised(Variable { sizes, size_name, constant, ..Variable::new(element) })
    }

    /// Its rows take a power of two in bytes. A compiler finds such a row by a shift.
    fn large_array(&mut self) -> Variable {
        let element = self.scalar();
        let element_bytes = match element {
            Type::Char | Type::Bool => 1,
            Type::Int => 4,
            _ => 8,
        };
        let row = self.pick(&[64, 256, 512, 512]) / element_bytes;
        let sizes = match self.uses(Matrices, 60) {
            true => vec![self.random.i32(2..=3), row],
            false => vec![row + self.pick(&[0, 1])],
        };
        let array = Variable { sizes, ..Variable::new(element) };
        if self.chance(40) { self.initialised(array) } else { array }
    }

    fn initialised(&mut self, variable: Variable) -> Variable {
        if !variable.constant && !self.uses(Initialisers, 70) {
            return variable;
        }
        let cells = self.tree.cells(variable.shape()) as i32;
        let row = variable.sizes.last().copied().unwrap_or(1);
        let initial = if variable.is_array()
            && variable.element == Type::Char
            && self.non_portable_chance(60)
        {
            let rows = 0..self.random.i32(1..=(cells / row).min(2));
            let mut string = |_| {
                let length = self.random.i32(0..=row.min(8)).min(row - 1);
                (0..length).map(|_| self.random.lowercase()).collect()
            };
            Initial::Strings(rows.map(&mut string).collect())
        } else {
            let most = cells.min(9);
            let count = self.random.i32(1..=most).max(self.random.i32(1..=most));
            Initial::Literals((0..count).map(|_| self.initial_literal(variable.element)).collect())
        };
        Variable { initial, ..variable }
    }

    fn initial_literal(&mut self, type_: Type) -> Value {
        match type_ {
            Type::Int if self.uses(Mixing, 15) => self.unsigned_literal(Type::Char),
            Type::Char | Type::Bool if self.uses(Mixing, 15) => self.unsigned_literal(Type::Int),
            _ => self.unsigned_literal(type_),
        }
    }

    /// The scalar types that this program has.
    fn scalars(&self) -> Vec<Type> {
        let others =
            [(Reals, Type::Real), (Chars, Type::Char), (Bools, Type::Bool), (Strings, Type::Text)];
        let others = others.into_iter().filter(|(feature, _)| self.has(*feature));
        std::iter::once(Type::Int).chain(others.map(|(_, type_)| type_)).collect()
    }

    pub(super) fn scalar(&mut self) -> Type {
        if self.chance(40) { Type::Int } else { self.pick(&self.scalars()) }
    }

    fn add_global(&mut self, variable: Variable) {
        let id = self.add(variable);
        self.tree.globals.push(id);
    }

    /// Only the statements that are given it name it.
    pub(super) fn add_private_global(&mut self, variable: Variable) -> VariableId {
        let id = self.add(variable);
        self.private_globals.push(id);
        id
    }

    /// A new scalar that is not in scope. It may be global, unless the procedure recurses.
    pub(super) fn private_variable(&mut self, type_: Type) -> VariableId {
        match self.summaries[self.procedure].depth.is_none() && self.chance(20) {
            true => self.add_private_global(Variable::new(type_)),
            false => self.add_local(Variable::new(type_)),
        }
    }

    /// Other statements do not name it unless it is also put in scope.
    pub(super) fn add_local(&mut self, variable: Variable) -> VariableId {
        let id = self.add(variable);
        self.tree.procedures[self.procedure].locals.push(id);
        id
    }

    pub(super) fn add(&mut self, variable: Variable) -> VariableId {
        self.index_limits.push(variable.sizes.clone());
        self.tree.add(variable)
    }
}
