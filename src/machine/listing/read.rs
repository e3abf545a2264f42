//! Reads a listing: `(number, instruction, operand)` on each line, or less than that.

use nom::bytes::complete::{take_till1, take_while, take_while1};
use nom::character::complete::{char, digit1};
use nom::combinator::{opt, recognize, rest};
use nom::sequence::terminated;
use nom::{IResult, Parser};

use super::{Category, Instruction, Literal, numbering};
use crate::ast::{Arithmetic, Comparison};
use crate::diagnostic::{Diagnostic, Phrase, Reporter};
use crate::machine::Notation;
use crate::machine::advice::operands::{self, Misuse};
use crate::machine::advice::spelling::Vocabulary;
use crate::machine::lines::{self, Line, Written};
use crate::machine::messages::*;
use crate::source::Source;

pub(in crate::machine) const NAMES: &[&str] = &[
    "ALI", "ALR", "ALS", "ALB", "LDI", "LDR", "LDS", "LDB", "LDV", "STR", "STC", "ADD", "SUB",
    "MUL", "DIV", "DVI", "MOD", "POW", "AND", "OR", "NOT", "EQL", "DIF", "SMR", "BGR", "SME",
    "BGE", "JMP", "JMF", "JMT", "STP", "REA", "WRT",
];
/// A name near one of these may be a team's own for #44, #45 or #47, and not a misspelling.
const NEVER_GUESSED: [&str; 4] = ["DIV", "DVI", "MOD", "POW"];

static VOCABULARY: Vocabulary = Vocabulary {
    names: || NAMES.to_vec(),
    synonyms: &[
        ("LDV", &["LOAD", "LD"]),
        ("STR", &["STOR", "STORE"]),
        ("MUL", &["MULT"]),
        ("EQL", &["EQ", "EQU"]),
        ("DIF", &["NE", "NEQ", "DIFF"]),
        ("SMR", &["LT", "LSS"]),
        ("BGR", &["GT", "GTR"]),
        ("SME", &["LE", "LEQ", "LTE"]),
        ("BGE", &["GE", "GEQ", "GTE"]),
        ("JMP", &["GOTO", "JUMP"]),
        ("JMF", &["GOFALSE", "JZ", "JF", "JMPF"]),
        ("JMT", &["GOTRUE", "JNZ", "JT", "JMPT"]),
        ("STP", &["HALT", "STOP", "END"]),
        ("REA", &["READ", "GET"]),
        ("WRT", &["WRITE", "PRINT", "PUT"]),
    ],
    gaps: &[],
};

/// A line in its parts, each a slice of it.
struct Entry<'source> {
    line: Line<'source>,
    number: Option<&'source str>,
    name: &'source str,
    separator: &'source str,
    operand: &'source str,
}

pub(in crate::machine) fn read(
    source: &Source,
    notation: &Notation,
    reporter: &Reporter,
) -> Written<Instruction> {
    let has_tuples = lines::of(source).next().is_some_and(|first| first.text.starts_with('('));
    let opening = lines::of(source).next().and_then(|first| Entry::new(first, has_tuples));
    let first = u32::from(opening.and_then(|entry| entry.number()) != Some(0));
    // After a wrong number, the next may follow either it or the count. Both are accepted, so
    // that one mistake gives one error.
    let mut previous = None;
    let numbered = lines::of(source).zip(first..).take_while(|_| !reporter.is_full());
    let read = numbered.filter_map(|(line, due)| {
        let Some(entry) = Entry::new(line, has_tuples) else {
            reporter.report(NOT_A_TRIPLE.at(line.span));
            return None;
        };
        let follows = |found: u32| found == due || previous == Some(found.wrapping_sub(1));
        if let Some(found) = entry.number.filter(|_| !entry.number().is_some_and(follows)) {
            let error = OUT_OF_SEQUENCE.at(line.span).with("found", found);
            reporter.report(error.with("expected", due));
        }
        previous = entry.number();
        let instruction = entry.instruction(notation).map_err(|error| reporter.report(*error));
        Some((instruction.ok()?, line.span, line.span_of(entry.name)))
    });
    let mut code: Written<_> = read.collect();
    if reporter.error_count() == 0 {
        resolve_jumps(&mut code, first, notation, reporter);
    }
    code
}

