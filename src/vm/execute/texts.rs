//! The strings of a run, by handle.

use std::sync::Arc;

use crate::memory;
use crate::runtime::{Text, TextHeap, Trap};
use crate::vm::bytecode::Handle;

pub(super) struct Texts {
    pub heap: TextHeap,
    /// The literals come first, and their owners are not counted.
    stored: Vec<Stored>,
    free_handles: Vec<Handle>,
}

#[derive(Default)]
struct Stored {
    text: Text,
    owners: usize,
}

impl Texts {
    pub fn new(literals: &[Arc<str>]) -> Self {
        let literal = |content: &Arc<str>| Stored { text: Text::literal(content), owners: 0 };
        let stored = literals.iter().map(literal).collect();
        Self { heap: TextHeap::default(), stored, free_handles: Vec::new() }
    }

    #[inline]
    pub fn get(&self, handle: Handle) -> &Text {
        &self.stored[handle.index()].text
    }

    #[inline]
    pub fn add(&mut self, text: Text) -> Result<Handle, Trap> {
        let stored = Stored { text, owners: 1 };
        let Some(handle) = self.free_handles.pop() else {
            let handle = Handle::owned(self.stored.len());
            memory::push(&mut self.stored, stored)?;
            return Ok(handle);
        };
        self.stored[handle.index()] = stored;
        Ok(handle)
    }

    #[inline]
    pub fn retain(&mut self, handle: Handle) {
        self.stored[handle.index()].owners += 1;
    }

    #[inline]
    pub fn release(&mut self, handle: Handle) -> Result<(), Trap> {
        let stored = &mut self.stored[handle.index()];
        stored.owners -= 1;
        if stored.owners == 0 { self.free(handle) } else { Ok(()) }
    }

    /// Gives the handle that takes the place of `left`.
    #[inline]
    pub fn join(&mut self, mut left: Handle, right: Handle) -> Result<Handle, Trap> {
        if self.stored[left.index()].owners != 1 {
            left = self.unshare(left)?;
        }
        match self.stored.get_disjoint_mut([left.index(), right.index()]) {
            Ok([stored, more]) => self.heap.append(&mut stored.text, &more.text)?,
            Err(_) => self.double(left)?,
        }
        Ok(left)
    }

    #[cfg(test)]
    pub fn handles_made(&self) -> usize {
        self.stored.len()
    }

    /// Trades a literal, or a string with other owners, for a handle of one's own.
    fn unshare(&mut self, handle: Handle) -> Result<Handle, Trap> {
        let stored = &mut self.stored[handle.index()];
        stored.owners = stored.owners.saturating_sub(1);
        let text = stored.text.clone();
        self.add(text)
    }

    fn free(&mut self, handle: Handle) -> Result<(), Trap> {
        self.stored[handle.index()] = Stored::default();
        Ok(memory::push(&mut self.free_handles, handle)?)
    }

    #[cold]
    fn double(&mut self, handle: Handle) -> Result<(), Trap> {
        let more = self.get(handle).clone();
        self.heap.append(&mut self.stored[handle.index()].text, &more)
    }
}
