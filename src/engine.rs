//! The choice between the two engines.

use crate::ast::Program;
use crate::runtime::{Console, Fault};
use crate::{interp, preflight, stack, vm};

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
        stack::try_with_room(|| match self {
            Self::Interp => interp::run(program, console),
            Self::Vm => run_vm(program, vm::Options::default(), console),
        })?
    }
}

/// As [`vm::run`], but first asks whether there is memory to compile the program.
pub(crate) fn run_vm(
    program: &Program,
    options: vm::Options,
    console: &mut Console,
) -> Result<(), Fault> {
    preflight::bytecode(program)?;
    vm::run(program, options, console)
}
