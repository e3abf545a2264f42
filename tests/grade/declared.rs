//! Suites in a language that doblock does not know. The programs here happen to be ones that
//! `doblock --lang doblock` runs, so that it can play the students and the reference.

use serde_json::{Value, json};

use crate::support::Folder;
use crate::{DOBLOCK, fixture};

const DECLARATION: &str =
    "format = 1\n\n[[language]]\nid = \"proc\"\nname = \"Proc\"\nextension = \"proc\"\n";
const VOCABULARY: &str = "keywords = [\"block\", \"main\", \"endblock\", \"int\", \"putint\"]\noperators = [\"=\", \"*\", \"+\"]\n";

fn program(statements: &str) -> String {
    format!("block main\n  int n\n  {}\nendblock\n", statements.replace("; ", "\n  "))
}

/// `more` goes on from the declaration.
fn with_suite(more: &str) -> Folder {
    let folder = Folder::with("suite/conformance.toml", format!("{DECLARATION}{more}"));
    let case = |name: &str, header: &str, statements: &str| {
        let header: String = header.lines().map(|line| format!("// {line}\n")).collect();
        folder.write(&format!("suite/{name}.proc"), format!("{header}\n{}", program(statements)));
    };
    let rejected = |phase: &str, replace: &str, with: &str| {
        format!(
            "error = {{ phase = \"{phase}\" }}\ntwin = {{ replace = \"{replace}\", with = \"{with}\" }}"
        )
    };
    case("quiet", "output = \"\"", "n = 1");
    case("product", "output = \"132\"", "n = 5; n = 11 * 12; putint n");
    case("stray", &rejected("lex", "$", ""), "n = $1");
    case("no-value", &rejected("parse", "n =", "n = 1"), "n =");
    case("undeclared", &rejected("check", "m =", "n ="), "m = 1");
    folder
}

fn with_class(folder: Folder) -> Folder {
    folder.enrol("runs", "interp --lang doblock {}", "");
    folder.enrol("compiles", "compile --lang doblock {} -o codigo.obj", "");
    folder.enrol("checks", "check --lang doblock {}", "");
    folder
}

fn grade(folder: &Folder, more: &[&str]) -> crate::support::Run {
    folder.run(&[&["grade", "runs", "compiles", "checks", "--suite", "suite"], more].concat())
}

fn reference() -> String {
    format!("reference = {}\n", Value::from(format!("\"{DOBLOCK}\" interp --lang doblock {{}}")))
}

#[test]
fn a_class_is_graded_in_every_format_and_locale_without_a_word_of_another_language() {
    let folder = with_class(with_suite(""));
    let report = grade(&folder, &["--format", "json", "--lang", "proc"]).json();
    let expected = json!({
        "runs": ["graded", [100, 100, 100, 100]],
        "compiles": ["graded", [100, 100, 100, 100]],
        "checks": ["graded", [100, 100, 100, 50]],
    });
    assert_eq!(crate::grades(&report), expected, "{report:#}");
    assert_eq!((&report["language"], &report["suite"]["name"]), (&json!("proc"), &json!("suite")));
    // Without a reference, the example is the case as it is.
    let cause = &report["students"][2]["causes"][0];
    assert_eq!(cause["program"], program("n = 5; n = 11 * 12; putint n"));

    for (format, locale) in [("text", "en"), ("html", "pt"), ("csv", "pt")] {
        let run = grade(&folder, &["--format", format, "--locale", locale, "--reports", "back"]);
        let said = run.output + &run.errors + &folder.read("back/checks.html");
        assert!(said.contains("Proc") && !said.contains("Do::Block"), "{said}");
    }
    let command = format!("\"{DOBLOCK}\" check --lang doblock {{}}");
    for format in ["text", "json", "junit", "markdown", "html"] {
        let run = folder.run(&[
            "conformance",
            "--suite",
            "suite",
            "--impl",
            &command,
            "--format",
            format,
        ]);
        assert!(!run.expect(1, &["11 * 12"]).output.contains("Do::Block"), "{}", run.output);
    }
}

