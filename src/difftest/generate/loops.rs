//! The four loops, each with bounds that are likely to end it soon.

use std::ops::RangeInclusive;

use super::Generator;
use super::expressions::remainder;
use crate::ast::Direction;
use crate::difftest::sketch::Operator::*;
use crate::difftest::sketch::*;

impl Generator {
    pub(super) fn any_loop(&mut self, room: u32) -> Body {
        match self.random.u32(0..100) {
            0..25 => match self.target(Variable::is_array) {
                Some(array) => vec![self.sweep(array, 0, room)],
                None => self.varying(room),
            },
            25..58 => self.varying(room),
            58..75 => self.times(room),
            _ => self.conditional_loop(room),
        }
    }

    fn varying(&mut self, room: u32) -> Body {
        let scalar = if self.features.chars && self.dares(20) { Scalar::Char } else { Scalar::Int };
        let counter = self.counter(scalar);
        let length = self.pick(&[0, 0, 1, 1, 2, 2, 3, 3, 4, 5]);
        let (lowest, highest) =
            if scalar == Scalar::Char { (-128, 127) } else { (i32::MIN, i32::MAX) };
        let low = match self.random.u32(0..100) {
            0..12 if self.features.edges => highest - length,
            12..24 if self.features.edges => lowest,
            _ => self.pick(&[0, 0, 0, 1, 1, 2, -2, 7]),
        };
        let mut commands = Vec::new();
        let mut bounds = [low, low + length].map(Expression::int);
        let mut steering = None;
        match self.random.u32(0..100) {
            0..15 => {
                let base = self.int(1);
                bounds = [base.clone(), Add.of(base, Expression::int(length))];
            }
            15..22 if scalar == Scalar::Char => {
                bounds[1] = Add.of(bounds[1].clone(), Expression::int(256))
            }
            22..55 => {
                let end = usize::from(self.chance(60));
                steering = self.held_in_variable(&mut bounds[end], &mut commands);
            }
            _ => {}
        }
        let mut body = self.counting(counter, low..=low + length, |this| this.loop_body(room));
        body.extend(self.nudge(steering));
        if self.dares(12) {
            body.extend(self.nudge(Some(counter)));
        }
        commands.push(self.varying_between(counter, bounds, body));
        if self.dares(50) {
            commands.push(self.show(Expression::variable(counter)));
        }
        commands
    }

    /// Up or down, and now and then the wrong way, which runs nothing.
    fn varying_between(
        &mut self,
        counter: VariableId,
        [low, high]: [Expression; 2],
        body: Body,
    ) -> Command {
        let direction = self.pick(&[Direction::Up, Direction::Up, Direction::Down]);
        let is_rising = (direction == Direction::Up) != self.chance(6);
        let (first, last) = if is_rising { (low, high) } else { (high, low) };
        self.command(Kind::Do(body, Clause::Varying { counter, first, direction, last }))
    }

    /// A loop for each dimension, so that the inner ones have a row that does not change.
    fn sweep(&mut self, array: VariableId, dimension: usize, room: u32) -> Command {
        let size = self.models[array][dimension];
        let low = i32::from(size > 2 && self.chance(30));
        let high = (size - 1 - i32::from(size > 3 && self.chance(30))).max(1);
        let counter = self.counter(Scalar::Int);
        let body = self.counting(counter, low..=high, |this| {
            let is_last = dimension + 1 == this.models[array].len();
            let mut body = vec![match is_last {
                true => this.assignment_to(array),
                false => this.sweep(array, dimension + 1, room),
            }];
            if this.chance(45) {
                body.extend(this.commands(1..=2, room.min(1)));
                body.rotate_left(usize::from(this.chance(50)));
            }
            body
        });
        self.varying_between(counter, [low, high].map(Expression::int), body)
    }

    fn times(&mut self, room: u32) -> Body {
        let mut commands = Vec::new();
        let mut count = match self.random.u32(0..100) {
            0..20 => remainder(self.integral(1), Expression::int(4)),
            20..35 if self.dares(100) => Expression::int(self.pick(&[0, 0, -1, -3, i32::MIN])),
            35..42 if self.features.mixing => self.comparison_or_logic(0),
            _ => Expression::int(self.random.i32(1..=4)),
        };
        let steering =
            if self.chance(40) { self.held_in_variable(&mut count, &mut commands) } else { None };
        let mut body = self.loop_body(room);
        body.extend(self.nudge(steering));
        commands.push(self.command(Kind::Do(body, Clause::Times(count))));
        commands
    }

