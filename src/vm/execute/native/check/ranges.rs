//! A check is left out when range analysis says that it passes. That relies on this:
//!
//! - What the analysis claims at a label holds on every way into that label.
//! - Each [`Assumption`] follows from the label before it, and the items in between.
//!
//! So the claims are a proof, and this checks it in one walk, with arithmetic of its own and with
//! no search, widening or forgetting. A rule added to `analysis::ranges` must be added here too.

use rustc_hash::FxHashMap;

use crate::ast::Direction;
use crate::vm::bytecode::{Bank, Element, Instruction, Label, Operator, Register, Test, Width};
use crate::vm::execute::native::record::{Assumption, Point, Record};
use crate::vm::execute::native::summary::{Compilation, RegionId, Summaries};
use crate::vm::ir::Item;

/// What a register may hold: as an int, and as a view.
#[derive(Clone, Copy, PartialEq)]
struct Bounds {
    min: i64,
    max: i64,
    length: Option<u32>,
}

const UNKNOWN: Bounds = Bounds { min: i32::MIN as i64, max: i32::MAX as i64, length: None };

/// Values that registers take if an edge is followed. `None` if it cannot be.
type Edge = Option<Vec<(Register, Bounds)>>;

#[derive(Clone)]
struct State<'all> {
    compilation: Compilation<'all>,
    known: FxHashMap<Register, Bounds>,
    /// No run gets here, so anything holds.
    is_dead: bool,
}

pub(super) fn check(
    region: RegionId,
    summaries: &Summaries,
    record: &Record,
) -> Result<(), String> {
    let summary = summaries.of(region.routine);
    if !summary.ranges_are_checked.get() {
        check_labels(region.routine, summaries)?;
        summary.ranges_are_checked.set(true);
    }

    let items = &summaries.compilation.functions[region.routine].items;
    let mut unchecked = record.assumptions.len();
    let mut check_at = |state: &State, point: Point| {
        let Some(assumptions) = record.assumptions.get(&point) else { return Ok(()) };
        unchecked -= 1;
        match assumptions.iter().find(|&&each| !state.proves(each)) {
            Some(wrong) => Err(format!("{wrong:?} may not hold at {point:?}")),
            None => Ok(()),
        }
    };
    let (mut state, mut rest) = (State::new(summaries.compilation), summaries.items(region));
    while let Some(item) = rest.next() {
        if let Item::Label(label) = items[item] {
            state.start_at(claims(summaries, region.routine, label));
        }
        check_at(&state, Point { item, selection: None })?;
        let Some(selection) = record.selections.get(&item) else {
            state.step(&items[item]);
            continue;
        };
        // Both arms run, whatever the condition is.
        let mut other = state.clone();
        for (state, arm) in [&mut state, &mut other].into_iter().zip(selection.arms.clone()) {
            for inner in arm {
                check_at(state, Point { item: inner, selection: Some(item) })?;
                state.step(&items[inner]);
            }
        }
        state.join(&other);
        rest.start = selection.arms[0].end;
    }
    if unchecked == 0 { Ok(()) } else { Err("an assumption lies outside the region".to_owned()) }
}

/// This covers the whole routine, since bytecode may run the rest of it.
fn check_labels(routine: usize, summaries: &Summaries) -> Result<(), String> {
    let mut at_labels = summaries.ranges(routine).iter();
    if at_labels.all(|ranges| ranges.as_ref().is_some_and(|each| each.facts().next().is_none())) {
        return Ok(());
    }
    let mut state = State::new(summaries.compilation);
    let arrive = |state: &State, edge: Edge, label| {
        let Some(edge) = edge.filter(|_| !state.is_dead) else { return Ok(()) };
        let holds = |&(register, claim): &(Register, Bounds)| {
            let on_edge = edge.iter().rfind(|each| each.0 == register).map(|each| each.1);
            on_edge.unwrap_or_else(|| state.get(register)).implies(claim)
        };
        match claims(summaries, routine, label) {
            Some(claims) if claims.iter().all(holds) => Ok(()),
            _ => Err(format!("what is claimed at {label:?} may not hold")),
        }
    };
    for item in &summaries.compilation.functions[routine].items {
        if let Item::Label(label) = *item {
            arrive(&state, Some(Vec::new()), label)?;
            state.start_at(claims(summaries, routine, label));
        } else if let Some(target) = item.target() {
            arrive(&state, state.edge(item, true), target)?;
        }
        state.step(item);
    }
    Ok(())
}

