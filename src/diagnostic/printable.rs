//! Making outside text safe and short enough to show.

use std::borrow::Cow;

/// Replaces whatever could steer a terminal, one character for one.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// Like [`printable`], for text that keeps its line ends and tabs.
pub(crate) fn printable_lines(text: &str) -> String {
    let keep_layout = |character| match character {
        '\n' | '\t' => character,
        _ => visible(character),
    };
    text.chars().map(keep_layout).collect()
}

/// The first `longest` characters, and an ellipsis if there were more.
pub(crate) fn clipped(text: &str, longest: usize) -> Cow<'_, str> {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

fn visible(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..='\u{1f}' => char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or('?'),
        '\u{7f}' => '␡',
        // The eight-bit controls, Unicode's line ends, and marks that reorder text.
        '\u{80}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    }
}
