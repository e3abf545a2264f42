//! A manifest with its cases: the built-in ones, or a folder's.
//!
//! A folder is read in this order: its `manifest`, which may declare a `language`; each `case`,
//! from its `header` or from a `plain` layout of folders; and what `validate` finds wrong.

pub(crate) mod case;
pub(crate) mod expectation;
pub(crate) mod export;
pub(crate) mod files;
pub(crate) mod header;
pub(crate) mod language;
pub(crate) mod manifest;
mod plain;
pub(crate) mod problem;
#[cfg(test)]
mod tests;
mod twin;
mod validate;

use std::collections::BTreeMap;
use std::path::Path;

use include_dir::{Dir, include_dir};
use serde::Serialize;

use self::case::Case;
use self::files::{decode, files_in, may_be_any_language, read_bytes};
use self::language::SuiteLanguage;
use self::manifest::{Clause, Manifest, is_within};
use self::plain::Placement;
use self::problem::{
    NO_CASES, NO_CASES_IN, Problem, UNKNOWN_CLAUSE, UNKNOWN_LANGUAGE, with_suggestion,
};
use crate::diagnostic::{Message, Phase};
use crate::lang::Language;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/spec-tests");
const FOLDER_NAME: &str = "spec-tests";

#[derive(Debug, Default)]
pub(crate) struct Suite {
    /// Its folder's name. None for the built-in suite.
    name: Option<String>,
    own_manifest: Option<Manifest>,
    /// In order of name.
    pub cases: Vec<Case>,
    /// Those that [`Self::keep_cases`] has taken out. They still serve for trial runs.
    unchosen: Vec<Case>,
    /// Files that are not sound cases, and gaps in the built-in suite.
    pub problems: Vec<Problem>,
    pub languages: Vec<&'static SuiteLanguage>,
    /// The clauses chosen, each with all those under it. Empty for all.
    prefixes: Vec<String>,
    /// Whether some case has no header, and is known only by its folder.
    pub has_plain_cases: bool,
}

/// Which cases a report was made from. Two grades compare only if their digests are equal.
#[derive(Debug, Serialize)]
pub(crate) struct Identity {
    pub name: Option<String>,
    pub built_in: bool,
    /// How many were chosen.
    pub cases: usize,
    /// Of all its cases in the chosen languages.
    pub digest: String,
}

impl Suite {
    pub fn built_in() -> Self {
        let mut suite =
            Self { languages: SuiteLanguage::all_built_in().collect(), ..Self::default() };
        let mut folders = vec![&BUILT_IN];
        while let Some(folder) = folders.pop() {
            folders.extend(folder.dirs());
            folder.files().for_each(|file| suite.add(file.path(), file.contents(), None, None));
        }
        suite.cases.sort_by(|one, other| one.name().cmp(other.name()));
        suite.check_headers();
        suite.problems.extend(validate::coverage(suite.manifest(), &suite.cases));
        suite.problems.extend(suite.cases.iter().flat_map(validate::built_in_header));
        suite
    }

    /// One case file, or those at any depth in a folder, with its manifest if it has one.
    /// `language` is that of files whose extension does not tell.
    pub fn read(path: &Path, language: Option<&'static Language>) -> Result<Self, Problem> {
        let whole = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let name = whole.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut suite = Self { name: Some(name), ..Self::default() };
        if path.is_dir() {
            suite.add_folder(path, language)?;
        } else {
            suite.add(path.file_name().map_or(path, Path::new), &read_bytes(path)?, language, None);
        }
        if suite.cases.is_empty() && suite.problems.is_empty() {
            return Err(Problem::new(&path.to_string_lossy(), &NO_CASES));
        }
        suite.check_headers();
        let has_cases =
            |language: &&SuiteLanguage| suite.cases.iter().any(|case| case.language == *language);
        suite.languages = suite.manifest().languages().filter(has_cases).collect();
        if suite.languages.is_empty() {
            suite.languages = suite.manifest().declared.clone();
        }
        Ok(suite)
    }