/// `None` claims that the label is never reached.
fn claims(summaries: &Summaries, routine: usize, label: Label) -> Edge {
    let facts = summaries.ranges(routine)[label.index()].as_ref()?.facts();
    let bounds =
        facts.map(|(each, int, length)| (each, Bounds { min: int.min, max: int.max, length }));
    Some(bounds.collect())
}

impl<'all> State<'all> {
    fn new(compilation: Compilation<'all>) -> Self {
        Self { compilation, known: FxHashMap::default(), is_dead: false }
    }

    fn start_at(&mut self, claims: Edge) {
        *self = Self::new(self.compilation);
        self.follow(claims);
    }

    fn proves(&self, assumption: Assumption) -> bool {
        self.is_dead
            || match assumption {
                Assumption::Within(register, int) => {
                    self.get(register).implies(Bounds::int(int.min, int.max))
                }
                Assumption::Length(view, length) => self.get(view).length == Some(length),
                Assumption::InRange(element) => self.is_in_range(element),
            }
    }

    /// Moves on to the next item.
    fn step(&mut self, item: &Item) {
        let Some(instruction) = item.instruction() else {
            if item.call().is_some() {
                self.known.retain(|register, _| register.bank() != Bank::Static);
                item.for_each_output(|register| self.set(register, UNKNOWN));
            }
            return;
        };
        if instruction.target().is_some() || !instruction.falls_through() {
            return self.follow(self.edge(item, false));
        }
        // The run goes on only if the index was in range. A lazy row does not check it yet.
        if let Some(element) = instruction.element()
            && !matches!(instruction, Instruction::LazyRow { .. })
            && let Some(valid) = self.valid_indexes(element)
        {
            let index = self.get(element.index).intersection(valid.min, valid.max);
            self.follow(index.map(|index| vec![(element.index, index)]));
        }
        if let Some(register) = instruction.output() {
            self.set(register, self.result(instruction));
        }
    }

    fn result(&self, instruction: Instruction) -> Bounds {
        let get = |register| self.get(register);
        let constant = |value: i32| Bounds::int(value.into(), value.into());
        let view = |length| Bounds { length, ..UNKNOWN };
        match instruction {
            Instruction::Move { from, .. } => get(from),
            Instruction::View { length, .. } => view(Some(length)),
            Instruction::LazyRow { element, .. } if !self.is_in_range(element) => UNKNOWN,
            Instruction::Row { shape, .. } | Instruction::LazyRow { shape, .. } => {
                view(get(shape).length)
            }
            Instruction::Binary { operator, left, right, .. } => {
                get(left).apply(operator, get(right))
            }
            Instruction::Accumulate { operator, addend, left, right, .. } => {
                get(addend).apply(operator, get(left).apply(Operator::Multiply, get(right)))
            }
            Instruction::Quotient { from, by, .. } => {
                get(from).apply(Operator::Divide, constant(by.divisor))
            }
            Instruction::Residue { from, by, .. } => {
                get(from).apply(Operator::Remainder, constant(by.divisor))
            }
            Instruction::Compare { .. } => Bounds::int(0, 1),
            Instruction::ToChar { .. } | Instruction::Get { width: Width::Byte, .. } => {
                Bounds::int(-128, 127)
            }
            _ => UNKNOWN,
        }
    }

    /// The edge on which `item` jumps, or the one on which it does not.
    fn edge(&self, item: &Item, jumps: bool) -> Edge {
        match item.instruction() {
            Some(Instruction::Branch { test, left, right, .. }) => {
                self.given(if jumps { (test, left, right) } else { test.negated(left, right) })
            }
            Some(Instruction::Step { direction, counter, last, .. }) if jumps => {
                let (mut edge, step) = match direction {
                    Direction::Up => (self.given((Test::Less, counter, last))?, 1),
                    Direction::Down => (self.given((Test::Less, last, counter))?, -1),
                };
                let Bounds { min, max, .. } = edge.iter().rfind(|each| each.0 == counter)?.1;
                edge.push((counter, Bounds::int(min + step, max + step)));
                Some(edge)
            }
            _ => (jumps || item.falls_through()).then(Vec::new),
        }
    }

