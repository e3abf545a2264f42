//! The order of a file's sections (2.1.prog, 3.1.5), and of a block's (3.1.3).

use std::collections::HashSet;

use super::mistakes;
use crate::diagnostic::catalog::DECLARED_HERE;
use crate::lang::Context;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::{
    Declaration, Definition, File, Header, Statement, StatementKind, Word,
};
use crate::lang::shared::parse::Tokens;
use crate::source::Span;

pub(super) enum Section<'source> {
    Global(Declaration<'source>),
    Prototype(Header<'source>),
    Definition(Definition<'source>),
}

/// The sections so far, and what they say about those to come.
#[derive(Default)]
pub(super) struct Outline<'source> {
    file: File<'source>,
    main: Option<Span>,
    with_parameters: HashSet<&'source str>,
}

impl<'source> Outline<'source> {
    /// A prototype and a definition start alike. Only a definition has an `endblock`.
    pub fn expects_prototype(&self, block: Tokens) -> bool {
        if block.ahead(1).is("main") {
            return false;
        }
        let next = block.advance().skip_until(|next| next.peek().is_any(&["block", "endblock"]));
        match self.main {
            None => !next.peek().is("endblock") || mistakes::lacks_main_header(block),
            Some(_) => !next.peek().is("endblock") && is_late_prototype(block),
        }
    }

    /// Whether the prototype of the block with this name has parameters.
    pub fn has_parameters(&self, name: Word) -> bool {
        self.with_parameters.contains(name.text)
    }

    /// Reports a definition that is out of place, before anything in its body is.
    pub fn check_place(&self, context: &Context, header: &Header) {
        match (self.main, header.name.is("main")) {
            (Some(first), true) => {
                context.report(SECOND_MAIN.at(header.span).label(first, &DECLARED_HERE))
            }
            (None, false) => mistakes::definition_before_main(context, header),
            _ => {}
        }
    }

    /// Adds the section that starts at `start`, and reports it if it is out of place.
    pub fn add(&mut self, start: Tokens, section: Option<Section<'source>>) {
        let (context, file) = (start.context, &mut self.file);
        match section {
            Some(Section::Global(declaration)) => {
                let follows_a_block = !file.prototypes.is_empty() || !file.definitions.is_empty();
                if follows_a_block && !context.is_unbalanced() {
                    context.report(LATE_GLOBAL.at(declaration.span).hint(&GLOBALS_FIRST));
                }
                file.globals.push(declaration);
            }
            Some(Section::Prototype(header)) => {
                let name = header.name.text;
                if self.main.is_some() {
                    let error = LATE_PROTOTYPE.at(header.span).with("name", name);
                    context.report(error.hint(&PROTOTYPES_FIRST));
                }
                self.with_parameters.extend((!header.parameters.is_empty()).then_some(name));
                file.prototypes.push(header);
            }
            Some(Section::Definition(definition)) => {
                let header = &definition.header;
                self.main = self.main.or(header.name.is("main").then_some(header.span));
                file.definitions.push(definition);
            }
            None => {}
        }
    }

    pub fn finish(self, end: Tokens) -> File<'source> {
        if self.main.is_none() && !end.context.has_syntax_errors() {
            end.context.report(NO_MAIN.at(end.previous().span).hint(&ADD_MAIN));
        }
        self.file
    }
}

/// Whether a `block` after `main` is a prototype, and not a definition without its `endblock`.
fn is_late_prototype(input: Tokens) -> bool {
    let rest = mistakes::past_prototype(input);
    let is_defined_next = rest.ahead(1).text == input.ahead(1).text;
    (rest.peek().is("block") || rest.peek().is_end())
        && (input.ahead(2).is("with") || is_defined_next)
}

/// Moves the declarations that came too late to `locals`, so that their names are known.
pub(super) fn hoist_declarations<'source>(
    context: &Context,
    statements: &mut [Statement<'source>],
    locals: &mut Vec<Declaration<'source>>,
) {
    if !context.has_syntax_errors() {
        return;
    }
    for statement in statements {
        match &mut statement.kind {
            StatementKind::Invalid(declaration) => locals.extend(declaration.take()),
            StatementKind::Do { body, .. } => {
                hoist_declarations(context, std::slice::from_mut(body), locals)
            }
            StatementKind::While { body, .. } => hoist_declarations(context, body, locals),
            StatementKind::If(branches) => branches
                .iter_mut()
                .for_each(|branch| hoist_declarations(context, &mut branch.body, locals)),
            _ => {}
        }
    }
}
