//! A document seen token by token, with what each name stands for, even where it does not parse.

use std::collections::HashMap;

use super::document::{Document, Snapshot};
use super::notation::{Notation, Parameters};
use super::structure::Structure;
use crate::ast::{ProcedureId, Program, Type, VariableId};
use crate::diagnostic::Reporter;
use crate::lang::shared::lex::Token;
use crate::lang::{Meaning, Symbol};
use crate::source::Span;

const EVERYWHERE: Span = Span { start: 0, end: u32::MAX };

pub(super) struct View<'source> {
    pub snapshot: &'source Snapshot,
    pub tree: &'source Program,
    pub notation: &'static Notation,
    pub tokens: &'source [Token<'source>],
    pub structure: Structure,
    /// In declared order, with the fields last.
    pub entities: Vec<Entity<'source>>,
    comments: &'source [Span],
    /// The entities of each name, the fields aside.
    by_name: HashMap<&'source str, Vec<usize>>,
    /// The entity of each token that is certain to name one.
    resolved: HashMap<usize, usize>,
}

/// Something that has been declared. Places in the text are given as indexes of tokens.
pub(super) struct Entity<'source> {
    pub name: &'source str,
    pub kind: Kind<'source>,
    pub owner: Option<ProcedureId>,
    pub declaration: usize,
    /// Differs from the declaration where that is a prototype.
    pub definition: usize,
    pub scope: Span,
}

#[derive(Clone, Copy)]
pub(super) enum Kind<'source> {
    Variable(VariableId),
    Procedure,
    Type(&'source Type),
    /// With the name of its struct.
    Field(&'source str, &'source Type),
    /// Its declaration has an error.
    Erroneous,
}

impl Document {
    pub fn view<Output>(&self, work: impl FnOnce(&View) -> Output) -> Output {
        View::of(&self.snapshot, work)
    }
}

impl<'source> View<'source> {
    pub fn of<Output>(snapshot: &Snapshot, work: impl FnOnce(&View) -> Output) -> Output {
        let lexed = snapshot.language.lexicon.scan(snapshot.source.text(), &Reporter::default());
        let notation = Notation::of(snapshot.language);
        let mut view = View {
            snapshot,
            tree: &snapshot.analysis.tree,
            notation,
            tokens: &lexed.tokens,
            structure: Structure::new(&lexed.tokens, notation),
            entities: Vec::new(),
            comments: &lexed.comments,
            by_name: HashMap::new(),
            resolved: HashMap::new(),
        };
        snapshot.analysis.symbols.iter().for_each(|symbol| view.add_symbol(symbol));
        view.add_fields();
        work(&view)
    }

    /// The name that the cursor is in or just after, and what it stands for.
    pub fn entity_at(&self, offset: u32) -> Option<(Span, &Entity<'source>)> {
        let first = self.tokens.partition_point(|token| token.span.end < offset);
        (first..self.tokens.len())
            .take_while(|&index| self.tokens[index].span.start <= offset)
            .find_map(|index| Some((self.tokens[index].span, self.entity_of(index)?)))
    }

