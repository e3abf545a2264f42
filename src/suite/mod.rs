//! A manifest with its cases: the built-in ones, or a folder's.

pub(crate) mod case;
pub(crate) mod expectation;
pub(crate) mod export;
pub(crate) mod files;
pub(crate) mod header;
pub(crate) mod manifest;
pub(crate) mod problem;
#[cfg(test)]
mod tests;
mod twin;
mod validate;

use std::path::Path;

use include_dir::{Dir, include_dir};

use self::case::Case;
use self::files::{decode, files_in, read_bytes};
use self::manifest::{Clause, Manifest, is_within};
use self::problem::{NO_CASES, Problem, UNKNOWN_CLAUSE, with_suggestion};
use crate::diagnostic::Message;
use crate::lang::{LANGUAGES, Language};
use crate::source::Source;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/spec-tests");
const FOLDER_NAME: &str = "spec-tests";
/// What course files also end in. Such a file is a case only if it has a header.
const PLAIN_EXTENSIONS: [&str; 2] = ["dat", "txt"];

#[derive(Debug, Default)]
pub(crate) struct Suite {
    is_built_in: bool,
    own_manifest: Option<Manifest>,
    /// In order of name.
    pub cases: Vec<Case>,
    /// Files that are not sound cases, and gaps in the built-in suite.
    pub problems: Vec<Problem>,
    pub languages: Vec<&'static Language>,
    /// The clauses chosen, each with all those under it. Empty for all.
    prefixes: Vec<String>,
}

impl Suite {
    pub fn built_in() -> Self {
        let mut suite =
            Self { is_built_in: true, languages: LANGUAGES.to_vec(), ..Self::default() };
        built_in_files().iter().for_each(|file| suite.add(file.path(), file.contents(), None));
        suite.cases.sort_by(|one, other| one.name().cmp(other.name()));
        suite.problems.extend(validate::manifest(suite.manifest()));
        suite.problems.extend(validate::coverage(suite.manifest(), &suite.cases));
        suite.problems.extend(suite.cases.iter().flat_map(validate::built_in_header));
        suite
    }

    /// One case file, or those at any depth in a folder, with its manifest if it has one.
    /// `language` is that of files whose extension does not tell.
    pub fn read(path: &Path, language: Option<&'static Language>) -> Result<Self, Problem> {
        let mut suite = Self::default();
        if path.is_dir() {
            suite.add_folder(path, language)?;
        } else {
            suite.add(path.file_name().map_or(path, Path::new), &read_bytes(path)?, language);
        }
        if suite.cases.is_empty() && suite.problems.is_empty() {
            return Err(Problem::new(&path.to_string_lossy(), &NO_CASES));
        }
        let has_cases =
            |language: &&Language| suite.cases.iter().any(|case| case.language == *language);
        suite.languages = LANGUAGES.iter().copied().filter(has_cases).collect();
        Ok(suite)
    }

    pub fn manifest(&self) -> &Manifest {
        self.own_manifest.as_ref().unwrap_or_else(|| Manifest::built_in())
    }

    /// The chosen clauses of a language, in the manifest's order.
    pub fn clauses_of(&self, language: &Language) -> impl Iterator<Item = &Clause> {
        self.manifest().clauses_of(language).filter(|clause| is_chosen(&self.prefixes, &clause.id))
    }

    pub fn keep_language(&mut self, language: &'static Language) {
        self.languages = vec![language];
        self.cases.retain(|case| case.language == language);
    }

    /// Narrows the suite to the clauses under `prefixes`, each of which must name one.
    pub fn keep_clauses(&mut self, prefixes: &[String]) -> Result<(), Message> {
        let clauses = self.languages.iter().flat_map(|language| self.clauses_of(language));
        let ids: Vec<_> = clauses.map(|clause| clause.id.as_str()).collect();
        let is_unknown = |prefix: &&String| !ids.iter().any(|id| is_within(id, prefix));
        if let Some(unknown) = prefixes.iter().find(is_unknown) {
            return Err(with_suggestion(UNKNOWN_CLAUSE.with("name", unknown), unknown, ids));
        }
        self.prefixes = prefixes.to_vec();
        self.cases.retain(|case| case.header.clauses.iter().any(|id| is_chosen(prefixes, id)));
        let languages = self.languages.iter().copied();
        self.languages =
            languages.filter(|language| self.clauses_of(language).next().is_some()).collect();
        Ok(())
    }

