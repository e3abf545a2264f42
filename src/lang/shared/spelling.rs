//! Comparing words: which one a misspelt word was meant to be, and which are meant to differ.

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
    let is_shuffled = word.len() == keyword.len() && keyword.chars().all(|it| word.contains(it));
    let allowed =
        if is_shuffled && word.len() > 3 { 2 } else { (word.len().max(keyword.len()) / 3).max(1) };
    edit_distance(word, keyword, allowed)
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

/// Whether two names differ only in a number or a last letter, as `nota1` and `nota2` or `ladoA`
/// and `ladoB` do. Such names are meant to be different.
pub(super) fn are_in_series(one: &str, other: &str) -> bool {
    let letters = |name: &str| name.replace(|it: char| it.is_ascii_digit() || it == '_', "");
    let has_digit = |name: &str| name.contains(|it: char| it.is_ascii_digit());
    let digits = |name: &str| name.replace(|it: char| !it.is_ascii_digit(), "");
    if (has_digit(one) || has_digit(other)) && letters(one) == letters(other) {
        return digits(one) != digits(other);
    }
    let ([stem @ .., last], [other_stem @ .., other_last]) = (one.as_bytes(), other.as_bytes())
    else {
        return false;
    };
    let is_marked = last.is_ascii_uppercase()
        && other_last.is_ascii_uppercase()
        && stem.iter().any(u8::is_ascii_lowercase);
    let are_neighbours =
        [b"abc", b"ijk", b"xyz"].iter().any(|run| run.contains(last) && run.contains(other_last));
    stem == other_stem
        && !last.eq_ignore_ascii_case(other_last)
        && (is_marked || are_neighbours || stem.ends_with(b"_"))
}

/// Whether `written` is the `plain` word, in any case and with the accents of Portuguese.
pub(super) fn is_same_word(written: &str, plain: &str) -> bool {
    let unaccented = |letter: char| match letter {
        'á' | 'ã' | 'Á' | 'Ã' => 'a',
        'é' | 'É' => 'e',
        'í' | 'Í' => 'i',
        'ó' | 'Ó' => 'o',
        'ç' | 'Ç' => 'c',
        _ => letter.to_ascii_lowercase(),
    };
    written == plain || written.chars().map(unaccented).eq(plain.chars())
}
