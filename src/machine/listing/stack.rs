//! The data stack.
//!
//! Every index in a listing is a constant, so a huge array is mostly never touched.
//! Its cells share one page until something is stored in them.

use std::rc::Rc;

use super::value::Value;
use crate::machine::MAX_STACK_CELLS;
use crate::machine::drive::Execution;
use crate::machine::messages::*;
use crate::memory;
use crate::runtime::Trap;

const PAGE_CELLS: usize = 256;
const PAGE_BYTES: usize = PAGE_CELLS * size_of::<Value>();

#[derive(Default)]
pub(super) struct Stack {
    /// The lowest cells, in full pages.
    pages: Vec<Rc<[Value]>>,
    /// The cells above those.
    upper: Vec<Value>,
}

impl Stack {
    pub fn height(&self) -> usize {
        self.paged() + self.upper.len()
    }

    pub fn push(&mut self, value: Value) -> Execution {
        self.check_room(1)?;
        Ok(memory::push(&mut self.upper, value)?)
    }

    pub fn pop(&mut self) -> Execution<Value> {
        if self.upper.is_empty() {
            self.upper.extend_from_slice(&self.pages.pop().unwrap_or_default());
        }
        self.upper.pop().ok_or_else(|| STACK_UNDERFLOW.whole_file().into())
    }

    pub fn allocate(&mut self, value: Value, mut count: usize) -> Execution {
        self.check_room(count)?;
        if count >= 2 * PAGE_CELLS {
            while !self.upper.len().is_multiple_of(PAGE_CELLS) {
                self.push(value.clone())?;
                count -= 1;
            }
            memory::reserve(&mut self.pages, (self.upper.len() + count) / PAGE_CELLS)?;
            memory::claim(size_of_val(&*self.upper) + PAGE_BYTES)?;
            self.pages.extend(std::mem::take(&mut self.upper).chunks(PAGE_CELLS).map(Rc::from));
            let page: Rc<[Value]> = vec![value.clone(); PAGE_CELLS].into();
            self.pages.extend(std::iter::repeat_n(page, count / PAGE_CELLS));
            count %= PAGE_CELLS;
        }
        (0..count).try_for_each(|_| self.push(value.clone()))
    }

    pub fn drop(&mut self, count: usize) -> Execution {
        let height =
            self.height().checked_sub(count).ok_or_else(|| STACK_UNDERFLOW.whole_file())?;
        if let Some(page) = self.pages.get(height / PAGE_CELLS) {
            self.upper = page.to_vec();
            self.pages.truncate(height / PAGE_CELLS);
        }
        self.upper.truncate(height - self.paged());
        Ok(())
    }

    pub fn get(&self, address: i32) -> Execution<&Value> {
        let index = self.index(address)?;
        Ok(match index.checked_sub(self.paged()) {
            Some(index) => &self.upper[index],
            None => &self.pages[index / PAGE_CELLS][index % PAGE_CELLS],
        })
    }

    pub fn get_mut(&mut self, address: i32) -> Execution<&mut Value> {
        let index = self.index(address)?;
        Ok(match index.checked_sub(self.paged()) {
            Some(index) => &mut self.upper[index],
            None => {
                let page = &mut self.pages[index / PAGE_CELLS];
                if Rc::strong_count(page) > 1 {
                    memory::claim(PAGE_BYTES)?;
                }
                &mut Rc::make_mut(page)[index % PAGE_CELLS]
            }
        })
    }

    fn paged(&self) -> usize {
        self.pages.len() * PAGE_CELLS
    }

    fn index(&self, address: i32) -> Execution<usize> {
        let error = match address {
            ..1 => ADDRESS_BELOW_BOTTOM.whole_file().with("first", 1),
            _ if address as usize <= self.height() => return Ok(address as usize - 1),
            _ => ADDRESS_ABOVE_TOP.whole_file().with("top", self.height()).hint(&ALLOCATE_FIRST),
        };
        Err(error.with("address", address).into())
    }

    fn check_room(&self, count: usize) -> Result<(), Trap> {
        if count > MAX_STACK_CELLS - self.height() { Err(Trap::TooMuchData) } else { Ok(()) }
    }
}
