//! Control flow: entering a region, jumps and branches, leaving it, and guards that fail.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, SourceLoc, Value};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Role, Superblock, Translator};
use crate::ast::Direction;
use crate::vm::analysis::interval::Interval;
use crate::vm::analysis::ranges::stepping;
use crate::vm::bytecode::{Element, Instruction, Label, Register, Test};
use crate::vm::execute::native::host;

impl Translator<'_> {
    pub(super) fn begin(&mut self) {
        let block = self.builder.create_block();
        self.builder.append_block_params_for_function_params(block);
        self.enter_block(block);
        self.builder.append_block_param(self.failure, I64);
        let arguments = self.builder.block_params(block).to_vec();
        self.builder.def_var(self.calls_left, arguments[0]);
        self.locate_memory();
        match self.unit.role {
            Role::Entry => self.take_registers(),
            Role::Callee => {
                let parameters = self.summary.parameters.iter().zip(&arguments[1..]);
                parameters.for_each(|(&parameter, &argument)| self.set_scalar(parameter, argument));
                self.poll();
            }
        }
        self.go_to(self.items.start);
    }

    /// Loads the registers that the region needs, and notes which it must put back where.
    fn take_registers(&mut self) {
        let mut mentioned = IndexSet::<_, FxBuildHasher>::default();
        let (mut written, mut edges) = (FxHashSet::default(), vec![self.items.start]);
        for (index, item) in self.items.clone().zip(&self.function.items[self.items.clone()]) {
            item.for_each_input(|register| _ = mentioned.insert(register));
            // A copied tail may await a `Set` outside the region.
            let awaited = self.awaited_element(index);
            mentioned.extend(awaited.into_iter().flat_map(|each| [each.view, each.index]));
            item.for_each_output(|register| {
                _ = (mentioned.insert(register), written.insert(register))
            });
            let target = item.target().map(|target| self.summary.labels[target.index()]);
            let next = item.falls_through().then_some(index + 1);
            edges.extend(target.into_iter().chain(next).filter(|to| !self.items.contains(to)));
            edges.extend((item.instruction() == Some(Instruction::Return)).then_some(index));
        }
        self.live_at_exits =
            self.summary.live_before(self.function, &edges, &Vec::from_iter(mentioned));
        for register in self.live_at_exits[&self.items.start].clone() {
            self.take_from_cell(register);
        }
        self.live_at_exits.values_mut().for_each(|live| live.retain(|each| written.contains(each)));
    }

    pub(super) fn start_superblock(&mut self) {
        let block = self.block_at(self.current);
        self.builder.switch_to_block(block);
        let (promotion, is_cold) = (self.promotion_at(self.current), self.is_cold(self.current));
        self.superblock = Superblock { promotion, is_cold, ..Superblock::default() };
        if is_cold {
            self.builder.set_cold_block(block);
        }
        if let Some(label) = self.function.items[self.current].label() {
            self.known = self.unit.summaries.known_at(self.unit.region.routine, Some(label));
        }
        let loops = &self.summary.regions[1..];
        if loops.binary_search_by_key(&self.current, |each| each.items.start).is_ok() {
            self.poll();
        }
    }

    /// Ends the current block.
    pub(super) fn go_to(&mut self, item: usize) {
        if !self.items.contains(&item) {
            // A loop ends in a jump, which is one instruction.
            let position = match item == self.items.end {
                true => self.routine.positions[item - 1] + 1,
                false => self.routine.positions[item],
            };
            return self.exit_to_bytecode(item, position);
        }
        let promotion = self.promotion_at(item);
        if promotion != self.superblock.promotion {
            self.end_promotion();
            self.start_promotion(promotion);
        }
        let block = self.block_at(item);
        self.builder.ins().jump(block, &[]);
    }

    /// `if_taken` is run if the branch is taken.
    pub(super) fn branch(
        &mut self,
        test: Test,
        left: Register,
        right: Register,
        target: Label,
        if_taken: impl FnOnce(&mut Self),
    ) {
        let target = self.summary.labels[target.index()];
        let (taken, next) = (self.builder.create_block(), self.builder.create_block());
        // Cranelift lays the second destination out next, and for a loop that should be the way back.
        let loops = (self.items.start..self.current).contains(&target);
        let ((test, left, right), mut blocks) = match loops {
            true => (test.negated(left, right), [next, taken]),
            false => ((test, left, right), [taken, next]),
        };
        let (condition, is_negated) = self.condition(test, left, right);
        if is_negated {
            blocks.reverse();
        }
        self.builder.ins().brif(condition, blocks[0], &[], blocks[1], &[]);
        let was_cold = self.superblock.is_cold;
        self.superblock.is_cold |= self.is_cold(target);
        self.enter_block(taken);
        if_taken(self);
        self.go_to(target);
        self.superblock.is_cold = was_cold || self.is_cold(self.current + 1);
        self.enter_block(next);
    }

    /// Whether most runs of the loop or routine that it is in do not reach `item`.
    fn is_cold(&self, item: usize) -> bool {
        let summaries = self.unit.summaries;
        self.items.contains(&item) && {
            let position = self.routine.positions[item] as usize;
            self.unit.profile.is_cold(position, summaries.start(summaries.innermost(position)))
        }
    }

    pub(super) fn step(
        &mut self,
        direction: Direction,
        counter: Register,
        last: Register,
        target: Label,
    ) {
        let (left, right, step) = stepping(direction, counter, last);
        let before = self.int(counter);
        let add = |this: &mut Self| {
            let after = this.builder.ins().iadd_imm_s(before, step);
            this.set_scalar(counter, after);
            after
        };
        let cannot_wrap = Interval::ANY.includes(self.range_of(counter).shifted(step));
        if cannot_wrap && counter != last && self.is_out_of_its_cell(counter) {
            // Stepping first makes the test the last instruction of the loop.
            let after = add(self);
            self.branch(Test::LessOrEqual, left, right, target, |_| {});
            // Cranelift would join two additions, and so keep the old value through the loop.
            let step = self.builder.ins().iconst(I32, i64::from(step as u32));
            let undone = self.builder.ins().isub(after, step);
            self.set_scalar(counter, undone);
        } else {
            let contents =
                self.superblock.contents.get(&counter).map(|&contents| (counter, contents));
            self.branch(Test::Less, left, right, target, |this| _ = add(this));
            // The superblock goes on without the step.
            self.superblock.contents.remove(&counter);
            self.superblock.contents.extend(contents);
        }
    }

    /// A `Return` or a `Halt`.
    pub(super) fn finish(&mut self) {
        if self.unit.role == Role::Entry {
            return self.exit_to_bytecode(self.current, self.position() as u32);
        }
        self.end_promotion();
        let mut results = vec![self.builder.use_var(self.calls_left)];
        for &output in &self.function.outputs {
            results.push(self.get_as(output, super::type_of(output, self.summary)));
        }
        self.builder.ins().return_(&results);
    }

    /// Hands the run back to the processor.
    fn exit_to_bytecode(&mut self, item: usize, position: u32) {
        let block = self.cold_block();
        self.builder.ins().jump(block, &[]);
        self.enter_block(block);
        self.end_promotion();
        for register in self.live_at_exits.get(&item).cloned().unwrap_or_default() {
            self.put_in_cell(register);
        }
        let position = self.number(position);
        self.builder.ins().return_(&[position]);
    }

    /// Fails unless every condition is nonzero. `explain` first records what the report needs.
    pub(super) fn guard(&mut self, conditions: &[Value], explain: impl FnOnce(&mut Self)) {
        let mut blocks = None;
        for &condition in conditions {
            if !self.superblock.passed.insert(condition) {
                continue;
            }
            let otherwise = match blocks {
                Some((passed, otherwise)) => {
                    self.enter_block(passed);
                    otherwise
                }
                None => self.cold_block(),
            };
            let passed = self.builder.create_block();
            self.builder.ins().brif(condition, passed, &[], otherwise, &[]);
            blocks = Some((passed, otherwise));
        }
        let Some((passed, otherwise)) = blocks else { return };
        self.enter_block(otherwise);
        explain(self);
        self.fail();
        self.enter_block(passed);
    }

    /// Records the indexes that the machine looks at when the current instruction has failed.
    pub(super) fn explain_indexes(&mut self) {
        let own = self.instruction_at(self.current).and_then(Instruction::element);
        for element in self.awaited_element(self.current).into_iter().chain(own) {
            self.put_in_cell(element.view);
            self.put_in_cell(element.index);
        }
    }

    /// The element that `item` computes a value for. If both fail, its index is the one reported.
    fn awaited_element(&self, item: usize) -> Option<Element> {
        // What cannot fail may have been hoisted away from its `Set`.
        self.instruction_at(item).filter(|instruction| !instruction.is_pure())?;
        let set = self.compilation.bytecode.awaited_set(self.routine.positions[item] as usize)?;
        self.instruction_at(self.routine.item_at(set))?.element()
    }

    /// Ends the current block.
    pub(super) fn fail(&mut self) {
        let position = self.number(self.position() as u32);
        self.builder.ins().jump(self.failure, &[position.into()]);
    }

    pub(super) fn define_failure(&mut self) {
        self.record.failure = Some(self.failure);
        self.builder.set_cold_block(self.failure);
        self.builder.set_srcloc(SourceLoc::new(0));
        self.enter_block(self.failure);
        let arguments = [self.shared(), self.builder.block_params(self.failure)[0]];
        let failed = self.call_host(host::note_failure as *const (), &arguments);
        let types = self.builder.func.signature.returns.clone();
        let results: Vec<_> = types.iter().map(|to| self.convert(failed, to.value_type)).collect();
        self.builder.ins().return_(&results);
    }

    /// Costs nothing in a run without a time limit.
    fn poll(&mut self) {
        let Some(deadline) = &self.unit.host.deadline else { return };
        let flag = self.address_of(deadline.flag());
        let has_passed = self.builder.ins().atomic_load(I8, MemFlagsData::trusted(), flag);
        let in_time = self.builder.ins().icmp_imm_s(IntCC::Equal, has_passed, 0);
        self.guard(&[in_time], |this| {
            let shared = this.shared();
            this.call_host(host::time_out as *const (), &[shared]);
        });
    }

    fn block_at(&mut self, item: usize) -> Block {
        *self.blocks.entry(item).or_insert_with(|| self.builder.create_block())
    }

    pub(super) fn cold_block(&mut self) -> Block {
        let block = self.builder.create_block();
        self.builder.set_cold_block(block);
        block
    }

    /// Switches to a block and seals it: every jump to it must have been made.
    pub(super) fn enter_block(&mut self, block: Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
        if self.superblock.is_cold {
            self.builder.set_cold_block(block);
        }
    }
}
