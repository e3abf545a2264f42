//! Bodies, and the commands that are no loops. `room` is how many more levels may nest.

use super::Generator;
use crate::difftest::sketch::Operator::*;
use crate::difftest::sketch::*;

/// The cells of a larger array are shown as one checksum.
const MOST_CELLS_SHOWN: usize = 16;

impl Generator {
    pub(super) fn main_body(&mut self) -> Body {
        let mut body = Vec::new();
        for _ in 0..if self.features.input { self.random.u32(1..=3) } else { 0 } {
            body.extend(self.get());
        }
        for block in 1..self.sketch.blocks.len() {
            body.extend(self.commands(0..=2, 2));
            body.extend(self.call(block));
        }
        body.extend(self.commands(2..=7, 3));
        for _ in 0..self.random.u32(0..=1) + u32::from(self.features.edges) {
            body.extend(self.probe());
        }
        let mut variables = self.scope.clone();
        variables.retain(|&id| !self.sketch[id].constant);
        body.extend(variables.into_iter().flat_map(|id| self.show_all(id)).collect::<Vec<_>>());
        if self.features.errors && self.chance(40) {
            body.extend(self.failure());
        }
        body
    }

    pub(super) fn block_body(&mut self) -> Body {
        // Short straight blocks are the ones that get inlined.
        let room = self.pick(&[0, 1, 2, 2]);
        let mut body = self.commands(1..=4, room);
        if let Some(depth) = self.depths[self.block] {
            body.extend(self.recursion(depth));
            body.extend(self.commands(0..=2, 1));
        }
        if let Some(local) = self.pick_any(&self.sketch.blocks[self.block].locals.clone()) {
            let value = Expression::Load(self.place(local, 0));
            body.push(self.show(value));
        }
        body
    }

    pub(super) fn commands(&mut self, count: std::ops::RangeInclusive<u32>, room: u32) -> Body {
        (0..self.random.u32(count)).flat_map(|_| self.any(room).unwrap_or_default()).collect()
    }

    /// A command, with any others that it needs round it.
    fn any(&mut self, room: u32) -> Option<Body> {
        Some(match self.random.u32(0..100) {
            0..14 if room > 0 => vec![self.conditional(room - 1)],
            14..36 if room > 0 => self.any_loop(room - 1),
            36..48 => {
                let later: Vec<_> = (self.block + 1..self.sketch.blocks.len()).collect();
                let block = self.pick_any(&later)?;
                let mut body = self.call(block);
                body.extend(self.commands(0..=1, 0));
                body
            }
            48..64 => {
                let (scalar, depth) = (self.scalar(), self.pick(&[0, 0, 1, 2]));
                let value = if scalar == Scalar::Char {
                    self.integral(0)
                } else {
                    self.value_for(scalar, depth)
                };
                vec![self.show(value)]
            }
            64..67 if self.features.input => Vec::from_iter(self.get()),
            67..70 => vec![self.put()?],
            70..73 if self.block != MAIN || self.dares(15) => {
                let (condition, leave) = (self.condition(1), self.command(Kind::GoBack));
                vec![self.command(Kind::If(vec![(condition, vec![leave])], Vec::new()))]
            }
            73 => {
                let assignment = self.assignment()?;
                vec![self.command(Kind::Do(vec![assignment], Clause::Once))]
            }
            74..78 => self.probe(),
            78 if self.features.errors => self.failure(),
            _ => vec![self.assignment()?],
        })
    }

    fn assignment(&mut self) -> Option<Command> {
        let variable = self.target(|_| true)?;
        Some(self.assignment_to(variable))
    }

    pub(super) fn assignment_to(&mut self, variable: VariableId) -> Command {
        let (target, scalar) = (self.place(variable, 2), self.sketch[variable].scalar);
        let depth = self.pick(&[0, 1, 1, 2, 2, 3]);
        let value = if scalar != Scalar::Bool && self.chance(45) {
            // Building on the old value keeps an earlier slip from being overwritten.
            let change = self.value_for(scalar, depth.min(2));
            self.pick(&[Add, Add, Subtract, Multiply]).of(Expression::Load(target.clone()), change)
        } else {
            self.value_for(scalar, depth)
        };
        self.command(Kind::Assign(target, value))
    }

    pub(super) fn assign(&mut self, variable: VariableId, value: Expression) -> Command {
        self.command(Kind::Assign(variable.into(), value))
    }