    fn given(&self, (test, left, right): (Test, Register, Register)) -> Edge {
        let (one, other) = (self.get(left), self.get(right));
        let below = |gap: i64| {
            let low = one.intersection(i64::MIN, other.max - gap);
            low.zip(other.intersection(one.min + gap, i64::MAX))
        };
        let (one, other) = match test {
            Test::Less if left == right => return None,
            Test::LessOrEqual | Test::Equal if left == right => (one, other),
            Test::Less => below(1)?,
            Test::LessOrEqual => below(0)?,
            Test::Equal => {
                (one.intersection(other.min, other.max)?, other.intersection(one.min, one.max)?)
            }
            _ => (one, other),
        };
        Some(vec![(left, one), (right, other)])
    }

    fn follow(&mut self, edge: Edge) {
        self.is_dead |= edge.is_none();
        edge.into_iter().flatten().for_each(|(register, bounds)| self.set(register, bounds));
    }

    fn join(&mut self, other: &Self) {
        self.is_dead &= other.is_dead;
        for (&register, one) in &mut self.known {
            let Bounds { min, max, length } = other.get(register);
            let length = length.filter(|_| length == one.length);
            *one = Bounds { min: min.min(one.min), max: max.max(one.max), length };
        }
    }

    fn is_in_range(&self, element: Element) -> bool {
        self.valid_indexes(element).is_some_and(|valid| self.get(element.index).implies(valid))
    }

    /// The values of the index register that pass the check. `None` if some pass by wrapping.
    fn valid_indexes(&self, element: Element) -> Option<Bounds> {
        let length = i32::try_from(self.get(element.view).length?).ok()?;
        let first = -i64::from(element.offset);
        let valid = Bounds::int(first, first + i64::from(length) - 1);
        valid.implies(UNKNOWN).then_some(valid)
    }

    fn get(&self, register: Register) -> Bounds {
        if register.bank() != Bank::Constant {
            return self.known.get(&register).copied().unwrap_or(UNKNOWN);
        }
        let cell = self.compilation.bytecode.constants[register.index() as usize];
        Bounds { length: Some(cell.high()), ..Bounds::int(cell.int().into(), cell.int().into()) }
    }

    /// A store may change a register that has an address, so nothing is known of it.
    fn set(&mut self, register: Register, bounds: Bounds) {
        if bounds == UNKNOWN || self.compilation.plan.has_address(register) {
            self.known.remove(&register);
        } else {
            self.known.insert(register, bounds);
        }
    }
}

impl Bounds {
    fn int(min: i64, max: i64) -> Self {
        Self { min, max, length: None }
    }

    fn implies(self, claim: Self) -> bool {
        claim.min <= self.min
            && self.max <= claim.max
            && claim.length.is_none_or(|length| self.length == Some(length))
    }

    fn intersection(self, min: i64, max: i64) -> Option<Self> {
        Some(Self { min: min.max(self.min), max: max.min(self.max), ..self })
            .filter(|bounds| bounds.min <= bounds.max)
    }

    fn apply(self, operator: Operator, right: Self) -> Self {
        let (Self { min: a, max: b, .. }, Self { min: c, max: d, .. }) = (self, right);
        let extremes = match operator {
            Operator::Add => [a + c, b + d, a + c, b + d],
            Operator::Subtract => [a - d, b - c, a - d, b - c],
            Operator::Multiply => [a * c, a * d, b * c, b * d],
            Operator::Divide if c > 0 => [a / c, a / d, b / c, b / d],
            Operator::Remainder if c > 0 => [0, 0, a.max(1 - d).min(0), b.min(d - 1).max(0)],
            _ => return UNKNOWN,
        };
        let (min, max) = extremes
            .iter()
            .fold((i64::MAX, i64::MIN), |(min, max), &each| (min.min(each), max.max(each)));
        // A result that does not fit wraps.
        Some(Self::int(min, max)).filter(|bounds| bounds.implies(UNKNOWN)).unwrap_or(UNKNOWN)
    }
}
