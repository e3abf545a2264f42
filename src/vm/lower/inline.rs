//! Lowering a callee's statements in place of a call.

use super::call::Passed;
use super::{Activation, Lowering};
use crate::ast::{Call, VariableId};
use crate::runtime::CallSite;
use crate::vm::bytecode::{Cost, InlinedCall, Instruction, Label, Register};
use crate::vm::plan::BaseCases;

impl Lowering<'_> {
    pub(super) fn inline(
        &mut self,
        call: &Call,
        passed: &[Passed],
        result: Option<Register>,
        cost: Cost,
    ) {
        let callee = &self.program[call.procedure];
        let variables = callee.parameters.iter().chain(&callee.locals).copied();
        self.within_call(call, variables, result, cost, |this| {
            this.bind(&callee.parameters, passed);
            this.body(call.procedure);
        });
    }

    /// Goes to `done` if a base case has ended the call, and otherwise falls through.
    pub(super) fn inline_base_cases(
        &mut self,
        call: &Call,
        passed: &[Passed],
        result: Option<Register>,
        cost: Cost,
        done: Label,
    ) {
        let BaseCases { arms, variables, .. } = self.plan.base_cases(call.procedure);
        let parameters = &self.program[call.procedure].parameters;
        let real_call = self.function.new_label();
        self.within_call(call, variables.iter().copied(), result, cost, |this| {
            this.activation.exit = Some(done);
            for &variable in variables {
                match parameters.iter().position(|&parameter| parameter == variable) {
                    Some(number) => this.bind(&[variable], &passed[number..=number]),
                    None => this.declare(variable, false),
                }
            }
            for arm in arms {
                let next = this.function.new_label();
                if let Some(condition) = arm.condition {
                    this.site = this.new_site(condition.span, None);
                    this.branch(condition, false, next);
                }
                this.block(arm.body.unwrap_or_default());
                this.jump(if arm.body.is_some() { done } else { real_call });
                this.define(next);
            }
        });
        self.define(real_call);
    }

    /// Lowers as if `call` were under way. `variables` are the callee's that get a home.
    fn within_call(
        &mut self,
        call: &Call,
        variables: impl Iterator<Item = VariableId>,
        result: Option<Register>,
        cost: Cost,
        lower: impl FnOnce(&mut Self),
    ) {
        if self.plan.may_reach_a_limit(call.procedure) {
            self.emit_at(Instruction::CheckLimits { cost }, call.span);
        }
        let (outer, site) = (self.activation, self.site);
        let inlined = self.tables.sites.add_inlined(InlinedCall {
            call: CallSite { procedure: call.procedure, span: call.span },
            within: outer.inlined,
        });
        self.activation = Activation { exit: None, result, inlined: Some(inlined), cost };
        // The callee may be the caller too, whose variables must be found again afterwards.
        let homes: Vec<_> = variables.map(|id| (id, self.homes[id.index()].clone())).collect();
        lower(self);
        homes.into_iter().for_each(|(id, home)| self.homes[id.index()] = home);
        (self.activation, self.site) = (outer, site);
    }
}
