//! Range analysis: the range of each int and the length of each view, so that machine code can
//! leave out the checks that are sure to pass.

use rustc_hash::FxHashSet;

use super::interval::Interval;
use super::usage::is_private;
use crate::ast::Direction;
use crate::vm::bytecode::{Bank, Cell, Element, Instruction, Operator, Register, Test, Width};
use crate::vm::ir::{Function, Item};
use crate::vm::plan::Plan;

/// Forgetting the oldest keeps every step quick.
const MAX_FACTS: usize = 48;
/// Past this many, nothing is taken to be known at any label.
const MAX_ROUNDS: usize = 12;

/// What is known at one point of a function.
#[derive(Clone, Default)]
pub(in crate::vm) struct Ranges(Vec<Fact>);

#[derive(Clone, Copy, PartialEq)]
struct Fact {
    register: Register,
    int: Interval,
    /// The widening limit: what the branches since its last write allow. A range that grows in
    /// a loop is widened to this at once, which finds a counter's range in two rounds.
    tested: Interval,
    length: Option<u32>,
}

/// Walks forward through a function.
#[derive(Clone)]
pub(in crate::vm) struct Cursor<'all> {
    pub plan: &'all Plan<'all>,
    pub constants: &'all [Cell],
    pub cross_block: &'all FxHashSet<Register>,
    pub ranges: Ranges,
}

impl Cursor<'_> {
    /// What holds at each label of `function`, whichever way it is reached. `None` if it never is.
    pub fn solve(mut self, function: &Function, labels: &[usize]) -> Vec<Option<Ranges>> {
        let mut at_labels: Vec<Option<Ranges>> = vec![None; labels.len()];
        let rounds = if super::is_analysable(function) { MAX_ROUNDS } else { 0 };
        for _ in 0..rounds {
            let (mut is_reached, mut is_stale) = (true, false);
            self.ranges = Ranges::default();
            for (index, item) in function.items.iter().enumerate() {
                if let Item::Label(label) = item {
                    let at_label = &mut at_labels[label.index()];
                    if is_reached {
                        self.flow_into(at_label, false);
                    }
                    is_reached = at_label.is_some();
                    self.ranges = at_label.clone().unwrap_or_default();
                } else if is_reached {
                    if let Some(target) = item.target() {
                        let goes_back = labels[target.index()] < index;
                        let at_target = &mut at_labels[target.index()];
                        is_stale |= self.jumping(item).flow_into(at_target, goes_back) && goes_back;
                    }
                    self.step(item);
                    is_reached = item.falls_through();
                }
            }
            if !is_stale {
                return at_labels;
            }
        }
        vec![Some(Ranges::default()); labels.len()]
    }

    pub fn int(&self, register: Register) -> Interval {
        self.fact(register).int
    }

    pub fn length(&self, view: Register) -> Option<u32> {
        self.fact(view).length
    }

    pub fn is_in_range(&self, element: Element) -> bool {
        let allowed = self.allowed_indexes(element);
        allowed.is_some_and(|allowed| allowed.includes(self.int(element.index)))
    }

    /// Moves on to the next item.
    pub fn step(&mut self, item: &Item) {
        let Some(instruction) = item.instruction() else {
            if item.call().is_some() {
                self.ranges.0.retain(|fact| is_private(fact.register));
                item.for_each_output(|register| self.learn(Fact::unknown(register)));
            }
            return;
        };
        match instruction {
            Instruction::Branch { test, left, right, .. } => {
                let (test, left, right) = test.negated(left, right);
                return self.assume(test, left, right);
            }
            Instruction::Step { .. } => return,
            Instruction::LazyRow { .. } => {}
            _ => instruction.element().into_iter().for_each(|element| self.pass_check(element)),
        }
        if let Some(register) = instruction.output() {
            let (int, length) = self.result(instruction);
            self.learn(Fact { int: int.wrapped(), length, ..Fact::unknown(register) });
        }
    }

    /// Keeps only what also holds for `other`.
    pub fn join(&mut self, other: &Self) {
        self.ranges.join(&other.ranges, false);
    }

    /// What holds if `item` jumps.
    fn jumping(&self, item: &Item) -> Self {
        let mut cursor = self.clone();
        match item.instruction() {
            Some(Instruction::Branch { test, left, right, .. }) => cursor.assume(test, left, right),
            Some(Instruction::Step { direction, counter, last, .. }) => {
                let (left, right, step) = stepping(direction, counter, last);
                cursor.assume(Test::Less, left, right);
                let Fact { int, tested, .. } = cursor.fact(counter);
                let [int, tested] = [int, tested].map(|each| each.shifted(step).clamped());
                cursor.learn(Fact { int, tested, ..Fact::unknown(counter) });
            }
            _ => {}
        }
        cursor
    }

    /// Joins what is known here into what is known at a label. Says whether that changed.
    fn flow_into(&self, at_label: &mut Option<Ranges>, widens: bool) -> bool {
        if let Some(ranges) = at_label {
            return ranges.join(&self.ranges, widens);
        }
        let facts = self.ranges.0.iter().filter(|fact| self.crosses_blocks(fact.register));
        *at_label = Some(Ranges(facts.copied().collect()));
        true
    }

    fn result(&self, instruction: Instruction) -> (Interval, Option<u32>) {
        let int = |register| self.int(register);
        let of_int = match instruction {
            Instruction::Move { from, .. } => return (int(from), self.length(from)),
            Instruction::View { length, .. } => return (Interval::ANY, Some(length)),
            Instruction::Row { shape, .. } => return (Interval::ANY, self.length(shape)),
            Instruction::LazyRow { element, shape, .. } if self.is_in_range(element) => {
                return (Interval::ANY, self.length(shape));
            }
            Instruction::Binary { operator, left, right, .. } => {
                int(left).combined(operator, int(right))
            }
            Instruction::Accumulate { operator, addend, left, right, .. } => {
                let product = int(left).combined(operator.multiplication(), int(right));
                int(addend).combined(operator, product)
            }
            Instruction::Quotient { from, by, .. } => {
                int(from).combined(Operator::Divide, Interval::only(by.divisor))
            }
            Instruction::Residue { from, by, .. } => {
                int(from).combined(Operator::Remainder, Interval::only(by.divisor))
            }
            Instruction::Compare { .. } => Interval::new(0, 1),
            Instruction::ToChar { .. } | Instruction::Get { width: Width::Byte, .. } => {
                Interval::new(i8::MIN, i8::MAX)
            }
            _ => Interval::ANY,
        };
        (of_int, None)
    }

    fn assume(&mut self, test: Test, left: Register, right: Register) {
        let (low, high) = (self.int(left), self.int(right));
        let gap = i64::from(test == Test::Less);
        let limits = match test {
            Test::Equal => [high, low],
            Test::Less | Test::LessOrEqual => {
                [Interval::new(i32::MIN, high.max - gap), Interval::new(low.min + gap, i32::MAX)]
            }
            _ => return,
        };
        for (register, limit) in [left, right].into_iter().zip(limits) {
            let fact = self.fact(register);
            self.learn(Fact {
                int: fact.int.within(limit),
                tested: fact.tested.within(limit),
                ..fact
            });
        }
    }

    fn pass_check(&mut self, element: Element) {
        if let Some(allowed) = self.allowed_indexes(element) {
            let fact = self.fact(element.index);
            self.learn(Fact { int: fact.int.within(allowed), ..fact });
        }
    }

    /// The values of the index register that pass the check, if they are known and do not wrap.
    fn allowed_indexes(&self, element: Element) -> Option<Interval> {
        let last = i64::from(self.length(element.view)? as i32) - 1;
        let allowed = Interval::new(0, last).shifted(-i64::from(element.offset));
        (last >= 0 && Interval::ANY.includes(allowed)).then_some(allowed)
    }

    fn fact(&self, register: Register) -> Fact {
        let unknown = Fact::unknown(register);
        if register.bank() == Bank::Constant {
            let cell = self.constants[register.index() as usize];
            return Fact { int: Interval::only(cell.int()), length: Some(cell.high()), ..unknown };
        }
        self.ranges.find(register).unwrap_or(unknown)
    }

    fn learn(&mut self, fact: Fact) {
        let register = fact.register;
        self.ranges.0.retain(|each| each.register != register);
        let is_tracked = register.bank() != Bank::Constant && !self.plan.has_address(register);
        if !is_tracked || fact == Fact::unknown(register) {
            return;
        }
        if self.ranges.0.len() == MAX_FACTS {
            let passing = self.ranges.0.iter().position(|each| !self.crosses_blocks(each.register));
            self.ranges.0.remove(passing.unwrap_or(0));
        }
        self.ranges.0.push(fact);
    }

    fn crosses_blocks(&self, register: Register) -> bool {
        !is_private(register) || self.cross_block.contains(&register)
    }
}

