//! Choosing the files that make up a program, in a folder that may also hold copies, earlier
//! stages and tests.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;

use super::file::CFile;
use crate::conformance::run::external::compiler_output::decoded;
use crate::grade::submission::{Submission, shown};

const EXTENSIONS: [&str; 6] = ["c", "h", "cpp", "cc", "cxx", "hpp"];
/// More files than this are not one student's compiler.
const MOST_FILES: usize = 500;
/// Parts of the path of a file that has been set aside.
const SET_ASIDE: [&str; 9] =
    ["old", "antigo", "antiga", "velho", "backup", "bkp", "copy", "copia", "cópia"];
/// A student's own header may share one of these names, and is still not what `<…>` means.
const STANDARD_HEADERS: [&str; 8] =
    ["stdio.h", "stdlib.h", "string.h", "ctype.h", "math.h", "stdbool.h", "time.h", "locale.h"];

pub(in super::super) struct Project {
    pub files: Vec<CFile>,
    /// For each file, itself and all that it includes, as indexes into `files`.
    closures: Vec<BTreeSet<usize>>,
}

/// A file with `main`, and those to compile with it.
pub(in super::super) struct Executable {
    pub main: usize,
    /// The files that its calls lead to, `main` first.
    pub units: Vec<usize>,
    /// Others that could be linked in, should something be missing.
    pub spares: Vec<usize>,
}

impl Project {
    pub fn read(submission: &Submission) -> Self {
        let paths = submission.with_extension(&EXTENSIONS).take(MOST_FILES);
        let files = paths.filter_map(|path| Some(CFile::new(path, submission.contents(path)?)));
        let mut project = Self { files: files.collect(), closures: Vec::new() };
        let included = |index: usize| {
            let names = project.files[index].includes.iter();
            names.filter_map(|name| project.resolve(index, name)).collect()
        };
        let included: Vec<Vec<usize>> = (0..project.files.len()).map(included).collect();
        let closure = |start: usize| {
            let (mut reached, mut waiting) = (BTreeSet::new(), vec![start]);
            while let Some(file) = waiting.pop() {
                if reached.insert(file) {
                    waiting.extend(&included[file]);
                }
            }
            reached
        };
        project.closures = (0..project.files.len()).map(closure).collect();
        project
    }

    /// The file that an `#include` means, whatever its case and slashes, and wherever it is now.
    pub fn resolve(&self, from: usize, name: &Range<usize>) -> Option<usize> {
        let file = &self.files[from];
        let name_as_written = decoded(file.inside(name)).trim().to_lowercase();
        if file.bytes[name.start] == b'<' && STANDARD_HEADERS.contains(&name_as_written.as_str()) {
            return None;
        }
        let mut wanted = parts(file.path.parent().unwrap_or(Path::new("")));
        for part in name_as_written.split(['/', '\\']).filter(|part| !["", "."].contains(part)) {
            match part {
                ".." => drop(wanted.pop()),
                _ => wanted.push(part.to_owned()),
            }
        }
        let likeness = |other: usize| {
            let path = parts(&self.files[other].path);
            let shared_end =
                path.iter().rev().zip(wanted.iter().rev()).take_while(|(one, other)| one == other);
            (path == wanted, shared_end.count(), Reverse(self.distance(from, other)))
        };
        let candidates = (0..self.files.len()).rev().filter(|&other| other != from);
        candidates.max_by_key(|&other| likeness(other)).filter(|&best| likeness(best).1 > 0)
    }

    /// The likeliest first: the largest of those that have not been set aside.
    pub fn executables(&self) -> Vec<Executable> {
        let mains = self.compilable().filter(|&index| self.files[index].exports.contains("main"));
        let mut executables: Vec<_> = mains.map(|main| self.executable(main)).collect();
        executables.sort_by_cached_key(|executable| {
            let code = self.sources_of(&executable.units).flat_map(|file| &file.code);
            let size = code.filter(|byte| !byte.is_ascii_whitespace()).count();
            (self.is_set_aside(executable.main), Reverse(size))
        });
        executables
    }

    /// The files that are compiled with these, headers included.
    pub fn sources_of(&self, units: &[usize]) -> impl Iterator<Item = &CFile> {
        self.reach(units).into_iter().map(|index| &self.files[index])
    }

