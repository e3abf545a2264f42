//! Judging a lexer by the tokens that it prints, in any format. `docs/lexers.md` describes it for
//! users.
//!
//! 1. `check` derives small programs from the `vocabulary` of a language.
//! 2. `style` finds out whether a compiler prints tokens, and whether it parses too.
//! 3. `recorder` runs the programs, and `shape` compares what is printed for them.
//! 4. `blame` tells the lexer's rejections from the parser's, which do not count at `lex`.

mod blame;
mod check;
mod recorder;
mod shape;
mod style;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::collections::HashMap;

use self::blame::Blame;
pub(crate) use self::check::Checks;
use self::check::{Check, Comparison, INTEGERS, NAMES, Relation, program};
use self::recorder::{Recorder, Recording};
use self::shape::{Lexemes, Numbers};
use self::style::{Printing, Style};
use super::run::external::Implementation;
use super::run::outcome::{Ending, Outcome};
use super::run::trial::{Excerpt, Mismatch, Runner, Trial, Tried, Verdict};
use crate::diagnostic::{Message, Phase, Phrase, clipped, printable};
use crate::suite::case::Case;
use crate::suite::manifest::TokenTopic;

/// How much of an output a report shows.
const MAX_EXCERPT_LINES: usize = 6;
const MAX_EXCERPT_WIDTH: usize = 160;
/// If this many operators print alike, the format gives only their classes.
const MIN_CLASS_SIZE: usize = 3;

catalog! {
    phrases {
        REJECTED: "`{lexeme}` is rejected", "`{lexeme}` é rejeitado";
        STOPS: "`{lexeme}` stops the lexer ({ending})", "`{lexeme}` interrompe o analisador léxico ({ending})";
        PRINTS_NO_TOKENS:
            "It prints no tokens, so stage `lex` is judged only by what it accepts and rejects.",
            "O compilador não imprime tokens, por isso a etapa `lex` é avaliada só pelo que ele aceita e rejeita.";
        PARSES_TOO:
            "It prints its tokens and also parses. At stage `lex`, only its lexer's rejections count.",
            "O compilador imprime os tokens e também faz a análise sintática. Na etapa `lex`, só contam as rejeições do analisador léxico.";
    }
}

/// The lexer of an external implementation.
pub(crate) struct Lexer<'run, 'suite> {
    checks: &'suite Checks,
    recorder: Recorder<'run>,
    style: Style,
    /// None unless it both prints tokens and parses.
    blame: Option<Blame>,
}

/// What the outputs of all the checks show about the format.
struct Format {
    /// Whether only numbers tell one kind of token from another.
    has_numeric_kinds: bool,
    tells_operators_apart: bool,
}

impl<'run, 'suite> Lexer<'run, 'suite> {
    /// `cases` are those that are graded.
    pub fn new(
        implementation: &'run Implementation,
        checks: &'suite Checks,
        cases: &[Case],
    ) -> Self {
        let record = |case: &Case| Recording::of(implementation, case);
        Self::with_recorder(Recorder::new(checks.language, record), checks, cases)
    }

    fn with_recorder(recorder: Recorder<'run>, checks: &'suite Checks, cases: &[Case]) -> Self {
        let style = Style::of(&recorder, checks);
        let is_lexical = |case: &&Case| {
            case.header.expected.error.as_ref().is_some_and(|error| error.phase == Phase::Lex)
        };
        let blame = (style.parses && style.printing != Printing::Nothing)
            .then(|| Blame::new(&recorder, style.printing, cases.iter().filter(is_lexical)));
        Self { checks, recorder, style, blame }
    }

    pub fn prints_tokens(&self) -> bool {
        matches!(self.style.printing, Printing::AllTokens | Printing::TokensOnDemand)
    }

    pub fn parses(&self) -> bool {
        self.style.parses
    }

    /// What a reader needs to know of how stage `lex` was judged.
    pub fn note(&self) -> Option<Message> {
        match self.style {
            Style { printing: Printing::Nothing, .. } => Some((&PRINTS_NO_TOKENS).into()),
            Style { parses, .. } => parses.then(|| (&PARSES_TOO).into()),
        }
    }

