//! A run over a range of seeds: finds the first difference and shrinks it. If the result is
//! still long, it shrinks the next few too, and keeps the shortest.

use std::ops::Range;
use std::time::{Duration, Instant};

use super::finding::{Finding, Judge};
use super::generate::generate;
use super::generated_case::GeneratedCase;
use super::harness::Harness;
use super::languages;
use crate::conformance::run::external::{Implementation, TimeLimit};
use crate::conformance::run::subject::Subject;
use crate::diagnostic::Locale;
use crate::lang::Language;
use crate::parallel;

/// For all the findings of a campaign together.
const MAX_SHRINKING_TIME: Duration = Duration::from_secs(240);
/// After a shrunk program of more lines, the search goes on.
const SHORT_ENOUGH_LINES: usize = 16;
const MAX_FURTHER_FINDINGS: u32 = 3;
/// How many programs are tried for each further finding.
const MAX_FURTHER_PROGRAMS: u64 = 150;

catalog! {
    phrases {
        SHOWS_PROGRAM: "The generated program of seed {seed}.", "Programa gerado com a semente {seed}.";
    }
}

/// The programs to try. Their seeds are consecutive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Campaign {
    pub language: &'static Language,
    pub first_seed: u64,
    pub count: u64,
    /// Keeps to programs that rest on no decision.
    pub portable: bool,
}

/// The first difference among `count` portable programs, shrunk. It prints nothing.
pub(crate) fn portable_finding(
    implementation: Implementation,
    first_seed: u64,
    count: u64,
) -> Option<Finding> {
    let language = implementation.settings.language.front_end()?;
    let campaign = Campaign { language, first_seed, count, portable: true };
    campaign.run(&Subject::External(implementation), || {}, |_| {})
}

/// The Do::Block program for a seed, which is valid and ends soon, and its input.
#[cfg(test)]
pub(crate) fn program(seed: u64, portable: bool) -> (String, Vec<u8>) {
    let language = crate::lang::LANGUAGES[0];
    let case = Campaign { language, first_seed: seed, count: 1, portable }.case(0);
    (case.source.text().to_owned(), case.header.input)
}

impl Campaign {
    pub fn seed(self, index: u64) -> u64 {
        self.first_seed.wrapping_add(index)
    }

    /// The shrunk finding, if there is one. `advance` is called after each program, and
    /// `announce` before a finding is shrunk.
    pub fn run(
        self,
        subject: &Subject,
        advance: impl Fn() + Sync,
        announce: impl Fn(&Finding),
    ) -> Option<Finding> {
        let (harness, mut deadline) = (Harness::new(subject), None);
        let shrink = |finding| {
            announce(&finding);
            let deadline = deadline.get_or_insert_with(|| Instant::now() + MAX_SHRINKING_TIME);
            harness.shrink(finding, *deadline)
        };
        self.shortest_finding(&|case| harness.judge(case, TimeLimit::Full), advance, shrink)
    }

    /// One program, whole, as a file for the suite.
    pub fn case_file(self, index: u64, locale: Locale) -> String {
        self.generated(index).case_file(SHOWS_PROGRAM.with("seed", self.seed(index)).text(locale))
    }

    /// One program as a case, with the reference's result as what is expected.
    pub fn case(self, index: u64) -> crate::suite::case::Case {
        self.generated(index).case
    }

    pub(super) fn generated(self, index: u64) -> GeneratedCase {
        let profile = languages::profile_of(self.language);
        let (tree, prediction) = generate(profile, self.seed(index), self.portable);
        GeneratedCase::new(self.language, tree, prediction)
    }

    /// A bug may first show in a roundabout way, so a later program may shrink further.
    pub(super) fn shortest_finding(
        self,
        judge: &Judge,
        advance: impl Fn() + Sync,
        mut shrink: impl FnMut(Finding) -> Finding,
    ) -> Option<Finding> {
        let first = self.first_finding(0..self.count, judge, &advance)?;
        let mut latest_seed = first.seed;
        let mut shortest = shrink(first);
        for _ in 0..MAX_FURTHER_FINDINGS {
            if shortest.lines() <= SHORT_ENOUGH_LINES {
                break;
            }
            let start = latest_seed.wrapping_sub(self.first_seed) + 1;
            let end = self.count.min(start.saturating_add(MAX_FURTHER_PROGRAMS));
            let Some(next) = self.first_finding(start..end, judge, &advance) else { break };
            latest_seed = next.seed;
            shortest = std::cmp::min_by_key(shortest, shrink(next), Finding::lines);
        }
        Some(shortest)
    }

    pub(super) fn first_finding(
        self,
        indexes: Range<u64>,
        judge: &Judge,
        advance: impl Fn() + Sync,
    ) -> Option<Finding> {
        parallel::find_map_first(indexes, parallel::cores(), |index| {
            let finding = Finding::of(self.seed(index), self.generated(index), judge);
            advance();
            finding
        })
    }
}