    pub fn reach(&self, units: &[usize]) -> BTreeSet<usize> {
        units.iter().flat_map(|&unit| &self.closures[unit]).copied().collect()
    }

    /// Does as a linker does with a library: takes the nearest file that defines what is missing.
    fn executable(&self, main: usize) -> Executable {
        let mut others: Vec<_> = self.compilable().filter(|&other| other != main).collect();
        // A file that includes others comes before them, since it brings them along.
        others.sort_by_key(|&other| {
            let brought = self.sources_of(&[other]).filter(|file| !file.is_header()).count();
            (self.is_set_aside(other), self.distance(main, other), Reverse(brought))
        });
        let exports = |units: &[usize]| -> BTreeSet<&String> {
            let sources = self.sources_of(units).filter(|file| !file.is_header());
            sources.flat_map(|file| &file.exports).collect()
        };
        // A second `main` may be a test under `#ifdef`. If it is not, the linker says so.
        let fits = |units: &[usize], other: usize| {
            !self.reach(units).contains(&other)
                && exports(units).intersection(&exports(&[other])).all(|name| *name == "main")
        };
        let mut units = vec![main];
        loop {
            let defined: BTreeSet<_> =
                self.sources_of(&units).flat_map(|file| &file.exports).collect();
            let is_missing = |name: &&String| {
                !defined.contains(name)
                    && self.sources_of(&units).any(|file| file.mentions.contains(*name))
            };
            let supplies = |other: &&usize| exports(&[**other]).iter().any(is_missing);
            let mut useful = others.iter().filter(supplies).filter(|&&other| fits(&units, other));
            let has_main = |other: &&usize| self.files[**other].exports.contains("main");
            let Some(&next) =
                useful.clone().find(|other| !has_main(other)).or_else(|| useful.next())
            else {
                break;
            };
            units.push(next);
        }
        let mut all = units.clone();
        for other in others {
            if !self.files[other].exports.contains("main") && fits(&all, other) {
                all.push(other);
            }
        }
        Executable { main, spares: all.split_off(units.len()), units }
    }

    fn compilable(&self) -> impl Iterator<Item = usize> {
        (0..self.files.len()).filter(|&index| !self.files[index].is_header())
    }

    fn is_set_aside(&self, index: usize) -> bool {
        let path = shown(&self.files[index].path).to_lowercase();
        path.split(|letter: char| !letter.is_alphabetic()).any(|word| SET_ASIDE.contains(&word))
    }

    /// How many folders up from one file, and then down, the other is.
    fn distance(&self, from: usize, to: usize) -> (usize, usize) {
        let folder = |index: usize| self.files[index].path.parent().into_iter().flatten();
        let shared = folder(from).zip(folder(to)).take_while(|(one, other)| one == other).count();
        (folder(from).count() - shared, folder(to).count() - shared)
    }
}

fn parts(path: &Path) -> Vec<String> {
    path.iter().map(|part| part.to_string_lossy().to_lowercase()).collect()
}

#[test]
fn copies_and_earlier_stages_are_left_out() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("lexico/main.c", "int lex() { return 1; } int main() { lex(); }"),
        ("final/main.c", "#include \"Util.C\"\nint main() { parse(); say(); }"),
        ("final/util.c", "void say() {}"),
        ("final/partes/parser.c", "void parse() { lex(); }"),
        ("final/partes/lex.c", "int lex() { return 2; }"),
        ("final/partes/lex - Copia.c", "int lex() { return 3; }"),
        ("final/rascunho.c", "void unused() { broken }"),
    ];
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let project = Project::read(&Submission::read(folder.path()));
    let names = |units: &[usize]| {
        Vec::from_iter(units.iter().map(|&unit| shown(&project.files[unit].path)))
    };
    let executables = project.executables();
    assert_eq!(
        names(&executables[0].units),
        ["final/main.c", "final/partes/parser.c", "final/partes/lex.c"]
    );
    assert_eq!(names(&executables[0].spares), ["final/rascunho.c"]);
    assert_eq!(names(&executables[1].units), ["lexico/main.c"]);
}
