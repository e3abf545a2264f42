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
use super::holes::*;
use super::translation::{self, Tree, word};
use crate::diagnostic::Edit;
use crate::lang::shared::edits::{indentation, is_blank, replacement};
use crate::lang::shared::lex::is_word_character;
use crate::lang::shared::spelling::is_same_word;
use crate::source::{Source, Span};

/// The holes that start straight after the piece before them.
const KEEP_BLANKS: &[&str] =
    &["$text", "$fraction", "$lines", "$gap", "$eol", "$body", "$branches", "$block"];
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
            let keeps_blanks = KEEP_BLANKS.contains(&piece);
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
            let (tree, taken) = match name {
                "value" | "last" | "condition" => {
                    let (tree, length) =
                        translation::read(first_line(rest), name == "condition", language)?;
                    (Some(tree), &rest[..length])
                }
                _ => (None, hole(name, rest, next, outer(), language, draft)?),
            };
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

    pub fn is_group(&self) -> bool {
        matches!(self.holes[..], [Hole { tree: Some(Tree::Group(_)), .. }])
    }

    pub fn has_expression(&self) -> bool {
        self.holes.iter().any(|hole| hole.tree.is_some())
    }
}

/// What the hole `name` takes from `rest`, before the piece `next`, on a line indented by `outer`.
fn hole<'text>(
    name: &str,
    rest: &'text str,
    next: Option<&str>,
    outer: &str,
    language: &FrontEnd,
    draft: &Draft,
) -> Option<&'text str> {
    let is_next = |rest: &str| next.is_some_and(|next| literal(rest, next, language).is_some());
    let (line, passage) = (|| first_line(rest), || at_most(rest, MAX_PASSAGE));
    match name {
        "name" => name_at(line(), language),
        "names" => names(line(), language),
        "place" => place(line(), language),
        "type" => Some(word(line())).filter(|word| own_type(word, language, draft).is_some()),
        "integer" | "real" | "character" => literal_value(line(), name),
        "fraction" => literal_value(line(), "integer"),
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
        "body" => body(passage(), outer),
        "branches" => Some(branches(passage(), outer)),
        _ => block(passage(), next == Some("}")),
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
