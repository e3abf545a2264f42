//! What the generator promises, and proof that planted faults are found.

mod faults;
mod planted;

use std::collections::BTreeSet;

use super::{Campaign, program};
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::diagnostic::Locale;
use crate::lang::doblock::LANGUAGE;

const SEEDS: u64 = 50;

fn specimens(portable: bool) -> impl Iterator<Item = super::Specimen> {
    (0..SEEDS).map(move |index| {
        Campaign {
            language: &crate::lang::doblock::LANGUAGE,
            first_seed: 0,
            count: SEEDS,
            portable,
        }
        .specimen(index)
    })
}

#[test]
fn a_seed_always_gives_the_same_program() {
    assert_eq!(program(7, false), program(7, false));
    assert_ne!(program(7, false), program(8, false));
}

#[test]
fn programs_are_valid_and_use_the_whole_language() {
    let reference = Reference { timeout: Reference::DEFAULT_TIMEOUT, locale: Locale::English };
    let (mut text, mut decisions, mut errors) = (String::new(), BTreeSet::new(), 0);
    for specimen in specimens(false) {
        let outcome = reference.outcome(&LANGUAGE, &specimen.case.source, &specimen.audit.input);
        assert!(
            matches!(outcome.ending, Ending::Accepted | Ending::RunTimeError),
            "{}",
            outcome.remarks
        );
        assert!(
            !outcome.output.is_empty() && outcome.output == specimen.audit.output,
            "{}",
            specimen.text()
        );
        errors += u64::from(outcome.ending == Ending::RunTimeError);
        text += specimen.text();
        decisions.extend(specimen.audit.decisions());
    }
    let words = "const real char bool with & [][] elseif else endwhile varying downto times goback \
                 getint getreal getchar putint putreal putchar && || ! <= >= != \" 2147483647";
    words.split(' ').for_each(|word| assert!(text.contains(word), "no `{word}`"));
    for decision in
        ["int", "real", "char", "references", "array-limits", "recursion", "varying", "indexes"]
    {
        assert!(decisions.contains(decision), "nothing rests on `{decision}`");
    }
    assert!((1..SEEDS / 3).contains(&errors), "{errors} run-time errors");
}

#[test]
fn portable_programs_rest_on_no_decision() {
    for specimen in specimens(true) {
        let header = &specimen.case.header;
        assert_eq!(header.decisions, [""; 0], "{}", specimen.text());
        assert_eq!(Ending::expected(&header.expected), Ending::Accepted);
        assert!(!header.expected.output.is_empty() && !specimen.text().contains("putreal"));
    }
}
