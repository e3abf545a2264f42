//! Calls and their arguments. Apart from `recursion`, a procedure calls only later ones.

use super::{Generator, Summary};
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::Operator::*;
use crate::difftest::tree::*;

const MAX_OPEN_CALLS: u32 = 2;

impl Generator {
    pub(super) fn callee(&mut self, suits: impl Fn(&Procedure) -> bool) -> Option<ProcedureId> {
        let later = self.procedure + 1..self.tree.procedures.len();
        let suited = later.filter(|&id| {
            self.is_visible(id)
                && suits(&self.tree.procedures[id])
                && self.budget.affordable(self.summaries[id].steps) > 0
        });
        self.pick_any(&suited.collect::<Vec<_>>())
    }

    fn is_visible(&self, callee: ProcedureId) -> bool {
        let parent = self.tree.procedures[callee].parent;
        parent == MAIN || self.enclosing().any(|id| id == parent)
    }

    /// Ends in the call, unless there is no argument to suit some parameter.
    pub(super) fn call(&mut self, callee: ProcedureId) -> Body {
        let depth = self.initial_depth(callee);
        self.call_with(callee, depth).unwrap_or_default()
    }

    /// A call of a function, to stand in an expression.
    pub(super) fn call_giving(&mut self, result: Type) -> Option<Expression> {
        let callee = self.callee(|each| each.result == Some(result));
        let callee = callee.filter(|_| self.open_calls < MAX_OPEN_CALLS)?;
        let depth = self.initial_depth(callee);
        self.arguments(callee, depth).map(Expression::Call)
    }

    /// Calls a procedure, and shows a variable that it changes. If it can, it reads the
    /// variable in the same expression as the call, where the order of the two matters.
    pub(super) fn observed_call(&mut self, callee: ProcedureId) -> Body {
        let statements = all_in(&self.tree.procedures[callee].body).into_iter();
        let changed = statements.filter_map(|statement| match &statement.kind {
            Kind::Assign(target, _) | Kind::Update(target, ..) => Some(target.variable),
            _ => None,
        });
        let changed: Vec<_> = changed.filter(|id| self.scope.contains(id)).collect();
        let Some(variable) = self.pick_any(&changed) else { return self.call(callee) };
        let observed = Expression::Load(self.scalar_in(variable, 0));
        let is_operand = self.tree.procedures[callee].result == Some(Type::Int)
            && observed.type_(&self.tree) == Type::Int
            && self.non_portable_chance(70);
        let depth = self.initial_depth(callee);
        let mut body = match self.arguments(callee, depth).filter(|_| is_operand) {
            Some(call) => {
                let operator = self.pick(&[Add, Add, Subtract, Less]);
                let mut sides = [observed.clone(), Expression::Call(call)];
                sides.rotate_left(usize::from(self.chance(30)));
                vec![self.show(Expression::Binary(operator, sides.into()))]
            }
            None => self.call(callee),
        };
        body.push(self.show(observed));
        body
    }

    fn initial_depth(&mut self, callee: ProcedureId) -> Option<Expression> {
        let Summary { depth, max_depth, .. } = self.summaries[callee];
        depth?;
        let counter =
            self.counter_where(|values| *values.start() >= 0).filter(|_| self.hot_chance(50));
        Some(match counter {
            Some((counter, _)) => {
                self.remainder(Expression::variable(counter), Expression::int(max_depth + 1))
            }
            None => Expression::int(self.random.i32(0..=max_depth)),
        })
    }

    fn call_with(&mut self, callee: ProcedureId, mut depth: Option<Expression>) -> Option<Body> {
        let mut body = Vec::new();
        if let Some(depth) = depth.as_mut().filter(|_| !self.has(ComputedArguments)) {
            let holder = self.add_local(Variable::new(Type::Int));
            body.push(self.assign(holder, std::mem::replace(depth, Expression::variable(holder))));
        }
        let call = self.arguments(callee, depth)?;
        if let Some(flag) = self.summaries[callee].flag.filter(|_| self.chance(85)) {
            return Some([body, self.tested_call(call, flag)].concat());
        }
        let result = self.tree.procedures[callee].result.filter(|_| self.chance(85));
        // As in a textbook's recursion. The operand has to outlast the call.
        if callee == self.procedure
            && result == Some(Type::Int)
            && self.may_return()
            && self.hot_chance(50)
        {
            let (operand, operator) = (self.int(self.inner(2)), self.pick(&[Add, Subtract]));
            let value = operator.of(operand, Expression::Call(call));
            body.push(self.statement(Kind::Return(Some(value))));
            return Some(body);
        }
        let target = result.and_then(|result| self.target_of((result, &[])));
        body.push(match (result, target) {
            (Some(Type::Int), Some(target)) if self.chance(50) => {
                let sum = Add.of(Expression::Load(target.clone()), Expression::Call(call));
                self.statement(Kind::Assign(target, sum))
            }
            (Some(result), _) if result.is_scalar() && self.chance(60) => {
                self.show(Expression::Call(call))
            }
            (_, Some(target)) => self.statement(Kind::Assign(target, Expression::Call(call))),
            _ => self.statement(Kind::Call(call)),
        });
        Some(body)
    }

