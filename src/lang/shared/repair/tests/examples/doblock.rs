//! Mistakes in Do::Block.

use super::Example::{Runs, Says};
use super::{Group, check};

#[test]
fn each_is_fixed_with_its_meaning_and_each_row_has_one() {
    check("doblock", &[STATEMENTS, DECLARATIONS, PROGRAMS]);
}

#[rustfmt::skip]
const STATEMENTS: Group = ("\
block Use with int
block Set with &int
block main
  int a = 7, b = 2, i, v[3], total = 4, nota1, nota2
  real r = 1.5
  char c = 'x'
  …
endblock
block Use with int n
  putint n
endblock
block Set with int n
  n = 9
endblock
", &[
    // Comments and punctuation
    Runs("/* one\n * two */ putint a", "7"),
    Runs("(* one *)\nputint a", "7"),
    Runs("# it's one\nputint a", "7"),
    Runs("a = 1;\nputint a;", "1"),
    // Portugol
    Runs("se (a > 0) entao\n  putint a\nsenao\n  putint b\nfimse", "7"),
    Runs("Se a = 7 e b <> 2 então\n  putint a\nSenão\n  putint b\nFimSe", "2"),
    Runs("se a % 2 = 1 entao\nputint a\nfimse\nputint b", "72"),
    Runs("se nao a > 9 ou b = 0 entao\n  putint a\nfim se", "7"),
    Runs("enquanto i < 3 faça\n  i <- i + 1\n  escreva(i)\nfimenquanto", "123"),
    Runs("enquanto (i < 2) {\n  i++\n}\nescreva(i)", "2"),
    Runs("while (i < 2)\n  i = i + 1\nfim enquanto\nputint i", "2"),
    Runs("escreva(r)", "1.500000"),
    Runs("escreva(c)", "x"),
    Runs("leia(a)\nputint a", "5"),
    Runs("leia(r)\nputreal r", "5.000000"),
    Runs("leia(c)\nputchar c", "5"),
    Runs("a = verdadeiro\nb = falso\nputint a\nputint b", "10"),
    Runs("if ((a > 9) ou (b > 1) e (a > 1))\n  putint a\nendif", "7"),
    Says("escreval(a)", "write with `putint`"),
    Says("escreva(\"oi\")", "write with `putint`"),
    Says("leia(v[0])", "read with `getint`"),
    Says("para i de 1 ate 3 faca\n  putint i\nfimpara", "varying i from"),
    Says("repita\n  i = i + 1\nate i > 2", "every loop tests first"),
    Says("interrompa", "through its condition"),
    // Python
    Runs("if a > 9:\n  putint a\nelif a < 9:\n  putint b\nelse:\n  putint i\nputint a", "27"),
    Runs("while i < 3:\n  if i == 1:\n    putint a\n  i += 1\nputint i", "73"),
    Runs("if a > 1:\n  if b > 5:\n    putint a\nelse:\n  putint b\nputint i", "0"),
    Runs("if 0 < a < 5:\n  putint a\nputint b", "2"),
    Runs("if a // 2 == 3:\n  putint a", "7"),
    Runs("if (not b > 5)\n  putint b\nendif", "2"),
    Runs("if (not a == 7 or b == 2)\n  putint b\nendif", "2"),
    Runs("if (not (a > 5) and b > 5)\n  putint a\nendif\nputint b", "2"),
    Runs("i = not a - 7\nputint i", "1"),
    Says("for i in range(3):\n  putint i", "varying i from"),
    Says("print(a)", "write with `putint`"),
    Says("a = a ** 2", "no power operator"),
    // Pascal
    Runs("if a = 7 then\n  putint a\nelsif b = 2 then\n  putint b\nend", "7"),
    Runs("if (a = 1) then\n  putint a\nelseif (b = 2) then\n  putint b\nend if", "2"),
    Runs("if (a > 1) and (b > 5) then\nbegin\n  putint a\nend\nelse\nbegin\n  putint b\nend;\nputint a", "27"),
    Runs("while i < 2 do\nbegin\ni := i + 1;\nputint i\nend;\nputint a", "127"),
    Runs("while i < 2 do\n  i := i + 1\nend while\nputint i", "2"),
    Runs("if (a > 1)\nthen putint a\nendif", "7"),
    Runs("i = (a + 4) mod (b + 1) * 2\nputint i", "4"),
    Runs("i = 20 - a mod 4\nputint i", "17"),
    Runs("i = 2 * a div 4\nputint i", "3"),
    Says("do i = i + 1 until (i > 2)", "every loop tests first"),
    Says("do putint i varying i from 1 to 2\nendfor", "a `do` needs none"),
    Says("i = a xor b", "no operators on bits"),
    Runs("while (i < 3)\n  if (i == 1)\n    putint i\n  end\n  i = i + 1\nend", "1"),
    // C
    Runs("v[1]++\ni = v[1]\nputint i", "1"),
    Runs("a--\nputint a", "6"),
    Runs("putint a\n++a\nputint a", "78"),
    Runs("putint a\n--a\nputint a", "76"),
    Runs("a += b * 2\nputint a", "11"),
    Runs("a -= b - 1\nputint a", "6"),
    Runs("a *= b + 1\nputint a", "21"),
    Runs("a /= b * 2\nputint a", "1"),
    Runs("i = a % 4 * 2\nputint i", "6"),
    Says("r = r % r", "a - a / b * b"),
    Runs("if a > 1\n  putint a\nendif", "7"),
    Runs("if (a > 9)\nelseif b > 1\n  putint b\nendif", "2"),
    Runs("while i < 2\n  i = i + 1\nendwhile\nputint i", "2"),
    Runs("if (a > 1) or (b > 5)\n  putint a\nendif", "7"),
    Runs("if (a > 1 & b > 1)\n  putint a\nendif", "7"),
    Runs("if (a > 9 | b > 1)\n  putint a\nendif", "7"),
    Says("i = a & 1", "no operators on bits"),
    Says("i = a | 1", "no operators on bits"),
    Says("i = ~a", "is not allowed"),
    Runs("i = a =< 7\nputint i", "1"),
    Runs("if (a => 7)\n  putint a\nendif", "7"),
    Runs("if (a = 7) {\n  putint a\n} else {\n  putint b\n}", "7"),
    Says("do {\n  i = i + 1\n  putint i\n} while (i < 0)", "does not group statements"),
    Says("for (i = 0; i < 3; i++) {\n  putint i;\n}", "varying i from"),
    Says("do\n  putint i\n  i = i + 1\nwhile (i < 3)\nputint a", "has no `endwhile`"),
    Says("unsigned char k", "the types are"),
    Runs("putint a\nreturn\nputint b", "7"),
    Says("return 0", "`goback` leaves a block"),
    Runs("Use(a)", "7"),
    Says("Use(2)", "put `2` in one"),
    Runs("do Set with &a\nputint a", "9"),
    Says("do Use with &a", "move the `&` to its prototype"),
    Says("i = a!", "error"),
    // Missing tokens
    Runs("i = (a + b\nputint i", "9"),
    Says("i = (a + b * 2", "more than one place"),
    Runs("i = a + b) * 2\nputint i", "18"),
    Says("i = a - b - 1)", "error"),
    Says("i = v[i + 1", "more than one place"),
    Says("i = a a", "error"),
    Says("i = a * * b", "a value is missing"),
    Says("i = a -\nputint i", "a value is missing"),
    Says("do putint i varying i from 1 3", "`to` or `downto`"),
    Says("do putint i varying i from 1 until 3", "runs for that bound too"),
    Runs("do putint i varying i from 1 até 3", "123"),
    Runs("do putint i varying i = 1 to 3", "123"),
    Runs("while (i < 3)\n  if (i == 1)\n    putint a\n  i = i + 1\nendwhile", "7"),
    Says("while (i < 3)\nif (i == 1)\nputint a\ni = i + 1\nendwhile", "more than one place"),
    Says("if (a > 9)\nputint a\nelse\nputint b\nputint a", "more than one place"),
    Runs("if (a > 9) putint a\nputint b", "2"),
    Says("while (i < 3)\ni = i + 1\nputint i", "more than one place"),
    Says("while (i < 2)\n  int k = 0\n  k = k + 1\n  i = i + 1\nendwhile", "move it up"),
    // Names
    Runs("i = totl + 1\nputint i", "5"),
    Says("totl = 9\nputint total", "misspelling of `total`"),
    Says("getint totl", "declare it"),
    Says("nota3 = 9", "declare it"),
    Says("i = nota3", "declare it"),
    Says("i = nota", "declare it"),
    Says("i = notaa", "`nota1` or `nota2`"),
    Runs("do Uze with a", "7"),
    Says("do Show with a", "add the prototype"),
]);

