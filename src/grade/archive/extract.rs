//! Reading zip and tar. Every entry goes through [`Extractor::add`], which decides where it lands.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use zip::ZipArchive;
use zip::result::ZipError;

use super::{Budget, Error, MAX_PATH_DEPTH, Omissions};
use crate::grade::file_names::{decoded, is_hidden, portable};

/// What tar adds to an entry: its header, padding, and a long name or attributes.
const TAR_OVERHEAD: u64 = 2048;

struct Extractor<'job> {
    folder: &'job Path,
    budget: &'job mut Budget,
    omissions: Omissions,
}

struct Header {
    name: String,
    size: u64,
    is_executable: bool,
}

pub(super) fn zip(
    reader: impl Read + Seek,
    folder: &Path,
    budget: &mut Budget,
) -> Result<Omissions, Error> {
    let mut archive = ZipArchive::new(reader)?;
    // The directory tells the totals, so too much is refused before anything is written.
    let mut rehearsal = *budget;
    for index in 0..archive.len() {
        rehearsal.spend(archive.by_index_data(index)?.size(), 1)?;
    }

    let mut extractor = Extractor { folder, budget, omissions: Omissions::default() };
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index)?;
        let (name, is_encrypted) = (decoded(entry.name_raw()), entry.encrypted());
        if entry.is_symlink() {
            extractor.omissions.refused.push(name);
        } else if !name.ends_with(['/', '\\']) {
            let header = Header::new(name, entry.size(), entry.unix_mode());
            let contents = match is_encrypted {
                true => Err(Error::Encrypted),
                false => archive.by_index(index).map_err(Error::from),
            };
            extractor.add(header, contents)?;
        }
    }
    Ok(extractor.omissions)
}

pub(super) fn tar(
    reader: impl Read,
    folder: &Path,
    budget: &mut Budget,
) -> Result<Omissions, Error> {
    // A long name is read into memory before any entry is seen, so the stream has a bound too.
    let bound = budget.bytes + budget.entries as u64 * TAR_OVERHEAD;
    let mut archive = tar::Archive::new(reader.take(bound));
    let mut extractor = Extractor { folder, budget, omissions: Omissions::default() };
    for entry in archive.entries().map_err(|_| Error::Damaged)? {
        let entry = entry.map_err(|_| Error::Damaged)?;
        let (name, kind) = (decoded(&entry.path_bytes()), entry.header().entry_type());
        if kind.is_file() {
            extractor
                .add(Header::new(name, entry.size(), entry.header().mode().ok()), Ok(entry))?;
        } else {
            extractor.budget.spend(entry.size(), 1)?;
            extractor
                .omissions
                .refused
                .extend((kind.is_symlink() || kind.is_hard_link()).then_some(name));
        }
    }
    let omissions = extractor.omissions;
    // Gzip's checksum comes last.
    io::copy(&mut archive.into_inner(), &mut io::sink()).map_err(|_| Error::Damaged)?;
    Ok(omissions)
}

impl Header {
    fn new(name: String, size: u64, mode: Option<u32>) -> Self {
        Self { name, size, is_executable: mode.is_some_and(|mode| mode & 0o100 != 0) }
    }
}

impl Extractor<'_> {
    /// Fails only if the whole archive is to be refused.
    fn add(&mut self, header: Header, contents: Result<impl Read, Error>) -> Result<(), Error> {
        self.budget.spend(header.size, 1)?;
        let names: Vec<_> =
            header.name.split(['/', '\\']).filter(|name| !["", "."].contains(name)).collect();
        if names.len() > MAX_PATH_DEPTH {
            return Err(Error::TooDeep(MAX_PATH_DEPTH));
        }
        if names.is_empty() || names.contains(&"..") {
            self.omissions.refused.push(header.name);
            return Ok(());
        }
        if names.iter().any(|name| is_hidden(name.as_ref())) {
            return Ok(());
        }
        // On Windows `C:` would start the path afresh, and `nul.c` is a device.
        let on_disk = |name: &&str| if cfg!(windows) { portable(name) } else { (*name).to_owned() };
        let path: PathBuf = self.folder.join(PathBuf::from_iter(names.iter().map(on_disk)));
        // It fails for a name that is too long, or that a file and a folder share.
        let Ok(mut file) = create(&path, header.is_executable) else {
            self.omissions.refused.push(header.name);
            return Ok(());
        };
        if let Err(error) = contents.and_then(|contents| copy(contents, &mut file, header.size)) {
            file.set_len(0)?;
            self.omissions.unreadable.push((path, error));
        }
        Ok(())
    }
}

fn create(path: &Path, is_executable: bool) -> io::Result<File> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(
        &mut options,
        if is_executable { 0o755 } else { 0o644 },
    );
    #[cfg(not(unix))]
    let _ = is_executable;
    options.write(true).create(true).truncate(true).open(path)
}

/// An entry that is not of the size that it declares is damaged, or is a bomb.
fn copy(mut contents: impl Read, file: &mut File, size: u64) -> Result<(), Error> {
    let (mut buffer, mut left) = ([0; 1 << 14], size);
    loop {
        let count = contents.read(&mut buffer).map_err(|_| Error::Damaged)?;
        left = left.checked_sub(count as u64).ok_or(Error::Damaged)?;
        match (count, left) {
            (0, 0) => return Ok(()),
            (0, _) => return Err(Error::Damaged),
            _ => file.write_all(&buffer[..count])?,
        }
    }
}

impl From<ZipError> for Error {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
                Self::Unsupported
            }
            _ => Self::Damaged,
        }
    }
}
