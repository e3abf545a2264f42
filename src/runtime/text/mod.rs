//! Strings: immutable, freed with their last owner, and counted against a limit.
//!
//! A short string holds its own bytes, and needs no heap. A long one is the first so many
//! bytes of a buffer. Joining writes the right side after the left one if nothing is there
//! yet, and the old string and the new share the buffer. So `s := s ++ "x"` costs the length
//! of `"x"`, and no engine has to recognise it.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use super::Trap;
use crate::memory;

/// The most bytes that a run's long strings may take together. Each counts its whole length.
const MAX_TEXT_BYTES: usize = 1 << 30;
/// The longest short string. The limit on data bounds how many of these there are.
const SHORT_BYTES: usize = 30;
/// What a long string allocates besides its bytes: a [`Prefix`] and perhaps a [`Buffer`].
const OVERHEAD_BYTES: usize = 160;

const _: () = assert!(size_of::<Text>() == 32);

/// Makes the strings of one run, and keeps count of them.
#[derive(Debug, Default)]
pub(crate) struct TextHeap {
    live_bytes: Rc<Cell<usize>>,
}

/// An immutable string. Cloning is cheap, and the default is the empty string.
#[derive(Clone, Debug)]
pub(crate) struct Text(Form);

#[derive(Clone, Debug)]
enum Form {
    Short(Short),
    Long(Rc<Prefix>),
}

/// The bytes past its length are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Short {
    length: u8,
    bytes: [u8; SHORT_BYTES],
}

#[derive(Debug)]
struct Prefix {
    buffer: Rc<RefCell<Buffer>>,
    length: usize,
    /// Absent for a literal, which belongs to the program and not to the run.
    live_bytes: Option<Rc<Cell<usize>>>,
}

#[derive(Debug)]
struct Buffer {
    /// The longest string that lives here.
    bytes: Vec<u8>,
    /// The lengths of the others, ascending. All differ.
    shorter: Vec<usize>,
}

impl TextHeap {
    pub fn copy_of(&self, content: &str) -> Result<Text, Trap> {
        match Short::of(content.as_bytes()) {
            Some(short) => Ok(Text(Form::Short(short))),
            None => self.in_new_buffer(content.as_bytes(), &[]),
        }
    }

    /// Makes `left` a longer string. Its other owners keep the one that they had.
    #[inline]
    pub fn append(&self, left: &mut Text, right: &Text) -> Result<(), Trap> {
        if let (Form::Short(left), Form::Short(right)) = (&mut left.0, &right.0)
            && left.extend(right.content()).is_some()
        {
            return Ok(());
        }
        self.append_long(left, right)
    }

    fn append_long(&self, left: &mut Text, right: &Text) -> Result<(), Trap> {
        let added = right.length();
        let length = self.admit(left.length() + added)?;
        match &mut left.0 {
            _ if added == 0 => {}
            Form::Long(prefix) if prefix.can_grow_by(right) => {
                right.with_bytes(|more| prefix.buffer.borrow_mut().extend(more))?;
                if let Some(only) = Rc::get_mut(prefix).filter(|only| only.live_bytes.is_some()) {
                    only.length = length;
                    self.live_bytes.set(self.live_bytes.get() + added);
                } else {
                    memory::claim(OVERHEAD_BYTES)?;
                    memory::push(&mut prefix.buffer.borrow_mut().shorter, prefix.length)?;
                    *left = self.whole_of(Rc::clone(&prefix.buffer));
                }
            }
            _ => {
                *left =
                    left.with_bytes(|start| right.with_bytes(|end| self.in_new_buffer(start, end)))?
            }
        }
        Ok(())
    }

    fn in_new_buffer(&self, start: &[u8], end: &[u8]) -> Result<Text, Trap> {
        let length = self.admit(start.len() + end.len())?;
        let mut bytes = Vec::new();
        memory::claim(OVERHEAD_BYTES)?;
        // A little to spare, for the joins that often follow.
        memory::reserve(&mut bytes, length + SHORT_BYTES)?;
        bytes.extend_from_slice(start);
        bytes.extend_from_slice(end);
        Ok(self.whole_of(Buffer::holding(bytes)))
    }

