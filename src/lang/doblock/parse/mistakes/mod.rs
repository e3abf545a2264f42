//! Errors that name the cause: what a student who knows C is likely to have meant.
//!
//! Most of these are guards. A guard is a parser that takes nothing, and fails if it sees its
//! mistake. The fix that one raises is a suggestion, which is tried before it is shown.

mod blocks;
mod declarations;
mod headers;
mod operands;
mod statements;

pub(super) use self::{blocks::*, declarations::*, headers::*, operands::*, statements::*};
use crate::diagnostic::catalog::{REMOVE_IT, WRITE_INSTEAD};
use crate::diagnostic::{Diagnostic, Edit};
use crate::lang::Context;
use crate::lang::doblock::lexicon::LEXICON;
use crate::lang::doblock::messages::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::Tokens;

/// Reports a keyword in the wrong case. The rest of such a file is likely the same, so the
/// parse ends here, and the fix is for every word that is written like this one.
fn upper_case_keyword(context: &Context, found: &Token) -> bool {
    let keyword = |token: &Token| {
        let mut keywords = LEXICON.keywords.iter();
        keywords.find(|keyword| token.is_name() && keyword.eq_ignore_ascii_case(token.text))
    };
    let Some(meant) = keyword(found) else { return false };
    if !context.is_abandoned() {
        let has_lower_case = |token: &Token| token.text.contains(char::is_lowercase);
        let alike =
            context.lexed.tokens.iter().filter(|it| has_lower_case(it) == has_lower_case(found));
        let edits = alike.filter_map(|token| Some(Edit::new(token.span, *keyword(token)?)));
        let fault = UPPER_CASE_KEYWORD.at(found.span).with("name", found.text);
        context.abandon(fault.edits(edits).with("fix", meant).hint(&WRITE_INSTEAD));
    }
    true
}

fn trailing_comma(comma: &Token) -> Diagnostic {
    TRAILING_COMMA.at(comma.span).fix(comma.span, "").hint(&REMOVE_IT)
}

/// The edit that writes `with a, b` for the `(a, b)` at `input`, if its line closes it.
fn with_for_parentheses(input: Tokens) -> Option<Edit> {
    let inside = input.advance();
    let close = inside.skip_until(|next| next.peek().is(")") || next.peek().starts_line);
    let list = input.context.source.slice(inside.span_to(close));
    let text = if close.len() < inside.len() { format!(" with {list}") } else { String::new() };
    close
        .peek()
        .is(")")
        .then(|| Edit::new(input.previous().span.after().to(close.peek().span), text))
}

pub(in super::super) fn truth_value(name: &str) -> Option<&'static str> {
    [("true", "1"), ("false", "0")]
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(name))
        .map(|(_, number)| *number)
}

/// A name that goes on the line before it, and that no statement could start with.
fn is_loose_name(input: Tokens) -> bool {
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
