//! Fixes, as a user meets them: the mistake, the text that its fix gives, and what is said of it.

use doblock::{Diagnostic, Locale, Program};

/// A valid program in each language, with `…` for the statements under test.
const DOBLOCK: (&str, &str) = (
    "p.dbk",
    "block Use with int\nblock main\n  int a, b, v[3]\n  real r\n  …\n  b = a\nendblock\nblock Use with int n\nendblock\n",
);
const PCS: (&str, &str) = (
    "p.pcs",
    "function void use(int n) begin\nend function\nprogram begin\n  int a, b;\n  …\n  b = a;\nend program\n",
);
const DTR2: (&str, &str) =
    ("p.dtr", "var a = 1, var b = 2, proc use(n int) { skip };\n{\n  …\n};\nb := a\n");
const BLOCKY: (&str, &str) = (
    "p.blocky",
    "void main {\n a, b: integer;\n void use(integer n) { inicio fim return () }\n inicio\n  …\n  b = a\n fim\n}\n",
);
const L2021: (&str, &str) = (
    "p.l21",
    "program {\n define { variable natural is a, b. }\n execute {\n  …\n  set a to b.\n }\n}\n",
);

fn errors(name: &str, text: &str) -> Vec<Diagnostic> {
    Program::compile(name, text.as_bytes()).expect_err(text).errors().to_vec()
}

