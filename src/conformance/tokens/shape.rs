//! Comparing what a lexer prints, in a format that is not known.
//!
//! An output is cut into words, numbers and marks, without its white space and without the
//! lexemes of the programs that are compared. That is its *shape*. *Controls* are programs that
//! every lexer treats alike, so whatever differs among their shapes, such as a column, a length or
//! a hash code, is not compared.

use std::cmp::Reverse;

/// A longer run of one mark is a rule or an underline, whose length means nothing.
const MAX_RUN: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Item {
    Word(String),
    Number(String),
    Mark(char),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub items: Vec<Item>,
    /// The output went on, so only its start can be compared.
    is_cut: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numbers {
    /// They may be the codes of tokens.
    Compared,
    Ignored,
}

/// The words and numbers of some programs.
#[derive(Default)]
pub(super) struct Lexemes {
    /// In lower case, the longest first.
    words: Vec<String>,
    numbers: Vec<f64>,
}

impl Lexemes {
    pub fn of<'text>(programs: impl IntoIterator<Item = &'text str>) -> Self {
        let mut lexemes = Self::default();
        let is_gap =
            |character: char| !character.is_ascii_alphanumeric() && !"_.".contains(character);
        for lexeme in programs.into_iter().flat_map(|program| program.split(is_gap)) {
            match lexeme.bytes().next() {
                Some(b'0'..=b'9') => lexemes.numbers.extend(lexeme.parse::<f64>()),
                Some(b'.') | None => {}
                Some(_) => lexemes.words.push(lexeme.to_ascii_lowercase()),
            }
        }
        lexemes.words.sort_by_key(|word| Reverse(word.len()));
        lexemes
    }

    /// A word goes in any case and even from inside another, as in `PR_WHILE`.
    fn without_words(&self, text: &str) -> String {
        let lower = text.to_ascii_lowercase();
        let (mut kept, mut resume) = (String::with_capacity(text.len()), 0);
        for (offset, character) in text.char_indices() {
            if offset < resume {
                continue;
            }
            match self.words.iter().find(|word| lower[offset..].starts_with(*word)) {
                Some(word) => {
                    resume = offset + word.len();
                    kept.push(' ');
                }
                None => kept.push(character),
            }
        }
        kept
    }

    /// By value, since `%f` prints 86.5 as 86.500000.
    fn has_number(&self, item: &Item) -> bool {
        let Item::Number(text) = item else { return false };
        text.parse().is_ok_and(|value: f64| self.numbers.contains(&value))
    }
}

impl Shape {
    pub fn new(output: &str, is_cut: bool, lexemes: &Lexemes) -> Self {
        let mut kept = Vec::new();
        for item in items(&lexemes.without_words(output)) {
            let is_in_long_run = matches!(item, Item::Mark(_))
                && kept
                    .last_chunk::<MAX_RUN>()
                    .is_some_and(|run| run.iter().all(|last| *last == item));
            if !is_in_long_run && !lexemes.has_number(&item) {
                kept.push(item);
            }
        }
        if is_cut {
            // The last one may be half of a lexeme.
            kept.pop();
        }
        Self { items: kept, is_cut }
    }

    /// Whether it has all that the shapes of `controls` have in common.
    pub fn is_like(&self, controls: &[Self], numbers: Numbers) -> bool {
        let all = || controls.iter().chain([self]);
        let cut = all().filter(|shape| shape.is_cut).map(|shape| shape.items.len()).min();
        let start = |shape| Self::start(shape, cut);
        let (own, controls): (_, Vec<_>) = (start(self), controls.iter().map(start).collect());
        let shortest = controls.iter().map(|items| items.len()).min().unwrap_or(0);

        // Controls may differ in the middle, as in a trace of each character that is read.
        let agree = |item: Pick, index| {
            controls.iter().all(|other| item(controls[0], index).has_form_of(item(other, index)))
        };
        let head = (0..shortest).take_while(|&index| agree(from_start, index)).count();
        let tail = (0..shortest - head).take_while(|&index| agree(from_end, index)).count();
        let are_whole = controls.iter().all(|items| items.len() == head);
        // A hash table has its entries in any order.
        if (numbers == Numbers::Ignored || !are_whole)
            && controls.iter().all(|items| sorted(items) == sorted(own))
        {
            return true;
        }
        let fits = |item: Pick, index| {
            let (usual, found) = (item(controls[0], index), item(own, index));
            let is_fixed = || controls.iter().all(|other| item(other, index) == usual);
            found == usual
                || (found.has_form_of(usual) && (numbers == Numbers::Ignored || !is_fixed()))
        };
        (if are_whole { own.len() == head } else { own.len() >= head + tail })
            && (0..head).all(|index| fits(from_start, index))
            && (0..tail).all(|index| fits(from_end, index))
    }

    fn start(&self, most: Option<usize>) -> &[Item] {
        &self.items[..self.items.len().min(most.unwrap_or(usize::MAX))]
    }
}

type Pick = fn(&[Item], usize) -> &Item;

fn from_start(items: &[Item], index: usize) -> &Item {
    &items[index]
}

fn from_end(items: &[Item], index: usize) -> &Item {
    &items[items.len() - 1 - index]
}

/// Without the values of numbers.
fn sorted(items: &[Item]) -> Vec<Option<&Item>> {
    let mut forms =
        Vec::from_iter(items.iter().map(|item| (!matches!(item, Item::Number(_))).then_some(item)));
    forms.sort();
    forms
}

impl Item {
    /// Equal, or both numbers.
    fn has_form_of(&self, other: &Self) -> bool {
        self == other || matches!((self, other), (Self::Number(_), Self::Number(_)))
    }
}

/// Quotes belong to the lexeme. Whatever is not ASCII is left out, since it may be in any encoding.
pub(super) fn items(text: &str) -> Vec<Item> {
    let is_kept = |byte: &u8| byte.is_ascii() && !b"'\"".contains(byte);
    let bytes: Vec<_> = text.bytes().filter(is_kept).collect();
    let is_word =
        |at: usize| bytes.get(at).is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let (mut items, mut end) = (Vec::new(), 0);
    while let Some(&first) = bytes.get(end) {
        let start = end;
        end += 1;
        let is_number = is_digit(start) || (first == b'-' && is_digit(end));
        if is_number || is_word(start) {
            // A number may be glued to a word, as in `id1`, or have letters, as an address does.
            let is_point = |at: usize| bytes.get(at) == Some(&b'.') && is_digit(at + 1);
            while if is_number {
                is_word(end) || is_point(end)
            } else {
                is_word(end) && !is_digit(end)
            } {
                end += 1;
            }
            let text = String::from_utf8_lossy(&bytes[start..end]).into_owned();
            items.push(if is_number { Item::Number(text) } else { Item::Word(text) });
        } else if first.is_ascii_punctuation() {
            items.push(Item::Mark(first.into()));
        }
    }
    items
}
