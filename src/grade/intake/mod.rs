//! From the paths on the command line to a private copy of each student's work.
//!
//! In order: an archive is unpacked; `layout` tells whether it holds a class, and whose each entry
//! is; each student's files are copied; `nested` opens the archives among them that have the
//! sources. All this is done before any student's code runs. A `snapshot` of each original and
//! each copy shows afterwards whether any has changed.

mod layout;
mod nested;
mod snapshot;

use std::path::{Path, PathBuf};
use std::{fs, io};

use self::layout::{Group, Owner, file_name};
use self::snapshot::Snapshot;
use super::archive::{self, Budget, Limits, Omissions, is_archive};
use super::file_names::{decoded, distinct_stems};
use super::review::Review;
use super::submission::{Submission, shown};
use crate::conformance::run::external::sandbox::{Sandbox, resolved};
use crate::conformance::run::external::scratch::Scratch;
use crate::diagnostic::Message;

pub(crate) use self::layout::is_submission_file;

catalog! {
    phrases {
        NO_FOLDER: "there is no such folder", "essa pasta não existe";
        CANNOT_COPY: "its files cannot be copied: {reason}", "não foi possível copiar os arquivos: {reason}";
        CLASS_FOUND: "Students in `{name}`: {count}.", "Alunos em `{name}`: {count}.";
        NO_OWNER:
            "`{file}` in `{name}` is no student's work, and is left out",
            "`{file}`, em `{name}`, não é o trabalho de um aluno e foi ignorado";
        FILE_CHANGED:
            "Its file `{name}` changed while the class was graded. Another submission may have done that.",
            "O arquivo `{name}` foi alterado durante a avaliação da turma. Outra entrega pode ter feito isso.";
        ENTRIES_REFUSED:
            "Links, and entries that lead outside the archive, were left out: `{names}`.",
            "Foram ignorados os links e os itens que levam para fora do arquivo compactado: `{names}`.";
    }
}

/// The copies last as long as this does.
pub(crate) struct Intake {
    workspace: Scratch,
    pub arrivals: Vec<Arrival>,
    /// What the user should be told of the class as a whole.
    pub notes: Vec<Message>,
    snapshots: Vec<Snapshot>,
}

/// One student's work, as it arrived.
pub(crate) struct Arrival {
    /// No other student has it.
    pub name: String,
    pub moodle_id: Option<String>,
    /// The name of its folder, by which a report of an earlier release knows it.
    pub folder_name: String,
    /// The folder that was handed in, unless it came as an archive or as loose files.
    pub original: Option<PathBuf>,
    /// Or else why there is nothing to grade.
    pub copy: Result<PathBuf, Message>,
    /// Which archives were opened.
    pub facts: Vec<Message>,
    /// What was left closed, or left out.
    pub review: Vec<Review>,
}

/// What the steps of an intake share.
pub(crate) struct Context<'run> {
    pub sandbox: &'run Sandbox,
    /// Resolved paths that are not copied if they lie in a submission, such as the suite.
    pub excluded: &'run [PathBuf],
}

impl Intake {
    pub fn new() -> io::Result<Self> {
        let (arrivals, notes, snapshots) = Default::default();
        Ok(Self { workspace: Scratch::new()?, arrivals, notes, snapshots })
    }

    pub fn workspace(&self) -> &Path {
        self.workspace.path()
    }

    pub fn receive(&mut self, paths: &[PathBuf], context: &Context) {
        let mut sources = Vec::new();
        for group in layout::by_moodle_name(paths) {
            self.snapshots.extend(group.paths.iter().map(|path| Snapshot::of(path)));
            let path = group.paths[0].clone();
            let may_be_a_class = paths.len() == 1 || layout::is_from_drive(&path);
            if group.owner.moodle_id.is_some() {
                self.add(group, &Omissions::default(), context);
            } else if path.is_file() && is_archive(&path) {
                self.receive_archive(group, may_be_a_class, context);
            } else if let Some(class) = layout::class_in_folder(&path, may_be_a_class) {
                self.add_class(&path, class, &Omissions::default(), context);
            } else {
                self.add(group, &Omissions::default(), context);
            }
            sources.resize(self.arrivals.len(), path);
        }
        self.make_names_distinct(&sources);
    }

    /// The originals and copies that are no longer as they were received.
    pub fn changed_files(&self) -> Vec<PathBuf> {
        self.snapshots.iter().flat_map(Snapshot::changed_files).collect()
    }

    /// Leaves the copies on the disk, and says where.
    pub fn keep_copies(&self) -> &Path {
        self.workspace.keep()
    }

    fn receive_archive(&mut self, group: Group, may_be_a_class: bool, context: &Context) {
        let (path, folder) = (group.paths[0].clone(), self.workspace().join("unpacked"));
        let mut budget = Budget::new(if may_be_a_class { Limits::CLASS } else { Limits::STUDENT });
        match archive::unpack(&path, &folder, &mut budget, context.sandbox) {
            Err(error) => {
                self.arrivals.push(Arrival::new(&group, Err(error.about(&file_name(&path)))))
            }
            Ok(omissions) => {
                let root = layout::unwrapped(&folder);
                let refusal = refusal(&omissions);
                if let Some(class) = layout::class_in_archive(&root, may_be_a_class) {
                    self.add_class(&path, class, &omissions, context);
                    self.notes.extend(refusal);
                } else {
                    self.add(Group { paths: vec![root], ..group }, &omissions, context);
                    if let Some(arrival) = self.arrivals.last_mut() {
                        arrival.review.extend(refusal.map(left_out));
                    }
                }
            }
        }
        // What cannot be removed now goes with the workspace.
        let _ = fs::remove_dir_all(folder);
    }

