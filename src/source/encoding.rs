//! From the bytes that an editor saved to text, and back.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) const MAX_SOURCE_BYTES: usize = 16 << 20;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// DOS editors end a file with Ctrl-Z.
const END_OF_FILE_MARK: char = '\u{1a}';
/// PDF, Office (zip), old Office and rich text.
const DOCUMENT_SIGNATURES: [&[u8]; 4] = [b"%PDF-", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf"];

/// Why bytes are not a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unreadable {
    Empty,
    Binary,
    Document,
    TooLarge,
}

/// The way a file was saved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Storage {
    encoding: Encoding,
    byte_order_mark: bool,
    line_end: LineEnd,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Encoding {
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
    /// Read as Windows-1252, which gives every byte a character. Comments in
    /// another code page, such as CP850, look odd but are written back intact.
    SingleByte,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum LineEnd {
    #[default]
    Feed,
    ReturnFeed,
    Return,
}

pub(super) fn decode(bytes: &[u8]) -> Result<(String, Storage), Unreadable> {
    if DOCUMENT_SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
        return Err(Unreadable::Document);
    }
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(Unreadable::TooLarge);
    }
    let (encoding, mark_length) = detect(bytes);
    let text = encoding.decode(&bytes[mark_length..]).ok_or(Unreadable::Binary)?;
    let text = without_end_mark(&text);
    if looks_binary(text) {
        return Err(Unreadable::Binary);
    }
    if text.trim().is_empty() {
        return Err(Unreadable::Empty);
    }
    let storage =
        Storage { encoding, byte_order_mark: mark_length > 0, line_end: LineEnd::first_in(text) };
    let text = match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n"),
        false => text.to_owned(),
    };
    Ok((text, storage))
}

/// A line or a word from outside. What is not UTF-8 was most likely saved on Windows.
pub(crate) fn decode_fragment(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// The encoding, and the length of its byte-order mark.
fn detect(bytes: &[u8]) -> (Encoding, usize) {
    let eight_bit = |bytes| match str::from_utf8(bytes) {
        Ok(_) => Encoding::Utf8,
        Err(_) => Encoding::SingleByte,
    };
    // Programs are mostly ASCII, so in UTF-16 most units have a zero high byte.
    let mostly_zero = |parity| {
        let sample = &bytes[..bytes.len().min(1 << 16)];
        let zeros = sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
        zeros * 4 > sample.len()
    };
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => (eight_bit(rest), 3),
        [0xff, 0xfe, ..] => (Encoding::Utf16Little, 2),
        [0xfe, 0xff, ..] => (Encoding::Utf16Big, 2),
        _ if mostly_zero(1) => (Encoding::Utf16Little, 0),
        _ if mostly_zero(0) => (Encoding::Utf16Big, 0),
        _ => (eight_bit(bytes), 0),
    }
}

fn without_end_mark(text: &str) -> &str {
    let trimmed = text.trim_end_matches(['\r', '\n']);
    if trimmed.ends_with(END_OF_FILE_MARK) {
        trimmed.trim_end_matches(END_OF_FILE_MARK)
    } else {
        text
    }
}

/// A few stray control characters are a lexical error; a NUL or many are not text.
fn looks_binary(text: &str) -> bool {
    let is_stray = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    let strays = text.bytes().filter(is_stray).count();
    // A compiler in C that prints a zero `char` between apostrophes still writes text.
    let has_nul = || text.split("'\0'").any(|part| part.contains('\0'));
    (strays > 0 && has_nul()) || (strays > 16 && strays * 16 > text.len())
}

impl Encoding {
    fn decode(self, bytes: &[u8]) -> Option<Cow<'_, str>> {
        let (decoder, bytes) = match self {
            Self::Utf8 => (encoding_rs::UTF_8, bytes),
            Self::SingleByte => (WINDOWS_1252, bytes),
            Self::Utf16Little => (UTF_16LE, whole_units(bytes)),
            Self::Utf16Big => (UTF_16BE, whole_units(bytes)),
        };
        decoder.decode_without_bom_handling_and_without_replacement(bytes)
    }
}

/// `copy` appends its Ctrl-Z as one byte, even to UTF-16.
fn whole_units(bytes: &[u8]) -> &[u8] {
    match bytes {
        [units @ .., 0x1a] if units.len().is_multiple_of(2) => units,
        _ => bytes,
    }
}

impl LineEnd {
    fn first_in(text: &str) -> Self {
        match text.find(['\r', '\n']).map(|offset| &text.as_bytes()[offset..]) {
            Some([b'\r', b'\n', ..]) => Self::ReturnFeed,
            Some([b'\r', ..]) => Self::Return,
            _ => Self::Feed,
        }
    }
}

impl Storage {
    /// Saves text, whose lines end in `\n`, the way its file was saved.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let line_end = match self.line_end {
            LineEnd::Feed => "\n",
            LineEnd::ReturnFeed => "\r\n",
            LineEnd::Return => "\r",
        };
        let text = text.replace('\n', line_end);
        let mark = if self.byte_order_mark { BYTE_ORDER_MARK.to_string() } else { String::new() };
        let units = mark.encode_utf16().chain(text.encode_utf16());
        match self.encoding {
            Encoding::Utf8 => [mark.as_bytes(), text.as_bytes()].concat(),
            Encoding::SingleByte => [mark.as_bytes(), &WINDOWS_1252.encode(&text).0].concat(),
            Encoding::Utf16Little => units.flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Big => units.flat_map(u16::to_be_bytes).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_reads_alike_and_is_written_back() {
        let saved: [&[u8]; 7] = [
            b"x \xc3\xa7\ny",
            b"\xef\xbb\xbfx \xc3\xa7\r\ny",
            b"x \xe7\ry",
            b"\xff\xfex\0 \0\xe7\0\n\0y\0",
            b"\xfe\xff\0x\0 \0\xe7\0\r\0\n\0y",
            b"x\0 \0\xe7\0\n\0y\0",
            b"\0x\0 \0\xe7\0\n\0y",
        ];
        for bytes in saved {
            let (text, storage) = decode(bytes).unwrap();
            assert_eq!(text, "x ç\ny");
            assert_eq!(storage.encode(&text), bytes);
        }
    }

    #[test]
    fn another_code_page_survives_a_round_trip() {
        let bytes: Vec<u8> = b"// ".iter().copied().chain(0x80..=0xff).collect();
        let (text, storage) = decode(&bytes).unwrap();
        assert_eq!(storage.encode(&text), bytes);
    }

    #[test]
    fn a_final_control_z_is_dropped() {
        assert_eq!(decode(b"x\r\n\x1a").unwrap().0, "x\n");
        assert_eq!(decode(b"\xff\xfex\0\x1a").unwrap().0, "x");
    }

    #[test]
    fn what_is_not_text_says_why() {
        assert_eq!(decode(b""), Err(Unreadable::Empty));
        assert_eq!(decode(b"\xef\xbb\xbf \r\n"), Err(Unreadable::Empty));
        assert_eq!(decode(b"%PDF-1.7"), Err(Unreadable::Document));
        assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0\0"), Err(Unreadable::Binary));
        assert_eq!(decode(&vec![b'x'; MAX_SOURCE_BYTES + 1]), Err(Unreadable::TooLarge));
    }
}
