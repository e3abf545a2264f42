//! Finding the system's C compiler, and building a program with it.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::port;
use super::project::{Executable, Project};
use crate::grade::build::Builder;
use crate::grade::setup_error::SetupError;

/// The program that a build leaves in the scratch folder, less any `.exe`.
pub(in super::super) const PROGRAM_NAME: &str = "compiler";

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

/// What the gcc of most students allows, which newer compilers refuse by default.
const LENIENCE: &[&str] = &[
    "-w",
    "-fcommon",
    "-fsigned-char",
    "-fno-stack-protector",
    "-Wno-implicit-function-declaration",
    "-Wno-implicit-int",
    "-Wno-int-conversion",
    "-Wno-incompatible-pointer-types",
    "-Wno-incompatible-function-pointer-types",
    "-Wno-return-type",
    "-Wno-return-mismatch",
    "-Wno-declaration-missing-parameter-type",
];
/// The C of most students' compilers, and that of the newest, where `bool` needs no header.
const OLD_C: &[&str] = &["-std=gnu11", "-fgnu89-inline"];
const WITH_BOOL: &[&str] = &["-std=gnu11", "-include", "stdbool.h"];
/// Hides what Unix adds to the headers, so that `index` and `getline` are free names.
const WITHOUT_POSIX: &[&str] =
    &["-std=c11", "-Dstrdup=__builtin_strdup", "-Dstrcasecmp=__builtin_strcasecmp"];
const CPP: &[&str] = &["-fpermissive", "-lstdc++"];

catalog! {
    phrases {
        NO_C_COMPILER:
            "no C compiler was found; install gcc, or name yours in the variable CC",
            "nenhum compilador C foi encontrado; instale o gcc, ou indique o seu na variável CC";
    }
}

#[derive(Debug)]
pub(in super::super) struct Toolchain {
    program: PathBuf,
    arguments: Vec<String>,
}

/// What went into a program that was built.
pub(in super::super) struct Built {
    pub units: Vec<usize>,
    /// The names of the calls that were taken out.
    pub removed: Vec<String>,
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

    /// If no attempt works, the first one's errors are those to mend.
    pub fn build(
        &self,
        project: &Project,
        executable: &Executable,
        scratch: &Path,
        builder: &Builder,
    ) -> Result<Built, SetupError> {
        let Executable { main, units, spares } = executable;
        let attempt =
            |units: &[usize], dialect| self.attempt(project, units, dialect, scratch, builder);
        attempt(units, OLD_C).or_else(|first| {
            let says = |words| first.details.iter().any(|line| line.contains(words));
            // A file with nothing but global variables is reached by no call.
            let has_only_data = |spare: &&usize| project.files[**spare].exports.is_empty();
            let with_data: Vec<_> =
                units.iter().chain(spares.iter().filter(has_only_data)).copied().collect();
            let with_all = [units.as_slice(), spares].concat();
            let (main_alone, mut retries) = (vec![*main], Vec::new());
            retries.extend(says("bool").then_some((units, WITH_BOOL)));
            let has_clash = says("conflicting types") || says("different kind");
            retries.extend((has_clash && !cfg!(windows)).then_some((units, WITHOUT_POSIX)));
            // A variable that is named like a function may have brought a draft in.
            retries.extend((units.len() > 1).then_some((&main_alone, OLD_C)));
            if says("ndefined") {
                retries.extend((with_data != *units).then_some((&with_data, OLD_C)));
                retries.extend((with_all != with_data).then_some((&with_all, OLD_C)));
            }
            retries
                .into_iter()
                .find_map(|(units, dialect)| attempt(units, dialect).ok())
                .ok_or(first)
        })
    }

    fn attempt(
        &self,
        project: &Project,
        units: &[usize],
        dialect: &[&str],
        scratch: &Path,
        builder: &Builder,
    ) -> Result<Built, SetupError> {
        let removed = port::write(project, units, scratch)?;
        let is_cpp = units.iter().any(|&unit| project.files[unit].is_cpp());
        let mut command = Command::new(&self.program);
        // Names are relative and plain, since gcc for Windows trips on accents in a path.
        command.args(&self.arguments).args(LENIENCE).args(["-include", port::SUPPORT_NAME]);
        command.args(units.iter().map(|&unit| port::name_of_copy(project, unit)));
        command.args(["-o", &format!("{PROGRAM_NAME}{}", env::consts::EXE_SUFFIX), "-lm"]);
        command.args(if is_cpp { CPP } else { dialect }).args(cfg!(windows).then_some("-static"));
        command.env("LC_ALL", "C").env("PATH", self.search_path());
        builder.run(command, scratch)?;
        Ok(Built { units: units.to_vec(), removed: removed.into_iter().collect() })
    }

    /// gcc's own parts find their libraries through the path.
    fn search_path(&self) -> OsString {
        let path = env::var_os("PATH").unwrap_or_default();
        let folders = env::split_paths(&path).chain(self.program.parent().map(Path::to_owned));
        env::join_paths(folders).unwrap_or(path)
    }
}
