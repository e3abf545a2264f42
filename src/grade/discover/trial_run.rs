//! One run of a compiler on a trial program.

use std::io;
use std::path::PathBuf;

use super::trace::Trace;
use crate::conformance::run::external::folder::is_same_name;
use crate::conformance::run::external::observation::Observation;
use crate::conformance::run::external::{Files, Implementation, Settings, compiler_output};
use crate::suite::case::Case;

pub(super) struct TrialRun<'case> {
    pub case: &'case Case,
    pub observation: Observation,
    /// Those that the compiler has written.
    pub files: Files,
    pub trace: Trace,
}

impl<'case> TrialRun<'case> {
    pub fn new(implementation: &Implementation, case: &'case Case) -> io::Result<Self> {
        let (observation, mut files) = implementation.observe(Some(case))?;
        let trace = Trace::take(&mut files);
        let Settings { source_name, layout, .. } = &implementation.settings;
        let was_supplied = |(name, contents): &(PathBuf, Vec<u8>)| {
            source_name.iter().chain(&layout.copies).any(|program| is_same_name(program, name))
                || layout
                    .files
                    .iter()
                    .any(|(own, bytes)| is_same_name(own, name) && bytes == contents)
        };
        files.retain(|file| !was_supplied(file));
        Ok(Self { case, observation, files, trace })
    }

    /// How it ended, and all that it printed and wrote. None if it never ended.
    pub fn behaviour(&self) -> Option<String> {
        let written = self.files.iter().map(|(_, bytes)| compiler_output::decoded(bytes));
        let printed = [format!("{:?}", self.observation.status), self.observation.said()];
        self.observation
            .has_ended()
            .then(|| printed.into_iter().chain(written).collect::<Vec<_>>().join("\n"))
    }
}
