//! Seeded property tests, quick enough for every run. `PROPTEST_CASES` asks for more.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::diagnostic::Reporter;
use crate::suite::Suite;
use crate::suite::case::Case;

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| Suite::built_in().cases);

/// What to do, to which word, and with which other word.
type Edit = (u8, Index, Index);

fn config() -> Config {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|count| count.parse().ok());
    Config {
        cases: cases.unwrap_or(1_500),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    prop::collection::vec((0..5_u8, any::<Index>(), any::<Index>()), 1..4)
}

/// The program's tokens, each with the white space and comments before it.
fn words(case: &Case) -> Vec<&str> {
    let text = case.program();
    let tokens = case.language.lexicon.scan(text, &Reporter::default()).tokens;
    let ends = || tokens.iter().map(|token| token.span.end as usize);
    std::iter::once(0).chain(ends()).zip(ends()).map(|(start, end)| &text[start..end]).collect()
}

fn mutated(mut words: Vec<&str>, edits: &[Edit]) -> String {
    for (edit, here, there) in edits {
        if words.is_empty() {
            break;
        }
        let (here, there) = (here.index(words.len()), there.index(words.len()));
        match edit {
            0 => drop(words.remove(here)),
            1 => words.insert(here, words[there]),
            2 => words.swap(here, there),
            3 => words.truncate(here.max(there)),
            _ => words[here] = words[there],
        }
    }
    words.concat()
}

/// Swaps names for names, numbers for numbers and operators for operators, which often
/// leaves a program that is still valid.
fn varied(mut words: Vec<&str>, edits: &[Edit]) -> String {
    let kind = |word: &str| {
        word.chars()
            .last()
            .map(|last| (last.is_alphabetic(), last.is_numeric(), "+-*/<>".contains(last)))
    };
    for (_, here, there) in edits {
        let Some(&old) = words.get(here.index(words.len().max(1))) else { break };
        let alike: Vec<&str> =
            words.iter().copied().filter(|word| kind(word) == kind(old)).collect();
        let here = here.index(words.len());
        words[here] = alike[there.index(alike.len())];
    }
    words.join(" ")
}

proptest! {
    // Each of these is a search for fixes, which costs many readings.
    #![proptest_config(Config { cases: config().cases / 4, ..config() })]

    #[test]
    fn any_mutation_gets_an_answer(case: Index, edits in edits()) {
        let case = case.get(&CASES);
        front_end_copes(case.language.id, mutated(words(case), &edits).as_bytes());
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_bytes_get_an_answer(language: Index, bytes in prop::collection::vec(any::<u8>(), 0..20), text in "[ -~\n\té“\u{1b}\u{9b}]{0,20}") {
        for bytes in [&bytes, text.as_bytes()] {
            front_end_copes(language.get(LANGUAGES).id, bytes);
            stack_machine_copes(bytes);
        }
    }

    #[test]
    fn whatever_is_accepted_runs_alike(case: Index, edits in edits()) {
        engines_agree(varied(words(case.get(&CASES)), &edits).as_bytes());
    }

    #[test]
    fn any_mutation_of_stack_code_gets_an_answer(case: Index, edits in edits()) {
        let case = case.get(&CASES);
        let program = case.front_end().accept(&case.source);
        if let Some((program, machine)) = program.as_ref().zip(case.language.stack_machine) && program.global_cells() + program[program.main].cells < CELLS {
            let code = machine::emit(program, machine);
            stack_machine_copes(mutated(code.split_inclusive('\n').collect(), &edits).as_bytes());
        }
    }

    #[test]
    fn saving_a_program_another_way_changes_nothing(case: Index, encoding in 0..7, line_end in 0..3_usize, has_end_mark: bool) {
        let case = case.get(&CASES);
        let text = case.source.text().replace('\n', ["\n", "\r\n", "\r"][line_end]) + if has_end_mark { "\u{1a}" } else { "" };
        let marked = format!("\u{feff}{text}");
        let (legacy, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(&text);
        let bytes: Vec<u8> = match encoding {
            0 => marked.into_bytes(),
            1 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            2 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            3 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            4 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            5 if !is_lossy => legacy.into_owned(),
            _ => text.into_bytes(),
        };
        // Everything after decoding sees only the text, so its lines and columns are the same too.
        let saved = Source::decode("input", &bytes).unwrap();
        prop_assert_eq!(saved.text(), case.source.text());
    }
}
