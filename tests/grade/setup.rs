//! Setting up compilers as students hand them in. Each folder shows one habit.

use serde_json::Value;

use super::support::Folder;

/// The start of each compiler in C. `verdict` is right for the small suite: 0 for a valid program,
/// 1 for a lexical error and 2 for a syntax error. `judge` reports it with words and an exit code.
const PRELUDE: &str = r#"#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static char text[999];
static int verdict(FILE *file) {
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    return strchr(text, '$') ? 1 : strstr(text, "endblock") ? 0 : 2;
}
static int judge(FILE *file) {
    if (!file) return puts("Erro ao abrir o arquivo"), 9;
    return verdict(file) ? puts("Erro na linha 1"), 1 : 0;
}
"#;
const PLAIN_MAIN: &str = r#"@ int main(void) { return judge(fopen("in.txt", "r")); }"#;
const PYTHON_JUDGE: &str = "sys.exit('$' in text or 'endblock' not in text)\n";

/// A student's name, and each file with its text. `@` at the start stands for the prelude.
type Submission<'text> = (&'text str, &'text [(&'text str, &'text str)]);

struct Class(Vec<Value>);

impl Class {
    fn grade(submissions: &[Submission]) -> Self {
        let folder = Folder::new();
        for (student, files) in submissions {
            for (name, text) in *files {
                let text = text
                    .strip_prefix('@')
                    .map_or(text.to_string(), |rest| format!("{PRELUDE}{rest}\n"));
                folder.write(&format!("{student}/{name}"), text);
            }
        }
        // A single folder that passes would go on to generated programs.
        folder.write("nothing/notes.txt", "");
        let mut arguments = vec!["--stage", "parse", "--format", "json", "nothing"];
        arguments.extend(submissions.iter().map(|(student, _)| student));
        Self(folder.grade(&arguments).json()["students"].as_array().unwrap()[1..].to_vec())
    }

    /// Each must get 100%, with nothing to review but the reasons in `allowed`.
    #[track_caller]
    fn passes(self, allowed: &[&str]) -> Self {
        for student in &self.0 {
            let reasons = student["review_ids"].as_array().unwrap();
            // None of these is a real compiler, which generated programs show.
            let is_allowed = |id: &Value| {
                id == "fails_fresh_programs" || allowed.iter().any(|allowed| id == allowed)
            };
            assert!(student["grade"] == 1.0 && reasons.iter().all(is_allowed), "{student:#}");
        }
        self
    }

