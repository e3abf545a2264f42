//! Tries the repairs for one error in the order that [`super::ranking`] states, and gives the best.
//!
//! Parsing is much cheaper than reading a whole draft. So each guess is first only parsed, and
//! those that take the parser furthest are read.

use super::budget::Budget;
use super::candidate::{Candidate, Origin, Repair};
use super::draft::{ANY_NAME, MARKS, Trial};
use super::fit::Judge;
use super::guesses::{self, Guess, GuessKind};
use super::ranking::{Fit, Likelihood, Rank};
use super::site::Site;
use super::wording::{self, Placement};
use super::{habits, layout, spellings};
use crate::diagnostic::catalog::{UNCLOSED_BRACKET, UNCLOSED_CONSTRUCT};
use crate::diagnostic::{Diagnostic, Phase};
use crate::lang::Context;
use crate::lang::shared::lex::{Token, TokenKind};

/// The most repairs of one likelihood whose drafts are read.
const MAX_READS: usize = 40;
/// The most names that are tried where one is missing.
const MAX_NAMES: usize = 4;
/// A guess must take the parser this many tokens past the error.
const MIN_PROGRESS: usize = 2;

pub(super) struct Search<'search, 'draft> {
    pub site: Site<'draft>,
    pub budget: &'search Budget,
    /// What a habit says of the error, if it lies in one that may have no translation.
    pub explanation: Option<&'search Diagnostic>,
    /// The offset past the errors that nothing fixes. Without one, no guess is tried.
    pub parse_from: Option<u32>,
}

/// The best candidate so far, and the rivals that mean something else.
#[derive(Default)]
struct Standing<'draft> {
    best: Option<Candidate<'draft>>,
    rivals: Vec<Repair<'draft>>,
}

impl<'draft> Standing<'draft> {
    fn add(&mut self, candidate: Candidate<'draft>) {
        let Some(best) = self.best.as_mut().filter(|best| best.rank <= candidate.rank) else {
            *self = Self { best: Some(candidate), rivals: Vec::new() };
            return;
        };
        if best.rank < candidate.rank {
            return;
        }
        let origins = (&best.repair.origin, &candidate.repair.origin);
        let are_two_names =
            matches!(origins, (Origin::Spelling(one), Origin::Spelling(other)) if one != other);
        if are_two_names || best.trial.meaning.fingerprint != candidate.trial.meaning.fingerprint {
            self.rivals.push(candidate.repair);
        } else if !best.repair.is_offered() && candidate.repair.is_offered() {
            *best = candidate;
        }
    }

    fn is_conclusive(&self) -> bool {
        self.best.as_ref().is_some_and(|Candidate { repair, trial, rank }| {
            let is_foreign = matches!(repair.origin, Origin::Habit { has_foreign_word: true, .. });
            rank.is_conclusive(is_foreign || trial.new_errors().len() == 0)
        })
    }
}

