//! Makes a well-typed program that ends soon, from a seed and a language's profile.
//!
//! Statements are drawn freely, with a lean towards the shapes that compilers and
//! optimisers get wrong. `prune` then takes out those that the program cannot keep.

mod calls;
mod conditions;
mod console;
mod declarations;
mod expressions;
mod literals;
mod loops;
mod places;
mod probes;
mod procedures;
mod prune;
mod statements;

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::tree::*;

pub(super) fn generate(profile: &'static Profile, seed: u64, portable: bool) -> SourceTree {
    let mut random = Rng::with_seed(seed);
    let decided = profile.decided_features.iter().filter(|_| !portable);
    let mut features: Vec<_> = profile.features.iter().chain(decided).copied().collect();
    features.retain(|&feature| random.u32(0..100) < percent_with(feature));
    let mut generator = Generator {
        random,
        features,
        portable,
        tree: SourceTree::new(profile),
        procedure: MAIN,
        scope: Vec::new(),
        counters: Vec::new(),
        index_limits: Vec::new(),
        depths: Vec::new(),
        open_calls: 0,
        statements: 0,
    };
    generator.program();
    let may_fail = generator.has(Feature::Errors);
    prune::prune(generator.tree, portable, may_fail)
}

/// Each program leaves some of the language out. What is left then meets itself more
/// often, and a compiler that lacks one thing can still be tested on the rest.
fn percent_with(feature: Feature) -> u32 {
    match feature {
        Feature::Errors => 25,
        Feature::Constants => 40,
        Feature::Reals => 45,
        Feature::Input | Feature::Extremes | Feature::Mixing => 50,
        Feature::Chars | Feature::Bools => 55,
        Feature::Arrays | Feature::Strings | Feature::Structs | Feature::Pointers => 70,
        Feature::Procedures | Feature::Functions | Feature::NestedProcedures => 80,
        _ => 100,
    }
}

struct Generator {
    random: Rng,
    /// Those that this program may have.
    features: Vec<Feature>,
    portable: bool,
    tree: SourceTree,
    /// The one being written, and the variables that its statements may name.
    procedure: ProcedureId,
    scope: Vec<VariableId>,
    /// The counters of the loops under way, with the values that they are meant to take.
    counters: Vec<(VariableId, RangeInclusive<i32>)>,
    /// For each variable, the sizes that indexes are to stay within.
    index_limits: Vec<Vec<i32>>,
    /// For each procedure that recurses, the parameter that counts down to the end.
    depths: Vec<Option<VariableId>>,
    /// How many calls the expression being written is an argument of.
    open_calls: u32,
    statements: StatementId,
}

impl Generator {
    fn program(&mut self) {
        self.tree.is_terse = self.non_portable_chance(30);
        self.declare_everything();
        for id in (0..self.tree.procedures.len()).rev() {
            self.open(id);
            let mut body = self.first_assignments();
            body.extend(if id == MAIN { self.main_body() } else { self.procedure_body() });
            self.tree.procedures[id].body = body;
        }
    }

    fn open(&mut self, id: ProcedureId) {
        self.procedure = id;
        let globals = self.tree.globals.iter().copied().filter(|&global| !self.is_hidden(global));
        // Listed twice, so drawn twice as often: parameters are what a procedure is for.
        let parameters = self.tree.procedures[id].parameters.iter().copied();
        self.scope = globals.chain(self.enclosing_variables()).chain(parameters).collect();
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
        Statement { id: self.statements, kind }
    }

    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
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