    fn arguments(&mut self, procedure: ProcedureId, depth: Option<Expression>) -> Option<Call> {
        let mut arguments = Vec::from_iter(depth);
        let parameters = self.tree.procedures[procedure].parameters.clone();
        self.open_calls += 1;
        let complete = parameters[arguments.len()..].iter().try_for_each(|&parameter| {
            let wanted = self.tree[parameter].clone();
            // A recursion often passes a parameter on as it came.
            let may_pass_on = procedure == self.procedure && wanted.binding != Binding::Pointer;
            let argument = match may_pass_on && self.hot_chance(50) {
                true => Expression::variable(parameter),
                false => self.argument(&wanted, &arguments)?,
            };
            arguments.push(argument);
            Some(())
        });
        self.open_calls -= 1;
        self.budget.spend(self.summaries[procedure].steps);
        self.remember_variables_of(procedure);
        complete.map(|()| Call { procedure, arguments })
    }

    fn argument(&mut self, wanted: &Variable, earlier: &[Expression]) -> Option<Expression> {
        if !self.has(ComputedArguments) {
            return self.named_argument(wanted, earlier).map(Expression::variable);
        }
        match wanted.binding {
            Binding::Value if wanted.is_array() => self.whole(wanted.shape()),
            Binding::Value => {
                let depth = self.pick(&[0, 1, 1]);
                Some(self.value_for(wanted.element, depth))
            }
            Binding::Pointer => self
                .variable_where(|given| given.element == wanted.element)
                .map(Expression::variable),
            Binding::Reference => {
                let repeated = earlier.iter().find(|argument| {
                    matches!(argument, Expression::Load(place)
                        if place.shape(&self.tree) == wanted.shape() && !self.tree[place.variable].constant)
                });
                let repeated = repeated.filter(|_| self.non_portable_chance(35)).cloned();
                repeated.or_else(|| self.target_of(wanted.shape()).map(Expression::Load))
            }
        }
    }

    /// For Do::Block, where an argument is a name.
    fn named_argument(&mut self, wanted: &Variable, earlier: &[Expression]) -> Option<VariableId> {
        let earlier: Vec<_> = earlier.iter().filter_map(Expression::as_variable).collect();
        let (is_alias, mixes) =
            (wanted.binding == Binding::Reference, self.has(Mixing) || self.portable);
        let suits = |&id: &VariableId| {
            let given = &self.tree[id];
            let types = [given.element, wanted.element];
            let converts = mixes && types.contains(&Type::Int) && !types.contains(&Type::Real);
            given.sizes.len() == wanted.sizes.len()
                && given.sizes.iter().zip(&wanted.sizes).all(|(size, limit)| size <= limit)
                && !(is_alias && given.constant)
                && (given.element == wanted.element || (converts && !is_alias))
        };
        let counters = self.counters.iter().map(|(counter, _)| *counter).filter(|_| !is_alias);
        let suited: Vec<_> = self.scope.iter().copied().chain(counters).filter(suits).collect();
        let repeated: Vec<_> = earlier.iter().copied().filter(suits).collect();
        let mut apart = suited.clone();
        apart.retain(|id| !earlier.contains(id) && !self.tree.globals.contains(id));
        let preferred = match self.portable {
            true => self.pick_any(&apart),
            false => self.pick_any(&repeated).filter(|_| self.chance(35)),
        };
        preferred.or_else(|| self.pick_any(&suited))
    }

    /// `branching` calls, of this procedure or another that recurses, with less depth left.
    pub(super) fn recursion(&mut self, depth: VariableId, branching: u32) -> Body {
        let recursing = (0..self.summaries.len()).filter(|&id| {
            let is_declared = id >= self.procedure || self.enclosing().any(|outer| outer == id);
            self.summaries[id].depth.is_some()
                && self.is_visible(id)
                && (is_declared || self.has(ForwardCalls))
        });
        let recursing: Vec<_> = recursing.collect();
        // The budget does not allow for a cycle of procedures, so a hot program has fewer.
        let percent = if self.swarm.is_hot { 85 } else { 70 };
        let callee = if self.chance(percent) { self.procedure } else { self.pick(&recursing) };
        let less = Subtract.of(Expression::variable(depth), Expression::int(1));
        let call = |this: &mut Self| this.call_with(callee, Some(less.clone())).unwrap_or_default();
        let mut calls = match branching > 1 && self.hot_chance(35) {
            true => self.counted_loop(0..=branching as i32 - 1, call),
            false => (0..branching).flat_map(|_| call(self)).collect(),
        };
        let compared =
            |operator: Operator| operator.of(Expression::variable(depth), Expression::int(0));
        if self.uses(EarlyReturns, 50) {
            let base_case = self.early_return(0);
            calls.insert(
                0,
                self.statement(Kind::If(vec![(compared(LessOrEqual), base_case)], Vec::new())),
            );
            return calls;
        }
        let base_case = if self.hot_chance(50) { self.arm(0) } else { Vec::new() };
        let calls_come_first = self.can_use(Greater) && !self.hot_chance(50);
        vec![self.statement(match calls_come_first {
            true => Kind::If(vec![(compared(Greater), calls)], base_case),
            false => Kind::If(vec![(compared(Equal), base_case)], calls),
        })]
    }
}
