//! How a program is compiled and run.

use std::fmt;

/// These change only the speed: never the output, nor how a run fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Options {
    pub optimise: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { optimise: true }
    }
}

impl Options {
    pub fn with_optimiser(self, optimise: bool) -> Self {
        Self { optimise }
    }

    /// Whether hot code is compiled to machine code, in a build that can.
    pub fn with_native(self, _: bool) -> Self {
        self
    }

    /// Every way of running a program that a test should compare. The first is the default.
    pub fn all() -> impl Iterator<Item = Self> {
        [true, false].into_iter().map(|optimise| Self::default().with_optimiser(optimise))
    }
}

/// Says how it differs from the default, for a report.
impl fmt::Display for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(if self.optimise { "vm" } else { "vm --no-optimise" })
    }
}
