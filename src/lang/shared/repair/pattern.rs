//! The patterns that habits are written in, and the templates that translate them.
//!
//! A pattern is pieces with spaces between. It is matched against text, not tokens, since another
//! language's text need not make tokens. A piece that ends in `?` may be absent, and `a|b` is either.
//! A word that is no keyword here matches in any case and with any accents, and a name that
//! the program declares starts no match. A piece stands for itself, or is a hole:
//!
//! | Hole | Takes |
//! |---|---|
//! | `$name`, `$names` | A word that is no keyword; or several, with commas between |
//! | `$place` | A name with its indexes and fields, if they call nothing |
//! | `$type` | One of the language's types, or a word that another row spells as one |
//! | `$integer`, `$real`, `$character` | A literal |
//! | `$fraction` | Digits, with no space before them |
//! | `$value`, `$last` | An expression, which a template gets in [`translation`] |
//! | `$condition` | The same, and in it `=` compares |
//! | `$left`, `$right` | A word, a number or a bracket |
//! | `$a`, `$b` | Some code, its brackets paired, up to the next piece or the statement's end |
//! | `$list` | The same, or nothing |
//! | `$text` | Anything on the line, up to the next piece |
//! | `$lines` | Anything at all, up to the next piece |
//! | `$gap` | White space, which may hold line ends as that between pieces may not |
//! | `$eol` | Nothing, where the line has no more code |
//! | `$body` | A pair of braces, or the rest of the line and the lines indented under it |
//! | `$branches` | The lines of each `elif` and `else` that follows in the same column |
//! | `$block` | All up to the `}` or `end` that matches the `{` or `begin` before it |
//!
//! The last three stay where they are, and the edits go around them. A template has three more:
//! `$operand` is the first expression as one operand, `$negation` is its opposite, and `$closer`
//! closes the construct that the match is in.

use super::FrontEnd;
use super::draft::{ANY_VALUE, Draft};
use super::translation::{self, Tree, past_selectors, word};
use crate::diagnostic::Edit;
use crate::lang::shared::edits::{indentation, is_blank, replacement};
use crate::lang::shared::lex::is_word_character;
use crate::lang::shared::spelling::is_same_word;
use crate::source::{Source, Span};

/// The most bytes that a hole takes within a line, and across lines.
const MAX_LINE: usize = 400;
const MAX_PASSAGE: usize = 20_000;
const KEPT_IN_PLACE: &[&str] = &["body", "branches", "block"];

pub(super) struct Match<'text> {
    pub span: Span,
    /// All before the first hole that stays in place.
    pub head: Span,
    /// The first piece that is no token of the language.
    pub foreign: Option<Span>,
    holes: Vec<Hole<'text>>,
}

struct Hole<'text> {
    name: &'static str,
    span: Span,
    /// What a template gets, unless the hole is an expression.
    text: &'text str,
    tree: Option<Tree<'text>>,
}

/// What a template needs besides its match.
pub(super) struct Filling<'text> {
    pub language: &'text FrontEnd,
    pub source: &'text Source,
    pub closer: Option<&'static str>,
    pub expressions: Expressions,
}

/// What a template gets for a hole that is an expression.
#[derive(Clone, Copy)]
pub(super) enum Expressions {
    Translated,
    AsWritten,
    MadeUp,
}

