//! Compiling each file of a project alone, and asking `nm` what it defines and needs.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{fs, iter};

use super::port::{self, RUNTIME_NAME, SUPPORT_NAME};
use super::project::{CPP_EXTENSIONS, Project};
use super::toolchain::Toolchain;
use crate::grade::build::Builder;
use crate::grade::setup_error::SetupError;
use crate::parallel;

pub(super) const RUNTIME_OBJECT: &str = "doblock-runtime.o";

/// What the gcc of most students allows, which newer compilers refuse by default.
const LENIENT_FLAGS: &[&str] = &[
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
const C_FLAGS: &[&str] = &["-std=gnu11", "-fgnu89-inline", "-Ulinux", "-Uunix"];
const CPP_FLAGS: &[&str] = &["-x", "c++", "-fpermissive", "-Wno-narrowing"];
/// A variable that is never set must not make the same work get different grades.
const ZERO_LOCALS: &str = "-ftrivial-auto-var-init=zero";

/// Flags to try again with, each after words of the errors that call for it. MinGW's headers
/// bring in others that glibc's do not, and leave names such as `index` and `getline` free.
const RETRIES: [(&[&str], &[&str]); 5] = [
    (&["'bool'", "'true'", "'false'"], &["-include", "stdbool.h"]),
    (&["'errno'", "'ERANGE'", "'ENOENT'"], &["-include", "errno.h"]),
    (&["_MAX'", "_MIN'"], &["-include", "limits.h"]),
    (&["int8_t'", "int16_t'", "int32_t'", "int64_t'"], &["-include", "stdint.h"]),
    (
        &["conflicting types", "different kind"],
        &["-std=c11", "-Dstrdup=__builtin_strdup", "-Dstrcasecmp=__builtin_strcasecmp"],
    ),
];
const CPP_RETRIES: [(&[&str], &[&str]); 1] = [(
    &["not declared", "undeclared", "not a member", "no member", "not name a type"],
    &[
        "-include",
        "cstdio",
        "-include",
        "cstdlib",
        "-include",
        "cstring",
        "-include",
        "cstdint",
        "-include",
        "climits",
        "-include",
        "algorithm",
    ],
)];

catalog! {
    phrases {
        NO_NM:
            "the tool `nm` was not found; install binutils, which comes with gcc",
            "a ferramenta `nm` não foi encontrada; instale o binutils, que acompanha o gcc";
    }
}

/// A way to compile a project. Each is tried if those before it fail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::grade) enum Dialect {
    /// The ported copies, as an older gcc for Windows would take them.
    Ported,
    /// The same, with `.c` files taken as C++, as by `g++`.
    PortedCpp,
    /// The files as they are, in the C compiler's own default language. It has no runtime.
    Plain,
}

#[derive(Default)]
pub(super) struct Object {
    pub name: String,
    pub defined: BTreeSet<String>,
    /// Weak and common symbols, which several objects may define.
    pub shared: BTreeSet<String>,
    pub undefined: BTreeSet<String>,
}

/// A project in one dialect. Each file is compiled once, when it is first needed.
pub(in crate::grade) struct Compilation<'job> {
    pub(super) project: &'job Project,
    pub(super) toolchain: &'job Toolchain,
    pub(super) builder: &'job Builder<'job>,
    pub dialect: Dialect,
    pub(super) folder: PathBuf,
    /// For each file, the calls that were left out of its copy.
    pub(super) omitted_calls: Vec<BTreeSet<String>>,
    can_zero_locals: bool,
    objects: Vec<OnceLock<Result<Object, SetupError>>>,
}

impl<'job> Compilation<'job> {
    pub fn new(
        project: &'job Project,
        toolchain: &'job Toolchain,
        builder: &'job Builder<'job>,
        dialect: Dialect,
        scratch: &Path,
    ) -> Result<Self, SetupError> {
        let folder = scratch.join(format!("{dialect:?}"));
        fs::create_dir_all(&folder)?;
        let (mut omitted_calls, mut can_zero_locals) = (Vec::new(), false);
        if dialect == Dialect::Plain {
            port::write_unported(project, &folder)?;
        } else {
            omitted_calls = port::write(project, &folder)?;
            let compile_runtime = |flag: Option<&str>| {
                let mut command = toolchain.compiler();
                command
                    .args(["-x", "c", "-w", "-c", RUNTIME_NAME, "-o", RUNTIME_OBJECT])
                    .args(flag);
                builder.run(command, &folder)
            };
            can_zero_locals = compile_runtime(Some(ZERO_LOCALS)).is_ok();
            if !can_zero_locals {
                compile_runtime(None)?;
            }
        }
        let objects = project.files.iter().map(|_| OnceLock::new()).collect();
        Ok(Self {
            project,
            toolchain,
            builder,
            dialect,
            folder,
            omitted_calls,
            can_zero_locals,
            objects,
        })
    }

