//! The choice between the two engines.

use crate::ast::Program;
use crate::runtime::{Console, Fault};
use crate::{interp, stack, vm};

/// A way to run a program. All give the same output and the same errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The reference, which walks the tree.
    Interp,
    /// The bytecode machine, which is much faster.
    Vm,
}

impl Engine {
    /// The caller passes the outcome to [`Console::finish`].
    pub(crate) fn run(self, program: &Program, console: &mut Console) -> Result<(), Fault> {
        stack::with_room(|| match self {
            Self::Interp => interp::run(program, console),
            Self::Vm => vm::run(program, vm::Options::default(), console),
        })
    }
}