/// Makes every jump count from 1. `usual` is the number of the first line.
fn resolve_jumps(
    code: &mut Written<Instruction>,
    usual: u32,
    notation: &Notation,
    reporter: &Reporter,
) {
    let first =
        notation.jumps_from.unwrap_or_else(|| numbering::first_number(&code.instructions, usual));
    let (last, mut must_warn) = (
        (code.instructions.len() as u32 + first).saturating_sub(1),
        first != usual && notation.jumps_from.is_none(),
    );
    for (instruction, &span) in code.instructions.iter_mut().zip(&code.spans) {
        let (Instruction::Jump(target) | Instruction::JumpIf(_, target)) = instruction else {
            continue;
        };
        if std::mem::take(&mut must_warn) {
            reporter.report(JUMPS_COUNT_FROM.at(span).with("first", first).hint(&SAY_JUMPS_FROM));
        }
        if (first..=last).contains(target) {
            *target = *target + 1 - first;
        } else {
            let error = MISSING_TARGET.at(span).with("target", *target);
            reporter.report(error.with("first", first).with("last", last));
        }
    }
}

impl<'source> Entry<'source> {
    fn new(line: Line<'source>, is_tuple: bool) -> Option<Self> {
        let text = match is_tuple {
            true => line.text.strip_prefix('(')?.strip_suffix(')')?.trim(),
            false => line.text,
        };
        let space = || take_while(char::is_whitespace);
        let ends_name = |next: char| next == ',' || next.is_whitespace();
        let after_number = take_while1(|next: char| next.is_whitespace() || ",:.-".contains(next));
        let separator = recognize((space(), opt(char(',')), space()));
        let parsed: IResult<_, _, ()> =
            (opt(terminated(digit1, after_number)), take_till1(ends_name), separator, rest)
                .parse(text);
        let (_, (number, name, separator, operand)) = parsed.ok()?;
        Some(Self { line, number, name, separator, operand })
    }

    fn number(&self) -> Option<u32> {
        self.number?.parse().ok()
    }

    fn instruction(&self, notation: &Notation) -> Result<Instruction, Box<Diagnostic>> {
        let Self { line, operand, .. } = *self;
        let (name, name_span) = (notation.translate(self.name), line.span_of(self.name));
        let Some((instruction, expected)) = decode(&name, operand) else {
            let is_guess =
                |name: &str, operand: &str| !NEVER_GUESSED.contains(&name) && takes(name, operand);
            let error = VOCABULARY.unknown((self.name, name_span), operand, is_guess);
            let may_be_own = error.fix.is_none() && takes("POW", operand);
            return Err(Box::new(if may_be_own { error.hint(&NAME_YOUR_OWN) } else { error }));
        };
        instruction.ok_or_else(|| {
            let error =
                BAD_OPERAND.at(line.span).with("name", self.name).with("expected", expected);
            let misuse = Misuse { name: &name, operand, span: name_span.to(line.span_of(operand)) };
            Box::new(operands::of_listing(error, misuse, self.separator, takes))
        })
    }
}

/// Whether a compiler could mean this instruction with this operand.
fn takes(name: &str, operand: &str) -> bool {
    use Instruction::*;
    let instruction = decode(name, operand).and_then(|(instruction, _)| instruction);
    !matches!(
        instruction,
        None | Some(
            Load(..1) | Store(..1) | StoreLast(0) | Allocate(_, 0) | Jump(0) | JumpIf(_, 0)
        )
    ) && (name != "LDS" || operand.starts_with(['"', '\'']))
}

/// For a known name: the instruction if the operand suits it, and the operand that would.
fn decode(name: &str, operand: &str) -> Option<(Option<Instruction>, &'static Phrase)> {
    use Instruction::*;
    let (integer, count) = (operand.parse::<i32>().ok(), operand.parse::<u32>().ok());
    let has_none = operand.is_empty() || integer == Some(0);
    let bare = |instruction| (has_none.then_some(instruction), &ZERO_OPERAND);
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
