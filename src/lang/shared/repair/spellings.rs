//! Repairs for a name that nothing declares: it, or its declaration, may be misspelt.
//!
//! It may as well be a variable whose declaration was forgotten, and to respell that would merge
//! two variables. So a name that continues a series is never respelt, and [`may_be_new_variable`]
//! withholds the fix for one that is given a value.

use indexmap::IndexMap;

use super::candidate::{Candidate, Origin, Repair};
use super::ranking::Likelihood;
use super::site::Site;
use crate::diagnostic::Edit;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::spelling::{are_in_series, name_distance};
use crate::source::Span;

/// The most names that are tried in the place of one.
const MAX_TRIED: usize = 6;

/// The nearest name first.
pub(super) fn repairs<'draft>(site: &Site<'draft>) -> Vec<Repair<'draft>> {
    let (error, source) = (site.error, site.source());
    let written = source.slice(error.found_at());
    let mentions = mentions(site);

    // Each name's first mention, and how many it has.
    let mut names: IndexMap<&str, (&Token, usize)> = IndexMap::new();
    for name in site.lexed.tokens.iter().filter(|token| token.is_name()) {
        names.entry(name.text).or_insert((name, 0)).1 += 1;
    }
    let times_written = names.swap_remove(written).map_or(0, |(_, count)| count);
    let near = names.into_values().filter(|(name, _)| !are_in_series(written, name.text));
    // Of names that are equally near, one that is never used is the likelier.
    let mut near: Vec<_> = near
        .filter_map(|(name, count)| {
            Some((2 * name_distance(written, name.text)? + usize::from(count > 1), count, name))
        })
        .collect();
    near.sort_by_key(|&(distance, ..)| distance);

    let mut repairs = Vec::new();
    for (distance, count, name) in near.into_iter().take(MAX_TRIED) {
        let restated = || error.restated(error.found_at());
        let at_declaration = (count == 1 && times_written > 1).then(|| {
            let report = restated().with("word", name.text).label(name.span, &SPELT_OTHERWISE_HERE);
            report.fix(name.span, written).hint(&RESPELL_DECLARATION)
        });
        let edits = mentions.iter().map(|span| Edit::new(*span, name.text));
        let at_uses = restated().with("fix", name.text).edits(edits).hint(&DID_YOU_MEAN);
        repairs.extend(at_declaration.into_iter().chain([at_uses]).filter_map(|report| {
            let (origin, likelihood) = (Origin::Spelling(name.text.to_owned()), Likelihood::Typing);
            let edits = report.fix.as_ref()?.edits().to_vec();
            Some(Repair { error, origin, likelihood, distance, edits, report })
        }));
    }
    repairs
}

/// Whether the unknown name, and the one that `candidate` takes it for, could be two variables.
pub(super) fn may_be_new_variable(
    site: &Site,
    Candidate { repair, trial, .. }: &Candidate,
) -> bool {
    let Origin::Spelling(other) = &repair.origin else { return false };
    // Two letters are all that `minimo` and `maximo` differ in.
    if name_distance(site.source().slice(site.error.found_at()), other) > Some(1) {
        return true;
    }
    let (meaning, mentions) = (&trial.meaning, mentions(site));
    let starts: Vec<_> = mentions.iter().map(|span| trial.shift.forward(*span).start).collect();
    let (own, others): (Vec<_>, Vec<_>) =
        meaning.stores.iter().partition(|(at, _)| starts.binary_search(at).is_ok());
    // `n = n + 1` needs a value from before, and so is no first assignment.
    let line = |span: &Span| site.source().line_of(span.start);
    let needs_value = mentions.get(1).is_some_and(|second| line(second) == line(&mentions[0]));
    let overwrites = own.iter().any(|(at, variable): &(_, _)| {
        let has_value =
            meaning.otherwise_set.contains(variable) || others.iter().any(|it| it.1 == *variable);
        *at == starts[0] && has_value
    });
    if site.lexed.tokens.iter().filter(|token| token.is(other)).count() == 1 {
        // The other is declared and never used.
        return overwrites && !needs_value;
    }
    // Few people misspell a name twice in the same way, unless it is by its case.
    let is_only_case = site.source().slice(mentions[0]).eq_ignore_ascii_case(other);
    overwrites || (mentions.len() > 1 && !(is_only_case && own.is_empty()))
}

/// Every mention of the unknown name, in source order.
fn mentions(site: &Site) -> Vec<Span> {
    let written = site.source().slice(site.error.found_at());
    let all = site.draft.unknown_names.iter().copied();
    let mut mentions: Vec<_> = all.filter(|span| site.source().slice(*span) == written).collect();
    mentions.sort_unstable();
    mentions.dedup();
    mentions
}
