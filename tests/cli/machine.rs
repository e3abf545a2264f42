//! `doblock compile` and `doblock exec`, as a student uses them.

use crate::support::{Folder, Run};

const DOUBLE: &str = "block main\n  int n\n  getint n\n  n = n * 2\n  putint n\nendblock\n";
const LISTED: &str = "program { execute { put { 'olá', 2 }. } }";

/// `|` ends a line.
fn exec(code: &str, options: &[&str]) -> Run {
    Folder::with("a.obj", code.replace('|', "\n")).run(&[&["exec", "a.obj"], options].concat())
}

#[test]
fn compiled_code_runs() {
    let folder = Folder::with("a.dbk", DOUBLE);
    assert_eq!(folder.run(&["compile", "a.dbk", "-o", "a.obj"]).success(), "");
    assert_eq!(folder.read("a.obj"), folder.run(&["compile", "a.dbk"]).success());
    assert_eq!(folder.feed(&["exec", "a.obj"], "21").success(), "42");

    folder.run(&["compile", "--annotate", "a.dbk", "-o", "a.obj"]).success();
    assert!(folder.read("a.obj").contains("// 4: n = n * 2\nLOAD 0\nPUSH 2\nMUL\nSTOR 0\n"));
    assert_eq!(folder.feed(&["exec", "a.obj"], "4").success(), "8");

    folder.write("b.l21", LISTED);
    let listing = folder.run(&["compile", "b.l21"]).success();
    assert_eq!(listing, "(1, LDS, \"olá\")\n(2, WRT, 0)\n(3, LDI, 2)\n(4, WRT, 0)\n(5, STP, 0)\n");
    assert_eq!(folder.feed(&["exec", "-"], listing).success(), "olá\n2\n");
}

#[test]
fn compile_loses_no_file() {
    let folder = Folder::with("a.dbk", DOUBLE);
    assert_eq!(folder.run(&["compile", "a.dbk", "-o", "./a.dbk"]).code, Some(2));
    folder.write("bad.dbk", "block main x = 1 endblock");
    assert_eq!(folder.run(&["compile", "bad.dbk", "-o", "a.dbk"]).code, Some(1));
    assert_eq!(folder.read("a.dbk"), DOUBLE);
}

#[test]
fn a_language_without_a_machine_is_bad_usage() {
    let run = Folder::with("a.dtr", "write 1").run(&["compile", "a.dtr"]);
    assert_eq!(run.code, Some(2));
    assert!(run.errors.contains("has no stack machine"), "{}", run.errors);
}

#[test]
fn code_is_taken_as_students_write_it() {
    let code = "INIP  ||AMEM 1|GOTO L1|LABEL unused|LABEL L2|INIPR 1|LOADI 1, -3|PUSH 3|MULT|STORI 1,-3|RET 1, 1\
        |LABEL L1|PUSH -2|STORE 0|LDI 0,0|CALL L2|LDDLC 0|LDSTK 0|PUT|PUSH ' '|PUT_C|PUSH ';' ; a note|put_c\
        |PUSH '\\n'|PUT_C|PUSHF 2|PUSH 0.25|ADDF|PUTF|DEMEM 1|HALT";
    let text = code.replace('|', "\r\n");
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.clone().into_bytes(), format!("\u{feff}{text}\r\n\x1a").into_bytes(), utf16]
    {
        let run = Folder::with("a.obj", bytes).run(&["exec", "a.obj", "--message-format", "json"]);
        let warned: Vec<_> = run.messages().iter().map(|message| message["line"].clone()).collect();
        assert_eq!(warned, [10, 15, 31]);
        assert_eq!(run.success(), "-6 ;\n2.250000");
    }
}

#[test]
fn a_fresh_cell_is_zero_of_either_type() {
    assert_eq!(exec("INIP|PUSH 9|POP|AMEM 1|COPY|PUT_I|PUT_F|HALT", &[]).success(), "00.000000");
}

#[test]
fn gotrue_jumps_only_above_zero() {
    let code = "INIP|PUSH -1|GOTRUE L|PUSH -1|GOFALSE L|PUSH 1|PUT_I|LABEL L|HALT";
    assert_eq!(exec(code, &[]).success(), "1");
}

