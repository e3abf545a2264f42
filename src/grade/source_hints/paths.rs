//! The names of files, as they stand in a compiler's strings.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::bytes::Regex;

use super::file::{Edit, SourceFile, regex};
use crate::conformance::run::external::compiler_output::decoded;

/// The second argument of `fopen`.
pub(super) static OPEN_MODE: LazyLock<Regex> = LazyLock::new(|| regex("^[rwa][bt+]{0,2}$"));
/// A drive, or a folder where people keep their files. The group is what follows the last slash.
static ABSOLUTE: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"^(?:[A-Za-z]:(?:/|\\\\|\\Users\\)|/(?:home|(?:c/)?Users|mnt|media|root|workspaces?|cygdrive|Volumes)/)",
        r"(?:.*[/\\])?([^/\\]*)$",
    ))
});

/// What is left of an absolute path without its folders. None for any other string.
pub(super) fn without_folders(string: &[u8]) -> Option<&[u8]> {
    Some(ABSOLUTE.captures(string)?.get(1)?.as_bytes())
}

/// Cuts each absolute path down to its file's name, which is then found in the working folder.
pub(in crate::grade) fn shorten_absolute_paths(file: &SourceFile) -> Vec<Edit> {
    let shorten = |string: &std::ops::Range<usize>| {
        Some((string.start + 1..string.end - 1, without_folders(file.inside(string))?.to_vec()))
    };
    file.strings.iter().filter_map(shorten).collect()
}

/// The file that `fopen` opens when it is given these bytes.
pub(in crate::grade) fn path_of(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned().into();
}

/// A path's parts as Windows compares them: in lower case, with either slash, and without `.`.
pub(in crate::grade) fn folded_parts(path: &Path) -> Vec<String> {
    let text = decoded(path.as_os_str().as_encoded_bytes()).to_lowercase();
    text.split(['/', '\\']).filter(|part| !["", "."].contains(part)).map(str::to_owned).collect()
}

/// How many parts two paths have in common at their ends. Above 0 if the files' names agree.
pub(in crate::grade) fn shared_ending(one: &Path, other: &Path) -> usize {
    let (one, other) = (folded_parts(one), folded_parts(other));
    one.iter().rev().zip(other.iter().rev()).take_while(|(one, other)| one == other).count()
}

/// Of `candidates`, the first whose path ends most like `name`, if any has its file name.
pub(in crate::grade) fn closest_path<'path>(
    name: &Path,
    candidates: impl IntoIterator<Item = &'path PathBuf>,
) -> Option<&'path PathBuf> {
    let scored = candidates.into_iter().map(|other| (other, shared_ending(name, other)));
    let best = scored
        .filter(|&(_, shared)| shared > 0)
        .min_by_key(|&(_, shared)| std::cmp::Reverse(shared));
    best.map(|(path, _)| path)
}

/// Whether a word of a path, in lower case and less any digits, is one of `words`.
pub(in crate::grade) fn has_word(path: &Path, words: &[&str]) -> bool {
    let parts = folded_parts(path);
    let mut own = parts.iter().flat_map(|part| part.split(|letter: char| !letter.is_alphabetic()));
    own.any(|word| words.contains(&word))
}
