//! Bugs planted in the reference: the grade that each gets, and the cause that it is given.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use super::ladder::Ladder;
use super::*;
use crate::conformance::report::tally::Marks;
use crate::conformance::run::external::Settings;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::reference::Reference;
use crate::conformance::run::trial::{Runner, STAGES, Trial};
use crate::diagnostic::{Phase, Reporter};
use crate::lang::shared::lex::TokenKind;
use crate::lang::{LANGUAGES, Language};
use crate::parallel;
use crate::source::Source;
use crate::suite::Suite;
use crate::suite::language::SuiteLanguage;

use self::Bug::*;

static SUITE: LazyLock<Suite> = LazyLock::new(Suite::built_in);

#[derive(Clone, Copy, Debug)]
enum Bug {
    /// Ends so on any program with this token. Every rejection has the same message.
    Ends(&'static str, Ending),
    /// Accepts a program that has the error with this code.
    Misses(&'static str),
    /// Runs the first token as if it were the second.
    Swaps(&'static str, &'static str),
    /// Rejects a program that has this text, whatever tokens that is made of.
    RejectsText(&'static str),
    /// Accepts a program that has an error of the checker, unless its code is this one.
    ChecksOnly(&'static str),
}

const fn rejects(token: &'static str) -> Bug {
    Ends(token, Ending::Rejected)
}

/// Each language's bugs. Any two of them can be planted together.
const PLANTED: [(&str, &[Bug]); 5] = [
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

impl Bug {
    fn is_named_by(self, cause: &Cause) -> bool {
        match self {
            Ends(token, _) | Swaps(token, _) => cause.title.contains(&format!("`{token}`")),
            RejectsText(_) | ChecksOnly(_) => unreachable!("no title can name these"),
            Misses(code) => {
                let error = cause.example.case.header.expected.error.as_ref();
                cause.symptom == Symptom::Missed
                    && error.is_some_and(|error| error.code.as_deref() == Some(code))
            }
        }
    }
}

fn outcome(bugs: &[Bug], case: &Case) -> Outcome {
    let (text, expected) = (case.program(), &case.header.expected);
    let tokens = case.language.lexicon.scan(text, &Reporter::default()).tokens;
    let ended = |ending| Outcome {
        complaint: "Erro".to_owned(),
        ..Outcome::new(ending, Vec::new(), String::new())
    };
    let mut swapped = text.to_owned();
    for token in tokens.iter().rev() {
        for &bug in bugs {
            match bug {
                Ends(word, ending) if token.is(word) => return ended(ending),
                Swaps(word, other) if token.is(word) => {
                    swapped.replace_range(token.span.range(), other)
                }
                _ => {}
            }
        }
    }
    let code = expected.error.as_ref().and_then(|error| error.code.as_deref());
    let is_semantic = expected.error.as_ref().is_some_and(|error| error.phase == Phase::Check);
    for &bug in bugs {
        match bug {
            RejectsText(part) if text.contains(part) => return ended(Ending::Rejected),
            Misses(missed) if Some(missed) == code => return ended(Ending::Accepted),
            ChecksOnly(kept) if is_semantic && Some(kept) != code => {
                return ended(Ending::Accepted);
            }
            _ => {}
        }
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
    Trial::by_ending(
        Runner::External,
        outcome,
        expected,
        !expected.is_rejection() && case.counts_at(Phase::Run),
    )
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

fn causes_of(language: &str, bugs: &[Bug]) -> Vec<Cause> {
    let language = Language::named(language).unwrap();
    let settings = Settings::new(String::new(), SuiteLanguage::of(language), Locale::English);
    let tried = try_required(language, |case| outcome(bugs, case));
    let try_program = |case: &Case| trial(case, outcome(bugs, case));
    causes(Search::run(&settings, &try_program, &tried, CAUSES_SHOWN), Locale::English)
}

/// Whether each bug is among the first causes: two for one bug, and four for a pair.
fn are_named(language: &str, bugs: &[Bug]) -> bool {
    let causes = causes_of(language, bugs);
    let first = || causes.iter().take(2 * bugs.len());
    let are_named = bugs.iter().all(|bug| first().any(|cause| bug.is_named_by(cause)));
    if !are_named {
        println!("{language} {bugs:?}: {:?}", Vec::from_iter(first().map(|cause| &cause.title)));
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
fn one_narrow_bug_costs_less_than_fifteen_in_a_hundred() {
    for bug in
        [rejects("downto"), rejects("elseif"), Misses("E0301"), Misses("E0106"), Swaps("<=", "<")]
    {
        let grades = grades(&try_required(LANGUAGES[0], |case| outcome(&[bug], case)));
        assert!(grades.iter().all(|&grade| grade > 0.85) && grades[3] < 1.0, "{bug:?}: {grades:?}");
    }
}

/// What a program cannot do without, if it is to declare an integer variable and assign to it.
/// PCS2056 and Blocky also have parentheses in every condition, function and call.
const INDISPENSABLE: [(&str, &str); 5] = [
    ("doblock", "block main endblock int = Integer"),
    ("pcs", "program begin end int ; = Integer ( )"),
    ("dtr2", "{ } var = ; := Integer"),
    ("blocky", "void main { } : integer ; inicio fim = Integer ( )"),
    ("l2021", "program { } define variable natural is . execute set to Integer"),
];

/// The keywords and symbols of a program, and the kinds of its literals.
fn vocabulary(case: &Case) -> HashSet<String> {
    let tokens = case.language.lexicon.scan(case.program(), &Reporter::default()).tokens;
    let words = tokens.iter().filter(|token| !token.is_name()).map(|token| match token.kind {
        TokenKind::Keyword | TokenKind::Symbol => token.text.to_lowercase(),
        kind => format!("{kind:?}"),
    });
    words.collect()
}

#[test]
fn rejecting_any_one_token_keeps_three_quarters_before_the_run() {
    let mut too_low = Vec::new();
    for (language, indispensable) in INDISPENSABLE {
        let language = Language::named(language).unwrap();
        let mut known = HashMap::new();
        try_required(language, |case| {
            known.insert(case.program().to_owned(), vocabulary(case));
            outcome(&[], case)
        });
        let mut words: HashSet<_> = known.values().flatten().map(String::as_str).collect();
        words.remove("Invalid");
        words.retain(|word| !indispensable.split(' ').any(|other| other == *word));
        for word in words {
            let [lex, parse, check, _] = grades(&try_required(language, |case| {
                let is_rejected = known[case.program()].contains(word);
                let ending = Ending::expected(&case.header.expected);
                let ending = if is_rejected { Ending::Rejected } else { ending };
                Outcome::new(ending, Vec::new(), String::new())
            }));
            let is_apostrophe = (language.id, word) == ("doblock", "Character");
            if parse.min(check) < 0.75 || (is_apostrophe && lex < 0.75) {
                too_low.push(format!("{language:?} `{word}`: {lex:.3}, {parse:.3}, {check:.3}"));
            }
        }
    }
    assert!(too_low.is_empty(), "{too_low:#?}");
}

#[test]
fn a_front_end_alone_gets_almost_nothing_at_the_run() {
    for language in LANGUAGES {
        let [_, _, check, run] = grades(&try_required(language, |case| {
            Outcome::new(Ending::expected(&case.header.expected), Vec::new(), String::new())
        }));
        assert!(check == 1.0 && run < 0.1, "{language:?}: {run}");
    }
}

#[test]
fn the_lowest_failing_step_is_the_first_cause() {
    let bugs = [Swaps("<=", "<"), Swaps("/", "*"), rejects("goback")];
    let causes = causes_of("doblock", &bugs);
    assert_eq!(causes[0].title, "The operator `/`: this program gives wrong output");
    let tried = try_required(LANGUAGES[0], |case| outcome(&bugs, case));
    let ladder = Ladder::of(&tried, Locale::English).unwrap();
    assert_eq!(ladder.next, causes[0].step);
    assert_eq!(ladder.climbed + 1, ladder.next.unwrap().number);
    assert!(ladder.climbed < ladder.passed && ladder.passed < ladder.steps);
    let firsts: usize = causes.iter().map(|cause| cause.first_failure_in).sum();
    assert_eq!(firsts, tried.iter().filter(|tried| !tried.passed()).count());
}

#[test]
fn a_title_claims_no_more_than_was_seen() {
    let title = |bug| causes_of("doblock", &[bug]).swap_remove(0).title;
    assert_eq!(title(ChecksOnly("")), "Semantic errors are not reported");
    let some = title(ChecksOnly("E0302"));
    assert!(some.contains(" of ") && some.ends_with(" semantic errors are not reported"), "{some}");
    // Only one spelling is rejected, and no construct is just that.
    let sometimes = title(RejectsText("char c\n"));
    assert!(sometimes.starts_with("A program with "), "{sometimes}");
}

#[test]
fn the_search_does_a_bounded_amount_of_work_and_always_the_same() {
    let bugs = ["putint", "downto", "elseif", "&", "const", "||", "goback", "times"].map(rejects);
    let settings = Settings::new(String::new(), SuiteLanguage::of(LANGUAGES[0]), Locale::English);
    let tried = try_required(LANGUAGES[0], |case| outcome(&bugs, case));
    let programs_tried = |shown| {
        let programs = std::cell::RefCell::new(Vec::new());
        let try_program = |case: &Case| {
            programs.borrow_mut().push(case.program().to_owned());
            trial(case, outcome(&bugs, case))
        };
        Search::run(&settings, &try_program, &tried, shown);
        programs.take()
    };
    let (few, more) = (programs_tried(1), programs_tried(CAUSES_SHOWN));
    assert!(few.len() < more.len() && more.len() < tried.len(), "{} {}", few.len(), more.len());
    assert_eq!(few, programs_tried(1));
}

#[test]
fn only_what_shows_the_bug_is_left_of_a_program() {
    let program = "block Show with int\n\nblock main\n  int a, b = 2 // two\n  if (a < (b + 1))\n    \
        a = b * (3 - a)\n    do Show with a\n  endif\nendblock\n\n\
        block Show with int n\n  putint n\nendblock\n";
    let shrunk = shrink::shrink(LANGUAGES[0].lexicon, program, |text| {
        let source = Source::decode("case", text.as_bytes());
        let is_valid = source.is_ok_and(|source| LANGUAGES[0].accept(&source).is_some());
        ControlFlow::Continue(is_valid && text.contains('*'))
    });
    assert_eq!(shrunk, "block main\n  int a\n  a = 1 * 1\nendblock\n");
}

#[test]
fn a_common_bug_is_one_cause_and_does_not_hide_a_rare_one() {
    let causes = causes_of("doblock", &[rejects("putint"), rejects("downto")]);
    let titles: Vec<_> = causes.iter().map(|cause| cause.title.as_str()).collect();
    assert_eq!(titles, ["`putint` is rejected", "`downto` is rejected"]);
    assert!(causes.iter().all(|cause| cause.example.case.program().lines().count() <= 5));
}

#[test]
fn a_bug_is_named_in_every_language() {
    for (language, bugs) in &PLANTED[1..] {
        assert!(are_named(language, &bugs[..1]));
    }
    assert!(are_named("doblock", &[Misses("E0301"), Swaps("*", "+")]));
}

#[test]
#[ignore = "plants dozens of bugs and pairs of bugs, which takes minutes unoptimised"]
fn nine_in_ten_planted_bugs_are_named_alone_and_in_pairs() {
    let mut plantings = Vec::new();
    for (language, bugs) in PLANTED {
        for (index, &bug) in bugs.iter().enumerate() {
            plantings.push((language, vec![bug]));
            plantings.extend(bugs[..index].iter().map(|&other| (language, vec![other, bug])));
        }
    }
    let named =
        parallel::map(&plantings, parallel::cores(), |(language, bugs)| are_named(language, bugs));
    let count = named.iter().filter(|&&is_named| is_named).count();
    println!("named: {count} of {}", named.len());
    assert!(count * 10 >= named.len() * 9);
}
