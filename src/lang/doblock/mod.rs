//! Do::Block, the language of the compilers course at UNEB.

mod check;
mod clauses;
mod decisions;
mod lexicon;
mod messages;
mod parse;
mod repairs;
pub(crate) mod syntax;

pub(crate) use messages::FORGOTTEN_ENDWHILE;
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
    opens_with: |tokens| {
        let declares = tokens
            .first()
            .is_some_and(|first| first.is_any(&["block", "const"]) || first.is_any(lexicon::TYPES));
        declares
            && tokens
                .windows(2)
                .any(|pair| pair[0].is("block") && (pair[1].is_name() || pair[1].is("main")))
    },
    repairs: &repairs::REPAIRS,
    parser: |context| drop(parse(context)),
    checker: |context| {
        let file = parse(context);
        if context.wants_decisions {
            decisions::record(context, &file);
        }
        let (program, symbols) = check::program(context, file);
        if context.wants_decisions {
            decisions::record_conversions(context, &program);
        }
        (program, symbols)
    },
};
