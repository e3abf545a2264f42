//! Buffered input as a stream of bytes, with Windows' habits taken out.

use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, Encoding, UTF_8};

use super::{Console, Trap};

const BUFFER_BYTES: usize = 1 << 15;
const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];

pub(super) struct Input<'io> {
    source: &'io mut dyn Read,
    buffer: Vec<u8>,
    next: usize,
    started: bool,
    ended: bool,
    /// From UTF-16 to UTF-8, if the input starts with the mark of UTF-16.
    decoder: Option<Decoder>,
}

impl<'io> Input<'io> {
    pub fn new(source: &'io mut dyn Read) -> Self {
        Self { source, buffer: Vec::new(), next: 0, started: false, ended: false, decoder: None }
    }

    /// Waits for more bytes, keeping those not yet taken.
    fn fill(&mut self) -> Result<(), Trap> {
        self.buffer.drain(..self.next);
        self.next = 0;
        let kept = self.buffer.len();
        self.buffer.resize(kept + BUFFER_BYTES, 0);
        let count = loop {
            match self.source.read(&mut self.buffer[kept..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        self.buffer.truncate(kept + count.as_ref().map_or(0, |count| *count));
        self.ended = self.buffer.len() == kept;
        if self.started {
            self.decode_from(kept);
        } else {
            self.look_for_mark();
        }
        count.map(drop).map_err(|error| match error.kind() {
            ErrorKind::TimedOut => Trap::TimedOut,
            kind => Trap::InputFailed(kind),
        })
    }

    fn look_for_mark(&mut self) {
        if let Some((encoding, length)) = Encoding::for_bom(&self.buffer) {
            self.buffer.drain(..length);
            self.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
            self.decode_from(0);
            self.started = true;
        } else {
            // A mark may arrive in pieces.
            let may_come = BYTE_ORDER_MARKS.iter().any(|mark| mark.starts_with(&self.buffer));
            self.started = self.ended || !may_come;
        }
    }

    fn decode_from(&mut self, start: usize) {
        let Some(decoder) = &mut self.decoder else { return };
        let units = self.buffer.split_off(start);
        let room = decoder.max_utf8_buffer_length(units.len()).expect("a buffer is small");
        self.buffer.resize(start + room, 0);
        let (_, _, written, _) =
            decoder.decode_to_utf8(&units, &mut self.buffer[start..], self.ended);
        self.buffer.truncate(start + written);
    }
}

impl Console<'_> {
    /// The byte `ahead` places after the next one, or `None` past the end.
    #[inline]
    pub(super) fn peek(&mut self, ahead: usize) -> Result<Option<u8>, Trap> {
        match self.input.buffer.get(self.input.next + ahead) {
            Some(&byte) => Ok(Some(byte)),
            None => self.wait_for(ahead),
        }
    }

    #[cold]
    fn wait_for(&mut self, ahead: usize) -> Result<Option<u8>, Trap> {
        let is_short = |input: &Input| !input.started || input.next + ahead >= input.buffer.len();
        while !self.input.ended && is_short(&self.input) {
            // A prompt must show before the program waits for its answer.
            self.flush()?;
            self.deadline.as_ref().map_or(Ok(()), |deadline| deadline.check())?;
            self.input.fill()?;
        }
        Ok(self.input.buffer.get(self.input.next + ahead).copied())
    }

    /// Takes a byte that [`Self::peek`] has shown.
    #[inline]
    pub(super) fn advance(&mut self) {
        self.input.next += 1;
    }

    /// Takes the next byte, with CRLF as one `\n`.
    #[inline]
    pub(super) fn take(&mut self) -> Result<Option<u8>, Trap> {
        let Some(byte) = self.peek(0)? else { return Ok(None) };
        self.advance();
        if byte == b'\r' && self.peek(0)? == Some(b'\n') {
            self.advance();
            return Ok(Some(b'\n'));
        }
        Ok(Some(byte))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What a program sees of `bytes`, when they arrive one at a time and all at once.
    fn seen(bytes: &[u8]) -> Vec<u8> {
        let empty: Box<dyn Read> = Box::new(std::io::empty());
        let mut slowly = bytes.chunks(1).fold(empty, |before, byte| Box::new(before.chain(byte)));
        let [slowly, at_once] = [&mut slowly as &mut dyn Read, &mut &*bytes].map(|source| {
            let mut sink = std::io::sink();
            let mut console = Console::new(source, &mut sink);
            std::iter::from_fn(|| console.take().unwrap()).collect::<Vec<_>>()
        });
        assert_eq!(slowly, at_once);
        at_once
    }

    #[test]
    fn utf_16_with_its_mark_reads_as_utf_8() {
        let units = || "\u{feff}12 ç🙂\r\n".encode_utf16();
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = units().flat_map(to_bytes).collect();
            assert_eq!(seen(&bytes), "12 ç🙂\n".as_bytes());
        }
    }

    #[test]
    fn only_a_whole_mark_is_dropped() {
        assert_eq!(seen(b"\xef\xbb\xbf1"), b"1");
        assert_eq!(seen(b"\xff\xfe"), b"");
        for bytes in [&b"\xff"[..], b"\xef\xbb", b"\xff1\0", b"1\xff\xfe"] {
            assert_eq!(seen(bytes), bytes);
        }
    }
}
