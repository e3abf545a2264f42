//! `doblock fmt` on files. The layout itself is tested beside the formatter.

use std::fs;
use std::time::{Duration, UNIX_EPOCH};

use crate::support::Folder;

const UNTIDY: &str = "block main int n // ação\nputint n endblock";
const TIDY: &str = "block main\n  int n  // ação\n\n  putint n\nendblock\n";

#[test]
fn the_encoding_and_line_ends_are_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| text.replace('\n', "\r\n").chars().map(|latin| latin as u8).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for encode in encodings {
        let folder = Folder::with("a.dat", encode(UNTIDY));
        folder.run(&["fmt", "a.dat"]).success();
        assert_eq!(fs::read(folder.path("a.dat")).unwrap(), encode(TIDY));
    }
}

#[test]
fn check_prints_a_diff_and_changes_nothing() {
    let untidy = "block main\ngoback\nendblock\n";
    let folder = Folder::with("a.dbk", untidy);
    folder.write("b.dbk", TIDY);
    let run = folder.run(&["fmt", "--check", "a.dbk", "b.dbk"]);
    let diff =
        "--- a.dbk\n+++ a.dbk\n@@ -1,3 +1,3 @@\n block main\n-goback\n+  goback\n endblock\n";
    assert_eq!((run.code, run.output.as_str()), (Some(1), diff));
    assert_eq!(folder.read("a.dbk"), untidy);
    assert_eq!(folder.run(&["fmt", "--check", "b.dbk"]).success(), "");
}

#[test]
fn a_syntax_error_spares_its_file_and_stops_no_other() {
    let broken = "block main if (1) endblock";
    let folder = Folder::with("a.dbk", broken);
    folder.write("b.dbk", "block main x=1 endblock");
    let run = folder.run(&["fmt", "a.dbk", "b.dbk"]);
    assert_eq!((run.code, run.errors.contains("endif")), (Some(1), true));
    assert_eq!(folder.read("a.dbk"), broken);
    assert_eq!(folder.read("b.dbk"), "block main\n  x = 1\nendblock\n");
}

#[test]
fn standard_input_goes_to_standard_output_changed_or_not() {
    for input in [UNTIDY, TIDY] {
        assert_eq!(Folder::new().feed(&["fmt", "-"], input).success(), TIDY);
    }
}

#[test]
fn a_tidy_file_is_not_written() {
    let folder = Folder::with("a.dbk", TIDY);
    let (path, long_ago) = (folder.path("a.dbk"), UNIX_EPOCH + Duration::from_secs(1_000_000_000));
    fs::File::options().write(true).open(&path).unwrap().set_modified(long_ago).unwrap();
    folder.run(&["fmt", "a.dbk"]).success();
    assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), long_ago);
}

#[test]
fn another_language_or_a_missing_file_is_bad_usage() {
    let folder = Folder::with("a.pcs", UNTIDY);
    assert_eq!(folder.run(&["fmt", "a.pcs"]).code, Some(2));
    assert_eq!(folder.read("a.pcs"), UNTIDY);
    assert_eq!(folder.run(&["fmt", "absent.dbk"]).code, Some(2));
}

#[test]
fn a_warning_that_the_layout_would_hide_is_shown() {
    let program = "block main\n  int x\n  do x = x + 1\n  while (x < 3)\n    putint x\nendblock\n";
    let run = Folder::with("p.dbk", program).run(&["fmt", "p.dbk"]);
    assert!(run.code == Some(0) && run.errors.contains("W0222"), "{run:?}");
}

#[test]
fn every_example_is_tidy() {
    let examples = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap();
    let paths = examples.map(|entry| entry.unwrap().path().display().to_string());
    let programs: Vec<_> = paths.filter(|path| path.ends_with(".dbk")).collect();
    let mut arguments = vec!["fmt", "--check"];
    arguments.extend(programs.iter().map(String::as_str));
    assert_eq!(Folder::new().run(&arguments).success(), "");
}
