//! The caller's side of a call.

use super::Lowering;
use super::place::Location;
use super::variable::Home;
use crate::ast::{Argument, Binding, Call, Expression, ExpressionKind, Node, VariableId};
use crate::vm::bytecode::{Cost, Register, fits_a_register};
use crate::vm::ir::{self, Item, Saved};

/// An argument that has been evaluated.
pub(super) enum Passed {
    /// A scalar, for the parameter to copy.
    Value(Register),
    /// Where the parameter is to live.
    Home(Home),
}

impl Lowering<'_> {
    /// `result` takes a scalar result, or has the address for an array or record.
    pub(super) fn call(&mut self, call: &Call, mut result: Option<Register>) {
        let callee = &self.program[call.procedure];
        let unrolls = call.procedure == self.function.procedure
            && self.plan.is_unrolled(call.procedure)
            && self.activation.inlined.is_none();
        let is_inlined = unrolls || self.plan.is_inlined(call.procedure);
        let has_base_cases = self.plan.graph.reenters(self.function.procedure, call.procedure)
            && !self.plan.base_cases(call.procedure).arms.is_empty();
        let last_to_call = call.arguments.iter().rposition(|argument| {
            self.calls_within(match argument {
                Argument::Value(value) => Node::Expression(value),
                Argument::Reference(place) => Node::Place(place),
            })
        });
        if callee.result.is_aggregate() && last_to_call.is_some() {
            result = result.map(|pointer| self.hold(pointer));
        }
        let passed: Vec<_> = (callee.parameters.iter().zip(&call.arguments).enumerate())
            .map(|(number, (&parameter, argument))| {
                self.argument(
                    parameter,
                    argument,
                    is_inlined || has_base_cases,
                    Some(number) < last_to_call,
                )
            })
            .collect();

        let cost = self.activation.cost.plus(Cost::new(1, callee.cells));
        if is_inlined {
            self.inline(call, &passed, result, cost);
        } else if has_base_cases {
            let done = self.function.new_label();
            self.scoped(|this| this.inline_base_cases(call, &passed, result, cost, done));
            self.invoke(call, &passed, result, cost);
            self.define(done);
        } else {
            self.invoke(call, &passed, result, cost);
        }
    }

    /// `waits` says that a later argument makes a call.
    fn argument(
        &mut self,
        parameter: VariableId,
        argument: &Argument,
        is_inlined: bool,
        waits: bool,
    ) -> Passed {
        match argument {
            Argument::Value(Expression { kind: ExpressionKind::Load(place), .. })
                if self.plan.is_lent(parameter) =>
            {
                let address = self.address_of(place);
                Passed::Home(Home::Memory(self.hold_address(address)))
            }
            Argument::Value(value) if value.type_.is_aggregate() => {
                Passed::Home(Home::Memory(self.own_aggregate(value)))
            }
            Argument::Value(value) => {
                let value = self.value(value);
                Passed::Value(if waits { self.hold(value) } else { value })
            }
            Argument::Reference(place) if self.program[parameter].binding == Binding::OpenArray => {
                let mut parts = self.open_array(place);
                if waits {
                    parts = parts.iter().map(|&part| self.hold(part)).collect();
                }
                Passed::Home(Home::OpenArray(parts))
            }
            Argument::Reference(place) => Passed::Home(match self.locate_fully(place) {
                Location::Register(register) => Home::Register(register),
                // The address may be in a variable that the callee changes.
                other if waits || is_inlined => Home::Memory(self.hold_address(other.address())),
                other => Home::Memory(other.address()),
            }),
        }
    }

    fn invoke(&mut self, call: &Call, passed: &[Passed], result: Option<Register>, cost: Cost) {
        let callee = &self.program[call.procedure];
        let (mut arguments, mut handed_back) = (Vec::new(), Vec::new());
        for (&parameter, passed) in callee.parameters.iter().zip(passed) {
            let location = match *passed {
                Passed::Value(value) => {
                    arguments.push(value);
                    continue;
                }
                Passed::Home(Home::OpenArray(ref parts)) => {
                    arguments.extend(parts.iter());
                    continue;
                }
                Passed::Home(Home::Register(register)) => Location::Register(register),
                Passed::Home(Home::Memory(address)) => Location::Memory(address),
            };
            arguments.push(self.pass_location(parameter, location));
            if self.is_handed_back(parameter) {
                handed_back.push((location, self.destination(location.register())));
            }
        }
        let mut results: Vec<_> = handed_back.iter().map(|&(_, register)| register).collect();
        match fits_a_register(&callee.result) {
            true => results.extend(result),
            false => arguments.extend(result),
        }

        let caller = self.function.procedure;
        let reenters = self.plan.graph.reenters(caller, call.procedure);
        let site = self.new_site(call.span, None);
        self.function.items.push(Item::Call(Box::new(ir::Call {
            callee: call.procedure,
            site,
            cost,
            arguments: arguments.into_iter().map(Some).collect(),
            results,
            frame_bytes: if caller == self.program.main { 0 } else { self.top.frame.offset },
            saved: reenters.then_some(Saved::FirstLocals(self.top.locals)),
        })));
        for (location, register) in handed_back {
            self.store(location, register);
        }
    }

    fn pass_location(&mut self, parameter: VariableId, location: Location) -> Register {
        if self.is_copied(parameter) {
            return self.load(location, None);
        }
        self.pointer_to(location.address())
    }
}
