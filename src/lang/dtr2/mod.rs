//! DTR²: strings, pointers and nested procedures, in one sequence of statements.

mod check;
mod clauses;
mod lexicon;
mod messages;
mod parse;
mod pointers;
mod repairs;
mod syntax;

use self::lexicon::LEXICON;
use super::Language;
use super::shared::parse::Tokens;

pub(crate) static LANGUAGE: Language = Language {
    id: "dtr2",
    title: "DTR²",
    extension: "dtr",
    lexicon: &LEXICON,
    header_comment: ("// ", ""),
    stack_machine: None,
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| {
        let is_doblock =
            tokens.iter().any(|token| token.is_any(&["endblock", "endif", "endwhile"]));
        tokens.first().is_some_and(|first| first.is_any(parse::STATEMENT_WORDS)) && !is_doblock
    },
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse::program(Tokens::new(context))),
    checker: |context| check::program(context, parse::program(Tokens::new(context))),
};