#[rustfmt::skip]
const DECLARATIONS: Group = ("\
block main
  …
  putint n
endblock
", &[
    Runs("var n, m : integer", "0"),
    Runs("var\nn: inteiro\nn = 3", "3"),
    Runs("n int", "0"),
    Runs("inteiro n = 3", "3"),
    Runs("float r = 0.5\nboolean n\nn = r > 0.0", "1"),
    Runs("caractere n = 'a'", "97"),
    Runs("#define n 10", "10"),
    Runs("#define PI 3.14\nint n = 1", "1"),
    Says("int n, minimo\nn = maximo", "misspelling of `minimo`"),
    Says("int n = {1, 2}", "takes no braces"),
    Runs("int n\nint cuont\ncount = 3\nn = count", "3"),
    Runs("int n, total\ntotl = 3\nn = total", "3"),
    Says("int n, ladoA = 1\nn = ladoB", "declare it"),
    Says("int n, standin\nn = n +\nputint standin\nn = 1 standin", "a value is missing after `+`"),
    Runs("int n, e = 2, fim = 3\nn = e + fim;", "5"),
]);

#[rustfmt::skip]
const PROGRAMS: Group = ("…", &[
    Runs("algoritmo \"um\"\nvar\nn: inteiro\ninicio\nn <- 2\nescreva(n)\nfimalgoritmo", "2"),
    Runs("program um;\nvar n: integer;\nbegin\n  n := 2;\n  write(n)\nend.", "2"),
    Runs("block main\n  int i\n  while (i < 3)\n    putint i\n    i = i + 1\n  end\nend", "012"),
    Runs("block Go with &int\nblock main\n  int a\n  do Go with a\n  putint a\nendblock\nblock Go with &int n\n  n = 3\nendblock", "3"),
    Says("block Go with int\nblock main\nendblock\nblock Go with &int n\nendblock", "move the `&`"),
    Says("block main\n  int a\n  do Go with a\nendblock\nblock Go with int n\n  n = 3\nendblock", "put `&` before"),
    Says("int n = 1\nblock main\n  putint n\n  int n = 2\nendblock", "move it up"),
]);
