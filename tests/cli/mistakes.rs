//! Likely mistakes. Each must be one error, and that must say what to do about it.

use doblock::{Locale, Program};

/// Each row has a program, the code of its only error, and words that the error must hold.
#[track_caller]
fn each_is_one_error(name: &str, whole: fn(&str) -> String, table: &[(&str, &str, &str)]) {
    for (text, code, advice) in table {
        let rejection = Program::compile(name, whole(text).as_bytes()).expect_err(text);
        let codes: Vec<_> = rejection.errors().iter().map(|error| error.code()).collect();
        assert_eq!(codes, [*code], "{rejection}");
        assert!(rejection.to_string().contains(advice), "no {advice:?} in:\n{rejection}");
    }
}

#[test]
fn in_statements() {
    let whole = |statement: &str| {
        format!(
            "block F with int\nblock main\nint x, y\nreal r\n{statement}\ny = x\nendblock\n\
             block F with int n\nendblock"
        )
    };
    let table = [
        ("for (x = 0; x < 3; x = x + 1)", "E0247", "varying i from"),
        ("r = 2,5", "E0204", "`2.5`"),
        ("r = -1", "E0303", "`-1.0`"),
        ("x = -2147483648", "E0105", "`-2147483647 - 1`"),
        ("if ((x > 1) and (x < 3)) endif", "E0247", "write `(x > 1) && (x < 3)`"),
        ("if (x > 1) or (x < 3) endif", "E0247", "write `if ((x > 1) || (x < 3))`"),
        ("x = x mod 2", "E0247", "a - a / b * b"),
        ("if (x) else (y) endif", "E0204", "write `elseif`"),
        ("do F x", "E0201", "`with` is missing"),
        ("do F whit x", "E0201", "do F with x"),
        ("F with x", "E0248", "write `do F`"),
        ("do F with x,", "E0222", "remove it"),
        ("z = 1\nz = z + 1\nputint z", "E0301", "`z`"),
        ("putint x + // one more\n  1", "E0232", "`x + 1`"),
        ("x\u{200b} = 1", "E0102", "U+200B"),
        ("/* never closed", "E0227", "`//`"),
    ];
    each_is_one_error("p.dbk", whole, &table);
}

#[test]
fn in_declarations() {
    let whole = |declaration: &str| format!("block main\n{declaration}\nendblock");
    let table = [
        ("int a b\nreal r\nb = a", "E0201", "int a, b"),
        ("int my-count\nreal r\nchar c", "E0204", "`-`"),
        ("unsigned int a\na = 1", "E0224", "write `int`"),
        ("const N = 3\nputint N", "E0201", "`int`, `char` or `bool` is missing"),
        ("int v[] = {1, 2}", "E0245", "number of elements"),
        ("int i = 5\n++i", "E0228", "`i = i + 1`"),
    ];
    each_is_one_error("p.dbk", whole, &table);
}

#[test]
fn in_the_first_line_of_a_block() {
    let whole = |lines: &str| {
        let (prototype, definition) = lines.split_once(" / ").unwrap();
        format!("block {prototype}\nblock main\nendblock\nblock {definition}\nendblock")
    };
    let table = [
        ("F int / F with int n", "E0201", "`with` is missing"),
        ("F whit int / F with int n", "E0201", "block F with int"),
        ("F with int, int / F int a, int b", "E0201", "`with` is missing"),
        ("F with int int / F with int a, int b", "E0201", "`,` is missing"),
        ("F with int[] &int / F with int v[2], int n", "E0201", "`,` is missing"),
        ("Soma / soma", "E0331", "did you mean `Soma`"),
    ];
    each_is_one_error("p.dbk", whole, &table);
    let table = [
        ("block mian\nendblock", "E0234", "did you mean `main`"),
        ("int main() {\n}", "E0234", "write `block main`"),
        ("void main()\nendblock", "E0234", "write `block main`"),
    ];
    each_is_one_error("p.dbk", str::to_owned, &table);
}

#[test]
fn in_the_other_languages() {
    let pcs = [
        ("program begin int x = 1; end program", "E0201", "without a value"),
        ("const N = 2;\nint v[N];\nprogram begin end program", "E0201", "integer literal"),
        ("const N = -3;\nprogram begin end program", "E0201", "no sign"),
        ("program begin print \"oi\"; end program", "E0101", "no strings"),
    ];
    each_is_one_error("p.pcs", str::to_owned, &pcs);
    let blocky = [
        ("void main { a, b: integer; inicio\nb = a++\ncout << b fim }", "E0201", "of their own"),
        (
            "void main { void f(integer a, integer b) { inicio fim return () } inicio fim }",
            "E0201",
            "write `;`",
        ),
    ];
    each_is_one_error("p.blocky", str::to_owned, &blocky);
    let dtr2 = [("var n = 1, pointer p = ^int;\n*p := 2", "E0204", "drop the `*`")];
    each_is_one_error("p.dtr", str::to_owned, &dtr2);
    let l2021 = [(
        "program { define { variable natural is a. } execute { set -1 to a. } }",
        "E0202",
        "`0 - 1`",
    )];
    each_is_one_error("p.l21", str::to_owned, &l2021);
}

#[test]
fn a_hint_quotes_several_lines_as_one() {
    let source = "block main int a, b if (a < 1 && // first\n  b < 2) endif endblock";
    let program = Program::compile("p.dbk", source.as_bytes()).unwrap();
    let shown = program.warnings()[0].render(Locale::English);
    assert!(shown.contains("`(a < 1) && (b < 2)`"), "{shown}");
}

#[test]
fn a_comment_is_not_taken_for_another_languages_first_word() {
    let table = [
        (":{ about }:\nprogram { execute { put { 1 }. } }", "l2021"),
        (":| if any\nprogram { execute { put { 1 }. } }", "l2021"),
        ("% read two numbers\nvoid main { inicio cout << 1 fim }", "blocky"),
        ("% for all %\nprogram begin print 1; end program", "pcs"),
    ];
    for (source, language) in table {
        assert_eq!(Program::compile("p.txt", source.as_bytes()).unwrap().language().id(), language);
    }
}
