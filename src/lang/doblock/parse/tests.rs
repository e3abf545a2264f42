//! Decision while-after-do, against a search of every reading that the grammar has.

use crate::diagnostic::Reporter;
use crate::lang::Context;
use crate::lang::doblock::LANGUAGE;
use crate::lang::doblock::syntax::{Statement, StatementKind};
use crate::source::Source;

/// One letter for each part. No `endwhile` is in a `while`'s column, so layout says nothing.
const PARTS: [(u8, &str); 5] = [
    (b'd', "do"),
    (b'c', "goback"),
    (b'w', "while (1)"),
    (b'e', " endwhile"),
    (b't', "for 1 times"),
];

/// A tree in brackets, and the parts after it.
type Reading<'parts> = (String, &'parts [u8]);

fn statement_readings(parts: &[u8]) -> Vec<Reading<'_>> {
    match parts {
        [b'c', rest @ ..] => vec![("c".to_owned(), rest)],
        [b'w', rest @ ..] => list_readings(rest)
            .into_iter()
            .filter_map(|(body, rest)| Some((format!("[{body}]"), rest.strip_prefix(b"e")?)))
            .collect(),
        [b'd', rest @ ..] => {
            let mut readings = Vec::new();
            for (body, rest) in statement_readings(rest) {
                // Decision nearest-do: a `do` takes no clause that one inside it lacks.
                if let ([b'w' | b't', after @ ..], false) = (rest, body.ends_with(')')) {
                    readings.push((format!("({body})+"), after));
                }
                readings.push((format!("({body})"), rest));
            }
            readings
        }
        _ => Vec::new(),
    }
}

fn list_readings(parts: &[u8]) -> Vec<Reading<'_>> {
    let longer = statement_readings(parts).into_iter().flat_map(|(first, rest)| {
        list_readings(rest)
            .into_iter()
            .map(move |(others, rest)| (format!("{first}{others}"), rest))
    });
    longer.chain([(String::new(), parts)]).collect()
}

fn shape(statements: &[Statement]) -> String {
    let one = |statement: &Statement| match &statement.kind {
        StatementKind::Do { body, clause } => format!(
            "({}){}",
            shape(std::slice::from_ref(body)),
            if clause.is_some() { "+" } else { "" }
        ),
        StatementKind::While { body, .. } => format!("[{}]", shape(body)),
        _ => "c".to_owned(),
    };
    statements.iter().map(one).collect()
}

/// The shape of the block with these statements, or the code of its first error.
fn parsed(statements: &str) -> Result<String, &'static str> {
    let source =
        Source::decode("", format!("block main\n{statements}\nendblock").as_bytes()).unwrap();
    let reporter = Reporter::default();
    let lexed = LANGUAGE.lexicon.scan(source.text(), &reporter);
    let context = Context::new(&source, &lexed, reporter);
    let file = super::file(&context);
    match context.finish().diagnostics.iter().find(|found| found.is_error()) {
        Some(error) => Err(error.code.id),
        None => Ok(shape(&file.definitions[0].statements)),
    }
}

/// A random list of statements that has at least one reading.
fn write_statements(random: &mut fastrand::Rng, depth: usize, parts: &mut Vec<u8>) {
    for _ in 0..random.usize(0..=3) {
        let dos = if depth == 0 { 0 } else { random.usize(0..=2) };
        parts.extend(std::iter::repeat_n(b'd', dos));
        if depth > 0 && random.u8(0..3) == 0 {
            parts.push(b'w');
            write_statements(random, depth - 1, parts);
            parts.push(b'e');
        } else {
            parts.push(b'c');
        }
        parts.extend((0..random.usize(0..=dos)).map(|_| b"wwwt"[random.usize(0..4)]));
    }
}

#[test]
fn the_only_reading_is_taken_and_several_are_an_error() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..40_000 {
        let mut parts = Vec::new();
        write_statements(&mut random, 3, &mut parts);
        if random.bool() && !parts.is_empty() {
            parts.remove(random.usize(..parts.len()));
        }
        if parts.len() > 18 {
            continue;
        }
        let lines: Vec<_> = parts
            .iter()
            .filter_map(|letter| PARTS.iter().find(|part| part.0 == *letter))
            .map(|part| part.1)
            .collect();
        let readings: Vec<_> =
            list_readings(&parts).into_iter().filter(|(_, rest)| rest.is_empty()).collect();
        let outcome = parsed(&lines.join("\n"));
        match &readings[..] {
            [] => assert!(outcome.is_err(), "{lines:?}"),
            [(only, _)] => assert_eq!(outcome.as_ref(), Ok(only), "{lines:?}"),
            _ => assert_eq!(outcome, Err("E0241"), "{lines:?}"),
        }
    }
}

#[test]
fn a_while_on_the_line_where_the_body_ends_is_a_clause() {
    assert_eq!(
        parsed("do goback while (1)\ndo goback\nwhile (1) goback endwhile").unwrap(),
        "(c)+(c)[c]"
    );
    // The first must be a loop, which does not keep the rule from the second.
    let forced_then_free =
        "do goback while (1) endwhile\ndo goback while (1)\ndo goback\nwhile (1) endwhile";
    assert_eq!(parsed(forced_then_free).unwrap(), "(c)[](c)+(c)[]");
    assert_eq!(parsed("do goback while (1) do goback while (1) endwhile"), Err("E0241"));
}

#[test]
fn layout_decides_what_is_left() {
    assert_eq!(
        parsed("do goback\nwhile (1)\n  do goback\n  while (1)\nendwhile").unwrap(),
        "(c)[(c)+]"
    );
    assert_eq!(
        parsed("do goback\nwhile (1)\ndo goback\nwhile (1)\n\tgoback\nendwhile").unwrap(),
        "(c)+(c)[c]"
    );
    // An aligned pair also settles what is inside it, and so what comes after.
    let inside =
        "while (1)\n  do goback\n  while (1)\nendwhile\ndo goback\nwhile (1) goback endwhile";
    assert_eq!(parsed(inside).unwrap(), "[(c)+](c)[c]");
}
