//! Strings: shared, freed with their last owner, and counted against a limit.

use std::cell::Cell;
use std::rc::Rc;

use super::Trap;

/// The most bytes that a run's strings may take together.
const MAX_TEXT_BYTES: usize = 1 << 30;

/// Makes the strings of one run, and keeps count of them.
#[derive(Debug, Default)]
pub(crate) struct TextHeap {
    live_bytes: Rc<Cell<usize>>,
}

/// An immutable string. Cloning is cheap, and the default is the empty string.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text(Option<Rc<Counted>>);

#[derive(Debug)]
struct Counted {
    content: String,
    /// Absent for a literal, which belongs to the program and not to the run.
    live_bytes: Option<Rc<Cell<usize>>>,
}

impl TextHeap {
    /// Joins `parts` into a new string.
    pub fn join(&self, parts: &[&str]) -> Result<Text, Trap> {
        let length = parts.iter().map(|part| part.len()).sum();
        if length > self.room() {
            return Err(Trap::TooMuchText);
        }
        let mut content = String::new();
        content.try_reserve_exact(length).map_err(|_| Trap::OutOfMemory)?;
        content.extend(parts.iter().copied());
        self.live_bytes.set(self.live_bytes.get() + length);
        Ok(Text(Some(Rc::new(Counted { content, live_bytes: Some(Rc::clone(&self.live_bytes)) }))))
    }

    pub(super) fn room(&self) -> usize {
        MAX_TEXT_BYTES - self.live_bytes.get()
    }
}

impl Text {
    pub fn literal(content: &str) -> Self {
        Self(Some(Rc::new(Counted { content: content.to_owned(), live_bytes: None })))
    }

    pub fn as_str(&self) -> &str {
        self.0.as_ref().map_or("", |counted| &counted.content)
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        if let Some(live_bytes) = &self.live_bytes {
            live_bytes.set(live_bytes.get() - self.content.len());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_counts_until_its_last_owner_goes() {
        let heap = TextHeap::default();
        let text = heap.join(&["ab", "cde"]).unwrap();
        let copy = text.clone();
        drop(text);
        assert_eq!((copy.as_str(), heap.room()), ("abcde", MAX_TEXT_BYTES - 5));
        drop(copy);
        assert_eq!(heap.room(), MAX_TEXT_BYTES);
    }
}
