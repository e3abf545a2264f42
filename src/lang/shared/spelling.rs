//! Guessing what a misspelt word was meant to be.

/// Comparing longer words would be slow, and nobody types them.
const LONGEST_WORD: usize = 64;

/// The candidate closest to `word`, if one is within a slip or two of it. Case is free.
pub(crate) fn nearest<'word>(
    word: &str,
    candidates: impl IntoIterator<Item = &'word str>,
) -> Option<&'word str> {
    let near = |candidate| Some((slips(word, candidate, word.len() / 3)?, candidate));
    candidates.into_iter().filter_map(near).min_by_key(|(slips, _)| *slips).map(|(_, near)| near)
}

/// How many slips lead from one name to another, if so few that one was meant for the other.
/// Short names are all close, so they count only if they have the same letters.
pub(super) fn slips_between(one: &str, other: &str) -> Option<usize> {
    let longer = one.len().max(other.len());
    let found = slips(one, other, (longer / 3).max(1))?;
    let lacks_none = |one: &str, other: &str| one.chars().all(|letter| other.contains(letter));
    (found <= longer / 3 || (lacks_none(one, other) && lacks_none(other, one))).then_some(found)
}

/// Looser than [`slips_between`], since the grammar will say whether the keyword fits.
pub(super) fn slips_from_keyword(word: &str, keyword: &str) -> Option<usize> {
    slips(word, keyword, (word.len().max(keyword.len()) / 3).max(1))
}

/// A slip adds, drops or changes a letter, or swaps two. More than two are never `allowed`.
fn slips(one: &str, other: &str, allowed: usize) -> Option<usize> {
    let allowed = allowed.min(2);
    if one.len() > LONGEST_WORD || one.len().abs_diff(other.len()) > allowed {
        return None;
    }
    Some(strsim::osa_distance(&one.to_lowercase(), &other.to_lowercase()))
        .filter(|slips| *slips <= allowed)
}
