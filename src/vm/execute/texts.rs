//! The strings of a run: those in cells, and those being worked on.

use std::sync::Arc;

use crate::runtime::{Text, TextHeap, Trap};
use crate::vm::bytecode::TextId;

/// A cell holds a handle, which is 0 until a string is first stored there.
pub(super) struct Texts {
    pub heap: TextHeap,
    literals: Vec<Text>,
    stack: Vec<Text>,
    /// By handle. The first is always empty.
    stored: Vec<Text>,
    free_handles: Vec<u64>,
}

impl Texts {
    pub fn new(literals: &[Arc<str>]) -> Self {
        Self {
            heap: TextHeap::default(),
            literals: literals.iter().map(|literal| Text::literal(literal)).collect(),
            stack: Vec::new(),
            stored: vec![Text::default()],
            free_handles: Vec::new(),
        }
    }

    #[inline]
    pub fn literal(&self, id: TextId) -> Text {
        self.literals[id.0 as usize].clone()
    }

    #[inline]
    pub fn push(&mut self, text: Text) -> Result<(), Trap> {
        push(&mut self.stack, text)
    }

    #[inline]
    pub fn pop(&mut self) -> Text {
        self.stack.pop().expect("strings are pushed before they are popped")
    }

    #[inline]
    pub fn load(&self, handle: u64) -> Text {
        self.stored[handle as usize].clone()
    }

    #[inline]
    pub fn store(&mut self, handle: &mut u64, text: Text) -> Result<(), Trap> {
        if *handle == 0 {
            *handle = self.free_handles.pop().unwrap_or(self.stored.len() as u64);
        }
        match self.stored.get_mut(*handle as usize) {
            Some(stored) => *stored = text,
            None => push(&mut self.stored, text)?,
        }
        Ok(())
    }

    /// Pops a string, and joins it to the one below.
    pub fn join(&mut self) -> Result<(), Trap> {
        let right = self.pop();
        self.heap.append(self.stack.last_mut().expect("two strings were pushed"), &right)
    }

    /// Pops a string, and joins it to the one that `handle` stands for.
    #[inline]
    pub fn append(&mut self, handle: &mut u64) -> Result<(), Trap> {
        if *handle == 0 {
            self.store(handle, self.load(0))?;
        }
        let right = self.pop();
        self.heap.append(&mut self.stored[*handle as usize], &right)
    }

    #[inline]
    pub fn release(&mut self, handle: &mut u64) -> Result<(), Trap> {
        match std::mem::take(handle) {
            0 => Ok(()),
            handle => {
                self.stored[handle as usize] = self.load(0);
                push(&mut self.free_handles, handle)
            }
        }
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