impl<'text> Match<'text> {
    pub fn at(
        start: u32,
        pattern: &'static str,
        language: &FrontEnd,
        draft: &'text Draft,
    ) -> Option<Self> {
        let (text, outer) = (draft.source.text(), || indentation(&draft.source, start));
        let (mut end, mut holes, mut foreign) = (start as usize, Vec::new(), None);
        let mut pieces = pattern.split(' ');
        while let Some(piece) = pieces.next() {
            let keeps_blanks =
                ["$text", "$fraction", "$lines", "$gap", "$eol", "$body", "$branches", "$block"]
                    .contains(&piece);
            let rest =
                if keeps_blanks { &text[end..] } else { text[end..].trim_start_matches(is_blank) };
            let offset = text.len() - rest.len();
            let Some(name) = piece.strip_prefix('$') else {
                let is_free =
                    |word: &&str| end > start as usize || !draft.declared_names.contains(*word);
                let Some(taken) =
                    literal(rest, piece.trim_end_matches('?'), language).filter(is_free)
                else {
                    piece.strip_suffix('?')?;
                    continue;
                };
                end = offset + taken.len();
                let is_own = language.lexicon.keyword(taken).is_some()
                    || language.lexicon.symbols.contains(&taken);
                foreign = foreign.or((!is_own).then(|| Span::new(offset..end)));
                continue;
            };
            let next =
                pieces.clone().find(|later| !later.starts_with('$') && !later.ends_with('?'));
            let is_next =
                |rest: &str| next.is_some_and(|next| literal(rest, next, language).is_some());
            let (line, passage) = (|| first_line(rest), || at_most(rest, MAX_PASSAGE));
            let mut tree = None;
            let taken = match name {
                "name" => name_at(line(), language),
                "names" => names(line(), language),
                "place" => place(line(), language),
                "type" => {
                    Some(word(line())).filter(|word| own_type(word, language, draft).is_some())
                }
                "integer" | "real" | "character" => literal_value(line(), name),
                "fraction" => literal_value(line(), "integer"),
                "value" | "last" | "condition" => {
                    let (found, length) = translation::read(line(), name == "condition", language)?;
                    tree = Some(found);
                    Some(&rest[..length])
                }
                "left" | "right" => Some(word(line()))
                    .filter(|it| !it.is_empty())
                    .or(rest.get(..1).filter(|it| "()]".contains(it))),
                "a" | "b" | "list" => code(line(), next.map(|_| &is_next as _), language)
                    .filter(|code| name == "list" || !code.is_empty()),
                "text" if next.is_none() => Some(line()),
                "text" => up_to(line(), is_next),
                "lines" => up_to(passage(), is_next),
                "gap" => Some(&rest[..rest.len() - rest.trim_start().len()]),
                "eol" => ends_code(line().trim_start(), language).then_some(""),
                "body" => body(passage(), outer()),
                "branches" => Some(branches(passage(), outer())),
                _ => block(passage(), next == Some("}")),
            }?;
            end = offset + taken.len();
            let text = if name == "type" { own_type(taken, language, draft)? } else { taken };
            holes.push(Hole { name, span: Span::new(offset..end), text, tree });
        }
        let span = Span { start, end: end as u32 };
        let kept = holes.iter().find(|hole| KEPT_IN_PLACE.contains(&hole.name));
        let head = Span { start, end: kept.map_or(span.end, |hole| hole.span.start) };
        Some(Self { span, head, foreign, holes })
    }

    /// The edits that put `template` in the place of the match, and its text as a message shows it.
    pub fn fill(&self, template: &str, filling: &Filling) -> Option<(Vec<Edit>, String)> {
        let source = filling.source;
        let template =
            template.replace('\n', &format!("\n{}", indentation(source, self.span.start)));
        let mut parts = template.split('$');
        let (mut text, mut start) = (parts.next()?.to_owned(), self.span.start);
        let (mut edits, mut shown) = (Vec::new(), String::new());
        let mut edit = |span: Span, text: &str| {
            let text = text.trim_matches(' ');
            edits.extend(
                (!differs_only_in_spacing(source.slice(span), text))
                    .then(|| replacement(source, span, text)),
            );
        };
        for part in parts {
            let name =
                &part[..part.find(|it: char| !it.is_ascii_lowercase()).unwrap_or(part.len())];
            match self.holes.iter().find(|hole| hole.name == name && KEPT_IN_PLACE.contains(&name))
            {
                Some(kept) => {
                    edit(Span { start, end: kept.span.start }, &text);
                    shown += &(std::mem::take(&mut text)
                        + if kept.text.is_empty() { "" } else { " … " });
                    start = kept.span.end;
                }
                None => text += &self.hole_text(name, text.ends_with('('), filling)?,
            }
            text += &part[name.len()..];
        }
        edit(Span { start, end: self.span.end }, &text);
        let shown = (shown + &text).split_whitespace().collect::<Vec<_>>().join(" ");
        (!edits.is_empty()).then_some((edits, shown))
    }

    /// A hole that `is_enclosed` in parentheses needs no more.
    fn hole_text(
        &self,
        name: &str,
        is_enclosed: bool,
        Filling { language, closer, expressions, .. }: &Filling,
    ) -> Option<String> {
        let hole = match name {
            "closer" => return closer.map(str::to_owned),
            "operand" | "negation" => self.holes.iter().find(|hole| hole.tree.is_some())?,
            _ => self.holes.iter().find(|hole| hole.name == name)?,
        };
        let Some(tree) = &hole.tree else { return Some(hole.text.to_owned()) };
        let text = match (expressions, name) {
            (Expressions::MadeUp, "condition" | "negation") => {
                format!("{ANY_VALUE} == {ANY_VALUE}")
            }
            (Expressions::MadeUp, _) => ANY_VALUE.to_owned(),
            (Expressions::AsWritten, _) if is_enclosed && matches!(tree, Tree::Group(_)) => {
                hole.text[1..hole.text.len() - 1].to_owned()
            }
            (Expressions::AsWritten, _) => hole.text.to_owned(),
            (_, "operand") => tree.written_as_operand(language)?,
            (_, "negation") => tree.written_negated(language)?,
            _ if is_enclosed => tree.written(language)?,
            _ => tree.text(language)?.0,
        };
        // Where nothing had to change, the author's spacing stays.
        Some(if differs_only_in_spacing(&text, hole.text) { hole.text.to_owned() } else { text })
    }

    pub fn has_expression(&self) -> bool {
        self.holes.iter().any(|hole| hole.tree.is_some())
    }
}

