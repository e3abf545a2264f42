//! Names of files: reading those that students send, and making ones that any system accepts.

use std::collections::HashSet;
use std::ffi::OsStr;

/// Bytes 128 to 255, as Brazilian Windows writes names in a zip.
const CODE_PAGE_850: &str = concat!(
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐",
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}",
);
/// A combining mark, the letters that take it in Latin-1, and what they become.
const ACCENTS: [(char, &str, &str); 6] = [
    ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
    ('\u{301}', "aeiouAEIOU", "áéíóúÁÉÍÓÚ"),
    ('\u{302}', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
    ('\u{303}', "aonAON", "ãõñÃÕÑ"),
    ('\u{308}', "aeiouAEIOU", "äëïöüÄËÏÖÜ"),
    ('\u{327}', "cC", "çÇ"),
];
/// With any extension, Windows takes these for devices. So it does `COM1` and `LPT1` to 9.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "conin$", "conout$"];
/// Leaves room for a number and an extension within the usual 255.
const MAX_STEM_BYTES: usize = 200;

/// From UTF-8 or else CP850. macOS writes an accent as a separate character, which is joined.
pub(super) fn decoded(name: &[u8]) -> String {
    let from_850 = |&byte: &u8| match byte.checked_sub(128) {
        None => Some(char::from(byte)),
        Some(index) => CODE_PAGE_850.chars().nth(index.into()),
    };
    match str::from_utf8(name) {
        Ok(text) => composed(text),
        Err(_) => name.iter().filter_map(from_850).collect(),
    }
}

pub(super) fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

/// Valid as one name on Windows, macOS and Linux.
pub(super) fn portable(name: &str) -> String {
    let is_barred = |letter: char| letter.is_control() || r#"<>:"/\|?*"#.contains(letter);
    let mut name = name.replace(is_barred, "_");
    if name.is_empty() || name.ends_with(['.', ' ']) {
        name.push('_');
    }
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_port = ["com", "lpt"]
        .iter()
        .filter_map(|port| stem.strip_prefix(port))
        .any(|number| number.chars().count() == 1 && number.chars().all(char::is_numeric));
    if is_port || DEVICES.contains(&stem.as_str()) { format!("_{name}") } else { name }
}

/// A portable stem for each name. No two are the same, even to a file system that ignores case.
pub(crate) fn distinct_stems<'name>(names: impl IntoIterator<Item = &'name str>) -> Vec<String> {
    let mut taken = HashSet::new();
    let stem = |name: &str| {
        let name = composed(name);
        let fitting = name.char_indices().take_while(|&(at, _)| at < MAX_STEM_BYTES);
        let stem = portable(&fitting.map(|(_, letter)| letter).collect::<String>());
        let (mut candidate, mut number) = (stem.clone(), 1);
        while !taken.insert(candidate.to_uppercase().to_lowercase()) {
            number += 1;
            candidate = format!("{stem} ({number})");
        }
        candidate
    };
    names.into_iter().map(stem).collect()
}

fn composed(text: &str) -> String {
    let mut result = String::new();
    for letter in text.chars() {
        let accent = ACCENTS.iter().find(|(mark, ..)| *mark == letter);
        let joined = accent.and_then(|(_, plain, accented)| {
            accented.chars().nth(plain.find(result.chars().next_back()?)?)
        });
        if joined.is_some() {
            result.pop();
        }
        result.push(joined.unwrap_or(letter));
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_reads_the_same_from_windows_and_from_macos() {
        assert_eq!(CODE_PAGE_850.chars().count(), 128);
        assert_eq!(decoded(b"Concei\x87\xc6o L\xa3cia"), "Conceição Lúcia");
        assert_eq!(decoded("Conceic\u{327}a\u{303}o Lu\u{301}cia".as_bytes()), "Conceição Lúcia");
    }

    #[test]
    fn no_two_stems_are_one_file_on_any_system() {
        let names = ["a:b", "a_b", "A_B (2)", "Zé", "ZE\u{301}", "Aux", "com1.x", "Jr.", ""];
        let stems =
            ["a_b", "a_b (2)", "A_B (2) (2)", "Zé", "ZÉ (2)", "_Aux", "_com1.x", "Jr._", "_"];
        assert_eq!(distinct_stems(names), stems);
        assert!(distinct_stems([&*"é".repeat(300)])[0].len() < 240);
    }
}
