//! Mistakes in Linguagem 2021.1.

use super::Example::{Runs, Says};
use super::{Group, check};

#[test]
fn each_is_fixed_with_its_meaning_and_each_row_has_one() {
    check("l2021", &[STATEMENTS, DECLARATIONS, PROGRAMS]);
}

#[rustfmt::skip]
const STATEMENTS: Group = ("\
program {
  define {
    variable
      natural is a, b, i, v[3], total, nota1.
      real is r.
      boolean is p, q.
  }
  execute {
    set 7 to a. set 2 to b. set 4 to total.
    …
  }
}
", &[
    // Comments and quotes
    Runs("(* one *) put { a }.", "7"),
    Runs("# one\nput { a }.", "7"),
    Runs("put { |word| }.", "word"),
    Runs("put { @word@ }.", "word"),
    Runs("put { `word` }.", "word"),
    // Portugol
    Runs("se a = 7 e b <> 2 entao\n  escreva(a)\nsenao\n  escreva(b)\nfimse\nescreva(i)", "2 0"),
    Runs("enquanto i < 2 faca\ni <- i + 1\nfimenquanto\nput { i }.", "2"),
    Runs("repita\n  set i + 1 to i.\nate i > 2\nput { i }.", "3"),
    Runs("leia(a) put { a }.", "5"),
    Runs("set verdadeiro to p. set falso to q. put { p, q }.", "true false"),
    Runs("set 2,5 to r. put { r }.", "2.5"),
    Says("para i de 1 ate 3 faca\n  put { i }.\nfimpara", "count with `while"),
    // Python
    Runs("if a > 1:\n  put { a }.\nelif a < 9:\n  put { b }.\nelse:\n  put { i }.\nput { total }.", "7 4"),
    Runs("while i < 2:\n  i += 1\nput { i }.", "2"),
    Runs("set not a > 9 to p. put { p }.", "true"),
    Runs("set a > 1 and b > 5 or b > 1 to p. put { p }.", "true"),
    Runs("set p == q and q to p. put { p }.", "false"),
    Says("for i in range(3):\n  put { i }.", "count with `while"),
    // Pascal
    Runs("if a > 9 then begin\n  put { a }.\nend\nelse begin\n  put { b }.\nend;", "2"),
    Runs("while i < 2 do begin\ni := i + 1;\nend;\nput { i }.", "2"),
    Runs("loop {\n  set i + 1 to i.\n} until i > 3 is true.\nput { i }.", "4"),
    Runs("loop {\n  set i + 1 to i.\n} until i < 3 is false.\nput { i }.", "3"),
    Runs("until i > 2 is true do { set i + 1 to i. }. put { i }.", "3"),
    Runs("while i > 2 is false do { set i + 1 to i. }. put { i }.", "3"),
    Runs("set 2 * a mod 4 to i. put { i }.", "2"),
    Runs("set a div 2 * 2 to i. put { i }.", "6"),
    Runs("set b ^ 3 to i. put { i }.", "8"),
    Runs("verify a = 7 is true { put { a }. }.", "7"),
    Says("set p xor q to p.", "no operators on bits"),
    // C
    Runs("if (a > 9) { put { a }. } else { put { b }. }", "2"),
    Runs("if a > 1 is true { put { a }. }.", "7"),
    Runs("while (i < 2) { i++; } put { i }.", "2"),
    Runs("do { i++; } while i < 2 is true. put { i }.", "2"),
    Runs("i = a - b - 1; put { i }.", "4"),
    Runs("set i = a - b + 1. put { i }.", "6"),
    Says("i = a % 2;", "the remainder is `%%`"),
    Says("a = b = 0;", "error"),
    Says("set a // 2 to i.", "error"),
    Runs("a--; put { a }.", "6"),
    Runs("a -= b - 1; put { a }.", "6"),
    Runs("a *= b + 1; put { a }.", "21"),
    Runs("verify a > 9 || b > 1 && a > 1 is true { put { a }. }.", "7"),
    Says("verify i != 0 && a / i > 1 is true { put { a }. }.", "both sides"),
    Runs("set !p to p. put { p }.", "true"),
    Runs("set a =< 7 to p. set a => 7 to q. put { p, q }.", "true true"),
    Runs("get { a }; put { a }.;", "5"),
    Runs("get a. put a.", "5"),
    Runs("set a to a + 1. put { a }.", "8"),
    Says("put { (a) }.", "`put` takes no expression"),
    Says("for (i = 0; i < 3; i++) { put { i }. }", "count with `while"),
    Says("for (i = 0; i < 3; i++)\nput { i }.", "count with `while"),
    Says("if", "`verify"),
    Says("while true is true do { break. }.", "through its condition"),
    Says("show(a).", "no procedures"),
    Says("set 1 to v[i].", "must be an integer literal"),
    // Missing tokens and names
    Says("set (a + b * 2 to i.", "more than one place"),
    Says("verify a > 1 is { put { a }. }.", "`true` or `false`"),
    Runs("while i < 2 is true do {\n  set i + 1 to i.\nput { i }.", "2"),
    Says("while i < 2 is true do {\nset i + 1 to i.\nput { i }.", "error"),
    Runs("put { totl }.", "4"),
    Says("set 9 to totl.", "declare it"),
    Says("set 9 to nota2.", "declare it"),
]);

#[rustfmt::skip]
const DECLARATIONS: Group = ("\
program {
  define {
    …
  }
  execute { put { n }. }
}
", &[
    Runs("variable int m, n;", "0"),
    Runs("variable n: real;", "0.0"),
    Runs("variable n is natural.", "0"),
    Runs("not variable natural is n = 3.", "3"),
    Runs("variable inteiro is n. float is r. string is s. bool is p.", "0"),
]);

#[rustfmt::skip]
const PROGRAMS: Group = ("…\nprogram { execute { put { 1 }. } }\n", &[
    Runs(":- Média, 2021", "1"),
    Runs(":- Notas :)", "1"),
]);
