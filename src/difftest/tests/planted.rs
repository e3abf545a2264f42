//! Each planted fault must be found within 300 programs, and shrunk to 20 lines in few runs.
//!
//! `cargo test --lib planted -- --nocapture` shows the figures and the programs.
//! `DIFFTEST_SEED` sets the first seed.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::faults::{self, Fault};
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::trial::{Runner, Trial, Verdict};
use crate::conformance::suite::case::Case;
use crate::diagnostic::Locale;
use crate::difftest::{Campaign, Finding};
use crate::lang::StackMachine;
use crate::machine::{self, Cause, Code, Options};
use crate::runtime::Console;
use crate::source::Source;

const MOST_PROGRAMS: u64 = 300;
const MOST_LINES: usize = 20;
const MOST_SHRINKING_RUNS: usize = 400;
/// Several times what any generated program takes.
const MOST_STEPS: u64 = 1_000_000;

macro_rules! proofs {
    ($portable:literal: $($fault:ident),*) => {
        $(#[test]
        fn $fault() {
            super::prove(super::faults::$fault(), $portable);
        })*
    };
}

mod anywhere {
    proofs!(false:
        varying_runs_on_equal_bounds, no_short_circuit, references_are_copied_in_and_out,
        counter_ends_past_its_bound, body_cannot_steer_its_loop, locals_keep_their_values,
        chars_are_not_narrowed, bools_keep_any_int, negative_conditions_are_false,
        ints_are_compared_by_subtraction, reals_are_compared_by_subtraction,
        negation_loses_the_sign_of_zero, strings_fill_one_row_only, indexes_are_not_checked,
        negative_counts_run_once
    );
}

mod in_portable_programs {
    proofs!(true:
        varying_runs_on_equal_bounds, no_short_circuit, references_are_copied_in,
        do_while_tests_afterwards, count_is_read_on_every_pass, last_value_does_not_fill,
        goback_does_nothing, subtraction_groups_to_the_right, real_division_multiplies
    );
}

#[test]
fn a_compiler_with_no_fault_shows_no_difference() {
    let plan = Campaign {
        language: &crate::lang::doblock::LANGUAGE,
        first_seed: 1,
        count: 20,
        portable: false,
    };
    assert!(plan.search(0, &|case| vec![trial(&faults::none(), case)], || {}).is_none());
}

fn prove(fault: Fault, portable: bool) {
    let runs = AtomicUsize::new(0);
    let judge = |case: &Case| {
        runs.fetch_add(1, Ordering::Relaxed);
        vec![trial(&fault, case)]
    };
    let first_seed = std::env::var("DIFFTEST_SEED").map_or(1, |seed| seed.parse().unwrap());
    let plan = Campaign {
        language: &crate::lang::doblock::LANGUAGE,
        first_seed,
        count: MOST_PROGRAMS,
        portable,
    };
    let (mut first_found, mut shrinking_runs) = (None, 0);
    let shrink = |found: Finding| {
        first_found.get_or_insert(found.seed - first_seed + 1);
        runs.store(0, Ordering::Relaxed);
        let shrunk = found.shrunk(&judge, None).expect("the program shrinks");
        shrinking_runs += runs.load(Ordering::Relaxed);
        shrunk
    };
    let shrunk = plan.hunt(&judge, || {}, shrink).expect("the fault is found");
    println!("program {}: {} lines in {shrinking_runs} runs", first_found.unwrap(), shrunk.lines());
    println!("{}", shrunk.report(Locale::English));
    assert!(shrunk.lines() <= MOST_LINES && shrinking_runs <= MOST_SHRINKING_RUNS);
    assert!(!portable || shrunk.specimen.case.is_required());
    assert!(trial(&faults::none(), &shrunk.specimen.case).passed(), "the fault alone is to blame");
}

/// What a compiler to MP that has this fault makes of a case.
fn trial(fault: &Fault, case: &Case) -> Trial {
    let mut program = case.language.analyse(&case.source).tree;
    (fault.in_tree)(&mut program);
    let text = (fault.in_code)(machine::emit(&program, StackMachine::Mp));
    let code = Code::read(&Source::decode("code", text.as_bytes()).unwrap()).0.unwrap();

    let (mut input, mut output) = (&case.header.input[..], Vec::new());
    let mut console = Console::new(&mut input, &mut output);
    let ending = match code
        .run(&mut console, Options { max_steps: Some(MOST_STEPS) })
        .map_err(|stop| stop.cause)
    {
        Ok(()) => Ending::Accepted,
        Err(Cause::Trap(_)) => Ending::RunTimeError,
        Err(Cause::BadCode) => Ending::BadObject,
        Err(Cause::StepLimit) => Ending::TimedOut,
    };
    console.finish(Ok(())).unwrap();
    let expected = &case.header.expected;
    let agrees = (ending, &output) == (Ending::expected(expected), &expected.output);
    Trial {
        runner: Runner::Outside,
        outcome: Outcome::new(ending, output, String::new()),
        verdict: if agrees { Verdict::Passed } else { Verdict::DiffersFromExpectation },
        is_output_judged: true,
    }
}
