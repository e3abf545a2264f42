//! Finding how a compiler signals its verdict: by its exit code, by a word of complaint, by a word
//! of success, or by several of them, as when only its lexer sets the exit code.
//!
//! 1. Each trial run becomes a row: its exit code, and the patterns that match what it printed.
//! 2. For each possible exit code of success, patterns are added while they separate the valid
//!    programs from the invalid ones better. The best of these rules is taken.
//! 3. Complaints that were seen only in rejections are added too, for paths that no trial reached.
//!
//! So no pattern is taken that matched nothing.

use std::path::PathBuf;
use std::sync::LazyLock;

use indexmap::IndexSet;
use regex::{RegexSet, RegexSetBuilder};

use super::trial_run::TrialRun;
use crate::conformance::run::external::compiler_output::{
    self, ERROR, OPENS_WITH_ERROR, OTHER_COMPLAINTS,
};
use crate::conformance::run::external::process::Status;
use crate::conformance::run::external::settings::{Signals, SuccessCode, pattern};
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::Message;

/// A line such as `Erro léxico` or `Error on line 3` is a rejection even if every program gets one.
const NAMES_AN_ERROR: &str = r"(?i:^[^a-z<\n]*(error?(?-u:\b).{0,30}(xic|sint|ntico|linha|line)|(lexical|syntax|semantic) error))";
/// For a compiler that prints `ERRO` among its tokens, or says that there was no error.
const SPELLINGS_OF_ERROR: [&str; 5] = [
    r"(?-u:\b)Error?(?-u:\b)",
    r"(?-u:\b)error?(?-u:\b)",
    r"(?-u:\b)ERROR?(?-u:\b)",
    r"(?i:(?-u:\b)erro (l.xic|sint|sem.nt|na linha|de )|(?-u:\b)error? *:)",
    r"(?i:erro_?(l.x|sint|sem)|(syntax|lexer|parse|lexical)_?error)",
];
const SUCCESSES: [&str; 4] = [
    r"(?i)sucesso|success",
    r"(?i)(?-u:\b)(corret[oa]|aceit[oa]|accepted|ok|v.lid[oa]?)(?-u:\b)",
    r"(?i)sem erro|nenhum erro|no error|(?-u:\b)0 erro",
    r"(?i)conclu.d[oa]|finalizad[oa]|fim d[oe] arquivo|end of file",
];

/// The widest first.
fn complaints() -> impl DoubleEndedIterator<Item = &'static str> {
    [ERROR, OPENS_WITH_ERROR].into_iter().chain(SPELLINGS_OF_ERROR).chain(OTHER_COMPLAINTS)
}

static PATTERNS: LazyLock<(Vec<&str>, RegexSet)> = LazyLock::new(|| {
    let all: Vec<_> = complaints().chain(SUCCESSES).chain([NAMES_AN_ERROR]).collect();
    let set = RegexSetBuilder::new(&all).multi_line(true).crlf(true).build();
    (all, set.expect("the patterns are valid"))
});

catalog! {
    phrases {
        BY_EXIT_CODE:
            "Rejects a program by exiting with a code other than {code}.",
            "Rejeita um programa terminando com código diferente de {code}.";
        BY_ANY_CODE: "Its exit code means nothing.", "O código de saída não indica nada.";
        BY_COMPLAINT:
            "Rejects a program by printing a message with `{words}` in it.",
            "Rejeita um programa imprimindo uma mensagem que contém `{words}`.";
        BY_SUCCESS:
            "Accepts a program only by printing a message with `{words}` in it.",
            "Só aceita um programa quando imprime uma mensagem que contém `{words}`.";
        BY_GIVEN_COMPLAINT:
            "Rejects a program by printing what `reject-pattern` in doblock.toml looks for.",
            "Rejeita um programa imprimindo o que `reject-pattern`, em doblock.toml, procura.";
        BY_GIVEN_SUCCESS:
            "Accepts a program only by printing what `accept-pattern` in doblock.toml looks for.",
            "Só aceita um programa quando imprime o que `accept-pattern`, em doblock.toml, procura.";
        IN_LOG: "Writes its messages to `{name}`.", "Grava suas mensagens em `{name}`.";
    }
}

