//! The reference implementation of Do::Block.

#[macro_use]
mod diagnostic;
mod ast;
mod runtime;
mod source;
