//! What the guards of several productions share.
//!
//! A guard is a parser that takes nothing, and fails if it sees its mistake. Each production has
//! its guards in a `mistakes` module beside it. A fix that one suggests is tried before it is shown.

use crate::diagnostic::catalog::*;
use crate::diagnostic::{Diagnostic, Edit};
use crate::lang::Context;
use crate::lang::doblock::lexicon::{LEXICON, TYPES};
use crate::lang::doblock::messages::*;
use crate::lang::shared::edits::removal;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::Tokens;

/// The most tokens of a list, and the most prototypes, that a guard looks through.
const MAX_LIST: usize = 200;

/// Reports a keyword in the wrong case. The rest of such a file is likely the same, so the
/// parse ends here, and the fix is for every word that is written like this one.
pub(super) fn upper_case_keyword(context: &Context, found: &Token) -> bool {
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
        let error = UPPER_CASE_KEYWORD.at(found.span).with("name", found.text);
        context.abandon(error.edits(edits).with("fix", meant).hint(&WRITE_INSTEAD));
    }
    true
}

pub(super) fn trailing_comma(comma: &Token) -> Diagnostic {
    TRAILING_COMMA.at(comma.span).fix(comma.span, "").hint(&REMOVE_IT)
}

/// The edit that writes `with a, b` for the `(a, b)` at `input`, if its line closes it.
pub(super) fn with_for_parentheses(input: Tokens) -> Option<Edit> {
    let inside = input.advance();
    let close = inside.skip_until(|next| next.peek().is(")") || next.peek().starts_line);
    let list = input.context.source.slice(inside.span_to(close));
    let text = if close.len() < inside.len() { format!(" with {list}") } else { String::new() };
    close
        .peek()
        .is(")")
        .then(|| Edit::new(input.previous().span.after().to(close.peek().span), text))
}

/// A name that goes on the line before it, and that no statement could start with.
pub(super) fn is_stray_name(input: Tokens) -> bool {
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

/// Whether a line starts with `++` or `--`.
pub(super) fn starts_with_step(first: &Token, second: &Token) -> bool {
    first.starts_line
        && first.is_any(&["+", "-"])
        && second.is(first.text)
        && first.span.end == second.span.start
}

/// The `{` or `}` at `input`. The fix of a file's first takes out all that group statements.
pub(super) fn braces(input: Tokens) -> Diagnostic {
    let error = BRACES.at(input.peek().span).hint(&USE_END_WORDS);
    if input.context.has_reported(&BRACES) {
        error
    } else {
        error.edits(without_braces(input.context))
    }
}

/// The edits that write closing words for the braces of each block, `if` and `while`. There are
/// none if other braces group statements, since a `do` takes only one and always tests first.
pub(super) fn without_braces(context: &Context) -> Vec<Edit> {
    let mut edits = Vec::new();
    // The keyword that a brace would now belong to, and the closing word of each open one.
    let (mut keyword, mut open) = ("", Vec::new());
    for (position, token) in context.lexed.tokens.iter().enumerate() {
        let next = context.lexed.get(position + 1);
        if token.is("{") {
            let closer = match keyword {
                // The braces of an initialiser stay.
                _ if context.lexed.get(position.saturating_sub(1)).is("=")
                    || open.last() == Some(&None) =>
                {
                    None
                }
                "block" | "main" => Some("endblock"),
                "if" | "elseif" | "else" => Some("endif"),
                "while" => Some("endwhile"),
                _ => return Vec::new(),
            };
            edits.extend(closer.map(|_| removal(context.source, token.span)));
            open.push(closer);
            keyword = "";
        } else if token.is("}") {
            edits.extend(open.pop().flatten().map(|closer| {
                match next.is_any(&["else", "elseif", closer]) {
                    true => removal(context.source, token.span),
                    false => Edit::new(token.span, closer),
                }
            }));
        } else if token.is_keyword() && !token.is("with") && !token.is_any(TYPES) {
            keyword = token.text;
        }
    }
    edits
}

/// A `&` in the list of a call or a definition that `input` is in. To remove it is the fix only if
/// the prototype passes that parameter by reference all the same.
pub(super) fn misplaced_ampersand(input: Tokens, ampersand: &Token) -> Diagnostic {
    let (context, error) = (input.context, MISPLACED_AMPERSAND.at(ampersand.span));
    let tokens = &context.lexed.tokens;
    let before = tokens[..context.lexed.index_at(ampersand.span.start)].iter().rev();
    let line: Vec<_> =
        before.take_while(|token| token.line == ampersand.line).take(MAX_LIST).collect();
    let is_reference = || {
        let with = line.iter().position(|token| token.is("with"))?;
        let (name, nth) =
            (line.get(with + 1)?, line[..with].iter().filter(|it| it.is(",")).count());
        let starts =
            context.occurrences("block").iter().map(|it| context.lexed.index_at(it.span.start));
        let prototype =
            starts.take(MAX_LIST).find(|&block| context.lexed.get(block + 1).is(name.text))?;
        let parameters = tokens.get(prototype + 2..)?.split(|it| it.starts_line).next()?;
        let parameter = parameters.split(|token| token.is(",")).nth(nth)?;
        Some(parameter.iter().any(|token| token.is_any(&["&", "["])))
    };
    match is_reference() {
        Some(false) => error.hint(&MARK_IN_PROTOTYPE),
        _ => error.fix(ampersand.span, "").hint(&REMOVE_IT),
    }
}
