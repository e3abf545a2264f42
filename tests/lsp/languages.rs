//! The same features in the four other languages. Here `§` marks the cursor.

use serde_json::{Value, json};

use crate::editor::{Editor, URI, apply, each, range};

/// Each language's sample has a hole, `…`, inside its innermost procedure.
const PCS: &str = "const LIMIT = 3;\ntypedef float mass;\n\
    struct point begin\n  int x, y;\nend struct\n\
    struct path begin\n  point stops[2];\nend struct\n\
    int x;\n\
    function int move(path byref trip, int step) begin\n  mass load;\n\
    if (step > 0) then\n    char inner;\n  end if\n  …\n  return trip.stops[x].x;\nend function\n\
    function void later() begin\nend function\n\
    program begin\n  path own;\n  print move(own, x);\nend program\n";
const DTR2: &str = "{ var total = 0, pointer p = ^int;\n\
    { var gone = \"a\"; write(gone) };\n\
    proc outer(base int, out ^int) {\n  proc inner(extra int) {\n    …\n    total := base + extra\n  };\n\
    call inner(1)\n};\n  call outer(1, &total)\n}\n";
const BLOCKY: &str = "void main {\n  total: integer;\n\
    float mean(integer count; float) {\n    word: string;\n    inicio\n      …\n      total = count\n    fim\n\
    return (1.0)\n  }\n  void later {\n    inicio\n    fim\n    return ()\n  }\n\
    inicio\n    cout << callfuncao mean(total, 2.0)\n  fim\n}\n";
const L2021: &str = "program {\n  define {\n    not variable\n      natural is low, high 7.\n\
    variable\n      real is row[3], x.\n  }\n  execute {\n    …\n    put { x }.\n  }\n} x\n";

fn sample(language: &str, filling: &str) -> String {
    let samples = [("pcs", PCS), ("dtr2", DTR2), ("blocky", BLOCKY), ("l2021", L2021)];
    samples.iter().find(|(id, _)| *id == language).unwrap().1.replace('…', filling)
}

fn ask(editor: &mut Editor, language: &str, method: &str, filling: &str, params: Value) -> Value {
    editor.ask_in(language, method, &sample(language, filling), '§', params)
}

#[test]
fn the_samples_are_valid() {
    let mut editor = Editor::start();
    for language in ["pcs", "dtr2", "blocky", "l2021"] {
        assert_eq!(editor.open(URI, language, &sample(language, "")), json!([]), "{language}");
    }
}

#[test]
fn hover_speaks_the_documents_language() {
    let mut editor = Editor::start();
    for (language, filling, code, prose) in [
        ("pcs", "print §LIMIT;", "const LIMIT = 3", "Global constant."),
        ("pcs", "§trip = ", "path byref trip", "Parameter of `move`, passed by reference."),
        ("pcs", "§load = 1;", "float load", "Local variable of `move`."),
        ("pcs", "trip.§stops[0].y = 1;", "point stops[2]", "Field of `path`."),
        ("pcs", "trip.stops[trip.stops[0].x].§y + ", "int y", "Field of `point`."),
        ("pcs", "§later();", "function void later()", ""),
        ("pcs", "if (true) then §mass m; end if", "typedef float mass", ""),
        (
            "pcs",
            "if (true) then §point m; end if",
            "struct point begin int x; int y; end struct",
            "",
        ),
        ("dtr2", "write(§total);", "total int", "Variable of the main program."),
        ("dtr2", "write(§out);", "out ^int", "Parameter of `outer`, passed by value."),
        ("dtr2", "call §inner(2);", "proc inner(extra int)", ""),
        ("blocky", "cin >> §word", "word: string", "Local variable of `mean`."),
        ("blocky", "cin >> §total", "total: integer", "Local variable of `main`."),
        ("blocky", "callfuncao §mean(", "float mean(integer count; float)", ""),
        ("blocky", "callfuncao §later", "void later", ""),
        ("l2021", "put { §low }.", "natural is low 7", "Global constant."),
        ("l2021", "set §row[", "real is row[3]", "Global variable."),
    ] {
        let hover = ask(&mut editor, language, "hover", filling, json!({}));
        let wanted = format!("```{language}\n{code}\n```\n\n{prose}");
        assert_eq!(hover["contents"]["value"], wanted.trim_end(), "{filling}");
    }
}

#[test]
fn rename_tells_namesakes_apart() {
    let mut editor = Editor::start();
    for (language, filling, changes) in [
        ("pcs", "§x = 1;", &["int new;", "new = 1", "stops[new].x;", "own, new"][..]),
        ("pcs", "trip.stops[0].§x = 1;", &["int new, y", "].new = 1", "stops[x].new;"]),
        ("dtr2", "write(§base);", &["(new int", "write(new)", "new + extra"]),
        ("blocky", "cin >> §total", &["new: integer", ">> new", "new = count", "(new, 2.0"]),
        ("l2021", "get { §x }.", &["], new.", "get { new }", "put { new }"]),
    ] {
        let edit = ask(&mut editor, language, "rename", filling, json!({ "newName": "new" }));
        let renamed = apply(&sample(language, filling).replace('§', ""), &edit["changes"][URI]);
        assert_eq!(renamed.matches("new").count(), changes.len(), "{renamed}");
        assert!(changes.iter().all(|change| renamed.contains(change)), "{renamed}");
    }
}