impl Ranges {
    /// Each register of which something is known, with its range and its length as a view.
    pub fn facts(&self) -> impl Iterator<Item = (Register, Interval, Option<u32>)> {
        self.0.iter().map(|fact| (fact.register, fact.int, fact.length))
    }

    fn find(&self, register: Register) -> Option<Fact> {
        self.0.iter().rev().find(|fact| fact.register == register).copied()
    }

    /// Says whether anything that was known is lost.
    fn join(&mut self, other: &Self, widens: bool) -> bool {
        let mut has_changed = false;
        self.0.retain_mut(|fact| {
            let other = other.find(fact.register).unwrap_or(Fact::unknown(fact.register));
            let int = match widens {
                true => fact.int.widened(other.int, other.tested),
                false => fact.int.hull(other.int),
            };
            let length = fact.length.filter(|_| fact.length == other.length);
            has_changed |= (int, length) != (fact.int, fact.length);
            *fact = Fact { int, length, tested: fact.tested.hull(other.tested), ..*fact };
            int != Interval::ANY || length.is_some()
        });
        has_changed
    }
}

impl Fact {
    fn unknown(register: Register) -> Self {
        Self { register, int: Interval::ANY, tested: Interval::ANY, length: None }
    }
}

/// A `Step` jumps if the first of these is less than the second, and then adds the third.
pub(in crate::vm) fn stepping(
    direction: Direction,
    counter: Register,
    last: Register,
) -> (Register, Register, i64) {
    match direction {
        Direction::Up => (counter, last, 1),
        Direction::Down => (last, counter, -1),
    }
}
