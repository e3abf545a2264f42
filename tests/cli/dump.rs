//! `doblock dump`

use crate::support::{Folder, Run};
use serde_json::{Value, json};

const PROGRAM: &str = "\
const int N = 2
real m[N][3]
block Add with &int, char, real[][]
block main
  int total
  char c = 'a'
  do Add with total, c, m for N times
endblock
block Add with int sum, char step, real cells[4][4]
  bool seen
  seen = cells[0][1] < 0.5
  sum = sum + step
endblock
";

fn dump(arguments: &[&str], input: &str) -> Run {
    Folder::new().feed(&[&["dump"], arguments].concat(), input)
}

fn text(arguments: &[&str], input: &str) -> String {
    dump(arguments, input).success()
}

fn json(stage: &str, file: &str, input: &str) -> Value {
    serde_json::from_str(&text(&[stage, "--format", "json", file], input)).unwrap()
}

#[test]
fn tokens_need_no_parse() {
    let expected = "\
position  kind        text
1:1       keyword     endif
1:7       identifier  x1
1:9       symbol      <=
2:2       real        1.5
2:6       character   ' '
";
    assert_eq!(text(&["tokens", "-"], "endif x1<= // é\r\n\t1.5 ' '"), expected);
}

#[test]
fn tokens_go_on_after_a_lexical_error() {
    let run = dump(&["tokens", "--format=json", "-"], "“” 1a b");
    let expected = json!({
        "format": 1, "language": "doblock", "file": "<stdin>",
        "tokens": [{ "kind": "identifier", "text": "b", "line": 1, "column": 7 }],
    });
    let mut found: Value = serde_json::from_str(&run.output).unwrap();
    found["tokens"].as_array_mut().unwrap().retain(|token| token["kind"] != "invalid");
    assert_eq!((run.code, found), (Some(1), expected));
}

#[test]
fn symbols_have_the_course_machines_addresses() {
    let expected = "\
name   category   type  scope     dimensions  passed by  address  line
N      constant   int   (global)  -           -          0,0      1
m      variable   real  (global)  [2][3]      -          0,1      2
Add    block      -     (global)  -           -          -        3
main   block      -     (global)  -           -          -        4
total  variable   int   main      -           -          0,7      5
c      variable   char  main      -           -          0,8      6
sum    parameter  int   Add       -           reference  1,-7     9
step   parameter  char  Add       -           value      1,-6     9
cells  parameter  real  Add       [4][4]      reference  1,-5     9
seen   variable   bool  Add       -           -          1,0      10
";
    assert_eq!(text(&["symbols", "-"], PROGRAM), expected);
    let cells = json!({
        "name": "cells", "category": "parameter", "type": "real", "scope": "Add",
        "dimensions": [4, 4], "by_reference": true, "address": { "level": 1, "offset": -5 },
        "line": 9, "column": 41,
    });
    assert_eq!(json("symbols", "-", PROGRAM)["symbols"][8], cells);
}

#[test]
fn the_tree_shows_precedence_and_conversions() {
    let program = "block main char c\nc = 1 + c * 2 endblock";
    let expected = "\
program
  entry: procedure main  @1:7
    variable c : char  @1:17
    body
      assign  @2:1
        name c : char  @2:1
        convert : char  @2:5
          binary + : int  @2:5
            literal 1 : int  @2:5
            binary * : int  @2:9
              convert : int  @2:9
                name c : char  @2:9
              literal 2 : int  @2:13
";
    assert_eq!(text(&["ast", "-"], program), expected);
    let variable = json!({
        "kind": "variable", "value": "c", "type": "char", "line": 1, "column": 17, "children": [],
    });
    assert_eq!(json("ast", "-", program)["ast"]["children"][0]["children"][0], variable);
}

#[test]
fn dot_escapes_its_labels() {
    let expected = r#"digraph ast {
  ordering=out
  node [shape=box]
  n0 [label="program"]
  n0 -> n1
  n1 [label="variable c : char"]
  n1 -> n2
  n2 [label="initial"]
  n2 -> n3
  n3 [label="literal '\\\"' : char"]
  n0 -> n4 [label="entry"]
  n4 [label="procedure main"]
  n4 -> n5
  n5 [label="body"]
}
"#;
    assert_eq!(text(&["ast", "--format=dot", "-"], "char c = '\"' block main endblock"), expected);
}

#[test]
fn every_example_dumps_in_its_own_language() {
    let mut languages = std::collections::BTreeSet::new();
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap() {
        let path = entry.unwrap().path();
        if ["dbk", "pcs", "dtr", "blocky", "l21"]
            .iter()
            .any(|known| path.extension() == Some(known.as_ref()))
        {
            for stage in ["tokens", "symbols", "ast"] {
                let found = json(stage, path.to_str().unwrap(), "");
                assert!(found[stage][0].is_object() || found[stage]["kind"] == "program");
                languages.insert(found["language"].to_string());
            }
        }
    }
    assert_eq!(languages.len(), 5);
}

#[test]
fn the_deepest_program_dumps() {
    let (open, close, signs) = ("while (n) ".repeat(999), "endwhile ".repeat(999), "!".repeat(999));
    let program = format!("block main int n {open} n = {signs}n {close} endblock");
    for format in ["text", "json", "dot"] {
        let tree = text(&["ast", "--format", format, "-"], &program);
        assert_eq!((tree.matches("while").count(), tree.matches("unary").count()), (999, 999));
        assert!(tree.len() < 1 << 20);
    }
}

#[test]
fn bytecode_comes_optimised_or_not() {
    let (optimised, plain) =
        (text(&["bytecode", "-"], PROGRAM), text(&["bytecode", "--no-optimise", "-"], PROGRAM));
    assert!(plain.contains("sum = sum + step"));
    assert_ne!(optimised, plain);
}

#[test]
fn a_rejected_program_has_no_tree_or_table() {
    for stage in ["ast", "symbols", "bytecode"] {
        let run = dump(&[stage, "-"], "block main x = 1 endblock");
        assert_eq!((run.code, run.output.len()), (Some(1), 0));
    }
}
