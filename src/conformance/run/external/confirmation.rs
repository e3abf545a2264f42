//! Confirming the time-outs that could change a grade.
//!
//! Every case is first run with the shortened limit. Each that times out is then run with the
//! full limit, with two exceptions:
//!
//! 1. An invalid program whose twin is not accepted fails anyway.
//! 2. A compiler that hangs on a word, such as `while`, would cost the full limit hundreds of
//!    times. A word is a *trigger* if no accepted program has it, and `MIN_WITNESSES` programs that
//!    have it have hung for the full limit. The other programs with a trigger are not run again.
//!
//! The batches are of fixed sizes, so that the result does not depend on the number of cores.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::super::outcome::{Ending, Outcome};
use super::super::trial::Tried;
use super::{Implementation, TimeLimit};
use crate::parallel;
use crate::suite::case::Case;

const MIN_WITNESSES: usize = 4;
/// With no more time-outs than this, a compiler that works at all has each of them confirmed.
const FEW_TIME_OUTS: usize = 16;

type Words = BTreeSet<String>;

/// A case that has timed out under the shortened limit.
struct Suspect {
    index: usize,
    is_valid: bool,
    twin: Option<Case>,
    /// Of the valid program that the case needs: its twin, or else its own.
    words: Words,
}

#[derive(Default)]
struct Evidence {
    /// Of all the programs that were accepted.
    accepted: Words,
    /// Of each program that hung for the full limit.
    witnesses: Vec<Words>,
}

impl Implementation {
    /// Replaces each of `tried` that is run again.
    pub(in super::super) fn confirm_time_outs(&self, tried: &mut [Tried]) {
        let suspects = tried.iter().enumerate().filter(|(_, tried)| has_timed_out(tried));
        let mut suspects: Vec<_> =
            suspects.map(|(index, tried)| Suspect::new(index, tried.case)).collect();
        let Some(min_limit) = self.adaptive_timeout.min_limit().filter(|_| !suspects.is_empty())
        else {
            return;
        };
        let mut evidence = Evidence::default();
        tried.iter().for_each(|tried| evidence.note_if_accepted(tried));
        let (are_few, mut batch_size) = (suspects.len() <= FEW_TIME_OUTS, MIN_WITNESSES);
        loop {
            let triggers = match self.has_accepted() {
                true if are_few => Words::new(),
                has_accepted => evidence.triggers(&suspects, has_accepted),
            };
            let batch = take_batch(&mut suspects, &triggers, batch_size);
            if batch.is_empty() {
                break;
            }
            let results = parallel::map(&batch, parallel::cores(), |suspect| {
                self.run_again(suspect, tried[suspect.index].case)
            });
            for (suspect, (again, has_hung)) in batch.into_iter().zip(results) {
                evidence.witnesses.extend(has_hung.then_some(suspect.words));
                if let Some(again) = again {
                    evidence.note_if_accepted(&again);
                    tried[suspect.index] = again;
                }
            }
            batch_size *= 2;
        }
        if !suspects.is_empty() {
            self.unconfirmed.get_or_init(|| (suspects.len(), min_limit));
        }
    }

    /// The new result, unless the old one stands, and whether the valid program has hung.
    fn run_again<'suite>(
        &self,
        suspect: &Suspect,
        case: &'suite Case,
    ) -> (Option<Tried<'suite>>, bool) {
        let twin = suspect.twin.as_ref().map(|twin| self.verdict(twin, TimeLimit::Full));
        match twin {
            Some(twin) if !twin.is_accepted() => (None, is_time_out(&twin)),
            _ => {
                let again = self.try_case(case, TimeLimit::Full);
                let has_hung = twin.is_none() && has_timed_out(&again);
                (Some(again), has_hung)
            }
        }
    }
}

impl Suspect {
    fn new(index: usize, case: &Case) -> Self {
        let twin = case.twin();
        let words = words_of(twin.as_ref().unwrap_or(case).program());
        Self { index, is_valid: !case.header.expected.is_rejection(), twin, words }
    }
}