#[test]
fn each_fault_is_named_with_its_line() {
    let table = [
        ("INIP|HALTINIP", 1, "E5201", 2),
        ("INIP|LOAD 1,|HALT", 1, "E5202", 2),
        ("INIP|PUSH 2147483648|HALT", 1, "E5202", 2),
        ("INIP|AMEM -1|HALT", 1, "E5202", 2),
        ("LABEL L", 1, "E5205", 1),
        ("INIP||GOTO L9|HALT", 1, "E5301", 3),
        ("INIP|LABEL L|LABEL L|HALT", 1, "E5302", 3),
        ("INIP|PUSH 1|ADD|HALT", 3, "E5401", 3),
        ("INIP|AMEM 1|DMEM 2|HALT", 3, "E5401", 3),
        ("INIP|AMEM 1|LOAD 1|HALT", 3, "E5402", 3),
        ("INIP|PUSH 1|STOR 0|HALT", 3, "E5402", 3),
        ("INIP|LOAD 1,-3|HALT", 3, "E5403", 2),
        ("INIP|PUSH 1.5|PUSH 1|ADD|HALT", 3, "E5404", 4),
        ("INIP|PUSH 1|PUT_F|HALT", 3, "E5404", 3),
        ("INIP|CALL P|LABEL P|INIPR 1|LOAD 1,-2|PUT_I", 3, "E5404", 6),
        ("INIP|CALL P|HALT|LABEL P|INIPR 1|AMEM 1|RET 1,0", 3, "E5405", 7),
        ("INIP|INIPR 1|RET 1,0", 3, "E5406", 3),
        ("INIP|PUSH 1", 3, "E5407", 2),
        ("INIP|CALL P|HALT|LABEL P|INIPR 1", 3, "E5408", 5),
        ("INIP|PUSH 1|PUSH 0|DIV|HALT", 3, "E0401", 4),
        ("INIP|GET_I|HALT", 3, "E0404", 2),
        ("INIP|LABEL P|CALL P", 3, "E0406", 3),
        ("INIP|AMEM 2000000000|HALT", 3, "E0407", 2),
        ("(1, STP, 0)|(2, FOO, 0)", 1, "E5201", 2),
        ("(1, REA, 4)", 1, "E5202", 1),
        ("(1, STP, 0)|STP", 1, "E5203", 2),
        ("(1, ALI, 1)|(3, ALI, 1)|(4, STP, 0)", 1, "E5204", 2),
        ("(1, JMP, 3)|(2, STP, 0)", 1, "E5303", 1),
        ("(1, WRT, 0)", 3, "E5401", 1),
        ("(1, ALI, 1)|(2, LDV, 2)", 3, "E5402", 2),
        ("(1, ALI, 1)|(2, LDV, 0)", 3, "E5403", 2),
        ("(1, ALI, 1)|(2, LDR, 1.5)|(3, STR, 1)", 3, "E5404", 3),
        ("(1, LDI, 1)|(2, JMF, 1)", 3, "E5404", 2),
        ("(1, ALI, 1)", 3, "E5407", 1),
        ("(1, ALR, 2)|(2, DIV, 0)", 3, "E0401", 2),
        ("(1, ALS, 2000000000)", 3, "E0407", 1),
    ];
    for (code, exit, id, line) in table {
        let run = exec(code, &["--message-format", "json"]);
        let found: Vec<_> = run
            .messages()
            .iter()
            .filter(|message| message["severity"] == "error")
            .map(|message| (message["code"].clone(), message["line"].clone()))
            .collect();
        assert_eq!((run.code, found), (Some(exit), vec![(id.into(), line.into())]), "{code}");
    }
}

#[test]
fn an_endless_loop_is_stopped_and_keeps_its_output() {
    let (mp, listing) = ("PUSH 7|PUT_I|LABEL L|GOTO L", "(1, LDI, 7)|(2, WRT, 0)|(3, JMP, 3)");
    for (limit, id) in [(["--max-steps", "100"], "E5501"), (["--timeout", "0.2"], "E0501")] {
        for run in [exec(mp, &limit), exec(listing, &limit)] {
            assert_eq!((run.code, run.output.trim()), (Some(3), "7"));
            assert!(run.errors.contains(id), "{}", run.errors);
        }
    }
    assert_eq!(exec("INIP|LABEL L|HALT", &["--max-steps", "2"]).code, Some(0));
    assert_eq!(exec("INIP|LABEL L|HALT", &["--max-steps", "1"]).code, Some(3));
}

#[test]
fn a_trace_shows_each_instruction_with_the_stack() {
    let run = exec("INIP|PUSH 4||PUSH 2.5|POP|PUT_I|HALT", &["--trace"]);
    let lines: Vec<_> = run
        .errors
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!((lines.len(), lines[2].as_str()), (6, "4 PUSH 2.5 S=1 D[1]=0 [4, 2.5]"));
    assert_eq!(run.success(), "4");
}

#[test]
fn a_zero_byte_between_apostrophes_is_a_character() {
    let folder = Folder::with("p.obj", "INIP\nPUSH '\0'\nPUT_I\nHALT\n");
    assert_eq!(folder.run(&["exec", "p.obj"]).success(), "0");
}
