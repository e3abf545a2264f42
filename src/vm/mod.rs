//! The fast engine: compiles the tree to typed register bytecode, and runs that.
//!
//! ```text
//! ast -> plan -> lower -> optimise -> assemble -> verify -> execute
//! ```
//!
//! `docs/vm.md` explains the design.

mod assemble;
mod bytecode;
mod execute;
mod ir;
mod listing;
mod lower;
mod optimise;
mod options;
mod plan;

use crate::ast::Program;
use crate::runtime::{Console, Fault};
use crate::source::Source;
use bytecode::{Bytecode, Verified};
pub(crate) use options::Options;
use plan::Plan;

pub(crate) fn run(program: &Program, options: Options, console: &mut Console) -> Result<(), Fault> {
    let bytecode = compile(program, options);
    execute::execute(Verified::new(&bytecode).expect("the compiler gives sound bytecode"), console)
}

/// The bytecode, beside the source lines that it came from.
pub(crate) fn disassemble(program: &Program, source: &Source, options: Options) -> String {
    listing::Listing::new(&compile(program, options), program, source).to_string()
}

fn compile(program: &Program, options: Options) -> Bytecode {
    let plan = Plan::new(program, options);
    let mut module = lower::lower(program, &plan);
    if options.optimise {
        optimise::optimise(&mut module, &plan);
    }
    assemble::assemble(program, module, plan.allowance)
}
