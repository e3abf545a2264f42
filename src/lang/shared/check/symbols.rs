//! The symbol table: each declared name, and the scopes that are open.

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::ast::{ProcedureId, Type, VariableId};
use crate::source::Span;

/// A declared name.
#[derive(Clone, Debug)]
pub(crate) struct Symbol {
    pub name: String,
    /// The name in its first declaration.
    pub span: Span,
    pub meaning: Meaning,
    /// The procedure that it is declared in.
    pub owner: Option<ProcedureId>,
    /// How many inner scopes were open around it.
    pub depth: usize,
    /// Every other mention, a definition that follows a prototype included.
    pub uses: Vec<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Meaning {
    Variable(VariableId),
    Procedure(ProcedureId),
    Type(Type),
    /// Its declaration is erroneous, so nothing is said about its uses.
    Erroneous,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SymbolId(pub usize);

/// One table for all open scopes, so a look-up costs the same at any depth.
#[derive(Default)]
pub(super) struct Scopes<'source> {
    pub symbols: Vec<Symbol>,
    /// The hash is quick, and seeded at random so that no choice of names makes it slow.
    pub visible: IndexMap<&'source str, Visible, foldhash::fast::RandomState>,
    /// What each open inner scope has declared.
    pub open: Vec<Scope<'source>>,
    /// The undeclared names that have been reported, which is done once in each procedure.
    pub unknown: HashSet<(Option<ProcedureId>, String)>,
}

/// The declarations of one scope, which can be entered again later.
#[derive(Default)]
pub(crate) struct Scope<'source> {
    /// Each name, its symbol, and what it hides.
    pub(super) declared: Vec<(&'source str, SymbolId, Option<Visible>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Visible {
    pub symbol: SymbolId,
    pub depth: usize,
}

impl<'source> Scopes<'source> {
    pub fn bind(&mut self, name: &'source str, symbol: SymbolId) {
        let hidden = self.visible.insert(name, Visible { symbol, depth: self.open.len() });
        if let Some(scope) = self.open.last_mut() {
            scope.declared.push((name, symbol, hidden));
        }
    }
}
