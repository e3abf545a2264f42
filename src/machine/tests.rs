//! Both machines against the interpreter at the extremes, and against any text at all.

use proptest::prelude::*;

use super::{Cause, Code, Options, emit};
use crate::ast::{MAX_CELLS, Program};
use crate::engine::Engine;
use crate::lang::{Language, StackMachine};
use crate::runtime::{Console, MAX_CALLS, Trap};
use crate::source::Source;

fn source(text: &str) -> Source {
    Source::decode("test", text.as_bytes()).unwrap()
}

fn checked(language: &str, text: &str) -> Program {
    let analysis = Language::named(language).unwrap().analyse(&source(text));
    analysis.program().unwrap_or_else(|| panic!("{:?}", analysis.diagnostics)).clone()
}

fn capture<Ending>(run: impl FnOnce(&mut Console) -> Ending) -> (String, Ending) {
    let (mut input, mut output) = (&b"7\n2,5\nword\n"[..], Vec::new());
    let mut console = Console::new(&mut input, &mut output);
    let ending = run(&mut console);
    console.finish(Ok(())).unwrap();
    (String::from_utf8_lossy(&output).into_owned(), ending)
}

fn execute(code: &str) -> (String, Option<Cause>) {
    let code = Code::read(&source(code)).0.unwrap();
    capture(|console| code.run(console, Options::default()).err().map(|stop| stop.cause))
}

fn through_mp(text: &str) -> (String, Option<Cause>) {
    execute(&emit(&checked("doblock", text), StackMachine::Mp))
}

/// Each comparison of each pair, with either side in a variable or written out.
fn comparisons_agree(type_: &str, values: &[&str]) {
    let mut text = format!("block main\n{type_} a, b\nbool t\n");
    for (left, right) in
        values.iter().flat_map(|left| values.iter().map(move |right| (left, right)))
    {
        text += &format!("a = {left}\nb = {right}\n");
        for operator in ["<", "<=", ">", ">=", "==", "!="] {
            text += &format!("t = a {operator} b putint t t = !(a {operator} {right}) putint t\n");
            text += &format!("t = {left} {operator} b putint t\n");
        }
    }
    text += "endblock";
    let program = checked("doblock", &text);
    let (expected, ending) = capture(|console| Engine::Interp.run(&program, console));
    assert_eq!((ending, expected.len()), (Ok(()), 18 * values.len().pow(2)));
    assert_eq!(execute(&emit(&program, StackMachine::Mp)), (expected, None));
}

#[test]
fn ints_compare_rightly_where_subtraction_overflows() {
    comparisons_agree(
        "int",
        &["(-2147483647 - 1)", "(-2147483647)", "(-1)", "0", "1", "2", "2147483646", "2147483647"],
    );
}

#[test]
fn reals_compare_rightly_with_infinities_and_nan() {
    let (tiny, infinite) = (format!("0.{}5", "0".repeat(323)), format!("1{}.0", "0".repeat(309)));
    comparisons_agree(
        "real",
        &["(-1.0 / 0.0)", "(-0.0)", "0.0", &tiny, "1.5", &infinite, "(0.0 / 0.0)"],
    );
}

#[test]
fn every_index_out_of_range_fails() {
    let division = Some(Cause::Trap(Trap::DivisionByZero));
    for index in ["-2147483647 - 1", "-1", "1", "2147483647"] {
        let text = format!(
            "block P with int[] block main int v[1], w do P with v endblock block P with int a[9] a[{index}] = 1 endblock"
        );
        assert_eq!(through_mp(&text).1, division, "{index}");
    }
}

#[test]
fn the_limit_on_calls_falls_where_it_does_on_the_engines() {
    let nested = |calls| {
        through_mp(&format!(
            "int n, m = {calls} block P block main do P putint n endblock
             block P n = n + 1 if (n < m) do P endif endblock"
        ))
    };
    assert_eq!(nested(MAX_CALLS), (MAX_CALLS.to_string(), None));
    assert_eq!(nested(MAX_CALLS + 1), (String::new(), Some(Cause::Trap(Trap::TooManyCalls))));
}

#[test]
fn the_limit_on_data_falls_where_it_does_on_the_engines() {
    let with_locals = |cells| {
        through_mp(&format!(
            "int n block P block Q block main do P putint n endblock
             block P int a do Q for 1 times endblock block Q int v[{cells}] v[{cells} - 1] = 5 n = v[{cells} - 1] endblock"
        ))
    };
    assert_eq!(with_locals(MAX_CELLS - 2), ("5".to_owned(), None));
    assert_eq!(with_locals(MAX_CELLS - 1), (String::new(), Some(Cause::Trap(Trap::TooMuchData))));
}

#[test]
fn a_long_fill_takes_little_code() {
    let text = "char m[5000][4] = {\"a\", \"bc\"} block main int v[9000] = {1, 7}, n
                n = v[0] + v[8999] + m[0][1] + m[4999][1] + m[4999][2] putint n endblock";
    let code = emit(&checked("doblock", text), StackMachine::Mp);
    assert!(code.lines().count() < 80, "{code}");
    assert_eq!(execute(&code), ((1 + 7 + b'c').to_string(), None));
}

