//! Mistakes in PCS2056.

use super::Example::{Runs, Says};
use super::{Group, check};

#[test]
fn each_is_fixed_with_its_meaning_and_each_row_has_one() {
    check("pcs", &[STATEMENTS, DECLARATIONS, PROGRAMS]);
}

#[rustfmt::skip]
const STATEMENTS: Group = ("\
function void use(int n) begin
  print n;
end function
function int sum(int m, int n) begin
  return m + n;
end function
program begin
  int a, b, i, v[3], total, nota1;
  float r;
  bool p;
  a = 7; b = 2; total = 4;
  …
end program
", &[
    // Comments
    Runs("// it's one\nprint a;", "7"),
    Runs("/* one\n   two */ print a;", "7"),
    Runs("(* one *)\nprint a;", "7"),
    Runs("# one\nprint a;", "7"),
    Says("// 50% of it\nprint a;", "between two `%`"),
    Says("i = a % 2;", "`%` starts a comment"),
    // Portugol
    Runs("se a = 7 e b <> 2 entao\n  escreva(a)\nsenao\n  escreva(b)\nfimse", "2"),
    Runs("if a > 1 então\n  print a;\nfimse", "7"),
    Runs("enquanto i < 2 faca\n  i <- i + 1\n  escreval(i)\nfimenquanto", "1 2"),
    Runs("se (a > 9) {\n  print a;\n} senao {\n  print b;\n}", "2"),
    Runs("leia(a);\nprint a;", "5"),
    Runs("p = verdadeiro ou falso;\nprint p;", "true"),
    Runs("p = nao a > 9;\nprint p;", "true"),
    Runs("r = 2,5;\nprint r;", "2.5"),
    Says("escreva(\"oi\");", "`print a, b;`"),
    Says("para i de 1 ate 3 faca\n  print i;\nfimpara", "count with `while`"),
    Says("repita\n  i += 1;\nate i > 2", "tests first"),
    // Python
    Runs("if a > 9:\n  print a;\nelif a < 9:\n  print b;\nelse:\n  print i;\nprint a;", "27"),
    Runs("while i < 3:\n  if i == 1:\n    print a;\n  i += 1;\nprint i;", "73"),
    Runs("if 0 < a < 5:\n  print a;\nprint b;", "2"),
    Runs("if not a > 9 and b > 1 then print a; end if", "7"),
    Runs("if not p == false then print a; end if print b;", "2"),
    Runs("// one\nprint a // 2;", "3"),
    Runs("print -b ** 2;", "-4"),
    Runs("print 2 * b ** 3;", "16"),
    Runs("print(a, b)", "72"),
    Says("if (a > 9) then print a; print b;", "more than one place"),
    Says("for i in range(3):\n  print i;", "count with `while`"),
    Says("a = b = 0;", "error"),
    // Pascal
    Runs("i := a div 2;\nprint i;", "3"),
    Says("r = r mod 2;", "a - a / b * b"),
    Runs("print 20 - a mod 4;", "17"),
    Runs("if a > 9 then begin\n  print a;\nend else begin\n  print b;\nend;\nprint a;", "27"),
    Runs("while i < 2 do\n  if i == 0 then\n    print a;\n  end\n  i += 1;\nend;", "7"),
    Runs("while i < 2 then i += 1; end while print i;", "2"),
    Runs("if a > 1 do print a; end if", "7"),
    Says("until a > 1 do print a; end while", "tests first"),
    Says("p = p xor true;", "no operators on bits"),
    // C
    Runs("while (i < 3) {\n  if (i == 1) {\n    print a;\n  } else {\n    print b;\n  }\n  i++;\n}", "272"),
    Runs("if (a > 9) {\n  print a;\n} else if (a > 1) {\n  print b;\n}\nprint i;", "20"),
    Runs("while (i < 2) {\n  if (i == 1) print a;\n  i++;\n}", "7"),
    Runs("v[1]++;\nprint v[1];", "1"),
    Runs("a--;\nprint a;", "6"),
    Runs("++a;\nprint a;", "8"),
    Runs("--a;\nprint a;", "6"),
    Runs("if a > 9 || b > 1 && a > 1 then print a; end if", "7"),
    Runs("if (a > 9) | (b > 1) then print a; end if", "7"),
    Runs("p = a =< 7;\nprint p;", "true"),
    Runs("p = a => 7;\nprint p;", "true"),
    Says("i = a & 1;", "error"),
    Says("i = ~a;", "is not allowed"),
    Says("use(&a);", "`byref`"),
    Says("for (i = 0; i < 3; i++) {\n  print i;\n}", "count with `while`"),
    Says("for (i = 0; i < 3; i++)\nprint i;", "count with `while`"),
    Says("do {\n  i += 1;\n} while (i < 0);", "tests first"),
    Says("while true do break; end while", "through its condition"),
    Says("{ print a; }", "with words"),
    Says("printf(\"%d\", a);", "`print a, b;`"),
    // Missing tokens
    Runs("a = 1\nb = 3\nprint a, b", "13"),
    Says("print a b;", "`,` or an operator"),
    Runs("print sum(a b);", "9"),
    Says("print a\n      b;", "error"),
    Says("i = a b;", "an operator is missing"),
    Says("a 1;", "`=`"),
    Says("i = (a + b * 2;", "more than one place"),
    Says("print a, , b;", "error"),
    Runs("while i < 3 do\n  if i == 1 then\n    print a;\n  i += 1;\nend while", "7"),
    Says("while i < 3 do\nif i == 1 then\nprint a;\ni += 1;\nend while", "more than one place"),
    // Names
    Runs("print totl;", "4"),
    Says("totl = 9;", "declare it"),
    Says("scan totl;", "declare it"),
    Says("nota2 = 9;", "declare it"),
]);

#[rustfmt::skip]
const DECLARATIONS: Group = ("\
…
program begin
  print 1 / n;
end program
", &[
    Runs("const float n = 2;", "0.5"),
    Runs("const double n = 0.5;", "2.0"),
    Runs("const int n = 2;", "0"),
    Runs("const char c = 'a';\nconst n = 1;", "1"),
    Runs("const bool t = true;\nconst n = 1;", "1"),
    Runs("#define n 2.0", "0.5"),
    Says("const int n = 2.5;", "clause 1.1"),
    Says("const n: real = 2;", "clause 1.1"),
    Runs("var\nn, m: real;", "inf"),
    Runs("n float;", "inf"),
    Runs("double n;", "inf"),
]);

#[rustfmt::skip]
const PROGRAMS: Group = ("…", &[
    Runs("inteiro n;\nlogico p;\ncaractere c;\nprogram begin n = 2; c = 'a'; print n, p, c; end program", "2falsea"),
    Runs("function void set(int &n) begin n = 3; end function\nprogram begin int a; set(a); print a; end program", "3"),
    Runs("function void none(void) begin end function\nfunction void show(n: int) begin print n; end function\nprogram begin show(2); end program", "2"),
    Runs("function int one() {\n  return 1;\n}\nprogram {\n  print one();\n}", "1"),
    Runs("struct pair {\n  int m, n;\n};\nint one() {\n  return 1;\n}\nvoid show(int n) {\n  print n;\n}\nint main() {\n  show(one());\n}", "1"),
    Says("int n;\nprogram begin\n  n = 1;\n  int n;\nend program", "move it up"),
]);
