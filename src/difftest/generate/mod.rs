//! Makes a well-typed program that ends soon, from a seed and a language's profile.
//!
//! 1. `swarm` chooses what this program may have, and whether it is hot.
//! 2. The variables and procedures are declared.
//! 3. The bodies are written, callees first, from random statements and `idioms`.
//! 4. `prune` runs the draft, and removes the statements that the program cannot keep.

mod budget;
mod calls;
mod checksums;
mod conditions;
mod console;
mod declarations;
mod expressions;
mod hot_loops;
mod idioms;
mod literals;
mod locality;
mod loops;
mod places;
mod predicates;
mod probes;
mod procedures;
mod prune;
mod statements;
mod swarm;

use std::ops::RangeInclusive;

use fastrand::Rng;

use self::budget::Budget;
use self::predicates::Flag;
use self::swarm::{Bias, Swarm};
use super::oracle::Prediction;
use super::tree::*;

/// The program, and what the oracle predicts of it.
pub(super) fn generate(
    profile: &'static Profile,
    seed: u64,
    portable: bool,
) -> (SourceTree, Prediction) {
    let mut random = Rng::with_seed(seed);
    let swarm = Swarm::draw(profile, portable, &mut random);
    let mut generator = Generator {
        tree: SourceTree { is_hot: swarm.is_hot, ..SourceTree::new(profile) },
        random,
        swarm,
        portable,
        index_limits: Vec::new(),
        summaries: Vec::new(),
        private_globals: Vec::new(),
        checksums: Vec::new(),
        random_state: None,
        statements: 0,
        procedure: MAIN,
        scope: Vec::new(),
        counters: Vec::new(),
        recent: Vec::new(),
        budget: Budget::UNLIMITED,
        open_calls: 0,
    };
    generator.program();
    let may_fail = generator.has(Feature::Errors);
    prune::prune(generator.tree, portable, may_fail)
}

struct Generator {
    tree: SourceTree,
    random: Rng,
    swarm: Swarm,
    portable: bool,
    /// For each variable, the sizes that indexes are to stay within.
    index_limits: Vec<Vec<i32>>,
    /// One for each procedure.
    summaries: Vec<Summary>,
    /// The globals that are in no procedure's `scope`. They include the next two.
    private_globals: Vec<VariableId>,
    checksums: Vec<VariableId>,
    /// That of a hot program's own random number generator.
    random_state: Option<VariableId>,
    statements: StatementId,

    /// The one being written, and the variables that its statements may name.
    procedure: ProcedureId,
    scope: Vec<VariableId>,
    /// The variables that are meant to stay in a known range, such as the counters of the
    /// loops under way.
    counters: Vec<(VariableId, RangeInclusive<i32>)>,
    /// See `locality`.
    recent: Vec<Expression>,
    budget: Budget,
    /// How many calls the expression being written is an argument of.
    open_calls: u32,
}

/// What a caller needs to know of a procedure.
#[derive(Clone, Copy)]
struct Summary {
    /// If it recurses, the parameter that counts down to the end, and its largest argument.
    depth: Option<VariableId>,
    max_depth: i32,
    flag: Option<Flag>,
    /// An estimate for one call.
    steps: u32,
}

impl Generator {
    fn program(&mut self) {
        self.tree.is_terse = self.non_portable_chance(30);
        self.declare_everything();
        if self.swarm.is_hot {
            let state = self.add_private_global(Variable::new(Type::Int));
            self.random_state = Some(state);
            self.counters.push((state, i32::MIN..=i32::MAX));
        }
        for id in (0..self.tree.procedures.len()).rev() {
            self.open(id);
            let mut body = self.first_assignments();
            body.extend(if id == MAIN { self.main_body() } else { self.procedure_body() });
            self.tree.procedures[id].body = body;
        }
        self.tree.globals.append(&mut self.private_globals);
    }

    fn open(&mut self, id: ProcedureId) {
        self.recent.clear();
        self.procedure = id;
        let globals = self.tree.globals.iter().copied().filter(|&global| !self.is_hidden(global));
        // Listed twice, so drawn twice as often: parameters are what a procedure is for.
        let parameters = self.tree.procedures[id].parameters.iter().copied();
        self.scope = globals.chain(self.enclosing_variables()).chain(parameters).collect();
        // A predicate's flag is set only where it returns.
        if let Some(Flag::Variable(flag)) = self.summaries[id].flag {
            self.scope.retain(|&variable| variable != flag);
        }
    }

    /// The procedure being written, and each that it is nested in but main.
    fn enclosing(&self) -> impl Iterator<Item = ProcedureId> {
        let parent = |&id: &ProcedureId| Some(self.tree.procedures[id].parent);
        std::iter::successors(Some(self.procedure), move |id| parent(id).filter(|&id| id != MAIN))
    }

    fn enclosing_variables(&self) -> impl Iterator<Item = VariableId> {
        self.enclosing().flat_map(|id| self.tree.procedures[id].variables())
    }

    fn is_hidden(&self, global: VariableId) -> bool {
        self.enclosing_variables().any(|id| self.tree[id].hides == Some(global))
    }

    fn statement(&mut self, kind: Kind) -> Statement {
        self.statements += 1;
        self.budget.spend(1);
        Statement { id: self.statements, kind }
    }

    fn has(&self, feature: Feature) -> bool {
        self.swarm.features.contains(&feature)
    }

    fn has_bias(&self, bias: Bias) -> bool {
        self.swarm.biases.contains(&bias)
    }

    /// Whether this program may raise the question.
    fn may(&self, question: Question) -> bool {
        !self.portable || (self.tree.profile.decision)(question).is_none()
    }

    fn can_use(&self, operator: Operator) -> bool {
        self.tree.profile.operator(operator).is_some() && self.may(Question::Uses(operator))
    }

    /// The list must have one that every program can use.
    fn operator(&mut self, wanted: &[Operator]) -> Operator {
        let usable: Vec<_> = wanted.iter().copied().filter(|&each| self.can_use(each)).collect();
        self.pick(&usable)
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(0..100) < percent
    }

    /// A chance of something that needs a feature.
    fn uses(&mut self, feature: Feature, percent: u32) -> bool {
        self.has(feature) && self.chance(percent)
    }

    /// A chance of something that needs a bias.
    fn leans_to(&mut self, bias: Bias, percent: u32) -> bool {
        self.has_bias(bias) && self.chance(percent)
    }

    /// A chance of something that only a hot program has.
    fn hot_chance(&mut self, percent: u32) -> bool {
        self.swarm.is_hot && self.chance(percent)
    }

    /// A chance of something that rests on a decision.
    fn non_portable_chance(&mut self, percent: u32) -> bool {
        !self.portable && self.chance(percent)
    }

    fn pick<Item: Copy>(&mut self, items: &[Item]) -> Item {
        // Not by `usize`, so that a seed gives one program on every machine.
        items[self.random.u32(0..items.len() as u32) as usize]
    }

    fn pick_any<Item: Copy>(&mut self, items: &[Item]) -> Option<Item> {
        (!items.is_empty()).then(|| self.pick(items))
    }
}
