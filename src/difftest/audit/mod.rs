//! Runs a sketch, to learn what no engine tells: whether it ends soon, what input it
//! wants, and which commands rest on a decision.
//!
//! It shares nothing with the front end, so its output checks that too.

mod expression;
mod form;
mod memory;

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use self::memory::Memory;
use super::sketch::*;
use crate::ast::{Direction, OutputFormat};
use crate::runtime::format_real;

const MOST_STEPS: u32 = 4_000;
const MOST_PASSES: u32 = 70;
const MOST_CALLS: usize = 12;

#[derive(Debug, Default)]
pub(super) struct Audit {
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    /// Why the run ended early, and the command to blame.
    pub halt: Option<(Halt, u32)>,
    /// Each decision that the program may rest on, with the command that does, if one does.
    pub reliances: BTreeSet<(&'static str, Option<u32>)>,
    pub executed: FxHashSet<u32>,
    /// The first and the last, by the expression's address.
    values: FxHashMap<usize, [Value; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    RunTimeError,
    TooLong,
}

/// Why the commands that follow do not run.
enum Exit {
    GoBack,
    Halt(Halt, u32),
}

type Outcome<Output = ()> = Result<Output, Exit>;

struct Auditor<'sketch> {
    sketch: &'sketch Sketch,
    audit: Audit,
    memory: Memory,
    /// The id of the command that is running.
    command: u32,
    /// Of the outermost loop or call that is.
    outermost: Option<u32>,
    calls: Vec<BlockId>,
    steps: u32,
    input_has_ended: bool,
}

impl Audit {
    pub fn of(sketch: &Sketch) -> Self {
        let mut auditor = Auditor {
            sketch,
            audit: Self { reliances: form::reliances(sketch), ..Self::default() },
            memory: Memory::new(sketch),
            command: 0,
            outermost: None,
            calls: Vec::new(),
            steps: 0,
            input_has_ended: false,
        };
        auditor.declare(&sketch.globals);
        if let Err(Exit::Halt(halt, command)) = auditor.call(MAIN, &[]) {
            auditor.audit.halt = Some((halt, command));
        }
        if !auditor.input_has_ended && !auditor.audit.input.is_empty() {
            auditor.audit.input.push(b'\n');
        }
        auditor.audit
    }

    pub fn decisions(&self) -> impl Iterator<Item = &'static str> {
        self.reliances.iter().map(|(decision, _)| *decision)
    }

    /// The first and last values of an expression of the very sketch that was run.
    pub fn values(&self, expression: &Expression) -> Option<[Value; 2]> {
        self.values.get(&std::ptr::from_ref(expression).addr()).copied()
    }
}

