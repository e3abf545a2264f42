//! What the tier needs to know of a routine: its regions, and how it uses its registers.

use std::cell::{Cell, OnceCell};
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{ProcedureId, Program};
use crate::vm::analysis::ranges::{Cursor, Ranges};
use crate::vm::analysis::usage::{cross_block, reals, views};
use crate::vm::analysis::{Liveness, is_analysable, loops};
use crate::vm::bytecode::{Bank, Bytecode, Label, Register};
use crate::vm::ir::Function;
use crate::vm::plan::Plan;

/// The program in each of its forms. `functions` are in the order of the routines.
#[derive(Clone, Copy)]
pub(in crate::vm) struct Compilation<'run> {
    pub program: &'run Program,
    pub plan: &'run Plan<'run>,
    pub functions: &'run [Function],
    pub bytecode: &'run Bytecode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct RegionId {
    pub routine: usize,
    pub number: usize,
}

/// Each routine's summary, made when it is first wanted.
pub(super) struct Summaries<'run> {
    pub compilation: Compilation<'run>,
    routines: OnceCell<FxHashMap<ProcedureId, usize>>,
    needs: OnceCell<CallNeeds>,
    summaries: Vec<OnceCell<Box<Summary>>>,
}

/// The work that this program's calls must do. Most programs need neither.
#[derive(Clone, Copy)]
pub(super) struct CallNeeds {
    /// Some procedure has a frame, so a call may grow memory and move it.
    pub frames: bool,
    /// The limit on data may be reached before the limit on calls.
    pub cells_counted: bool,
}

#[derive(Default)]
pub(super) struct Summary {
    /// They nest, and are in the order of their starts. The first is the whole routine.
    pub regions: Vec<Region>,
    /// The item that defines each label.
    pub labels: Vec<usize>,
    /// See [`crate::vm::analysis::usage`].
    pub cross_block: FxHashSet<Register>,
    pub reals: FxHashSet<Register>,
    pub views: FxHashSet<Register>,
    /// See [`Summaries::ranges`].
    pub ranges: OnceCell<Vec<Option<Ranges>>>,
    pub ranges_are_checked: Cell<bool>,
    /// The parameters whose arguments it reads.
    pub parameters: Vec<Register>,
}

pub(super) struct Region {
    pub items: Range<usize>,
    outer: Option<usize>,
}

impl RegionId {
    pub const MAIN: Self = Self::whole(0);

    pub const fn whole(routine: usize) -> Self {
        Self { routine, number: 0 }
    }
}

impl<'run> Summaries<'run> {
    pub fn new(compilation: Compilation<'run>) -> Self {
        let summaries = compilation.functions.iter().map(|_| OnceCell::new()).collect();
        Self { compilation, routines: OnceCell::new(), needs: OnceCell::new(), summaries }
    }

    pub fn of(&self, routine: usize) -> &Summary {
        let function = &self.compilation.functions[routine];
        self.summaries[routine].get_or_init(|| Box::new(Summary::new(function)))
    }

    /// What is known at each label of `routine`. `None` where no path leads.
    pub fn ranges(&self, routine: usize) -> &[Option<Ranges>] {
        let (summary, function) = (self.of(routine), &self.compilation.functions[routine]);
        summary.ranges.get_or_init(|| self.known_at(routine, None).solve(function, &summary.labels))
    }

