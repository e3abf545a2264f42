//! Writing a small suite in a scratch folder, and reading what comes of running it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use serde_json::Value;

use crate::support::{Folder, Run};

/// The program that `mock.rs` builds to.
#[allow(dead_code, reason = "not every test file needs it")]
pub static MOCK: LazyLock<PathBuf> = LazyLock::new(|| {
    let name = format!("mock-compiler{}", env::consts::EXE_SUFFIX);
    let binary = Path::new(env!("CARGO_TARGET_TMPDIR")).join(&name);
    // Built aside, since another test file may be running it.
    let aside = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "tests/conformance_support/mock.rs", "-o"]);
    assert!(rustc.arg(aside.path().join(&name)).status().unwrap().success());
    fs::rename(aside.path().join(name), &binary).unwrap();
    binary
});

impl Folder {
    /// Writes `cases/NAME.dbk`, under clause 2.1.put unless `header` names its own.
    pub fn case(&self, name: &str, header: &str, program: &str) {
        let defaults = [("shows", "\"A case.\""), ("clauses", "[\"2.1.put\"]")];
        let missing = defaults.iter().filter(|(key, _)| !header.contains(key));
        let lines = missing
            .map(|(key, value)| format!("{key} = {value}"))
            .chain(header.lines().map(String::from));
        let header: String = lines.map(|line| format!("// {line}\n")).collect();
        self.write(&format!("cases/{name}.dbk"), format!("{header}\n{program}"));
    }

    /// `doblock conformance` on the folder `cases`.
    pub fn conformance(&self, arguments: &[&str]) -> Run {
        self.run(&[&["conformance", "--suite", "cases"], arguments].concat())
    }
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("{}", self.errors))
    }

    /// Asserts the exit code, and that each of `parts` is on one stream or the other.
    #[track_caller]
    pub fn expect(&self, code: i32, parts: &[&str]) -> &Self {
        let said = format!("{}{}", self.output, self.errors);
        assert_eq!(self.code, Some(code), "{said}");
        for part in parts {
            assert!(said.contains(part), "no {part:?} in:\n{said}");
        }
        let is_raw = |character: char| character.is_control() && !"\n\t".contains(character);
        assert!(!said.contains(is_raw), "a raw control character in {said:?}");
        self
    }
}
