//! Guessing what a misspelt word was meant to be.

/// Comparing longer words would be slow, and nobody types them.
const MAX_WORD_LENGTH: usize = 64;

/// The candidate closest to `word`, if one is within an edit or two of it. Case is ignored.
pub(crate) fn nearest<'word>(
    word: &str,
    candidates: impl IntoIterator<Item = &'word str>,
) -> Option<&'word str> {
    let near = |candidate| Some((edit_distance(word, candidate, word.len() / 3)?, candidate));
    candidates
        .into_iter()
        .filter_map(near)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, near)| near)
}

/// How many edits lead from one name to another, if so few that one was meant for the other.
/// Short names are all close, so they count only if they have the same letters.
pub(super) fn name_distance(one: &str, other: &str) -> Option<usize> {
    let longer = one.len().max(other.len());
    let found = edit_distance(one, other, (longer / 3).max(1))?;
    let lacks_none = |one: &str, other: &str| one.chars().all(|letter| other.contains(letter));
    (found <= longer / 3 || (lacks_none(one, other) && lacks_none(other, one))).then_some(found)
}

/// Looser than [`name_distance`], since the grammar will say whether the keyword fits.
pub(super) fn keyword_distance(word: &str, keyword: &str) -> Option<usize> {
    edit_distance(word, keyword, (word.len().max(keyword.len()) / 3).max(1))
}

/// An edit adds, drops or changes a letter, or swaps two. More than two are never `allowed`.
fn edit_distance(one: &str, other: &str, allowed: usize) -> Option<usize> {
    let allowed = allowed.min(2);
    if one.len() > MAX_WORD_LENGTH || one.len().abs_diff(other.len()) > allowed {
        return None;
    }
    Some(strsim::osa_distance(&one.to_lowercase(), &other.to_lowercase()))
        .filter(|distance| *distance <= allowed)
}
