//! `doblock conformance --impl`, on mocks of students' compilers.

/// Named here only so that it is formatted and linted.
#[allow(dead_code)]
#[path = "../conformance_support/mock.rs"]
mod mock;

use std::path::Path;
use std::time::Duration;
use std::{env, fs, thread};

use crate::conformance_support::MOCK;
use crate::support::{Folder, Run};
use serde_json::{Value, json};

const DOBLOCK: &str = env!("CARGO_BIN_EXE_doblock");
const VALID: &str = "output = \"\"";
const INVALID: &str = "error = { phase = \"parse\", code = \"E0201\", line = 5 }";
/// Fixes a program whose last order is `mistake`.
const TWIN: &str = "twin = { replace = \"mock: mistake\", with = \"fixed\" }";
const FAILS_AFTER_7: &str =
    "output = \"7\"\nerror = { phase = \"run\", code = \"E0401\", line = 5 }";

fn obeying() -> String {
    format!("'{}' obey {{}}", MOCK.display())
}

impl Folder {
    /// A case whose program tells the mock what to do.
    fn order(&self, name: &str, header: &str, orders: &[&str]) {
        let orders: String = orders.iter().map(|order| format!("// mock: {order}\n")).collect();
        self.case(name, header, &format!("block main\nendblock\n{orders}"));
    }

    fn obey(&self, arguments: &[&str]) -> Run {
        self.conformance(&[&["--impl", &obeying()], arguments].concat())
    }

    /// Each case's name, with whether it passed and its outcome.
    fn outcomes(&self, arguments: &[&str]) -> Value {
        let report = self.obey(&[&["--format", "json"], arguments].concat()).json();
        let cases = report["cases"].as_array().unwrap().iter().map(|case| {
            let name = case["name"].as_str().unwrap().trim_end_matches(".dbk").to_owned();
            (name, json!([case["passed"], case["results"]["impl"]["outcome"]]))
        });
        Value::Object(cases.collect())
    }
}

#[track_caller]
fn assert_stopped(beats: &Path) {
    let length_after_a_pause = || {
        thread::sleep(Duration::from_millis(200));
        fs::metadata(beats).unwrap().len()
    };
    assert_eq!(length_after_a_pause(), length_after_a_pause(), "the grandchild lives");
}

#[test]
fn the_reference_scores_full_marks_in_every_language() {
    let command = format!("'{DOBLOCK}' interp {{}}");
    let samples = [
        ("doblock", "2.1.get"),
        ("pcs", "1.6.5"),
        ("dtr2", "3.4.7"),
        ("blocky", "2.cin"),
        ("l2021", "#13"),
    ];
    for (language, clause) in samples {
        let arguments = [
            "conformance",
            "--lang",
            language,
            "--clause",
            clause,
            "--impl",
            &command,
            "--timeout",
            "60",
        ];
        Folder::new().run(&arguments).expect(0, &["failed: 0", "(100%)"]);
    }
}

#[test]
fn a_compiler_with_fixed_names_and_a_relative_path_runs_unchanged() {
    let folder = Folder::new();
    fs::hard_link(&*MOCK, folder.path("comp.exe"))
        .or_else(|_| fs::copy(&*MOCK, folder.path("comp.exe")).map(drop))
        .unwrap();
    folder.write("codigo.dat", "the student's own file");
    let command = format!("./comp.exe course '{DOBLOCK}'");
    let run = |more: &[&str]| {
        let arguments = [
            "conformance",
            "--clause",
            "2.1.get",
            "--timeout",
            "60",
            "--impl",
            &command,
            "--source-name",
        ];
        folder.run(&[&arguments[..], more].concat())
    };
    run(&["codigo.dat", "--object", "codigo.obj", "--reject-pattern", "^Erro sintático"])
        .expect(0, &["failed: 0"]);
    run(&["codigo.dat", "--stage", "check"])
        .expect(1, &["An error is not reported", "add --reject-pattern"]);
    run(&["codigo.dat"]).expect(1, &["smallest valid program failed (wrong output)", "--object"]);
    run(&["codigo.dat", "--object", "a.obj"]).expect(1, &["No code is written"]);
    run(&["teste.dbk", "--reject-pattern", "Erro"])
        .expect(2, &["never reads the program", "sem arquivo", "--source-name"]);
    assert_eq!(folder.read("codigo.dat"), "the student's own file");
}

