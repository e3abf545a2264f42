//! A nom scanner for each kind of lexeme.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while};
use nom::character::complete::{char, digit1, none_of, not_line_ending, satisfy};
use nom::combinator::{not, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::preceded;

use super::index::Index;
use super::literal::{check_ascii, removable_character};
use super::{Lexicon, Quote, Text, TokenKind, span_of};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::*;

/// How many bytes a lexeme takes, and what it is.
type Match<'source> = (usize, Scanned<'source>);

/// What a scanner made of some text.
pub(super) struct Scanned<'source> {
    pub lexeme: Lexeme<'source>,
    /// Boxed, since every token is moved about with room for one.
    pub error: Option<Box<Diagnostic>>,
}

pub(super) enum Lexeme<'source> {
    Token(TokenKind, &'source str),
    Comment,
    Nothing,
}

/// How many bytes of white space start `text`.
pub(super) fn white_space(text: &str) -> usize {
    // Joining two files leaves a byte-order mark in the middle.
    let is_space = |character: char| character.is_whitespace() || character == '\u{feff}';
    let rest = text.trim_ascii_start();
    let may_go_on = !rest.as_bytes().first().is_some_and(u8::is_ascii_graphic);
    text.len() - if may_go_on { rest.trim_start_matches(is_space) } else { rest }.len()
}

/// The lexeme at the start of `input`, which is not empty.
pub(super) fn next<'source>(
    lexicon: &Lexicon,
    index: &Index,
    input: Text<'source>,
    at_margin: bool,
) -> Match<'source> {
    let word_or_number = match input.as_bytes()[0] {
        b'0'..=b'9' | b'.' => number(lexicon, input),
        b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80.. => word(lexicon, index, input),
        _ => None,
    };
    word_or_number
        .or_else(|| comment(lexicon, input))
        .or_else(|| at_margin.then(|| merge_conflict(input)).flatten())
        .or_else(|| (lexicon.foreign)(input).map(|(length, error)| dropped(length, error)))
        .or_else(|| symbol(index, input))
        .or_else(|| lexicon.quotes.iter().find_map(|quote| quoted(quote, input)))
        .or_else(|| typographic(input))
        .unwrap_or_else(|| stray(input))
}

pub(super) fn hides_text(error: &Diagnostic) -> bool {
    [&UNTERMINATED_COMMENT, &UNTERMINATED_STRING, &MERGE_CONFLICT].contains(&error.code)
}

/// How many bytes `parser` matches at the start of `input`. It gets the bare text, since
/// counting lines at each of its steps is much of the cost of lexing.
fn length<'source>(
    input: Text<'source>,
    mut parser: impl Parser<&'source str, Error = ()>,
) -> Option<usize> {
    parser.parse(input.fragment()).ok().map(|(rest, _)| input.len() - rest.len())
}

fn token<'source>(
    kind: TokenKind,
    text: &'source str,
    error: Option<Diagnostic>,
) -> Scanned<'source> {
    Scanned { lexeme: Lexeme::Token(kind, text), error: error.map(Box::new) }
}

/// Compares byte by byte, which for a symbol is quicker than the call that `str` makes.
fn starts_with(input: Text, symbol: &str) -> bool {
    let mut bytes = input.bytes();
    symbol.bytes().all(|byte| bytes.next() == Some(byte))
}

fn dropped(length: usize, error: Diagnostic) -> Match<'static> {
    (length, Scanned { lexeme: Lexeme::Nothing, error: Some(error.into()) })
}

pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Accented letters are taken in, so that such a name is one error and not three.
fn word<'source>(lexicon: &Lexicon, index: &Index, input: Text<'source>) -> Option<Match<'source>> {
    let first = satisfy(|character| character.is_alphabetic() || character == '_');
    let text = &input.fragment()[..length(input, (first, take_while(is_word_character)))?];
    let scanned =
        match index.keywords.candidates(text).find(|keyword| lexicon.spells(text, keyword)) {
            Some(keyword) => token(TokenKind::Keyword, keyword, None),
            None if text.is_ascii() => token(TokenKind::Name, text, None),
            None => token(TokenKind::Name, text, check_ascii(text, span_of(input, text.len()))),
        };
    Some((text.len(), scanned))
}

/// Takes all that looks like a number. The language's check judges its form.
fn number<'source>(lexicon: &Lexicon, input: Text<'source>) -> Option<Match<'source>> {
    let tail = || take_while(is_word_character);
    let whole = recognize((digit1, tail(), many0_count((char('.'), digit1, tail()))));
    let fraction = recognize((char('.'), digit1, tail()));
    let mut length = length(input, alt((whole, fraction)))?;
    // Cutting `1..5` in two would give two errors, and fixes that run together.
    let rest = &input[length..];
    if rest.starts_with('.') && !lexicon.has_full_stop {
        length +=
            rest.find(|next: char| next != '.' && !next.is_ascii_digit()).unwrap_or(rest.len());
    }
    let text = &input.fragment()[..length];
    let kind =
        if text.bytes().any(|byte| byte == b'.') { TokenKind::Real } else { TokenKind::Integer };
    Some((length, token(kind, text, None)))
}

