//! Do::Block, the language of the compilers course at UNEB.

mod check;
mod clauses;
mod lexicon;
mod messages;
mod parse;
mod reliance;
pub(crate) mod syntax;

pub(crate) use parse::file as parse;

use super::{Language, StackMachine};

pub(crate) static LANGUAGE: Language = Language {
    id: "doblock",
    title: "Do::Block",
    extension: "dbk",
    lexicon: &lexicon::LEXICON,
    header_comment: ("// ", ""),
    stack_machine: Some(StackMachine::Mp),
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| match tokens {
        [first, second, ..] if first.is("const") => second.is_any(lexicon::TYPES),
        [first, second, ..] => first.is("block") && (second.is_name() || second.is("main")),
        _ => false,
    },
    front_end: |context| {
        let file = parse(context);
        reliance::record(context, &file);
        check::program(context, &file)
    },
};
