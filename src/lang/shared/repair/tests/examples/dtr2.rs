//! Mistakes in DTR².

use super::Example::{Runs, Says};
use super::{Group, check};

#[test]
fn each_is_fixed_with_its_meaning_and_each_row_has_one() {
    check("dtr2", &[STATEMENTS]);
}

#[rustfmt::skip]
const STATEMENTS: Group = ("\
var a = 7, var b = 2, var i = 0, var total = 4, var nota1 = 1, var p = false;
proc use(n int) { write(n) };
…
", &[
    // Comments and quotes
    Runs("/* one */ write(a)", "7"),
    Runs("(* one *)\nwrite(a)", "7"),
    Runs("# one\nwrite(a)", "7"),
    Runs("write('two words')", "two words"),
    Runs("write(|word|)", "word"),
    Runs("write(@word@)", "word"),
    Runs("write(`word`)", "word"),
    // Declarations
    Runs("int n = 3; write(n)", "3"),
    Runs("var n: int := 3; write(n)", "3"),
    Runs("int *q; q := &a; write(*q)", "7"),
    Runs("proc set(int *n) { n := 9 }; call set(a); write(a)", "9"),
    Runs("proc set(int &n) { n := 9 }; call set(a); write(a)", "9"),
    Runs("proc set(^int n) { n := 9 }; call set(a); write(a)", "9"),
    Runs("proc show(int n, string s) { write(s) }; call show(1, \"s\")", "s"),
    Runs("proc show(n: integer) { write(n) }; call show(1)", "1"),
    Runs("proc show(n inteiro, q bool, s cadeia) { write(q) }; call show(1, true, \"\")", "True"),
    Runs("int n; write(n)", "0"),
    Runs("string s; write(s ++ \"x\")", "x"),
    Runs("bool q; write(q)", "False"),
    Runs("var n: inteiro; write(n)", "0"),
    Runs("s: string; write(s ++ \"x\")", "x"),
    Runs("var q: boolean; write(q)", "False"),
    Runs("void go() { write(a) }; call go", "7"),
    // Portugol
    Runs("se a = 7 e b <> 2 entao\n  escreva(a)\nsenao\n  escreva(b)\nfimse\nescreva(i)", "2 0"),
    Runs("se (a > 1) {\n  write(a)\n} senao {\n  write(b)\n}\nwrite(i)", "7 0"),
    Runs("enquanto i < 2 faca\ni <- i + 1\nfimenquanto\nwrite(i)", "2"),
    Runs("enquanto (i < 2) {\n  i++\n}\nwrite(i)", "2"),
    Runs("para i de 1 ate 2 faca\n  write(i)\nfimpara\nwrite(a)", "1 2 7"),
    Runs("repita\n  i := i + 1\nate i > 2\nwrite(i)", "3"),
    Runs("leia(a); write(a)", "5"),
    Runs("write(verdadeiro ou falso)", "True"),
    Says("printf(\"%d\", a)", "`write(a)`"),
    Runs("write(a > 9 or b > 1 and a > 1)", "True"),
    // Python
    Runs("if a > 1:\n  write(a)\nelif a < 9:\n  write(b)\nelse:\n  write(i)\nwrite(total)", "7 4"),
    Runs("while i < 3:\n  if i == 1:\n    print(a)\n  i += 1\nwrite(i)", "7 3"),
    Runs("write(not a > 9 and b > 1)", "True"),
    Runs("write(not p == false)", "False"),
    Says("write(a ** 2)", "no power operator"),
    Says("for i in range(3):\n  write(i)", "`for i := 1 to 10"),
    // Pascal
    Runs("while i < 2 do begin\ni := i + 1\nend;\nwrite(i)", "2"),
    Runs("while i < 2 then { i := i + 1 }; write(i)", "2"),
    Says("while i < 2 do\ni := i + 1\nend\nwrite(i)", "a body ends only"),
    Says("if a > 9 then write(a) endif\nwrite(b)", "a body ends only"),
    Says("for i := 3 downto 1 do write(i)", "`for i := 1 to 10"),
    Says("for i := 1 until 3 do write(i)", "error"),
    Runs("write(20 - a mod 4)", "17"),
    Runs("write(a div 2)", "3"),
    Runs("write a + 1", "8"),
    Runs("read a; write(a)", "5"),
    Says("write(p xor true)", "no operators on bits"),
    // C
    Runs("do {\n  i := i + 1\n} while (i < 3)\nwrite(i)", "3"),
    Says("if (a > 9) write(a);\nwrite(b)", "error"),
    Runs("if (a > 9) { write(a) }\nwrite(b)", "2"),
    Runs("if (a > 9)\n  write(a);\nwrite(b)", "2"),
    Says("if (a > 9)\nwrite(a);\nwrite(b)", "a body ends only"),
    Runs("while (i < 2) { i := i + 1 }\nwrite(i)", "2"),
    Runs("while (i < 2)\n  i := i + 1;\nwrite(i)", "2"),
    Says("while (i < 2)\ni := i + 1;\nwrite(i)", "a body ends only"),
    Says("float x = 5; write(x / 2)", "the only numbers are integers"),
    Says("if a > 9 then { skip } elseif a > 1 then { skip }", "a choice is written"),
    Runs("for i := 1 ate 2 do write(i)", "1 2"),
    Runs("a--; write(a)", "6"),
    Runs("a -= b - 1; write(a)", "6"),
    Runs("a *= b + 1; write(a)", "21"),
    Runs("a /= b * 2; write(a)", "1"),
    Runs("write(a % 4 * 2)", "6"),
    Runs("write((a > 9) | (b > 1))", "True"),
    Runs("write(a =< 7); write(a => 7)", "True True"),
    Runs("use(a)", "7"),
    Says("call use(&a)", "to use the value"),
    Says("write(a ^ -1)", "error"),
    Says("v[0] := 1", "no arrays"),
    Says("for (i = 0; i < 3; i++) { write(i) }", "`for i := 1 to 10"),
    Says("for (i = 0; i < 3; i++)\nwrite(i)", "`for i := 1 to 10"),
    Says("return a", "`^` parameters"),
    Says("while true do { break }", "through its condition"),
    // Missing tokens and names
    Says("i := (a + b * 2", "more than one place"),
    Runs("while i < 2 do {\n  i := i + 1;\nwrite(i)", "2"),
    Says("while i < 2 do {\ni := i + 1;\nwrite(i)", "more than one place"),
    Says("while i < 2 do\ni := i + 1;\nwrite(i)\n};\nwrite(a)", "error"),
    Runs("write(totl)", "4"),
    Says("totl := 9", "declare it"),
    Says("nota2 := 9", "declare it"),
]);
