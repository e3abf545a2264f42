//! Makes a well-typed program that ends soon, from a seed.
//!
//! Commands are drawn freely, with a lean towards the shapes that compilers and
//! optimisers get wrong. The draft is then run, and each command that would make it too
//! long, stop it unasked, or rest on a decision in a portable program is taken out.

mod commands;
mod declarations;
mod expressions;
mod loops;
mod probes;

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::audit::{Audit, Halt};
use super::sketch::*;

pub(super) fn generate(seed: u64, portable: bool) -> Sketch {
    let mut random = Rng::with_seed(seed);
    let features = Features::draw(&mut random, portable);
    let mut generator = Generator {
        random,
        features,
        sketch: Sketch::default(),
        block: MAIN,
        scope: Vec::new(),
        counters: Vec::new(),
        models: Vec::new(),
        depths: Vec::new(),
        commands: 0,
    };
    generator.program();
    let mut sketch = generator.sketch;
    repair(&mut sketch, features);
    if portable && features.reals {
        pin_reals(&mut sketch);
        repair(&mut sketch, features);
    }
    sketch
}

/// Each program leaves some of the language out. What is left then meets itself more
/// often, and a compiler that lacks one thing can still be tested on the rest.
#[derive(Clone, Copy)]
struct Features {
    portable: bool,
    reals: bool,
    chars: bool,
    bools: bool,
    arrays: bool,
    blocks: bool,
    input: bool,
    /// The extremes of each type.
    edges: bool,
    /// One integral type where another is usual.
    mixing: bool,
    errors: bool,
}

impl Features {
    fn draw(random: &mut Rng, portable: bool) -> Self {
        let mut chance = |percent| random.u32(0..100) < percent;
        Self {
            portable,
            reals: chance(45),
            chars: chance(55),
            bools: chance(50),
            arrays: chance(70),
            blocks: chance(80),
            input: chance(50),
            edges: chance(50) && !portable,
            mixing: chance(50) && !portable,
            errors: chance(25) && !portable,
        }
    }
}

struct Generator {
    random: Rng,
    features: Features,
    sketch: Sketch,
    /// The block being written, and the variables that its commands may name.
    block: BlockId,
    scope: Vec<VariableId>,
    /// The counters of the loops under way, with the values that they are meant to take.
    counters: Vec<(VariableId, RangeInclusive<i32>)>,
    /// For each variable, the sizes that indexes are to stay within.
    models: Vec<Vec<i32>>,
    /// For each block that recurses, the parameter that counts down to the end.
    depths: Vec<Option<VariableId>>,
    commands: u32,
}

impl Generator {
    fn program(&mut self) {
        self.sketch.separates = true;
        self.sketch.trusts_table = !self.features.portable && self.chance(30);
        self.declare_everything();
        for block in (0..self.sketch.blocks.len()).rev() {
            self.open(block);
            self.sketch.blocks[block].body =
                if block == MAIN { self.main_body() } else { self.block_body() };
        }
    }

    fn open(&mut self, block: BlockId) {
        let Block { parameters, locals, .. } = &self.sketch.blocks[block];
        let own = || parameters.iter().chain(locals).copied();
        let is_visible =
            |global: &VariableId| own().all(|id| self.sketch[id].hides != Some(*global));
        let globals = self.sketch.globals.iter().copied().filter(is_visible);
        // Listed twice, so drawn twice as often: parameters are what a block is for.
        self.scope = globals.chain(own()).chain(parameters.iter().copied()).collect();
        self.block = block;
    }

    fn command(&mut self, kind: Kind) -> Command {
        self.commands += 1;
        Command { id: self.commands, kind }
    }

    fn variable_where(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<VariableId> {
        let suited: Vec<_> =
            self.scope.iter().copied().filter(|&id| suits(&self.sketch[id])).collect();
        self.pick_any(&suited)
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(0..100) < percent
    }

    /// A chance of something that rests on a decision.
    fn dares(&mut self, percent: u32) -> bool {
        !self.features.portable && self.chance(percent)
    }

    fn pick<Item: Copy>(&mut self, items: &[Item]) -> Item {
        // Not by `usize`, so that a seed gives one program on every machine.
        items[self.random.u32(0..items.len() as u32) as usize]
    }

    fn pick_any<Item: Copy>(&mut self, items: &[Item]) -> Option<Item> {
        (!items.is_empty()).then(|| self.pick(items))
    }
}

/// Every round but the last removes a command, so this ends.
fn repair(sketch: &mut Sketch, features: Features) {
    loop {
        let audit = Audit::of(sketch);
        let halt = audit.halt.filter(|(halt, _)| {
            *halt == Halt::TooLong || !features.errors || audit.output.is_empty()
        });
        let reliant = audit.reliances.iter().filter(|_| features.portable);
        let reliant = reliant.filter_map(|(_, command)| *command);
        let doomed: Vec<_> = reliant.chain(halt.map(|(_, command)| command)).collect();
        if doomed.is_empty() {
            return;
        }
        sketch.remove(|command| doomed.contains(&command.id));
    }
}

/// A portable program cannot write a real, and tests `x == x` instead. This puts on one
/// side the value that `x` turns out to have.
fn pin_reals(sketch: &mut Sketch) {
    let audit = Audit::of(sketch);
    sketch.edit_expressions(|expression| {
        if let Expression::Binary(Operator::Equal, sides) = expression
            && sides[0] == sides[1]
            && let Some([value @ Value::Real(_), _]) = audit.values(&sides[1])
        {
            sides[1] = Expression::Number(value);
        }
    });
}
