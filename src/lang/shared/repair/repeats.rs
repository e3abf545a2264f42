//! Mends all the repeats of a mistake at once, so that a thousand cost as much as one.

use super::draft::Trial;
use super::effect::{Effect, Judge};
use super::guesses::{Guess, GuessKind};
use super::remedy::{Origin, Repair};
use super::reports::Report;
use super::search::{Candidate, Search};
use crate::diagnostic::Locale;

impl<'draft> Search<'draft> {
    /// Applies a remedy to every repeat of its mistake that it fixes. It may overdraw the budget,
    /// since a search ends when that is spent.
    pub fn spread(&self, best: Candidate<'draft>) -> Option<(Vec<Report>, Trial)> {
        let reports =
            |all: Vec<Repair>| all.into_iter().map(|it| (it.mistake(), it.report)).collect();
        let mut all = self.repeats(&best.remedy);
        // A second attempt leaves out the repeats that the first did not fix.
        for _ in 0..2 {
            let trial = (all.len() > 1).then(|| self.draft.with(&all, self.language, self.budget));
            let Some(trial) = trial.flatten() else { break };
            let (count, judge) = (all.len(), Judge::of(&trial));
            // A repeat on its line may have hidden that the first one does not fit.
            if all[0].extent() == best.remedy.extent() && judge.is_misfit(&all[0]) {
                return None;
            }
            all.retain(|remedy| judge.effect_of(remedy) == Effect::Mends);
            if all.len() == count {
                return Some((reports(all), trial));
            }
        }
        Some((reports(vec![best.remedy]), best.trial))
    }

    /// `first`, and the like remedies for other errors, as far as they keep clear of each other.
    fn repeats(&self, first: &Repair<'draft>) -> Vec<Repair<'draft>> {
        let Self { language, draft, lexed, .. } = *self;
        let errors = draft
            .errors
            .iter()
            .filter(|error| error.is_syntax_error() == self.error.is_syntax_error());
        let alike = errors.clone().filter(|error| error.code == self.error.code);
        let mut others: Vec<_> = match &first.origin {
            Origin::Habit(habit) if habit.is_comment() => {
                let starts = lexed.tokens.iter().map(|token| token.span.start);
                let starts = starts.chain(errors.map(|error| error.found_at().start));
                starts
                    .filter_map(|at| habit.remedy_at(at, language, &draft.source, self.error))
                    .collect()
            }
            Origin::Habit(habit) if habit.depends_on_place() => Vec::new(),
            Origin::Habit(habit) => errors
                .filter(|error| error.is_syntax_error() || error.code == self.error.code)
                .filter_map(|error| habit.remedies(language, &draft.source, lexed, error).last())
                .collect(),
            Origin::Suggestion => {
                let message = self.error.message(Locale::English);
                alike
                    .filter(|error| error.message(Locale::English) == message)
                    .filter_map(|error| Repair::offered(error, Origin::Suggestion, error.clone()))
                    .collect()
            }
            Origin::Guess(guess)
                if first.is_offered() && !matches!(guess.kind, GuessKind::Close(_)) =>
            {
                alike
                    .filter_map(|error| Self { error, ..*self }.like(guess, self.stuck()))
                    .collect()
            }
            Origin::Guess(_) | Origin::Spelling => Vec::new(),
        };
        if !first.is_offered() {
            others = others.into_iter().map(Repair::into_stand_in).collect();
        }
        others.sort_by_key(Repair::extent);
        let mut all = vec![first.clone()];
        for other in others {
            let last = all[all.len() - 1].extent();
            if other.extent().start >= last.end && other.extent() != last {
                all.push(other);
            }
        }
        all
    }

    /// The guess that was made for an error `stuck` elsewhere, if the tokens here are like those.
    fn like(&self, guess: &Guess, stuck: usize) -> Option<Repair<'draft>> {
        let at = (self.stuck() + guess.at).checked_sub(stuck)?;
        let (here, there) =
            (|later| self.lexed.get(at + later), |later| self.lexed.get(guess.at + later));
        let is_alike = at + guess.removed <= self.lexed.tokens.len()
            && here(0).starts_line == there(0).starts_line
            && (0..guess.removed).all(|later| here(later).text == there(later).text);
        is_alike.then(|| self.remedy(Guess { at, ..guess.clone() }))
    }
}
