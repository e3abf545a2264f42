//! Reads MP text as students write it.

mod forms;

use std::collections::HashMap;

use self::forms::{Form, LABEL, MISSPELLINGS, VOCABULARY, character, is_label, takes};
use super::Instruction;
use crate::diagnostic::catalog::WRITE_INSTEAD;
use crate::diagnostic::{Diagnostic, Reporter};
use crate::machine::advice::operands::{self, Misuse};
use crate::machine::lines::{self, COMMENT_MARKS, Line, Written};
use crate::machine::messages::*;
use crate::source::{Source, Span};

pub(in crate::machine) fn read(source: &Source, reporter: &Reporter) -> Written<Instruction> {
    let entries = || lines::of(source).map(Entry::new);
    let mut reader = Reader { source, labels: HashMap::new(), reporter };
    let mut position = 0;
    for entry in entries() {
        match entry.label_defined() {
            Some(label) => reader.define(label, position, &entry),
            None => position += 1,
        }
    }
    let instructions = entries().filter(|entry| entry.label_defined().is_none()).enumerate();
    let read = instructions.take_while(|_| !reporter.is_full()).filter_map(|(position, entry)| {
        let instruction = reader.instruction(&entry, position == 0);
        Some((
            instruction.map_err(|error| reporter.report(*error)).ok()?,
            entry.span,
            entry.name_span(),
        ))
    });
    read.collect()
}

/// A line, split at its first space and without its comment.
struct Entry<'source> {
    line: Line<'source>,
    /// As it is written.
    spelling: &'source str,
    /// In capitals.
    name: String,
    operands: &'source str,
    span: Span,
}

impl<'source> Entry<'source> {
    fn new(line: Line<'source>) -> Self {
        let text = line.text[..comment_start(line.text).unwrap_or(line.text.len())].trim_end();
        let (spelling, operands) =
            text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        let (name, operands) = (spelling.to_ascii_uppercase(), operands.trim_start());
        Self { line, spelling, name, operands, span: line.span_of(text) }
    }

    fn name_span(&self) -> Span {
        self.line.span_of(self.spelling)
    }

    /// A label in another machine's notation counts too, so that jumps to it are no errors.
    fn label_defined(&self) -> Option<&'source str> {
        let is_named = self.name == LABEL || VOCABULARY.synonym(&self.name) == Some(LABEL);
        let before_colon = self.spelling.strip_suffix(':').filter(|_| self.operands.is_empty());
        is_named.then_some(self.operands).or(before_colon.filter(|label| is_label(label)))
    }

    /// For `STOR 1;-5`, where `;` starts a comment: where the two numbers are, and `1,-5`.
    fn pair_cut_by_comment(&self, name: &str) -> Option<(Span, String)> {
        let uncut = self.line.text[self.spelling.len()..].trim_start();
        let comment = uncut.strip_prefix(self.operands)?.strip_prefix(';')?;
        comment.trim().parse::<i32>().ok()?;
        Some((self.line.span_of(uncut), operands::with_comma(name, uncut, takes)?))
    }

    fn unknown(&self) -> Diagnostic {
        VOCABULARY.unknown((self.spelling, self.name_span()), self.operands, takes)
    }
}

/// A mark that is the character of a `PUSH`, quoted or bare, starts no comment.
fn comment_start(text: &str) -> Option<usize> {
    let from = |start: usize| {
        let marks = COMMENT_MARKS.iter().filter_map(|mark| text[start..].find(mark));
        marks.min().map(|offset| start + offset)
    };
    let first = from(0)?;
    if first + 1 == text.len() && text[..first].trim_end().eq_ignore_ascii_case("PUSH") {
        return None;
    }
    match text[..first].find('\'').map(|quote| character(&text[quote..])) {
        Some(Ok((rest, _))) => from(text.len() - rest.len()),
        _ => Some(first),
    }
}

struct Reader<'run> {
    source: &'run Source,
    /// The position of the instruction that each label names, and the line that says so.
    labels: HashMap<&'run str, (u32, Span)>,
    reporter: &'run Reporter,
}

