//! Strings: immutable, freed with their last owner, and counted against a limit.
//!
//! A string is the first so many bytes of a buffer. Joining writes the right side after
//! the left one if nothing is there yet, and the old string and the new share the buffer.
//! So `s := s ++ "x"` costs the length of `"x"`, and no engine has to recognise it.

use std::cell::{Cell, Ref, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use super::Trap;

/// The most bytes that a run's strings may take together. Each counts its whole length.
const MAX_TEXT_BYTES: usize = 1 << 30;

/// Makes the strings of one run, and keeps count of them.
#[derive(Debug, Default)]
pub(crate) struct TextHeap {
    live_bytes: Rc<Cell<usize>>,
}

/// An immutable string. Cloning is cheap, and the default is the empty string.
#[derive(Clone, Debug)]
pub(crate) struct Text(Rc<Prefix>);

#[derive(Debug)]
struct Prefix {
    buffer: Rc<RefCell<Buffer>>,
    length: usize,
    /// Absent for a literal, which belongs to the program and not to the run.
    live_bytes: Option<Rc<Cell<usize>>>,
}

#[derive(Debug)]
struct Buffer {
    content: String,
    /// The length of each string that lives here, ascending. The last is that of `content`.
    lengths: Vec<usize>,
}

impl TextHeap {
    /// Copies `parts` into a new string.
    pub fn join(&self, parts: &[&str]) -> Result<Text, Trap> {
        let length = self.admit(parts.iter().map(|part| part.len()).sum())?;
        let mut content = String::new();
        content.try_reserve_exact(length).map_err(|_| Trap::OutOfMemory)?;
        content.extend(parts.iter().copied());
        Ok(Text::whole_of(Buffer::holding(content), Some(self)))
    }

    pub fn concatenate(&self, left: &Text, right: &Text) -> Result<Text, Trap> {
        let Prefix { buffer, length, .. } = &*left.0;
        if !left.0.can_grow_by(right) {
            return self.join(&[&left.content(), &right.content()]);
        }
        self.admit(length + right.0.length)?;
        buffer.borrow_mut().append(&right.content())?;
        Ok(Text::whole_of(Rc::clone(buffer), Some(self)))
    }

    /// As [`Self::concatenate`] and an assignment to `left`, in place if it has one owner.
    #[inline]
    pub fn append(&self, left: &mut Text, right: &Text) -> Result<(), Trap> {
        match Rc::get_mut(&mut left.0) {
            Some(left) if left.live_bytes.is_some() && left.can_grow_by(right) => {
                let longer = self.admit(left.length + right.0.length)?;
                let mut buffer = left.buffer.borrow_mut();
                buffer.append(&right.content())?;
                buffer.lengths.pop();
                buffer.lengths.push(longer);
                self.live_bytes.set(self.live_bytes.get() + right.0.length);
                left.length = longer;
            }
            _ => *left = self.concatenate(left, right)?,
        }
        Ok(())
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
        Self::whole_of(Buffer::holding(content.to_owned()), None)
    }

    /// No string may be made or dropped while this is held, since it may share the buffer.
    pub fn content(&self) -> Ref<'_, str> {
        Ref::map(self.0.buffer.borrow(), |buffer| &buffer.content[..self.0.length])
    }

    fn whole_of(buffer: Rc<RefCell<Buffer>>, heap: Option<&TextHeap>) -> Self {
        let length = buffer.borrow().content.len();
        buffer.borrow_mut().lengths.push(length);
        let live_bytes = heap.map(|heap| Rc::clone(&heap.live_bytes));
        if let Some(live_bytes) = &live_bytes {
            live_bytes.set(live_bytes.get() + length);
        }
        Self(Rc::new(Prefix { buffer, length, live_bytes }))
    }
}

impl Prefix {
    /// Whether `more` can be written straight after this string, in its buffer.
    fn can_grow_by(&self, more: &Text) -> bool {
        self.buffer.borrow().content.len() == self.length
            && !Rc::ptr_eq(&self.buffer, &more.0.buffer)
    }
}

impl Buffer {
    fn holding(content: String) -> Rc<RefCell<Self>> {
        Rc::new(RefCell::new(Self { content, lengths: Vec::new() }))
    }

    fn append(&mut self, more: &str) -> Result<(), Trap> {
        self.content.try_reserve(more.len()).map_err(|_| Trap::OutOfMemory)?;
        self.content.push_str(more);
        Ok(())
    }

    /// Forgets one string, so that a short one never keeps a long one's bytes alive.
    fn release(&mut self, length: usize) {
        self.lengths.remove(self.lengths.partition_point(|&other| other <= length) - 1);
        let Some(&longest) = self.lengths.last() else { return };
        self.content.truncate(longest);
        if self.content.capacity() / 4 > longest {
            self.content.shrink_to(2 * longest);
        }
    }
}

impl Default for Text {
    fn default() -> Self {
        thread_local!(static EMPTY: Text = Text::literal(""));
        EMPTY.with(Self::clone)
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        *self.content() == *other.content()
    }
}

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self.content()).partial_cmp(&*other.content())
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
mod tests {
    use super::*;

    fn append(heap: &TextHeap, left: &Text, right: &str) -> Text {
        heap.concatenate(left, &Text::literal(right)).unwrap()
    }

    fn share_a_buffer(one: &Text, other: &Text) -> bool {
        Rc::ptr_eq(&one.0.buffer, &other.0.buffer)
    }

    #[test]
    fn a_string_counts_until_its_last_owner_goes() {
        let heap = TextHeap::default();
        let text = heap.join(&["ab", "cde"]).unwrap();
        let copy = text.clone();
        drop(text);
        assert_eq!((&*copy.content(), heap.room()), ("abcde", MAX_TEXT_BYTES - 5));
        drop(copy);
        assert_eq!(heap.room(), MAX_TEXT_BYTES);
    }

    #[test]
    fn appending_copies_nothing_and_changes_no_other_string() {
        let heap = TextHeap::default();
        let stem = heap.join(&["ab"]).unwrap();
        let (first, second) = (append(&heap, &stem, "c"), append(&heap, &stem, "d"));
        let doubled = heap.concatenate(&first, &first).unwrap();
        let contents = [&stem, &first, &second, &doubled].map(|text| text.content().to_owned());
        assert_eq!(contents, ["ab", "abc", "abd", "abcabc"]);
        assert!(share_a_buffer(&stem, &first) && !share_a_buffer(&stem, &second));
    }

    #[test]
    fn appending_to_a_variable_leaves_its_copies_alone() {
        let heap = TextHeap::default();
        let mut variable = heap.join(&["a"]).unwrap();
        heap.append(&mut variable, &Text::literal("b")).unwrap();
        let copy = variable.clone();
        for more in ["c", "d"] {
            heap.append(&mut variable, &Text::literal(more)).unwrap();
        }
        assert_eq!((&*copy.content(), &*variable.content()), ("ab", "abcd"));
        drop(copy);
        assert_eq!(heap.room(), MAX_TEXT_BYTES - 4);
    }

    #[test]
    fn a_string_that_goes_gives_its_bytes_back() {
        let heap = TextHeap::default();
        let stem = heap.join(&["ab"]).unwrap();
        drop(append(&heap, &stem, &"x".repeat(10_000)));
        assert!(stem.0.buffer.borrow().content.capacity() < 100);
        let next = append(&heap, &stem, "c");
        assert!(share_a_buffer(&stem, &next));
        assert_eq!((&*next.content(), heap.room()), ("abc", MAX_TEXT_BYTES - 5));
    }
}
