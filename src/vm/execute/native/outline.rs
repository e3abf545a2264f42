//! What the tier needs to know of a routine: its regions, and how it uses its registers.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Subject;
use crate::ast::ProcedureId;
use crate::vm::analysis::ranges::{Cursor, Ranges};
use crate::vm::analysis::usage::{lasting, reals, views};
use crate::vm::analysis::{Liveness, is_manageable, loops};
use crate::vm::bytecode::{Bank, Label, Register};
use crate::vm::ir::Function;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct RegionId {
    pub routine: usize,
    pub number: usize,
}

/// Each routine's outline, made when it is first wanted.
pub(super) struct Outlines<'run> {
    pub subject: Subject<'run>,
    routines: OnceCell<FxHashMap<ProcedureId, usize>>,
    needs: OnceCell<Needs>,
    outlines: Vec<OnceCell<Box<Outline>>>,
}

/// What calls must see to in this program, and can skip in most.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    /// Some procedure has a frame, so a call may grow memory and move it.
    pub frames: bool,
    /// The limit on data may be reached before the limit on calls.
    pub cells_counted: bool,
}

pub(super) struct Outline {
    /// They nest, and are in the order of their starts. The first is the whole routine.
    pub regions: Vec<Region>,
    /// The item that defines each label.
    pub labels: Vec<usize>,
    /// See [`crate::vm::analysis::usage`].
    pub lasting: FxHashSet<Register>,
    pub reals: FxHashSet<Register>,
    pub views: FxHashSet<Register>,
    /// What is known at each label.
    ranges: OnceCell<Vec<Option<Ranges>>>,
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

impl<'run> Outlines<'run> {
    pub fn new(subject: Subject<'run>) -> Self {
        let outlines = subject.functions.iter().map(|_| OnceCell::new()).collect();
        Self { subject, routines: OnceCell::new(), needs: OnceCell::new(), outlines }
    }

    pub fn of(&self, routine: usize) -> &Outline {
        let function = &self.subject.functions[routine];
        self.outlines[routine].get_or_init(|| Box::new(Outline::new(function)))
    }

    /// What is known in `routine` at `label`, or else at its start.
    pub fn known_at(&self, routine: usize, label: Option<Label>) -> Cursor<'_> {
        let (outline, function) = (self.of(routine), &self.subject.functions[routine]);
        let (plan, constants) = (self.subject.plan, &*self.subject.bytecode.constants);
        let cursor = |ranges| Cursor { plan, constants, lasting: &outline.lasting, ranges };
        let at_labels = outline
            .ranges
            .get_or_init(|| cursor(Ranges::default()).solve(function, &outline.labels));
        cursor(label.and_then(|label| at_labels[label.index()].clone()).unwrap_or_default())
    }

    pub fn routine_of(&self, procedure: ProcedureId) -> usize {
        let procedures = self.subject.functions.iter().map(|function| function.procedure);
        self.routines.get_or_init(|| procedures.zip(0..).collect())[&procedure]
    }

    pub fn needs(&self) -> Needs {
        *self.needs.get_or_init(|| {
            let Subject { program, plan, functions, .. } = self.subject;
            let (mut once, mut repeated) = (0_u64, 0);
            for &id in plan.graph.order.iter().filter(|&&id| id != program.main) {
                match plan.graph.is_recursive(id) {
                    true => repeated = program[id].cells.max(repeated),
                    false => once = once.saturating_add(program[id].cells),
                }
            }
            let most_cells = once.saturating_add(repeated.saturating_mul(plan.allowance.calls()));
            Needs {
                frames: functions[1..].iter().any(Function::has_frame),
                cells_counted: most_cells > plan.allowance.cells(),
            }
        })
    }

    pub fn items(&self, region: RegionId) -> Range<usize> {
        self.of(region.routine).regions[region.number].items.clone()
    }

    /// The position in the bytecode at which `region` is entered.
    pub fn start(&self, region: RegionId) -> usize {
        let routine = &self.subject.bytecode.routines[region.routine];
        match region.number {
            0 => routine.code.start,
            _ => routine.positions[self.items(region).start] as usize,
        }
    }

    pub fn innermost(&self, position: usize) -> RegionId {
        let routine = self.subject.bytecode.routine_number_at(position);
        let item = self.subject.bytecode.routines[routine].item_at(position);
        let number = self.of(routine).regions.partition_point(|each| each.items.start <= item) - 1;
        let mut round_it = self.outwards(RegionId { routine, number });
        round_it.find(|&each| self.items(each).contains(&item)).unwrap_or(RegionId::whole(routine))
    }

    /// `region`, and then each region round it.
    pub fn outwards(&self, region: RegionId) -> impl Iterator<Item = RegionId> {
        let regions = &self.of(region.routine).regions;
        std::iter::successors(Some(region.number), |&number| regions[number].outer)
            .map(move |number| RegionId { number, ..region })
    }
}

impl Outline {
    fn new(function: &Function) -> Self {
        let mut labels = vec![0; function.labels as usize];
        for (index, item) in function.items.iter().enumerate() {
            item.label().into_iter().for_each(|label| labels[label.index()] = index);
        }
        let (lasting, reals) = (lasting(function, &labels), reals(function));
        let (regions, views) = (regions(function), views(function, &reals));
        let (ranges, parameters) = (OnceCell::new(), Vec::new());
        let mut outline = Self { regions, labels, lasting, reals, views, ranges, parameters };
        if function.parameters > 0 {
            let all = (0..function.parameters).map(|index| Register::new(Bank::Local, index));
            let mut live = outline.live_before(function, &[0], &all.collect::<Vec<_>>());
            outline.parameters = live.remove(&0).unwrap_or_default();
        }
        outline
    }

    /// For each of `items`, which of `registers` may be read from there on before being written.
    pub fn live_before(
        &self,
        function: &Function,
        items: &[usize],
        registers: &[Register],
    ) -> FxHashMap<usize, Vec<Register>> {
        let lasting = || registers.iter().copied().filter(|each| self.lasting.contains(each));
        let mut live: FxHashMap<_, _> =
            items.iter().map(|&item| (item, lasting().collect::<Vec<_>>())).collect();
        if is_manageable(function) {
            let mut liveness = Liveness::counting_dead_reads(function);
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
