//! What every format says of a class: the overall grade, what to review, and the suite.

use serde_json::json;

use crate::fixture;
use crate::support::{Folder, Run};

/// `checker` gets 100% until `run`, and there 50%. `refuser` reads its program, and rejects it.
fn class() -> Folder {
    let folder = Folder::new();
    for name in ["empty", "number", "stray", "unclosed"] {
        let case = std::fs::read(fixture(&format!("suite/{name}.dbk"))).unwrap();
        folder.write(&format!("cases/{name}.dbk"), case);
    }
    // A declared language gets no fresh programs, which are slow in a debug build.
    folder.write(
        "cases/conformance.toml",
        "format = 1\n[[language]]\nid = \"toy\"\nextension = \"dbk\"",
    );
    folder.enrol("checker", "check {}", "");
    folder.enrol("refuser", "check --lang pcs {}", "");
    folder
}

fn grade(folder: &Folder, arguments: &[&str]) -> Run {
    folder.run(&[&["grade", "--suite", "cases"], arguments].concat())
}

#[test]
fn the_overall_grade_leads_and_follows_the_class_weights() {
    let folder = class();
    let report = grade(&folder, &["checker", "--format", "json"]).json();
    assert_eq!(
        (&report["students"][0]["overall"], &report["students"][0]["grade"]),
        (&json!(0.875), &json!(0.5))
    );
    assert!(grade(&folder, &["checker"]).output.starts_with("checker: graded, 87% overall"));

    folder.write("class.toml", "weights = { parse = 1, run = 3 }");
    let run = |more: &[&str]| {
        grade(&folder, &[&["checker", "refuser", "--config", "class.toml"], more].concat())
    };
    run(&[]).expect(1, &["62%", "`parse` 1,", "`run` 3"]);
    let sheet = run(&["--format", "csv"]).output;
    assert!(
        sheet.contains("first cause,overall,review,suite") && sheet.contains(",0.6250,"),
        "{sheet}"
    );
    assert_eq!(run(&["--stage", "lex", "--format", "json"]).json()["students"][0]["overall"], 1.0);

    folder.write("class.toml", "weights = { parser = 1 }");
    run(&[]).expect(2, &["class.toml", "lex = 1"]);
}

#[test]
fn a_reason_to_review_is_in_every_format() {
    let folder = class();
    let report = grade(&folder, &["refuser", "--format", "json", "--reports", "back"]).json();
    let ids = report["students"][0]["review_ids"].as_array().unwrap();
    assert!(ids.contains(&json!("rejects_every_program")) && ids.contains(&json!("own_run_line")));
    let reason = "It accepts no program at all.";
    assert!(report["students"][0]["review"].to_string().contains(reason));
    assert!(folder.read("back/refuser.html").contains(reason));
    for format in ["text", "csv", "html"] {
        let output = grade(&folder, &["checker", "refuser", "--format", format]).output;
        assert_eq!(output.matches(reason).count(), 1, "{output}");
    }
}

#[test]
fn a_page_shows_each_clause_at_its_own_stage_and_may_hide_the_cases() {
    let folder = class();
    grade(&folder, &["checker", "--reports", "back"]);
    let page = folder.read("back/checker.html");
    let (before_run, at_run) = page.split_once("Clauses at stage <code>run</code>").unwrap();
    assert!(before_run.contains("tally pass") && !before_run.contains("tally fail"));
    assert!(at_run.contains("tally fail") && page.contains("block main"));
    assert!(page.find("How it was built and run") < page.find("What to fix first"));

    folder.write("class.toml", "hide-cases = true");
    grade(&folder, &["checker", "refuser", "--reports", "back", "--config", "class.toml"]);
    for name in ["checker", "refuser"] {
        let page = folder.read(&format!("back/{name}.html"));
        assert!(
            page.contains("tally fail")
                && !page.contains("endblock")
                && !page.contains("block main"),
            "{page}"
        );
    }
}

#[test]
fn the_digest_changes_with_the_cases() {
    let folder = class();
    let digest = |output: &str| {
        folder.case(
            "one",
            &format!("output = \"{output}\""),
            "block main\n  int n\n  putint n\nendblock\n",
        );
        folder.run(&["grade", "checker", "--suite", "cases", "--format", "json"]).json()["suite"]
            .clone()
    };
    let first = digest("0");
    assert_eq!(
        (&first["name"], &first["cases"], &first["built_in"]),
        (&json!("cases"), &json!(5), &json!(false))
    );
    assert_eq!(first, digest("0"));
    assert_ne!(first["digest"], digest("1")["digest"]);
}
