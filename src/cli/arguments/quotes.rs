//! Repairing the arguments that cmd.exe has split at a space within single quotes.

use std::ffi::OsString;

/// cmd knows nothing of single quotes, and hands `--impl './mine {}'` over as `'./mine` and `{}'`.
/// This makes such a value one argument again, without its quotes.
pub(super) fn rejoin_single_quotes(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let arguments: Vec<_> = arguments.collect();
    let (mut rejoined, mut rest) = (Vec::new(), arguments.as_slice());
    while let Some((first, after)) = rest.split_first() {
        rejoined.push(first.clone());
        rest = after;
        let option = first.to_string_lossy();
        // In other shells, the quotes around any other value are meant.
        if option == "--impl" || (cfg!(windows) && option.starts_with("--")) {
            let words: Vec<_> = rest.iter().map_while(|word| word.to_str()).collect();
            let unquoted = (1..=words.len()).find_map(|count| {
                let joined = words[..count].join(" ");
                let inside = joined.strip_prefix('\'')?.strip_suffix('\'')?;
                (!inside.contains('\'')).then(|| (count, OsString::from(inside)))
            });
            if let Some((count, value)) = unquoted {
                rejoined.push(value);
                rest = &rest[count..];
            }
        }
    }
    rejoined
}

#[test]
fn single_quotes_that_cmd_has_left_are_taken_off() {
    let rejoined = |words: &[&str]| rejoin_single_quotes(words.iter().map(OsString::from));
    assert_eq!(rejoined(&["--impl", "'./a", "-c", "{}'", "-o"]), ["--impl", "./a -c {}", "-o"]);
    for kept in [["--impl", "'my a' {}"], ["--impl", "'my a' '{}'"], ["check", "'a'"]] {
        assert_eq!(rejoined(&kept), kept);
    }
}
