//! Whose work each entry of a download is.
//!
//! Moodle says so in each name. Google Classroom, and a folder that an instructor has zipped, give
//! an archive, a folder or a few files for each student. One student's project can look the same,
//! so that is taken for a class only if two of the names are not those of a project's parts.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use indexmap::IndexMap;
use regex::Regex;

use crate::conformance::run::external::compiler_output::regex;
use crate::grade::archive::is_archive;
use crate::grade::config::FILE_NAME;
use crate::grade::file_names::{decoded, is_hidden};
use crate::grade::submission::Submission;

const SOURCE_EXTENSIONS: &[&str] =
    &["c", "h", "cpp", "cc", "cxx", "hpp", "l", "y", "java", "py", "js", "rs", "go", "cs", "sh"];

/// The student, the number, and the file's own name if it is not in a folder.
static MOODLE: LazyLock<Regex> =
    LazyLock::new(|| regex(r"^(.+?)_([0-9]+)_assignsubmission_(?:file|onlinetext)(?:_(.*))?$"));
static DRIVE: LazyLock<Regex> = LazyLock::new(|| regex(r"-[0-9]{8}T[0-9]{6}Z(-[0-9]+)+\.zip$"));
static FULL_NAME: LazyLock<Regex> =
    LazyLock::new(|| regex(r"^\p{Lu}[\p{L}'.-]*( [\p{L}'.-]+)* \p{Lu}[\p{L}'.-]*$"));
static MAIN: LazyLock<Regex> = LazyLock::new(|| regex(r"(?-u:\b)main[ \t]*\(|__main__"));
/// Words for a part, a stage or a version of one project.
static PART: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"(?i)l[eé]xic|sint[aá]|sem[aâ]nt|anal(ex|is)|anasin|lexer|parser|scanner|gerador|m[aá]quina|",
        r"(^|[^\p{L}])(src|sources?|fontes?|c[oó]digos?|include|lib|bin|build|main|tools|utils?|test(e?s)?|teste|",
        r"exemplos?|examples?|etapa|parte|fase|stage|part|entrega|vers[aã]o|version|v[0-9]|nov[oa]|final|",
        r"antig[oa]|old|backup|c[oó]pia|copy|rascunho|draft)($|[^\p{L}])",
    ))
});
/// Each student may give an archive such a name, but a folder with it is one student's project.
static PROJECT: LazyLock<Regex> = LazyLock::new(|| regex(r"(?i)^(compil|proje|trabalho|doblock)"));

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Owner {
    pub name: String,
    pub moodle_id: Option<String>,
}

/// The files and folders of one student. There is at least one.
pub(super) struct Group {
    pub owner: Owner,
    pub paths: Vec<PathBuf>,
}

pub(super) struct Class {
    pub students: Vec<Group>,
    pub strays: Vec<PathBuf>,
}

impl Owner {
    pub fn of(path: &Path) -> Self {
        let name = file_name(path);
        match MOODLE.captures(&name) {
            Some(parts) => Self { name: parts[1].to_owned(), moodle_id: Some(parts[2].to_owned()) },
            None if path.is_file() => Self { name: stem(&name).to_owned(), moodle_id: None },
            None => Self { name, moodle_id: None },
        }
    }
}

impl Group {
    /// Its folder, if it is just one.
    pub fn folder(&self) -> Option<&PathBuf> {
        self.paths.first().filter(|path| self.paths.len() == 1 && path.is_dir())
    }
}

/// Among other paths, an archive that has been unpacked beside itself is not one.
pub(crate) fn is_submission_file(path: &Path, is_alone: bool) -> bool {
    let is_unpacked = || !is_alone && path.with_file_name(stem(&file_name(path))).is_dir();
    let is_work = Owner::of(path).moodle_id.is_some()
        || (is_archive(path) && !is_unpacked())
        || (has_extension(path, &["c", "cpp"]) && has_main(path));
    path.is_file() && is_work
}

/// A group for each path, but one for all of a folder's entries that have the same Moodle number.
pub(super) fn by_moodle_name(paths: &[PathBuf]) -> Vec<Group> {
    let mut groups = IndexMap::<_, Group>::new();
    for (index, path) in paths.iter().enumerate() {
        let owner = Owner::of(path);
        let key = owner.moodle_id.clone().map(|id| (id, path.parent())).ok_or(index);
        groups.entry(key).or_insert(Group { owner, paths: Vec::new() }).paths.push(path.clone());
    }
    groups.into_values().collect()
}

pub(super) fn is_from_drive(path: &Path) -> bool {
    DRIVE.is_match(&file_name(path))
}

/// A folder is a class if it is Moodle's, or has archives and nothing else to grade.
pub(super) fn class_in_folder(folder: &Path, may_guess: bool) -> Option<Class> {
    let has_only_archives = || !Submission::read(folder).files.iter().any(|file| is_source(file));
    class_in_archive(folder, may_guess && has_only_archives())
}

/// Moodle's names need no guess.
pub(super) fn class_in_archive(root: &Path, may_guess: bool) -> Option<Class> {
    let entries = entries(root);
    let (named, strays): (Vec<_>, _) =
        entries.iter().cloned().partition(|path| Owner::of(path).moodle_id.is_some());
    if !named.is_empty() {
        return Some(Class { students: by_moodle_name(&named), strays });
    }
    may_guess.then(|| guess_class(&entries)).flatten()
}