    /// The checker never sees a statement that did not parse, so there scope alone decides.
    pub fn entity_of(&self, index: usize) -> Option<&Entity<'source>> {
        let token = self.tokens.get(index).filter(|token| token.is_name())?;
        match self.resolved.get(&index) {
            Some(&entity) => Some(&self.entities[entity]),
            None if self.is_field(index) || self.snapshot.analysis.program().is_some() => None,
            None => self.look_up(token.text, token.span.start),
        }
    }

    /// Whether only scope says what a name stands for.
    pub fn is_guessed(&self, index: usize) -> bool {
        !self.resolved.contains_key(&index)
    }

    /// In source order, the declaration included.
    pub fn mentions(&self, entity: &Entity) -> impl Iterator<Item = usize> {
        (0..self.tokens.len()).filter(|&index| {
            self.tokens[index].text == entity.name
                && self.entity_of(index).is_some_and(|its| its.declaration == entity.declaration)
        })
    }

    /// What a name would stand for at `offset`.
    pub fn look_up(&self, name: &str, offset: u32) -> Option<&Entity<'source>> {
        let candidates = self.by_name.get(name)?.iter().map(|&entity| &self.entities[entity]);
        // Backwards, so that the first of two in one scope is the one kept.
        let visible = candidates.rev().filter(|entity| self.is_in_scope(entity, offset));
        visible.max_by_key(|entity| entity.scope.start)
    }

    /// It may still be hidden by another of its name.
    pub fn is_in_scope(&self, entity: &Entity, offset: u32) -> bool {
        let is_known = self.tokens[entity.declaration].span.start <= offset
            || (self.notation.calls_ahead && matches!(entity.kind, Kind::Procedure));
        is_known && (entity.scope.start..=entity.scope.end).contains(&offset)
    }

    /// The name of the struct whose field would be named at `index`, as in `path.stops[0].`
    pub fn record_before(&self, index: usize) -> Option<&'source str> {
        let mut last = index.checked_sub(2).filter(|_| self.is_field(index))?;
        while self.tokens[last].is("]") {
            last = self.structure.partners.get(&last)?.checked_sub(1)?;
        }
        match self.type_of(self.entity_of(last)?)?.innermost() {
            Type::Record(record) => Some(&record.name),
            _ => None,
        }
    }

    /// Whether a name at `index` follows the dot that selects a field.
    pub fn is_field(&self, index: usize) -> bool {
        !self.snapshot.language.lexicon.has_full_stop
            && self.tokens[..index].last().is_some_and(|previous| previous.is("."))
    }

    /// That of a variable, a constant or a field.
    pub fn type_of(&self, entity: &Entity<'source>) -> Option<&'source Type> {
        match entity.kind {
            Kind::Variable(variable) => Some(&self.tree[variable].type_),
            Kind::Field(_, type_) => Some(type_),
            _ => None,
        }
    }

    /// Whether a procedure has only a prototype so far. Those come before main.
    pub fn lacks_definition(&self, procedure: &Entity) -> bool {
        let main = self.tree.procedures.get(self.tree.main.index());
        let main = main.filter(|main| main.name == "main" && main.span != Span::default());
        self.notation.parameters == Parameters::AfterWith
            && procedure.definition == procedure.declaration
            && main.is_none_or(|main| self.tokens[procedure.definition].span < main.span)
    }

    /// The first token of the header that declares a procedure or a struct.
    pub fn header_start(&self, name: usize) -> usize {
        let is_opener = |&index: &usize| self.tokens[index].is_any(self.notation.header_words);
        (name.saturating_sub(2)..name).rfind(is_opener).unwrap_or(name)
    }

    /// The tokens that start before the cursor.
    pub fn before(&self, offset: u32) -> &'source [Token<'source>] {
        &self.tokens[..self.tokens.partition_point(|token| token.span.start < offset)]
    }

    /// The token that is exactly this text.
    pub fn index_of(&self, span: Span) -> Option<usize> {
        self.tokens.binary_search_by_key(&span, |token| token.span).ok()
    }

    pub fn is_in_comment(&self, offset: u32) -> bool {
        self.comments.iter().any(|comment| comment.start < offset && offset <= comment.end)
    }

    fn add_symbol(&mut self, symbol: &'source Symbol) {
        // A name that the front end supplied, to repair the text, is not in the text.
        let Some(declaration) = self.index_of(symbol.span) else { return };
        let has_header = || {
            let opener = &self.tokens[self.header_start(declaration)];
            self.structure.scope_headed_by(declaration).is_some()
                && opener.is_any(self.notation.header_words)
                && !opener.is("struct")
        };
        let (kind, definition) = match &symbol.meaning {
            Meaning::Variable(variable) => (Kind::Variable(*variable), None),
            Meaning::Procedure(id) => (Kind::Procedure, self.index_of(self.tree[*id].span)),
            Meaning::Type(type_) => (Kind::Type(type_), None),
            Meaning::Erroneous if has_header() => (Kind::Procedure, None),
            Meaning::Erroneous => (Kind::Erroneous, None),
        };
        let entity = self.entities.len();
        self.entities.push(Entity {
            name: &symbol.name,
            kind,
            owner: symbol.owner,
            declaration,
            definition: definition.unwrap_or(declaration),
            scope: symbol.owner.and(self.structure.scope_after(declaration)).unwrap_or(EVERYWHERE),
        });
        self.by_name.entry(&symbol.name).or_default().push(entity);
        let uses: Vec<_> = symbol.uses.iter().filter_map(|&span| self.index_of(span)).collect();
        self.resolved.extend(uses.into_iter().chain([declaration]).map(|index| (index, entity)));
    }

    /// The checker keeps no symbols for fields, so they are found from the types.
    fn add_fields(&mut self) {
        let mut fields = HashMap::new();
        for entity in 0..self.entities.len() {
            let Entity { kind, declaration, .. } = self.entities[entity];
            let Kind::Type(Type::Record(record)) = kind else { continue };
            let Some(scope) = self.structure.scope_headed_by(declaration) else { continue };
            for index in declaration + 1..self.before(scope.end).len() {
                let name = self.tokens[index].text;
                let position = record.position_of(name).filter(|_| self.is_guessed(index));
                let Some(position) = position else { continue };
                let field = *fields.entry((record.name.as_str(), name)).or_insert_with(|| {
                    let kind = Kind::Field(&record.name, &record.fields[position].type_);
                    let (owner, declaration, definition) = (None, index, index);
                    self.entities.push(Entity {
                        name,
                        kind,
                        owner,
                        declaration,
                        definition,
                        scope,
                    });
                    self.entities.len() - 1
                });
                self.resolved.insert(index, field);
            }
        }
        if fields.is_empty() {
            return;
        }
        for (index, token) in self.tokens.iter().enumerate() {
            let record = self.record_before(index);
            let field = record.and_then(|record| fields.get(&(record, token.text)));
            self.resolved.extend(field.map(|&field| (index, field)));
        }
    }
}

/// Tokens as they are written, with one space for any white space or comment between two.
pub(super) fn written(tokens: &[Token]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if index > 0 && tokens[index - 1].span.end < token.span.start {
            text.push(' ');
        }
        text += token.text;
    }
    text
}
