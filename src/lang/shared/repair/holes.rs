//! What each hole of a [`super::pattern`] takes from the start of some text: names and literals,
//! then code within a line, and then bodies that span lines.

use super::FrontEnd;
use super::translation::{past_selectors, word};
use crate::lang::shared::edits::is_blank;
use crate::lang::shared::lex::is_word_character;
use crate::lang::shared::spelling::is_same_word;

/// The most bytes that a hole takes within a line, and across lines.
pub(super) const MAX_LINE: usize = 400;
pub(super) const MAX_PASSAGE: usize = 20_000;

pub(super) fn name_at<'text>(text: &'text str, language: &FrontEnd) -> Option<&'text str> {
    let starts_well = |word: &&str| word.starts_with(|first: char| !first.is_ascii_digit());
    Some(word(text)).filter(starts_well).filter(|word| language.lexicon.keyword(word).is_none())
}

pub(super) fn names<'text>(text: &'text str, language: &FrontEnd) -> Option<&'text str> {
    let mut rest = &text[name_at(text, language)?.len()..];
    while let Some(next) = rest.trim_start().strip_prefix(',').map(str::trim_start) {
        rest = &next[name_at(next, language)?.len()..];
    }
    Some(&text[..text.len() - rest.len()])
}

/// A template may write it twice, so a call in it would be made twice.
pub(super) fn place<'text>(text: &'text str, language: &FrontEnd) -> Option<&'text str> {
    let rest = past_selectors(&text[name_at(text, language)?.len()..], language)?;
    let place = &text[..text.len() - rest.len()];
    let calls = place.match_indices('(').any(|(at, _)| place[..at].ends_with(is_word_character));
    (!calls).then_some(place)
}

pub(super) fn literal_value<'text>(text: &'text str, kind: &str) -> Option<&'text str> {
    if kind == "character" {
        return Some(&text[..text.strip_prefix('\'')?.get(1..)?.find('\'')? + 3]);
    }
    let is_digits = |text: &&str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let whole = Some(word(text)).filter(is_digits)?;
    match text[whole.len()..].strip_prefix('.').map(word).filter(is_digits) {
        Some(fraction) => (kind == "real").then(|| &text[..whole.len() + 1 + fraction.len()]),
        None => (kind == "integer").then_some(whole),
    }
}

pub(super) fn at_most(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

pub(super) fn first_line(text: &str) -> &str {
    at_most(text, MAX_LINE).split('\n').next().unwrap_or_default()
}

pub(super) fn ends_code(text: &str, language: &FrontEnd) -> bool {
    let mut comments = language.lexicon.line_comments.iter().chain(&["//"]);
    text.is_empty() || comments.any(|opener| text.starts_with(opener))
}

/// The offsets in `text` that are not inside a word.
pub(super) fn boundaries(text: &str) -> impl Iterator<Item = (usize, char)> {
    text.char_indices().filter(|&(offset, character)| {
        !(is_word_character(character) && text[..offset].ends_with(is_word_character))
    })
}

pub(super) fn up_to(text: &str, is_next: impl Fn(&str) -> bool) -> Option<&str> {
    boundaries(text)
        .find(|&(offset, _)| is_next(&text[offset..]))
        .map(|(offset, _)| &text[..offset])
}

pub(super) fn code<'text>(
    line: &'text str,
    is_next: Option<&dyn Fn(&str) -> bool>,
    language: &FrontEnd,
) -> Option<&'text str> {
    let (mut depth, mut quote) = (0_usize, None);
    for (offset, character) in boundaries(line) {
        let (before, rest) = line.split_at(offset);
        let is_end = || match is_next {
            _ if ends_code(rest, language) => true,
            Some(is_next) => is_next(rest),
            None => rest.starts_with([';', '}']),
        };
        if depth == 0 && quote.is_none() && is_end() {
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

/// `outer` is the indentation of the line that it starts on.
pub(super) fn body<'text>(text: &'text str, outer: &str) -> Option<&'text str> {
    if let Some(inside) = text.trim_start().strip_prefix('{') {
        let end = text.len() - inside.len() + block(inside, true)?.len() + 1;
        return Some(&text[..end + usize::from(text[end..].starts_with('.'))]);
    }
    Some(lines_while(text, |line| is_deeper(line, outer))).filter(|body| !body.trim().is_empty())
}

pub(super) fn branches<'text>(text: &'text str, outer: &str) -> &'text str {
    let is_branch = |line: &str| {
        line.strip_prefix(outer).is_some_and(|it| ["elif", "else"].contains(&word(it)))
    };
    lines_while(text, |line| is_branch(line) || is_deeper(line, outer))
}

fn is_deeper(line: &str, outer: &str) -> bool {
    line.strip_prefix(outer).is_some_and(|rest| rest.starts_with(is_blank))
}

/// The rest of the first line, and the lines that `belong` after it, with the blank ones between.
fn lines_while(text: &str, belongs: impl Fn(&str) -> bool) -> &str {
    let mut lines = text.split('\n');
    let mut end = lines.next().map_or(0, str::len);
    let mut passed = end;
    for line in lines.take_while(|line| line.trim().is_empty() || belongs(line)) {
        passed += 1 + line.len();
        end = if line.trim().is_empty() { end } else { passed };
    }
    &text[..end]
}

pub(super) fn block(text: &str, is_braced: bool) -> Option<&str> {
    let (mut depth, mut skipped_to) = (1, 0);
    let (end, _) = boundaries(text).find(|&(offset, character)| {
        let (rest, found) = (&text[offset..], word(&text[offset..]));
        let is_any = |words: [&str; 2]| words.iter().any(|it| is_same_word(found, it));
        // The `end` of `end if` closes no `begin`.
        let has_keyword =
            || ["if", "while"].contains(&word(rest[found.len()..].trim_start_matches(is_blank)));
        match character {
            _ if offset < skipped_to => {}
            '"' | '\'' => {
                skipped_to =
                    first_line(&rest[1..]).find(character).map_or(0, |length| offset + length + 2)
            }
            '/' if rest.starts_with("//") => skipped_to = offset + first_line(rest).len(),
            '{' if is_braced => depth += 1,
            '}' if is_braced => depth -= 1,
            _ if !is_braced && is_any(["begin", "inicio"]) => depth += 1,
            _ if !is_braced && is_any(["end", "fim"]) && !has_keyword() => depth -= 1,
            _ => {}
        }
        depth == 0
    })?;
    Some(&text[..end])
}