fn differs_only_in_spacing(one: &str, other: &str) -> bool {
    let starts = |text| boundaries(text).filter(|(_, it)| !it.is_whitespace());
    let pieces = |text| starts(text).map(move |(offset, first)| (first, word(&text[offset..])));
    pieces(one).eq(pieces(other))
}

/// The text of `piece`, or of one of its alternatives, at the start of `text`.
fn literal<'text>(text: &'text str, piece: &str, language: &FrontEnd) -> Option<&'text str> {
    let lexicon = language.lexicon;
    let matches = |wanted: &str| {
        if !wanted.starts_with(is_word_character) {
            let after = text.strip_prefix(wanted)?;
            let is_cut =
                lexicon.symbols.iter().any(|it| it.len() > wanted.len() && text.starts_with(it));
            let is_decimal_point = wanted == "." && after.starts_with(char::is_numeric);
            return (!is_cut && !is_decimal_point).then(|| &text[..wanted.len()]);
        }
        let found =
            Some(word(at_most(text, MAX_LINE))).filter(|found| is_same_word(found, wanted))?;
        lexicon.keyword(wanted).is_none_or(|it| lexicon.keyword(found) == Some(it)).then_some(found)
    };
    match piece.trim_matches('|') {
        "" => matches(piece),
        _ => piece.split('|').find_map(matches),
    }
}

fn name_at<'text>(text: &'text str, language: &FrontEnd) -> Option<&'text str> {
    let starts_well = |word: &&str| word.starts_with(|first: char| !first.is_ascii_digit());
    Some(word(text)).filter(starts_well).filter(|word| language.lexicon.keyword(word).is_none())
}

fn names<'text>(text: &'text str, language: &FrontEnd) -> Option<&'text str> {
    let mut rest = &text[name_at(text, language)?.len()..];
    while let Some(next) = rest.trim_start().strip_prefix(',').map(str::trim_start) {
        rest = &next[name_at(next, language)?.len()..];
    }
    Some(&text[..text.len() - rest.len()])
}

/// A template may write it twice, so a call in it would be made twice.
fn place<'text>(text: &'text str, language: &FrontEnd) -> Option<&'text str> {
    let rest = past_selectors(&text[name_at(text, language)?.len()..], language)?;
    let place = &text[..text.len() - rest.len()];
    let calls = place.match_indices('(').any(|(at, _)| place[..at].ends_with(is_word_character));
    (!calls).then_some(place)
}

fn own_type(word: &str, language: &FrontEnd, draft: &Draft) -> Option<&'static str> {
    let types = language.repairs.types;
    let synonym = || {
        let mut rows = language.repairs.habits.iter();
        rows.find_map(|row| {
            let own =
                row.template.filter(|own| types.contains(own) && !row.pattern.contains(' '))?;
            literal(word, row.pattern, language)
                .filter(|it| !draft.declared_names.contains(*it))
                .map(|_| own)
        })
    };
    language.lexicon.keyword(word).filter(|keyword| types.contains(keyword)).or_else(synonym)
}

fn literal_value<'text>(text: &'text str, kind: &str) -> Option<&'text str> {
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

fn at_most(text: &str, bytes: usize) -> &str {
    (0..=bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

fn first_line(text: &str) -> &str {
    at_most(text, MAX_LINE).split('\n').next().unwrap_or_default()
}

fn ends_code(text: &str, language: &FrontEnd) -> bool {
    let mut comments = language.lexicon.line_comments.iter().chain(&["//"]);
    text.is_empty() || comments.any(|opener| text.starts_with(opener))
}

/// The offsets in `text` that are not inside a word.
fn boundaries(text: &str) -> impl Iterator<Item = (usize, char)> {
    text.char_indices().filter(|&(offset, character)| {
        !(is_word_character(character) && text[..offset].ends_with(is_word_character))
    })
}

fn up_to(text: &str, is_next: impl Fn(&str) -> bool) -> Option<&str> {
    boundaries(text)
        .find(|&(offset, _)| is_next(&text[offset..]))
        .map(|(offset, _)| &text[..offset])
}

fn code<'text>(
    line: &'text str,
    is_next: Option<&dyn Fn(&str) -> bool>,
    language: &FrontEnd,
) -> Option<&'text str> {
    let (mut depth, mut quote) = (0_usize, None);
    for (offset, character) in boundaries(line) {
        let (before, rest) = line.split_at(offset);
        let is_end = || match is_next {
            Some(is_next) => is_next(rest),
            None => rest.starts_with([';', '}']) || ends_code(rest, language),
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
fn body<'text>(text: &'text str, outer: &str) -> Option<&'text str> {
    if let Some(inside) = text.trim_start().strip_prefix('{') {
        let end = text.len() - inside.len() + block(inside, true)?.len() + 1;
        return Some(&text[..end + usize::from(text[end..].starts_with('.'))]);
    }
    Some(lines_while(text, |line| is_deeper(line, outer))).filter(|body| !body.trim().is_empty())
}

fn branches<'text>(text: &'text str, outer: &str) -> &'text str {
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

fn block(text: &str, is_braced: bool) -> Option<&str> {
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
