//! The language of PCS2056, a compilers course at USP: functions, structs and arrays as values.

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
    id: "pcs",
    title: "PCS2056",
    extension: "pcs",
    lexicon: &LEXICON,
    header_comment: ("% ", " %"),
    stack_machine: None,
    catalog: messages::CATALOG,
    clauses: clauses::CLAUSES,
    opens_with: |tokens| {
        let count = |text| tokens.iter().filter(|token| token.is(text)).count();
        let declares = tokens.first().is_some_and(|first| {
            first.is_any(parse::ITEM_KEYWORDS) || first.is_any(lexicon::TYPES)
        });
        // A long list of globals may hide every `begin` from view.
        declares && (count("begin") > 0 || count(";") > 100)
    },
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse::program(Tokens::new(context))),
    checker: |context| {
        warn_of_remainders(context, &LEXICON);
        check::program(context, parse::program(Tokens::new(context)))
    },
};
