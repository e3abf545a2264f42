//! What `doblock exec` says about wrong stack code, and the notations that it reads.

use crate::support::{Folder, Run};
use serde_json::Value;

/// `|` ends a line.
fn exec(code: &str, options: &[&str]) -> Run {
    let arguments = [&["exec", "a.obj", "--message-format", "json"], options].concat();
    Folder::with("a.obj", code.replace('|', "\n")).run(&arguments)
}

/// `code` after the one edit that its first message offers.
fn fixed(code: &str, message: &Value) -> Option<String> {
    let edit = message["fix"].get(0)?;
    let number = |key: &str| edit[key].as_u64().unwrap() as usize - 1;
    let mut lines: Vec<_> = code.split('|').map(str::to_owned).collect();
    lines[number("line")]
        .replace_range(number("column")..number("end_column"), edit["text"].as_str()?);
    Some(lines.join("|").replace('\n', "|"))
}

#[test]
fn each_fix_gives_code_that_runs_cleanly() {
    let block = |start: &str| format!("INIP|CALL P|HALT|LABEL P|{start}|RET 1,0");
    let table = [
        ("PUSH 1.5|PUSH 2.0|SUB|PUT_F|HALT", "PUSH 1.5|PUSH 2.0|SUBF|PUT_F|HALT"),
        ("AMEM 1|PUSH 2.0|MUL|HALT", "AMEM 1|PUSH 2.0|MULF|HALT"),
        ("PUSH 6|PUSH 2|DIVF|HALT", "PUSH 6|PUSH 2|DIV|HALT"),
        ("PUSH 1.5|PUT_I|HALT", "PUSH 1.5|PUT_F|HALT"),
        ("PUSH 1|PUT_F|HALT", "PUSH 1|PUT_I|HALT"),
        ("PUSH 1|PUTI|HALT", "PUSH 1|PUT_I|HALT"),
        ("PSUH 1|HALT", "PUSH 1|HALT"),
        ("PUSH1|HALT", "PUSH 1|HALT"),
        ("INIPHALT", "INIP|HALT"),
        ("JMP L|LABEL L|HALT", "GOTO L|LABEL L|HALT"),
        ("GOTO 2|LBL 2|HALT", "GOTO 2|LABEL 2|HALT"),
        ("GOTO L1|L1:|HALT", "GOTO L1|LABEL L1|HALT"),
        ("GOTO 1|LABEL L1|HALT", "GOTO L1|LABEL L1|HALT"),
        ("AMEM 1|LOAD 0 0|HALT", "AMEM 1|LOAD 0,0|HALT"),
        ("AMEM 1|PUSH 1|STOR 0.0|HALT", "AMEM 1|PUSH 1|STOR 0,0|HALT"),
        ("HALT|STOR 1.-5", "HALT|STOR 1,-5"),
        ("HALT|LOAD 1.-5", "HALT|LOAD 1,-5"),
        ("HALT|LOADI 1 : -5", "HALT|LOADI 1,-5"),
        ("HALT|STORI 1-5", "HALT|STORI 1,-5"),
        ("HALT|LDI (0/3)", "HALT|LDI 0,3"),
        ("HALT|LOAD 1[-5]", "HALT|LOAD 1,-5"),
        ("HALT|STOR 1;-5", "HALT|STOR 1,-5"),
        (&block("INIPR 1").replace("1,0", "1.0"), &block("INIPR 1")),
        (&block("INIPR 1").replace("1,0", "1; 0"), &block("INIPR 1")),
        ("LOAD 2.5|HALT", "PUSH 2.5|HALT"),
        ("PUSH \"a\"|HALT", "PUSH 'a'|HALT"),
        ("PUSH ;|HALT", "PUSH ';'|HALT"),
        ("PUSH \\n|HALT", "PUSH '\\n'|HALT"),
        ("HALT 0", "HALT"),
        ("INIPR|HALT", "INIP|HALT"),
        (&block("INIP"), &block("INIPR 1")),
        (&block("INIP 1"), &block("INIPR 1")),
        (&block("INIPR"), &block("INIPR 1")),
        ("(1, LDI, 2.5)|(2, STP, 0)", "(1, LDR, 2.5)|(2, STP, 0)"),
        ("(1, LDI, TRUE)|(2, STP, 0)", "(1, LDB, TRUE)|(2, STP, 0)"),
        ("(1, LDI, \"a\")|(2, STP, 0)", "(1, LDS, \"a\")|(2, STP, 0)"),
        ("(1, LDB, 1)|(2, STP, 0)", "(1, LDB, TRUE)|(2, STP, 0)"),
        ("(1, LDI, 1)|(2, WRTT, 0)|(3, STP, 0)", "(1, LDI, 1)|(2, WRT, 0)|(3, STP, 0)"),
        ("(1, HALT, 0)", "(1, STP, 0)"),
        ("(1, STP, 1)", "(1, STP, 0)"),
    ];
    for (wrong, expected) in table {
        let first = exec(wrong, &[]).messages().remove(0);
        assert_eq!(fixed(wrong, &first).as_deref(), Some(expected), "{first}");
        let run = exec(expected, &[]);
        assert_eq!((run.code, run.errors.as_str()), (Some(0), ""), "{expected}");
    }
}

