//! The JSON object around every dump.

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Dump;
use crate::diagnostic::printable;

/// Goes up when a field is removed or changes its meaning.
const FORMAT_VERSION: u32 = 1;

impl Dump<'_> {
    /// Writes one line, with `content` under `key`.
    pub(super) fn json(
        &self,
        key: &str,
        content: &impl Serialize,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        let mut serializer = serde_json::Serializer::with_formatter(&mut *sink, TerminalSafe);
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("format", &FORMAT_VERSION)?;
        object.serialize_entry("language", self.language.id)?;
        object.serialize_entry("file", self.source.name())?;
        object.serialize_entry(key, content)?;
        object.end()?;
        writeln!(sink)
    }
}

/// Escapes the controls that JSON would let through.
struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<Sink: ?Sized + Write>(
        &mut self,
        sink: &mut Sink,
        fragment: &str,
    ) -> io::Result<()> {
        fragment.chars().zip(printable(fragment).chars()).try_for_each(|(character, shown)| {
            match character == shown {
                true => write!(sink, "{character}"),
                false => write!(sink, "\\u{:04x}", character as u32),
            }
        })
    }
}