    fn add_class(
        &mut self,
        path: &Path,
        class: layout::Class,
        omissions: &Omissions,
        context: &Context,
    ) {
        let name = file_name(path);
        self.notes.push(CLASS_FOUND.with("name", &name).with("count", class.students.len()));
        let stray = |file: &PathBuf| NO_OWNER.with("file", file_name(file)).with("name", &name);
        self.notes.extend(class.strays.iter().map(stray));
        class.students.into_iter().for_each(|group| self.add(group, omissions, context));
    }

    fn add(&mut self, group: Group, omissions: &Omissions, context: &Context) {
        // Numbered, for names may clash, and named, for whoever has to look at the copies.
        let name = distinct_stems([group.owner.name.as_str()]).concat();
        let folder = self.workspace().join(format!("{} {name}", self.arrivals.len() + 1));
        let is_own = |file: &Path| group.paths.iter().any(|path| file.starts_with(path));
        let copied = match omissions.unreadable.iter().find(|(file, _)| is_own(file)) {
            Some((file, error)) => Err(error.about(&layout::own_name(file))),
            None if !group.paths[0].exists() => Err((&NO_FOLDER).into()),
            None => copy(&group.paths, &folder, context.excluded)
                .map_err(|error| CANNOT_COPY.with("reason", error)),
        };
        let mut arrival = Arrival::new(&group, copied.map(|()| folder.clone()));
        if arrival.copy.is_ok() {
            let opened = nested::open_archives(&folder, context.sandbox);
            arrival.facts = opened.facts;
            arrival.review = opened.caveats.into_iter().map(left_out).collect();
            arrival.copy = opened.error.map_or(arrival.copy, Err);
            self.snapshots.push(Snapshot::of(&folder));
        }
        arrival.original =
            group.folder().filter(|path| !path.starts_with(self.workspace())).cloned();
        self.arrivals.push(arrival);
    }

    /// Namesakes are told apart by Moodle's number, then by their paths, and then by counting.
    fn make_names_distinct(&mut self, sources: &[PathBuf]) {
        type Label<'sources> = &'sources dyn Fn(&Arrival, usize) -> Option<String>;
        let labels: [Label; 3] = [
            &|arrival, _| Some(format!("{} ({})", arrival.name, arrival.moodle_id.as_ref()?)),
            &|arrival, index| {
                let source = &sources[index];
                let is_whole = Owner::of(source).name == arrival.name;
                let path = if is_whole { source.clone() } else { source.join(&arrival.name) };
                Some(decoded(path.as_os_str().as_encoded_bytes()))
            },
            &|arrival, index| Some(format!("{} ({})", arrival.name, index + 1)),
        ];
        for label in labels {
            let names: Vec<_> = self.arrivals.iter().map(|arrival| arrival.name.clone()).collect();
            for (index, arrival) in self.arrivals.iter_mut().enumerate() {
                if names.iter().filter(|name| **name == arrival.name).count() > 1
                    && let Some(label) = label(arrival, index)
                {
                    arrival.name = label;
                }
            }
        }
    }
}

impl Arrival {
    fn new(group: &Group, copy: Result<PathBuf, Message>) -> Self {
        let Owner { name, moodle_id } = group.owner.clone();
        let (original, facts, review) = Default::default();
        let folder_name = file_name(&group.paths[0]);
        Self { name, moodle_id, folder_name, original, copy, facts, review }
    }

    /// If any of `changed` is in its original or its copy.
    pub fn review_of(&self, changed: &[PathBuf]) -> Option<Review> {
        let folders = self.original.iter().chain(self.copy.as_ref().ok());
        let mut own = folders.flat_map(|folder| {
            changed.iter().filter_map(move |file| file.strip_prefix(folder).ok())
        });
        own.next().map(|file| Review::new("files_changed", FILE_CHANGED.with("name", shown(file))))
    }
}

/// The contents of each folder, and each loose file, go to the top of `folder`.
fn copy(paths: &[PathBuf], folder: &Path, excluded: &[PathBuf]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for path in paths {
        if path.is_dir() {
            let root = resolved(path);
            let inside = excluded.iter().filter_map(|other| other.strip_prefix(&root).ok());
            let inside: Vec<_> = inside.filter(|other| other.file_name().is_some()).collect();
            let mut submission = Submission::read(path);
            submission.files.retain(|file| !inside.iter().any(|other| file.starts_with(other)));
            submission.copy_to(folder)?;
        } else {
            fs::copy(path, folder.join(layout::own_name(path)))?;
        }
    }
    Ok(())
}

fn left_out(message: Message) -> Review {
    Review::new("archive_left_out", message)
}

fn refusal(omissions: &Omissions) -> Option<Message> {
    let names = &omissions.refused;
    (!names.is_empty()).then(|| ENTRIES_REFUSED.with("names", names.join("`, `")))
}
