//! Telling a lexer's rejections from its parser's, in a compiler that has both.
//!
//! A lexer that prints every token first has failed if it does not reach the end of the text.
//! One that goes on after an error, or that prints tokens on demand, is known by its messages:
//! those that it gives for a program that opens with a lexical error, and not for its twin.

use std::collections::HashMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::check::{INTEGERS, NAMES, program};
use super::recorder::Recorder;
use super::shape::{Item, Numbers, items};
use super::style::Printing;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::diagnostic::Reporter;
use crate::source::Span;
use crate::suite::case::Case;

/// Characters that few languages have.
const STRAYS: [&str; 5] = ["$", "@", "?", "`", "~"];
/// How many programs must agree before a crash or a hang is put down to one side untried.
const CRASH_SAMPLES: usize = 3;
/// `léxico`, `lexico` and `lexical`, as [`items`] leaves them.
const NAMES_OF_THE_PHASE: [&str; 2] = ["lxic", "lexic"];

/// How a run ended, and the words of its complaint that do not come from the program.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Signature(Ending, Vec<String>);

pub(super) struct Blame {
    reads_all: bool,
    /// A program that opens with a stray character.
    stray: String,
    stops_at_error: bool,
    /// Whether the lexer and the parser complain in the same words.
    has_one_message: bool,
    of_parser: Vec<Signature>,
    of_lexer: OnceLock<Vec<Signature>>,
    /// Each lexically invalid program from its error on, and a valid text like it.
    fragments: Vec<[String; 2]>,
    /// Whether the lexer stopped early, in the programs that were tried for each signature.
    stops: Mutex<HashMap<Signature, Vec<bool>>>,
}

impl Blame {
    pub fn new<'suite>(
        recorder: &Recorder,
        printing: Printing,
        cases: impl Iterator<Item = &'suite Case>,
    ) -> Self {
        let lexicon = recorder.language.lexicon;
        let is_stray = |text: &&str| {
            let lexed = lexicon.scan(text, &Reporter::default());
            lexed.tokens.is_empty() && lexed.comments.is_empty()
        };
        let stray =
            program(&format!("{} {}", STRAYS.into_iter().find(is_stray).unwrap_or("\\"), NAMES[0]));
        let plain = [NAMES[0], INTEGERS[0], ""].map(program);
        let of_parser = plain.map(|text| Signature::of(recorder, &text)).to_vec();
        let reads_all = printing == Printing::AllTokens;
        let stops_at_error = reads_all && !recorder.reads_past(&stray);
        Self {
            reads_all,
            stops_at_error,
            has_one_message: stops_at_error && of_parser.contains(&Signature::of(recorder, &stray)),
            stray,
            of_parser,
            of_lexer: OnceLock::new(),
            fragments: cases.filter_map(fragments).collect(),
            stops: Mutex::default(),
        }
    }

    /// For a program that was not accepted.
    pub fn is_lexers(&self, recorder: &Recorder, program: &str, outcome: &Outcome) -> bool {
        let signature = Signature::new(program, outcome);
        let is_rejected = outcome.ending == Ending::Rejected;
        if self.has_one_message {
            return !recorder.reads_past(program);
        }
        if is_rejected && self.of_parser.contains(&signature) {
            return false;
        }
        (self.reads_all && self.stops_early(recorder, program, &signature))
            || (is_rejected
                && !self.stops_at_error
                && self.is_lexers_message(recorder, &signature, outcome))
    }

    /// Whether the lexer reports a case's error when no parser can stop before it.
    pub fn reports_error_alone(&self, recorder: &Recorder, case: &Case) -> bool {
        fragments(case).is_some_and(|pair| {
            self.lexical_signature(recorder, &pair).is_some()
                || self.fails_like_a_stray(recorder, &pair[0])
        })
    }

    /// With no token printed. That shows a lexer's error even if its message is the parser's.
    pub fn fails_like_a_stray(&self, recorder: &Recorder, text: &str) -> bool {
        let is_like_stray = |text: &str| {
            recorder.prints_alike(text, std::slice::from_ref(&self.stray), Numbers::Ignored)
        };
        !self.reads_all
            && recorder.run(text).outcome.ending == Ending::Rejected
            && is_like_stray(text)
            && !is_like_stray(&program(NAMES[0]))
    }

    /// One message has one source, so only the first program that draws it is tried.
    fn stops_early(&self, recorder: &Recorder, program: &str, signature: &Signature) -> bool {
        let samples = if signature.0 == Ending::Rejected { 1 } else { CRASH_SAMPLES };
        let mut stops = self.stops.lock().unwrap_or_else(PoisonError::into_inner);
        let seen = stops.entry(signature.clone()).or_default();
        if seen.len() < samples || seen.contains(&!seen[0]) {
            seen.push(!recorder.reads_past(program));
        }
        seen[seen.len() - 1]
    }

    fn is_lexers_message(
        &self,
        recorder: &Recorder,
        signature: &Signature,
        outcome: &Outcome,
    ) -> bool {
        let of_lexer = self.of_lexer.get_or_init(|| {
            recorder.run_all(self.fragments.iter().flatten().map(String::as_str));
            let stray = [self.stray.clone(), program(NAMES[0])];
            let pairs = self.fragments.iter().chain([&stray]);
            pairs.filter_map(|pair| self.lexical_signature(recorder, pair)).collect()
        });
        // Tokens may stand on the same line, so a message need only be among the words.
        let said = words(&outcome.complaint);
        let is_telling =
            |known: &Signature| !self.of_parser.iter().any(|other| known.is_among(&other.1));
        let names_phase = |words: &[String]| {
            words.iter().any(|word| NAMES_OF_THE_PHASE.iter().any(|name| word.starts_with(name)))
        };
        of_lexer
            .iter()
            .any(|known| known == signature || (known.is_among(&said) && is_telling(known)))
            || (names_phase(&signature.1)
                && !self.of_parser.iter().any(|other| names_phase(&other.1)))
    }

    /// That of an invalid fragment, if the error is what draws it.
    fn lexical_signature(
        &self,
        recorder: &Recorder,
        [invalid, twin]: &[String; 2],
    ) -> Option<Signature> {
        let signature = Signature::of(recorder, invalid);
        (signature.0 == Ending::Rejected
            && !self.of_parser.contains(&signature)
            && signature != Signature::of(recorder, twin)
            && !(self.opens_a_program(recorder, &signature)))
        .then_some(signature)
    }

    /// Whether the parser says this after some keyword. A lexer that skips a stray character
    /// lets the parser read on.
    fn opens_a_program(&self, recorder: &Recorder, signature: &Signature) -> bool {
        let mut keywords = recorder.language.lexicon.keywords.iter();
        keywords.any(|keyword| Signature::of(recorder, &program(keyword)) == *signature)
    }
}

