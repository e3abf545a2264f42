//! Choosing the objects that make up a program, as a linker does from a library, and linking them.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::env::consts::EXE_SUFFIX;

use super::compile::{Compilation, Dialect, Object, RUNTIME_OBJECT};
use crate::grade::setup_error::SetupError;
use crate::grade::source_hints::launches::is_launcher;

/// The program that a build leaves in the scratch folder, less any `.exe`.
pub(in crate::grade) const PROGRAM_NAME: &str = "compiler";

/// With these a pointer to the heap fits in 32 bits, as it did for the student. One that comes from
/// an undeclared function passes through an `int`.
const LOW_ADDRESSES: &[&str] = match (cfg!(windows), cfg!(target_os = "macos")) {
    (true, _) => &["-Wl,--disable-dynamicbase,--disable-high-entropy-va,--image-base=0x400000"],
    (_, false) => &["-no-pie"],
    (_, true) => &[],
};

/// A file with `main`, and those to link with it.
#[derive(Clone)]
pub(in crate::grade) struct Executable {
    /// `main` first. If one does not compile, it is the last.
    pub units: Vec<usize>,
    /// Each unit that was taken, with another that would have done as well.
    pub rivals: Vec<(usize, usize)>,
}

impl Executable {
    pub fn main(&self) -> usize {
        self.units[0]
    }
}

/// Those of the objects that have been taken so far.
struct Symbols<'objects> {
    defined: BTreeSet<&'objects String>,
    /// Variables that a header declares without `extern`. Another file may give one its value.
    tentative: BTreeSet<&'objects String>,
    missing: BTreeSet<&'objects String>,
}

impl<'objects> Symbols<'objects> {
    fn of(objects: &[&'objects Object]) -> Self {
        let all = |kind: fn(&Object) -> &BTreeSet<String>| -> BTreeSet<_> {
            objects.iter().flat_map(|&object| kind(object)).collect()
        };
        let (defined, shared) = (all(|object| &object.defined), all(|object| &object.shared));
        let missing = &(&all(|object| &object.undefined) - &defined) - &shared;
        Self { tentative: &shared - &defined, defined, missing }
    }

    /// Whether an object defines something that is wanted, and nothing a second time.
    fn need(&self, object: &Object, may_initialise: bool) -> bool {
        let clashes =
            object.defined.iter().any(|name| self.defined.contains(name) && !may_be_inline(name));
        let initialises =
            may_initialise && object.defined.iter().any(|name| self.tentative.contains(name));
        !clashes
            && (initialises
                || object.defined.union(&object.shared).any(|name| self.missing.contains(name)))
    }
}

impl Compilation<'_> {
    /// One for each `main`. The first is the largest of those that seem to be the compiler.
    pub fn executables(&self) -> Vec<Executable> {
        self.compile_all();
        let project = self.project;
        let has_main = |&unit: &usize| {
            let in_text = || project.sources_of(&[unit]).any(|file| file.defines("main"));
            (!project.is_included(unit) || in_text())
                && self.object(unit).as_ref().map_or_else(
                    |_| in_text(),
                    |object| object.defined.iter().any(|name| is_main(name)),
                )
        };
        let mains: Vec<_> = project.units().filter(has_main).collect();
        let lends_its_main = |unit: usize| {
            mains.iter().any(|&other| {
                !project.files[other].defines("main")
                    && other != unit
                    && project.closure(&[other]).contains(&unit)
            })
        };
        let own = mains.iter().filter(|&&main| !lends_its_main(main));
        let mut executables: Vec<_> = own.map(|&main| self.executable(main)).collect();
        executables.sort_by_cached_key(|executable| {
            (project.purpose(executable.main()), Reverse(project.size_of(&executable.units)))
        });
        executables
    }

    /// Adds the nearest file that defines something missing, for as long as there is one.
    pub fn executable(&self, main: usize) -> Executable {
        let project = self.project;
        let nearness = |unit: usize| {
            let is_secondary = project.purpose(unit) > project.purpose(main);
            (is_secondary, project.distance(main, unit), Reverse(project.is_listed(unit)))
        };
        let mut others: Vec<_> = project
            .units()
            .filter(|&other| other != main)
            .map(|other| (nearness(other), other))
            .collect();
        // A file that includes others brings them along, and the larger of two drafts is the later.
        others.sort_by_cached_key(|&(nearness, other)| {
            (nearness, project.is_included(other), Reverse(project.size_of(&[other])))
        });
        let mut executable = Executable { units: vec![main], rivals: Vec::new() };
        while let Ok(objects) = self.objects_of(&executable.units) {
            let (symbols, taken) = (Symbols::of(&objects), project.closure(&executable.units));
            let seems_to_supply = |unit: usize| {
                let file = &project.files[unit];
                !file.defines("main")
                    && symbols.missing.iter().any(|name| file.defines(source_name(name)))
            };
            // A file that is included already is compiled alone only if an `#if` has left it out.
            let supplies = |unit: usize| {
                (!taken.contains(&unit) || seems_to_supply(unit))
                    && !executable.units.contains(&unit)
                    && match self.object(unit) {
                        Ok(object) => symbols.need(object, !nearness(unit).0),
                        Err(_) => !taken.contains(&unit) && seems_to_supply(unit),
                    }
            };
            let mut suppliers = others.iter().filter(|&&(_, other)| supplies(other));
            let Some(&(nearest, first)) = suppliers.next() else { break };
            let peers =
                suppliers.take_while(|(nearness, _)| *nearness == nearest).map(|&(_, unit)| unit);
            let peers: Vec<_> = [first].into_iter().chain(peers).collect();
            let next =
                peers.iter().copied().find(|&unit| self.object(unit).is_ok()).unwrap_or(first);
            let rival = peers.into_iter().find(|&other| self.are_rivals(next, other));
            executable.rivals.extend(rival.map(|rival| (next, rival)));
            executable.units.push(next);
        }
        executable
    }

