//! The layout by example, and the properties that hold for every program.

use std::fs;
use std::path::Path;

use fastrand::Rng;

use super::*;
use crate::ast::MAX_NESTING;
use crate::diagnostic::Phase;
use crate::lang::shared::lex::Token;

const GENERATED_PROGRAMS: u64 = 20;

fn source(text: &str) -> Source {
    Source::decode("test.dbk", text.as_bytes()).unwrap()
}

fn formatted(text: &str) -> String {
    format(&source(text)).unwrap_or_else(|refusal| panic!("{refusal:?}\n{text}"))
}

#[track_caller]
fn assert_layout(text: &str, expected: &str) {
    assert_eq!(formatted(text), expected);
    assert_eq!(formatted(expected), expected);
}

/// Formats statements as the body of `main`.
#[track_caller]
fn assert_body(statements: &str, lines: &[&str]) {
    let body: String =
        lines.iter().map(|line| format!("  {line}").trim_end().to_owned() + "\n").collect();
    assert_layout(
        &format!("block main\n{statements}\nendblock"),
        &format!("block main\n{body}endblock\n"),
    );
}

#[test]
fn sections_are_a_blank_line_apart() {
    assert_layout(
        "const int N=2 int v [ N ]={ 1,2 },w block P with & int,int [ ] block Q block main \
         int a do P with a,v endblock block P with int a,int b [ N ] goback endblock block Q endblock",
        "const int N = 2\nint v[N] = {1, 2}, w\n\nblock P with &int, int[]\nblock Q\n\n\
         block main\n  int a\n\n  do P with a, v\nendblock\n\n\
         block P with int a, int b[N]\n  goback\nendblock\n\nblock Q\nendblock\n",
    );
}

#[test]
fn signs_cling_and_operators_do_not() {
    assert_body(
        "a=- b*( - c-1 )- - d v [ i ] [ j ]=! ( a<b )&&! ! c a=- - a do a=1 varying i from - 1 to+n",
        &[
            "a = -b * (-c - 1) - -d",
            "v[i][j] = !(a < b) && !!c",
            "a = - -a",
            "do a = 1 varying i from -1 to +n",
        ],
    );
}

#[test]
fn a_clause_ends_its_body_and_a_loop_starts_a_line() {
    assert_body(
        "do a = 1\nwhile (a) do b = 1 while (b) c = 1 endwhile",
        &["do a = 1", "while (a)", "  do b = 1 while (b)", "  c = 1", "endwhile"],
    );
    // Only the columns tell this one from the last.
    assert_body(
        "do a = 1\n  while (a)\ndo b = 1\nwhile (b)\n  c = 1\nendwhile",
        &["do a = 1 while (a)", "do b = 1", "while (b)", "  c = 1", "endwhile"],
    );
    assert_body(
        "do a = 1 while (a) b = 1 endwhile",
        &["do a = 1", "while (a)", "  b = 1", "endwhile"],
    );
    assert_body(
        "do do if (a) b = 1 else endif\nwhile (c)\nfor 2 times",
        &["do do if (a)", "  b = 1", "else", "endif while (c) for 2 times"],
    );
    assert_body("do while (a) endwhile\nwhile (b)", &["do", "  while (a)", "  endwhile while (b)"]);
}

#[test]
fn a_comment_never_parts_a_clause_from_its_body() {
    assert_body(
        "do a = 1 // one\n// two\nwhile (a) // three\nb = 1",
        &["do a = 1 while (a)  // one", "// two", "// three", "b = 1"],
    );
}

#[test]
fn comments_keep_their_place() {
    assert_body(
        "\n\nif (a && // why\nb) // then\n\n\n// first\nc = 1   \n\n\n\nc = 2\n// last \n\nendif",
        &[
            "if (a &&  // why",
            "    b)  // then",
            "  // first",
            "  c = 1",
            "",
            "  c = 2",
            "  // last",
            "endif",
        ],
    );
    assert_layout(
        "\n// a\n\n\n// b\nblock main endblock//c\n\n\n//d",
        "// a\n\n// b\nblock main\nendblock  //c\n\n//d\n",
    );
}

#[test]
fn a_list_keeps_its_rows() {
    assert_body(
        "int m[2][2] = {1, 2, // top\n 3, 4}, n",
        &["int m[2][2] = {", "  1, 2,  // top", "  3, 4", "}, n"],
    );
}

