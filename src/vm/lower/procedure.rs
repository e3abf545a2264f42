//! The callee's side of a call: parameters, locals and the way out.

use super::call::Passed;
use super::variable::Home;
use super::{Activation, Lowering, Top};
use crate::ast::{Binding, ProcedureId, Type, VariableId};
use crate::vm::bytecode::{Address, FrameHeader, Instruction, Register, fits_a_register};
use crate::vm::ir::Function;
use crate::vm::plan::Passing;

impl Lowering<'_> {
    pub(super) fn main(&mut self) -> Function {
        self.reserve(0);
        for &global in &self.program.globals {
            self.declare(global, true);
        }
        self.body(self.program.main);
        self.finish(Instruction::Halt)
    }

    /// Its first locals are its arguments, in order,
    /// and then the address for an array or record result. Its outputs are the
    /// [`Self::is_handed_back`] parameters, and then a scalar result.
    pub(super) fn function(&mut self, id: ProcedureId) -> Function {
        let procedure = &self.program[id];
        self.function = Function::new(id);
        self.top = Top { locals: 0, frame: Address::in_register(Register::FRAME) };
        self.activation = Activation::default();
        self.site = self.new_site(procedure.span, None);
        self.reserve(FrameHeader::BYTES);

        let passed: Vec<_> = procedure.parameters.iter().map(|&id| self.receive(id)).collect();
        let has_result = procedure.result != Type::Void;
        self.activation.result = has_result.then(|| self.new_local());
        let has_scalar_result = fits_a_register(&procedure.result);
        self.function.parameters = self.top.locals - u32::from(has_scalar_result);
        self.bind(&procedure.parameters, &passed);
        self.body(id);

        for (&parameter, passed) in procedure.parameters.iter().zip(passed) {
            if let (true, Passed::Value(output)) = (self.is_handed_back(parameter), passed) {
                let value = self.load(self.location_of(parameter), Some(output));
                self.copy(output, value);
                self.function.outputs.push(output);
            }
        }
        self.function.outputs.extend(self.activation.result.filter(|_| has_scalar_result));
        self.finish(Instruction::Return)
    }

    fn finish(&mut self, last: Instruction) -> Function {
        self.emit(last);
        std::mem::replace(&mut self.function, Function::new(self.program.main))
    }

    /// Whether a reference parameter is passed as a copy.
    pub(super) fn is_copied(&self, parameter: VariableId) -> bool {
        self.program[parameter].binding == Binding::Reference
            && self.plan.passing(parameter) == Passing::Copy
    }

    /// Whether the caller must take that copy back.
    pub(super) fn is_handed_back(&self, parameter: VariableId) -> bool {
        self.is_copied(parameter) && self.plan.is_written(parameter)
    }

    /// Sets aside the locals in which an argument arrives.
    fn receive(&mut self, id: VariableId) -> Passed {
        let parameter = &self.program[id];
        let first = self.new_local();
        self.function.names.push((first, id));
        match parameter.binding {
            Binding::OpenArray => {
                let shapes = parameter.type_.dimensions().skip(1).map(|_| self.new_local());
                Passed::Home(Home::OpenArray(std::iter::once(first).chain(shapes).collect()))
            }
            Binding::Value if fits_a_register(&parameter.type_) => Passed::Value(first),
            Binding::Reference if self.is_copied(id) => Passed::Value(first),
            _ => Passed::Home(Home::Memory(Address::in_register(first))),
        }
    }

    pub(super) fn bind(&mut self, parameters: &[VariableId], passed: &[Passed]) {
        let is_inlined = self.activation.inlined.is_some();
        for (&id, passed) in parameters.iter().zip(passed) {
            match *passed {
                Passed::Home(ref home) => self.homes[id.index()] = home.clone(),
                Passed::Value(register) if !is_inlined && !self.plan.needs_address(id) => {
                    self.homes[id.index()] = Home::Register(register)
                }
                Passed::Value(register) => {
                    self.allocate(id);
                    self.store(self.location_of(id), register);
                }
            }
        }
    }

    /// Everything from the locals' initial values to the freeing of their strings.
    pub(super) fn body(&mut self, id: ProcedureId) {
        let procedure = &self.program[id];
        let exit = self.function.new_label();
        self.activation.exit = Some(exit);
        for &local in &procedure.locals {
            self.declare(local, id == self.program.main);
        }
        self.block(&procedure.body);
        self.site = self.new_site(procedure.end, None);
        if procedure.result != Type::Void {
            self.emit(Instruction::MissingReturn);
        }
        self.define(exit);
        for &variable in procedure.parameters.iter().chain(&procedure.locals) {
            self.release(variable);
        }
    }
}
