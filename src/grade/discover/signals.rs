//! Finding how a compiler tells that it accepts a program: by its exit code, by a word of
//! complaint, or by a word of success. The plainest signals that best part the valid samples from
//! the invalid ones are taken.

use super::Seen;
use super::samples::Samples;
use crate::conformance::run::external::process::Status;
use crate::conformance::run::external::settings::{Signals, SuccessCode, pattern};
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::Message;
use crate::grade::source_hints::SourceHints;

const ERROR: &str = r"(?i:\berror?\b)";
const OPENS_WITH_ERROR: &str = r"(?i:^[^a-z<\n]*error?\b)";
/// This is a complaint even if every sample draws it.
const NAMES_AN_ERROR: &str = r"(?i:^[^a-z<\n]*erro\b.{0,30}(xic|sint|ntico|linha))";
/// The widest first. The narrower ones are for a compiler that prints `ERRO` among its tokens, or
/// says that there was none.
const COMPLAINTS: &[&str] = &[
    ERROR,
    OPENS_WITH_ERROR,
    r"\bErro\b",
    r"\berro\b",
    r"\bERRO\b",
    r"(?i:\berro (l.xic|sint|sem.nt|na linha|de )|\berro *:)",
    r"(?i:\binv.{1,2}lid)",
    r"(?i:esperad|esperava|expected)",
    r"(?i:o declarad|redeclar|j.{1,2} declarad)",
    r"(?i:incompat)",
    r"(?i:\bfalt(a|ou|ando)\b)",
    r"(?i:\bfalh(a|ou)\b|rejeitad)",
];
const SUCCESSES: [&str; 3] = [
    r"(?i)sucesso|success",
    r"(?i)\b(corret[oa]|aceit[oa]|ok)\b",
    r"(?i)sem erro|nenhum erro|\b0 erro",
];

catalog! {
    phrases {
        BY_EXIT_CODE:
            "Rejects a program by exiting with a code other than {code}.",
            "Rejeita um programa terminando com código diferente de {code}.";
        BY_ANY_CODE: "Its exit code means nothing.", "O código de saída não indica nada.";
        BY_COMPLAINT:
            "Rejects a program by printing a match for `{pattern}`.",
            "Rejeita um programa imprimindo algo que casa com `{pattern}`.";
        BY_SUCCESS:
            "Accepts a program only by printing a match for `{pattern}`.",
            "Só aceita um programa quando imprime algo que casa com `{pattern}`.";
    }
}

pub(super) fn described(signals: &Signals) -> Vec<Message> {
    let code = match signals.success_code {
        SuccessCode::Exactly(code) => BY_EXIT_CODE.with("code", code),
        SuccessCode::Any => (&BY_ANY_CODE).into(),
    };
    let patterns =
        [(&BY_COMPLAINT, &signals.reject_pattern), (&BY_SUCCESS, &signals.accept_pattern)];
    let patterns =
        patterns.map(|(phrase, pattern)| Some(phrase.with("pattern", pattern.as_ref()?)));
    [code].into_iter().chain(patterns.into_iter().flatten()).collect()
}

/// The runs that ended in an orderly way, each with what it printed matched against every pattern.
struct Table(Vec<Row>);

struct Row {
    is_valid: bool,
    code: i32,
    /// The patterns that match.
    words: Vec<&'static str>,
}

#[derive(Clone)]
struct Guess {
    code: SuccessCode,
    complaints: Vec<&'static str>,
    success: Option<&'static str>,
}

