//! What indentation says about openers and closers.
//!
//! The parser finds a missing closer late, and cannot tell where it belongs. The layout can, if
//! the body is indented or is on the opener's line. Where it is neither, nothing is said.

use crate::lang::shared::lex::{Lexed, Token};

type Pairs = [(&'static str, &'static str)];

/// Words that go on with a construct from its own column.
const CONTINUATIONS: &[&str] = &["else", "elseif", "begin", "then", "{"];
/// Words after which a body starts. So it does after a condition in parentheses.
const HEAD_ENDS: &[&str] = &["then", "do", "else", "begin", "{", "inicio", "repeat"];
/// The most tokens in a condition.
const MAX_CONDITION: usize = 200;

/// An opener whose body ends without its closer.
#[derive(Clone, Copy)]
pub(super) struct Unclosed {
    /// Both are positions in the list of tokens.
    pub opener: usize,
    pub ends_before: usize,
    pub closer: &'static str,
}

pub(super) struct Open {
    pub position: usize,
    pub closer: &'static str,
    /// Of its line.
    pub indentation: u16,
}

impl Open {
    fn at(lexed: &Lexed, position: usize, indentation: u16, pairs: &Pairs) -> Option<Self> {
        let &(_, closer) = pairs.iter().find(|(opener, _)| lexed.get(position).is(opener))?;
        let is_in_closer = position > 0 && lexed.get(position - 1).is("end");
        (!is_in_closer).then_some(Self { position, closer, indentation })
    }

    fn is_closed_at(&self, lexed: &Lexed, position: usize) -> bool {
        self.closer.split(' ').zip(position..).all(|(word, position)| lexed.get(position).is(word))
    }
}

/// In the order that they end.
pub(super) fn unclosed(lexed: &Lexed, pairs: &Pairs) -> Vec<Unclosed> {
    let (mut found, mut open) = (Vec::new(), Vec::<Open>::new());
    // Where the last line starts, and the last one before it that starts with no closer.
    let (mut line, mut line_before) = (0, 0);
    for position in 0..=lexed.tokens.len() {
        let token = lexed.get(position);
        if token.starts_line {
            let has_ended = |inner: &mut Open| {
                let goes_on = inner.is_closed_at(lexed, position) || token.is_any(CONTINUATIONS);
                inner.indentation > token.column || (inner.indentation == token.column && !goes_on)
            };
            while let Some(inner) = open.pop_if(has_ended) {
                // The last line may be the closer of an `else if`, in the opener's own column.
                let closes = || {
                    inner.is_closed_at(lexed, line)
                        && lexed.get(line_before).column > inner.indentation
                };
                let is_indented = lexed.get(line).column > inner.indentation
                    || (line > inner.position && closes());
                if !starts_body(lexed, position)
                    && (is_indented || is_one_line_body(lexed, line..position, pairs))
                {
                    let Open { position: opener, closer, .. } = inner;
                    found.push(Unclosed { opener, ends_before: position, closer });
                }
            }
            if !pairs
                .iter()
                .any(|(_, closer)| closer.split(' ').next() == Some(lexed.get(line).text))
            {
                line_before = line;
            }
            line = position;
        }
        if open.pop_if(|inner| inner.is_closed_at(lexed, position)).is_none() {
            open.extend(Open::at(lexed, position, lexed.get(line).column, pairs));
        }
    }
    found
}

/// Whether the tokens of `line` are the head of one construct, and then one statement.
fn is_one_line_body(lexed: &Lexed, line: std::ops::Range<usize>, pairs: &Pairs) -> bool {
    let mut openers =
        line.clone().filter(|&position| Open::at(lexed, position, 0, pairs).is_some());
    openers.nth(1).is_none()
        && !lexed.get(line.start).is("{")
        // C's `if` takes only the first of several statements.
        && !line.clone().rev().skip(1).any(|position| lexed.get(position).is(";"))
        && line.skip(1).any(|position| starts_body(lexed, position))
}

/// Whether a closer before the token at `position` would leave a body empty.
pub(super) fn starts_body(lexed: &Lexed, position: usize) -> bool {
    let before = &lexed.tokens[position.saturating_sub(MAX_CONDITION)..position];
    let Some(previous) = before.last() else { return false };
    let mut depth = 0;
    let is_opening = |token: &Token| {
        depth += i32::from(token.is(")")) - i32::from(token.is("("));
        depth == 0
    };
    previous.is_any(HEAD_ENDS)
        || (previous.is(")")
            && before[..before.iter().rposition(is_opening).unwrap_or(0)]
                .last()
                .is_some_and(|keyword| keyword.is_any(&["if", "elseif", "while"])))
}

/// The innermost construct that is open before the token at `position`.
pub(super) fn innermost(lexed: &Lexed, position: usize, pairs: &Pairs) -> Option<Open> {
    let (mut open, mut indentation) = (Vec::<Open>::new(), 0);
    for (position, token) in lexed.tokens[..position].iter().enumerate() {
        indentation = if token.starts_line { token.column } else { indentation };
        if open.pop_if(|inner| inner.is_closed_at(lexed, position)).is_none() {
            // Later on a line, a `while` is the clause of a `do`.
            let is_clause =
                token.is("while") && !token.starts_line && !starts_body(lexed, position);
            open.extend(Open::at(lexed, position, indentation, pairs).filter(|_| !is_clause));
        }
    }
    open.pop()
}

/// The positions before `last` at which a `{` would explain some indented lines and their `}`.
pub(super) fn unopened(tokens: &[Token], last: usize) -> Vec<usize> {
    // The first token of each line that later ones are indented under, and of the line after it.
    let (mut found, mut heads) = (Vec::new(), Vec::<[usize; 2]>::new());
    let starts: Vec<_> = (0..tokens.len()).filter(|&start| tokens[start].starts_line).collect();
    for pair in starts.windows(2) {
        let column = tokens[pair[1]].column;
        if column > tokens[pair[0]].column {
            heads.push([pair[0], pair[1]]);
        }
        while let Some([head, body]) = heads.pop_if(|[head, _]| tokens[*head].column >= column) {
            match tokens[body - 1].text {
                "{" => {}
                // After a whole statement, the indentation lines up with a brace that starts the line.
                ";" | "," => found.push(head),
                _ => found.extend(tokens[pair[1]].is("}").then_some(body)),
            }
        }
    }
    found.retain(|&position| position <= last);
    found.sort_unstable();
    found
}
