//! The strings of a run: those in cells, and those being worked on.

use std::sync::Arc;

use crate::runtime::{Text, TextHeap, Trap};
use crate::vm::bytecode::Handle;

pub(super) struct Texts {
    pub heap: TextHeap,
    stack: Vec<Handle>,
    /// By handle. The literals come first, and are shared. Each of the rest has one owner: a
    /// cell, or a place on the stack.
    stored: Vec<Text>,
    literals: u32,
    free_handles: Vec<Handle>,
}

impl Texts {
    pub fn new(literals: &[Arc<str>]) -> Self {
        Self {
            heap: TextHeap::default(),
            stack: Vec::new(),
            stored: literals.iter().map(|literal| Text::literal(literal)).collect(),
            literals: literals.len() as u32,
            free_handles: Vec::new(),
        }
    }

    #[inline]
    pub fn push(&mut self, from: Handle) -> Result<(), Trap> {
        let own = self.acquire(from)?;
        push(&mut self.stack, own)
    }

    pub fn push_new(&mut self, text: Text) -> Result<(), Trap> {
        let own = self.add(text)?;
        push(&mut self.stack, own)
    }

    #[inline]
    pub fn store(&mut self, cell: &mut u64, from: Handle) -> Result<(), Trap> {
        let own = self.acquire(from)?;
        self.release(Handle(std::mem::replace(cell, own.0.into()) as u32))
    }

    /// Joins a string to the one in `cell`.
    #[inline]
    pub fn append(&mut self, cell: &mut u64, from: Handle) -> Result<(), Trap> {
        self.using(from, |this, right| {
            this.lengthen(Handle(*cell as u32), right).map(|own| *cell = own.0.into())
        })
    }

    /// Joins a string to the one on top of the stack.
    #[inline]
    pub fn join(&mut self, from: Handle) -> Result<(), Trap> {
        self.using(from, |this, right| {
            let left = this.pop();
            this.lengthen(left, right).map(|own| this.stack.push(own))
        })
    }

    #[inline]
    pub fn are_equal(&mut self, left: Handle, right: Handle) -> Result<bool, Trap> {
        self.using(right, |this, right| {
            this.using(left, |this, left| Ok(this.get(left) == this.get(right)))
        })
    }

    /// Runs `work` on an operand, which is popped first and freed afterwards if it is on the stack.
    #[inline(always)]
    pub fn using<Output>(
        &mut self,
        operand: Handle,
        work: impl FnOnce(&mut Self, Handle) -> Result<Output, Trap>,
    ) -> Result<Output, Trap> {
        let handle = if operand == Handle::POP { self.pop() } else { operand };
        let output = work(self, handle)?;
        if operand == Handle::POP {
            self.release(handle)?;
        }
        Ok(output)
    }

    #[inline]
    pub fn get(&self, handle: Handle) -> &Text {
        &self.stored[handle.index()]
    }

    /// Gives what the owner of `left` has from now on.
    #[inline(always)]
    fn lengthen(&mut self, left: Handle, right: Handle) -> Result<Handle, Trap> {
        let is_shared = self.is_literal(left) || left == right;
        let own = if is_shared { self.add(self.get(left).clone())? } else { left };
        let texts = self.stored.get_disjoint_mut([own.index(), right.index()]);
        let [text, more] = texts.expect("the two handles differ");
        self.heap.append(text, more)?;
        if is_shared {
            self.release(left)?;
        }
        Ok(own)
    }

    /// A handle that a new owner can keep.
    #[inline(always)]
    fn acquire(&mut self, operand: Handle) -> Result<Handle, Trap> {
        match operand {
            _ if self.is_literal(operand) => Ok(operand),
            Handle::POP => Ok(self.pop()),
            _ => self.add(self.get(operand).clone()),
        }
    }

    #[inline(always)]
    fn add(&mut self, text: Text) -> Result<Handle, Trap> {
        let Some(handle) = self.free_handles.pop() else {
            let handle = Handle(self.stored.len() as u32);
            return push(&mut self.stored, text).map(|()| handle);
        };
        self.stored[handle.index()] = text;
        Ok(handle)
    }

    #[inline(always)]
    fn release(&mut self, handle: Handle) -> Result<(), Trap> {
        if self.is_literal(handle) {
            return Ok(());
        }
        self.stored[handle.index()] = Text::default();
        push(&mut self.free_handles, handle)
    }

    #[inline]
    fn pop(&mut self) -> Handle {
        self.stack.pop().expect("strings are pushed before they are popped")
    }

    #[inline]
    fn is_literal(&self, handle: Handle) -> bool {
        handle.0 < self.literals
    }
}

#[inline(always)]
fn push<Item>(items: &mut Vec<Item>, item: Item) -> Result<(), Trap> {
    if items.len() == items.capacity() {
        items.try_reserve(1).map_err(|_| Trap::OutOfMemory)?;
    }
    items.push(item);
    Ok(())
}
