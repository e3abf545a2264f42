//! Buffered input as a stream of bytes, with Windows' habits taken out.

use std::io::{ErrorKind, Read};

use super::{Console, Trap};

const BUFFER_BYTES: usize = 1 << 15;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

pub(super) struct Input<'io> {
    source: &'io mut dyn Read,
    buffer: Vec<u8>,
    next: usize,
    started: bool,
    ended: bool,
}

impl<'io> Input<'io> {
    pub fn new(source: &'io mut dyn Read) -> Self {
        Self { source, buffer: Vec::new(), next: 0, started: false, ended: false }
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
        if !self.started {
            // A mark may arrive in pieces.
            self.started = self.ended || !BYTE_ORDER_MARK[..2].starts_with(&self.buffer);
            if self.buffer.starts_with(BYTE_ORDER_MARK) {
                self.next = BYTE_ORDER_MARK.len();
            }
        }
        count.map(drop).map_err(|error| match error.kind() {
            ErrorKind::TimedOut => Trap::TimedOut,
            kind => Trap::InputFailed(kind),
        })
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