impl<'run> Reader<'run> {
    fn define(&mut self, label: &'run str, position: u32, entry: &Entry) {
        let &mut (_, first) = self.labels.entry(label).or_insert((position, entry.span));
        self.reporter.report(if entry.spelling.ends_with(':') {
            let error = UNKNOWN_INSTRUCTION.at(entry.span).with("name", entry.spelling);
            error.rewrite(format!("{LABEL} {label}"))
        } else if entry.name != LABEL {
            entry.unknown()
        } else if !is_label(label) {
            BAD_OPERAND.at(entry.span).with("name", LABEL).with("expected", &A_LABEL)
        } else if first != entry.span {
            REPEATED_LABEL.at(entry.span).with("label", label).label(first, &FIRST_DEFINED)
        } else {
            return;
        });
    }

    fn instruction(&self, entry: &Entry, is_first: bool) -> Result<Instruction, Box<Diagnostic>> {
        let (name, operand) = (self.respelt(entry), entry.operands);
        let form = Form::of(name).ok_or_else(|| entry.unknown())?;
        if let Some((span, pair)) = entry.pair_cut_by_comment(name) {
            let outcome = form.read(operand);
            let diagnostic = match outcome {
                Ok(_) => COMMENT_CUTS_OPERAND.at(span).with("text", self.source.slice(entry.span)),
                Err(expected) => {
                    BAD_OPERAND.at(span).with("name", entry.spelling).with("expected", expected)
                }
            };
            let diagnostic = diagnostic.fix(span, pair).hint(&WRITE_INSTEAD);
            let Ok(instruction) = outcome else { return Err(diagnostic.into()) };
            self.reporter.report(diagnostic);
            return Ok(instruction);
        }
        match (form, form.read(operand)) {
            (Form::Jump(make), Ok(_)) => self.target(entry).map(make),
            (_, Ok(instruction)) => Ok(instruction),
            (_, Err(expected)) => self.bare_character(form, entry).ok_or_else(|| {
                let error = BAD_OPERAND.at(entry.span).with("name", entry.spelling);
                let misuse = Misuse { name, operand, span: entry.span };
                operands::of_mp(error.with("expected", expected), misuse, is_first, takes).into()
            }),
        }
    }

    fn respelt<'entry>(&self, entry: &'entry Entry) -> &'entry str {
        let Some((_, right)) = MISSPELLINGS.into_iter().find(|(wrong, _)| entry.name == *wrong)
        else {
            return &entry.name;
        };
        let warning = MISSPELT_INSTRUCTION.at(entry.name_span()).with("name", entry.spelling);
        self.reporter.report(warning.fix(entry.name_span(), right));
        right
    }

    /// `PUSH a`: the course's handout gives no form for a character.
    fn bare_character(&self, form: Form, entry: &Entry) -> Option<Instruction> {
        let mut span = entry.line.span_of(entry.operands);
        // A bare space has been trimmed off, with the one before it.
        if self.source.text()[entry.span.end as usize..].lines().next() == Some("  ")
            && entry.operands.is_empty()
        {
            span = Span { start: span.start + 1, end: span.end + 2 };
        }
        let text = self.source.slice(span);
        let quoted = format!("'{text}'");
        let instruction = form.read(&quoted).ok().filter(|_| matches!(form, Form::Constant))?;
        let warning = BARE_CHARACTER.at(span).with("text", text).fix(span, quoted);
        let is_name = text.starts_with(|first: char| first.is_ascii_alphabetic());
        self.reporter.report(if is_name { warning.hint(&OR_A_VARIABLE) } else { warning });
        Some(instruction)
    }

    fn target(&self, entry: &Entry) -> Result<u32, Box<Diagnostic>> {
        let label = entry.operands;
        if let Some((position, _)) = self.labels.get(label) {
            return Ok(*position);
        }
        // `L1` is one edit from `L2`, so only another way to write the same label is offered.
        let plain = |label: &str| label.to_lowercase().trim_matches(['l', ':']).to_owned();
        let error = MISSING_LABEL.at(entry.span).with("label", label);
        let mut alike =
            self.labels.keys().filter(|known| is_label(known) && plain(known) == plain(label));
        Err(Box::new(match (alike.next(), alike.next()) {
            (Some(only), None) => error.fix(entry.line.span_of(label), *only).hint(&WRITE_INSTEAD),
            _ => error,
        }))
    }
}
