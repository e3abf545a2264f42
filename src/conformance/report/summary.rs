//! The score in words, and what the numbers alone do not tell.

use std::collections::BTreeMap;

use super::tally::{Marks, Tally};
use super::{Report, difference, words};
use crate::conformance::cause::ladder::Ladder;
use crate::conformance::run::external::Implementation;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::trial::{Tried, Verdict};
use crate::diagnostic::{Locale, Message, Phrase};
use crate::suite::Suite;
use crate::suite::header::{Header, OutputRule};
use crate::suite::language::{Authority, SuiteLanguage};

impl Report<'_> {
    /// The score in a few lines, the grade last.
    pub fn summary(&self) -> Vec<String> {
        let (locale, all) = (self.locale, self.total.all());
        let total = words::TOTAL
            .with("cases", all.cases)
            .with("passed", all.passed)
            .with("failed", all.failed());
        let mut lines = self.notes();
        if all.cases == 0 && self.subject.external().is_none() && !lines.is_empty() {
            return lines;
        }
        lines.push(total.text(locale));
        lines.push(share(&words::REQUIRED_CASES, self.total.required, locale));
        lines.push(share(&words::DECIDED_CASES, self.total.decided, locale));
        lines.extend(self.marks.lines(locale));
        lines
    }

    /// The decisions that the grade rests on: those that every case assumes, and any adopted.
    pub(crate) fn premises(&self) -> Vec<String> {
        let adopted = self.subject.external().map(|external| external.settings.adopted.as_slice());
        let languages: Vec<_> = self.tables.iter().map(|table| table.language).collect();
        super::premises(self.manifest, &languages, adopted.unwrap_or_default(), self.locale)
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let Some(implementation) = self.subject.external() else {
            let declared =
                self.suite.languages.iter().filter(|language| language.front_end().is_none());
            let note = |language: &&SuiteLanguage| {
                match language.authority {
                    Authority::Command(_) => words::NOT_VALIDATED.with("id", language.id),
                    _ => Message::from(&words::RAN_NOTHING),
                }
                .with("language", language.title)
                .text(self.locale)
            };
            return declared.map(note).collect();
        };
        let mut notes = facts(implementation, &self.cases);
        notes.extend(self.note_on_lexer.clone());
        notes.extend(limits_of(self.suite));
        if self.left_out > 0 {
            notes.push(words::LEFT_OUT.with("count", self.left_out));
        }
        // The advice names options of `--impl`.
        if !self.validates_suite {
            let advice = implementation.probe_result.advice.iter().copied();
            notes.extend(advice.chain(self.doubts_about_the_set_up()).map(Message::from));
        }
        let mut notes: Vec<_> = notes.iter().map(|note| note.text(self.locale)).collect();
        let mut counts = BTreeMap::<_, usize>::new();
        for tried in self.failing() {
            let kind = difference::kind(&tried.case.header.expected, &tried.trials[0]);
            *counts.entry(self.say(kind)).or_default() += 1;
        }
        if !counts.is_empty() {
            let counts: Vec<_> =
                counts.iter().map(|(kind, count)| format!("{kind} {count}")).collect();
            notes.push(format!("{}: {}", self.say(&words::FAILURES_BY_ENDING), counts.join(", ")));
        }
        notes
    }

    /// Signs of a wrong set-up that the smallest valid program cannot give.
    fn doubts_about_the_set_up(&self) -> impl Iterator<Item = &'static Phrase> {
        let trials =
            || self.cases.iter().map(|tried| (&tried.case.header.expected, &tried.trials[0]));
        let is_always = |answers: Vec<bool>| answers.len() > 1 && !answers.contains(&false);
        let invalid = trials().filter(|(expected, _)| expected.is_rejection());
        let accepts_all =
            is_always(invalid.map(|(_, trial)| trial.outcome.ending == Ending::Accepted).collect());
        let printing = trials()
            .filter(|(expected, trial)| trial.is_output_judged && !expected.output.is_empty());
        let prints_nothing = is_always(
            printing
                .map(|(_, trial)| {
                    trial.outcome.output.is_empty() && trial.outcome.ending == Ending::Accepted
                })
                .collect(),
        );
        let doubts = [
            accepts_all.then_some(&words::ACCEPTS_ALL),
            prints_nothing.then_some(&words::PRINTS_NOTHING),
        ];
        doubts.into_iter().flatten()
    }
}

/// What a reader needs to know of a run in order to trust its grade.
pub(crate) fn facts(implementation: &Implementation, cases: &[Tried]) -> Vec<Message> {
    let trials = cases.iter().flat_map(|tried| &tried.trials);
    let unearned = trials.filter(|trial| trial.verdict == Verdict::Unearned).count();
    let shortened = implementation.unconfirmed_time_outs().map(|(count, limit)| {
        let whole = implementation.settings.timeout;
        words::SHORTENED
            .with("count", count)
            .with("whole", whole.as_millis())
            .with("least", limit.as_millis())
    });
    let unearned = (unearned > 0).then(|| words::UNEARNED_CASES.with("count", unearned));
    let ladder = Ladder::of(cases, implementation.settings.locale).map(|it| it.sentence());
    let facts = implementation.probe_result.facts.iter().cloned();
    facts.chain(shortened).chain(unearned).chain(ladder).collect()
}

/// What a suite's cases cannot show.
pub(crate) fn limits_of(suite: &Suite) -> impl Iterator<Item = Message> {
    let count =
        |is_so: fn(&Header) -> bool| suite.cases.iter().filter(|case| is_so(&case.header)).count();
    let limits = [
        (
            &words::WITHOUT_TWINS,
            count(|header| header.expected.is_rejection() && header.twin.is_none()),
        ),
        (
            &words::WITHOUT_OUTPUT,
            count(|header| {
                !header.expected.is_rejection() && header.output_rule == OutputRule::Unstated
            }),
        ),
    ];
    limits
        .into_iter()
        .filter(|&(_, count)| count > 0)
        .map(|(limit, count)| limit.with("count", count))
}

impl Marks {
    fn lines(self, locale: Locale) -> Vec<String> {
        let mut lines = vec![
            share(&words::VALID_PROGRAMS, self.valid, locale),
            share(&words::INVALID_PROGRAMS, self.invalid, locale),
        ];
        let checks =
            [(&words::TOKEN_CHECKS, self.tokens()), (&words::KEYWORD_CHECKS, self.keywords)];
        let checks = checks.into_iter().filter(|(_, tally)| tally.cases > 0);
        lines.extend(checks.map(|(heading, tally)| share(heading, tally, locale)));
        lines.push(format!(
            "{}: {self} ({})",
            words::GRADE.text(locale),
            self.formula().text(locale)
        ));
        lines
    }

    pub(super) fn formula(self) -> &'static Phrase {
        if self.tokens().cases > 0 { &words::FORMULA_WITH_TOKENS } else { &words::FORMULA }
    }
}

fn share(heading: &Phrase, tally: Tally, locale: Locale) -> String {
    let passed = words::PASSED_OF.with("passed", tally.passed).with("cases", tally.cases);
    let percent = tally.percent().map(|percent| format!(" ({percent}%)")).unwrap_or_default();
    format!("{}: {}{percent}", heading.text(locale), passed.text(locale))
}
