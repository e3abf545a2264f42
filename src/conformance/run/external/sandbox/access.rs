//! Which paths a submission may read: the system's programs, toolchains, and what is allowed.
//!
//! Landlock can only allow a folder whole. So a folder that holds something hidden is replaced by
//! its other entries, and so on down to what is hidden.

use std::collections::BTreeSet;
use std::env;
use std::fs::{self, File};
use std::io::Read;
use std::path::{self, Path, PathBuf};

use super::environment::{SEARCH_PATHS, TOOLCHAIN_ROOTS, value_of};

/// No other system can hold a process to a list of paths.
const IS_ENFORCED: bool = cfg!(target_os = "linux");

const SYSTEM: &[&str] = &[
    "/usr",
    "/usr/bin",
    "/usr/lib",
    "/bin",
    "/sbin",
    "/lib",
    "/lib32",
    "/lib64",
    "/opt",
    "/snap",
    "/nix/store",
    "/gnu/store",
    "/dev/random",
    "/dev/urandom",
    "/proc/cpuinfo",
    "/proc/meminfo",
    "/proc/stat",
    "/sys/devices/system/cpu",
    "/etc/ssl/openssl.cnf",
    "/etc/pki/tls/openssl.cnf",
];
/// How the names start of what toolchains read in `/etc`. The rest holds secrets, for root.
const SYSTEM_SETTINGS: &[&str] = &[
    "ld.so.cache",
    "ld-musl",
    "nsswitch.conf",
    "passwd",
    "group",
    "localtime",
    "timezone",
    "locale.alias",
    "os-release",
    "crypto-policies",
    "clang",
    "dotnet",
    "java",
    "mono",
    "perl",
    "php",
    "python",
];
/// What is readable under a toolchain's root. Other things there may be the user's, or tokens.
const TOOLCHAIN_PARTS: &[&str] = &[
    "bin",
    "lib",
    "lib64",
    "libexec",
    "include",
    // Java
    "conf",
    "jre",
    "jmods",
    "release",
    // Python, and managers of versions
    "pyvenv.cfg",
    "pyenv.d",
    "plugins",
    "shims",
    "version",
    "versions",
    "installs",
    // Rust
    "settings.toml",
    "toolchains",
];
const SCRIPT_EXTENSIONS: &[&str] = &["sh", "py", "js", "rb", "pl", "lua", "jar"];
const MAX_WORDS_IN_A_PATH: usize = 8;

/// What the user has said, or implied by naming a path.
#[derive(Default)]
pub(crate) struct Policy {
    /// Readable, with all in them but `secret`.
    pub allowed: Vec<PathBuf>,
    /// Never readable: the submissions, the suite and the reports.
    pub secret: Vec<PathBuf>,
    /// The user's folders, which are hidden even under `/usr`. A toolchain inside one is readable.
    pub private: Vec<PathBuf>,
    /// The instructor's own command lines. Each full path in them is allowed.
    pub commands: Vec<String>,
}

/// All of its paths are [`resolved`].
#[derive(Debug)]
pub(super) struct Access {
    /// For every submission.
    pub readable: Vec<PathBuf>,
    secret: Vec<PathBuf>,
    private: Vec<PathBuf>,
}

impl Access {
    pub fn new(policy: &Policy) -> Self {
        let usual = [env::home_dir(), env::current_dir().ok(), Some(env::temp_dir())];
        let private = policy.private.iter().chain(usual.iter().flatten());
        let mut access = Self {
            readable: Vec::new(),
            secret: policy.secret.iter().map(|path| resolved(path)).collect(),
            private: private.map(|path| resolved(path)).collect(),
        };
        if !IS_ENFORCED {
            return access;
        }
        let found = system_paths().chain(access.toolchain_paths());
        let mut readable: BTreeSet<_> = found.flat_map(|path| access.public_parts(&path)).collect();
        let named = policy.commands.iter().flat_map(|line| words_of(line)).filter_map(|word| {
            // As in `-I/home/ana/include`.
            let path = if word.starts_with('-') { &word[word.find('/')?..] } else { &word };
            Some(PathBuf::from(path))
                .filter(|path| path.is_absolute() && path.file_name().is_some())
        });
        readable.extend(named.flat_map(|path| access.public_parts(&path)));
        let allowed = policy.allowed.iter().map(|path| resolved(path));
        readable.extend(allowed.flat_map(|path| without(path, &access.secret)));
        // In this order a folder comes just before what is in it.
        access.readable = readable.into_iter().collect();
        access.readable.dedup_by(|inner, outer| inner.starts_with(outer));
        access
    }

    /// The programs and scripts that a command names, with their toolchains, and the submission's
    /// own `original` folder. Other files are not given, or naming one would be enough to read it.
    pub fn for_command(&self, line: &str, original: Option<&Path>) -> Vec<PathBuf> {
        if !IS_ENFORCED {
            return Vec::new();
        }
        let named = words_of(line).into_iter().filter_map(|word| match word.contains('/') {
            true => Some(PathBuf::from(word)).filter(|path| path.is_absolute()),
            false => which::which_global(word).ok(),
        });
        let programs = named.filter(|path| is_program(path));
        let programs = programs.flat_map(|path| interpreter_of(&path).into_iter().chain([path]));
        let paths = programs.flat_map(|program| self.with_toolchain(&program));
        let mut paths: BTreeSet<_> = paths.flat_map(|path| self.public_parts(&path)).collect();
        if let Some(original) = original {
            let others = self.secret.iter().filter(|secret| *secret != original);
            paths.extend(without(original.to_owned(), &Vec::from_iter(others.cloned())));
        }
        let is_new = |path: &PathBuf| !self.readable.iter().any(|outer| path.starts_with(outer));
        paths.into_iter().filter(is_new).collect()
    }

