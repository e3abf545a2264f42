//! Every fix in the suite is applied, and mistakes are made at random to measure the search.

use std::sync::LazyLock;

use crate::diagnostic::{Diagnostic, Locale, Reporter};
use crate::lang::shared::lex::Token;
use crate::lang::{LANGUAGES, Language};
use crate::source::Source;
use crate::suite::Suite;
use crate::suite::case::Case;

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| Suite::built_in().cases);

/// Longer cases are written by a program, to test the limits.
const LONGEST_PROGRAM: usize = 2_000;

fn source(text: &str) -> Option<Source> {
    Source::decode("program", text.as_bytes()).ok()
}

fn said(language: &Language, text: &str) -> Vec<Diagnostic> {
    source(text).map_or_else(Vec::new, |source| language.analyse(&source).diagnostics)
}

fn is_accepted(language: &Language, text: &str) -> bool {
    source(text).is_some_and(|source| language.accept(&source).is_some())
}

#[test]
fn every_fix_in_the_suite_takes_its_diagnostic_away_and_brings_no_error() {
    let mut fixes = 0;
    for case in CASES.iter() {
        let before = case.front_end().analyse(&case.source).diagnostics;
        for (diagnostic, fix) in before.iter().filter_map(|it| Some((it, it.fix.as_ref()?))) {
            let after = said(case.front_end(), &fix.apply(case.source.text()));
            let like_it =
                |all: &[Diagnostic]| all.iter().filter(|it| it.code == diagnostic.code).count();
            assert!(
                like_it(&after) < like_it(&before) && !after.iter().any(Diagnostic::is_error),
                "{}",
                diagnostic.render(&case.source, Locale::English, false)
            );
            fixes += 1;
        }
    }
    assert!(fixes > 150, "only {fixes} fixes");
}

#[test]
fn a_number_with_too_many_points_is_one_error_that_quotes_it_whole() {
    for number in ["1..5", "1...5", "5..", ".5.5", "1.2..3"] {
        let program = format!("block main real x x = {number} endblock");
        let source = source(&program).unwrap();
        let [error] = &Language::detect(&source).analyse(&source).diagnostics[..] else {
            panic!("`{number}` does not give one error")
        };
        let shown = error.render(&source, Locale::English, false);
        assert!(shown.contains(&format!("`{number}` is not")) && error.fix.is_none(), "{shown}");
    }
}

/// Deletes, doubles or misspells one token. Only a word can be misspelt.
fn with_slip(text: &str, tokens: &[Token], random: &mut fastrand::Rng) -> Option<String> {
    let kind = random.u8(..3);
    let fits = |token: &&Token| kind < 2 || token.is_name() || token.is_keyword();
    let span = random.choice(tokens.iter().filter(fits).collect::<Vec<_>>())?.span.range();
    let old = &text[span.clone()];
    let new = match kind {
        0 => String::new(),
        1 => format!("{old} {old}"),
        _ => {
            let (mut letters, at) = (old.chars().collect::<Vec<_>>(), random.usize(..old.len()));
            match random.u8(..4) {
                0 => letters.insert(at, random.lowercase()),
                1 if at > 0 => letters.swap(at - 1, at),
                2 if old.len() > 1 => drop(letters.remove(at)),
                _ => letters[at] = random.lowercase(),
            }
            letters.into_iter().collect()
        }
    };
    Some(format!("{}{new}{}", &text[..span.start], &text[span.end..]))
}

/// Of `rejected` programs with a mistake, the percentages that give one error and that have a fix
/// on the first, and the percentage of those fixes that make the program valid.
fn measure(language: &Language, rejected: usize, seed: u64) -> [f64; 3] {
    let programs = CASES.iter().filter(|case| case.language == language).map(Case::program);
    let programs: Vec<_> = programs
        .filter(|text| text.len() <= LONGEST_PROGRAM && is_accepted(language, text))
        .collect();
    let mut random = fastrand::Rng::with_seed(seed);
    let mistakes = std::iter::repeat_with(|| {
        let text = programs[random.usize(..programs.len())];
        with_slip(text, &language.lexicon.scan(text, &Reporter::default()).tokens, &mut random)
    });
    let (mut single, mut fixed, mut accepted) = (0, 0, 0);
    for text in mistakes.flatten().filter(|text| !is_accepted(language, text)).take(rejected) {
        let errors = said(language, &text);
        single += usize::from(errors.len() == 1);
        if let Some(fix) = errors.first().and_then(|first| first.fix.as_ref()) {
            fixed += 1;
            accepted += usize::from(is_accepted(language, &fix.apply(&text)));
        }
    }
    [(single, rejected), (fixed, rejected), (accepted, fixed)]
        .map(|(part, all)| 100.0 * part as f64 / all as f64)
}

/// `SLIPS` and `SLIP_SEED` ask for a larger sample, or another. `--nocapture` shows the figures.
#[test]
fn one_slip_is_one_error_and_most_have_a_fix_that_works() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    for language in LANGUAGES {
        let figures = measure(language, setting("SLIPS", 150), setting("SLIP_SEED", 1) as u64);
        println!("{}: {figures:.1?}", language.title);
        assert!(figures.iter().zip([97.0, 60.0, 95.0]).all(|(figure, target)| *figure >= target));
    }
}
