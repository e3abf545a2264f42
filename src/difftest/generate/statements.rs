//! Lists of statements, and assignments. `nesting` is how many more levels may nest.

use std::ops::RangeInclusive;

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

impl Generator {
    pub(super) fn statements(&mut self, count: RangeInclusive<u32>, nesting: u32) -> Body {
        let count = self.random.u32(count);
        (0..count).flat_map(|_| self.any(nesting).unwrap_or_default()).collect()
    }

    /// A statement, with any others that it needs around it.
    fn any(&mut self, nesting: u32) -> Option<Body> {
        if let Some(idiom) = self.idiom(nesting) {
            return Some(idiom);
        }
        Some(match self.random.u32(0..100) {
            0..14 if nesting > 0 => vec![self.conditional(nesting - 1)],
            14..36 if nesting > 0 => self.loop_statement(nesting - 1),
            36..48 if self.has(Procedures) => {
                let callee = self.callee(|_| true)?;
                [self.call(callee), self.statements(0..=1, 0)].concat()
            }
            48..64 => {
                let (type_, depth) = (self.scalar(), self.pick(&[0, 0, 1, 2]));
                let value = self.value_for(type_, depth);
                vec![self.show(value)]
            }
            64..67 if self.has(Input) && !self.is_quiet() => vec![self.get()?],
            67..70 if self.has(ByteTransfers) && !self.is_quiet() => vec![self.put()?],
            70..73 if self.may_return() => vec![self.conditional_return(0)],
            70..73
                if !self.swarm.is_hot && self.has(EarlyReturns) && self.non_portable_chance(15) =>
            {
                vec![self.conditional_return(0)]
            }
            73 if self.has(DoLoops) => {
                let assignment = self.assignment()?;
                vec![self.statement(Kind::Loop(Loop::Once, vec![assignment]))]
            }
            74..78 if !self.hot_chance(75) => self.probe(),
            78 if self.has(Errors) => self.failure(),
            79..88 if self.has(WholeValues) => vec![self.whole_assignment()?],
            79..88 if self.has(Pointers) => {
                let pointer = self.variable_where(|each| each.binding == Binding::Pointer)?;
                vec![self.point(pointer, true)?]
            }
            79..88 if self.has(SeveralTargets) => vec![self.multiple_assignment()?],
            _ => vec![self.assignment()?],
        })
    }

    fn conditional(&mut self, nesting: u32) -> Statement {
        let arms = 0..if self.has(ElseIf) { self.pick(&[1, 1, 1, 2, 2, 3]) } else { 1 };
        let arms = arms.map(|_| (self.condition(2), self.arm(nesting))).collect();
        let otherwise = if self.chance(55) { self.arm(nesting) } else { Vec::new() };
        self.statement(Kind::If(arms, otherwise))
    }

    fn assignment(&mut self) -> Option<Statement> {
        let variable = self.target(|_| true)?;
        Some(self.assignment_to(variable))
    }

    pub(super) fn assignment_to(&mut self, variable: VariableId) -> Statement {
        let target = self.scalar_in(variable, 2);
        let (type_, depth) = (target.shape(&self.tree).0, self.pick(&[0, 1, 1, 2, 2, 3]));
        let is_number = matches!(type_, Type::Int | Type::Real)
            || (type_ == Type::Char && self.has(CharsAreInts));
        // Building on the old value keeps an earlier wrong result from being overwritten.
        let operator = match self.chance(45) {
            true if is_number => self.operator(&[Add, Add, Subtract, Multiply]),
            true if type_ == Type::Text && self.can_use(Concatenate) => Concatenate,
            _ => {
                let value = self.value_for(type_, depth);
                return self.assignment_of(target, value);
            }
        };
        let change = match self.uses(Increments, 25) && type_ == Type::Int {
            true => Expression::int(1),
            false => self.operand_of(type_, self.inner(depth.min(2) + 1)),
        };
        self.change(target, operator, change)
    }

    /// With few variables `x = x` is often drawn, so a hot program mostly gets a literal instead.
    pub(super) fn assignment_of(&mut self, target: Place, mut value: Expression) -> Statement {
        if matches!(&value, Expression::Load(place) if *place == target) && self.hot_chance(85) {
            value = Expression::Literal(self.literal(value.type_(&self.tree)));
        }
        self.statement(Kind::Assign(target, value))
    }

    /// `target = target operator change`, in the language's short form if it has one.
    pub(super) fn change(
        &mut self,
        target: Place,
        operator: Operator,
        change: Expression,
    ) -> Statement {
        let is_step = change == Expression::int(1)
            && matches!(operator, Add | Subtract)
            && target.shape(&self.tree).0 == Type::Int;
        let kind = match self.uses(Updates, 60) || (is_step && self.uses(Increments, 85)) {
            true => Kind::Update(target, operator, change),
            false => Kind::Assign(target.clone(), operator.of(Expression::Load(target), change)),
        };
        self.statement(kind)
    }

    pub(super) fn assign(&mut self, variable: VariableId, value: Expression) -> Statement {
        self.statement(Kind::Assign(variable.into(), value))
    }

    fn whole_assignment(&mut self) -> Option<Statement> {
        let is_whole = |(element, sizes): Shape| !element.is_scalar() || !sizes.is_empty();
        let variable = self.target(|variable| is_whole(variable.shape()))?;
        let target = self.place_in(variable, &is_whole, 1);
        let (element, sizes) = target.shape(&self.tree);
        let sizes = sizes.to_vec();
        let value = self.whole((element, &sizes))?;
        Some(self.statement(Kind::Assign(target, value)))
    }

    fn multiple_assignment(&mut self) -> Option<Statement> {
        let type_ = self.scalar();
        let mut targets = vec![self.target_of((type_, &[]))?];
        for _ in 0..self.random.u32(1..=2) {
            let widens = type_ == Type::Int && self.uses(Widening, 30);
            targets.extend(self.target_of((if widens { Type::Real } else { type_ }, &[])));
            targets.rotate_left(1);
        }
        let value = self.operand_of(type_, 2);
        Some(self.statement(Kind::AssignAll(targets, value)))
    }

    /// Points it at something that lives at least as long as it does.
    pub(super) fn point(&mut self, pointer: VariableId, may_copy: bool) -> Option<Statement> {
        // Globals live longest. Then come each procedure's parameters, and then its locals.
        let procedures = self.enclosing().map(|id| &self.tree.procedures[id]);
        let scopes: Vec<_> = procedures.flat_map(|each| [&each.locals, &each.parameters]).collect();
        let lifetime = |id| scopes.iter().take_while(|scope| !scope.contains(&id)).count();
        let mut sources = self.scope.clone();
        sources.retain(|&id| {
            self.tree[id].element == self.tree[pointer].element
                && lifetime(id) >= lifetime(pointer)
                && (may_copy || self.tree[id].binding != Binding::Pointer)
        });
        let source = self.pick_any(&sources)?;
        Some(self.statement(Kind::Point(pointer.into(), source.into())))
    }
}
