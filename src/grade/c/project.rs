//! The C and C++ files of a folder, which may also hold copies, earlier stages, tests and samples.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::conformance::run::external::compiler_output::decoded;
use crate::grade::source_hints::file::{SourceFile, has_extension};
use crate::grade::source_hints::paths::{folded_parts, has_word, path_of};
use crate::grade::submission::Submission;

pub(super) const CPP_EXTENSIONS: [&str; 4] = ["cpp", "cc", "cxx", "c++"];
const HEADER_EXTENSIONS: [&str; 3] = ["h", "hpp", "hh"];
/// More files than this are not one student's compiler.
const MAX_FILES: usize = 500;
/// Files that list the sources of a build: by name, and by extension.
const BUILD_FILE_NAMES: [&str; 2] = ["makefile", "cmakelists.txt"];
const BUILD_FILE_EXTENSIONS: [&str; 7] = ["cbp", "dev", "vcxproj", "win", "bat", "sh", "ps1"];
/// A student's own header may share one of these names, and is still not what `<…>` means.
const STANDARD_HEADERS: [&str; 11] = [
    "stdio.h",
    "stdlib.h",
    "string.h",
    "ctype.h",
    "math.h",
    "stdbool.h",
    "time.h",
    "locale.h",
    "errno.h",
    "signal.h",
    "error.h",
];

/// Words in the path of a file that is not the student's latest compiler.
const OLD_WORDS: [&str; 12] = [
    "old", "antigo", "antiga", "velho", "backup", "bkp", "copy", "copia", "cópia", "rascunho",
    "draft", "lixo",
];
const TEST_WORDS: [&str; 7] = ["test", "tests", "teste", "testes", "unittest", "debug", "bench"];
const SAMPLE_WORDS: [&str; 16] = [
    "material",
    "materials",
    "materiais",
    "example",
    "examples",
    "exemplo",
    "exemplos",
    "sample",
    "samples",
    "calc",
    "calcula",
    "calculadora",
    "calculator",
    "professor",
    "aula",
    "modelo",
];

/// What a file's path says that it is for, the likeliest to be the compiler first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::grade) enum Purpose {
    Compiler,
    OldCopy,
    Test,
    Sample,
}

pub(in crate::grade) struct Project {
    pub files: Vec<SourceFile>,
    /// For each file, itself and all that it includes, as indexes into `files`.
    closures: Vec<BTreeSet<usize>>,
    /// The text of its makefiles and project files, in lower case.
    build_files: String,
}

impl Project {
    /// A `generated` file replaces one of the same path that was handed in.
    pub fn read(submission: &Submission, generated: Vec<SourceFile>) -> Self {
        let read = |path: &PathBuf| Some(SourceFile::new(path, submission.contents(path)?));
        let is_source = |path: &&PathBuf| {
            (is_unit(path) || has_extension(path, &HEADER_EXTENSIONS))
                && !has_word(path, &["cmakefiles"])
                && generated.iter().all(|file| file.path != **path)
        };
        let sources = submission.files.iter().filter(is_source).take(MAX_FILES);
        let mut files: Vec<_> = sources.filter_map(read).collect();
        files.extend(generated);

        // A file of any other kind may be included too, such as `tokens.def`.
        let last_part = |path: &Path| folded_parts(path).pop();
        let included =
            files.iter().flat_map(|file| file.includes.iter().map(|name| file.inside(name)));
        let mut missing: BTreeSet<_> = included.map(|name| last_part(&path_of(name))).collect();
        for file in &files {
            missing.remove(&last_part(&file.path));
        }
        let is_included =
            |path: &&PathBuf| path.extension().is_some() && missing.contains(&last_part(path));
        files.extend(submission.files.iter().filter(is_included).take(MAX_FILES).filter_map(read));

        let is_build_file = |path: &&PathBuf| {
            has_extension(path, &BUILD_FILE_EXTENSIONS)
                || last_part(path).is_some_and(|name| BUILD_FILE_NAMES.contains(&name.as_str()))
        };
        let build_files = submission.files.iter().filter(is_build_file).take(MAX_FILES);
        let build_files = build_files.filter_map(|path| submission.contents(path));
        let build_files = build_files.map(|bytes| decoded(&bytes).to_lowercase()).collect();
        let mut project = Self { files, closures: Vec::new(), build_files };
        project.closures = project.find_closures();
        project
    }