    fn whole_of(&self, buffer: Rc<RefCell<Buffer>>) -> Text {
        let length = buffer.borrow().bytes.len();
        self.live_bytes.set(self.live_bytes.get() + length);
        let live_bytes = Some(Rc::clone(&self.live_bytes));
        Text(Form::Long(Rc::new(Prefix { buffer, length, live_bytes })))
    }

    pub(super) fn room(&self) -> usize {
        MAX_TEXT_BYTES - self.live_bytes.get()
    }

    fn admit(&self, length: usize) -> Result<usize, Trap> {
        if length <= self.room() { Ok(length) } else { Err(Trap::TooMuchText) }
    }
}

impl Text {
    pub fn literal(content: &str) -> Self {
        Self(Short::of(content.as_bytes()).map(Form::Short).unwrap_or_else(|| {
            let buffer = Buffer::holding(content.into());
            Form::Long(Rc::new(Prefix { buffer, length: content.len(), live_bytes: None }))
        }))
    }

    /// `inspect` must not lengthen or drop a string that may share this one's buffer.
    #[inline]
    pub(super) fn with_bytes<Output>(&self, inspect: impl FnOnce(&[u8]) -> Output) -> Output {
        match &self.0 {
            Form::Short(short) => inspect(short.content()),
            Form::Long(prefix) => inspect(&prefix.buffer.borrow().bytes[..prefix.length]),
        }
    }

    fn length(&self) -> usize {
        match &self.0 {
            Form::Short(short) => short.length.into(),
            Form::Long(prefix) => prefix.length,
        }
    }
}

impl Short {
    fn of(bytes: &[u8]) -> Option<Self> {
        let mut short = Self::default();
        short.extend(bytes).map(|()| short)
    }

    #[inline]
    fn content(&self) -> &[u8] {
        &self.bytes[..self.length.into()]
    }

    /// `None`, and no change, if there is no room.
    #[inline]
    fn extend(&mut self, more: &[u8]) -> Option<()> {
        let start = usize::from(self.length);
        match (self.bytes.get_mut(start..start + more.len())?, more) {
            // The commonest case, without a call of `memcpy`.
            ([only], [byte]) => *only = *byte,
            (room, _) => room.copy_from_slice(more),
        }
        self.length += more.len() as u8;
        Some(())
    }
}

impl Prefix {
    /// Whether `more` can be written straight after this string, in its buffer.
    fn can_grow_by(&self, more: &Text) -> bool {
        self.buffer.borrow().bytes.len() == self.length
            && !matches!(&more.0, Form::Long(more) if Rc::ptr_eq(&self.buffer, &more.buffer))
    }
}

impl Buffer {
    fn holding(bytes: Vec<u8>) -> Rc<RefCell<Self>> {
        Rc::new(RefCell::new(Self { bytes, shorter: Vec::new() }))
    }

    fn extend(&mut self, more: &[u8]) -> Result<(), Trap> {
        memory::reserve(&mut self.bytes, more.len())?;
        self.bytes.extend_from_slice(more);
        Ok(())
    }

    /// Forgets one string, so that a shorter one never keeps a longer one's bytes alive.
    fn release(&mut self, length: usize) {
        if let Ok(position) = self.shorter.binary_search(&length) {
            self.shorter.remove(position);
        } else if let Some(longest) = self.shorter.pop() {
            self.bytes.truncate(longest);
            if self.bytes.capacity() / 4 > longest {
                self.bytes.shrink_to(2 * longest);
            }
        }
    }
}

impl Default for Text {
    fn default() -> Self {
        Self(Form::Short(Short::default()))
    }
}

impl PartialEq for Text {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Short(one), Form::Short(other)) => one == other,
            _ => self.with_bytes(|one| other.with_bytes(|other| one == other)),
        }
    }
}

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.with_bytes(|one| other.with_bytes(|other| one.partial_cmp(other)))
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.with_bytes(|bytes| formatter.pad(&String::from_utf8_lossy(bytes)))
    }
}

impl Drop for Prefix {
    fn drop(&mut self) {
        self.buffer.borrow_mut().release(self.length);
        if let Some(live_bytes) = &self.live_bytes {
            live_bytes.set(live_bytes.get() - self.length);
        }
    }
}

#[cfg(test)]
mod tests;
