//! `doblock fmt` on files. The layout itself is tested beside the formatter.

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

const UNTIDY: &str = "block main int n // ação\nputint n endblock";
const TIDY: &str = "block main\n  int n  // ação\n\n  putint n\nendblock\n";

/// A folder with files in it, where `doblock fmt` runs.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    fn fmt(&self, arguments: &[&str], input: &str) -> Output {
        let mut child = Command::new(env!("CARGO_BIN_EXE_doblock"))
            .args(["--locale", "en", "fmt"])
            .args(arguments)
            .current_dir(self.0.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }
}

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
        let folder = Folder::with(&[("a.dat", &encode(UNTIDY))]);
        assert!(folder.fmt(&["a.dat"], "").status.success());
        assert_eq!(folder.read("a.dat"), encode(TIDY));
    }
}

#[test]
fn check_prints_a_diff_and_changes_nothing() {
    let untidy = b"block main\ngoback\nendblock\n";
    let folder = Folder::with(&[("a.dbk", untidy), ("b.dbk", TIDY.as_bytes())]);
    let output = folder.fmt(&["--check", "a.dbk", "b.dbk"], "");
    let diff =
        "--- a.dbk\n+++ a.dbk\n@@ -1,3 +1,3 @@\n block main\n-goback\n+  goback\n endblock\n";
    assert_eq!((output.status.code(), str::from_utf8(&output.stdout)), (Some(1), Ok(diff)));
    assert_eq!(folder.read("a.dbk"), untidy);
    assert!(folder.fmt(&["--check", "b.dbk"], "").status.success());
}

#[test]
fn a_syntax_error_spares_its_file_and_stops_no_other() {
    let broken = b"block main if (1) endblock";
    let folder = Folder::with(&[("a.dbk", broken), ("b.dbk", b"block main x=1 endblock")]);
    let output = folder.fmt(&["a.dbk", "b.dbk"], "");
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("endif"));
    assert_eq!(folder.read("a.dbk"), broken);
    assert_eq!(folder.read("b.dbk"), b"block main\n  x = 1\nendblock\n");
}

#[test]
fn standard_input_goes_to_standard_output_changed_or_not() {
    for input in [UNTIDY, TIDY] {
        assert_eq!(Folder::with(&[]).fmt(&["-"], input).stdout, TIDY.as_bytes());
    }
}

#[test]
fn a_tidy_file_is_not_written() {
    let folder = Folder::with(&[("a.dbk", TIDY.as_bytes())]);
    let path = folder.0.path().join("a.dbk");
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    fs::File::options().write(true).open(&path).unwrap().set_modified(long_ago).unwrap();
    assert!(folder.fmt(&["a.dbk"], "").status.success());
    assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), long_ago);
}

#[test]
fn another_language_or_a_missing_file_is_bad_usage() {
    let folder = Folder::with(&[("a.pcs", UNTIDY.as_bytes())]);
    assert_eq!(folder.fmt(&["a.pcs"], "").status.code(), Some(2));
    assert_eq!(folder.read("a.pcs"), UNTIDY.as_bytes());
    assert_eq!(folder.fmt(&["absent.dbk"], "").status.code(), Some(2));
}
