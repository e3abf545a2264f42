//! A scratch folder with a suite in it, and the binary to run there.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

pub const DOBLOCK: &str = env!("CARGO_BIN_EXE_doblock");

pub struct Desk(tempfile::TempDir);

pub struct Finished {
    pub code: i32,
    pub output: String,
    pub errors: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().prefix("turma ação ").tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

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

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(DOBLOCK);
        command.current_dir(self.0.path()).args(arguments).env_remove("CLICOLOR_FORCE");
        if !arguments.contains(&"--locale") {
            command.args(["--locale", "en"]);
        }
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Finished {
        let finished = self.command(arguments).output().unwrap();
        Finished {
            code: finished.status.code().unwrap(),
            output: String::from_utf8(finished.stdout).unwrap(),
            errors: String::from_utf8(finished.stderr).unwrap(),
        }
    }

    /// `doblock conformance` on the folder `cases`.
    pub fn conformance(&self, arguments: &[&str]) -> Finished {
        self.run(&[&["conformance", "--suite", "cases"], arguments].concat())
    }
}

impl Finished {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("{}", self.errors))
    }

    /// Asserts the exit code, and that each of `parts` is on one stream or the other.
    #[track_caller]
    pub fn expect(&self, code: i32, parts: &[&str]) -> &Self {
        let said = format!("{}{}", self.output, self.errors);
        assert_eq!(self.code, code, "{said}");
        for part in parts {
            assert!(said.contains(part), "no {part:?} in:\n{said}");
        }
        let is_raw = |character: char| character.is_control() && !"\n\t".contains(character);
        assert!(!said.contains(is_raw), "a raw control character in {said:?}");
        self
    }
}
