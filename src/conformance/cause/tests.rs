//! Faults planted in the reference: the grade that each gets, and the cause that it is given.

use std::sync::LazyLock;

use super::*;
use crate::conformance::report::tally::Marks;
use crate::conformance::run::external::Settings;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::reference::Reference;
use crate::conformance::run::trial::{Runner, STAGES, Trial};
use crate::diagnostic::Reporter;
use crate::lang::{LANGUAGES, Language};
use crate::parallel;
use crate::source::Source;
use crate::suite::Suite;
use crate::suite::language::SuiteLanguage;

use self::Fault::*;

static SUITE: LazyLock<Suite> = LazyLock::new(Suite::built_in);

#[derive(Clone, Copy, Debug)]
enum Fault {
    /// Ends so on any program with this token. Every rejection has the same message.
    Ends(&'static str, Ending),
    /// Accepts a program that has the error with this code.
    Misses(&'static str),
    /// Runs the first token as if it were the second.
    Swaps(&'static str, &'static str),
}

const fn rejects(token: &'static str) -> Fault {
    Ends(token, Ending::Rejected)
}

/// Each language's faults. Any two of them can be planted together.
const PLANTED: [(&str, &[Fault]); 5] = [
    (
        "doblock",
        &[
            rejects("putint"),
            rejects("downto"),
            rejects("elseif"),
            rejects("&"),
            rejects("const"),
            Ends("goback", Ending::Crashed),
            Ends("||", Ending::TimedOut),
            Misses("E0301"),
            Swaps("*", "+"),
            Swaps("<=", "<"),
        ],
    ),
    ("pcs", &[rejects("while"), rejects("function"), Misses("E0301"), Swaps("*", "+")]),
    ("dtr2", &[rejects("call"), Ends("if", Ending::Crashed), Swaps("+", "-")]),
    ("blocky", &[rejects("for"), rejects("cin"), Swaps("*", "+")]),
    ("l2021", &[rejects("while"), Misses("E0301"), Swaps("+", "*")]),
];

impl Fault {
    fn is_named_by(self, cause: &Cause) -> bool {
        match self {
            Ends(token, _) | Swaps(token, _) => cause.title.contains(&format!("`{token}`")),
            Misses(code) => {
                let error = cause.example.case.header.expected.error.as_ref();
                cause.symptom == Symptom::Missed
                    && error.is_some_and(|error| error.code.as_deref() == Some(code))
            }
        }
    }
}

fn outcome(faults: &[Fault], case: &Case) -> Outcome {
    let (text, expected) = (case.program(), &case.header.expected);
    let tokens = case.language.lexicon.scan(text, &Reporter::default()).tokens;
    let ended = |ending| Outcome {
        complaint: "Erro".to_owned(),
        ..Outcome::new(ending, Vec::new(), String::new())
    };
    let mut swapped = text.to_owned();
    for token in tokens.iter().rev() {
        for &fault in faults {
            match fault {
                Ends(word, ending) if token.is(word) => return ended(ending),
                Swaps(word, other) if token.is(word) => {
                    swapped.replace_range(token.span.range(), other)
                }
                _ => {}
            }
        }
    }
    let code = expected.error.as_ref().and_then(|error| error.code.as_deref());
    if faults.iter().any(|&fault| matches!(fault, Misses(missed) if Some(missed) == code)) {
        return ended(Ending::Accepted);
    }
    if swapped == text || expected.is_rejection() {
        return Outcome::new(Ending::expected(expected), expected.output.clone(), String::new());
    }
    let reference =
        Reference { timeout: std::time::Duration::from_millis(200), locale: Locale::English };
    let source = Source::decode("swapped", swapped.as_bytes()).unwrap();
    Outcome {
        is_compiled: true,
        ..reference.outcome(case.front_end(), &source, &case.header.input)
    }
}

fn trial(case: &Case, outcome: Outcome) -> Trial {
    let expected = &case.header.expected;
    Trial::by_ending(Runner::External, outcome, expected, !expected.is_rejection())
}

fn try_required(language: &Language, mut run: impl FnMut(&Case) -> Outcome) -> Vec<Tried<'static>> {
    let cases = SUITE.cases.iter().filter(|case| case.language == language && case.is_required());
    cases.map(|case| Tried::with_twin(case, trial(case, run(case)), &mut run)).collect()
}

fn grades(tried: &[Tried]) -> [f64; 4] {
    STAGES.map(|stage| {
        let at_stage: Vec<_> = tried.iter().map(|tried| tried.at_stage(stage)).collect();
        Marks::of(at_stage.iter()).grade().unwrap()
    })
}

fn causes_of(language: &str, faults: &[Fault]) -> Vec<Cause> {
    let language = Language::named(language).unwrap();
    let settings = Settings::new(String::new(), SuiteLanguage::of(language), Locale::English);
    let tried = try_required(language, |case| outcome(faults, case));
    let try_program = |case: &Case| trial(case, outcome(faults, case));
    causes(Search::run(&settings, &try_program, &tried, 8), Locale::English)
}

/// Whether each fault is among the first causes: two for one fault, and four for a pair.
fn are_named(language: &str, faults: &[Fault]) -> bool {
    let causes = causes_of(language, faults);
    let first = || causes.iter().take(2 * faults.len());
    let are_named = faults.iter().all(|fault| first().any(|cause| fault.is_named_by(cause)));
    if !are_named {
        println!("{language} {faults:?}: {:?}", Vec::from_iter(first().map(|cause| &cause.title)));
    }
    are_named
}

#[test]
fn guessing_gets_a_fifth_at_most_and_a_correct_compiler_all() {
    for language in LANGUAGES {
        let guessing = |accepts: &mut dyn FnMut(&Case) -> bool| {
            grades(&try_required(language, |case| {
                let ending = if accepts(case) { Ending::Accepted } else { Ending::Rejected };
                Outcome::new(ending, Vec::new(), String::new())
            }))
        };
        assert_eq!(guessing(&mut |_| true), [0.0; 4]);
        assert_eq!(guessing(&mut |_| false), [0.0; 4]);
        assert!(
            guessing(&mut |case| case.program().lines().count() <= 2)
                .iter()
                .all(|&grade| grade <= 0.2)
        );
        // One toss of a few dozen coins can be lucky, so this takes the mean of several.
        let mut coin = fastrand::Rng::with_seed(1);
        let tosses = [(); 5].map(|()| guessing(&mut |_| coin.bool()));
        for stage in 0..STAGES.len() {
            let mean = tosses.iter().map(|grades| grades[stage]).sum::<f64>() / 5.0;
            assert!(mean <= 0.2, "{language:?}: {tosses:?}");
        }
        assert_eq!(grades(&try_required(language, |case| outcome(&[], case))), [1.0; 4]);
    }
}

#[test]
fn one_narrow_fault_costs_less_than_fifteen_in_a_hundred() {
    for fault in
        [rejects("downto"), rejects("elseif"), Misses("E0301"), Misses("E0106"), Swaps("<=", "<")]
    {
        let grades = grades(&try_required(LANGUAGES[0], |case| outcome(&[fault], case)));
        assert!(
            grades.iter().all(|&grade| grade > 0.85) && grades[3] < 1.0,
            "{fault:?}: {grades:?}"
        );
    }
}

#[test]
fn a_common_fault_is_one_cause_and_does_not_hide_a_rare_one() {
    let causes = causes_of("doblock", &[rejects("putint"), rejects("downto")]);
    let titles: Vec<_> = causes.iter().map(|cause| cause.title.as_str()).collect();
    assert_eq!(titles, ["`putint` is rejected", "`downto` is rejected"]);
    assert!(causes.iter().all(|cause| cause.example.case.program().lines().count() <= 4));
}

#[test]
fn a_fault_is_named_in_every_language() {
    for (language, faults) in &PLANTED[1..] {
        assert!(are_named(language, &faults[..1]));
    }
    assert!(are_named("doblock", &[Misses("E0301"), Swaps("*", "+")]));
}

#[test]
#[ignore = "plants dozens of faults and pairs of faults, which takes minutes unoptimised"]
fn nine_in_ten_planted_faults_are_named_alone_and_in_pairs() {
    let mut plantings = Vec::new();
    for (language, faults) in PLANTED {
        for (index, &fault) in faults.iter().enumerate() {
            plantings.push((language, vec![fault]));
            plantings.extend(faults[..index].iter().map(|&other| (language, vec![other, fault])));
        }
    }
    let named = parallel::map(&plantings, parallel::cores(), |(language, faults)| {
        are_named(language, faults)
    });
    let count = named.iter().filter(|&&is_named| is_named).count();
    println!("named: {count} of {}", named.len());
    assert!(count * 10 >= named.len() * 9);
}
