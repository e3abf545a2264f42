//! The front ends: one folder for each language, and [`shared`] for what they have in common.

pub(crate) mod shared;

mod blocky;
pub(crate) mod doblock;
mod dtr2;
mod l2021;
mod pcs;

use std::collections::BTreeSet;
use std::path::Path;

pub(crate) use shared::check::{Meaning, Symbol};
pub(crate) use shared::context::Context;
pub(crate) use shared::spelling::nearest;

use self::shared::context::Findings;
use self::shared::lex;
use self::shared::repair::{self, Repairs};
use crate::ast::Program;
use crate::diagnostic::{Catalog, Code, Diagnostic, MAX_SHOWN, Reporter, catalog};
use crate::source::Source;
use crate::stack;

/// Do::Block comes first, and is the default.
pub(crate) static LANGUAGES: &[&Language] =
    &[&doblock::LANGUAGE, &pcs::LANGUAGE, &dtr2::LANGUAGE, &blocky::LANGUAGE, &l2021::LANGUAGE];

/// How many tokens tell one language from another.
const OPENING_TOKENS: usize = 2_000;

pub(crate) struct Language {
    /// As `--lang` and the manifest spell it.
    pub id: &'static str,
    pub title: &'static str,
    pub extension: &'static str,
    pub lexicon: &'static lex::Lexicon,
    /// What goes before and after each line of a suite case's header.
    pub header_comment: (&'static str, &'static str),
    pub stack_machine: Option<StackMachine>,
    pub catalog: Catalog,
    /// The clause that each code breaks, where the raiser names no closer one.
    clauses: &'static [(&'static Code, &'static str)],
    /// Whether a file that opens with these tokens is surely in this language.
    opens_with: fn(&[lex::Token]) -> bool,
    repairs: &'static Repairs,
    /// Only parses, to report the syntax errors.
    parser: for<'source> fn(&'source Context<'source>),
    front_end: for<'source> fn(&'source Context<'source>) -> (Program, Vec<Symbol>),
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
    pub fn named(id: &str) -> Option<&'static Self> {
        LANGUAGES.iter().copied().find(|language| language.id == id)
    }

    /// By the file's extension, then by its first tokens, and failing both Do::Block.
    pub fn detect(source: &Source) -> &'static Self {
        let extension = Path::new(source.name()).extension().unwrap_or_default();
        let by_extension = |language: &&Self| extension.eq_ignore_ascii_case(language.extension);
        let by_tokens = |language: &&Self| {
            (language.opens_with)(&language.lexicon.opening(source.text(), OPENING_TOKENS))
        };
        let languages = || LANGUAGES.iter().copied();
        languages()
            .find(by_extension)
            .or_else(|| {
                languages().filter(|each| each.lexicon.opens_cleanly(source.text())).find(by_tokens)
            })
            .or_else(|| languages().find(by_tokens))
            .unwrap_or(LANGUAGES[0])
    }

    pub fn analyse(&self, source: &Source) -> Analysis {
        self.analyse_with(source, Extras::ALL)
    }

    pub fn analyse_with(&self, source: &Source, extras: Extras) -> Analysis {
        stack::with_room(|| {
            let (tree, symbols, mut findings) = self.read(source, extras);
            let decisions = std::mem::take(&mut findings.decisions);
            let diagnostics = match findings.diagnostics.iter().any(Diagnostic::is_error) {
                true if extras.fixes => repair::errors(self, source, findings),
                true => {
                    let shown = findings.diagnostics.into_iter().take(MAX_SHOWN);
                    shown.map(Diagnostic::without_fix).collect()
                }
                false => findings.diagnostics,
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

    /// One pass of the front end.
    fn read(&self, source: &Source, extras: Extras) -> (Program, Vec<Symbol>, Findings) {
        let reporter = Reporter::default();
        let lexed = self.lexicon.scan(source.text(), &reporter);
        let mut context = Context::new(source, &lexed, reporter);
        context.wants_decisions = extras.decisions;
        let (tree, symbols) = (self.front_end)(&context);
        (tree, symbols, context.finish())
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

/// Every code that a front end or an engine can raise.
pub(crate) fn codes() -> impl Iterator<Item = &'static Code> {
    let own = LANGUAGES.iter().map(|language| language.catalog);
    catalog::SHARED.into_iter().chain(own).flatten().copied()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_codes_share_an_id() {
        let ids: BTreeSet<_> = codes().map(|code| code.id).collect();
        assert_eq!(ids.len(), codes().count());
    }

    #[test]
    fn every_fault_of_a_program_breaks_a_clause_somewhere() {
        for code in codes().filter(|code| code.is_about_the_program()) {
            let cited = LANGUAGES.iter().any(|language| language.clause_of(code).is_some());
            assert!(cited, "{} has no clause", code.id);
        }
    }
}
