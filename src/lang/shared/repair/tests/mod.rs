//! Every fix in the suite is applied, [`examples`] are fixed and run, and [`damage`] measures the
//! search on mistakes made at random.

mod damage;
mod examples;

use std::io::Cursor;
use std::sync::LazyLock;
use std::time::Duration;

use crate::ast::Program;
use crate::diagnostic::{Diagnostic, Locale};
use crate::lang::Language;
use crate::runtime::Console;
use crate::source::Source;
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::{interp, stack};

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| Suite::built_in().cases);

/// A wrong fix may make a loop endless.
const TIMEOUT: Duration = Duration::from_secs(2);
const MAX_OUTPUT_BYTES: usize = 1 << 16;

/// What a program writes, unless its run fails.
fn output(program: &Program, mut input: &[u8]) -> Option<String> {
    let mut written = Cursor::new(vec![0; MAX_OUTPUT_BYTES].into_boxed_slice());
    let mut console = Console::new(&mut input, &mut written).with_timeout(Some(TIMEOUT));
    let ending = stack::with_room(|| interp::run(program, &mut console));
    console.finish(ending).ok()?;
    Some(String::from_utf8_lossy(&written.get_ref()[..written.position() as usize]).into_owned())
}

fn source(text: &str) -> Option<Source> {
    Source::decode("program", text.as_bytes()).ok()
}

fn accepted(language: &Language, text: &str) -> Option<Program> {
    language.accept(&source(text)?)
}

fn said(language: &Language, text: &str) -> Vec<Diagnostic> {
    source(text).map_or_else(Vec::new, |source| language.analyse(&source).diagnostics)
}

#[test]
fn every_fix_in_the_suite_takes_its_diagnostic_away_and_brings_no_error() {
    let mut fixes = 0;
    for case in CASES.iter() {
        let before = case.front_end().analyse(&case.source).diagnostics;
        for (diagnostic, fix) in before.iter().filter_map(|it| Some((it, it.fix.as_ref()?))) {
            let after = said(case.front_end(), &fix.apply(case.source.text()));
            let like_it =
                |all: &[Diagnostic]| all.iter().filter(|it| it.code == diagnostic.code).count();
            assert!(
                like_it(&after) < like_it(&before) && !after.iter().any(Diagnostic::is_error),
                "{}",
                diagnostic.render(&case.source, Locale::English, false)
            );
            fixes += 1;
        }
    }
    assert!(fixes > 150, "only {fixes} fixes");
}

#[test]
fn a_number_with_too_many_points_is_one_error_that_quotes_it_whole() {
    for number in ["1..5", "1...5", "5..", ".5.5", "1.2..3"] {
        let program = format!("block main real x x = {number} endblock");
        let source = source(&program).unwrap();
        let [error] = &Language::detect(&source).analyse(&source).diagnostics[..] else {
            panic!("`{number}` does not give one error")
        };
        let shown = error.render(&source, Locale::English, false);
        assert!(shown.contains(&format!("`{number}` is not")) && error.fix.is_none(), "{shown}");
    }
}