#[test]
fn rename_follows_each_languages_rules() {
    let mut editor = Editor::start();
    for (language, filling, name, reason) in [
        ("pcs", "trip.stops[0].§x = 1;", "y", "already declared"),
        ("pcs", "§load = 1;", "x", "would then stand for something else"),
        ("dtr2", "write(§base);", "SKIP", "is a keyword"),
        ("dtr2", "var §own = 1;", "p", "would cause an error on line 5"),
        ("blocky", "cin >> §word", "a_b", "not a valid name in Blocky"),
        ("l2021", "get { §x }.", "low", "already declared"),
    ] {
        let error = ask(&mut editor, language, "rename", filling, json!({ "newName": name }));
        assert!(error["message"].as_str().is_some_and(|text| text.contains(reason)), "{error}");
    }
}

#[test]
fn completion_offers_what_is_in_scope_and_fits() {
    let mut editor = Editor::start();
    for (language, filling, wanted) in [
        ("pcs", "print 1 + §", "LIMIT x move trip step later load true false"),
        ("pcs", "trip.§", "stops"),
        ("pcs", "trip.stops[step].§", "x y"),
        ("pcs", "step.§", ""),
        ("pcs", "while step > 0 d§", "and or do"),
        ("pcs", "int fresh, §", ""),
        ("pcs", "% pr§ %", ""),
        ("dtr2", "call §", "outer inner"),
        ("dtr2", "write(§", "total p base out extra True False"),
        ("dtr2", "pointer q = ^§", "int boolean string"),
        ("dtr2", "if base > 1 §", "then"),
        ("blocky", "callfuncao §", "mean later"),
        ("blocky", "cin >> §", "total count word"),
        ("blocky", "cout << @to§@", ""),
        ("l2021", "§", "set get put verify loop while"),
        ("l2021", "set 1 + §", "low high row x true false"),
        ("l2021", "set x §", "to"),
        ("l2021", "verify x > 1 is §", "true false"),
    ] {
        let labels = each(&ask(&mut editor, language, "completion", filling, json!({})), "/label");
        let labels: Vec<_> = labels.iter().filter_map(Value::as_str).collect();
        assert_eq!(labels.join(" "), wanted, "{filling}");
    }
    let typed = json!({ "context": { "triggerKind": 2, "triggerCharacter": "." } });
    assert_eq!(ask(&mut editor, "l2021", "completion", "put { 1 }.§", typed), json!([]));
}

#[test]
fn signature_help_follows_the_innermost_call() {
    let mut editor = Editor::start();
    for (language, filling, parameter) in [
        ("pcs", "move(§", Some("path byref trip")),
        ("pcs", "move(trip, (1 + §", Some("int step")),
        ("pcs", "move(trip, move(§", Some("path byref trip")),
        ("pcs", "move(move(trip, 1)§", Some("path byref trip")),
        ("pcs", "move(trip, 1); print (§", None),
        ("dtr2", "call outer(1, §", Some("out ^int")),
        ("dtr2", "write(§", None),
        ("blocky", "cout << callfuncao mean(1, §", Some("float")),
        ("l2021", "set (§", None),
    ] {
        let help = ask(&mut editor, language, "signatureHelp", filling, json!({}));
        let active = help["activeParameter"].as_u64().unwrap_or_default() as usize;
        assert_eq!(
            help["signatures"][0]["parameters"][active]["label"].as_str(),
            parameter,
            "{filling}"
        );
    }
}

#[test]
fn the_outline_nests_as_the_program_does() {
    fn shape(entries: &Value) -> String {
        let entry = |entry: &Value| match (entry["name"].as_str().unwrap(), &entry["children"]) {
            (name, Value::Null) => name.to_owned(),
            (name, children) => format!("{name}({})", shape(children)),
        };
        entries.as_array().unwrap().iter().map(entry).collect::<Vec<_>>().join(" ")
    }
    let mut editor = Editor::start();
    for (language, wanted) in [
        (
            "pcs",
            "LIMIT mass point(x y) path(stops) x move(trip step load inner) later program(own)",
        ),
        ("dtr2", "total p gone outer(base out inner(extra))"),
        ("blocky", "main(total mean(count word) later)"),
        ("l2021", "low high row x"),
    ] {
        assert_eq!(shape(&ask(&mut editor, language, "documentSymbol", "§", json!({}))), wanted);
    }
    let outline = ask(&mut editor, "pcs", "documentSymbol", "§", json!({}));
    assert_eq!(outline[5]["range"], range(9, 0, 16, 12));
    assert_eq!(outline[5]["detail"], "path byref trip, int step");
}

#[test]
fn every_request_is_answered_with_any_token_missing() {
    let mut editor = Editor::start();
    for language in ["pcs", "dtr2", "blocky", "l2021"] {
        let text = sample(language, "");
        let words: Vec<_> = text.split_inclusive(|each: char| !each.is_alphanumeric()).collect();
        for gap in (0..words.len()).filter(|&gap| !words[gap].trim().is_empty()) {
            let start = words[..gap].concat();
            editor.ask_everything(language, &format!("{start}§{}", words[gap + 1..].concat()));
            editor.ask_everything(language, &format!("{start}§"));
        }
    }
}
