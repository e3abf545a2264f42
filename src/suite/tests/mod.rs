mod imitations;
mod readings;
mod rewrite;

use std::time::Duration;

use super::manifest::FILE_NAME;
use super::validate::coverage;
use super::*;
use crate::ast::Program;
use crate::diagnostic::Locale;
use crate::engine::Engine;
use crate::runtime::Console;

fn texts(problems: &[Problem]) -> Vec<String> {
    problems.iter().map(|problem| problem.text(Locale::English)).collect()
}

#[test]
fn the_built_in_suite_is_sound_and_complete() {
    let problems = texts(&Suite::built_in().all_problems());
    assert!(problems.is_empty(), "{}", problems.join("\n"));
}

#[test]
fn a_gap_in_coverage_is_found() {
    let gaps = texts(&coverage(Manifest::built_in(), &[])).join("\n");
    assert!(gaps.contains("clause `4.1.3.fill` of Do::Block has no case"));
    assert!(gaps.contains("decision `varying` of Do::Block has no case"));
    assert!(gaps.contains("no case produces E0401"));
    assert!(!gaps.contains("`3.1.10`") && !gaps.contains("E0501"));
}

#[test]
fn a_code_that_cites_a_missing_clause_is_found() {
    let empty = Manifest::parse(FILE_NAME, "format = 1").unwrap();
    assert!(texts(&coverage(&empty, &[])).join("\n").contains("E0401 cites clause"));
}

fn own_suite() -> Suite {
    Suite { name: Some("own".to_owned()), ..Suite::default() }
}

/// A suite of one Do::Block case, which assigns to the undeclared `m`.
fn with_twin(twin: &str) -> Suite {
    let file = format!(
        "// shows = \"A case.\"\n// pt.shows = \"Um caso.\"\n// clauses = [\"3.1.2\"]\n\
         // error = {{ phase = \"check\", code = \"E0301\", line = 9 }}\n// twin = {twin}\n\n\
         block main\n  int n\n  m = 1\n  n = 2\nendblock\n"
    );
    let mut suite = own_suite();
    suite.add(Path::new("a.dbk"), file.as_bytes(), None, None);
    suite
}

