//! From the optimised intermediate form to Cranelift's, one item at a time.
//!
//! A *superblock* runs from one label to the next: it has one entry, and may have several exits.
//! What is learnt in it, such as that an index is in range, holds until its end.

mod arithmetic;
mod assumptions;
mod calls;
mod control;
mod memory;
mod promotion;
mod registers;
mod selection;
mod values;
mod views;

use std::ops::Range;

use cranelift_codegen::ir::entities::AnyEntity;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, Block, FuncRef, InstBuilder, Signature, SourceLoc, Value};
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use cranelift_codegen::verifier::VerifierError;
use cranelift_codegen::{CodegenError, CodegenResult};
use cranelift_frontend::{FunctionBuilder, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

use super::check;
use super::host::Host;
use super::profile::Profile;
use super::record::{Access, Record};
use super::summary::{Compilation, RegionId, Summaries, Summary};
use crate::vm::analysis::ranges::Cursor;
use crate::vm::bytecode::{Instruction, Register, Routine};
use crate::vm::ir::{Function, Item};
use memory::{Bound, Index};
use promotion::Promotion;
use registers::{Part, type_of};
use values::Contents;

/// What becomes one function of machine code.
#[derive(Clone, Copy)]
pub(super) struct Unit<'all> {
    pub region: RegionId,
    pub role: Role,
    pub summaries: &'all Summaries<'all>,
    pub profile: &'all Profile,
    pub host: &'all Host,
    /// That of `extern "C"`.
    pub convention: CallConv,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The processor enters it. It takes registers from their cells, and puts them back.
    Entry,
    /// Machine code calls it. Its private registers are never in their cells. It takes the
    /// number of calls that the limit leaves and its parameters, and gives that number
    /// back, with its outputs.
    Callee,
}

impl<'all> Unit<'all> {
    pub fn function(self) -> &'all Function {
        &self.summaries.compilation.functions[self.region.routine]
    }

    pub fn signature(self) -> Signature {
        let mut signature = Signature::new(self.convention);
        signature.params.push(AbiParam::new(I64));
        signature.returns.push(AbiParam::new(I64));
        if self.role == Role::Callee {
            let summary = self.summaries.of(self.region.routine);
            let value = |&register: &Register| AbiParam::new(type_of(register, summary));
            // This passes the most values in registers, on every system.
            signature.call_conv = CallConv::Tail;
            signature.params.extend(summary.parameters.iter().map(value));
            signature.returns.extend(self.function().outputs.iter().map(value));
        }
        signature
    }
}

struct Translator<'all> {
    unit: Unit<'all>,
    compilation: Compilation<'all>,
    routine: &'all Routine,
    function: &'all Function,
    summary: &'all Summary,
    items: Range<usize>,
    /// By routine.
    callees: FxHashMap<usize, FuncRef>,
    builder: FunctionBuilder<'all>,

    /// The item being translated.
    current: usize,
    known: Cursor<'all>,
    /// The block that starts at each item.
    blocks: FxHashMap<usize, Block>,
    /// Takes the position of a failure, notes it and returns.
    failure: Block,
    variables: FxHashMap<(Register, Part), Variable>,
    /// Where memory is, and how many more calls the limit leaves.
    memory: Variable,
    calls_left: Variable,
    /// It makes calls, and a call may grow memory.
    memory_may_move: bool,
    /// For each item at which an entry is left, the registers to put back.
    live_at_exits: FxHashMap<usize, Vec<Register>>,
    promotions: Vec<Promotion>,
    superblock: Superblock,
    record: Record,
}

#[derive(Default)]
struct Superblock {
    /// The promotion that it lies in.
    promotion: Option<usize>,
    /// From here on it seldom runs, and is laid out of line.
    is_cold: bool,
    contents: FxHashMap<Register, Contents>,
    /// The indexes that have been worked out, and the tests that have passed.
    indexes: FxHashMap<Bound, Index>,
    passed: FxHashSet<Value>,
    speculation: Option<Speculation>,
}

/// An arm of a selection, while it is being translated.
struct Speculation {
    /// The item of the selection's branch.
    branch: usize,
    writes: Vec<(Register, Contents)>,
}

/// Translates `unit`, and checks the result. A failed check is a verifier error.
pub(super) fn translate<'all>(
    unit: Unit<'all>,
    callees: FxHashMap<usize, FuncRef>,
    builder: FunctionBuilder<'all>,
    target: TargetFrontendConfig,
) -> CodegenResult<()> {
    let (builder, record) = translate_unchecked(unit, callees, builder);
    let checked = check::translation(unit.region, unit.summaries, &record, builder.func);
    builder.finalize(target);
    checked.map_err(|message| {
        let error = VerifierError { location: AnyEntity::Function, context: None, message };
        CodegenError::Verifier(vec![error].into())
    })
}

pub(super) fn translate_unchecked<'all>(
    unit: Unit<'all>,
    callees: FxHashMap<usize, FuncRef>,
    mut builder: FunctionBuilder<'all>,
) -> (FunctionBuilder<'all>, Record) {
    let (compilation, items) = (unit.summaries.compilation, unit.summaries.items(unit.region));
    let summary = unit.summaries.of(unit.region.routine);
    let mut translator = Translator {
        unit,
        compilation,
        routine: &compilation.bytecode.routines[unit.region.routine],
        function: unit.function(),
        summary,
        memory_may_move: unit.summaries.needs().frames && !callees.is_empty(),
        callees,
        current: items.start,
        known: unit.summaries.known_at(unit.region.routine, None),
        blocks: FxHashMap::default(),
        failure: builder.create_block(),
        variables: FxHashMap::default(),
        memory: builder.declare_var(I64),
        calls_left: builder.declare_var(I64),
        live_at_exits: FxHashMap::default(),
        promotions: promotion::promotions(unit),
        superblock: Superblock::default(),
        record: Record::default(),
        items,
        builder,
    };
    translator.body();
    translator.builder.seal_all_blocks();
    (translator.builder, translator.record)
}

