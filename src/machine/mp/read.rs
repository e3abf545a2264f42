//! Reads MP text as students write it.

use std::collections::HashMap;

use nom::branch::alt;
use nom::bytes::complete::take_while;
use nom::character::complete::{anychar, char, i32, u32};
use nom::combinator::{all_consuming, value};
use nom::sequence::{delimited, preceded, separated_pair};
use nom::{IResult, Parser};

use super::cell::{Cell, Content};
use super::{Address, Base, Datum, Instruction, Operator};
use crate::diagnostic::{Phrase, Reporter};
use crate::machine::lines::{self, COMMENT_MARKS, Line};
use crate::machine::messages::*;
use crate::source::{Source, Span};

/// The operands that an instruction takes, and how it is made from them.
#[derive(Clone, Copy)]
enum Form {
    Bare(Instruction),
    Count(fn(u32) -> Instruction),
    Cell(fn(Address) -> Instruction),
    Level(fn(Base) -> Instruction),
    Jump(fn(u32) -> Instruction),
    Constant,
    Real,
    Offset,
    Return,
}

const LABEL: &str = "LABEL";

const FORMS: &[(&str, Form)] = &[
    ("INIP", Form::Bare(Instruction::Start)),
    ("HALT", Form::Bare(Instruction::Halt)),
    ("AMEM", Form::Count(Instruction::Allocate)),
    ("DMEM", Form::Count(Instruction::Drop)),
    ("PUSH", Form::Constant),
    ("PUSHF", Form::Real),
    ("POP", Form::Bare(Instruction::Drop(1))),
    ("COPY", Form::Bare(Instruction::Copy)),
    ("LOAD", Form::Cell(Instruction::Load)),
    ("STOR", Form::Cell(Instruction::Store)),
    ("LDI", Form::Cell(Instruction::LoadAddress)),
    ("LOADI", Form::Cell(Instruction::LoadThrough)),
    ("STORI", Form::Cell(Instruction::StoreThrough)),
    ("LDDLC", Form::Offset),
    ("LDSTK", Form::Level(Instruction::LoadElement)),
    ("STSTK", Form::Level(Instruction::StoreElement)),
    ("ADD", Form::Bare(Instruction::Integer(Operator::Add))),
    ("SUB", Form::Bare(Instruction::Integer(Operator::Subtract))),
    ("MUL", Form::Bare(Instruction::Integer(Operator::Multiply))),
    ("DIV", Form::Bare(Instruction::Integer(Operator::Divide))),
    ("ADDF", Form::Bare(Instruction::Real(Operator::Add))),
    ("SUBF", Form::Bare(Instruction::Real(Operator::Subtract))),
    ("MULF", Form::Bare(Instruction::Real(Operator::Multiply))),
    ("DIVF", Form::Bare(Instruction::Real(Operator::Divide))),
    ("GOTO", Form::Jump(Instruction::Jump)),
    ("GOFALSE", Form::Jump(Instruction::JumpIfZero)),
    ("GOTRUE", Form::Jump(Instruction::JumpIfPositive)),
    ("CALL", Form::Jump(Instruction::Call)),
    ("INIPR", Form::Level(Instruction::Enter)),
    ("RET", Form::Return),
    ("GET_I", Form::Bare(Instruction::Get(Datum::Integer))),
    ("GET_F", Form::Bare(Instruction::Get(Datum::Real))),
    ("GET_C", Form::Bare(Instruction::Get(Datum::Character))),
    ("PUT_I", Form::Bare(Instruction::Put(Datum::Integer))),
    ("PUT_F", Form::Bare(Instruction::Put(Datum::Real))),
    ("PUT_C", Form::Bare(Instruction::Put(Datum::Character))),
    // The course's older spellings.
    ("GET", Form::Bare(Instruction::Get(Datum::Integer))),
    ("GETF", Form::Bare(Instruction::Get(Datum::Real))),
    ("PUT", Form::Bare(Instruction::Put(Datum::Integer))),
    ("PUTF", Form::Bare(Instruction::Put(Datum::Real))),
];

/// Slips common enough in real files to earn only a warning.
const MISSPELLINGS: [(&str, &str); 3] = [("MULT", "MUL"), ("STORE", "STOR"), ("DEMEM", "DMEM")];

/// The instructions, and where each is written.
pub(in crate::machine) fn read(
    source: &Source,
    reporter: &Reporter,
) -> (Vec<Instruction>, Vec<Span>) {
    let reader = Reader { labels: labels(source, reporter), reporter };
    let written = lines::of(source).map(Written::new).filter(|written| !written.is(LABEL));
    written.filter_map(|written| Some((reader.instruction(&written)?, written.span))).unzip()
}

/// The position of the instruction that each label names, and the line that says so.
fn labels<'source>(
    source: &'source Source,
    reporter: &Reporter,
) -> HashMap<&'source str, (u32, Span)> {
    let (mut labels, mut position) = (HashMap::new(), 0);
    for written in lines::of(source).map(Written::new) {
        if !written.is(LABEL) {
            position += 1;
        } else if let Some(label) = written.label() {
            let &mut (_, first) = labels.entry(label).or_insert((position, written.span));
            if first != written.span {
                let error = REPEATED_LABEL.at(written.span).with("label", label);
                reporter.report(error.label(first, &FIRST_DEFINED));
            }
        } else {
            reporter.report(
                BAD_OPERAND.at(written.span).with("name", LABEL).with("expected", &A_LABEL),
            );
        }
    }
    labels
}

/// A line, split at its first space and without its comment.
struct Written<'source> {
    name: &'source str,
    operands: &'source str,
    span: Span,
}

