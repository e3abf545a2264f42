//! Damages one token of a valid program, and measures how often the fix undoes that.
//!
//! docs/errors.md gives the figures of the held-out sample, and how to get them.

use std::path::Path;

use super::{CASES, accepted, output, said};
use crate::ast::Program;
use crate::diagnostic::Reporter;
use crate::lang::shared::lex::Token;
use crate::lang::{LANGUAGES, Language};

/// Longer cases are written by a program, to test the limits.
const MAX_CASE_BYTES: usize = 2_000;

struct Original {
    text: String,
    input: Vec<u8>,
}

/// Of the damaged programs that were rejected.
#[derive(Debug, Default)]
struct Tally {
    rejected: usize,
    with_one_error: usize,
    with_fix: usize,
    /// The fix gave back the program, or one with the same output.
    restored: usize,
}

/// Deletes, doubles or misspells one token. Only a word can be misspelt.
fn damaged(text: &str, tokens: &[Token], random: &mut fastrand::Rng) -> Option<String> {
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

/// A tree as text, without its names and places. The search's own fingerprint is not trusted here.
fn shape(program: &Program) -> String {
    let mut text = format!("{program:?}");
    for (start, end) in [("Span {", "}"), ("name: \"", "\""), ("positions: {", "}")] {
        let mut pieces = text.split(start);
        let first = pieces.next();
        text = first.into_iter().chain(pieces.map(|it| it.split_once(end).unwrap().1)).collect();
    }
    text
}

fn is_restored(language: &Language, original: &Original, fixed: &str) -> bool {
    let (before, after) = (accepted(language, &original.text).unwrap(), accepted(language, fixed));
    after.is_some_and(|after| {
        let run = |program| output(program, &original.input);
        shape(&before) == shape(&after) || run(&before).is_some_and(|it| Some(it) == run(&after))
    })
}

/// Every second program loses its indentation first.
fn measure(language: &Language, originals: &[Original], count: usize, seed: u64) -> Tally {
    let (mut tally, mut random) = (Tally::default(), fastrand::Rng::with_seed(seed));
    while tally.rejected < count {
        let Original { text, input } = &originals[random.usize(..originals.len())];
        let text = match tally.rejected % 2 {
            0 => text.clone(),
            _ => text.lines().flat_map(|line| [line.trim_start(), "\n"]).collect(),
        };
        // A Do::Block program may need its indentation.
        if accepted(language, &text).is_none() {
            continue;
        }
        let original = &Original { text, input: input.clone() };
        let tokens = language.lexicon.scan(&original.text, &Reporter::default()).tokens;
        let Some(text) = damaged(&original.text, &tokens, &mut random) else { continue };
        let errors = said(language, &text);
        let Some(first) = errors.first().filter(|first| first.is_error()) else { continue };
        tally.rejected += 1;
        tally.with_one_error += usize::from(errors.len() == 1);
        let Some(fix) = &first.fix else { continue };
        tally.with_fix += 1;
        let fixed = fix.apply(&text);
        if is_restored(language, original, &fixed) {
            tally.restored += 1;
        } else {
            let is_changed = |line: &str| !original.text.lines().any(|it| it.trim() == line.trim());
            let lines = |text: &str| {
                text.lines().filter(|it| is_changed(it)).collect::<Vec<_>>().join("\n")
            };
            println!("not restored: {:?} became {:?}", lines(&text), lines(&fixed));
        }
    }
    tally
}

/// The programs in `language` that lie in these folders of the project.
fn programs_in(language: &Language, folders: &[&str]) -> Vec<Original> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = folders.iter().flat_map(|folder| std::fs::read_dir(root.join(folder)).unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == language.extension));
    paths.sort();
    let read = |path: &Path| Original {
        text: std::fs::read_to_string(path).unwrap(),
        input: std::fs::read(path.with_extension("in")).unwrap_or_default(),
    };
    paths.iter().map(|path| read(path)).collect()
}

/// Prints the tally of each language, and holds their sum to these percentages.
fn assert_rates(tally_of: impl Fn(&Language) -> Tally, [one_error, fix, restored]: [usize; 3]) {
    let tallies: Vec<_> = LANGUAGES.iter().map(|language| (language, tally_of(language))).collect();
    println!("{tallies:#?}");
    let sum = |count: fn(&Tally) -> usize| tallies.iter().map(|(_, it)| count(it)).sum::<usize>();
    assert!(100 * sum(|it| it.with_one_error) >= one_error * sum(|it| it.rejected));
    assert!(100 * sum(|it| it.with_fix) >= fix * sum(|it| it.rejected));
    assert!(100 * sum(|it| it.restored) >= restored * sum(|it| it.with_fix));
}

/// `MISTAKES` and `MISTAKE_SEED` ask for a larger sample, or another.
#[test]
fn fixes_restore_the_suite_and_the_examples() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let tally = |language: &Language| {
        let cases = CASES.iter().filter(|case| case.front_end() == language);
        let mut originals: Vec<_> = cases
            .filter(|case| {
                case.program().len() <= MAX_CASE_BYTES && case.header.expected.error.is_none()
            })
            .map(|case| Original {
                text: case.program().to_owned(),
                input: case.header.input.clone(),
            })
            .collect();
        // The examples are few, and more like what students write. They make a quarter of the sample.
        let count = originals.len() * 4 / 3;
        while originals.len() < count {
            originals.extend(programs_in(language, &["examples"]));
        }
        measure(language, &originals, setting("MISTAKES", 60), setting("MISTAKE_SEED", 1) as u64)
    };
    assert_rates(tally, [97, 55, 98]);
}

/// The search is never developed against these programs.
#[test]
#[ignore = "takes minutes without optimisation"]
fn fixes_restore_the_held_out_programs() {
    let folders = ["tools/benchmark/programs", "tools/benchmark/untuned"];
    assert_rates(|it| measure(it, &programs_in(it, &folders), 600, 20_261_220), [97, 60, 99]);
}