impl Evidence {
    fn note_if_accepted(&mut self, tried: &Tried) {
        if tried.trials.iter().any(|trial| trial.outcome.is_accepted()) {
            self.accepted.extend(words_of(tried.case.program()));
        }
    }

    /// Each in turn is the word that most of the unexplained witnesses have. Of several such words
    /// it is the rarest, unless the compiler has never accepted anything.
    fn triggers(&self, suspects: &[Suspect], prefers_rare: bool) -> Words {
        let (mut unexplained, mut triggers) = (Vec::from_iter(&self.witnesses), Words::new());
        loop {
            let candidates = unexplained.iter().flat_map(|words| words.difference(&self.accepted));
            let score = |word: &&String| {
                let witnesses = unexplained.iter().filter(|words| words.contains(*word)).count();
                let others = suspects.iter().filter(|other| other.words.contains(*word)).count();
                (witnesses, Reverse(if prefers_rare { others } else { 0 }), others)
            };
            match BTreeSet::from_iter(candidates).into_iter().max_by_key(score) {
                Some(word) if score(&word).0 >= MIN_WITNESSES => {
                    triggers.insert(word.clone());
                    unexplained.retain(|words| !words.contains(word));
                }
                _ => return triggers,
            }
        }
    }
}

/// From all over the suite, and valid programs before invalid ones, since they are the witnesses.
fn take_batch(suspects: &mut Vec<Suspect>, triggers: &Words, size: usize) -> Vec<Suspect> {
    let mut open: Vec<_> =
        suspects.iter().filter(|each| each.words.is_disjoint(triggers)).collect();
    if open.iter().any(|suspect| suspect.is_valid) {
        open.retain(|suspect| suspect.is_valid);
    }
    let spread = open.iter().step_by((open.len() / size).max(1)).take(size);
    let chosen: Vec<_> = spread.map(|suspect| suspect.index).collect();
    suspects.extract_if(.., |suspect| chosen.contains(&suspect.index)).collect()
}

fn has_timed_out(tried: &Tried) -> bool {
    tried.trials.iter().map(|trial| &trial.outcome).chain(&tried.twin).any(is_time_out)
}

/// The code that a compiler writes is stopped by a count of steps, which needs no confirming.
fn is_time_out(outcome: &Outcome) -> bool {
    outcome.ending == Ending::TimedOut && !outcome.is_compiled
}

/// Runs of letters and digits, and each other mark alone. So no lexer is needed.
fn words_of(program: &str) -> Words {
    let is_mark = |letter: char| !letter.is_alphanumeric();
    let words = program.split(is_mark).chain(program.matches(is_mark));
    words.filter(|word| !word.trim().is_empty()).map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn triggers(accepted: &str, hung: &[&str], others: &[&str]) -> Vec<String> {
        let witnesses = hung.iter().map(|program| words_of(program)).collect();
        let suspect = |program: &&str| Suspect {
            index: 0,
            is_valid: true,
            twin: None,
            words: words_of(program),
        };
        let suspects: Vec<_> = others.iter().map(suspect).collect();
        let evidence = Evidence { accepted: words_of(accepted), witnesses };
        Vec::from_iter(evidence.triggers(&suspects, !accepted.is_empty()))
    }

    #[test]
    fn a_trigger_is_in_four_hangs_and_in_no_accepted_program() {
        let hung = ["do 'a'", "do 'b' for", "do 'c' for", "do 'd' for", "do 'e' for"];
        assert_eq!(triggers("do", &hung, &["do for"]), ["'"]);
        assert!(triggers("do", &hung[..3], &[]).is_empty());
        assert!(triggers("do 'x' for", &hung, &[]).is_empty());
    }

    #[test]
    fn the_narrowest_explanation_is_taken_unless_nothing_works() {
        let (hung, others) = (["if while"; 4], ["if", "if while"]);
        assert_eq!(triggers("main", &hung, &others), ["while"]);
        assert_eq!(triggers("", &hung, &others), ["if"]);
    }
}
