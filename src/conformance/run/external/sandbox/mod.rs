//! Keeping a submission away from the others, from the suite and from the user's files.
//!
//! A [`Sandbox`] is made once for a class: `access` works out which paths may be read, and
//! `environment` which variables are kept. It gives each submission a [`Jail`], under which
//! `process::run` starts the build and every run. Only on Linux does the kernel hold a process to
//! those paths. `docs/sandbox.md` says what is enforced where.

mod access;
mod environment;
#[cfg(target_os = "linux")]
mod linux;
mod quota;
#[cfg(target_os = "linux")]
mod system_calls;
#[cfg(all(test, target_os = "linux"))]
mod tests;

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use self::access::Access;
pub(crate) use self::access::{Policy, resolved};
#[cfg(target_os = "linux")]
pub(super) use self::linux::Restrictions;
pub(crate) use self::quota::Quota;
use crate::diagnostic::Phrase;

/// At one time, in one build or run.
pub(super) const MAX_PROCESSES: usize = 128;
pub(super) const MAX_THREADS: usize = 1024;

catalog! {
    phrases {
        CONFINED:
            "Sandbox: students' code reads only its own files and installed programs, writes only in its scratch folder, has no network, and cannot signal other processes.",
            "Isolamento: o código dos alunos só lê os próprios arquivos e os programas instalados, só grava na sua pasta temporária, não tem rede e não envia sinais a outros processos.";
        CONFINED_BUT_FOR_SIGNALS:
            "Sandbox: students' code reads only its own files and installed programs, writes only in its scratch folder, and has no network. Before Linux 6.12 it can still signal your processes.",
            "Isolamento: o código dos alunos só lê os próprios arquivos e os programas instalados, só grava na sua pasta temporária e não tem rede. Antes do Linux 6.12, ele ainda pode enviar sinais aos seus processos.";
        LIMITED:
            "No sandbox on this system: students' code runs on copies, with your rights. Only time, memory, output, its scratch folder's size and its processes are limited.",
            "Sem isolamento neste sistema: o código dos alunos roda em cópias, com as suas permissões. Só há limites de tempo, memória, saída, tamanho da pasta temporária e processos.";
        BARELY_LIMITED:
            "No sandbox on this system: students' code runs on copies, with your rights. Only time, output and its scratch folder's size are limited.",
            "Sem isolamento neste sistema: o código dos alunos roda em cópias, com as suas permissões. Só há limites de tempo, saída e tamanho da pasta temporária.";
        TURNED_OFF:
            "The sandbox is off: students' code runs on copies, with your rights.",
            "O isolamento está desligado: o código dos alunos roda em cópias, com as suas permissões.";
    }
}

/// What holds for a whole class. The default is off.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sandbox {
    shared: Option<Arc<Shared>>,
    /// The folder that each copy of a submission was made from.
    originals: HashMap<PathBuf, PathBuf>,
}

#[derive(Debug)]
struct Shared {
    access: Access,
    environment: Vec<(OsString, OsString)>,
    /// None if this kernel cannot confine.
    #[cfg(target_os = "linux")]
    kernel: Option<linux::Kernel>,
}

/// What one submission may touch. The default confines nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Jail {
    shared: Option<Arc<Shared>>,
    /// Where its compiler is built.
    scratch: Option<Arc<Quota>>,
    is_read_only: bool,
    original: Option<PathBuf>,
    /// Besides what every submission may read.
    readable: Vec<PathBuf>,
}

impl Sandbox {
    pub fn new(policy: &Policy) -> Self {
        let shared = Shared {
            access: Access::new(policy),
            environment: environment::kept_variables(),
            #[cfg(target_os = "linux")]
            kernel: linux::Kernel::probe(),
        };
        Self { shared: Some(Arc::new(shared)), originals: HashMap::new() }
    }

    /// One line that says what is enforced.
    pub fn summary(&self) -> &'static Phrase {
        match self.shared.as_deref().map(Shared::confines_signals) {
            None => &TURNED_OFF,
            Some(Some(true)) => &CONFINED,
            Some(Some(false)) => &CONFINED_BUT_FOR_SIGNALS,
            Some(None) if cfg!(any(windows, target_os = "linux")) => &LIMITED,
            Some(None) => &BARELY_LIMITED,
        }
    }

    /// Whether the kernel holds students' code to its paths.
    pub fn confines(&self) -> bool {
        self.shared.as_deref().and_then(Shared::confines_signals).is_some()
    }

    /// A submission's own commands may name files in the folder that was handed in.
    pub fn note_copy(&mut self, copy: &Path, original: &Path) {
        self.originals.insert(copy.to_owned(), resolved(original));
    }

    /// For the submission whose copy is `folder`. It may write in `scratch`.
    pub fn jail(&self, scratch: &Path, folder: &Path) -> Jail {
        Jail {
            shared: self.shared.clone(),
            scratch: Some(Arc::new(Quota::for_build(scratch))),
            is_read_only: false,
            original: self.originals.get(folder).cloned(),
            readable: Vec::new(),
        }
    }
}

impl Shared {
    /// None if nothing is confined.
    fn confines_signals(&self) -> Option<bool> {
        #[cfg(target_os = "linux")]
        return self.kernel.as_ref().map(|kernel| kernel.confines_signals);
        #[cfg(not(target_os = "linux"))]
        None
    }
}

impl Jail {
    /// It may also read and start the programs and scripts that a command line names.
    pub fn with_programs_of(mut self, line: &str) -> Self {
        if let Some(shared) = &self.shared {
            self.readable.extend(shared.access.for_command(line, self.original.as_deref()));
        }
        self
    }

    /// A run can then leave nothing for the next.
    pub fn read_only(self) -> Self {
        Self { is_read_only: true, ..self }
    }

    pub fn scratch(&self) -> Option<&Quota> {
        self.scratch.as_deref()
    }

    pub(super) fn is_on(&self) -> bool {
        self.shared.is_some()
    }

    /// Whether its runs have written too much in the scratch folder.
    pub(super) fn is_full(&self) -> bool {
        self.is_on() && !self.is_read_only && self.scratch().is_some_and(Quota::is_exceeded)
    }

    /// What the command has been given already is kept.
    pub(super) fn set_environment(&self, command: &mut Command, writable: &Path) {
        let Some(shared) = &self.shared else { return };
        let given = command.get_envs().filter_map(|(name, value)| Some((name, value?)));
        let given: Vec<_> =
            given.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
        command.env_clear().envs(shared.environment.iter().map(|(name, value)| (name, value)));
        command.envs(environment::WRITABLE_FOLDERS.iter().map(|name| (name, writable))).envs(given);
    }

    /// For one process, which may also write in `writable`.
    #[cfg(target_os = "linux")]
    pub(super) fn restrictions(
        &self,
        writable: &Path,
    ) -> std::io::Result<Option<Restrictions<'_>>> {
        let Some(Shared { access, kernel: Some(kernel), .. }) = self.shared.as_deref() else {
            return Ok(None);
        };
        let scratch = self.scratch().map(Quota::folder);
        let readable = access.readable.iter().chain(&self.readable).map(PathBuf::as_path);
        let writable = scratch.filter(|_| !self.is_read_only).into_iter().chain([writable]);
        kernel.restrictions(readable.chain(scratch), writable).map(Some)
    }
}