    /// All that is wrong with the suite, including what only a front end can tell.
    pub fn all_problems(&self) -> Vec<Problem> {
        let citable = self.own_manifest.is_none().then(|| self.manifest());
        let of_programs =
            self.cases.iter().flat_map(|case| validate::program(case, citable, self.is_built_in));
        let of_twins = self.cases.iter().flat_map(|case| validate::twin(case, self.is_built_in));
        self.problems.iter().cloned().chain(of_programs).chain(of_twins).collect()
    }

    fn add_folder(
        &mut self,
        folder: &Path,
        language: Option<&'static Language>,
    ) -> Result<(), Problem> {
        let mut root = folder.to_owned();
        let manifest_path = folder.join(manifest::FILE_NAME);
        if manifest_path.is_file() {
            let name = manifest_path.to_string_lossy();
            let manifest =
                Manifest::parse(&name, decode(&name, &read_bytes(&manifest_path)?)?.text())?;
            self.problems.extend(validate::manifest(&manifest));
            self.own_manifest = Some(manifest);
            if folder.join(FOLDER_NAME).is_dir() {
                root.push(FOLDER_NAME);
            }
        }
        for path in files_in(&root)?.iter().filter(|path| may_be_case(path)) {
            match read_bytes(path) {
                Ok(bytes) => self.add(path.strip_prefix(&root).unwrap_or(path), &bytes, language),
                Err(problem) => self.problems.push(problem),
            }
        }
        Ok(())
    }

    fn add(&mut self, path: &Path, bytes: &[u8], language: Option<&'static Language>) {
        let name = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let case = match (language_by_extension(path), decode(&name, bytes)) {
            (Some(language), source) => source.and_then(|source| Case::new(language, source)),
            (None, Err(_)) => return,
            (None, Ok(source)) => {
                let language = language.unwrap_or_else(|| Language::detect(&source));
                if !header::is_attempted(language, &source) {
                    return;
                }
                Case::new(language, source)
            }
        };
        match case {
            Ok(case) => {
                self.problems.extend(validate::header(&case, self.manifest()));
                self.cases.push(case);
            }
            Err(problem) => self.problems.push(problem),
        }
    }
}

/// The shortest built-in program that the specification alone makes valid.
pub(crate) fn smallest_valid_case(language: &'static Language) -> Option<Case> {
    let files =
        built_in_files().into_iter().filter(|file| has_extension(file.path(), language.extension));
    let mut sources: Vec<_> =
        files.filter_map(|file| Source::decode("smallest", file.contents()).ok()).collect();
    // Sorting first spares the parsing of nearly every header.
    sources.sort_by_cached_key(|source| {
        source.text().split_once("\n\n").map(|(_, program)| program.len())
    });
    let mut cases = sources.into_iter().filter_map(|source| Case::new(language, source).ok());
    cases.find(|case| case.is_required() && case.header.expected.error.is_none())
}

fn built_in_files() -> Vec<&'static include_dir::File<'static>> {
    let (mut folders, mut files) = (vec![&BUILT_IN], Vec::new());
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        files.extend(folder.files());
    }
    files
}

fn is_chosen(prefixes: &[String], id: &str) -> bool {
    prefixes.is_empty() || prefixes.iter().any(|prefix| is_within(id, prefix))
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn language_by_extension(path: &Path) -> Option<&'static Language> {
    LANGUAGES.iter().copied().find(|language| has_extension(path, language.extension))
}

fn may_be_case(path: &Path) -> bool {
    language_by_extension(path).is_some()
        || PLAIN_EXTENSIONS.iter().any(|plain| has_extension(path, plain))
}
