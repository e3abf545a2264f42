//! Finding out, from a few runs, whether a compiler prints tokens and whether it parses.

use std::collections::HashSet;

use super::check::{Checks, INTEGERS, NAMES, program};
use super::recorder::Recorder;
use super::shape::{Item, Numbers, items};

const KEYWORDS_ON_A_LINE: usize = 6;
/// How many items in a row are enough to know a token by.
const TOKEN_WIDTH: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Printing {
    Nothing,
    /// The text of the program, with nothing that tells a name from a number.
    Lexemes,
    /// Every token, before any parser starts.
    AllTokens,
    /// Each token as the parser asks for it, and so none after a syntax error.
    TokensOnDemand,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Style {
    pub printing: Printing,
    /// Whether it rejects plain tokens that make no program.
    pub parses: bool,
}

impl Style {
    pub fn of(recorder: &Recorder, checks: &Checks) -> Self {
        let (names, integers) = ([NAMES[0], NAMES[1]].map(program), INTEGERS.map(program));
        // In turn, so that a clock in the output does not seem to tell names from numbers.
        let plain = [&names[0], &integers[0], &names[1], &integers[1], &jumble(checks)];
        let fails = |text: &str| !recorder.run(text).outcome.is_accepted();
        let mut parses = plain.map(|text| fails(text)).contains(&true);

        let differs =
            |text: &String, controls| !recorder.prints_alike(text, controls, Numbers::Compared);
        let empty = [program("")];
        let tells_kinds = integers.iter().all(|integer| differs(integer, &names))
            && differs(&empty[0], &integers);
        if tells_kinds && !parses {
            // A parser may take all that it does not know, and complain only after a keyword.
            let keywords =
                Vec::from_iter(checks.language.lexicon.keywords.iter().map(|word| program(word)));
            recorder.run_all(keywords.iter().map(String::as_str));
            parses = keywords.iter().any(|text| fails(text));
        }
        let shows = |text: &String| recorder.run(text).printed.contains(text.trim());
        let reads_all = tells_kinds && recorder.reads_past("");
        let printing = match (tells_kinds, parses) {
            (true, true) if !prints_when_valid(recorder, checks, reads_all) => Printing::Nothing,
            (true, _) if reads_all => Printing::AllTokens,
            (true, true) => Printing::TokensOnDemand,
            (_, false) if shows(&names[0]) && shows(&integers[0]) => Printing::Lexemes,
            _ => Printing::Nothing,
        };
        Self { printing, parses }
    }
}

/// Words and numbers that any lexer takes, and no parser.
fn jumble(checks: &Checks) -> String {
    let keywords = checks.language.lexicon.keywords.chunks(KEYWORDS_ON_A_LINE);
    let lines = keywords.map(|line| line.join(" ")).chain([NAMES.join(" ")]);
    lines.map(|line| format!("{line} {}\n", INTEGERS[0])).collect()
}

/// A parser's error may name the token that it found. That is not printing tokens, so the first
/// token of a valid program must show in the same way as when it stands alone.
fn prints_when_valid(recorder: &Recorder, checks: &Checks, reads_all: bool) -> bool {
    let mut samples = checks.samples.iter();
    let accepted = samples.clone().find(|sample| recorder.run(sample).outcome.is_accepted());
    let Some(sample) = accepted.or_else(|| samples.next()) else { return reads_all };
    let Some(first) = checks.language.lexicon.opening(sample, 1).pop() else { return reads_all };
    let printed = |text: &str| {
        let mut padded = vec![Item::Mark(' '); TOKEN_WIDTH - 1];
        padded.extend(items(&recorder.run(text).printed));
        padded
    };
    let [whole, alone, other] =
        [sample, &program(first.text), &program(INTEGERS[0])].map(|text| printed(text));
    let [in_whole, in_other] =
        [&whole, &other].map(|items| HashSet::<_>::from_iter(items.windows(TOKEN_WIDTH)));
    let shows_first =
        alone.windows(TOKEN_WIDTH).any(|run| in_whole.contains(run) && !in_other.contains(run));
    shows_first && (reads_all || accepted.is_some() || whole.len() > other.len() + TOKEN_WIDTH)
}
