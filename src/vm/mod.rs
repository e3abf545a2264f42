//! The bytecode machine.

use crate::ast::Program;
use crate::runtime::{Console, Fault, Trap};
use crate::source::Source;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub optimise: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { optimise: true }
    }
}

pub(crate) fn run(_: &Program, _: Options, _: &mut Console) -> Result<(), Fault> {
    Err(Trap::InputFailed("the VM is not built yet".to_owned()).into())
}

pub(crate) fn disassemble(_: &Program, _: &Source, _: Options) -> String {
    String::new()
}
