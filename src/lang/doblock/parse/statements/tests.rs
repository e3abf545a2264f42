//! Decision while-after-do, against a search of every parse that the grammar has.

use crate::diagnostic::Reporter;
use crate::lang::Context;
use crate::lang::doblock::LANGUAGE;
use crate::lang::doblock::syntax::{Statement, StatementKind};
use crate::source::Source;

/// One letter for each fragment. No `endwhile` is in a `while`'s column, so layout says nothing.
const FRAGMENTS: [(u8, &str); 5] = [
    (b'd', "do"),
    (b'c', "goback"),
    (b'w', "while (1)"),
    (b'e', " endwhile"),
    (b't', "for 1 times"),
];

/// A tree in brackets, and the fragments after it.
type Parse<'fragments> = (String, &'fragments [u8]);

fn statement_parses(fragments: &[u8]) -> Vec<Parse<'_>> {
    match fragments {
        [b'c', rest @ ..] => vec![("c".to_owned(), rest)],
        [b'w', rest @ ..] => list_parses(rest)
            .into_iter()
            .filter_map(|(body, rest)| Some((format!("[{body}]"), rest.strip_prefix(b"e")?)))
            .collect(),
        [b'd', rest @ ..] => {
            let mut parses = Vec::new();
            for (body, rest) in statement_parses(rest) {
                // Decision nearest-do: a `do` takes no clause that one inside it lacks.
                if let ([b'w' | b't', after @ ..], false) = (rest, body.ends_with(')')) {
                    parses.push((format!("({body})+"), after));
                }
                parses.push((format!("({body})"), rest));
            }
            parses
        }
        _ => Vec::new(),
    }
}

fn list_parses(fragments: &[u8]) -> Vec<Parse<'_>> {
    let longer = statement_parses(fragments).into_iter().flat_map(|(first, rest)| {
        list_parses(rest).into_iter().map(move |(others, rest)| (format!("{first}{others}"), rest))
    });
    longer.chain([(String::new(), fragments)]).collect()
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
    let file = crate::lang::doblock::parse(&context);
    match context.finish().errors.first() {
        Some(error) => Err(error.code.id),
        None => Ok(shape(&file.definitions[0].statements)),
    }
}

/// A random list of statements that has at least one parse.
fn write_statements(random: &mut fastrand::Rng, depth: usize, fragments: &mut Vec<u8>) {
    for _ in 0..random.usize(0..=3) {
        let dos = if depth == 0 { 0 } else { random.usize(0..=2) };
        fragments.extend(std::iter::repeat_n(b'd', dos));
        if depth > 0 && random.u8(0..3) == 0 {
            fragments.push(b'w');
            write_statements(random, depth - 1, fragments);
            fragments.push(b'e');
        } else {
            fragments.push(b'c');
        }
        fragments.extend((0..random.usize(0..=dos)).map(|_| b"wwwt"[random.usize(0..4)]));
    }
}

#[test]
fn the_only_parse_is_taken_and_several_are_an_error() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..40_000 {
        let mut fragments = Vec::new();
        write_statements(&mut random, 3, &mut fragments);
        if random.bool() && !fragments.is_empty() {
            fragments.remove(random.usize(..fragments.len()));
        }
        if fragments.len() > 18 {
            continue;
        }
        let lines: Vec<_> = fragments
            .iter()
            .filter_map(|letter| FRAGMENTS.iter().find(|fragment| fragment.0 == *letter))
            .map(|fragment| fragment.1)
            .collect();
        let parses: Vec<_> =
            list_parses(&fragments).into_iter().filter(|(_, rest)| rest.is_empty()).collect();
        let outcome = parsed(&lines.join("\n"));
        match &parses[..] {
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
