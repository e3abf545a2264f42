//! Opens scopes, declares names in them, and resolves each use of a name.

use super::Checker;
use super::symbols::{Meaning, Scope, Symbol, SymbolId};
use crate::ast::{ProcedureId, VariableId};
use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Phrase};
use crate::lang::shared::lex::Token;
use crate::source::Span;

impl<'source> Checker<'source> {
    /// Runs `work` in a new inner scope.
    pub fn scoped<Output>(&mut self, work: impl FnOnce(&mut Self) -> Output) -> Output {
        self.scoped_from(Scope::default(), work).0
    }

    /// Runs `work` in an inner scope that starts as `earlier` ended, and gives that scope back.
    pub(super) fn scoped_from<Output>(
        &mut self,
        earlier: Scope<'source>,
        work: impl FnOnce(&mut Self) -> Output,
    ) -> (Output, Scope<'source>) {
        self.scopes.open.push(Scope::default());
        for (name, symbol, _) in earlier.declared {
            self.scopes.bind(name, symbol);
        }
        let output = work(self);
        let scope = self.scopes.open.pop().unwrap_or_default();
        for &(name, _, hidden) in scope.declared.iter().rev() {
            match hidden {
                Some(hidden) => self.scopes.visible.insert(name, hidden),
                None => self.scopes.visible.swap_remove(name),
            };
        }
        (output, scope)
    }

    /// Declares a name in the innermost scope, where it must be new.
    pub fn declare(&mut self, name: &'source Token<'source>, meaning: Meaning) {
        let earlier = self.scopes.visible.get(name.text).copied();
        if let Some(earlier) = earlier.filter(|earlier| earlier.depth == self.scopes.open.len()) {
            let earlier = &self.scopes.symbols[earlier.symbol.0];
            self.report(redeclared(name, earlier.span));
            if std::mem::discriminant(&earlier.meaning) != std::mem::discriminant(&meaning) {
                self.add_symbol(name, Meaning::Erroneous);
            }
            return;
        }
        self.add_symbol(name, meaning);
    }

    /// Declares a name that may hide no other.
    pub fn declare_unique(&mut self, name: &'source Token<'source>, meaning: Meaning) {
        match self.find(name.text) {
            Some(earlier) => {
                self.report(redeclared(name, earlier.span));
                self.add_symbol(name, Meaning::Erroneous);
            }
            None => self.add_symbol(name, meaning),
        }
    }

    fn add_symbol(&mut self, name: &'source Token<'source>, meaning: Meaning) {
        if name.is_placeholder() {
            return;
        }
        let id = SymbolId(self.scopes.symbols.len());
        let (owner, depth, uses) = (self.procedure, self.scopes.open.len(), Vec::new());
        self.scopes.symbols.push(Symbol {
            name: name.text.to_owned(),
            span: name.span,
            meaning,
            owner,
            depth,
            uses,
        });
        self.scopes.bind(name.text, id);
    }

    /// The symbol that a name stands for here. This is not a use of it.
    pub fn find(&self, name: &str) -> Option<&Symbol> {
        self.scopes.visible.get(name).map(|visible| &self.scopes.symbols[visible.symbol.0])
    }

    /// How many inner scopes are open.
    pub fn scope_depth(&self) -> usize {
        self.scopes.open.len()
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.scopes.symbols
    }

    /// What a name means where it is used. Never gives `Meaning::Erroneous`.
    pub fn resolve(&mut self, name: &Token) -> Option<Meaning> {
        self.resolve_or(name, |checker| {
            let undeclared = || undeclared(name).hint(&DECLARE_IT);
            checker.rules.foreign_name(name).unwrap_or_else(undeclared)
        })
    }

    /// Like [`Self::resolve`], with the error to give if nothing declares the name.
    pub fn resolve_or(
        &mut self,
        name: &Token,
        error: impl FnOnce(&Self) -> Diagnostic,
    ) -> Option<Meaning> {
        let Some(visible) = self.scopes.visible.get(name.text) else {
            self.context.note_unknown(name);
            let is_excused = name.is_placeholder()
                || self.context.was_skipped(name.text)
                || self.context.has_error_on_line(name.line as usize);
            if !is_excused && self.scopes.unknown.insert((self.procedure, name.text.to_owned())) {
                self.report(error(self));
            }
            return None;
        };
        let symbol = &mut self.scopes.symbols[visible.symbol.0];
        symbol.uses.push(name.span);
        self.has_captures |= matches!(symbol.meaning, Meaning::Variable(_))
            && symbol.owner.is_some_and(|owner| Some(owner) != self.procedure);
        Some(symbol.meaning.clone()).filter(|meaning| *meaning != Meaning::Erroneous)
    }

    pub fn resolve_variable(&mut self, name: &Token) -> Option<VariableId> {
        match self.resolve(name)? {
            Meaning::Variable(variable) => Some(variable),
            other => self.reject(self.misused(NOT_A_VARIABLE.at(name.span), name, &other)),
        }
    }

    pub fn resolve_procedure(&mut self, name: &Token) -> Option<ProcedureId> {
        match self.resolve(name)? {
            Meaning::Procedure(procedure) => Some(procedure),
            other => self.reject(self.misused(NOT_CALLABLE.at(name.span), name, &other)),
        }
    }

    /// Completes an error about a name that stands for the wrong kind of thing.
    pub fn misused(&self, error: Diagnostic, name: &Token, meaning: &Meaning) -> Diagnostic {
        let kind: &'static Phrase = match meaning {
            Meaning::Variable(variable) if self.program[*variable].constant => &A_CONSTANT,
            Meaning::Variable(_) | Meaning::Erroneous => &A_VARIABLE,
            Meaning::Procedure(_) => self.rules.procedure_kind(),
            Meaning::Type(_) => &A_TYPE,
        };
        let declared = self.find(name.text).map_or(name.span, |symbol| symbol.span);
        error.with("name", name.text).with("kind", kind).label(declared, &DECLARED_HERE)
    }
}

pub(crate) fn undeclared(name: &Token) -> Diagnostic {
    UNDECLARED.at(name.span).with("name", name.text)
}

pub(crate) fn redeclared(name: &Token, earlier: Span) -> Diagnostic {
    let error = REDECLARED.at(name.span).with("name", name.text);
    error.label(earlier, &DECLARED_HERE).hint(&CHOOSE_ANOTHER_NAME)
}
