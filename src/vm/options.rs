//! How a program is compiled and run.

use std::fmt;

/// These change only the speed: never the output, nor how a run fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Options {
    pub optimise: bool,
    pub native: Native,
    /// For tests: panic if an optimisation fails its check, instead of doing without it.
    pub is_strict: bool,
}

/// When bytecode is compiled to machine code. Without the feature `native` it never is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Native {
    Never,
    WhenHot,
    /// For tests: the whole program, before it starts.
    AtOnce,
    /// For tests: each loop and each recursion, when it has only just started.
    Midway,
    /// For tests: as `WhenHot`, with a real profile, but on a much faster clock.
    Early,
}

impl Default for Options {
    fn default() -> Self {
        Self { optimise: true, native: Native::WhenHot, is_strict: false }
    }
}

impl Options {
    pub fn with_optimiser(self, optimise: bool) -> Self {
        Self { optimise, ..self }
    }

    /// Whether hot code is compiled to machine code, in a build that can.
    pub fn with_native(self, native: bool) -> Self {
        Self { native: if native { Native::WhenHot } else { Native::Never }, ..self }
    }

    /// The default, as a test runs it.
    pub fn strict() -> Self {
        Self { is_strict: true, ..Self::default() }
    }

    /// Every way of running a program that a test should compare. The first is [`Self::strict`].
    pub fn all() -> impl Iterator<Item = Self> {
        use Native::{AtOnce, Early, Midway, Never, WhenHot};

        let forced = [(true, AtOnce), (true, Midway), (false, Midway), (true, Early)];
        [(true, WhenHot), (false, Never)]
            .into_iter()
            .chain(forced.into_iter().filter(|_| cfg!(feature = "native")))
            .map(|(optimise, native)| Self { optimise, native, ..Self::strict() })
    }
}

/// Says how it differs from the default, for a report.
impl fmt::Display for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let optimise = if self.optimise { "" } else { " --no-optimise" };
        let native = match self.native {
            Native::Never if cfg!(feature = "native") => " --no-native",
            Native::Never | Native::WhenHot => "",
            Native::AtOnce => ", all in machine code",
            Native::Midway => ", switching to machine code midway",
            Native::Early => ", switching to machine code early",
        };
        write!(formatter, "vm{optimise}{native}")
    }
}
