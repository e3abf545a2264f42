//! Reads a listing: `(number, instruction, operand)` on each line.

use nom::bytes::complete::{take_till1, take_while};
use nom::character::complete::{char, digit1};
use nom::combinator::rest;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::{Category, Instruction, Literal};
use crate::ast::{Arithmetic, Comparison};
use crate::diagnostic::{Diagnostic, Phrase, Reporter};
use crate::machine::lines::{self, Line};
use crate::machine::messages::*;
use crate::source::{Source, Span};

const NAMES: &[&str] = &[
    "ALI", "ALR", "ALS", "ALB", "LDI", "LDR", "LDS", "LDB", "LDV", "STR", "STC", "ADD", "SUB",
    "MUL", "DIV", "DVI", "MOD", "POW", "AND", "OR", "NOT", "EQL", "DIF", "SMR", "BGR", "SME",
    "BGE", "JMP", "JMF", "JMT", "STP", "REA", "WRT",
];

/// The instructions, and where each is written.
pub(in crate::machine) fn read(
    source: &Source,
    reporter: &Reporter,
) -> (Vec<Instruction>, Vec<Span>) {
    let last = lines::of(source).count();
    // After one number is wrong the rest may follow it or the count: one slip, one error.
    let mut previous = 0_usize;
    let numbered = lines::of(source).zip(1..).take_while(|_| !reporter.is_full());
    let read = numbered.filter_map(|(line, due)| {
        let Some((number, name, operand)) = triple(line.text) else {
            reporter.report(NOT_A_TRIPLE.at(line.span));
            return None;
        };
        let found = number.parse().unwrap_or(usize::MAX);
        if found != due && (due == 1 || Some(found) != previous.checked_add(1)) {
            reporter
                .report(OUT_OF_SEQUENCE.at(line.span).with("found", number).with("expected", due));
        }
        previous = found;
        let instruction = instruction(line, name, operand, last);
        Some((instruction.map_err(|error| reporter.report(*error)).ok()?, line.span))
    });
    read.unzip()
}

fn triple(text: &str) -> Option<(&str, &str, &str)> {
    let space = || take_while(char::is_whitespace);
    let mark = |mark| delimited(space(), char(mark), space());
    let name = take_till1(|character: char| character == ',' || character.is_whitespace());
    let parsed: IResult<_, _, ()> =
        (preceded(mark('('), digit1), preceded(mark(','), name), preceded(mark(','), rest))
            .parse(text);
    let (_, (number, name, operand)) = parsed.ok()?;
    Some((number, name, operand.strip_suffix(')')?.trim_end()))
}

fn instruction(
    line: Line,
    name: &str,
    operand: &str,
    last: usize,
) -> Result<Instruction, Box<Diagnostic>> {
    let (instruction, expected) = decode(&name.to_ascii_uppercase(), operand)
        .ok_or_else(|| lines::unknown_instruction(name, line.span, NAMES))?;
    match instruction {
        None => Err(BAD_OPERAND.at(line.span).with("name", name).with("expected", expected).into()),
        Some(Instruction::Jump(target) | Instruction::JumpIf(_, target))
            if !(1..=last).contains(&(target as usize)) =>
        {
            Err(MISSING_TARGET.at(line.span).with("target", target).with("last", last).into())
        }
        Some(instruction) => Ok(instruction),
    }
}

/// For a known name: the instruction if the operand suits it, and the operand that would.
fn decode(name: &str, operand: &str) -> Option<(Option<Instruction>, &'static Phrase)> {
    use Instruction::*;
    let (integer, count) = (operand.parse::<i32>().ok(), operand.parse::<u32>().ok());
    let bare = |instruction| ((integer == Some(0)).then_some(instruction), &ZERO_OPERAND);
    let allocate = |zero| (count.map(|count| Allocate(zero, count)), &A_COUNT);
    let jump_if = |truth| (count.map(|target| JumpIf(truth, target)), &A_TARGET);
    Some(match name {
        "ALI" => allocate(Literal::Natural(0)),
        "ALR" => allocate(Literal::Real(0.0)),
        "ALS" => allocate(Literal::Text("".into())),
        "ALB" => allocate(Literal::Boolean(false)),
        "LDI" => (integer.map(Literal::Natural).map(Push), &AN_INTEGER),
        "LDR" => (lines::real(operand).map(Literal::Real).map(Push), &A_REAL),
        "LDS" => (Some(Push(Literal::Text(unquoted(operand).into()))), &A_STRING),
        "LDB" => (
            operand.to_ascii_lowercase().parse().ok().map(Literal::Boolean).map(Push),
            &TRUE_OR_FALSE,
        ),
        "LDV" => (integer.map(Load), &AN_ADDRESS),
        "STR" => (integer.map(Store), &AN_ADDRESS),
        "STC" => (count.map(StoreLast), &A_COUNT),
        "ADD" => bare(Arithmetic(self::Arithmetic::Add)),
        "SUB" => bare(Arithmetic(self::Arithmetic::Subtract)),
        "MUL" => bare(Arithmetic(self::Arithmetic::Multiply)),
        "DIV" => bare(Arithmetic(self::Arithmetic::CheckedDivide)),
        "DVI" => bare(Arithmetic(self::Arithmetic::Divide)),
        "MOD" => bare(Arithmetic(self::Arithmetic::Remainder)),
        "POW" => bare(Arithmetic(self::Arithmetic::Power)),
        "EQL" => bare(Compare(Comparison::Equal)),
        "DIF" => bare(Compare(Comparison::NotEqual)),
        "SMR" => bare(Compare(Comparison::Less)),
        "BGR" => bare(Compare(Comparison::Greater)),
        "SME" => bare(Compare(Comparison::LessOrEqual)),
        "BGE" => bare(Compare(Comparison::GreaterOrEqual)),
        "AND" => bare(And),
        "OR" => bare(Or),
        "NOT" => bare(Not),
        "JMP" => (count.map(Jump), &A_TARGET),
        "JMF" => jump_if(false),
        "JMT" => jump_if(true),
        "STP" => bare(Stop),
        "REA" => {
            let mut categories = [Category::Natural, Category::Real, Category::Text].into_iter();
            (categories.find(|&category| integer == Some(category as i32)).map(Read), &A_CATEGORY)
        }
        "WRT" => bare(Write),
        _ => return None,
    })
}

/// A string may come in either kind of quotes, with that quote escaped, or in none.
fn unquoted(operand: &str) -> String {
    let inside = |quote: &str| {
        let text = operand.strip_prefix(quote)?.strip_suffix(quote)?;
        Some(text.replace(&format!("\\{quote}"), quote))
    };
    inside("\"").or_else(|| inside("'")).unwrap_or_else(|| operand.to_owned())
}