    /// A variable to change. Seldom the counter of a loop under way.
    pub(super) fn target(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<VariableId> {
        let variable = self.variable_where(|variable| !variable.constant && suits(variable))?;
        let is_counting = self.counters.iter().any(|(counter, _)| *counter == variable);
        (!is_counting || self.dares(20)).then_some(variable)
    }

    fn conditional(&mut self, room: u32) -> Command {
        let arms = 0..self.pick(&[1, 1, 1, 2, 2, 3]);
        let arms = arms.map(|_| (self.condition(2), self.commands(1..=2, room))).collect();
        let otherwise = if self.chance(55) { self.commands(1..=2, room) } else { Vec::new() };
        self.command(Kind::If(arms, otherwise))
    }

    /// Ends in the call, unless there is no argument to suit some parameter.
    pub(super) fn call(&mut self, block: BlockId) -> Body {
        let depth = self.depths[block].map(|_| Expression::int(self.random.i32(0..=4)));
        self.call_with(block, depth).unwrap_or_default()
    }

    fn call_with(&mut self, block: BlockId, depth: Option<Expression>) -> Option<Body> {
        let (mut body, mut arguments) = (Vec::new(), Vec::new());
        if let Some(depth) = depth {
            arguments.push(self.add_local(Variable::new(Scalar::Int)));
            body.push(self.assign(arguments[0], depth));
        }
        for &parameter in &self.sketch.blocks[block].parameters.clone()[arguments.len()..] {
            arguments.push(self.argument(parameter, &arguments)?);
        }
        body.push(self.command(Kind::Call(block, arguments)));
        Some(body)
    }

    fn argument(&mut self, parameter: VariableId, earlier: &[VariableId]) -> Option<VariableId> {
        let (wanted, mixes) =
            (&self.sketch[parameter], self.features.mixing || self.features.portable);
        let suits = |&id: &VariableId| {
            let given = &self.sketch[id];
            let scalars = [given.scalar, wanted.scalar];
            let converts =
                mixes && scalars.contains(&Scalar::Int) && !scalars.contains(&Scalar::Real);
            given.sizes.len() == wanted.sizes.len()
                && given.sizes.iter().zip(&wanted.sizes).all(|(size, limit)| size <= limit)
                && !(wanted.is_alias() && given.constant)
                && (given.scalar == wanted.scalar || (converts && !wanted.is_alias()))
        };
        let counters =
            self.counters.iter().map(|(counter, _)| *counter).filter(|_| !wanted.is_alias());
        let suited: Vec<_> = self.scope.iter().copied().chain(counters).filter(suits).collect();
        let repeated: Vec<_> = earlier.iter().copied().filter(suits).collect();
        let apart = suited
            .iter()
            .copied()
            .filter(|id| !earlier.contains(id) && !self.sketch.globals.contains(id));
        let apart: Vec<_> = apart.collect();
        let preferred = match self.features.portable {
            true => self.pick_any(&apart),
            false => self.pick_any(&repeated).filter(|_| self.chance(35)),
        };
        preferred.or_else(|| self.pick_any(&suited))
    }

    /// A call, of this block or another that recurses, with less depth left.
    fn recursion(&mut self, depth: VariableId) -> Body {
        let recursing: Vec<_> =
            (0..self.depths.len()).filter(|&block| self.depths[block].is_some()).collect();
        let block = if self.chance(70) { self.block } else { self.pick(&recursing) };
        let less = Subtract.of(Expression::variable(depth), Expression::int(1));
        let mut calls = self.call_with(block, Some(less.clone())).unwrap_or_default();
        if self.chance(20) {
            calls.extend(self.call_with(block, Some(less)).unwrap_or_default());
        }
        let compared =
            |operator: Operator| operator.of(Expression::variable(depth), Expression::int(0));
        if self.chance(50) {
            return vec![self.command(Kind::If(vec![(compared(Greater), calls)], Vec::new()))];
        }
        let leave = vec![self.command(Kind::GoBack)];
        calls.insert(0, self.command(Kind::If(vec![(compared(LessOrEqual), leave)], Vec::new())));
        calls
    }

    fn get(&mut self) -> Option<Command> {
        let variable = self.target(|variable| !variable.is_array())?;
        let scalar = self.transferred_as(variable);
        let datum = match scalar {
            Scalar::Real => Value::Real(
                Some(self.real_literal()).filter(|value| value.is_finite()).unwrap_or(2.5),
            ),
            Scalar::Char if self.features.edges => {
                Value::Int((self.pick(b"a \n\t\xe9\xff") as i8).into())
            }
            Scalar::Char => Value::Int(self.pick(b"azAZ#").into()),
            _ => Value::Int(self.int_literal()),
        };
        let ends = (self.features.errors || scalar == Scalar::Char) && self.dares(10);
        Some(self.command(Kind::Get(scalar, variable, (!ends).then_some(datum))))
    }

    fn put(&mut self) -> Option<Command> {
        let variable = self.variable_where(|variable| !variable.is_array())?;
        let scalar = self.transferred_as(variable);
        let is_allowed = scalar != Scalar::Real || !self.features.portable;
        is_allowed.then(|| self.command(Kind::Put(scalar, variable)))
    }

    fn transferred_as(&mut self, variable: VariableId) -> Scalar {
        match (self.sketch[variable].scalar, self.features.mixing && self.chance(25)) {
            (Scalar::Int, true) => Scalar::Char,
            (Scalar::Char, true) | (Scalar::Bool, _) => Scalar::Int,
            (scalar, _) => scalar,
        }
    }

    /// A portable program writes ints only, and branches on anything else.
    pub(super) fn show(&mut self, value: Expression) -> Command {
        let condition = match value.scalar(&self.sketch) {
            Scalar::Bool if !self.features.mixing => value,
            Scalar::Real if self.features.portable => Equal.of(value.clone(), value),
            _ => return self.command(Kind::Show(value)),
        };
        let [yes, no] = [1, 0].map(|truth| vec![self.command(Kind::Show(Expression::int(truth)))]);
        self.command(Kind::If(vec![(condition, yes)], no))
    }

    fn show_all(&mut self, variable: VariableId) -> Body {
        let sizes = self.sketch[variable].sizes.clone();
        if self.sketch[variable].cells() > MOST_CELLS_SHOWN && sizes.len() == 1 {
            return self.checksum(variable);
        }
        let element = |mut cell: i32| {
            let mut indexes = vec![Expression::int(0); sizes.len()];
            for (index, size) in indexes.iter_mut().zip(&sizes).rev() {
                (*index, cell) = (Expression::int(cell % size), cell / size);
            }
            Expression::Load(Place { variable, indexes })
        };
        (0..sizes.iter().product()).map(element).map(|value| self.show(value)).collect()
    }
}
