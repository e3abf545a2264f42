//! Bytecode as text, beside the source lines that it came from.

mod spelling;

use std::fmt::{self, Display, Formatter};

use rustc_hash::FxHashMap;

use super::bytecode::{Bytecode, Register, Routine};
use crate::ast::{ProcedureId, Program, VariableId};
use crate::diagnostic::printable;
use crate::source::Source;
use spelling::Spelling;

/// How much of a source line is shown.
const MAX_LINE_LENGTH: usize = 100;

pub(super) struct Listing<'all> {
    bytecode: &'all Bytecode,
    program: &'all Program,
    source: &'all Source,
    /// The variable in each register, and the routine that the register is private to.
    variables: FxHashMap<Register, (VariableId, Option<ProcedureId>)>,
}

impl<'all> Listing<'all> {
    pub fn new(bytecode: &'all Bytecode, program: &'all Program, source: &'all Source) -> Self {
        let statics = (0..program.variables.len() as u32).map(VariableId);
        let statics = statics.map(|variable| (Register::of_variable(variable), (variable, None)));
        let private = bytecode.routines.iter().flat_map(|routine| {
            let owner = Some(routine.procedure);
            routine.names.iter().map(move |&(register, variable)| (register, (variable, owner)))
        });
        let is_named =
            |&(_, (variable, _)): &(_, (VariableId, _))| !program[variable].name.is_empty();
        Self {
            bytecode,
            program,
            source,
            variables: statics.chain(private).filter(is_named).collect(),
        }
    }

    /// Registers that would have the same name are numbered, in the order that they appear.
    fn names_in(&self, routine: &Routine) -> FxHashMap<Register, String> {
        let mut names = FxHashMap::from_iter([(Register::FRAME, "%frame".to_owned())]);
        let mut counts = FxHashMap::<Option<String>, usize>::default();
        let mut name = |register| {
            if self.bytecode.constant(register).is_some() || names.contains_key(&register) {
                return;
            }
            let variable = self.variable_in(register, routine);
            let count = counts.entry(variable.clone()).or_default();
            *count += 1;
            names.insert(
                register,
                match variable {
                    None => format!("%{count}"),
                    Some(name) if *count == 1 => name,
                    Some(name) => format!("{name}'{count}"),
                },
            );
        };
        for instruction in &self.bytecode.code[routine.code.clone()] {
            instruction.for_each_input(&mut name);
            instruction.output().map(&mut name);
        }
        names
    }

    /// A callee's variable has the callee's name before it.
    fn variable_in(&self, register: Register, routine: &Routine) -> Option<String> {
        let &(variable, owner) = self.variables.get(&register)?;
        let name = &self.program[variable].name;
        Some(match owner.filter(|&owner| owner != routine.procedure) {
            Some(owner) => format!("{}.{name}", self.program[owner].name),
            None => name.clone(),
        })
    }
}

impl Display for Listing<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Self { bytecode, program, source, .. } = *self;
        for routine in &bytecode.routines {
            let gap = if routine.code.start == 0 { "" } else { "\n" };
            writeln!(out, "{gap}{}:", program[routine.procedure].name)?;
            let spelling = Spelling { bytecode, program, names: self.names_in(routine) };
            let mut shown = None;
            for position in routine.code.clone() {
                let line = source.line_of(bytecode.site(position).span.start);
                if shown.replace(line) != Some(line) {
                    let text = source.slice(source.line_span(line)).trim_start();
                    let text: String = text.chars().take(MAX_LINE_LENGTH).collect();
                    writeln!(out, "{line:>5} | {}", printable(text.trim_end()))?;
                }
                writeln!(out, "{position:>12}  {}", spelling.instruction(bytecode.code[position]))?;
            }
        }
        Ok(())
    }
}
