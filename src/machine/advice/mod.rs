//! What to do about faulty stack code. An edit is offered only if it is sure to be read.

mod blocks;
pub(super) mod operands;
mod running;
pub(super) mod spelling;

pub(super) use blocks::Blocks;
pub(super) use running::Adviser;