    /// What is known in `routine` at `label`, or else at its start.
    pub fn known_at(&self, routine: usize, label: Option<Label>) -> Cursor<'_> {
        let ranges = label.and_then(|label| self.ranges(routine)[label.index()].clone());
        Cursor {
            plan: self.compilation.plan,
            constants: &self.compilation.bytecode.constants,
            cross_block: &self.of(routine).cross_block,
            ranges: ranges.unwrap_or_default(),
        }
    }

    pub fn routine_of(&self, procedure: ProcedureId) -> usize {
        let procedures = self.compilation.functions.iter().map(|function| function.procedure);
        self.routines.get_or_init(|| procedures.zip(0..).collect())[&procedure]
    }

    pub fn needs(&self) -> CallNeeds {
        *self.needs.get_or_init(|| {
            let Compilation { program, plan, functions, .. } = self.compilation;
            let (mut once, mut repeated) = (0_u64, 0);
            for &id in plan.graph.order.iter().filter(|&&id| id != program.main) {
                match plan.graph.is_recursive(id) {
                    true => repeated = program[id].cells.max(repeated),
                    false => once = once.saturating_add(program[id].cells),
                }
            }
            let max_cells = once.saturating_add(repeated.saturating_mul(plan.allowance.calls()));
            CallNeeds {
                frames: functions[1..].iter().any(Function::has_frame),
                cells_counted: max_cells > plan.allowance.cells(),
            }
        })
    }

    pub fn items(&self, region: RegionId) -> Range<usize> {
        self.of(region.routine).regions[region.number].items.clone()
    }

    /// The position in the bytecode at which `region` is entered.
    pub fn start(&self, region: RegionId) -> usize {
        let routine = &self.compilation.bytecode.routines[region.routine];
        match region.number {
            0 => routine.code.start,
            _ => routine.positions[self.items(region).start] as usize,
        }
    }

    pub fn innermost(&self, position: usize) -> RegionId {
        let routine = self.compilation.bytecode.routine_number_at(position);
        let item = self.compilation.bytecode.routines[routine].item_at(position);
        let number = self.of(routine).regions.partition_point(|each| each.items.start <= item) - 1;
        let mut enclosing = self.outwards(RegionId { routine, number });
        enclosing.find(|&each| self.items(each).contains(&item)).unwrap_or(RegionId::whole(routine))
    }

    /// `region`, and then each region around it.
    pub fn outwards(&self, region: RegionId) -> impl Iterator<Item = RegionId> {
        let regions = &self.of(region.routine).regions;
        std::iter::successors(Some(region.number), |&number| regions[number].outer)
            .map(move |number| RegionId { number, ..region })
    }
}

impl Summary {
    fn new(function: &Function) -> Self {
        let mut labels = vec![0; function.labels as usize];
        for (index, item) in function.items.iter().enumerate() {
            item.label().into_iter().for_each(|label| labels[label.index()] = index);
        }
        let (cross_block, reals) = (cross_block(function, &labels), reals(function));
        let (regions, views) = (regions(function), views(function, &reals));
        let mut summary = Self { regions, labels, cross_block, reals, views, ..Self::default() };
        if function.parameters > 0 {
            let all = (0..function.parameters).map(|index| Register::new(Bank::Local, index));
            let mut live = summary.live_before(function, &[0], &all.collect::<Vec<_>>());
            summary.parameters = live.remove(&0).unwrap_or_default();
        }
        summary
    }

    /// For each of `items`, which of `registers` may be read from there on before being written.
    pub fn live_before(
        &self,
        function: &Function,
        items: &[usize],
        registers: &[Register],
    ) -> FxHashMap<usize, Vec<Register>> {
        let cross_block =
            || registers.iter().copied().filter(|each| self.cross_block.contains(each));
        let mut live: FxHashMap<_, _> =
            items.iter().map(|&item| (item, cross_block().collect::<Vec<_>>())).collect();
        if is_analysable(function) {
            let mut liveness = Liveness::at_end(function);
            for (index, item) in function.items.iter().enumerate().rev() {
                liveness.step_back(item);
                if let Some(registers) = live.get_mut(&index) {
                    registers.retain(|&register| liveness.is_live(register));
                }
            }
        }
        live
    }
}

/// Copied tails make loops overlap, so each is extended over all that start inside it.
fn regions(function: &Function) -> Vec<Region> {
    let mut loops = loops::inner_first(function);
    loops.sort_unstable_by_key(|items| items.start);
    let mut regions: Vec<_> = std::iter::once(0..function.items.len())
        .chain(loops)
        .map(|items| Region { items, outer: None })
        .collect();
    let mut outermost: Vec<usize> = Vec::new();
    for number in (0..regions.len()).rev() {
        while let Some(inner) =
            outermost.pop_if(|inner| regions[*inner].items.start < regions[number].items.end)
        {
            regions[number].items.end = regions[number].items.end.max(regions[inner].items.end);
            regions[inner].outer = Some(number);
        }
        outermost.push(number);
    }
    regions
}
