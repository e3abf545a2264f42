//! What the server knows about a program.

use serde_json::{Value, json};

use crate::editor::{Editor, URI, apply, each, range};

/// A program with `statements` on line 5 and `body` on line 9, counting from 0.
fn program(statements: &str, body: &str) -> String {
    format!(
        "const int N = 2\nint total\nblock Add with &int, real[][]\nblock main\nreal m[N][3]\n\
         {statements}\nendblock\nblock Add with int sum, real cells[N][4]\nint m\n{body}\nendblock\n"
    )
}

#[test]
fn hover_gives_the_type_the_dimensions_and_the_passing() {
    let mut editor = Editor::start();
    for (statements, body, code, prose) in [
        ("^m[0][0] = ", "", "real m[2][3]", "\n\nLocal variable of `main`."),
        ("total = N^", "", "const int N = 2", "\n\nGlobal constant."),
        ("", "s^um = 1", "&int sum", "\n\nParameter of `Add`, passed by reference."),
        ("do ^Add with", "", "block Add with &int sum, real cells[N][4]", ""),
    ] {
        let hover = editor.ask("hover", &program(statements, body), json!({}));
        assert_eq!(hover["contents"]["value"], format!("```doblock\n{code}\n```{prose}"));
    }
    assert_eq!(editor.ask("hover", &program("// ^total", ""), json!({})), Value::Null);
}

#[test]
fn navigation_follows_scopes_even_into_broken_lines() {
    let mut editor = Editor::start();
    let call = program("do ^Add with total, m", "");
    assert_eq!(editor.ask("definition", &call, json!({}))["range"], range(7, 6, 7, 9));
    assert_eq!(editor.ask("declaration", &call, json!({}))["range"], range(2, 6, 2, 9));
    let text = program("m[0][0] = 1.0", "^m = m + (");
    for (with_declaration, lines) in [(true, &[8, 9, 9][..]), (false, &[9, 9])] {
        let params = json!({ "context": { "includeDeclaration": with_declaration } });
        assert_eq!(each(&editor.ask("references", &text, params), "/range/start/line"), lines);
    }
}

#[test]
fn rename_changes_one_symbol_everywhere() {
    let mut editor = Editor::start();
    let mut renamed = |marked: &str, name: &str| {
        let edit = editor.ask("rename", marked, json!({ "newName": name }));
        apply(&marked.replace('^', ""), &edit["changes"][URI])
    };
    let text = program("do Add with total, m", "m = N");
    assert_eq!(renamed(&text.replace("do ", "do ^"), "Sum"), text.replace("Add", "Sum"));
    assert_eq!(renamed(&text.replace("= N", "= ^N"), "SIZE"), text.replace('N', "SIZE"));
    // Hiding a global that the block never names is harmless.
    let expected = text.replace("int m\nm", "int total\ntotal");
    assert_eq!(renamed(&text.replace("m = N", "^m = N"), "total"), expected);
}

#[test]
fn rename_refuses_what_would_change_the_program() {
    let mut editor = Editor::start();
    for (body, name, reason) in [
        ("^m = 1", "times", "is a keyword"),
        ("^m = 1", "2m", "not a valid name"),
        ("^m = 1", "a b", "not a valid name"),
        ("^m = 1", "ação", "not a valid name"),
        ("^m = 1", "", "not a valid name"),
        ("^m = 1", "sum", "already declared"),
        ("^total = 1", "Add", "already declared"),
        ("^m = total", "total", "line 10 would then stand for something else"),
        ("m = ^total", "sum", "line 10 would then stand for something else"),
    ] {
        let error = editor.ask("rename", &program("", body), json!({ "newName": name }));
        assert!(
            error["message"].as_str().is_some_and(|text| text.contains(reason)),
            "{name}: {error}"
        );
    }
    assert_eq!(editor.ask("prepareRename", &program("^goback", ""), json!({})), Value::Null);
}