#[test]
fn the_deepest_nesting_is_indented_only_so_far() {
    let depth = MAX_NESTING - 1;
    let text =
        format!("block main {} {} endblock", "if (1) ".repeat(depth), "endif ".repeat(depth));
    let widest = formatted(&text).lines().map(str::len).max();
    assert_eq!(widest, Some(2 * print::MAX_LEVEL + "if (1)".len()));
}

#[test]
fn every_suite_case_that_parses_keeps_its_tree_and_its_header() {
    let cases = suite_cases();
    assert!(cases.len() > 300);
    for (seed, case) in cases.iter().enumerate() {
        if let Err(Refusal::Errors(errors)) = format(case) {
            assert!(errors.iter().any(|error| error.code.phase() < Phase::Check), "{errors:?}");
            continue;
        }
        let header = |text: &str| text.split("\n\n").next().map(str::to_owned);
        assert_eq!(header(&formatted(case.text())), header(case.text()));
        stack::with_room(|| assert_properties(case.text(), &mut Rng::with_seed(seed as u64)));
    }
}

#[test]
fn generated_programs_keep_their_trees() {
    for seed in 0..GENERATED_PROGRAMS {
        let (text, _) = crate::difftest::program(seed, false);
        stack::with_room(|| assert_properties(&text, &mut Rng::with_seed(seed)));
    }
}

#[test]
fn any_nest_of_dos_and_whiles_gets_one_reading() {
    stack::with_room(|| {
        for seed in 0..80 {
            let random = &mut Rng::with_seed(seed);
            let statements: String = (0..4).map(|_| tangle(random, 4)).collect();
            assert_properties(&format!("block main int n {statements} endblock"), random);
        }
    });
}

/// A statement with as many `while`s after `do`s as can be.
fn tangle(random: &mut Rng, depth: usize) -> String {
    let (kind, count) = (if depth == 0 { 0 } else { random.usize(..7) }, random.usize(..3));
    let mut inner = |count| (0..count).map(|_| tangle(random, depth - 1)).collect::<String>();
    match kind {
        0 => "\nn = 1".to_owned(),
        1 => format!("\ndo {}", inner(1)),
        2 | 3 => format!("\ndo {} while (n > {depth})", inner(1)),
        4 => format!("\ndo {} for {depth} times", inner(1)),
        5 => format!("\nwhile (n < {depth}) {} endwhile", inner(count)),
        _ => format!("\nif (n) {} else {} endif", inner(count), inner(1)),
    }
}

fn suite_cases() -> Vec<Source> {
    let entries = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("spec-tests/doblock");
    let mut files: Vec<_> =
        entries(&suite).flat_map(|clause| entries(&clause).collect::<Vec<_>>()).collect();
    files.sort();
    let read = |file: &Path| Source::decode(&file.to_string_lossy(), &fs::read(file).unwrap());
    files.iter().map(|file| read(file).unwrap()).collect()
}

fn assert_properties(text: &str, random: &mut Rng) {
    let canonical = assert_stable(text);

    // Any layout at all, with comments anywhere. This may read as another program, or as none.
    let gaps = [" ", " ", "\t", "\n", "\n   ", "\n\n\n", " // a \n", "\n//b\n\n// c\n"];
    let scrambled = laid_out(text, |_| gaps[random.usize(..gaps.len())]);
    if !matches!(format(&source(&scrambled)), Err(Refusal::Errors(_))) {
        assert_stable(&scrambled);
    }

    // What the author does not decide makes no difference.
    let mut plain = |free: &[&'static str]| {
        formatted(&laid_out(&canonical, |token| match token.text {
            "while" if token.starts_line => "\n",
            _ if token.is("while") || token.is_literal() => " ",
            _ => free[random.usize(..free.len())],
        }))
    };
    assert_eq!(plain(&[" "]), plain(&[" ", "   ", "\t", "\n", "\n     "]));
}

fn assert_stable(text: &str) -> String {
    let once = formatted(text);
    assert_eq!(formatted(&once), once, "{text}");
    assert_eq!(tree_without_spans(&once), tree_without_spans(text), "{text}");
    once
}

/// The tokens alone, each after the gap chosen for it.
fn laid_out(text: &str, mut gap: impl FnMut(&Token) -> &'static str) -> String {
    let tokens = doblock::LANGUAGE.lexicon.opening(text, usize::MAX);
    tokens.iter().flat_map(|token| [gap(token), token.text]).collect()
}

fn tree_without_spans(text: &str) -> String {
    let tree = doblock::LANGUAGE.analyse(&source(text)).tree;
    let shown = format!("Span {{}}{tree:?}");
    shown.split("Span {").filter_map(|rest| Some(rest.split_once('}')?.1)).collect()
}
