//! Reads framed messages, and carries on after a bad one.
//!
//! `lsp_server`'s own reader stops at the first malformed message, and allocates whatever
//! length a header claims.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH_HEADER: &str = "content-length:";

pub(super) enum Incoming {
    Message(Message),
    /// `id` is null if none could be made out.
    Malformed {
        id: Value,
        code: ErrorCode,
    },
}

/// `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // Anywhere in the line, since a body of unknown length runs into the next header.
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok();
        }
    }
    let mut body = Vec::new();
    input.take(length.unwrap_or(0)).read_to_end(&mut body)?;
    replace_lone_surrogates(&mut body);
    Ok(Some(interpret(String::from_utf8_lossy(&body).as_bytes())))
}

/// An editor's text may hold half of a UTF-16 pair, which a Rust string cannot. U+FFFD is as
/// wide in every unit, so the columns after it stay right.
fn replace_lone_surrogates(body: &mut [u8]) {
    let mut next = 0;
    while next < body.len() {
        let rest = &mut body[next..];
        next += match (escaped_unit(rest), rest.get(6..).and_then(escaped_unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 12,
            (Some(0xD800..=0xDFFF), _) => {
                rest[..6].copy_from_slice(br"\uFFFD");
                6
            }
            // The same, encoded as if it were a character.
            _ if matches!(rest, [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..]) => {
                rest[..3].copy_from_slice("\u{FFFD}".as_bytes());
                3
            }
            _ if rest[0] == b'\\' => 2,
            _ => 1,
        };
    }
}

/// The value of a `\uXXXX` at the start of some JSON.
fn escaped_unit(text: &[u8]) -> Option<u16> {
    let digits = text.strip_prefix(br"\u")?.get(..4)?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

fn interpret(body: &[u8]) -> Incoming {
    let Ok(value) = serde_json::from_slice::<Value>(body) else {
        return Incoming::Malformed { id: Value::Null, code: ErrorCode::ParseError };
    };
    let (id, is_object) = (value["id"].clone(), value.is_object());
    match serde_json::from_value(value) {
        // A request whose id is of no use would pass for a notification, and get no answer.
        Ok(Message::Notification(_)) if !id.is_null() => {}
        Ok(message) if is_object => return Incoming::Message(message),
        _ => {}
    }
    let id = if id.is_number() || id.is_string() { id } else { Value::Null };
    Incoming::Malformed { id, code: ErrorCode::InvalidRequest }
}

/// Answers a malformed message. A `lsp_server::Response` cannot have a null id.
pub(super) fn refuse(
    id: Value,
    code: ErrorCode,
    message: &str,
    output: &mut impl Write,
) -> io::Result<()> {
    let error = json!({ "code": code as i32, "message": message });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
