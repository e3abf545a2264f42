//! Errors that name the cause: what a student who knows C is likely to have meant.

mod commands;
mod declarations;
mod operands;

pub(super) use self::{commands::*, declarations::*, operands::*};
use crate::lang::Context;
use crate::lang::doblock::lexicon::LEXICON;
use crate::lang::doblock::messages::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::Tokens;

/// Reports a keyword in the wrong case. The rest of such a file is likely the same, so
/// the parse ends here.
pub(super) fn upper_case_keyword(context: &Context, found: &Token) -> bool {
    let keyword = LEXICON
        .keywords
        .iter()
        .find(|keyword| found.is_name() && keyword.eq_ignore_ascii_case(found.text));
    if let Some(keyword) = keyword {
        context
            .abandon(UPPER_CASE_KEYWORD.at(found.span).with("name", found.text).rewrite(*keyword));
    }
    keyword.is_some()
}

pub(in super::super) fn truth_value(name: &str) -> Option<&'static str> {
    [("true", "1"), ("false", "0")]
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(name))
        .map(|(_, number)| *number)
}

/// A name that goes on the line before it, and that no command could start with.
pub(super) fn is_loose_name(input: Tokens) -> bool {
    let name = input.peek();
    name.is_name() && !name.starts_line && !input.ahead(1).is_any(&["=", "[", "+", "-", "*", "/"])
}

/// Source text as a message quotes it: without its line ends, and so without its comments.
pub(super) fn on_one_line(text: &str) -> String {
    let mut lines = text.lines().map(str::trim);
    let last = lines.next_back();
    let code = lines.map(|line| line.split_once("//").map_or(line, |(code, _)| code.trim_end()));
    code.chain(last).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}