    /// What the environment points to.
    fn toolchain_paths(&self) -> Vec<PathBuf> {
        let listed = |names: &[&str]| -> Vec<PathBuf> {
            let values = names.iter().filter_map(|name| value_of(name));
            let paths = values.flat_map(|value| Vec::from_iter(env::split_paths(&value)));
            paths.filter(|path| path.is_absolute() && !self.is_private(path)).collect()
        };
        let mut paths = listed(SEARCH_PATHS);
        paths.extend(listed(TOOLCHAIN_ROOTS).iter().flat_map(|root| self.toolchain_at(root)));
        paths.extend(listed(&["PYTHONUSERBASE"]).iter().map(|base| base.join("lib")));
        // Go and .NET keep nothing of the user's under their roots.
        paths.extend(listed(&["GOROOT", "DOTNET_ROOT"]));
        for folder in listed(&["PATH"]) {
            paths.extend(self.toolchain_around(&folder));
            // An installer may only leave a link there. The system's folders are too long to search.
            if !SYSTEM.iter().any(|system| folder.starts_with(system)) {
                let links = entries(&folder).filter(|path| path.is_symlink() && path.is_file());
                paths.extend(links.flat_map(|link| self.with_toolchain(&link)));
            }
        }
        paths.extend(
            value_of("CC")
                .and_then(|name| which::which_global(name).ok())
                .iter()
                .flat_map(|compiler| self.with_toolchain(compiler)),
        );
        paths
    }

    /// A virtual environment lies around the link to its Python, and the library around the target.
    fn with_toolchain(&self, program: &Path) -> Vec<PathBuf> {
        let target = resolved(program);
        let folders = [program, &target].into_iter().filter_map(Path::parent);
        let mut paths: Vec<_> = folders.flat_map(|folder| self.toolchain_around(folder)).collect();
        paths.push(target);
        paths
    }

    fn toolchain_around(&self, programs: &Path) -> Vec<PathBuf> {
        let root =
            programs.parent().filter(|_| programs.ends_with("bin") || programs.ends_with("shims"));
        root.map(|root| self.toolchain_at(root)).unwrap_or_default()
    }

    /// `~/bin` does not make the home folder a toolchain.
    fn toolchain_at(&self, root: &Path) -> Vec<PathBuf> {
        let parts = TOOLCHAIN_PARTS.iter().filter(|_| !self.is_private(root));
        parts.map(|part| root.join(part)).collect()
    }

    fn is_private(&self, path: &Path) -> bool {
        self.private.contains(&resolved(path))
    }

    /// `path`, less what is secret and less the private folders inside it.
    fn public_parts(&self, path: &Path) -> Vec<PathBuf> {
        let Ok(path) = path.canonicalize() else { return Vec::new() };
        let inside = self.private.iter().filter(|own| **own != path && own.starts_with(&path));
        let hidden: Vec<_> = inside.chain(&self.secret).cloned().collect();
        without(path, &hidden)
    }
}

/// Absolute and without links, also if its last names do not exist yet.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let through = |above: &Path| {
        let rest = path.strip_prefix(above).ok()?;
        Some(above.canonicalize().ok()?.components().chain(rest.components()).collect())
    };
    path.ancestors().find_map(through).unwrap_or(path)
}

/// The fewest paths that cover `path` but nothing in `hidden`.
pub(super) fn without(path: PathBuf, hidden: &[PathBuf]) -> Vec<PathBuf> {
    if hidden.iter().any(|hidden| path.starts_with(hidden)) {
        Vec::new()
    } else if hidden.iter().any(|hidden| hidden.starts_with(&path)) {
        let inner = entries(&path).filter(|entry| !entry.is_symlink());
        inner.flat_map(|entry| without(entry, hidden)).collect()
    } else {
        vec![path]
    }
}

/// All that could be a path, however the line is quoted.
fn words_of(line: &str) -> Vec<String> {
    let is_separator = |letter: char| letter.is_whitespace() || ";&|<>()=:\"'".contains(letter);
    let quoted = shell_words::split(line).unwrap_or_default();
    // A program's path may have spaces and no quotes.
    let programs =
        (2..=quoted.len().min(MAX_WORDS_IN_A_PATH)).map(|count| quoted[..count].join(" "));
    let words = line.split(is_separator).filter(|word| !word.is_empty()).map(str::to_owned);
    words.chain(programs).chain(quoted.iter().cloned()).collect()
}

fn system_paths() -> impl Iterator<Item = PathBuf> {
    let settings = entries(Path::new("/etc")).filter(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        SYSTEM_SETTINGS.iter().any(|start| name.starts_with(start))
    });
    SYSTEM.iter().map(PathBuf::from).chain(settings)
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

/// By its contents or its name, since every file on a Windows drive is marked executable.
fn is_program(path: &Path) -> bool {
    let extension = resolved(path).extension().unwrap_or_default().to_owned();
    let is_script = SCRIPT_EXTENSIONS.iter().any(|script| extension == *script);
    let has_magic = || [&b"\x7fELF"[..], b"#!"].iter().any(|magic| head(path).starts_with(magic));
    path.is_file() && (is_script || has_magic())
}

fn interpreter_of(script: &Path) -> Option<PathBuf> {
    let head = head(script);
    let line = String::from_utf8_lossy(head.strip_prefix(b"#!")?);
    line.split_whitespace().next().map(PathBuf::from).filter(|path| is_program(path))
}

fn head(file: &Path) -> Vec<u8> {
    let mut bytes = Vec::new();
    // What cannot be read is no program.
    let _ = File::open(file).and_then(|file| file.take(256).read_to_end(&mut bytes));
    bytes
}
