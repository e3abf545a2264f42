//! Each limit from both sides, through the library, on a test's ordinary thread.

use doblock::{Engine, Program};

/// The output, or the code of the first error. Both engines must give the same.
#[track_caller]
fn outcome(name: &str, source: &str) -> Result<String, &'static str> {
    let program = Program::compile(name, source.as_bytes())
        .map_err(|rejection| rejection.errors()[0].code())?;
    let [reference, fast] = [Engine::Interp, Engine::Vm].map(|engine| {
        let mut output = Vec::new();
        let ending = program.run(engine, &mut std::io::empty(), &mut output);
        (
            String::from_utf8(output).unwrap(),
            ending.map_err(|error| (error.code(), error.to_string())),
        )
    });
    assert_eq!(reference, fast);
    reference.1.map(|()| reference.0).map_err(|(code, _)| code)
}

/// Runs statements that may use `x`, and prints it.
#[track_caller]
fn doblock(statements: &str) -> Result<String, &'static str> {
    outcome("p.dbk", &format!("block main int x, v[1] v[0] = 0\n{statements}\nputint x endblock"))
}

fn wrapped(levels: usize, before: &str, inside: &str, after: &str) -> String {
    format!("{}{inside}{}", before.repeat(levels), after.repeat(levels))
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn doblock_nests_to_the_limit_and_no_further() {
    // What goes before the nesting, around each level and inside it, and the result.
    let table = [
        ("x = ", "(", "1", ")", "1"),
        ("x = ", "!", "7", "", "1"),
        ("x = ", "", "0", "+1", "1000"),
        ("x = ", "1+(", "0", ")", "1000"),
        ("x = ", "v[", "0", "]", "0"),
        ("", "do ", "x = 1", "", "1"),
        ("", "do ", "x = x + 1", " for 1 times", "1"),
        ("", "if (1) ", "x = 1", " endif", "1"),
        ("", "while (!x) ", "x = 1", " endwhile", "1"),
    ];
    for (start, before, inside, after, result) in table {
        let nested =
            |levels| doblock(&(start.to_owned() + &wrapped(levels, before, inside, after)));
        assert_eq!(nested(1_000).as_deref(), Ok(result), "{before}{after}");
        assert_eq!(nested(1_001), Err("E0205"), "{before}{after}");
        assert_eq!(nested(20_000), Err("E0205"), "{before}{after}");
    }
}

#[test]
fn the_other_languages_nest_to_the_limit_too() {
    let table = [
        ("p.pcs", "program begin ", "if true then ", "print 1;", " end if", " end program"),
        ("p.pcs", "program begin print ", "1 ^ ", "1", "", "; end program"),
        (
            "p.pcs",
            "function int f(int n) begin return n; end function program begin print ",
            "f(",
            "1",
            ")",
            "; end program",
        ),
        ("p.dtr", "", "{ ", "write (1)", " }", ""),
        ("p.dtr", "", "if true then ", "write (1)", "", ""),
        ("p.dtr", "", "proc p() { ", "skip", " }", " write (1)"),
        (
            "p.blocky",
            "void main { ",
            "void f { ",
            "",
            " inicio fim return () }",
            " inicio cout << 1 fim }",
        ),
        ("p.blocky", "void main { inicio ", "if (1 < 2) { ", "cout << 1", " }", " fim }"),
        ("p.l21", "program { execute { ", "verify true is true { ", "put { 1 }.", " }.", " } }"),
        (
            "p.l21",
            "program { define { variable natural is x. } execute { set ",
            "1 * ",
            "1",
            "",
            " to x. put { x }. } }",
        ),
    ];
    for (name, start, before, inside, after, end) in table {
        let nested = |levels| {
            outcome(name, &format!("{start}{}{end}", wrapped(levels, before, inside, after)))
        };
        assert_eq!(nested(998).as_deref().map(str::trim), Ok("1"), "{before}{after}");
        assert_eq!(nested(1_001), Err("E0205"), "{before}{after}");
        assert_eq!(nested(20_000), Err("E0205"), "{before}{after}");
    }
}

#[test]
fn statements_and_expressions_reach_their_limits_together() {
    let deepest = format!("x = {}", wrapped(1_000, "!(", "1", ")"));
    assert_eq!(doblock(&wrapped(1_000, "if (1) ", &deepest, " endif")).unwrap(), "1");
}

#[test]
fn long_flat_programs_are_not_nesting() {
    let arms = numbered(20_000, |n| format!("elseif (x == {n}) x = {}\n", n + 1));
    assert_eq!(doblock(&format!("x = 19999 if (0) {arms} endif")).unwrap(), "20000");
    assert_eq!(
        doblock(&numbered(50_000, |n| format!("do x = x + 1\nwhile (x <= {n})\n"))).unwrap(),
        "50000"
    );

    let locals = numbered(70_000, |n| format!("int a{n} = {n}\n"));
    assert_eq!(
        outcome("p.dbk", &format!("block main\n{locals}putint a69999 endblock")).unwrap(),
        "69999"
    );
}

#[test]
fn data_that_cannot_fit_is_rejected_before_the_run() {
    let declaring = |variables| {
        Program::compile("p.dbk", format!("block main int {variables} endblock").as_bytes())
    };
    assert!(declaring("v[134217728]".to_owned()).is_ok());
    let overflowing = ["v[134217728], x", "v[65536][65536]", "v[65536][65536][65536][65536][2]"];
    for variables in overflowing {
        assert_eq!(declaring(variables.to_owned()).unwrap_err().errors()[0].code(), "E0317");
    }
    assert_eq!(
        declaring(format!("v{}", "[1]".repeat(1_001))).unwrap_err().errors()[0].code(),
        "E0205"
    );

    let doubling = numbered(40, |n| format!("struct s{} begin s{n} a, b; end struct\n", n + 1));
    let program =
        format!("struct s0 begin int a; end struct {doubling} program begin s40 x; end program");
    assert_eq!(outcome("p.pcs", &program), Err("E0317"));
}

#[test]
fn endless_recursion_names_a_limit() {
    let recursing = |body: &str| {
        outcome("p.dbk", &format!("block R block main do R endblock block R {body} endblock"))
    };
    assert_eq!(recursing("do R"), Err("E0406"));
    assert_eq!(recursing("int v[50000000] do R"), Err("E0407"));
    assert_eq!(
        recursing(&format!("int v[100000] {}", wrapped(990, "if (1) ", "do R", " endif"))),
        Err("E0407")
    );
}

#[test]
fn calls_reach_their_limit_from_deep_in_a_body() {
    let body = wrapped(60, "if (n) ", "do R with n", " endif n = 0");
    let calls = |count| {
        format!(
            "block R with int block main int n = {count} do R with n putint n endblock block R with int n n = n - 1 {body} endblock"
        )
    };
    assert_eq!(outcome("p.dbk", &calls(100_000)).unwrap(), "100000");
    assert_eq!(outcome("p.dbk", &calls(100_001)), Err("E0406"));
}

#[test]
fn a_base_case_counts_as_a_call() {
    // Main's call is the first, and the one with `n` at 0 is number `depth + 1`.
    let descending = |depth| {
        format!(
            "block R with int, &int block main int n = {depth}, r do R with n, r putint r endblock \
             block R with int n, int r int less, zero if (n < 1) r = r + 1 goback endif \
             less = n - 1 do R with less, r do R with zero, r endblock"
        )
    };
    assert_eq!(outcome("p.dbk", &descending(99_999)).unwrap(), "100000");
    assert_eq!(outcome("p.dbk", &descending(100_000)), Err("E0406"));
}

#[test]
fn a_string_that_doubles_for_ever_names_its_limit() {
    assert_eq!(outcome("p.dtr", r#"var s = "ab"; while true do s := s ++ s"#), Err("E0408"));
}

#[test]
fn captures_that_multiply_name_their_limit() {
    let (variables, uses) = (
        numbered(1_001, |n| format!("var a{n} = 0\n")),
        numbered(1_001, |n| format!("a{n} := 1\n")),
    );
    let calls = "call inner()\n".repeat(1_000);
    assert_eq!(
        outcome(
            "p.dtr",
            &format!("proc outer() {{ {variables} proc inner() {{ {uses} }} {calls} }}")
        ),
        Err("E0322")
    );
}
