//! Each planted bug must be found, and shrunk, within the limits that `docs/difftest.md` states.
//!
//! `cargo test --lib planted -- --nocapture` shows the figures and the programs.
//! `DIFFTEST_SEED` sets the first seed.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::bugs::{self, Bug};
use crate::ast::Program;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::trial::{Runner, Trial};
use crate::diagnostic::Locale;
use crate::difftest::shrink::shrink;
use crate::difftest::{Campaign, Finding};
use crate::engine::Engine;
use crate::lang::{LANGUAGES, Language};
use crate::machine::{self, Cause, Code, Options};
use crate::runtime::{Console, Trap};
use crate::source::Source;
use crate::suite::case::Case;

const MAX_PROGRAMS: u64 = 300;
const MAX_LINES: usize = 20;
const MAX_SHRINKING_RUNS: usize = 400;
/// Several times what any generated program takes.
const MAX_STEPS: u64 = 1_000_000;
const MAX_RUN_TIME: Duration = Duration::from_secs(1);

macro_rules! proofs {
    ($language:ident: any { $($bug:ident),* } portable { $($portable_bug:ident),* }) => {
        mod $language {
            proofs!(any, $language, false, $($bug)*);
            proofs!(portable, $language, true, $($portable_bug)*);
        }
    };
    ($module:ident, $language:ident, $portable:literal, $($bug:ident)*) => {
        mod $module {
            $(#[test]
            fn $bug() {
                let bug = crate::difftest::tests::bugs::$bug();
                super::super::prove(stringify!($language), bug, $portable);
            })*
        }
    };
}

proofs!(doblock:
    any {
        varying_runs_on_equal_bounds, no_short_circuit, references_are_copied_in_and_out,
        counter_ends_past_its_bound, body_cannot_steer_its_loop, locals_keep_their_values,
        chars_are_not_narrowed, bools_keep_any_int, negative_conditions_are_false,
        ints_are_compared_by_subtraction, reals_are_compared_by_subtraction,
        negation_loses_the_sign_of_zero, strings_fill_one_row_only, indexes_are_not_checked,
        negative_counts_run_once
    }
    portable {
        varying_runs_on_equal_bounds, no_short_circuit, references_are_copied_in,
        do_while_tests_afterwards, count_is_read_on_every_pass, last_value_does_not_fill,
        goback_does_nothing, subtraction_groups_to_the_right, real_division_multiplies
    }
);
proofs!(pcs:
    any {
        whole_assignment_drops_the_last_field, sums_are_evaluated_from_the_right,
        references_are_copied_in_and_out, references_to_elements_are_copied_in
    }
    portable { references_to_fields_are_copied_in, early_returns_do_nothing }
);
proofs!(dtr2:
    any { captured_variables_are_copied, pointers_are_not_copied, for_skips_equal_bounds }
    portable { strings_are_joined_backwards, pointers_point_at_copies }
);
proofs!(blocky:
    any { captured_variables_are_copied, sums_are_evaluated_from_the_right, strings_are_never_equal }
    portable { repeat_tests_beforehand, else_never_runs }
);
proofs!(l2021:
    any { compared_truths_are_loaded_as_numbers, remainder_divides, repeat_tests_beforehand }
    portable { only_the_first_target_is_set, at_least_means_more }
);

#[test]
fn a_compiler_with_no_bug_shows_no_difference() {
    for language in LANGUAGES {
        let campaign = Campaign { language, first_seed: 1, count: 10, portable: false };
        assert!(
            campaign
                .first_finding(0..campaign.count, &|case| vec![trial(&bugs::none(), case)], || {})
                .is_none()
        );
    }
}

fn prove(language: &str, bug: Bug, portable: bool) {
    let runs = AtomicUsize::new(0);
    let judge = |case: &Case| {
        runs.fetch_add(1, Ordering::Relaxed);
        vec![trial(&bug, case)]
    };
    let language = Language::named(language).unwrap();
    let first_seed = std::env::var("DIFFTEST_SEED").map_or(1, |seed| seed.parse().unwrap());
    let campaign = Campaign { language, first_seed, count: MAX_PROGRAMS, portable };
    let (mut first_found, mut most_runs) = (None, 0);
    let shrink_and_count = |found: Finding| {
        first_found.get_or_insert(found.seed - first_seed + 1);
        runs.store(0, Ordering::Relaxed);
        let shrunk = shrink(&found, &judge, None).expect("the program shrinks");
        most_runs = most_runs.max(runs.load(Ordering::Relaxed));
        shrunk
    };
    let shrunk =
        campaign.shortest_finding(&judge, || {}, shrink_and_count).expect("the bug is found");
    println!("program {}: {} lines in {most_runs} runs", first_found.unwrap(), shrunk.lines());
    println!("{}", shrunk.report(Locale::English));
    assert!(shrunk.lines() <= MAX_LINES && most_runs <= MAX_SHRINKING_RUNS);
    assert!(!portable || shrunk.generated.case.is_required());
    assert!(trial(&bugs::none(), &shrunk.generated.case).passed(), "the bug alone is to blame");
}

/// What an implementation that has this bug makes of a case.
fn trial(bug: &Bug, case: &Case) -> Trial {
    let mut program = case.front_end().analyse(&case.source).tree;
    (bug.in_tree)(&mut program);
    let (mut input, mut output) = (&case.header.input[..], Vec::new());
    let mut console = Console::new(&mut input, &mut output);
    let ending = match case.language.stack_machine {
        Some(machine) => execute((bug.in_code)(machine::emit(&program, machine)), &mut console),
        None => {
            console = console.with_timeout(Some(MAX_RUN_TIME));
            interpret(&program, &mut console)
        }
    };
    console.flush().unwrap();
    drop(console);
    let outcome = Outcome::new(ending, output, String::new());
    Trial::by_ending(Runner::External, outcome, &case.header.expected, true)
}

fn execute(code: String, console: &mut Console) -> Ending {
    let code = Code::read(&Source::decode("code", code.as_bytes()).unwrap()).0.unwrap();
    match code.run(console, Options { max_steps: Some(MAX_STEPS) }).map_err(|stop| stop.cause) {
        Ok(()) => Ending::Accepted,
        Err(Cause::Trap(_)) => Ending::RunTimeError,
        Err(Cause::BadCode) => Ending::BadObject,
        Err(Cause::StepLimit) => Ending::TimedOut,
    }
}

fn interpret(program: &Program, console: &mut Console) -> Ending {
    match Engine::Interp.run(program, console).map_err(|fault| fault.trap) {
        Ok(()) => Ending::Accepted,
        Err(Trap::TimedOut) => Ending::TimedOut,
        Err(_) => Ending::RunTimeError,
    }
}
