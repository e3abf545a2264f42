//! From a tree to source text: what the five printers in `languages` share.

mod expression;

use std::collections::{BTreeSet, HashMap};

use super::tree::*;

/// How one language writes a tree. A construct that it lacks is never given to it.
pub(super) trait Syntax: Sync {
    fn program(&self, printer: &mut Printer);

    fn statement(&self, printer: &mut Printer, statement: &Statement);

    fn body(&self, printer: &mut Printer, body: &[Statement]) {
        body.iter().for_each(|statement| printer.statement(statement));
    }

    fn place(&self, printer: &mut Printer, place: &Place) -> String {
        printer.path(place)
    }

    fn call(&self, printer: &mut Printer, call: &Call) -> String {
        format!("P{}({})", call.procedure, printer.arguments(call))
    }

    /// Variables of one kind share a letter, and are numbered from 1.
    fn name(&self, letter: char, number: usize) -> String {
        format!("{letter}{number}")
    }

    /// Rewrites what could only be printed in a form that rests on a decision.
    fn make_portable(&self, _tree: &mut SourceTree) {}
}

/// A program's text, and what the text was seen to use.
pub(super) struct Printed {
    pub text: String,
    /// Those of its constructs. In a shrunk program these are the suspects.
    pub clauses: BTreeSet<&'static str>,
    pub decision_uses: DecisionUses,
}

pub(super) struct Printer<'tree> {
    pub tree: &'tree SourceTree,
    syntax: &'static dyn Syntax,
    pub names: Vec<String>,
    pub lines: Vec<String>,
    /// Declarations that the statements have turned out to need.
    pub helpers: BTreeSet<String>,
    /// The one being printed.
    pub procedure: ProcedureId,
    statement: Option<StatementId>,
    depth: usize,
    clauses: BTreeSet<&'static str>,
    decision_uses: DecisionUses,
}

pub(super) fn print(tree: &SourceTree, syntax: &'static dyn Syntax) -> Printed {
    let mut printer = Printer {
        tree,
        syntax,
        names: names(tree, syntax),
        lines: Vec::new(),
        helpers: BTreeSet::new(),
        procedure: MAIN,
        statement: None,
        depth: 0,
        clauses: BTreeSet::new(),
        decision_uses: BTreeSet::new(),
    };
    printer.raise_if(tree.declared().any(|id| tree[id].hides.is_some()), Question::Hiding);
    syntax.program(&mut printer);
    let Printer { lines, mut clauses, decision_uses, .. } = printer;
    if clauses.is_empty() {
        clauses.insert(tree.profile.general_clause);
    }
    Printed { text: lines.join("\n") + "\n", clauses, decision_uses }
}

/// Each name says what kind of variable it is. An undeclared one is `?`, which no language accepts.
fn names(tree: &SourceTree, syntax: &dyn Syntax) -> Vec<String> {
    let (mut names, mut counts) = (vec!["?".to_owned(); tree.variables.len()], HashMap::new());
    let mut fresh = |letter| {
        let count = counts.entry(letter).and_modify(|count| *count += 1).or_insert(1);
        syntax.name(letter, *count)
    };
    tree.structs.iter().flatten().for_each(|&field| names[field] = fresh('f'));
    for id in tree.declared() {
        let variable = &tree[id];
        let letter = match (variable.sizes.len(), variable.element) {
            _ if variable.constant => 'K',
            _ if variable.binding == Binding::Pointer => 'p',
            (1, _) => 'v',
            (2.., _) => 'm',
            (_, Type::Int) => 'n',
            (_, Type::Real) => 'x',
            (_, Type::Char) => 'c',
            (_, Type::Bool) => 'b',
            (_, Type::Text) => 's',
            (_, Type::Struct(_)) => 'r',
        };
        let hidden = variable.hides.filter(|global| tree.globals.contains(global));
        names[id] = hidden.map_or_else(|| fresh(letter), |global| names[global].clone());
    }
    names
}

impl<'tree> Printer<'tree> {
    pub fn line(&mut self, text: impl AsRef<str>) {
        self.lines.push(self.indent() + text.as_ref());
    }

    pub fn indent(&self) -> String {
        "  ".repeat(self.depth)
    }

    /// Adds to the last line.
    pub fn append(&mut self, text: &str) {
        self.lines.last_mut().into_iter().for_each(|last| last.push_str(text));
    }

    pub fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.depth += 1;
        print(self);
        self.depth -= 1;
    }

    /// Prints a body, indented by one more level.
    pub fn body(&mut self, body: &[Statement]) {
        self.indented(|printer| printer.syntax.body(printer, body));
    }

    pub fn statement(&mut self, statement: &Statement) {
        self.attributed_to(statement, |printer| printer.syntax.statement(printer, statement));
    }

    /// Attributes to `statement` the decisions that `print` notes.
    pub fn attributed_to<Made>(
        &mut self,
        statement: &Statement,
        print: impl FnOnce(&mut Self) -> Made,
    ) -> Made {
        let outer = self.statement.replace(statement.id);
        let made = print(self);
        self.statement = outer;
        made
    }

    /// Variables that can share a declaration, constants first and at most `most` together.
    pub fn groups(&self, variables: &[VariableId], most: usize) -> Vec<Vec<VariableId>> {
        let kind = |&id: &VariableId| (!self.tree[id].constant, self.tree[id].element);
        let mut sorted = variables.to_vec();
        sorted.sort_by_key(kind);
        let alike = sorted.chunk_by(|one, other| kind(one) == kind(other));
        alike.flat_map(|group| group.chunks(most)).map(<[_]>::to_vec).collect()
    }

    /// A variable's name and its sizes.
    pub fn declarator(&self, id: VariableId) -> String {
        let Variable { sizes, size_name, .. } = &self.tree[id];
        let sizes = sizes.iter().enumerate().map(|(dimension, size)| match size_name {
            Some(constant) if dimension == 0 => format!("[{}]", self.names[*constant]),
            _ => format!("[{size}]"),
        });
        self.names[id].clone() + &sizes.collect::<String>()
    }

    pub fn declarators(&self, variables: &[VariableId]) -> String {
        list(variables.iter().map(|&id| self.declarator(id)))
    }

    /// A procedure's locals. For main, in a language with no other place for them, the globals too.
    pub fn own_variables(&self, id: ProcedureId) -> Vec<VariableId> {
        let globals = self.tree.globals.iter().filter(|_| id == MAIN);
        globals.chain(&self.tree.procedures[id].locals).copied().collect()
    }

    pub fn cite(&mut self, clause: &'static str) {
        self.clauses.insert(clause);
    }

    pub fn rest_on_if(&mut self, it_does: bool, decision: &'static str) {
        self.decision_uses.extend(it_does.then_some((decision, self.statement)));
    }

    fn raise_if(&mut self, arises: bool, question: Question) {
        if let Some(decision) = (self.tree.profile.decision)(question) {
            self.rest_on_if(arises, decision);
        }
    }
}

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(items).join(", ")
}
