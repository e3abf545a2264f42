//! Unpacking an archive into a scratch folder, within limits.
//!
//! [`unpack`] tells the format by the first bytes, since a `.rar` is often renamed to `.zip`.
//! `extract` reads zip and tar, and `tool` hands the other formats to an installed program.

mod extract;
mod tool;

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use crate::conformance::run::external::sandbox::Sandbox;
use crate::diagnostic::Message;

const EXTENSIONS: [&str; 8] = ["zip", "tgz", "gz", "tar", "rar", "7z", "xz", "bz2"];
/// Of folders within an archive.
const MAX_PATH_DEPTH: usize = 32;

catalog! {
    phrases {
        DAMAGED:
            "`{name}` is damaged, or is not an archive",
            "`{name}` está corrompido ou não é um arquivo compactado";
        ENCRYPTED: "`{name}` is encrypted", "`{name}` está protegido por senha";
        UNSUPPORTED:
            "`{name}` is compressed by a method that doblock does not read; unpack it first",
            "`{name}` usa um método de compactação que o doblock não lê; extraia-o primeiro";
        TOO_LARGE:
            "`{name}` is too large: the limit is {limit} MiB unpacked",
            "`{name}` é grande demais: o limite é de {limit} MiB após a extração";
        TOO_MANY_ENTRIES:
            "`{name}` has too many entries: the limit is {limit}",
            "`{name}` tem itens demais: o limite é {limit}";
        TOO_DEEP:
            "`{name}` is nested too deeply: the limit is {limit} levels",
            "`{name}` tem níveis demais: o limite é {limit}";
        NO_TOOL:
            "no installed program can open `{name}`; install 7-Zip (`7z`), `unrar` or `bsdtar`",
            "nenhum programa instalado abre `{name}`; instale o 7-Zip (`7z`), o `unrar` ou o `bsdtar`";
        CANNOT_UNPACK: "cannot unpack `{name}`: {reason}", "não foi possível extrair `{name}`: {reason}";
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Limits {
    pub bytes: u64,
    pub entries: usize,
}

/// What the archives of one submission, or one download, may still unpack to.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    limits: Limits,
    bytes: u64,
    entries: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Error {
    Damaged,
    Encrypted,
    Unsupported,
    TooLarge(Limits),
    TooManyEntries(Limits),
    TooDeep(usize),
    NoTool,
    System(String),
}

/// What could not be unpacked, from an archive whose other entries could.
#[derive(Debug, Default)]
pub(super) struct Omissions {
    /// Each is left as an empty file, so that its student is still found.
    pub unreadable: Vec<(PathBuf, Error)>,
    /// The names of links, and of entries that would land outside the folder.
    pub refused: Vec<String>,
}

impl Limits {
    pub const STUDENT: Self = Self { bytes: 256 << 20, entries: 20_000 };
    pub const CLASS: Self = Self { bytes: 1 << 30, entries: 50_000 };
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, bytes: limits.bytes, entries: limits.entries }
    }

    fn spend(&mut self, bytes: u64, entries: usize) -> Result<(), Error> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or(Error::TooLarge(self.limits))?;
        self.entries =
            self.entries.checked_sub(entries).ok_or(Error::TooManyEntries(self.limits))?;
        Ok(())
    }
}

impl Error {
    pub fn about(&self, name: &str) -> Message {
        match self {
            Self::Damaged => DAMAGED.with("name", name),
            Self::Encrypted => ENCRYPTED.with("name", name),
            Self::Unsupported => UNSUPPORTED.with("name", name),
            Self::TooLarge(limits) => {
                TOO_LARGE.with("name", name).with("limit", limits.bytes >> 20)
            }
            Self::TooManyEntries(limits) => {
                TOO_MANY_ENTRIES.with("name", name).with("limit", limits.entries)
            }
            Self::TooDeep(limit) => TOO_DEEP.with("name", name).with("limit", *limit),
            Self::NoTool => NO_TOOL.with("name", name),
            Self::System(reason) => CANNOT_UNPACK.with("name", name).with("reason", reason),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::System(error.to_string())
    }
}

/// By its name alone, so that a `.docx` or a `.jar` is not one.
pub(crate) fn is_archive(path: &Path) -> bool {
    path.extension().is_some_and(|own| EXTENSIONS.iter().any(|each| own.eq_ignore_ascii_case(each)))
}

/// `folder` is made, and holds only plain files and folders afterwards.
pub(super) fn unpack(
    archive: &Path,
    folder: &Path,
    budget: &mut Budget,
    sandbox: &Sandbox,
) -> Result<Omissions, Error> {
    let (mut file, mut head) = (BufReader::new(File::open(archive)?), Vec::new());
    file.by_ref().take(512).read_to_end(&mut head)?;
    file.rewind()?;
    fs::create_dir_all(folder)?;
    let needs_tool = [&b"Rar!"[..], b"7z\xbc\xaf", b"\xfd7zXZ", b"BZh"];
    if head.starts_with(b"\x1f\x8b") {
        extract::tar(MultiGzDecoder::new(file), folder, budget)
    } else if head.get(257..262) == Some(b"ustar") {
        extract::tar(file, folder, budget)
    } else if needs_tool.iter().any(|magic| head.starts_with(magic)) {
        tool::unpack(archive, folder, budget, sandbox)
    } else {
        extract::zip(file, folder, budget)
    }
}
