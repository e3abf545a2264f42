//! The short environment that students' code gets, without the user's tokens and settings.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

/// Each is set to the folder that the process may write in.
pub(super) const WRITABLE_FOLDERS: &[&str] =
    if cfg!(windows) { &["TEMP", "TMP"] } else { &["HOME", "TMPDIR"] };

/// Each names the root of a toolchain.
pub(super) const TOOLCHAIN_ROOTS: &[&str] = &[
    "JAVA_HOME",
    "PYENV_ROOT",
    "PYTHONHOME",
    "VIRTUAL_ENV",
    "CONDA_PREFIX",
    "RUSTUP_HOME",
    "GOROOT",
    "DOTNET_ROOT",
];

/// Each lists where programs or libraries are looked for.
pub(super) const SEARCH_PATHS: &[&str] = &[
    "PATH",
    "LD_LIBRARY_PATH",
    "LIBRARY_PATH",
    "CPATH",
    "C_INCLUDE_PATH",
    "CLASSPATH",
    "PYTHONPATH",
    "NODE_PATH",
];

const SETTINGS: &[&str] = &[
    "LANG",
    "LC_ALL",
    "LC_CTYPE",
    "TZ",
    "CC",
    "CXX",
    "PYENV_VERSION",
    "PYTHONUSERBASE",
    "PYTHONUTF8",
    "RUSTUP_TOOLCHAIN",
    // What macOS's compilers need.
    "SDKROOT",
    "DEVELOPER_DIR",
];

/// Without these many programs do not start on Windows, or do not find their own files.
const WINDOWS: &[&str] = &[
    "SystemRoot",
    "SystemDrive",
    "windir",
    "ComSpec",
    "PATHEXT",
    "OS",
    "PROCESSOR_ARCHITECTURE",
    "NUMBER_OF_PROCESSORS",
    "ProgramData",
    "ProgramFiles",
    "ProgramFiles(x86)",
    "USERPROFILE",
    "APPDATA",
    "LOCALAPPDATA",
    "INCLUDE",
    "LIB",
];

/// Toolchains find these folders through `HOME`, which is changed.
const DEFAULTS_IN_HOME: [(&str, &str); 2] =
    [("RUSTUP_HOME", ".rustup"), ("PYTHONUSERBASE", ".local")];

pub(super) fn kept_variables() -> Vec<(OsString, OsString)> {
    let windows = WINDOWS.iter().filter(|_| cfg!(windows));
    let names = TOOLCHAIN_ROOTS.iter().chain(SEARCH_PATHS).chain(SETTINGS).chain(windows);
    names.filter_map(|&name| Some((name.into(), value_of(name)?))).collect()
}

pub(super) fn value_of(name: &str) -> Option<OsString> {
    env::var_os(name).or_else(|| {
        let (_, folder) = DEFAULTS_IN_HOME.iter().find(|(own, _)| cfg!(unix) && *own == name)?;
        Some(env::home_dir()?.join(folder))
            .filter(|path| path.is_dir())
            .map(PathBuf::into_os_string)
    })
}
