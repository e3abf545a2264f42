//! A [`Language`], and the [`Analysis`] of a source in it.
//!
//! [`Language::analyse`] lexes, parses and checks the source, searches for fixes if it has errors,
//! and gives each diagnostic its clause.

use std::collections::BTreeSet;

use super::shared::lex::{Lexicon, Token};
use super::shared::repair::{self, FrontEnd, RepairTable};
use super::{Context, Symbol};
use crate::ast::Program;
use crate::diagnostic::{Catalog, Code, Diagnostic, MAX_SHOWN};
use crate::source::Source;
use crate::stack;

pub(crate) struct Language {
    /// As `--lang` and the manifest spell it.
    pub id: &'static str,
    pub title: &'static str,
    pub extension: &'static str,
    pub lexicon: &'static Lexicon,
    /// What goes before and after each line of a suite case's header.
    pub header_comment: (&'static str, &'static str),
    pub stack_machine: Option<StackMachine>,
    pub catalog: Catalog,
    /// The clause that each code breaks, unless it is raised with a more exact one.
    pub(super) clauses: &'static [(&'static Code, &'static str)],
    /// Whether a file that opens with these tokens is surely in this language.
    pub(super) opens_with: fn(&[Token]) -> bool,
    pub(super) repairs: &'static RepairTable,
    /// Only parses, to report the syntax errors.
    pub(super) parser: for<'source> fn(&'source Context<'source>),
    /// Parses and checks.
    pub(super) checker: for<'source> fn(&'source Context<'source>) -> (Program, Vec<Symbol>),
}

/// The machine that a course's students compile to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StackMachine {
    /// Máquina de Pilha.
    Mp,
    /// The numbered listing of Linguagem 2021.1.
    Listing,
}

/// All that a front end finds out about a source.
#[derive(Debug)]
pub(crate) struct Analysis {
    /// Incomplete if there are errors, and then fit only for looking symbols up.
    pub tree: Program,
    /// In source order: the errors, or if there are none the warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// In declared order.
    pub symbols: Vec<Symbol>,
    /// The decisions that the text is seen to rest on. A run may rest on more.
    pub decisions: BTreeSet<&'static str>,
}

/// The parts of an [`Analysis`] that take time, and that not every caller needs.
#[derive(Clone, Copy)]
pub(crate) struct Extras {
    /// Without the search for fixes, errors are as the front end raised them.
    pub fixes: bool,
    /// Without this, [`Analysis::decisions`] is incomplete.
    pub decisions: bool,
}

impl Extras {
    pub const ALL: Self = Self { fixes: true, decisions: true };
    pub const FIXES: Self = Self { fixes: true, decisions: false };
    pub const NONE: Self = Self { fixes: false, decisions: false };
}

impl Analysis {
    /// The program, if it is accepted.
    pub fn program(&self) -> Option<&Program> {
        (!self.diagnostics.iter().any(Diagnostic::is_error)).then_some(&self.tree)
    }
}

impl Language {
    pub fn analyse(&self, source: &Source) -> Analysis {
        self.analyse_with(source, Extras::ALL)
    }

    pub fn analyse_with(&self, source: &Source, extras: Extras) -> Analysis {
        stack::with_room(|| {
            let front_end = self.front_end();
            let read = || front_end.read(source, &[], extras.decisions);
            let (mut tree, mut symbols, mut findings) = read();
            let decisions = std::mem::take(&mut findings.decisions);
            let diagnostics = if findings.errors.is_empty() {
                findings.warnings
            } else if extras.fixes {
                // The search builds trees of its own, so this one makes room and is built again.
                drop(tree);
                let errors = repair::errors(&front_end, source, symbols, findings);
                (tree, symbols, _) = read();
                errors
            } else {
                findings.errors.into_iter().take(MAX_SHOWN).map(Diagnostic::without_fix).collect()
            };
            let diagnostics = diagnostics.into_iter().map(|found| self.cite(found)).collect();
            Analysis { tree, diagnostics, symbols, decisions }
        })
    }

    /// The program, if it is accepted. Spends no time on why it is not.
    pub fn accept(&self, source: &Source) -> Option<Program> {
        let analysis = self.analyse_with(source, Extras::NONE);
        analysis.program().is_some().then_some(analysis.tree)
    }

    pub(super) fn front_end(&self) -> FrontEnd {
        let Self { title, lexicon, repairs, parser, checker, .. } = *self;
        FrontEnd { title, lexicon, repairs, parser, checker }
    }

    /// Gives a diagnostic this language's clause for its code, unless it has one.
    pub fn cite(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.clause = diagnostic.clause.or_else(|| self.clause_of(diagnostic.code));
        diagnostic
    }

    /// The clause that a code usually breaks. `None` if this language never raises it.
    pub fn clause_of(&self, code: &Code) -> Option<&'static str> {
        self.clauses.iter().find(|(listed, _)| *listed == code).map(|(_, clause)| *clause)
    }
}

impl std::fmt::Debug for Language {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.id)
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