    /// The file that an `#include` means, whatever its case and slashes, and wherever it is now.
    pub fn resolve(&self, from: usize, name: &Range<usize>) -> Option<usize> {
        let file = &self.files[from];
        let written = folded_parts(&path_of(file.inside(name).trim_ascii()));
        let file_name = written.last()?;
        let is_standard = written.len() == 1 && STANDARD_HEADERS.contains(&file_name.as_str());
        if file.bytes[name.start] == b'<' && (is_standard || written[0] == "sys") {
            return None;
        }
        let mut wanted = folded_parts(file.path.parent().unwrap_or(Path::new("")));
        for part in &written {
            match part.as_str() {
                ".." => drop(wanted.pop()),
                _ => wanted.push(part.clone()),
            }
        }
        let likeness = |other: usize| {
            let own = &self.files[other].path;
            let path = folded_parts(own);
            let ends = path.iter().rev().zip(written.iter().rev());
            let shared = ends.take_while(|(one, other)| one == other).count();
            let has_same_case = own
                .file_name()
                .is_some_and(|own| file.inside(name).ends_with(own.as_encoded_bytes()));
            (path == wanted, shared, Reverse(self.distance(from, other)), has_same_case)
        };
        let has_name = |&other: &usize| {
            let name = self.files[other].path.file_name().unwrap_or_default();
            other != from && folded_parts(Path::new(name)).last() == Some(file_name)
        };
        (0..self.files.len()).rev().filter(has_name).max_by_key(|&other| likeness(other))
    }

    /// The files that can be compiled alone. A header with `main` is one, if nothing includes it.
    pub fn units(&self) -> impl Iterator<Item = usize> {
        (0..self.files.len()).filter(|&index| {
            let file = &self.files[index];
            is_unit(&file.path) || (file.defines("main") && !self.is_included(index))
        })
    }

    pub fn is_included(&self, index: usize) -> bool {
        let mut closures = self.closures.iter().enumerate();
        closures.any(|(other, closure)| other != index && closure.contains(&index))
    }

    /// These units, and all that they include.
    pub fn closure(&self, units: &[usize]) -> BTreeSet<usize> {
        units.iter().flat_map(|&unit| &self.closures[unit]).copied().collect()
    }

    pub fn sources_of(&self, units: &[usize]) -> impl Iterator<Item = &SourceFile> + use<'_> {
        self.closure(units).into_iter().map(|index| &self.files[index])
    }

    pub fn size_of(&self, units: &[usize]) -> usize {
        self.sources_of(units).map(SourceFile::size).sum()
    }

    pub fn purpose(&self, index: usize) -> Purpose {
        let kinds: [(_, &[&str]); 3] = [
            (Purpose::Sample, &SAMPLE_WORDS),
            (Purpose::Test, &TEST_WORDS),
            (Purpose::OldCopy, &OLD_WORDS),
        ];
        // Folders that hold every file say nothing about any one of them.
        let path = &self.files[index].path;
        let holds_all =
            |folder: &&Path| self.files.iter().all(|file| file.path.starts_with(folder));
        let root = path.ancestors().skip(1).find(holds_all).unwrap_or(Path::new(""));
        let path = path.strip_prefix(root).unwrap_or(path);
        kinds
            .iter()
            .find(|(_, words)| has_word(path, words))
            .map_or(Purpose::Compiler, |kind| kind.0)
    }

    /// Whether a makefile or a project file names this file.
    pub fn is_listed(&self, index: usize) -> bool {
        let name = folded_parts(&self.files[index].path).pop().unwrap_or_default();
        self.build_files.match_indices(&name).any(|(start, _)| {
            !self.build_files[..start]
                .ends_with(|letter: char| letter.is_alphanumeric() || letter == '_')
        })
    }

    /// How many folders up from one file, and then down, the other is.
    pub fn distance(&self, from: usize, to: usize) -> (usize, usize) {
        let folder = |index: usize| self.files[index].path.parent().into_iter().flatten();
        let shared = folder(from).zip(folder(to)).take_while(|(one, other)| one == other).count();
        (folder(from).count() - shared, folder(to).count() - shared)
    }

    fn find_closures(&self) -> Vec<BTreeSet<usize>> {
        let included = |index: usize| {
            self.files[index].includes.iter().filter_map(|name| self.resolve(index, name)).collect()
        };
        let included: Vec<Vec<usize>> = (0..self.files.len()).map(included).collect();
        let closure = |start: usize| {
            let (mut reached, mut waiting) = (BTreeSet::new(), vec![start]);
            while let Some(file) = waiting.pop() {
                if reached.insert(file) {
                    waiting.extend(included[file].iter());
                }
            }
            reached
        };
        (0..self.files.len()).map(closure).collect()
    }
}

pub(in crate::grade) fn is_unit(path: &Path) -> bool {
    has_extension(path, &["c"]) || has_extension(path, &CPP_EXTENSIONS)
}