#[test]
fn a_command_that_cannot_work_is_a_usage_error() {
    let folder = Folder::new();
    let run = |more: &[&str]| folder.run(&[&["conformance", "--impl"], more].concat());
    run(&["./no-such-compiler {}"]).expect(2, &["cannot start `./no-such-compiler {}`"]);
    run(&["compiler"]).expect(2, &["would never see the program"]);
    run(&["compiler '{}"]).expect(2, &["never closed"]);
    run(&["compiler < {}"]).expect(2, &["without a shell"]);
    run(&[""]).expect(2, &["is empty"]);
    run(&["compiler", "--source-name", "../a.dbk"]).expect(2, &["within the working folder"]);
    run(&["compiler {}", "--object", "a", "--lang", "pcs"]).expect(2, &["PCS2056 has none"]);
}

#[test]
fn a_crash_or_a_flood_is_never_a_rejection() {
    let folder = Folder::new();
    folder.order("exits", INVALID, &["exit 255"]);
    folder.order("says-so", INVALID, &["complain Erro"]);
    folder.order("accepts", INVALID, &[]);
    folder.order("floods", INVALID, &["print Erro", "flood"]);
    folder.order(
        "crashes",
        INVALID,
        &["print Erro", if cfg!(unix) { "crash" } else { "exit -1073741819" }],
    );
    folder.order("panics", INVALID, &["panic"]);
    folder.order("is-missing", INVALID, &["exit 127"]);
    let expected = json!({
        "panics": [false, "crash"],
        "is-missing": [false, "crash"],
        "exits": [true, "rejected"],
        "says-so": [true, "rejected"],
        "accepts": [false, "accepted"],
        "floods": [false, "flood"],
        "crashes": [false, "crash"],
    });
    assert_eq!(folder.outcomes(&["--reject-pattern", "Erro", "--timeout", "60"]), expected);
}

