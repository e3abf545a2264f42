//! What the page is told. `tools/playground/test` tries the page itself.

use serde_json::{Value, json};

use super::run::MAX_OUTPUT_BYTES;

const DOUBLING: &str = "\
int total = 4
block Double with &int, int
block main
  int row[3]
  do Double with total, total
  putint total
endblock
block Double with int sum, int more
  int spare
  sum = sum + more
endblock";

/// The answer and the output.
fn ask(language: &str, text: &str, action: Value) -> (Value, String) {
    let request = json!({ "locale": "en", "language": language, "text": text, "action": action });
    let mut output = Vec::new();
    let answer = super::answer(&request.to_string(), &[], &mut output).unwrap();
    (serde_json::from_str(&answer).unwrap(), String::from_utf8(output).unwrap())
}

/// Goes from one step towards another, and stops at any of `lines`.
fn seek(language: &str, text: &str, view: &str, [from, to]: [u32; 2], lines: &[u32]) -> Value {
    ask(language, text, json!({ "seek": [view, { "from": from, "to": to, "lines": lines }] })).0
}

fn of_each_cell(moment: &Value, key: &str) -> Vec<Value> {
    let frames = moment["now"]["frames"].as_array().unwrap();
    let cells = frames.iter().flat_map(|frame| frame["cells"].as_array().unwrap());
    cells.map(|cell| cell[key].clone()).collect()
}

#[test]
fn a_reference_names_its_variable_and_a_move_back_stops_at_the_nearest_line() {
    let inside = seek("doblock", DOUBLING, "source", [0, 99], &[10]);
    let sum = &inside["now"]["frames"][1]["parameters"][0];
    assert_eq!(sum["target"], json!({ "name": "total", "owner": null, "depth": 0 }));
    assert_eq!(sum["value"]["text"], "4");

    let after = seek("doblock", DOUBLING, "source", [0, 99], &[6]);
    assert_eq!(after["now"]["globals"][0]["value"]["text"], "8");
    let from = after["step"].as_u64().unwrap() as u32;
    assert_eq!(seek("doblock", DOUBLING, "source", [from, 0], &[5, 10])["now"], inside["now"]);
}

#[test]
fn our_own_code_names_each_cell() {
    let moment = seek("doblock", DOUBLING, "machine", [0, 99], &[10]);
    let roles = "global local local local scratch scratch \
                 parameter parameter returnAddress savedBase local";
    assert_eq!(of_each_cell(&moment, "role"), roles.split(' ').collect::<Vec<_>>());
    let names: Vec<_> =
        of_each_cell(&moment, "name").into_iter().filter(Value::is_string).collect();
    assert_eq!(names, ["total", "row[0]", "row[1]", "row[2]", "sum", "more", "spare"]);
    assert_eq!(of_each_cell(&moment, "target")[6]["name"], "total");
    assert_eq!([&moment["now"]["top"], &moment["now"]["frameBase"]], [10, 10]);
}

#[test]
fn roles_in_a_students_code_follow_from_what_it_does() {
    let code = "INIP\nAMEM 1\nPUSH 7\nPUSH 8\nCALL F\nHALT\n\
                LABEL F\nINIPR 1\nAMEM 1\nPUSH 9\nGOTO E\nRET 1,2\nLABEL E\nRET 1,1";
    let (measure, _) = ask("stack", code, json!({ "measure": "machine" }));
    assert_eq!(measure["ending"]["problems"][0]["code"], "E5405");
    assert_eq!(measure["steps"], 10);

    let moment = seek("stack", code, "machine", [0, 9], &[]);
    assert_eq!(moment["now"]["codeLine"], 14);
    let roles =
        ["global", "operand", "parameter", "returnAddress", "savedBase", "local", "operand"];
    assert_eq!(of_each_cell(&moment, "role"), roles);
}

#[test]
fn a_huge_array_shows_its_ends_and_what_was_assigned() {
    let text = "int big[1000000]\nblock main\n  big[5000] = 7\nendblock";
    let grid = &seek("doblock", text, "source", [0, 1], &[])["now"]["globals"][0]["value"];
    assert_eq!(grid["columns"].as_array().unwrap()[99..], [99, 4999, 5000, 5001, 999_999]);
    assert_eq!(grid["rows"][0]["cells"][101], "7");
}

#[test]
fn a_flood_is_cut_at_the_limit() {
    let text = "block main\n  int n\n  do putint n while (n == 0)\nendblock";
    let (ending, output) = ask("doblock", text, json!({ "run": "vm" }));
    assert_eq!((&ending["kind"], output.len()), (&json!("flooded"), MAX_OUTPUT_BYTES));
}

#[test]
fn ranges_count_as_javascript_does() {
    let (checked, _) = ask("doblock", "// é😀\nblock main\nendblock", json!("check"));
    assert_eq!(checked["highlights"][0], json!([0, 6, "comment"]));
    assert_eq!(checked["highlights"][1], json!([7, 12, "keyword"]));
}