#[track_caller]
fn only_error(name: &str, text: &str) -> Diagnostic {
    let mut errors = errors(name, text);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

/// Each mistake is one error, whose fix gives the valid text beside it.
#[track_caller]
fn are_fixed((name, frame): (&str, &str), table: &[(&str, &str)]) {
    for (mistake, meant) in table {
        let (error, meant) =
            (only_error(name, &frame.replace('…', mistake)), frame.replace('…', meant));
        assert_eq!(error.mended_source().as_ref(), Some(&meant), "{error}");
        Program::compile(name, meant.as_bytes()).unwrap();
    }
}

/// Each mistake is one error, which has no fix and says these words.
#[track_caller]
fn are_explained((name, frame): (&str, &str), table: &[(&str, &str)]) {
    for (mistake, words) in table {
        let error = only_error(name, &frame.replace('…', mistake));
        assert!(error.mended_source().is_none() && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn in_do_block() {
    let table = [
        ("/* one\n   * two */ a = 1", "// one\n  // two\n a = 1"),
        ("a = 1;\n  b = 2;", "a = 1\n  b = 2"),
        ("if a > 1\n  endif", "if (a > 1)\n  endif"),
        ("if (a = 1)\n  endif", "if (a == 1)\n  endif"),
        (
            "if (a) {\n    a = 1\n  } else {\n    a = 2\n  }",
            "if (a)\n    a = 1\n  else\n    a = 2\n  endif",
        ),
        ("if (a)\n    a = 1\n  a = 2", "if (a)\n    a = 1\n  endif\n  a = 2"),
        ("while (a)\n  end while", "while (a)\n  endwhile"),
        ("Use(a)", "do Use with a"),
        ("a = v2]", "a = v[2]"),
        ("a = 1\n  int late", "int late\n  a = 1"),
        ("r = 1\n  r = 2", "r = 1.0\n  r = 2.0"),
        ("do Ues with a", "do Use with a"),
        ("int , c\n  a = count + c", "int count , c\n  a = count + c"),
        ("int c,\n  if (count) endif", "int c, count\n  if (count) endif"),
        ("int cuont\n  count = count + 1", "int count\n  count = count + 1"),
    ];
    are_fixed(DOBLOCK, &table);
    let table = [
        ("for (a = 0; a < 3; a++) {\n    putint a;\n  }", "varying i from"),
        ("a = a ** 2", "no power operator"),
        ("a = a b", "`b` alone is not a statement"),
        ("a = (a b)", "an operator is missing before `b`"),
        ("int to\n  to = 1\n  putint to", "occurs 3 times"),
    ];
    are_explained(DOBLOCK, &table);
    let table = [
        ("int i\ni = 1\n", "int i\nblock main\ni = 1\nendblock\n"),
        (
            "block Go\n  do Go\nendblock\nblock Go\nendblock\n",
            "block Go\nblock main\n  do Go\nendblock\nblock Go\nendblock\n",
        ),
        ("block main\nint i\nendblock\ni = 1\nendblock", "block main\nint i\ni = 1\nendblock"),
        ("BLOCK MAIN\nGOBACK\nENDBLOCK", "block main\ngoback\nendblock"),
        (
            "block main\nendblock\nblock Go\nendblock",
            "block Go\nblock main\nendblock\nblock Go\nendblock",
        ),
        (
            "block main\nchar s[4]\ndo Say with s\nendblock",
            "block Say with char[]\nblock main\nchar s[4]\ndo Say with s\nendblock\n\nblock Say with char s[4]\nendblock",
        ),
    ];
    are_fixed(("p.dbk", "…"), &table);
}

#[test]
fn in_pcs2056() {
    let table = [
        ("// it's one\n  // and é two", "% it's one %\n  % and é two %"),
        ("/* one\n  two */", "% one\n  two %"),
        ("if a > 1 || b > 1 then end if", "if a > 1 or b > 1 then end if"),
        ("if (a = 1) then end if", "if (a == 1) then end if"),
        (
            "while (a > 1) {\n    if (b > 1) {\n    }\n  }",
            "while (a > 1) do\n    if (b > 1) then\n    end if\n  end while",
        ),
        ("a = 1\n  b = 2", "a = 1;\n  b = 2;"),
        ("a++;", "a += 1;"),
        ("if a > 1 then\n  end fi", "if a > 1 then\n  end if"),
        ("d float;", "float d;"),
        ("double d;", "float d;"),
    ];
    are_fixed(PCS, &table);
    let table = [
        ("for (a = 0; a < 3; a++) {\n    print a;\n  }", "count with `while`"),
        ("a = a % 2;\n  b = b % 3;", "`%` starts a comment"),
        ("a = a % 2;", "`%` starts a comment"),
        ("printf(\"%d\", a);", "`print a, b;`"),
        ("print a + ;", "a value is missing"),
    ];
    are_explained(PCS, &table);
}

#[test]
fn in_dtr2() {
    let table = [
        ("/* one */ skip", "// one\n skip"),
        ("if a > 1 and b > 1 then skip", "if a > 1 && b > 1 then skip"),
        ("if (a > 1) { skip }", "if (a > 1) then { skip }"),
        ("int c = 1", "var c = 1"),
        ("proc two(int c, string d) { skip }", "proc two(c int, d string) { skip }"),
        ("use(a)", "call use(a)"),
        ("a -= b + 1", "a := a - (b + 1)"),
        ("write('two words')", "write(\"two words\")"),
        ("write(|word|)", "write(\"word\")"),
    ];
    are_fixed(DTR2, &table);
    let table = [
        ("for (a = 0; a < 3; a++) { write(a) }", "`for i := 1 to 10"),
        ("write(a % -2)", "a - a / b * b"),
        ("var p = &a; write(&b != p)", "to use the value, write `b`"),
        ("unknown(a)", "`call unknown(a)`"),
    ];
    are_explained(DTR2, &table);
}

#[test]
fn in_blocky() {
    let table = [
        ("a = 1 // one", "a = 1 % one"),
        ("/* one */", "%* one *%"),
        ("if (a = 1) { }", "if (a == 1) { }"),
        ("if (a > 1) a = 1", "if (a > 1) { a = 1 }"),
        ("use(a)", "callfuncao use(a)"),
        ("cout << |two words|", "cout << @two words@"),
        ("cin << a", "cin >> a"),
    ];
    are_fixed(BLOCKY, &table);
    let table = [
        ("if (a > 1 && b > 1) { }", "use an `if` for each"),
        ("if (a % 2 == 0) { }", "`%` starts a comment"),
        ("if (a > 1) { return () }", "`return` goes after `fim`"),
    ];
    are_explained(BLOCKY, &table);
    let table = [
        ("float x, y;\n  string s;", "x, y: float;\n  s: string;"),
        (
            "char c {\n  inicio\n    return ('c');\n  fim\n  }",
            "char c {\n  inicio\n    fim\n    return ('c')\n  }",
        ),
    ];
    are_fixed(("p.blocky", "void main {\n  …\n  inicio fim\n}"), &table);
}

#[test]
fn in_linguagem_2021_1() {
    let table = [
        (
            "while (a > 1) || (b > 1) is true do { get { a }. }.",
            "while (a > 1) | (b > 1) is true do { get { a }. }.",
        ),
        ("loop { get { a }. } while a = 1 is true.", "loop { get { a }. } while a == 1 is true."),
        ("get { a };\n  put { a };", "get { a }.\n  put { a }."),
        ("a = a + 1;", "set a + 1 to a."),
        ("set a to a + 1.", "set a + 1 to a."),
        ("while a > 1 is false do { get { a }. }.", "while !(a > 1) is true do { get { a }. }."),
        ("put(a).", "put { a }."),
        ("verify a > 1 { get { a }. }.", "verify a > 1 is true { get { a }. }."),
    ];
    are_fixed(L2021, &table);
    let table = [
        ("for (a = 0; a < 3; a++) { put { a }. }", "count with `while"),
        ("put { a, b * 2 }.", "`put` takes no expression"),
        ("{ a }.", "`get` or `put` is missing"),
    ];
    are_explained(L2021, &table);
    are_fixed(
        ("p.l21", ":- …\nprogram { execute { put { 1 }. } }"),
        &[("Média, 2021", "\"Média, 2021\"")],
    );
}

#[test]
fn bare_statements_are_put_inside_a_program() {
    let table = [
        (
            "p.pcs",
            "int n;\nn = 1;\nprint n;",
            "int n;\nprogram begin\nn = 1;\nprint n;\nend program",
        ),
        ("p.pcs", "print 1;\nend program", "program begin\nprint 1;\nend program"),
        ("p.blocky", "cout << 1", "void main { inicio\ncout << 1\nfim }"),
        ("p.blocky", "inicio fim", "void main {\ninicio fim\n}"),
        ("p.l21", "put { 1 }.", "program { execute {\nput { 1 }.\n} }"),
        ("p.l21", "execute { put { 1 }. }", "program {\nexecute { put { 1 }. }\n}"),
    ];
    for (name, mistake, meant) in table {
        are_fixed((name, "…"), &[(mistake, meant)]);
    }
}

#[test]
fn a_mistake_on_hundreds_of_lines_is_one_error_and_leaves_room_for_others() {
    let table = [
        (DOBLOCK, "a = 1;\n", "a = ("),
        (DOBLOCK, "a = a % 2\n", "a = ("),
        (PCS, "// no comment\n", "a = (;"),
        (PCS, "a = 1\n", "print (;"),
        (DTR2, "use(a);\n", "write()"),
        (BLOCKY, "a += 1\n", "if (a) { }"),
        (L2021, "get { a };\n", "get { }."),
    ];
    for ((name, frame), mistake, other) in table {
        let errors = errors(name, &frame.replace('…', &(mistake.repeat(500) + other)));
        assert_eq!(errors.len(), 2, "{errors:#?}");
        assert!(errors[0].render(Locale::English).contains("occurs 500 times"), "{errors:#?}");
    }
}

#[test]
fn a_count_says_when_it_has_stopped_short() {
    let (name, frame) = DOBLOCK;
    let error = only_error(name, &frame.replace('…', &"a = 1;\n".repeat(5_100)));
    assert!(error.render(Locale::English).contains("occurs at least 5000 times"), "{error}");
}

#[test]
fn what_silently_does_something_else_is_warned_of() {
    let table = [
        (BLOCKY, "a = b % 2", true),
        (BLOCKY, "a = (a + b) % b + 1", true),
        (BLOCKY, "a = b % the second one", false),
        (BLOCKY, "a = b % 2 times a", false),
        (BLOCKY, "a = b; % 2", false),
        (PCS, "a = a % 2 + b % + 1;", true),
        (PCS, "a = a % as before % + 1;", false),
        (DTR2, "while a < 3 do\n    a := a + 1;\n  write(a)", true),
        (DTR2, "if a < 3 then a := 3;\n  write(a)", true),
        (DTR2, "while a < 3 do\n    a := a + 1;\n    write(a)", false),
        (DTR2, "while a < 3 do\n  a := a + 1;\n  write(a)", false),
        (DTR2, "while a < 3 do { a := a + 1 };\n  write(a)", false),
    ];
    for ((name, frame), statements, is_misleading) in table {
        let program = Program::compile(name, frame.replace('…', statements).as_bytes()).unwrap();
        assert_eq!(program.warnings().len(), usize::from(is_misleading), "{statements}");
    }
}
