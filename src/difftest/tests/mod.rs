//! What the generator promises, and proof that planted bugs are found.

mod bugs;
mod planted;

use std::collections::BTreeSet;

use super::generated_case::GeneratedCase;
use super::harness::Harness;
use super::tree::{Kind, MAIN, Statement, all_in};
use super::{Campaign, program};
use crate::conformance::run::external::TimeLimit;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::conformance::run::subject::Subject;
use crate::diagnostic::Locale;
use crate::lang::{LANGUAGES, Language};
use crate::suite::Suite;
use crate::suite::language::SuiteLanguage;

const SEEDS: u64 = 50;
const LATE_STEPS: u32 = 200;

/// The reference must accept each, and do with it what the oracle predicts.
fn generated_cases(
    language: &'static Language,
    portable: bool,
) -> impl Iterator<Item = GeneratedCase> {
    let campaign = Campaign { language, first_seed: 0, count: SEEDS, portable };
    (0..SEEDS).map(move |index| campaign.generated(index)).inspect(|generated| {
        assert!(generated.matches_oracle, "{}", generated.text());
        assert!(!generated.case.header.expected.output.is_empty(), "{}", generated.text());
    })
}

/// The programs have each of `words`, and rest on each of `decisions`.
fn reaches(language: &str, words: &str, decisions: &str) {
    let language = Language::named(language).unwrap();
    let suite = Suite::built_in();
    let manifest = suite.manifest();
    let (mut text, mut relied_on, mut errors) = (String::new(), BTreeSet::new(), 0);
    for generated in generated_cases(language, false) {
        let header = &generated.case.header;
        errors += u64::from(Ending::expected(&header.expected) == Ending::RunTimeError);
        text += generated.text();
        relied_on.extend(header.decisions.clone());
        header.clauses.iter().for_each(|id| {
            assert!(manifest.clause(SuiteLanguage::of(language), id).is_some(), "{id}")
        });
    }
    relied_on.iter().for_each(|id| {
        assert!(manifest.decision(SuiteLanguage::of(language), id).is_some(), "{id}")
    });
    words.split_whitespace().for_each(|word| assert!(text.contains(word), "no `{word}`"));
    decisions.split_whitespace().for_each(|id| assert!(relied_on.contains(id), "not `{id}`"));
    assert!((1..SEEDS / 3).contains(&errors), "{errors} run-time errors");
}

#[test]
fn a_seed_always_gives_the_same_program() {
    assert_eq!(program(7, false), program(7, false));
    assert_ne!(program(7, false), program(8, false));
}

#[test]
fn programs_use_the_whole_of_do_block() {
    reaches(
        "doblock",
        "const real char bool with & [][] elseif else endwhile varying downto times goback
         getint getreal getchar putint putreal putchar && || ! <= >= != \" 2147483647",
        "int real char references array-limits recursion varying indexes",
    );
}

#[test]
fn programs_use_the_whole_of_pcs() {
    reaches(
        "pcs",
        "const struct float char bool byref ][ ].f return else while scan += -= *= ^ and or ! true",
        "value-semantics byref evaluation-order compound-once conversions short-circuit indexes",
    );
}

#[test]
fn programs_use_the_whole_of_dtr2() {
    reaches(
        "dtr2",
        "pointer ^int ^string boolean proc call *p &n ++ for repeat while else read && || ! True",
        "followed-pointers null-pointers names-in-scope for-bounds repeat-while-true strings",
    );
}

#[test]
fn programs_use_the_whole_of_blocky() {
    reaches(
        "blocky",
        "float char string callfuncao for do while else cin @ \" ++ -- <= !=",
        "nesting results evaluation-order mixed-operands namespaces initial-values",
    );
}

#[test]
fn programs_use_the_whole_of_2021_1() {
    reaches(
        "l2021",
        "not real char boolean [ get loop do false ** %% / & | !( <= >= !=",
        "types division power right-grouping negative-naturals literals",
    );
}

/// Whether some statement of an outermost loop first runs long after the loop has started.
fn has_a_late_branch(GeneratedCase { tree, prediction, .. }: &GeneratedCase) -> bool {
    let first_step = |statement: &Statement| prediction.executed.get(&statement.id).copied();
    tree.procedures[MAIN].body.iter().any(|statement| {
        let (Kind::Loop(_, body), Some(start)) = (&statement.kind, first_step(statement)) else {
            return false;
        };
        all_in(body).into_iter().filter_map(first_step).any(|step| step > start + LATE_STEPS)
    })
}

#[test]
fn hot_programs_take_some_branch_for_the_first_time_late() {
    for language in LANGUAGES {
        assert!(
            generated_cases(language, false).any(|each| has_a_late_branch(&each)),
            "{}",
            language.id
        );
    }
}

#[test]
fn portable_programs_rest_on_no_decision() {
    for generated in LANGUAGES.iter().flat_map(|language| generated_cases(language, true)) {
        let header = &generated.case.header;
        assert!(!generated.tree.is_hot);
        assert_eq!(header.decisions, [""; 0], "{}", generated.text());
        assert_eq!(Ending::expected(&header.expected), Ending::Accepted);
    }
}

/// The one test for mutants of the VM: see docs/difftest.md. It does not shrink, to save time.
#[test]
#[ignore = "needs an optimised build"]
fn the_engines_agree_on_many_programs() {
    let subject = Subject::Reference(Reference::new(Locale::English));
    let harness = Harness::new(&subject);
    let judge = |case: &_| harness.judge(case, TimeLimit::Full);
    for &language in LANGUAGES {
        let campaign = Campaign { language, first_seed: 8_000_001, count: 300, portable: false };
        let finding = campaign.first_finding(0..campaign.count, &judge, || {});
        assert_eq!(finding.map(|finding| finding.seed), None, "{}", language.id);
    }
}