    /// The cases as they count at `lex`, and then the token checks. `cases` have been judged by
    /// the whole compiler's verdicts.
    pub fn judge(&self, cases: Vec<Tried<'suite>>) -> Vec<Tried<'suite>> {
        let (mut judged, checks) = (self.without_parser(cases), &self.checks.list);
        if self.style.printing == Printing::Nothing || checks.is_empty() {
            return judged;
        }
        // One name runs after all else, so that a clock in the output differs among the names.
        let last = program(NAMES[NAMES.len() - 1]);
        let comparisons = checks.iter().flat_map(|check| &check.comparisons);
        let controls = comparisons.flat_map(|each| &each.controls).map(String::as_str);
        let programs = checks.iter().map(|check| check.case.program()).chain(controls);
        self.recorder.run_all(programs.filter(|text| *text != last));
        let format = self.format();
        judged.extend(checks.iter().map(|check| self.try_check(check, &format)));
        judged
    }

    /// The cases as they would have fared if the compiler had no parser.
    pub fn without_parser<'case>(&self, cases: Vec<Tried<'case>>) -> Vec<Tried<'case>> {
        cases.into_iter().map(|tried| self.judge_again(tried)).collect()
    }

    /// Runs one more program, and judges it at `lex`.
    pub fn trial(&self, case: &Case) -> Trial {
        let outcome = self.lexers_outcome(case.program(), self.recorder.run_case(case).outcome);
        Trial::by_ending(Runner::External, outcome, &case.header.expected, false)
    }

    /// A program that only the parser fails on is accepted.
    fn lexers_outcome(&self, program: &str, outcome: Outcome) -> Outcome {
        let is_parsers = |blame: &Blame| !blame.is_lexers(&self.recorder, program, &outcome);
        match outcome.is_accepted() || self.blame.as_ref().is_some_and(is_parsers) {
            true => Outcome::new(Ending::Accepted, Vec::new(), String::new()),
            false => outcome,
        }
    }

    fn judge_again<'case>(&self, tried: Tried<'case>) -> Tried<'case> {
        let (case, expected) = (tried.case, &tried.case.header.expected);
        let (Some(blame), [trial]) = (&self.blame, &tried.trials[..]) else { return tried };
        let needs_no_more = !expected.is_rejection() || case.header.twin.is_some();
        if trial.outcome.is_accepted() || (trial.passed() && needs_no_more) {
            return tried;
        }
        let mut outcome = self.lexers_outcome(case.program(), trial.outcome.clone());
        // The parser may have stopped before the lexer came to the error.
        if outcome.is_accepted() && blame.reports_error_alone(&self.recorder, case) {
            outcome = Outcome { ending: Ending::Rejected, ..trial.outcome.clone() };
        }
        Tried::with_twin(
            case,
            Trial::by_ending(Runner::External, outcome, expected, false),
            |twin| {
                let outcome =
                    tried.twin.clone().unwrap_or_else(|| self.recorder.run_case(twin).outcome);
                self.lexers_outcome(twin.program(), outcome)
            },
        )
    }

    fn format(&self) -> Format {
        let operators =
            self.checks.list.iter().filter(|check| check.topic == TokenTopic::Operators);
        let shape = |text: &str| self.recorder.run(text).shape(&Lexemes::default());
        let mut alike = HashMap::<_, usize>::new();
        for text in operators.map(|check| check.case.program()) {
            if self.outcome_of(text).is_accepted() {
                *alike.entry(shape(text)).or_default() += 1;
            }
        }
        alike.remove(&shape(&program("")));
        let (names, integer) = (NAMES.map(program), program(INTEGERS[0]));
        Format {
            has_numeric_kinds: self.recorder.prints_alike(&integer, &names, Numbers::Ignored),
            tells_operators_apart: alike.values().all(|&count| count < MIN_CLASS_SIZE),
        }
    }

    /// What the lexer makes of a check's program, or of a control.
    fn outcome_of(&self, text: &str) -> Outcome {
        let recording = self.recorder.run(text);
        match &self.blame {
            Some(_) if recording.is_lost() => {
                Outcome::new(Ending::Accepted, Vec::new(), String::new())
            }
            Some(blame) if blame.fails_like_a_stray(&self.recorder, text) => {
                recording.outcome.clone()
            }
            _ => self.lexers_outcome(text, recording.outcome.clone()),
        }
    }

    fn try_check(&self, check: &'suite Check, format: &Format) -> Tried<'suite> {
        let text = check.case.program();
        let outcome = self.outcome_of(text);
        let mut comparisons = check.comparisons.iter();
        // An operator that is rejected fails its own check, and says nothing about spaces.
        let is_excused = |spaced: &Comparison| !self.outcome_of(&spaced.controls[0]).is_accepted();
        let mismatch = match outcome.ending {
            _ if check.topic == TokenTopic::Spacing && comparisons.clone().any(is_excused) => None,
            Ending::Accepted => {
                comparisons.find(|comparison| !self.holds(comparison, text, format)).map(|failed| {
                    self.mismatch(check, failed.failure, Some(&failed.controls[0]), &outcome)
                })
            }
            Ending::Rejected => Some(self.mismatch(check, &REJECTED, None, &outcome)),
            _ => Some(self.mismatch(check, &STOPS, None, &outcome)),
        };
        let verdict =
            if mismatch.is_some() { Verdict::DiffersFromExpectation } else { Verdict::Passed };
        let (runner, mismatch) = (Runner::External, mismatch.map(Box::new));
        let trial = Trial { runner, outcome, verdict, is_output_judged: false, mismatch };
        Tried { topic: Some(check.topic), ..Tried::new(&check.case, vec![trial]) }
    }

    /// A comparison that the format cannot decide holds.
    fn holds(
        &self,
        Comparison { relation, controls, .. }: &Comparison,
        text: &str,
        format: &Format,
    ) -> bool {
        let recorder = &self.recorder;
        let mut texts = controls.iter().map(String::as_str).chain([text]);
        if self.style.parses && texts.any(|text| recorder.run(text).is_lost()) {
            return true;
        }
        let is_alike = |numbers| recorder.prints_alike(text, controls, numbers);
        match relation {
            Relation::SameKind if format.has_numeric_kinds => is_alike(Numbers::Compared),
            Relation::SameKind | Relation::SameTokens => is_alike(Numbers::Ignored),
            Relation::OtherKind => !is_alike(Numbers::Compared),
            Relation::OneToken if !self.outcome_of(&controls[0]).is_accepted() => true,
            Relation::OneToken if self.style.printing != Printing::TokensOnDemand => {
                !is_alike(Numbers::Ignored)
            }
            // On demand only the first part is printed, so its code is all that can differ.
            Relation::OneToken | Relation::OtherOperator => {
                !format.tells_operators_apart || !is_alike(Numbers::Compared)
            }
            // The lexeme stays, since it may be all that is printed for a keyword.
            Relation::SomeToken => {
                let shape = |text: &str| recorder.run(text).shape(&Lexemes::default());
                shape(text) != shape(&controls[0])
            }
        }
    }

    fn mismatch(
        &self,
        check: &Check,
        failure: &'static Phrase,
        control: Option<&str>,
        outcome: &Outcome,
    ) -> Mismatch {
        let control = control.filter(|text| !text.trim().is_empty());
        let title = failure
            .with("lexeme", &check.lexeme)
            .with("other", control.unwrap_or_default().trim())
            .with("ending", outcome.ending.phrase());
        let texts = [check.case.program()].into_iter().chain(control);
        Mismatch {
            failure,
            title,
            lexeme: check.lexeme.clone(),
            excerpts: texts.map(|text| self.excerpt(text)).collect(),
        }
    }

    /// Without the lines that it prints for an empty program too, such as a banner.
    fn excerpt(&self, text: &str) -> Excerpt {
        let (recording, empty) = (self.recorder.run(text), self.recorder.run(&program("")));
        let is_news = |line: &&str| {
            !line.is_empty() && !empty.printed.lines().any(|usual| usual.trim() == *line)
        };
        let lines =
            recording.printed.lines().map(str::trim).filter(is_news).take(MAX_EXCERPT_LINES);
        Excerpt {
            program: text.to_owned(),
            printed: lines
                .map(|line| printable(&clipped(&line.replace('\t', " "), MAX_EXCERPT_WIDTH)))
                .collect(),
        }
    }
}
