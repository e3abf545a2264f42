//! Blocky, from a compilers course at UFSC: nested functions, and streams for input and output.

mod check;
mod clauses;
mod lexicon;
mod messages;
mod parse;
mod repairs;
mod syntax;

use self::lexicon::LEXICON;
use super::Language;
use super::shared::parse::Tokens;
use super::shared::percent::warn_of_remainders;

pub(crate) static LANGUAGE: Language = Language {
    id: "blocky",
    title: "Blocky",
    extension: "blocky",
    lexicon: &LEXICON,
    header_comment: ("% ", ""),
    stack_machine: None,
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| matches!(tokens, [first, second, ..] if first.is("void") && second.is("main")),
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse::program(Tokens::new(context))),
    checker: |context| {
        warn_of_remainders(context, &LEXICON);
        check::program(context, parse::program(Tokens::new(context)))
    },
};