pub(super) fn find(seen: &[Seen], hints: &SourceHints, samples: &Samples) -> Signals {
    let compile = |text: &str| pattern(text).expect("the pattern is valid");
    let all = COMPLAINTS.iter().chain(&SUCCESSES).chain([&NAMES_AN_ERROR]);
    let patterns: Vec<_> = all.map(|&text| (text, compile(text))).collect();
    let matching = |text: &str| -> Vec<_> {
        let found = patterns.iter().filter(|(_, pattern)| pattern.is_match(text.as_bytes()));
        found.map(|(text, _)| *text).collect()
    };
    let row = |run: &Seen| {
        let Status::Exited(code) = run.observation.status else { return None };
        let is_valid = !run.case.header.expected.is_rejection();
        let is_orderly = run.observation.ending(&Signals::default()) != Ending::Crashed;
        is_orderly.then(|| Row { is_valid, code, words: matching(&run.observation.said()) })
    };
    let table = Table(seen.iter().filter_map(row).collect());
    let mut guess = table.best_guess();

    // Messages that no sample drew out. A compiler that mostly sets its exit code may forget to.
    let is_needed =
        table.score(&guess) > table.score(&Guess { complaints: Vec::new(), ..guess.clone() });
    let echoed = matching(&samples.valid_text);
    // One that ends its own line is printed as it is, and not by a function that adds `Erro`.
    let whole_lines = hints.messages.iter().filter(|message| message.contains('\n'));
    for words in whole_lines.map(|message| matching(message)) {
        let is_safe = |word: &&&str| {
            let is_wanted =
                if is_needed { COMPLAINTS.contains(word) } else { **word == OPENS_WITH_ERROR };
            let mut accepted = table.0.iter().filter(|row| guess.accepts(row));
            is_wanted && !echoed.contains(word) && !accepted.any(|row| row.words.contains(word))
        };
        if !words.iter().any(|word| guess.complaints.contains(word)) {
            let safe = words.iter().find(is_safe).copied();
            guess.complaints.extend(safe);
        }
    }
    if guess.complaints.iter().any(|word| [ERROR, OPENS_WITH_ERROR].contains(word)) {
        guess.complaints.retain(|&word| word != NAMES_AN_ERROR);
    }
    Signals {
        success_code: guess.code,
        reject_pattern: (!guess.complaints.is_empty())
            .then(|| compile(&guess.complaints.join("|"))),
        accept_pattern: guess.success.map(compile),
    }
}

impl Table {
    fn best_guess(&self) -> Guess {
        let valid = || self.0.iter().filter(|row| row.is_valid);
        let other_codes =
            valid().map(|row| SuccessCode::Exactly(row.code)).chain([SuccessCode::Any]);
        let mut best = self.with_words(SuccessCode::Exactly(0));
        for guess in other_codes.map(|code| self.with_words(code)) {
            if self.is_credible(&guess) && self.score(&guess) > self.score(&best) {
                best = guess;
            }
        }
        best
    }

    /// A compiler that rejects every sample must not have one of its errors taken for success.
    fn is_credible(&self, guess: &Guess) -> bool {
        let says = |row: &Row, words: &[&str]| row.words.iter().any(|word| words.contains(word));
        let complains = |row: &&Row| says(row, COMPLAINTS) && !says(row, &SUCCESSES);
        let mut accepted = self.0.iter().filter(|row| row.is_valid && guess.accepts(row));
        let parts_most = self.score(guess) * 2 >= self.count(true, None) * self.count(false, None);
        !accepted.clone().any(|row| complains(&row))
            && (parts_most
                || accepted.any(|row| says(row, &SUCCESSES))
                || self.0.iter().filter(complains).any(|row| row.code == 0))
    }

    /// Adds patterns for as long as one helps.
    fn with_words(&self, code: SuccessCode) -> Guess {
        let mut guess = Guess { code, complaints: Vec::new(), success: None };
        let is_named = |row: &Row| row.words.contains(&NAMES_AN_ERROR);
        let is_banner = self.score(&guess) > 0 && self.0.iter().all(is_named);
        if !is_banner && self.0.iter().any(|row| guess.accepts(row) && is_named(row)) {
            guess.complaints.push(NAMES_AN_ERROR);
        }
        loop {
            let complaining = |&word| Guess {
                complaints: [&guess.complaints[..], &[word]].concat(),
                ..guess.clone()
            };
            let succeeding = |&word| Guess { success: Some(word), ..guess.clone() };
            let wider = COMPLAINTS.iter().map(complaining).chain(SUCCESSES.iter().map(succeeding));
            match wider.rev().max_by_key(|wider| self.score(wider)) {
                Some(wider) if self.score(&wider) > self.score(&guess) => guess = wider,
                _ => return guess,
            }
        }
    }

    /// How much more often it accepts a valid sample than an invalid one.
    fn score(&self, guess: &Guess) -> isize {
        let accepted = |is_valid| self.count(is_valid, Some(guess));
        let total = |is_valid| self.count(is_valid, None).max(1);
        accepted(true) * total(false) - accepted(false) * total(true)
    }

    /// The valid samples or the invalid ones: all, or those that a guess accepts.
    fn count(&self, is_valid: bool, guess: Option<&Guess>) -> isize {
        let rows = self.0.iter().filter(|row| row.is_valid == is_valid);
        rows.filter(|row| guess.is_none_or(|guess| guess.accepts(row))).count() as isize
    }
}

impl Guess {
    fn accepts(&self, row: &Row) -> bool {
        [SuccessCode::Any, SuccessCode::Exactly(row.code)].contains(&self.code)
            && !self.complaints.iter().any(|word| row.words.contains(word))
            && self.success.is_none_or(|word| row.words.contains(&word))
    }
}
