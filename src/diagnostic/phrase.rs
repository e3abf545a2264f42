//! Text in every locale, with named holes.

use std::hash::{Hash, Hasher};

use super::{clipped, printable};

/// The most characters of outside text that a message quotes.
const MAX_ARGUMENT_LENGTH: usize = 160;

/// The human language of messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Locale {
    /// English.
    #[default]
    English,
    /// Brazilian Portuguese.
    Portuguese,
}

/// A catalog entry. `{name}` is a hole; any other brace is itself.
#[derive(Debug)]
pub(crate) struct Phrase {
    pub english: &'static str,
    pub portuguese: &'static str,
}

/// A phrase and the values for its holes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Message {
    phrase: &'static Phrase,
    arguments: Vec<(&'static str, Argument)>,
}

/// What fills a hole. Text is clipped and made printable, as it may come from anywhere.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    Text(String),
    Message(Message),
}

impl Locale {
    /// The locale for a tag such as `pt-BR` or `en_US.UTF-8`.
    pub(crate) fn from_tag(tag: &str) -> Self {
        if tag.to_lowercase().starts_with("pt") { Self::Portuguese } else { Self::English }
    }
}

impl Phrase {
    /// The text as the catalog has it, holes unfilled.
    pub fn text(&self, locale: Locale) -> &'static str {
        match locale {
            Locale::English => self.english,
            Locale::Portuguese => self.portuguese,
        }
    }

    pub fn with(&'static self, key: &'static str, value: impl Into<Argument>) -> Message {
        Message::from(self).with(key, value)
    }

    pub(super) fn fill(&self, locale: Locale, arguments: &[(&'static str, Argument)]) -> String {
        let mut filled = String::new();
        let mut rest = self.text(locale);
        while let Some((before, hole, after)) = split_at_hole(rest) {
            filled.push_str(before);
            let argument = arguments.iter().rev().find(|(key, _)| *key == hole);
            debug_assert!(argument.is_some(), "no value for {{{hole}}} in {:?}", self.english);
            match argument {
                Some((_, Argument::Text(text))) => filled.push_str(text),
                Some((_, Argument::Message(message))) => filled.push_str(&message.text(locale)),
                None => filled.push_str(hole),
            }
            rest = after;
        }
        filled + rest
    }

    /// The names of its holes, which are the same in every locale.
    pub(super) fn holes(&self) -> impl Iterator<Item = &'static str> {
        holes(self.english)
    }

    #[cfg(test)]
    pub fn assert_complete(&self) {
        let holes = |text| holes(text).collect::<std::collections::BTreeSet<_>>();
        assert!(!self.english.is_empty() && !self.portuguese.is_empty(), "{self:?}");
        assert_eq!(holes(self.english), holes(self.portuguese), "{self:?}");
    }
}

/// Phrases are statics, so each is equal only to itself.
impl PartialEq for Phrase {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Phrase {}

impl Hash for Phrase {
    fn hash<State: Hasher>(&self, state: &mut State) {
        std::ptr::hash(self, state);
    }
}

fn holes(text: &str) -> impl Iterator<Item = &str> {
    let splits = std::iter::successors(split_at_hole(text), |(_, _, after)| split_at_hole(after));
    splits.map(|(_, hole, _)| hole)
}

fn split_at_hole(text: &str) -> Option<(&str, &str, &str)> {
    text.match_indices('{').find_map(|(open, _)| {
        let (hole, after) = text[open + 1..].split_once('}')?;
        let is_name = hole.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
        (is_name && !hole.is_empty()).then_some((&text[..open], hole, after))
    })
}

impl Message {
    pub fn with(mut self, key: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.reserve_exact(1);
        self.arguments.push((key, value.into()));
        self
    }

    pub fn text(&self, locale: Locale) -> String {
        self.phrase.fill(locale, &self.arguments)
    }
}

impl From<&'static Phrase> for Message {
    fn from(phrase: &'static Phrase) -> Self {
        Self { phrase, arguments: Vec::new() }
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Message(message)
    }
}

impl From<&'static Phrase> for Argument {
    fn from(phrase: &'static Phrase) -> Self {
        Self::Message(phrase.into())
    }
}

impl<Value: std::fmt::Display> From<Value> for Argument {
    fn from(value: Value) -> Self {
        Self::Text(printable(&clipped(&value.to_string(), MAX_ARGUMENT_LENGTH)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    catalog! {
        phrases {
            GREETING: "{ {name} }, {count}", "{count}: { {name} }";
            WORLD: "world", "mundo";
        }
    }

    #[test]
    fn holes_are_filled_once_and_other_braces_stay() {
        let message = GREETING.with("name", &WORLD).with("count", "{name}\u{1b}");
        assert_eq!(message.text(Locale::English), "{ world }, {name}␛");
        assert_eq!(message.text(Locale::Portuguese), "{name}␛: { mundo }");
    }
}