    pub fn manifest(&self) -> &Manifest {
        self.own_manifest.as_ref().unwrap_or_else(|| Manifest::built_in())
    }

    /// The language that is meant when none is named.
    pub fn first_language(&self) -> &'static SuiteLanguage {
        let mut languages = self.languages.iter().copied().chain(self.manifest().languages());
        languages.next().expect("there are built-in languages")
    }

    pub fn identity(&self) -> Identity {
        let mut all: Vec<_> = self.every_case().collect();
        all.sort_by_key(|case| case.name());
        // FNV-1a, since the digest must be the same in every release and on every system.
        let texts = all.iter().flat_map(|case| {
            let header = &case.header;
            [
                case.name().as_bytes(),
                case.source.text().as_bytes(),
                &header.input,
                &header.expected.output,
            ]
        });
        let digest = texts
            .flat_map(|text| text.iter().chain(&[0]))
            .fold(0xcbf2_9ce4_8422_2325_u64, |digest, &byte| {
                (digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
            });
        let (name, cases) = (self.name.clone(), self.cases.len());
        Identity { built_in: name.is_none(), name, cases, digest: format!("{digest:016x}") }
    }

    /// The chosen clauses of a language, in the manifest's order.
    pub fn clauses_of(&self, language: &SuiteLanguage) -> impl Iterator<Item = &Clause> {
        self.manifest().clauses_of(language).filter(|clause| is_chosen(&self.prefixes, &clause.id))
    }

    /// The stage that a clause belongs to, if it does not state one: the commonest phase of its
    /// invalid cases, or else of those in its section, or else the run.
    pub fn stage_of(&self, clause: &Clause) -> Phase {
        let commonest_phase = |prefix: &str| {
            let mut counts = BTreeMap::<_, usize>::new();
            for case in self.every_case().filter(|case| case.language.id == clause.language) {
                if let Some(error) = &case.header.expected.error
                    && is_within(&case.header.clauses[0], prefix)
                {
                    *counts.entry(error.phase).or_default() += 1;
                }
            }
            counts.into_iter().max_by_key(|&(_, count)| count).map(|(phase, _)| phase)
        };
        let section = clause.id.split('.').next().unwrap_or_default();
        let derived = || [&clause.id, section].into_iter().find_map(commonest_phase);
        clause.stage.or_else(derived).unwrap_or(Phase::Run)
    }

    /// The chosen cases and the others of the chosen languages.
    pub fn every_case(&self) -> impl Iterator<Item = &Case> {
        self.cases.iter().chain(&self.unchosen)
    }

    /// The simplest program that must be accepted, as a case of its own.
    pub fn smallest_valid_case(&self, language: &SuiteLanguage) -> Option<Case> {
        let own = || self.every_case().filter(|case| case.language == language);
        let valid = own().filter(|case| case.header.expected.error.is_none());
        let smallest = valid.min_by_key(|case| case.complexity()).cloned();
        smallest.or_else(|| own().filter_map(Case::twin).min_by_key(Case::complexity))
    }

    pub fn keep_language(&mut self, language: &'static SuiteLanguage) {
        self.languages = vec![language];
        self.cases.retain(|case| case.language == language);
        self.unchosen.retain(|case| case.language == language);
    }

    /// As [`Self::keep_language`], for an id that a user has typed.
    pub fn keep_language_named(&mut self, id: &str) -> Result<(), Message> {
        let language = self.language_named(id)?;
        if !self.languages.contains(&language) && self.problems.is_empty() {
            return Err(NO_CASES_IN.with("language", language.title));
        }
        self.keep_language(language);
        Ok(())
    }

    pub fn language_named(&self, id: &str) -> Result<&'static SuiteLanguage, Message> {
        let known = || self.manifest().languages();
        known().find(|language| language.id == id).ok_or_else(|| {
            with_suggestion(UNKNOWN_LANGUAGE.with("name", id), id, known().map(|each| each.id))
        })
    }

    pub fn keep_cases(&mut self, is_wanted: impl Fn(&Case) -> bool) {
        self.unchosen.extend(self.cases.extract_if(.., |case| !is_wanted(case)));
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
        self.keep_cases(|case| case.header.clauses.iter().any(|id| is_chosen(prefixes, id)));
        let languages = self.languages.iter().copied();
        self.languages =
            languages.filter(|language| self.clauses_of(language).next().is_some()).collect();
        Ok(())
    }

    /// All that is wrong with the suite, including what only a front end can tell.
    pub fn all_problems(&self) -> Vec<Problem> {
        let (citable, is_built_in) =
            (self.own_manifest.is_none().then(|| self.manifest()), self.name.is_none());
        let of_programs =
            self.cases.iter().flat_map(|case| validate::program(case, citable, is_built_in));
        let of_twins = self.cases.iter().flat_map(|case| validate::twin(case, is_built_in));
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
            let source = decode(&name, &read_bytes(&manifest_path)?)?;
            self.own_manifest = Some(Manifest::parse(&name, source.text())?);
            if folder.join(FOLDER_NAME).is_dir() {
                root.push(FOLDER_NAME);
            }
        }
        let files = files_in(&root)?;
        if self.manifest().declared.is_empty()
            && language.is_none()
            && let Some(unknown) = plain::unknown_language(&root, &files)
        {
            self.own_manifest.get_or_insert_default().declared.push(unknown);
        }
        for path in &files {
            if self.language_by_extension(path).is_some() || may_be_any_language(path) {
                let file = root.join(path);
                match read_bytes(&file) {
                    Ok(bytes) => self.add(path, &bytes, language, Some(&file)),
                    Err(problem) => self.problems.push(problem),
                }
            }
        }
        Ok(())
    }

    /// `path` is from the root of the suite, and `file` is where it is in a folder on disk.
    fn add(
        &mut self,
        path: &Path,
        bytes: &[u8],
        language: Option<&'static Language>,
        file: Option<&Path>,
    ) {
        let name = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let by_extension = self.language_by_extension(path);
        let must_be_case = by_extension.is_some() && !may_be_any_language(path);
        let source = match decode(&name, bytes) {
            Ok(source) => source,
            Err(problem) => return self.problems.extend(must_be_case.then_some(problem)),
        };
        let language = by_extension.unwrap_or_else(|| {
            SuiteLanguage::of(language.unwrap_or_else(|| Language::detect(&source)))
        });
        let has_header = || header::is_attempted(language, &source);
        let case = match file.zip(Placement::of(path)) {
            Some((file, placement)) if !has_header() => {
                self.has_plain_cases = true;
                plain::case(language, source, placement, file)
            }
            _ if must_be_case || has_header() => Case::new(language, source),
            _ => return,
        };
        match case {
            Ok(case) => self.cases.push(case),
            Err(problem) => self.problems.push(problem),
        }
    }

    /// Once every case has been read.
    fn check_headers(&mut self) {
        if self.has_plain_cases && self.own_manifest.is_none() {
            self.own_manifest = Some(Manifest::built_in().clone());
        }
        if let Some(manifest) = &mut self.own_manifest {
            manifest
                .add_unlisted_clauses(self.cases.iter().map(|case| (case.language, &case.header)));
        }
        let manifest = self.manifest();
        let of_headers = self.cases.iter().flat_map(|case| validate::header(case, manifest));
        let problems: Vec<_> = validate::manifest(manifest).into_iter().chain(of_headers).collect();
        self.problems.extend(problems);
    }

    fn language_by_extension(&self, path: &Path) -> Option<&'static SuiteLanguage> {
        self.manifest().languages().find(|language| language.owns(path))
    }
}

fn is_chosen(prefixes: &[String], id: &str) -> bool {
    prefixes.is_empty() || prefixes.iter().any(|prefix| is_within(id, prefix))
}
