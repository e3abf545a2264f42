//! Calls of procedures, with their limits and frames, and calls back to the machine.
//!
//! A call uses the host's stack. It has a frame in memory only for arrays, records, strings
//! and variables with addresses, and writes no header there.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, Value};

use super::memory::TRUSTED;
use super::{Role, Translator, type_of};
use crate::vm::bytecode::{Cost, Instruction, Register};
use crate::vm::execute::native::host;
use crate::vm::execute::native::record::Access;
use crate::vm::ir::{Call, Function};

impl Translator<'_> {
    pub(super) fn call(&mut self, call: &Call) {
        let routine = self.unit.summaries.routine_of(call.callee);
        let callee = self.unit.summaries.of(routine);
        self.check_limits(call.cost);
        let outer_frame = self.open_frame(call, &self.compilation.functions[routine]);
        self.add_to_cells_left(-(call.cost.cells() as i64));

        let (calls_left, calls) = (self.builder.use_var(self.calls_left), call.cost.calls() as i64);
        let mut arguments = vec![self.builder.ins().iadd_imm_s(calls_left, -calls)];
        for &parameter in &callee.parameters {
            let argument = call.arguments[parameter.index() as usize].unwrap_or(Register::ZERO);
            arguments.push(self.get_as(argument, type_of(parameter, callee)));
        }
        self.note(Access::Call);
        let instruction = self.builder.ins().call(self.callees[&routine], &arguments);
        let results = self.builder.inst_results(instruction).to_vec();
        self.guard_success(results[0]);
        // The callee returns the count, so the caller need not keep it across the call.
        let calls_left = self.builder.ins().iadd_imm_s(results[0], calls);
        self.builder.def_var(self.calls_left, calls_left);

        self.add_to_cells_left(call.cost.cells() as i64);
        if self.memory_may_move {
            self.locate_memory();
        }
        outer_frame.into_iter().for_each(|frame| self.set_scalar(Register::FRAME, frame));
        call.results
            .iter()
            .zip(&results[1..])
            .for_each(|(&to, &result)| self.set_scalar(to, result));
    }

    pub(super) fn check_limits(&mut self, cost: Cost) {
        let shared = &self.unit.host.shared;
        let calls_left = self.builder.use_var(self.calls_left);
        let mut conditions = vec![self.is_at_least(calls_left, cost.calls())];
        if self.unit.summaries.needs().cells_counted {
            let cells_left = self.load_shared(&shared.cells);
            conditions.push(self.is_at_least(cells_left, cost.cells()));
        }
        self.guard(&conditions, |this| this.store_shared(&shared.calls, calls_left));
    }

    fn add_to_cells_left(&mut self, cells: i64) {
        if self.unit.summaries.needs().cells_counted {
            let field = &self.unit.host.shared.cells;
            let before = self.load_shared(field);
            let after = self.builder.ins().iadd_imm_s(before, cells);
            self.store_shared(field, after);
        }
    }

    /// Gives the caller's frame, if the frame register must be put back afterwards.
    fn open_frame(&mut self, call: &Call, callee: &Function) -> Option<Value> {
        // An entry's frame was made by bytecode, so it holds at least a header.
        let has_frame = self.unit.role == Role::Entry || self.function.has_frame();
        let advance = if has_frame && self.memory_may_move { call.frame_bytes } else { 0 };
        if advance == 0 && !callee.has_frame() {
            return None;
        }
        let outer = self.get_as(Register::FRAME, I64);
        let frame = self.builder.ins().iadd_imm_s(outer, i64::from(advance));
        if callee.has_frame() {
            let end = self.builder.ins().iadd_imm_s(frame, i64::from(callee.frame_bytes));
            self.make_room(end);
        }
        (advance != 0).then(|| {
            self.set_scalar(Register::FRAME, frame);
            outer
        })
    }

    fn make_room(&mut self, end: Value) {
        let (growth, done) = (self.cold_block(), self.builder.create_block());
        let bytes = self.load_shared(&self.unit.host.shared.memory_bytes);
        let is_short = self.builder.ins().icmp(IntCC::UnsignedLessThan, bytes, end);
        self.builder.ins().brif(is_short, growth, &[], done, &[]);
        self.enter_block(growth);
        let shared = self.shared();
        let status = self.call_host(host::grow_memory as *const (), &[shared, end]);
        self.guard_success(status);
        self.locate_memory();
        self.builder.ins().jump(done, &[]);
        self.enter_block(done);
    }

    /// Memory moves when it grows.
    pub(super) fn locate_memory(&mut self) {
        let memory = self.load_shared(&self.unit.host.shared.memory);
        self.builder.def_var(self.memory, memory);
    }

    pub(super) fn serve(&mut self, instruction: Instruction) {
        let shared = self.shared();
        let mut operands = instruction.operands();
        let [first, second] =
            [(); 2].map(|()| self.get_as(operands.next().unwrap_or(Register::ZERO), I64));
        let status = if let Some(service) = host::special_service(instruction) {
            self.call_host(service, &[shared, first, second])
        } else {
            let position = self.number(self.position() as u32);
            self.call_host(host::serve as *const (), &[shared, position, first, second])
        };
        self.guard_success(status);
        if let Some(to) = instruction.output() {
            let result = self.load_shared(&self.unit.host.shared.result);
            self.set_scalar(to, result);
        }
    }

    /// `function` must be `extern "C"`, and take and give only values of 64 bits.
    pub(super) fn call_host(&mut self, function: *const (), arguments: &[Value]) -> Value {
        let mut signature = Signature::new(self.unit.convention);
        signature.params = vec![AbiParam::new(I64); arguments.len()];
        signature.returns = vec![AbiParam::new(I64)];
        let (signature, address) =
            (self.builder.import_signature(signature), self.address_of(function));
        let instruction = self.builder.ins().call_indirect(signature, address, arguments);
        self.builder.inst_results(instruction)[0]
    }

    fn guard_success(&mut self, result: Value) {
        let has_succeeded = self.is_at_least(result, 0);
        self.guard(&[has_succeeded], |_| {});
    }

    fn is_at_least(&mut self, value: Value, min: u64) -> Value {
        self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, value, min as i64)
    }

    pub(super) fn shared(&mut self) -> Value {
        self.address_of(&*self.unit.host.shared)
    }

    fn load_shared(&mut self, field: &std::cell::Cell<u64>) -> Value {
        let address = self.address_of(field);
        self.builder.ins().load(I64, TRUSTED, address, 0)
    }

    fn store_shared(&mut self, field: &std::cell::Cell<u64>, value: Value) {
        let address = self.address_of(field);
        self.builder.ins().store(TRUSTED, value, address, 0);
    }

    pub(super) fn address_of<Target>(&mut self, pointer: *const Target) -> Value {
        self.number(pointer.expose_provenance() as i64)
    }
}