impl Auditor<'_> {
    fn body(&mut self, body: &[Command]) -> Outcome {
        let (outer, outermost) = (self.command, self.outermost);
        let outcome = body.iter().try_for_each(|command| {
            self.command = command.id;
            self.outermost = outermost.or(Some(command.id));
            self.audit.executed.insert(command.id);
            self.step()?;
            self.run(&command.kind)
        });
        (self.command, self.outermost) = (outer, outermost);
        outcome
    }

    fn run(&mut self, kind: &Kind) -> Outcome {
        match kind {
            Kind::Assign(target, value) => {
                let (address, value) = (self.address(target)?, self.value(value)?);
                self.store(target.variable, address, value);
            }
            Kind::If(arms, otherwise) => {
                for (condition, body) in arms {
                    if self.holds(condition)? {
                        return self.body(body);
                    }
                }
                self.body(otherwise)?;
            }
            Kind::While(condition, body) | Kind::Do(body, Clause::While(condition)) => {
                self.repeat(body, |this, _| this.holds(condition))?
            }
            Kind::Do(body, Clause::Once) => self.body(body)?,
            Kind::Do(body, Clause::Times(count)) => {
                let count = self.value(count)?.int();
                self.rely_if(count <= 0, "times");
                self.repeat(body, |_, passes| Ok(i64::from(passes) < count.into()))?;
            }
            Kind::Do(body, Clause::Varying { counter, first, direction, last }) => {
                let bounds = [self.value(first)?, self.value(last)?];
                self.varying(*counter, bounds, *direction, body)?;
            }
            Kind::Call(block, arguments) => self.call(*block, arguments)?,
            Kind::GoBack => {
                self.rely_if(self.calls == [MAIN], "recursion");
                return Err(Exit::GoBack);
            }
            Kind::Get(scalar, variable, datum) => {
                let (value, address) = (self.read(*scalar, *datum)?, self.start_of(*variable));
                self.store(*variable, address, value);
            }
            Kind::Put(scalar, variable) => {
                let value = self.load_scalar(*variable);
                self.write(*scalar, value);
            }
            Kind::Show(expression) => {
                let value = self.value(expression)?;
                self.write(Scalar::Int, value);
                self.audit.output.extend(self.sketch.separates.then_some(b' '));
            }
        }
        Ok(())
    }

    /// `goes_on` is told how many passes there have been.
    fn repeat(
        &mut self,
        body: &[Command],
        mut goes_on: impl FnMut(&mut Self, u32) -> Outcome<bool>,
    ) -> Outcome {
        for passes in 0..=MOST_PASSES {
            if !goes_on(self, passes)? {
                return Ok(());
            }
            self.step()?;
            self.body(body)?;
        }
        Err(Exit::Halt(Halt::TooLong, self.command))
    }

    fn varying(
        &mut self,
        counter: VariableId,
        bounds: [Value; 2],
        direction: Direction,
        body: &[Command],
    ) -> Outcome {
        let [first, last] =
            bounds.map(|bound| self.convert(bound, self.sketch[counter].scalar).int());
        let step = if direction == Direction::Up { 1 } else { -1 };
        let address = self.start_of(counter);
        // Even a loop that does not start may disturb an outer one on its counter.
        self.rely_if(self.memory[address].is_counting, "varying");
        let outcome = self.repeat(body, |this, passes| {
            let current = if passes == 0 { first } else { this.memory[address].value.int() };
            let goes_on = last.cmp(&current) as i32 == step;
            if goes_on {
                this.memory[address].is_counting &= passes == 0;
                this.store(
                    counter,
                    address,
                    Value::Int(if passes == 0 { first } else { current + step }),
                );
                this.memory[address].is_counting = true;
            }
            Ok(goes_on)
        });
        (self.memory[address].is_counting, self.memory[address].is_left_by_loop) = (false, true);
        outcome
    }

    fn call(&mut self, id: BlockId, arguments: &[VariableId]) -> Outcome {
        if self.calls.len() > MOST_CALLS {
            return Err(Exit::Halt(Halt::TooLong, self.command));
        }
        self.rely_if(self.calls.contains(&id), "recursion");
        let block = &self.sketch.blocks[id];
        let frame = self.enter(block, arguments);
        self.calls.push(id);
        let outcome = self.body(&block.body);
        self.calls.pop();
        self.memory.leave(frame);
        if let Err(Exit::GoBack) = outcome { Ok(()) } else { outcome }
    }

    /// Adds the datum to the input. No character that a get wants could go on a number.
    fn read(&mut self, scalar: Scalar, datum: Option<Value>) -> Outcome<Value> {
        self.input_has_ended |= datum.is_none();
        let Some(datum) = datum.filter(|_| !self.input_has_ended) else {
            self.rely("input");
            return if scalar == Scalar::Char {
                Ok(Value::Int(-1))
            } else {
                Err(self.error("input"))
            };
        };
        let is_first = self.audit.input.is_empty();
        self.rely_if(scalar != Scalar::Int && !(is_first && scalar == Scalar::Char), "input");
        let input = &mut self.audit.input;
        input.extend((!is_first && scalar != Scalar::Char).then_some(b'\n'));
        match datum {
            Value::Int(byte) if scalar == Scalar::Char => input.push(byte as u8),
            Value::Int(value) => input.extend(value.to_string().bytes()),
            Value::Real(value) => input.extend(format_real(value, OutputFormat::Shortest).bytes()),
        }
        Ok(self.note(datum))
    }

    fn write(&mut self, scalar: Scalar, value: Value) {
        match value {
            Value::Real(value) => {
                self.rely("output");
                self.audit.output.extend(format_real(value, OutputFormat::SixDecimals).bytes());
            }
            Value::Int(byte) if scalar == Scalar::Char => {
                self.rely_if(!matches!(byte, 10 | 32..127), "output");
                self.audit.output.push(byte as u8);
            }
            Value::Int(value) => self.audit.output.extend(value.to_string().bytes()),
        }
    }

    fn step(&mut self) -> Outcome {
        self.steps += 1;
        match self.outermost {
            Some(command) if self.steps > MOST_STEPS => Err(Exit::Halt(Halt::TooLong, command)),
            _ => Ok(()),
        }
    }

    /// Every run-time error is one only by a decision.
    fn error(&mut self, decision: &'static str) -> Exit {
        self.rely(decision);
        Exit::Halt(Halt::RunTimeError, self.command)
    }

    fn rely(&mut self, decision: &'static str) {
        self.audit.reliances.insert((decision, Some(self.command)));
    }

    fn rely_if(&mut self, it_does: bool, decision: &'static str) {
        if it_does {
            self.rely(decision);
        }
    }
}
