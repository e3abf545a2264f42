//! What is known of a compiler before any trial run.

use std::io;
use std::path::{Path, PathBuf};

use super::trial_programs::TrialPrograms;
use crate::conformance::run::external::Settings;
use crate::conformance::run::external::probe::CANNOT_START;
use crate::conformance::run::external::settings::Signals;
use crate::grade::setup_error::SetupError;
use crate::grade::source_hints::SourceHints;
use crate::grade::source_hints::paths::path_of;
use crate::grade::submission::Submission;

/// A compiler to find out about.
pub(in crate::grade) struct Target<'job> {
    /// The command, and all that doblock.toml says.
    pub settings: &'job Settings,
    pub signals: Option<&'job Signals>,
    /// The command as the user would write it in doblock.toml.
    pub shown_command: &'job str,
    pub hints: &'job SourceHints,
    pub submission: &'job Submission,
    pub programs: &'job TrialPrograms,
    /// Whether `c/runtime.c` is linked in.
    pub has_runtime: bool,
    /// Whether it opens every file through the runtime.
    pub is_fully_traced: bool,
}

impl Target<'_> {
    /// The file in the working folder that a name in the sources stands for.
    pub(super) fn opened_as(&self, name: &Path) -> PathBuf {
        if !self.is_fully_traced {
            return name.to_owned();
        }
        let bytes = name.as_os_str().as_encoded_bytes();
        let parts: Vec<_> = bytes.split(|byte| b"/\\".contains(byte)).collect();
        let start = parts.iter().rposition(|part| *part == b"..").map_or(0, |last| last + 1);
        path_of(&parts[start..].join(&b'/'))
    }

    pub(super) fn cannot_start(&self, error: &io::Error) -> SetupError {
        SetupError::not_set_up(
            CANNOT_START.with("command", self.shown_command).with("reason", error),
        )
    }
}
