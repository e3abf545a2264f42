//! Mistakes in Blocky.

use super::Example::{Runs, Says};
use super::{Group, check};

#[test]
fn each_is_fixed_with_its_meaning_and_each_row_has_one() {
    check("blocky", &[STATEMENTS, DECLARATIONS, PROGRAMS]);
}

#[rustfmt::skip]
const STATEMENTS: Group = ("\
void main {
  a, b, i, total, nota1: integer;
  r: float;
  s: string;
  void use(integer n) { inicio cout << n fim return () }
  inicio
    a = 7 b = 2 total = 4
    …
  fim
}
", &[
    // Comments and quotes
    Runs("cout << a // one", "7"),
    Runs("/* one */ cout << a", "7"),
    Runs("(* one *) cout << a", "7"),
    Runs("# one\ncout << a", "7"),
    Runs("cout << |two words|", "two words"),
    Runs("s = |word| cout << s", "word"),
    Runs("cout << #word#", "word"),
    Runs("s = `word` cout << s", "word"),
    Runs("s = 'word' cout << s", "word"),
    Says("if (a % 2 == 0) { }", "`%` starts a comment"),
    Runs("i = a // 2\ncout << i", "3"),
    // Portugol
    Runs("se a = 7 entao\n  escreva(a)\nsenao\n  escreva(b)\nfimse\nescreva(i)", "7 0"),
    Runs("se (a > 9) {\n  cout << a\n} senao {\n  cout << b\n}", "2"),
    Runs("enquanto i < 2 faca\ni <- i + 1\nfimenquanto\ncout << i", "2"),
    Runs("enquanto (i < 2) { i++ } cout << i", "2"),
    Runs("para i de 1 ate 2 faca\n  cout << i\nfimpara", "1 2"),
    Runs("repita\n  i++\nate i > 2\ncout << i", "3"),
    Runs("leia(a) cout << a", "5"),
    Runs("r = 2,5\ncout << r", "2.5"),
    Says("if (a > 1 e b > 1) { }", "use an `if` for each"),
    // Python
    Runs("if a > 1:\n  cout << a\nelif a < 9:\n  cout << b\nelse:\n  cout << i\ncout << total", "7 4"),
    Runs("while i < 3:\n  if i == 1:\n    print(a)\n  i += 1\ncout << i", "7 3"),
    Runs("if (not a > 9) { cout << a }", "7"),
    Says("i = a ** 2", "no power operator"),
    Says("for i in range(3):\n  cout << i", "`for (i = 1"),
    Says("if (a > 9) { } elif (a > 1) { }", "put the second `if`"),
    // Pascal
    Runs("if a <> 7 then begin\n  cout << a\nend\nelse begin\n  cout << b\nend;", "2"),
    Runs("while i < 2 do begin\ni := i + 1\nend;\ncout << i", "2"),
    Runs("if a = 7 then { cout << a }", "7"),
    Runs("while i < 2 do { i++ } cout << i", "2"),
    Runs("do { i++ } until (i > 2)\ncout << i", "3"),
    Says("r = r mod 2", "a - a / b * b"),
    Runs("cout << 20 - a mod 4", "17"),
    Runs("cout << a div 2", "3"),
    Runs("until (i > 2) { i++ } cout << i", "3"),
    Runs("cout << a << endl;", "7"),
    Says("i = a ^ -1", "no power operator"),
    // C
    Runs("if (!(a > 9)) { cout << a }", "7"),
    Runs("if a > 1 { cout << a }", "7"),
    Runs("while i < 2 { i++ } cout << i", "2"),
    Runs("if (a > 9) cout << a\nelse cout << b\ncout << i", "2 0"),
    Runs("while (i < 2) i++\ncout << i", "2"),
    Runs("if (a > 9)\n  cout << a\nelse\n  cout << b\ncout << i", "2 0"),
    Runs("while (i < 2)\n  i++\ncout << i", "2"),
    Says("if (a > 9) {\n} else if (a > 1) {\n}", "put the second `if`"),
    Runs("for (i = 0; i < 3; i += 2) { cout << i }", "0 2"),
    Runs("a -= b - 1\ncout << a", "6"),
    Runs("a *= b + 1\ncout << a", "21"),
    Runs("a /= b * 2\ncout << a", "1"),
    Runs("if (a =< 7) { cout << a } if (a => 7) { cout << b }", "7 2"),
    Runs("use(a)", "7"),
    Says("if (a > 1 || b > 1) { }", "use an `if` for each"),
    Says("i = !a", "error"),
    Says("a[0] = 1", "no arrays"),
    Says("printf(\"%d\", a);", "`cout << a`"),
    Says("while (a > 1) { break; }", "through its condition"),
    Says("if (a > 1) { return () }", "`return` goes after `fim`"),
    Says("integer k = 1", "declare it before `inicio`"),
    // Missing tokens and names
    Says("cout << a b", "an operator"),
    Says("i = (a + b * 2", "more than one place"),
    Runs("while (i < 2) {\n  i++\ncout << i", "2"),
    Says("while (i < 2) {\ni++\ncout << i", "more than one place"),
    Runs("cout << totl", "4"),
    Says("totl = 9", "declare it"),
    Says("nota2 = 9", "declare it"),
]);

#[rustfmt::skip]
const DECLARATIONS: Group = ("\
void main {
  …
  inicio
    cout << n
  fim
}
", &[
    Runs("int m, n;", "0"),
    Runs("real n", "0.0"),
    Runs("var n: inteiro;", "0"),
    Runs("n: double;", "0.0"),
    Runs("c: caracter;\ns: cadeia;\nn: integer;", "0"),
]);

#[rustfmt::skip]
const PROGRAMS: Group = ("…", &[
    Runs("int main() {\n  begin\n    cout << 1\n  end\n}", "1"),
    Runs("void main {\n  início cout << 1 fim\n}", "1"),
    Runs("void main {\n  integer f(n: integer) {\n    inicio\n      return (n);\n    fim\n  }\n  inicio cout << callfuncao f(2) fim\n}", "2"),
    Runs("void main {\n  integer f {\n    inicio\n      return 1 + 2\n    fim\n  }\n  inicio cout << callfuncao f fim\n}", "3"),
    Runs("void main {\n  integer f { inicio fim return 1 + 2 }\n  inicio cout << callfuncao f fim\n}", "3"),
]);
