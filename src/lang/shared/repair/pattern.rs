//! The patterns that habits are written in.
//!
//! A pattern is pieces with spaces between. It is matched against text, not tokens, since
//! another language's text need not make tokens. A piece stands for itself, or is a hole:
//!
//! | Hole | Takes |
//! |---|---|
//! | `$name` | A word that is no keyword |
//! | `$type` | One of the language's types |
//! | `$left`, `$right` | A word, a number or a bracket |
//! | `$a`, `$b` | Some code, its brackets paired, up to the next piece or the statement's end |
//! | `$list` | The same, or nothing |
//! | `$operand` | The same as `$a`, and a template gets it in parentheses unless it is one word |
//! | `$text` | Anything on the line, up to the next piece |
//! | `$lines` | Anything at all, up to the next piece |
//! | `$gap` | White space, which may hold line ends as that between pieces may not |
//! | `$body` | What a loop repeats: a pair of braces, or the lines indented under it |

use super::FrontEnd;
use crate::lang::shared::edits::{indentation, is_blank};
use crate::lang::shared::lex::is_word_character;
use crate::source::{Source, Span};

/// The most bytes that a hole takes within a line, and across lines.
const LONGEST_LINE: usize = 400;
const LONGEST_PASSAGE: usize = 20_000;

pub(super) struct Match<'text> {
    pub span: Span,
    holes: Vec<(&'static str, &'text str)>,
}

impl<'text> Match<'text> {
    pub fn at(
        start: u32,
        pattern: &'static str,
        source: &'text Source,
        language: &FrontEnd,
    ) -> Option<Self> {
        let (mut rest, mut holes) = (&source.text()[start as usize..], Vec::new());
        let mut pieces = pattern.split(' ');
        while let Some(piece) = pieces.next() {
            let next = pieces.clone().find(|later| *later != "$gap");
            if !["$text", "$lines", "$gap", "$body"].contains(&piece) {
                rest = rest.trim_start_matches(is_blank);
            }
            let taken = match piece {
                "$name" => word(rest).filter(|word| is_name(word, language)),
                "$type" => word(rest).filter(|word| language.repairs.types.contains(word)),
                "$left" | "$right" => word(rest).or(rest.get(..1).filter(|it| "()]".contains(it))),
                "$a" | "$b" | "$operand" => code(rest, next).filter(|code| !code.is_empty()),
                "$list" => code(rest, next),
                "$text" => up_to(line(rest), next),
                "$lines" => up_to(at_most(rest, LONGEST_PASSAGE), next),
                "$gap" => Some(&rest[..rest.len() - rest.trim_start().len()]),
                "$body" => body(at_most(rest, LONGEST_PASSAGE), indentation(source, start)),
                _ => (starts_with(rest, piece) && !splits_symbol(rest, piece, language))
                    .then_some(piece),
            }?;
            holes.extend(piece.strip_prefix('$').map(|hole| (hole, taken)));
            rest = &rest[taken.len()..];
        }
        Some(Self { span: Span { start, end: (source.text().len() - rest.len()) as u32 }, holes })
    }

    /// The template, with each `$hole` replaced by what it took.
    pub fn fill(&self, template: &str) -> String {
        let mut parts = template.split('$');
        let mut filled = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let Some((hole, taken)) = self.holes.iter().find(|(hole, _)| part.starts_with(hole))
            else {
                continue;
            };
            let is_grouped = *hole == "operand" && !taken.chars().all(is_word_character);
            filled += &if is_grouped { format!("({taken})") } else { taken.to_string() };
            filled += &part[hole.len()..];
        }
        filled
    }
}

fn word(text: &str) -> Option<&str> {
    let text = at_most(text, LONGEST_LINE);
    Some(&text[..text.len() - text.trim_start_matches(is_word_character).len()])
        .filter(|word| !word.is_empty())
}

fn is_name(word: &str, language: &FrontEnd) -> bool {
    !word.starts_with(|first: char| first.is_ascii_digit())
        && language.lexicon.keyword(word).is_none()
}

/// A word must be whole, and a full stop no decimal point.
fn starts_with(text: &str, piece: &str) -> bool {
    text.strip_prefix(piece).is_some_and(|after| match piece {
        "." => !after.starts_with(|next: char| next.is_ascii_digit()),
        _ => !(piece.ends_with(is_word_character) && after.starts_with(is_word_character)),
    })
}

fn splits_symbol(text: &str, piece: &str, language: &FrontEnd) -> bool {
    let mut symbols = language.lexicon.symbols.iter();
    symbols.any(|symbol| symbol.len() > piece.len() && text.starts_with(symbol))
}

fn at_most(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

fn line(text: &str) -> &str {
    at_most(text, LONGEST_LINE).split('\n').next().unwrap_or_default()
}

fn up_to<'text>(text: &'text str, next: Option<&str>) -> Option<&'text str> {
    next.map_or(Some(text), |next| text.split_once(next).map(|(before, _)| before))
}

fn code<'text>(text: &'text str, next: Option<&str>) -> Option<&'text str> {
    let line = line(text);
    let (mut depth, mut quote) = (0_usize, None);
    for (offset, character) in line.char_indices() {
        let (before, rest) = line.split_at(offset);
        let splits_word = before.ends_with(is_word_character) && is_word_character(character);
        let is_end = match next {
            Some(next) => starts_with(rest, next),
            None => rest.starts_with([';', '}']) || rest.starts_with("//"),
        };
        if depth == 0 && quote.is_none() && !splits_word && is_end {
            return Some(before.trim_end());
        }
        match character {
            _ if quote.is_some() => quote = quote.filter(|mark| *mark != character),
            '"' | '\'' => quote = Some(character),
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    (depth == 0).then(|| line.trim_end())
}

/// `outer` is the indentation of the loop's first line.
fn body<'text>(text: &'text str, outer: &str) -> Option<&'text str> {
    if text.trim_start().starts_with('{') {
        let mut depth = 0;
        let (closer, _) = text.match_indices(['{', '}']).find(|(_, brace)| {
            depth += if *brace == "{" { 1 } else { -1 };
            depth == 0
        })?;
        return Some(&text[..=closer + usize::from(text[closer + 1..].starts_with('.'))]);
    }
    let mut lines = text.split('\n');
    let mut length = lines.next()?.len();
    for line in lines {
        let Some(line_past_outer) = line.strip_prefix(outer) else { break };
        let is_inside = line_past_outer.starts_with(is_blank);
        if is_inside || line_past_outer.starts_with("end for") {
            length += 1 + line.len();
        }
        if !is_inside {
            break;
        }
    }
    Some(&text[..length])
}
