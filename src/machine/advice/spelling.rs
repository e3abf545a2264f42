//! Guessing which instruction an unknown name stands for.

use crate::diagnostic::catalog::WRITE_INSTEAD;
use crate::diagnostic::{Diagnostic, Phrase};
use crate::machine::messages::*;
use crate::source::Span;

const MAX_GUESSED_LENGTH: usize = 16;

/// One machine's names, and those that people bring to it from other machines.
pub(in crate::machine) struct Vocabulary {
    pub names: fn() -> Vec<&'static str>,
    /// One of its names, and other machines' names for the same.
    pub synonyms: &'static [(&'static str, &'static [&'static str])],
    /// How to do without an instruction that it lacks, and the usual names of that.
    pub gaps: &'static [(&'static Phrase, &'static [&'static str])],
}

impl Vocabulary {
    /// The error for `name`. `takes` tells whether an instruction takes the given operands.
    pub fn unknown(
        &self,
        (name, span): (&str, Span),
        operands: &str,
        takes: impl Fn(&str, &str) -> bool,
    ) -> Diagnostic {
        let error = UNKNOWN_INSTRUCTION.at(span).with("name", name);
        if name.len() > MAX_GUESSED_LENGTH {
            return error;
        }
        let capitals = name.to_ascii_uppercase();
        if let Some((advice, _)) = self.gaps.iter().find(|(_, names)| names.contains(&&*capitals)) {
            return error.hint(advice);
        }
        if let Some(synonym) = self.synonym(&capitals) {
            return match takes(synonym, operands) {
                true => error.rewrite(synonym),
                false => error.with("known", synonym).hint(&NEAREST_INSTRUCTION),
            };
        }
        for first in (self.names)().into_iter().filter(|first| capitals.starts_with(first)) {
            let rest = &name[first.len()..];
            if takes(first, "") && takes(&capitals[first.len()..], operands) {
                let error = error.with("first", first).with("second", rest);
                return error.fix(span, format!("{first}\n{rest}")).hint(&LINE_END_MISSING);
            }
            let is_number = rest.starts_with(|first: char| first.is_ascii_digit() || first == '-');
            if operands.is_empty() && is_number && takes(first, rest) {
                return error.rewrite(format!("{first} {rest}"));
            }
        }
        let nearest = self.nearest(&capitals);
        match nearest.iter().filter(|known| takes(known, operands)).collect::<Vec<_>>()[..] {
            [only] => error.fix(span, *only).hint(&WRITE_INSTEAD),
            [] => error,
            ref several => {
                let several: Vec<_> = several.iter().map(|known| **known).collect();
                error.with("known", several.join("`, `")).hint(&NEAREST_INSTRUCTION)
            }
        }
    }

    /// For a name in capitals.
    pub fn synonym(&self, name: &str) -> Option<&'static str> {
        self.synonyms.iter().find(|(_, others)| others.contains(&name)).map(|(known, _)| *known)
    }

    /// All at the least edit distance, if that is one, or two in a long name. Underscores are free.
    fn nearest(&self, name: &str) -> Vec<&'static str> {
        let distance =
            |known: &str| strsim::osa_distance(&known.replace('_', ""), &name.replace('_', ""));
        let mut names = (self.names)();
        let least = names.iter().map(|known| distance(known)).min().unwrap_or_default();
        names.retain(|known| distance(known) == least && least <= (name.len() / 3).min(2));
        names
    }
}