fn comment<'source>(lexicon: &Lexicon, input: Text<'source>) -> Option<Match<'source>> {
    let comment = |length, error| Some((length, Scanned { lexeme: Lexeme::Comment, error }));
    if let Some(&(opener, closer)) =
        lexicon.block_comments.iter().find(|(opener, _)| starts_with(input, opener))
    {
        return match length(input, (tag(opener), take_until(closer), tag(closer))) {
            Some(length) => comment(length, None),
            None => {
                let error = UNTERMINATED_COMMENT.at(span_of(input, opener.len()));
                comment(input.len(), Some(error.with("closer", closer).into()))
            }
        };
    }
    lexicon.line_comments.iter().find(|opener| starts_with(input, opener))?;
    comment(length(input, not_line_ending)?, None)
}

/// Neither side of a conflict can be trusted to fit, so the whole of it is one error.
fn merge_conflict(input: Text) -> Option<Match> {
    let marker = length(input, alt((tag("<<<<<<<"), tag("======="), tag(">>>>>>>"))))?;
    let whole = (tag("<"), take_until("\n>>>>>>>"), char('\n'), not_line_ending);
    let length = length(input, whole).or_else(|| length(input, not_line_ending))?;
    Some(dropped(length, MERGE_CONFLICT.at(span_of(input, marker)).hint(&RESOLVE_CONFLICT)))
}

fn symbol<'source>(index: &Index, input: Text<'source>) -> Option<Match<'source>> {
    let symbol = index.symbols.candidates(&input).find(|symbol| starts_with(input, symbol))?;
    Some((symbol.len(), token(TokenKind::Symbol, symbol, None)))
}

fn quoted<'source>(quote: &Quote, input: Text<'source>) -> Option<Match<'source>> {
    let mark = || tag(quote.mark);
    length(input, mark())?;
    let escape = preceded(satisfy(|next| quote.escapes && next == '\\'), none_of("\n"));
    let plain = preceded(not(mark()), none_of("\n"));
    // An apostrophe or a backslash between apostrophes is one literal, valid or not.
    let single = || {
        let is_character = quote.kind == TokenKind::Character;
        let escaped = || length(input, (mark(), char('\\'), none_of("\n"), mark()));
        is_character
            .then(|| escaped().or_else(|| length(input, (mark(), none_of("\n"), mark()))))
            .flatten()
    };
    let closed =
        single().or_else(|| length(input, (mark(), many0_count(alt((escape, plain))), mark())));
    let length = closed.or_else(|| length(input, not_line_ending))?;
    let text = &input.fragment()[..length];
    let error = closed.is_none().then(|| {
        UNTERMINATED_STRING
            .at(span_of(input, length))
            .with("quote", quote.mark)
            .clause(quote.clause)
    });
    Some((length, token(quote.kind, text, error)))
}

/// Word processors curl quotes and lengthen dashes.
fn typographic(input: Text) -> Option<Match> {
    const DOUBLE: &str = "“”„\"";
    const SINGLE: &str = "‘’´`'";
    let character = input.chars().next().filter(|character| !character.is_ascii())?;
    let error =
        |length| TYPOGRAPHIC_CHARACTER.at(span_of(input, length)).with("character", character);
    let plain = match character {
        '‐'..='―' | '−' => "-",
        '×' | '∗' => "*",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        _ => {
            let (curls, mark) = [(DOUBLE, '"'), (SINGLE, '\'')]
                .into_iter()
                .find(|(curls, _)| curls.contains(character))?;
            let content = take_till(|next| next == '\n' || curls.contains(next));
            let closer = satisfy(|next| curls.contains(next));
            let length = length(input, (char(character), content, opt(closer)))?;
            let text = &input.fragment()[..length];
            let straight = text.replace(|next| curls.contains(next), &mark.to_string());
            return Some((
                length,
                token(TokenKind::Invalid, text, Some(error(length).rewrite(straight))),
            ));
        }
    };
    let length = character.len_utf8();
    Some((length, token(TokenKind::Symbol, plain, Some(error(length).rewrite(plain)))))
}

/// A run of one stray character is one error.
fn stray(input: Text) -> Match {
    let character = input.chars().next().unwrap_or_default();
    let length = input.len() - input.trim_start_matches(character).len();
    let span = span_of(input, length);
    let error = check_ascii(&input[..length], span);
    dropped(length, error.unwrap_or_else(|| removable_character(character, span)))
}