impl<'draft> Search<'_, 'draft> {
    pub fn best(&self) -> Option<Candidate<'draft>> {
        let (known, mut guesses) = (self.known_repairs(), None);
        let mut standing = Standing::default();
        for likelihood in Likelihood::IN_ORDER {
            for repair in known.iter().filter(|it| it.likelihood == likelihood).take(MAX_READS) {
                self.attempt(repair.clone()).into_iter().for_each(|it| standing.add(it));
                // Rows are never rivals, since their order is part of the rank.
                if likelihood == Likelihood::Habit && standing.is_conclusive() {
                    break;
                }
            }
            if likelihood > Likelihood::Habit {
                let all = guesses.get_or_insert_with(|| self.guesses()).iter();
                self.try_guesses(all.filter(|guess| guess.likelihood == likelihood), &mut standing);
            }
            if standing.is_conclusive() {
                break;
            }
        }
        self.try_elsewhere(&mut standing);
        self.decide(standing)
    }

    /// Those that are no guesses: habits, the error's suggestion, other names, and all the closers
    /// that the layout shows to be missing.
    fn known_repairs(&self) -> Vec<Repair<'draft>> {
        let (site, error) = (&self.site, self.site.error);
        let is_unknown_name = site.draft.is_about_unknown_name(error);
        let mut repairs = Vec::new();
        if is_unknown_name || error.is_syntax_error() {
            repairs.extend(habits::repairs(site));
        }
        if self.explanation.is_none() {
            repairs.extend(Repair::suggested(error).map(
                |suggestion| match suggestion.likelihood {
                    Likelihood::Habit => Repair { distance: usize::MAX, ..suggestion },
                    _ => suggestion,
                },
            ));
        }
        let can_scan = || self.budget.try_spend(site.lexed.tokens.len()).is_some();
        if is_unknown_name && can_scan() {
            repairs.extend(spellings::repairs(site));
            // To declare something new is less likely meant than to use what is there.
            for repair in repairs.iter_mut().filter(|it| matches!(it.origin, Origin::Suggestion)) {
                repair.likelihood = Likelihood::Omission;
            }
        }
        if [&UNCLOSED_CONSTRUCT, &UNCLOSED_BRACKET].contains(&error.code) && can_scan() {
            let unclosed = layout::unclosed(site.lexed, site.language.repairs.pairs);
            let closers: Vec<_> = unclosed.into_iter().map(Guess::closing).collect();
            repairs.extend(wording::closing_all(site, &closers));
        }
        repairs
    }

    fn guesses(&self) -> Vec<Guess> {
        let site = &self.site;
        if self.parse_from.and_then(|_| self.budget.try_spend(site.lexed.tokens.len())).is_none() {
            return Vec::new();
        }
        guesses::near(site, self.explanation.is_some() || wording::says_what_is_wrong(site.error))
    }

    fn try_guesses<'all>(
        &self,
        guesses: impl Iterator<Item = &'all Guess>,
        standing: &mut Standing<'draft>,
    ) {
        let mut viable: Vec<_> = guesses.filter_map(|it| Some((self.progress(it)?, it))).collect();
        viable.sort_by_key(|(reached, _)| std::cmp::Reverse(*reached));
        viable.truncate(MAX_READS);
        for equally_far in viable.chunk_by(|one, next| one.0 == next.0) {
            let mut has_fit = false;
            for (_, guess) in equally_far {
                let Some(found) = self.attempt_guess(guess) else { continue };
                let names =
                    if guess.text == ANY_NAME { self.lacking_names(&found) } else { Vec::new() };
                has_fit = true;
                standing.add(found);
                for text in names {
                    let named = Guess { kind: GuessKind::Insert, text, ..**guess };
                    self.attempt_guess(&named).into_iter().for_each(|it| standing.add(it));
                }
            }
            if has_fit {
                break;
            }
        }
    }

    /// The names that a placeholder for one leaves unaccounted for. One may be the missing name.
    fn lacking_names(&self, Candidate { trial, repair, .. }: &Candidate) -> Vec<String> {
        let errors = trial.draft.errors.iter().filter(|error| !error.is_syntax_error());
        let texts = errors.map(|error| trial.draft.source.slice(error.found_at()));
        let is_name = |text: &&str| matches!(self.site.language.lexicon.opening(text, 2)[..], [only] if only.is_name());
        let is_insertion = matches!(&repair.origin, Origin::Guess(guess) if guess.removed == 0);
        texts.filter(|_| is_insertion).filter(is_name).take(MAX_NAMES).map(str::to_owned).collect()
    }

    /// Looks for one rival of an insertion: the same token in another place.
    fn try_elsewhere(&self, standing: &mut Standing<'draft>) {
        let Some(Origin::Guess(chosen)) = standing.best.as_ref().map(|it| &it.repair.origin) else {
            return;
        };
        for other in guesses::elsewhere(&self.site, chosen) {
            if !standing.rivals.is_empty() {
                break;
            }
            let found = self.progress(&other).and_then(|_| self.attempt_guess(&other));
            found.into_iter().for_each(|it| standing.add(it));
        }
    }

    /// Takes the fix away from the best candidate, unless it is known to be what was meant.
    fn decide(&self, Standing { best, rivals }: Standing<'draft>) -> Option<Candidate<'draft>> {
        let (site, mut best) = (&self.site, best?);
        let is_guess = matches!(best.repair.origin, Origin::Guess(_));
        let brings_semantic_error =
            |trial: &Trial| !trial.new_errors().all(Diagnostic::is_syntax_error);
        if is_guess && !best.repair.is_offered() && brings_semantic_error(&best.trial) {
            // What was only made up may itself be the cause of that error.
            return None;
        }
        // With the budget spent, some rivals were never tried.
        let is_untested = self.budget.is_spent() && best.rank.likelihood > Likelihood::Typing;
        let report = if !rivals.is_empty() {
            wording::undecided(site, &[&best.repair].into_iter().chain(&rivals).collect::<Vec<_>>())
        } else if spellings::may_be_new_variable(site, &best) {
            wording::did_you_mean(site, &[&best.repair])
        } else if is_untested || best.rank.fit == Fit::Misleading {
            best.repair.report.without_fix()
        } else {
            best.repair.report
        };
        let explanation = self.explanation.filter(|_| is_guess && report.fix.is_none());
        best.repair.report = explanation.cloned().unwrap_or(report);
        // A code that one row gives the error holds, even if another row fixes it.
        if let (Origin::Habit { row, .. }, Some(explained)) =
            (&best.repair.origin, self.explanation)
        {
            best.repair.report.code = row.code.map_or(explained.code, |_| best.repair.report.code);
        }
        Some(best)
    }

    fn attempt_guess(&self, guess: &Guess) -> Option<Candidate<'draft>> {
        self.attempt(wording::repair(&self.site, guess.clone()))
    }

    /// `None` if the repair does not remove the error.
    fn attempt(&self, repair: Repair<'draft>) -> Option<Candidate<'draft>> {
        let Site { language, draft, .. } = self.site;
        if self.budget.is_spent() {
            return None;
        }
        let edits = repair.edits.iter().cloned();
        let trial = draft.with(edits, repair.unchecked().as_slice(), language, self.budget)?;
        let fit = Judge::of(&self.site, &trial).fit(&repair)?;
        let rank = Rank::new(fit, trial.errors_left(), repair.likelihood, repair.distance);
        if fit != Fit::OnlyParses || !repair.is_offered() {
            return Some(Candidate { repair, trial, rank });
        }
        // The advice of a translation holds, but to follow it is not enough.
        let is_translation = !matches!(repair.origin, Origin::Guess(_))
            && repair.edits.iter().any(|edit| !edit.text.is_empty());
        let found = is_translation.then(|| self.attempt(repair.into_placeholder()))??;
        Some(Candidate { rank, ..found })
    }

    /// The offset of the first syntax error once a guess is made, or the greatest if there is none.
    /// `None` unless that is a few tokens on, and off the guess's line.
    fn progress(&self, guess: &Guess) -> Option<u32> {
        let (site, parse_from) = (&self.site, self.parse_from?);
        self.budget.try_spend(site.lexed.tokens.len())?;
        let (placement, span) = (wording::placement(site, guess), wording::extent(site, guess));
        let neighbour = site.token(guess.at - usize::from(placement == Placement::AfterPrevious));
        let starts_line = placement != Placement::AfterPrevious && neighbour.starts_line;
        let mark = MARKS.iter().find(|(mark, _)| *mark == guess.text);
        let mut new =
            site.language.lexicon.opening(mark.map_or(&guess.text, |it| it.1), usize::MAX);
        for token in &mut new {
            // The parser would pass over an invalid token in silence, wherever it stood.
            let kind = if token.is_literal() { TokenKind::Integer } else { token.kind };
            let starts_line = starts_line && token.starts_line;
            *token = Token { kind, text: token.text, span, starts_line, ..*neighbour };
        }
        let (after, is_deletion) = (guess.at + new.len(), new.is_empty());
        let mut lexed = site.lexed.spliced(guess.at..guess.at + guess.removed, &new);
        if let Some(next) =
            lexed.tokens.get_mut(after).filter(|_| placement == Placement::BeforeNext)
        {
            next.starts_line =
                (is_deletion && starts_line) || (guess.removed > 0 && next.starts_line);
        }
        let context = Context::for_trial(site.source(), &lexed, parse_from);
        (site.language.parser)(&context);
        // While an earlier error leaves the parse unbalanced, the parser keeps some errors to itself.
        let is_blind = parse_from > 0 && context.is_unbalanced();
        let reached = context.trial_end().unwrap_or(if is_blind { 0 } else { u32::MAX });
        (reached >= self.min_progress(guess)).then_some(reached)
    }

    fn min_progress(&self, guess: &Guess) -> u32 {
        let site = &self.site;
        let last = site.unexpected().max(guess.at + guess.removed);
        let later = site.lexed.tokens.get(last + MIN_PROGRESS).map_or(u32::MAX, |it| it.span.start);
        match guess.kind {
            GuessKind::Rename => wording::extent(site, guess).end,
            GuessKind::Insert
                if guess.likelihood == Likelihood::Typing && guess.is_asked_for(site) =>
            {
                site.token(last).span.end
            }
            GuessKind::Respell if site.error.code.phase() == Phase::Parse => later,
            _ => later.max(site.source().line_span(site.token(last).line as usize).end),
        }
    }
}
