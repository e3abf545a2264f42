//! Setting up a compiler from its C files.
//!
//! Each `main` is tried, the likeliest first, in each dialect until one builds. If none builds, a
//! makefile has the last word.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::path::Path;

use super::{Built, Findings, Job};
use crate::diagnostic::Message;
use crate::grade::c::compile::{Compilation, Dialect};
use crate::grade::c::generate::generate;
use crate::grade::c::link::{Executable, PROGRAM_NAME};
use crate::grade::c::project::{Project, Purpose};
use crate::grade::c::toolchain::Toolchain;
use crate::grade::discover::Discovery;
use crate::grade::review::Review;
use crate::grade::setup_error::{SetupError, Status};
use crate::grade::source_hints::SourceHints;
use crate::grade::source_hints::file::SourceFile;
use crate::grade::source_hints::paths::{folded_parts, shared_ending};
use crate::grade::submission::shown;

/// How many files with `main` are tried, if the likeliest does not work.
const MAX_MAINS: usize = 4;
/// A program that names fewer of the language's keywords than this has no lexer for it.
const MIN_KEYWORDS: usize = 2;
/// Ways to open a file that the runtime does not see.
const UNTRACED_NAMES: [&str; 8] =
    ["ifstream", "ofstream", "fstream", "open", "_open", "fopen64", "_wfopen", "CreateFile"];

catalog! {
    phrases {
        NO_MAIN: "no C file here defines `main`", "nenhum arquivo C daqui define `main`";
        NOT_THAT_MAIN:
            "doblock.toml names `{name}`, which is not a C file that defines `main`",
            "doblock.toml indica `{name}`, que não é um arquivo C com `main`";
        BUILT: "Built by {compiler} from {files}.", "Compilado pelo {compiler} a partir de {files}.";
        ONE_NAME: "{name}", "{name}";
        AND_MORE: "{first}, {rest}", "{first}, {rest}";
        AS_CPP: "Its C files were built as C++.", "Os arquivos C foram compilados como C++.";
        WITHOUT_CALLS:
            "Calls that only pause or set up the console were left out: `{calls}`.",
            "Foram omitidas as chamadas que só fazem pausa ou ajustam o console: `{calls}`.";
        OTHER_MAINS:
            "There is another `main` in {files}. To grade that one, set `main` in doblock.toml.",
            "Há outro `main` em {files}. Para avaliar esse, defina `main` em doblock.toml.";
        PASSED_OVER:
            "The `main` in {file} seems to be the compiler's, but could not be graded, so this grade is of another: {reason}",
            "O `main` de {file} parece ser o do compilador, mas não pôde ser avaliado, e esta nota é de outro: {reason}";
        RIVALS:
            "{file} and {other} define the same things, and the first was built. If that is wrong, remove it.",
            "{file} e {other} definem as mesmas coisas, e foi compilado o primeiro. Se não é o certo, remova-o.";
        ONLY_A_SAMPLE:
            "The program that was graded, in {file}, does not seem to be a compiler for {language}. It may be a sample that came with the course, or be for another language.",
            "O programa avaliado, em {file}, não parece ser um compilador de {language}. Pode ser um exemplo fornecido no curso, ou ser de outra linguagem.";
        ONLY_A_TEST:
            "The program that was graded, in {file}, seems to be the student's own test of the compiler.",
            "O programa avaliado, em {file}, parece ser um teste que o aluno escreveu para o compilador.";
    }
}

pub(super) fn several_mains(others: &[String]) -> Option<Review> {
    (!others.is_empty())
        .then(|| Review::new("several_mains", OTHER_MAINS.with("files", listed(others))))
}

/// A message holds only so much of one argument, so each name is an argument of its own.
fn listed(names: &[String]) -> Message {
    const MAX_NAMES: usize = 24;
    let shown = names
        .iter()
        .take(MAX_NAMES)
        .map(String::as_str)
        .chain((names.len() > MAX_NAMES).then_some("…"));
    let mut names =
        shown.map(|name| ONE_NAME.with("name", name)).collect::<Vec<_>>().into_iter().rev();
    let last = names.next().unwrap_or_else(|| ONE_NAME.with("name", ""));
    names.fold(last, |rest, first| AND_MORE.with("first", first).with("rest", rest))
}

