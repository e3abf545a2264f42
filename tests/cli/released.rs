//! Files in format 1, as earlier releases wrote or read them, still open whole.
//!
//! They are in `tests/released`, and are never to be written again by a later program.

use std::path::Path;
use std::{env, fs};

use crate::support::{Folder, Run};
use serde_json::Value;

/// A copy of the released files, to run in.
fn released() -> Folder {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let folder = Folder::new();
    let entries = walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap);
    for file in entries.filter(|entry| entry.file_type().is_file()) {
        let name = file.path().strip_prefix(&root).unwrap().to_str().unwrap();
        folder.write(name, fs::read(file.path()).unwrap());
    }
    folder
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// Fields may be added. None may go or change, except wording and the program's version.
#[track_caller]
fn assert_keeps(old: &Value, new: &Value, path: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                let now = new.get(key).unwrap_or_else(|| panic!("{path}.{key} is gone"));
                if !["version", "title", "untestable"].contains(&key.as_str()) {
                    assert_keeps(value, now, &format!("{path}.{key}"));
                }
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            assert_eq!(old.len(), new.len(), "{path}");
            old.iter().zip(new).for_each(|(old, new)| assert_keeps(old, new, path));
        }
        _ => assert_eq!(old, new, "{path}"),
    }
}

#[test]
fn cases_give_the_report_that_they_gave() {
    let folder = released();
    let new = json(&folder.run(&["conformance", "--suite", "suite", "--format", "json"]).success());
    let old = json(&folder.read("reference.json"));
    for field in ["format", "implementation", "summary", "problems", "cases"] {
        assert_keeps(&old[field], &new[field], field);
    }
}

#[test]
fn a_manifest_of_ones_own_opens() {
    let report = released().run(&["conformance", "--suite", "course", "--format", "json"]);
    assert_eq!(json(&report.success())["clauses"][0]["id"], "week3.arrays");
}

#[test]
fn a_report_serves_as_a_baseline() {
    let arguments = "conformance --suite suite --format json --baseline outside.json";
    let report = released().run(&arguments.split(' ').collect::<Vec<_>>()).success();
    // That report is of a compiler which accepts everything.
    let changes = serde_json::json!({ "fixed": ["arguments-in-parentheses.dbk"], "broke": [] });
    assert_keeps(&changes, &json(&report)["baseline"], "baseline");
}

#[test]
fn an_export_is_known_and_written_again_alike() {
    let folder = released();
    let files = ["export/doblock-cases.json", "export/arguments-in-parentheses.err"];
    let [index, error] = files.map(|name| folder.read(name));
    let arguments = ["conformance", "--suite", "suite", "--clause", "2.1.do", "--export", "export"];
    folder.run(&arguments).success();
    assert_keeps(&json(&index), &json(&folder.read(files[0])), "index");
    assert_eq!(error, folder.read(files[1]));
}

#[test]
fn dumps_keep_their_fields() {
    let folder = released();
    for kind in ["tokens", "ast", "symbols"] {
        let source = folder.read("dumps/small.dbk");
        let new =
            Folder::with("small.dbk", source).run(&["dump", kind, "--format", "json", "small.dbk"]);
        assert_keeps(
            &json(&folder.read(&format!("dumps/{kind}.json"))),
            &json(&new.success()),
            kind,
        );
    }
}

#[test]
fn stack_code_runs() {
    let folder = released();
    assert_eq!(folder.run(&["exec", "code/gcd.obj"]).success(), "12 0.500000");
    let listing = folder.feed(&["exec", "code/collatz.obj"], folder.read("code/collatz.in"));
    assert_eq!(listing.success(), folder.read("code/collatz.out"));
}

/// `grade` on the released class, whose `doblock.toml` files start `doblock` from the path.
fn grade_released_class(folder: &Folder, more: &[&str]) -> String {
    let program = Path::new(env!("CARGO_BIN_EXE_doblock"));
    let path = env::var_os("PATH").unwrap_or_default();
    let path = program.parent().map(Path::to_owned).into_iter().chain(env::split_paths(&path));
    let class = ["grade", "grade/class/ana", "grade/class/bia", "grade/class/doblock.toml"];
    let mut command = folder.command(&[&class, more].concat());
    let finished = command.env("PATH", env::join_paths(path).unwrap()).output().unwrap();
    let run = Run::from(finished);
    assert_eq!(run.code, Some(1), "{}", run.errors);
    run.output
}

#[test]
fn a_class_gets_the_grades_that_it_got_and_its_report_serves_as_a_baseline() {
    let folder = released();
    let old = json(&folder.read("grade/grades.json"));
    let new = json(&grade_released_class(
        &folder,
        &["--format", "json", "--baseline", "grade/grades.json"],
    ));
    for field in ["format", "language", "stage", "adopted"] {
        assert_keeps(&old[field], &new[field], field);
    }
    for index in 0..2 {
        let (old, new) = (&old["students"][index], &new["students"][index]);
        assert!(old.as_object().unwrap().keys().all(|key| new.get(key).is_some()));
        for field in ["name", "status", "grade", "valid", "invalid", "stages", "clauses", "cases"] {
            assert_keeps(&old[field], &new[field], field);
        }
        assert_keeps(
            &serde_json::json!({ "fixed": [], "broke": [] }),
            &new["baseline"],
            "baseline",
        );
    }
}

#[test]
fn the_sheet_keeps_its_columns_in_place() {
    let folder = released();
    let (old, new) = (
        folder.read("grade/notas.csv"),
        grade_released_class(&folder, &["--format", "csv", "--locale", "pt"]),
    );
    assert!(new.starts_with(old.lines().next().unwrap()), "{new}");
    assert_eq!(old.lines().count(), new.lines().count());
    for (old, new) in old.lines().zip(new.lines()) {
        // The wording of the first cause may change.
        let (figures, _) = old.rsplit_once(';').unwrap();
        assert!(new.starts_with(figures), "{new}");
    }
}