#[test]
fn a_cause_is_shrunk_against_the_reference() {
    let folder = with_class(with_suite(&(reference() + VOCABULARY)));
    let report = folder
        .run(&["grade", "checks", "--suite", "suite", "--stage", "run", "--format", "json"])
        .json();
    let cause = &report["students"][0]["causes"][0];
    assert_eq!(cause["program"], program("putint n"), "{cause:#}");
    assert_eq!(
        (&cause["expected"]["output"], &cause["construct"]),
        (&json!("0"), &json!("`putint`"))
    );
}

#[test]
fn without_a_reference_one_passing_program_is_too_few_to_blame_a_construct() {
    let folder = with_class(with_suite(VOCABULARY));
    let arguments = ["grade", "checks", "--suite", "suite", "--stage", "run", "--format", "json"];
    let cause = &folder.run(&arguments).json()["students"][0]["causes"][0];
    assert_eq!((&cause["kind"], &cause["construct"]), (&json!("wrong_result"), &Value::Null));
}

#[test]
fn the_reference_validates_cases_and_twins() {
    let folder = with_suite(&reference());
    let validate = || folder.run(&["conformance", "--suite", "suite"]);
    validate().expect(0, &["passed: 5"]);
    folder.write("suite/wrong.proc", format!("// output = \"2\"\n\n{}", program("putint n")));
    let twin = "// error = { phase = \"check\" }\n// twin = { replace = \"m =\", with = \"k =\" }";
    folder.write("suite/bad-twin.proc", format!("{twin}\n\n{}", program("m = 1")));
    validate().expect(1, &["wrong.proc", "bad-twin.proc", "failed: 2"]);
}

#[test]
fn without_a_reference_only_the_headers_are_checked() {
    let folder = with_suite("");
    let validate = || folder.run(&["conformance", "--suite", "suite"]);
    assert!(!validate().expect(0, &["nothing was run"]).output.contains("passed"));
    folder.write("suite/misspelt.proc", "// outptu = \"\"\n\nanything\n");
    validate().expect(1, &["did you mean `output`?"]);
    folder.write("suite/conformance.toml", DECLARATION.replace("\"proc\"\nname", "\"pcs\"\nname"));
    validate().expect(1, &["already a language with the id `pcs`"]);
}

#[test]
fn folders_of_programs_are_a_suite() {
    for extension in ["proc", "txt", "dbk"] {
        let folder = with_class(Folder::new());
        let write = |name: &str, statements| {
            folder.write(&format!("suite/{name}.{extension}"), program(statements))
        };
        write("valid/quiet", "n = 1");
        write("valid/double", "getint n; n = n * 2; putint n");
        folder.write("suite/valid/double.in", "210\r\n");
        folder.write("suite/valid/double.out", "\u{feff}420\r\n");
        write("invalid/undeclared", "m = 1");
        write("invalid/parse/no-value", "n =");
        let run = grade(&folder, &["--output", "grades.json"]);
        run.expect(1, &["without a twin: 2", "proves less", "`.out`"]);
        assert_eq!(run.output.contains("Do::Block"), extension == "dbk");
        // No program is known to be invalid at `lex`, so that stage has no grade.
        let expected = json!({
            "runs": ["graded", [100, 100, 100]],
            "compiles": ["graded", [100, 100, 100]],
            "checks": ["graded", [100, 100, 50]],
        });
        assert_eq!(
            crate::grades(&serde_json::from_str(&folder.read("grades.json")).unwrap()),
            expected
        );
        folder.run(&["conformance", "--suite", "suite"]).expect(0, &[]);
    }
}

#[test]
fn a_suite_explains_its_own_clauses_and_decisions() {
    let (folder, suite) = (Folder::new(), fixture("../../examples/pico/suite"));
    let run = |arguments: &[&str]| folder.run(&[arguments, &["--suite", &suite]].concat());
    run(&["decisions"]).expect(0, &["Decisions of Pico: 1", "Towards 0."]);
    run(&["explain", "negative-division", "--locale", "pt"])
        .expect(0, &["Em direção a 0.", "(0 - 17) / 5"]);
    run(&["explain", "3.once", "--lang", "pico"])
        .expect(0, &["Pico, clause 3.once", "stage `check`"]);
    run(&["explain", "varying"]).expect(2, &["`varying` is not"]);
    run(&["decisions", "--lang", "picco"]).expect(2, &["did you mean `pico`?"]);
    folder
        .run(&["check", "--lang", "pico", "a.pico"])
        .expect(2, &["unknown language `pico`", "pcs"]);
}
