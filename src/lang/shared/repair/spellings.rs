//! Remedies for a name that nothing declares: it, or its declaration, may be misspelt.

use indexmap::IndexMap;

use super::remedy::{Origin, Repair};
use super::search::Search;
use crate::diagnostic::Edit;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::spelling::name_distance;

/// The most names that are tried in the place of one.
const MAX_TRIED: usize = 4;

/// The likeliest first.
pub(super) fn remedies<'draft>(search: &Search<'draft>) -> Vec<Repair<'draft>> {
    let Search { draft, lexed, error, .. } = *search;
    let written = draft.source.slice(error.found_at());
    let mentions = draft.unknown_names.iter().filter(|span| draft.source.slice(**span) == written);
    let mentions: Vec<_> = mentions.copied().collect();

    // Each name's first mention, and how many it has.
    let mut names: IndexMap<&str, (&Token, usize)> = IndexMap::new();
    for name in lexed.tokens.iter().filter(|token| token.is_name()) {
        names.entry(name.text).or_insert((name, 0)).1 += 1;
    }
    let times_written = names.swap_remove(written).map_or(0, |(_, count)| count);
    let mut near: Vec<_> = names
        .into_values()
        .filter_map(|(name, count)| Some((name_distance(written, name.text)?, count, name)))
        .collect();
    // Of names that are equally near, one that is never used is the likelier.
    near.sort_by_key(|&(mistakes, count, _)| (mistakes, count > 1));

    let restated = || error.restated(error.found_at());
    let reports = near.into_iter().take(MAX_TRIED).flat_map(|(_, count, name)| {
        let edits = mentions.iter().map(|span| Edit::new(*span, name.text));
        let at_uses = restated().with("fix", name.text).edits(edits).hint(&DID_YOU_MEAN);
        let at_declaration = (count == 1 && times_written > 1).then(|| {
            let report = restated().with("word", name.text).label(name.span, &SPELT_OTHERWISE_HERE);
            report.fix(name.span, written).hint(&RESPELL_DECLARATION)
        });
        at_declaration.into_iter().chain([at_uses])
    });
    reports.filter_map(|report| Repair::offered(error, Origin::Spelling, report)).collect()
}
