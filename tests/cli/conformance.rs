//! `doblock conformance`, `explain` and `decisions`, on our own engines.

use std::fs;

use crate::support::Folder;
use serde_json::json;

const PRINTS_7: &str = "block main\n  int n = 7\n  putint n\nendblock\n";
const UNDECLARED: &str = "block main\n  putint n\nendblock\n";
const RIGHT: &str = "output = \"7\"";

#[test]
fn a_clause_selects_whole_leading_parts() {
    let folder = Folder::new();
    let ids = |clause| {
        let report = folder
            .run(&["conformance", "--lang", "doblock", "--format", "json", "--clause", clause])
            .json();
        report["clauses"]
            .as_array()
            .unwrap()
            .iter()
            .map(|row| row["id"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(ids("3.1.1"), ["3.1.1"]);
    assert_eq!(ids("4.1.4"), ["4.1.4.index", "4.1.4.layout"]);
    folder.run(&["conformance", "--clause", "4.1.3.fil"]).expect(2, &["did you mean `4.1.3.fill`"]);
}

#[test]
fn json_keeps_required_and_decided_cases_apart() {
    let folder = Folder::new();
    folder.case("right", RIGHT, PRINTS_7);
    folder.case("deep/wrong", "decisions = [\"output\"]\noutput_bytes = [200]", PRINTS_7);
    folder.case(
        "rejected",
        "error = { phase = \"check\", code = \"E0301\", line = 6 }",
        UNDECLARED,
    );
    let report = folder.conformance(&["--format", "json"]).expect(1, &[]).json();
    let tally =
        |cases, passed| json!({ "cases": cases, "passed": passed, "failed": cases - passed });
    let summary = json!({ "cases": 3, "passed": 2, "failed": 1, "required": tally(2, 2), "decided": tally(1, 0), "left_out": 0, "valid": tally(1, 1), "invalid": tally(1, 1), "grade": 1.0 });
    assert_eq!((&report["format"], &report["summary"]), (&json!(1), &summary));
    let row =
        report["clauses"].as_array().unwrap().iter().find(|row| row["id"] == "2.1.put").unwrap();
    assert_eq!(
        row["engines"],
        json!({ "interp": tally(3, 2), "vm": tally(3, 2), "machine": tally(2, 1) })
    );
    assert_eq!(row["simplest_failure"], "deep/wrong.dbk");
    assert_eq!(report["cases"][0]["expected"]["output_bytes"], json!([200]));
    assert_eq!(report["cases"][0]["results"]["machine"]["output"], "7");
}

#[test]
fn a_failure_has_a_diff_and_says_who_differs() {
    let folder = Folder::new();
    folder.case("output", "output = \"7 \"", PRINTS_7);
    folder.case("line", "error = { phase = \"check\", code = \"E0301\", line = 5 }", UNDECLARED);
    folder.case("warning", "output = \"\"", "block main\n  int unused\nendblock\n");
    folder.conformance(&[]).expect(
        1,
        &[
            "the expectation differs from interp, vm, MP, which agree",
            "-\"7 \"\n    +\"7\"",
            "-E0301 at line 5\n    +E0301 at line 6",
            "+W03",
            "failed: 3",
        ],
    );
    let failure = doblock::conformance::run_case(&folder.path("cases/output.dbk")).unwrap_err();
    assert!(failure.to_string().contains("+\"7\""), "{failure}");
}

#[test]
fn an_endless_case_fails() {
    let folder = Folder::new();
    folder.case("loops", RIGHT, "block main\n  while (1)\n  endwhile\nendblock\n");
    folder.conformance(&["--timeout", "0.1"]).expect(1, &["[timed out]"]);
}

#[test]
fn an_unsound_case_fails_the_run_and_the_others_still_run() {
    let error =
        |phase, code| format!("error = {{ phase = \"{phase}\", code = \"{code}\", line = 6 }}");
    let unsound = [
        ("ouput = \"7\"", "unknown header key `ouput`; did you mean `output`?"),
        ("error = { phase = \"run\", code = \"E0401\", lien = 6 }", "did you mean `line`?"),
        ("clauses = [\"2.1.putt\"]\noutput = \"7\"", "unknown clause `2.1.putt`"),
        (
            "decisions = [\"varing\"]\noutput = \"7\"",
            "unknown decision `varing`; did you mean `varying`?",
        ),
        ("clauses = []\noutput = \"7\"", "the header needs `clauses`"),
        ("input = \"\"", "the header needs `output` or `error`"),
        ("output = \"7\"\noutput_bytes = [55]", "not both"),
        ("output = 7", "bad.dbk:3: invalid type"),
        (&error("parse", "E0301"), "E0301 belongs to phase `check`, not `parse`"),
        (&error("check", "E0399"), "unknown code `E0399`"),
        (&error("check", "W0301"), "W0301 does not belong under `error`"),
        (&(error("check", "E0301") + "\n" + RIGHT), "a rejected program has no output"),
    ];
    let folder = Folder::new();
    folder.case("good", RIGHT, PRINTS_7);
    for (header, problem) in unsound {
        folder.case("bad", header, PRINTS_7);
        folder.conformance(&[]).expect(1, &[problem, "2.1.put"]);
    }
    folder.write("cases/bad.dbk", PRINTS_7);
    folder.conformance(&["--format", "junit"]).expect(1, &["starts with a header", "errors=\"1\""]);
    folder.case("bad", RIGHT, "block main\n  int n\n  n = 7 putint n\nendblock\n");
    folder.conformance(&[]).expect(1, &["decisions = [\"line-breaks\"]"]);
}

#[test]
fn a_case_may_be_saved_in_any_way() {
    let text =
        format!("// shows = \"Ação.\"\n// clauses = [\"2.1.put\"]\n// {RIGHT}\n\n{PRINTS_7}");
    let utf16 = |order: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let folder = Folder::new();
    folder.write("cases/mark.dbk", format!("\u{feff}{}", text.replace('\n', "\r\n")));
    folder.write("cases/old mac.dat", text.replace('\n', "\r") + "\u{1a}");
    folder.write("cases/pasted.txt", text.replace(' ', "\u{a0}"));
    folder
        .write("cases/ação.DBK", text.chars().map(|character| character as u8).collect::<Vec<_>>());
    folder.write("cases/little.dbk", utf16(u16::to_le_bytes, &format!("\u{feff}{text}")));
    folder.write("cases/big.dbk", utf16(u16::to_be_bytes, &text));
    folder.write("cases/notes.txt", "Not a case.");
    let report = folder.conformance(&["--format", "json"]).expect(0, &[]).json();
    let shown: Vec<_> =
        report["cases"].as_array().unwrap().iter().map(|case| &case["shows"]).collect();
    assert_eq!(shown, ["Ação."; 6]);
}

#[test]
fn a_suite_may_have_its_own_manifest() {
    let clause = |id| {
        format!(
            "[[clause]]\nlanguage = \"doblock\"\nid = \"{id}\"\ntitle = \"Week {id}\"\nrule = \"A rule.\"\n"
        )
    };
    let folder = Folder::new();
    folder.conformance(&[]).expect(2, &["cases: no such file"]);
    folder
        .write("cases/conformance.toml", format!("format = 1\n{}{}", clause("one"), clause("two")));
    folder.conformance(&[]).expect(2, &["there are no cases"]);
    folder.case("right", "clauses = [\"one\"]\noutput = \"7\"", PRINTS_7);
    folder
        .conformance(&["--locale", "pt"])
        .expect(0, &["Week one", "sem casos nesta execução: two"]);
    folder.conformance(&["--lang", "pcs"]).expect(2, &["no cases"]);
    folder
        .write("cases/conformance.toml", format!("format = 1\n{}{}", clause("one"), clause("one")));
    folder.conformance(&[]).expect(1, &["listed twice"]);
    folder.write("cases/conformance.toml", "format = 2\nsomething = \"new\"");
    folder.conformance(&[]).expect(2, &["in format 2"]);
}

#[test]
fn the_cases_and_the_manifest_in_the_docs_are_sound() {
    let block = |page: &str, kind| {
        let page = fs::read_to_string(format!("docs/{page}.md")).unwrap();
        page.split("```").find_map(|block| block.strip_prefix(kind)).unwrap().trim().to_owned()
    };
    let folder = Folder::new();
    folder.write("cases/fill.dbk", block("cases", "doblock"));
    folder.write("cases/swap.dbk", block("instructors", "doblock"));
    folder.conformance(&[]).expect(0, &["passed: 2"]);

    let folder = Folder::with("cases/conformance.toml", block("cases", "toml"));
    folder.case(
        "own",
        "clauses = [\"week3.arrays\"]\ndecisions = [\"bounds\"]\noutput = \"7\"",
        PRINTS_7,
    );
    folder.conformance(&["--clause", "week3", "--locale", "pt"]).expect(0, &["Vetores"]);
}

#[test]
fn program_text_stays_text_in_every_format() {
    let hostile = "</pre></script><img src=x> ]]> ```` \u{1b}[2J \u{9b} \u{ffff}";
    let folder = Folder::new();
    let header = "shows = \"<img src=y> `<img src=z>` \\u001b\"\ndecisions = [\"non-ascii\"]\ninput = \"<img>\"\noutput = \"<img>\\u0000\"";
    folder.case("a&b", header, &format!("{PRINTS_7}// {hostile}\n"));
    let report = |format| folder.conformance(&["--format", format]).expect(1, &[]).output.clone();

    assert!(report("text").contains("␛[2J"));
    assert!(report("json").contains("\\u009b"));
    let json = folder.conformance(&["--format", "json"]).json();
    assert!(json["cases"][0]["program"].as_str().unwrap().contains(hostile));
    let (html, junit) = (report("html"), report("junit"));
    assert!(!html.contains("<img") && html.contains("img src=x"));
    assert_eq!(html.matches("</script>").count(), 1);
    assert!(!junit.contains("<img") && !junit.contains("]]>") && !junit.contains('\u{ffff}'));
    assert!(junit.contains("a&amp;b.dbk") && junit.contains("name=\"doblock.decided\""));
    let mut fence = None;
    for line in report("markdown").lines() {
        let ticks = line.len() - line.trim_start_matches('`').len();
        match fence {
            Some(length) if ticks >= length => fence = None,
            None if ticks >= 3 => fence = Some(ticks),
            _ => assert!(fence.is_some() || !line.contains('<'), "{line}"),
        }
    }
    assert_eq!(fence, None);
}

#[test]
fn the_html_report_stands_alone_and_links_any_clause() {
    let folder = Folder::new();
    folder
        .run(&["conformance", "--clause", "#13", "--output", "report.html"])
        .expect(0, &["failed: 0"]);
    let html = folder.read("report.html");
    assert!(html.contains("id=\"l2021-_2313\"") && html.contains("href=\"#l2021-_2313\""));
    assert!(!html.contains("src=") && !html.contains("://"));
}

/// Drives the page, and leaves in its title how many clauses and cases show after each step.
#[cfg(unix)]
const PAGE_SCRIPT: &str = r##"<script>
const shown = (rows) => [...document.querySelectorAll(rows)].filter((row) => row.offsetParent).length;
const steps = [
  () => {},
  () => document.querySelector(".clause").click(),
  () => { form.elements.failing.checked = true; filter(); },
  () => { form.reset(); form.elements.standing.value = "decided"; filter(); },
  () => { form.reset(); form.elements.words.value = "PLANTED"; form.dispatchEvent(new Event("input")); },
  () => { form.elements.words.value = "no such words"; filter(); },
];
const counts = steps.map((step) => (step(), `${shown(".clause")}:${shown(".case")}`));
document.title = `${counts.join(" ")} ${shown("#nothing")} ${window.planted} ${document.images.length}`;
</script></body>"##;

#[cfg(unix)]
#[test]
#[ignore = "needs chromium on the PATH"]
fn the_html_report_folds_and_filters_in_a_browser() {
    let folder = Folder::new();
    let hostile = "// </pre><script>window.planted = 1</script><img src=x>";
    folder.case("hostile", RIGHT, &format!("{PRINTS_7}{hostile}"));
    folder.case("wrong", "output = \"8\"", PRINTS_7);
    folder.case("other", "clauses = [\"4.5\"]\ndecisions = [\"output\"]\noutput = \"7\"", PRINTS_7);
    let page = folder.conformance(&["--format", "html"]).output;
    folder.write("report.html", page.replace("</body>", PAGE_SCRIPT));

    let mut chromium = std::process::Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--dump-dom",
    ]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    // As root it does not start with its sandbox.
    chromium.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={}", folder.path("profile").display()));
    let dumped =
        crate::support::Run::from(chromium.arg(folder.path("report.html")).output().unwrap())
            .success();
    let title = dumped.lines().find(|line| line.starts_with("<title>"));
    assert_eq!(title, Some("<title>3:0 3:2 1:1 1:1 1:1 0:0 1 undefined 0</title>"));
}

#[test]
fn a_report_is_kept_when_a_later_run_cannot_start() {
    let folder = Folder::new();
    folder.write("report.json", "earlier");
    folder.conformance(&["--output", "report.json"]).expect(2, &[]);
    assert_eq!(folder.read("report.json"), "earlier");
}

#[test]
fn an_export_has_plain_programs_and_never_replaces_a_case() {
    let folder = Folder::new();
    folder.case("right", "input = \"1\\n\"\noutput = \"7\"", PRINTS_7);
    folder.case(
        "a/rejected",
        "error = { phase = \"check\", code = \"E0301\", line = 6 }",
        UNDECLARED,
    );
    for _ in 0..2 {
        folder.conformance(&["--export", "plain"]).expect(0, &["plain: 2"]);
    }
    let read = |name| fs::read_to_string(folder.path("plain").join(name)).ok();
    let names = ["right.dbk", "right.in", "right.out", "a/rejected.err", "a/rejected.out"];
    let expected = [Some(PRINTS_7), Some("1\n"), Some("7"), Some("check E0301 2\n"), None];
    assert_eq!(names.map(read), expected.map(|text| text.map(String::from)));
    folder.conformance(&["--export", "cases"]).expect(2, &["is not from an earlier export"]);
    folder.conformance(&[]).expect(0, &[]);
}

#[test]
fn explain_takes_a_code_a_clause_or_a_decision() {
    let folder = Folder::new();
    let explain = |arguments: &[&str]| folder.run(&[&["explain"], arguments].concat());
    explain(&["e0301"])
        .expect(0, &["Do::Block, clause", "Example: doblock/", "error[E0301]", "--lang pcs e0301"]);
    explain(&["E0301", "--lang", "blocky"]).expect(0, &["Blocky, clause", "Example: blocky/"]);
    explain(&["4.1.3.fill"]).expect(0, &["clause 4.1.3.fill", "Output:"]);
    explain(&["4.1.3"]).expect(0, &["4.1.3.default", "4.1.3.excess"]);
    explain(&["3.1.10"]).expect(0, &["No case can test it"]);
    explain(&["varying"]).expect(0, &["Reason:", "Interpretations turned down:", "Example:"]);
    explain(&["varying", "--locale", "pt"]).expect(0, &["Motivo:", "Interpretações descartadas:"]);
    explain(&["#13"]).expect(0, &["Linguagem 2021.1, clause #13"]);
    explain(&["E5401"]).expect(0, &["stack code"]);
    explain(&["E0005"]).expect(0, &["no clause is broken"]);
    explain(&["varing"]).expect(2, &["did you mean `varying`?"]);
}

#[test]
fn decisions_are_listed_for_one_language_or_all() {
    let folder = Folder::new();
    folder.run(&["decisions"]).expect(0, &["Do::Block:", "while-after-do", "Blocky:"]);
    let one = folder.run(&["decisions", "--lang", "blocky", "--locale", "pt"]);
    assert!(!one.expect(0, &["Decisões de"]).output.contains("Do::Block:"));
}

#[test]
fn an_error_must_mention_what_its_case_says() {
    let run = |mentions: &str| {
        let folder = Folder::new();
        let header = format!(
            "clauses = [\"3.1.2\"]\nerror = {{ phase = \"check\", code = \"E0301\", line = 6, mentions = [{mentions}] }}"
        );
        folder.case("undeclared", &header, "block main\n  x = 1\nendblock\n");
        folder.conformance(&[])
    };
    run(r#""3.1.2", "x""#).expect(0, &[]);
    run(r#""y""#).expect(1, &["neither cites nor quotes `y`"]);
}
