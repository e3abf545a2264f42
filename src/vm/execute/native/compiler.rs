//! Handing a region, and the procedures that it may call, to Cranelift.

#![allow(unsafe_code)]

use cranelift_codegen::ir::Signature;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CodegenError, Context};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, ModuleError, ModuleReloc, default_libcall_names};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::host::{Entry, Host};
use super::placement::{LINE_BYTES, best_shift};
use super::profile::Profile;
use super::summary::{RegionId, Summaries, Summary};
use super::translate::{self, Role, Unit};
use crate::runtime::MAX_CALLS;
use crate::vm::bytecode::CELL_BYTES;
use crate::vm::ir::Item;
use crate::{memory, stack};

/// The tier is on only where its tests have passed, since Cranelift's bugs differ from one
/// processor to another. `tools/arm` runs them for ARM.
const IS_ENABLED: bool = cfg!(all(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    target_endian = "little",
    target_pointer_width = "64"
));

/// Cranelift takes more than linear time, and the deadline is not polled meanwhile.
const MAX_FUNCTION_SIZE: usize = 5_000;
const MAX_BATCH_WEIGHT: usize = 100_000;
/// Past this many, each register that crosses blocks makes every label slower to compile.
const FEW_REGISTERS: usize = 32;

/// A return address, a frame pointer, padding, and the space that Windows wants for arguments.
const LINK_BYTES: usize = 64;
/// For the machine's own work when machine code calls it.
const HOST_STACK_BYTES: usize = 1 << 20;
const MAX_STACK_BYTES: usize = 256 << 20;
/// Under a cap, a new stack takes at most one part in so many of what is left. The program's
/// data needs the rest, and speed is worth less than that.
const STACK_SHARE: usize = 4;
/// The memory that Cranelift may need, for each unit of weight. It aborts if it runs short.
const BYTES_PER_WEIGHT: usize = 4 << 10;

#[derive(Default)]
pub(super) struct Compiler {
    /// Has Cranelift verify each translation too, and panics at a bad one.
    is_strict: bool,
    module: Option<JITModule>,
    /// Nothing more is compiled, as when the system refuses executable memory.
    has_given_up: bool,
    /// The machine code that a call of each routine runs.
    callees: FxHashMap<usize, FuncId>,
    /// The frames that can be on the stack only once, together, and the largest of the rest.
    single_frames: usize,
    recursive_frame: usize,
    stack_bytes: usize,
}

impl Compiler {
    pub fn new(is_strict: bool) -> Self {
        let mut compiler = Self::default();
        compiler.is_strict = is_strict;
        compiler
    }

    /// The most stack that any entry may take. The limit on calls bounds it.
    pub fn stack_bytes(&self) -> usize {
        self.stack_bytes
    }

    /// The work of compiling `region`, counted in plain items. `None` if it is too much.
    pub fn weight(&self, region: RegionId, summaries: &Summaries) -> Option<usize> {
        Some(self.batch(region, summaries)?.1)
    }

    pub fn compile(
        &mut self,
        region: RegionId,
        summaries: &Summaries,
        profile: &Profile,
        host: &Host,
    ) -> Option<Entry> {
        let (routines, weight) = self.batch(region, summaries)?;
        // Any early return from here on gives up for good.
        self.has_given_up = true;
        if !IS_ENABLED || host.deadline.as_ref().is_some_and(|each| !each.has_timer()) {
            return None;
        }
        memory::claim(weight * BYTES_PER_WEIGHT).ok()?;
        let mut module = self.module.take().or_else(|| new_module(self.is_strict))?;
        let defined = self.define_all(&mut module, region, routines, summaries, profile, host);
        let module = self.module.insert(module);
        let is_fatal = |error: &ModuleError| {
            self.is_strict && matches!(error, ModuleError::Compilation(CodegenError::Verifier(_)))
        };
        let id = defined.inspect_err(|error| assert!(!is_fatal(error), "{error:?}")).ok()?;
        let bytes = HOST_STACK_BYTES + self.single_frames + self.recursive_frame * MAX_CALLS;
        self.stack_bytes = Some(bytes).filter(|&bytes| has_stack_for(bytes))?;
        self.has_given_up = false;
        // SAFETY: it has the signature of `Role::Entry`, and the tier drops it with the module.
        Some(unsafe { std::mem::transmute::<*const u8, Entry>(module.get_finalized_function(id)) })
    }

    /// The routines that `region` may call and that are not compiled yet, and the weight in all.
    fn batch(&self, mut region: RegionId, summaries: &Summaries) -> Option<(Vec<usize>, usize)> {
        let mut routines = IndexSet::<_, FxBuildHasher>::default();
        let (mut done, mut weight) = (0, 0);
        loop {
            let items =
                &summaries.compilation.functions[region.routine].items[summaries.items(region)];
            weight += weight_of(items, summaries.of(region.routine))?;
            if self.has_given_up || weight > MAX_BATCH_WEIGHT {
                return None;
            }
            routines.extend(called(items, summaries).filter(|to| !self.callees.contains_key(to)));
            let Some(&routine) = routines.get_index(done) else {
                return Some((routines.into_iter().collect(), weight));
            };
            (region, done) = (RegionId::whole(routine), done + 1);
        }
    }

