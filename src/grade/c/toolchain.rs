//! Finding the system's C compiler, and the tools beside it.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::grade::setup_error::SetupError;

const NAMES: [&str; 3] = ["cc", "gcc", "clang"];
/// Where the usual installers for Windows put gcc without adding it to the path.
const USUAL_PLACES: [&str; 7] = [
    r"C:\msys64\ucrt64\bin",
    r"C:\msys64\mingw64\bin",
    r"C:\MinGW\bin",
    r"C:\mingw64\bin",
    r"C:\TDM-GCC-64\bin",
    r"C:\Program Files\CodeBlocks\MinGW\bin",
    r"C:\Program Files (x86)\Dev-Cpp\MinGW64\bin",
];

catalog! {
    phrases {
        NO_C_COMPILER:
            "no C compiler was found; install gcc, or name yours in the variable CC",
            "nenhum compilador C foi encontrado; instale o gcc, ou indique o seu na variável CC";
    }
}

#[derive(Debug)]
pub(in crate::grade) struct Toolchain {
    program: PathBuf,
    arguments: Vec<String>,
}

impl Toolchain {
    /// As `CC` names it, or else by its usual names and places.
    pub fn find() -> Result<Self, SetupError> {
        let found = match env::var("CC").ok().filter(|named| !named.trim().is_empty()) {
            Some(named) => Self::at(named.trim(), &[]).or_else(|| {
                let words: Vec<_> = named.split_whitespace().collect();
                Self::at(words[0], &words[1..])
            }),
            None => {
                let places = USUAL_PLACES.iter().filter(|_| cfg!(windows));
                let elsewhere = places.map(|place| format!(r"{place}\gcc.exe"));
                NAMES
                    .map(str::to_owned)
                    .into_iter()
                    .chain(elsewhere)
                    .find_map(|name| Self::at(&name, &[]))
            }
        };
        found.ok_or_else(|| SetupError::not_set_up(&NO_C_COMPILER))
    }

    fn at(name: &str, arguments: &[&str]) -> Option<Self> {
        let arguments = arguments.iter().map(|&word| word.to_owned()).collect();
        Some(Self { program: which::which(name).ok()?, arguments })
    }

    pub fn name(&self) -> String {
        self.program.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(super) fn compiler(&self) -> Command {
        let mut command = self.command(&self.program);
        command.args(&self.arguments);
        command
    }

    /// The first of `names` that is beside the compiler or on the path.
    pub fn tool(&self, names: &[&str]) -> Option<Command> {
        let beside = |name: &&str| which::which(self.program.with_file_name(name)).ok();
        let found = names.iter().find_map(|name| beside(name).or_else(|| which::which(name).ok()));
        found.map(|program| self.command(&program))
    }

    /// In English, since its messages are read.
    fn command(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        command.env("LC_ALL", "C").env("PATH", self.search_path());
        command
    }

    /// gcc's own parts find their libraries through the path.
    fn search_path(&self) -> OsString {
        let path = env::var_os("PATH").unwrap_or_default();
        let folders = env::split_paths(&path).chain(self.program.parent().map(Path::to_owned));
        env::join_paths(folders).unwrap_or(path)
    }
}