pub(super) struct Verdicts {
    pub signals: Signals,
    /// The file that has its complaints, if it does not print them.
    pub log: Option<PathBuf>,
    pub findings: Vec<Message>,
    /// The share of valid programs that it accepts, less that of invalid ones.
    pub separation: f64,
    /// Whether there were invalid programs, and it accepted every program that it finished.
    pub rejects_nothing: bool,
}

/// The runs that ended in an orderly way.
struct Table(Vec<Row>);

struct Row {
    is_valid: bool,
    code: i32,
    text: String,
    matches: Vec<&'static str>,
}

#[derive(Clone)]
struct Rule {
    code: SuccessCode,
    complaints: Vec<&'static str>,
    success: Option<&'static str>,
}

impl Verdicts {
    /// `valid_text` has every valid program, whose words a compiler may echo without complaining.
    pub fn find(runs: &[TrialRun], valid_text: &str) -> Self {
        let echoed = matches_in(valid_text);
        let with_log = |log: Option<&PathBuf>| {
            let table = Table::new(runs, log);
            let rule = table.best_rule(&echoed);
            table.verdicts(&rule, log)
        };
        let files = runs.iter().flat_map(|run| &run.files);
        let has_complaint =
            |bytes: &[u8]| matches_in(&compiler_output::decoded(bytes)).contains(&ERROR);
        let logs: IndexSet<_> =
            files.filter(|(_, bytes)| has_complaint(bytes)).map(|(name, _)| name).collect();
        let from_logs = logs.into_iter().map(|log| with_log(Some(log)));
        from_logs.fold(with_log(None), |best, other| {
            if other.separation > best.separation { other } else { best }
        })
    }

    /// For signals that doblock.toml gives.
    pub fn given(signals: Signals, runs: &[TrialRun]) -> Self {
        let mut findings = vec![describe_code(signals.success_code)];
        findings
            .extend(signals.reject_pattern.as_ref().map(|_| Message::from(&BY_GIVEN_COMPLAINT)));
        findings.extend(signals.accept_pattern.as_ref().map(|_| Message::from(&BY_GIVEN_SUCCESS)));
        let endings = runs.iter().map(|run| {
            (!run.case.header.expected.is_rejection(), run.observation.ending(&signals))
        });
        let verdicts =
            endings.filter(|(_, ending)| matches!(ending, Ending::Accepted | Ending::Rejected));
        let verdicts: Vec<_> =
            verdicts.map(|(is_valid, ending)| (is_valid, ending == Ending::Accepted)).collect();
        let (separation, rejects_nothing) = (separation(&verdicts), rejects_nothing(&verdicts));
        Self { signals, log: None, findings, separation, rejects_nothing }
    }
}

impl Table {
    fn new(runs: &[TrialRun], log: Option<&PathBuf>) -> Self {
        let row = |run: &TrialRun| {
            let Status::Exited(code) = run.observation.status else { return None };
            let logged = run.files.iter().filter(|(name, _)| Some(name) == log);
            let logged: String = logged.map(|(_, bytes)| compiler_output::decoded(bytes)).collect();
            let text = format!("{}\n{logged}", run.observation.said());
            let is_valid = !run.case.header.expected.is_rejection();
            let is_orderly = run.observation.ending(&Signals::default()) != Ending::Crashed;
            is_orderly.then(|| Row { is_valid, code, matches: matches_in(&text), text })
        };
        Self(runs.iter().filter_map(row).collect())
    }

