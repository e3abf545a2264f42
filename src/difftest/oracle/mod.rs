//! The test oracle: runs a tree to learn what it must write, and what no engine tells:
//! whether it ends soon, what input it wants, and which statements rest on a decision.
//!
//! It shares nothing with the front ends, so its output checks them too.

mod calls;
mod console;
mod expression;
mod memory;

use rustc_hash::{FxHashMap, FxHashSet};

use self::memory::Memory;
use super::tree::*;
use crate::ast::Direction;

/// Past any of these the oracle gives up.
#[derive(Clone, Copy)]
struct Limits {
    steps: u32,
    passes: u32,
    calls: usize,
    text_bytes: usize,
}

const LIMITS: Limits = Limits { steps: 4_000, passes: 70, calls: 12, text_bytes: 200 };
const HOT_LIMITS: Limits = Limits { steps: 20_000, passes: 600, calls: 32, text_bytes: 2_000 };

#[derive(Clone, Copy, Default)]
pub(super) struct Options {
    /// For a draft. A statement is unwanted if the oracle gives up on it, or if it fails before
    /// this step or before any output. The run goes on without it, to find the others.
    pub skips_errors_until: Option<u32>,
    /// Whether to keep what [`Prediction::values`] gives, which is slow.
    pub records_values: bool,
}

#[derive(Debug, Default)]
pub(super) struct Prediction {
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    /// Why the run ends early.
    pub halt: Option<Halt>,
    /// See [`Options::skips_errors_until`]. If there are any, the rest is no true prediction.
    pub unwanted: Vec<StatementId>,
    pub decision_uses: DecisionUses,
    /// Each statement that runs, with the step at which it first does.
    pub executed: FxHashMap<StatementId, u32>,
    /// The first and the last, by the expression's address.
    values: FxHashMap<usize, [Value; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    RunTimeError,
    /// The run is too long, or shrinking has left a tree that makes no sense.
    GaveUp,
}

/// Why the statements that follow do not run.
enum Exit {
    /// With the cells of the result.
    Return(Vec<Value>),
    /// With the statement to blame.
    Halt(Halt, StatementId),
}

type Evaluation<Output = ()> = Result<Output, Exit>;

struct Oracle<'tree> {
    tree: &'tree SourceTree,
    options: Options,
    limits: Limits,
    prediction: Prediction,
    /// Each question that has been raised, and by which statement.
    questions: FxHashSet<(Question, StatementId)>,
    memory: Memory<'tree>,
    /// The one that is running.
    statement: StatementId,
    /// The one in main's own body that is running.
    outermost: Option<StatementId>,
    calls: Vec<ProcedureId>,
    steps: u32,
    input_has_ended: bool,
}

impl Prediction {
    pub fn of(tree: &SourceTree) -> Self {
        Self::with(tree, Options::default())
    }

    pub fn with_values(tree: &SourceTree) -> Self {
        Self::with(tree, Options { records_values: true, ..Options::default() })
    }

    pub fn with(tree: &SourceTree, options: Options) -> Self {
        let mut oracle = Oracle {
            tree,
            options,
            limits: if tree.is_hot { HOT_LIMITS } else { LIMITS },
            questions: FxHashSet::default(),
            prediction: Self::default(),
            memory: Memory::new(tree),
            statement: 0,
            outermost: None,
            calls: Vec::new(),
            steps: 0,
            input_has_ended: false,
        };
        oracle.declare(&tree.globals);
        if let Err(Exit::Halt(halt, statement)) = oracle.call(MAIN, &[]) {
            oracle.prediction.halt = Some(halt);
            oracle.prediction.unwanted.extend(oracle.is_unwanted(halt).then_some(statement));
        }
        let decided = oracle.questions.iter().filter_map(|&(question, statement)| {
            Some(((tree.profile.decision)(question)?, Some(statement)))
        });
        oracle.prediction.decision_uses = decided.collect();
        if !oracle.input_has_ended && !oracle.prediction.input.is_empty() {
            oracle.prediction.input.push(b'\n');
        }
        oracle.prediction
    }

    /// The first and last values of an expression of the very tree that was run.
    pub fn values(&self, expression: &Expression) -> Option<&[Value; 2]> {
        self.values.get(&std::ptr::from_ref(expression).addr())
    }
}