fn guess_class(entries: &[PathBuf]) -> Option<Class> {
    let (mut groups, mut loose, mut strays) = (IndexMap::<_, Group>::new(), Vec::new(), Vec::new());
    let mut add = |name: String, key: &Path, path: &PathBuf| {
        let owner = Owner { name: name.clone(), moodle_id: None };
        let group =
            groups.entry((name, key.to_owned())).or_insert(Group { owner, paths: Vec::new() });
        group.paths.push(path.clone());
    };
    for path in entries {
        let name = Owner::of(path).name;
        match signed_name(&name).filter(|_| path.is_file()) {
            Some(student) => add(student.to_owned(), Path::new(""), path),
            None if path.is_dir() || is_archive(path) => add(name, path, path),
            None if is_source(path) && !path.ends_with(FILE_NAME) => loose.push(path.clone()),
            None => strays.push(path.clone()),
        }
    }
    // Sources that are not whole programs go together, and are a sign of a single project.
    let is_one_project = loose.iter().any(|path| !has_main(path));
    let first_main = loose.iter().find(|path| has_main(path)).or(loose.first());
    for path in &loose {
        let key = first_main.filter(|_| is_one_project).unwrap_or(path);
        add(Owner::of(key).name, key, path);
    }
    let students: Vec<_> = groups.into_values().collect();
    let likely = students.iter().filter(|group| is_likely_a_student(group)).count();
    (likely >= if is_one_project { 3 } else { 2 }).then_some(Class { students, strays })
}

fn is_likely_a_student(Group { owner, paths }: &Group) -> bool {
    let holds_work = |path: &PathBuf| {
        let is_work = |file: &Path| is_archive(file) || file.ends_with(FILE_NAME) || has_main(file);
        let submission = Submission::read(path);
        is_work(path) || submission.files.iter().any(|file| is_work(&submission.path(file)))
    };
    !PART.is_match(&owner.name)
        && (is_archive(&paths[0]) || !PROJECT.is_match(&owner.name))
        && paths.iter().any(holds_work)
}

/// The student in `Ana Lúcia - compilador`, as Classroom has it, or `compilador - Ana Lúcia`.
fn signed_name(stem: &str) -> Option<&str> {
    let (first, last) = (stem.split_once(" - ")?.0, stem.rsplit_once(" - ")?.1);
    let is_title = |text: &str| PART.is_match(text) || PROJECT.is_match(text);
    let likeness = |text: &str| (!is_title(text), FULL_NAME.is_match(text));
    Some(if likeness(last) > likeness(first) { last } else { first })
}

/// A loose file's name without its student's, so that `#include "analex.h"` still finds it.
pub(super) fn own_name(file: &Path) -> String {
    let name = file_name(file);
    let moodle = MOODLE.captures(&name).and_then(|parts| Some(parts.get(3)?.as_str().to_owned()));
    let unsigned = || {
        let student = signed_name(stem(&name))?;
        let rest = name.strip_prefix(&format!("{student} - ")).map(str::to_owned);
        rest.or_else(|| Some(name.replacen(&format!(" - {student}"), "", 1)))
    };
    moodle.or_else(unsigned).filter(|own| Path::new(own).file_name().is_some()).unwrap_or(name)
}

/// Inside any folders that only wrap the contents, as zipping a folder makes.
pub(super) fn unwrapped(folder: &Path) -> PathBuf {
    let is_wrapper = |path: &Path| {
        path.is_dir() && !path.ends_with("src") && Owner::of(path).moodle_id.is_none()
    };
    match &entries(folder)[..] {
        [only] if is_wrapper(only) => unwrapped(only),
        _ => folder.to_owned(),
    }
}

pub(super) fn is_source(file: &Path) -> bool {
    has_extension(file, SOURCE_EXTENSIONS) || file.ends_with(FILE_NAME)
}

/// Only a hint: a comment can mislead it.
pub(super) fn has_main(file: &Path) -> bool {
    let text = || crate::suite::files::read_bytes(file).unwrap_or_default();
    is_source(file) && MAIN.is_match(&String::from_utf8_lossy(&text()))
}

/// Also for `.` and `..`.
pub(super) fn file_name(path: &Path) -> String {
    let whole = || path.canonicalize().ok()?.file_name().map(ToOwned::to_owned);
    let name = path.file_name().map(ToOwned::to_owned).or_else(whole);
    decoded(name.as_deref().unwrap_or(path.as_os_str()).as_encoded_bytes())
}

/// Without `.zip` or `.tar.gz`.
pub(super) fn stem(name: &str) -> &str {
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    Some(stem.strip_suffix(".tar").unwrap_or(stem)).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

fn has_extension(file: &Path, extensions: &[&str]) -> bool {
    file.extension().is_some_and(|own| extensions.iter().any(|each| own.eq_ignore_ascii_case(each)))
}

/// In order, without hidden ones and links.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let shown = entries.filter(|entry| !is_hidden(&entry.file_name())).map(|entry| entry.path());
    let mut paths: Vec<_> = shown.filter(|path| !path.is_symlink()).collect();
    paths.sort();
    paths
}