    /// Leaves the program in the scratch folder.
    pub fn link(&self, executable: &Executable) -> Result<(), SetupError> {
        let objects = self.objects_of(&executable.units)?;
        let attempt = |flags: &[&str]| {
            let mut command = self.toolchain.compiler();
            command.args(objects.iter().map(|object| &object.name)).args(flags);
            command.args(self.has_runtime().then_some(RUNTIME_OBJECT));
            command.args(["-o", &format!("../{PROGRAM_NAME}{EXE_SUFFIX}"), "-lm"]);
            command
                .args(executable.units.iter().any(|&unit| self.is_cpp(unit)).then_some("-lstdc++"));
            command.args(cfg!(windows).then_some("-static"));
            self.builder.run(command, &self.folder)
        };
        attempt(LOW_ADDRESSES).or_else(|_| attempt(&[]))
    }

    /// The unit that does not compile, if there is one.
    pub fn broken_unit(&self, executable: &Executable) -> Option<usize> {
        executable.units.last().copied().filter(|&unit| !self.compiles(unit))
    }

    pub fn compiles(&self, unit: usize) -> bool {
        self.object(unit).is_ok()
    }

    pub fn has_runtime(&self) -> bool {
        self.dialect != Dialect::Plain
    }

    /// The calls that only pause or set up the console, which were left out.
    pub fn omitted_calls(&self, executable: &Executable) -> Vec<&str> {
        let files = self.project.closure(&executable.units).into_iter();
        let calls = files.filter_map(|file| self.omitted_calls.get(file)).flatten();
        calls.map(String::as_str).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// A unit that needs a function that starts programs, even if a macro hides the call.
    pub fn launching_unit(&self, executable: &Executable) -> Option<usize> {
        let objects = self.objects_of(&executable.units).ok().filter(|_| self.has_runtime())?;
        let is_own = |name: &String| {
            objects
                .iter()
                .any(|object| object.defined.contains(name) || object.shared.contains(name))
        };
        let launches = |object: &&Object| {
            object.undefined.iter().any(|name| is_launcher(name) && !is_own(name))
        };
        objects.iter().position(launches).map(|index| executable.units[index])
    }

    fn objects_of(&self, units: &[usize]) -> Result<Vec<&Object>, SetupError> {
        units.iter().map(|&unit| self.object(unit).as_ref().map_err(Clone::clone)).collect()
    }

    /// Whether two different files define the same thing, and neither includes the other.
    fn are_rivals(&self, taken: usize, other: usize) -> bool {
        let (project, Ok(object)) = (self.project, self.object(taken)) else { return false };
        let is_defined_too = |name: &String| match self.object(other) {
            Ok(other) => other.defined.contains(name),
            Err(_) => project.files[other].defines(source_name(name)),
        };
        !project.closure(&[taken]).contains(&other)
            && project.files[taken].code != project.files[other].code
            && object.defined.iter().any(is_defined_too)
    }
}

/// In the objects of Windows, `nm` does not tell an inline function of C++ from any other.
fn may_be_inline(symbol: &str) -> bool {
    cfg!(windows) && symbol.starts_with('_') && symbol.trim_start_matches('_').starts_with('Z')
}

fn is_main(symbol: &str) -> bool {
    source_name(symbol) == "main"
}

/// The name in the source, less the `_` that some systems add, and the mangling of C++.
fn source_name(symbol: &str) -> &str {
    let name = symbol.trim_start_matches('_');
    let mangled = name.strip_prefix('Z').filter(|_| symbol.starts_with('_'));
    let mut rest = mangled.unwrap_or_default().trim_start_matches(['N', 'K']);
    let mut last = name;
    // Each part of a qualified name has its length before it.
    while let digits @ 1.. = rest.bytes().take_while(u8::is_ascii_digit).count()
        && let Ok(length) = rest[..digits].parse()
        && let Some(split) = rest[digits..].split_at_checked(length)
    {
        (last, rest) = split;
        if !name.starts_with("ZN") {
            break;
        }
    }
    last
}

#[test]
fn a_symbol_is_traced_to_its_name_in_the_source() {
    let symbols = ["parse", "_parse", "_Z5parse5Token", "__ZN6Parser5parseEv"];
    assert_eq!(symbols.map(source_name), ["parse"; 4]);
    assert_eq!(source_name("Zero"), "Zero");
}
