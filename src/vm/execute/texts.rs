//! The strings of a run, by handle.

use std::sync::Arc;

use crate::runtime::{Text, TextHeap, Trap};
use crate::vm::bytecode::Handle;

pub(super) struct Texts {
    pub heap: TextHeap,
    /// The literals come first.
    stored: Vec<Text>,
    free_handles: Vec<Handle>,
}

impl Texts {
    pub fn new(literals: &[Arc<str>]) -> Self {
        let stored = literals.iter().map(|literal| Text::literal(literal)).collect();
        Self { heap: TextHeap::default(), stored, free_handles: Vec::new() }
    }

    #[inline]
    pub fn get(&self, handle: Handle) -> &Text {
        &self.stored[handle.index()]
    }

    #[inline]
    pub fn add(&mut self, text: Text) -> Result<Handle, Trap> {
        let Some(handle) = self.free_handles.pop() else {
            let handle = Handle::owned(self.stored.len());
            return push(&mut self.stored, text).map(|()| handle);
        };
        self.stored[handle.index()] = text;
        Ok(handle)
    }

    #[inline]
    pub fn duplicate(&mut self, handle: Handle) -> Result<Handle, Trap> {
        self.add(self.get(handle).clone())
    }

    #[inline]
    pub fn free(&mut self, handle: Handle) -> Result<(), Trap> {
        self.stored[handle.index()] = Text::default();
        push(&mut self.free_handles, handle)
    }

    /// Gives the handle that takes the place of `left`.
    #[inline]
    pub fn join(&mut self, left: Handle, right: Handle) -> Result<Handle, Trap> {
        let left = if left.is_literal() { self.duplicate(left)? } else { left };
        match self.stored.get_disjoint_mut([left.index(), right.index()]) {
            Ok([text, more]) => self.heap.append(text, more)?,
            Err(_) => self.double(left)?,
        }
        Ok(left)
    }

    #[cfg(test)]
    pub fn handles_made(&self) -> usize {
        self.stored.len()
    }

    #[cold]
    fn double(&mut self, handle: Handle) -> Result<(), Trap> {
        let more = self.get(handle).clone();
        self.heap.append(&mut self.stored[handle.index()], &more)
    }
}

#[inline]
fn push<Item>(items: &mut Vec<Item>, item: Item) -> Result<(), Trap> {
    if items.len() == items.capacity() {
        items.try_reserve(1).map_err(|_| Trap::OutOfMemory)?;
    }
    items.push(item);
    Ok(())
}