#[test]
fn where_no_edit_is_sure_there_is_advice_alone() {
    let table = [
        ("PUSH 1.5|PUSH 2|ADD|HALT", "MP converts nothing"),
        ("PUSH 1.5|PUSH 2|ADDF|HALT", "MP converts nothing"),
        ("AMEM 1|LOAD total|HALT", "use the address"),
        ("LOAD 1.5|HALT", "`PUSH 1.5`; for a level and an offset, write `LOAD 1,5`"),
        ("STOR 1 - 5|HALT", "a comma"),
        ("PUSH 1/5|HALT", "a real"),
        ("PUSH total|HALT", "use the address"),
        ("PUSH 1|PUSH 1|LT|HALT", "subtract with `SUB`"),
        ("PUSH 1|NOT|HALT", "`GOFALSE`"),
        ("PUSH 1|PUT_X|HALT", "`PUT_I`, `PUT_F`, `PUT_C`"),
        ("GOTO L2|LABEL L1|HALT", "`L2` is not defined"),
        ("CALL P|HALT|LABEL P|INIPR 1|RET", "`RET 1,n`"),
        ("INIP|RET 1,0", "ends at `HALT`"),
        ("GOTO M|LABEL P|INIPR 1|LABEL M|CALL P|HALT", "leaves a block without `RET`"),
        (
            "CALL P|CALL Q|HALT|LABEL P|INIPR 1|LABEL Q|INIPR 1|RET 1,0",
            "leaves a block without `RET`",
        ),
        ("INIP|LABEL P|INIPR 1|RET 1,0|CALL P|HALT", "enters a block without `CALL`"),
        ("INIP|CALL P|LABEL P|INIPR 1|RET 1,0", "enters a block without `CALL`"),
        ("(1, LDV, total)", "use the address"),
        ("(1, JMP, ?)", "#24"),
        ("(1, IDV, 0)", "--instruction IDV=DVI"),
        ("(1, DVW, 0)", "--instruction DVW=DVI"),
        ("(1, LDI, 0)|(2, LDB, TRUE)|(3, EQL, 0)", "`LDB FALSE`"),
        ("(1, ALI, 1)|(2, LDR, 1.5)|(3, STR, 1)", "`ALR`"),
    ];
    for (wrong, advice) in table {
        let last = exec(wrong, &[]).messages().pop().unwrap();
        assert!(last.to_string().contains(advice) && last["fix"].is_null(), "{wrong}: {last}");
        assert!(!last.to_string().contains("recursion"), "{wrong}: {last}");
    }
}

#[test]
fn a_bare_character_is_pushed_with_a_warning() {
    let run = exec("INIP|PUSH a|PUT_C|PUSH  |PUT_C|PUSH #|PUT_C|HALT", &[]);
    assert!(run.messages().iter().all(|message| message["code"] == "W5203"));
    assert_eq!(run.success(), "a #");
}

#[test]
fn a_listing_is_read_in_each_notation() {
    // Counts down from 2, with its jumps numbered from `first`.
    let entries = |first: usize| {
        let code = format!(
            "ALI 1;LDI 2;STR 1;LDV 1;LDI 0;BGR 0;JMF {};LDV 1;WRT 0;LDV 1;LDI 1;SUB 0;STR 1;JMP {};STP 0",
            first + 14,
            first + 3
        );
        code.split(';').map(str::to_owned).collect::<Vec<_>>()
    };
    let notations: [fn(usize, &str) -> String; 6] = [
        |index, entry| format!("({}, {})", index + 1, entry.replace(' ', ", ")),
        |index, entry| format!("({index},{})", entry.replace(' ', ",")),
        |index, entry| format!("{}: {entry}", index + 1),
        |index, entry| format!("{index}\t{}", entry.replace(' ', "\t")),
        |_, entry| entry.to_lowercase(),
        |_, entry| entry.replace("SUB 0", "SUB").replace("STP 0", "STP"),
    ];
    for (notation, first) in notations.iter().flat_map(|each| [(each, 0), (each, 1)]) {
        let lines =
            entries(first).into_iter().enumerate().map(|(index, entry)| notation(index, &entry));
        let code = lines.collect::<Vec<_>>().join("|");
        assert_eq!(exec(&code, &[]).success(), "2\n1\n", "{code}");
        let told = exec(&code, &["--lang", "l2021", "--jumps-from", &first.to_string()]);
        assert_eq!((told.errors.as_str(), told.output.as_str()), ("", "2\n1\n"), "{code}");
    }
    let from_zero = entries(0).join("|");
    assert_eq!(exec(&from_zero, &[]).messages()[0]["code"], "W5205");
    assert_eq!(exec(&from_zero, &["--jumps-from", "1"]).code, Some(3));
}

#[test]
fn the_language_settles_which_machine_is_meant() {
    assert_eq!(exec("LDI 1|LDI 2|ADD", &["--lang", "l2021"]).messages()[0]["code"], "E5407");
    assert_eq!(exec("PUSH 1|HALT", &["--lang", "l2021"]).code, Some(1));
}

#[test]
fn a_team_names_three_instructions_itself() {
    // Even one of our names may mean something else.
    let code = "LDI 7|LDI 2|idv 0|LDI 2|PWR 0|LDI 5|DIV 0|WRT 0|STP 0";
    let names = ["--instruction", "IDV=DVI,pwr=pow", "--instruction", "DIV=MOD"];
    assert_eq!(exec(code, &names).success(), "4\n");
    assert_eq!(exec(code, &["--instruction", "IDV=NOTHING"]).code, Some(2));
}

#[test]
fn input_may_come_from_a_file() {
    let folder = Folder::with("a.obj", "REA 1\nWRT 0\nSTP 0\n");
    folder.write("in.txt", "41\n");
    assert_eq!(folder.run(&["exec", "a.obj", "--input", "in.txt"]).success(), "41\n");
}
