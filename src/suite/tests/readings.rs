//! "Required" must be true: a required case passes under the readings that the manifest turns
//! down. Each reading here is imitated by rewriting the program, and running it on `interp`.
//!
//! Left out are the readings that no rewrite imitates, and those that a clause rules out.

use super::imitations::*;
use super::{rewrite, run};
use crate::ast::Program;
use crate::diagnostic::Locale;
use crate::lang::Language;
use crate::lang::shared::lex::Token;
use crate::source::Source;
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;

#[derive(Clone, Copy)]
enum Imitation {
    Text(fn(&Token) -> Option<String>),
    Tree(fn(&mut Program)),
}

use Imitation::{Text, Tree};

/// Each reading, with the decisions that turn it down, as `language:decision`.
const READINGS: &[(&str, Imitation)] = &[
    ("doblock:keywords pcs:keywords dtr2:keywords blocky:keywords l2021:keywords", Text(any_case)),
    ("doblock:numbers pcs:numbers", Text(octal)),
    ("doblock:int pcs:integers dtr2:integers blocky:integers l2021:integers", Tree(rounds_down)),
    ("doblock:int pcs:integers dtr2:integers blocky:integers l2021:integers", Tree(overflow_fails)),
    ("doblock:real pcs:reals blocky:reals l2021:reals", Tree(single_precision)),
    ("doblock:output pcs:reals blocky:reals l2021:reals", Tree(other_real_format)),
    ("doblock:real l2021:division", Tree(other_division_by_zero)),
    ("l2021:division", Tree(percent_is_remainder)),
    ("doblock:char", Tree(char_holds_any_int)),
    ("doblock:varying dtr2:for-bounds", Tree(counter_ends_past_the_bound)),
    ("doblock:varying", Tree(hidden_counter)),
    ("doblock:times", Tree(negative_count_fails)),
    ("doblock:references pcs:byref", Tree(copy_in_and_out)),
    ("pcs:initial-values blocky:initial-values l2021:initial-values", Tree(dirty_memory)),
    ("pcs:fresh-locals", Tree(locals_keep_their_values)),
    ("pcs:short-circuit dtr2:short-circuit l2021:both-sides", Tree(other_logic)),
    ("doblock:input pcs:input blocky:input", Tree(reads_take_lines)),
    ("doblock:input", Tree(getchar_skips_white_space)),
];

/// The readings that required cases do fail under, which the manifest must admit.
const ASSUMED_AWAY: &[(&str, Imitation)] = &[
    ("doblock:indexes pcs:indexes", Tree(indexes_from_one)),
    ("doblock:varying", Tree(bound_left_out)),
    ("doblock:output pcs:output", Tree(line_end_after_each_value)),
];

#[test]
fn required_cases_pass_under_the_readings_turned_down() {
    let suite = Suite::built_in();
    let mut problems = Vec::new();
    for (index, language, decision, imitation) in each(READINGS) {
        let mut is_noticed = false;
        for case in suite.cases.iter().filter(|case| case.language == language) {
            if case.is_required() && !passes(case, imitation) {
                problems.push(format!("reading {index}: {} rests on {decision}", case.name()));
            }
            is_noticed = is_noticed || (case.rests_on(decision) && !passes(case, imitation));
        }
        if !is_noticed {
            problems
                .push(format!("reading {index}: no case of {language:?}:{decision} notices it"));
        }
    }
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

#[test]
fn what_required_cases_do_rest_on_is_named_as_assumed() {
    let suite = Suite::built_in();
    for (_, language, decision, imitation) in each(ASSUMED_AWAY) {
        let mut own = suite.cases.iter().filter(|case| case.language == language);
        assert!(own.any(|case| case.is_required() && !passes(case, imitation)), "{decision}");
        let mut assumptions =
            suite.manifest().assumptions(SuiteLanguage::of(language), Locale::English);
        assert!(assumptions.any(|(id, _)| id == decision), "{language:?}:{decision}");
    }
}

fn each(
    readings: &'static [(&'static str, Imitation)],
) -> impl Iterator<Item = (usize, &'static Language, &'static str, Imitation)> {
    readings.iter().enumerate().flat_map(|(index, &(decisions, imitation))| {
        decisions.split(' ').map(move |entry| {
            let (language, decision) = entry.split_once(':').unwrap();
            (index, Language::named(language).unwrap(), decision, imitation)
        })
    })
}

/// Whether a case, and its twin, would pass on an implementation that holds the reading.
fn passes(case: &Case, imitation: Imitation) -> bool {
    let analyse = |case: &Case| {
        let text = match imitation {
            Text(respell) => rewrite::tokens(case, respell),
            Tree(_) => case.program().to_owned(),
        };
        let source = Source::decode(case.name(), text.as_bytes()).unwrap();
        case.front_end().analyse(&source).program().cloned()
    };
    let expected = &case.header.expected;
    if expected.is_rejection() {
        return matches!(imitation, Tree(_))
            || (analyse(case).is_none() && case.twin().and_then(|twin| analyse(&twin)).is_some());
    }
    let Some(mut program) = analyse(case) else { return false };
    if let Tree(change) = imitation {
        change(&mut program);
        for index in 0..program.procedures.len() {
            program.procedures[index].cells = program.footprint(&program.procedures[index]);
        }
    }
    run(&program, &case.header.input) == (expected.output.clone(), expected.error.is_none())
}
