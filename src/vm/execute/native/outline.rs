//! What the tier needs to know of a routine: its regions, and how it uses its registers.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Subject;
use super::ranges::{Cursor, Ranges};
use crate::ast::{OutputFormat, ProcedureId};
use crate::vm::bytecode::{Bank, Instruction, Label, Register, Scalar, Width};
use crate::vm::ir::{Function, Item};
use crate::vm::optimise::{self, Liveness, loops};

/// How many copies away a register may learn that it holds reals.
const SPREADING_ROUNDS: usize = 3;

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
    /// The private registers whose values may pass a label or the end of a loop.
    pub lasting: FxHashSet<Register>,
    /// The registers that mostly hold reals. A wrong guess costs only time.
    pub reals: FxHashSet<Register>,
    /// The others that are used as views or pointers.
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
        let cursor = |ranges| Cursor { subject: self.subject, lasting: &outline.lasting, ranges };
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
        if optimise::is_manageable(function) {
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

fn lasting(function: &Function, labels: &[usize]) -> FxHashSet<Register> {
    let mut lasting: FxHashSet<_> = function.outputs.iter().copied().collect();
    let (mut written_at, mut boundary) = (FxHashMap::default(), 0);
    for (index, item) in function.items.iter().enumerate() {
        item.for_each_input(|register| {
            if is_private(register) && written_at.get(&register).is_none_or(|&at| at < boundary) {
                lasting.insert(register);
            }
        });
        item.for_each_output(|register| _ = written_at.insert(register, index));
        let jumps_back = item.target().is_some_and(|target| labels[target.index()] < index);
        if item.label().is_some() || jumps_back {
            boundary = index + 1;
        }
    }
    lasting
}

pub(super) fn is_private(register: Register) -> bool {
    matches!(register.bank(), Bank::Local | Bank::Temporary)
}

/// Cells have no tags, so each use of a register votes on what it holds.
fn reals(function: &Function) -> FxHashSet<Register> {
    let mut votes: FxHashMap<Register, i32> = FxHashMap::default();
    let mut copies = Vec::new();
    for instruction in function.items.iter().filter_map(Item::instruction) {
        let vote = |is_real| if is_real { 1 } else { -1 };
        let (on_operands, on_output) = match instruction {
            Instruction::Move { to, from } => {
                copies.extend([(to, from), (from, to)]);
                continue;
            }
            Instruction::Store { .. } | Instruction::Set { width: Width::Cell, .. } => continue,
            Instruction::Load { .. } | Instruction::Get { width: Width::Cell, .. } => (-1, 0),
            Instruction::Binary { operator, .. } | Instruction::Accumulate { operator, .. } => {
                (vote(operator.is_real()), vote(operator.is_real()))
            }
            Instruction::Compare { test, .. } | Instruction::Branch { test, .. } => {
                (vote(test.is_real()), -1)
            }
            Instruction::ToReal { .. } | Instruction::Read { scalar: Scalar::Real, .. } => (-1, 1),
            Instruction::Write { format, .. } => {
                (vote(matches!(format, OutputFormat::SixDecimals | OutputFormat::Shortest)), 0)
            }
            _ => (-1, -1),
        };
        instruction.operands().for_each(|each| *votes.entry(each).or_default() += on_operands);
        instruction.output().into_iter().for_each(|to| *votes.entry(to).or_default() += on_output);
    }
    votes.retain(|register, vote| *vote != 0 && register.bank() != Bank::Constant);
    for &(one, other) in copies.iter().cycle().take(SPREADING_ROUNDS * copies.len()) {
        if let Some(&vote) = votes.get(&other).filter(|_| one.bank() != Bank::Constant) {
            votes.entry(one).or_insert(vote);
        }
    }
    votes.into_iter().filter_map(|(register, vote)| (vote > 0).then_some(register)).collect()
}

fn views(function: &Function, reals: &FxHashSet<Register>) -> FxHashSet<Register> {
    let view = |instruction: Instruction| match instruction {
        Instruction::Load { address, .. }
        | Instruction::Store { address, .. }
        | Instruction::View { address, .. } => Some(address.base),
        _ => instruction.element().map(|element| element.view),
    };
    let used = function.items.iter().filter_map(Item::instruction).filter_map(view);
    used.filter(|register| !reals.contains(register)).collect()
}