impl Translator<'_> {
    fn body(&mut self) {
        self.begin();
        let (mut index, mut is_reached) = (self.items.start, false);
        while index < self.items.end {
            let item = &self.function.items[index];
            let starts_superblock = index == self.items.start
                || item.label().is_some()
                || self.promotion_at(index) != self.superblock.promotion;
            if starts_superblock && is_reached {
                self.go_to(index);
            }
            self.current = index;
            // For `placement`.
            self.builder.set_srcloc(SourceLoc::new(self.unit.profile.runs(self.position())));
            if starts_superblock {
                self.start_superblock();
            }
            is_reached |= starts_superblock;
            let next = if is_reached { self.item(item) } else { None };
            (index, is_reached) = (next.unwrap_or(index + 1), next.is_some());
        }
        if is_reached {
            self.go_to(self.items.end);
        }
        self.define_failure();
    }

    /// Gives the item to go on from, unless the block has ended.
    fn item(&mut self, item: &Item) -> Option<usize> {
        match *item {
            Item::Label(_) => {}
            Item::Instruction(instruction, _) => match self.select(instruction) {
                Some(next) => return Some(next),
                None => self.instruction(instruction),
            },
            Item::Call(ref call) => self.call(call),
        }
        self.known.step(item);
        item.falls_through().then_some(self.current + 1)
    }

    fn instruction(&mut self, instruction: Instruction) {
        let result = match instruction {
            Instruction::Move { to, from } => {
                let contents = self.get(from);
                return self.set(to, contents);
            }
            Instruction::Binary { operator, left, right, .. } => self.binary(operator, left, right),
            Instruction::Accumulate { operator, addend, left, right, .. } => {
                let product = self.binary(operator.multiplication(), left, right);
                let addend = self.scalar(addend);
                self.arithmetic(operator, [addend, product])
            }
            Instruction::Quotient { from, by, .. } => self.quotient(from, by),
            Instruction::Residue { from, by, .. } => self.residue(from, by),
            Instruction::Compare { test, left, right, .. } => self.truth_value(test, left, right),
            Instruction::ToChar { from, .. } => self.char_of(from),
            Instruction::ToReal { from, .. } => self.real_of(from),

            Instruction::Load { to, address } => {
                self.note(Access::Load);
                self.load(address, type_of(to, self.summary))
            }
            Instruction::Store { address, from } => {
                let value = self.scalar(from);
                self.note(Access::Store);
                return self.store(address, value);
            }
            Instruction::View { to, address, length } => {
                let view = self.view_at(address, length);
                return self.set(to, Contents::View(view));
            }
            Instruction::Get { width, to, element } => {
                self.get_element(element, width, type_of(to, self.summary))
            }
            Instruction::Set { width, element, from } => {
                let value = self.scalar(from);
                return self.set_element(element, width, value);
            }
            Instruction::Row { to, element, shape } => {
                let row = self.row(element, shape);
                return self.set(to, Contents::View(row));
            }
            Instruction::LazyRow { to, element, shape } => {
                let row = self.lazy_row(element, shape);
                return self.set(to, Contents::View(row));
            }
            Instruction::CheckIndex { element } => {
                self.check_index(element);
                return;
            }
            Instruction::CheckPointer { pointer } => {
                let pointer = self.int(pointer);
                return self.guard(&[pointer], Self::explain_indexes);
            }

            Instruction::Jump { target } => return self.go_to(self.summary.labels[target.index()]),
            Instruction::Branch { test, left, right, target } => {
                return self.branch(test, left, right, target, |_| {});
            }
            Instruction::Step { direction, counter, last, target } => {
                return self.step(direction, counter, last, target);
            }
            Instruction::Return | Instruction::Halt => return self.finish(),
            Instruction::CheckLimits { cost } => return self.check_limits(cost),
            Instruction::MissingReturn => {
                self.serve(instruction);
                return self.fail();
            }

            Instruction::Clear { address, bytes } if memory::is_small(bytes) => {
                return self.clear(address, bytes);
            }
            Instruction::Copy { destination, source, bytes } if memory::is_small(bytes) => {
                return self.copy(destination, source, bytes);
            }
            Instruction::Read { .. }
            | Instruction::Write { .. }
            | Instruction::Clear { .. }
            | Instruction::Copy { .. }
            | Instruction::Initialise { .. }
            | Instruction::Text(_) => return self.serve(instruction),

            Instruction::Save { .. }
            | Instruction::Restore { .. }
            | Instruction::Pass { .. }
            | Instruction::Call { .. } => unreachable!("only the assembler makes {instruction:?}"),
        };
        self.set_scalar(instruction.output().expect("these give a result"), result);
    }

    fn note(&mut self, access: Access) {
        let block = self.builder.current_block().expect("a block has been started");
        self.record.accesses.entry(block).or_default().push(access);
    }

    fn position(&self) -> usize {
        self.routine.positions[self.current] as usize
    }

    /// The items of the innermost loop around the current one.
    fn enclosing_loop(&self) -> Option<Range<usize>> {
        let region = self.unit.summaries.innermost(self.position());
        (region.number != 0).then(|| self.unit.summaries.items(region))
    }

    fn number(&mut self, number: impl Into<i64>) -> Value {
        self.builder.ins().iconst(I64, number.into())
    }
}
