//! Cutting a program down by editing its text, which works alike in every language.
//!
//! The edits are tried from the largest to the smallest, and after each success the search starts
//! again. Most edits give nonsense. The caller has the reference throw those out, which is far
//! cheaper than running the compiler under test.

use std::collections::{BTreeSet, HashSet};
use std::ops::{ControlFlow, Range};

use indexmap::IndexSet;

use crate::diagnostic::{Edit, Fix, Reporter};
use crate::lang::shared::lex::{Lexicon, Token};
use crate::source::Span;

/// In a program of more lines, only runs of a few lengths are cut.
const FEW_LINES: usize = 32;
/// The most tokens that one edit cuts from inside a line.
const MAX_TOKENS_CUT: usize = 9;

/// The smallest text found that `still_fails`, which may also end the search.
pub(super) fn shrink(
    lexicon: &Lexicon,
    text: &str,
    mut still_fails: impl FnMut(&str) -> ControlFlow<(), bool>,
) -> String {
    let (mut best, mut tried) = (text.to_owned(), HashSet::new());
    loop {
        let draft = Draft::new(lexicon, &best);
        let mut smaller = None;
        for candidate in draft.edits().filter_map(|edits| draft.apply(edits)) {
            if !tried.insert(candidate.clone()) {
                continue;
            }
            match still_fails(&candidate) {
                ControlFlow::Continue(false) => continue,
                ControlFlow::Continue(true) => smaller = Some(candidate),
                ControlFlow::Break(()) => {}
            }
            break;
        }
        match smaller {
            Some(smaller) => best = smaller,
            None => return best,
        }
    }
}

/// The text less every line that has the keyword or symbol `word`.
pub(super) fn without_word(lexicon: &Lexicon, text: &str, word: &str) -> String {
    let draft = Draft::new(lexicon, text);
    draft.apply(draft.cut_lines(draft.lines_with(word))).unwrap_or_else(|| text.to_owned())
}

struct Draft<'text> {
    text: &'text str,
    /// Each with its line end.
    lines: Vec<Range<usize>>,
    tokens: Vec<Token<'text>>,
    comments: Vec<Range<usize>>,
}

impl<'text> Draft<'text> {
    fn new(lexicon: &Lexicon, text: &'text str) -> Self {
        let lexed = lexicon.scan(text, &Reporter::default());
        let lines = text.split_inclusive('\n').scan(0, |end, line| {
            *end += line.len();
            Some(*end - line.len()..*end)
        });
        let comments = lexed.comments.iter().map(|span| span.range()).collect();
        Self { text, lines: lines.collect(), tokens: lexed.tokens, comments }
    }

    /// The largest come first. Each leaves fewer tokens, names or bytes, so the search ends.
    fn edits(&self) -> impl Iterator<Item = Vec<Edit>> {
        let comments = self.comments.iter().map(|comment| {
            vec![cut(self.text[..comment.start].trim_end_matches([' ', '\t']).len()..comment.end)]
        });
        (self.names().chain(self.runs_of_lines()).chain(self.pairs_of_lines()))
            .chain(comments)
            .chain(self.runs_of_tokens())
            .chain(self.parentheses())
    }

    /// Every line that mentions a name: alone, and with what is indented under it.
    fn names(&self) -> impl Iterator<Item = Vec<Edit>> {
        let names = self.tokens.iter().filter(|token| token.is_name()).map(|token| token.text);
        names.collect::<IndexSet<_>>().into_iter().flat_map(|name| {
            let lines = || self.lines_with(name);
            let with_bodies = lines().flat_map(|line| line..=self.closer(line));
            // A definition with an empty body ends on the next line.
            let with_next = lines().chain(lines().last().map(|last| last + 1));
            [self.cut_lines(with_bodies), self.cut_lines(lines()), self.cut_lines(with_next)]
        })
    }

