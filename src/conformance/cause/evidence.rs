//! Blaming a construct: one that failing programs share and passing ones lack.
//!
//! Each construct, or pair of them, is scored by the failures that it explains and the passes that
//! speak against it. The best score is blamed.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::construct::{Construct, Constructs};

/// Without experiments, no construct is blamed unless this many programs pass.
const MIN_PASSING: usize = 3;
/// A construct that no passing program has is blamed outright, given this many failures.
const MIN_CONVINCING_FAILURES: usize = 3;
/// Of the programs that have a construct, at least this share must fail for it to be blamed.
const MIN_FAILING_SHARE: f64 = 0.1;
/// A real bug has its exceptions, so one pass in this many does not clear a construct.
const TOLERANCE: usize = 20;
/// In a program with more simple constructs than this, pairs of them are not tried.
const MAX_CONSTRUCTS_TO_PAIR: usize = 24;

/// The programs that the compiler is known to get right.
#[derive(Default)]
pub(super) struct Evidence {
    count: usize,
    /// The numbers of the programs that have each construct, in rising order.
    having: FxHashMap<Construct, Vec<usize>>,
}

/// One construct, or two that fail only together.
#[derive(Clone, Debug)]
pub(super) struct Suspect {
    pub parts: Vec<Construct>,
    /// Other words that stand in just the same programs, as `times` does with `for`.
    companions: Vec<Construct>,
    failing: usize,
    passing: usize,
}

impl Evidence {
    pub fn add(&mut self, constructs: &Constructs) {
        for construct in constructs {
            self.having.entry(construct.clone()).or_default().push(self.count);
        }
        self.count += 1;
    }

    /// Whether so few programs pass that they lack most constructs by chance.
    pub fn is_thin(&self) -> bool {
        self.count < MIN_PASSING
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn is_known_to_work(&self, construct: &Construct) -> bool {
        self.having.contains_key(construct)
    }

    /// Whether some passing program has all that the suspect is made of.
    pub fn contradicts(&self, suspect: &Suspect) -> bool {
        self.suspect(suspect.parts.iter().collect(), suspect.failing).passing > 0
    }

    /// The single construct that best tells `failing` from the passing programs.
    pub fn first_guess(&self, failing: &[&Constructs]) -> Option<Suspect> {
        let mut counts = IndexMap::<_, usize, FxBuildHasher>::default();
        failing.iter().copied().flatten().for_each(|each| *counts.entry(each).or_default() += 1);
        let simple = counts.into_iter().filter(|(construct, _)| construct.is_simple());
        self.best(
            simple.map(|(construct, failing)| self.suspect(vec![construct], failing)).collect(),
        )
    }

    /// As [`Self::first_guess`], but among the constructs of a program that has been shrunk.
    pub fn blame(&self, shrunk: &[&Construct], failing: &[&Constructs]) -> Option<Suspect> {
        if self.is_empty() {
            return None;
        }
        let weigh = |parts: Vec<&Construct>| {
            let has_all = |program: &&&Constructs| parts.iter().all(|&part| program.contains(part));
            let failing = failing.iter().filter(has_all).count();
            self.suspect(parts, failing)
        };
        let mut suspects: Vec<_> = shrunk.iter().map(|&construct| weigh(vec![construct])).collect();
        let is_convincing = |suspect: &Suspect| {
            suspect.is_certain()
                && suspect.failing >= MIN_CONVINCING_FAILURES
                && suspect.parts[0].is_simple()
        };
        let simple: Vec<_> = shrunk.iter().copied().filter(|each| each.is_simple()).collect();
        if suspects.iter().any(is_convincing) {
            suspects.retain(Suspect::is_certain);
        } else if simple.len() <= MAX_CONSTRUCTS_TO_PAIR {
            for (index, &one) in simple.iter().enumerate() {
                suspects.extend(simple[index + 1..].iter().map(|&other| weigh(vec![one, other])));
            }
        }
        let mut chosen = self.best(suspects.clone())?;
        let is_word = |suspect: &Suspect| matches!(suspect.parts[..], [Construct::Word(_)]);
        let is_companion = |other: &Suspect| {
            is_word(other) && (other.failing, other.passing) == (chosen.failing, chosen.passing)
        };
        if is_word(&chosen) {
            let alike = suspects.into_iter().filter(is_companion).flat_map(|other| other.parts);
            chosen.companions = alike.skip(1).collect();
        }
        Some(chosen)
    }

    fn suspect(&self, parts: Vec<&Construct>, failing: usize) -> Suspect {
        let having = |part: &Construct| self.having.get(part).map_or(&[][..], Vec::as_slice);
        let has_the_rest = |program: &&usize| {
            parts[1..].iter().all(|part| having(part).binary_search(program).is_ok())
        };
        let passing = having(parts[0]).iter().filter(has_the_rest).count();
        Suspect {
            parts: parts.into_iter().cloned().collect(),
            companions: Vec::new(),
            failing,
            passing,
        }
    }

    /// The first, among equals. What nearly every passing program has explains nothing.
    fn best(&self, suspects: Vec<Suspect>) -> Option<Suspect> {
        let is_likely = |suspect: &Suspect| {
            suspect.share() >= MIN_FAILING_SHARE && suspect.passing * 10 <= self.count * 9
        };
        suspects
            .into_iter()
            .filter(is_likely)
            .min_by(|one, other| other.score().total_cmp(&one.score()))
    }
}

impl Suspect {
    /// Whether hardly any program that has it is known to pass.
    pub fn is_certain(&self) -> bool {
        self.passing * TOLERANCE <= self.failing
    }

    pub fn is_in(&self, program: &Constructs) -> bool {
        self.parts.iter().all(|part| program.contains(part))
    }

    /// A name for each part.
    pub fn names(&self) -> Vec<String> {
        let with_companions = |part| {
            let words = [part].into_iter().chain(&self.companions);
            words.map(Construct::name).collect::<Vec<_>>().join(" … ")
        };
        self.parts.iter().map(with_companions).collect()
    }

    fn share(&self) -> f64 {
        self.failing as f64 / (self.failing + self.passing).max(1) as f64
    }

    /// More failures explained and fewer passes contradicted. The plainer name wins a near tie.
    fn score(&self) -> f64 {
        let plainness = match self.parts[..] {
            [Construct::Word(_)] => 1.0,
            [Construct::Notion(_)] => 0.99,
            [Construct::Sequence(_)] => 0.45,
            _ => 0.4,
        };
        plainness * self.failing as f64 * self.share().powi(2)
    }
}
