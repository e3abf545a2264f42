//! Opening the archives inside a submission, when the sources are in them.
//!
//! Each is unpacked aside, and weighed by its source code. The heaviest is taken in if it clearly
//! outweighs what is there already. So a project beside a draft is opened, and a zip of the
//! folder itself is left closed.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use super::layout::{file_name, has_main, is_source, stem, unwrapped};
use super::refusal;
use crate::conformance::run::external::compiler_output::regex;
use crate::conformance::run::external::sandbox::Sandbox;
use crate::conformance::run::external::scratch::Scratch;
use crate::diagnostic::Message;
use crate::grade::archive::{self, Budget, Error, Limits, is_archive};
use crate::grade::config::FILE_NAME;
use crate::grade::submission::{Submission, shown};

/// Of archives within archives, inside one submission.
const MAX_NESTING: usize = 3;
/// In one folder or archive. The largest are looked into.
const MAX_ARCHIVES: usize = 8;

static DRAFT: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"(?i)(^|[^\p{L}])(teste?s?|exemplos?|rascunho|draft|antig[oa]|old|backup|bkp)($|[^\p{L}])",
    )
});

catalog! {
    phrases {
        OPENED: "Unpacked `{name}`.", "O arquivo `{name}` foi extraído.";
        LEFT_CLOSED:
            "The archive `{name}` was left closed, and the other sources were graded.",
            "O arquivo compactado `{name}` ficou fechado, e foram avaliados os outros fontes.";
        WITHOUT_SOURCES:
            "The archive `{name}` has no sources, and was left closed.",
            "O arquivo compactado `{name}` não tem código-fonte e ficou fechado.";
        UNREADABLE: "An archive was left closed: {reason}.", "Um arquivo compactado ficou fechado: {reason}.";
    }
}

#[derive(Default)]
pub(super) struct Opened {
    pub facts: Vec<Message>,
    pub caveats: Vec<Message>,
    /// Set if an archive cannot be opened, and there is nothing but drafts beside it.
    pub error: Option<Message>,
}

/// An archive that has been unpacked aside.
struct Candidate {
    file: PathBuf,
    scratch: Scratch,
    sources: Sources,
    inner: Opened,
}

#[derive(Clone, Copy, Default)]
struct Sources {
    bytes: u64,
    /// Of those bytes, the ones that are not in files named like drafts or tests.
    finished_bytes: u64,
    has_program: bool,
    has_recipe: bool,
}

pub(super) fn open_archives(folder: &Path, sandbox: &Sandbox) -> Opened {
    open_within(folder, 1, &mut Budget::new(Limits::STUDENT), sandbox)
}

fn open_within(folder: &Path, depth: usize, budget: &mut Budget, sandbox: &Sandbox) -> Opened {
    let (submission, mut opened) = (Submission::read(folder), Opened::default());
    let mut archives: Vec<_> = submission.files.iter().filter(|file| is_archive(file)).collect();
    if archives.is_empty() {
        return opened;
    }
    archives.sort_by_key(|file| Reverse(size_of_file(&submission.path(file))));
    let (mut candidates, mut errors) = (Vec::new(), Vec::new());
    for (index, file) in archives.into_iter().enumerate() {
        if index >= MAX_ARCHIVES {
            opened.caveats.push(LEFT_CLOSED.with("name", shown(file)));
            continue;
        }
        match Candidate::unpack(&submission, file, depth, budget, sandbox) {
            Ok(candidate) => candidates.push(candidate),
            Err(reason) => errors.push(reason),
        }
    }
    candidates.sort_by_key(|each| (each.is_draft(), Reverse(each.sources.bytes)));

    let mut present = Sources::of(&submission);
    for candidate in candidates {
        let name = shown(&candidate.file);
        if candidate.sources.bytes == 0 && !candidate.sources.has_recipe {
            opened.caveats.push(WITHOUT_SOURCES.with("name", name));
        } else if !candidate.outweighs(present) {
            opened.caveats.push(LEFT_CLOSED.with("name", name));
        } else if let Err(error) = candidate.move_into(folder, present) {
            errors.push(Error::from(error).about(&name));
        } else {
            opened.facts.push(OPENED.with("name", name));
            opened.facts.extend(candidate.inner.facts);
            opened.caveats.extend(candidate.inner.caveats);
            present = Sources::of(&Submission::read(folder));
        }
    }
    let mut errors = errors.into_iter();
    opened.error =
        if present.finished_bytes == 0 && !present.has_recipe { errors.next() } else { None };
    opened.caveats.extend(errors.map(|reason| UNREADABLE.with("reason", reason)));
    opened
}

impl Candidate {
    fn unpack(
        submission: &Submission,
        file: &Path,
        depth: usize,
        budget: &mut Budget,
        sandbox: &Sandbox,
    ) -> Result<Self, Message> {
        let explain = |error: Error| error.about(&shown(file));
        if depth > MAX_NESTING {
            return Err(explain(Error::TooDeep(MAX_NESTING)));
        }
        let scratch = Scratch::new().map_err(|error| explain(error.into()))?;
        let omissions = archive::unpack(&submission.path(file), scratch.path(), budget, sandbox)
            .map_err(explain)?;
        if let Some((_, error)) = omissions.unreadable.first() {
            return Err(explain(error.clone()));
        }
        let mut inner = open_within(scratch.path(), depth + 1, budget, sandbox);
        inner.error.take().map_or(Ok(()), Err)?;
        inner.caveats.extend(refusal(&omissions));
        let sources = Sources::of(&Submission::read(scratch.path()));
        Ok(Self { file: file.to_owned(), scratch, sources, inner })
    }

    fn is_draft(&self) -> bool {
        DRAFT.is_match(&file_name(&self.file))
    }

    fn outweighs(&self, present: Sources) -> bool {
        let is_heavier = self.sources.bytes > present.finished_bytes + present.finished_bytes / 4;
        // A doblock.toml with sources beside it says what is to be graded.
        let may_replace = !self.is_draft() && !present.has_recipe;
        present.bytes == 0 || (may_replace && (is_heavier || !present.has_program))
    }

    /// Beside the archive, or in a folder of its own if there are sources. No file is replaced.
    fn move_into(&self, folder: &Path, present: Sources) -> std::io::Result<()> {
        let archive = folder.join(&self.file);
        let mut target = archive.parent().unwrap_or(folder).to_owned();
        if present.bytes > 0 {
            let mut name = stem(&file_name(&archive)).to_owned();
            while target.join(&name).exists() {
                name.push('_');
            }
            target.push(name);
        }
        let mut contents = Submission::read(&unwrapped(self.scratch.path()));
        contents.files.retain(|file| !target.join(file).exists());
        contents.copy_to(&target)
    }
}

impl Sources {
    fn of(submission: &Submission) -> Self {
        let sources: Vec<_> = submission.files.iter().filter(|file| is_source(file)).collect();
        // A doblock.toml alone, beside an archive, is about what is in the archive.
        if matches!(sources[..], [only] if only.ends_with(FILE_NAME)) {
            return Self { has_recipe: true, ..Self::default() };
        }
        let size = |file: &&PathBuf| size_of_file(&submission.path(file));
        let finished = || sources.iter().filter(|file| !DRAFT.is_match(&shown(file)));
        Self {
            bytes: sources.iter().map(size).sum(),
            finished_bytes: finished().map(size).sum(),
            has_program: finished().any(|file| has_main(&submission.path(file))),
            has_recipe: submission.find(FILE_NAME).is_some(),
        }
    }
}

fn size_of_file(file: &Path) -> u64 {
    fs::metadata(file).map_or(0, |metadata| metadata.len())
}
