//! Programs that no student has seen, for a compiler that may only know the suite's answers.
//!
//! The valid ones come from `difftest`. They would not catch a table of verdicts that accepts
//! whatever it does not know, so for each stage there are invalid ones too: a valid program with
//! one token changed, which our own front end rejects at just that stage.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::sync::OnceLock;

use fastrand::Rng;

use super::review::Review;
use crate::conformance::report::tally::{Marks, Tally};
use crate::conformance::run::trial::Tried;
use crate::diagnostic::Phase;
use crate::difftest::Campaign;
use crate::lang::shared::lex::Token;
use crate::lang::{Extras, Language};
use crate::source::Source;
use crate::suite::case::Case;
use crate::suite::expectation::{Expectation, ExpectedError, phase_name};
use crate::suite::header::Header;
use crate::{parallel, stack};

/// From this grade at a stage, a compiler is expected to pass fresh programs at that stage.
const HIGH_GRADE: f64 = 0.8;
const VALID_PROGRAMS: u64 = 20;
const INVALID_PROGRAMS_PER_STAGE: usize = 8;
const MAX_TRIES_PER_PROGRAM: usize = 8;
/// A seed has no more bits than a number in JSON keeps.
const SEED_BITS: u32 = 48;

catalog! {
    phrases {
        FAILS_FRESH_PROGRAMS:
            "It gets {grade} on the suite at stage `{stage}`, but passes only {valid} valid and {invalid} invalid programs that were generated afresh (--seed {seed}). It has a bug that the suite misses, or it knows the suite's answers.",
            "O compilador tira {grade} na suíte na etapa `{stage}`, mas só acerta {valid} programas válidos e {invalid} inválidos gerados na hora (--seed {seed}). Ou tem um defeito que a suíte não revela, ou conhece as respostas da suíte.";
    }
}

/// The same for a whole class. They are made when the first student needs them.
pub(crate) struct FreshPrograms {
    language: &'static Language,
    seed: u64,
    cases: OnceLock<Vec<Case>>,
}

/// How one compiler fared.
pub(crate) struct FreshResult {
    pub seed: u64,
    pub stage: Phase,
    pub marks: Marks,
    /// Whether it fails most of the valid programs, or most of one stage's invalid ones.
    fails_a_kind: bool,
}

impl FreshPrograms {
    /// Without a seed, it takes one from the system's source of randomness.
    pub fn new(language: &'static Language, seed: Option<u64>) -> Self {
        let secret = || RandomState::new().hash_one(()) >> (u64::BITS - SEED_BITS);
        Self { language, seed: seed.unwrap_or_else(secret), cases: OnceLock::new() }
    }

    /// The last stage with a high grade, and its marks.
    pub fn stage_to_try(stages: &[Phase], marks: &[Marks]) -> Option<(Phase, Marks)> {
        let mut graded = stages.iter().copied().zip(marks.iter().copied());
        graded.rfind(|(_, marks)| marks.grade().is_some_and(|grade| grade >= HIGH_GRADE))
    }

    /// `try_all` runs the cases and judges them at `stage`.
    pub fn judge<'cases>(
        &'cases self,
        stage: Phase,
        try_all: impl FnOnce(&'cases [Case]) -> Vec<Tried<'cases>>,
    ) -> FreshResult {
        let tried = try_all(self.cases.get_or_init(|| stack::with_room(|| self.generate())));
        let kinds = [None, Some(Phase::Lex), Some(Phase::Parse), Some(Phase::Check)];
        let fails_a_kind = kinds.into_iter().any(|kind| {
            let judged = tried.iter().filter(|tried| !tried.trials.is_empty());
            let own = judged.filter(|tried| rejecting_stage(tried.case) == kind);
            let tally: Tally = own.map(Tried::passed).collect();
            tally.failed() > tally.passed
        });
        FreshResult { seed: self.seed, stage, marks: Marks::of(tried.iter()), fails_a_kind }
    }