    /// `while … endwhile` or `do … while`, which may be false from the start.
    fn conditional_loop(&mut self, room: u32) -> Body {
        let (counter, length) = (self.counter(Scalar::Int), self.pick(&[0, 0, 1, 2, 3, 3, 4, 6]));
        let (first, test, bound, step) = self.pick(&[
            (0, Less, length, Add),
            (0, LessOrEqual, length - 1, Add),
            (0, NotEqual, length, Add),
            (length - 1, GreaterOrEqual, 0, Subtract),
            (length - 1, Greater, -1, Subtract),
        ]);
        let start = self.assign(counter, Expression::int(first));
        let (condition, mut body) = self.counting(counter, 0..=length - 1, |this| {
            let condition = test.of(Expression::variable(counter), Expression::int(bound));
            let condition =
                if this.chance(30) { And.of(condition, this.condition(1)) } else { condition };
            (condition, this.commands(0..=3, room))
        });
        let stride = if test != NotEqual && self.chance(15) { 2 } else { 1 };
        body.push(
            self.assign(counter, step.of(Expression::variable(counter), Expression::int(stride))),
        );
        let kind = if self.chance(45) {
            Kind::Do(body, Clause::While(condition))
        } else {
            Kind::While(condition, body)
        };
        let mut commands = vec![start, self.command(kind)];
        if self.chance(40) {
            commands.push(self.show(Expression::variable(counter)));
        }
        commands
    }

    pub(super) fn checksum(&mut self, vector: VariableId) -> Body {
        let is_real = self.sketch[vector].scalar == Scalar::Real;
        let (scalar, factor) = if is_real {
            (Scalar::Real, Expression::real(0.75))
        } else {
            (Scalar::Int, Expression::int(31))
        };
        let [sum, counter] =
            [scalar, Scalar::Int].map(|scalar| self.add_local(Variable::new(scalar)));
        let element = Expression::Load(Place {
            variable: vector,
            indexes: vec![Expression::variable(counter)],
        });
        let step =
            self.assign(sum, Add.of(Multiply.of(Expression::variable(sum), factor), element));
        let (first, last) = (Expression::int(0), Expression::int(self.models[vector][0] - 1));
        let clause = Clause::Varying { counter, first, direction: Direction::Up, last };
        vec![self.command(Kind::Do(vec![step], clause)), self.show(Expression::variable(sum))]
    }

    /// Often a lone call, which is how the language means a loop to be written.
    fn loop_body(&mut self, room: u32) -> Body {
        let later: Vec<_> = (self.block + 1..self.sketch.blocks.len()).collect();
        match self.pick_any(&later).filter(|_| self.chance(30)) {
            Some(block) => self.call(block),
            None => self.commands(1..=3, room),
        }
    }

    /// One of its own, or one that a block or an alias may also reach.
    fn counter(&mut self, scalar: Scalar) -> VariableId {
        let shared = self.target(|variable| variable.scalar == scalar && !variable.is_array());
        shared.filter(|_| self.chance(35)).unwrap_or_else(|| self.add_local(Variable::new(scalar)))
    }

    fn counting<Made>(
        &mut self,
        counter: VariableId,
        values: RangeInclusive<i32>,
        make: impl FnOnce(&mut Self) -> Made,
    ) -> Made {
        self.counters.push((counter, values));
        let made = make(self);
        self.counters.pop();
        made
    }

    /// Moves a bound into a variable, with the assignment going to `commands`.
    fn held_in_variable(
        &mut self,
        bound: &mut Expression,
        commands: &mut Body,
    ) -> Option<VariableId> {
        let variable =
            self.target(|variable| variable.scalar == Scalar::Int && !variable.is_array())?;
        let value = std::mem::replace(bound, Expression::variable(variable));
        commands.push(self.assign(variable, value));
        Some(variable)
    }

    /// Perhaps a small change to a variable that the loop was set up from.
    fn nudge(&mut self, variable: Option<VariableId>) -> Option<Command> {
        let variable = variable.filter(|_| self.chance(65))?;
        let change = Expression::int(self.random.i32(1..=2));
        let value = self.pick(&[Add, Subtract]).of(Expression::variable(variable), change);
        Some(self.assign(variable, value))
    }
}