    fn best_rule(&self, echoed: &[&str]) -> Rule {
        let valid_codes: IndexSet<_> =
            self.0.iter().filter(|row| row.is_valid).map(|row| row.code).collect();
        let other_codes =
            valid_codes.into_iter().map(SuccessCode::Exactly).chain([SuccessCode::Any]);
        let mut best = self.rule_for(SuccessCode::Exactly(0), echoed);
        for rule in other_codes.map(|code| self.rule_for(code, echoed)) {
            if self.is_credible(&rule) && self.score(&rule) > self.score(&best).max(0.0) {
                best = rule;
            }
        }
        self.add_unneeded_complaints(&mut best, echoed);
        best
    }

    fn rule_for(&self, code: SuccessCode, echoed: &[&str]) -> Rule {
        let mut rule = Rule { code, complaints: Vec::new(), success: None };
        let is_heading =
            self.score(&rule) > 0.0 && self.0.iter().all(|row| row.has(NAMES_AN_ERROR));
        if !is_heading && self.accepted(&rule).any(|row| row.has(NAMES_AN_ERROR)) {
            rule.complaints.push(NAMES_AN_ERROR);
        }
        // Of patterns that help equally, the first is taken.
        let (risky, safe): (Vec<_>, Vec<_>) =
            complaints().partition(|words| echoed.contains(words));
        loop {
            let complaining = |&words| Rule {
                complaints: [&rule.complaints[..], &[words]].concat(),
                ..rule.clone()
            };
            let succeeding = |words| Rule { success: Some(words), ..rule.clone() };
            let wider = safe.iter().chain(&risky).map(complaining).chain(SUCCESSES.map(succeeding));
            match wider.rev().max_by(|one, other| self.score(one).total_cmp(&self.score(other))) {
                Some(wider) if self.score(&wider) > self.score(&rule).max(0.0) => rule = wider,
                _ => break,
            }
        }
        // Where nothing separates them, a line that opens with `Erro` is still no acceptance.
        if self.score(&rule) <= 0.0 && self.accepted(&rule).any(|row| row.has(OPENS_WITH_ERROR)) {
            rule.complaints.push(OPENS_WITH_ERROR);
        }
        rule
    }

    /// A compiler that rejects every program must not have one of its errors taken for success.
    fn is_credible(&self, rule: &Rule) -> bool {
        let accepted_valid = || self.accepted(rule).filter(|row| row.is_valid);
        !accepted_valid().any(Row::complains)
            && (self.score(rule) >= 0.5
                || accepted_valid().any(Row::ends_well)
                || self.0.iter().any(|row| row.code == 0 && row.complains()))
    }

    /// A compiler that sets its exit code on some errors may only print others. If it was never seen
    /// to do that, only a line that opens with `Erro` is trusted.
    fn add_unneeded_complaints(&self, rule: &mut Rule, echoed: &[&str]) {
        let needs_words = !rule.complaints.is_empty();
        let others = OTHER_COMPLAINTS.into_iter().filter(|_| needs_words);
        for words in [OPENS_WITH_ERROR].into_iter().chain(others) {
            let is_covered = |row: &Row| {
                let mut lines =
                    row.text.lines().map(matches_in).filter(|matches| matches.contains(&words));
                lines.all(|matches| {
                    rule.complaints
                        .iter()
                        .any(|taken| *taken != NAMES_AN_ERROR && matches.contains(taken))
                })
            };
            let mut rows = self.0.iter().filter(|row| row.has(words));
            if !echoed.contains(&words)
                && !self.accepted(rule).any(|row| row.has(words))
                && !rows.all(is_covered)
            {
                rule.complaints.push(words);
            }
        }
    }