#[test]
fn a_twin_is_the_program_with_its_edits_made() {
    let suite =
        with_twin(r#"[{ replace = "2", with = "m" }, { replace = "int n", with = "int m, n" }]"#);
    assert_eq!(texts(&suite.all_problems()), [""; 0]);
    let twin = suite.cases[0].twin().unwrap();
    assert_eq!(twin.program(), "block main\n  int m, n\n  m = 1\n  n = m\nendblock\n");
    assert_eq!(twin.header.expected.error, None);
    let index: serde_json::Value =
        serde_json::from_slice(&export::files(&suite.cases)[0].1).unwrap();
    assert_eq!(index["cases"][0]["twin"], twin.program());
    assert_eq!(twin.shows(Locale::Portuguese), "Um caso.");
    assert_eq!(twin.shows(Locale::English), "A case.");
}

#[test]
fn an_unsound_twin_is_a_problem() {
    let long = format!(r#"{{ replace = "m = 1", with = "{}n = 1" }}"#, r"n = 3\n  ".repeat(9));
    for (twin, problem) in [
        (r#"{ replace = "q", with = "n" }"#, "`q` occurs 0 times"),
        (r#"{ replace = " = ", with = "" }"#, "occurs 2 times"),
        (r#"[{ replace = "m =", with = "" }, { replace = "= 1", with = "" }]"#, "overlap"),
        (r#"{ replace = "m =", width = "n =" }"#, "did you mean `with`?"),
        (r#"{ replace = "m =" }"#, "missing field `with`"),
        (r#"{ replace = "m =", with = "k =" }"#, "the twin is rejected too: E0301"),
        (r#"{ replace = "m = 1", with = "n = 1 n = 1" }"#, "rests on the decision `line-breaks`"),
        (&long, "changes 10 lines"),
    ] {
        let problems = texts(&with_twin(twin).all_problems()).join("\n");
        assert!(problems.contains(problem), "{twin}: {problems}");
    }
}

#[test]
fn only_a_built_in_case_must_have_a_twin_a_translation_and_no_doubtful_construct() {
    let file = "// shows = \"A case.\"\n// clauses = [\"3.1.2\"]\n\
        // error = { phase = \"check\", code = \"E0301\", line = 7 }\n\n\
        block main\n  real pi = 3.14\n  m = 1\n  do if (1)\n  endif for 2 times\nendblock\n";
    let mut suite = own_suite();
    suite.add(Path::new("a.dbk"), file.as_bytes(), None, None);
    assert_eq!(texts(&suite.all_problems()), [""; 0]);
    assert_eq!(suite.cases[0].shows(Locale::Portuguese), "A case.");
    let strict = texts(&validate::program(&suite.cases[0], None, true)).join("\n");
    assert!(strict.contains("\"line-breaks\"") && strict.contains("\"real\""), "{strict}");
    assert_eq!(
        texts(&validate::built_in_header(&suite.cases[0])),
        ["a.dbk: the header needs `pt.shows`", "a.dbk: the header needs `twin`"]
    );
}

/// The problems of one case, which has these lines in its header and counts as a built-in one.
fn problems_of(file: &str, header: &[&str], program: &str) -> String {
    let mark = if file.ends_with(".blocky") { "%" } else { "//" };
    let header: String = header.iter().map(|line| format!("{mark} {line}\n")).collect();
    let text = format!("{mark} shows = \"A case.\"\n{header}\n{program}");
    let mut suite = own_suite();
    suite.add(Path::new(file), text.as_bytes(), None, None);
    let of_programs = suite.cases.iter().flat_map(|case| validate::program(case, None, true));
    texts(&[suite.problems.clone(), of_programs.collect()].concat()).join("\n")
}

#[test]
fn a_case_must_count_at_some_stage_and_a_step_at_the_run() {
    let error = r#"error = { phase = "parse", code = "E0207", line = 6 }"#;
    for (lines, problem) in [
        ([r#"output = """#, "stages = []"], "would never count"),
        ([error, r#"stages = ["lex"]"#], "would never count"),
        ([r#"output = """#, r#"stages = ["link"]"#], "link"),
        ([error, "step = 1"], "must be a valid program"),
    ] {
        let header = [r#"clauses = ["4.5"]"#, lines[0], lines[1]];
        let problems = problems_of("a.dbk", &header, "block main\nendblock\n");
        assert!(problems.contains(problem), "{lines:?}: {problems}");
    }
}

#[test]
fn no_required_case_of_blocky_has_a_semicolon_after_input_or_output() {
    let is_refused = |body: &str| {
        let program = format!("void main {{ n: integer; inicio {body} fim }}\n");
        let header = [r#"clauses = ["2.terminator"]"#, r#"output = """#];
        problems_of("a.blocky", &header, &program).contains("semicolons")
    };
    assert!(is_refused("cin >> n;") && is_refused("cout << 1\n<< n;"));
    assert!(!is_refused("cout << n for (n = 1; n < 2; ++n) { cin >> n }"));
}

/// A compiler that is judged by running its programs must not see a twin fail.
#[test]
fn every_built_in_twin_runs_to_its_end() {
    let fails = |twin: &Case| {
        let analysis = twin.front_end().analyse(&twin.source);
        !analysis.program().is_some_and(|program| run(program, &twin.header.input).1)
    };
    let twins: Vec<_> = Suite::built_in().cases.iter().filter_map(Case::twin).collect();
    assert!(twins.len() > 600);
    let failing: Vec<_> = twins.iter().filter(|twin| fails(twin)).map(Case::name).collect();
    assert_eq!(failing, [""; 0]);
}

/// What `interp` writes, and whether it gets to the end.
fn run(program: &Program, mut input: &[u8]) -> (Vec<u8>, bool) {
    let mut output = Vec::new();
    let mut console =
        Console::new(&mut input, &mut output).with_timeout(Some(Duration::from_secs(10)));
    let finished = Engine::Interp.run(program, &mut console);
    let has_ended = console.finish(finished).is_ok();
    (output, has_ended)
}
