//! `doblock grade`. `README.md` beside this file describes the class of C compilers.

mod archives;
mod causes;
#[path = "../conformance_support/mod.rs"]
#[allow(dead_code, reason = "each test file uses its own part of this")]
mod conformance_support;
mod declared;
mod guides;
mod lexers;
mod reports;
mod sandbox;
mod setup;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use support::{Folder, Run};
use walkdir::WalkDir;

const DOBLOCK: &str = env!("CARGO_BIN_EXE_doblock");

fn fixture(name: &str) -> String {
    format!("{}/tests/grade/{name}", env!("CARGO_MANIFEST_DIR"))
}

impl Folder {
    /// On the small suite.
    fn grade(&self, arguments: &[&str]) -> Run {
        self.run(&[&["grade", "--suite", &fixture("suite")], arguments].concat())
    }

    /// A student whose compiler is one of doblock's own commands.
    fn enrol(&self, name: &str, command: &str, more: &str) {
        let run = Value::from(format!("\"{DOBLOCK}\" {command}"));
        self.write(&format!("{name}/doblock.toml"), format!("run = {run}\n{more}"));
    }
}

/// Each student's status, and the grade at each stage in per cent.
fn grades(report: &Value) -> Value {
    let students = report["students"].as_array().unwrap().iter().map(|student| {
        let stages = student["stages"].as_object().unwrap().values();
        let grades: Vec<_> =
            stages.map(|stage| (stage["grade"].as_f64().unwrap() * 100.0) as u32).collect();
        (student["name"].as_str().unwrap().to_owned(), json!([student["status"], grades]))
    });
    Value::Object(students.collect())
}

fn contents(folder: impl AsRef<Path>) -> Vec<(PathBuf, Option<Vec<u8>>)> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    entries.map(|entry| (entry.path().to_owned(), fs::read(entry.path()).ok())).collect()
}

#[test]
#[ignore = "needs a C compiler: the one in CC, or cc, gcc or clang"]
fn a_class_of_c_compilers_is_graded_as_handed_in() {
    let (folder, before) = (Folder::new(), contents(fixture("class")));
    let students = fs::read_dir(fixture("class")).unwrap().flatten();
    let students: Vec<_> =
        students.map(|entry| entry.path().to_string_lossy().into_owned()).collect();
    let mut arguments = vec!["--format", "json", "--timeout", "2", "--reports", "back"];
    arguments.extend(students.iter().map(String::as_str));
    let report = folder.grade(&arguments).expect(1, &["[8/8]"]).json();
    let expected = json!({
        "=1+1": ["graded", [100, 100, 100, 0]],
        "Ana Lúcia": ["graded", [100, 100, 100, 100]],
        "bruno": ["graded", [100, 100, 100, 0]],
        "carla": ["graded", [100, 50, 50, 25]],
        "davi": ["could_not_be_set_up", []],
        "eva": ["does_not_build", []],
        "fábio": ["graded", [0, 0, 0, 0]],
        "gil": ["graded", [100, 100, 100, 0]],
    });
    assert_eq!(grades(&report), expected, "{report:#}");
    assert_eq!(contents(fixture("class")), before);

    let said = [
        ("Ana Lúcia", "Writes stack code to `codigo.obj`"),
        ("bruno", "Reads its program from `teste.dbk`"),
        ("carla", "another `main` in antigo/compilador.c"),
        ("davi", "does the same whatever program is in `programa.txt`"),
        ("eva", "main.c:4:"),
        ("fábio", "hangs the compiler"),
        ("fábio", "main.c:6 goes on reading for ever"),
        ("gil", "only the instructor sets what is graded"),
    ];
    for (name, words) in said {
        let student =
            report["students"].as_array().unwrap().iter().find(|each| each["name"] == name);
        assert!(student.unwrap().to_string().contains(words), "{student:#?}");
        assert!(folder.read(&format!("back/{name}.html")).contains(name));
    }
}

#[test]
#[ignore = "needs a C compiler: the one in CC, or cc, gcc or clang"]
fn a_compiler_that_passes_the_suite_goes_on_to_generated_programs() {
    Folder::new().grade(&[&fixture("class/Ana Lúcia")]).expect(
        1,
        &["Ana Lúcia: graded", "`codigo.dat`", "a generated program shows a bug", "block main"],
    );
}