    fn define_all(
        &mut self,
        module: &mut JITModule,
        region: RegionId,
        routines: Vec<usize>,
        summaries: &Summaries,
        profile: &Profile,
        host: &Host,
    ) -> Result<FuncId, Box<ModuleError>> {
        let convention = module.isa().default_call_conv();
        let mut declare = |region, role| {
            let unit = Unit { region, role, summaries, profile, host, convention };
            let signature = unit.signature();
            module
                .declare_anonymous_function(&signature)
                .map(|id| (unit, id, signature))
                .map_err(Box::new)
        };
        let mut units = vec![declare(region, Role::Entry)?];
        for routine in routines {
            units.push(declare(RegionId::whole(routine), Role::Callee)?);
            self.callees.insert(routine, units[units.len() - 1].1);
        }
        let entry = units[0].1;
        let mut contexts = (module.make_context(), FunctionBuilderContext::new());
        for (unit, id, signature) in units {
            self.define(module, unit, id, signature, &mut contexts)?;
        }
        module.finalize_definitions()?;
        Ok(entry)
    }

    fn define(
        &mut self,
        module: &mut JITModule,
        unit: Unit,
        id: FuncId,
        signature: Signature,
        (context, scratch): &mut (Context, FunctionBuilderContext),
    ) -> Result<(), Box<ModuleError>> {
        module.clear_context(context);
        context.func.signature = signature;
        let function = unit.function();
        let items = &function.items[unit.summaries.items(unit.region)];
        let mut callees = FxHashMap::default();
        for routine in called(items, unit.summaries) {
            callees.entry(routine).or_insert_with(|| {
                let callee = module.declare_func_in_func(self.callees[&routine], &mut context.func);
                // Any other may lie further away than a relative call reaches.
                context.func.dfg.ext_funcs[callee].colocated = self.callees[&routine] == id;
                callee
            });
        }
        let builder = FunctionBuilder::new(&mut context.func, scratch);
        translate::translate(unit, callees, builder, module.target_config())
            .map_err(ModuleError::from)?;
        place(module, id, context)?;

        let passed = items.iter().map(values_passed).max().unwrap_or(0) * CELL_BYTES as usize;
        let layout = context.compiled_code().and_then(|code| code.buffer.frame_layout());
        let own = layout.expect("a compiled function has a layout").frame_to_fp_offset as usize;
        let frame = LINK_BYTES + own + passed;
        let is_recursive = unit.summaries.compilation.plan.graph.is_recursive(function.procedure);
        if unit.role == Role::Callee && is_recursive {
            self.recursive_frame = self.recursive_frame.max(frame);
        } else {
            self.single_frames += frame;
        }
        Ok(())
    }
}

impl Drop for Compiler {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: machine code runs only within a call from the tier, which owns this.
            unsafe { module.free_memory() };
        }
    }
}

/// How large a new stack is made, so that a little more code does not need another.
pub(super) fn with_spare(stack_bytes: usize) -> usize {
    stack_bytes + stack_bytes / 2
}

/// Whether the current stack has `bytes` left, or a new one can be afforded.
fn has_stack_for(bytes: usize) -> bool {
    let share = if memory::cap().is_some() { STACK_SHARE } else { 1 };
    bytes <= MAX_STACK_BYTES
        && (stack::remaining() >= bytes || memory::require(share * with_spare(bytes)).is_ok())
}

/// Compiles a function, and puts it after as much padding as suits its loops.
fn place(
    module: &mut JITModule,
    id: FuncId,
    context: &mut Context,
) -> Result<(), Box<ModuleError>> {
    context.compile(module.isa(), &mut Default::default()).map_err(ModuleError::from)?;
    let (code, function) = (context.compiled_code().expect("it is compiled"), &context.func);
    let padding = module.declare_anonymous_function(&function.signature)?;
    let zeros = vec![0; (LINE_BYTES + best_shift(code)) as usize];
    module.define_function_bytes(padding, LINE_BYTES.into(), &zeros, &[])?;
    let relocations = code.buffer.relocs().iter();
    let relocations: Vec<_> =
        relocations.map(|each| ModuleReloc::from_mach_reloc(each, function, id)).collect();
    Ok(module.define_function_bytes(
        id,
        code.buffer.alignment.into(),
        code.code_buffer(),
        &relocations,
    )?)
}

/// `None` if this processor lacks something that Cranelift needs.
fn new_module(is_strict: bool) -> Option<JITModule> {
    let mut flags = settings::builder();
    for (name, value) in [
        // Its optimiser would move what ours has hoisted back into loops, and takes as long again.
        ("opt_level", "none"),
        ("enable_verifier", if is_strict { "true" } else { "false" }),
        // Windows grows a stack only if its pages are touched in order.
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        // A procedure may hand back more values than there are registers.
        ("enable_multi_ret_implicit_sret", "true"),
        // No panic passes through machine code.
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).expect("Cranelift has these settings");
    }
    let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    Some(JITModule::new(JITBuilder::with_isa(isa, default_libcall_names())))
}

fn weight_of(items: &[Item], summary: &Summary) -> Option<usize> {
    let size = items.iter().map(|item| 1 + values_passed(item)).sum::<usize>();
    let labels = items.iter().filter_map(Item::label).count();
    let mut written = FxHashSet::default();
    items.iter().for_each(|item| item.for_each_output(|register| _ = written.insert(register)));
    let many = written.intersection(&summary.cross_block).count().saturating_sub(FEW_REGISTERS);
    (size <= MAX_FUNCTION_SIZE).then_some(size + labels * many / 4)
}

fn called(items: &[Item], summaries: &Summaries) -> impl Iterator<Item = usize> {
    items.iter().filter_map(Item::call).map(|call| summaries.routine_of(call.callee))
}

fn values_passed(item: &Item) -> usize {
    item.call().map_or(0, |call| call.arguments.len() + call.results.len())
}