#[test]
fn completion_suits_the_half_typed_line() {
    let mut editor = Editor::start();
    let mut offered = |text: &str| each(&editor.ask("completion", text, json!({})), "/label");
    assert_eq!(offered(&program("total = 1 + ^", "")), ["N", "total", "m"]);
    assert_eq!(offered(&program("", "putint s^")), ["N", "total", "sum", "cells", "m"]);
    assert_eq!(offered(&program("do Add with total,^", "")), ["N", "total", "m"]);
    assert_eq!(offered(&program("do Add ^", "")), ["with", "while", "varying", "for"]);
    assert_eq!(offered(&program("do goback varying total from 1 d^", "")), ["to", "downto"]);
    assert_eq!(offered(&program("int v[^", "")), ["N"]);
    assert_eq!(offered("block P with int, ^"), ["int", "real", "char", "bool"]);
    assert_eq!(offered("block P\nblock main\nendblock\nblock ^"), ["P", "main"]);
    for silent in ["// to^", "int to^", "char s[9] = \"to^\""] {
        assert_eq!(offered(&program(silent, "")), [""; 0]);
    }
    assert!(offered(&program("do A^", "")).contains(&json!("Add")));
    assert!(offered("int x\nblock main\n  if (x)\n  end^").contains(&json!("endif")));
    assert!(offered("^").contains(&json!("block")));
}

#[test]
fn signature_help_counts_the_arguments_so_far() {
    let mut editor = Editor::start();
    let mut help = |text: &str| editor.ask("signatureHelp", text, json!({}));
    let first = help(&program("do Add with ^", ""));
    assert_eq!(first["signatures"][0]["label"], "block Add with &int sum, real cells[N][4]");
    assert_eq!(
        each(&first["signatures"][0]["parameters"], "/label"),
        ["&int sum", "real cells[N][4]"]
    );
    assert_eq!(first["activeParameter"], 0);
    assert_eq!(help(&program("do Add with total, ^", ""))["activeParameter"], 1);
    assert_eq!(help(&program("do Add with total, m\n^", "")), Value::Null);
    assert_eq!(help(&program("do Add with total, m for ^", "")), Value::Null);
    let undefined = help("block P with &int, char[]\nblock main\ndo P with ^");
    assert_eq!(undefined["signatures"][0]["label"], "block P with &int, char[]");
}

#[test]
fn the_outline_nests_locals_in_their_blocks() {
    let outline = Editor::start().ask("documentSymbol", &program("if (", ""), json!({}));
    assert_eq!(each(&outline, "/name"), ["N", "total", "main", "Add"]);
    assert_eq!(outline[3]["range"], range(7, 0, 10, 8));
    assert_eq!(each(&outline[3]["children"], "/detail"), ["int", "real[2][4]", "int"]);
}

#[test]
fn a_quick_fix_mends_its_fault() {
    let mut editor = Editor::start();
    for (wrong, title, fixed) in [
        ("totl = 1", "Replace with `total`", "total = 1"),
        ("total = 1;", "Remove `;`", "total = 1"),
        ("m[0][0] = 1", "Replace with `1.0`", "m[0][0] = 1.0"),
    ] {
        let text = program(wrong, "");
        let mut actions = |range| {
            editor.ask(
                "codeAction",
                &text,
                json!({ "range": range, "context": { "diagnostics": [] } }),
            )
        };
        assert_eq!(actions(range(0, 0, 0, 1)), json!([]));
        let actions = actions(range(5, 0, 5, 99));
        assert_eq!(each(&actions, "/title"), [title]);
        assert_eq!(apply(&text, &actions[0]["edit"]["changes"][URI]), program(fixed, ""));
    }
}

#[test]
fn formatting_keeps_line_ends_and_spares_a_broken_file() {
    let mut editor = Editor::start();
    let options = json!({ "options": { "tabSize": 8, "insertSpaces": false } });
    let text = "block main\r\nif (1) goback endif\r\nendblock";
    let edits = editor.ask("formatting", text, options.clone());
    let tidy = "block main\r\n  if (1)\r\n    goback\r\n  endif\r\nendblock\r\n";
    assert_eq!(apply(text, &edits), tidy);
    assert_eq!(editor.ask("formatting", tidy, options.clone()), json!([]));
    assert_eq!(editor.ask("formatting", "block main if", options), Value::Null);
}
