//! What indentation says about a closer or a brace that is missing.
//!
//! The parser finds such a mistake late, and blames the outermost opener.

use crate::lang::shared::lex::{Lexed, Token};

/// Words that go on with a construct from its own column.
const CONTINUATIONS: &[&str] = &["else", "elseif", "begin", "then", "{"];
/// Words after which a line holds no more than the head of a construct.
const HEAD_ENDS: &[&str] = &[")", "then", "do", "begin", "{", "inicio"];

/// An opener whose indented lines end without its closer.
pub(super) struct Unclosed {
    /// Both are positions in the list of tokens.
    pub opener: usize,
    pub ends_before: usize,
    pub closer: &'static str,
}

struct Open {
    position: usize,
    closer: &'static str,
    /// Of its line.
    indentation: u16,
}

/// Those that end by the token at `last`, in the order that they end.
pub(super) fn unclosed(
    lexed: &Lexed,
    last: usize,
    pairs: &[(&str, &'static str)],
) -> Vec<Unclosed> {
    let (mut found, mut open, mut indentation) = (Vec::new(), Vec::<Open>::new(), 0);
    for position in 0..=last {
        let (token, previous) = (lexed.get(position), lexed.get(position.saturating_sub(1)));
        let closes = |inner: &Open| {
            let words = inner.closer.trim_end_matches('.').split(' ');
            words.zip(position..).all(|(word, position)| lexed.get(position).is(word))
        };
        if token.starts_line {
            indentation = token.column;
            let has_ended = |inner: &mut Open| {
                let goes_on = closes(inner) || token.is_any(CONTINUATIONS);
                inner.indentation > indentation || (inner.indentation == indentation && !goes_on)
            };
            while let Some(Open { position: opener, closer, .. }) = open.pop_if(has_ended) {
                let is_empty =
                    previous.line == lexed.get(opener).line && previous.is_any(HEAD_ENDS);
                found.extend((!is_empty).then_some(Unclosed {
                    opener,
                    ends_before: position,
                    closer,
                }));
            }
        }
        if open.pop_if(|inner| closes(inner)).is_none() && !previous.is("end") {
            let pair = pairs.iter().find(|(opener, _)| token.is(opener));
            open.extend(pair.map(|&(_, closer)| Open { position, closer, indentation }));
        }
    }
    found
}

/// Where a `{` would explain an indented line that comes before the token at `last`.
pub(super) fn unopened(tokens: &[Token], last: usize) -> Vec<usize> {
    let starts: Vec<_> = (0..last).filter(|&position| tokens[position].starts_line).collect();
    let indented = starts.windows(2).filter(|pair| tokens[pair[1]].column > tokens[pair[0]].column);
    // After a whole statement the indentation lines up with a brace that starts the line.
    let places = indented.filter_map(|pair| match tokens[pair[1] - 1].text {
        "{" => None,
        ";" | "," => Some(pair[0]),
        _ => Some(pair[1]),
    });
    places.collect()
}
