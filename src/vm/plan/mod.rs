//! What is decided about the whole program before any of it is lowered.
//!
//! In order: survey the tree, build the call graph, choose what to inline, choose how references
//! are passed, find the base cases of recursions, and find and check the arrays that are lent.

mod base_cases;
mod call_graph;
mod check;
mod inlining;
mod references;
mod survey;

pub(super) use base_cases::BaseCases;
pub(super) use call_graph::CallGraph;
pub(super) use references::Passing;

use super::bytecode::{Cost, Register};
use super::options::Options;
use crate::ast::{MAX_CELLS, ProcedureId, Program, VariableId};
use crate::runtime::MAX_CALLS;
use inlining::Inlining;
use references::References;
use survey::Survey;

pub(super) struct Plan<'tree> {
    pub graph: CallGraph,
    /// What the limits leave for the calls that `main` makes.
    pub allowance: Cost,
    survey: Survey,
    inlining: Vec<Inlining>,
    references: References,
    lent: Vec<bool>,
    base_cases: Vec<BaseCases<'tree>>,
}

impl<'tree> Plan<'tree> {
    pub fn new(program: &'tree Program, options: Options) -> Self {
        let survey = Survey::of(program);
        let graph = CallGraph::new(program, &survey);
        let mut inlining = match options.optimise {
            true => inlining::choose(program, &survey, &graph),
            false => vec![Inlining::Never; program.procedures.len()],
        };
        let references = References::new(program, &survey, &inlining, options);
        inlining::unroll_only_registers(program, &references.addressed, &mut inlining);
        let base_cases = match options.optimise {
            true => base_cases::find(program, &survey, &graph),
            false => vec![BaseCases::default(); program.procedures.len()],
        };
        let mut lent = match options.optimise {
            true => references::find_lent(program, &survey, &graph),
            false => vec![false; program.variables.len()],
        };
        if let Err(problem) = check::loans(program, &lent) {
            assert!(!options.is_strict, "{problem}");
            lent.fill(false);
        }
        let taken = program.global_cells().saturating_add(program[program.main].cells);
        let allowance = Cost::new(MAX_CALLS as u64, MAX_CELLS.saturating_sub(taken));
        Self { graph, allowance, survey, inlining, references, lent, base_cases }
    }

    /// Whether every call of `procedure` is replaced by its body.
    pub fn is_inlined(&self, procedure: ProcedureId) -> bool {
        self.inlining[procedure.index()] == Inlining::Everywhere
    }

    /// Whether its calls of itself are, one level deep.
    pub fn is_unrolled(&self, procedure: ProcedureId) -> bool {
        self.inlining[procedure.index()] == Inlining::IntoItself
    }

    /// The base cases, if any, that a recursive call of `procedure` tests for first.
    pub fn base_cases(&self, procedure: ProcedureId) -> &BaseCases<'tree> {
        &self.base_cases[procedure.index()]
    }

    /// Whether some call of `procedure` might be refused by a limit.
    pub fn may_reach_a_limit(&self, procedure: ProcedureId) -> bool {
        self.allowance.pay(self.graph.max_cost(procedure)).is_none()
    }

    /// How a reference parameter of a procedure that is not inlined gets its argument.
    pub fn passing(&self, parameter: VariableId) -> Passing {
        self.references.passing[parameter.index()]
    }

    /// Whether an array or record that is passed by value can do without its copy.
    pub fn is_lent(&self, parameter: VariableId) -> bool {
        self.lent[parameter.index()]
    }

    /// Whether a pointer to `variable` is ever made.
    pub fn needs_address(&self, variable: VariableId) -> bool {
        self.references.addressed[variable.index()]
    }

    /// The same, for the register that a variable may have.
    pub fn has_address(&self, register: Register) -> bool {
        register.variable().is_some_and(|variable| self.needs_address(variable))
    }

    /// Whether anything may change `variable` after its initial value.
    pub fn is_written(&self, variable: VariableId) -> bool {
        self.survey.variables[variable.index()].written
    }

    /// Whether `variable` gets its initial value where its declaration is reached.
    pub fn is_reset(&self, variable: VariableId) -> bool {
        self.survey.variables[variable.index()].reset
    }

    /// Whether arrays of ints, chars and bools may have elements narrower than a cell.
    pub fn packs_arrays(&self) -> bool {
        !self.survey.needs_whole_cells
    }

    /// Whether any procedure gives a result. If none does, no expression has a call in it.
    pub fn has_functions(&self) -> bool {
        self.survey.has_functions
    }
}
