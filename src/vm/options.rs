//! How a program is compiled and run.

use std::fmt;

/// These change only the speed: never the output, nor how a run fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Options {
    pub optimise: bool,
    pub native: Native,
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
}

impl Default for Options {
    fn default() -> Self {
        Self { optimise: true, native: Native::WhenHot }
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

    /// Every way of running a program that a test should compare. The first is the default.
    pub fn all() -> impl Iterator<Item = Self> {
        let forced = [(true, Native::AtOnce), (true, Native::Midway), (false, Native::Midway)];
        [(true, Native::WhenHot), (false, Native::Never)]
            .into_iter()
            .chain(forced.into_iter().filter(|_| cfg!(feature = "native")))
            .map(|(optimise, native)| Self { optimise, native })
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
        };
        write!(formatter, "vm{optimise}{native}")
    }
}
