//! The fast engine: compiles the tree to typed register bytecode, and runs that.
//!
//! ```text
//! ast -> plan -> lower -> optimise -> assemble -> verify -> execute, as bytecode or machine code
//! ```
//!
//! `docs/vm.md` explains the design.

mod analysis;
mod assemble;
mod bytecode;
mod execute;
mod ir;
mod listing;
mod lower;
mod optimise;
mod options;
mod plan;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

use crate::ast::Program;
use crate::runtime::{Console, Fault};
use crate::source::Source;
use bytecode::{Bytecode, Verified};
use execute::Machine;
use ir::Function;
pub(crate) use options::Options;
use plan::Plan;

pub(crate) fn run(program: &Program, options: Options, console: &mut Console) -> Result<(), Fault> {
    let plan = Plan::new(program, options);
    let (bytecode, functions) = compile(program, &plan, options);
    let verified = Verified::new(&bytecode).expect("the compiler gives sound bytecode");
    #[cfg(feature = "native")]
    if options.native != options::Native::Never {
        let compilation = execute::Compilation {
            program,
            plan: &plan,
            functions: &functions,
            bytecode: &bytecode,
        };
        return Machine::new(verified, console)?.run_with_native_tier(compilation, options);
    }
    drop(functions);
    Machine::new(verified, console)?.run()
}

/// The bytecode, beside the source lines that it came from.
pub(crate) fn disassemble(program: &Program, source: &Source, options: Options) -> String {
    let (bytecode, _) = compile(program, &Plan::new(program, options), options);
    listing::Listing::new(&bytecode, program, source).to_string()
}

/// Also gives the function that each routine was assembled from.
fn compile(program: &Program, plan: &Plan, options: Options) -> (Bytecode, Vec<Function>) {
    let mut module = lower::lower(program, plan);
    if options.optimise {
        optimise::optimise(&mut module, plan);
    }
    assemble::assemble(program, module, plan.allowance)
}