    fn verdicts(&self, rule: &Rule, log: Option<&PathBuf>) -> Verdicts {
        let compile = |text: &str| pattern(text).expect("the pattern is valid");
        let mut words: Vec<_> =
            rule.complaints.iter().filter_map(|words| self.example_of(words)).collect();
        words.sort_by_key(String::len);
        let mut shortest = Vec::<String>::new();
        for word in words {
            if !shortest.iter().any(|shorter| word.contains(shorter)) {
                shortest.push(word);
            }
        }
        let mut findings = vec![describe_code(rule.code)];
        findings.extend(shortest.iter().map(|words| BY_COMPLAINT.with("words", words)));
        findings.extend(
            rule.success
                .and_then(|words| self.example_of(words))
                .map(|words| BY_SUCCESS.with("words", words)),
        );
        findings.extend(log.map(|name| IN_LOG.with("name", name.display())));
        let signals = Signals {
            success_code: rule.code,
            reject_pattern: (!rule.complaints.is_empty())
                .then(|| compile(&rule.complaints.join("|"))),
            accept_pattern: rule.success.map(compile),
        };
        let rejects_nothing = rejects_nothing(&self.judged(rule));
        Verdicts {
            signals,
            log: log.cloned(),
            findings,
            separation: self.score(rule),
            rejects_nothing,
        }
    }

    /// The whole words that a pattern has matched.
    fn example_of(&self, words: &str) -> Option<String> {
        let text = &self.0.iter().find(|row| row.has(words))?.text;
        let found = pattern(words).ok()?.find(text.as_bytes())?.range();
        let start = text.get(..found.start)?.trim_end_matches(char::is_alphabetic).len();
        let end = text.len() - text.get(found.end..)?.trim_start_matches(char::is_alphabetic).len();
        Some(text[start..end].trim_matches(|letter: char| !letter.is_alphanumeric()).to_owned())
    }

    fn score(&self, rule: &Rule) -> f64 {
        separation(&self.judged(rule))
    }

    fn judged(&self, rule: &Rule) -> Vec<(bool, bool)> {
        self.0.iter().map(|row| (row.is_valid, rule.accepts(row))).collect()
    }

    fn accepted<'table>(&'table self, rule: &'table Rule) -> impl Iterator<Item = &'table Row> {
        self.0.iter().filter(|row| rule.accepts(row))
    }
}

impl Row {
    fn has(&self, pattern: &str) -> bool {
        self.matches.contains(&pattern)
    }

    /// `Nenhum erro` is no complaint.
    fn complains(&self) -> bool {
        let is_complaint = |matches: Vec<&str>| {
            complaints().any(|words| matches.contains(&words))
                && !SUCCESSES.iter().any(|words| matches.contains(words))
        };
        complaints().any(|words| self.has(words))
            && self.text.lines().map(matches_in).any(is_complaint)
    }

    /// Only the last line counts, since the lexer may succeed before the parser fails.
    fn ends_well(&self) -> bool {
        let last = matches_in(self.text.trim_end().lines().next_back().unwrap_or_default());
        SUCCESSES.iter().any(|words| last.contains(words))
    }
}

impl Rule {
    fn accepts(&self, row: &Row) -> bool {
        [SuccessCode::Any, SuccessCode::Exactly(row.code)].contains(&self.code)
            && !self.complaints.iter().any(|words| row.has(words))
            && self.success.is_none_or(|words| row.has(words))
    }
}

fn matches_in(text: &str) -> Vec<&'static str> {
    let (patterns, set) = &*PATTERNS;
    set.matches(text).iter().map(|index| patterns[index]).collect()
}

/// `verdicts` says of each program whether it is valid, and whether it was accepted.
fn separation(verdicts: &[(bool, bool)]) -> f64 {
    let share_accepted = |validity| {
        let count =
            |verdict| verdicts.iter().filter(|&&each| each == (validity, verdict)).count() as f64;
        count(true) / (count(true) + count(false)).max(1.0)
    };
    share_accepted(true) - share_accepted(false)
}

fn rejects_nothing(verdicts: &[(bool, bool)]) -> bool {
    verdicts.contains(&(false, true)) && verdicts.iter().all(|&(_, is_accepted)| is_accepted)
}

fn describe_code(code: SuccessCode) -> Message {
    match code {
        SuccessCode::Exactly(code) => BY_EXIT_CODE.with("code", code),
        SuccessCode::Any => (&BY_ANY_CODE).into(),
    }
}