    fn runs_of_lines(&self) -> impl Iterator<Item = Vec<Edit>> {
        let count = self.lines.len();
        let is_tried =
            move |length: &usize| count <= FEW_LINES || *length < 4 || length.is_power_of_two();
        (1..count).rev().filter(is_tried).flat_map(move |length| {
            (0..=count - length).map(move |start| self.cut_lines(start..start + length))
        })
    }

    /// An opener and its closer, which leaves what was between them, one level out.
    fn pairs_of_lines(&self) -> impl Iterator<Item = Vec<Edit>> {
        (0..self.lines.len()).filter(|&line| self.closer(line) > line).map(|opener| {
            let closer = self.closer(opener);
            let step = self.indent(opener + 1).saturating_sub(self.indent(opener));
            let outdent = |line: usize| {
                let start = self.lines[line].start;
                cut(start..start + step.min(self.indent(line)))
            };
            let mut edits = self.cut_lines([opener, closer]);
            edits.extend((opener + 1..closer).map(outdent));
            edits
        })
    }

    /// Cut out, or else replaced by a constant.
    fn runs_of_tokens(&self) -> impl Iterator<Item = Vec<Edit>> {
        let lines = self.tokens.chunk_by(|one, next| one.line == next.line);
        lines.flat_map(|line| {
            let lengths = (1..line.len().min(MAX_TOKENS_CUT + 1)).rev();
            let runs =
                lengths.flat_map(|length| (0..=line.len() - length).map(move |at| at..at + length));
            runs.flat_map(|run| {
                let (first, last) = (line[run.start].span.range(), line[run.end - 1].span.range());
                let with_space = match (run.start.checked_sub(1), line.get(run.end)) {
                    (Some(before), Some(after)) if after.span.range().start > last.end => {
                        let gap = line[before].span.range().end < first.start;
                        first.start..if gap { after.span.range().start } else { last.end }
                    }
                    (_, Some(after)) => first.start..after.span.range().start,
                    (Some(before), None) => line[before].span.range().end..last.end,
                    (None, None) => first.start..last.end,
                };
                let is_simpler = run.len() > 1 || line[run.start].is_name();
                let replaced =
                    is_simpler.then(|| vec![Edit::new(Span::new(first.start..last.end), "1")]);
                [vec![cut(with_space)]].into_iter().chain(replaced)
            })
        })
    }

    fn parentheses(&self) -> impl Iterator<Item = Vec<Edit>> {
        let mut open = Vec::new();
        self.tokens.iter().filter_map(move |token| {
            open.extend(token.is("(").then(|| token.span.range()));
            let opener = token.is(")").then(|| open.pop())??;
            Some(vec![cut(opener), cut(token.span.range())])
        })
    }

    fn lines_with(&self, text: &str) -> impl Iterator<Item = usize> {
        self.tokens.iter().filter(move |token| token.is(text)).map(|token| token.line as usize - 1)
    }

    /// The line that ends what is indented under `line`, or else `line` itself.
    fn closer(&self, line: usize) -> usize {
        let is_blank = |&other: &usize| self.text[self.lines[other].clone()].trim().is_empty();
        let mut later = (line + 1..self.lines.len()).filter(|other| !is_blank(other));
        let is_inside = |&other: &usize| self.indent(other) > self.indent(line);
        later
            .next()
            .filter(is_inside)
            .and_then(|_| later.find(|other| !is_inside(other)))
            .unwrap_or(line)
    }

    fn indent(&self, line: usize) -> usize {
        let text = &self.text[self.lines[line].clone()];
        text.len() - text.trim_start_matches([' ', '\t']).len()
    }

    fn cut_lines(&self, lines: impl IntoIterator<Item = usize>) -> Vec<Edit> {
        let lines: BTreeSet<_> = lines.into_iter().collect();
        lines.into_iter().filter_map(|line| self.lines.get(line).cloned()).map(cut).collect()
    }

    fn apply(&self, edits: Vec<Edit>) -> Option<String> {
        Some(Fix::new(edits)?.apply(self.text))
    }
}

fn cut(bytes: Range<usize>) -> Edit {
    Edit::new(Span::new(bytes), "")
}