impl Job<'_> {
    pub(super) fn with_c_files(
        &self,
        arguments: &str,
        findings: &mut Findings,
    ) -> Result<Discovery, SetupError> {
        self.with_own_build(arguments, findings).or_else(|error| {
            let makefile =
                self.submission.find("makefile").filter(|_| error.status == Status::DoesNotBuild);
            let (Some(makefile), Some(make)) = (
                makefile,
                ["make", "mingw32-make"].into_iter().find(|make| which::which(make).is_ok()),
            ) else {
                return Err(error);
            };
            let (mut found, home) =
                (Findings::default(), makefile.parent().unwrap_or(Path::new("")));
            let discovery = self
                .with_commands(Some(&format!("{make} -B")), None, home, &mut found)
                .map_err(|_| error)?;
            findings.append(found);
            Ok(discovery)
        })
    }

    fn with_own_build(
        &self,
        arguments: &str,
        findings: &mut Findings,
    ) -> Result<Discovery, SetupError> {
        let (toolchain, builder) = (Toolchain::find()?, self.builder());
        let project = Project::read(
            self.submission,
            generate(self.submission, &toolchain, &builder, self.scratch)?,
        );
        let compile =
            |dialect| Compilation::new(&project, &toolchain, &builder, dialect, self.scratch);
        let ported = compile(Dialect::Ported)?;
        let fallbacks =
            [Dialect::Plain, Dialect::PortedCpp].map(|dialect| (dialect, OnceCell::new()));
        let executables = self.chosen(&project, ported.executables(), findings)?;
        let name = |executable: &Executable| shown(&project.files[executable.main()].path);

        let mut first_failure = None::<(SetupError, Findings)>;
        for executable in executables.iter().take(MAX_MAINS) {
            // A sample never takes the compiler's place, and a test not if the compiler does not build.
            let [first, own] =
                [&executables[0], executable].map(|each| project.purpose(each.main()));
            let last_allowed = match &first_failure {
                Some((error, _)) if error.status == Status::DoesNotBuild => Purpose::OldCopy,
                _ => Purpose::Test,
            };
            if own > first.max(last_allowed) {
                break;
            }
            let linked =
                ported.link(executable).map(|()| (&ported, executable.clone())).or_else(|error| {
                    let mut others = fallbacks.iter().filter_map(|(dialect, cell)| {
                        cell.get_or_init(|| compile(*dialect).ok()).as_ref()
                    });
                    let linked = others.find_map(|other| {
                        let helps =
                            ported.broken_unit(executable).is_none_or(|unit| other.compiles(unit));
                        let executable = helps.then(|| other.executable(executable.main()))?;
                        other.link(&executable).ok().map(|()| (other, executable))
                    });
                    linked.ok_or(error)
                });
            let mut found = Findings::default();
            let discovery = linked.and_then(|(compilation, executable)| {
                found.facts.push(
                    BUILT
                        .with("compiler", toolchain.name())
                        .with("files", listed(&names(&project, &executable.units))),
                );
                self.with_program(&project, compilation, &executable, arguments, &mut found)
            });
            match discovery {
                Err(error) => drop(first_failure.get_or_insert((error, found))),
                Ok(discovery) => {
                    findings.append(found);
                    let others =
                        executables.iter().filter(|other| other.main() != executable.main());
                    findings.review.extend(match first_failure {
                        None => several_mains(&others.map(name).collect::<Vec<_>>()),
                        Some((error, _)) => {
                            let message = PASSED_OVER
                                .with("file", name(&executables[0]))
                                .with("reason", error.reason);
                            Some(Review::new("several_mains", message))
                        }
                    });
                    return Ok(discovery);
                }
            }
        }
        let (error, found) =
            first_failure.unwrap_or((SetupError::does_not_build(&NO_MAIN), Findings::default()));
        findings.append(found);
        findings
            .review
            .extend(several_mains(&executables.iter().skip(1).map(name).collect::<Vec<_>>()));
        Err(error)
    }

    /// All of them, or the one that doblock.toml names.
    fn chosen(
        &self,
        project: &Project,
        mut all: Vec<Executable>,
        findings: &mut Findings,
    ) -> Result<Vec<Executable>, SetupError> {
        let path = |executable: &Executable| &project.files[executable.main()].path;
        let subfolders: Option<HashSet<_>> =
            all.iter().map(|executable| path(executable).parent()?.iter().next()).collect();
        findings.may_be_a_class = subfolders.is_some_and(|subfolders| subfolders.len() > 1);
        let Some(main) = &self.options.main else { return Ok(all) };
        let wanted = self.home.join(main);
        all.retain(|executable| shared_ending(path(executable), main) >= folded_parts(main).len());
        all.sort_by_key(|executable| folded_parts(path(executable)) != folded_parts(&wanted));
        all.truncate(1);
        if all.is_empty() {
            Err(SetupError::not_set_up(NOT_THAT_MAIN.with("name", shown(&wanted))))
        } else {
            Ok(all)
        }
    }

    /// For a program that has been linked.
    fn with_program(
        &self,
        project: &Project,
        compilation: &Compilation,
        executable: &Executable,
        arguments: &str,
        findings: &mut Findings,
    ) -> Result<Discovery, SetupError> {
        let name = |file: usize| shown(&project.files[file].path);
        let omitted = compilation.omitted_calls(executable);
        findings
            .facts
            .extend((compilation.dialect == Dialect::PortedCpp).then(|| (&AS_CPP).into()));
        findings.facts.extend(
            (!omitted.is_empty()).then(|| WITHOUT_CALLS.with("calls", omitted.join("`, `"))),
        );
        let rivals = executable
            .rivals
            .iter()
            .map(|&(taken, other)| RIVALS.with("file", name(taken)).with("other", name(other)));
        findings.review.extend(rivals.map(|message| Review::new("uncertain_setup", message)));

        let sources: Vec<_> = project.sources_of(&executable.units).collect();
        let mut hints = SourceHints::of(sources.iter().copied());
        if hints.launches.is_empty() {
            hints.launches.extend(compilation.launching_unit(executable).map(name));
        }
        let has_runtime = compilation.has_runtime();
        let is_untraced =
            |source: &&SourceFile| UNTRACED_NAMES.iter().any(|name| source.mentions(name));
        let command = format!("./{PROGRAM_NAME} {arguments}").trim_end().to_owned();
        let built = Built {
            shown_command: command.clone(),
            command,
            home: self.scratch.to_owned(),
            jail: self.jail.clone().read_only(),
            hints: &hints,
            has_runtime,
            is_fully_traced: has_runtime && !sources.iter().any(is_untraced),
        };
        let discovery = self.discover(built, findings)?;
        if self.options.main.is_none() {
            let reads_tables = !discovery.implementation.settings.layout.files.is_empty();
            findings.review.extend(self.not_the_compiler(project, executable, reads_tables));
        }
        Ok(discovery)
    }

    /// A program that knows none of the language's keywords is doubtful if its path says that it is
    /// something else, if a file that it leaves out knows them, or if it is too large for a start.
    fn not_the_compiler(
        &self,
        project: &Project,
        executable: &Executable,
        reads_tables: bool,
    ) -> Option<Review> {
        const MAX_SIZE_OF_A_START: usize = 1500;
        let keywords = self.course.language.lexicon.keywords;
        let knows_keywords = |sources: &[&SourceFile]| {
            let strings =
                sources.iter().flat_map(|source| source.strings_in(0..source.bytes.len()));
            let words: HashSet<_> = strings
                .flat_map(|string| string.split(|byte| !byte.is_ascii_alphanumeric()))
                .map(<[u8]>::to_ascii_lowercase)
                .collect();
            keywords
                .iter()
                .filter(|keyword| words.contains(keyword.to_lowercase().as_bytes()))
                .count()
                >= MIN_KEYWORDS
        };
        let own: Vec<_> = project.sources_of(&executable.units).collect();
        let has_no_lexer =
            !knows_keywords(&own) && !own.iter().any(|source| source.mentions("FLEX_SCANNER"));
        let is_doubtful = !keywords.is_empty()
            && !reads_tables
            && (project.size_of(&executable.units) > MAX_SIZE_OF_A_START
                || knows_keywords(&Vec::from_iter(&project.files)));
        let main = &project.files[executable.main()];
        let is_unit_test =
            own.iter().any(|source| source.mentions("assert")) && !main.mentions("argv");
        let (id, phrase) = match project.purpose(executable.main()) {
            Purpose::Test if is_unit_test => ("uncertain_setup", &ONLY_A_TEST),
            purpose if has_no_lexer && (purpose == Purpose::Sample || is_doubtful) => {
                ("only_a_sample", &ONLY_A_SAMPLE)
            }
            _ => return None,
        };
        Some(Review::new(
            id,
            phrase.with("file", shown(&main.path)).with("language", self.course.language.title),
        ))
    }
}

fn names(project: &Project, units: &[usize]) -> Vec<String> {
    units.iter().map(|&unit| shown(&project.files[unit].path)).collect()
}