#[test]
fn a_listing_is_what_the_actions_prescribe() {
    let text = r#"program { define { not variable real is h, k 2.  char is s 'a "b"'.
        variable natural is n, v[3], m.  real is x.  boolean is b. }
        execute { get { v[2], x }.  set 10 - 3 - 2 to x, n.  set !(n > h) | true to b.
        verify b is false { put { s }. } is true { put { x, n }. }.
        verify b is false { put { 1.5 }. }.
        loop { set n % 2 to n. } while n != 0 is true.
        while false is true do { set (2 ** 3 %% 5) / 2 to x. }. } }"#;
    let expected = r#"ALR 2; LDR 2.0; STC 2; ALS 1; LDS "a \"b\""; STC 1; ALI 5; ALR 1; ALB 1;
        REA 1; STR 6; REA 2; STR 9; LDI 10; LDI 3; LDI 2; SUB 0; SUB 0; STR 9; STR 4;
        LDV 4; LDV 1; BGR 0; NOT 0; LDB TRUE; OR 0; STR 10;
        LDV 10; JMT 33; LDV 3; WRT 0; JMP 37; LDV 9; WRT 0; LDV 4; WRT 0;
        LDV 10; JMT 41; LDR 1.5; WRT 0;
        LDV 4; LDI 2; DVI 0; STR 4; LDV 4; LDI 0; DIF 0; JMT 41;
        LDB FALSE; JMF 60; LDI 2; LDI 3; POW 0; LDI 5; MOD 0; LDI 2; DIV 0; STR 9; JMP 49; STP 0"#;
    let numbered = expected.split(';').zip(1..);
    let expected: String = numbered
        .map(|(text, number)| format!("({number}, {})\n", text.trim().replacen(' ', ", ", 1)))
        .collect();
    let listing = emit(&checked("l2021", text), StackMachine::Listing);
    assert_eq!(listing, expected);
    assert_eq!(execute(&listing), ("9.0\n9\n".to_owned(), None));
}

#[test]
fn a_huge_array_in_a_listing_keeps_its_cells_apart() {
    let code = "(1, ALB, 1)\n(2, ALR, 134217727)\n(3, LDI, 4)\n(4, STR, 70000)\n(5, LDV, 70000)\n(6, WRT, 0)
        (7, LDV, 70256)\n(8, WRT, 0)\n(9, LDI, 3)\n(10, STC, 134147728)\n(11, WRT, 0)
        (12, LDV, 70000)\n(13, WRT, 0)\n(14, LDV, 1)\n(15, WRT, 0)\n(16, STP, 0)";
    assert_eq!(execute(code), ("4.0\n0.0\n3.0\n4.0\nfalse\n".to_owned(), None));
}

/// Whatever the text, each message has a span that it can be shown with.
fn survives(text: &str) {
    let Ok(source) = Source::decode("test", text.as_bytes()) else { return };
    let (code, mut diagnostics) = Code::read(&source);
    assert_eq!(code.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    if let Some(code) = code {
        let options = Options { max_steps: Some(60) };
        let (_, ending) =
            capture(|console| code.trace(console, options, &source, &mut std::io::sink()));
        diagnostics.extend(ending.err().map(|stop| *stop.diagnostic));
    }
    for diagnostic in diagnostics {
        assert!(diagnostic.render(&source, Default::default(), false).contains(diagnostic.code.id));
    }
}

const MP_LINE: &str = "INIP|HALT|POP|COPY|(ADD|SUB|MUL|DIV)F?|(GET|PUT)_[IFC]|(AMEM|DMEM|LOAD|STOR) [0-3]|AMEM 4000000000\
    |PUSH (-?[0-2]|-2147483648|2147483647|1\\.5|'[ -~]')|(LOADI?|STORI?|LDI) [01],-?[0-3]|(LDSTK|STSTK|INIPR) [01]\
    |RET [01],[0-2]|(GOTO|GOTRUE|GOFALSE|CALL) L";
const LISTING_LINE: &str = "(AL[IRSB]|LD[IRSV]|STR|STC), [0-3]|ALS, 600|LDI, -2147483648|LDB, TRUE|(JM[PFT]|REA), [1-3]\
    |(ADD|SUB|MUL|DIV|DVI|MOD|POW|AND|OR|NOT|EQL|DIF|SMR|BGE|WRT|STP), 0";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_is_read_or_refused(text in "(PUSH|LABEL|LOAD|\\(1,|LDS|[ \n\u{a0}',;#/\\\\()\"0-9.é-]|\\PC){0,24}") {
        survives(&text);
    }

    #[test]
    fn any_mp_runs_or_stops(lines in prop::collection::vec(MP_LINE, 0..16), label in 0..16_usize) {
        let (before, after) = lines.split_at(label.min(lines.len()));
        survives(&format!("AMEM 4\n{}\nLABEL L\n{}", before.join("\n"), after.join("\n")));
    }

    #[test]
    fn any_listing_runs_or_stops(lines in prop::collection::vec(LISTING_LINE, 2..16)) {
        let numbered = lines.iter().zip(2..).map(|(line, number)| format!("({number}, {line})\n"));
        survives(&format!("(1, ALI, 4)\n{}", numbered.collect::<String>()));
    }
}
