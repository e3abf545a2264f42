//! A student fixes a code generator, with the report as a guide.

use serde_json::json;

use crate::support::{Folder, Run};

/// It knows `n = 1` and `n = 1 * 2`, and writes `PRODUCT` for the second.
const GENERATOR: &str = r#"
#include <stdio.h>
#include <string.h>
int main(void) {
    char text[200] = "", operator = 0;
    int left, right;
    FILE *program = fopen("codigo.dat", "r"), *code = fopen("codigo.obj", "w");
    if (!program || !fread(text, 1, sizeof text - 1, program) || !strchr(text, '=')) return 1;
    sscanf(strchr(text, '=') + 1, "%d %c %d", &left, &operator, &right);
    printf("%d\n", left);
    fprintf(code, "INIP\nAMEM 1\nPUSH %d\n", left);
    if (operator == '*') fprintf(code, "PUSH %d\nPRODUCT\n", right);
    fputs("STOR 0\nLOAD 0\nPUT_I\nHALT\n", code);
    return 0;
}
"#;

fn course() -> Folder {
    let folder = Folder::new();
    for (name, header, value, output) in [
        ("number", "shows = \"A number.\"\nstep = 10", "17", 17),
        ("product", "shows = \"The operator `*`.\"\nstep = 20", "6 * 7", 42),
        ("square", "", "9 * 9", 81),
    ] {
        let program = format!("block main\n  int n\n  n = {value}\n  putint n\nendblock\n");
        folder.case(name, &format!("{header}\noutput = \"{output}\""), &program);
    }
    folder.write("ana/doblock.toml", "source-name = \"codigo.dat\"\nobject = \"codigo.obj\"");
    folder
}

fn grade(folder: &Folder, product: &str, more: &[&str]) -> Run {
    folder.write("ana/main.c", GENERATOR.replace("PRODUCT", product));
    folder.run(&[&["grade", "ana", "--suite", "cases", "--stage", "run"], more].concat())
}

#[test]
fn the_report_marks_the_wrong_instruction_and_shows_each_fix_as_progress() {
    let folder = course();
    grade(&folder, "TIMES", &["--output", "first.json"])
        .expect(1, &["1 of 2 steps climbed", "The operator `*`: `TIMES` is not an instruction"]);

    let more = ["--baseline", "first.json", "--output", "second.json", "--reports", "back"];
    grade(&folder, "ADD", &more).expect(
        1,
        &[
            "Fixed since the baseline: 0",
            "further than in the baseline: 2",
            "`ADD` gives 13 from 6 and 7, instead of 42 (step 2 of 2; the first failure in 2 cases)",
            "the stack just before: [0] 0  [1] 6  [2] 7",
            "5 > ADD         | > MUL",
        ],
    );
    let page = folder.read("back/ana.html");
    assert!(page.contains("<mark>ADD</mark>") && page.contains("<mark>MUL</mark>"));
    let report: serde_json::Value = serde_json::from_str(&folder.read("second.json")).unwrap();
    let (student, cause) = (&report["students"][0], &report["students"][0]["causes"][0]);
    assert_eq!(student["ladder"]["next"], cause["step"]);
    assert_eq!(student["baseline"]["further"], json!(["product.dbk", "square.dbk"]));
    assert_eq!(cause["stack_code"]["line"], 5);
    assert_eq!(cause["stack_code"]["stack"], json!({ "first": 0, "cells": ["0", "6", "7"] }));

    // The exit code stays 1, since generated programs follow and need more than it knows.
    grade(&folder, "MUL", &["--baseline", "second.json"])
        .expect(1, &["all 2 steps pass", "Fixed since the baseline: 2"]);
}
