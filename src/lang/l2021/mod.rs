//! Linguagem 2021.1, from the compilers course at UNIVALI. Its clauses `#1` to `#50` are
//! the specification's semantic actions.

mod check;
mod clauses;
mod expressions;
mod lexicon;
mod messages;
mod parse;
mod repairs;
mod syntax;

use self::lexicon::{LEXICON, warn_of_forbidden_names};
use super::shared::parse::Tokens;
use super::{Language, StackMachine};

pub(crate) static LANGUAGE: Language = Language {
    id: "l2021",
    title: "Linguagem 2021.1",
    extension: "l21",
    lexicon: &LEXICON,
    header_comment: ("// ", ""),
    stack_machine: Some(StackMachine::Listing),
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| matches!(tokens, [first, second, ..] if first.is(":-") || (first.is("program") && second.is("{"))),
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse::program(Tokens::new(context))),
    checker: |context| {
        warn_of_forbidden_names(context);
        check::program(context, parse::program(Tokens::new(context)))
    },
};
