//! Swarm testing: each program turns a random part of the generator off.
//!
//! What is left then meets itself more often. A program leaves out some of its language's
//! features, and a hot program also has only some of the biases and idioms.

use fastrand::Rng;

use crate::difftest::tree::{Feature, Profile};

/// Of the programs that need not be portable.
const HOT_PERCENT: u32 = 50;

#[derive(Default)]
pub(super) struct Swarm {
    pub features: Vec<Feature>,
    /// A hot program does its work in loops of many passes, and writes checksums. Any other
    /// runs each statement a few times, and has no biases and no idioms.
    pub is_hot: bool,
    pub biases: Vec<Bias>,
    pub idioms: Vec<Idiom>,
    /// How many of the statements are idioms.
    pub idiom_percent: u32,
}

/// Something that a hot program does more often than chance would have it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bias {
    /// Conditions test a counter, so that a branch is rare, periodic or first taken late.
    CounterTests,
    /// An arm of an `if` is one short assignment.
    ShortArms,
    /// A procedure answers yes or no, and its caller branches on that.
    Predicates,
    /// Statements reuse the variables and expressions of those just before them.
    Locality,
    /// Hot code reads and writes, where it would otherwise add to a checksum.
    InputAndOutput,
    /// The only scalars are a few ints, so that most statements have one in common.
    FewVariables,
    LargeArrays,
    /// A procedure has a local array that is too large for it to be inlined.
    LargeFrames,
    ManyParameters,
    /// More values are live at once than a processor has registers.
    RegisterPressure,
    FrequentRecursion,
    /// One more procedure recurses, so the main loop has a call that cannot be inlined.
    RealCalls,
}

/// A few statements that belong together. Their parts are as random as any others.
#[derive(Clone, Copy)]
pub(super) enum Idiom {
    InnerLoop,
    Sweep,
    Search,
    EarlyReturn,
    Selection,
    BoundedIndex,
    Swap,
    RandomStep,
}

/// Each with the percentage of hot programs that have it.
const BIASES: [(Bias, u32); 12] = [
    (Bias::CounterTests, 70),
    (Bias::ShortArms, 70),
    (Bias::Predicates, 60),
    (Bias::Locality, 80),
    (Bias::InputAndOutput, 20),
    (Bias::FewVariables, 40),
    (Bias::LargeArrays, 25),
    (Bias::LargeFrames, 25),
    (Bias::ManyParameters, 8),
    (Bias::RegisterPressure, 5),
    (Bias::FrequentRecursion, 20),
    (Bias::RealCalls, 55),
];
const IDIOMS: [(Idiom, u32); 8] = [
    (Idiom::InnerLoop, 35),
    (Idiom::Sweep, 35),
    (Idiom::Search, 35),
    (Idiom::EarlyReturn, 30),
    (Idiom::Selection, 40),
    (Idiom::BoundedIndex, 35),
    (Idiom::Swap, 20),
    (Idiom::RandomStep, 15),
];

/// What [`Bias::FewVariables`] leaves out.
const MORE_TYPES: [Feature; 6] = [
    Feature::Reals,
    Feature::Chars,
    Feature::Bools,
    Feature::Strings,
    Feature::Structs,
    Feature::Constants,
];

impl Swarm {
    pub fn draw(profile: &Profile, portable: bool, random: &mut Rng) -> Self {
        let decided = profile.decided_features.iter().filter(|_| !portable);
        let features = profile.features.iter().chain(decided);
        let mut features =
            subset(features.map(|&feature| (feature, percent_with(feature))), random);
        if portable || random.u32(0..100) >= HOT_PERCENT {
            return Self { features, ..Self::default() };
        }
        let (biases, idioms) = (subset(BIASES, random), subset(IDIOMS, random));
        if biases.contains(&Bias::FewVariables) {
            features.retain(|feature| !MORE_TYPES.contains(feature));
        }
        Self { features, is_hot: true, biases, idioms, idiom_percent: random.u32(30..=90) }
    }
}

fn subset<Item>(items: impl IntoIterator<Item = (Item, u32)>, random: &mut Rng) -> Vec<Item> {
    let kept = items.into_iter().filter(|(_, percent)| random.u32(0..100) < *percent);
    kept.map(|(item, _)| item).collect()
}

/// The percentage of programs that have a feature. Leaving some out also lets a compiler
/// that lacks one be tested on the rest.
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