impl Signature {
    fn of(recorder: &Recorder, program: &str) -> Self {
        Self::new(program, &recorder.run(program).outcome)
    }

    fn new(program: &str, outcome: &Outcome) -> Self {
        let (quoted, mut said) = (words(program), words(&outcome.complaint));
        said.retain(|word| !quoted.contains(word));
        Self(outcome.ending, said)
    }

    /// Whether its words are among these, in order.
    fn is_among(&self, words: &[String]) -> bool {
        let mut rest = words.iter();
        self.1.iter().all(|word| rest.any(|other| other == word))
    }
}

/// In lower case. One letter is more likely to be a lexeme than a word.
fn words(text: &str) -> Vec<String> {
    let word = |item| match item {
        Item::Word(word) if word.len() > 1 => Some(word.to_ascii_lowercase()),
        _ => None,
    };
    items(text).into_iter().filter_map(word).collect()
}

/// An invalid program from its error on, and a valid text to compare it with.
fn fragments(case: &Case) -> Option<[String; 2]> {
    // In `"a""` the error is in the token after the one where the twin differs.
    let both = [from_difference(case), from_first_error(case)];
    both.into_iter().flatten().min_by_key(|[invalid, _]| invalid.len())
}

/// Only a built-in language's lexer knows where that is. A name stands for the twin.
fn from_first_error(case: &Case) -> Option<[String; 2]> {
    let reporter = Reporter::default();
    let lexed = case.language.front_end()?.lexicon.scan(case.program(), &reporter);
    let error = reporter.take_all().0.into_iter().next()?.span?.range().start;
    let mut tokens = lexed.tokens.iter().map(|token| token.span.range());
    let start = tokens.find(|range| range.contains(&error)).map_or(error, |range| range.start);
    Some([case.program()[start..].to_owned(), program(NAMES[0])])
}

/// The program and its twin, from the token or comment in which they first differ.
fn from_difference(case: &Case) -> Option<[String; 2]> {
    let twin = case.twin()?;
    let (invalid, valid) = (case.program(), twin.program());
    let shared = invalid.chars().zip(valid.chars()).take_while(|(one, other)| one == other);
    let differs_at: usize = shared.map(|(character, _)| character.len_utf8()).sum();

    let reporter = Reporter::default();
    let lexed = case.language.lexicon.scan(invalid, &reporter);
    let pieces = lexed.tokens.iter().map(|token| token.span).chain(lexed.comments);
    let around = pieces.map(Span::range).filter(|range| range.contains(&differs_at));
    // An error may end there, as a string that is left open does.
    let errors = reporter.take_all().0.into_iter().filter_map(|error| error.span).map(Span::range);
    let reaching = errors.filter(|range| (range.start..=range.end).contains(&differs_at));
    let start = around.chain(reaching).map(|range| range.start).min().unwrap_or(differs_at);
    Some([&invalid[start..], &valid[start..]].map(str::to_owned))
}