    /// Compiles, on every core, the units that no other file includes.
    pub(super) fn compile_all(&self) {
        let units: Vec<_> =
            self.project.units().filter(|&unit| !self.project.is_included(unit)).collect();
        parallel::map(&units, parallel::cores(), |&unit| self.object(unit).is_ok());
    }

    pub(super) fn object(&self, unit: usize) -> &Result<Object, SetupError> {
        self.objects[unit].get_or_init(|| {
            let name = format!("{unit}.o");
            self.compile(unit, &name).and_then(|()| self.read_symbols(name))
        })
    }

    pub(super) fn is_cpp(&self, unit: usize) -> bool {
        self.dialect == Dialect::PortedCpp
            || self.project.files[unit].has_extension(&CPP_EXTENSIONS)
    }

    /// If no retry helps, the errors are those of the last that changed them for the better.
    fn compile(&self, unit: usize, object: &str) -> Result<(), SetupError> {
        let mut retries = match self.dialect {
            Dialect::Plain => Vec::new(),
            _ if self.is_cpp(unit) => CPP_RETRIES.to_vec(),
            _ => RETRIES.to_vec(),
        };
        let attempt = |flags: &[&str]| {
            let mut command = self.command(unit);
            command.args(flags).args(["-c", "-o", object]);
            self.builder.run(command, &self.folder)
        };
        let (mut flags, Err(first)) = (Vec::new(), attempt(&[])) else { return Ok(()) };
        let mut errors = first.details.join("\n");
        let mut shown = first;
        while let Some(index) =
            retries.iter().position(|(words, _)| words.iter().any(|word| errors.contains(word)))
        {
            let (words, more) = retries.remove(index);
            flags.extend(more);
            let Err(error) = attempt(&flags) else { return Ok(()) };
            errors = error.details.join("\n");
            if !words.iter().any(|word| errors.contains(word)) {
                shown = error;
            }
        }
        Err(shown)
    }

    fn command(&self, unit: usize) -> Command {
        let mut command = self.toolchain.compiler();
        command.args(LENIENT_FLAGS);
        if self.dialect == Dialect::Plain {
            let folders: BTreeSet<_> =
                self.project.files.iter().filter_map(|file| file.path.parent()).collect();
            for folder in iter::once(Path::new("")).chain(folders) {
                command.arg("-idirafter").arg(Path::new(".").join(folder));
            }
            command.args(["-x", if self.is_cpp(unit) { "c++" } else { "c" }]);
            command.arg(Path::new(".").join(&self.project.files[unit].path));
        } else {
            command.args(if self.is_cpp(unit) { CPP_FLAGS } else { C_FLAGS });
            command.args(self.can_zero_locals.then_some(ZERO_LOCALS));
            command.args(["-include", SUPPORT_NAME, &port::name_of_copy(self.project, unit)]);
        }
        command
    }

    fn read_symbols(&self, name: String) -> Result<Object, SetupError> {
        let mut nm = self
            .toolchain
            .tool(&["nm", "llvm-nm"])
            .ok_or_else(|| SetupError::not_set_up(&NO_NM))?;
        // Each line is a name and a letter for its kind.
        nm.args(["-P", "-g", &name]);
        let listing = self.builder.output(nm, &self.folder)?.output;
        let mut object = Object { name, ..Object::default() };
        for line in String::from_utf8_lossy(&listing).lines() {
            let [symbol, kind, ..] = line.split_whitespace().collect::<Vec<_>>()[..] else {
                continue;
            };
            let symbols = match kind {
                "U" => &mut object.undefined,
                // MinGW gives each object its own `.refptr.name`.
                _ if "CVWuvw".contains(kind) || symbol.starts_with('.') => &mut object.shared,
                _ => &mut object.defined,
            };
            symbols.insert(symbol.to_owned());
        }
        Ok(object)
    }
}
