//! Lexers, judged by their tokens. `doblock dump tokens` plays a right one, and so does
//! `lexers/lexer.c`. The unit tests of `conformance::tokens` have many more formats and bugs.

use serde_json::{Value, json};

use crate::support::Folder;
use crate::{DOBLOCK, grades};

/// It declares `until`, which the lexer that plays the student takes for a name.
fn with_declared_suite(clauses: &str) -> Folder {
    let declaration = r#"format = 1
[[language]]
id = "mini"
extension = "mini"
keywords = ["block", "endblock", "int", "if", "while", "until"]
operators = ["=", "<", "<=", "+"]
"#;
    let folder = Folder::with("cases/conformance.toml", format!("{declaration}{clauses}"));
    folder.write(
        "cases/valid.mini",
        "// output = \"\"\n\nblock int my_sum = 1 + 2.5 // done\nendblock\n",
    );
    let header = "// error = { phase = \"lex\" }\n// twin = { replace = \"$\", with = \"\" }";
    folder.write("cases/stray.mini", format!("{header}\n\nblock $ endblock\n"));
    folder.enrol("ana", "dump tokens --lang doblock {}", "");
    folder
}

fn lexer_of(language: &str) -> String {
    format!("\"{DOBLOCK}\" dump tokens --lang {language} {{}}")
}

fn names_of_cases(report: &Value) -> Vec<&str> {
    report["cases"].as_array().unwrap().iter().map(|case| case["name"].as_str().unwrap()).collect()
}

#[test]
fn token_checks_are_reported_as_cases_are() {
    let (folder, command) = (with_declared_suite(""), lexer_of("doblock"));
    let run = |more: &[&str]| {
        folder.conformance(&[&["--stage", "lex", "--impl", &command], more].concat())
    };
    let shown = ["`until` is taken for a name", "for `until` it printed", "for `xyz` it printed"];
    run(&["--output", "before.json"]).expect(1, &["Of those, on keywords: 5 of 6", "Grade: 87%"]);
    run(&[]).expect(1, &shown).expect(1, &["identifier  until", "identifier  xyz"]);
    run(&["--locale", "pt"]).expect(1, &["`until` é tratado como um nome", "para `xyz` imprimiu"]);
    run(&["--format", "junit"])
        .expect(1, &["mini/tokens/keyword until", shown[2], "name=\"tokens\""]);
    run(&["--format", "html"]).expect(1, &["Token checks", "identifier  xyz"]);

    let report: Value = serde_json::from_str(&folder.read("before.json")).unwrap();
    let (summary, cause) = (&report["summary"], &report["causes"][0]);
    assert_eq!((&summary["grade"], &summary["tokens"]["failed"]), (&json!(0.875), &json!(1)));
    assert_eq!((&cause["kind"], &cause["clause"]), (&json!("wrong_tokens"), &json!("tokens")));
    assert_eq!(cause["result"]["compared"][1]["program"], "xyz\n");
    // The valid case has a real, a comment and an inner underscore, and no string or leading one.
    let names = names_of_cases(&report);
    let has = |check: &str| names.contains(&format!("mini/tokens/{check}").as_str());
    assert!(
        ["literal 86.5", "comment //", "name if_x", "operator <=", "spacing k<w"]
            .into_iter()
            .all(has)
    );
    assert!(!has("literal \"xyz\"") && !has("name _if"), "{names:?}");

    // This lexer knows `until`, and not `block`.
    let command = lexer_of("dtr2");
    folder
        .conformance(&["--stage", "lex", "--impl", &command, "--baseline", "before.json"])
        .expect(
            1,
            &[
                "Fixed since the baseline: 1\n  mini/tokens/keyword until",
                "mini/tokens/keyword block",
            ],
        );
}

#[test]
fn a_manifest_says_which_clause_a_check_is_under() {
    let clause = "[[clause]]\nid = \"1.2\"\ntitle = \"Words\"\nrule = \"Six are reserved.\"\ntokens = [\"keywords\"]\n";
    let folder = with_declared_suite(clause);
    let report = folder
        .run(&["grade", "ana", "--suite", "cases", "--stage", "lex", "--format", "json"])
        .json();
    let student = &report["students"][0];
    assert_eq!(
        (&student["tokens"]["cases"], &student["clauses"]["1.2"]["passed"]),
        (&json!(6), &json!(5))
    );
    assert_eq!(student["causes"][0]["clause"], "1.2");
}

#[test]
fn a_student_with_only_a_lexer_gets_the_causes_of_that_stage() {
    let folder = with_declared_suite("");
    let said = ["tokens", "Since it does not parse yet", "1. `until` is taken for a name"];
    folder.run(&["grade", "ana", "--suite", "cases", "--reports", "back"]).expect(1, &said);
    assert!(folder.read("back/ana.html").contains("identifier  until"));
}

#[test]
fn the_reference_s_own_lexer_passes_every_check() {
    let command = lexer_of("doblock");
    let arguments =
        ["--lang", "doblock", "--clause", "1.tokens", "--stage", "lex", "--impl", &command];
    Folder::new()
        .run(&[&["conformance"], &arguments[..]].concat())
        .expect(0, &["on keywords: 29 of 29", "Grade: 100%"]);
}

#[test]
#[ignore = "needs a C compiler: the one in CC, or cc, gcc or clang"]
fn lexers_in_c_are_judged_wherever_they_print_and_whatever_follows_them() {
    const PAIRS: &str = r#"printf("<%s, %s> ", kind, text)"#;
    let students = [
        ("colours", r#"printf("%3d \033[32m%-6s\033[0m %s\n", count, kind, text)"#, "", ""),
        ("errors", r#"fprintf(stderr, "%s\n", kind)"#, "", ""),
        ("file", r#"fprintf(listing, "%s %s\n", text, kind)"#, "", ""),
        ("parses", PAIRS, r#"puts("Erro de sintaxe"); exit(1)"#, ""),
        ("crashes", PAIRS, "fflush(stdout); abort()", ""),
        ("forgets", PAIRS, "", "downto"),
        ("echoes", "(void)kind", "puts(source)", ""),
        ("silent", "(void)kind", "", ""),
    ];
    let folder = Folder::new();
    for (name, show, afterwards, missing) in students {
        let macros = format!(
            "#define SHOW(kind, text) {show}\n#define AFTERWARDS {afterwards}\n#define MISSING \"{missing}\"\n"
        );
        folder.write(&format!("{name}/main.c"), macros + include_str!("lexers/lexer.c"));
    }
    let options = ["grade", "--stage", "lex", "--clause", "1", "--format", "json"];
    let report = folder.run(&[&options[..], &students.map(|student| student.0)].concat()).json();
    let grades = grades(&report);
    let grade = |name: &str| grades[name][1][0].as_u64().unwrap();
    // One keyword of 29 is three quarters of 1/29. A silent lexer is judged by its verdicts.
    let names = ["colours", "errors", "file", "parses", "crashes", "forgets", "silent"];
    assert_eq!(names.map(grade), [100, 100, 100, 100, 100, 97, 100], "{grades}");
    assert!(grade("echoes") < 20, "{grades}");
    for student in report["students"].as_array().unwrap() {
        let needs_review = student["name"] == "echoes" || student["name"] == "silent";
        assert_eq!(
            student.to_string().contains("does not parse, so nothing shows"),
            needs_review,
            "{student:#}"
        );
    }
}