#[test]
fn a_time_out_or_an_exit_ends_the_grandchildren_too() {
    let folder = Folder::new();
    let start = |file| format!("start-child {}", folder.path(file).display());
    folder.order("hangs", INVALID, &[&start("one"), "hang"]);
    folder.order("leaves", VALID, &[&start("two")]);
    let expected = json!({ "hangs": [false, "timeout"], "leaves": [true, "accepted"] });
    assert_eq!(folder.outcomes(&["--timeout", "2"]), expected);
    assert_stopped(&folder.path("one"));
    assert_stopped(&folder.path("two"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_grandchildren_and_removes_their_folder() {
    use rustix::process::{Pid, Signal, kill_process};
    let folder = Folder::new();
    let beats = folder.path("beats");
    folder.order("hangs", VALID, &[&format!("start-child {}", beats.display()), "hang"]);
    fs::create_dir(folder.path("scratch")).unwrap();
    let mut command = folder.command(&[
        "conformance",
        "--suite",
        "cases",
        "--timeout",
        "50",
        "--impl",
        &obeying(),
    ]);
    let mut run = command.env("TMPDIR", folder.path("scratch")).spawn().unwrap();
    while !beats.exists() {
        assert_eq!(run.try_wait().unwrap(), None);
        thread::sleep(Duration::from_millis(10));
    }
    kill_process(Pid::from_child(&run), Signal::INT).unwrap();
    assert_eq!(run.wait().unwrap().code(), Some(130));
    assert_stopped(&beats);
    assert_eq!(fs::read_dir(folder.path("scratch")).unwrap().count(), 0);
}

#[test]
fn a_run_is_judged_by_its_output_and_its_exit() {
    let folder = Folder::new();
    folder.order("windows", "output = \"1\\n\"", &["print 1\\r\\n", "complain debugging"]);
    folder.order("extra", "output = \"1\"", &["print 1\\n"]);
    folder.order("pauses", "output = \"1\"", &["print 1Press any key to continue . . . \\n"]);
    folder.order("stops", FAILS_AFTER_7, &["print 7", "exit 1"]);
    folder.order("stops-in-words", FAILS_AFTER_7, &["print 7 Erro: zero"]);
    folder.order("stops-late", FAILS_AFTER_7, &["print 78", "exit 1"]);
    folder.order("goes-on", FAILS_AFTER_7, &["print 7"]);
    let expected = json!({
        "windows": [true, "accepted"],
        "extra": [false, "accepted"],
        "pauses": [true, "accepted"],
        "stops": [true, "run_time_error"],
        "stops-in-words": [true, "run_time_error"],
        "stops-late": [false, "run_time_error"],
        "goes-on": [false, "accepted"],
    });
    assert_eq!(folder.outcomes(&["--reject-pattern", "Erro"]), expected);
}

#[test]
fn bad_stack_code_is_not_a_run_time_error() {
    let folder = Folder::new();
    let emit = |rest| format!("emit INIP\\nPUSH 7\\nPUT_I\\n{rest}\\nHALT");
    folder.order("divides", FAILS_AFTER_7, &[&emit("PUSH 1\\nPUSH 0\\nDIV")]);
    folder.order("underflows", FAILS_AFTER_7, &[&emit("ADD")]);
    folder.order("unreadable", VALID, &["emit HALTINIP"]);
    folder.order("missing", VALID, &["emit-nothing"]);
    folder.order("refuses", "error = { phase = \"run\", code = \"E0401\", line = 5 }", &["exit 1"]);
    let expected = json!({
        "divides": [true, "run_time_error"],
        "underflows": [false, "bad_object"],
        "unreadable": [false, "bad_object"],
        "missing": [false, "no_object"],
        "refuses": [false, "rejected"],
    });
    assert_eq!(folder.outcomes(&["--object", "a.obj"]), expected);
    folder.obey(&["--object", "a.obj", "--format", "junit"]).expect(1, &["a.obj:1:1", "HALTINIP"]);
}

#[test]
fn a_checker_tried_as_an_interpreter_is_told_of_stages() {
    let command = format!("'{DOBLOCK}' check {{}}");
    let arguments = [
        "conformance",
        "--clause",
        "4.1.3.excess",
        "--clause",
        "4.1.3.list",
        "--timeout",
        "60",
        "--impl",
        &command,
    ];
    Folder::new().run(&arguments).expect(1, &["No program printed anything"]);
    Folder::new().run(&[&arguments[..], &["--stage", "check"]].concat()).expect(0, &[]);
}

#[test]
fn a_stage_leaves_out_later_errors_and_ignores_output() {
    let folder = Folder::new();
    folder.order("valid", "output = \"1\"", &["print tokens"]);
    folder.order("parse", INVALID, &["exit 1"]);
    folder.order("run", FAILS_AFTER_7, &[]);
    assert_eq!(folder.outcomes(&["--stage", "lex"]), json!({ "valid": [true, "accepted"] }));
    folder.obey(&["--stage", "parse"]).expect(0, &["later stage: 1", "Cases: 2, passed: 2"]);
}

#[test]
fn the_whole_report_has_the_simplest_failure_and_keeps_controls_out() {
    let folder = Folder::new();
    folder.order("a-long-one", VALID, &["print one", "print two", "print three", "exit 1"]);
    folder.order("short", VALID, &["print \\e[2Jwiped", "exit 1"]);
    let finished = folder.obey(&["--all"]);
    finished.expect(
        1,
        &[
            "FAIL short.dbk",
            "Clause 2.1.put",
            "  1 | block main",
            "␛[2Jwiped",
            "wrongly rejected 2",
        ],
    );
    assert!(!finished.output.contains("a-long-one"));
    for format in ["json", "junit", "markdown", "html"] {
        folder.obey(&["--format", format]).expect(1, &["␛[2Jwiped"]);
    }
}

#[test]
fn a_baseline_tells_what_was_fixed_and_what_broke() {
    let folder = Folder::new();
    folder.order("fixed", VALID, &["exit 1"]);
    folder.order("spoilt", VALID, &[]);
    folder.order("steady", VALID, &[]);
    folder.obey(&["--output", "old.json"]).expect(1, &["failed: 1"]);
    folder.order("fixed", VALID, &[]);
    folder.order("spoilt", VALID, &["exit 1"]);
    let lists =
        ["Fixed since the baseline: 1\n  fixed.dbk", "Broke since the baseline: 1\n  spoilt.dbk"];
    folder.obey(&["--baseline", "old.json"]).expect(1, &lists);
    for format in ["junit", "markdown", "html"] {
        folder.obey(&["--baseline", "old.json", "--format", format]).expect(1, &["baseline"]);
    }
    let report = folder.obey(&["--baseline", "old.json", "--format", "json"]).json();
    assert_eq!(
        report["baseline"],
        json!({ "fixed": ["fixed.dbk"], "broke": ["spoilt.dbk"], "further": [] })
    );

    // From before there were twins, when any rejection passed.
    folder.order("unearned", &format!("{INVALID}\n{TWIN}"), &["exit 1", "mistake"]);
    let old = json!({ "format": 1, "summary": {}, "cases": [{ "name": "unearned.dbk", "passed": true }] });
    folder.write("old.json", old.to_string());
    folder.obey(&["--baseline", "old.json"]).expect(1, &["Broke since the baseline: 0"]);

    folder.write("old.json", "{ \"format\": 2 }");
    folder.obey(&["--baseline", "old.json"]).expect(2, &["format 2"]);
    folder.write("old.json", "[1");
    folder.obey(&["--baseline", "old.json"]).expect(2, &["not a report"]);
}

#[test]
fn a_rejection_counts_only_if_the_twin_is_accepted() {
    let folder = Folder::new();
    folder.order("valid", VALID, &[]);
    folder.order("earned", &format!("{INVALID}\n{TWIN}"), &["mistake"]);
    folder.order("unearned", &format!("{INVALID}\n{TWIN}"), &["exit 1", "mistake"]);
    folder.order("without-twin", INVALID, &["exit 1"]);
    let report = folder.obey(&["--format", "json"]).json();
    assert_eq!(report["summary"]["invalid"], json!({ "cases": 3, "passed": 2, "failed": 1 }));
    assert_eq!(report["summary"]["grade"], 2.0 / 3.0);
    assert_eq!(report["cases"][1]["results"]["impl"]["shows_nothing"], true);
    assert_eq!(report["assumed"][0]["decision"], "indexes");
    folder.obey(&["--all"]).expect(1, &["Grade: 66%", "this case shows nothing", "+// fixed"]);
    for format in ["text", "junit", "markdown", "html"] {
        folder.obey(&["--format", format]).expect(1, &["Indexes start at 0."]);
    }
}

#[test]
fn white_space_after_a_number_is_judged_only_by_a_decision() {
    let folder = Folder::new();
    let case = |name, header: &str, printed| {
        let program = "block main\n  int a = 12\n  char c = 'x'\n  putint a\n  putint a\n  putchar c\nendblock";
        folder.case(
            name,
            &format!("{header}output = \"1212x\""),
            &format!("{program}\n// mock: print {printed}\n"),
        );
    };
    case("after-each", "", r"12\r\n12 x");
    case("inside", "", "1 212x");
    case("after-a-character", "", r"1212x\n");
    case("decided", "decisions = [\"output\"]\n", "12 12x");
    let passed = |name: &str| folder.outcomes(&[])[name][0].clone();
    assert_eq!(
        ["after-each", "inside", "after-a-character", "decided"].map(passed),
        [true, false, false, false]
    );
}

#[test]
fn the_report_ends_with_the_cause_and_the_complaint() {
    let command = format!("'{}' lacks putint '{DOBLOCK}' {{}}", MOCK.display());
    let run = |more: &[&str]| {
        let arguments = [
            "conformance",
            "--clause",
            "2.1.get",
            "--stage",
            "check",
            "--timeout",
            "60",
            "--impl",
            &command,
        ];
        Folder::new().run(&[&arguments, more].concat())
    };
    let text = run(&[]).expect(1, &["1. `putint` is rejected ("]).output.clone();
    assert!(text.ends_with("the compiler said: Erro sintático na linha 3\n"), "{text}");
    assert!(text.lines().count() <= 150);
    let causes = &run(&["--format", "json"]).json()["causes"];
    assert_eq!(
        (&causes[0]["construct"], &causes[0]["message"]),
        (&json!("`putint`"), &json!("Erro sintático na linha …"))
    );
}

#[test]
fn a_compiler_that_waits_for_a_key_is_told_so_and_is_not_waited_for() {
    let folder = Folder::new();
    (0..8).for_each(|number| folder.order(&number.to_string(), VALID, &[]));
    let command = format!("'{}' wait {{}}", MOCK.display());
    let parts =
        ["It waits for a key", "smallest valid program failed (timed out)", "the time limit fell"];
    folder.conformance(&["--impl", &command, "--timeout", "1"]).expect(1, &parts);
}

#[test]
fn a_compiler_that_only_asks_for_a_key_is_not_said_to_wait() {
    let folder = Folder::new();
    folder.order("valid", VALID, &[]);
    let run = folder.conformance(&["--impl", &format!("'{}' prompt {{}}", MOCK.display())]);
    assert!(run.output.contains("It asks for a key") && !run.output.contains("waits"));
}

#[test]
fn a_slow_case_among_many_hangs_gets_the_full_limit() {
    let folder = Folder::new();
    (0..6).for_each(|number| folder.order(&format!("quick-{number}"), VALID, &["print"]));
    (0..20).for_each(|number| folder.order(&format!("hangs-{number}"), VALID, &["hang"]));
    folder.order("slow", VALID, &["sleep 600"]);
    folder.order("slow-to-reject", &format!("{INVALID}\n{TWIN}"), &["sleep 600", "mistake"]);
    let report = folder.obey(&["--timeout", "1.5", "--format", "json"]).json();
    let passed = report["cases"].as_array().unwrap().iter().filter(|case| case["passed"] == true);
    assert_eq!(passed.count(), 8, "{report:#}");
}

/// macOS does not enforce the limit, and neither does Wine.
#[cfg(target_os = "linux")]
#[test]
fn a_compiler_gets_no_more_memory_than_the_cap() {
    let folder = Folder::new();
    folder.order("modest", VALID, &["take 16"]);
    folder.order("greedy", VALID, &["take 512"]);
    let expected = json!({ "modest": [true, "accepted"], "greedy": [false, "crash"] });
    assert_eq!(folder.outcomes(&["--memory", "128"]), expected);
}

#[test]
fn a_path_with_a_space_needs_no_quotes() {
    let folder = Folder::new();
    folder.order("valid", VALID, &[]);
    fs::create_dir(folder.path("D'Avila e Zoë")).unwrap();
    let program = folder.path(&format!("D'Avila e Zoë/my compiler{}", env::consts::EXE_SUFFIX));
    fs::hard_link(&*MOCK, &program).or_else(|_| fs::copy(&*MOCK, &program).map(drop)).unwrap();
    folder
        .conformance(&["--impl", "./D'Avila e Zoë/my compiler obey {}"])
        .expect(0, &["passed: 1"]);
}