impl<'source> Written<'source> {
    fn new(Line { text, span }: Line<'source>) -> Self {
        let unquoted = text.find('\'').and_then(|quote| {
            character(&text[quote..]).ok().map(|(rest, _)| text.len() - rest.len())
        });
        let comment_from = |start: usize| {
            COMMENT_MARKS
                .iter()
                .filter_map(|mark| text[start..].find(mark))
                .min()
                .map(|at| start + at)
        };
        let comment = match (comment_from(0), unquoted) {
            (Some(at), Some(unquoted)) if text[..at].contains('\'') => comment_from(unquoted),
            (comment, _) => comment,
        };
        let text = text[..comment.unwrap_or(text.len())].trim_end();
        let (name, operands) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let span = Span { end: span.start + text.len() as u32, ..span };
        Self { name, operands: operands.trim_start(), span }
    }

    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn name_span(&self) -> Span {
        Span { end: self.span.start + self.name.len() as u32, ..self.span }
    }

    fn label(&self) -> Option<&'source str> {
        Some(self.operands)
            .filter(|label| !label.is_empty() && !label.contains(char::is_whitespace))
    }
}

struct Reader<'run> {
    labels: HashMap<&'run str, (u32, Span)>,
    reporter: &'run Reporter,
}

impl Reader<'_> {
    fn instruction(&self, written: &Written) -> Option<Instruction> {
        let text = written.operands;
        let (instruction, expected): (_, &'static Phrase) = match self.form(written)? {
            Form::Bare(instruction) => (text.is_empty().then_some(instruction), &NO_OPERAND),
            Form::Count(make) => (whole(u32, text).map(make), &A_COUNT),
            Form::Cell(make) => (whole(address, text).map(make), &A_CELL),
            Form::Level(make) => (whole(level, text).map(make), &A_LEVEL),
            Form::Jump(make) => match written.label() {
                Some(label) => return self.target(label, written.span).map(make),
                None => (None, &A_LABEL),
            },
            Form::Constant => (constant(text).map(push), &A_CONSTANT),
            Form::Real => (lines::real(text).map(Content::Real).map(push), &A_REAL),
            Form::Offset => (whole(i32, text).map(Content::Integer).map(push), &AN_INTEGER),
            Form::Return => {
                let operands = whole(separated_pair(level, comma, u32), text);
                (operands.map(|(base, count)| Instruction::Return(base, count)), &A_LEVEL_AND_COUNT)
            }
        };
        if instruction.is_none() {
            let error = BAD_OPERAND.at(written.span).with("name", written.name);
            self.reporter.report(error.with("expected", expected));
        }
        instruction
    }

    fn form(&self, written: &Written) -> Option<Form> {
        let mut name = written.name;
        if let Some((_, right)) = MISSPELLINGS.into_iter().find(|(wrong, _)| written.is(wrong)) {
            let span = written.name_span();
            self.reporter.report(MISSPELT_INSTRUCTION.at(span).with("name", name).fix(span, right));
            name = right;
        }
        let form = FORMS.iter().find(|(known, _)| name.eq_ignore_ascii_case(known));
        if form.is_none() && !self.reporter.is_full() {
            let known: Vec<_> = FORMS.iter().map(|(name, _)| *name).chain([LABEL]).collect();
            self.reporter.report(lines::unknown_instruction(name, written.name_span(), &known));
        }
        form.map(|(_, form)| *form)
    }

    fn target(&self, label: &str, span: Span) -> Option<u32> {
        let target = self.labels.get(label).map(|(position, _)| *position);
        if target.is_none() {
            self.reporter.report(MISSING_LABEL.at(span).with("label", label));
        }
        target
    }
}

type Parsed<'text, Output> = IResult<&'text str, Output, ()>;

fn whole<'text, Output>(
    parser: impl Parser<&'text str, Output = Output, Error = ()>,
    text: &'text str,
) -> Option<Output> {
    all_consuming(parser).parse(text).ok().map(|(_, output)| output)
}

fn push(content: Content) -> Instruction {
    Instruction::Push(Cell::from(content))
}

fn constant(text: &str) -> Option<Content> {
    match whole(alt((i32, character)), text) {
        Some(value) => Some(Content::Integer(value)),
        // Digits alone are an integer that is too large, and no real.
        None => lines::real(text).filter(|_| text.contains(['.', 'e', 'E'])).map(Content::Real),
    }
}

fn character(text: &str) -> Parsed<'_, i32> {
    let quoted = |inside| delimited(char('\''), inside, char('\''));
    let escapes = (
        value('\n', char('n')),
        value('\t', char('t')),
        value('\r', char('r')),
        value('\0', char('0')),
    );
    let escape = preceded(char('\\'), alt((alt(escapes), char('\\'), char('\''))));
    let plain = delimited(char('\''), anychar, char('\''));
    let mut byte = alt((quoted(escape), plain)).map_opt(|character| u8::try_from(character).ok());
    byte.parse(text).map(|(rest, byte)| (rest, (byte as i8).into()))
}

fn address(text: &str) -> Parsed<'_, Address> {
    let absolute = i32.map(|offset| (Base::Bottom, offset));
    let either = alt((separated_pair(level, comma, i32), absolute));
    either.map(|(base, offset)| Address { base, offset }).parse(text)
}

fn level(text: &str) -> Parsed<'_, Base> {
    alt((value(Base::Globals, char('0')), value(Base::Frame, char('1')))).parse(text)
}

fn comma(text: &str) -> Parsed<'_, char> {
    let space = || take_while(char::is_whitespace);
    delimited(space(), char(','), space()).parse(text)
}