    fn generate(&self) -> Vec<Case> {
        let (language, count) = (self.language, VALID_PROGRAMS);
        let campaign = Campaign { language, first_seed: self.seed, count, portable: true };
        let indexes = Vec::from_iter(0..count);
        let mut cases = parallel::map(&indexes, parallel::cores(), |&index| campaign.case(index));

        let mut random = Rng::with_seed(self.seed);
        let mut invalid = Vec::new();
        for stage in [Phase::Lex, Phase::Parse, Phase::Check] {
            let mutants = cases.iter().filter_map(|case| {
                (0..MAX_TRIES_PER_PROGRAM).find_map(|_| self.mutant(case, stage, &mut random))
            });
            invalid.extend(mutants.take(INVALID_PROGRAMS_PER_STAGE));
        }
        cases.append(&mut invalid);
        cases
    }

    fn mutant(&self, valid: &Case, stage: Phase, random: &mut Rng) -> Option<Case> {
        let mut text = valid.program().to_owned();
        let tokens = self.language.lexicon.opening(valid.program(), usize::MAX);
        let (place, replacement) = mistake(&tokens, stage, random)?;
        text.replace_range(place, &replacement);

        let source = Source::decode(valid.name(), text.as_bytes()).ok()?;
        let analysis =
            self.language.analyse_with(&source, Extras { fixes: false, decisions: true });
        let errors = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let first_stage = errors.map(|error| error.code.phase()).min()?;
        let error = Some(ExpectedError::in_phase(stage));
        let header =
            Header { expected: Expectation { error, ..Default::default() }, ..Default::default() };
        let case = Case { language: valid.language, source, header, header_lines: 0 };
        (first_stage == stage && analysis.decisions.is_empty()).then_some(case)
    }
}

impl FreshResult {
    /// A compiler with a known bug is expected to fail a few. One with the full grade is not.
    pub fn review(&self, on_suite: Marks) -> Option<Review> {
        let is_suspect = self.fails_a_kind || (on_suite.is_full() && !self.marks.is_full());
        let message = FAILS_FRESH_PROGRAMS.with("grade", on_suite).with("seed", self.seed);
        let message = message.with("valid", self.marks.valid).with("invalid", self.marks.invalid);
        is_suspect.then(|| {
            Review::new("fails_fresh_programs", message.with("stage", phase_name(self.stage)))
        })
    }
}

/// What no reading of any specification allows: a stray character, an unmatched parenthesis, or a
/// name that is not declared.
fn mistake(tokens: &[Token], stage: Phase, random: &mut Rng) -> Option<(Range<usize>, String)> {
    let is_suitable =
        |token: &&Token| if stage == Phase::Parse { token.is(")") } else { token.is_name() };
    let token = random.choice(Vec::from_iter(tokens.iter().filter(is_suitable)))?;
    let replacement = match stage {
        Phase::Lex => format!("{} @", token.text),
        Phase::Parse => if random.bool() { "))" } else { " " }.to_owned(),
        Phase::Check | Phase::Run => (0..5).map(|_| random.lowercase()).collect(),
    };
    Some((token.span.start as usize..token.span.end as usize, replacement))
}

fn rejecting_stage(case: &Case) -> Option<Phase> {
    let expected = &case.header.expected;
    expected.error.as_ref().map(|error| error.phase).filter(|_| expected.is_rejection())
}

#[test]
fn every_language_has_fresh_programs_of_every_kind() {
    for language in crate::lang::LANGUAGES {
        let cases = stack::with_room(|| FreshPrograms::new(language, Some(7)).generate());
        for stage in [Phase::Lex, Phase::Parse, Phase::Check] {
            let count = cases.iter().filter(|case| rejecting_stage(case) == Some(stage)).count();
            assert_eq!(count, INVALID_PROGRAMS_PER_STAGE, "{language:?} at {stage:?}");
        }
    }
}
