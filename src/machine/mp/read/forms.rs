//! MP's instructions as they are written: each name, and the operands that it takes.

use nom::branch::alt;
use nom::bytes::complete::take_while;
use nom::character::complete::{anychar, char, i32, u32};
use nom::combinator::{all_consuming, value};
use nom::sequence::{delimited, preceded, separated_pair};
use nom::{IResult, Parser};

use crate::diagnostic::Phrase;
use crate::machine::advice::spelling::Vocabulary;
use crate::machine::lines;
use crate::machine::messages::*;
use crate::machine::mp::cell::{Cell, Content};
use crate::machine::mp::{Address, Base, Datum, Instruction, Operator};

/// The operands that an instruction takes, and how it is made from them.
#[derive(Clone, Copy)]
pub(super) enum Form {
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

pub(super) const LABEL: &str = "LABEL";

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

/// Misspellings that are common enough in real files to get only a warning.
pub(super) const MISSPELLINGS: [(&str, &str); 3] =
    [("MULT", "MUL"), ("STORE", "STOR"), ("DEMEM", "DMEM")];

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    names: || FORMS.iter().map(|(name, _)| *name).chain([LABEL]).collect(),
    // Many are MEPA's, the machine of the usual Brazilian textbook.
    synonyms: &[
        ("INIP", &["INPP", "INIT", "START", "BEGIN"]),
        ("HALT", &["PARA", "STP", "STOP", "END", "EXIT", "FIM"]),
        ("AMEM", &["ALLOC", "ALOC"]),
        ("DMEM", &["DEALLOC", "DALLOC", "FREE"]),
        ("PUSH", &["CRCT", "LDC", "PUSHI", "PUSHC"]),
        ("COPY", &["DUP"]),
        ("LOAD", &["CRVL", "LDV", "LD"]),
        ("STOR", &["ARMZ", "STR", "ST"]),
        ("ADD", &["SOMA", "ADDI"]),
        ("SUB", &["SUBT", "SUBI"]),
        ("MUL", &["MULI"]),
        ("DIV", &["DIVI"]),
        ("ADDF", &["FADD", "ADDR"]),
        ("SUBF", &["FSUB", "SUBR"]),
        ("MULF", &["FMUL", "MULR", "MULTF"]),
        ("DIVF", &["FDIV", "DIVR"]),
        (LABEL, &["LBL", "LAB", "ROTULO"]),
        ("GOTO", &["DSVS", "JMP", "JUMP"]),
        ("GOFALSE", &["DSVF", "JMF", "JZ", "JF", "JMPF", "JUMPF", "GOTOF"]),
        ("GOTRUE", &["JMT", "JT", "JMPT", "JUMPT", "GOTOT"]),
        ("CALL", &["CHPR"]),
        ("INIPR", &["ENPR", "ENTER"]),
        ("RET", &["RTPR", "RETURN"]),
        ("GET_I", &["LEIT", "GETINT"]),
        ("GET_F", &["GET_R", "GETREAL"]),
        ("GET_C", &["GETCHAR"]),
        ("PUT_I", &["IMPR", "PUTINT"]),
        ("PUT_F", &["PUT_R", "PUTREAL"]),
        ("PUT_C", &["PUTCHAR"]),
    ],
    gaps: &[
        (&COMPARE_WITH_SUB, &["EQ", "NE", "LT", "LE", "GT", "GE", "NEQ", "LEQ", "GEQ", "CMP"]),
        (&COMPARE_WITH_SUB, &["EQL", "EQU", "DIF", "LTE", "GTE", "EQUAL", "LESS", "GREATER"]),
        (&COMPARE_WITH_SUB, &["CMIG", "CMDG", "CMME", "CMMA", "CMEG", "CMAG"]),
        (&COMPARE_WITH_SUB, &["JE", "JNE", "JL", "JLE", "JG", "JGE", "JEQ", "JLT", "JGT"]),
        (&LOGIC_BY_JUMPS, &["AND", "OR", "NOT", "CONJ", "DISJ", "NEGA"]),
        (&NEGATE_BY_PRODUCT, &["NEG", "NEGF", "INVR", "MINUS"]),
        (&CHOOSE_A_TYPE, &["READ", "WRITE", "PRINT", "WRT", "REA", "IN", "OUT"]),
    ],
};

/// Whether an instruction, named in capitals, takes these operands.
pub(super) fn takes(name: &str, operands: &str) -> bool {
    match Form::of(name) {
        Some(form) => form.read(operands).is_ok(),
        None => name == LABEL && is_label(operands),
    }
}

pub(super) fn is_label(operands: &str) -> bool {
    !operands.is_empty() && !operands.contains(char::is_whitespace)
}

impl Form {
    /// For a name in capitals.
    pub fn of(name: &str) -> Option<Self> {
        FORMS.iter().find(|(known, _)| *known == name).map(|(_, form)| *form)
    }

    /// The instruction, or else the operands that it wants. A jump has no target yet.
    pub fn read(self, text: &str) -> Result<Instruction, &'static Phrase> {
        match self {
            Self::Bare(instruction) => text.is_empty().then_some(instruction).ok_or(&NO_OPERAND),
            Self::Count(make) => whole(u32, text).map(make).ok_or(&A_COUNT),
            Self::Cell(make) => whole(address, text).map(make).ok_or(&A_CELL),
            Self::Level(make) => whole(level, text).map(make).ok_or(&A_LEVEL),
            Self::Jump(make) => is_label(text).then(|| make(0)).ok_or(&A_LABEL),
            Self::Constant => constant(text).map(push).ok_or(&A_CONSTANT),
            Self::Real => lines::real(text).map(Content::Real).map(push).ok_or(&A_REAL),
            Self::Offset => whole(i32, text).map(Content::Integer).map(push).ok_or(&AN_INTEGER),
            Self::Return => whole(separated_pair(level, comma, u32), text)
                .map(|(base, count)| Instruction::Return(base, count))
                .ok_or(&A_LEVEL_AND_COUNT),
        }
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

pub(super) fn character(text: &str) -> Parsed<'_, i32> {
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
