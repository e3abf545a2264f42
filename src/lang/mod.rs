//! The front ends: one folder for each language, and [`shared`] for what they have in common.
//!
//! This file lists the languages, and tells which of them a source is in.

pub(crate) mod shared;

mod blocky;
pub(crate) mod doblock;
mod dtr2;
mod l2021;
mod language;
mod pcs;

use std::path::Path;

pub(crate) use language::{Analysis, Extras, Language, StackMachine};
pub(crate) use shared::check::{Meaning, Symbol};
pub(crate) use shared::context::Context;
pub(crate) use shared::spelling::nearest;

use crate::diagnostic::{Code, catalog};
use crate::source::Source;

/// Do::Block comes first, and is the default.
pub(crate) static LANGUAGES: &[&Language] =
    &[&doblock::LANGUAGE, &pcs::LANGUAGE, &dtr2::LANGUAGE, &blocky::LANGUAGE, &l2021::LANGUAGE];

/// How many tokens tell one language from another.
const OPENING_TOKENS: usize = 2_000;

impl Language {
    pub fn named(id: &str) -> Option<&'static Self> {
        LANGUAGES.iter().copied().find(|language| language.id == id)
    }

    /// By the file's extension, then by its first tokens, and failing both Do::Block.
    pub fn detect(source: &Source) -> &'static Self {
        let extension = Path::new(source.name()).extension().unwrap_or_default();
        let by_extension = |language: &&Self| extension.eq_ignore_ascii_case(language.extension);
        let by_tokens = |language: &&Self| {
            (language.opens_with)(&language.lexicon.opening(source.text(), OPENING_TOKENS))
        };
        let languages = || LANGUAGES.iter().copied();
        languages()
            .find(by_extension)
            .or_else(|| {
                languages()
                    .filter(|each| each.lexicon.starts_without_error(source.text()))
                    .find(by_tokens)
            })
            .or_else(|| languages().find(by_tokens))
            .unwrap_or(LANGUAGES[0])
    }
}

/// Every code that a front end or an engine can raise.
pub(crate) fn codes() -> impl Iterator<Item = &'static Code> {
    let own = LANGUAGES.iter().map(|language| language.catalog);
    catalog::SHARED.into_iter().chain(own).flatten().copied()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn no_two_codes_share_an_id() {
        let ids: BTreeSet<_> = codes().map(|code| code.id).collect();
        assert_eq!(ids.len(), codes().count());
    }

    #[test]
    fn every_error_of_a_program_breaks_a_clause_somewhere() {
        for code in codes().filter(|code| code.is_about_the_program()) {
            let cited = LANGUAGES.iter().any(|language| language.clause_of(code).is_some());
            assert!(cited, "{} has no clause", code.id);
        }
    }
}