#[test]
fn a_compiler_in_any_language_is_graded_by_its_own_commands() {
    let folder = Folder::new();
    folder.enrol("=1+1", "compile fonte.txt -o saida.txt", "source_name = \"fonte.txt\"");
    folder.enrol("Zoë; a", "interp", "");
    folder.enrol("checker", "check {}", "stage = \"lex\"\ndecisions = []");
    folder.enrol("broken", "check {}", "build = \"echo error: no luck && exit 1\"");
    folder.enrol("misspelt", "check {}", "objetc = \"a\"");
    folder.write("empty/notes.txt", "Nothing yet.");
    folder.write("late.zip", "");
    let class = ["=1+1", "Zoë; a", "checker", "broken", "misspelt", "empty", "late.zip", "gone"];
    let run = |more: &[&str]| folder.grade(&[&class, more].concat());

    run(&["--output", "grades.json", "--reports", "back"]).expect(
        1,
        &["does not build", "error: no luck", "did you mean `object`?", "is damaged", "ignored"],
    );
    let report: Value = serde_json::from_str(&folder.read("grades.json")).unwrap();
    let not_set_up = json!(["could_not_be_set_up", []]);
    let expected = json!({
        "=1+1": ["graded", [100, 100, 100, 100]],
        "Zoë; a": ["graded", [100, 100, 100, 100]],
        "checker": ["graded", [100, 100, 100, 50]],
        "broken": ["does_not_build", []],
        "misspelt": not_set_up, "empty": not_set_up, "late": not_set_up, "gone": not_set_up,
    });
    assert_eq!((&report["format"], grades(&report)), (&json!(1), expected));
    assert_eq!(
        (&report["students"][2]["grade"], &report["students"][3]["grade"]),
        (&json!(0.5), &json!(null))
    );
    assert!(folder.read("back/checker.html").contains("gives wrong output"));
    assert!(!folder.read("back/broken.html").contains("checker"));
    assert_eq!(contents(folder.path("=1+1")).len(), 2);

    let sheet = run(&["--format", "csv", "--locale", "pt", "--stage", "run"]).output;
    let rows: Vec<_> = sheet.split("\r\n").collect();
    assert!(rows[0].starts_with("\u{feff}aluno;situação;nota;run;"), "{sheet}");
    assert!(rows[1].starts_with("'=1+1;avaliado;1,0000;1,0000;2;2;2;2;;1,0000;"), "{sheet}");
    assert!(rows[2].starts_with("\"Zoë; a\";") && rows[3].starts_with("checker;avaliado;0,5000;"));
    assert!(rows[4].starts_with("broken;não compila;;;"));
}

#[test]
fn the_class_file_sets_what_is_graded_and_a_baseline_shows_the_change() {
    let folder = Folder::new();
    folder.enrol("turma/ana", "check {}", "");
    folder.enrol("turma/bia", "interp {}", "");
    folder.write("turma/doblock.toml", "decisions = [\"output\"]");
    let run = |more: &[&str]| {
        folder.grade(&[&["turma/ana", "turma/bia", "turma/doblock.toml"], more].concat())
    };
    run(&["-o", "old.json"]).expect(1, &["1/3", "3/3", "Adopted decisions"]);

    folder.enrol("turma/ana", "interp {}", "");
    let report = run(&["--baseline", "old.json", "--format", "json"]).expect(0, &[]).json();
    assert_eq!(
        report["students"][0]["baseline"],
        json!({ "fixed": ["decided.dbk", "number.dbk"], "broke": [], "further": [] })
    );
    let page = run(&["--format", "html"]).output;
    assert!(page.contains("What the class got wrong") && page.contains("title=\"bia: 2/2\""));

    folder.write("turma/doblock.toml", "decisions = [\"outptu\"]");
    run(&[]).expect(2, &["did you mean `output`?"]);
    folder.write("turma/doblock.toml", "stage = \"parser\"");
    run(&[]).expect(2, &["doblock.toml", "parser"]);
    folder.grade(&["nowhere"]).expect(2, &["not a folder"]);
}
