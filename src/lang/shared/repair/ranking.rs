//! Chooses among the guesses for one error, by how far each takes the parser.

use super::guesses::{self, Guess, GuessKind, STAND_IN_NAME};
use super::remedy::Origin;
use super::reports::Reports;
use super::search::{Candidate, MAX_READINGS, Search, keep_better};
use super::wording::Placement;
use crate::diagnostic::catalog::{MERGE_CONFLICT, NESTED_TOO_DEEP};
use crate::diagnostic::{Diagnostic, Phase};
use crate::lang::Context;
use crate::lang::shared::lex::{Token, TokenKind};

/// The most names that are tried where one is missing, and words that are named as fitting.
const MAX_WORDS: usize = 4;
/// A guess must take the parser this many tokens past the error.
const CLEAR_TOKENS: usize = 2;

impl<'draft> Search<'draft> {
    fn guesses(&self) -> Vec<Guess> {
        match self.error.code.phase() {
            _ if [&NESTED_TOO_DEEP, &MERGE_CONFLICT].contains(&self.error.code) => Vec::new(),
            _ if self.language.repairs.certain.contains(&self.error.code) => Vec::new(),
            Phase::Parse => {
                [guesses::typing_slips(self), guesses::others(self, !self.is_explained())].concat()
            }
            Phase::Check if self.draft.is_about_unknown_name(self.error) => {
                guesses::typing_slips(self)
            }
            _ => Vec::new(),
        }
    }

    /// Parsing is much cheaper than reading the whole text, so it picks the guesses to read.
    pub fn best_guess(&self, parse_from: u32, reports: &Reports) -> Option<Candidate<'draft>> {
        self.budget.try_spend(self.lexed.tokens.len())?;
        let guesses = self.guesses();
        let (mut best, mut readings, mut furthest) = (None, 0, 0);
        for guess in &guesses {
            let needed = self.least_reach(guess);
            let Some(reached) = self.reach(guess, parse_from) else { break };
            if reached < needed.max(furthest) {
                continue;
            }
            readings = if reached > furthest { 1 } else { readings + 1 };
            if readings > MAX_READINGS {
                continue;
            }
            let Some(found) = self.attempt(self.remedy(guess.clone())) else { continue };
            let found = self.with_lacking_name(found, guess);
            furthest = reached;
            let is_repeat = found.brings_no_error() && reports.has(found.remedy.mistake());
            keep_better(&mut best, Some(found));
            if is_repeat || best.as_ref().is_some_and(|best| best.cost().1 == 0) {
                break;
            }
        }
        // What was only made up may itself be the cause of a new error of names or types.
        Some(self.unless_ambiguous(best?, &guesses, parse_from, furthest)).filter(|best| {
            best.remedy.is_offered() || best.trial.new_errors().all(Diagnostic::is_syntax_error)
        })
    }

    /// The offset that a guess must take the parser to: a few tokens on, and off its line.
    fn least_reach(&self, guess: &Guess) -> u32 {
        if matches!(guess.kind, GuessKind::Rename) {
            return self.extent(guess).end;
        }
        let last = self.stuck().max(guess.at + guess.removed);
        let Some(clear) = self.lexed.tokens.get(last + CLEAR_TOKENS) else { return u32::MAX };
        let end_of_line = self.draft.source.line_span(self.lexed.get(last).line as usize).end;
        if guess.is_evident() { clear.span.start } else { clear.span.start.max(end_of_line) }
    }

    /// The offset of the first syntax error once a guess is made, or the greatest if there is none.
    fn reach(&self, guess: &Guess, parse_from: u32) -> Option<u32> {
        self.budget.try_spend(self.lexed.tokens.len())?;
        let (placement, span) = (self.placement(guess), self.extent(guess));
        let neighbour =
            self.lexed.get(guess.at - usize::from(placement == Placement::AfterPrevious));
        let starts_line = placement != Placement::AfterPrevious && neighbour.starts_line;
        let mut new = self.language.lexicon.opening(&guess.text, usize::MAX);
        for token in &mut new {
            // The parser would pass over an invalid token in silence, wherever it stood.
            let kind = if token.is_literal() { TokenKind::Integer } else { token.kind };
            let starts_line = starts_line && token.starts_line;
            *token = Token { kind, text: token.text, span, starts_line, ..*neighbour };
        }
        let (after, is_deletion) = (guess.at + new.len(), new.is_empty());
        let mut lexed = self.lexed.clone();
        lexed.tokens.splice(guess.at..guess.at + guess.removed, new);
        if let Some(next) =
            lexed.tokens.get_mut(after).filter(|_| placement == Placement::BeforeNext)
        {
            next.starts_line =
                (is_deletion && starts_line) || (guess.removed > 0 && next.starts_line);
        }
        let context = Context::for_trial(&self.draft.source, &lexed, parse_from);
        (self.language.parser)(&context);
        // After an earlier error has unbalanced it, the parser keeps some errors to itself.
        let is_blind = parse_from > 0 && context.is_unbalanced();
        Some(context.trial_end().unwrap_or(if is_blind { 0 } else { u32::MAX }))
    }

    /// If a stand-in for a name leaves another name unaccounted for, that is the missing one.
    fn with_lacking_name(&self, found: Candidate<'draft>, guess: &Guess) -> Candidate<'draft> {
        if guess.text != STAND_IN_NAME {
            return found;
        }
        let draft = &found.trial.draft;
        let later = draft.errors.iter().filter(|error| !error.is_syntax_error());
        let names = later.map(|error| draft.source.slice(error.found_at())).filter(
            |text| matches!(self.language.lexicon.opening(text, 2)[..], [only] if only.is_name()),
        );
        let named = names.take(MAX_WORDS).filter_map(|name| {
            let guess = Guess { kind: GuessKind::Insert, text: name.to_owned(), ..*guess };
            self.attempt(self.remedy(guess))
        });
        let named = named.min_by_key(Candidate::cost);
        named.filter(|named| named.cost() < found.cost()).unwrap_or(found)
    }

    /// Withholds a word that is no better than another.
    fn unless_ambiguous(
        &self,
        best: Candidate<'draft>,
        guesses: &[Guess],
        parse_from: u32,
        furthest: u32,
    ) -> Candidate<'draft> {
        let Origin::Guess(chosen) = best.remedy.origin.clone() else { return best };
        if !guesses.iter().any(|guess| guess.text == chosen.text) {
            return best;
        }
        let does_as_well = |rival: &&Guess| {
            rival.text == chosen.text
                || (self.reach(rival, parse_from) >= Some(furthest)
                    && self
                        .attempt(self.remedy((*rival).clone()))
                        .is_some_and(|it| it.cost() <= best.cost()))
        };
        let rivals = guesses
            .iter()
            .filter(|guess| guess.rivals(&chosen, self.language.repairs.types))
            .filter(does_as_well);
        let words: Vec<_> = rivals.take(MAX_WORDS).map(|rival| rival.text.clone()).collect();
        match words.len() {
            0 | 1 => best,
            _ => Candidate { remedy: self.undecided(chosen, &words), ..best },
        }
    }
}