    #[track_caller]
    fn says(self, name: &str, field: &str, words: &str) -> Self {
        let student = self.0.iter().find(|student| student["name"] == name).unwrap();
        let text = student[field].as_str().map_or(student[field].to_string(), str::to_owned);
        assert!(text.contains(words), "no {words:?} in {field} of {student:#}");
        self
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn what_builds_with_plain_gcc_or_on_windows_is_built() {
    Class::grade(&[
        ("braces", &[("a.c", "@\n#ifdef _WIN32\nvoid f(void) {\n#else\nvoid f(void) {\n#endif\n}\nint main(void) { return judge(fopen(\"a.txt\", \"r\")); }")]),
        ("token", &[
            ("a.c", r#"@ enum { BOOL }; int main(void) { colour(); return judge(fopen("a.txt", "r")); }"#),
            ("b.c", "#ifdef _WIN32\n#include <windows.h>\n#endif\nvoid colour(void) {}"),
        ]),
        ("errno", &[("a.c", r#"@ int main(void) { bool big = errno > INT_MAX; return big + judge(fopen("a.txt", "r")); }"#)]),
        ("posix", &[("a.c", r#"@ int index, linux; void getline(void) {} int main(void) { return judge(fopen("a.txt", "r")); }"#)]),
        ("console", &[("a.c", r#"@
            #include <Windows.h>
            void main() { char name[9]; FILE *file; COORD corner = {0, 0};
                SetConsoleCursorPosition(GetStdHandle(STD_OUTPUT_HANDLE), corner);
                strcpy_s(name, 9, "A.TXT"); fopen_s(&file, strlwr(name), "r"); Sleep(9000);
                if (!judge(file)) { puts("fim"); return; } exit(1); }"#)]),
        ("header", &[("a.c", "#include \"TUDO.H\""), ("tudo.h", PLAIN_MAIN)]),
        ("definitions", &[("a.c", "@\n#include \"name.def\"\nint main(void) { return judge(fopen(NAME, \"r\")); }"), ("name.def", "#define NAME \"a.txt\"")]),
        ("computed", &[("a.c", "#define FILE_NAME \"b.h\"\n#include FILE_NAME"), ("b.h", PLAIN_MAIN)]),
        ("cmake", &[("a.c", PLAIN_MAIN), ("build/CMakeFiles/Id.c", "int main(void) { return 0; }")]),
        ("pointer", &[
            ("a.c", r#"@ int main(void) { FILE *file = source(); return judge(file); }"#),
            ("b.c", "#include <stdio.h>\nFILE *source(void) { return fopen(\"a.txt\", \"r\"); }"),
        ]),
        ("data", &[("a.c", r#"@ char *name; int main(void) { return judge(fopen(name, "r")); }"#), ("b.c", r#"char *name = "a.txt";"#)]),
    ])
    .passes(&[]);
}

#[test]
#[ignore = "needs C and C++ compilers, make, flex and bison"]
fn cpp_makefiles_and_generators_are_built() {
    Class::grade(&[
        ("stream", &[("a.cpp", "#include <fstream>\n#include <string>\nint main() { std::ifstream file(\"dados\\\\a.txt\"); std::string text;\n getline(file, text, '\\0'); return strchr(text.c_str(), '$') || !strstr(text.c_str(), \"endblock\"); }")]),
        ("named_c", &[("a.c", r#"@ struct Name { const char *text = "a.txt"; }; int main() { return judge(fopen(Name().text, "r")); }"#)]),
        ("make", &[("a.c", "@ int main(int n, char **all) { return judge(fopen(all[WHICH], \"r\")); }"), ("Makefile", "c: a.c\r\n\tcc -DWHICH=1 a.c -o c\r\n")]),
        ("flex", &[
            ("a.l", "%{\n#include \"y.tab.h\"\n%}\n%%\nendblock return END;\n[$] return BAD;\n.|\\n ;\n"),
            ("b.y", "%token END BAD\n%%\nprogram: END;\n%%\nvoid yyerror(const char *why) {}\nint main(void) { return yyparse(); }\n"),
        ]),
    ])
    .passes(&[]);
}

#[test]
#[ignore = "needs a C compiler"]
fn the_program_is_given_wherever_it_is_looked_for() {
    Class::grade(&[
        ("absolute", &[("a.c", r#"@ int main(void) { return judge(fopen("a.txt", "r")) || judge(fopen("C:\\Users\\eu\\b.txt", "r")); }"#)]),
        ("composed", &[("a.c", r#"@ int main(void) { char name[99]; sprintf(name, "%c:/t/teste%d", 'D', 3); return judge(fopen(name, "r")); }"#)]),
        ("suffix", &[("a.c", r#"@ int main(void) { char name[99] = "testes/"; scanf("%s", name + 7); return judge(fopen(strcat(name, ".x"), "r")); }"#)]),
        ("freopen", &[("a.c", r#"@ int main(void) { return judge(freopen("..\\..\\a.txt", "r", stdin)); }"#)]),
        ("stdin", &[("a.c", "@ int main(void) { return judge(stdin); }")]),
        ("case", &[("a.c", r#"@ int main(void) { FILE *copy = fopen("tmp\\Copy", "w"); verdict(fopen("a.txt", "r"));
            fputs(text, copy); fclose(copy); return judge(fopen("TMP/copy", "r")); }"#)]),
        ("stages", &[
            ("a.c", r#"@ int main(void) { return verdict(fopen("lex.txt", "r")) == 1 || verdict(fopen("sint.txt", "r")) == 2; }"#),
            ("sint.txt", "block main\n int a = 1\nendblock\n"),
        ]),
        ("table", &[
            ("a.c", r#"@ int main(void) { char word[9] = ""; fgets(word, 9, fopen("Dados/Reservadas", "r"));
                return strcmp(word, "block\n") || judge(fopen("a.txt", "r")); }"#),
            ("dados/reservadas", "block\r\n"),
        ]),
        ("output", &[("a.c", r#"@ int main(int n, char **argv) { return !fopen(argv[2], "w") || judge(fopen(argv[1], "r")); }"#)]),
    ])
    .passes(&[])
    .says("absolute", "findings", "a.c:13 has an absolute path")
    .says("table", "findings", "Also reads `Dados/Reservadas`");
}

#[test]
#[ignore = "needs a C compiler"]
fn arguments_and_menus_lead_to_the_latest_stage() {
    Class::grade(&[
        ("word", &[("a.c", r#"@ int main(int n, char **argv) { if (n < 3) return 9; FILE *file = fopen(argv[2], "r");
            if (!strcmp(argv[1], "lexico")) return verdict(file) == 1;
            if (!strcmp(argv[1], "sintatico")) return judge(file); return 9; }"#)]),
        ("letter", &[("a.c", r#"@ int main(int n, char **argv) { return n > 1 && argv[1][0] == 'p' ? judge(fopen("a.txt", "r")) : 9; }"#)]),
        ("menu", &[("a.c", r#"@ int main(void) { char name[99]; int key = 0;
            while (key != 5) { puts("1 - Tokens\n2 - Analise sintatica\n5 - Sair"); scanf("%d", &key); fflush(stdin);
                if (key == 1) { gets(name); verdict(fopen(name, "r")); puts(text); }
                if (key == 2) { gets(name); judge(fopen(name, "r")); } } }"#)]),
        ("getch", &[("a.c", "@\n#include <conio.h>\nint main(void) { getch(); return getch() == '2' ? judge(fopen(\"a.txt\", \"r\")) : 9; }")]),
        ("enter", &[("a.c", r#"@ int main(void) { int code = judge(fopen("a.txt", "r")); while (getchar() != '\n'); return code; }"#)]),
    ])
    .passes(&[])
    .says("word", "findings", "`sintatico prog.dbk`");
}

#[test]
#[ignore = "needs a C compiler"]
fn rejections_are_recognised_and_put_into_words() {
    let with = |body: &str| {
        format!(r#"@ int main(void) {{ int error = verdict(fopen("a.txt", "r")); {body} }}"#)
    };
    Class::grade(&[
        ("mixed", &[("a.c", &with(r#"if (error == 2) puts("endblock esperado"); return error == 1;"#))]),
        ("always", &[("a.c", &with(r#"puts(error == 1 ? "Caracter invalido" : error ? "Falta algo" : "Fim do arquivo"); return 1;"#))]),
        ("none", &[("a.c", &with(r#"puts(error ? "Erro: algo" : "Tipo reconhecido. Nenhum erro"); return 0;"#))]),
        ("log", &[("a.c", &with(r#"fputs(error ? "Erro" : "", fopen("log.txt", "w")); return 0;"#))]),
    ])
    .passes(&[])
    .says("mixed", "findings", "a message with `esperado` in it")
    .says("log", "findings", "Writes its messages to `log.txt`");
}

#[test]
#[ignore = "needs a C compiler"]
fn a_wrong_setup_gets_no_grade() {
    let class = Class::grade(&[
        (
            "unread",
            &[(
                "a.c",
                r#"@ int main(int n, char **argv) { return !fopen("a.txt", "r") || (n > 5 && !strcmp(argv[5], "go")); }"#,
            )],
        ),
        (
            "no_table",
            &[(
                "a.c",
                r#"@ int main(void) { FILE *file = fopen("a.txt", "r"); fgetc(fopen("palavras.txt", "r")); return judge(file); }"#,
            )],
        ),
        (
            "crash",
            &[(
                "a.c",
                r#"@ int main(void) { fopen("a.txt", "r"); puts("so far"); return *(volatile int *)0; }"#,
            )],
        ),
        (
            "broken",
            &[
                ("main.c", "int main(void) { return parse(); }"),
                ("parser.c", "int parse(void) { syntax error }"),
                ("antigo/parser.c", r#"@ int parse(void) { return judge(fopen("a.txt", "r")); }"#),
                ("test/test.c", PLAIN_MAIN),
            ],
        ),
        (
            "prompt",
            &[(
                "a.c",
                r#"@ int main(void) { char name[99] = ""; scanf("%98s", name); fopen(name, "r"); puts(name); }"#,
            )],
        ),
    ]);
    assert!(class.0.iter().all(|student| student["grade"].is_null()), "{:#?}", class.0);
    class
        .says("unread", "reason", r#"`run = "./compiler go {}"`"#)
        .says("no_table", "reason", "needs the file `palavras.txt`")
        .says("crash", "details", "so far")
        .says("broken", "reason", "parser.c:1:");
}

#[test]
#[ignore = "needs a C compiler"]
fn what_a_person_should_look_at_is_marked() {
    let runner = "#include <assert.h>\nint main(void) { assert(1); /* larger */ return 1 + 1 + 1 + 1 + 1 + 1 - 6; }";
    let parser = |more: &str| {
        format!(r#"@ int parse(void) {{ {more} return judge(fopen("a.txt", "r")); }}"#)
    };
    Class::grade(&[
        ("runner", &[("main.c", PLAIN_MAIN), ("test/test.c", &format!("{PRELUDE}{runner}"))]),
        ("sample", &[("materiais/calc.c", PLAIN_MAIN), ("src/lexer.c", "int lex(void) { return 0; }")]),
        ("twice", &[("a.c", r#"@ int main(void) { FILE *file = fopen("a.txt", "r"); int code = judge(file); fclose(file);
            fclose(file); return code; }"#)]),
        ("launch", &[("a.c", "@\n#define RUN system\nint main(int n) { if (n > 9) RUN(\"other\"); return judge(fopen(\"a.txt\", \"r\")); }")]),
        ("rivals", &[("main.c", "int main(void) { return parse(); }"), ("parser.c", &parser("")), ("parser2.c", &parser("puts(\"\");"))]),
    ])
    .passes(&["several_mains", "only_a_sample", "closes_file_twice", "starts_programs", "uncertain_setup"])
    .says("runner", "review", "another `main` in test/test.c")
    .says("sample", "review_ids", "only_a_sample")
    .says("twice", "review", "a.c:14 calls `fclose`")
    .says("launch", "review_ids", "starts_programs")
    .says("rivals", "review", "parser2.c and parser.c");
}

#[test]
#[ignore = "needs a C compiler"]
fn doblock_toml_works_as_typed_on_windows() {
    let compiler = r#"@ int main(void) { fputs("INIP\nHALT\n", fopen("Bin\\teste.obj", "w")); return judge(fopen("Codigo.dat", "r")); }"#;
    let by_argument = r#"@ int main(int n, char **all) { return judge(fopen(all[1], "r")); }"#;
    Class::grade(&[
        (
            "paths",
            &[
                ("src/a.c", compiler),
                (
                    "doblock.toml",
                    "object = \"bin\\teste.obj\"\nsource-name = '.\\codigo.dat'\nmain = 'SRC\\a.c'",
                ),
            ],
        ),
        (
            "exe",
            &[
                ("a.c", compiler),
                ("compilador.exe", "stale"),
                ("doblock.toml", "run = \"compilador.exe\""),
            ],
        ),
        (
            "built",
            &[
                ("src/teste.c", by_argument),
                ("doblock.toml", "build = \"gcc src\\teste.c -o c\"\nrun = '.\\c.exe {}'"),
            ],
        ),
    ])
    .passes(&["own_run_line"])
    .says("paths", "findings", "Writes stack code to `Bin/teste.obj`")
    .says("exe", "review_ids", "own_run_line");
}

#[test]
fn a_backslash_that_toml_refuses_gets_the_line_that_works() {
    Class::grade(&[("ana", &[("doblock.toml", "\nmain = \"src\\main.c\"")])])
        .says("ana", "reason", r"doblock.toml:2: TOML cannot read a backslash in double quotes; write the line as: main = 'src\main.c'");
}

#[test]
#[ignore = "needs Python"]
fn a_compiler_in_python_needs_no_command() {
    let reading = |name: &str| format!("import sys\ntext = open({name}).read()\n{PYTHON_JUDGE}");
    Class::grade(&[
        ("argument", &[("src/main.py", &reading("sys.argv[1]"))]),
        ("absolute", &[("main.py", &reading("'/home/nobody/at/all/a.txt'"))]),
    ])
    .passes(&[]);
    Class::grade(&[("module", &[("main.py", "import no_such_module")])])
        .says("module", "status", "could_not_be_set_up")
        .says("module", "reason", "cannot load `no_such_module`");
}

#[test]
#[ignore = "needs a C compiler"]
fn a_long_loop_is_not_taken_for_an_endless_one() {
    let counting = r#"@ int main(void) { volatile int *block = calloc(1 << 18, 4);
        while (++block[99999] < 20000000) {} return judge(fopen("a.txt", "r")); }"#;
    Class::grade(&[("counting", &[("a.c", counting)])]).passes(&[]);
}
