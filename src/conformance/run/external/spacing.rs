//! Forgiving white space that an implementation writes after a number, since no specification
//! says that there is none.

use std::mem;

use crate::ast::{Block, Constant, Expression, OutputFormat, Statement, StatementKind, Type};
use crate::conformance::run::reference::Reference;
use crate::engine::Engine;
use crate::suite::case::Case;

/// Written after each number, to find where it ends. No program is likely to write it too.
const MARK: &str = "\0\u{1}end of number\0";

/// `output` without the extra white space, as far as it agrees with what the case expects.
pub(super) fn forgive(output: &[u8], case: &Case, reference: Reference) -> Vec<u8> {
    let expected = &case.header.expected.output;
    if !output.iter().any(u8::is_ascii_whitespace) || output == expected {
        return output.to_vec();
    }
    without_extra_space(output, expected, &ends_of_numbers(case, reference).unwrap_or_default())
}

fn without_extra_space(mut output: &[u8], expected: &[u8], ends: &[usize]) -> Vec<u8> {
    let mut agreed = 0;
    for &end in ends {
        let Some(rest) = output.strip_prefix(&expected[agreed..end]) else { break };
        // White space that the program itself writes next is still due.
        let (written, due) = (leading_space(rest), leading_space(&expected[end..]));
        let extra = written.strip_suffix(due).map_or(0, <[u8]>::len);
        (output, agreed) = (&rest[extra..], end);
    }
    [&expected[..agreed], output].concat()
}

fn leading_space(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len() - bytes.trim_ascii_start().len()]
}

/// Offsets in the expected output, which alone cannot tell `12` from `1` and then `2`. Without
/// a front end, each run of digits is taken for one number.
fn ends_of_numbers(case: &Case, reference: Reference) -> Option<Vec<usize>> {
    let Some(front_end) = case.language.front_end() else {
        let expected = &case.header.expected.output;
        let is_digit = |index: usize| expected.get(index).is_some_and(u8::is_ascii_digit);
        return Some(
            (1..=expected.len()).filter(|&end| is_digit(end - 1) && !is_digit(end)).collect(),
        );
    };
    let mut program = front_end.accept(&case.source)?;
    program.procedures.iter_mut().for_each(|procedure| mark_numbers(&mut procedure.body));
    let (_, marked) = reference.on_console(&case.header.input, |mut console| {
        let finished = Engine::Interp.run(&program, &mut console);
        console.finish(finished)
    });
    let (mut rest, mut output, mut ends) = (marked.as_slice(), Vec::new(), Vec::new());
    while let Some((&byte, after)) = rest.split_first() {
        if let Some(after_mark) = rest.strip_prefix(MARK.as_bytes()) {
            ends.push(output.len());
            rest = after_mark;
        } else {
            output.push(byte);
            rest = after;
        }
    }
    (output == case.header.expected.output).then_some(ends)
}

fn mark_numbers(block: &mut Block) {
    use OutputFormat::{Decimal, Shortest, SixDecimals, Text};
    for mut statement in mem::take(block) {
        let span = statement.span;
        match &mut statement.kind {
            StatementKind::If { arms, otherwise } => {
                arms.iter_mut().for_each(|arm| mark_numbers(&mut arm.body));
                mark_numbers(otherwise);
            }
            StatementKind::While { body, .. }
            | StatementKind::Repeat { body, .. }
            | StatementKind::Times { body, .. } => mark_numbers(body),
            StatementKind::Count(count) => mark_numbers(&mut count.body),
            _ => {}
        }
        let writes_number = matches!(
            statement.kind,
            StatementKind::Write { format: Decimal | SixDecimals | Shortest, .. }
        );
        block.push(statement);
        if writes_number {
            let value = Expression::constant(Constant::Text(MARK.into()), Type::Text, span);
            block.push(Statement { kind: StatementKind::Write { value, format: Text }, span });
        }
    }
}

#[test]
fn only_space_that_follows_a_whole_number_is_forgiven() {
    // The program writes 12, 3, a space and `a`.
    let agrees = |output: &[u8]| without_extra_space(output, b"123 a", &[2, 3]) == b"123 a";
    assert!(agrees(b"123 a") && agrees(b"12\n3\n a") && agrees(b"12 3  a"));
    assert!(!agrees(b"1 23 a") && !agrees(b"12\n3\na") && !agrees(b"123 a\n"));
}
