//! An index of a lexicon, so that the scanners try only a few keywords or symbols for each token.

use super::Lexicon;

pub(super) struct Index {
    pub keywords: ByInitial,
    pub symbols: ByInitial,
}

/// Each list keeps the lexicon's order.
pub(super) struct ByInitial([Vec<&'static str>; LISTS]);

/// In ASCII, the two cases of a letter lie so far apart, and so they share a list.
const LISTS: usize = 32;

impl Index {
    pub fn of(lexicon: &Lexicon) -> Self {
        Self { keywords: ByInitial::of(lexicon.keywords), symbols: ByInitial::of(lexicon.symbols) }
    }
}

impl ByInitial {
    fn of(texts: &[&'static str]) -> Self {
        let mut lists = [const { Vec::new() }; LISTS];
        texts.iter().for_each(|text| lists[list_of(text)].push(*text));
        Self(lists)
    }

    /// Each that may start `text`, in either case, and a few others.
    pub fn candidates(&self, text: &str) -> impl Iterator<Item = &'static str> {
        self.0[list_of(text)].iter().copied()
    }
}

fn list_of(text: &str) -> usize {
    text.bytes().next().map_or(0, usize::from) % LISTS
}