impl Oracle<'_> {
    fn body(&mut self, body: &[Statement]) -> Evaluation {
        let (outer, outermost) = (self.statement, self.outermost);
        let finished = body.iter().try_for_each(|statement| {
            if self.prediction.unwanted.contains(&statement.id) {
                return Ok(());
            }
            self.statement = statement.id;
            self.outermost = outermost.or(Some(statement.id));
            self.prediction.executed.entry(statement.id).or_insert(self.steps);
            self.step()?;
            match self.run(&statement.kind) {
                Err(Exit::Halt(halt, id))
                    if id == statement.id && self.may_skip(statement, halt) =>
                {
                    self.prediction.unwanted.push(id);
                    Ok(())
                }
                finished => finished,
            }
        });
        (self.statement, self.outermost) = (outer, outermost);
        finished
    }

    /// A function cannot go on without its `return`.
    fn may_skip(&self, statement: &Statement, halt: Halt) -> bool {
        self.is_unwanted(halt)
            && self.steps <= self.limits.steps
            && !matches!(statement.kind, Kind::Return(_))
    }

    fn is_unwanted(&self, halt: Halt) -> bool {
        self.options.skips_errors_until.is_some_and(|step| {
            halt == Halt::GaveUp || self.steps < step || self.prediction.output.is_empty()
        })
    }

    fn run(&mut self, kind: &Kind) -> Evaluation {
        match kind {
            Kind::Assign(target, value) => {
                let address = self.address(target)?;
                self.raise_if(
                    !target.steps.is_empty() && value.has_call(),
                    Question::EffectInOperand,
                );
                if matches!(value, Expression::Binary(..) | Expression::Literal(_)) {
                    let value = self.value(value)?;
                    self.store(address, value);
                } else {
                    let cells = self.cells(value)?;
                    (address..).zip(cells).for_each(|(address, value)| self.store(address, value));
                }
            }
            Kind::AssignAll(targets, value) => {
                let value = self.value(value)?;
                for target in targets {
                    let address = self.address(target)?;
                    self.store(address, value.clone());
                }
            }
            Kind::Update(target, operator, change) => {
                let address = self.address(target)?;
                let (old, change) = (self.load(address), self.value(change)?);
                let new = self.operate(*operator, old, change)?;
                self.store(address, new);
            }
            Kind::Point(pointer, source) => {
                let (pointer, target) =
                    (self.location(pointer.variable)?.start, self.target(source)?);
                self.memory.point(pointer, target);
            }
            Kind::If(arms, otherwise) => {
                for (condition, body) in arms {
                    if self.holds(condition)? {
                        return self.body(body);
                    }
                }
                self.body(otherwise)?;
            }
            Kind::Loop(control, body) => self.run_loop(control, body)?,
            Kind::Call(call) => drop(self.call(call.procedure, &call.arguments)?),
            Kind::Return(value) => {
                self.raise_if(self.calls == [MAIN], Question::ReturnFromMain);
                let cells = value.as_ref().map(|value| self.cells(value)).transpose()?;
                return Err(Exit::Return(cells.unwrap_or_default()));
            }
            Kind::Get(type_, target, datum) => {
                let (address, value) = (self.address(target)?, self.read(*type_, datum.as_ref())?);
                self.store(address, value);
            }
            Kind::Put(type_, source) => {
                let address = self.address(source)?;
                let value = self.load(address);
                self.write(&value.converted(*type_));
            }
            Kind::Show(value) => self.cells(value)?.into_iter().for_each(|value| self.show(value)),
        }
        Ok(())
    }

    fn run_loop(&mut self, control: &Loop, body: &[Statement]) -> Evaluation {
        match control {
            Loop::Once => self.body(body),
            Loop::While(test) | Loop::DoWhile(test) => {
                self.repeat(body, |this, _| this.holds(test))
            }
            Loop::Repeat(test) => {
                self.repeat(body, |this, passes| Ok(passes == 0 || this.holds(test)?))
            }
            Loop::Times(count) => {
                let count = self.value(count)?.int();
                self.raise_if(count <= 0, Question::CountBelowOne);
                self.repeat(body, |_, passes| Ok(i64::from(passes) < count.into()))
            }
            Loop::For { counter, first, last } => {
                let (address, first) = (self.address(counter)?, self.value(first)?);
                self.store(address, first);
                self.repeat(body, |this, passes| {
                    let current = this.load(address).int();
                    if passes > 0 && current < *last {
                        this.store(address, Value::Int(current + 1));
                    }
                    Ok(current < *last || (passes == 0 && current == *last))
                })
            }
            Loop::Varying { counter, first, direction, last } => {
                let bounds = [self.value(first)?, self.value(last)?];
                self.varying(counter, bounds, *direction, body)
            }
        }
    }

    /// `continues` is told how many passes there have been.
    fn repeat(
        &mut self,
        body: &[Statement],
        mut continues: impl FnMut(&mut Self, u32) -> Evaluation<bool>,
    ) -> Evaluation {
        for passes in 0..=self.limits.passes {
            if !continues(self, passes)? {
                return Ok(());
            }
            self.step()?;
            self.body(body)?;
        }
        Err(self.give_up())
    }

    fn varying(
        &mut self,
        counter: &Place,
        bounds: [Value; 2],
        direction: Direction,
        body: &[Statement],
    ) -> Evaluation {
        let (type_, address) = (counter.shape(self.tree).0, self.address(counter)?);
        let [first, last] = bounds.map(|bound| self.convert(bound, type_).int());
        let step = if direction == Direction::Up { 1 } else { -1 };
        // Even a loop that does not start may disturb an outer one on its counter.
        self.raise_if(self.memory[address].is_counting, Question::CounterUse);
        let finished = self.repeat(body, |this, passes| {
            let current = if passes == 0 { first } else { this.memory[address].value.int() };
            let continues = last.cmp(&current) as i32 == step;
            if continues {
                this.memory[address].is_counting &= passes == 0;
                this.store(address, Value::Int(if passes == 0 { first } else { current + step }));
                this.memory[address].is_counting = true;
            }
            Ok(continues)
        });
        (self.memory[address].is_counting, self.memory[address].is_left_by_loop) = (false, true);
        finished
    }

    fn step(&mut self) -> Evaluation {
        self.steps += 1;
        match self.outermost {
            Some(statement) if self.steps > self.limits.steps => {
                Err(Exit::Halt(Halt::GaveUp, statement))
            }
            _ => Ok(()),
        }
    }

    fn give_up(&self) -> Exit {
        Exit::Halt(Halt::GaveUp, self.statement)
    }

    /// Every run-time error is one only by a decision.
    fn error(&mut self, question: Question) -> Exit {
        self.raise_if(true, question);
        Exit::Halt(Halt::RunTimeError, self.statement)
    }

    fn raise_if(&mut self, arises: bool, question: Question) {
        if arises {
            self.questions.insert((question, self.statement));
        }
    }
}
